//! A wave spring as a maker is told of it.

use sprung_analytic::wave::Form;
use sprung_input::units::Dimension::{Count, Number};

use super::slots::Slots;
use crate::design::Design;
use crate::springs::order::SizeStatus::{Adjustable, Assumed, Reference};
use crate::springs::order::{Order, Size};

pub(super) fn order(slots: &Slots, design: &Design) -> Order {
    let (spring, taper) = (slots.geometry(design), slots.taper(design));
    let mut sizes = vec![
        Size::of("outer_diameter", design, slots.outer_diameter),
        Size::of("inner_diameter", design, slots.inner_diameter),
        Size::of(if slots.round { "wire_diameter" } else { "thickness" }, design, slots.size),
        Size::of("free_height", design, slots.free_height).is(Adjustable),
        Size::of("waves", design, slots.waves).measuring(Number),
        Size::new("turns", spring.turns, []).measuring(Count),
    ];
    if !slots.round {
        sizes.push(Size::new("radial_wall", spring.width(), []).is(Reference));
        sizes.push(Size::new("taper", taper, slots.taper).measuring(Number).is(Assumed));
    }
    let overlap = slots.overlap.map(|slot| Size::of("overlap_in_waves", design, slot));
    sizes.extend(overlap.map(|size| size.measuring(Number)));
    let form = match slots.form {
        Form::Gap => "One turn, with a gap in a trough.",
        Form::Overlap => "One turn, with ends that overlap.",
        Form::CrestToCrest { shim_ends: true } => {
            "Wound crest to crest, with a flat shim turn at each end besides the waved turns."
        }
        Form::CrestToCrest { .. } => "Wound crest to crest, with plain ends.",
        Form::Nested => "Wound with its turns nested.",
        _ => "A closed ring.",
    };
    let shape = match taper {
        _ if slots.round => "The wire is round, and the wave is a cosine.".into(),
        0.0 => "The wave is a cosine, level along each radius.".into(),
        _ => format!(
            "The wave is a cosine whose height grows as the radius to the power {taper}, so the free height is that of the outer edge."
        ),
    };
    Order::of_one(sizes, vec![("Form", format!("{form} {shape}"))])
}
