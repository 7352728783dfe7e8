//! One comparison with a reference.

use std::fmt::Display;

use serde::Serialize;
use sprung_analytic::published::{Check, Standing};
use sprung_fe::benchmarks::Benchmark;

/// What a case is evidence of. Agreement in one group says nothing of the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Group {
    /// That a formula is the one its source prints.
    Equations,
    /// That FE solves the geometry it is given.
    Solvers,
    /// That the product predicts a part.
    Parts,
}

impl Group {
    /// In the order shown.
    pub const ALL: [Self; 3] = [Self::Equations, Self::Solvers, Self::Parts];

    /// Its heading.
    pub fn title(self) -> &'static str {
        match self {
            Self::Equations => "Equations against their tables",
            Self::Solvers => "FE against other solvers",
            Self::Parts => "The product against real parts and ratings",
        }
    }
}

/// How one case came out.
#[derive(Debug, Clone, PartialEq)]
pub enum Finding {
    /// Within its tolerance.
    Pass,
    /// Out of tolerance, or not computed.
    Miss,
    /// Known to differ from its source, for this reason. It is never counted as a pass.
    Disagreement(&'static str),
}

/// One value beside its recomputation. Figures are NaN where a solve failed.
#[derive(Debug, Clone, PartialEq)]
pub struct Case {
    /// What it is evidence of.
    pub group: Group,
    /// Where the expected value comes from.
    pub source: &'static str,
    /// What is compared.
    pub name: String,
    /// The source's value.
    pub expected: f64,
    /// Ours.
    pub computed: f64,
    /// As a share of the expected value, or of a curve's greatest.
    pub error: f64,
    /// The greatest error that passes.
    pub tolerance: f64,
    /// How it came out.
    pub finding: Finding,
}

impl From<Check> for Case {
    fn from(check: Check) -> Self {
        let finding = match check.standing {
            Standing::Disagreement(reason) => Finding::Disagreement(reason),
            Standing::Held if check.agrees() => Finding::Pass,
            Standing::Held => Finding::Miss,
        };
        let group = if check.measured { Group::Parts } else { Group::Equations };
        let Check { source, case: name, expected, computed, error, tolerance, .. } = check;
        Self { group, source, name, expected, computed, error, tolerance, finding }
    }
}

impl From<Benchmark> for Case {
    fn from(benchmark: Benchmark) -> Self {
        let finding = if benchmark.holds() { Finding::Pass } else { Finding::Miss };
        let Benchmark { source, case: name, expected, computed, error, tolerance, .. } = benchmark;
        Self {
            group: Group::Solvers,
            source,
            name,
            expected,
            computed,
            error: error.copysign(computed - expected),
            tolerance,
            finding,
        }
    }
}

impl Case {
    pub(super) fn failed(failure: &dyn Display) -> Self {
        let (name, none) = (failure.to_string(), f64::NAN);
        Self {
            group: Group::Solvers,
            source: "Failed solves",
            name,
            expected: none,
            computed: none,
            error: none,
            tolerance: none,
            finding: Finding::Miss,
        }
    }
}
