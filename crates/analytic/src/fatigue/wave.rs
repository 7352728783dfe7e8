//! Smalley's fatigue guide for wave springs, as Mohamed et al. give it.

use super::stress::{StressRange, safety};
use crate::advice::{Advice, Concern};
use crate::numeric::interpolate;

/// The fatigue ratio at the foot of each band, and its life.
const BANDS: [(f64, f64); 6] =
    [(0.40, 3e4), (0.50, 5e4), (0.56, 7.5e4), (0.61, 1e5), (0.68, 2e5), (0.70, 1e6)];

/// Below the guide, life falls as this power of the ratio, which continues the slope of the first band.
const TAIL: f64 = 2.3;

/// The guide for a strip of one strength. It goes with nominal bending stress.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WaveFatigue {
    /// Least tensile strength, MPa.
    pub tensile_strength: f64,
}

impl WaveFatigue {
    /// The top of the guide, where [`Self::life`] is capped.
    pub const LONGEST_LIFE: f64 = 1e6;

    /// The guide for a least tensile strength in MPa.
    pub fn new(tensile_strength: f64) -> Self {
        Self { tensile_strength }
    }

    /// `(strength - upper) / (strength - lower)`, or zero once the upper stress reaches the strength.
    pub fn ratio(self, range: StressRange) -> f64 {
        let strength = self.tensile_strength;
        if range.upper >= strength {
            0.0
        } else {
            (strength - range.upper) / (strength - range.lower)
        }
    }

    /// Cycles to failure, linear in log cycles between the bands.
    /// It is one cycle at the tensile strength and goes on falling, so that a search still sees a slope.
    pub fn life(self, range: StressRange) -> f64 {
        let (least_ratio, least_life) = BANDS[0];
        match self.ratio(range) {
            ..=0.0 => self.tensile_strength / range.upper,
            ratio if ratio < least_ratio => {
                1.0 + (least_life - 1.0) * libm::pow(ratio / least_ratio, TAIL)
            }
            ratio if ratio >= BANDS[5].0 => Self::LONGEST_LIFE,
            ratio => {
                let band = BANDS.iter().rposition(|band| band.0 <= ratio).unwrap_or(0).min(4);
                let ((from, life), (to, next_life)) = (BANDS[band], BANDS[band + 1]);
                life * libm::pow(next_life / life, (ratio - from) / (to - from))
            }
        }
    }

    /// The upper stress allowed for a life, which is held within the guide's top.
    pub fn allowed_upper(self, lower: f64, cycles: f64) -> f64 {
        let (least_ratio, least_life) = BANDS[0];
        let ratio = if cycles >= Self::LONGEST_LIFE {
            BANDS[5].0
        } else if cycles < least_life {
            least_ratio * libm::pow((cycles - 1.0).max(0.0) / (least_life - 1.0), 1.0 / TAIL)
        } else {
            interpolate(
                BANDS.len(),
                |index| (libm::log(BANDS[index].1), BANDS[index].0),
                libm::log(cycles),
            )
        };
        self.tensile_strength - ratio * (self.tensile_strength - lower).max(0.0)
    }

    /// Allowed over actual upper stress, for a life.
    pub fn safety(self, range: StressRange, cycles: f64) -> f64 {
        safety(self.allowed_upper(range.lower, cycles), range.upper)
    }

    /// A warning of set if `stress` passes the strength, or 80% of it in a spring that is cycled.
    #[doc(hidden)]
    pub fn set_warning(self, stress: f64, cycled: bool) -> Option<Advice> {
        let strength = self.tensile_strength;
        if stress > strength {
            return Some(Concern::PassesStrength.says(format!(
                "The stress of {stress:.0} MPa passes the tensile strength of {strength:.0} MPa: unless it is preset, the spring will take a set and lose force."
            )));
        }
        (cycled && stress > 0.8 * strength).then(|| {
            Concern::NearStrength.says(format!(
                "The stress of {stress:.0} MPa passes {:.0} MPa, which is 80% of the tensile strength: a cycled spring may take a set.",
                0.8 * strength
            ))
        })
    }
}
