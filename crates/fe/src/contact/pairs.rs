//! Contact between parts that deform, or between one and any rigid face.
//!
//! The model aims each [`Pair`] at its present state, so the points that face each other and the
//! normal may follow the sliding. It calls the methods of [`Pairs`] as it would those of
//! [`Plates`](super::Plates), and aims again after each move. All of a model's contacts belong in
//! one [`Pairs`], which settles them together.

use nalgebra::{Matrix2, Matrix3, Vector2, Vector3};

use super::active_set::{self, Pads};
use super::{Friction, Grip, Site, Touch};
use crate::solver::{BlockMatrix, Correction, Dof, System};

/// A one-sided spring between a point of body A and the point of body B that faces it.
#[derive(Debug, Clone)]
pub(crate) struct Pair {
    /// Normal force over penetration.
    pub stiffness: f64,
    /// By rows: the two directions of slip, and the one in which A moves to penetrate.
    axes: Matrix3<f64>,
    penetration: f64,
    /// Derivatives of the two slips and of the penetration.
    slopes: Vec<(Dof, Vector3<f64>)>,
}

impl Pair {
    /// A pair that is out of reach until it is aimed.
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

    fn movement(&self, increment: &[f64], step: f64) -> Vector3<f64> {
        self.slopes.iter().map(|(dof, slope)| slope * dof.value(increment, step)).sum()
    }
}

#[derive(Debug, Clone)]
struct State {
    touches: Vec<Touch>,
    grips: Vec<Grip>,
    /// How far A has slid on B, summed over the moves.
    slips: Vec<Vector2<f64>>,
}

/// Every contact of a model, and its state.
#[derive(Debug, Clone)]
pub(crate) struct Pairs {
    /// The model keeps these aimed at its present state.
    pub pairs: Vec<Pair>,
    /// What is added to each penetration, so that pairs which touch when free do so exactly.
    shims: Vec<f64>,
    noise: f64,
    friction: Option<Friction>,
    friction_work: Vec<f64>,
    present: State,
    committed: State,
    /// Each pair's penetration after the correction last looked at.
    ahead: Vec<f64>,
}

impl Pairs {
    /// Takes pairs aimed at the free state of a model of some `size`. Those within `touching`
    /// start closed, with no gap and no load.
    pub fn new(pairs: Vec<Pair>, touching: f64, size: f64, friction: Option<Friction>) -> Self {
        let closed = |pair: &Pair| pair.penetration >= -touching;
        let shim = |pair: &Pair| if closed(pair) { -pair.penetration } else { 0.0 };
        let touch = |pair| Touch { closed: closed(pair), ..Touch::default() };
        let present = State {
            touches: pairs.iter().map(touch).collect(),
            grips: vec![Grip::default(); pairs.len()],
            slips: vec![Vector2::zeros(); pairs.len()],
        };
        Self {
            shims: pairs.iter().map(shim).collect(),
            friction_work: vec![0.0; pairs.len()],
            pairs,
            noise: 1e-13 * size,
            friction,
            committed: present.clone(),
            present,
            ahead: Vec::new(),
        }
    }

    fn penetration(&self, index: usize) -> f64 {
        self.pairs[index].penetration + self.shims[index]
    }

    /// Whether a pair is closed, and still within reach.
    pub fn bears(&self, index: usize) -> bool {
        self.present.touches[index].closed && self.pairs[index].penetration.is_finite()
    }

    /// A pair's normal force.
    pub fn load(&self, index: usize) -> f64 {
        if self.bears(index) { self.present.touches[index].load } else { 0.0 }
    }

    /// The force on A, friction included.
    pub fn force(&self, index: usize) -> Vector3<f64> {
        -self.pairs[index].axes.tr_mul(&self.drag(index).0.push(self.load(index)))
    }

    /// The work that sliding has turned into heat, up to the committed state.
    pub fn friction_work(&self) -> f64 {
        self.friction_work.iter().sum()
    }

    /// One pair's part of that.
    pub fn friction_work_at(&self, index: usize) -> f64 {
        self.friction_work[index]
    }

    /// The friction force on B, and its derivative by the slip.
    fn drag(&self, index: usize) -> (Vector2<f64>, Matrix2<f64>) {
        self.friction.map_or_else(Default::default, |friction| {
            let grip = self.present.grips[index];
            grip.resistance(friction, self.load(index), self.present.slips[index])
        })
    }

    /// Adds the closed pairs to `system`. The tangent leaves out the turning of their normals.
    pub fn assemble(&self, system: &mut System) {
        let (mut dofs, mut forces, mut tangent) = (Vec::new(), Vec::new(), Vec::new());
        for (index, pair) in self.pairs.iter().enumerate().filter(|&(index, _)| self.bears(index)) {
            let (penetration, (drag, drag_slope)) = (self.penetration(index), self.drag(index));
            let force = drag.push(pair.stiffness * penetration);
            dofs.clear();
            forces.clear();
            tangent.clear();
            for (dof, row) in &pair.slopes {
                dofs.push(*dof);
                forces.push(row.dot(&force));
                let stiffness = (drag_slope * row.xy()).push(pair.stiffness * row.z);
                tangent.extend(pair.slopes.iter().map(|(_, column)| column.dot(&stiffness)));
            }
            system.add(&dofs, &forces, &tangent);
            system.energy += 0.5 * pair.stiffness * penetration * penetration;
        }
    }

    /// Opens the pairs that have slid out of reach.
    fn open_parted(&mut self) {
        for index in 0..self.pairs.len() {
            self.present.touches[index].closed = self.bears(index);
        }
    }

    /// Settles which pairs are closed, as [`Model::amend`](crate::solver::Model::amend) asks.
    pub fn amend(&mut self, correction: Correction) -> f64 {
        self.open_parted();
        active_set::amend(self, correction)
    }

    /// In place of [`Pairs::amend`], for a model so large that it cannot afford a solve for each
    /// pair that changes. The factors and the response to the control are left as they are.
    pub fn settle(&mut self, tangent: &mut BlockMatrix, increment: &mut [f64], step: f64) -> f64 {
        self.open_parted();
        super::together::settle(self, tangent, increment, step)
    }

    /// Follows a move of the model. Call it before the pairs are aimed again.
    pub fn apply(&mut self, increment: &[f64], step: f64) {
        for (index, pair) in self.pairs.iter().enumerate() {
            let bears = self.bears(index);
            if !bears && self.friction.is_none() {
                continue;
            }
            let (movement, penetration) = (pair.movement(increment, step), self.penetration(index));
            let (touch, slip) = (&mut self.present.touches[index], &mut self.present.slips[index]);
            if bears {
                touch.load = pair.stiffness * (penetration + movement.z);
                if let Some(friction) = self.friction {
                    self.present.grips[index].follow(friction, *slip, movement.xy());
                }
            }
            *slip += movement.xy();
        }
    }

    /// Accepts the present state, and the slip that led to it.
    pub fn commit(&mut self) {
        if let Some(friction) = self.friction {
            for index in 0..self.pairs.len() {
                let (slip, before) = (self.present.slips[index], self.committed.touches[index]);
                let mut grip = Grip::at(slip);
                if self.bears(index) {
                    grip = self.committed.grips[index].slid(friction, slip);
                    let load = 0.5 * (before.load.max(0.0) + self.load(index).max(0.0));
                    self.friction_work[index] +=
                        friction.coefficient * load * grip.distance(&self.committed.grips[index]);
                }
                self.present.grips[index] = grip;
            }
        }
        self.committed.clone_from(&self.present);
    }

    /// Returns to the committed state.
    pub fn restore(&mut self) {
        self.present.clone_from(&self.committed);
    }
}

impl Pads for Pairs {
    fn touches(&self) -> &[Touch] {
        &self.present.touches
    }

    fn touch_mut(&mut self, index: usize) -> &mut Touch {
        &mut self.present.touches[index]
    }

    fn stiffness(&self, index: usize) -> f64 {
        self.pairs[index].stiffness
    }

    fn noise(&self) -> f64 {
        self.noise
    }

    fn look_ahead(&mut self, increment: &[f64], step: f64) {
        let ahead = self.pairs.iter().enumerate().map(|(index, pair)| {
            let moves = pair.slopes.iter().map(|(dof, slope)| slope.z * dof.value(increment, step));
            self.penetration(index) + moves.sum::<f64>()
        });
        self.ahead = ahead.collect();
    }

    fn near(&self) -> impl Iterator<Item = usize> {
        0..self.pairs.len()
    }

    fn penetration_ahead(&self, index: usize) -> f64 {
        self.ahead[index]
    }

    fn for_each_slope(&self, index: usize, mut visit: impl FnMut(usize, f64)) {
        for (dof, slope) in &self.pairs[index].slopes {
            if let Some(equation) = dof.equation() {
                visit(equation, dof.scale() * slope.z);
            }
        }
    }

    fn control_slope(&self, index: usize) -> f64 {
        let driven = self.pairs[index].slopes.iter().filter(|(dof, _)| dof.equation().is_none());
        driven.map(|(dof, slope)| dof.scale() * slope.z).sum()
    }
}
