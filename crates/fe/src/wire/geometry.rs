//! The centre line of a round-wire wave ring, and the share of it that symmetry leaves to solve.

use crate::Failure;
use crate::beam::Pose;
use crate::failure::require;
use crate::shape::WaveTurn;
use crate::wave::Form;
use nalgebra::Vector3;
use std::f64::consts::FRAC_PI_2;

/// A ring whose centre line is `z = (free_height - wire_diameter) / 2 x cos(waves x angle)`, in mm.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Diameter of the wire.
    pub wire_diameter: f64,
    /// Diameter of the wire's centre line, in plan.
    pub mean_diameter: f64,
    /// Height of one turn between plates that just touch it.
    pub free_height: f64,
    /// Waves in one turn, from 2 to 100.
    pub waves: f64,
    /// How the turn ends.
    pub form: Form,
}

impl Geometry {
    /// A closed ring.
    pub fn new(wire_diameter: f64, mean_diameter: f64, free_height: f64, waves: f64) -> Self {
        Self { wire_diameter, mean_diameter, free_height, waves, form: Form::Closed }
    }

    pub(crate) fn check(&self) -> Result<(), Failure> {
        let (wire, mean, turn) = (self.wire_diameter, self.mean_diameter, self.turn());
        let is_ring = wire > 0.0 && mean > wire && mean.is_finite();
        require(is_ring, "the wire diameter must be positive and less than the mean diameter")?;
        let travels = self.travel() > 0.0 && self.travel().is_finite();
        require(travels, "the free height must exceed the wire diameter")?;
        self.form.check_waves(&turn)?;
        let crest_radius = (mean / (2.0 * self.waves)).powi(2) / (self.travel() / 2.0);
        let is_beam = turn.quarter_wave().min(crest_radius) >= wire;
        require(is_beam, "the waves are too short or too sharp for this wire to be a beam")
    }

    pub(crate) fn turn(&self) -> WaveTurn {
        let Self { wire_diameter: wire, mean_diameter, free_height, waves, .. } = *self;
        WaveTurn::ring(mean_diameter / 2.0, wire, wire, free_height, waves)
    }

    pub(super) fn travel(&self) -> f64 {
        self.free_height - self.wire_diameter
    }

    /// Quarter waves solved: half of a gap ring, or else from a crest to the mean height.
    pub(super) fn quarters(&self) -> usize {
        if self.form == Form::Gap { (2.0 * self.waves) as usize } else { 1 }
    }

    /// The section some quarter waves from the first trough. The solved share ends on the x axis.
    pub(crate) fn pose(&self, quarters: f64) -> Pose {
        let (turn, radius) = (self.turn(), self.mean_diameter / 2.0);
        let (sin, cos) = libm::sincos(FRAC_PI_2 * (quarters - self.quarters() as f64) / self.waves);
        let ((amplitude, _), (fall, height)) = (turn.amplitude(0.0), turn.phase(0.5 * quarters));
        let tangent = Vector3::new(-sin, cos, -amplitude * self.waves * fall / radius);
        Pose::new(
            Vector3::new(radius * cos, radius * sin, amplitude * height),
            tangent,
            [cos, sin, 0.0].into(),
        )
    }
}
