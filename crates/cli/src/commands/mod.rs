//! One module for each command, and what several of them share.

pub mod calc;
pub mod check;
pub mod export;
pub mod fit;
pub mod materials;
pub mod merge;
pub mod mesh;
pub mod new;
pub mod run;
pub mod slurm;
pub mod sweep;
pub mod validate;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use sprung_study::{Design, Error, Problem, Study};

use crate::options::Global;
use sprung_study::internal;

/// How a command that ran to its end answers.
#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Yes,
    /// Nothing is feasible, or a requirement or tolerance is not met.
    No,
    /// Stopped on request, with partial results written.
    Interrupted,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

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

    /// Reads it as a study.
    pub fn study(&self, global: &Global) -> Result<Study, Error> {
        match &self.text {
            Some(text) => global.overriding(internal::parse_as(&self.file, text.clone())?),
            None => global.load(&self.file),
        }
    }

    /// The study, and the design of the file, of the chosen row, or of every row.
    pub fn all(&self, global: &Global) -> Result<(Study, Vec<Design>), Error> {
        let refuse = |cause: String, help: &str| {
            Err(Problem::new(self.file.display().to_string(), cause).suggest(help).into())
        };
        if !self.is_table() {
            let study = self.study(global)?;
            if self.row.is_some() {
                return refuse(
                    "`--row` picks a row of a `pareto.json`, and this is a study".into(),
                    "leave `--row` out",
                );
            }
            return study.design().map(|design| (study, vec![design]));
        }
        let (study, mut designs) = Study::load_results(&self.file)?;
        match self.row.map(NonZeroUsize::get) {
            _ if designs.is_empty() => refuse(
                "has no rows".into(),
                "an infeasible study's closest designs are in `closest.json`",
            ),
            Some(row) if row > designs.len() => refuse(
                format!("has no row {row}"),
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
            let problem = Problem::new(
                self.file.display().to_string(),
                format!("has {} rows", designs.len()),
            );
            return Err(problem.suggest("pick one with `--row N`").into());
        }
        Ok((study, designs.swap_remove(0)))
    }
}

pub const MOST_POINTS: i64 = 100_000;

/// `--points`, for the commands that give a curve.
#[derive(Args)]
pub struct Points {
    /// Give the curve at N equal steps from zero to the working point
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=MOST_POINTS))]
    pub points: u32,
}

/// The folder that results go to: the one asked for, or `out/` and the study's name.
pub fn out_folder(out: Option<&Path>, study: &Path) -> PathBuf {
    out.map_or_else(
        || Path::new("out").join(study.file_stem().unwrap_or("study".as_ref())),
        Into::into,
    )
}
