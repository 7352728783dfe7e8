//! Sweeps: every design of a study, streamed to a file, whole or in shards.

mod folder;
mod gather;
mod grid;
mod merge;
mod record;
mod rows;
mod stream;
mod tally;
mod verify_shards;

pub use grid::Shard;
pub use merge::{Merged, merge};
pub use tally::Counts;

use std::path::{Path, PathBuf};

use serde_json::{Value as Json, json};

use crate::design::Limit;
use crate::disk::atomic::Replacement;
use crate::disk::versioned::FORMAT_VERSION;
use crate::error::Error;
use crate::read;
use crate::search::{self, Control};
use crate::study::Study;
use crate::table::CsvStyle;
use folder::{CHECKPOINT, Folder, Found, Ledger, MANIFEST, PARTIAL, TABLE, problem};
use grid::Grid;
use record::{Record, Work};
use rows::Rows;

/// What to sweep, and where to.
pub struct Plan<'a> {
    /// The folder for the table, its manifest and the checkpoint.
    pub folder: &'a Path,
    /// The part to work out.
    pub shard: Shard,
    /// Semicolons and decimal commas.
    pub semicolons: bool,
}

/// What a sweep's table holds.
#[derive(Debug, Clone)]
pub struct Summary {
    /// The table: whole, or partial after an interruption.
    pub file: PathBuf,
    /// The part of the sweep.
    pub shard: Shard,
    /// The designs of the whole sweep.
    pub total: u64,
    /// The designs of this shard.
    pub designs: u64,
    /// The rows that were taken over from earlier work.
    pub resumed: u64,
    /// How the rows fared.
    pub counts: Counts,
    /// The requirements that some rows miss, and how many, the most missed first.
    pub missed: Vec<(String, u64)>,
    /// The soundness limits that some rows break, and how many.
    pub faults: Vec<(&'static str, u64)>,
    /// About the study, or about earlier work that could not be used.
    pub warnings: Vec<String>,
}

/// How many designs a sweep has, or why the study cannot be swept.
pub fn sweep_size(study: &Study) -> Result<u64, Error> {
    Grid::new(study).map(|grid| grid.total())
}

/// Sweeps on the current rayon pool. The bytes do not depend on its size, or on interruptions.
/// The checkpoint always goes to the plan's folder.
pub fn sweep(study: &Study, plan: &Plan, control: &Control) -> Result<Summary, Error> {
    let saved = |name| Record::read(&plan.folder.join(name)).ok();
    if control.resume
        && let Some(record) = [CHECKPOINT, MANIFEST].into_iter().find_map(saved)
        && let Some(earlier) = read::as_saved(study, &record.work.fingerprint)
    {
        return sweep(&earlier, plan, control);
    }
    let grid = Grid::new(study)?;
    let sheet = Rows::new(&grid, CsvStyle { units: study.units, semicolons: plan.semicolons });
    let work = Work {
        fingerprint: study.fingerprint(),
        semicolons: plan.semicolons,
        release: env!("CARGO_PKG_VERSION").into(),
        header: sheet.header(),
    };
    let fresh = Record::new(&grid, work, plan.shard);
    let folder = Folder::claim(plan.folder)?;
    if plan.shard.count > 1
        && let Some(held) = folder.shard().filter(|held| held.index != plan.shard.index)
    {
        let cause = format!("holds shard {held}, which shard {} would replace", plan.shard);
        let own = plan.folder.join(plan.shard.folder());
        let help = format!("give each shard its own folder, such as `--out {}`", own.display());
        return Err(problem(plan.folder, cause).suggest(help).into());
    }
    let found = if control.resume { folder.find(&fresh, &grid)? } else { Found::Nothing };
    let (record, lost) = match found {
        Found::Finished(record) => {
            return Ok(Summary::new(&grid, plan.folder, &record, record.rows()));
        }
        Found::Unfinished(record) => (record, None),
        Found::Useless(cause) => (fresh, Some(format!("Started afresh, since {cause}."))),
        Found::Nothing => (fresh, None),
    };
    let resumed = record.rows();
    let mut ledger = Ledger::open(&folder, record)?;
    stream::stream(&sheet, &mut ledger, plan.shard.range(grid.total()), control)?;
    let record = if ledger.record.left(&grid) == Some(0) {
        ledger.finish(Replacement::default())?
    } else {
        ledger.save();
        ledger.notices.iter().for_each(|notice| control.tell(notice));
        ledger.record
    };
    let mut summary = Summary::new(&grid, plan.folder, &record, resumed);
    summary.warnings.extend(lost);
    Ok(summary)
}

impl Summary {
    fn new(grid: &Grid, folder: &Path, record: &Record, resumed: u64) -> Self {
        let mut missed: Vec<(String, u64)> = Vec::new();
        for (requirement, count) in grid.study.requirements.iter().zip(&record.tally.missed) {
            let name = &requirement.measure.name;
            // Candidates can each limit the same quantity.
            match missed.iter_mut().find(|(known, _)| known == name) {
                Some((_, sum)) => *sum += count,
                None => missed.push((name.clone(), *count)),
            }
        }
        missed.retain(|(_, count)| *count > 0);
        missed.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        let range = record.shard.range(grid.total());
        Self {
            file: folder.join(if record.left(grid) == Some(0) { TABLE } else { PARTIAL }),
            shard: record.shard,
            total: grid.total(),
            designs: range.end - range.start,
            resumed,
            counts: record.tally.counts,
            missed,
            faults: Limit::ALL
                .map(Limit::name)
                .into_iter()
                .zip(record.tally.faults)
                .filter(|(_, count)| *count > 0)
                .collect(),
            warnings: search::outcome(grid.study, &[]).warnings,
        }
    }

    /// Whether every design of the shard has its row.
    pub fn is_finished(&self) -> bool {
        self.counts.rows() == self.designs
    }

    /// The document that `sprung sweep --json` prints.
    pub fn to_json(&self) -> Json {
        let missed = self.missed.iter().map(|(name, count)| (name.clone(), json!(count)));
        json!({
            "version": FORMAT_VERSION,
            "status": if self.is_finished() { "ok" } else { "interrupted" },
            "file": self.file.display().to_string(),
            "shard": self.shard,
            "total": self.total,
            "rows": self.counts.rows(),
            "resumed": self.resumed,
            "feasible": self.counts.feasible,
            "infeasible": self.counts.infeasible,
            "impossible": self.counts.impossible,
            "failures": self.counts.failures,
            "missed": missed.collect::<Json>(),
            "faults": self.faults.iter().map(|(name, count)| (*name, *count)).collect::<Json>(),
            "warnings": self.warnings,
        })
    }
}
