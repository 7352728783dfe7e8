//! The commands for a program that holds this one, as the Python package does. Nothing is printed.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::Value as Json;
use sprung_study::internal::Replacement;
use sprung_study::internal::Setting;
use sprung_study::{Control, Error, Problem, Status, Study};

use crate::commands::jobs;
use crate::commands::{calc, check};
use crate::files::Formats;
pub use crate::options::threads;
use crate::options::{Global, MOST_POINTS};
use crate::subject::Subject;
use sprung_study::sweep::Shard;

/// A study or a row, with the options of every command.
pub struct Request {
    subject: Subject,
    global: Global,
}

fn points(points: i64) -> Result<usize, Error> {
    match (1..=MOST_POINTS).contains(&points) {
        true => Ok(points as usize),
        false => Err(Problem::new("points", format!("must be from 1 to {MOST_POINTS}")).into()),
    }
}

impl Request {
    /// With `text`, that is the study, and `file` is only what messages call it.
    pub fn new(
        file: PathBuf,
        text: Option<String>,
        row: Option<NonZeroUsize>,
        fidelity: Option<&str>,
        seed: Option<u64>,
    ) -> Result<Self, Error> {
        Ok(Self { subject: Subject { file, text, row }, global: Global::of(fidelity, seed)? })
    }

    /// With these values replaced, as by `--set`.
    #[must_use]
    pub fn with_settings(mut self, set: Vec<(String, String)>) -> Self {
        self.global.set = set.into_iter().map(|(name, value)| Setting { name, value }).collect();
        self
    }

    /// The study, with its overrides.
    pub fn study(&self) -> Result<Study, Error> {
        self.subject.study(&self.global)
    }

    /// What `calc --json` prints.
    pub fn calc(&self, count: i64) -> Result<Json, Error> {
        let (study, design) = self.subject.one(&self.global)?;
        Ok(calc::calculate(&study, &design, &self.global, points(count)?, &|_, _| ())?.to_json())
    }

    /// What `check --json` prints.
    pub fn check(&self, count: i64) -> Result<Json, Error> {
        check::document(&self.subject, &self.global, points(count)?)
    }

    /// What `run --json` prints. The files are written only if there is a folder for them.
    pub fn run(&self, out: Option<&Path>, interrupt: &AtomicBool) -> Result<Json, Error> {
        let (study, mut control) = (self.study()?, Control::default());
        control.interrupt = Some(interrupt);
        if study.has_jobs() {
            out.map(|folder| self.subject.sources(&study).spare_in_family(folder)).transpose()?;
            let work = jobs::Work::Run(&study, Shard::WHOLE);
            let (family, _) = jobs::work(&work, out, Formats::default(), &control)?;
            return if family.is_finished {
                Ok(serde_json::json!(family))
            } else {
                Err(Error::Interrupted)
            };
        }
        out.map(|folder| self.subject.sources(&study).spare_in_outcome(folder)).transpose()?;
        let outcome = study.run_with(control)?;
        if outcome.status == Status::Interrupted {
            return Err(Error::Interrupted);
        }
        if let Some(folder) = out {
            let mut files = Replacement::default();
            Formats::default().stage(&mut files, &study, &outcome, folder)?;
            // A late request leaves the search whole, but may have cancelled the solve of a row.
            if interrupt.load(Ordering::Relaxed) {
                return Err(Error::Interrupted);
            }
            files.commit()?;
        }
        Ok(outcome.to_json(&study))
    }
}
