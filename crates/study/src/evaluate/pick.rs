//! The row that results lead with.

use super::assessment::Assessment;
use crate::study::Study;

/// The row with the least weighted sum of its objectives, each scaled from 0 at the best row to 1
/// at the worst. Without weights it is the `knee`, which only feasible rows have.
pub(crate) fn picked(study: &Study, rows: &[Assessment], knee: Option<usize>) -> Option<usize> {
    let Some(weights) = study.weights.as_ref().filter(|_| knee.is_some()) else { return knee };
    let mut sums = vec![0.0; rows.len()];
    for (objective, weight) in study.objectives.iter().zip(weights) {
        let costs = rows.iter().map(|row| objective.cost(&row.design, &row.values));
        let costs: Vec<_> = costs.collect::<Option<_>>()?;
        let best = costs.iter().copied().reduce(f64::min)?;
        let span = costs.iter().copied().reduce(f64::max)? - best;
        for (sum, cost) in sums.iter_mut().zip(costs).filter(|_| span > 0.0) {
            *sum += weight * (cost - best) / span;
        }
    }
    (0..rows.len()).min_by(|a, b| sums[*a].total_cmp(&sums[*b]))
}
