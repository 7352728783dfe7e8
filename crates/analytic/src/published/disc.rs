//! EN 16983's table, and Shin, Lee and Oh's friction.

use super::check::{Check, RECOMPUTED};
use crate::curve::first_peak;
use crate::disc::standard::Corner;
use crate::disc::{Disc, Geometry, Shin, StandardSize};
use crate::friction::Friction;
use crate::{Elasticity, Impossible};

pub(super) const STEEL: Elasticity = Elasticity { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };

pub(super) fn standard(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    const SOURCE: &str = "EN 16983";
    let mut highly_stressed = 0.0;
    for size in StandardSize::all() {
        let (name, height) = (size.name, size.geometry.cone_height);
        let disc = Disc::new(size.geometry, STEEL)?;
        let stresses = disc.stresses(0.75 * height);
        let (corner, stress) = match size.listed_corner {
            Corner::Ii => ("II", stresses.ii),
            Corner::Iii => ("III", stresses.iii),
        };
        let flat = disc.stresses(height).om;
        highly_stressed += f64::from(flat.round() < -1600.0);
        checks.extend([
            Check::new(
                SOURCE,
                format!("{name} force at 0.75 h0, N"),
                size.listed_force,
                disc.force(0.75 * height),
                0.01,
            ),
            Check::new(
                SOURCE,
                format!("{name} stress at {corner}, MPa"),
                size.listed_stress,
                stress,
                0.005,
            ),
            Check::new(
                SOURCE,
                format!("{name} stress at OM when flat, MPa"),
                size.listed_om_flat,
                flat,
                0.005,
            ),
        ]);
        if name == "A25" {
            let check = Check::new(
                SOURCE,
                "A25 governing stress, MPa",
                size.listed_stress,
                stresses.governing(),
                0.005,
            );
            checks.push(check.disagrees(
                "The table lists point III for this size, although point II is the more stressed.",
            ));
            checks.push(Check::new(
                RECOMPUTED,
                "A25 stress at II, MPa",
                1419.0,
                stresses.ii,
                0.001,
            ));
        }
    }
    checks.push(Check::new(
        SOURCE,
        "sizes above 1600 MPa at OM when flat",
        11.0,
        highly_stressed,
        0.0,
    ));
    Ok(())
}

pub(super) fn shin(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    let geometry = Geometry::from_cone_height(50.0, 18.4, 1.25, 1.8);
    let shin =
        Shin::new(Disc::new(geometry, STEEL)?, Friction { edge: 0.4, ..Friction::default() }, 1)?;
    let rise = 100.0 * (shin.band(1e-6).loading / shin.force(1e-6) - 1.0);
    let vanishes = first_peak(|deflection| -shin.friction_factor(deflection), 3.6);
    checks.extend([
        Check::new(
            RECOMPUTED,
            "Shin's 50 x 18.4 x 1.25 disc: first rise in force at mu 0.4, %",
            8.4,
            rise,
            0.006,
        ),
        Check::new(
            RECOMPUTED,
            "Shin's 50 x 18.4 x 1.25 disc: deflection where the rise vanishes, mm",
            3.05,
            vanishes,
            0.002,
        ),
    ]);
    Ok(())
}
