//! A slotted disc under one model.

use std::f64::consts::PI;

use sprung_analytic::fatigue::safety;
use sprung_analytic::material::Stock;
use sprung_analytic::slotted::Slotted;
use sprung_fe::{Field, Point, Press};

use super::slots::Slots;
use crate::design::{Audit, Limit, Notes, Quantity, Topic, Values};
use crate::springs::Relaxing;
use crate::springs::Site;
use crate::springs::disc::limits;
use crate::springs::fe_state::{FeCurve, Meshed};
use crate::springs::response::ForceCurve;
use crate::springs::{Case, Corners, Duty, Extent, Reach, Rejection, Response, State};

/// Beyond this pitch of the slots over the plain ring's width, the formula reads well under FE.
const LONG_PITCH: f64 = 1.5;

pub(super) struct SlottedResponse<'a> {
    pub slots: &'a Slots,
    pub case: Case<'a>,
    pub formula: Slotted,
    pub meshed: Option<Box<FeCurve<sprung_fe::slotted::Slotted>>>,
    pub extent: Extent,
}

/// The extremes at a slot's root stand for corners I and II.
impl Meshed for sprung_fe::slotted::Slotted {
    fn state(&self, point: Point) -> State {
        let stresses = self.stresses();
        let corners =
            Corners { i: stresses.root_compression, ii: stresses.root, ..Corners::default() };
        State { corners, ..State::of(point, stresses.peak) }
    }
}

impl SlottedResponse<'_> {
    /// A state that FE has reached, or else the formula's. OM is always the plain ring's nominal stress.
    fn state(&self, meshed: Option<State>, deflection: f64) -> State {
        let nominal = self.formula.state(deflection);
        let mut state = meshed.unwrap_or_else(|| State {
            deflection,
            force: nominal.force,
            tangent_rate: nominal.tangent_rate,
            energy: nominal.energy,
            stress: nominal.root[1].max(nominal.ring.iii).max(nominal.finger),
            corners: Corners {
                i: nominal.root[0].min(0.0),
                ii: nominal.root[1].max(0.0),
                ..Corners::default()
            },
            ..State::default()
        });
        state.corners.om = nominal.ring.om;
        state
    }

    fn strength(&self) -> Option<f64> {
        self.case.material.tensile_strength(self.formula.geometry().thickness)
    }

    /// The outer and the inner diameter when flat: the section turns about the plain ring's middle.
    fn diameters(&self) -> [f64; 2] {
        let disc = self.formula.geometry();
        let (outer, inner, root) = (disc.outer_diameter, disc.inner_diameter, disc.root_diameter());
        let centre = (outer - root) / libm::log(outer / root);
        let slant = libm::hypot(1.0, 2.0 * disc.cone_height / (outer - inner));
        [outer, inner].map(|diameter| centre + slant * (diameter - centre))
    }
}

impl ForceCurve for SlottedResponse<'_> {
    fn extent(&self) -> Extent {
        self.extent
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        let state = self.meshed.as_mut().map(|disc| disc.at_deflection(deflection)).transpose()?;
        Ok(self.state(state, deflection))
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        let reached = match &mut self.meshed {
            Some(disc) => disc
                .at_force(force, self.extent.limit)?
                .map(|state| (Some(state), state.deflection)),
            None => self.formula.deflection_at(force, self.extent.limit).map(|at| (None, at)),
        };
        Ok(reached.map(|(state, deflection)| State { force, ..self.state(state, deflection) }))
    }

    fn field(&self) -> Option<Field> {
        self.meshed.as_ref().map(|disc| disc.press.field())
    }
}

impl Response for SlottedResponse<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        Ok(self
            .strength()
            .map(|strength| safety(strength, state.stress.max(state.corners.om.abs()))))
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        Ok(Relaxing::uncharted(state.corners.om))
    }

    fn tiring(&mut self, _stroke: &Duty, _values: &Values) -> Result<Vec<Site>, Rejection> {
        Ok(Vec::new())
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        let corners = duty.working.corners;
        values.set(Quantity::StressRoot, corners.ii);
        values.set(Quantity::StressRootCompression, corners.i.abs());
        values.set_known(Quantity::Mass, self.case.material.mass(self.formula.geometry().volume()));
        values.set_known(Quantity::StaticSafety, self.static_safety(&duty.working)?);
        self.slots.guides.clear(self.case.design, self.diameters(), values);
        Ok(())
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        let State { deflection, stress, corners, .. } = reach.state;
        limits::stress(audit, corners.om, stress, self.strength());
        if !self.slots.has_rings() {
            let most = limits::ANY_SEAT.max(reach.stated_travel);
            audit.at_most(Limit::Travel, 100.0 * deflection / self.extent.travel, 100.0 * most, |used, most| {
                format!("The disc uses {used:.1}% of its travel; past {most:.0}% its force depends on what it bears on, and flat plates stop it at 100%. Give the diameters of its rings.")
            });
        }
        self.slots.guides.audit(self.case.design, self.diameters(), audit);
        Ok(())
    }

    fn notes(&mut self, duty: &Duty, _: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        let (disc, State { stress, corners, .. }) = (self.formula.geometry(), duty.working);
        if let Some(strength) = self.strength() {
            if stress > strength {
                notes.caution(Topic::MayYield, "The greatest tension passes the tensile strength: unless it is preset, the spring will take a set and lose force.");
            } else if -corners.i > strength {
                notes.note(Topic::RootYields, "The upper edge of each slot's root yields in compression, as corner I of a plain disc does. Order the disc preset, with its height as it is to be afterwards.");
            }
        }
        if !self.formula.passes_flat() {
            notes.note(Topic::CouldSnap, "The cone is so tall, or the fingers so soft, that beyond flat the disc could snap through; its travel ends at flat.");
        }
        self.case.material.notes(Stock::Disc, disc.thickness, &[Quantity::StaticSafety], notes);
        notes.assumptions.push("The rings are rigid and frictionless, and each stays with the circle of metal that it first touches. Heights and travel are between the rings.".into());
        if self.meshed.is_none() {
            let root = disc.root_diameter();
            if PI * root / disc.slots > LONG_PITCH * (disc.outer_diameter - root) / 2.0 {
                notes.caution(Topic::WideFingers, "The fingers are wide beside the ring beyond them, and carry load that the formula leaves out: its force and stress may be little over half of the part's. Use FE.");
            }
            notes.assumptions.push("The formula takes the ring beyond the slots as a plain disc, worked through a lever by fingers that bend; `sprung check` shows what FE makes of it.".into());
            notes.estimate(
                &[Quantity::Stress, Quantity::StressRoot, Quantity::StressRootCompression],
                "the formula's notch factor is rough; use FE for stress",
            );
        }
        Ok(())
    }

    fn explain_gap(&self, _: &Duty) -> Option<String> {
        self.meshed.as_ref().map(|_| "The formula cuts the ring off at the slots' roots and holds its section rigid; in FE the metal between the roots carries hoop stress too, and the section bends.".into())
    }
}
