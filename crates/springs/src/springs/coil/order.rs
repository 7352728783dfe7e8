//! A coil spring as a maker is told of it.

use sprung_analytic::coil::Geometry;
use sprung_input::units::Dimension::Number;

use super::slots::Slots;
use crate::design::Design;
use crate::springs::order::SizeStatus::{Adjustable, Reference};
use crate::springs::order::{Order, Size};

pub(super) fn order(slots: &Slots, design: &Design, coil: &Geometry) -> Order {
    let sizes = vec![
        Size::of("wire_diameter", design, slots.wire_diameter),
        Size::of("mean_diameter", design, slots.mean_diameter),
        Size::new("outer_diameter", coil.mean_diameter + coil.wire_diameter, []).is(Reference),
        Size::new("inner_diameter", coil.mean_diameter - coil.wire_diameter, []).is(Reference),
        Size::of("free_height", design, slots.free_height).is(Adjustable),
        Size::of("active_coils", design, slots.active_coils).measuring(Number),
        Size::new("total_coils", coil.total_coils, slots.total_coils).measuring(Number),
        Size::new("pitch", coil.pitch(), []).is(Reference),
    ];
    let peened = if slots.peened { " Shot-peened." } else { "" };
    Order::of_one(
        sizes,
        vec![("Form", format!("Right-handed, with closed and ground ends.{peened}"))],
    )
}
