//! The range of a stress, and its safety factor.

/// Fewer cycles than this count as a static load.
pub const STATIC_CYCLES: f64 = 1e4;

/// The greatest safety factor reported, so that an unstressed part has a finite one.
pub const SAFETY_CAP: f64 = 1000.0;

/// The extremes of a stress over one cycle, MPa, tension positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StressRange {
    /// The least stress.
    pub lower: f64,
    /// The greatest stress.
    pub upper: f64,
}

impl StressRange {
    /// The range between two stresses in either order.
    pub fn between(first: f64, second: f64) -> Self {
        Self { lower: first.min(second), upper: first.max(second) }
    }
}

/// `allowed / stress`, from zero to [`SAFETY_CAP`]. A stress of zero or less gives the cap.
#[doc(hidden)]
pub fn safety(allowed: f64, stress: f64) -> f64 {
    if stress <= 0.0 { SAFETY_CAP } else { (allowed / stress).clamp(0.0, SAFETY_CAP) }
}
