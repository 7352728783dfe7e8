//! Surge of a valve spring, when a harmonic of the cam's lift meets its first axial frequency (Yoo and Chun).

use crate::coil::Coil;
use crate::fatigue::StressRange;
use crate::impossible::{Impossible, not_negative, positive};
use crate::numeric::SLACK;
use std::f64::consts::PI;

/// The share by which a safe speed stays under a resonance.
/// Yoo and Chun's spring resonated 4.3% below its calculated frequency.
const SPEED_MARGIN: f64 = 0.05;

/// One Fourier term of the cam's lift, with the damping of the surge that it excites.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Harmonic {
    /// Cycles in one turn of the cam.
    pub order: u32,
    /// Amplitude of the lift at the tappet, mm.
    pub amplitude: f64,
    /// Logarithmic decrement of the surge.
    pub decrement: f64,
}

impl Harmonic {
    /// Checks the three values.
    pub fn new(order: u32, amplitude: f64, decrement: f64) -> Result<Self, Impossible> {
        positive("order", f64::from(order))?;
        not_negative("amplitude", amplitude)?;
        positive("decrement", decrement)?;
        Ok(Self { order, amplitude, decrement })
    }
}

/// Which equation gives the surge stress.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Model {
    /// Kato's equation times a correction: 1 as he gave it, or twice the rocker ratio after Yoo and Chun.
    Kato {
        /// The factor on Kato's stress.
        correction: f64,
    },
    /// Hussmann's equation, with a damping of decrement times frequency.
    Hussmann {
        /// Density of the wire, kg/m3.
        density: f64,
    },
}

/// What happens at one order.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Resonance {
    /// Cam speed, rpm.
    pub speed: f64,
    /// Amplitude of the surge stress, MPa.
    pub surge_stress: f64,
    /// The stress of the lift, widened each way by the surge.
    pub range: StressRange,
}

/// A spring on a cam.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surge {
    frequency: f64,
    /// Surge stress times decrement, over amplitude.
    gain: f64,
    lift_range: StressRange,
}

impl Surge {
    /// `frequency` is the spring's first axial one in Hz, from any source; `lift_range` is its
    /// corrected shear stress with the valve shut and fully open.
    pub fn new(
        coil: &Coil,
        model: Model,
        frequency: f64,
        lift_range: StressRange,
    ) -> Result<Self, Impossible> {
        positive("measured_frequency", frequency)?;
        let (geometry, g) = (coil.geometry(), coil.shear_modulus());
        let gain = match model {
            Model::Kato { correction } => {
                positive("correction", correction)?;
                correction * g * geometry.wire_diameter
                    / (2.0 * geometry.active_coils * geometry.mean_diameter.powi(2))
            }
            Model::Hussmann { density } => {
                positive("density", density)?;
                // 1e-12 turns kg/m3 into the tonne/mm3 that goes with MPa.
                (2.0 * g * density * 1e-12).sqrt() * 4.0 * PI * frequency
            }
        };
        Ok(Self { frequency, gain, lift_range })
    }

    /// The cam speed at which an order resonates, rpm.
    pub fn speed(&self, order: u32) -> f64 {
        60.0 * self.frequency / f64::from(order)
    }

    /// Whether an order resonates from one cam speed to another, ends included.
    #[doc(hidden)]
    pub fn resonates_within(&self, order: u32, from: f64, to: f64) -> bool {
        (from / SLACK..=to * SLACK).contains(&self.speed(order))
    }

    /// The speed and stresses at which a harmonic resonates.
    pub fn resonance(&self, harmonic: Harmonic) -> Resonance {
        let surge_stress = self.gain * harmonic.amplitude / harmonic.decrement;
        let StressRange { lower, upper } = self.lift_range;
        let range = StressRange { lower: lower - surge_stress, upper: upper + surge_stress };
        Resonance { speed: self.speed(harmonic.order), surge_stress, range }
    }

    /// The resonance with the most surge from one cam speed to another.
    pub fn worst(&self, harmonics: &[Harmonic], from: f64, to: f64) -> Option<Resonance> {
        let within =
            harmonics.iter().filter(|harmonic| self.resonates_within(harmonic.order, from, to));
        within
            .map(|&harmonic| self.resonance(harmonic))
            .max_by(|a, b| a.surge_stress.total_cmp(&b.surge_stress))
    }

    /// The cam speed up to which, starting at `from`, no resonance has a fatigue `safety` under 1, less 5%.
    ///
    /// The order below the lowest one given is unknown, so it counts as unsafe.
    /// The speed is zero if the lift alone passes the limit.
    pub fn highest_safe_speed(
        &self,
        harmonics: &[Harmonic],
        safety: impl Fn(StressRange) -> f64,
        from: f64,
    ) -> f64 {
        let Some(lowest) = harmonics.iter().map(|harmonic| harmonic.order).min() else {
            return 0.0;
        };
        if safety(self.lift_range) < 1.0 {
            return 0.0;
        }
        let reached = harmonics
            .iter()
            .filter(|harmonic| self.resonates_within(harmonic.order, from, f64::INFINITY));
        let failing = reached.filter(|&&harmonic| safety(self.resonance(harmonic).range) < 1.0);
        let first = failing.map(|harmonic| harmonic.order).max().unwrap_or(lowest.max(2) - 1);
        (1.0 - SPEED_MARGIN) * self.speed(first)
    }
}
