//! A washer under a bolt: pressed solid by force, left with a set, and let back as the joint settles.

use sprung_analytic::advice::Concern;
use sprung_springs::design::{Audit, Grade, Limit, Notes, Quantity, Topic, Values};
use sprung_springs::springs::{Extent, plastic};

use super::installation::Installed;
use crate::study::{By, Candidate};

/// Mends the forces with friction, which come from the first stroke's curve and so know of neither a
/// solid spring nor the way back. Holds the strain of a part whose stress has no limit any more.
pub(super) fn finish(installed: Installed, extent: Extent, values: &mut Values, audit: &mut Audit) {
    use Quantity::*;
    let candidate = installed.candidate;
    if let Some(strain) = values.known(PlasticStrain).filter(|_| candidate.is_tightened) {
        audit.at_most(Limit::Forming, 100.0 * strain, 100.0 * plastic::MOST_STRAIN, |strain, most| {
            format!("Tightening strains the metal by {strain:.1}%; past {most:.0}% a spring temper may crack.")
        });
    }
    if values.known(ForceLoading).is_none() {
        return;
    }
    let features = candidate.spring.features();
    for (position, at) in candidate.positions() {
        let places = match (Quantity::ALL.get(at), Values::item(at, candidate.points.len())) {
            (_, Some((point, _))) => {
                ["force_loading", "force_unloading"].map(|item| Values::at_point(point, item))
            }
            (Some(ForcePreload), _) => {
                [ForcePreloadLoading as usize, ForcePreloadUnloading as usize]
            }
            _ => [ForceLoading as usize, ForceUnloading as usize],
        };
        let [force, loading, unloading] =
            [at, places[0], places[1]].map(|at| values.as_slice()[at]);
        let is_pressed = features.bottoms_out && position.by == By::Force;
        // Near flat a plastic force at a deflection depends on the steps that led there.
        let is_steep = is_pressed && at != ForcePreload as usize;
        let is_off_curve = is_steep || candidate.is_on_way_back(position, installed.design);
        let mended = if is_pressed && values.deflection_beside(at) == extent.limit {
            // Nothing slides in a solid spring.
            [force; 2]
        } else if values.is_plastic && is_off_curve && unloading > 0.0 {
            // Without friction, the force is the harmonic mean of the two.
            let share = force * (1.0 / loading + 1.0 / unloading) / 2.0;
            [share * loading, share * unloading]
        } else {
            continue;
        };
        places.into_iter().zip(mended).for_each(|(at, force)| values.set_index(at, force));
    }
}

/// Says once that the washer is meant to yield, in place of each warning that it will.
pub(super) fn remark(candidate: &Candidate, values: &Values, notes: &mut Notes) {
    let Some(set) = values.known(Quantity::Set).filter(|_| candidate.is_tightened) else { return };
    notes.remarks_mut().retain(|own| match own.topic {
        Topic::Limit(limit @ (Limit::Overstress | Limit::Travel)) => {
            own.grade == Grade::Fault || candidate.waived.contains(&limit)
        }
        Topic::Set | Topic::Handbook(Concern::SetWhenFlat) => false,
        _ => true,
    });
    let left = values[Quantity::FreeHeight] - set;
    notes.note(Topic::Set, format!(
        "Tightening leaves a set of {set:.3} mm, and a free height of {left:.3} mm. The study's limit on `set` stands in for the soundness limits on stress and travel."
    ));
}
