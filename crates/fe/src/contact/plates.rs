//! Contact with two flat rigid plates normal to z, which close by the control.
//!
//! The normals are fixed and many contacts share each site, so only the sites follow a move, and
//! contacts far from their plate are screened out.

use nalgebra::Vector3;

use super::active_set::ContactSet;
use super::state::{Assembler, ContactState};
use super::{Friction, Site, rank_one};
use crate::solver::{Correction, Dof, System};

/// Only contacts within this share of the free height from their plate are watched at every trial.
const NEAR: f64 = 0.02;

/// A one-sided spring at a weighted sum of sites, which must all belong to one element.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PlateContact {
    pub sites: [usize; 3],
    pub weights: [f64; 3],
    /// 1 for the upper plate and -1 for the lower.
    pub side: f64,
    pub stiffness: f64,
}

impl PlateContact {
    /// A quantity at the contact, from its value at each site.
    #[inline(always)]
    pub fn blend<T>(&self, at: impl Fn(usize) -> T) -> T
    where
        T: std::ops::Mul<f64, Output = T> + std::ops::Add<Output = T>,
    {
        let part = |k: usize| at(self.sites[k]) * self.weights[k];
        part(0) + part(1) + part(2)
    }

    fn place<const N: usize>(&self, sites: &[Site<N>]) -> Vector3<f64> {
        self.blend(|site| sites[site].position)
    }

    fn parts(&self) -> impl Iterator<Item = (usize, f64)> {
        self.sites.into_iter().zip(self.weights).filter(|&(_, weight)| weight != 0.0)
    }
}

/// The height of each site, and the travel of the plates.
#[derive(Debug, Clone, Default)]
struct Levels {
    sites: Vec<f64>,
    travel: f64,
}

/// The two plates, and the state of every contact.
#[derive(Debug, Clone)]
pub(crate) struct Plates<const N: usize> {
    /// The model keeps these at its present state.
    pub sites: Vec<Site<N>>,
    contacts: Vec<PlateContact>,
    /// For each contact, the height of its plate in the free state.
    levels: Vec<f64>,
    state: ContactState,
    /// How far the plates have closed, in the present state and in the committed one.
    travel: f64,
    committed_travel: f64,
    /// The sites and the plates after the correction last looked at.
    ahead: Levels,
    /// The closed contacts, and all that were within `margin` of their plate at `screened`.
    near: Vec<usize>,
    screened: Levels,
    margin: f64,
}

impl<const N: usize> Plates<N> {
    /// Plates at `heights`, lower then upper. Each moves by half of the control. Contacts within
    /// `touching` of their plate start closed, with no gap.
    pub fn new(
        sites: Vec<Site<N>>,
        contacts: Vec<PlateContact>,
        heights: [f64; 2],
        touching: f64,
        friction: Option<Friction>,
    ) -> Self {
        let mut levels = Vec::with_capacity(contacts.len());
        let start = |contact: &PlateContact| {
            let (place, plate) = (contact.place(&sites), heights[usize::from(contact.side > 0.0)]);
            let closed = contact.side * (plate - place.z) <= touching;
            levels.push(if closed { place.z } else { plate });
            (closed, place.xy())
        };
        let size = heights[0].abs() + heights[1].abs();
        let state = ContactState::new(contacts.iter().map(start), size, friction);
        Self {
            near: (0..contacts.len()).collect(),
            sites,
            contacts,
            levels,
            state,
            travel: 0.0,
            committed_travel: 0.0,
            ahead: Levels::default(),
            screened: Levels::default(),
            margin: NEAR * (heights[1] - heights[0]).abs(),
        }
    }

    /// A contact's penetration if each site stood at its `height` and the plates had closed by
    /// `travel`.
    #[inline(always)]
    fn penetration_at(&self, index: usize, height: impl Fn(usize) -> f64, travel: f64) -> f64 {
        let contact = &self.contacts[index];
        contact.side * (contact.blend(height) - self.levels[index]) + 0.5 * travel
    }

    fn penetration(&self, index: usize) -> f64 {
        self.penetration_at(index, |site| self.sites[site].position.z, self.travel)
    }

    /// Each closed contact with its index and its normal force.
    fn closed(&self) -> impl Iterator<Item = (usize, &PlateContact, f64)> {
        let closed = self.near.iter().filter(|&&index| self.state.statuses[index].closed);
        closed.map(|&index| (index, &self.contacts[index], self.state.statuses[index].load))
    }

    /// Each closed contact and its normal force.
    pub fn reactions(&self) -> impl Iterator<Item = (&PlateContact, f64)> {
        self.closed().map(|(_, contact, load)| (contact, load))
    }

    /// Adds the closed contacts to `system`. `pressed` is told the force with which each site bears
    /// on the plates, for a model whose sites move along curves.
    pub fn assemble(&self, system: &mut System, mut pressed: impl FnMut(usize, Vector3<f64>)) {
        let most = 3 * N + 1;
        let (mut assembler, mut slopes) = (Assembler::new(most), Vec::with_capacity(most));
        for (index, contact, load) in self.closed() {
            slopes.clear();
            for (site, weight) in contact.parts() {
                let site = &self.sites[site];
                for (&dof, slope) in site.dofs.iter().zip(&site.slopes) {
                    if self.state.friction.is_some() || slope.z != 0.0 {
                        let slope = Vector3::new(slope.x, slope.y, contact.side * slope.z);
                        slopes.push((dof, slope * weight));
                    }
                }
            }
            slopes.push((Dof::CONTROL, Vector3::new(0.0, 0.0, 0.5)));
            let drag = self.state.drag(index, load, || contact.place(&self.sites).xy());
            assembler.add(&slopes, contact.stiffness, self.penetration(index), drag, system);
            for (site, weight) in contact.parts() {
                pressed(site, drag.0.push(contact.side * load) * weight);
            }
        }
    }

    /// Settles which contacts are closed, as [`Model::amend`](crate::solver::Model::amend) asks.
    pub fn amend(&mut self, correction: Correction) -> f64 {
        rank_one::amend(self, correction)
    }

    /// Follows a move of the model. Call it before `sites` are updated.
    pub fn apply(&mut self, increment: &[f64], step: f64) {
        for &index in &self.near {
            if self.state.statuses[index].closed {
                let contact = &self.contacts[index];
                let movement = contact.blend(|site| self.sites[site].movement(increment, step));
                let closing = contact.side * movement.z + 0.5 * step;
                let load = contact.stiffness * (self.penetration(index) + closing);
                self.state.follow(index, load, || contact.place(&self.sites).xy(), movement.xy());
            }
        }
        self.travel += step;
    }

    /// Accepts the present state, and the slip that led to it.
    pub fn commit(&mut self) {
        let place = |index: usize| self.contacts[index].place(&self.sites).xy();
        self.state.commit(|index, status| (place(index), status.closed), |_, _| {});
        self.committed_travel = self.travel;
    }

    /// Returns to the committed state.
    pub fn restore(&mut self) {
        self.state.restore();
        self.travel = self.committed_travel;
        self.near = (0..self.contacts.len()).collect();
        self.screened.sites.clear();
    }
}

impl<const N: usize> ContactSet for Plates<N> {
    fn state(&self) -> &ContactState {
        &self.state
    }

    fn state_mut(&mut self) -> &mut ContactState {
        &mut self.state
    }

    fn stiffness(&self, index: usize) -> f64 {
        self.contacts[index].stiffness
    }

    /// Finds the height of each site, which many contacts share.
    fn look_ahead(&mut self, increment: &[f64], step: f64) {
        let Self { ahead, screened, .. } = self;
        ahead.travel = self.travel + step;
        ahead.sites.resize(self.sites.len(), 0.0);
        for (height, site) in ahead.sites.iter_mut().zip(&self.sites) {
            let mut rise = 0.0;
            for (dof, slope) in site.dofs.iter().zip(&site.slopes) {
                if slope.z != 0.0 {
                    rise += slope.z * dof.value(increment, step);
                }
            }
            *height = site.position.z + rise;
        }
        // A contact moves at most 1.25 times as far as its sites, since that is the greatest sum of
        // the magnitudes of quadratic weights. So none outside `near` closes while they keep within
        // this.
        let free = (self.margin - 0.5 * (ahead.travel - screened.travel)) / 1.25;
        let stayed =
            ahead.sites.iter().zip(&screened.sites).all(|(now, then)| (now - then).abs() < free);
        if !stayed || screened.sites.is_empty() {
            screened.clone_from(ahead);
            self.near.clear();
            for (index, status) in self.state.statuses.iter().enumerate() {
                if status.closed || self.penetration_ahead(index) > -self.margin {
                    self.near.push(index);
                }
            }
        }
    }

    fn near(&self) -> impl Iterator<Item = usize> {
        self.near.iter().copied()
    }

    #[inline(always)]
    fn penetration_ahead(&self, index: usize) -> f64 {
        self.penetration_at(index, |site| self.ahead.sites[site], self.ahead.travel)
    }

    #[inline]
    fn for_each_slope(&self, index: usize, mut visit: impl FnMut(usize, f64)) {
        let contact = &self.contacts[index];
        for (site, weight) in contact.parts() {
            let site = &self.sites[site];
            for (dof, slope) in site.dofs.iter().zip(&site.slopes) {
                if let Some(equation) = dof.equation().filter(|_| slope.z != 0.0) {
                    visit(equation, contact.side * weight * dof.scale() * slope.z);
                }
            }
        }
    }

    fn control_slope(&self, _: usize) -> f64 {
        0.5
    }
}
