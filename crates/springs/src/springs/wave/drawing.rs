//! Wave springs and expanders. The wave is the cosine that FE takes.

use std::f64::consts::{PI, TAU};

use sprung_analytic::expander;
use sprung_analytic::wave::{Form, Geometry, Section};

use crate::springs::drawing::{Anchor, Callout, Outline, Point, View, axis};

/// Chords in one wave.
const STEPS: f64 = 20.0;
/// With more waves than this in all, only one turn is drawn.
const MOST_WAVES: f64 = 400.0;

/// The outline between a lower and an upper face, each given from left to right.
fn band(steps: usize, face: impl Fn(f64, f64) -> Point) -> Outline {
    let share = |step: usize| step as f64 / steps as f64;
    let lower = (0..=steps).map(|step| face(share(step), -1.0));
    Outline::Metal(lower.chain((0..=steps).rev().map(|step| face(share(step), 1.0))).collect())
}

/// A waved strip seen from its edge, which starts in a trough at the origin.
fn profile(length: f64, waves: f64, thickness: f64, height: f64) -> Outline {
    let amplitude = (height - thickness) / 2.0;
    band((waves * 2.0 * STEPS) as usize, |share, side| {
        let (sin, cos) = libm::sincos(TAU * waves * share);
        let slope = amplitude * TAU * waves / length * sin;
        let offset = side * thickness / 2.0 / (1.0 + slope * slope).sqrt();
        [length * share - offset * slope, height / 2.0 - amplitude * cos + offset]
    })
}

fn size(spring: &Geometry, at: Point) -> Callout {
    let symbol = if matches!(spring.section, Section::Round { .. }) { "Ø" } else { "t " };
    Callout::length(symbol, spring.thickness(), Anchor::Leader(at))
}

/// The near half of the outer edge of every turn.
fn side(spring: &Geometry) -> View {
    let (rim, thickness) = (spring.outer_diameter / 2.0, spring.thickness());
    let (amplitude, height) = ((spring.turn_height() - thickness) / 2.0, spring.free_height);
    let steps = (spring.waves * STEPS / 2.0) as usize;
    let wave: Vec<_> = (0..=steps)
        .map(|step| PI * step as f64 / steps as f64)
        .map(|angle| [-rim * libm::cos(angle), amplitude * libm::cos(spring.waves * angle)])
        .collect();
    let shims = spring.form == Form::CrestToCrest { shim_ends: true };
    let floor = if shims { thickness } else { 0.0 };
    let mut outlines = Vec::new();
    for turn in 0..spring.turns as usize {
        let (pitch, sign) = match spring.form {
            Form::CrestToCrest { .. } => (spring.turn_height(), [1.0, -1.0][turn % 2]),
            _ => (thickness, 1.0),
        };
        let middle = floor + turn as f64 * pitch + spring.turn_height() / 2.0;
        outlines.push(band(steps, |share, side| {
            let [x, y] = wave[(share * steps as f64).round() as usize];
            [x, middle - sign * y + side * thickness / 2.0]
        }));
    }
    for middle in [thickness / 2.0, height - thickness / 2.0].into_iter().filter(|_| shims) {
        outlines.push(band(1, |share, side| {
            [rim * (2.0 * share - 1.0), middle + side * thickness / 2.0]
        }));
    }
    outlines.push(axis(height, 2.0 * rim));
    let title = match spring.form {
        Form::CrestToCrest { .. } | Form::Nested => {
            format!("Side view: {} turns, drawn without the lead of the helix", spring.turns)
        }
        _ => "Side view".into(),
    };
    let callouts = vec![
        Callout::between("Ø", Anchor::Below([[-rim, 0.0], [rim, 0.0]])),
        Callout::between("L₀ ", Anchor::Right([[rim, 0.0], [rim, height]])),
        size(spring, [-rim, floor + thickness / 2.0]),
    ];
    View { title, outlines, callouts }
}

fn plan(spring: &Geometry) -> View {
    let (rim, bore) = (spring.outer_diameter / 2.0, spring.inner_diameter / 2.0);
    let reach = 1.05 * rim;
    let mut outlines = vec![
        Outline::Circle([0.0; 2], rim),
        Outline::Circle([0.0; 2], bore),
        Outline::Axis([[-reach, 0.0], [reach, 0.0]]),
        Outline::Axis([[0.0, -reach], [0.0, reach]]),
    ];
    let ends = match spring.form {
        Form::Gap => ", with a gap at the line",
        Form::Overlap => ", with ends that overlap at the line",
        _ => "",
    };
    if !ends.is_empty() {
        outlines.push(Outline::Edge(vec![[0.6 * bore, 0.8 * bore], [0.6 * rim, 0.8 * rim]]));
    }
    View {
        title: format!("Plan: {} waves in a turn{ends}", spring.waves),
        outlines,
        callouts: vec![
            Callout::between("Ø", Anchor::Below([[-rim, 0.0], [rim, 0.0]])),
            Callout::between("Ø", Anchor::Above([[-bore, 0.0], [bore, 0.0]])),
        ],
    }
}

/// The height of one turn on the circle of this diameter.
fn height_at(spring: &Geometry, taper: f64, diameter: f64) -> f64 {
    let share = libm::pow(diameter / spring.outer_diameter, taper);
    spring.thickness() + share * (spring.turn_height() - spring.thickness())
}

/// A cut along a radius through a crest, with the next trough laid under it.
fn across(spring: &Geometry, taper: f64) -> View {
    let (bore, rim) = (spring.inner_diameter / 2.0, spring.outer_diameter / 2.0);
    let (thickness, middle) = (spring.thickness(), spring.turn_height() / 2.0);
    let rise = |radius: f64| height_at(spring, taper, 2.0 * radius) / 2.0;
    let cut = |sign: f64| {
        band(STEPS as usize / 2, |share, side| {
            let radius = bore + share * (rim - bore);
            [
                radius - bore,
                middle + sign * (rise(radius) - thickness / 2.0) + side * thickness / 2.0,
            ]
        })
    };
    let ends = |radius: f64| [-1.0, 1.0].map(|sign| [radius - bore, middle + sign * rise(radius)]);
    View {
        title: format!("Crest and trough cut along a radius, bore on the left: taper {taper}"),
        outlines: vec![cut(-1.0), cut(1.0)],
        callouts: vec![
            Callout::between("", Anchor::Below([[0.0, 0.0], [rim - bore, 0.0]])),
            Callout::between("", Anchor::Right(ends(rim))),
            Callout::length("at the bore ", 2.0 * rise(bore), Anchor::Leader(ends(bore)[1])),
        ],
    }
}

fn one_wave(spring: &Geometry, taper: f64) -> View {
    let diameter = spring.mean_diameter();
    let (length, height) = (PI * diameter / spring.waves, height_at(spring, taper, diameter));
    View {
        title: "One wave, unrolled at the mean diameter".into(),
        outlines: vec![profile(length, 1.0, spring.thickness(), height)],
        callouts: vec![
            Callout::between("", Anchor::Below([[0.0, 0.0], [length, 0.0]])),
            Callout::between("", Anchor::Right([[length, 0.0], [length / 2.0, height]])),
            size(spring, [0.0, spring.thickness() / 2.0]),
        ],
    }
}

pub fn views(spring: &Geometry, taper: f64) -> Vec<View> {
    let side = (spring.waves * spring.turns <= MOST_WAVES).then(|| side(spring));
    let across = (taper > 0.0).then(|| across(spring, taper));
    side.into_iter().chain([one_wave(spring, taper), plan(spring)]).chain(across).collect()
}

pub fn expander(strip: &expander::Geometry) -> Vec<View> {
    let &expander::Geometry { length, width, thickness, waves, free_height, .. } = strip;
    let along = Callout::between("", Anchor::Below([[0.0, 0.0], [length, 0.0]]));
    let crest = [length * (1.0 - 0.5 / waves), free_height];
    let side = View {
        title: format!("Side view: {waves} waves"),
        outlines: vec![profile(length, waves, thickness, free_height)],
        callouts: vec![
            along.clone(),
            Callout::between("L₀ ", Anchor::Right([[length, 0.0], crest])),
            Callout::length("t ", thickness, Anchor::Leader([0.0, thickness / 2.0])),
        ],
    };
    let corners = vec![[0.0, 0.0], [length, 0.0], [length, width], [0.0, width], [0.0, 0.0]];
    let plan = View {
        title: "Plan".into(),
        outlines: vec![Outline::Edge(corners)],
        callouts: vec![
            along,
            Callout::between("", Anchor::Right([[length, 0.0], [length, width]])),
        ],
    };
    vec![side, plan]
}
