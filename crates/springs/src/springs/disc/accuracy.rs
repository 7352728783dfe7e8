//! How far the FE of one disc may be from the stack that it stands for.

use sprung_analytic::disc::Geometry;

use super::group::GroupSlots;
use crate::design::Design;
use crate::springs::Accuracy;

pub(super) fn of(groups: &[GroupSlots], design: &Design) -> Accuracy {
    let of_group = |group: &GroupSlots| {
        let disc = group.geometry(design).ok()?;
        let nesting = nesting_shortfall(&disc, group.stack(design).parallel);
        Some([of_one(&disc), of_rate(&disc)].map(|share| share + nesting))
    };
    let worst = |which: usize| {
        groups.iter().filter_map(of_group).map(|own| own[which]).fold(PLAIN, f64::max)
    };
    Accuracy { force: worst(0), rate: worst(1), stress: 0.004, fatigue: PLAIN, mesh: 0.001 }
}

const PLAIN: f64 = 0.007;
/// The least radial width, in thicknesses, for which FE is tested throughout.
const STOUT: f64 = 2.0;
/// Below this width the dent under the load begins to show.
const STOCKY: f64 = 2.75;

fn slenderness(disc: &Geometry) -> f64 {
    (disc.outer_diameter - disc.inner_diameter) / (2.0 * disc.actual_thickness())
}

pub(super) fn stout_warning(disc: &Geometry) -> Option<String> {
    (slenderness(disc) < STOUT).then(|| format!(
        "The section is only {:.2} thicknesses wide, so its lever arm is short, and its force hangs on how its edges are finished; order it by a tested load.",
        slenderness(disc)
    ))
}

/// The distance from CalculiX in force. The dent under the load matters more in a stout section.
fn of_one(disc: &Geometry) -> f64 {
    match slenderness(disc) {
        // Nothing so stout was measured.
        ..1.4 => 0.1,
        ..STOUT => 0.03,
        _ if disc.reduced_thickness.is_some() => 0.011,
        ..STOCKY => 0.008,
        _ => PLAIN,
    }
}

/// The same in rate. That of a cone whose force can turn negative is a small difference of forces.
fn of_rate(disc: &Geometry) -> f64 {
    let is_tall = disc.flat_deflection() > 8f64.sqrt() * disc.actual_thickness();
    of_one(disc).max(if is_tall || slenderness(disc) < STOCKY { 0.011 } else { PLAIN })
}

/// The share by which a nest starts softer than its discs apart. Each sits further along the cone
/// than the last, which lengthens the lever arm.
pub(super) fn nesting_shortfall(disc: &Geometry, parallel: u32) -> f64 {
    let width = (disc.outer_diameter - disc.inner_diameter) / 2.0;
    let offset = f64::from(parallel - 1) * disc.actual_thickness() * disc.flat_deflection() / width;
    1.0 - (width / (width + offset)).powi(2)
}
