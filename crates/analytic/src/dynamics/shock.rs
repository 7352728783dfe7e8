//! Response in time to a pulse or a record of the base's acceleration.

use super::oscillator::{Failure, MOST_STEPS, Oscillator, State};
use crate::friction::Band;
use crate::impossible::{Impossible, below};
use std::f64::consts::PI;

const STEPS_PER_PERIOD: f64 = 400.0;

/// The response is followed for this many periods after the base falls quiet, since its peak often comes then.
const RING_DOWN: f64 = 3.0;

/// The shape of a shock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pulse {
    /// Half a sine wave.
    HalfSine,
    /// A sine squared, which starts and ends without a kink.
    Haversine,
    /// Constant throughout.
    Rectangle,
    /// A straight rise to the middle and a straight fall.
    Triangle,
    /// A straight rise to the end, and a sudden drop.
    Sawtooth,
}

impl Pulse {
    /// The pulse as pairs of time and acceleration, for [`Oscillator::respond`].
    pub fn record(self, peak: f64, duration: f64) -> [(f64, f64); 129] {
        std::array::from_fn(|index| {
            let share = index as f64 / 128.0;
            let height = match self {
                Self::HalfSine => libm::sin(PI * share),
                Self::Haversine => libm::sin(PI * share).powi(2),
                Self::Rectangle => 1.0,
                Self::Triangle => 1.0 - (2.0 * share - 1.0).abs(),
                Self::Sawtooth => share,
            };
            (share * duration, height * peak)
        })
    }
}

/// The motion at the end of one time step. Accelerations are the step's means.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// Time, s.
    pub time: f64,
    /// Acceleration of the base, m/s2.
    pub base_acceleration: f64,
    /// Acceleration of the mass, m/s2.
    pub acceleration: f64,
    /// Compression from rest, mm.
    pub displacement: f64,
    /// Rate of compression, mm/s.
    pub velocity: f64,
}

/// The extremes of a response.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Response {
    /// Greatest magnitude of the mass's acceleration, m/s2.
    pub peak_acceleration: f64,
    /// Least compression from rest, mm: zero or negative.
    pub least_displacement: f64,
    /// Greatest compression from rest, mm.
    pub greatest_displacement: f64,
}

impl Response {
    pub(super) fn include(&mut self, acceleration: f64, displacement: f64) {
        self.peak_acceleration = self.peak_acceleration.max(acceleration.abs());
        self.least_displacement = self.least_displacement.min(displacement);
        self.greatest_displacement = self.greatest_displacement.max(displacement);
    }

    /// The furthest that the mass moves from rest, mm.
    pub fn peak_displacement(&self) -> f64 {
        self.greatest_displacement.max(-self.least_displacement)
    }
}

impl<Law: Fn(f64) -> Band> Oscillator<Law> {
    /// The response from rest to pairs of rising time and acceleration, joined by straight lines and
    /// followed by quiet. `observe` sees every time step, up to an overrun if there is one.
    pub fn respond(
        &self,
        record: &[(f64, f64)],
        mut observe: impl FnMut(Sample),
    ) -> Result<Response, Failure> {
        let [(start, _), .., (end, _)] = *record else {
            return Err(Impossible::new(
                "record",
                "needs at least two rows",
                "give time and acceleration",
                1.0,
            )
            .into());
        };
        if record.iter().any(|row| !row.1.is_finite()) {
            let (cause, suggestion) =
                ("holds a value that is not a number", "give an acceleration in every row");
            return Err(Impossible::new("record", cause, suggestion, 1.0).into());
        }
        let longest_step = self.shortest_period / STEPS_PER_PERIOD;
        let quiet = [(end, 0.0), (end + RING_DOWN * self.longest_period, 0.0)];
        for pair in record.windows(2) {
            below(
                pair[0].0,
                pair[1].0,
                "record",
                "must have rising times",
                "sort the rows and remove repeated times",
            )?;
        }
        if (quiet[1].0 - start) / longest_step + record.len() as f64 > MOST_STEPS {
            return Err(Failure::TooLong);
        }
        let (mut state, mut response) = (State::default(), Response::default());
        for pair in record.windows(2).chain([&quiet[..]]) {
            let ((from, first), (to, last)) = (pair[0], pair[1]);
            let steps = ((to - from) / longest_step).ceil();
            let step = (to - from) / steps;
            for index in 0..steps as u32 {
                let index = f64::from(index);
                let base_acceleration = first + (last - first) * (index + 0.5) / steps;
                let acceleration = self.step(&mut state, base_acceleration, step)?;
                let State { displacement, velocity } = state;
                response.include(acceleration, displacement);
                observe(Sample {
                    time: from + (index + 1.0) * step,
                    base_acceleration,
                    acceleration,
                    displacement,
                    velocity,
                });
            }
        }
        Ok(response)
    }
}
