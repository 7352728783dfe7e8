//! Where a design keeps the numbers of a damper's two stacks and its wedge.

use sprung_analytic::damper::{Wedge, WedgeFriction};

use crate::design::{Design, InputRole, Slot};
use crate::keys::{InputReader, Section};
use crate::springs::Rejection;
use crate::springs::disc::Discs;

pub(super) const FACES: [&str; 3] = ["incline_friction", "base_friction", "guide_friction"];

pub(super) struct Damper {
    pub(super) vertical: Discs,
    pub(super) horizontal: Discs,
    pub(super) horizontal_preload: Option<Slot>,
    pub(super) wedge: WedgeSlots,
    pub(super) frequency: Option<Slot>,
}

pub(super) struct WedgeSlots {
    pub(super) angle: Slot,
    /// In the order of [`FACES`].
    pub(super) friction: [Slot; 3],
    pub(super) travel: Option<Slot>,
}

impl WedgeSlots {
    pub(super) fn read(wedge: &Section, inputs: &mut InputReader) -> Option<Self> {
        let (angle, shared) = (inputs.required(wedge, "angle"), inputs.optional(wedge, "friction"));
        let [incline, base, guide] = FACES.map(|face| inputs.optional(wedge, face).or(shared));
        inputs.cast(InputRole::Friction, [shared, incline, base, guide]);
        let travel = inputs.optional(wedge, "travel");
        if incline.and(base).and(guide).is_none() {
            wedge.need("friction");
        }
        Some(Self { angle, friction: [incline?, base?, guide?], travel })
    }

    pub(super) fn of(&self, design: &Design) -> Result<Wedge, Rejection> {
        let [incline, base, guide] = self.friction.map(|slot| design[slot]);
        Ok(Wedge::new(design[self.angle], WedgeFriction::new(incline, base, guide))?)
    }
}

impl Damper {
    pub(super) fn read(spring: &Section, inputs: &mut InputReader) -> Option<Self> {
        let [vertical, horizontal, wedge] = ["vertical", "horizontal", "wedge"]
            .map(|key| spring.need(key).and_then(|_| spring.block(key)));
        let vertical = vertical.and_then(|section| Discs::read(&section, inputs));
        let horizontal = horizontal
            .map(|section| (Discs::read(&section, inputs), inputs.optional(&section, "preload")));
        let wedge = wedge.and_then(|section| WedgeSlots::read(&section, inputs));
        let frequency = inputs.optional(spring, "frequency");

        let (horizontal, horizontal_preload) = horizontal?;
        Some(Self {
            vertical: vertical?,
            horizontal: horizontal?,
            horizontal_preload,
            wedge: wedge?,
            frequency,
        })
    }
}

/// Points a fault of the horizontal stack at that stack's key, since the vertical one has the same keys.
pub(super) fn in_horizontal(rejection: Rejection) -> Rejection {
    const KEYS: [&str; 7] = [
        "horizontal.outer_diameter",
        "horizontal.inner_diameter",
        "horizontal.thickness",
        "horizontal.cone_height",
        "horizontal.free_height",
        "horizontal.reduced_thickness",
        "horizontal.edge_radius",
    ];
    let Rejection::Impossible(mut impossible) = rejection else { return rejection };
    let own = KEYS.into_iter().find(|key| key.strip_prefix("horizontal.") == Some(impossible.key));
    impossible.key = own.unwrap_or("horizontal.friction.edge");
    impossible.into()
}
