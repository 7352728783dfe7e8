//! How a step divides its effort.
//!
//! The numbers are empirical; each comment says what its number trades. A change to any of them changes every
//! seed's result, and the way that a saved search continues.

use crate::problem::Settings;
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
    pub parallel_descents: usize,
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
        // The budget should renew the population 100 times to converge on one optimum, or 30 times for a front,
        // which needs more members: up to one for each row.
        let population = match space.shape.objectives {
            1 => (evaluations / 100).clamp(12, 60),
            _ => (evaluations / 30).clamp(30, rows.clamp(100, 400)),
        };
        let descents = descents(settings, space);
        let (batch, steered) = if costly {
            // About 100 small batches, so that each learns from the last; 8 designs still occupy several threads.
            let batch = (evaluations / 100).clamp(8, 64);
            (batch, batch)
        } else {
            // Steering and selection take longer than a cheap evaluation, and matter less as the front settles.
            // So batches grow from a sixtieth of the budget, and the steered part falls toward a fifth of that.
            let first = (evaluations / 60).clamp(8, population);
            let slowness = if space.bands.is_empty() { 100 } else { 60 };
            let batch = first + first * done.min(250_000).isqrt() / slowness;
            let steered = (first / 5 + first * 500 / (500 + done.min(1 << 20))).max(12);
            // Once they have a front to start from, descents do most of what steering would.
            (batch, if descents > 0 && has_front { 8 } else { steered })
        };
        // Descents are spread evenly over what follows the opening.
        let [gone, span] =
            [done, evaluations].map(|count| count.saturating_sub(opening(settings)) as f64);
        Self {
            costly,
            left,
            batch: batch.min(left),
            // Enough designs to fit slopes in every variable, but a blind sample gets at most a fifth of the budget.
            sample: (evaluations / 5).clamp(8, 100 + 2 * space.axes.len()).min(left),
            population,
            // Sorting the archive shows in the time of a cheap search only. Ten designs a row leave `spread` a choice.
            archive: if costly { 100_000 } else { rows.saturating_mul(10).clamp(1000, 100_000) },
            steered,
            descends: descents > 0,
            descents_due: (descents as f64 * gone / span.max(1.0)) as usize,
            // All aim at the front as it stood when they began, so too many at once would repeat each other's gains.
            parallel_descents: batch.min(left).min(80),
        }
    }
}

/// The evaluations that come before the first descent, which needs a front and neighbours to fit.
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
        // The other two fifths keep evolution looking for separate pieces of the front.
        rest / 5 * 3
    } else {
        // Planning a step takes as long as ten cheap evaluations. A short search has little else to rely on,
        // while in a longer one evolution does part of the work.
        (rest / 5 * 4).min(2000 - budget.min(25_000) / 16 + budget / 100)
    }
}
