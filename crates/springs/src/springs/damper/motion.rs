//! One axis of a damper as a force law that is cheap enough for millions of time steps.

use std::f64::consts::TAU;

use sprung_analytic::damper::Wedge;
use sprung_analytic::dynamics::Travel;
use sprung_analytic::friction::Band;

use crate::springs::curve::steps;
use crate::springs::{Branches, Duty, Rejection, Response};

/// Pieces of the stack's curve from free to flat. Each is a cubic, as a disc's curve nearly is.
const PIECES: usize = 24;

/// The stack's two branches, seen from its preload, through the wedge if there is one.
pub(super) struct Mount {
    branches: Branches,
    flat: f64,
    duty: Duty,
    wedge: Option<Wedge>,
    /// Whether friction is left out of the law, for viscous damping to stand in.
    smooth: bool,
    /// That of the loop over the working stroke.
    loss_stiffness: f64,
}

impl Mount {
    pub(super) fn new(
        stack: &mut dyn Response,
        duty: &Duty,
        wedge: Option<Wedge>,
        smooth: bool,
        loss_stiffness: f64,
    ) -> Result<Self, Rejection> {
        let extent = stack.extent();
        let flat = extent.limit.min(extent.free_height - extent.solid_height);
        let deflections = steps(0.0, flat, PIECES);
        let branches = match smooth {
            true => Branches::of(
                deflections.iter().map(|at| Ok(Band::around(stack.at_deflection(*at)?.force, 0.0))),
            )?,
            false => stack.branches(&deflections)?,
        };
        Ok(Self { branches, flat, duty: *duty, wedge, smooth, loss_stiffness })
    }

    /// The cubic through the four nearest points of each branch.
    fn stack(&self, deflection: f64) -> Band {
        let position = deflection * (PIECES as f64 / self.flat);
        let first = (position as usize).clamp(1, PIECES - 2) - 1;
        let x = position - first as f64;
        let (near, far) = (x * (x - 1.0), (x - 2.0) * (x - 3.0));
        let weights =
            [(1.0 - x) * far / 6.0, x * far / 2.0, near * (3.0 - x) / 2.0, near * (x - 2.0) / 6.0];
        let at = |branch: &[f64]| {
            weights
                .iter()
                .zip(&branch[first..first + 4])
                .map(|(weight, force)| weight * force)
                .sum()
        };
        Band { loading: at(&self.branches.loading), unloading: at(&self.branches.unloading) }
    }

    /// The restoring force at a displacement from rest.
    pub(super) fn band(&self, displacement: f64) -> Band {
        let rest = self.duty.preload;
        let Some(wedge) = self.wedge else {
            let band = self.stack(rest.deflection + displacement);
            return Band {
                loading: band.loading - rest.force,
                unloading: band.unloading - rest.force,
            };
        };
        let stack = self.stack(rest.deflection + displacement * wedge.slope());
        if self.smooth {
            Band::around(stack.loading * wedge.slope(), 0.0)
        } else {
            wedge.driven_band(stack)
        }
    }

    pub(super) fn travel(&self) -> Travel {
        let rest = self.duty.preload.deflection;
        match self.wedge {
            Some(wedge) => Travel::Centred((self.flat - rest) / wedge.slope()),
            None => Travel::Axial { extension: rest, compression: self.flat - rest },
        }
    }

    /// In Hz, for a mass in kg: from the slope at rest, or sideways, where the force jumps at the centre, from the secant.
    pub(super) fn natural_frequency(&self, mass: f64) -> f64 {
        let Duty { preload, working } = self.duty;
        let rate = match self.wedge {
            Some(wedge) => {
                working.force * wedge.slope().powi(2) / (working.deflection - preload.deflection)
            }
            None => preload.tangent_rate,
        };
        (1000.0 * rate / mass).sqrt() / TAU
    }

    /// The viscous coefficient in N s/mm that stands in for friction at a frequency, or zero if friction is in the law.
    pub(super) fn equivalent_damping(&self, frequency: f64) -> f64 {
        // A full swing through the centre has two loops over twice the stroke, which halves the coefficient.
        let share = if self.wedge.is_some() { 0.5 } else { 1.0 };
        if self.smooth && self.loss_stiffness > 0.0 {
            share * self.loss_stiffness / (TAU * frequency)
        } else {
            0.0
        }
    }
}
