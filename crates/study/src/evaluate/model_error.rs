//! Whether a row holds as written: inside each limit by the error of its mesh, by the model's distance
//! from solid elements, and by what presetting does to it.

use sprung_springs::design::{Quantity, Requirement, Topic, Values};

use super::assessment::Assessment;
use super::guard::{self, Guard, Room};
use super::mesh_error;
use super::scatter::{self, Depth};
use crate::study::{Fidelity, Study};

/// What a row was found to need for one guard.
#[derive(Debug, Clone, Copy, Default)]
pub struct Needed {
    pub(crate) mesh: Option<f64>,
    pub(crate) room: Room,
}

/// Solves a row on a finer mesh, and says where it is nearer a limit than its errors. Gives what
/// each guard needs, if the mesh could be measured. `thorough` adds a second finer mesh where one is quick.
pub fn verify(study: &Study, row: &mut Assessment, thorough: bool) -> Option<Vec<Needed>> {
    if row.fidelity == Fidelity::Formula {
        return None;
    }
    let guards = guard::guards(study, &row.design);
    let is_slow = study.candidates[row.design.candidate].spring.features().refines_slowly
        || row.fidelity == Fidelity::Plastic;
    row.is_measured = guards.is_empty();
    if is_slow && !thorough && (guards.is_empty() || !study.holds_margins) {
        return None;
    }
    let (finer, mesh_error) =
        mesh_error::measure_mesh(study, row, if thorough && !is_slow { 2 } else { 1 })?;
    row.is_measured = true;
    let needed: Vec<_> =
        guards.iter().map(|guard| hold(study, guard, row, &finer, mesh_error)).collect();
    hold_yield(study, row, &guards, &needed.iter().map(|own| own.room).collect::<Vec<_>>());
    Some(needed)
}

/// Counts a required yield again, without the parts that are nearer a limit than its allowance,
/// and warns if that falls short.
fn hold_yield(study: &Study, row: &mut Assessment, guards: &[Guard], rooms: &[Room]) {
    let name = Quantity::Yield.name();
    let Some(verdict) = row.verdicts.iter_mut().find(|own| own.name == name && own.met) else {
        return;
    };
    let mut narrowed = study.requirements.clone();
    Guard::extend(study, guards, &mut narrowed);
    Guard::narrow(guards, rooms, &mut narrowed);
    let model = study.model(row.design.candidate, row.fidelity);
    let scatter =
        scatter::scatter(study, &row.design, model, &row.values, &narrowed, Depth::Required);
    let least = scatter.ok().flatten().and_then(|scatter| scatter.yielded).unwrap_or(0.0);
    verdict.allowance = (verdict.value - least).max(0.0);
    if !verdict.limits.admit(least) {
        row.notes.caution(
            Topic::ThinYield,
            format!(
                "The `yield` is {:.2}%, but as delivered and within the model's error it could be as low as {:.2}%.",
                100.0 * verdict.value,
                100.0 * least
            ),
        );
    }
}

/// Measures the room that one guard needs, and warns if the row is nearer its limit than that.
fn hold(
    study: &Study,
    guard: &Guard,
    row: &mut Assessment,
    finer: &Values,
    mesh_error: f64,
) -> Needed {
    let (Requirement { measure, limits, .. }, design, judged) =
        (&guard.requirement, &row.design, &row.judged);
    let (Some(_), Some([low, high])) =
        (measure.of(design, finer), judged.drawn_span(design, &guard.requirement))
    else {
        return Needed::default();
    };
    let mesh = guard.mesh_error(design, [&judged.values, finer], mesh_error);
    let delivered = row.delivery.as_ref().and_then(|delivery| delivery.values.as_ref());
    let preset = delivered
        .map_or([0.0; 2], |own| guard.preset(design, judged, own, own[Quantity::PlasticStrain]));
    let shift = delivered.map_or(0.0, |own| judged.shift(design, measure, own));
    let room = Room { allowance: guard.allowance(mesh, &judged.values), preset };

    // At each side: the value of the worse of the drawn and the delivered part, its room, and its error.
    let side = |drawn: f64, way: f64, limit: f64, more: f64| {
        let moved = (way * shift).max(0.0);
        (
            drawn + way * moved,
            way * (limit - drawn) - moved,
            room.allowance * guard.unit(drawn) + more - moved,
        )
    };
    let (lower, upper) =
        (side(low, -1.0, limits.min, preset[0]), side(high, 1.0, limits.max, preset[1]));
    let (value, left, error) = if lower.1 - lower.2 <= upper.1 - upper.2 { lower } else { upper };
    let name = &study.requirements[guard.serves].measure.name;
    let Some(verdict) = row.verdicts.iter_mut().find(|verdict| verdict.name == *name) else {
        return Needed { mesh, room };
    };
    if *name == measure.name {
        verdict.allowance = error;
    }
    if verdict.met && (left.max(0.0) < error || !limits.admit(value)) {
        let percent = |amount: f64| 100.0 * amount / value.abs().max(error);
        let (error, half_band, left) =
            (percent(error), percent((limits.max - limits.min) / 2.0), percent(left));
        let (topic, text) = match half_band < error {
            _ if !limits.admit(value) && judged.is_preset && judged.delivered.is_some() => (
                Topic::MissedAsDelivered,
                format!(
                    "`{name}` is met in metal of the least yield strength, but a stronger batch may miss it by up to {:.2}%. With the batch's own `yield_strength`, use `fidelity: plastic`.",
                    -left
                ),
            ),
            _ if !limits.admit(value) => (
                Topic::MissedAsDelivered,
                format!(
                    "`{name}` is met as drawn, but the preset part misses it by {:.2}%.",
                    -left
                ),
            ),
            true => (
                Topic::TightTolerance,
                format!(
                    "The tolerance on `{name}` is tighter than the model can promise: {half_band:.2}% each way, against an error of up to {error:.2}%."
                ),
            ),
            false => (
                Topic::ThinMargin,
                format!(
                    "`{name}` is met by {:.2}%, which is less than the model can promise: its error is up to {error:.2}%.",
                    left.max(0.0)
                ),
            ),
        };
        row.notes.caution_on(topic, name, text);
    }
    Needed { mesh, room }
}
