//! Service at temperatures at which the metal yields at less strain than it was preset with.

use super::run::Run;
use super::series::Series;
use crate::design::{Quantity, Values};
use crate::springs::{Case, Rejection};

impl Run<'_> {
    pub(super) fn weakening(&self, case: Case, celsius: f64) -> f64 {
        self.metal(case).at(celsius).weakening(self.shape.thickness())
    }
}

/// The least [`Properties::weakening`](crate::design::Properties::weakening) at any point of the duty.
pub fn weakest(runs: &[Run], case: Case) -> f64 {
    let warm = case.temperatures().filter(|celsius| *celsius > crate::design::ROOM_TEMPERATURE);
    warm.map(|celsius| runs[0].weakening(case, celsius)).fold(1.0, f64::min)
}

/// The temperature and the deflection of the working point, and of each named point that `values` have.
fn visits(case: Case, values: &Values) -> Vec<(f64, f64)> {
    let named =
        (0..case.conditions.len()).map(|point| values.get(Values::at_point(point, "deflection")));
    let deflections = [values.known(Quantity::DeflectionWorking)].into_iter().chain(named);
    let mut visits: Vec<_> = case
        .temperatures()
        .zip(deflections)
        .filter_map(|(celsius, at)| Some((celsius, at?)))
        .collect();
    // Whatever else takes it further does so at the working temperature.
    let [furthest, _] = values.furthest();
    if visits.iter().all(|(_, at)| *at < furthest) {
        visits[0].1 = furthest;
    }
    visits
}

/// A duty as one temperature sees it.
pub(super) struct Service {
    /// The furthest deflection at each temperature at which the metal is weaker or stronger.
    elsewhere: Vec<(f64, f64)>,
    /// The furthest at its own.
    pub turn: f64,
}

impl Service {
    pub(super) fn new(run: &Run, case: Case, values: &Values, limit: f64) -> Self {
        let (own, mut service) = (case.material.celsius, Self { elsewhere: Vec::new(), turn: 0.0 });
        for (celsius, at) in visits(case, values) {
            let is_alike =
                celsius == own || run.weakening(case, celsius) == run.weakening(case, own);
            let furthest = match service.elsewhere.iter().position(|visit| visit.0 == celsius) {
                _ if is_alike => &mut service.turn,
                Some(earlier) => &mut service.elsewhere[earlier].1,
                None => {
                    service.elsewhere.push((celsius, at.min(limit)));
                    continue;
                }
            };
            *furthest = furthest.max(at.min(limit));
        }
        service
    }

    pub(super) fn is_isothermal(&self) -> bool {
        self.elsewhere.is_empty()
    }

    /// Takes a spring through the other temperatures' points, and back to its own temperature.
    pub(super) fn visit(&self, series: &mut Series, case: Case) -> Result<(), Rejection> {
        for (celsius, deflection) in &self.elsewhere {
            heat(series, case, *celsius)?;
            series.work(*deflection)?;
        }
        heat(series, case, case.material.celsius)
    }
}

/// Gives a free spring the strength of a temperature. Its modulus stays that of the `case`, and the strength is
/// scaled to match, since only their ratio decides the strains.
pub(super) fn heat(series: &mut Series, case: Case, celsius: f64) -> Result<(), Rejection> {
    let mut has_changed = false;
    for part in &mut series.parts {
        let (run, weakening) = (part.run, part.run.weakening(case, celsius));
        if weakening != part.weakening
            && let Some(flow) = run.metal(case).weakened_flow(run.shape.thickness(), weakening)
        {
            part.heat(weakening, &flow);
            has_changed = true;
        }
    }
    if has_changed {
        *series = Series::new(std::mem::take(&mut series.parts))?;
    }
    Ok(())
}
