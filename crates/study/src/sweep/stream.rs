//! Spreads chunks over the threads, and writes them in order while the next ones are worked out.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::folder::Ledger;
use super::rows::{Chunk, Rows};
use crate::error::Error;
use crate::search::Control;

/// Threads meet at the end of each batch. With this many chunks each, they wait little there.
const CHUNKS_PER_THREAD: usize = 32;
/// Bounds the memory, unless there are so many threads that each would get too few.
const MOST_CHUNKS: usize = 128;
/// A batch of slow designs is cut short, so that the checkpoint keeps up.
const LONGEST_BATCH: Duration = Duration::from_secs(2);

/// Adds rows until the shard is whole or the work is interrupted.
pub(super) fn stream(
    sheet: &Rows,
    ledger: &mut Ledger,
    shard: std::ops::Range<u64>,
    control: &Control,
) -> Result<(), Error> {
    let threads = rayon::current_num_threads();
    let size = (CHUNKS_PER_THREAD * threads).min(MOST_CHUNKS).max(4 * threads);
    let [mut filling, mut full] =
        [(); 2].map(|()| (0..size).map(|_| sheet.empty_chunk()).collect::<Vec<_>>());
    // Chunks are claimed in order and always finished, so those in hand never have a gap.
    let next = AtomicU64::new(shard.start + ledger.record.rows());
    let end_of = |start: u64| sheet.chunk_end(start).min(shard.end);
    loop {
        let (started, first) = (Instant::now(), next.load(Relaxed));
        let claim = |start: u64| {
            let in_time = start == first || started.elapsed() < LONGEST_BATCH;
            (start < shard.end && in_time && !control.interrupted()).then(|| end_of(start))
        };
        let fill = |chunk: &mut Chunk| match next.fetch_update(Relaxed, Relaxed, claim) {
            Ok(start) => sheet.fill(chunk, start..end_of(start)),
            Err(_) => chunk.numbers = 0..0,
        };
        let (written, ()) = rayon::join(
            || write(&mut full, ledger),
            || filling.par_iter_mut().with_max_len(1).for_each(fill),
        );
        written?;
        ledger.notices.drain(..).for_each(|notice| control.tell(&notice));
        if next.load(Relaxed) == first {
            return Ok(());
        }
        control.report("sweeping", next.load(Relaxed) - shard.start, shard.end - shard.start);
        std::mem::swap(&mut filling, &mut full);
    }
}

fn write(chunks: &mut [Chunk], ledger: &mut Ledger) -> Result<(), Error> {
    chunks.sort_unstable_by_key(|chunk| chunk.numbers.start);
    for chunk in chunks.iter_mut().filter(|chunk| !chunk.numbers.is_empty()) {
        ledger.append(chunk.csv.bytes())?;
        ledger.record.tally.absorb(std::mem::take(&mut chunk.tally));
    }
    ledger.save_if_due();
    Ok(())
}
