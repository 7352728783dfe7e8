//! `type: slotted`: a disc with fingers, such as a clutch diaphragm, between two rings.

mod drawing;
mod response;
mod slots;

use sprung_analytic::material::Stock;
use sprung_fe::slotted as fe;
use sprung_input::units::Dimension::{Count, Length};

use super::drawing::View;
use super::fe_state::FeCurve;
use super::limits::{BORE, Guides, SHAFT};
use super::order::Order;
use super::spring::{Described, Features};
use super::{Accuracy, Case, Extent, Model, Rejection, Response, Spring, SpringType};
use crate::design::{Design, Domain, Quantity, Values};
use crate::keys::{InputReader, Key, Kind, Section};
use response::SlottedResponse;
use slots::{Slots, shell};

const SIZE: Kind = Kind::Input(Length, Domain::Positive);

const KEYS: &[Key] = &[
    Key::new("outer_diameter", SIZE, "outer diameter"),
    Key::new("inner_diameter", SIZE, "diameter within the fingers' tips"),
    Key::new("thickness", SIZE, "thickness"),
    Key::new("cone_height", SIZE, "overall height, from the rim to the tips, less the thickness"),
    Key::new("free_height", SIZE, "overall height, in place of `cone_height`"),
    Key::new("slots", Kind::Input(Count, Domain::Between(3.0, 360.0)), "number of slots"),
    Key::new("slot_length", SIZE, "radial length of a slot, from the inner diameter to its root"),
    Key::new("slot_width", SIZE, "width between a slot's parallel sides"),
    Key::new(
        "root_radius",
        SIZE,
        "radius of a slot's root: half its width by default; less rounds two corners, and more makes a hole",
    ),
    Key::new(
        "outer_ring_diameter",
        SIZE,
        "diameter of the ring under the disc; the outer edge by default",
    ),
    Key::new(
        "inner_ring_diameter",
        SIZE,
        "diameter of the ring on top of the disc; the fingers' tips by default",
    ),
    BORE,
    SHAFT,
];

pub(super) const TYPE: SpringType = SpringType {
    name: "slotted",
    title: "Slotted disc spring",
    starter: include_str!("starter.yaml"),
    keys: KEYS,
    blocks: &[],
    read,
};

fn read(section: &Section, _: &Section, inputs: &mut InputReader) -> Option<Box<dyn Spring>> {
    let [outer_diameter, inner_diameter, thickness] =
        ["outer_diameter", "inner_diameter", "thickness"].map(|key| inputs.required(section, key));
    let [cone, free] = ["cone_height", "free_height"].map(|key| inputs.optional(section, key));
    if cone.is_some() == free.is_some() {
        section.one_of(&["cone_height", "free_height"]);
    }
    Some(Box::new(Slots {
        outer_diameter,
        inner_diameter,
        thickness,
        overall: cone.is_none(),
        slots: inputs.required(section, "slots"),
        slot_length: inputs.required(section, "slot_length"),
        slot_width: inputs.required(section, "slot_width"),
        root_radius: inputs.optional(section, "root_radius"),
        rings: ["outer_ring_diameter", "inner_ring_diameter"]
            .map(|key| inputs.optional(section, key)),
        guides: Guides::read(section, inputs),
        height: cone.or(free)?,
    }))
}

impl Spring for Slots {
    fn features(&self) -> Features {
        Features {
            formulas: &["lever"],
            limited_stresses: &[Quantity::Stress],
            // Between rings, the spring's height is not the part's.
            has_part_height: self.has_rings(),
            ..Features::of(Stock::Disc)
        }
    }

    fn quantities(&self) -> Vec<Quantity> {
        use Quantity::*;
        let own = [Mass, StaticSafety, StressRoot, StressRootCompression];
        own.into_iter().chain(self.guides.quantities()).collect()
    }

    fn effort(&self, model: Model) -> f64 {
        if matches!(model, Model::Fe(_)) { 10_000.0 } else { 5.0 }
    }

    fn accuracy(&self, _: &Design) -> Accuracy {
        Accuracy { force: 0.01, rate: 0.01, stress: 0.08, fatigue: 0.0, mesh: 0.003 }
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        let formula = self.formula(&case)?;
        let (disc, shell) = (formula.geometry(), shell(formula.geometry()));
        let free_height = if self.has_rings() { shell.ring_height()? } else { shell.free_height };
        let travel = free_height - disc.thickness;
        let limit = travel * if formula.passes_flat() { 2.0 } else { 1.0 };
        let extent = Extent { free_height, solid_height: disc.thickness, travel, limit };
        let meshed = match case.model {
            Model::Fe(refinement) => {
                Some(FeCurve::new(fe::Slotted::new(&shell, case.material.elastic(), refinement)?))
            }
            _ => None,
        };
        Ok(Box::new(SlottedResponse { slots: self, case, formula, meshed, extent }))
    }
}

impl Described for Slots {
    fn order(&self, _: Case) -> Result<Order, Rejection> {
        let seat = "Test between the rings that are drawn. A height is that between the rings, and not that of the part.";
        Ok(Order { is_on_rings: true, terms: vec![("Seat", seat.into())], ..Order::default() })
    }

    fn drawing(&self, case: Case, _: &Values) -> Result<Vec<View>, Rejection> {
        drawing::views(self.formula(&case)?.geometry())
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection> {
        let shell = shell(self.formula(&case)?.geometry());
        Ok(sprung_fe::deck::slotted(&shell, case.material.elastic(), deflections, density)?)
    }
}
