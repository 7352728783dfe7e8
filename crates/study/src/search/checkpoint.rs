//! Drives a run's searches, and keeps them in a checkpoint so that a killed run can go on.
//!
//! A run makes the same searches in the same order every time. Resuming therefore starts from the
//! top, and finds each search finished, or as far on as it was when last saved.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};
use sprung_input::parse::Problem;
use sprung_opt::{Search, Settings};
use sprung_springs::design::Design;

use super::problem::SearchProblem;
use crate::disk::atomic;
use crate::disk::save_timer::SaveTimer;
use crate::disk::versioned::{self, FORMAT_VERSION, Unread};
use crate::error::Error;
use crate::read;
use crate::study::Study;

/// Above this many microseconds an evaluation, the optimiser spends time to save evaluations.
const COSTLY: f64 = 20.0;

/// How far long work has come.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a word or two.
    pub stage: &'static str,
    /// Designs evaluated in this stage.
    pub done: u64,
    /// Designs that this stage may evaluate.
    pub total: u64,
}

/// Ways to watch, stop and resume long work. None of them changes a finished result.
#[derive(Default, Clone)]
#[non_exhaustive]
pub struct Control<'a> {
    /// Called after each batch of designs.
    pub progress: Option<&'a (dyn Fn(Progress) + Sync)>,
    /// Told of a checkpoint that could not be saved or used, which ends no work.
    pub notice: Option<&'a (dyn Fn(&str) + Sync)>,
    /// Once set, the work stops and gives what it has.
    pub interrupt: Option<&'a AtomicBool>,
    /// Where to keep the state. The caller removes it once the results are safe.
    pub checkpoint: Option<PathBuf>,
    /// Whether to continue from the checkpoint, if there is one.
    pub resume: bool,
}

impl Control<'_> {
    pub(crate) fn interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub(crate) fn tell(&self, text: &str) {
        if let Some(notice) = self.notice {
            notice(text);
        }
    }

    fn tell_of_damage(&self) {
        let path = self.checkpoint.as_deref().unwrap_or(Path::new("the checkpoint"));
        self.tell(&format!("Started afresh, since {} was empty or damaged.", path.display()));
    }

    pub(crate) fn report(&self, stage: &'static str, done: u64, total: u64) {
        if let Some(progress) = self.progress {
            progress(Progress { stage, done, total });
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Checkpoint {
    version: u64,
    fingerprint: String,
    searches: Vec<Search>,
}

pub(super) struct Searches<'a> {
    study: &'a Study,
    control: Control<'a>,
    checkpoint: Checkpoint,
    /// How many searches this run has asked for.
    asked: usize,
    timer: SaveTimer,
    interrupted: bool,
}

impl<'a> Searches<'a> {
    pub(super) fn open(study: &'a Study, control: Control<'a>) -> Result<Self, Error> {
        let fingerprint = study.fingerprint();
        let mut checkpoint =
            Checkpoint { version: FORMAT_VERSION, fingerprint, searches: Vec::new() };
        if let Some(path) =
            control.checkpoint.as_deref().filter(|path| control.resume && path.exists())
        {
            match versioned::read::<Checkpoint>(path, "checkpoint") {
                Ok(saved) if saved.fingerprint == checkpoint.fingerprint => checkpoint = saved,
                Ok(_) => return Err(foreign(path)),
                Err(Unread::Damaged(_)) => control.tell_of_damage(),
                Err(refused) => return Err(refused.into()),
            }
        }
        if let Some(path) = &control.checkpoint {
            atomic::remove_strays(atomic::folder_of(path));
        }
        Ok(Self {
            study,
            control,
            checkpoint,
            asked: 0,
            timer: SaveTimer::new(),
            interrupted: false,
        })
    }

    /// Runs the next search to its end, or until the run is interrupted.
    pub(super) fn search(
        &mut self,
        problem: &SearchProblem,
        budget: usize,
        starts: &[&Design],
        stage: &'static str,
    ) -> Result<&Search, Error> {
        let index = self.asked;
        self.asked += 1;
        if self.checkpoint.searches.get(index).is_some_and(|search| search.check(problem).is_err())
        {
            self.control.tell_of_damage();
            self.checkpoint.searches.truncate(index);
        }
        if index == self.checkpoint.searches.len() {
            let mut settings = Settings::new(budget, self.study.search.seed);
            (settings.rows, settings.costly) =
                (self.study.search.designs, problem.effort() > COSTLY);
            // A resumed run keeps to the method that it began with.
            if let Some(first) = self.checkpoint.searches.first() {
                settings.descends = first.settings().descends;
            }
            let mut search = Search::new(problem, settings)
                .map_err(|error| Problem::new(&self.study.file, error.to_string()))?;
            search.seed_with(
                &starts.iter().map(|design| problem.variables_of(design)).collect::<Vec<_>>(),
            );
            self.checkpoint.searches.push(search);
        }
        // What follows an interruption rests on an unfinished search, so it is neither run nor saved.
        while !self.interrupted {
            let more = self.checkpoint.searches[index].step(problem);
            self.control.report(
                stage,
                self.checkpoint.searches[index].evaluations() as u64,
                budget as u64,
            );
            self.interrupted = more && self.control.interrupted();
            if self.interrupted || self.timer.is_due() {
                self.save();
            }
            if !more {
                break;
            }
        }
        Ok(&self.checkpoint.searches[index])
    }

    fn save(&mut self) {
        if let Some(path) = &self.control.checkpoint
            && let Some(notice) = self.timer.save(|| atomic::replace_json(path, &self.checkpoint))
        {
            self.control.tell(&notice);
        }
    }

    pub(super) fn interrupted(&self) -> bool {
        self.interrupted
    }

    fn total(&self, count: fn(&Search) -> usize) -> usize {
        self.checkpoint.searches.iter().take(self.asked).map(count).sum()
    }

    pub(super) fn evaluations(&self) -> usize {
        self.total(Search::evaluations)
    }

    pub(super) fn failures(&self) -> usize {
        self.total(Search::failures)
    }

    pub(super) fn impossible(&self) -> usize {
        self.total(Search::impossible)
    }
}

/// The study as the first edition read it, if that wrote the checkpoint to be resumed.
pub(super) fn earlier_study(study: &Study, control: &Control) -> Option<Study> {
    #[derive(Deserialize)]
    struct Opening {
        fingerprint: String,
    }
    let path = control.checkpoint.as_deref().filter(|_| control.resume)?;
    read::as_saved(study, &versioned::read::<Opening>(path, "checkpoint").ok()?.fingerprint)
}

fn foreign(path: &Path) -> Error {
    let cause = "this checkpoint is from a different study, seed or fidelity";
    Problem::new(path.display().to_string(), cause)
        .suggest("run without `--resume` to start afresh, or choose another `--out`")
        .into()
}
