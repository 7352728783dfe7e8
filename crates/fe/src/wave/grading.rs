//! Where the elements of the coarsest mesh begin and end.
//!
//! The counts and ratios are the smallest that kept random washers close to their own solution on
//! a mesh four times as fine.

use nalgebra::{Matrix2, Vector2};

use super::geometry::{Form, Outline};
use crate::frozen::{exceeds, held};
use crate::shell::shape::GAUSS;

/// Whether it is a tapered gap ring of at most so many `waves`. The fewer it has, the further its
/// crests roll along the plates, which needs a finer mesh.
fn rolls(outline: &Outline, waves: f64) -> bool {
    outline.taper > 0.0 && outline.form == Form::Gap && outline.waves <= waves
}

/// Extra contact points between two nodes, along and across. A tapered wave's contact moves across
/// its width, and with too few points the force would jump as it passed from one to the next.
pub(super) fn between_nodes(outline: &Outline, is_refined: bool) -> [usize; 2] {
    let across = if is_refined { 1 } else { 2 };
    [if rolls(outline, 4.0) { 3 } else { 1 }, if outline.taper > 0.0 { across } else { 0 }]
}

/// Borders along a quarter wave, from 0 at the crest to 1. They crowd toward the crest, where the
/// contact spreads and the stress peaks.
pub(super) fn along(outline: &Outline) -> Vec<f64> {
    let slender = exceeds(outline.quarter_wave(), 35.0 * outline.thickness);
    let count = match across_count(outline) {
        _ if rolls(outline, 2.5) => 6,
        3 if !slender => 4,
        3 | 4 => 5,
        _ => 6,
    };
    (0..=count).map(|k| libm::pow(f64::from(k) / f64::from(count), 1.6)).collect()
}

/// Elements across the strip. One that is much wider than `sqrt(thickness x quarter wave)` also
/// bends across its width, so it needs more.
fn across_count(outline: &Outline) -> u32 {
    let breadth = outline.width / (outline.quarter_wave() * outline.thickness).sqrt();
    // Across a ring with a small hole, the wave's own length changes quickly.
    let fewest = if outline.radius.is_some_and(|radius| exceeds(outline.width, 0.3 * radius)) {
        4.0
    } else {
        3.0
    };
    held(1.0 + breadth / 1.2).ceil().clamp(fewest, 10.0) as u32
}

/// The twisting moment falls to zero within a third of a thickness of a free edge. An element `width`
/// wide cannot follow that, and is too stiff in torsion. This share of the shear stiffness, at its
/// outermost Gauss points, gives it the torsion of Reissner's plate.
pub(super) fn edge_shear(width: f64, thickness: f64) -> f64 {
    // Across the element, to the edge at 1, the shear strain is a x + b x².
    let decay = 10_f64.sqrt() * (width / thickness).clamp(1.0, 50.0);
    let [inner, middle, outer] = GAUSS.map(|(s, weight)| {
        let x = 0.5 * (1.0 + s);
        Vector2::new(x, x * x) * decay * (0.5 * weight).sqrt()
    });
    let rest = Matrix2::new(1.0, 1.0, 1.0, 4.0 / 3.0)
        + inner * inner.transpose()
        + middle * middle.transpose();
    let (compliance, edge) = (rest.try_inverse().unwrap_or_default(), Vector2::repeat(1.0));
    // The outermost points must take this from the edge's compliance, by Sherman and Morrison's formula.
    let excess = edge.dot(&(compliance * edge)) - libm::tanh(decay) / decay;
    excess / (edge.dot(&(compliance * outer)).powi(2) - excess * outer.dot(&(compliance * outer)))
}

/// Whether the elements are even across the width, which suits a contact that crosses it. They need
/// [`edge_shear`], and that would soften a short, thick wave in bending too.
pub(super) fn is_even(outline: &Outline) -> bool {
    outline.taper > 0.0 && exceeds(outline.quarter_wave(), 16.0 * outline.thickness)
}

/// Borders across the width, in mm from its middle. An uneven mesh has one more element, so that the
/// outermost are at most four thicknesses wide and resolve the boundary layer at a free edge.
pub(super) fn across(outline: &Outline) -> Vec<f64> {
    let count = across_count(outline);
    let half = 0.5 * outline.width;
    if is_even(outline) {
        return (0..count)
            .map(|k| half * (2.0 * f64::from(k) / f64::from(count - 1) - 1.0))
            .collect();
    }
    let edge = 1.0 / (1.0 / (4.0 * outline.thickness) + f64::from(count) / outline.width);
    let inner = (0..=count - 2).map(|k| {
        let x = 2.0 * f64::from(k) / f64::from(count - 2) - 1.0;
        (half - edge) * x * (1.0 + 0.3 * (1.0 - x * x))
    });
    [-half].into_iter().chain(inner).chain([half]).collect()
}
