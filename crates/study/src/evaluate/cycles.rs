//! The damage of a study's `cycles`.

use sprung_springs::design::{Quantity, Values};
use sprung_springs::springs::{Duty, Rejection, State, Wear};

use super::points::{Climate, Visit};
use crate::study::{Cycle, End, Study};

/// Sets `damage` and its safety, and gives the wear of each cycle.
pub(super) fn wear(
    study: &Study,
    climate: &mut Climate,
    (duty, visits): (&Duty, &[Visit]),
    values: &mut Values,
) -> Result<Vec<Wear>, Rejection> {
    if study.spectrum.is_empty() || values.known(Quantity::Life).is_none() {
        return Ok(Vec::new());
    }
    let working = climate.material.celsius;
    let of_cycle = |Cycle { ends, count }: &Cycle| {
        let mut ends = ends.map(|end| match end {
            End::Preload => (working, duty.preload),
            End::Working => (working, duty.working),
            End::Named(point) => (visits[point].celsius, visits[point].state),
        });
        ends.sort_by(|a, b| a.1.deflection.total_cmp(&b.1.deflection));
        let mut sites = |celsius: f64| {
            let response = climate.at(celsius)?;
            let [preload, working] = ends.map(|(own, state): (f64, State)| {
                if own == celsius { Ok(state) } else { response.at_deflection(state.deflection) }
            });
            response.tiring(&Duty { preload: preload?, working: working? }, values)
        };
        let [(first, _), (second, _)] = ends;
        Ok(Wear::new(
            *count,
            sites(first)?,
            if second == first { Vec::new() } else { sites(second)? },
        ))
    };
    let wear = study.spectrum.iter().map(of_cycle).collect::<Result<Vec<_>, Rejection>>()?;
    values.set_known(Quantity::Damage, Wear::sum(&wear, 1.0));
    values.set_known(Quantity::DamageSafety, Wear::safety(&wear, study.most_damage));
    Ok(wear)
}
