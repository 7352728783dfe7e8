//! Wave washers and wave springs. Every model here is linear.

mod equal_coil;
pub(crate) mod frame;
mod geometry;
mod vibration;

#[doc(hidden)]
pub use equal_coil::EqualCoil;
pub use geometry::{Form, Geometry, Section};

use crate::Elasticity;
use crate::advice::{Advice, Concern};
use crate::impossible::{Impossible, computable};
use crate::numeric::SLACK;
use std::f64::consts::PI;

/// Which formula gives the rate and stress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// Lee and Wang's curved frame with torsion, for closed rings.
    Frame,
    /// Smalley's formula with its empirical wave factor, for open rings.
    Maker,
    /// The ring unrolled into a straight beam.
    StraightBeam,
}

impl Model {
    /// The model meant for a form.
    pub fn default_for(form: Form) -> Self {
        if form == Form::Closed { Self::Frame } else { Self::Maker }
    }
}

/// A wave spring without friction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wave {
    geometry: Geometry,
    model: Model,
    rate: f64,
    stress_per_force: f64,
}

impl Wave {
    /// Checks the dimensions and works out the constants.
    pub fn new(
        geometry: Geometry,
        elasticity: Elasticity,
        model: Model,
    ) -> Result<Self, Impossible> {
        geometry.check()?;
        elasticity.check()?;
        let (n, dm, i) = (geometry.waves, geometry.mean_diameter(), geometry.second_moment());
        let ei = elasticity.youngs_modulus * i;
        let beam = |k: f64| (12.0 * ei * n.powi(4) / (k * dm.powi(3)), PI * dm / (8.0 * n * n));
        // The rate of one turn, and its crest moment for a unit load.
        let (turn_rate, lever) = match model {
            Model::Frame => {
                let gj = elasticity.shear_modulus() * geometry.torsion_constant();
                (frame::rate(n, dm / 2.0, ei, gj), dm * libm::tan(PI / (2.0 * n)) / (4.0 * n))
            }
            Model::Maker => {
                beam(wave_factor(n) * geometry.inner_diameter / geometry.outer_diameter)
            }
            Model::StraightBeam => beam(PI.powi(3) / 16.0),
        };
        let rate = turn_rate * geometry.turns_in_parallel() / geometry.turns_in_series();
        computable("thickness", rate)?;
        let stress_per_force =
            lever * geometry.thickness() / (2.0 * i * geometry.turns_in_parallel());
        Ok(Self { geometry, model, rate, stress_per_force })
    }

    /// Its dimensions.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// Rate of the whole spring, N/mm.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// Force at a deflection of the whole spring, N.
    pub fn force(&self, deflection: f64) -> f64 {
        self.rate * deflection
    }

    /// Energy stored from the free state, N mm.
    pub fn energy(&self, deflection: f64) -> f64 {
        0.5 * self.rate * deflection * deflection
    }

    /// Nominal bending stress under a crest at a deflection of the whole spring, MPa.
    pub fn stress(&self, deflection: f64) -> f64 {
        self.stress_per_force * self.force(deflection)
    }

    /// Where the design, pressed by `deflection`, leaves the range of its formula.
    /// The warning of set is [`WaveFatigue::set_warning`](crate::fatigue::WaveFatigue::set_warning).
    #[doc(hidden)]
    pub fn warnings(&self, deflection: f64) -> Vec<Advice> {
        let geometry = &self.geometry;
        let mut warnings = Vec::from_iter(linear_range_warning(
            geometry.free_height,
            geometry.solid_height(),
            deflection,
        ));
        if geometry.waves < 3.0 && geometry.turns_in_series() == 1.0 {
            warnings.push(Concern::PlatesRock.says(format!(
                "With {} waves the plates can rock; 3 or more hold them level.",
                geometry.waves
            )));
        }
        if geometry.form == Form::Nested && geometry.waves.fract() != 0.0 {
            warnings.push(Concern::CannotNest.says(format!(
                "Turns of {} waves cannot lie in each other in one spiral; use a whole number.",
                geometry.waves
            )));
        }
        match (self.model, geometry.form == Form::Closed) {
            (Model::Frame, false) => warnings.push(
                Concern::OtherForm
                    .says("The frame model describes a closed ring; maker suits an open one."),
            ),
            (Model::Maker, true) => warnings.push(
                Concern::OtherForm
                    .says("The maker model describes an open ring; frame suits a closed one."),
            ),
            _ => {}
        }
        let room = (geometry.outer_diameter - geometry.inner_diameter) / 2.0;
        if room > 1.05 * geometry.width() {
            warnings.push(Concern::LooseWire.says(format!(
                "The {:.3} mm wire does not fill the {room:.3} mm between the diameters; it is taken to lie midway.",
                geometry.width()
            )));
        }
        warnings
    }
}

/// Smalley's K.
fn wave_factor(waves: f64) -> f64 {
    match waves {
        ..4.25 => 3.88,
        ..6.75 => 2.90,
        ..9.75 => 2.30,
        _ => 2.13,
    }
}

/// A warning when a waved strip is pressed beyond 80% of its travel, or below twice its solid height.
pub(crate) fn linear_range_warning(
    free_height: f64,
    solid_height: f64,
    deflection: f64,
) -> Option<Advice> {
    let (share, height) = (deflection / (free_height - solid_height), free_height - deflection);
    if share > 0.8 * SLACK {
        return Some(Concern::CrestsFlatten.says(format!(
            "The spring uses {:.1}% of its travel; beyond 80% the crests flatten and the real force is well above a linear rate.",
            100.0 * share
        )));
    }
    (height * SLACK < 2.0 * solid_height).then(|| {
        Concern::UnderTwiceSolid.says(format!(
            "The working height of {height:.3} mm is under twice the solid height of {solid_height:.3} mm, where the real force rises above a linear rate."
        ))
    })
}
