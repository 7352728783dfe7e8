//! Handbook advice on discs and stacks.

use super::almen_laszlo::Disc;
use crate::advice::{Advice, Concern};
use crate::numeric::SLACK;
use std::f64::consts::SQRT_2;

/// How a disc is used, as far as the advice depends on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Duty {
    /// Deflection of one disc at preload, mm.
    pub preload: f64,
    /// Deflection of one disc at the working point, mm.
    pub working: f64,
    /// Sets in series.
    pub series: u32,
    /// Nested discs in each set.
    pub parallel: u32,
    /// Whether fatigue is of concern.
    pub cycled: bool,
    /// Whether the material is a spring steel.
    pub spring_steel: bool,
}

impl Disc {
    /// Where the design leaves handbook practice.
    #[doc(hidden)]
    pub fn warnings(&self, duty: &Duty) -> Vec<Advice> {
        let mut warnings = self.stack_warnings(duty);
        let preload = duty.preload.min(duty.working) / self.geometry.cone_height;
        if duty.cycled && preload * SLACK < 0.15 {
            warnings.push(Concern::LowPreload.says(format!(
                "The preload is {:.1}% of the cone height; under fatigue use at least 15%, or cracks may start at the upper inner edge.",
                100.0 * preload
            )));
        }
        let flat = self.stresses(self.geometry.cone_height).om.abs();
        if duty.spring_steel && flat > 1600.0 {
            warnings.push(Concern::SetWhenFlat.says(format!(
                "The stress at OM would be {flat:.0} MPa when flat, above the 1600 MPa advised for spring steel: the disc may take a set if flattened."
            )));
        }
        warnings
    }

    /// Where the disc leaves the proportions for which the formula is trusted.
    #[doc(hidden)]
    pub fn range_warnings(&self) -> Vec<Advice> {
        let geometry = &self.geometry;
        let mut warnings = Vec::new();
        let ratios = [
            (Concern::DiameterRatio, "inner diameter", geometry.inner_diameter, 1.75, 2.5),
            (Concern::ThicknessRatio, "thickness", geometry.thickness, 16.0, 40.0),
        ];
        for (concern, name, size, least, most) in ratios {
            let ratio = geometry.outer_diameter / size;
            if ratio * SLACK < least || ratio > most * SLACK {
                warnings.push(concern.says(format!(
                    "Outer diameter over {name} is {ratio:.2}; the formula is trusted from {least} to {most}."
                )));
            }
        }
        warnings
    }

    /// A warning from the deflection at which what the disc bears on begins to matter.
    #[doc(hidden)]
    pub fn seat_warning(&self, deflection: f64) -> Option<Advice> {
        let share = deflection / self.geometry.flat_deflection();
        (share > 0.75 * SLACK).then(|| match share > SLACK {
            true => Concern::PastFlat.says(format!(
                "The disc goes past flat, to {:.0}% of its travel: that needs supports that bear on its edges alone, since flat plates would stop it.",
                100.0 * share
            )),
            false => Concern::RollsOnSeat.says(format!(
                "The disc uses {:.1}% of its travel; beyond 75% a real disc rolls onto its supports and is stiffer than calculated.",
                100.0 * share
            )),
        })
    }

    /// Cone height over thickness, corrected for contact flats. Above the root of 2 the force peaks.
    #[doc(hidden)]
    pub fn steepness(&self) -> f64 {
        let geometry = &self.geometry;
        geometry.flats_factor() * geometry.flat_deflection() / geometry.actual_thickness()
    }

    fn stack_warnings(&self, duty: &Duty) -> Vec<Advice> {
        let geometry = &self.geometry;
        let Duty { series, parallel, .. } = *duty;
        let mut warnings = Vec::new();
        let steepness = self.steepness();
        if series == 1 && steepness > SQRT_2 {
            warnings.push(Concern::ForcePeaks.says(format!(
                "Cone height over thickness is {steepness:.2}, above 1.41, so the force peaks before flat and the disc can snap through under a dead load."
            )));
        }
        if series > 1 && (1.3 * SLACK..=SQRT_2).contains(&steepness) {
            warnings.push(Concern::UnevenSeries.says(format!(
                "Cone height over thickness is {steepness:.2}; above 1.3, discs in series may deflect unevenly, and equal shares are assumed here."
            )));
        }
        let set = f64::from(parallel) * geometry.actual_thickness() + geometry.flat_deflection();
        let height = f64::from(series) * set;
        if height > 3.0 * geometry.outer_diameter * SLACK {
            warnings.push(Concern::TallStack.says(format!(
                "The stack is {height:.1} mm tall, over three outer diameters: it will bow and rub on its guide unless washers divide it."
            )));
        }
        if parallel > 3 {
            warnings.push(Concern::ManyNested.says(format!("{parallel} discs are nested; with more than 3, friction and heat are hard to predict.")));
        }

        warnings
    }
}
