//! The equation of motion, and one step of its integration.

use crate::friction::Band;
use crate::impossible::{Impossible, not_negative, positive};
use std::f64::consts::TAU;

/// Standard gravity, m/s2.
pub const GRAVITY: f64 = 9.806_65;

/// The most time steps in one sweep or response: about a second's work.
pub(super) const MOST_STEPS: f64 = 5e7;

/// How far the mass can move from rest, mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Travel {
    /// Along a preloaded stack. The law gives the force beyond that at rest, for z of either sign.
    Axial {
        /// Until the stack goes slack.
        extension: f64,
        /// Until it is solid.
        compression: f64,
    },
    /// This far either way from a centre that it is pressed into. The law is given for z >= 0 and mirrored.
    Centred(f64),
}

/// Why a motion has no result.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The mass reached an end of its travel, where the model stops.
    #[error(
        "the mass reaches the end of its travel at {displacement:.2} mm, moving at {speed:.0} mm/s"
    )]
    Overrun {
        /// The end that it reached, mm.
        displacement: f64,
        /// Its speed there, mm/s.
        speed: f64,
    },
    /// The motion is too slow or too long beside the spring's own period.
    #[error(
        "the motion needs more than 50 million time steps; shorten it or raise its lowest frequency"
    )]
    TooLong,
    /// The excitation is not a possible one.
    #[error(transparent)]
    Impossible(#[from] Impossible),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    pub(super) displacement: f64,
    pub(super) velocity: f64,
}

/// A mass on a force law.
#[derive(Clone, Copy, Debug)]
pub struct Oscillator<Law> {
    law: Law,
    /// In tonnes, which go with N, mm and s.
    mass: f64,
    damping: f64,
    travel: Travel,
    pub(super) shortest_period: f64,
    pub(super) longest_period: f64,
}

impl<Law: Fn(f64) -> Band> Oscillator<Law> {
    /// `mass` is in kg and the viscous `damping` in N s/mm. Dry friction is the width of the law's band.
    pub fn new(mass: f64, law: Law, damping: f64, travel: Travel) -> Result<Self, Impossible> {
        const SAMPLES: u32 = 16;
        positive("mass", mass)?;
        not_negative("damping", damping)?;
        let (from, to) = match travel {
            Travel::Axial { extension, compression } => (-extension, compression),
            Travel::Centred(reach) => (0.0, reach),
        };
        not_negative("preload", -from)?;
        positive("working", to)?;
        let step = (to - from) / f64::from(SAMPLES);
        let force = |index: u32| law(from + step * f64::from(index)).loading;
        let steepest = (0..SAMPLES)
            .map(|index| (force(index + 1) - force(index)).abs() / step)
            .fold(0.0, f64::max);
        let greatest = (0..=SAMPLES).map(force).fold(0.0, f64::max);
        let (mass, secant) = (mass / 1000.0, greatest / to);
        positive("rate", secant)?;
        let period = |rate: f64| TAU * (mass / rate).sqrt();
        Ok(Self {
            law,
            mass,
            damping,
            travel,
            shortest_period: period(steepest.max(secant)),
            longest_period: period(secant),
        })
    }

    fn band(&self, displacement: f64) -> Band {
        if !matches!(self.travel, Travel::Centred(_)) || displacement > 0.0 {
            return (self.law)(displacement);
        }
        let mirrored = (self.law)(-displacement);
        let loading = if displacement == 0.0 { mirrored.loading } else { -mirrored.unloading };
        Band { loading, unloading: -mirrored.loading }
    }

    /// One leapfrog step with friction applied as an impulse, so that the mass stops dead and stays
    /// stopped while the band can hold it. Returns the mass's own acceleration.
    fn leap(&self, state: &mut State, base: f64, time: f64) -> f64 {
        let middle = state.displacement + 0.5 * time * state.velocity;
        let band = self.band(middle);
        let drag = 0.5 * time * self.damping / self.mass;
        let kick = |force: f64| (1000.0 * base - force / self.mass) * time / (1.0 + drag);
        let from_rest = kick(band.loading).max(0.0) + kick(band.unloading).min(0.0);
        let before = state.velocity;
        let onward = before * (1.0 - drag) / (1.0 + drag)
            + kick(if before > 0.0 { band.loading } else { band.unloading });
        let velocity = if before == 0.0 {
            from_rest
        } else if onward * before > 0.0 {
            onward
        } else {
            // Friction turns round when the mass stops, part way through the step. Were that rounded
            // to a whole step, small disturbances would never die away.
            from_rest * onward / (onward - before)
        };
        let acceleration = base - (velocity - state.velocity) / (1000.0 * time);
        *state = State { displacement: middle + 0.5 * time * velocity, velocity };
        acceleration
    }

    /// Advances by `time` under the base's mean acceleration, and returns the mass's own.
    pub(super) fn step(&self, state: &mut State, base: f64, time: f64) -> Result<f64, Failure> {
        let (least, most, to_centre) = match self.travel {
            Travel::Axial { extension, compression } => (-extension, compression, 0.0),
            Travel::Centred(reach) => (-reach, reach, -state.displacement / state.velocity),
        };
        // The force jumps at a centre, so a step that crosses it is split there.
        let acceleration = if to_centre > 1e-6 * time && to_centre < (1.0 - 1e-6) * time {
            let before = self.leap(state, base, to_centre);
            state.displacement = 0.0;
            // Rebounds shorter than a step would otherwise chatter for ever.
            if self.mass * state.velocity.abs() <= time * self.band(0.0).loading {
                state.velocity = 0.0;
            }
            let after = self.leap(state, base, time - to_centre);
            if 2.0 * to_centre > time { before } else { after }
        } else {
            self.leap(state, base, time)
        };
        if !(least..=most).contains(&state.displacement) {
            let displacement = if state.displacement < least { least } else { most };
            return Err(Failure::Overrun { displacement, speed: state.velocity.abs() });
        }
        Ok(acceleration)
    }
}
