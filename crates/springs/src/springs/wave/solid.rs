//! Wave springs and expanders as solids.

use sprung_analytic::wave::{Form, Geometry, Section};
use sprung_analytic::{Impossible, expander};
use sprung_fe::shape::{WaveSurface, WaveTurn, Winding, WoundStrip};

use super::body::{Body, rings, turn};
use crate::springs::drawing::Point;
use crate::springs::solid::{Basis, Ends, Solid, few_enough, polar, round};

/// Turns are this share of the thickness apart, since a solid may not touch itself.
const CLEARANCE: f64 = 0.005;
/// The share of a turn that a gap takes. A study states none, and FE and the mass leave it out.
const GAP: f64 = 0.001;
/// The overlap, in waves, of a ring that has no room for its own.
const SHORT_OVERLAP: f64 = 0.05;
/// The strip starts here, in turns, so that a gap takes nothing from the width along x or y.
const START: f64 = 0.125;
/// For the curve of a face along a radius.
const RADIAL: Basis = Basis { degree: 4, spans: 1 };

/// The whole strip with its turns just clear of each other, unless its waves are so low, or lie so,
/// that it would pass through a plate or through itself.
fn wound(strip: &WoundStrip, turn: &WaveTurn) -> Option<Body<WoundStrip>> {
    // A leaning crest is taller than it is thick.
    let upright = turn.above(0.0, 1.0, turn.thickness)[2] - turn.above(0.0, 1.0, 0.0)[2];
    let mut spaced = *strip;
    spaced.thickness = upright + CLEARANCE * turn.thickness.min(turn.travel());
    let (half, lap, end) = (turn.thickness / 2.0, turn.length(), spaced.length());
    let is_clear = |along: f64, across: f64| {
        let face = |along: f64, side: f64| spaced.above(along, across, side * half)[2];
        (half..=strip.free_height - half).contains(&spaced.surface(along, across)[0][2])
            && (along < lap || face(along, -1.0) > face(along - lap, 1.0))
    };
    let mut peaks = (0..=end.ceil() as u32).map(|peak| end.min(peak.into()));
    let winds = strip.winding != Winding::Gap
        && peaks.all(|along| is_clear(along, -1.0) && is_clear(along, 1.0));
    winds.then(|| {
        Body::fitted(strip.free_height, turn.thickness, |height| {
            let mut strip = spaced;
            strip.free_height = height;
            strip
        })
    })
}

/// A body of a round spring, less `gap` half waves shared between its ends.
fn solid(spring: &Geometry, body: &Body<impl WaveSurface>, gap: f64) -> Solid {
    let (lap, from, to) = (2.0 * spring.waves, gap / 2.0, body.surface.length() - gap / 2.0);
    // A face that ends at each peak and each axis has its control points within the spring's size.
    let axes = (0..).map(|quarter| lap * (f64::from(quarter) / 4.0 + START));
    let axes = axes.take_while(|along| *along < to).filter(|along| along.fract() != 0.0);
    let peaks = (1..to.ceil() as u32).map(f64::from);
    let mut breaks: Vec<_> = peaks.chain(axes).chain([from, to]).collect();
    breaks.sort_by(f64::total_cmp);
    let is_round = matches!(spring.section, Section::Round { .. });
    let basis =
        |_, side: usize| if is_round { Basis::ROUND } else { [Basis::STRAIGHT, RADIAL][side % 2] };
    let ends = if spring.form == Form::Closed { Ends::Joined } else { Ends::Cut };
    Solid::swept(&breaks, ends, basis, |along, side, across| {
        let [x, y, z] =
            body.place(along, if is_round { round(side, across) } else { square(side, across) });
        polar(along / lap + START, [libm::hypot(x, y), z])
    })
}

/// A point of the square from -1 to 1, whose first side is the outer one.
fn square(side: usize, across: f64) -> Point {
    let along = 2.0 * across - 1.0;
    [[1.0, along], [-along, 1.0], [-1.0, -along], [along, -1.0]][side]
}

/// Refuses waves whose inner face would have no radius left, under so many `layers`.
fn blunt_enough(turn: &WaveTurn, layers: f64) -> Result<(), Impossible> {
    let cause = "gives waves too sharp for so much thickness to follow them";
    let fault = Impossible::new("free_height", cause, "lower it, or use fewer waves", 1.0);
    if turn.curvature() * layers * turn.thickness < 2.0 { Ok(()) } else { Err(fault) }
}

/// The strip that an assembly solves, or else a ring for each turn.
pub(super) fn solids(spring: &Geometry, mut strip: WoundStrip) -> Result<Vec<Solid>, Impossible> {
    let turn = turn(spring, strip.taper);
    few_enough("turns", turn.length() * spring.turns)?;
    blunt_enough(&turn, spring.turns_in_parallel())?;
    // Round wire may be narrower than the room between its diameters.
    strip.outer_diameter = spring.mean_diameter() + spring.width();
    strip.inner_diameter = spring.mean_diameter() - spring.width();
    let gap = if spring.form == Form::Closed { 0.0 } else { GAP * turn.length() };
    let mut short = strip;
    short.overlap = strip.overlap.min(SHORT_OVERLAP);
    Ok(match wound(&strip, &turn).or_else(|| wound(&short, &turn)) {
        Some(body) => vec![solid(spring, &body, 0.0)],
        None => rings(spring, strip.taper).iter().map(|ring| solid(spring, ring, gap)).collect(),
    })
}

/// The strip along x, from a trough at the origin.
pub(crate) fn expander(strip: &expander::Geometry) -> Result<Solid, Impossible> {
    let &expander::Geometry { length, width, thickness, waves, free_height, .. } = strip;
    let turn = |height| WaveTurn::straight(length, width, thickness, height, waves);
    blunt_enough(&turn(free_height), 1.0)?;
    let body = Body::fitted(free_height, thickness, turn);
    let breaks: Vec<_> = (0..=(2.0 * waves) as u32).map(f64::from).collect();
    let place = |along, side, across| {
        let [x, y, z] = body.place(along, square(side, across));
        [y, width - x, z]
    };
    Ok(Solid::swept(&breaks, Ends::Cut, |_, _| Basis::STRAIGHT, place))
}
