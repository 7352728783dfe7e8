//! Steady response over a stepped sine sweep, up and then down.
//!
//! Each frequency starts from the motion that the last one left, as on a shaker. That is what keeps
//! a nonlinear spring on one branch until it jumps.

use super::oscillator::{Failure, MOST_STEPS, Oscillator, State};
use super::shock::Response;
use crate::friction::Band;
use crate::impossible::{below, computable, positive};
use std::f64::consts::TAU;

const STEPS_PER_PERIOD: f64 = 96.0;
const MOST_CYCLES: u32 = 400;
/// Cycles over which the base's motion builds up from rest, and over which an unsettled motion is measured.
const WINDOW: u32 = 24;
/// The change in a cycle, relative to the motion, under which it is steady.
const SETTLED: f64 = 1e-4;

/// The amplitude of the base's motion, held over the sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    /// In mm.
    Displacement(f64),
    /// In m/s2.
    Acceleration(f64),
}

/// A sine sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sweep {
    /// Lowest frequency, Hz.
    pub from: f64,
    /// Highest frequency, Hz.
    pub to: f64,
    /// Frequencies visited, in equal ratios.
    pub points: u32,
    /// Amplitude of the base.
    pub level: Level,
}

/// The motion at one frequency, once the transient has gone.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Steady {
    /// Peak acceleration of the mass over that of the base.
    pub transmissibility: f64,
    /// The extremes of the motion.
    pub response: Response,
    /// Whether the motion came to repeat each cycle. If not, the figures are the greatest of the last cycles.
    pub settled: bool,
}

/// One frequency of a sweep. `None` means that the mass overran its travel.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SweepPoint {
    /// Frequency, Hz.
    pub frequency: f64,
    /// With the frequency rising.
    pub up: Option<Steady>,
    /// With the frequency falling.
    pub down: Option<Steady>,
}

impl SweepPoint {
    /// Whether the two directions settle on different branches, over 10% apart. The ends of a run of these are the jumps.
    pub fn has_two_branches(&self) -> bool {
        let (Some(up), Some(down)) = (self.up, self.down) else { return false };
        let (first, second) = (up.transmissibility, down.transmissibility);
        up.settled && down.settled && first.max(second) > 1.1 * first.min(second)
    }
}

impl<Law: Fn(f64) -> Band> Oscillator<Law> {
    /// Sweeps up and then down, and gives the points in rising frequency.
    pub fn sweep(&self, sweep: Sweep) -> Result<Vec<SweepPoint>, Failure> {
        let Sweep { from, to, points, level } = sweep;
        positive("from", from)?;
        below(
            from,
            to,
            "to",
            "must be above the first frequency",
            "give the lower frequency first",
        )?;
        computable("to", to)?;
        below(
            1.0,
            f64::from(points),
            "points",
            "must be at least 2",
            "60 resolves most resonances",
        )?;
        let (Level::Displacement(size) | Level::Acceleration(size)) = level;
        positive("amplitude", size)?;
        if 2.0 * f64::from(points) * f64::from(WINDOW) * STEPS_PER_PERIOD > MOST_STEPS {
            return Err(Failure::TooLong);
        }

        let (mut state, mut budget) = (None, MOST_STEPS);
        let mut dwell = |frequency: f64| {
            let base = match level {
                Level::Displacement(size) => size * (TAU * frequency).powi(2) / 1000.0,
                Level::Acceleration(size) => size,
            };
            match self.settle(state.take(), frequency, base, &mut budget) {
                Ok((steady, end)) => {
                    state = Some(end);
                    Ok(Some(steady))
                }
                Err(Failure::Overrun { .. }) => Ok(None),
                Err(failure) => Err(failure),
            }
        };
        let mut curve = Vec::new();
        for index in 0..points {
            let frequency = from * libm::pow(to / from, f64::from(index) / f64::from(points - 1));
            curve.push(SweepPoint { frequency, up: dwell(frequency)?, down: None });
        }
        for point in curve.iter_mut().rev() {
            point.down = dwell(point.frequency)?;
        }
        Ok(curve)
    }

    /// Shakes at one frequency until the motion repeats. Cycles start where the base is still, so a change of frequency gives no kick.
    fn settle(
        &self,
        start: Option<State>,
        frequency: f64,
        base: f64,
        budget: &mut f64,
    ) -> Result<(Steady, State), Failure> {
        let steps = (STEPS_PER_PERIOD * (1.0 / (frequency * self.shortest_period)).max(1.0)).ceil();
        let step = 1.0 / (frequency * steps);
        let (turn_sine, turn_cosine) = libm::sincos(TAU / steps);
        let ramp = if start.is_some() { 0 } else { WINDOW };
        let mut state = start.unwrap_or_default();
        let (mut response, mut calm_cycles) = (Response::default(), 0);
        for cycle in 0..MOST_CYCLES {
            *budget -= steps;
            if *budget < 0.0 {
                return Err(Failure::TooLong);
            }
            if cycle <= MOST_CYCLES - WINDOW {
                response = Response::default();
            }
            let (before, mut fastest) = (state, 0.0_f64);
            let (mut sine, mut cosine) = libm::sincos(0.5 * TAU / steps);
            for index in 0..steps as u32 {
                let share = if cycle < ramp {
                    (f64::from(cycle) + f64::from(index) / steps) / f64::from(ramp)
                } else {
                    1.0
                };
                let acceleration = self.step(&mut state, share * base * cosine, step)?;
                response.include(acceleration, state.displacement);
                fastest = fastest.max(state.velocity.abs());
                (sine, cosine) = (
                    sine * turn_cosine + cosine * turn_sine,
                    cosine * turn_cosine - sine * turn_sine,
                );
            }
            // Far above resonance a transient changes little in one cycle, so the tolerance falls as the frequency rises.
            let tolerance = SETTLED / (frequency * self.longest_period).max(1.0);
            let calm = (state.displacement - before.displacement).abs()
                <= tolerance * response.peak_displacement()
                && (state.velocity - before.velocity).abs() <= tolerance * fastest;
            calm_cycles = if calm && cycle >= ramp { calm_cycles + 1 } else { 0 };
            if calm_cycles == 2 {
                break;
            }
        }
        Ok((
            Steady {
                transmissibility: response.peak_acceleration / base,
                response,
                settled: calm_cycles == 2,
            },
            state,
        ))
    }
}
