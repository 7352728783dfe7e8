//! Contact between parts that deform, or between one and any rigid face.
//!
//! The model aims each [`Contact`] at its present state, and again after each move, so the points
//! that face each other and the normal may follow the sliding. All of a model's contacts belong in
//! one [`Contacts`], which settles them together.

use nalgebra::{Matrix3, Vector2, Vector3};

use super::active_set::ContactSet;
use super::state::{Assembler, ContactState, Drag};
use super::{Friction, Site, conjugate_gradient, rank_one};
use crate::solver::{Correction, Dof, System};

/// A one-sided spring between a point of body A and the point of body B that faces it.
#[derive(Debug, Clone)]
pub(crate) struct Contact {
    /// Normal force over penetration.
    pub stiffness: f64,
    /// By rows: the two directions of slip, and the one in which A moves to penetrate.
    axes: Matrix3<f64>,
    penetration: f64,
    /// Derivatives of the two slips and of the penetration.
    slopes: Vec<(Dof, Vector3<f64>)>,
}

impl Contact {
    /// A contact that is out of reach until it is aimed.
    pub fn new(stiffness: f64) -> Self {
        Self { stiffness, axes: Matrix3::zeros(), penetration: f64::NEG_INFINITY, slopes: vec![] }
    }

    /// Starts afresh. The unit `normal` points from B to A, and the bodies touch when the sites
    /// added next are `clearance` apart along it. `along` is any other direction that changes
    /// little from state to state: slip is measured along it and across it.
    pub fn aim(&mut self, normal: Vector3<f64>, along: Vector3<f64>, clearance: f64) {
        let across = normal.cross(&along).normalize();
        self.axes = Matrix3::from_columns(&[across.cross(&normal), across, -normal]).transpose();
        self.penetration = clearance;
        self.slopes.clear();
    }

    /// Adds a site. The weights sum to 1 on A, and to -1 on B unless that is rigid.
    pub fn add<const N: usize>(&mut self, site: &Site<N>, weight: f64) {
        self.penetration += weight * (self.axes * site.position).z;
        for (&dof, slope) in site.dofs.iter().zip(&site.slopes) {
            self.add_slope(dof, slope * weight);
        }
    }

    /// Adds how far one more degree of freedom moves A relative to B.
    pub fn add_slope(&mut self, dof: Dof, slope: Vector3<f64>) {
        if dof.scale() != 0.0 {
            self.slopes.push((dof, self.axes * slope));
        }
    }

    /// Moves a rigid B toward A by `rate` times the control, which now stands at `control`.
    pub fn close_by(&mut self, rate: f64, control: f64) {
        self.penetration += rate * control;
        self.slopes.push((Dof::CONTROL, Vector3::z() * rate));
    }

    /// Puts it out of reach, as when one point has slid off the other body.
    pub fn part(&mut self) {
        self.penetration = f64::NEG_INFINITY;
        self.slopes.clear();
    }

    /// The degrees of freedom that it couples as now aimed.
    pub fn dofs(&self) -> impl Iterator<Item = Dof> + Clone {
        self.slopes.iter().map(|&(dof, _)| dof)
    }

    fn is_in_reach(&self) -> bool {
        self.penetration.is_finite()
    }

    fn movement(&self, increment: &[f64], step: f64) -> Vector3<f64> {
        self.slopes.iter().map(|(dof, slope)| slope * dof.value(increment, step)).sum()
    }
}

/// Every contact of a model, and its state.
#[derive(Debug, Clone)]
pub(crate) struct Contacts {
    /// The model keeps these aimed at its present state.
    pub all: Vec<Contact>,
    /// What is added to each penetration, so that contacts which touch when free do so exactly.
    shims: Vec<f64>,
    state: ContactState,
    /// How far A has slid on B, summed over the moves, in the present state and in the committed
    /// one.
    slips: Vec<Vector2<f64>>,
    committed_slips: Vec<Vector2<f64>>,
    friction_work: Vec<f64>,
    /// Each contact's penetration after the correction last looked at.
    ahead: Vec<f64>,
}

impl Contacts {
    /// Takes contacts aimed at the free state of a model of some `size`. Those within `touching`
    /// start closed, with no gap and no load.
    pub fn new(
        contacts: Vec<Contact>,
        touching: f64,
        size: f64,
        friction: Option<Friction>,
    ) -> Self {
        let closed = |contact: &Contact| contact.penetration >= -touching;
        let shim = |contact: &Contact| if closed(contact) { -contact.penetration } else { 0.0 };
        let starts = contacts.iter().map(|contact| (closed(contact), Vector2::zeros()));
        Self {
            shims: contacts.iter().map(shim).collect(),
            state: ContactState::new(starts, size, friction),
            slips: vec![Vector2::zeros(); contacts.len()],
            committed_slips: vec![Vector2::zeros(); contacts.len()],
            friction_work: vec![0.0; contacts.len()],
            all: contacts,
            ahead: Vec::new(),
        }
    }

    fn penetration(&self, index: usize) -> f64 {
        self.all[index].penetration + self.shims[index]
    }

    /// Whether a contact is closed, and still within reach.
    pub fn bears(&self, index: usize) -> bool {
        self.state.statuses[index].closed && self.all[index].is_in_reach()
    }

    /// A contact's normal force.
    pub fn load(&self, index: usize) -> f64 {
        if self.bears(index) { self.state.statuses[index].load } else { 0.0 }
    }

    /// The force on A, friction included.
    pub fn force(&self, index: usize) -> Vector3<f64> {
        -self.all[index].axes.tr_mul(&self.drag(index).0.push(self.load(index)))
    }

    /// The work that sliding has turned into heat at each contact, up to the committed state.
    pub fn friction_work(&self) -> &[f64] {
        &self.friction_work
    }

    fn drag(&self, index: usize) -> Drag {
        self.state.drag(index, self.load(index), || self.slips[index])
    }

    /// Adds the closed contacts to `system`. The tangent leaves out the turning of their normals.
    pub fn assemble(&self, system: &mut System) {
        let mut assembler = Assembler::new(16);
        for (index, contact) in self.all.iter().enumerate().filter(|&(index, _)| self.bears(index))
        {
            let (penetration, drag) = (self.penetration(index), self.drag(index));
            assembler.add(&contact.slopes, contact.stiffness, penetration, drag, system);
        }
    }

    /// Opens the contacts that have slid out of reach.
    fn open_parted(&mut self) {
        for index in 0..self.all.len() {
            self.state.statuses[index].closed = self.bears(index);
        }
    }

    /// Settles which contacts are closed, as [`Model::amend`](crate::solver::Model::amend) asks.
    pub fn amend(&mut self, correction: Correction) -> f64 {
        self.open_parted();
        rank_one::amend(self, correction)
    }

    /// In place of [`Contacts::amend`], for a model so large that it cannot afford a solve for each
    /// contact that changes. The factors and the response to the control are left as they are.
    pub fn amend_by_gradients(&mut self, correction: &mut Correction) -> f64 {
        self.open_parted();
        conjugate_gradient::amend(self, correction)
    }

    /// Follows a move of the model. Call it before the contacts are aimed again.
    pub fn apply(&mut self, increment: &[f64], step: f64) {
        for (index, contact) in self.all.iter().enumerate() {
            let bears = self.bears(index);
            if !bears && self.state.friction.is_none() {
                continue;
            }
            let movement = contact.movement(increment, step);
            if bears {
                let load = contact.stiffness * (self.penetration(index) + movement.z);
                self.state.follow(index, load, || self.slips[index], movement.xy());
            }
            self.slips[index] += movement.xy();
        }
    }

    /// Accepts the present state, and the slip that led to it.
    pub fn commit(&mut self) {
        self.state.commit(
            |index, status| (self.slips[index], status.closed && self.all[index].is_in_reach()),
            |index, work| self.friction_work[index] += work,
        );
        self.committed_slips.copy_from_slice(&self.slips);
    }

    /// Returns to the committed state.
    pub fn restore(&mut self) {
        self.state.restore();
        self.slips.copy_from_slice(&self.committed_slips);
    }
}

impl ContactSet for Contacts {
    fn state(&self) -> &ContactState {
        &self.state
    }

    fn state_mut(&mut self) -> &mut ContactState {
        &mut self.state
    }

    fn stiffness(&self, index: usize) -> f64 {
        self.all[index].stiffness
    }

    fn look_ahead(&mut self, increment: &[f64], step: f64) {
        let ahead = self.all.iter().enumerate().map(|(index, contact)| {
            let moves =
                contact.slopes.iter().map(|(dof, slope)| slope.z * dof.value(increment, step));
            self.penetration(index) + moves.sum::<f64>()
        });
        self.ahead = ahead.collect();
    }

    fn near(&self) -> impl Iterator<Item = usize> {
        0..self.all.len()
    }

    fn penetration_ahead(&self, index: usize) -> f64 {
        self.ahead[index]
    }

    fn for_each_slope(&self, index: usize, mut visit: impl FnMut(usize, f64)) {
        for (dof, slope) in &self.all[index].slopes {
            if let Some(equation) = dof.equation() {
                visit(equation, dof.scale() * slope.z);
            }
        }
    }

    fn control_slope(&self, index: usize) -> f64 {
        let driven = self.all[index].slopes.iter().filter(|(dof, _)| dof.equation().is_none());
        driven.map(|(dof, slope)| dof.scale() * slope.z).sum()
    }
}
