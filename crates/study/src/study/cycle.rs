//! The cycles of a duty.

/// A point at which a cycle turns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Preload,
    Working,
    /// By its place among the named points.
    Named(usize),
}

/// An entry of `cycles`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cycle {
    pub ends: [End; 2],
    pub count: f64,
}

impl End {
    /// `points` are the names of the named points.
    pub(crate) fn name(self, points: &[String]) -> &str {
        match self {
            Self::Preload => "preload",
            Self::Working => "working",
            Self::Named(point) => &points[point],
        }
    }
}
