//! The models through their public interface.

mod coils;
mod discs;
mod dynamics;
mod fatigue;
mod materials;
mod properties;
mod published;
mod waves;

use sprung_analytic::Elasticity;
use sprung_analytic::disc::{Disc, Geometry};

const STEEL: Elasticity = Elasticity { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };

#[track_caller]
fn close(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance * expected.abs(),
        "{actual} is not within {tolerance} of {expected}"
    );
}

fn shape(outer_diameter: f64, inner_diameter: f64, thickness: f64, cone_height: f64) -> Geometry {
    Geometry { outer_diameter, inner_diameter, thickness, cone_height, reduced_thickness: None }
}

fn steel_disc(outer_diameter: f64, inner_diameter: f64, thickness: f64, cone_height: f64) -> Disc {
    Disc::new(shape(outer_diameter, inner_diameter, thickness, cone_height), STEEL).unwrap()
}

fn mentions(warnings: &[String], words: &str) -> bool {
    warnings.iter().any(|warning| warning.contains(words))
}
