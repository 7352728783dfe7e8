//! `type: disc`: one disc, a stack of equal discs, or groups of unequal ones in series.

mod accuracy;
pub(super) mod drawing;
mod group;
mod law;
pub(super) mod limits;
mod order;
mod response;
mod whole;
mod yielding;

use sprung_analytic::Impossible;
use sprung_analytic::disc::{Geometry, Tolerances};
use sprung_analytic::friction::Friction;
use sprung_analytic::material::Stock;
use sprung_analytic::stack::MOST_GROUPS;
use sprung_fe::disc::{Group, Seat};

use super::assembly::{ASSEMBLY, Assembly};
use super::drawing::View;
use super::friction::{FRICTION, FrictionSlots};
use super::limits::{BORE, Guides, SHAFT};
use super::order::Order;
use super::plastic::Yielding;
use super::solid::Solid;
use super::{Accuracy, Case, Model, Rejection, Response, Spring, SpringType, StandardTolerances};
use crate::design::{Design, Domain, Material, Quantity, Slot, Tolerance, Values};
use crate::keys::{InputReader, Key, Kind, Section};
use crate::units::Dimension::{Count, Length};
use group::GroupSlots;
use response::Stacked;

const SIZE: Kind = Kind::Input(Length, Domain::Positive);
const COUNT: Kind = Kind::Input(Count, Domain::Between(1.0, 10_000.0));
const FORMULAS: &[&str] = &["almen_laszlo", "shin"];

/// Edge radius over thickness is taken to lie between these.
const EDGE_RADII: [f64; 2] = [1.0 / 16.0, 1.0 / 6.0];

const OUTER: Key = Key::new("outer_diameter", SIZE, "outer diameter De");
const INNER: Key = Key::new("inner_diameter", SIZE, "inner diameter Di");
const THICKNESS: Key = Key::new("thickness", SIZE, "nominal thickness t");
const CONE: Key =
    Key::new("cone_height", SIZE, "cone height h0: one disc's free height less its thickness");
const FREE: Key =
    Key::new("free_height", SIZE, "free height l0 of one disc, in place of `cone_height`");
const REDUCED: Key =
    Key::new("reduced_thickness", SIZE, "true thickness of a disc with contact flats");
const RADIUS: Key = Key::new(
    "edge_radius",
    Kind::Input(Length, Domain::NotNegative),
    "radius of the section's corners: a tenth of the thickness by default, and 0 is sharp; only FE sees it",
);
const STANDARD: Key = Key::new(
    "standard",
    Kind::Names,
    "an EN 16983 size such as B40, a series such as B, `all`, or a list of these",
);
const SERIES: Key = Key::new("series", COUNT, "sets of discs that face alternate ways");
const PARALLEL: Key = Key::new("parallel", COUNT, "discs nested in each set");

const GROUP: &[Key] =
    &[OUTER, INNER, THICKNESS, CONE, FREE, REDUCED, RADIUS, STANDARD, SERIES, PARALLEL];

/// The keys of a disc stack, wherever it stands.
pub(super) const KEYS: &[Key] = &[
    OUTER,
    INNER,
    THICKNESS,
    CONE,
    FREE,
    REDUCED,
    RADIUS,
    STANDARD,
    SERIES,
    PARALLEL,
    Key::new(
        "groups",
        Kind::Blocks(GROUP),
        "unequal discs in series; a group takes from this block what it does not give",
    ),
    Key::new(
        "friction",
        Kind::Block(FRICTION),
        "friction, which adds loading and unloading forces",
    ),
    Key::new(
        "seat",
        Kind::Word(&["plates", "rings"]),
        "what it bears on: flat `plates`, or `rings` that hold two edges alone and let it pass through flat",
    ),
    ASSEMBLY,
    BORE,
    SHAFT,
    Key::new("model", Kind::Word(FORMULAS), "the formula: `almen_laszlo` (the default) or `shin`"),
];

pub(super) const TYPE: SpringType = SpringType {
    name: "disc",
    title: "Disc spring",
    starter: include_str!("starter.yaml"),
    keys: KEYS,
    blocks: &[],
    read: |spring, _, inputs| Some(Box::new(Discs::read(spring, inputs)?)),
};

/// A stack of discs.
pub(super) struct Discs {
    groups: Vec<GroupSlots>,
    friction: Option<FrictionSlots>,
    /// Whether the formula is Shin's, and `friction.edge` therefore a Coulomb coefficient.
    shin: bool,
    /// With none stated it is solved on rings, and is sound only where the two agree.
    seat: Option<Seat>,
    guides: Guides,
    assembly: Assembly,
}

impl Discs {
    /// Unequal groups are composed from curves on rings, each of which ends at flat.
    fn solved_seat(&self) -> Option<Seat> {
        self.seat.filter(|seat| self.groups.len() == 1 || *seat == Seat::Rings)
    }

    /// The groups of an assembly, if `case` is one. A damper may have one stack on rings.
    fn whole_groups(&self, case: &Case) -> Result<Option<Vec<Group>>, Rejection> {
        if case.model != Model::Assembly || self.assembly == Assembly::Lacking {
            return Ok(None);
        }
        whole::check_size(self.parts(case.design))?;
        let group = |group: &GroupSlots| {
            let (disc, stack) = (group.geometry(case.design)?, group.stack(case.design));
            let disc = law::fe_geometry(&disc, group.edge_radius(case.design), self.seat)?;
            Ok(Group::new(disc, stack.series as usize, stack.parallel as usize))
        };
        self.groups.iter().map(group).collect::<Result<_, _>>().map(Some)
    }

    /// The friction of one group's discs, when they are solved singly.
    fn friction(&self, disc: &Geometry, design: &Design) -> Friction {
        FrictionSlots::or(self.friction, design, |coulomb| {
            let sets = self.groups.iter().map(|group| f64::from(group.stack(design).series)).sum();
            let factors = Friction::of_discs(coulomb, disc, sets);
            // Shin's edges all slide, but in a stack only those at the plates do.
            if self.shin { factors.with_edge(coulomb / sets) } else { factors }
        })
    }

    /// Reads a block that has [`KEYS`].
    pub(super) fn read(section: &Section, inputs: &mut InputReader) -> Option<Self> {
        let shared = group::Given::read(section, inputs);
        let shin = inputs.word(section, "model") == Some("shin");
        let friction = FrictionSlots::read(section, inputs);
        let seat = inputs
            .word(section, "seat")
            .map(|word| if word == "plates" { Seat::Plates } else { Seat::Rings });
        let guides = Guides::read(section, inputs);
        let mut assembly = Assembly::read(section, inputs);
        if seat == Some(Seat::Rings) {
            if assembly == Assembly::Stated {
                section.forbid("seat", "an assembly lies between plates, not on `rings`");
            }
            assembly = Assembly::Lacking;
        }
        let Some(field) = section.get("groups") else {
            return Some(Self {
                groups: vec![shared?.settle(section, None, inputs)?],
                friction,
                shin,
                seat,
                guides,
                assembly,
            });
        };
        let sections = section.blocks("groups");
        if sections.len() > MOST_GROUPS {
            return field.refuse(
                format!("has more than {MOST_GROUPS} groups"),
                "join equal discs in one group with `series`",
            );
        }
        if shin {
            section.forbid("model", "unequal stacks use `almen_laszlo` with handbook friction");
        }
        let read = |own: &Section| {
            let mut group =
                group::Given::read(own, inputs)?.settle(own, Some(shared.as_ref()?), inputs)?;
            let resizes =
                [OUTER, INNER, THICKNESS, CONE, FREE, REDUCED].iter().any(|key| own.has(key.name));
            group.is_standard |= section.has(STANDARD.name) && !resizes;
            Some(group)
        };
        let groups = sections
            .iter()
            .map(read)
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Option<Vec<_>>>()?;
        (!groups.is_empty()).then_some(Self { groups, friction, shin, seat, guides, assembly })
    }
}

impl Spring for Discs {
    fn stock(&self) -> Stock {
        Stock::Disc
    }

    fn formulas(&self) -> Vec<&'static str> {
        FORMULAS[..if self.groups.len() == 1 { 2 } else { 1 }].to_vec()
    }

    fn quantities(&self) -> Vec<Quantity> {
        use Quantity::*;
        [Mass, StressOm, StressI, StressIi, StressIii, StressIv, StaticSafety, FatigueSafety, Life]
            .into_iter()
            .chain(self.guides.quantities())
            .collect()
    }

    fn has_friction(&self) -> bool {
        self.friction.is_some()
    }

    fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        let has_lines = material.lines.is_some() || material.is_spring_steel();
        (matches!(quantity, Quantity::Life | Quantity::FatigueSafety) && !has_lines)
            .then_some("fatigue")
    }

    fn effort(&self, model: Model) -> f64 {
        let groups = self.groups.len() as f64;
        match (model, self.groups.len() > 1, self.has_friction()) {
            (Model::Fe(_), true, _) => 500.0 * groups,
            (Model::Fe(_), false, true) => 2000.0,
            (Model::Fe(_), false, false) => 100.0,
            (_, true, friction) => groups * if friction { 100.0 } else { 10.0 },
            (_, false, _) => 0.5,
        }
    }

    fn accuracy(&self, design: &Design) -> Accuracy {
        accuracy::of(&self.groups, design)
    }

    fn limited_stresses(&self) -> &'static [Quantity] {
        &[Quantity::StressOm]
    }

    fn shapes(&self, design: &Design) -> Vec<(Slot, [f64; 3])> {
        let range = |group: &GroupSlots| {
            let [least, most] = EDGE_RADII.map(|share| share * design[group.thickness]);
            (group.edge_radius, [least, group.edge_radius(design), most])
        };
        self.groups.iter().map(range).collect()
    }

    fn assembly(&self) -> Assembly {
        self.assembly
    }

    fn is_stack(&self) -> bool {
        self.groups.len() > 1
            || self.groups[0].series.is_some()
            || self.groups[0].parallel.is_some()
    }

    fn parts(&self, design: &Design) -> f64 {
        self.groups.iter().map(|group| group.stack(design).count()).sum()
    }

    fn standard_tolerances(&self) -> Option<&dyn StandardTolerances> {
        (self.groups.len() == 1).then_some(self)
    }

    fn yielding(&self) -> Option<&dyn Yielding> {
        Some(self)
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        Ok(Box::new(Stacked::new(self, case)?))
    }

    fn drawing(&self, case: Case, _: &Values) -> Result<Vec<View>, Rejection> {
        Ok(drawing::views(&self.runs(case.design)?))
    }

    fn solids(&self, case: Case) -> Result<Vec<Solid>, Rejection> {
        self.stacked_solids(case.design, 0.0)
    }

    fn order(&self, case: Case) -> Result<Order, Rejection> {
        self.ordered(case, "")
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection> {
        if let Some(groups) = self.whole_groups(&case)? {
            let coulomb = FrictionSlots::coulomb(self.friction, case.design).unwrap_or(0.0);
            let back = deflections.iter().rev().skip(1).filter(|_| coulomb > 0.0);
            let path: Vec<f64> = deflections.iter().chain(back).copied().collect();
            let elastic = case.material.elastic();
            return Ok(sprung_fe::deck::stack(&groups, elastic, coulomb, &path, density)?);
        }
        let [group] = &self.groups[..] else {
            return Err(Impossible::new(
                "type",
                "a deck holds one size of disc",
                "add `assembly: true`, or export each group as a design of its own",
                1.0,
            )
            .into());
        };
        let series = f64::from(group.stack(case.design).series);
        let of_one: Vec<_> = deflections.iter().map(|deflection| deflection / series).collect();
        let geometry = law::fe_geometry(
            &group.geometry(case.design)?,
            group.edge_radius(case.design),
            self.seat,
        )?;
        Ok(sprung_fe::deck::disc(&geometry, case.material.elastic(), &of_one, density)?)
    }
}

impl StandardTolerances for Discs {
    fn at(&self, design: &Design) -> Result<Vec<Tolerance>, Rejection> {
        let group = &self.groups[0];
        let table = Tolerances::of(&group.geometry(design)?);
        let height =
            group.cone_height.filter(|slot| design[*slot].is_finite()).or(group.free_height);
        let bands = [
            ("thickness", table.thickness, Some(group.thickness)),
            ("free_height", table.free_height, height),
            ("outer_diameter", table.outer_diameter, Some(group.outer_diameter)),
            ("inner_diameter", table.inner_diameter, Some(group.inner_diameter)),
        ];
        let tolerances = bands.map(|(name, band, slot)| {
            let outside = Impossible::new(
                name,
                "lies outside the standard's table of tolerances",
                "give the tolerances yourself",
                0.1,
            );
            let (band, slot) = band.zip(slot).ok_or(outside)?;
            Ok(Tolerance::new(name, slot, [band.plus, band.minus]))
        });
        tolerances.into_iter().collect()
    }
}
