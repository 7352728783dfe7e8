//! Drives a run's searches, and keeps them in a checkpoint so that a killed run can go on.
//!
//! A run makes the same searches in the same order every time. Resuming therefore starts from the
//! top, and finds each search finished, or as far on as it was when last saved.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use sprung_input::parse::Problem;
use sprung_opt::{Problem as _, Search, Settings, Solution, Verdict};
use sprung_springs::design::Design;

use super::problem::SearchProblem;
use crate::disk::atomic;
use crate::disk::save_timer::SaveTimer;
use crate::disk::versioned::{self, FORMAT_VERSION, MODEL_REVISION, Unread};
use crate::error::Error;
use crate::read;
use crate::study::Study;

/// Above this many microseconds an evaluation, the optimiser spends time to save evaluations.
const COSTLY: f64 = 20.0;

/// The designs that are kept of a search under other models.
const MOST_CARRIED: usize = 50;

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
    /// Whether to leave out the prices of limits, which take several percent of a run.
    #[doc(hidden)]
    pub skip_prices: bool,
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
    #[serde(default)]
    revision: u64,
    fingerprint: String,
    searches: Vec<Search>,
}

pub(super) struct Searches<'a> {
    study: &'a Study,
    control: Control<'a>,
    checkpoint: Checkpoint,
    /// Searches that were saved under other models, and have not been taken up yet.
    older: VecDeque<Search>,
    /// The best designs of those that could not go on. Later searches start from them.
    carried: Vec<Vec<f64>>,
    /// How many searches this run has asked for.
    asked: usize,
    timer: SaveTimer,
    interrupted: bool,
}

impl<'a> Searches<'a> {
    pub(super) fn open(study: &'a Study, control: Control<'a>) -> Result<Self, Error> {
        let fingerprint = study.fingerprint();
        let mut checkpoint = Checkpoint {
            version: FORMAT_VERSION,
            revision: MODEL_REVISION,
            fingerprint,
            searches: Vec::new(),
        };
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
        let is_older =
            std::mem::replace(&mut checkpoint.revision, MODEL_REVISION) != MODEL_REVISION;
        let older = if is_older { std::mem::take(&mut checkpoint.searches) } else { Vec::new() };
        if let Some(path) = &control.checkpoint {
            atomic::remove_strays(atomic::folder_of(path));
        }
        Ok(Self {
            study,
            control,
            checkpoint,
            older: older.into(),
            carried: Vec::new(),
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
        self.take_up_older(problem);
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
            let carried =
                self.carried.iter().filter(|x| x.len() == problem.variables().len()).cloned();
            let starts = starts.iter().map(|design| problem.variables_of(design));
            search.seed_with(&starts.chain(carried).collect::<Vec<_>>());
            self.checkpoint.searches.push(search);
        }
        // What follows an interruption rests on an unfinished search, so it is neither run nor saved.
        while !self.interrupted {
            let search = &mut self.checkpoint.searches[index];
            let (before, more) = (search.evaluations(), search.step(problem));
            // A search that had finished before the run was resumed makes no progress.
            if more || search.evaluations() > before {
                self.control.report(stage, search.evaluations() as u64, budget as u64);
            }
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

    /// Goes on with a search that was saved under other models, if today's give its designs the same
    /// numbers. Otherwise only its designs are kept, so that no run mixes two models.
    fn take_up_older(&mut self, problem: &SearchProblem) {
        let Some(search) = self.older.pop_front() else { return };
        let best = |search: &Search| [search.front(), search.closest()].concat();
        let is_same = |own: &Solution| {
            let mut objectives = vec![0.0; problem.objectives()];
            let mut values = vec![0.0; problem.bands().len() + problem.parts().len()];
            let verdict = problem.evaluate(&own.x, &mut objectives, &mut values);
            // Releases differ in a solver's last digits.
            let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-6 * a.abs();
            verdict == Verdict::Evaluated
                && objectives
                    .iter()
                    .zip(&own.objectives)
                    .chain(values.iter().zip(&own.values))
                    .all(is_near)
        };
        if !problem.is_steered()
            && search.check(problem).is_ok()
            && best(&search).par_iter().all(is_same)
        {
            return self.checkpoint.searches.push(search);
        }
        self.control.tell("The checkpoint is from a release with other models. Its best designs are solved again, and the search starts from them.");
        let spread = |search: Search| {
            let best = best(&search);
            let costs: Vec<_> = best.iter().map(|own| &own.objectives).collect();
            sprung_opt::spread(&costs, MOST_CARRIED)
                .into_iter()
                .map(|at| best[at].x.clone())
                .collect::<Vec<_>>()
        };
        self.carried = [search].into_iter().chain(self.older.drain(..)).flat_map(spread).collect();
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

    /// Does the work that follows the searches, unless the run is interrupted. The checkpoint then
    /// holds them all, so resuming does only this again.
    pub(super) fn afterwards<T>(&mut self, work: impl FnOnce(&Control) -> T) -> Option<T> {
        let result = (!self.interrupted).then(|| work(&self.control))?;
        self.interrupted = self.control.interrupted();
        if self.interrupted {
            self.save();
        }
        (!self.interrupted).then_some(result)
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
