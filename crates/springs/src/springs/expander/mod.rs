//! `type: expander`: a straight waved strip.

use sprung_analytic::Impossible;
use sprung_analytic::expander::{Expander, Geometry};
use sprung_analytic::material::Stock;
use sprung_fe::wave::Wave;
use sprung_input::units::Dimension::{Count, Length};

use super::bending::{self, Bent, Turn};
use super::drawing::View;
use super::fe_state::FeCurve;
use super::plastic::{Run, Shape, Yielding};
use super::response::ForceCurve;
use super::solid::Solid;
use super::spring::{Described, Features};
use super::{
    Accuracy, Case, Duty, Extent, Model, Reach, Rejection, Response, Spring, SpringType, State,
};
use crate::design::{Audit, Design, Domain, Grade, Material, Notes, Quantity, Slot, Values};
use crate::keys::{Key, Kind};
use crate::springs::Relaxing;
use crate::springs::Site;

const SIZE: Kind = Kind::Input(Length, Domain::Positive);

const KEYS: [Key; 5] = [
    Key::new("length", SIZE, "overall length"),
    Key::new("width", SIZE, "width of the strip"),
    Key::new("thickness", SIZE, "thickness of the strip"),
    Key::new("waves", Kind::Input(Count, Domain::Between(1.0, 100.0)), "waves along the length"),
    Key::new("free_height", SIZE, "overall height when free"),
];

pub(super) const TYPE: SpringType = SpringType {
    name: "expander",
    title: "Expander",
    starter: include_str!("starter.yaml"),
    keys: &KEYS,
    blocks: &[],
    read: |spring, _, inputs| {
        Some(Box::new(Slots(KEYS.map(|key| inputs.required(spring, key.name)))))
    },
};

/// In the order of [`KEYS`].
struct Slots([Slot; 5]);

impl Slots {
    fn geometry(&self, case: Case) -> Geometry {
        let [length, width, thickness, waves, free_height] = self.0.map(|slot| case.design[slot]);
        Geometry::new(length, width, thickness, free_height, waves)
    }
}

impl Yielding for Slots {
    fn runs(&self, case: Case) -> Result<Vec<Run<'_>>, Rejection> {
        Ok(vec![Run::single(Shape::Strip(self.geometry(case)))])
    }
}

impl Spring for Slots {
    fn features(&self) -> Features {
        Features { refines_slowly: true, ..Features::of(Stock::Strip) }
    }

    fn quantities(&self) -> Vec<Quantity> {
        bending::QUANTITIES.into()
    }

    fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        bending::lacks(quantity, material)
    }

    fn effort(&self, model: Model) -> f64 {
        if matches!(model, Model::Fe(_)) { 20_000.0 } else { 0.5 }
    }

    fn accuracy(&self, _: &Design) -> Accuracy {
        bending::SHELL_ACCURACY
    }

    fn yielding(&self) -> Option<&dyn Yielding> {
        Some(self)
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        let geometry = self.geometry(case);
        let Geometry { length, width, thickness, waves, free_height, .. } = geometry;
        let formula = Expander::new(geometry, case.material.elasticity.youngs_modulus)?;
        let turn = match case.model {
            Model::Fe(refinement) => Turn::Shell(FeCurve::new(Wave::expander(
                length,
                width,
                thickness,
                free_height,
                waves,
                case.material.elastic(),
                refinement,
            )?)),
            _ => Turn::Linear { rate: formula.rate(), stress: formula.stress(1.0) },
        };
        let travel = free_height - thickness;
        let extent = Extent { free_height, solid_height: thickness, travel, limit: travel };
        let volume = formula.geometry().volume();
        Ok(Box::new(ExpanderResponse {
            formula,
            bent: Bent { case, turn, series: 1.0, parallel: 1.0, extent, thickness, volume },
        }))
    }
}

impl Described for Slots {
    fn drawing(&self, case: Case, _: &Values) -> Result<Vec<View>, Rejection> {
        Ok(super::wave::drawing::expander(&self.geometry(case)))
    }

    fn solids(&self, case: Case) -> Result<Vec<Solid>, Rejection> {
        Ok(vec![super::wave::solid::expander(&self.geometry(case))?])
    }

    fn deck(&self, _: Case, _: &[f64], _: Option<[usize; 3]>) -> Result<String, Rejection> {
        Err(Impossible::new(
            "type",
            "an expander has no CalculiX deck",
            "export `.vtu`, or mesh the strip and use `type: mesh`",
            1.0,
        )
        .into())
    }
}

struct ExpanderResponse<'a> {
    formula: Expander,
    bent: Bent<'a>,
}

impl ForceCurve for ExpanderResponse<'_> {
    fn extent(&self) -> Extent {
        self.bent.extent
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        self.bent.at_deflection(deflection)
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        self.bent.at_force(force)
    }

    fn field(&self) -> Option<sprung_fe::Field> {
        self.bent.turn.field()
    }
}

impl Response for ExpanderResponse<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        Ok(self.bent.static_safety(state))
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        Ok(Relaxing::uncharted(state.mean_stress))
    }

    fn tiring(&mut self, stroke: &Duty, _values: &Values) -> Result<Vec<Site>, Rejection> {
        Ok(self.bent.sites(stroke))
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        self.bent.quantities(duty, values);
        Ok(())
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        self.bent.audit(reach, audit);
        Ok(())
    }

    fn notes(&mut self, duty: &Duty, _: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        notes.advise(Grade::Caution, self.formula.warnings(duty.working.deflection));
        self.bent.notes(Stock::Strip, duty, notes);
        Ok(())
    }

    fn explain_gap(&self, _: &Duty) -> Option<String> {
        let waves = self.formula.geometry().waves;
        (waves > 1.0).then(|| format!("The formula holds all {waves} waves level at both ends, while in FE the strip's two ends are free to turn and each crest flattens against its plate."))
    }
}
