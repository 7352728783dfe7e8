//! `jobs`, and the keys that go with it.

use sprung_input::parse::{self, Column};
use sprung_input::units::Dimension;
use sprung_springs::keys::{COLUMNS, Key, Kind, Section};

use crate::study::{Jobs, NO_JOBS};

pub(super) const JOBS: Key = Key::new(
    "jobs",
    Kind::Text,
    "a CSV or `.xlsx` table with a `job` column and a column for any parameter, or `none`",
);
pub(super) const KEEP: Key = Key::new(
    "keep",
    Kind::Word(&["reports", "table"]),
    "what is kept of the jobs: a report for each, by default, or only their `table`",
);
pub(super) const PART_NUMBERS: Key = Key::new(
    "part_numbers",
    Kind::Word(&["any", "fewest"]),
    "`fewest` also finds a small set of parts that serves all the jobs",
);

/// The column of names.
pub(crate) const JOB: &str = "job";

/// The columns of a table of jobs. A parameter's dimension is left to the table.
pub(crate) fn job_columns(parameters: &[String]) -> Vec<Column<'_>> {
    let values = parameters.iter().filter(|name| *name != JOB);
    let values = values.map(|name| Column::number(name, Dimension::Number));
    let names = Column::text(JOB).synonyms(&["jobs", "job_name", "name"]);
    [names].into_iter().chain(values).map(Column::optional).collect()
}

pub(super) fn read(top: &Section) -> Option<Jobs> {
    let Some(field) = top.get(JOBS.name) else {
        for key in [COLUMNS, KEEP, PART_NUMBERS] {
            top.forbid(key.name, "needs a table of `jobs`");
        }
        return None;
    };
    let keeps_reports = top.word(KEEP.name) != Some("table");
    let wants_fewest = top.word(PART_NUMBERS.name) == Some("fewest");
    let name = field.text().filter(|name| parse::fold(name) != NO_JOBS)?;
    let parameters: Vec<_> = field.reader.names.parameters.borrow().keys().cloned().collect();
    if parameters.is_empty() {
        let help = "give each column a default, as in `parameters: {bore: 47}`";
        return field.refuse("needs `parameters` for its columns to replace", help);
    }
    let sheet = top.sheet(JOBS.name, &job_columns(&parameters))?;
    field.reader.caution(format!(
        "This result is for the `parameters` as they stand, and for no line of {name}. Only `sprung run` reads that table."
    ));
    Some(Jobs {
        name: name.into(),
        text: sheet.text,
        named: sheet.named,
        keeps_reports,
        wants_fewest,
    })
}
