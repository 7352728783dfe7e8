//! The part as a maker tests it, before service has set it further.

use sprung_fe::Refinement;
use sprung_springs::design::{Quantity, ROOM_TEMPERATURE, Slot};
use sprung_springs::springs::plastic::{self, Depth, Yielded};
use sprung_springs::springs::{Case, Model, Rejection, Response, Spring};

use super::assessment::Assessment;
use super::delivery::Presetting;
use super::forecast;
use crate::study::Study;

/// A set under this share of the travel moves no load that a rig could tell.
const LEAST_SET: f64 = 1e-4;

/// The preset part at room temperature, if service will set it further: by heat that weakens it, or
/// by a stroke beyond its presetting.
pub(crate) fn before_service<'a>(
    study: &'a Study,
    row: &'a Assessment,
) -> Result<Option<Yielded<'a>>, Rejection> {
    let case = study.case(&row.design, Model::Fe(Refinement(0)));
    let weakens =
        forecast::runs(study, &row.design).is_some_and(|runs| plastic::weakest(&runs, case) < 1.0);
    let Some(delivery) = row.delivery.as_ref() else { return Ok(None) };
    let values = delivery.values.as_ref().unwrap_or(&row.values);
    let is_overrun = study.candidates[row.design.candidate].preset.is_some()
        && values
            .get(Quantity::Set as usize)
            .is_some_and(|set| set > LEAST_SET * row.extent.travel);
    if !weakens && !is_overrun {
        return Ok(None);
    }
    let (spring, case) =
        (study.candidates[row.design.candidate].spring.as_ref(), case.at(ROOM_TEMPERATURE));
    delivery.presetting.applied_to(spring, case, spring.build(case)?).map(Some)
}

impl Presetting {
    /// The `drawn` part as it leaves its maker.
    pub(crate) fn applied_to<'a>(
        self,
        spring: &'a dyn Spring,
        case: Case<'a>,
        drawn: Box<dyn Response + 'a>,
    ) -> Result<Yielded<'a>, Rejection> {
        let depth = match self {
            Self::None => None,
            Self::Flat => Some(Depth::Flat),
            Self::Height(height) => Some(Depth::Deflection(drawn.extent().free_height - height)),
            Self::Force(force) => Some(Depth::Force(force)),
        };
        Yielded::new(spring, case, drawn, depth.map(|depth| (depth, Slot(0))))
    }
}
