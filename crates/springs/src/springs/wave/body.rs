//! The metal of a wave spring as it is drawn and exported: FE's surface, with its thickness.

use sprung_analytic::wave::{Form, Geometry};
use sprung_fe::shape::{WaveSurface, WaveTurn};

use crate::springs::solid::Place;

/// One length of strip or wire, at its height in the spring.
pub(super) struct Body<S> {
    pub surface: S,
    thickness: f64,
    /// The height of the surface's zero above the lower plate.
    lift: f64,
    /// How far the metal's middle stands off the surface, along the normal.
    offset: f64,
}

impl<S: WaveSurface> Body<S> {
    /// Stands a surface on zero, so that metal `thickness` thick round it is exactly `height` high.
    /// Its edges are cut upright at the stated diameters, which makes a leaning crest slightly taller
    /// than FE's. `surface` is therefore asked for a free height that is lower by as much.
    pub fn fitted(height: f64, thickness: f64, surface: impl Fn(f64) -> S) -> Self {
        let extreme = |surface: &S, side: f64| {
            let peaks = (0..=surface.length() as u32).map(f64::from);
            let heights = peaks.map(|peak| surface.above(peak, 1.0, side * thickness / 2.0)[2]);
            heights.fold(f64::MIN, |most, height| most.max(side * height))
        };
        let excess = |surface: S| extreme(&surface, 1.0) + extreme(&surface, -1.0) - height;
        let surface = surface((0..4).fold(height, |asked, _| asked - excess(surface(asked))));
        Self { lift: extreme(&surface, -1.0), surface, thickness, offset: 0.0 }
    }

    /// A point of the metal, with `outward` and `up` from -1 to 1 over the section.
    pub fn place(&self, along: f64, [outward, up]: [f64; 2]) -> Place {
        let [x, y, z] = self.surface.above(along, outward, self.offset + up * self.thickness / 2.0);
        [x, y, self.lift + z]
    }
}

/// One turn taken alone.
pub(super) fn turn(spring: &Geometry, taper: f64) -> WaveTurn {
    let (radius, height) = (spring.mean_diameter() / 2.0, spring.turn_height());
    let ring = WaveTurn::ring(radius, spring.width(), spring.thickness(), height, spring.waves);
    WaveTurn { taper, ..ring }
}

/// Every turn as a level ring of its own, as the formulas take them. Any shims come last.
pub(super) fn rings(spring: &Geometry, taper: f64) -> Vec<Body<WaveTurn>> {
    let (turn, thickness) = (turn(spring, taper), spring.thickness());
    let shims = usize::from(spring.form == Form::CrestToCrest { shim_ends: true });
    let layers = spring.turns_in_parallel();
    let pitch = turn.travel() + layers * thickness;
    let set = Body::fitted(pitch, layers * thickness, |height| WaveTurn {
        free_height: height - (layers - 1.0) * thickness,
        ..turn
    });
    let waved = (0..spring.turns as u32).map(f64::from).map(|index| {
        let (level, layer) = ((index / layers).floor(), index % layers);
        Body {
            surface: WaveTurn { from_crest: level % 2.0 == 1.0, ..set.surface },
            thickness,
            lift: shims as f64 * thickness + level * pitch + set.lift,
            offset: (layer - (layers - 1.0) / 2.0) * thickness,
        }
    });
    let surface = WaveTurn { free_height: thickness, ..turn };
    let shim = |lift| Body { surface, thickness, lift, offset: 0.0 };
    let ends = [thickness / 2.0, spring.free_height - thickness / 2.0].map(shim);
    waved.chain(ends.into_iter().take(2 * shims)).collect()
}
