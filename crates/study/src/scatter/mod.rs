//! Manufacturing scatter: what tolerances on the inputs do to each quantity.

mod sampling;
mod spec;
mod surface;

pub(crate) use spec::{SETTINGS, SIDES, Tolerance, Tolerances};

use crate::input::Dimension;
use crate::inputs::Design;
use crate::quantity::{Quantity, Values};
use crate::requirement::{Limits, Locator, Requirement};
use crate::springs::{Fault, Model};
use crate::study::Study;
use surface::Surface;

/// Up to this many tolerances, a report visits every corner.
const ALL_CORNERS: usize = 6;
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
#[derive(Debug, Clone)]
pub(crate) struct Scatter {
    pub yielded: Option<f64>,
    values: usize,
    least: Vec<f64>,
    most: Vec<f64>,
    /// Mean, standard deviation, and the two tails; for [`Depth::All`].
    statistics: Vec<Option<[f64; 4]>>,
    /// For each tolerance, its name and the change across its band.
    swings: Vec<(String, Vec<f64>)>,
}

/// Evaluates a design anywhere in its tolerances, each of which runs from -1 to 1.
struct Probe<'a> {
    study: &'a Study,
    design: &'a Design,
    model: Model,
    tolerances: Vec<Tolerance>,
}

impl Probe<'_> {
    /// The values at `offsets`, followed by the inputs there.
    fn at(&self, offsets: &[f64]) -> Result<Vec<f64>, Fault> {
        let mut design = self.design.clone();
        for (tolerance, offset) in self.tolerances.iter().zip(offsets) {
            tolerance.shift(&mut design, *offset);
        }
        let inputs = &self.study.candidates[design.candidate].inputs;
        for slot in self.tolerances.iter().flat_map(|tolerance| tolerance.slots()) {
            design[slot] = inputs[slot].domain.clamp(design[slot]);
        }
        Ok([self.study.evaluate(&design, self.model)?.as_slice(), &design.values].concat())
    }

    /// The two ends of each tolerance, with the others in the middle of theirs.
    fn ends(&self) -> Result<Vec<[Vec<f64>; 2]>, Fault> {
        let count = self.tolerances.len();
        let end = |axis: usize, side: f64| {
            self.at(&(0..count)
                .map(|other| if other == axis { side } else { 0.0 })
                .collect::<Vec<_>>())
        };
        (0..count).map(|axis| Ok([end(axis, -1.0)?, end(axis, 1.0)?])).collect()
    }
}

impl Study {
    /// The scatter of a design whose nominal values are known, if it has tolerances.
    pub(crate) fn scatter(
        &self,
        design: &Design,
        model: Model,
        nominal: &Values,
        requirements: &[Requirement],
        depth: Depth,
    ) -> Result<Option<Scatter>, Fault> {
        let candidate = &self.candidates[design.candidate];
        let Some(spec) = &candidate.tolerances else { return Ok(None) };
        let probe =
            Probe { study: self, design, model, tolerances: spec.resolve(candidate, design)? };
        let start = [nominal.as_slice(), &design.values].concat();
        let values = nominal.as_slice().len();
        let mut scatter = Scatter {
            yielded: None,
            values,
            least: start.clone(),
            most: start,
            statistics: Vec::new(),
            swings: Vec::new(),
        };
        let index = |requirement: &Requirement| {
            requirement.measure.locators[design.candidate].map(|locator| index_of(locator, values))
        };

        let ends = probe.ends()?;
        for (tolerance, [low, high]) in probe.tolerances.iter().zip(&ends) {
            scatter.include(low);
            scatter.include(high);
            scatter.swings.push((
                tolerance.name.clone(),
                high.iter().zip(low).map(|(high, low)| high - low).collect(),
            ));
        }
        let wanted: Vec<_> = match depth {
            Depth::All => (0..scatter.least.len()).collect(),
            Depth::Required => requirements
                .iter()
                .filter(|requirement| requirement.worst_case)
                .filter_map(index)
                .collect(),
        };
        for corner in scatter.corners(&wanted, depth) {
            scatter.include(&probe.at(&corner)?);
        }

        let asks_yield = |requirement: &Requirement| requirement.measure.is(Quantity::Yield);
        let sampled = requirements.iter().any(asks_yield)
            || self.objectives.iter().any(|objective| objective.measure.is(Quantity::Yield));
        if depth == Depth::All || sampled {
            let tests: Vec<_> = requirements
                .iter()
                .filter(|requirement| !asks_yield(requirement))
                .filter_map(|requirement| Some((index(requirement)?, requirement.limits)))
                .collect();
            scatter.sample(&probe, spec, &ends, tests, depth)?;
        }
        Ok(Some(scatter))
    }
}

fn index_of(locator: Locator, values: usize) -> usize {
    match locator {
        Locator::Value(index) => index,
        Locator::Input(slot) => values + slot.0,
    }
}

impl Scatter {
    /// The least and greatest value within the tolerances.
    pub(crate) fn extremes(&self, locator: Locator) -> Option<[f64; 2]> {
        let index = index_of(locator, self.values);
        Some([self.least[index], self.most[index]])
            .filter(|ends| ends.iter().all(|end| end.is_finite()))
    }

    fn include(&mut self, point: &[f64]) {
        for ((least, most), value) in self.least.iter_mut().zip(&mut self.most).zip(point) {
            (*least, *most) = (least.min(*value), most.max(*value));
        }
    }

    /// The corners to visit: all of them, or the two that each wanted value's slopes point to.
    fn corners(&self, wanted: &[usize], depth: Depth) -> Vec<Vec<f64>> {
        let count = self.swings.len();
        let all = (1_u64 << count) - 1;
        let mut masks: Vec<u64> = if depth == Depth::All && count <= ALL_CORNERS {
            (0..=all).collect()
        } else {
            // A capped life has no slopes of its own, and is worst where its safety factor is.
            let guide = |index: usize| {
                if index == Quantity::Life as usize {
                    Quantity::FatigueSafety as usize
                } else {
                    index
                }
            };
            let rising = |index: usize| {
                self.swings
                    .iter()
                    .enumerate()
                    .map(|(axis, (_, swing))| u64::from(swing[guide(index)] > 0.0) << axis)
                    .sum::<u64>()
            };
            wanted.iter().flat_map(|index| [rising(*index), all ^ rising(*index)]).collect()
        };
        masks.sort_unstable();
        masks.dedup();
        let corner = |mask: u64| {
            (0..count).map(|axis| if mask >> axis & 1 == 1 { 1.0 } else { -1.0 }).collect()
        };
        masks.into_iter().map(corner).collect()
    }

    /// Finds the yield, and for [`Depth::All`] the statistics, from the study's Sobol points.
    fn sample(
        &mut self,
        probe: &Probe,
        spec: &Tolerances,
        ends: &[[Vec<f64>; 2]],
        mut tests: Vec<(usize, Limits)>,
        depth: Depth,
    ) -> Result<(), Fault> {
        let (life, safety) = (Quantity::Life as usize, Quantity::FatigueSafety as usize);
        let mut tracked: Vec<usize> = match depth {
            Depth::All => (0..self.values).filter(|index| self.least[*index].is_finite()).collect(),
            Depth::Required => Vec::new(),
        };
        let surface = match probe.model {
            Model::Fe(_) => {
                // A capped life is no quadratic; the safety factor at the required life is smooth.
                tracked.retain(|index| *index != life);
                for test in tests.iter_mut().filter(|test| test.0 == life && test.1.min.is_finite())
                {
                    if probe.study.cycles == Some(test.1.min) && self.least[safety].is_finite() {
                        *test = (safety, Limits { min: 1.0, max: f64::INFINITY });
                    }
                }
                let indices = tracked.iter().copied().chain(tests.iter().map(|test| test.0));
                Some(Surface::fit(|offsets| probe.at(offsets), ends, indices)?)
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
                self.statistics[index] = sampling::statistics(column, TAIL);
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
        study.value_names().enumerate().filter_map(band).collect()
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
