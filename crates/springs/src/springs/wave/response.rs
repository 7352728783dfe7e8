//! A wave spring under one model.

use sprung_analytic::friction::{Band, Friction};
use sprung_analytic::wave::{EqualCoil, Form, Wave};
use sprung_input::units::Dimension::{Length, Number};

use super::slots::Slots;
use crate::design::{Audit, Grade, Notes, Quantity, Topic, Values};
use crate::springs::Relaxing;
use crate::springs::Site;
use crate::springs::Spring;
use crate::springs::bending::{Bent, Turn};
use crate::springs::friction::FrictionSlots;
use crate::springs::response::ForceCurve;
use crate::springs::{Branches, Duty, Extent, Model, Reach, Rejection, Response, State};
use crate::table::Table;

/// An overlap ring is sprung into its bore, and may be this much wider than it when free.
const CLING: f64 = 1.05;
const FEWEST_COILS: f64 = 2.0;
/// The coil of equal duty works at this share of the tensile strength, the usual static limit in shear.
const COIL_SHEAR: f64 = 0.45;
/// With Coulomb friction, FE turns round this share of the remaining travel beyond the last point.
/// An assembly goes half as far, to stay clear of the steps at its ends.
const OVERSHOOT: f64 = 0.4;

pub(super) struct WaveResponse<'a> {
    pub slots: &'a Slots,
    pub formula: Wave,
    pub bent: Bent<'a>,
}

impl WaveResponse<'_> {
    /// The outer diameter when flat, and the inner one when free.
    fn diameters(&self) -> [f64; 2] {
        let geometry = self.formula.geometry();
        [geometry.expanded_diameter(), geometry.mean_diameter() - geometry.width()]
    }

    fn equal_coil(&self, duty: &Duty) -> Option<EqualCoil> {
        let State { force, deflection, .. } = duty.working;
        let shear = COIL_SHEAR * self.bent.strength()?;
        EqualCoil::new(
            force,
            force / deflection,
            self.formula.geometry().mean_diameter(),
            self.bent.case.material.shear_modulus,
            shear,
        )
        .ok()
    }

    /// The coefficient at every contact, if this is an assembly and the study gives one.
    fn coulomb(&self) -> Option<f64> {
        let coulomb = FrictionSlots::coulomb(self.slots.friction, self.bent.case.design);
        coulomb.filter(|_| matches!(self.bent.turn, Turn::Whole(_)))
    }

    /// Whether FE itself slides the crests over the plates; otherwise friction is a factor. The
    /// turn that stands for a wound spring touches only its neighbours, which move with it.
    fn slides_in_fe(&self, friction: Friction) -> bool {
        matches!(self.bent.turn, Turn::Shell(_))
            && self.slots.turn_form() != sprung_fe::wave::Form::Continuous
            && friction.edge > 0.0
    }
}

impl ForceCurve for WaveResponse<'_> {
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

impl Response for WaveResponse<'_> {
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
        let case = self.bent.case;
        if case.asked.contains(&Quantity::NaturalFrequency)
            && let Some(mode) = self.slots.own_mode()
        {
            values.set_known(Quantity::NaturalFrequency, mode.frequency(case)?);
        }
        let diameters = self.diameters();
        values.set(Quantity::ExpandedDiameter, diameters[0]);
        self.slots.guides.clear(self.bent.case.design, diameters, values);
        values.set_known(
            Quantity::EqualCoilHeight,
            self.equal_coil(duty).map(|coil| coil.free_height),
        );
        Ok(())
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        self.bent.audit(reach, audit);
        let [mut outer, inner] = self.diameters();
        if self.slots.form == Form::Overlap {
            // Its ends slide past each other, so it does not grow.
            outer = self.formula.geometry().outer_diameter / CLING;
        }
        self.slots.guides.audit(self.bent.case.design, [outer, inner], audit);
        Ok(())
    }

    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        let (geometry, case) = (*self.formula.geometry(), self.bent.case);
        let friction = FrictionSlots::of(self.slots.friction, case.design);
        let last = *deflections.last().unwrap_or(&0.0);
        let beyond = |share: f64| last + share * (self.bent.extent.limit - last);
        if let Some(coulomb) = self.coulomb() {
            let mut rubbing = self.slots.wound(&case, coulomb)?;
            let turn = beyond(OVERSHOOT / 2.0);
            return Branches::pressed(&mut rubbing, deflections, turn, (1.0, 0.0), case.tick);
        }
        if let Model::Fe(refinement) = case.model
            && self.slides_in_fe(friction)
        {
            let mut turn = self.slots.shell(&geometry, case.design);
            turn.friction = friction.edge;
            let mut rubbing =
                sprung_fe::wave::Wave::new(&turn, case.material.elastic(), refinement)?;
            let parallel = self.bent.parallel;
            let factor = friction.with_edge(0.0).factor(parallel)?;
            return Branches::pressed(
                &mut rubbing,
                deflections,
                beyond(OVERSHOOT),
                (parallel, factor),
                case.tick,
            );
        }
        Branches::of(deflections.iter().map(|at| {
            Ok(Band::around(
                self.bent.at_deflection(*at)?.force,
                geometry.friction_factor(friction, *at)?,
            ))
        }))
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        notes.advise(Grade::Caution, self.formula.warnings(duty.working.deflection));
        let meshed = !matches!(self.bent.turn, Turn::Linear { .. });
        let whole =
            if let Turn::Whole(strip) = &self.bent.turn { Some(&strip.press) } else { None };
        whole.inspect(|strip| self.slots.assembly_notes(strip, self.bent.case.design, notes));
        match self.slots.form {
            _ if whole.is_some() => {}
            Form::Closed if !meshed && !self.slots.round => notes.assumptions.push("Between flat plates a closed washer starts softer than its formula and then stiffens; `sprung check` shows by how much.".into()),
            Form::CrestToCrest { .. } | Form::Nested if meshed => notes.note(Topic::EndsLeftOut, "The FE result is composed from one turn in the middle of the spring; its ends are not modelled. With them, the force of most springs is within 10% of this, and the stress up to 10% more; `check --assembly` solves them."),
            Form::Overlap if meshed => notes.note(Topic::EndsLeftOut, "FE models the overlap as a gap; the doubled ends count only in the solid height. A long overlap adds up to a third to the force; `check --assembly` solves it."),
            _ => {}
        }
        if meshed && !self.slots.round {
            notes.assumptions.push(format!(
                "FE takes the wave's amplitude to grow as the radius to the power {}: its `taper`.",
                self.slots.taper(self.bent.case.design)
            ));
        }
        self.bent.notes(self.slots.stock(), duty, notes);
        if self.bent.case.asked.contains(&Quantity::NaturalFrequency)
            && let Some(mode) = self.slots.own_mode()
        {
            mode.notes(self.bent.case, notes);
        }
        if self.slots.friction.is_some()
            && self.coulomb().is_none()
            && !self.slides_in_fe(FrictionSlots::of(self.slots.friction, self.bent.case.design))
        {
            let rough =
                [Quantity::ForceLoading, Quantity::ForceUnloading, Quantity::EnergyDissipated];
            notes.estimate(
                &rough,
                "the friction band is an unconfirmed factor, worked out from the ring's growth",
            );
        }
        if let Some(coil) = self.equal_coil(duty).filter(|coil| coil.active_coils >= FEWEST_COILS) {
            let title = format!(
                "Coil spring of equal duty, stressed to {:.0}% of the tensile strength",
                100.0 * COIL_SHEAR
            );
            let mut table = Table::new(
                "equal_coil",
                title,
                &[("wire_diameter", Length), ("active_coils", Number), ("free_height", Length)],
            );
            table.rows.push(vec![
                coil.wire_diameter.into(),
                coil.active_coils.into(),
                coil.free_height.into(),
            ]);
            notes.tables.push(table);
        } else if values.known(Quantity::EqualCoilHeight).is_some() {
            notes.assumptions.push(
                "No real coil could do this job, so `equal_coil_height` is only a lower bound."
                    .into(),
            );
        }
        Ok(())
    }

    fn explain_gap(&self, _: &Duty) -> Option<String> {
        let Turn::Shell(shell) = &self.bent.turn else { return None };
        let (evidence, geometry) = (shell.press.evidence(), self.formula.geometry());
        let (middle, radius) = (geometry.mean_diameter() / 2.0, evidence.crest_contact_radius);
        let offset = (radius - middle) / (geometry.width() / 2.0);
        let bearing = match offset.abs() < 0.1 {
            true => "so the plates bear near the middle, as the formula assumes".to_string(),
            false => format!(
                "so the crests twist and bear {:.0}% of the way to the {} edge, which changes the lever arm",
                100.0 * offset.abs().min(1.0),
                if offset < 0.0 { "inner" } else { "outer" }
            ),
        };
        Some(format!(
            "In FE the contact radius is {radius:.2} mm against a mean radius of {middle:.2} mm, {bearing}; membrane stretching, which the formula leaves out, holds {:.0}% of the strain energy.",
            100.0 * evidence.membrane_share
        ))
    }
}
