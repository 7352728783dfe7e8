//! What a sweep has found.

use std::path::{Path, PathBuf};

use serde_json::{Value as Json, json};
use sprung_springs::design::Limit;

use super::folder::{PARTIAL, TABLE};
use super::grid::{Grid, Shard};
use super::record::Record;
use super::tally::Counts;
use crate::disk::versioned::FORMAT_VERSION;
use crate::search;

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

impl Summary {
    pub(super) fn new(grid: &Grid, folder: &Path, record: &Record, resumed: u64) -> Self {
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
            warnings: search::outcome(grid.study, &[], &mut Vec::new())
                .warnings
                .into_iter()
                .chain(record.work.staleness())
                .collect(),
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
