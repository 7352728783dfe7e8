//! Where a design keeps the numbers of a wave spring, and the geometry that they give.

use sprung_analytic::material::Stock;
use sprung_analytic::wave::{self, Form, Geometry};
use sprung_fe::wire;

use crate::design::{Design, Slot};
use crate::springs::assembly::Assembly;
use crate::springs::friction::FrictionSlots;
use crate::springs::limits::Guides;

/// A flat blank keeps the length of all its circles only if the amplitude grows as the root of the radius.
pub(super) const TAPER: f64 = 0.5;

pub(super) struct Slots {
    pub(super) form: Form,
    pub(super) model: wave::Model,
    pub(super) outer_diameter: Slot,
    pub(super) inner_diameter: Slot,
    /// The strip's thickness, or the wire's diameter if `round`.
    pub(super) size: Slot,
    pub(super) round: bool,
    pub(super) waves: Slot,
    pub(super) turns: Option<Slot>,
    pub(super) free_height: Slot,
    /// Round wire has none.
    pub(super) taper: Option<Slot>,
    pub(super) guides: Guides,
    pub(super) friction: Option<FrictionSlots>,
    pub(super) whole_ring: bool,
    pub(super) overlap: Option<Slot>,
    pub(super) assembly: Assembly,
}

impl Slots {
    pub(super) fn geometry(&self, design: &Design) -> Geometry {
        let size = design[self.size];
        let section = if self.round {
            wave::Section::Round { diameter: size }
        } else {
            wave::Section::Flat { thickness: size }
        };
        let mut geometry = Geometry::new(
            self.form,
            design[self.outer_diameter],
            design[self.inner_diameter],
            section,
            design[self.free_height],
            design[self.waves],
        );
        geometry.turns = design.get(self.turns).unwrap_or(1.0);
        geometry
    }

    pub(super) fn taper(&self, design: &Design) -> f64 {
        self.taper.map_or(0.0, |slot| design.get(Some(slot)).unwrap_or(TAPER))
    }

    pub(super) fn stock(&self) -> Stock {
        if self.round { Stock::Wire } else { Stock::Strip }
    }

    pub(super) fn turn_form(&self) -> sprung_fe::wave::Form {
        match self.form {
            Form::Closed => sprung_fe::wave::Form::Closed,
            Form::Gap | Form::Overlap => sprung_fe::wave::Form::Gap,
            _ => sprung_fe::wave::Form::Continuous,
        }
    }

    pub(super) fn shell(&self, spring: &Geometry, design: &Design) -> sprung_fe::wave::Geometry {
        let mut turn = sprung_fe::wave::Geometry::new(
            spring.outer_diameter,
            spring.inner_diameter,
            spring.thickness(),
            spring.turn_height(),
            spring.waves,
        );
        (turn.form, turn.whole_ring) = (self.turn_form(), self.whole_ring);
        turn.taper = self.taper(design);
        turn
    }

    pub(super) fn wire(&self, spring: &Geometry) -> wire::Geometry {
        let mut turn = wire::Geometry::new(
            spring.thickness(),
            spring.mean_diameter(),
            spring.turn_height(),
            spring.waves,
        );
        turn.form = self.turn_form();
        turn
    }
}
