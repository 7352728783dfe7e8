//! Where a design keeps the numbers of a slotted disc, and the geometry that they give.

use sprung_analytic::slotted::{Geometry, Slotted};
use sprung_fe::slotted as fe;

use crate::design::Slot;
use crate::springs::limits::Guides;
use crate::springs::{Case, Rejection};

pub(super) struct Slots {
    pub(super) outer_diameter: Slot,
    pub(super) inner_diameter: Slot,
    pub(super) thickness: Slot,
    /// The cone height, or the free height if `overall`.
    pub(super) height: Slot,
    pub(super) overall: bool,
    pub(super) slots: Slot,
    pub(super) slot_length: Slot,
    pub(super) slot_width: Slot,
    pub(super) root_radius: Option<Slot>,
    /// The outer and the inner.
    pub(super) rings: [Option<Slot>; 2],
    pub(super) guides: Guides,
}

impl Slots {
    pub(super) fn formula(&self, case: &Case) -> Result<Slotted, Rejection> {
        let design = case.design;
        let (outer_diameter, inner_diameter, thickness) =
            (design[self.outer_diameter], design[self.inner_diameter], design[self.thickness]);
        let geometry = Geometry {
            outer_diameter,
            inner_diameter,
            thickness,
            cone_height: design[self.height] - if self.overall { thickness } else { 0.0 },
            slots: design[self.slots],
            slot_length: design[self.slot_length],
            slot_width: design[self.slot_width],
            root_radius: design.get(self.root_radius).unwrap_or(design[self.slot_width] / 2.0),
            outer_ring_diameter: design.get(self.rings[0]).unwrap_or(outer_diameter),
            inner_ring_diameter: design.get(self.rings[1]).unwrap_or(inner_diameter),
        };
        Ok(Slotted::new(geometry, case.material.elasticity)?)
    }

    pub(super) fn has_rings(&self) -> bool {
        self.rings.iter().any(Option::is_some)
    }
}

pub(super) fn shell(disc: &Geometry) -> fe::Geometry {
    let mut shell = fe::Geometry::new(
        [disc.outer_diameter, disc.inner_diameter],
        disc.thickness,
        disc.cone_height + disc.thickness,
        disc.slots as u32,
        [disc.slot_length, disc.slot_width],
    );
    shell.root_radius = disc.root_radius;
    shell.outer_ring_diameter = disc.outer_ring_diameter;
    shell.inner_ring_diameter = disc.inner_ring_diameter;
    shell
}
