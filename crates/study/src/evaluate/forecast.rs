//! The presetting that a design needs, and a quick forecast of the part that comes of it.

use sprung_analytic::disc::forming::Forming;
use sprung_springs::design::{Audit, Design, Limit, Quantity, Values};
use sprung_springs::springs::plastic::{self, Depth, Run, Shape, Softened};
use sprung_springs::springs::{Case, Extent, Model, Rejection, Response};

use super::installation::Installed;
use super::{quantities, response};
use crate::study::{By, Study};

/// The usage of `forming` and the softening below which pressing a disc flat costs next to nothing.
const CHEAP: (f64, f64) = (0.9, 0.005);

/// Beyond this usage of `forming` there is no part to forecast.
const HOPELESS: f64 = 1.1;

/// A softening below this is left to the room that any part that yields keeps.
const SLIGHT: f64 = 0.001;

/// One design that can yield, with its values as drawn.
#[derive(Clone, Copy)]
pub(super) struct Drawn<'a> {
    pub study: &'a Study,
    pub design: &'a Design,
    pub values: &'a Values,
    pub extent: Extent,
    pub runs: &'a [Run<'a>],
}

/// What the quick estimate expects of the part as delivered.
pub(crate) struct Forecast {
    pub forming: Forming,
    /// The drawn values, moved as far as the formula's move. `None` if they do not.
    pub values: Option<Values>,
    /// How much more of each soundness limit it uses.
    pub usage: [f64; Limit::ALL.len()],
}

/// The parts of a design, if it has a plastic model.
pub(super) fn runs<'a>(study: &'a Study, design: &'a Design) -> Option<Vec<Run<'a>>> {
    study.candidates[design.candidate]
        .spring
        .yielding()?
        .runs(study.case(design, Model::Formula))
        .ok()
}

impl<'a> Drawn<'a> {
    pub(super) fn case(self) -> Case<'a> {
        self.study.case(self.design, Model::Formula)
    }

    fn installed(self) -> Installed<'a> {
        Installed { candidate: &self.study.candidates[self.design.candidate], design: self.design }
    }

    /// The presetting that the study or the standard lays down.
    pub(super) fn stated(self) -> Option<Depth> {
        let preload = self.values[Quantity::DeflectionPreload];
        let is_stock = self.case().material.material.is_spring_steel()
            && self.runs.iter().all(|run| run.is_standard);
        self.installed()
            .preset_depth(preload, self.extent)
            .ok()?
            .or(is_stock.then_some(Depth::Flat))
    }

    /// The deflection to which the duty needs it preset.
    pub(super) fn needed(self) -> f64 {
        let drawn = self.installed().deepest(self.values, self.extent);
        let is_loaded = self.installed().candidate.positions().any(|(at, _)| at.by == By::Force);
        // A softer part goes further under the same load.
        let softened = is_loaded.then(|| self.forecast(Depth::Deflection(drawn))?.values).flatten();
        softened.map_or(drawn, |values| drawn.max(self.installed().deepest(&values, self.extent)))
    }

    /// Whether its duty asks more than any presetting can give, by the limit on stress.
    pub(super) fn is_overstressed(self, audit: &Audit) -> bool {
        self.installed().candidate.preset.is_none() && audit.usage(Limit::Overstress) > 1.0
    }

    pub(super) fn is_disc(self) -> bool {
        matches!(self.runs[0].shape, Shape::Disc(_))
    }

    /// Whether it is a disc whose duty ends before flat.
    pub(super) fn could_be_flat(self, needed: f64) -> bool {
        self.is_disc() && needed <= self.extent.free_height - self.extent.solid_height
    }

    /// The presetting that a search keeps room for: flat where that costs next to nothing, and else what is `needed`.
    pub(super) fn aimed_at(self, needed: f64) -> Option<(Depth, Forming)> {
        let flat = self.could_be_flat(needed).then(|| self.estimate(Depth::Flat)).flatten();
        match flat.filter(|flat| flat.usage < CHEAP.0 && flat.softening < CHEAP.1) {
            Some(flat) => Some((Depth::Flat, flat)),
            None => Some((Depth::Deflection(needed), self.estimate(Depth::Deflection(needed))?)),
        }
    }

    pub(super) fn estimate(self, depth: Depth) -> Option<Forming> {
        plastic::estimate(self.runs, self.case(), self.values, depth)
    }

    pub(super) fn forecast(self, depth: Depth) -> Option<Forecast> {
        self.estimate(depth).map(|forming| self.forecast_of(forming))
    }

    pub(super) fn forecast_of(self, forming: Forming) -> Forecast {
        let Self { study, design, .. } = self;
        let mut forecast = Forecast { forming, values: None, usage: Default::default() };
        if forming.softening.abs() < SLIGHT
            || forming.usage > HOPELESS
            || !self.installed().candidate.spring.features().has_formula
        {
            return forecast;
        }
        let solve = |softening: f64| {
            let build = |case| -> Result<Box<dyn Response>, Rejection> {
                Ok(Box::new(Softened::new(response::respond_to(study, case)?, softening)?))
            };
            quantities::solve_built(study, design, build(self.case())?, &|celsius| {
                build(self.case().at(celsius))
            })
        };
        match (solve(0.0), solve(forming.softening)) {
            (Ok(before), Ok(after)) => {
                let mut values = self.values.clone();
                for (index, own) in self.values.as_slice().iter().enumerate() {
                    let change = after.values.get(index).zip(before.values.get(index));
                    values.set_index(
                        index,
                        own + change.map_or(0.0, |(after, before)| after - before),
                    );
                }
                // The estimate is not shaken: a mass swings as far from where it now rests.
                let sunk =
                    values[Quantity::DeflectionPreload] - self.values[Quantity::DeflectionPreload];
                values.set(Quantity::DeflectionShaken, values[Quantity::DeflectionShaken] + sunk);
                forecast.values = Some(values);
                forecast.usage = Limit::ALL
                    .map(|limit| (after.audit.usage(limit) - before.audit.usage(limit)).max(0.0));
            }
            // It no longer reaches a force of its duty.
            (Ok(_), Err(_)) => forecast.usage[Limit::Travel as usize] = 1.0,
            (Err(_), _) => {}
        }
        forecast
    }
}

/// Holds the quick estimate of forming against its limit. `doubt` multiplies its usage.
pub(super) fn audit(forming: Forming, doubt: f64, audit: &mut Audit) {
    audit.at_most(Limit::Forming, doubt * forming.usage, 1.0, |usage, _| {
        format!("By a quick estimate, no forming height gives this part: after presetting it springs back by {:.0}% of what its drawn height needs.", 100.0 / usage)
    });
}
