//! One published figure beside ours, and the units that the sources use.

/// What is expected of a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// It must be within its tolerance.
    Held,
    /// It is known to miss its tolerance, for this reason, and never counts as a pass.
    Disagreement(&'static str),
}

/// One figure beside its recomputation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// Where the expected value comes from.
    pub source: &'static str,
    /// What is compared, with its unit.
    pub case: String,
    /// The source's value.
    pub expected: f64,
    /// Ours.
    pub computed: f64,
    /// Computed over expected, minus one.
    pub error: f64,
    /// The greatest magnitude of error that counts as agreement.
    pub tolerance: f64,
    /// Whether agreement is expected.
    pub standing: Standing,
    /// Whether the expected value was measured on a real part, and not worked out.
    pub measured: bool,
}

impl Check {
    /// A check that is held to a relative tolerance. `expected` must not be zero.
    pub fn new(
        source: &'static str,
        case: impl Into<String>,
        expected: f64,
        computed: f64,
        tolerance: f64,
    ) -> Self {
        let error = computed / expected - 1.0;
        Self {
            source,
            case: case.into(),
            expected,
            computed,
            error,
            tolerance,
            standing: Standing::Held,
            measured: false,
        }
    }

    /// The same check as a known disagreement.
    pub fn disagrees(self, reason: &'static str) -> Self {
        Self { standing: Standing::Disagreement(reason), ..self }
    }

    pub(super) fn measured(self) -> Self {
        Self { measured: true, ..self }
    }

    /// Whether the error is within the tolerance.
    pub fn agrees(&self) -> bool {
        self.error.abs() <= self.tolerance
    }
}

/// Marks figures that no paper prints, worked out from its equations apart from this code. They
/// serve the tests, and are no evidence for a user.
pub(super) const RECOMPUTED: &str = "Separate recomputation";

pub(super) const INCH: f64 = 25.4;
pub(super) const POUND_FORCE: f64 = 4.448_221_615_260_5;
pub(super) const PSI: f64 = POUND_FORCE / (INCH * INCH);
