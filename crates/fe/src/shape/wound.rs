//! The shape of a whole wound strip. Distance along it is counted in half waves from its start.

use std::f64::consts::PI;

use nalgebra::Vector3;

use super::surface::WaveSurface;

/// How the turns lie on each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Winding {
    /// One turn from a trough to a gap.
    Gap,
    /// One turn from a trough, and a little more that lies on its start.
    Overlap,
    /// Parallel layers from trough to trough. Each rises by its thickness over its last half wave.
    Nested,
    /// A helix from a trough to a crest, whose end turns are squared to the plates.
    CrestToCrest {
        /// Whether a flat turn closes each end.
        shim_ends: bool,
    },
}

/// A wave spring of flat strip with all its turns, in mm.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct WoundStrip {
    /// How it is wound.
    pub winding: Winding,
    /// Outer diameter when free.
    pub outer_diameter: f64,
    /// Inner diameter when free.
    pub inner_diameter: f64,
    /// Thickness, along the normal.
    pub thickness: f64,
    /// Overall height, between plates that just touch it.
    pub free_height: f64,
    /// Waves in one turn.
    pub waves: f64,
    /// Waved turns, not counting shim ends.
    pub turns: u32,
    /// The waves' amplitude grows as the radius to this power.
    pub taper: f64,
    /// How far an overlap ring's ends lie on each other, in waves: at most a quarter.
    pub overlap: f64,
    /// Coulomb's coefficient at every contact.
    pub friction: f64,
    /// The diameter of a rigid bore round it, which stands on the lower plate.
    pub bore: Option<f64>,
    /// The same for a shaft through it.
    pub shaft: Option<f64>,
}

impl WoundStrip {
    /// A spring with a taper of 0.5 and any overlap a quarter wave long, free of friction and with
    /// nothing round it or through it.
    pub fn new(
        winding: Winding,
        [outer_diameter, inner_diameter]: [f64; 2],
        thickness: f64,
        free_height: f64,
        waves: f64,
        turns: u32,
    ) -> Self {
        Self {
            winding,
            outer_diameter,
            inner_diameter,
            thickness,
            free_height,
            waves,
            turns,
            taper: 0.5,
            overlap: 0.25,
            friction: 0.0,
            bore: None,
            shaft: None,
        }
    }

    pub(crate) fn width(&self) -> f64 {
        0.5 * (self.outer_diameter - self.inner_diameter)
    }

    /// From a crest to the mean height, along the middle.
    pub(crate) fn quarter_wave(&self) -> f64 {
        0.125 * PI * (self.outer_diameter + self.inner_diameter) / self.waves
    }

    /// Half waves in a turn.
    pub(crate) fn lap(&self) -> i64 {
        (2.0 * self.waves) as i64
    }

    /// Flat turns at each end.
    pub(crate) fn shims(&self) -> i64 {
        i64::from(self.winding == Winding::CrestToCrest { shim_ends: true })
    }

    /// The turns that share the travel, and those that share the force.
    pub(crate) fn series_and_parallel(&self) -> [f64; 2] {
        match self.winding {
            Winding::CrestToCrest { .. } => [f64::from(self.turns), 1.0],
            _ => [1.0, f64::from(self.turns)],
        }
    }

    /// Whether turns stand on each other, so that it can lean.
    pub(crate) fn is_column(&self) -> bool {
        self.series_and_parallel()[0] > 1.0 || self.shims() > 0
    }

    /// From free until the turns would all be flat.
    pub(crate) fn travel(&self) -> f64 {
        self.free_height - (f64::from(self.turns) + 2.0 * self.shims() as f64) * self.thickness
    }

    /// From a trough's mid-surface to a crest's, on the outer edge of a middle turn.
    pub(crate) fn wave_height(&self) -> f64 {
        self.travel() / self.series_and_parallel()[0]
    }

    /// The waved part's half waves. An even number of crest-to-crest turns would end hanging at a
    /// trough, so it runs on to the next crest.
    pub(crate) fn waved(&self) -> i64 {
        let halves = self.lap() * i64::from(self.turns);
        if matches!(self.winding, Winding::CrestToCrest { .. }) { halves | 1 } else { halves }
    }

    /// The strip's length in half waves, of which a turn has twice [`waves`](Self::waves).
    pub fn length(&self) -> f64 {
        let overlap = if self.winding == Winding::Overlap { 2.0 * self.overlap } else { 0.0 };
        (self.waved() + 2 * self.shims() * self.lap()) as f64 + overlap
    }

    /// The height of the outer edge at a crest-to-crest spring's trough or crest. Where turns meet
    /// they lie on an even helix, and the rest of each end turn's lie on the plate or the shim.
    fn peak_height(&self, peak: i64) -> f64 {
        let (lap, last, thickness) = (self.lap(), self.waved(), self.thickness);
        let ends = self.shims() as f64 * thickness;
        let pitch = self.wave_height() + thickness;
        let meeting = |crest: i64| {
            0.5 * self.free_height + pitch * (2 * crest + lap - last) as f64 / (2 * lap) as f64
        };
        match (peak % 2 == 0, peak) {
            (_, ..0) => 0.5 * thickness,
            _ if peak > last => self.free_height - 0.5 * thickness,
            (true, _) if peak < lap => ends + 0.5 * thickness,
            (true, _) => meeting(peak - lap) + 0.5 * thickness,
            (false, _) if peak > last - lap => self.free_height - ends - 0.5 * thickness,
            (false, _) => meeting(peak) - 0.5 * thickness,
        }
    }

    /// A cosine from each trough or crest to the next. The taper draws each toward its neighbours' mean.
    fn height(&self, along: f64, radius: f64) -> f64 {
        let share = libm::pow(2.0 * radius / self.outer_diameter, self.taper);
        if !matches!(self.winding, Winding::CrestToCrest { .. }) {
            let amplitude = 0.5 * self.wave_height() * share;
            return 0.5 * self.free_height - amplitude * libm::cos(PI * along);
        }
        let last = self.waved();
        let tapered = |peak: i64| {
            if !(0..=last).contains(&peak) {
                return self.peak_height(peak);
            }
            let beside = [(peak - 1).abs(), last - (last - peak - 1).abs()];
            let beside: f64 = beside.map(|peak| 0.5 * self.peak_height(peak)).iter().sum();
            let own = self.peak_height(peak);
            own - (1.0 - share) * 0.5 * (own - beside)
        };
        let peak = along.floor() as i64 - self.shims() * self.lap();
        let rise = 0.5 - 0.5 * libm::cos(PI * (along - along.floor()));
        tapered(peak) + rise * (tapered(peak + 1) - tapered(peak))
    }

    /// How far a layer lies from the waves, along their normal.
    fn offset(&self, along: f64) -> f64 {
        // A turn with an odd half wave ends at a crest, which clears its start without a step.
        if !matches!(self.winding, Winding::Overlap | Winding::Nested) || self.lap() % 2 == 1 {
            return 0.0;
        }
        let lap = self.lap() as f64;
        let layer = (along / lap).floor();
        let step = 0.5 - 0.5 * libm::cos(PI * (along - lap * (layer + 1.0) + 1.0).max(0.0));
        self.thickness * (layer + step - 0.5 * f64::from(self.turns - 1))
    }

    fn radius(&self, across: f64) -> f64 {
        0.5 * (self.outer_diameter - (1.0 - across) * self.width())
    }

    /// A point of the waves, which the layers stand off from.
    fn point(&self, along: f64, radius: f64) -> Vector3<f64> {
        let (sin, cos) = libm::sincos(PI * along / self.waves);
        Vector3::new(radius * cos, radius * sin, self.height(along, radius))
    }

    /// The mid-surface and its upward normal, at a distance `along` the strip in half waves and
    /// `across` it from -1 at the inner edge to 1 at the outer. The lower plate is at zero.
    pub fn surface(&self, along: f64, across: f64) -> [[f64; 3]; 2] {
        let (radius, waves) = (self.radius(across), |along, radius| self.point(along, radius));
        let layer = |along: f64, radius: f64| match self.offset(along) {
            0.0 => waves(along, radius),
            offset => waves(along, radius) + normal(waves, along, radius) * offset,
        };
        [layer(along, radius).into(), normal(layer, along, radius).into()]
    }
}

impl WaveSurface for WoundStrip {
    fn length(&self) -> f64 {
        self.length()
    }

    fn surface(&self, along: f64, across: f64) -> [[f64; 3]; 2] {
        self.surface(along, across)
    }

    fn above(&self, along: f64, across: f64, distance: f64) -> [f64; 3] {
        let (radius, waves) = (self.radius(across), |along, radius| self.point(along, radius));
        // The layers are stacked by the waves' slope, and a step between them has a slope of its own.
        let stepped = |along, radius| waves(along, radius) + Vector3::z() * self.offset(along);
        let rise = self.offset(along) / normal(waves, along, radius).z
            + distance / normal(stepped, along, radius).z;
        (waves(along, radius) + Vector3::z() * rise).into()
    }
}

/// The upward normal of a surface, by central differences.
fn normal(surface: impl Fn(f64, f64) -> Vector3<f64>, along: f64, radius: f64) -> Vector3<f64> {
    const STEP: f64 = 1e-5;
    let onward = surface(along + STEP, radius) - surface(along - STEP, radius);
    let outward = surface(along, radius * (1.0 + STEP)) - surface(along, radius * (1.0 - STEP));
    outward.cross(&onward).normalize()
}
