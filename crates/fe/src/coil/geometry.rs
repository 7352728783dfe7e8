//! The helix of a coil's active turns, and where a long one is guided.

use crate::Failure;
use crate::beam::Pose;
use crate::frozen::{exceeds, held};
use nalgebra::Vector3;
use std::f64::consts::{PI, TAU};

const BEAMS_PER_COIL: f64 = 6.0;
const FEWEST_BEAMS: f64 = 12.0;
/// Active length, in mean diameters, past which a spring is guided. Clamped ends buckle from 5.2.
const LONGEST_UNGUIDED: f64 = 4.0;

/// The active coils of a round-wire spring. Lengths are in mm.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Diameter of the wire.
    pub wire_diameter: f64,
    /// Diameter of the wire's centre line.
    pub mean_diameter: f64,
    /// Turns that are free to deflect; need not be whole.
    pub active_coils: f64,
    /// Rise of one active coil in the free state.
    pub pitch: f64,
}

impl Geometry {
    /// A right-handed helix.
    pub fn new(wire_diameter: f64, mean_diameter: f64, active_coils: f64, pitch: f64) -> Self {
        Self { wire_diameter, mean_diameter, active_coils, pitch }
    }

    /// Whether the model holds the spring's axis straight under load, because it is long enough to
    /// bow or buckle. The results then say nothing of buckling.
    pub fn is_guided(&self) -> bool {
        exceeds(self.slenderness(), LONGEST_UNGUIDED)
    }

    fn slenderness(&self) -> f64 {
        self.active_coils * self.pitch / self.mean_diameter
    }

    /// Where guides stand, as node numbers on a mesh of `beams`: three round a coil, every one
    /// and a half diameters. Each stops the wire moving round the axis, which an even compression
    /// does not ask of it.
    pub(crate) fn guides(&self, beams: usize) -> Vec<usize> {
        let spans = if self.is_guided() {
            held((self.slenderness() / 1.5).min(self.active_coils)).ceil() as usize
        } else {
            0
        };
        let coarsest = self.coarsest_beams() as usize;
        let threes = (1..spans)
            .map(|span| span * coarsest / spans)
            .flat_map(|node| [node, node + 2, node + 4]);
        threes.map(|node| node * beams / coarsest).collect()
    }

    pub(crate) fn coarsest_beams(&self) -> f64 {
        held(self.active_coils * BEAMS_PER_COIL).ceil().max(FEWEST_BEAMS)
    }

    pub(crate) fn check(&self) -> Result<(), Failure> {
        let Self { wire_diameter, mean_diameter, active_coils, pitch } = *self;
        let sizes = [wire_diameter, mean_diameter, active_coils, pitch];
        let fault = if !sizes.iter().all(|size| size.is_finite() && *size > 0.0) {
            "a coil's diameters, active coils and pitch must be positive and finite"
        } else if mean_diameter <= wire_diameter {
            "a coil's mean diameter must exceed its wire diameter"
        } else if pitch <= wire_diameter {
            "a coil's pitch must exceed its wire diameter"
        } else {
            return Ok(());
        };
        Err(Failure::Model(fault.into()))
    }

    /// The section of the wire some turns from its lower end. Its axis 1 points outward.
    pub(crate) fn pose(&self, turns: f64) -> Pose {
        let (sin, cos) = libm::sincos(TAU * turns);
        let outward = Vector3::new(cos, sin, 0.0);
        let position = outward * (self.mean_diameter / 2.0) + Vector3::z() * (self.pitch * turns);
        Pose::new(
            position,
            Vector3::new(-sin, cos, self.pitch / (PI * self.mean_diameter)),
            outward,
        )
    }
}
