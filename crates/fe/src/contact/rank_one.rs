//! The rank-one method: finding the closed contacts one at a time, within one Newton iteration.
//!
//! Opening or closing a contact changes the tangent by one rank, so the Sherman-Morrison formula
//! gives the new correction from the factors at hand. That is far cheaper than another iteration.

use super::active_set::{ContactSet, pivot, worst};
use super::condensed::Condensed;
use crate::solver::{BlockMatrix, Correction, subtract};

/// Changes in one iteration, and the numbers kept for them. Past either, contacts change in bulk.
const MOST_CHANGES: usize = 400;
const MOST_NUMBERS: usize = 1 << 22;
/// Past this many pulling contacts, another iteration is cheaper than opening them one by one.
const MANY_PULLING: usize = 32;
/// Past this many wrong contacts, the [`Condensed`] method is cheaper.
const FEW_WRONG: usize = 2;

/// Opens and closes contacts until the correction, amended to suit, leaves none pulling and none
/// sunk in. The factors and the response follow the changes, or else the factors are marked as
/// spent. Returns the amendment's squared energy norm.
pub(super) fn amend(contacts: &mut impl ContactSet, correction: Correction) -> f64 {
    let Correction { factors, increment, response, step } = correction;
    let most_changes = MOST_CHANGES.min(MOST_NUMBERS / increment.len());
    // `kept` are contacts that the model cannot stand without, for now.
    let (mut amendment, mut kept, mut can_condense) = (0.0, Vec::new(), factors.is_sparse());
    let mut is_untouched = true;
    loop {
        contacts.look_ahead(increment, step);
        let mut wrong = contacts.wrong();
        wrong.retain(|(index, _)| !kept.contains(index));
        let Some(index) = worst(wrong.iter().copied()) else { break };
        if can_condense && wrong.len() > FEW_WRONG {
            can_condense = false;
            let Some(settled) = Condensed::settle(contacts, factors, increment, step) else {
                continue;
            };
            // After a move of the control the tangent is factorised anew in any case.
            if step != 0.0 || settled.changes.len() > MANY_PULLING {
                settled.changes.iter().for_each(|&index| contacts.state_mut().switch(index));
                increment.copy_from_slice(&settled.increment);
                factors.definite = false;
                return amendment + settled.amendment;
            }
            for index in settled.changes {
                contacts.look_ahead(increment, step);
                amendment += change(contacts, factors, [increment, response], index).unwrap_or(0.0);
            }
        } else if std::mem::take(&mut is_untouched)
            && wrong.iter().filter(|contact| contact.1 < 0.0).count() > MANY_PULLING
        {
            return change_all(contacts, factors, &wrong, f64::INFINITY);
        } else if factors.updates() + kept.len() >= most_changes {
            // Closing all that sink in would overshoot.
            let deep = 0.8 * wrong.iter().fold(0.0, |deepest, contact| contact.1.max(deepest));
            amendment += change_all(contacts, factors, &wrong, deep);
            break;
        } else {
            match change(contacts, factors, [increment, response], index) {
                Some(norm) => amendment += norm,
                None => kept.push(index),
            }
        }
    }
    // A contact that still pulls is no equilibrium, however small the correction.
    let pull = |&index: &usize| {
        contacts.stiffness(index) * contacts.penetration_ahead(index).min(0.0).powi(2)
    };
    amendment + kept.iter().map(pull).sum::<f64>()
}

/// Switches one contact, and has the factors and both moves follow. Returns the squared energy norm
/// of that, or `None` for a contact that the model cannot stand without.
fn change(
    contacts: &mut impl ContactSet,
    factors: &mut BlockMatrix,
    [increment, response]: [&mut [f64]; 2],
    index: usize,
) -> Option<f64> {
    // The movement under a unit force at the contact.
    let mut influence = vec![0.0; increment.len()];
    contacts.spread(index, 1.0, &mut influence);
    factors.solve(&mut influence);
    let (closed, penetration) = (contacts.is_closed(index), contacts.penetration_ahead(index));
    let pivot = pivot(closed, contacts.stiffness(index), contacts.closing(index, &influence))?;
    subtract(increment, penetration / pivot, &influence);
    let rate = contacts.closing(index, response) + contacts.control_slope(index);
    subtract(response, rate / pivot, &influence);
    factors.update(&influence, 1.0 / pivot);
    factors.definite &= closed || pivot > 0.0;
    contacts.state_mut().switch(index);
    Some(penetration * penetration / pivot.abs())
}

/// Of the `wrong` contacts, opens all that pull and closes those deeper than `deep`, leaving the
/// consequences to the next iteration.
fn change_all(
    contacts: &mut impl ContactSet,
    factors: &mut BlockMatrix,
    wrong: &[(usize, f64)],
    deep: f64,
) -> f64 {
    factors.definite = false;
    let mut unbalance = 0.0;
    for &(index, penetration) in wrong {
        if penetration < 0.0 || penetration > deep {
            contacts.state_mut().switch(index);
        }
        unbalance += contacts.stiffness(index) * penetration * penetration;
    }
    unbalance
}
