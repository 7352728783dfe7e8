//! How a step divides its effort.

use crate::Settings;
use crate::space::Space;

/// Beyond this many variables the remembered designs are too sparse for a descent.
const MOST_DESCENDED: usize = 16;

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
    /// Whether the search has descents, which then take the place of polishing.
    pub descends: bool,
    /// How many evaluations they should have had by now.
    pub descents_due: usize,
    /// How many run side by side.
    pub abreast: usize,
}

impl Plan {
    pub fn new(
        settings: &Settings,
        space: &Space,
        done: usize,
        left: usize,
        has_front: bool,
    ) -> Self {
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
        // Once they have a front to start from, descents do most of what steering would.
        let descents = descents(settings, space);
        let steered = if descents > 0 && has_front && !costly { 8 } else { steered };
        let [gone, span] =
            [done, evaluations].map(|count| count.saturating_sub(opening(settings)) as f64);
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
            descends: descents > 0,
            descents_due: (descents as f64 * gone / span.max(1.0)) as usize,
            abreast: batch.min(left).min(80),
        }
    }
}

/// The evaluations that come before the first descent.
fn opening(settings: &Settings) -> usize {
    (settings.evaluations / 10).max(100)
}

/// How many evaluations of the whole budget go to descents.
fn descents(settings: &Settings, space: &Space) -> usize {
    let (budget, rest) =
        (settings.evaluations, settings.evaluations.saturating_sub(opening(settings)));
    let is_suited = space.shape.objectives > 1
        && space.axes.len() <= MOST_DESCENDED
        && (settings.costly || !space.bands.is_empty());
    if !settings.descends || !is_suited {
        0
    } else if settings.costly {
        rest / 5 * 3
    } else {
        // Planning a stride takes as long as ten cheap evaluations. A short search has little else to rely on,
        // while in a longer one evolution does part of the work.
        (rest / 5 * 4).min(2000 - budget.min(25_000) / 16 + budget / 100)
    }
}
