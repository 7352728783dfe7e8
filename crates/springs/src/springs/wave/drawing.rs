//! Wave springs and expanders.

use sprung_analytic::expander;
use sprung_analytic::wave::{Form, Geometry, Section};
use sprung_fe::shape::{WaveSurface, WaveTurn};

use super::body::{Body, rings, turn};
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
    let strip = WaveTurn::straight(length, 1.0, thickness, height, waves);
    band((strip.length() * STEPS) as usize, |share, side| {
        let ([[_, x, y], normal], offset) =
            (strip.surface(share * strip.length(), 0.0), side * thickness / 2.0);
        [x + offset * normal[1], height / 2.0 + y + offset * normal[2]]
    })
}

fn size(spring: &Geometry, at: Point) -> Callout {
    let symbol = if matches!(spring.section, Section::Round { .. }) { "Ø" } else { "t " };
    Callout::length(symbol, spring.thickness(), Anchor::Leader(at))
}

/// The near half of the outer edge of every turn.
fn side(spring: &Geometry, taper: f64) -> View {
    let (rim, height, turns) =
        (spring.outer_diameter / 2.0, spring.free_height, rings(spring, taper));
    let edge = |ring: &Body<WaveTurn>| {
        band((spring.waves * STEPS / 2.0) as usize, |share, side| {
            let [x, y, z] = ring.place(share * spring.waves, [1.0, side]);
            [-rim * x / libm::hypot(x, y), z]
        })
    };
    let mut outlines: Vec<_> = turns.iter().map(edge).collect();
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
        size(spring, [-rim, turns[0].place(0.0, [1.0, 0.0])[2]]),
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

/// A cut along a radius through a crest, with the next trough laid under it.
fn across(spring: &Geometry, ring: &Body<WaveTurn>) -> View {
    let WaveTurn { width, taper, .. } = ring.surface;
    let point = |peak: f64, share: f64, side: f64| {
        [share * width, ring.place(peak, [2.0 * share - 1.0, side])[2]]
    };
    let cut = |peak: f64| band(STEPS as usize / 2, |share, side| point(peak, share, side));
    let [bore, rim] = [0.0, 1.0].map(|share| [point(0.0, share, -1.0), point(1.0, share, 1.0)]);
    View {
        title: format!("Crest and trough cut along a radius, bore on the left: taper {taper}"),
        outlines: vec![cut(0.0), cut(1.0)],
        callouts: vec![
            Callout::between("", Anchor::Below([[0.0, 0.0], [width, 0.0]])),
            Callout::length("", spring.turn_height(), Anchor::Right(rim)),
            Callout::length("at the bore ", bore[1][1] - bore[0][1], Anchor::Leader(bore[1])),
        ],
    }
}

fn one_wave(spring: &Geometry, ring: &Body<WaveTurn>) -> View {
    let length = 4.0 * ring.surface.quarter_wave();
    let height = ring.place(1.0, [0.0, 1.0])[2] - ring.place(0.0, [0.0, -1.0])[2];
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
    let side = (spring.waves * spring.turns <= MOST_WAVES).then(|| side(spring, taper));
    let turn = turn(spring, taper);
    let of_height = |free_height| WaveTurn { free_height, ..turn };
    let ring = Body::fitted(turn.free_height, turn.thickness, of_height);
    let across = (taper > 0.0).then(|| across(spring, &ring));
    side.into_iter().chain([one_wave(spring, &ring), plan(spring)]).chain(across).collect()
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
