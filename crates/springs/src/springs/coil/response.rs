//! One coil under one model.

use sprung_analytic::coil::Coil;
use sprung_analytic::fatigue::{CoilFatigue, SAFETY_CAP, StressRange, safety};
use sprung_analytic::material::Stock;
use sprung_fe::{Point, Press};

use super::slots::{Slots, fe_model};
use super::surge::Driven;
use crate::design::{Audit, Grade, Limit, Notes, Quantity, Topic, Values};
use crate::springs::Relaxing;
use crate::springs::fatigue::{self, Fatigue, Site};
use crate::springs::fe_state::{FeCurve, Meshed};
use crate::springs::limits::{near_solid, overstress};
use crate::springs::response::ForceCurve;
use crate::springs::{Case, Duty, Extent, Model, Reach, Rejection, Response, State};

/// Wire yields in shear at about this share of its tensile strength.
const YIELD_IN_SHEAR: f64 = 0.5;
/// Beyond this share of its travel, coils clash under the least surge or error in height.
const MOST_TRAVEL: f64 = 0.95;
/// Zimmerli's tests end at this wire diameter, in mm.
const THICKEST_TESTED: f64 = 10.0;

pub(super) struct Wound<'a> {
    slots: &'a Slots,
    case: Case<'a>,
    formula: Coil,
    helix: Option<Box<FeCurve<sprung_fe::coil::Coil>>>,
}

impl Meshed for sprung_fe::coil::Coil {
    fn state(&self, point: Point) -> State {
        State::averaged(point, self.shear_stress(), self.mean_shear_stress())
    }
}

fn lift_range(duty: &Duty) -> StressRange {
    StressRange::between(duty.preload.mean_stress, duty.working.mean_stress)
}

impl<'a> Wound<'a> {
    pub(super) fn new(slots: &'a Slots, case: Case<'a>) -> Result<Self, Rejection> {
        let formula = slots.formula(&case)?;
        let helix = match case.model {
            Model::Fe(refinement) => {
                let (helix, material) = fe_model(&formula, &case);
                Some(FeCurve::new(sprung_fe::coil::Coil::new(&helix, material, refinement)?))
            }
            _ => None,
        };
        Ok(Self { slots, case, formula, helix })
    }

    fn strength(&self) -> Option<f64> {
        self.case.material.tensile_strength(self.formula.geometry().wire_diameter)
    }

    fn safety_at(&self, state: &State) -> Option<f64> {
        self.strength().map(|strength| safety(CoilFatigue::ULTIMATE_SHEAR * strength, state.stress))
    }

    /// The outer diameter when solid, and the inner one when free.
    fn diameters(&self) -> [f64; 2] {
        let geometry = self.formula.geometry();
        [geometry.expanded_diameter(), geometry.mean_diameter - geometry.wire_diameter]
    }

    fn natural_frequency(&self) -> Result<Option<f64>, Rejection> {
        let frequency = |density| match &self.helix {
            Some(helix) => helix.press.axial_frequency(density),
            None => Ok(self.formula.natural_frequency(density)),
        };
        Ok(self.case.material.density.map(frequency).transpose()?)
    }

    /// The spring on its cam, unless it has none or its frequency is unknown.
    fn driven(&self, duty: &Duty, values: &Values) -> Result<Option<Driven<'a>>, Rejection> {
        let Some(cam) = &self.slots.cam else { return Ok(None) };
        Driven::new(
            cam,
            &self.formula,
            &self.case,
            values.known(Quantity::NaturalFrequency),
            lift_range(duty),
        )
    }

    fn fatigue_notes(&self, duty: &Duty, driven: Option<&Driven>, notes: &mut Notes) {
        let Some(fatigue) = self.slots.fatigue(&self.case) else { return };
        if matches!(fatigue, Fatigue::Wire(_))
            && self.case.design.get(self.slots.fatigue_limit).is_none()
        {
            let finish = if self.slots.peened { "peened" } else { "unpeened" };
            notes.assumptions.push(format!("Fatigue is for unlimited life, on the Goodman line through Zimmerli's point for {finish} steel wire."));
            let wire = self.formula.geometry().wire_diameter;
            if wire >= THICKEST_TESTED {
                notes.caution(Topic::ThickWire, format!("Zimmerli's endurance figures are for wire under {THICKEST_TESTED} mm, and may overstate that of {wire} mm wire."));
            }
        }
        let mut sites = vec![Site { name: "stroke".into(), fatigue, range: lift_range(duty) }];
        sites.extend(driven.and_then(Driven::worst).map(|worst| Site {
            name: "with the worst surge".into(),
            fatigue,
            range: worst.range,
        }));
        notes.tables.extend(fatigue::diagram(&sites, self.case.cycles));
    }
}

impl ForceCurve for Wound<'_> {
    fn extent(&self) -> Extent {
        let geometry = self.formula.geometry();
        let travel = geometry.travel();
        Extent {
            free_height: geometry.free_height,
            solid_height: geometry.solid_height(),
            travel,
            limit: travel,
        }
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        if let Some(helix) = &mut self.helix {
            return helix.at_deflection(deflection);
        }
        let rate = self.formula.rate();
        Ok(State::linear(rate, self.formula.geometry().stress(rate), deflection))
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        let limit = self.extent().limit;
        if let Some(helix) = &mut self.helix {
            return helix.at_force(force, limit);
        }
        let deflection = force / self.formula.rate();
        (deflection <= limit)
            .then(|| Ok(State { force, ..self.at_deflection(deflection)? }))
            .transpose()
    }

    fn field(&self) -> Option<sprung_fe::Field> {
        self.helix.as_ref().map(|helix| helix.press.field())
    }
}

impl Response for Wound<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        Ok(self.safety_at(state))
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        Ok(Relaxing::uncharted(state.mean_stress))
    }

    fn tiring(&mut self, stroke: &Duty, values: &Values) -> Result<Vec<Site>, Rejection> {
        let driven = self.driven(stroke, values)?.filter(Driven::is_resolved);
        let range =
            driven.as_ref().and_then(Driven::worst).map_or(lift_range(stroke), |worst| worst.range);
        let fatigue =
            self.slots.fatigue(&self.case).filter(|_| driven.is_some() == self.slots.cam.is_some());
        Ok(fatigue
            .map(|fatigue| Site { name: "stroke".into(), fatigue, range })
            .into_iter()
            .collect())
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        use Quantity::*;
        let (geometry, material) = (self.formula.geometry(), &self.case.material);
        values.set_known(Mass, material.mass(geometry.volume()));
        values.set(StressMean, duty.working.mean_stress);
        values.set_known(StaticSafety, self.safety_at(&duty.working));
        values.set(OuterDiameter, geometry.mean_diameter + geometry.wire_diameter);
        values.set(InnerDiameter, geometry.mean_diameter - geometry.wire_diameter);
        values.set(ExpandedDiameter, geometry.expanded_diameter());
        self.slots.guides.clear(self.case.design, self.diameters(), values);
        values.set(SpringIndex, geometry.index());
        let buckling = self.formula.buckling_deflection(material.elasticity.youngs_modulus);
        values.set(
            BucklingSafety,
            buckling.map_or(SAFETY_CAP, |limit| safety(limit, duty.working.deflection)),
        );
        values.set_known(NaturalFrequency, self.natural_frequency()?);

        let (driven, fatigue) = (self.driven(duty, values)?, self.slots.fatigue(&self.case));
        let driven = driven.filter(Driven::is_resolved);
        let worst = driven.as_ref().and_then(Driven::worst);
        if let Some(driven) = &driven {
            values.set(SurgeStress, worst.map_or(0.0, |worst| worst.surge_stress));
            values.set_known(
                HighestSafeSpeed,
                fatigue.map(|fatigue| driven.highest_safe_speed(fatigue)),
            );
        }
        // A verdict that left out the surge of a cam would flatter the spring.
        if let Some(fatigue) = fatigue.filter(|_| driven.is_some() == self.slots.cam.is_some()) {
            fatigue.apply(
                worst.map_or(lift_range(duty), |worst| worst.range),
                self.case.cycles,
                values,
            );
        }
        Ok(())
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        let (State { deflection, mean_stress, .. }, design) = (reach.state, self.case.design);
        overstress(audit, mean_stress, self.strength(), CoilFatigue::ULTIMATE_SHEAR);
        near_solid(audit, deflection / self.extent().travel, MOST_TRAVEL);
        self.slots.guides.audit(design, self.diameters(), audit);
        let buckling =
            self.formula.buckling_deflection(self.case.material.elasticity.youngs_modulus);
        if let Some(limit) = buckling.filter(|_| !self.slots.guides.any(design)) {
            audit.at_most(Limit::Instability, deflection, limit, |asked, limit| {
                format!("The coil buckles at a deflection of {limit:.2} mm, before the {asked:.2} mm asked: guide it, and give its `bore` or `shaft`.")
            });
        }
        match (self.driven(&reach.duty, reach.values)?, self.slots.fatigue(&self.case)) {
            (Some(driven), Some(fatigue)) => driven.audit(fatigue, audit),
            _ if self.slots.cam.is_none() => {}
            (None, _) => audit.lacks(Limit::Resonance, "`density`"),
            (_, None) => audit.lacks(
                Limit::Resonance,
                "`tensile_strength` as a spring steel, or `spring.fatigue_limit`",
            ),
        }
        Ok(())
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        use Quantity::*;
        let (material, stress) = (&self.case.material, duty.working.stress);
        // Without a guide, buckling is a fault and has its own words.
        let guided =
            self.slots.guides.any(self.case.design).then_some(material.elasticity.youngs_modulus);
        notes.advise(Grade::Caution, self.formula.warnings(duty.working.deflection, guided));
        if let Some(strength) =
            self.strength().filter(|strength| stress > YIELD_IN_SHEAR * strength)
        {
            notes.caution(Topic::MayYield, format!(
                "The shear stress of {stress:.0} MPa is over half the tensile strength of {strength:.0} MPa: the spring may take a set unless it is preset."
            ));
        }
        let own_limit = self.slots.fatigue_limit.is_some() || material.material.lines.is_some();
        let on_strength = [StaticSafety, FatigueSafety, HighestSafeSpeed];
        material.notes(
            Stock::Wire,
            self.formula.geometry().wire_diameter,
            &on_strength[..if own_limit { 1 } else { 3 }],
            notes,
        );
        if notes
            .estimates
            .iter()
            .any(|(name, _)| [Rate.name(), Mass.name()].contains(&name.as_str()))
        {
            notes.estimate(&[NaturalFrequency], "the wire's modulus or density is unconfirmed");
        }
        notes
            .assumptions
            .push("The ends are closed and ground, and bear on parallel plates.".into());
        if self.helix.is_some() {
            notes.assumptions.push("FE models the active coils as a beam with clamped ends, without contact between coils. Buckling is by formula.".into());
            notes.assumptions.push(
                "Fatigue uses the stress averaged along the wire, `stress_mean`, and not the peak."
                    .into(),
            );
        }
        let driven = self.driven(duty, values)?;
        match &driven {
            Some(driven) => {
                driven.notes(duty, self.slots.fatigue(&self.case), self.slots.varies, notes)
            }
            None if self.slots.cam.is_some() => notes.caution(
                Topic::SurgeLeftOut,
                "Surge is left out: it needs the material's `density`.",
            ),
            None => {}
        }
        self.fatigue_notes(duty, driven.as_ref(), notes);
        Ok(())
    }

    fn explain_gap(&self, duty: &Duty) -> Option<String> {
        let State { stress, mean_stress: mean, .. } = duty.working;
        (self.helix.is_some() && mean > 0.0).then(|| format!(
            "The formula loads the coil on its axis; in FE the held ends push the load aside, so the peak stress lies {:.1}% above the mean along the wire.",
            100.0 * (stress / mean - 1.0)
        ))
    }
}
