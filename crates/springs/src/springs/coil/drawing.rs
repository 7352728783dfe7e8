//! A coil spring with closed and ground ends, in section.

use std::f64::consts::TAU;

use sprung_analytic::coil::Geometry;

use crate::springs::drawing::{Anchor, Callout, Outline, View, axis, ground};

/// Chords round a wire that is ground.
const STEPS: usize = 32;

pub fn views(coil: &Geometry) -> Vec<View> {
    let (wire, radius, height) =
        (coil.wire_diameter / 2.0, coil.mean_diameter / 2.0, coil.free_height);
    let closed = (coil.total_coils - coil.active_coils) / 2.0;
    // The cut meets the wire every half turn, on alternate sides.
    let centre = |half: usize| {
        let turns = half as f64 / 2.0;
        let open = ((turns - closed) / coil.active_coils).clamp(0.0, 1.0);
        [[radius, -radius][half % 2], turns * coil.wire_diameter + open * coil.travel()]
    };
    let centres: Vec<_> = (0..=(2.0 * coil.total_coils + 1e-9) as usize).map(centre).collect();
    let mut outlines = Vec::new();
    for behind in centres.chunks_exact(2) {
        for side in [-wire, wire] {
            let ends = behind.iter().map(|[x, y]| [*x, (y + side).clamp(0.0, height)]);
            outlines.push(Outline::Edge(ends.collect()));
        }
    }
    for level in [0.0, height] {
        outlines.push(Outline::Edge(vec![[-radius, level], [radius, level]]));
    }
    outlines.extend(centres.iter().map(|&[x, y]| {
        if (wire..=height - wire).contains(&y) {
            return Outline::Wire([x, y], wire);
        }
        let round = (0..STEPS).map(|step| libm::sincos(TAU * step as f64 / STEPS as f64));
        let round: Vec<_> = round.map(|(sin, cos)| [x + wire * cos, y + wire * sin]).collect();
        Outline::Metal(ground(&round, height))
    }));
    outlines.push(axis(height, coil.mean_diameter));
    let (rim, bore) = (radius + wire, radius - wire);
    let middle = centres[(centres.len() / 2) | 1][1];
    vec![View {
        title: format!("Section: {} coils, {} of them active", coil.total_coils, coil.active_coils),
        outlines,
        callouts: vec![
            Callout::between("Ø", Anchor::Below([[-rim, 0.0], [rim, 0.0]])),
            Callout::between("Ø", Anchor::Above([[-bore, height], [bore, height]])),
            Callout::between("L₀ ", Anchor::Right([[radius, 0.0], [radius, height]])),
            Callout::length("Ø", coil.wire_diameter, Anchor::Leader([-rim, middle])),
        ],
    }]
}
