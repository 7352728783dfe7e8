//! How a step divides its effort.

use crate::Settings;
use crate::space::Space;

/// The sizes of things, for one step.
pub(crate) struct Plan {
    pub costly: bool,
    /// Evaluations left in the budget.
    pub left: usize,
    pub batch: usize,
    /// The size of the first sample.
    pub sample: usize,
    pub population: usize,
    pub archive: usize,
    /// How many designs may be steered by slopes: repairs, and as many children.
    pub steered: usize,
}

impl Plan {
    pub fn new(settings: &Settings, space: &Space, done: usize, left: usize) -> Self {
        let Settings { evaluations, rows, costly, .. } = *settings;
        let population = match space.shape.objectives {
            1 => (evaluations / 100).clamp(12, 60),
            _ => (evaluations / 30).clamp(30, rows.clamp(100, 400)),
        };
        let first = if costly {
            (evaluations / 100).clamp(8, 64)
        } else {
            (evaluations / 60).clamp(8, population)
        };
        // Steering and selection take longer than a cheap evaluation, and matter less as the front settles.
        // So batches grow, and their steered part does not.
        let slowness = if space.bands.is_empty() { 100 } else { 60 };
        let batch =
            if costly { first } else { first + first * done.min(250_000).isqrt() / slowness };
        let steered = if costly {
            first
        } else {
            (first / 5 + first * 500 / (500 + done.min(1 << 20))).max(12)
        };
        let sample = (evaluations / 5).clamp(8, 100 + 2 * space.axes.len());
        let archive = if costly { 100_000 } else { rows.saturating_mul(10).clamp(1000, 100_000) };
        Self {
            costly,
            left,
            batch: batch.min(left),
            sample: sample.min(left),
            population,
            archive,
            steered,
        }
    }
}
