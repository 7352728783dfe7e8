//! Comparisons with published results and with CalculiX, recomputed from data built into the crate.

mod beam;
mod comparison;
mod disc;
mod plastic;
mod shell;
mod wave;
mod wave_modes;

use crate::Failure;
pub use comparison::Benchmark;

/// Solves every benchmark. A problem that cannot be solved gives its failure.
pub fn all() -> Vec<Result<Benchmark, Failure>> {
    let mut results = disc::all();
    results.extend(wave::all());
    results.extend(wave_modes::all());
    results.extend(plastic::all());
    results.extend(shell::all());
    results.extend(beam::all());
    results
}
