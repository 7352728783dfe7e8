//! One axis of a spring as a force law that is cheap enough for millions of time steps.

use std::f64::consts::TAU;

use sprung_analytic::curve::loss_stiffness;
use sprung_analytic::damper::Wedge;
use sprung_analytic::dynamics::Travel;
use sprung_analytic::friction::Band;

use super::excitation::Excitation;
use crate::springs::curve::{LOOP_INTERVALS, steps};
use crate::springs::response::Axis;
use crate::springs::{Branches, Duty, Rejection};

/// Pieces of the curve from free to the end of the travel. Each is a cubic, as a disc's curve nearly is.
const PIECES: usize = 24;
/// In this many last pieces a spring may lie down on its plates. It then counts as solid.
const LANDING_PIECES: usize = 2;
/// It has done so where its rate is this many times the mean up to there.
const LANDED: f64 = 4.0;

/// The spring's two branches, seen from its preload, through the wedge if there is one.
pub(super) struct Mount {
    branches: Branches,
    /// Where they end.
    flat: f64,
    duty: Duty,
    wedge: Option<Wedge>,
    /// Whether friction is left out of the law, for viscous damping to stand in.
    smooth: bool,
    /// That of the loop over the working stroke.
    loss_stiffness: f64,
}

impl Mount {
    pub(super) fn new(axis: &mut Axis, excitation: &Excitation) -> Result<Self, Rejection> {
        let Axis { duty, wedge, end, .. } = *axis;
        let (smooth, rubs) = (excitation.equivalent, excitation.features.has_friction);
        let mut trace = |deflections: &[f64], rubs: bool| match rubs {
            true => axis.spring.branches(deflections),
            false => Branches::of(
                deflections
                    .iter()
                    .map(|at| Ok(Band::around(axis.spring.at_deflection(*at)?.force, 0.0))),
            ),
        };
        let loss_stiffness = match smooth && rubs {
            true => {
                let [from, to] = [duty.preload.deflection, duty.working.deflection];
                loop_stiffness(trace(&steps(from, to, LOOP_INTERVALS), true)?, to - from, wedge)?
            }
            false => 0.0,
        };
        let deflections = steps(0.0, end, PIECES);
        let stroke = deflections.partition_point(|at| *at < duty.working.deflection);
        let least = stroke.clamp(PIECES - LANDING_PIECES, PIECES);
        let mut branches = match trace(&deflections, rubs && !smooth) {
            // Contact over whole faces is where FE gives up, and no sound design goes there.
            Err(Rejection::Unsolved(_)) if least < PIECES => {
                trace(&deflections[..=least], rubs && !smooth)?
            }
            branches => branches?,
        };
        let forces = &branches.loading;
        let has_landed =
            |at: &usize| forces[at + 1] - forces[*at] > LANDED * forces[*at] / *at as f64;
        let last = (least..forces.len() - 1).find(has_landed).unwrap_or(forces.len() - 1);
        branches.loading.truncate(last + 1);
        branches.unloading.truncate(last + 1);
        Ok(Self { branches, flat: deflections[last], duty, wedge, smooth, loss_stiffness })
    }

    /// The greatest deflection of the spring in a motion between these displacements from rest.
    pub(super) fn deflection_under(&self, [least, greatest]: [f64; 2]) -> f64 {
        let further = self.wedge.map_or(greatest, |wedge| greatest.max(-least) * wedge.slope());
        (self.duty.preload.deflection + further).min(self.flat)
    }

    /// The cubic through the four nearest points of each branch.
    fn stack(&self, deflection: f64) -> Band {
        let pieces = self.branches.loading.len() - 1;
        let position = deflection * (pieces as f64 / self.flat);
        let first = (position as usize).clamp(1, pieces - 2) - 1;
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

/// The loss stiffness of a loop over a `stroke` of the spring, as the mass feels it.
fn loop_stiffness(own: Branches, stroke: f64, wedge: Option<Wedge>) -> Result<f64, Rejection> {
    let bands = own.loading.iter().zip(&own.unloading).map(|(&loading, &unloading)| {
        let band = Band { loading, unloading };
        Ok(wedge.map_or(band, |wedge| wedge.band(band)))
    });
    let stroke = stroke.max(0.0) / wedge.map_or(1.0, |wedge| wedge.slope());
    Ok(loss_stiffness(Branches::of(bands)?.area(stroke), stroke))
}
