//! Finding the closed pads of the linearised problem, within one Newton iteration.
//!
//! Opening or closing a pad changes the tangent by one rank, so the Sherman-Morrison formula gives
//! the new correction from the factors at hand. That is far cheaper than another iteration.

use super::Touch;
use super::window::Window;
use crate::solver::{BlockMatrix, Correction, subtract};

/// Changes in one iteration, and the numbers kept for them. Past either, pads change in bulk.
const MOST_CHANGES: usize = 400;
const MOST_NUMBERS: usize = 1 << 22;
/// Past this many pulling pads, another iteration is cheaper than opening them one by one.
const MANY_PULLING: usize = 32;
/// Past this many wrong pads, it is cheaper to find in a [`Window`] which of them must change.
const FEW_WRONG: usize = 2;

/// One-sided springs, linearised at the present state.
pub(super) trait Pads {
    fn touches(&self) -> &[Touch];
    fn touch_mut(&mut self, index: usize) -> &mut Touch;
    fn stiffness(&self, index: usize) -> f64;
    /// A penetration this small is rounding error.
    fn noise(&self) -> f64;
    /// Takes note of a correction, for [`Pads::near`] and [`Pads::penetration_ahead`].
    fn look_ahead(&mut self, increment: &[f64], step: f64);
    /// The closed pads, and at least all that the correction would close.
    fn near(&self) -> impl Iterator<Item = usize>;
    fn penetration_ahead(&self, index: usize) -> f64;
    /// Visits the derivative of a pad's penetration by each unknown.
    fn for_each_slope(&self, index: usize, visit: impl FnMut(usize, f64));
    /// Its derivative by the control.
    fn control_slope(&self, index: usize) -> f64;

    /// The pads that would pull or sink in, with their penetrations.
    fn wrong(&self) -> Vec<(usize, f64)> {
        let (touches, noise, mut wrong) = (self.touches(), self.noise(), Vec::new());
        for index in self.near() {
            let penetration = self.penetration_ahead(index);
            if is_wrong(touches[index].closed, penetration, noise) {
                wrong.push((index, penetration));
            }
        }
        wrong
    }

    fn switch(&mut self, index: usize) {
        let touch = self.touch_mut(index);
        (touch.closed, touch.load) = (!touch.closed, 0.0);
    }
}

pub(super) fn is_wrong(closed: bool, penetration: f64, noise: f64) -> bool {
    if closed { penetration < -noise } else { penetration > noise }
}

/// Of some wrong pads, the one that pulls hardest or, if none does, the one that sinks deepest.
pub(super) fn worst(wrong: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
    let is_worse =
        |own: f64, other: f64| if own.min(other) < 0.0 { own < other } else { own > other };
    wrong.reduce(|worst, pad| if is_worse(pad.1, worst.1) { pad } else { worst }).map(|pad| pad.0)
}

/// The denominator of Sherman and Morrison's formula for switching a pad that moves by `compliance`
/// under a unit force. `None` if the model cannot stand without it.
pub(super) fn pivot(closed: bool, stiffness: f64, compliance: f64) -> Option<f64> {
    let pivot = compliance + if closed { -1.0 } else { 1.0 } / stiffness;
    (!closed || pivot * stiffness <= -1e-11).then_some(pivot)
}

/// Opens and closes pads until the correction, amended to suit, leaves none pulling and none sunk
/// in. `moves` are the correction and the response to the control. The factorised `tangent` and the
/// response follow the changes, or else the factors are marked as spent. Returns the amendment's
/// squared energy norm.
pub(super) fn amend(pads: &mut impl Pads, correction: Correction) -> f64 {
    let Correction { factors: tangent, increment, response, step } = correction;
    let mut moves = [increment, response];
    let most_changes = MOST_CHANGES.min(MOST_NUMBERS / moves[0].len());
    // `kept` are pads that the model cannot stand without, for now.
    let (mut amendment, mut kept, mut can_foresee) = (0.0, Vec::new(), tangent.is_sparse());
    let mut is_untouched = true;
    loop {
        pads.look_ahead(moves[0], step);
        let mut wrong = pads.wrong();
        wrong.retain(|(index, _)| !kept.contains(index));
        let Some(index) = worst(wrong.iter().copied()) else { break };
        if can_foresee && wrong.len() > FEW_WRONG {
            can_foresee = false;
            let Some(settled) = Window::settle(pads, tangent, moves[0], step) else { continue };
            // After a move of the control the tangent is factorised anew in any case.
            if step != 0.0 || settled.changes.len() > MANY_PULLING {
                settled.changes.iter().for_each(|&index| pads.switch(index));
                moves[0].copy_from_slice(&settled.increment);
                tangent.definite = false;
                return amendment + settled.amendment;
            }
            for index in settled.changes {
                pads.look_ahead(moves[0], step);
                amendment += change(pads, tangent, &mut moves, index).unwrap_or(0.0);
            }
        } else if std::mem::take(&mut is_untouched)
            && wrong.iter().filter(|pad| pad.1 < 0.0).count() > MANY_PULLING
        {
            return change_all(pads, tangent, &wrong, f64::INFINITY);
        } else if tangent.updates() + kept.len() >= most_changes {
            // Closing all that sink in would overshoot.
            let deep = 0.8 * wrong.iter().fold(0.0, |deepest, pad| pad.1.max(deepest));
            amendment += change_all(pads, tangent, &wrong, deep);
            break;
        } else {
            match change(pads, tangent, &mut moves, index) {
                Some(norm) => amendment += norm,
                None => kept.push(index),
            }
        }
    }
    // A pad that still pulls is no equilibrium, however small the correction.
    let pull =
        |&index: &usize| pads.stiffness(index) * pads.penetration_ahead(index).min(0.0).powi(2);
    amendment + kept.iter().map(pull).sum::<f64>()
}

/// Switches one pad, and has the factors and the `moves` follow. Returns the squared energy norm of
/// that, or `None` for a pad that the model cannot stand without.
fn change(
    pads: &mut impl Pads,
    tangent: &mut BlockMatrix,
    [increment, response]: &mut [&mut [f64]; 2],
    index: usize,
) -> Option<f64> {
    // The movement under a unit force at the pad.
    let mut influence = vec![0.0; increment.len()];
    pads.for_each_slope(index, |equation, slope| influence[equation] += slope);
    tangent.solve(&mut influence);
    let (closed, penetration) = (pads.touches()[index].closed, pads.penetration_ahead(index));
    let pivot = pivot(closed, pads.stiffness(index), closing(pads, index, &influence))?;
    subtract(increment, penetration / pivot, &influence);
    let rate = closing(pads, index, response) + pads.control_slope(index);
    subtract(response, rate / pivot, &influence);
    tangent.update(&influence, 1.0 / pivot);
    tangent.definite &= closed || pivot > 0.0;
    pads.switch(index);
    Some(penetration * penetration / pivot.abs())
}

/// Of the `wrong` pads, opens all that pull and closes those deeper than `deep`, leaving the
/// consequences to the next iteration.
fn change_all(
    pads: &mut impl Pads,
    tangent: &mut BlockMatrix,
    wrong: &[(usize, f64)],
    deep: f64,
) -> f64 {
    tangent.definite = false;
    let mut unbalance = 0.0;
    for &(index, penetration) in wrong {
        if penetration < 0.0 || penetration > deep {
            pads.switch(index);
        }
        unbalance += pads.stiffness(index) * penetration * penetration;
    }
    unbalance
}

/// How much further a pad penetrates when the unknowns move by `movement`.
fn closing(pads: &impl Pads, index: usize, movement: &[f64]) -> f64 {
    let mut sum = 0.0;
    pads.for_each_slope(index, |equation, slope| sum += slope * movement[equation]);
    sum
}
