//! Manufacturing scatter: what tolerances on the inputs do to each quantity.

mod probe;
mod surface;

use sprung_analytic::fatigue::STATIC_CYCLES;
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Limits, Locator, Quantity, Requirement, Values};
use sprung_springs::springs::{Model, Rejection};

use super::{rejection, response};
use crate::study::{self, Study, Tolerances};
use probe::{Probe, Star};
use surface::Surface;

/// Up to this many tolerances, a report visits every corner.
const ALL_CORNERS: usize = 6;
/// Where no quadratic can be fitted, FE is sampled directly if a solve takes at most these microseconds.
const DIRECT_EFFORT: f64 = 3000.0;
/// The share of a normal distribution below minus three standard deviations.
const TAIL: f64 = 0.00135;

/// How much to work out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    /// Only what the requirements and objectives need.
    Required,
    /// The bands of every quantity too.
    All,
}

/// The scatter of one design. Its vectors follow [`Values`], and then the design's slots.
#[derive(Debug, Clone, Default)]
pub(crate) struct Scatter {
    pub yielded: Option<f64>,
    /// Why some parts within the tolerances cannot work. There are then no bands.
    pub broken: Option<String>,
    values: usize,
    least: Vec<f64>,
    most: Vec<f64>,
    /// Mean, standard deviation, and the two tails; for [`Depth::All`].
    statistics: Vec<Option<[f64; 4]>>,
    /// For each tolerance, its name and the change across its band.
    swings: Vec<(String, Vec<f64>)>,
}

/// The scatter of every value, if the design has tolerances and all parts within them work.
pub(crate) fn worst_case(
    study: &Study,
    design: &Design,
    model: Model,
    nominal: &Values,
) -> Option<Scatter> {
    let scatter = scatter(study, design, model, nominal, &[], Depth::All).ok()?;
    scatter.filter(|scatter| scatter.broken.is_none())
}

/// The scatter of a design whose nominal values are known, if it has tolerances.
pub(crate) fn scatter(
    study: &Study,
    design: &Design,
    model: Model,
    nominal: &Values,
    requirements: &[Requirement],
    depth: Depth,
) -> Result<Option<Scatter>, Rejection> {
    let candidate = &study.candidates[design.candidate];
    let Some(spec) = &candidate.tolerances else { return Ok(None) };
    let probe = Probe {
        study,
        design,
        model,
        tolerances: spec.resolve(candidate.spring.as_ref(), &candidate.inputs, design)?,
    };
    let start = [nominal.as_slice(), &design.values].concat();
    let values = nominal.as_slice().len();
    let mut scatter = Scatter {
        yielded: None,
        broken: None,
        values,
        least: start.clone(),
        most: start,
        statistics: Vec::new(),
        swings: Vec::new(),
    };
    let index = |requirement: &Requirement| {
        index_of(requirement.measure.locators[design.candidate]?, values)
    };

    let wanted: Vec<_> = match depth {
        Depth::All => (0..scatter.least.len()).collect(),
        Depth::Required => requirements
            .iter()
            .filter(|requirement| requirement.worst_case)
            .filter_map(index)
            .collect(),
    };
    let star = match scatter.explore(&probe, &wanted, depth) {
        Ok(star) => Some(star),
        Err(rejection) => {
            let reason =
                format!("within its tolerances, {}", rejection::reason(study, design, &rejection));
            // Some parts cannot work, so there is no worst case; a yield can still count them.
            let affordable = model.refinement().is_none()
                || (depth == Depth::All
                    && response::effort(study, design.candidate, model) <= DIRECT_EFFORT);
            if !affordable
                || requirements
                    .iter()
                    .any(|requirement| requirement.worst_case && index(requirement).is_some())
            {
                return Err(Rejection::Scattered(reason));
            }
            scatter.broken = Some(reason);
            None
        }
    };

    let asks_yield = |requirement: &Requirement| requirement.measure.is(Quantity::Yield);
    let sampled = requirements.iter().any(asks_yield)
        || study.objectives.iter().any(|objective| objective.measure.is(Quantity::Yield));
    if depth == Depth::All || sampled {
        let tests: Vec<_> = requirements
            .iter()
            .filter(|requirement| !asks_yield(requirement))
            .filter_map(|requirement| Some((index(requirement)?, requirement.limits)))
            .collect();
        scatter.sample(&probe, spec, star.as_ref(), tests, depth)?;
    }
    Ok(Some(scatter))
}

/// Soundness is judged as drawn, so a limit has no place.
fn index_of(locator: Locator, values: usize) -> Option<usize> {
    match locator {
        Locator::Value(index) => Some(index),
        Locator::Input(slot) => Some(values + slot.0),
        Locator::Limit(_) => None,
    }
}

impl Scatter {
    /// No figures at all, for this reason.
    pub(super) fn broken(reason: String) -> Self {
        Self { broken: Some(reason), ..Self::default() }
    }

    /// The least and greatest value within the tolerances.
    pub(crate) fn extremes(&self, locator: Locator) -> Option<[f64; 2]> {
        let index = index_of(locator, self.values)?;
        Some([self.least[index], self.most[index]])
            .filter(|ends| ends.iter().all(|end| end.is_finite()))
    }

    fn include(&mut self, point: &[f64]) {
        for ((least, most), value) in self.least.iter_mut().zip(&mut self.most).zip(point) {
            (*least, *most) = (least.min(*value), most.max(*value));
        }
    }

    /// Widens the extremes to the star, to the summits of the `wanted` values, and to the corners.
    fn explore(
        &mut self,
        probe: &Probe,
        wanted: &[usize],
        depth: Depth,
    ) -> Result<Star, Rejection> {
        let star = probe.star()?;
        self.include(&star.middle);
        for (tolerance, [low, high]) in probe.tolerances.iter().zip(&star.ends) {
            self.include(low);
            self.include(high);
            self.swings.push((
                tolerance.name.clone(),
                high.iter().zip(low).map(|(high, low)| high - low).collect(),
            ));
        }
        let count = star.ends.len();
        let corner = |mask: usize| {
            (0..count).map(|axis| if mask >> axis & 1 == 1 { 1.0 } else { -1.0 }).collect()
        };
        let mut places: Vec<Vec<f64>> = match depth {
            Depth::All if count <= ALL_CORNERS => (0..1 << count).map(corner).collect(),
            _ => Vec::new(),
        };
        for index in wanted.iter().copied().filter(|index| star.middle[*index].is_finite()) {
            // A capped life has no slopes of its own, and is worst where its safety factor is.
            let guide = match Quantity::ALL.get(index) {
                Some(Quantity::Life) => Quantity::FatigueSafety as usize,
                Some(Quantity::Damage) => Quantity::DamageSafety as usize,
                _ => index,
            };
            for sign in [-1.0, 1.0] {
                let mut summit = star.summit(guide, sign);
                probe.sharpen(&mut summit, guide, sign)?;
                if !places.contains(&summit) {
                    places.push(summit);
                }
            }
        }
        for place in places {
            self.include(&probe.at(&place)?);
        }
        Ok(star)
    }

    /// Finds the yield, and for [`Depth::All`] the statistics, from the study's Sobol points.
    fn sample(
        &mut self,
        probe: &Probe,
        spec: &Tolerances,
        star: Option<&Star>,
        mut tests: Vec<(usize, Limits)>,
        depth: Depth,
    ) -> Result<(), Rejection> {
        let (life, safety) = (Quantity::Life as usize, Quantity::FatigueSafety as usize);
        let mut tracked: Vec<usize> = match depth {
            Depth::All => (0..self.values).filter(|index| self.least[*index].is_finite()).collect(),
            Depth::Required => Vec::new(),
        };
        let surface = match (probe.model, star) {
            (Model::Fe(_) | Model::Plastic(_), Some(star)) => {
                // A capped life is no quadratic. Within the fatigue data, the safety factor at the
                // required life says the same and is smooth.
                let damage = Quantity::Damage as usize;
                tracked.retain(|index| ![life, damage].contains(index));
                for test in tests
                    .iter_mut()
                    .filter(|test| test.0 == damage && test.1.max == probe.study.most_damage)
                {
                    *test = (Quantity::DamageSafety as usize, Limits::new(1.0, f64::INFINITY));
                }
                for test in tests.iter_mut().filter(|test| test.0 == life) {
                    if self.most[life] < test.1.min {
                        test.1.min = f64::INFINITY;
                    } else if probe.study.cycles == Some(test.1.min)
                        && test.1.min >= STATIC_CYCLES
                        && test.1.max.is_infinite()
                    {
                        *test = (safety, Limits::new(1.0, f64::INFINITY));
                    }
                }
                let indices = tracked.iter().copied().chain(tests.iter().map(|test| test.0));
                Some(Surface::fit(|offsets| probe.at(offsets), star, indices)?)
            }
            _ => None,
        };
        let mut columns = vec![Vec::new(); tracked.len()];
        let mut point = self.least.clone();
        let mut good = 0;
        for offsets in spec.samples.iter() {
            match &surface {
                Some(surface) => surface.evaluate(offsets, &mut point),
                // A sample that is no possible spring is a part that fails.
                None => match probe.at(offsets) {
                    Ok(values) => point = values,
                    Err(_) => continue,
                },
            }
            good += usize::from(tests.iter().all(|(index, limits)| limits.admit(point[*index])));
            for (column, index) in columns.iter_mut().zip(&tracked) {
                column.push(point[*index]);
            }
        }
        self.yielded = Some(good as f64 / spec.samples.len() as f64);
        if depth == Depth::All {
            self.statistics = vec![None; self.values];
            for (column, index) in columns.iter_mut().zip(tracked) {
                self.statistics[index] = study::statistics(column, TAIL);
            }
        }
        Ok(())
    }

    /// One row for each quantity: its bands, and the inputs that cause them, greatest first.
    pub(crate) fn bands(&self, study: &Study, nominal: &Values) -> Vec<Band> {
        let band = |(index, (name, dimension)): (usize, (std::borrow::Cow<str>, Dimension))| {
            let nominal = nominal.get(index).filter(|_| index != Quantity::Yield as usize)?;
            let total: f64 = self.swings.iter().map(|(_, swing)| swing[index].powi(2)).sum();
            let significant = total.sqrt() > 1e-9 * nominal.abs();
            let share =
                |(input, swing): &(String, Vec<f64>)| (input.clone(), swing[index].powi(2) / total);
            let mut shares: Vec<_> =
                self.swings.iter().filter(|_| significant).map(share).collect();
            shares.sort_by(|a, b| b.1.total_cmp(&a.1));
            let worst_case = self.extremes(Locator::Value(index))?;
            Some(Band {
                name: name.into_owned(),
                dimension,
                nominal,
                worst_case,
                statistics: *self.statistics.get(index)?,
                shares,
            })
        };
        study.value_names().enumerate().filter(|_| self.broken.is_none()).filter_map(band).collect()
    }
}

/// The scatter of one quantity.
#[derive(Debug, Clone, PartialEq)]
pub struct Band {
    /// The quantity.
    pub name: String,
    /// What it measures.
    pub dimension: Dimension,
    /// Its value as drawn.
    pub nominal: f64,
    /// The least and greatest value within the tolerances.
    pub worst_case: [f64; 2],
    /// Mean, standard deviation, and the values that hold 99.73% of parts between them.
    pub statistics: Option<[f64; 4]>,
    /// Each input's share of the variance, greatest first.
    pub shares: Vec<(String, f64)>,
}
