//! `type: coil`: a round-wire compression spring, and with a `cam` block a valve spring.

mod cam;
mod drawing;
mod lift_table;
mod order;
mod response;
mod slots;
mod solid;
mod surge;

use sprung_analytic::material::Stock;
use sprung_input::units::Dimension::{Length, Number, Stress};

use super::drawing::View;
use super::limits::{BORE, SHAFT};
use super::order::Order;
use super::solid::Solid;
use super::spring::{Described, Features};
use super::{Accuracy, Case, Model, Rejection, Response, Spring, SpringType};
use crate::design::{Design, Domain, Material, Quantity, Values};
use crate::keys::{Key, Kind};
use cam::Cam;
use response::Wound;
use slots::{SOFTEST_STEEL, Slots, fe_model};

const SIZE: Kind = Kind::Input(Length, Domain::Positive);
const COILS: Kind = Kind::Input(Number, Domain::Between(1.0, 1000.0));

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

impl Spring for Slots {
    fn features(&self) -> Features {
        Features::of(Stock::Wire)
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
            false if material.nominal.shear_modulus <= SOFTEST_STEEL => Some("fatigue"),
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
}

impl Described for Slots {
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
