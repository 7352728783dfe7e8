//! `type: wave`: closed washers and wound wave springs, of flat strip or round wire.

mod body;
pub(super) mod drawing;
mod frequency;
mod order;
mod response;
mod slots;
pub(super) mod solid;
mod whole;

use std::f64::consts::PI;

use sprung_analytic::wave::{self, Form, Wave};
use sprung_fe::wire::Wire;
use sprung_input::units::Dimension::{Count, Length, Number, Share};

use super::assembly::ASSEMBLY;
use super::bending::{self, Bent, Turn};
use super::drawing::View;
use super::fe_state::FeCurve;
use super::friction::{FRICTION, FrictionSlots};
use super::limits::{BORE, Guides, SHAFT};
use super::order::Order;
use super::plastic::{Run, Shape, Yielding};
use super::solid::Solid;
use super::spring::{Described, Features};
use super::{Accuracy, Case, Extent, Model, OwnMode, Rejection, Response, Spring, SpringType};
use crate::design::{Design, Domain, InputRole, Material, Quantity, Slot, Values};
use crate::keys::{InputReader, Key, Kind, Lattice, Section};
use response::WaveResponse;
use slots::{Slots, TAPER};

const SIZE: Kind = Kind::Input(Length, Domain::Positive);
const FORMULAS: &[&str] = &["frame", "maker", "straight_beam"];

/// Nobody has measured a real wave's taper; it is taken to lie between these.
const TAPERS: [f64; 2] = [0.25, 0.75];
/// A maker's quotation is expected to be within this share of the part.
const MAKER_GAP: f64 = 0.15;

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
    Key::new(
        "taper",
        Kind::Input(Number, Domain::Between(0.0, 1.5)),
        "the wave's amplitude grows as the radius to this power: 0.5 by default, and 0 is level; only FE sees it",
    ),
    Key::new(
        "overlap",
        Kind::Input(Share, Domain::Between(0.02, 0.25)),
        "how far the ends of an `overlap` ring lie on each other, as a share of one wave: 25% by default; only an assembly sees it",
    ),
    BORE,
    SHAFT,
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
        "solve FE without symmetry: slower, and only a check, since buckling is always looked for",
    ),
    ASSEMBLY,
];

pub(super) const TYPE: SpringType = SpringType {
    name: "wave",
    title: "Wave spring",
    starter: include_str!("starter.yaml"),
    keys: KEYS,
    blocks: &[],
    read,
};

fn read(section: &Section, _: &Section, inputs: &mut InputReader) -> Option<Box<dyn Spring>> {
    let word = inputs.word(section, "form");
    if word != Some("crest_to_crest") {
        section.forbid("shim_ends", "applies only to `form: crest_to_crest`");
    }
    if word != Some("overlap") {
        section.forbid("overlap", "applies only to `form: overlap`");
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
    inputs.cast(InputRole::Waves, [Some(waves)]);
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
        guides: Guides::read(section, inputs),
        friction: FrictionSlots::read(section, inputs),
        model: inputs.word(section, "model").map_or(wave::Model::default_for(form), formula),
        whole_ring: inputs.flag(section, "whole_ring").unwrap_or(false),
        taper: read_taper(section, round.is_some(), inputs),
        overlap: inputs.optional(section, "overlap"),
        assembly: whole::read(section, form != Form::Closed && round.is_none(), inputs),
        size: flat.or(round)?,
    }))
}

fn read_taper(section: &Section, round: bool, inputs: &mut InputReader) -> Option<Slot> {
    if round {
        section.forbid("taper", "applies only to flat strip");
        return None;
    }
    let usual = if section.field.reader.rules.true_shapes { TAPER } else { 0.0 };
    Some(
        inputs
            .optional(section, "taper")
            .unwrap_or_else(|| inputs.implied(section, "taper", usual)),
    )
}

fn formula(name: &str) -> wave::Model {
    match name {
        "frame" => wave::Model::Frame,
        "maker" => wave::Model::Maker,
        _ => wave::Model::StraightBeam,
    }
}

impl Yielding for Slots {
    fn runs(&self, case: Case) -> Result<Vec<Run<'_>>, Rejection> {
        let geometry = self.geometry(case.design);
        let (series, parallel) = (geometry.turns_in_series(), geometry.turns_in_parallel());
        let turn = Run::single(Shape::Ring(self.shell(&geometry, case.design)));
        Ok(vec![Run { series, parallel, ..turn }])
    }
}

impl Spring for Slots {
    fn features(&self) -> Features {
        Features {
            formulas: &FORMULAS[usize::from(self.form != Form::Closed)..],
            has_friction: self.friction.is_some(),
            refines_slowly: !self.round
                && (self.whole_ring || self.turn_form() == sprung_fe::wave::Form::Gap),
            is_quoted_by_formula: self.form != Form::Closed,
            assembly: self.assembly,
            ..Features::of(self.stock())
        }
    }

    fn quantities(&self) -> Vec<Quantity> {
        bending::QUANTITIES
            .into_iter()
            .chain([Quantity::ExpandedDiameter, Quantity::EqualCoilHeight])
            .chain(self.guides.quantities())
            .chain(self.own_mode().map(|_| Quantity::NaturalFrequency))
            .collect()
    }

    fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        match quantity {
            Quantity::NaturalFrequency => material.density.is_none().then_some("density"),
            _ => bending::lacks(quantity, material),
        }
    }

    fn effort(&self, model: Model) -> f64 {
        let open = self.turn_form() == sprung_fe::wave::Form::Gap;
        let solve =
            3000.0 * if open { 6.0 } else { 1.0 } * if self.whole_ring { 10.0 } else { 1.0 };
        if matches!(model, Model::Fe(_)) {
            solve * if self.friction.is_some() { 15.0 } else { 1.0 }
        } else {
            0.5
        }
    }

    fn accuracy(&self, design: &Design) -> Accuracy {
        if self.round {
            return Accuracy {
                force: 0.015,
                rate: 0.015,
                stress: 0.05,
                fatigue: 0.02,
                mesh: 0.002,
            };
        }
        // A solid departs from a shell under the contact, which matters more in a short wave.
        let ring = self.geometry(design);
        let stoutness = 4.0 * ring.waves * ring.thickness() / (PI * ring.mean_diameter());
        let has_ends = self.turn_form() == sprung_fe::wave::Form::Gap;
        Accuracy {
            force: if has_ends { 0.011 } else { (0.06 * stoutness).clamp(0.008, 0.011) },
            // The ring of two waves was much further from its solid than any other.
            rate: if has_ends {
                0.02
            } else if ring.waves < 3.0 {
                0.05
            } else {
                0.011
            },
            stress: (1.8 * stoutness).clamp(0.04, 0.105),
            fatigue: (0.32 * stoutness).max(0.017),
            mesh: 0.01,
        }
    }

    fn shapes(&self, design: &Design) -> Vec<(Slot, [f64; 3])> {
        self.taper
            .map(|slot| (slot, [TAPERS[0], self.taper(design), TAPERS[1]]))
            .into_iter()
            .collect()
    }

    fn quoted(&self) -> Option<Model> {
        matches!(self.form, Form::Overlap | Form::CrestToCrest { .. } | Form::Nested)
            .then_some(Model::Named("maker"))
    }

    fn maker_gap(&self, case: Case, values: &Values) -> Option<String> {
        let maker =
            Wave::new(self.geometry(case.design), case.material.elasticity, wave::Model::Maker);
        let maker = maker.ok().filter(|_| self.features().is_quoted_by_formula)?;
        let at_working = maker.force(values[Quantity::DeflectionWorking]);
        let (what, unit, fe, quoted) = [
            ("force at the working point", "N", values[Quantity::ForceWorking], at_working),
            ("rate", "N/mm", values[Quantity::Rate], maker.rate()),
        ]
        .into_iter()
        .find(|(_, _, fe, quoted)| {
            (fe / quoted - 1.0).abs().max((quoted / fe - 1.0).abs()) > MAKER_GAP
        })?;
        Some(format!(
            "The {what} is {fe:.1} {unit} by FE and {quoted:.1} {unit} by the maker's formula. A maker will quote by the formula, so order by a tested load at a height."
        ))
    }

    fn own_mode(&self) -> Option<&dyn OwnMode> {
        (self.form == Form::Closed && !self.round).then_some(self)
    }

    fn yielding(&self) -> Option<&dyn Yielding> {
        (!self.round).then_some(self)
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        let geometry = self.geometry(case.design);
        let model = if let Model::Named(name) = case.model { formula(name) } else { self.model };
        let formula = Wave::new(geometry, case.material.elasticity, model)?;
        let (series, parallel) = match case.model {
            Model::Assembly => (1.0, 1.0),
            _ => (geometry.turns_in_series(), geometry.turns_in_parallel()),
        };
        let turn = match case.model {
            Model::Assembly => Turn::Whole(FeCurve::new(self.wound(&case, 0.0)?)),
            Model::Fe(refinement) if self.round => Turn::Wire(FeCurve::new(Wire::new(
                &self.wire(&geometry),
                case.material.elastic(),
                refinement,
            )?)),
            Model::Fe(refinement) => Turn::Shell(FeCurve::new(sprung_fe::wave::Wave::new(
                &self.shell(&geometry, case.design),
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
        };
        Ok(Box::new(WaveResponse { slots: self, formula, bent }))
    }
}

impl Described for Slots {
    fn drawing(&self, case: Case, _: &Values) -> Result<Vec<View>, Rejection> {
        Ok(drawing::views(&self.geometry(case.design), self.taper(case.design)))
    }

    fn solids(&self, case: Case) -> Result<Vec<Solid>, Rejection> {
        let spring = self.geometry(case.design);
        Ok(solid::solids(&spring, self.strip(&spring, case.design))?)
    }

    fn order(&self, case: Case) -> Result<Order, Rejection> {
        Ok(order::order(self, case.design))
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection> {
        let geometry = self.geometry(case.design);
        if case.model == Model::Assembly {
            let (strip, elastic) = (self.strip(&geometry, case.design), case.material.elastic());
            return Ok(sprung_fe::deck::wound(&strip, elastic, deflections, density)?);
        }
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
                &self.shell(&geometry, case.design),
                case.material.elastic(),
                &of_one,
                density,
            )?,
        })
    }
}
