//! The strength of a metal as it hardens.

use std::sync::Arc;

use crate::Failure;
use crate::failure::require;

/// The plastic strain at which a proof strength is read.
const PROOF_STRAIN: f64 = 0.002;
/// A Ramberg-Osgood curve is sampled at the proof strain times 2 to these powers. Below the first
/// the metal counts as elastic.
const OCTAVES: std::ops::RangeInclusive<i32> = -7..=7;
/// A stress this share over the curve is rounding, as at a point that has just yielded.
const ROUNDING: f64 = 1e-10;

/// True stress in MPa against plastic strain, in straight pieces. The last piece goes on for ever.
#[derive(Debug, Clone, PartialEq)]
pub struct Flow(Arc<[[f64; 2]]>);

impl Flow {
    /// Yield at one stress, and a constant slope of stress against plastic strain beyond it.
    pub fn linear(yield_strength: f64, hardening_modulus: f64) -> Result<Self, Failure> {
        Self::table(&[[0.0, yield_strength], [1.0, yield_strength + hardening_modulus]])
    }

    /// Plastic strain that is 0.2% at the proof strength, and grows as stress to the `exponent`.
    pub fn ramberg_osgood(proof_strength: f64, exponent: f64) -> Result<Self, Failure> {
        require(
            exponent > 1.0 && exponent.is_finite(),
            "a Ramberg-Osgood exponent must be above 1",
        )?;
        let point = |octave: i32| {
            let ratio = libm::exp2(octave.into());
            [PROOF_STRAIN * ratio, proof_strength * libm::pow(ratio, 1.0 / exponent)]
        };
        let mut points: Vec<_> = OCTAVES.map(point).collect();
        points[0][0] = 0.0;
        Self::table(&points)
    }

    /// Two or more points of `[plastic strain, stress]`, from first yield at a strain of 0.
    pub fn table(points: &[[f64; 2]]) -> Result<Self, Failure> {
        let fault = if points.len() < 2 {
            "a flow curve needs at least two points"
        } else if !points.as_flattened().iter().all(|figure| figure.is_finite()) {
            "a flow curve's figures must be finite"
        } else if points[0][0] != 0.0 || points[0][1] <= 0.0 {
            "a flow curve starts at no plastic strain, with a positive yield strength"
        } else if points.windows(2).any(|two| two[1][0] <= two[0][0] || two[1][1] < two[0][1]) {
            "along a flow curve the strain must rise, and the stress must not fall"
        } else {
            return Ok(Self(points.into()));
        };
        Err(Failure::Model(fault.into()))
    }

    /// The stress at which it first yields.
    pub fn elastic_limit(&self) -> f64 {
        self.0[0][1]
    }

    /// The stress at which it flows after a plastic strain.
    pub fn stress(&self, plastic_strain: f64) -> f64 {
        self.at(plastic_strain).0
    }

    pub(crate) fn points(&self) -> &[[f64; 2]] {
        &self.0
    }

    fn piece(&self, plastic_strain: f64) -> usize {
        self.0[1..self.0.len() - 1].partition_point(|point| point[0] <= plastic_strain)
    }

    fn on_piece(&self, piece: usize, plastic_strain: f64) -> (f64, f64) {
        let ([from, low], [to, high]) = (self.0[piece], self.0[piece + 1]);
        let slope = (high - low) / (to - from);
        (low + slope * (plastic_strain - from), slope)
    }

    /// The stress and its slope.
    pub(super) fn at(&self, plastic_strain: f64) -> (f64, f64) {
        self.on_piece(self.piece(plastic_strain), plastic_strain)
    }

    /// Whether a von Mises stress, given as its square, makes it flow after a plastic strain.
    #[inline]
    pub(super) fn is_passed(&self, square: f64, plastic_strain: f64) -> bool {
        let passes = |strength: f64| square > strength * strength * (1.0 + ROUNDING);
        passes(self.elastic_limit()) && passes(self.stress(plastic_strain))
    }

    /// The further plastic strain that brings a `trial` stress, which it lowers at the rate
    /// `stiffness`, back to the curve; and the curve's slope there.
    pub(super) fn relax(&self, trial: f64, stiffness: f64, plastic_strain: f64) -> (f64, f64) {
        let mut piece = self.piece(plastic_strain);
        loop {
            let (stress, slope) = self.on_piece(piece, plastic_strain);
            let more = (trial - stress) / (stiffness + slope);
            piece += 1;
            if piece + 1 == self.0.len() || plastic_strain + more <= self.0[piece][0] {
                return (more, slope);
            }
        }
    }
}
