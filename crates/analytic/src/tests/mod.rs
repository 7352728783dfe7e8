//! Tests of the models, with what they share.

mod coils;
mod discs;
mod dynamics;
mod fatigue;
mod materials;
mod properties;
mod published;
mod relaxation;
mod slotted;
mod waves;

use crate::Elasticity;
use crate::disc::{Disc, Geometry};

const STEEL: Elasticity = Elasticity { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };

#[track_caller]
fn close(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance * expected.abs(),
        "{actual} is not within {tolerance} of {expected}"
    );
}

fn steel_disc(outer_diameter: f64, inner_diameter: f64, thickness: f64, cone_height: f64) -> Disc {
    Disc::new(
        Geometry::from_cone_height(outer_diameter, inner_diameter, thickness, cone_height),
        STEEL,
    )
    .unwrap()
}

fn mentions(warnings: &[crate::advice::Advice], words: &str) -> bool {
    warnings.iter().any(|warning| warning.text.contains(words))
}
