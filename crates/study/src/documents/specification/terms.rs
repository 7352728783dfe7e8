//! The sentences on what the tests hold, and what they do not.

use sprung_springs::design::{Limits, Quantity, ROOM_TEMPERATURE, Requirement};

use super::rig::Rig;

pub(super) type Term = (&'static str, String);

/// The temperature of the tests, and why, unless the part works at the room's.
pub(super) fn temperature(rig: &Rig) -> (f64, Option<Term>) {
    let properties = rig.candidate().materials.of(rig.design);
    let (works, room) = (properties.material.celsius, ROOM_TEMPERATURE);
    let differs = rig.points.iter().any(|point| point.to_rig != rig.working().to_rig);
    let (tested, text) = match properties.stiffness_at_room() {
        _ if works == room && !differs => return (room, None),
        Some(_) if differs => (
            room,
            format!(
                "Test at {room} C. The loads and their limits allow for the temperature of each point in service, and for any relaxation."
            ),
        ),
        Some(_) => {
            let share = 100.0 / rig.working().to_rig;
            let text = format!(
                "Test at {room} C. At the working {works} C a load is {share:.1}% of that on the rig, and the limits allow for that."
            );
            (room, text)
        }
        None => {
            let text = format!(
                "The modulus at {room} C is not known, so the loads are those at {works} C. Test at {works} C, or agree the loads at {room} C from the maker's own moduli."
            );
            (works, text)
        }
    };
    (tested, Some(("Temperature", text)))
}

/// A maker who adjusts the free height must still keep to the study's limits on it.
pub(super) fn free_height(rig: &Rig) -> Option<Term> {
    let is_on_it = |own: &&Requirement| {
        own.measure.applies_to(rig.design.candidate) && own.measure.is(Quantity::FreeHeight)
    };
    let all = rig.study.requirements.iter().filter(is_on_it).map(|own| own.limits);
    let Limits { min, max, .. } =
        all.reduce(|all, own| Limits::new(all.min.max(own.min), all.max.min(own.max)))?;
    let sides = [("least", min), ("most", max)].into_iter().filter(|side| side.1.is_finite());
    let sides: Vec<_> = sides.map(|(side, limit)| format!("at {side} {limit:.3} mm")).collect();
    let text =
        format!("However it is adjusted, the whole spring's is to be {}.", sides.join(" and "));
    Some(("Free height", text))
}

fn listed(names: &[String]) -> Option<String> {
    let names: Vec<_> = names.iter().map(|name| name.replace(['_', '.'], " ")).collect();
    (!names.is_empty()).then(|| names.join(", "))
}

/// `at_load` is whether discs miss one of these requirements at just the load of their test.
pub(super) fn conflict(names: &[String], at_load: bool) -> Option<Term> {
    let which = if at_load { "even at the standard's own load" } else { "at an end of that band" };
    let text = format!(
        "The band of EN 16983 is not enough: discs {which} miss the required {}. The required limits govern, so discs must be selected or adjusted.",
        listed(names)?
    );
    Some(("Conflict", text))
}

pub(super) fn not_held(names: &[String]) -> Option<Term> {
    let text = format!(
        "The limits on the loads do not hold the required {}, which no test here measures.",
        listed(names)?
    );
    Some(("Not tested", text))
}
