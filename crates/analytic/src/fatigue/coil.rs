//! Endurance of spring wire in shear.

use super::stress::{StressRange, safety};
use crate::impossible::{Impossible, below, positive};

/// A Goodman line for unlimited life.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CoilFatigue {
    /// The amplitude endured at zero mean stress.
    endurance: f64,
    /// The mean stress at which the line meets zero amplitude.
    ultimate: f64,
}

impl CoilFatigue {
    /// Ultimate shear strength over tensile strength.
    pub const ULTIMATE_SHEAR: f64 = 0.67;

    /// The line from the ultimate shear strength through Zimmerli's endurance point,
    /// which holds for steel wire under 10 mm whatever its grade.
    pub fn zimmerli(tensile_strength: f64, peened: bool) -> Result<Self, Impossible> {
        let (amplitude, mean) = if peened { (398.0, 534.0) } else { (241.0, 379.0) };
        let ultimate = Self::ULTIMATE_SHEAR * tensile_strength;
        below(
            amplitude + mean,
            ultimate,
            "tensile_strength",
            "is too low for Zimmerli's endurance figures, which describe spring steel",
            "give the wire's own fatigue_limit",
        )?;
        Ok(Self { endurance: amplitude / (1.0 - mean / ultimate), ultimate })
    }

    /// A user's own limit on the shear amplitude, read from a diagram at the working mean stress.
    pub fn with_limit(amplitude: f64) -> Result<Self, Impossible> {
        positive("fatigue_limit", amplitude)?;
        Ok(Self { endurance: amplitude, ultimate: f64::INFINITY })
    }

    /// The upper stress endured in a cycle from a lower stress, MPa.
    pub fn allowed_upper(self, lower: f64) -> f64 {
        let slope = self.endurance / self.ultimate;
        (2.0 * self.endurance + lower * (1.0 - slope)) / (1.0 + slope)
    }

    /// The factor by which mean and amplitude together could grow before they reach the line.
    pub fn safety(self, range: StressRange) -> f64 {
        let (amplitude, mean) =
            ((range.upper - range.lower) / 2.0, (range.upper + range.lower) / 2.0);
        safety(1.0, amplitude / self.endurance + mean.abs() / self.ultimate)
    }
}
