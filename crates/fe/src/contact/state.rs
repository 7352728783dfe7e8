//! What every set of contacts remembers, and what a closed contact adds to the equations.

use nalgebra::{Matrix2, Vector2, Vector3};

use super::friction::{Friction, Grip};
use crate::solver::{Dof, System};

/// A friction force, and its derivative by the slip.
pub(super) type Drag = (Vector2<f64>, Matrix2<f64>);

#[derive(Debug, Clone, Copy)]
pub(super) struct Status {
    pub closed: bool,
    /// The normal force that the last linearisation expects.
    pub load: f64,
}

/// The present and the committed state of each contact. A `place` is how far it has slipped.
#[derive(Debug, Clone)]
pub(super) struct ContactState {
    pub statuses: Vec<Status>,
    /// Empty without friction.
    grips: Vec<Grip>,
    committed: (Vec<Status>, Vec<Grip>),
    pub friction: Option<Friction>,
    /// A penetration this small is rounding error.
    pub noise: f64,
}

impl ContactState {
    /// Unloaded contacts in a model of some `size`: whether each is closed, and its place.
    pub fn new(
        starts: impl Iterator<Item = (bool, Vector2<f64>)>,
        size: f64,
        friction: Option<Friction>,
    ) -> Self {
        let mut grips = Vec::new();
        let status = |(closed, place)| {
            grips.extend(friction.map(|_| Grip::at(place)));
            Status { closed, load: 0.0 }
        };
        let statuses: Vec<Status> = starts.map(status).collect();
        let committed = (statuses.clone(), grips.clone());
        Self { statuses, grips, committed, friction, noise: 1e-13 * size }
    }

    /// Opens a closed contact, or closes an open one.
    pub fn switch(&mut self, index: usize) {
        self.statuses[index] = Status { closed: !self.statuses[index].closed, load: 0.0 };
    }

    /// The friction on the other body, under a normal force of `load`.
    #[inline(always)]
    pub fn drag(&self, index: usize, load: f64, place: impl FnOnce() -> Vector2<f64>) -> Drag {
        let resistance = |friction| self.grips[index].resistance(friction, load, place());
        self.friction.map_or_else(Default::default, resistance)
    }

    /// Follows a correction that brings a closed contact to `load`, and slips it on from its place.
    #[inline(always)]
    pub fn follow(
        &mut self,
        index: usize,
        load: f64,
        place: impl FnOnce() -> Vector2<f64>,
        slip: Vector2<f64>,
    ) {
        self.statuses[index].load = load;
        if let Some(friction) = self.friction {
            self.grips[index].follow(friction, place(), slip);
        }
    }

    /// Accepts the present state. `rest` gives a contact's place and whether it bears there, and
    /// `heat` is told the work of friction at each one that does.
    pub fn commit(
        &mut self,
        rest: impl Fn(usize, Status) -> (Vector2<f64>, bool),
        mut heat: impl FnMut(usize, f64),
    ) {
        if let Some(friction) = self.friction {
            for (index, (grip, &status)) in self.grips.iter_mut().zip(&self.statuses).enumerate() {
                let ((place, bears), before) = (rest(index, status), *grip);
                *grip = if bears { before.slid(friction, place) } else { Grip::at(place) };
                if bears {
                    let load = 0.5 * (self.committed.0[index].load.max(0.0) + status.load.max(0.0));
                    heat(index, friction.coefficient * load * grip.distance(&before));
                }
            }
        }
        self.committed.0.copy_from_slice(&self.statuses);
        self.committed.1.copy_from_slice(&self.grips);
    }

    /// Returns to the committed state.
    pub fn restore(&mut self) {
        self.statuses.copy_from_slice(&self.committed.0);
        self.grips.copy_from_slice(&self.committed.1);
    }
}

/// Room for one contact's forces and tangent.
pub(super) struct Assembler {
    dofs: Vec<Dof>,
    forces: Vec<f64>,
    tangent: Vec<f64>,
}

impl Assembler {
    /// For contacts that usually couple up to so many degrees of freedom.
    pub fn new(dofs: usize) -> Self {
        let (forces, tangent) = (Vec::with_capacity(dofs), Vec::with_capacity(dofs * dofs));
        Self { dofs: Vec::with_capacity(dofs), forces, tangent }
    }

    /// Adds a closed contact. `slopes` are those of its slip, in x and y, and of its penetration,
    /// in z.
    #[inline(always)]
    pub fn add(
        &mut self,
        slopes: &[(Dof, Vector3<f64>)],
        stiffness: f64,
        penetration: f64,
        (drag, drag_slope): Drag,
        system: &mut System,
    ) {
        let force = drag.push(stiffness * penetration);
        self.dofs.clear();
        self.forces.clear();
        self.tangent.clear();
        self.dofs.extend(slopes.iter().map(|&(dof, _)| dof));
        self.forces.extend(slopes.iter().map(|(_, row)| row.dot(&force)));
        for (_, row) in slopes {
            let resisted = (drag_slope * row.xy()).push(stiffness * row.z);
            self.tangent.extend(slopes.iter().map(|(_, column)| column.dot(&resisted)));
        }
        system.add(&self.dofs, &self.forces, &self.tangent);
        system.energy += 0.5 * stiffness * penetration * penetration;
    }
}
