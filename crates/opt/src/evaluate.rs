//! Calls the problem, on several threads where that pays.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::problem::{Problem, Verdict};
use crate::space::Space;
use crate::table::{Outcome, Table};

/// Work shorter than this is finished before a sleeping thread could help with it.
const WORTH_SHARING: Duration = Duration::from_micros(300);

/// Fills in the results of one row.
pub(crate) fn evaluate_row(problem: &(impl Problem + ?Sized), space: &Space, cells: &mut [f64]) {
    let (x, results) = cells.split_at_mut(space.shape.variables);
    results.fill(f64::NAN);
    let (objectives, rest) = results.split_at_mut(space.shape.objectives);
    let values = &mut rest[..space.shape.values + space.shape.parts];
    let outcome = match problem.evaluate(x, objectives, values) {
        Verdict::Evaluated
            if objectives.iter().all(|f| f.is_finite()) && !values.iter().any(|v| v.is_nan()) =>
        {
            let met = space.bands.iter().zip(values).all(|(band, value)| band.contains(*value));
            if met { Outcome::Feasible } else { Outcome::Infeasible }
        }
        Verdict::Impossible(distance) if !distance.is_nan() => Outcome::Impossible(distance),
        _ => Outcome::Failed,
    };
    if !outcome.has_values() {
        results.fill(0.0);
    }
    results[results.len() - 1] = outcome.encode();
}

/// Fills in the results of every row. The clock decides only who does the work, never what comes of it.
pub(crate) fn evaluate(
    problem: &(impl Problem + ?Sized),
    space: &Space,
    batch: &mut Table,
    costly: bool,
) {
    let width = space.shape.width();
    let one = |cells: &mut [f64]| evaluate_row(problem, space, cells);
    if costly {
        return batch.cells.par_chunks_mut(width).with_max_len(1).for_each(one);
    }
    let timed = batch.len().min(4);
    let (first, rest) = batch.cells.split_at_mut(timed * width);
    let timings = first.chunks_mut(width).map(|cells| {
        let start = Instant::now();
        one(cells);
        start.elapsed()
    });
    // The second longest: the longest may have met a cold cache, and an impossible design takes no time.
    let mut times: Vec<Duration> = timings.collect();
    times.sort_unstable();
    let typical = times.get(timed.saturating_sub(2)).copied().unwrap_or_default();
    if typical * (rest.len() / width) as u32 > WORTH_SHARING && rayon::current_num_threads() > 1 {
        rest.par_chunks_mut(width).for_each(one);
    } else {
        rest.chunks_mut(width).for_each(one);
    }
}
