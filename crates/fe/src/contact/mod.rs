//! Unilateral contact with two flat rigid plates normal to z, which close by the control.
//!
//! A model offers *sites*, points of its surface as functions of `N` degrees of freedom: a shell's
//! faces at each node, or the top and bottom of a round wire. *Pads* are interpolated from sites,
//! and each is a one-sided spring against one plate. A model calls [`Plates::assemble`],
//! [`Plates::amend`], [`Plates::apply`], [`Plates::commit`] and [`Plates::restore`] from the
//! [`Model`](crate::solver::Model) methods of the same names, and after a move updates `sites`.
//!
//! Which pads are closed is decided on the linearised problem, not on the gaps that a large Newton
//! correction happens to leave. At convergence the two agree.
//!
//! [`Pairs`] is the general case, between parts. It shares the friction law and the active set.

mod active_set;
mod friction;
mod pairs;
mod together;
mod window;

use nalgebra::{Vector2, Vector3};

use crate::solver::{Correction, Dof, System};
use active_set::Pads;
pub(crate) use friction::Friction;
use friction::Grip;
pub(crate) use pairs::{Pair, Pairs};

/// Only pads within this share of the free height from their plate are watched at every trial.
const NEAR: f64 = 0.02;

/// A point of the surface that may touch a plate.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Site<const N: usize> {
    pub dofs: [Dof; N],
    pub position: Vector3<f64>,
    /// Derivative of the position by each degree of freedom.
    pub slopes: [Vector3<f64>; N],
}

impl<const N: usize> Site<N> {
    fn movement(&self, increment: &[f64], step: f64) -> Vector3<f64> {
        self.dofs
            .iter()
            .zip(&self.slopes)
            .map(|(dof, slope)| slope * dof.value(increment, step))
            .sum()
    }
}

/// A one-sided spring at a weighted sum of sites, which must all belong to one element.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pad {
    pub sites: [usize; 3],
    pub weights: [f64; 3],
    /// 1 for the upper plate and -1 for the lower.
    pub side: f64,
    pub stiffness: f64,
}

impl Pad {
    /// A quantity at the pad, from its value at each site.
    #[inline(always)]
    pub fn blend<T>(&self, at: impl Fn(usize) -> T) -> T
    where
        T: std::ops::Mul<f64, Output = T> + std::ops::Add<Output = T>,
    {
        let part = |k: usize| at(self.sites[k]) * self.weights[k];
        part(0) + part(1) + part(2)
    }

    fn parts(&self) -> impl Iterator<Item = (usize, f64)> {
        self.sites.into_iter().zip(self.weights).filter(|&(_, weight)| weight != 0.0)
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Touch {
    closed: bool,
    /// The normal force that the last linearisation expects.
    load: f64,
}

#[derive(Debug, Clone)]
struct State {
    touches: Vec<Touch>,
    /// Empty without friction.
    grips: Vec<Grip>,
    travel: f64,
}

/// The height of each site, and the travel of the plates.
#[derive(Debug, Clone, Default)]
struct Levels {
    sites: Vec<f64>,
    travel: f64,
}

/// The two plates, and the state of every pad.
#[derive(Debug, Clone)]
pub(crate) struct Plates<const N: usize> {
    /// The model keeps these at its present state.
    pub sites: Vec<Site<N>>,
    pads: Vec<Pad>,
    /// For each pad, the height of its plate in the free state.
    levels: Vec<f64>,
    /// A penetration this small is rounding error.
    noise: f64,
    friction: Option<Friction>,
    present: State,
    committed: State,
    /// The sites and the plates after the correction last looked at.
    ahead: Levels,
    /// The closed pads, and all that were within `margin` of their plate at `sifted`.
    near: Vec<usize>,
    sifted: Levels,
    margin: f64,
}

impl<const N: usize> Plates<N> {
    /// Plates at `heights`, lower then upper. Each moves by half of the control. Pads within
    /// `touching` of their plate start closed, with no gap.
    pub fn new(
        sites: Vec<Site<N>>,
        pads: Vec<Pad>,
        heights: [f64; 2],
        touching: f64,
        friction: Option<Friction>,
    ) -> Self {
        let (mut levels, mut touches, mut grips) =
            (Vec::with_capacity(pads.len()), Vec::with_capacity(pads.len()), Vec::new());
        for pad in &pads {
            let (place, plate) =
                (pad.blend(|site| sites[site].position), heights[usize::from(pad.side > 0.0)]);
            let closed = pad.side * (plate - place.z) <= touching;
            levels.push(if closed { place.z } else { plate });
            touches.push(Touch { closed, load: 0.0 });
            grips.extend(friction.map(|_| Grip::at(place.xy())));
        }
        let noise = 1e-13 * (heights[0].abs() + heights[1].abs());
        let present = State { touches, grips, travel: 0.0 };
        Self {
            near: (0..pads.len()).collect(),
            sites,
            pads,
            levels,
            noise,
            friction,
            committed: present.clone(),
            present,
            ahead: Levels::default(),
            sifted: Levels::default(),
            margin: NEAR * (heights[1] - heights[0]).abs(),
        }
    }

    fn place(&self, pad: &Pad) -> Vector3<f64> {
        pad.blend(|site| self.sites[site].position)
    }

    /// A pad's penetration if each site stood at its `height` and the plates had closed by `travel`.
    #[inline(always)]
    fn penetration_at(&self, index: usize, height: impl Fn(usize) -> f64, travel: f64) -> f64 {
        let pad = &self.pads[index];
        pad.side * (pad.blend(height) - self.levels[index]) + 0.5 * travel
    }

    fn penetration(&self, index: usize) -> f64 {
        self.penetration_at(index, |site| self.sites[site].position.z, self.present.travel)
    }

    fn closed(&self) -> impl Iterator<Item = (usize, (&Pad, &Touch))> {
        let closed = self.near.iter().filter(|&&index| self.present.touches[index].closed);
        closed.map(|&index| (index, (&self.pads[index], &self.present.touches[index])))
    }

    /// Each closed pad and its normal force.
    pub fn reactions(&self) -> impl Iterator<Item = (&Pad, f64)> {
        self.closed().map(|(_, (pad, touch))| (pad, touch.load))
    }

    /// Adds the closed pads to `system`. `pressed` is told the force with which each site bears on
    /// the plates, for a model whose sites move along curves.
    pub fn assemble(&self, system: &mut System, mut pressed: impl FnMut(usize, Vector3<f64>)) {
        let most = 3 * N + 1;
        let (mut dofs, mut slopes, mut forces, mut tangent) = (
            Vec::with_capacity(most),
            Vec::with_capacity(most),
            Vec::with_capacity(most),
            Vec::with_capacity(most * most),
        );
        for (index, (pad, touch)) in self.closed() {
            // Slopes of the slip, in x and y, and of the penetration, in z.
            dofs.clear();
            slopes.clear();
            for (site, weight) in pad.parts() {
                let site = &self.sites[site];
                for (&dof, slope) in site.dofs.iter().zip(&site.slopes) {
                    if self.friction.is_some() || slope.z != 0.0 {
                        dofs.push(dof);
                        slopes.push(Vector3::new(slope.x, slope.y, pad.side * slope.z) * weight);
                    }
                }
            }
            dofs.push(Dof::CONTROL);
            slopes.push(Vector3::new(0.0, 0.0, 0.5));

            let penetration = self.penetration(index);
            let (drag, drag_slope) = self.friction.map_or_else(Default::default, |friction| {
                self.present.grips[index].resistance(friction, touch.load, self.place(pad).xy())
            });
            let force = drag.push(pad.stiffness * penetration);
            forces.clear();
            tangent.clear();
            for row in &slopes {
                forces.push(row.dot(&force));
                let stiffness = (drag_slope * row.xy()).push(pad.stiffness * row.z);
                tangent.extend(slopes.iter().map(|column| column.dot(&stiffness)));
            }
            system.add(&dofs, &forces, &tangent);
            system.energy += 0.5 * pad.stiffness * penetration * penetration;
            for (site, weight) in pad.parts() {
                pressed(site, drag.push(pad.side * touch.load) * weight);
            }
        }
    }

    /// Settles which pads are closed, as [`Model::amend`](crate::solver::Model::amend) asks.
    pub fn amend(&mut self, correction: Correction) -> f64 {
        active_set::amend(self, correction)
    }

    /// Follows a move of the model. Call it before `sites` are updated.
    pub fn apply(&mut self, increment: &[f64], step: f64) {
        for &index in &self.near {
            if self.present.touches[index].closed {
                let pad = &self.pads[index];
                let movement = pad.blend(|site| self.sites[site].movement(increment, step));
                let closing = pad.side * movement.z + 0.5 * step;
                self.present.touches[index].load =
                    pad.stiffness * (self.penetration(index) + closing);
                if let Some(friction) = self.friction {
                    let place = self.place(pad).xy();
                    self.present.grips[index].follow(friction, place, movement.xy());
                }
            }
        }
        self.present.travel += step;
    }

    /// Accepts the present state, and the slip that led to it.
    pub fn commit(&mut self) {
        if let Some(friction) = self.friction {
            for (index, pad) in self.pads.iter().enumerate() {
                let place: Vector2<f64> = self.place(pad).xy();
                let (touch, grip) = (self.present.touches[index], &mut self.present.grips[index]);
                *grip = if touch.closed { grip.slid(friction, place) } else { Grip::at(place) };
            }
        }
        self.committed.touches.copy_from_slice(&self.present.touches);
        self.committed.grips.copy_from_slice(&self.present.grips);
        self.committed.travel = self.present.travel;
    }

    /// Returns to the committed state.
    pub fn restore(&mut self) {
        self.present.clone_from(&self.committed);
        self.near = (0..self.pads.len()).collect();
        self.sifted.sites.clear();
    }
}

impl<const N: usize> Pads for Plates<N> {
    fn touches(&self) -> &[Touch] {
        &self.present.touches
    }

    fn touch_mut(&mut self, index: usize) -> &mut Touch {
        &mut self.present.touches[index]
    }

    fn stiffness(&self, index: usize) -> f64 {
        self.pads[index].stiffness
    }

    fn noise(&self) -> f64 {
        self.noise
    }

    /// Finds the height of each site, which many pads share.
    fn look_ahead(&mut self, increment: &[f64], step: f64) {
        let Self { ahead, sifted, .. } = self;
        ahead.travel = self.present.travel + step;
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
        // A pad's weights add up to 1.25 at most, signs aside.
        let free = (self.margin - 0.5 * (ahead.travel - sifted.travel)) / 1.25;
        let stayed =
            ahead.sites.iter().zip(&sifted.sites).all(|(now, then)| (now - then).abs() < free);
        if !stayed || sifted.sites.is_empty() {
            sifted.clone_from(ahead);
            self.near.clear();
            for (index, touch) in self.present.touches.iter().enumerate() {
                if touch.closed || self.penetration_ahead(index) > -self.margin {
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
        let pad = &self.pads[index];
        for (site, weight) in pad.parts() {
            let site = &self.sites[site];
            for (dof, slope) in site.dofs.iter().zip(&site.slopes) {
                if let Some(equation) = dof.equation().filter(|_| slope.z != 0.0) {
                    visit(equation, pad.side * weight * dof.scale() * slope.z);
                }
            }
        }
    }

    fn control_slope(&self, _: usize) -> f64 {
        0.5
    }
}
