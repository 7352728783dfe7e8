//! What the three methods of finding the closed contacts share.

use super::state::ContactState;

/// One-sided springs, linearised at the present state.
pub(super) trait ContactSet {
    fn state(&self) -> &ContactState;
    fn state_mut(&mut self) -> &mut ContactState;
    fn stiffness(&self, index: usize) -> f64;
    /// Takes note of a correction, for [`ContactSet::near`] and [`ContactSet::penetration_ahead`].
    fn look_ahead(&mut self, increment: &[f64], step: f64);
    /// The closed contacts, and at least all that the correction would close.
    fn near(&self) -> impl Iterator<Item = usize>;
    fn penetration_ahead(&self, index: usize) -> f64;
    /// Visits the derivative of a contact's penetration by each unknown.
    fn for_each_slope(&self, index: usize, visit: impl FnMut(usize, f64));
    /// Its derivative by the control.
    fn control_slope(&self, index: usize) -> f64;

    /// The contacts that would pull or sink in, with their penetrations.
    fn wrong(&self) -> Vec<(usize, f64)> {
        let (ContactState { statuses, noise, .. }, mut wrong) = (self.state(), Vec::new());
        for index in self.near() {
            let penetration = self.penetration_ahead(index);
            if is_wrong(statuses[index].closed, penetration, *noise) {
                wrong.push((index, penetration));
            }
        }
        wrong
    }

    fn is_closed(&self, index: usize) -> bool {
        self.state().statuses[index].closed
    }

    /// How much further a contact penetrates when the unknowns move by `movement`.
    fn closing(&self, index: usize, movement: &[f64]) -> f64 {
        let mut sum = 0.0;
        self.for_each_slope(index, |equation, slope| sum += slope * movement[equation]);
        sum
    }

    /// Adds a normal `force` at a contact to the `loads` on the unknowns.
    fn spread(&self, index: usize, force: f64, loads: &mut [f64]) {
        self.for_each_slope(index, |equation, slope| loads[equation] += force * slope);
    }
}

pub(super) fn is_wrong(closed: bool, penetration: f64, noise: f64) -> bool {
    if closed { penetration < -noise } else { penetration > noise }
}

/// Of some wrong contacts, the one that pulls hardest or, if none does, the one that sinks deepest.
pub(super) fn worst(wrong: impl Iterator<Item = (usize, f64)>) -> Option<usize> {
    let is_worse =
        |own: f64, other: f64| if own.min(other) < 0.0 { own < other } else { own > other };
    wrong
        .reduce(|worst, contact| if is_worse(contact.1, worst.1) { contact } else { worst })
        .map(|contact| contact.0)
}

/// The denominator of Sherman and Morrison's formula for switching a contact that moves by
/// `compliance` under a unit force. `None` if the model cannot stand without it.
pub(super) fn pivot(closed: bool, stiffness: f64, compliance: f64) -> Option<f64> {
    let pivot = compliance + if closed { -1.0 } else { 1.0 } / stiffness;
    (!closed || pivot * stiffness <= -1e-11).then_some(pivot)
}
