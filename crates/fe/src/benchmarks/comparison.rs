//! A value beside its reference, and the tables that references come from.

use crate::Failure;

/// One computed value beside its reference. For a curve it is the worst point.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Benchmark {
    /// Where the expected value comes from.
    pub source: &'static str,
    /// The problem and the quantity.
    pub case: String,
    /// The reference value.
    pub expected: f64,
    /// Our value.
    pub computed: f64,
    /// Their distance, as a fraction of the expected value or of the curve's greatest.
    pub error: f64,
    /// The greatest error that passes.
    pub tolerance: f64,
}

impl Benchmark {
    /// The worst of some `(expected, computed)` pairs, with errors as fractions of the greatest
    /// expected magnitude. One pair gives the plain relative error; none never holds.
    pub(crate) fn worst(
        source: &'static str,
        case: impl Into<String>,
        pairs: &[(f64, f64)],
        tolerance: f64,
    ) -> Self {
        let scale = pairs.iter().fold(0.0, |most, pair| pair.0.abs().max(most));
        let miss = |pair: &(f64, f64)| (pair.1 - pair.0).abs();
        let worst = pairs.iter().max_by(|a, b| miss(a).total_cmp(&miss(b)));
        let &(expected, computed) = worst.unwrap_or(&(f64::NAN, f64::NAN));
        Self {
            source,
            case: case.into(),
            expected,
            computed,
            error: miss(&(expected, computed)) / scale,
            tolerance,
        }
    }

    /// The worst of some pairs, each with its error as a fraction of its own expected value.
    pub(crate) fn worst_relative(
        source: &'static str,
        case: impl Into<String>,
        pairs: &[(f64, f64)],
        tolerance: f64,
    ) -> Self {
        let error = |pair: &(f64, f64)| (pair.1 / pair.0 - 1.0).abs();
        let worst = pairs.iter().copied().max_by(|a, b| error(a).total_cmp(&error(b)));
        Self::worst(source, case, worst.as_slice(), tolerance)
    }

    /// Whether the error is within the tolerance.
    pub fn holds(&self) -> bool {
        self.error <= self.tolerance
    }
}

/// The rows of each case in a table, split after its name.
pub(super) fn cases(table: &str) -> Vec<Vec<(&str, &str)>> {
    let rows: Vec<_> = table.lines().skip(1).filter_map(|line| line.split_once(',')).collect();
    rows.chunk_by(|a, b| a.0 == b.0).map(<[_]>::to_vec).collect()
}

/// The benchmarks of one case, or else its failure.
pub(super) fn listed(
    case: Result<impl IntoIterator<Item = Benchmark>, Failure>,
) -> Vec<Result<Benchmark, Failure>> {
    case.map_or_else(|failure| vec![Err(failure)], |all| all.into_iter().map(Ok).collect())
}

/// An empty or missing cell reads as NaN.
pub(super) fn numbers(row: &str) -> [f64; 12] {
    let mut cells = row.split(',');
    std::array::from_fn(|_| cells.next().and_then(|cell| cell.parse().ok()).unwrap_or(f64::NAN))
}

/// Panics, naming each miss, unless there are results and all of them hold.
#[cfg(test)]
pub(crate) fn assert_all_hold(results: &[Result<Benchmark, Failure>]) {
    let misses: Vec<_> =
        results.iter().filter(|result| !result.as_ref().is_ok_and(Benchmark::holds)).collect();
    assert!(!results.is_empty() && misses.is_empty(), "{misses:#?}");
}
