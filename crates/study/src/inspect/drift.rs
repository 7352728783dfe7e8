//! How a saved row, solved again, differs from what its table holds.

use sprung_springs::design::Topic;
use sprung_springs::table::Figures;

use crate::disk::versioned::MODEL_REVISION;
use crate::evaluate::Assessment;
use crate::study::{Fidelity, SavedRow, Stored, Study};

/// Another path to the same point changes a value by less than this share of it.
const NOISE: f64 = 1e-5;
/// A difference this small is the solver's rounding of a zero.
const ZERO: f64 = 1e-8;
const MOST_NAMED: usize = 4;

/// Notes on `row` what has changed, if it is a saved one. Only results of the same model are
/// compared, and `verified` only if the row `was_tested` for it.
pub(super) fn note(study: &Study, row: &mut Assessment, was_tested: bool) {
    // Inputs that a design lacks are NaN.
    let bits = |values: &[f64]| values.iter().map(|value| value.to_bits()).collect::<Vec<_>>();
    let is_own = |saved: &&SavedRow| {
        saved.design.candidate == row.design.candidate
            && bits(&saved.design.values) == bits(&row.design.values)
    };
    let Some(saved) = study.saved_rows.iter().find(is_own) else { return };
    let changes = match (saved.fidelity, row.fidelity) {
        (then, now) if then == now => {
            [verdicts(saved, row, was_tested), numbers(&saved.quantities, &row.quantities, "")]
                .concat()
        }
        (then, now) => {
            let stored = if then == Fidelity::Formula { &saved.quantities } else { &saved.formula };
            let solved =
                if now == Fidelity::Formula { Some(&row.quantities) } else { row.formula.as_ref() };
            solved.map_or(Vec::new(), |solved| numbers(stored, solved, " by formula"))
        }
    };
    if changes.is_empty() {
        return;
    }
    let cause = match saved.model_revision {
        MODEL_REVISION => "",
        _ => " The table is from another release, whose models or data differ.",
    };
    let text = format!(
        "Solved again, this row differs from the saved table: {}.{cause} Run the study again before you order.",
        changes.join("; ")
    );
    row.notes.note(Topic::SavedWork, text);
}

fn verdicts(saved: &SavedRow, row: &Assessment, was_tested: bool) -> Vec<String> {
    let mut changes = Vec::new();
    if was_tested && saved.verified.is_some_and(|verified| verified != row.is_verified()) {
        changes.push(format!(
            "it is {} verified",
            if row.is_verified() { "now" } else { "no longer" }
        ));
    }
    if let Some(then) = &saved.faults {
        let now: Vec<_> = row.faults().iter().map(|fault| fault.kind.to_owned()).collect();
        for (own, other, words) in [(&now, then, "now has"), (then, &now, "no longer has")] {
            let kinds = own.iter().filter(|kind| !other.contains(kind));
            changes.extend(kinds.map(|kind| format!("it {words} the fault `{kind}`")));
        }
        changes.dedup();
    }
    changes
}

/// The quantities that have moved, the furthest first.
fn numbers(stored: &Stored, solved: &Figures, model: &str) -> Vec<String> {
    let moved = |(name, then): (&String, &serde_json::Value)| {
        let (then, now) = (then.as_f64()?, solved.number(name)?);
        let share = (now - then) / then.abs();
        let change = match then.abs() > ZERO {
            true => format!(
                "{:.3}% {}",
                100.0 * share.abs(),
                if share > 0.0 { "higher" } else { "lower" }
            ),
            false => "no longer zero".into(),
        };
        (share.abs() > NOISE && (now - then).abs() > ZERO)
            .then(|| (share.abs(), format!("`{name}`{model} is {change}")))
    };
    let mut moved: Vec<_> = stored.iter().filter_map(moved).collect();
    moved.sort_by(|a, b| b.0.total_cmp(&a.0));
    let rest =
        (moved.len() > MOST_NAMED).then(|| format!("{} more moved less", moved.len() - MOST_NAMED));
    moved.into_iter().take(MOST_NAMED).map(|(_, text)| text).chain(rest).collect()
}
