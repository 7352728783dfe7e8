//! What the report, the workbook and the Markdown all say of a search.

use sprung_study::internal::{Cell, Column, Grade, Remark, Role, Table};
use sprung_study::{Assessment, Blocking, Fidelity, Outcome, Status, Study};

use super::number::{self, rounded, with_unit};
use super::remarks;

/// What a reader may take from "verified".
const VERIFIED: &str = "sound, and inside each limit by more than the model's error";

/// The model's name, as the header of a column of its values.
pub fn source(fidelity: Fidelity) -> &'static str {
    match fidelity {
        Fidelity::Formula => "formula",
        Fidelity::Plastic => "plastic FE",
        _ => "FE",
    }
}

/// How far rows are verified, as a clause that follows "12 designs, ".
pub fn basis(rows: &[Assessment]) -> String {
    let count = |holds: fn(&Assessment) -> bool| rows.iter().filter(|row| holds(row)).count();
    match (count(|row| row.is_verified()), count(|row| row.fidelity == Fidelity::Formula)) {
        (all, _) if all == rows.len() => format!("verified by FE: {VERIFIED}"),
        (_, all) if all == rows.len() => {
            "by formula alone, and not verified by finite elements (FE)".into()
        }
        (0, 0) => format!("solved by finite elements (FE), but not verified ({})", doubts(rows)),
        (some, _) => format!(
            "of which only {some} are verified by finite elements (FE); the others are not ({})",
            doubts(rows)
        ),
    }
}

/// The kinds of reason why rows are not verified.
pub fn doubts(rows: &[Assessment]) -> String {
    let kinds: std::collections::BTreeSet<_> =
        rows.iter().flat_map(Assessment::unverified).map(|own| own.kind).collect();
    Vec::from_iter(kinds).join(", ")
}

/// How the search ended, and how far its rows can be trusted.
pub(crate) fn status(outcome: &Outcome) -> String {
    let Outcome { rows, evaluations, failures, .. } = outcome;
    let result = match rows.len() {
        0 => {
            let by_formula = outcome.closest.iter().any(|row| row.fidelity == Fidelity::Formula);
            let basis =
                if by_formula { " by formula, not verified by finite elements (FE)," } else { "" };
            format!(
                "Infeasible: none of the {evaluations} evaluations{basis} found a design that is sound and meets every requirement."
            )
        }
        1 if *evaluations == 1 => format!("The design meets every requirement, {}.", basis(rows)),
        1 => format!(
            "1 design from {evaluations} evaluations meets every requirement, {}.",
            basis(rows)
        ),
        count => format!(
            "{count} designs from {evaluations} evaluations meet every requirement, {}.",
            basis(rows)
        ),
    };
    let stopped = match outcome.status {
        Status::Interrupted => {
            "Interrupted: the search did not finish, so better designs may exist. "
        }
        _ => "",
    };
    let failed = if *failures > 0 {
        format!(" Solves that failed and are left out: {failures}.")
    } else {
        String::new()
    };
    format!("{stopped}{result}{failed}")
}

/// What to do about the requirements that are in the way, if any are.
pub fn advice(blocking: &[Blocking]) -> Option<&'static str> {
    Some(match (blocking.first()?.alone, blocking.len()) {
        (true, 1) if blocking[0].fault.is_some() => {
            "This soundness limit is in the way: every design that meets the requirements would fail in service. Waiving it admits one:"
        }
        (true, 1) => "This requirement is in the way. Relaxing it admits a design:",
        (true, _) => "These requirements conflict. Relaxing any one of them admits a design:",
        (false, _) => {
            "These requirements conflict, and no one change is enough. Relaxing all of them admits a design:"
        }
    })
}

/// The headers of [`blocking`].
pub const BLOCKING: [&str; 4] = ["blocking", "required", "nearest reached", "relax to"];

/// The name, limits, nearest value and relaxed limits of each requirement that is in the way.
pub fn blocking(study: &Study, blocking: &[Blocking]) -> impl Iterator<Item = [String; 4]> {
    blocking.iter().map(|entry| {
        if let Some(waiver) = entry.waiver() {
            let nearest = format!("{}% of that limit", rounded(100.0 * entry.nearest));
            return [entry.quantity.clone(), "no such fault".into(), nearest, waiver];
        }
        let limits = |limits| number::limits(limits, entry.dimension, study.units());
        let nearest = with_unit(entry.nearest, entry.dimension, study.units(), rounded);
        [entry.quantity.clone(), limits(entry.required), nearest, limits(entry.relaxation)]
    })
}

/// The status, and what else a reader of the table must know, in plain sentences.
pub(crate) fn notes(study: &Study, outcome: &Outcome) -> Vec<String> {
    let mut notes = vec![status(outcome)];
    notes.extend(advice(&outcome.blocking).map(String::from));
    notes.extend(blocking(study, &outcome.blocking).map(|[name, required, nearest, relaxed]| {
        format!("Blocking: {name}. Required: {required}. Nearest: {nearest}. Relax to: {relaxed}.")
    }));
    for (grade, lead) in
        [(Grade::Fault, "Fault"), (Grade::Caution, "Caution"), (Grade::Note, "Note")]
    {
        notes.extend(
            of_grade(outcome, grade)
                .iter()
                .map(|text| format!("{lead}: {}", study.units().reword(text))),
        );
    }
    notes.extend(
        estimates(outcome.rows.iter(), |_| true).iter().map(|text| format!("Estimate: {text}")),
    );
    notes
}

/// What marks the row that results lead with.
pub(crate) fn lead_mark(study: &Study) -> &'static str {
    if study.has_weights() { "picked" } else { "knee" }
}

/// The rows that an outcome shows: its front, or else the closest designs.
pub(crate) fn shown(outcome: &Outcome) -> &[Assessment] {
    if outcome.rows.is_empty() { &outcome.closest } else { &outcome.rows }
}

/// The remarks of one grade, by consequence: those on the rows with their counts, and those on the study.
pub fn of_grade(outcome: &Outcome, grade: Grade) -> Vec<String> {
    let said = outcome.notes.remarks();
    let (general, grave): (Vec<_>, Vec<_>) =
        said.iter().filter(|own| own.grade == grade).partition(|own| own.topic.is_of_study());
    let texts = |remarks: Vec<&Remark>| remarks.into_iter().map(|own| own.text.clone()).collect();
    [texts(grave), remarks::summed(shown(outcome), grade, said), texts(general)].concat()
}

/// A sentence for each piece of unconfirmed data, with the quantities that rest on it.
pub fn estimates<'a>(
    rows: impl Iterator<Item = &'a Assessment>,
    is_shown: impl Fn(&str) -> bool,
) -> Vec<String> {
    let mut reasons: Vec<(&str, Vec<&str>)> = Vec::new();
    for (name, reason) in
        rows.flat_map(|row| &row.notes.estimates).filter(|(name, _)| is_shown(name))
    {
        match reasons.iter_mut().find(|(known, _)| known == reason) {
            Some((_, names)) if !names.contains(&name.as_str()) => names.push(name),
            Some(_) => {}
            None => reasons.push((reason, vec![name])),
        }
    }
    reasons.iter().map(|(reason, names)| format!("{}, since {reason}.", names.join(", "))).collect()
}

/// The columns that tell rows apart: the variables, and the quantities that the study names.
pub(crate) fn brief(table: &Table) -> Table {
    let always = ["candidate", "rate", "force_working", "static_safety", "grade"];
    filled(&table.select(|column| is_asked(column) || always.contains(&column.name.as_str())))
}

/// Whether the study varies, optimises or limits what a column holds.
pub fn is_asked(column: &Column) -> bool {
    matches!(column.role, Role::Variable | Role::Objective | Role::Required | Role::WorstCase)
}

/// A table without its empty columns.
pub fn filled(table: &Table) -> Table {
    table.select(|column| {
        let index = table.columns.iter().position(|other| other.name == column.name);
        index.is_some_and(|index| table.rows.iter().any(|row| row[index] != Cell::Empty))
    })
}

/// Up to `most` of `count` row indices, evenly spread from the first to the last.
pub fn spread(count: usize, most: usize) -> impl Iterator<Item = usize> {
    let kept = most.min(count);
    (0..kept).map(move |step| step * (count - 1) / (kept - 1).max(1))
}
