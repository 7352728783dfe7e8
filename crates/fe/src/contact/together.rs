//! Finding the closed pads of the linearised problem when hundreds change at once.
//!
//! The problem's energy is convex, and quadratic but for the pads that change. Conjugate gradients
//! minimise it with the factors at hand, so one solve serves every part of a large model.

use super::active_set::Pads;
use crate::solver::{BlockMatrix, dot, subtract};

/// Past this many solves, new factors are cheaper.
const MOST_SOLVES: usize = 40;
/// The search ends when the unbalance is this share of the amendment, both in the energy norm.
const ENOUGH: f64 = 0.01;

/// A pad within reach.
struct Spring {
    index: usize,
    stiffness: f64,
    closed: bool,
    penetration: f64,
    /// Of the penetration, along the search direction.
    rate: f64,
}

impl Spring {
    /// The force that the factors know nothing of, after a move along the search direction.
    fn surplus(&self, distance: f64) -> f64 {
        let penetration = self.penetration + distance * self.rate;
        self.stiffness * if self.closed { -penetration.min(0.0) } else { penetration.max(0.0) }
    }
}

/// Amends `increment` so that few pads pull or sink in, and opens and closes them to suit. Returns
/// the squared energy norm of the amendment and of the unbalance that is left.
pub(super) fn settle(
    pads: &mut impl Pads,
    tangent: &mut BlockMatrix,
    increment: &mut [f64],
    step: f64,
) -> f64 {
    pads.look_ahead(increment, step);
    let spring = |index: usize| Spring {
        index,
        stiffness: pads.stiffness(index),
        closed: pads.touches()[index].closed,
        penetration: pads.penetration_ahead(index),
        rate: 0.0,
    };
    let springs = pads.near().map(spring);
    let mut springs: Vec<_> = springs.filter(|spring| spring.penetration.is_finite()).collect();
    // The amendment and the search direction, each with its product by the tangent.
    let [mut moved, mut force, mut direction, mut resisted, mut last] =
        std::array::from_fn(|_| vec![0.0; increment.len()]);
    let mut unbalance = 0.0;
    for _ in 0..MOST_SOLVES {
        let mut gradient = force.clone();
        for spring in springs.iter().filter(|spring| spring.surplus(0.0) != 0.0) {
            let surplus = spring.surplus(0.0);
            pads.for_each_slope(spring.index, |equation, slope| {
                gradient[equation] += surplus * slope
            });
        }
        if gradient.iter().all(|&part| part == 0.0) {
            unbalance = 0.0;
            break;
        }
        let mut descent = gradient.clone();
        let before = std::mem::replace(&mut unbalance, tangent.solve(&mut descent));
        if unbalance <= ENOUGH * ENOUGH * dot(&moved, &force) {
            break;
        }
        // Polak and Ribiere's share of the last direction, which fades when pads have changed.
        let kept =
            if before > 0.0 { (unbalance - dot(&descent, &last)).max(0.0) / before } else { 0.0 };
        for (vector, new) in [(&mut direction, &descent), (&mut resisted, &gradient)] {
            vector.iter_mut().zip(new).for_each(|(part, new)| *part = kept * *part - new);
        }
        last = gradient;
        for spring in &mut springs {
            spring.rate = 0.0;
            pads.for_each_slope(spring.index, |equation, slope| {
                spring.rate += slope * direction[equation]
            });
        }
        let Some(distance) = least(&springs, dot(&direction, &force), dot(&direction, &resisted))
        else {
            break;
        };
        subtract(&mut moved, -distance, &direction);
        subtract(&mut force, -distance, &resisted);
        springs.iter_mut().for_each(|spring| spring.penetration += distance * spring.rate);
    }
    subtract(increment, -1.0, &moved);
    for spring in springs.iter().filter(|spring| spring.closed != (spring.penetration > 0.0)) {
        if spring.penetration.abs() > pads.noise() {
            pads.switch(spring.index);
        }
    }
    dot(&moved, &force).abs() + unbalance
}

/// The distance at which the energy is least along the search direction, if it has a least. Its
/// `slope` and `curvature` are those without the pads that change.
fn least(springs: &[Spring], slope: f64, curvature: f64) -> Option<f64> {
    let slope_at = |distance: f64| {
        let surplus = springs.iter().map(|spring| spring.surplus(distance) * spring.rate);
        slope + distance * curvature + surplus.sum::<f64>()
    };
    // The slope is straight between the distances at which a pad opens or closes.
    let kinks = springs.iter().map(|spring| -spring.penetration / spring.rate);
    let mut kinks: Vec<f64> = kinks.filter(|kink| *kink > 0.0 && kink.is_finite()).collect();
    kinks.sort_unstable_by(f64::total_cmp);
    let passed = kinks.partition_point(|&kink| slope_at(kink) < 0.0);
    let from = passed.checked_sub(1).map_or(0.0, |last| kinks[last]);
    let to = kinks.get(passed).copied().unwrap_or(2.0 * from + 1.0);
    let (falling, rising) = (slope_at(from), slope_at(to));
    (falling < 0.0 && rising > falling).then(|| from + (to - from) * falling / (falling - rising))
}
