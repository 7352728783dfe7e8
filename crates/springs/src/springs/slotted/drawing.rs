//! A slotted disc in section, in plan, and one of its slots.

use std::f64::consts::{PI, TAU};

use sprung_analytic::disc;
use sprung_analytic::slotted::Geometry;
use sprung_analytic::stack::Stack;

use crate::springs::Rejection;
use crate::springs::disc::drawing::{self, Run};
use crate::springs::drawing::{Anchor, Callout, Outline, Point, View};

/// Chords in half of a slot's root, and in half of a finger's tip.
const ROOT_STEPS: u32 = 12;
const TIP_STEPS: u32 = 4;

/// The inner edge from the middle of one finger to that of the next, round a slot along x.
fn pitch(disc: &Geometry) -> Vec<Point> {
    let (half, radius, tip) = (disc.slot_width / 2.0, disc.root_radius, disc.inner_diameter / 2.0);
    let sweep = PI - libm::asin((half / radius).min(1.0));
    let root = (0..=ROOT_STEPS).map(|step| {
        let (sin, cos) = libm::sincos(sweep * f64::from(step) / f64::from(ROOT_STEPS));
        [disc.root_diameter() / 2.0 - radius * (1.0 - cos), (half - radius).max(0.0) + radius * sin]
    });
    let side = libm::asin(half / tip);
    let finger = (0..=TIP_STEPS).map(|step| {
        let angle = side + (PI / disc.slots - side) * f64::from(step) / f64::from(TIP_STEPS);
        [tip * libm::cos(angle), tip * libm::sin(angle)]
    });
    let upper: Vec<Point> = root.chain(finger).collect();
    upper.iter().rev().map(|[x, y]| [*x, -y]).chain(upper.iter().copied()).collect()
}

fn across(diameter: f64) -> [Point; 2] {
    [[-diameter / 2.0, 0.0], [diameter / 2.0, 0.0]]
}

fn plan(disc: &Geometry) -> View {
    let (edge, reach) = (pitch(disc), 0.525 * disc.outer_diameter);
    let all = (0..disc.slots as u32).flat_map(|slot| {
        let (sin, cos) = libm::sincos(TAU * f64::from(slot) / disc.slots);
        edge.iter().map(move |[x, y]| [x * cos - y * sin, x * sin + y * cos])
    });
    View {
        title: format!("Plan: {} slots, equally spaced", disc.slots),
        outlines: vec![
            Outline::Circle([0.0; 2], disc.outer_diameter / 2.0),
            Outline::Edge(all.collect()),
            Outline::Axis([[-reach, 0.0], [reach, 0.0]]),
            Outline::Axis([[0.0, -reach], [0.0, reach]]),
        ],
        callouts: vec![
            Callout::between("Ø", Anchor::Below(across(disc.outer_diameter))),
            Callout::between("roots Ø", Anchor::Above(across(disc.root_diameter()))),
        ],
    }
}

fn slot(disc: &Geometry) -> View {
    let (tip, root, half) =
        (disc.inner_diameter / 2.0, disc.root_diameter() / 2.0, disc.slot_width / 2.0);
    let (edge, radius) = (pitch(disc), disc.root_radius);
    View {
        title: "One slot, in plan".into(),
        callouts: vec![
            Callout::between("", Anchor::Below([[tip, 0.0], [root, 0.0]])),
            Callout::between("", Anchor::Right([[tip, -half], [tip, half]])),
            Callout::length("R", radius, Anchor::Leader([root - radius, radius.max(half)])),
        ],
        outlines: vec![Outline::Edge(edge)],
    }
}

/// The section through two fingers, as that of a plain disc, and again with the rings on it.
fn sections(disc: &Geometry) -> Result<Vec<View>, Rejection> {
    let Geometry { outer_diameter: outer, inner_diameter: inner, thickness, cone_height, .. } =
        *disc;
    let whole = disc::Geometry::from_cone_height(outer, inner, thickness, cone_height);
    let run = Run::new(whole, 0.0, Stack { series: 1, parallel: 1 })?;
    let section =
        View { title: "Section through the fingers".into(), ..drawing::views(&[run]).remove(0) };
    if [disc.outer_ring_diameter, disc.inner_ring_diameter] == [outer, inner] {
        return Ok(vec![section]);
    }
    let mut loaded = View {
        title: "Where the rings bear; they are no part of the spring".into(),
        outlines: section.outlines.clone(),
        callouts: Vec::new(),
    };
    let rings = [(disc.outer_ring_diameter, -1.0), (disc.inner_ring_diameter, 1.0)];
    for (diameter, side) in rings {
        let middle = thickness / 2.0 + cone_height * (outer - diameter) / (outer - inner);
        let centres = across(diameter).map(|[x, _]| [x, middle + side * thickness]);
        loaded.outlines.extend(centres.map(|centre| Outline::Circle(centre, thickness / 2.0)));
        let anchor = if side < 0.0 { Anchor::Below(centres) } else { Anchor::Above(centres) };
        loaded.callouts.push(Callout::between("Ø", anchor));
    }
    Ok(vec![section, loaded])
}

pub(super) fn views(disc: &Geometry) -> Result<Vec<View>, Rejection> {
    let mut views = sections(disc)?;
    views.splice(1..1, [plan(disc), slot(disc)]);
    Ok(views)
}
