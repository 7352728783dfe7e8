//! The part as its maker tests it, where service will cause a further set.

use sprung_fe::Refinement;
use sprung_springs::design::{ROOM_TEMPERATURE, Slot};
use sprung_springs::springs::plastic::{self, Depth, Yielded};
use sprung_springs::springs::{Model, Rejection};

use super::assessment::Assessment;
use super::delivery::Presetting;
use super::forecast;
use crate::study::Study;

/// The preset part at room temperature, if it has yet to meet heat that weakens it.
pub(crate) fn before_heat<'a>(
    study: &'a Study,
    row: &'a Assessment,
) -> Result<Option<Yielded<'a>>, Rejection> {
    let case = study.case(&row.design, Model::Fe(Refinement(0)));
    let weakens =
        forecast::runs(study, &row.design).is_some_and(|runs| plastic::weakest(&runs, case) < 1.0);
    let Some(delivery) = row.delivery.as_ref().filter(|_| weakens) else { return Ok(None) };
    let depth = match delivery.presetting {
        Presetting::None => None,
        Presetting::Flat => Some(Depth::Flat),
        Presetting::Height(height) => Some(Depth::Deflection(row.extent.free_height - height)),
        Presetting::Force(force) => Some(Depth::Force(force)),
    };
    let (spring, case) =
        (study.candidates[row.design.candidate].spring.as_ref(), case.at(ROOM_TEMPERATURE));
    Yielded::new(spring, case, spring.build(case)?, depth.map(|depth| (depth, Slot(0)))).map(Some)
}
