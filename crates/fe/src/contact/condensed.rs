//! The condensed method: finding which contacts must change, without a solve for each trial.
//!
//! A rolling contact tries many contacts before it rests. The trials are made on a window of
//! contacts, with a small dense matrix of their compliances. One solve then shows whether any
//! contact outside is wrong, and the window widens until none is.

use super::active_set::{ContactSet, is_wrong, pivot, worst};
use crate::solver::{BlockMatrix, HalfSolve, subtract};

/// Past either of these, the search is given up.
const MOST_CONTACTS: usize = 1500;
const MOST_ROUNDS: usize = 30;
/// So it is past this many multiplications for each equation. Trials cost the cube of the contacts
/// that change, and by then changing them in the factors is cheaper.
const MOST_WORK: usize = 100_000;
/// Up to so many closed contacts are all taken in at the start, and so many sunken ones in any
/// round.
const FEW_CLOSED: usize = 128;
const FEW_SUNK: usize = 14;

/// What leaves no contact wrong.
pub(super) struct Settled {
    /// Contacts to close, then contacts to open.
    pub changes: Vec<usize>,
    /// The correction after these changes, and the squared energy norm of its amendment.
    pub increment: Vec<f64>,
    pub amendment: f64,
}

/// A contact in the window.
struct Member {
    index: usize,
    stiffness: f64,
    /// Whether it is closed in the factors, and in the trial.
    closed: [bool; 2],
    /// Its penetration before any trial.
    penetration: f64,
    half: HalfSolve,
    /// Its movement under a unit force at each member.
    compliances: Vec<f64>,
}

/// The problem, condensed on to the window.
#[derive(Default)]
pub(super) struct Condensed {
    members: Vec<Member>,
    /// In the trial.
    penetrations: Vec<f64>,
    /// For each switch of the trial, the members' movement under a unit force there, and its pivot.
    switches: Vec<(Vec<f64>, f64)>,
    amendment: f64,
    /// Multiplications spent on switches.
    work: usize,
}

impl Condensed {
    /// `contacts` have looked ahead to `increment`. `None` if they do not settle.
    pub fn settle(
        contacts: &mut impl ContactSet,
        factors: &mut BlockMatrix,
        increment: &[f64],
        step: f64,
    ) -> Option<Settled> {
        let (mut window, mut inside) =
            (Self::default(), vec![false; contacts.state().statuses.len()]);
        let (mut amended, mut movement) = (increment.to_vec(), vec![0.0; increment.len()]);
        for round in 0..MOST_ROUNDS {
            let mut wrong = contacts.wrong();
            wrong.retain(|&(index, _)| !inside[index]);
            if wrong.is_empty() {
                let changes = window.changes().map(|at| window.members[at].index).collect();
                return Some(Settled { changes, increment: amended, amendment: window.amendment });
            }
            let mut new = candidates(contacts, wrong, increment.len());
            let closed = || contacts.near().filter(|&index| contacts.is_closed(index));
            if round == 0 && closed().count() <= FEW_CLOSED {
                new.extend(closed());
            }
            (window.members.len() + new.len() <= MOST_CONTACTS).then_some(())?;
            for index in new {
                if !std::mem::replace(&mut inside[index], true) {
                    window.admit(contacts, factors, index, &movement);
                }
            }
            window.try_out(contacts.state().noise, MOST_WORK * increment.len())?;
            movement.fill(0.0);
            for at in window.changes() {
                let Member { index, stiffness, closed: [was_closed, _], .. } = window.members[at];
                let force =
                    window.penetrations[at] * if was_closed { stiffness } else { -stiffness };
                contacts.spread(index, force, &mut movement);
            }
            factors.solve(&mut movement);
            amended.copy_from_slice(increment);
            subtract(&mut amended, -1.0, &movement);
            contacts.look_ahead(&amended, step);
        }
        None
    }

    /// Takes in a contact. The contacts have looked ahead to the correction plus `movement`.
    fn admit(
        &mut self,
        contacts: &impl ContactSet,
        factors: &mut BlockMatrix,
        index: usize,
        movement: &[f64],
    ) {
        let (mut load, mut penetration) =
            (Vec::with_capacity(16), contacts.penetration_ahead(index));
        contacts.for_each_slope(index, |equation, slope| {
            load.push((equation, slope));
            penetration -= slope * movement[equation];
        });
        let half = factors.half_solve(&load);
        let mut compliances = Vec::with_capacity(2 * self.members.len() + 32);
        for member in &mut self.members {
            let compliance = factors.compliance(&member.half, &half);
            member.compliances.push(compliance);
            compliances.push(compliance);
        }
        compliances.push(factors.compliance(&half, &half));
        let (stiffness, closed) = (contacts.stiffness(index), [contacts.is_closed(index); 2]);
        self.members.push(Member { index, stiffness, closed, penetration, half, compliances });
    }

    /// The members that the trial closes, then those that it opens, so that the model always
    /// stands.
    fn changes(&self) -> impl Iterator<Item = usize> {
        [[false, true], [true, false]].into_iter().flat_map(move |change| {
            (0..self.members.len()).filter(move |&at| self.members[at].closed == change)
        })
    }

    /// Switches members until none is wrong, starting from the last trial's outcome.
    fn try_out(&mut self, noise: f64, most_work: usize) -> Option<()> {
        let mut kept = Vec::new();
        self.retrace();
        // Switches can cycle where the tangent is indefinite.
        for _ in 0..10 * self.members.len() {
            let all = self.penetrations.iter().copied().enumerate();
            let wrong = all.filter(|&(at, depth)| {
                is_wrong(self.members[at].closed[1], depth, noise) && !kept.contains(&at)
            });
            let Some(at) = worst(wrong) else {
                // A contact that still pulls is no equilibrium, however small the correction.
                let pull = |&at: &usize| {
                    self.members[at].stiffness * self.penetrations[at].min(0.0).powi(2)
                };
                self.amendment += kept.iter().map(pull).sum::<f64>();
                return Some(());
            };
            (self.work <= most_work).then_some(())?;
            if self.switch(at).is_none() {
                kept.push(at);
            }
        }
        None
    }

    /// Starts the trial again, and makes only those of its switches that lasted.
    fn retrace(&mut self) {
        let changes: Vec<usize> = self.changes().collect();
        self.members.iter_mut().for_each(|member| member.closed[1] = member.closed[0]);
        self.penetrations = self.members.iter().map(|member| member.penetration).collect();
        (self.switches, self.amendment) = (Vec::new(), 0.0);
        for at in changes {
            self.switch(at);
        }
    }

    fn switch(&mut self, at: usize) -> Option<()> {
        let member = &mut self.members[at];
        let mut influence = member.compliances.clone();
        self.work += self.switches.len() * influence.len();
        for (earlier, pivot) in &self.switches {
            subtract(&mut influence, earlier[at] / pivot, earlier);
        }
        let pivot = pivot(member.closed[1], member.stiffness, influence[at])?;
        let penetration = self.penetrations[at];
        subtract(&mut self.penetrations, penetration / pivot, &influence);
        member.closed[1] ^= true;
        self.amendment += penetration * penetration / pivot.abs();
        self.switches.push((influence, pivot));
        Some(())
    }
}

/// Of the `wrong` contacts, those worth a place: all that pull, the deepest of each sunken patch,
/// and some more that are deep and apart. Few of a patch will bear.
fn candidates(
    contacts: &impl ContactSet,
    mut wrong: Vec<(usize, f64)>,
    equations: usize,
) -> Vec<usize> {
    let mut chosen: Vec<usize> =
        wrong.extract_if(.., |contact| contact.1 < 0.0).map(|contact| contact.0).collect();
    let are_few = wrong.len() <= FEW_SUNK;
    let most = chosen.len() + FEW_SUNK;
    wrong.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    // For each unknown, whether it moves a deeper contact, and whether it moves a chosen one.
    let (mut sunk, mut taken) = (vec![false; equations], vec![false; equations]);
    for (index, _) in wrong {
        let (mut is_deepest, mut is_apart) = (true, true);
        contacts.for_each_slope(index, |equation, _| {
            is_deepest &= !std::mem::replace(&mut sunk[equation], true);
            is_apart &= !taken[equation];
        });
        if is_deepest || are_few || (is_apart && chosen.len() < most) {
            contacts.for_each_slope(index, |equation, _| taken[equation] = true);
            chosen.push(index);
        }
    }
    chosen
}
