//! Evaluates a design within its tolerances, and finds where each value is at its worst.

use sprung_springs::design::{Design, Tolerance};
use sprung_springs::springs::{Model, Rejection};

use crate::evaluate::quantities;
use crate::study::Study;

/// Curvature below this share of a value is the solver's noise.
const NOISE: f64 = 1e-6;
/// Half the width of the parabola that sharpens a peak.
const SHARPEN: f64 = 0.2;

/// Evaluates a design anywhere in its tolerances, each of which runs from -1 to 1.
pub(super) struct Probe<'a> {
    pub study: &'a Study,
    pub design: &'a Design,
    pub model: Model,
    pub tolerances: Vec<Tolerance>,
}

impl Probe<'_> {
    /// The values at `offsets`, followed by the inputs there.
    pub(super) fn at(&self, offsets: &[f64]) -> Result<Vec<f64>, Rejection> {
        let mut design = self.design.clone();
        for (tolerance, offset) in self.tolerances.iter().zip(offsets) {
            tolerance.shift(&mut design, *offset);
        }
        let inputs = &self.study.candidates[design.candidate].inputs;
        for slot in self.tolerances.iter().flat_map(|tolerance| tolerance.slots()) {
            design[slot] = inputs[slot].domain.clamp(design[slot]);
        }
        Ok([
            quantities::solve_stable(self.study, &design, self.model)?.values.as_slice(),
            &design.values,
        ]
        .concat())
    }

    pub(super) fn star(&self) -> Result<Star, Rejection> {
        let middle = vec![0.0; self.tolerances.len()];
        let ends =
            |axis: usize| Ok([self.along(&middle, axis, -1.0)?, self.along(&middle, axis, 1.0)?]);
        Ok(Star {
            middle: self.at(&middle)?,
            ends: (0..middle.len()).map(ends).collect::<Result<_, Rejection>>()?,
        })
    }

    fn along(&self, from: &[f64], axis: usize, offset: f64) -> Result<Vec<f64>, Rejection> {
        let mut offsets = from.to_vec();
        offsets[axis] = offset;
        self.at(&offsets)
    }

    /// Moves `offsets` on to the peak of `sign` times a value, along each axis that is not at an
    /// end. The other tolerances shift a peak, so the star places it only roughly.
    pub(super) fn sharpen(
        &self,
        offsets: &mut [f64],
        index: usize,
        sign: f64,
    ) -> Result<(), Rejection> {
        for axis in 0..offsets.len() {
            if offsets[axis].abs() < 1.0 {
                let centre = offsets[axis].clamp(SHARPEN - 1.0, 1.0 - SHARPEN);
                let value = |step: f64| {
                    Ok::<_, Rejection>(sign * self.along(offsets, axis, centre + step)?[index])
                };
                let (low, middle, high) = (value(-SHARPEN)?, value(0.0)?, value(SHARPEN)?);
                let bend = low + high - 2.0 * middle;
                if bend < 0.0 {
                    offsets[axis] =
                        (centre + SHARPEN * (low - high) / (2.0 * bend)).clamp(-1.0, 1.0);
                }
            }
        }
        Ok(())
    }
}

/// A design's values in the middle of its tolerances, and at both ends of each in turn.
pub(super) struct Star {
    pub middle: Vec<f64>,
    pub ends: Vec<[Vec<f64>; 2]>,
}

impl Star {
    /// Where `sign` times a value should be greatest: for each tolerance an end of its band, or a
    /// peak inside it, such as a disc's force has.
    pub(super) fn summit(&self, index: usize, sign: f64) -> Vec<f64> {
        let middle = sign * self.middle[index];
        let offset = |[low, high]: &[Vec<f64>; 2]| {
            let (slope, bend) = (
                sign * (high[index] - low[index]) / 2.0,
                sign * (high[index] + low[index]) - 2.0 * middle,
            );
            match slope {
                _ if bend < -NOISE * middle.abs() => (-slope / bend).clamp(-1.0, 1.0),
                slope if slope > 0.0 => 1.0,
                _ => -1.0,
            }
        };
        self.ends.iter().map(offset).collect()
    }
}
