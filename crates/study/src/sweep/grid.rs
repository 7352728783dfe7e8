//! Numbers every design of a study, and divides them among shards.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use sprung_input::parse::{InputError, Problem};
use sprung_opt::Variable;
use sprung_springs::design::{Design, Inputs};

use crate::error::Error;
use crate::study::Study;

/// Most designs in one sweep. Their table would take some hundreds of gigabytes.
const MOST_DESIGNS: u64 = 1_000_000_000;

/// One of the equal, consecutive parts of a sweep.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    /// Counted from 1.
    pub(crate) index: u64,
    pub(crate) count: u64,
}

impl Shard {
    /// A sweep that is not divided.
    pub const WHOLE: Self = Self { index: 1, count: 1 };
    /// Most shards of one sweep.
    pub const MOST: u64 = 100_000;

    /// The name of the folder that it goes to by default.
    pub fn folder(self) -> String {
        format!("shard-{}-of-{}", self.index, self.count)
    }

    pub(crate) fn exists(self) -> bool {
        (1..=self.count).contains(&self.index) && self.count <= Self::MOST
    }

    /// Its designs, out of so many.
    pub(crate) fn range(self, total: u64) -> Range<u64> {
        total * (self.index - 1) / self.count..total * self.index / self.count
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |text: &str| text.trim().parse().ok();
        let shard = text
            .split_once('/')
            .and_then(|(index, count)| Some(Self { index: number(index)?, count: number(count)? }));
        shard.filter(|shard| shard.exists()).ok_or_else(|| {
            format!("give I/N, such as 2/8, with I from 1 to N and N at most {}", Self::MOST)
        })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

/// A study's designs in their fixed order: by candidate, with the last variable changing fastest.
pub(super) struct Grid<'a> {
    pub study: &'a Study,
    /// The number of each candidate's first design, then the total.
    starts: Vec<u64>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(study: &'a Study) -> Result<Self, Error> {
        let all = || study.candidates.iter().map(|candidate| &candidate.inputs);
        let mut stepless: Vec<Problem> = Vec::new();
        // Candidates can share a working point, and so a problem.
        for problem in all().flat_map(stepless_ranges) {
            if !stepless.contains(&problem) {
                stepless.push(problem);
            }
        }
        if !stepless.is_empty() {
            return Err(InputError::new(stepless).into());
        }
        let mut starts = vec![0];
        let mut total = 0_u64;
        for inputs in all() {
            total = total.saturating_add(inputs.combinations().unwrap_or(u64::MAX));
            starts.push(total);
        }
        if total > MOST_DESIGNS {
            return Err(too_large(study).into());
        }
        Ok(Self { study, starts })
    }

    pub(super) fn total(&self) -> u64 {
        self.starts[self.starts.len() - 1]
    }

    /// The candidate of a design, and the number at which its designs end.
    pub(super) fn candidate(&self, number: u64) -> (usize, u64) {
        let next = self.starts.partition_point(|start| *start <= number);
        (next - 1, self.starts[next])
    }

    /// Consecutive designs of one candidate, each with its number.
    pub(super) fn designs(&self, numbers: Range<u64>) -> impl Iterator<Item = (u64, Design)> {
        let (candidate, _) = self.candidate(numbers.start);
        let inputs = &self.study.candidates[candidate].inputs;
        let mut digits = vec![u64::MAX; inputs.variables.len()];
        let mut x = vec![f64::NAN; digits.len()];
        numbers.map(move |number| {
            let mut rest = number - self.starts[candidate];
            for (place, variable) in inputs.variables.iter().enumerate().rev() {
                let count = variable.count().unwrap_or(1);
                // As on an odometer, nothing turns beyond the first digit that stays.
                if digits[place] == rest % count {
                    break;
                }
                digits[place] = rest % count;
                x[place] = variable.value(digits[place]);
                rest /= count;
            }
            (number, inputs.design(candidate, &x))
        })
    }

    pub(super) fn design(&self, number: u64) -> Design {
        self.designs(number..number + 1).next().expect("the range holds one number").1
    }
}

fn stepless_ranges(inputs: &Inputs) -> impl Iterator<Item = Problem> {
    inputs.variables.iter().zip(&inputs.varied).filter_map(|(variable, slot)| {
        let Variable::Continuous { min, max, .. } = variable else { return None };
        let step = format!("{:.0e}", (max - min) / 10.0).parse().unwrap_or(1.0);
        let mut problem = inputs[*slot].place.clone().suggest(format!(
            "add one, such as `step: {step}`, or list the values; `sprung run` needs neither"
        ));
        problem.cause = "a sweep needs a `step` in every range".into();
        Some(problem)
    })
}

/// Points at the variable with the most values.
fn too_large(study: &Study) -> Problem {
    let all = || study.candidates.iter().map(|candidate| &candidate.inputs);
    let count = |variable: &Variable| variable.count().unwrap_or(1);
    let size = |inputs: &Inputs| -> f64 {
        inputs.variables.iter().map(|variable| count(variable) as f64).product()
    };
    let variables = all().flat_map(|inputs| {
        let places = inputs.varied.iter().map(move |slot| &inputs[*slot].place);
        inputs.variables.iter().map(count).zip(places)
    });
    let (most, place) =
        variables.max_by_key(|(count, _)| *count).expect("so many designs need a variable");
    let mut problem = place.clone().suggest("use larger steps, or search with `sprung run`");
    problem.cause = format!(
        "the sweep has {:.2e} designs, and the limit is {MOST_DESIGNS:e}; this variable has {most} values",
        all().map(size).sum::<f64>()
    );
    problem
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_cover_every_design_once() {
        for (total, count) in [(10, 3), (2, 7), (1, 1), (MOST_DESIGNS, Shard::MOST)] {
            let mut next = 0;
            for index in 1..=count {
                let range = Shard { index, count }.range(total);
                assert_eq!(range.start, next);
                assert!((range.end - range.start).abs_diff(total / count) <= 1);
                next = range.end;
            }
            assert_eq!(next, total);
        }
    }
}
