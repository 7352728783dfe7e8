//! What the terminal, the page and the workbook all say of a family.

use sprung_study::internal::{Cell, Role, Table};
use sprung_study::jobs::{Family, JobStatus};
use sprung_study::sweep::Shard;
use sprung_study::{Outcome, Study};

use super::summary;

/// The jobs that are named beside one remark.
const MOST_NAMED: usize = 5;

/// Why a job has no design.
pub fn reason(study: &Study, outcome: &Outcome) -> String {
    let blocking =
        summary::blocking(study, &outcome.blocking).map(|[name, required, nearest, relaxed]| {
            format!("{name} (required: {required}; nearest: {nearest}; relax to: {relaxed})")
        });
    let blocking = blocking.collect::<Vec<_>>().join(", ");
    let lead = summary::advice(&outcome.blocking).map(|advice| format!("{advice} {blocking}."));
    let warnings = outcome.warnings.iter().map(|text| study.units().reword(text));
    let said: Vec<_> =
        [lead.unwrap_or_else(|| summary::status(outcome))].into_iter().chain(warnings).collect();
    said.join(" ")
}

/// How many of the table's designs are verified.
pub(crate) fn verified(table: &Table) -> usize {
    let place = table.columns.iter().position(|column| column.name == "verified");
    table.rows.iter().filter(|row| place.is_some_and(|at| row[at] == Cell::Flag(true))).count()
}

/// How the jobs ended.
pub fn status(family: &Family, table: &Table) -> String {
    let count = |status| family.jobs.iter().filter(|job| job.status() == status).count();
    let [ok, infeasible, errors] =
        [JobStatus::Ok, JobStatus::Infeasible, JobStatus::Error].map(count);
    let (done, total) = (family.jobs.len(), family.total);
    let lead = match (family.is_finished, family.shard) {
        (false, _) => format!("Interrupted after {done} of {total} jobs"),
        (true, Shard::WHOLE) => format!("{total} job{}", if total == 1 { "" } else { "s" }),
        (true, shard) => format!("Shard {shard}, with {total} of the jobs"),
    };
    let verified = verified(table);
    format!(
        "{lead}: {ok} with a design ({verified} verified by FE), {infeasible} infeasible, {errors} in error."
    )
}

/// What sharing parts gave, if that was asked for.
pub fn part_numbers(family: &Family) -> Option<String> {
    let (parts, unshared, is_proven) = family.part_count()?;
    let proof =
        if is_proven { "No fewer can." } else { "Not every part was tried, so fewer may do." };
    Some(format!(
        "Part numbers that serve {} of the {} jobs: {parts}, against {unshared} for their own designs. {proof} A loss is the share by which an objective is worse than in the job's own design.",
        family.served().count(),
        family.jobs.len()
    ))
}

/// What is said of the jobs that have a design, each remark once.
pub fn remarks(family: &Family) -> Vec<String> {
    let mut said = std::collections::BTreeMap::<_, Vec<_>>::new();
    for job in family.jobs.iter().filter(|job| job.status() == JobStatus::Ok) {
        job.message()
            .into_iter()
            .for_each(|text| said.entry(text).or_default().push(job.name.as_str()));
    }
    let remark = |(text, names): (&str, Vec<&str>)| match names.len() {
        ..=MOST_NAMED => format!("{}: {text}", names.join(", ")),
        count => format!("{count} jobs: {text}"),
    };
    said.into_iter().map(remark).collect()
}

/// How many columns at the start say which job a line is.
pub(crate) fn labels(table: &Table) -> usize {
    let is_label = |role, name: &str| role == Role::Label && !["candidate", "row"].contains(&name);
    table.columns.iter().take_while(|own| is_label(own.role, &own.name)).count()
}

/// The columns that tell jobs apart: their parameters, and what the study varies, optimises or limits.
pub fn brief(table: &Table) -> Table {
    table.select(|column| {
        summary::is_asked(column)
            || (column.role == Role::Label && column.name != "row")
            || ["verified", "grade"].contains(&column.name.as_str())
    })
}
