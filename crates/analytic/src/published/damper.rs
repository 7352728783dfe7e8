//! Jeong and Choi's damper.

use super::check::{Check, RECOMPUTED};
use super::disc::STEEL;
use crate::Impossible;
use crate::curve::{loop_energy, loss_stiffness};
use crate::damper::{Wedge, WedgeFriction};
use crate::disc::{Disc, Geometry};
use crate::friction::Band;
use crate::stack::Stack;

pub(super) fn jeong_and_choi(checks: &mut Vec<Check>) -> Result<(), Impossible> {
    const SOURCE: &str = "Jeong and Choi";
    let geometry = Geometry::from_cone_height(125.0, 64.0, 3.5, 4.5);
    let disc = Disc::new(geometry, STEEL)?;
    let force = |series: u32, travel: f64| {
        Stack { series, parallel: 1 }
            .force(|deflection| disc.force(deflection), 0.15 * 4.5 * f64::from(series) + travel)
    };
    let vertical = |factor: f64| {
        loop_energy(|travel| Band::around(force(10, travel), factor), 0.0, 30.0) / 1000.0
    };
    let horizontal = |friction: WedgeFriction| {
        let wedge = Wedge::new(30.0, friction)?;
        Ok(loop_energy(
            |travel| wedge.band(Band::around(force(4, travel * wedge.slope()), 0.0)),
            0.0,
            10.0,
        ) / 1000.0)
    };
    let three_faces = horizontal(WedgeFriction::uniform(0.18))?;
    let incline = horizontal(WedgeFriction { incline: 0.18, ..WedgeFriction::default() })?;
    // The paper takes the whole stroke as the amplitude, which is the true amplitude of twice that stroke.
    let as_printed =
        |joules: f64, stroke: f64| 1000.0 * loss_stiffness(1000.0 * joules, 2.0 * stroke);
    let mut locked = 0.0;
    for angle in [10.0, 15.0, 30.0] {
        locked += f64::from(Wedge::new(angle, WedgeFriction::uniform(0.18))?.locks());
    }
    checks.extend([
        Check::new(RECOMPUTED, "Jeong and Choi's stack: force at 15% preload, N", 5635.0, force(10, 0.0), 1e-4),
        Check::new(RECOMPUTED, "Jeong and Choi's stack: force after 30 mm more, N", 15_733.0, force(10, 30.0), 1e-4),
        Check::new(SOURCE, "wedges that lock, of 10, 15 and 30 degrees", 2.0, locked, 0.0).measured(),
        Check::new(SOURCE, "vertical loop with a handbook edge factor of 0.03, J", 68.9, vertical(0.03), 0.02)
            .measured()
            .disagrees("Edge friction alone is too little; the rest is put down to the guide, and cannot be predicted."),
        Check::new(RECOMPUTED, "Jeong and Choi's horizontal loop, friction on three faces, J", 101.0, three_faces, 0.005),
        Check::new(RECOMPUTED, "Jeong and Choi's horizontal loop, friction on the incline, J", 47.0, incline, 0.5 / 47.0),
        Check::new(SOURCE, "horizontal loop, friction on three faces, J", 49.1, three_faces, 0.02)
            .measured()
            .disagrees("The paper does not show which faces slide; friction on the incline alone gives 47 J."),
        Check::new(SOURCE, "table 4, damping x omega with the stroke as amplitude, N/m", 24_368.0, as_printed(68.9, 30.0), 1e-4),
        Check::new(SOURCE, "table 4, damping x omega, N/m", 24_368.0, 1000.0 * loss_stiffness(68_900.0, 30.0), 1e-4)
            .disagrees("The paper takes the whole stroke as the amplitude, which gives a quarter of the true damping."),
        Check::new(RECOMPUTED, "Jeong and Choi's table 6 with the stroke as amplitude, N/m", 156_290.0, as_printed(49.1, 10.0), 1e-4),
        Check::new(SOURCE, "table 6, damping x omega with the stroke as amplitude, N/m", 15_629.0, as_printed(49.1, 10.0), 1e-4)
            .disagrees("This is a misprint of 156,290."),
    ]);
    Ok(())
}
