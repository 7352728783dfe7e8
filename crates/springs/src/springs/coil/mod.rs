//! `type: coil`: a round-wire compression spring, and with a `cam` block a valve spring.

mod cam;
mod drawing;
mod lift_table;
mod order;
mod response;
mod solid;
mod surge;

use sprung_analytic::coil::{Coil, Geometry};
use sprung_analytic::fatigue::CoilFatigue;
use sprung_analytic::material::Stock;

use super::drawing::View;
use super::fatigue::Fatigue;
use super::limits::{BORE, Guides, SHAFT};
use super::order::Order;
use super::solid::Solid;
use super::{Accuracy, Case, Model, Rejection, Response, Spring, SpringType};
use crate::design::{Design, Domain, InputRole, Material, Quantity, Slot, Values};
use crate::keys::{InputReader, Key, Kind, Section};
use crate::units::Dimension::{Length, Number, Stress};
use cam::Cam;
use response::Wound;

const SIZE: Kind = Kind::Input(Length, Domain::Positive);
const COILS: Kind = Kind::Input(Number, Domain::Between(1.0, 1000.0));
/// Closed and ground ends take one coil each.
const END_COILS: f64 = 2.0;
/// Steels lie above this shear modulus in MPa; copper and titanium alloys lie well below it.
const SOFTEST_STEEL: f64 = 60_000.0;

const KEYS: &[Key] = &[
    Key::new("wire_diameter", SIZE, "wire diameter d"),
    Key::new("mean_diameter", SIZE, "mean coil diameter D, to the centre of the wire"),
    Key::new("active_coils", COILS, "the coils that deflect"),
    Key::new("total_coils", COILS, "active and end coils; 2 more than the active ones by default"),
    Key::new("free_height", SIZE, "overall height when free"),
    BORE,
    SHAFT,
    Key::new("peened", Kind::Flag, "whether the wire is shot-peened, which raises its endurance"),
    Key::new(
        "fatigue_limit",
        Kind::Input(Stress, Domain::Positive),
        "the shear amplitude that the wire endures at its mean stress, in place of Zimmerli's figures",
    ),
];

pub(super) const TYPE: SpringType = SpringType {
    name: "coil",
    title: "Coil spring",
    starter: include_str!("starter.yaml"),
    keys: KEYS,
    blocks: &[Key::new(
        "cam",
        Kind::Block(cam::KEYS),
        "the cam that drives a coil, which turns on surge",
    )],
    read: |spring, blocks, inputs| Some(Box::new(Slots::read(spring, blocks, inputs)?)),
};

struct Slots {
    wire_diameter: Slot,
    mean_diameter: Slot,
    active_coils: Slot,
    total_coils: Option<Slot>,
    free_height: Slot,
    peened: bool,
    fatigue_limit: Option<Slot>,
    guides: Guides,
    cam: Option<Cam>,
    /// Whether the designs differ in natural frequency.
    varies: bool,
}

impl Slots {
    fn read(spring: &Section, blocks: &Section, inputs: &mut InputReader) -> Option<Self> {
        let wound = ["wire_diameter", "mean_diameter", "active_coils"]
            .map(|key| inputs.required(spring, key));
        let [wire_diameter, mean_diameter, active_coils] = wound;
        let total_coils = inputs.optional(spring, "total_coils");
        inputs.cast(InputRole::Coils, [Some(active_coils), total_coils]);
        Some(Self {
            wire_diameter,
            mean_diameter,
            active_coils,
            total_coils,
            free_height: inputs.required(spring, "free_height"),
            peened: inputs.flag(spring, "peened").unwrap_or(false),
            fatigue_limit: inputs.optional(spring, "fatigue_limit"),
            guides: Guides::read(spring, inputs),
            varies: wound.into_iter().any(|slot| inputs.inputs.varies(slot)),
            cam: if blocks.has("cam") { Some(Cam::read(&blocks.block("cam")?)?) } else { None },
        })
    }

    fn formula(&self, case: &Case) -> Result<Coil, Rejection> {
        let design = case.design;
        let active_coils = design[self.active_coils];
        let geometry = Geometry::new(
            design[self.wire_diameter],
            design[self.mean_diameter],
            active_coils,
            design.get(self.total_coils).unwrap_or(active_coils + END_COILS),
            design[self.free_height],
        );
        Ok(Coil::new(geometry, case.material.shear_modulus)?)
    }

    /// The spring's own limit, else the material's own lines, else Zimmerli's figures if the wire is a spring steel.
    fn fatigue(&self, case: &Case) -> Option<Fatigue> {
        if let Some(limit) = case.design.get(self.fatigue_limit) {
            return CoilFatigue::with_limit(limit).ok().map(Fatigue::Wire);
        }
        let material = case.material.material;
        material.lines.map(Fatigue::Lines).or_else(|| {
            let strength = case.material.tensile_strength(case.design[self.wire_diameter])?;
            let line = CoilFatigue::zimmerli(strength, self.peened).ok()?;
            (material.shear_modulus > SOFTEST_STEEL).then_some(Fatigue::Wire(line))
        })
    }
}

/// The helix, and an isotropic material with the wire's shear modulus, which is what sets its rate.
fn fe_model(coil: &Coil, case: &Case) -> (sprung_fe::coil::Geometry, sprung_fe::Elastic) {
    let geometry = coil.geometry();
    let helix = sprung_fe::coil::Geometry::new(
        geometry.wire_diameter,
        geometry.mean_diameter,
        geometry.active_coils,
        geometry.pitch(),
    );
    let poisson_ratio = case.material.elasticity.poisson_ratio;
    (
        helix,
        sprung_fe::Elastic {
            youngs_modulus: 2.0 * (1.0 + poisson_ratio) * coil.shear_modulus(),
            poisson_ratio,
        },
    )
}

impl Spring for Slots {
    fn stock(&self) -> Stock {
        Stock::Wire
    }

    fn quantities(&self) -> Vec<Quantity> {
        use Quantity::*;
        let mut quantities = vec![
            Mass,
            StressMean,
            StaticSafety,
            FatigueSafety,
            ExpandedDiameter,
            OuterDiameter,
            InnerDiameter,
            SpringIndex,
            BucklingSafety,
            NaturalFrequency,
        ];
        quantities.extend(self.fatigue_limit.is_none().then_some(Life));
        quantities.extend(self.cam.iter().flat_map(|_| [SurgeStress, HighestSafeSpeed]));
        quantities.extend(self.guides.quantities());
        quantities
    }

    fn unresolved(&self, name: &str) -> Option<String> {
        let order = self.cam.as_ref()?.coarse_above?;
        surge::QUANTITIES.iter().any(|quantity| quantity.name() == name).then(|| format!(
            "`{name}` is not known, so what is asked of it is not met: `cam.lift_table` is too coarse for the resonances in the speed range. It resolves orders up to {order}; give the lift every 2 cam degrees"
        ))
    }

    fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        let density = material.density.is_none().then_some("density");
        let frequency = density.filter(|_| self.cam.as_ref().is_some_and(Cam::needs_density));
        let fatigue = match self.fatigue_limit.is_some() || material.lines.is_some() {
            true => None,
            false if material.shear_modulus <= SOFTEST_STEEL => Some("fatigue"),
            false => (!material.has_strength()).then_some("tensile_strength"),
        };
        match quantity {
            Quantity::NaturalFrequency => density,
            Quantity::SurgeStress => frequency,
            Quantity::FatigueSafety | Quantity::HighestSafeSpeed => fatigue.or(frequency),
            Quantity::Life => material.lines.is_none().then_some("fatigue").or(frequency),
            _ => None,
        }
    }

    fn effort(&self, model: Model) -> f64 {
        if matches!(model, Model::Fe(_)) { 2500.0 } else { 1.0 }
    }

    fn accuracy(&self, _: &Design) -> Accuracy {
        Accuracy { force: 0.01, rate: 0.01, stress: 0.02, fatigue: 0.02, mesh: 0.002 }
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        Ok(Box::new(Wound::new(self, case)?))
    }

    fn drawing(&self, case: Case, _: &Values) -> Result<Vec<View>, Rejection> {
        Ok(drawing::views(self.formula(&case)?.geometry()))
    }

    fn solids(&self, case: Case) -> Result<Vec<Solid>, Rejection> {
        Ok(vec![solid::solid(self.formula(&case)?.geometry())?])
    }

    fn order(&self, case: Case) -> Result<Order, Rejection> {
        Ok(order::order(self, case.design, self.formula(&case)?.geometry()))
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection> {
        let (helix, material) = fe_model(&self.formula(&case)?, &case);
        Ok(sprung_fe::deck::coil(&helix, material, deflections, density)?)
    }
}
