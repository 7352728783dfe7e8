//! The design that a command works on: a file of its own, or rows of an exported table.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use sprung_study::{Design, Error, Study, internal};

use crate::files::refusal;
use crate::options::Global;
use crate::sources::Sources;

/// A design file, or rows of an exported table.
#[derive(Args)]
pub struct Subject {
    /// A design (a study with no variables), or a `pareto.json`
    #[arg(value_name = "DESIGN")]
    pub file: PathBuf,
    /// The study itself, where it comes from no file.
    #[arg(skip)]
    pub text: Option<String>,
    /// The row of a `pareto.json`, counted from 1
    #[arg(long, value_name = "N")]
    pub row: Option<NonZeroUsize>,
}

impl Subject {
    /// Whether the file holds results. A design may be typed as JSON too, but has no `designs`.
    pub fn is_table(&self) -> bool {
        self.text.is_none() && internal::holds_results(&self.file)
    }

    /// Whether it stands for every row of a table.
    pub fn is_whole_table(&self) -> bool {
        self.row.is_none() && self.is_table()
    }

    /// What its study was read from.
    pub fn sources<'a>(&'a self, study: &'a Study) -> Sources<'a> {
        match self.is_table() {
            true => Sources::saved(study, &self.file),
            false => Sources::typed(study, &self.file),
        }
    }

    /// Reads it as a study.
    pub fn study(&self, global: &Global) -> Result<Study, Error> {
        match &self.text {
            Some(text) => {
                global.overriding(internal::load_with(&self.file, Some(text.clone()), &global.set)?)
            }
            None => global.load(&self.file),
        }
    }

    /// The study, and the design of the file, of the chosen row, or of every row.
    pub fn all(&self, global: &Global) -> Result<(Study, Vec<Design>), Error> {
        let refuse = |cause: &str, help: &str| Err(refusal(&self.file, cause, help));
        if !self.is_table() {
            let study = self.study(global)?;
            if self.row.is_some() {
                return refuse(
                    "`--row` picks a row of a `pareto.json`, and this is a study",
                    "leave `--row` out",
                );
            }
            return study.design().map(|design| (study, vec![design]));
        }
        let help = "export the row to a `.yaml` file, and set values on that";
        global.refuse_set("cannot change a saved row", help)?;
        let (study, mut designs) = Study::load_results(&self.file)?;
        let study = global.overriding(study)?;
        match self.row.map(NonZeroUsize::get) {
            _ if designs.is_empty() => {
                refuse("has no rows", "an infeasible study's closest designs are in `closest.json`")
            }
            Some(row) if row > designs.len() => refuse(
                &format!("has no row {row}"),
                &format!("`--row` runs from 1 to {}", designs.len()),
            ),
            Some(row) => Ok((study, vec![designs.swap_remove(row - 1)])),
            None => Ok((study, designs)),
        }
    }

    /// As [`Subject::all`], for a command that takes a single design.
    pub fn one(&self, global: &Global) -> Result<(Study, Design), Error> {
        let (study, mut designs) = self.all(global)?;
        if designs.len() > 1 {
            let cause = format!("has {} rows", designs.len());
            return Err(refusal(&self.file, &cause, "pick one with `--row N`"));
        }
        Ok((study, designs.swap_remove(0)))
    }
}
