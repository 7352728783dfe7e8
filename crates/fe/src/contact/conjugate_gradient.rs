//! The conjugate gradient method: finding the closed contacts when hundreds change at once.
//!
//! The problem's energy is convex, and quadratic but for the contacts that change. Conjugate
//! gradients minimise it with the factors at hand, so one solve serves every part of a large model.

use super::active_set::ContactSet;
use crate::solver::{Correction, dot, subtract};

/// Past this many solves, new factors are cheaper.
const MOST_SOLVES: usize = 40;
/// The search ends when the unbalance is this share of the amendment, both in the energy norm.
const ENOUGH: f64 = 0.01;

/// A contact within reach, along the search direction.
struct Linearised {
    index: usize,
    stiffness: f64,
    closed: bool,
    penetration: f64,
    /// The slope of its penetration.
    rate: f64,
}

impl Linearised {
    /// The force of opening or closing, which the factors leave out, at a `distance`.
    fn surplus(&self, distance: f64) -> f64 {
        let penetration = self.penetration + distance * self.rate;
        self.stiffness * if self.closed { -penetration.min(0.0) } else { penetration.max(0.0) }
    }
}

/// Amends the increment so that few contacts pull or sink in, and opens and closes them to suit.
/// Returns the squared energy norm of the amendment and of the unbalance that is left.
pub(super) fn amend(contacts: &mut impl ContactSet, correction: &mut Correction) -> f64 {
    let &mut Correction { ref mut factors, ref mut increment, step, .. } = correction;
    contacts.look_ahead(increment, step);
    let contact = |index: usize| Linearised {
        index,
        stiffness: contacts.stiffness(index),
        closed: contacts.is_closed(index),
        penetration: contacts.penetration_ahead(index),
        rate: 0.0,
    };
    let in_reach = contacts.near().map(contact);
    let mut in_reach: Vec<_> = in_reach.filter(|contact| contact.penetration.is_finite()).collect();
    // The amendment and the search direction, each with its product by the tangent.
    let [mut moved, mut force, mut direction, mut resisted, mut last] =
        std::array::from_fn(|_| vec![0.0; increment.len()]);
    let mut unbalance = 0.0;
    for _ in 0..MOST_SOLVES {
        let mut gradient = force.clone();
        for contact in in_reach.iter().filter(|contact| contact.surplus(0.0) != 0.0) {
            contacts.spread(contact.index, contact.surplus(0.0), &mut gradient);
        }
        if gradient.iter().all(|&part| part == 0.0) {
            unbalance = 0.0;
            break;
        }
        let mut descent = gradient.clone();
        let before = std::mem::replace(&mut unbalance, factors.solve(&mut descent));
        if unbalance <= ENOUGH * ENOUGH * dot(&moved, &force) {
            break;
        }
        // Polak and Ribiere's share of the last direction, which fades when contacts have changed.
        let kept =
            if before > 0.0 { (unbalance - dot(&descent, &last)).max(0.0) / before } else { 0.0 };
        for (vector, new) in [(&mut direction, &descent), (&mut resisted, &gradient)] {
            vector.iter_mut().zip(new).for_each(|(part, new)| *part = kept * *part - new);
        }
        last = gradient;
        for contact in &mut in_reach {
            contact.rate = contacts.closing(contact.index, &direction);
        }
        let Some(distance) = least(&in_reach, dot(&direction, &force), dot(&direction, &resisted))
        else {
            break;
        };
        subtract(&mut moved, -distance, &direction);
        subtract(&mut force, -distance, &resisted);
        in_reach.iter_mut().for_each(|contact| contact.penetration += distance * contact.rate);
    }
    subtract(increment, -1.0, &moved);
    for contact in in_reach.iter().filter(|contact| contact.closed != (contact.penetration > 0.0)) {
        if contact.penetration.abs() > contacts.state().noise {
            contacts.state_mut().switch(contact.index);
        }
    }
    dot(&moved, &force).abs() + unbalance
}

/// The distance at which the energy is least along the search direction, if it has a least. Its
/// `slope` and `curvature` are those without the contacts that change.
fn least(in_reach: &[Linearised], slope: f64, curvature: f64) -> Option<f64> {
    let slope_at = |distance: f64| {
        let surplus = in_reach.iter().map(|contact| contact.surplus(distance) * contact.rate);
        slope + distance * curvature + surplus.sum::<f64>()
    };
    // The slope is straight between the distances at which a contact opens or closes.
    let kinks = in_reach.iter().map(|contact| -contact.penetration / contact.rate);
    let mut kinks: Vec<f64> = kinks.filter(|kink| *kink > 0.0 && kink.is_finite()).collect();
    kinks.sort_unstable_by(f64::total_cmp);
    let passed = kinks.partition_point(|&kink| slope_at(kink) < 0.0);
    let from = passed.checked_sub(1).map_or(0.0, |last| kinks[last]);
    let to = kinks.get(passed).copied().unwrap_or(2.0 * from + 1.0);
    let (falling, rising) = (slope_at(from), slope_at(to));
    (falling < 0.0 && rising > falling).then(|| from + (to - from) * falling / (falling - rising))
}
