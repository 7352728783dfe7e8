//! The presetting that a sheet orders, and how far it lets a disc be tested.

use sprung_springs::design::Quantity;
use sprung_springs::springs::order::{Order, StandardLoad};

use sprung_springs::springs::{Rejection, Response};

use super::rig::Rig;
use crate::evaluate::Presetting;
use crate::study::By;

/// Heights on an order have this many places in a mm.
const PER_MM: f64 = 1000.0;

/// For a spring that has no plastic model: the study's `preset`, or else as is usual.
pub(super) fn by_custom(rig: &Rig, order: &Order) -> Result<Presetting, Rejection> {
    let (design, candidate, values) = (rig.design, rig.candidate(), &rig.delivered);
    let (free, lowest) = (values[Quantity::FreeHeight], rig.lowest());
    Ok(Presetting::Height(match candidate.preset.map(|own| (own.by, design[own.slot])) {
        Some((By::Force, force)) => return Ok(Presetting::Force(force)),
        Some((By::Height, height)) => height,
        Some((By::Deflection, deflection)) => free - deflection,
        Some((By::Stroke | By::Settle, stroke)) => values[Quantity::PreloadHeight] - stroke,
        Some((By::Travel, share)) => {
            let case = rig.study.case(design, rig.model);
            free - share * candidate.spring.build(case)?.extent().travel
        }
        None if order.is_pressed_flat && lowest >= values[Quantity::SolidHeight] => {
            return Ok(Presetting::Flat);
        }
        None => (lowest * PER_MM + 1e-6).floor() / PER_MM,
    }))
}

/// `formed` is the height to which one part must be formed, if it yields.
pub(super) fn term(
    rig: &Rig,
    order: &Order,
    presetting: Presetting,
    formed: Option<f64>,
) -> String {
    let whole =
        if rig.candidate().spring.parts(rig.design) > 1.0 { " the whole stack" } else { "" };
    let rings = if order.is_on_rings { " between the rings" } else { "" };
    let press = match presetting {
        Presetting::None => {
            return "None: deliver it as formed. A test may leave a set, so test samples and do not deliver them.".into();
        }
        Presetting::Flat => "Press each disc flat".into(),
        Presetting::Height(height) => format!("Press{whole} to a height of {height:.3} mm{rings}"),
        Presetting::Force(force) => format!("Press{whole} with a force of {force:.1} N"),
    };
    let formed = formed.map(|height| {
        format!(" One part is expected to need forming to a height of {height:.3} mm.")
    });
    format!(
        "{press} before delivery. Every dimension and load holds after that.{}",
        formed.unwrap_or_default()
    )
}

/// The force in service of one delivered disc at the standard's test. `None` if the test would
/// press it further than it is preset, and so might change it. `part` is the spring, if it yields.
pub(super) fn in_standard_test(
    rig: &Rig,
    load: &StandardLoad,
    presetting: Presetting,
    part: Option<&mut (dyn Response + '_)>,
) -> Result<Option<f64>, Rejection> {
    let free = rig.delivered[Quantity::FreeHeight];
    let is_within = match (presetting, load.in_whole) {
        (Presetting::Flat, _) => true,
        (Presetting::Height(height), Some((tested, _))) => free - height >= tested - 1e-9,
        (Presetting::Force(force), Some((_, nested))) => force >= nested * load.elastic_force,
        _ => false,
    };
    Ok(Some(match (part.filter(|_| rig.yields), load.in_whole) {
        _ if !is_within => return Ok(None),
        (Some(part), Some((tested, nested))) => part.at_deflection(tested)?.force / nested,
        _ => {
            // A disc of an unequal stack is taken to be as much softer as the stack is.
            let [delivered, elastic] = [&rig.delivered, &rig.elastic]
                .map(|values| values[Quantity::ForceWorking] / values[Quantity::DeflectionWorking]);
            Some(delivered / elastic).filter(|share| share.is_finite()).unwrap_or(1.0)
                * load.elastic_force
        }
    }))
}
