//! `type: wave`: closed washers and wound wave springs, of flat strip or round wire.

use sprung_analytic::friction::{Band, Friction};
use sprung_analytic::material::Stock;
use sprung_analytic::wave::{self, EqualCoil, Form, Geometry, Wave};
use sprung_fe::wire::{self, Wire};

use super::bending::{self, Bent, Turn};
use super::rig::{FRICTION, FrictionSlots};
use super::{Branches, Case, Duty, Extent, Fault, Model, Response, Spring, SpringType, State};
use crate::drawing::{self, View};
use crate::figure::Table;
use crate::input::Dimension::{Count, Length, Number};
use crate::inputs::{Design, Slot};
use crate::material::Material;
use crate::notes::Notes;
use crate::quantity::{Quantity, Values};
use crate::read::{Domain, InputReader, Key, Kind, Lattice, Section};

const SIZE: Kind = Kind::Input(Length, Domain::Positive);
const FORMULAS: &[&str] = &["frame", "maker", "straight_beam"];
/// The coil of equal duty works at this share of the tensile strength, the usual static limit in shear.
const COIL_SHEAR: f64 = 0.45;
/// With Coulomb friction, FE turns round this share of the remaining travel beyond the last point.
const OVERSHOOT: f64 = 0.4;

const KEYS: &[Key] = &[
    Key::new(
        "form",
        Kind::Word(&["closed", "gap", "overlap", "crest_to_crest", "nested"]),
        "how the strip is wound; `closed` by default",
    ),
    Key::new("outer_diameter", SIZE, "outer diameter when free"),
    Key::new("inner_diameter", SIZE, "inner diameter when free"),
    Key::new("thickness", SIZE, "thickness of flat strip"),
    Key::new("wire_diameter", SIZE, "diameter of round wire, in place of `thickness`"),
    Key::new(
        "waves",
        Kind::Input(Number, Domain::Between(2.0, 100.0)),
        "waves in each turn: whole when closed, whole plus a half for `crest_to_crest`",
    ),
    Key::new(
        "turns",
        Kind::Input(Count, Domain::Between(1.0, 1000.0)),
        "waved turns of a `crest_to_crest` or `nested` spring",
    ),
    Key::new("free_height", SIZE, "overall height when free"),
    Key::new(
        "shim_ends",
        Kind::Flag,
        "whether a flat turn closes each end of a `crest_to_crest` spring",
    ),
    Key::new("bore", SIZE, "diameter of the bore that it works in"),
    Key::new("shaft", SIZE, "diameter of the shaft that it must clear"),
    Key::new(
        "friction",
        Kind::Block(FRICTION),
        "friction, which adds loading and unloading forces",
    ),
    Key::new(
        "model",
        Kind::Word(FORMULAS),
        "the formula: `frame` (the default when closed), `maker` (otherwise) or `straight_beam`",
    ),
    Key::new(
        "whole_ring",
        Kind::Flag,
        "solve FE without symmetry: slower, but it sees every way to buckle",
    ),
];

pub(super) const TYPE: SpringType = SpringType { name: "wave", keys: KEYS, blocks: &[], read };

struct Slots {
    form: Form,
    model: wave::Model,
    outer_diameter: Slot,
    inner_diameter: Slot,
    /// The strip's thickness, or the wire's diameter if `round`.
    size: Slot,
    round: bool,
    waves: Slot,
    turns: Option<Slot>,
    free_height: Slot,
    bore: Option<Slot>,
    shaft: Option<Slot>,
    friction: Option<FrictionSlots>,
    whole_ring: bool,
}

fn read(section: &Section, _: &Section, inputs: &mut InputReader) -> Option<Box<dyn Spring>> {
    let word = inputs.word(section, "form");
    if word != Some("crest_to_crest") {
        section.forbid("shim_ends", "applies only to `form: crest_to_crest`");
    }
    let form = match word {
        Some("gap") => Form::Gap,
        Some("overlap") => Form::Overlap,
        Some("crest_to_crest") => {
            Form::CrestToCrest { shim_ends: inputs.flag(section, "shim_ends").unwrap_or(false) }
        }
        Some("nested") => Form::Nested,
        _ => Form::Closed,
    };
    let (outer_diameter, inner_diameter) =
        (inputs.required(section, "outer_diameter"), inputs.required(section, "inner_diameter"));
    let [flat, round] = ["thickness", "wire_diameter"].map(|key| inputs.optional(section, key));
    if flat.is_some() == round.is_some() {
        section.one_of(&["thickness", "wire_diameter"]);
    }
    let offset = if matches!(form, Form::CrestToCrest { .. }) { 0.5 } else { 0.0 };
    let waves = inputs
        .on_lattice(section, "waves", Some(Lattice { offset, step: 1.0 }))
        .unwrap_or_else(|| inputs.required(section, "waves"));
    let wound = matches!(form, Form::CrestToCrest { .. } | Form::Nested);
    let turns = if wound {
        Some(inputs.required(section, "turns"))
    } else {
        inputs.optional(section, "turns")
    };
    let free_height = inputs.required(section, "free_height");
    Some(Box::new(Slots {
        form,
        outer_diameter,
        inner_diameter,
        round: round.is_some(),
        waves,
        turns,
        free_height,
        bore: inputs.optional(section, "bore"),
        shaft: inputs.optional(section, "shaft"),
        friction: FrictionSlots::read(section, inputs),
        model: inputs.word(section, "model").map_or(wave::Model::default_for(form), formula),
        whole_ring: inputs.flag(section, "whole_ring").unwrap_or(false),
        size: flat.or(round)?,
    }))
}

fn formula(name: &str) -> wave::Model {
    match name {
        "frame" => wave::Model::Frame,
        "maker" => wave::Model::Maker,
        _ => wave::Model::StraightBeam,
    }
}

impl Slots {
    fn geometry(&self, design: &Design) -> Geometry {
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

    fn turn_form(&self) -> sprung_fe::wave::Form {
        match self.form {
            Form::Closed => sprung_fe::wave::Form::Closed,
            Form::Gap | Form::Overlap => sprung_fe::wave::Form::Gap,
            _ => sprung_fe::wave::Form::Continuous,
        }
    }

    fn shell(&self, spring: &Geometry) -> sprung_fe::wave::Geometry {
        let mut turn = sprung_fe::wave::Geometry::new(
            spring.outer_diameter,
            spring.inner_diameter,
            spring.thickness(),
            spring.turn_height(),
            spring.waves,
        );
        (turn.form, turn.whole_ring) = (self.turn_form(), self.whole_ring);
        turn
    }

    fn wire(&self, spring: &Geometry) -> wire::Geometry {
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

impl Spring for Slots {
    fn stock(&self) -> Stock {
        if self.round { Stock::Wire } else { Stock::Strip }
    }

    fn formulas(&self) -> Vec<&'static str> {
        FORMULAS[usize::from(self.form != Form::Closed)..].to_vec()
    }

    fn quantities(&self) -> Vec<Quantity> {
        let fits = [
            self.bore.map(|_| Quantity::BoreClearance),
            self.shaft.map(|_| Quantity::ShaftClearance),
        ];
        bending::QUANTITIES
            .into_iter()
            .chain([Quantity::ExpandedDiameter, Quantity::EqualCoilHeight])
            .chain(fits.into_iter().flatten())
            .collect()
    }

    fn has_friction(&self) -> bool {
        self.friction.is_some()
    }

    fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        bending::lacks(quantity, material)
    }

    fn effort(&self, model: Model) -> f64 {
        let open = self.turn_form() == sprung_fe::wave::Form::Gap;
        let solve =
            3000.0 * if open { 6.0 } else { 1.0 } * if self.whole_ring { 10.0 } else { 1.0 };
        if matches!(model, Model::Fe(_)) {
            solve * if self.has_friction() { 15.0 } else { 1.0 }
        } else {
            0.5
        }
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Fault> {
        let geometry = self.geometry(case.design);
        let model = if let Model::Named(name) = case.model { formula(name) } else { self.model };
        let formula = Wave::new(geometry, case.material.elasticity, model)?;
        let (series, parallel) = (geometry.turns_in_series(), geometry.turns_in_parallel());
        let turn = match case.model {
            Model::Fe(refinement) if self.round => Turn::Wire(Box::new(Wire::new(
                &self.wire(&geometry),
                case.material.elastic(),
                refinement,
            )?)),
            Model::Fe(refinement) => Turn::Shell(Box::new(sprung_fe::wave::Wave::new(
                &self.shell(&geometry),
                case.material.elastic(),
                refinement,
            )?)),
            _ => Turn::Linear {
                rate: formula.rate() * series / parallel,
                stress: formula.stress(series),
            },
        };
        let travel = geometry.travel();
        let extent = Extent {
            free_height: geometry.free_height,
            solid_height: geometry.solid_height(),
            travel,
            limit: travel,
        };
        let bent = Bent {
            case,
            turn,
            series,
            parallel,
            extent,
            thickness: geometry.thickness(),
            volume: geometry.volume(),
            last: None,
        };
        Ok(Box::new(Pressed { slots: self, formula, bent }))
    }

    fn drawing(&self, case: Case, _: &Values) -> Result<Vec<View>, Fault> {
        Ok(drawing::wave::views(&self.geometry(case.design)))
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Fault> {
        let geometry = self.geometry(case.design);
        let of_one: Vec<_> =
            deflections.iter().map(|deflection| deflection / geometry.turns_in_series()).collect();
        Ok(match self.round {
            true => sprung_fe::deck::wire(
                &self.wire(&geometry),
                case.material.elastic(),
                &of_one,
                density,
            )?,
            false => sprung_fe::deck::wave(
                &self.shell(&geometry),
                case.material.elastic(),
                &of_one,
                density,
            )?,
        })
    }
}

struct Pressed<'a> {
    slots: &'a Slots,
    formula: Wave,
    bent: Bent<'a>,
}

impl Pressed<'_> {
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

    /// Whether FE itself slides the crests over the plates; otherwise friction is a factor.
    fn slides_in_fe(&self, friction: Friction) -> bool {
        matches!(self.bent.turn, Turn::Shell(_)) && self.bent.series == 1.0 && friction.edge > 0.0
    }
}

impl Response for Pressed<'_> {
    fn extent(&self) -> Extent {
        self.bent.extent
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Fault> {
        self.bent.at_deflection(deflection)
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Fault> {
        self.bent.at_force(force)
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Fault> {
        self.bent.quantities(duty, values);
        let (geometry, design) = (self.formula.geometry(), self.bent.case.design);
        let expanded = geometry.expanded_diameter();
        values.set(Quantity::ExpandedDiameter, expanded);
        values.set_known(
            Quantity::BoreClearance,
            design.get(self.slots.bore).map(|bore| bore - expanded),
        );
        values.set_known(
            Quantity::ShaftClearance,
            design
                .get(self.slots.shaft)
                .map(|shaft| geometry.mean_diameter() - geometry.width() - shaft),
        );
        values.set_known(
            Quantity::EqualCoilHeight,
            self.equal_coil(duty).map(|coil| coil.free_height),
        );
        Ok(())
    }

    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Fault> {
        let (geometry, case) = (*self.formula.geometry(), self.bent.case);
        let friction = FrictionSlots::of(self.slots.friction, case.design);
        if let Model::Fe(refinement) = case.model
            && self.slides_in_fe(friction)
        {
            let mut turn = self.slots.shell(&geometry);
            turn.friction = friction.edge;
            let mut rubbing =
                sprung_fe::wave::Wave::new(&turn, case.material.elastic(), refinement)?;
            let (last, parallel) = (*deflections.last().unwrap_or(&0.0), self.bent.parallel);
            let factor = friction.with_edge(0.0).factor(parallel)?;
            return Branches::pressed(
                &mut rubbing,
                deflections,
                last + OVERSHOOT * (self.bent.extent.limit - last),
                (parallel, factor),
            );
        }
        Branches::of(deflections.iter().map(|at| {
            Ok(Band::around(
                self.bent.at_deflection(*at)?.force,
                geometry.friction_factor(friction, *at)?,
            ))
        }))
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Fault> {
        notes.warnings.extend(self.formula.warnings(duty.working.deflection));
        for (quantity, what) in [
            (Quantity::BoreClearance, "grows into its bore when flat"),
            (Quantity::ShaftClearance, "does not clear its shaft"),
        ] {
            if let Some(clearance) = values.known(quantity).filter(|clearance| *clearance < 0.0) {
                notes.warnings.push(format!(
                    "The spring {what}, by {:.3} mm on the diameter; it will bind.",
                    -clearance
                ));
            }
        }
        let meshed = !matches!(self.bent.turn, Turn::Linear { .. });
        match self.slots.form {
            Form::Closed if !meshed && !self.slots.round => notes.assumptions.push("Between flat plates a closed washer is usually 10% to over 100% stiffer than its formula; `sprung check` shows by how much.".into()),
            Form::CrestToCrest { .. } | Form::Nested if meshed => notes.warnings.push("The FE result is composed from one turn in the middle of the spring; its ends are not modelled.".into()),
            Form::Overlap if meshed => notes.warnings.push("FE models the overlap as a gap; the doubled ends count only in the solid height.".into()),
            _ => {}
        }
        self.bent.notes(self.slots.stock(), duty, notes);
        if self.slots.friction.is_some()
            && !self.slides_in_fe(FrictionSlots::of(self.slots.friction, self.bent.case.design))
        {
            let rough =
                [Quantity::ForceLoading, Quantity::ForceUnloading, Quantity::EnergyDissipated];
            notes.estimate(
                &rough,
                "the friction band is an unconfirmed factor, worked out from the ring's growth",
            );
        }
        if let Some(coil) = self.equal_coil(duty) {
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
        }
        Ok(())
    }

    fn explain_gap(&self, _: &Duty) -> Option<String> {
        let Turn::Shell(shell) = &self.bent.turn else { return None };
        let (evidence, geometry) = (shell.evidence(), self.formula.geometry());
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

    fn field(&self) -> Option<sprung_fe::Field> {
        self.bent.turn.field()
    }
}
