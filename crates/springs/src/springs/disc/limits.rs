//! The soundness limits of a disc, and the room that it takes.

use std::f64::consts::SQRT_2;

use sprung_analytic::disc::{Disc, guide_clearance};
use sprung_fe::disc::Seat;

use crate::design::{Audit, Design, Limit};
use crate::springs::limits::{Guides, PRESET_BENDING, near_solid, overstress};

/// The handbooks allow 1600 MPa at OM in a preset spring steel whose least yield strength is 1200.
const PRESET_OM: f64 = 1600.0 / 1200.0;
/// Beyond about this many times the yield strength at I, plastic solves find no height to form.
const PRESET_I: f64 = 2.7;
/// Up to this share of the travel, a disc on plates carries what it does on rings.
pub(in crate::springs) const ANY_SEAT: f64 = 0.85;
/// Beyond this share of the travel, a disc's faces lie on the plates.
const ON_PLATES: f64 = 0.95;

/// Holds the stress at OM, and the tension at II or III, against the strength.
pub(in crate::springs) fn stress(audit: &mut Audit, om: f64, tension: f64, strength: Option<f64>) {
    overstress(audit, om.abs(), strength, PRESET_OM);
    overstress(audit, tension, strength, PRESET_BENDING);
}

/// Holds the compression at I against the strength.
pub(super) fn corner(audit: &mut Audit, i: f64, strength: Option<f64>) {
    overstress(audit, i.abs(), strength, PRESET_I);
}

/// Holds a share of the travel against what the seat allows, or what the study has stated.
pub(super) fn travel(audit: &mut Audit, seat: Option<Seat>, share: f64, stated: f64) {
    match seat {
        Some(Seat::Rings) => {}
        Some(_) => near_solid(audit, share, ON_PLATES),
        None => audit.at_most(Limit::Travel, 100.0 * share, 100.0 * ANY_SEAT.max(stated), |used, most| {
            format!("The disc uses {used:.1}% of its travel; past {most:.0}% its force depends on what it bears on, and flat plates stop it at 100%. Give its `seat`.")
        }),
    }
}

/// Sets in series share the travel only while the force of each rises.
pub(super) fn in_series(audit: &mut Audit, disc: &Disc) {
    audit.at_most(Limit::Instability, disc.steepness(), SQRT_2, |steepness, most| {
        format!("Cone height over thickness is {steepness:.2}, above {most:.2}, so the force peaks: in series, some discs will snap through while the others spring back.")
    });
}

/// The greatest outer and least inner diameter on the way to a deflection. The section turns, so
/// the corners that were set back come forward.
pub(super) fn diameters(disc: &Disc, youngs_modulus: f64, deflection: f64) -> [f64; 2] {
    let geometry = disc.geometry();
    let (outer, inner) = (geometry.outer_diameter, geometry.inner_diameter);
    let slope = libm::atan2(geometry.flat_deflection(), (outer - inner) / 2.0);
    let set_back = 2.0 * geometry.actual_thickness() * libm::sin(slope);
    (1..=4).fold([outer, inner], |[most, least], step| {
        let stress = disc.stresses(deflection * f64::from(step) / 4.0);
        let moved = |diameter: f64, hoop: f64| diameter * (1.0 + hoop / youngs_modulus);
        [
            most.max(moved(outer, stress.iv)).max(moved(outer, stress.iii) - set_back),
            least.min(moved(inner, stress.ii)).min(moved(inner, stress.i) + set_back),
        ]
    })
}

/// Holds the free disc's play on its guides against the standard's.
pub(super) fn play(audit: &mut Audit, guides: Guides, design: &Design, disc: &Disc) {
    let geometry = disc.geometry();
    let (outer, inner) = (geometry.outer_diameter, geometry.inner_diameter);
    let sides = [
        (Limit::Bore, outer, design.get(guides.bore).map(|bore| bore - outer)),
        (Limit::Shaft, inner, design.get(guides.shaft).map(|shaft| inner - shaft)),
    ];
    for (limit, diameter, play) in sides {
        let Some(play) = play else { continue };
        let least = guide_clearance(diameter);
        audit.record(limit, 1.0 + (least - play) / diameter, [play, least], |play, least| {
            format!("The free disc clears its guide by {play:.3} mm on the diameter, and the standard asks for {least:.3} mm; with less it will bind as it tilts.")
        });
    }
}

/// A warning if one disc clears its bolt by less than a stack would need.
pub(super) fn tight_on_bolt(bolt: f64, disc: &Disc) -> Option<String> {
    let inner = disc.geometry().inner_diameter;
    let (play, least) = (inner - bolt, guide_clearance(inner));
    (play > 0.0 && play < least - 1e-9).then(|| format!(
        "The free disc clears its shaft by {play:.3} mm on the diameter. That serves one disc on a bolt; a stack would need {least:.3} mm."
    ))
}
