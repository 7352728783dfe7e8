//! How far a design passes each of its limits, and each objective of the picked row.
//!
//! An excess is the logarithm of a ratio, since a spring's results are nearly powers of its dimensions.

use sprung_analytic::fatigue::STATIC_CYCLES;
use sprung_springs::design::{Design, Limits, Measure, Objective, Quantity, Requirement, Values};

use crate::evaluate::{self, Assessment, Steering};

use crate::study::Study;

/// Below this ratio the logarithm gives way to its tangent, so that a value may pass zero.
const LEAST_RATIO: f64 = 0.2;
/// The fewest rejects that count, as a share of the parts.
const FEWEST_REJECTS: f64 = 1e-4;

/// How far `value` lies above `limit`.
fn excess(value: f64, limit: f64) -> f64 {
    let ratio = value / limit;
    match limit {
        0.0 => value,
        _ if ratio >= LEAST_RATIO => limit.signum() * libm::log(ratio),
        _ => limit.signum() * (libm::log(LEAST_RATIO) + ratio / LEAST_RATIO - 1.0),
    }
}

/// The share by which a cost has fallen from `from`, at this excess over it.
pub(super) fn gain(excess: f64, from: f64) -> f64 {
    let (own, knee) = (from.signum() * excess, libm::log(LEAST_RATIO));
    let ratio = if own >= knee { libm::exp(own) } else { LEAST_RATIO * (1.0 + own - knee) };
    from.signum() * (1.0 - ratio)
}

/// The quantities of which a measure is the greatest in this row, if any. They are smooth where it has a kink.
fn parts(measure: &Measure, row: &Assessment) -> Vec<Quantity> {
    let all = Quantity::named(&measure.name).map_or(&[][..], Quantity::parts);
    let known = all.iter().copied().filter(|part| row.judged.values.known(*part).is_some());
    let is_whole = known
        .clone()
        .any(|part| row.judged.values.known(part) == measure.of(&row.design, &row.judged.values));
    known.filter(|_| is_whole).collect()
}

/// A value for each part, of which the greatest is `whole`; or `whole` alone if there are no parts.
fn split(whole: f64, parts: &[Quantity], values: &Values) -> Option<Vec<f64>> {
    let own: Vec<_> = parts.iter().map(|part| values.known(*part)).collect::<Option<_>>()?;
    Some(match own.iter().copied().reduce(f64::max) {
        Some(greatest) => own.iter().map(|part| part - greatest + whole).collect(),
        None => vec![whole],
    })
}

/// Judges designs as the search that found the picked row did.
pub(super) struct Judge<'a> {
    pub picked: &'a Assessment,
    /// The picked row's, with the sign that makes less better.
    pub costs: Vec<f64>,
    steering: Option<&'a Steering>,
    /// By objective, as [`parts`] gives them.
    parts: Vec<Vec<Quantity>>,
    /// Whether a required life is steered by its safety factor too, which has no cap.
    by_safety: bool,
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        study: &Study,
        picked: &'a Assessment,
        steering: Option<&'a Steering>,
    ) -> Option<Self> {
        let (design, values) = (&picked.design, &picked.judged.values);
        let of_aim =
            |aim: &Objective| if aim.maximise { Vec::new() } else { parts(&aim.measure, picked) };
        Some(Self {
            picked,
            costs: study
                .objectives
                .iter()
                .map(|aim| aim.cost(design, values))
                .collect::<Option<_>>()?,
            steering,
            parts: study.objectives.iter().map(of_aim).collect(),
            by_safety: study.cycles.is_some_and(|cycles| cycles >= STATIC_CYCLES)
                && values.known(Quantity::FatigueSafety).is_some_and(|safety| safety >= 1.0),
        })
    }

    /// The places of the excesses of which an objective's is the greatest.
    pub(super) fn places(&self, objective: usize) -> Vec<usize> {
        let count = |parts: &Vec<Quantity>| parts.len().max(1);
        let first: usize = self.parts[..objective].iter().map(count).sum();
        (first..first + count(&self.parts[objective])).collect()
    }

    /// Those of the objectives, and then those of the limits.
    pub(super) fn excesses(&self, study: &Study, design: &Design) -> Option<Vec<f64>> {
        let applying =
            study.constraints.iter().filter(|own| own.measure.applies_to(design.candidate));
        let (sound, kept): (Vec<Requirement>, Vec<_>) =
            applying.cloned().partition(|own| own.measure.limit().is_some());
        let model = study.model(design.candidate, study.search.fidelity);
        let (judged, mut kept) = match self.steering {
            Some(steering) => steering.judge(study, design, model, &kept).ok()?,
            None => (evaluate::judge(study, design, model, &kept).ok()?, kept),
        };
        let life = kept.iter().find(|own| self.by_safety && own.measure.is(Quantity::Life));
        kept.extend(life.map(Requirement::as_safety));

        let mut all = Vec::new();
        for ((aim, parts), picked) in study.objectives.iter().zip(&self.parts).zip(&self.costs) {
            let costs = split(aim.cost(design, &judged.values)?, parts, &judged.values)?;
            // The picked row is no worse than itself, whatever a solver's last digits.
            all.extend(costs.into_iter().map(|cost| excess(cost, *picked) - 1e-7));
        }
        for own in kept.iter().chain(&sound) {
            let ([low, high], Limits { min, max, .. }) = (judged.span(design, own)?, own.limits);
            let below = match own.measure.is(Quantity::Yield) {
                true => excess(1.0 + FEWEST_REJECTS - low, 1.0 + FEWEST_REJECTS - min),
                false => excess(-low, -min),
            };
            all.extend(min.is_finite().then_some(below - Limits::ROUNDING));
            // A miss in force, as a share of that force, is straight as it is.
            let is_miss =
                own.measure.is(Quantity::Flatness) || own.measure.is(Quantity::CurveError);
            let above =
                |high: f64| if is_miss { high - max } else { excess(high, max) } - Limits::ROUNDING;
            if max.is_finite() {
                all.extend(
                    split(high, &parts(&own.measure, self.picked), &judged.values)?
                        .into_iter()
                        .map(above),
                );
            }
        }
        (judged.stable && all.iter().all(|own| own.is_finite())).then_some(all)
    }
}
