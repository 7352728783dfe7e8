//! Joins shards into the table that one process would have written, and finds its front.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use sprung_springs::design::Topic;

use super::Summary;
use super::folder::{Folder, Ledger, MANIFEST, TABLE, problem};
use super::gather::shard_folders;
use super::grid::{Grid, Shard};
use super::record::{Record, Seal, blocks};
use super::tally::Tally;
use super::verify_shards::{self, Part, damaged};
use crate::disk::atomic::Replacement;
use crate::error::Error;
use crate::search::{self, Outcome};
use crate::study::Study;
use crate::{evaluate, read};

/// A whole sweep.
#[derive(Debug)]
pub struct Merged {
    /// The study that the shards carry.
    pub study: Study,
    /// What the joined table holds.
    pub summary: Summary,
    /// Whether the shards were written with semicolons.
    pub semicolons: bool,
    /// The front, or that nothing is feasible. Feasible designs without objectives have none.
    pub outcome: Option<Outcome>,
}

/// Joins the shards in or under these folders, given in any order. Nothing is written unless all are
/// sound. `beside` stages the files that replace their predecessors together with the table.
pub fn merge(
    folders: &[PathBuf],
    out: &Path,
    beside: impl FnOnce(&Merged, &mut Replacement) -> Result<(), Error>,
) -> Result<Merged, Error> {
    let folders = shard_folders(folders);
    let parts = verify_shards::call(&folders)?;
    let first = parts.first().ok_or_else(|| problem(out, "there are no shards to merge"))?;
    let manifest = first.folder.join(MANIFEST);
    let Record { source, search, .. } = Record::read(&manifest)?;
    let study = read::revive(&manifest.display().to_string(), source, search)?;
    if study.fingerprint() != first.work.fingerprint {
        return Err(damaged(first.folder));
    }
    let grid = Grid::new(&study)?;
    let record = Record::new(&grid, first.work.clone(), Shard::WHOLE);
    let mut tally = record.tally.clone();
    for part in &parts {
        let own = Record::read(&part.folder.join(MANIFEST))?;
        if own.left(&grid) != Some(0) || own.seal != part.seal {
            return Err(damaged(part.folder));
        }
        tally.absorb(own.tally);
    }
    tally.settle();

    let folder = Folder::claim(out)?;
    if let Some(held) = folder.shard() {
        let cause = format!("holds shard {held}, which the merged table would replace");
        return Err(problem(out, cause).suggest("choose another `--out`").into());
    }
    let mut outcome = outcome(&grid, &tally);
    if let Some((outcome, text)) = outcome.as_mut().zip(record.work.staleness()) {
        outcome.caution(Topic::SavedWork, text);
    }
    let mut whole = record.clone();
    whole.tally = tally;
    let summary = Summary::new(&grid, out, &whole, 0);
    let merged = Merged { study, summary, semicolons: record.work.semicolons, outcome };
    let mut files = Replacement::default();
    beside(&merged, &mut files)?;
    // A whole sweep that is merged where it stands, for its front, needs no copy.
    if first.shard == Shard::WHOLE && is_same(first.folder, out) {
        files.commit()?;
    } else {
        let mut ledger = Ledger::open(&folder, record)?;
        parts.iter().try_for_each(|part| copy_rows(part, &mut ledger))?;
        ledger.record.tally = whole.tally;
        ledger.finish(files)?;
    }
    Ok(merged)
}

fn is_same(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// The seal is checked again on the very bytes that are copied, in case the shard was swept anew.
fn copy_rows(part: &Part, ledger: &mut Ledger) -> Result<(), Error> {
    let table = part.folder.join(TABLE);
    let unreadable = |error| problem(&table, format!("cannot be read: {error}"));
    let mut file = File::open(&table).map_err(unreadable)?;
    let (mut header, mut seal) = (vec![0; part.work.header.len()], Seal::default());
    file.read_exact(&mut header).map_err(unreadable)?;
    seal.extend(&header);
    for block in blocks(file) {
        let block = block.map_err(unreadable)?;
        seal.extend(&block);
        ledger.append(&block)?;
    }
    let sound = seal == part.seal && header == part.work.header.as_bytes();
    if sound { Ok(()) } else { Err(damaged(part.folder)) }
}

fn outcome(grid: &Grid, tally: &Tally) -> Option<Outcome> {
    let (study, counts) = (grid.study, tally.counts);
    let front: Vec<_> =
        tally.front.iter().map(|(number, costs)| (grid.design(*number), costs.clone())).collect();
    if counts.feasible > 0 && study.objectives.is_empty() {
        return None;
    }
    let mut outcome = search::outcome(study, &front, &mut Vec::new());
    (outcome.evaluations, outcome.impossible) =
        (counts.rows() as usize, counts.impossible as usize);
    outcome.failures += counts.failures as usize;
    if outcome.rows.is_empty() {
        let assess = |(number, _): &(u64, f64)| {
            evaluate::try_assess(study, &grid.design(*number), study.search.fidelity).ok()
        };
        outcome.closest = tally.closest.par_iter().filter_map(assess).collect();
        outcome.caution(Topic::NotExplained, format!(
            "A sweep does not seek the requirements in the way. The `reason` and `faults` columns of {TABLE} say what each design misses, and `sprung run` finds what to relax."
        ));
    }
    Some(outcome)
}
