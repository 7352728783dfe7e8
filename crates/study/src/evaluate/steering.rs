//! The limits that a search holds each design to, so that its rows will be verified.
//!
//! They follow from the design's own allowances and its forecast, corrected by what full solves of
//! a few designs have found.

use sprung_springs::design::{Design, Limit, Requirement};
use sprung_springs::springs::{Extent, Model, Rejection};

use super::assessment::Assessment;
use super::forecast::{self, Drawn, Forecast};
use super::guard::{self, Guard, Room};
use super::model_error::Needed;
use super::scatter;
use super::verdicts::{self, Judged};
use crate::study::{Fidelity, Study};

/// Designs between those that were measured may need somewhat more.
const HEADROOM: f64 = 1.1;
/// A part that yields may move either way from its forecast: by this share, and more with its strain.
const LEAST_MOVE: f64 = 0.002;
/// The forecast of a limit's usage is rough, and no allowance covers it.
const USAGE_DOUBT: f64 = 1.5;
/// The share of the room for presetting that a bolder search keeps.
const BOLD: f64 = 0.85;

/// What a search has learnt of one guard.
#[derive(Debug, Clone, Copy)]
struct Learnt {
    mesh: Option<f64>,
    /// What multiplies the forecast room at each side.
    preset: [f64; 2],
}

/// What a search of one candidate knows of its errors.
#[derive(Debug, Clone)]
pub(crate) struct Steering {
    learnt: Vec<Learnt>,
    /// What multiplies the forecast usage of `forming`.
    forming_doubt: f64,
    usage_doubt: f64,
    /// Whether to keep room for the model's error, or only for presetting.
    with_error: bool,
}

/// The forecast for the presetting that a search keeps room for.
fn forecast(
    study: &Study,
    design: &Design,
    Judged { values, audit, .. }: &Judged,
    extent: Extent,
) -> Option<Forecast> {
    let runs =
        forecast::runs(study, design).filter(|_| study.judges_as_delivered(design.candidate))?;
    let drawn = Drawn { study, design, values, extent, runs: &runs };
    match drawn.stated() {
        None if study.asks_for_set(design.candidate) => None,
        None => drawn
            .aimed_at(drawn.needed())
            .map(|(_, forming)| drawn.forecast_of(forming))
            .filter(|own| own.forming.usage <= 1.0 || !drawn.is_overstressed(audit)),
        stated => drawn.forecast(stated?),
    }
    // The values of a plastic solve have lost their force already.
    .map(|own| {
        if values.is_plastic {
            Forecast { values: None, usage: Default::default(), ..own }
        } else {
            own
        }
    })
}

fn expected(
    guard: &Guard,
    design: &Design,
    judged: &Judged,
    forecast: Option<&Forecast>,
) -> [f64; 2] {
    let Some(Forecast { forming, values, .. }) = forecast.filter(|own| own.forming.strain > 0.0)
    else {
        return [0.0; 2];
    };
    let moved = values.as_ref().map(|values| guard.preset(design, judged, values, forming.strain));
    moved.unwrap_or_default().map(|amount| {
        amount + guard.amount(LEAST_MOVE + forming.strain / 4.0, design, &judged.values)
    })
}

impl Steering {
    /// `None` where there is nothing to steer: by formula, without variables, or under rules that keep no room.
    pub(crate) fn of(study: &Study, candidate: usize, with_error: bool) -> Option<Self> {
        let own = &study.candidates[candidate];
        let is_steered = study.source.rules().enforces_soundness
            && own.fidelity(study.search.fidelity) != Fidelity::Formula
            && !own.inputs.varied.is_empty();
        let usual = |guard: &Guard| Learnt { mesh: guard.usual_mesh, preset: [1.0; 2] };
        let learnt =
            || guard::guards(study, &own.inputs.middle(candidate)).iter().map(usual).collect();
        is_steered.then(|| Self {
            learnt: learnt(),
            forming_doubt: 1.0,
            usage_doubt: USAGE_DOUBT,
            with_error,
        })
    }

    /// With the room for presetting that the luckier designs need. What it finds must be solved in full.
    pub(crate) fn bolder(&self) -> Self {
        let less = |own: &Learnt| Learnt { preset: own.preset.map(|ratio| BOLD * ratio), ..*own };
        Self { learnt: self.learnt.iter().map(less).collect(), usage_doubt: 1.0, ..*self }
    }

    /// Judges a design, and gives `requirements` with the limits that this design must keep to.
    pub(crate) fn judge(
        &self,
        study: &Study,
        design: &Design,
        model: Model,
        requirements: &[Requirement],
    ) -> Result<(Judged, Vec<Requirement>), Rejection> {
        let (mut judged, extent) = verdicts::as_drawn(study, design, model, requirements)?;
        let forecast = forecast(study, design, &judged, extent);
        // Where no design has room, a stated preset is judged on the preset part alone.
        let is_shifted = !self.with_error && study.candidates[design.candidate].preset.is_some();
        let shifted = forecast.as_ref().and_then(|own| own.values.as_ref()).filter(|_| is_shifted);
        let guards = guard::guards(study, design);
        let room = |(guard, learnt): (&Guard, &Learnt)| {
            let [lower, upper] = expected(guard, design, &judged, forecast.as_ref());
            let shift = shifted
                .map_or(0.0, |values| judged.shift(design, &guard.requirement.measure, values));
            Room {
                allowance: guard.allowance(learnt.mesh.filter(|_| self.with_error), &judged.values),
                preset: [
                    lower * learnt.preset[0] - shift.max(0.0),
                    upper * learnt.preset[1] + shift.min(0.0),
                ],
            }
        };
        let mut narrowed = requirements.to_vec();
        let rooms: Vec<_> = guards.iter().zip(&self.learnt).map(room).collect();
        Guard::narrow(&guards, &rooms, &mut narrowed);
        if let Some(Forecast { forming, usage, .. }) = forecast {
            Limit::ALL
                .into_iter()
                .zip(usage)
                .for_each(|(limit, more)| judged.audit.raise(limit, self.usage_doubt * more));
            forecast::audit(forming, self.forming_doubt, &mut judged.audit);
        }
        let judged = verdicts::within_tolerances(
            study,
            judged,
            design,
            model,
            &narrowed,
            scatter::Depth::Required,
        )?;
        Ok((judged, narrowed))
    }

    /// Takes the most that these rows were found to need.
    pub(crate) fn learn(&mut self, study: &Study, measured: &[(&Assessment, Vec<Needed>)]) {
        let mut most: Vec<(Option<f64>, [Option<f64>; 2])> =
            vec![Default::default(); self.learnt.len()];
        let raise = |most: &mut Option<f64>, value: f64| {
            *most = Some(most.map_or(value, |most| most.max(value)))
        };
        for (row, needed) in measured {
            let forecast = forecast(study, &row.design, &row.judged, row.extent);
            if let Some(forecast) =
                forecast.as_ref().filter(|_| row.judged.audit.usage(Limit::Forming) > 1.0)
            {
                self.forming_doubt = self.forming_doubt.max(1.02 / forecast.forming.usage.max(0.5));
            }
            // A disc that bears more presetting than the search aimed at says nothing of its forecast.
            let is_aimed_at = row
                .delivery
                .as_ref()
                .is_some_and(|own| own.values.is_some() && !own.is_beyond_need);
            for ((guard, needed), (mesh, ratios)) in
                guard::guards(study, &row.design).iter().zip(needed).zip(&mut most)
            {
                needed.mesh.into_iter().for_each(|error| raise(mesh, error));
                let expected = expected(guard, &row.design, &row.judged, forecast.as_ref());
                for side in (0..2).filter(|side| is_aimed_at && expected[*side] > 0.0) {
                    raise(&mut ratios[side], needed.room.preset[side] / expected[side]);
                }
            }
        }
        for (learnt, (mesh, ratios)) in self.learnt.iter_mut().zip(most) {
            learnt.mesh = mesh.map(|most| HEADROOM * most).or(learnt.mesh);
            learnt.preset =
                [0, 1].map(|side| ratios[side].map_or(learnt.preset[side], |most| HEADROOM * most));
        }
    }
}
