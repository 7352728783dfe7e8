//! Sweeps: every design of a study, streamed to a file, whole or in shards.

mod folder;
mod gather;
mod grid;
mod merge;
mod record;
mod rows;
mod stream;
mod summary;
mod tally;
mod verify_shards;

pub(crate) use folder::Folder;
pub(crate) use gather::shard_folders;
pub use grid::Shard;
pub use merge::{Merged, merge};
pub use summary::Summary;
pub use tally::Counts;

use std::path::Path;

use sprung_springs::table::CsvStyle;

use crate::disk::atomic::Replacement;
use crate::disk::versioned::MODEL_REVISION;
use crate::error::Error;
use crate::read;
use crate::search::Control;
use crate::study::Study;
use folder::{CHECKPOINT, Found, Ledger, MANIFEST, PARTIAL, TABLE, problem};
use grid::Grid;
use record::{Record, Work};
use rows::Rows;

/// Every file that a sweep writes.
pub const FILES: [&str; 4] = [TABLE, MANIFEST, PARTIAL, CHECKPOINT];

/// What to sweep, and where to.
pub struct Plan<'a> {
    /// The folder for the table, its manifest and the checkpoint.
    pub folder: &'a Path,
    /// The part to work out.
    pub shard: Shard,
    /// Semicolons and decimal commas.
    pub semicolons: bool,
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
        model_revision: MODEL_REVISION,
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
