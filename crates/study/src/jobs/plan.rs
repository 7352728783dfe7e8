//! Where a family's files go, and how its work is spread over the threads.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::Error;
use crate::search::{Control, Outcome};
use crate::study::Study;
use crate::sweep::Shard;

/// Writes an outcome's files to a folder.
pub type Report<'a> = &'a (dyn Fn(&Study, &Outcome, &Path) -> Result<(), Error> + Sync);

/// Which jobs to run, and what to write of each.
pub struct Plan<'a> {
    /// Without one, nothing is written.
    pub folder: Option<&'a Path>,
    /// The part to work out.
    pub shard: Shard,
    /// Semicolons and decimal commas.
    pub semicolons: bool,
    /// Writes a job's files.
    pub report: Report<'a>,
    /// Every file that `report` may write.
    pub files: &'a [&'a str],
    /// Says why an outcome has no rows.
    pub reason: &'a (dyn Fn(&Study, &Outcome) -> String + Sync),
}

/// Works on each item, and gives the results in order. Each thread takes one item at a time: a
/// parallel iterator would begin another whenever a search waits, and so hold any number at once.
pub(super) fn each<T: Sync, R: Send>(
    items: &[T],
    control: &Control,
    (stage, before): (&'static str, usize),
    work: impl Fn(&T) -> Result<R, Error> + Sync,
) -> Result<Vec<R>, Error> {
    let (next, done) = (AtomicUsize::new(0), AtomicUsize::new(before));
    let show = |done: usize| control.report(stage, done as u64, (before + items.len()) as u64);
    show(before);
    let results = rayon::broadcast(|_| {
        let mut own = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { return Ok(own) };
            let result = if control.interrupted() { Err(Error::Interrupted) } else { work(item) };
            own.push((index, result.inspect_err(|_| next.store(items.len(), Ordering::Relaxed))?));
            show(done.fetch_add(1, Ordering::Relaxed) + 1);
        }
    });
    let results: Vec<_> = results.into_iter().collect::<Result<_, Error>>()?;
    let mut results: Vec<_> = results.into_iter().flatten().collect();
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
