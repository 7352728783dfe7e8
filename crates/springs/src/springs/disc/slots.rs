//! Where a design keeps the numbers of a stack of discs.

use sprung_analytic::disc::Geometry;
use sprung_analytic::friction::Friction;
use sprung_analytic::stack::MOST_GROUPS;
use sprung_fe::disc::{Group, Seat};

use super::group::{self, GroupSlots};
use super::keys::{CONE, FREE, INNER, OUTER, REDUCED, STANDARD, THICKNESS};
use super::{law, whole};
use crate::design::Design;
use crate::keys::{InputReader, Section};
use crate::springs::assembly::Assembly;
use crate::springs::friction::FrictionSlots;
use crate::springs::limits::Guides;
use crate::springs::{Case, Model, Rejection, Spring};

/// A stack of discs.
pub(crate) struct Discs {
    pub(super) groups: Vec<GroupSlots>,
    pub(super) friction: Option<FrictionSlots>,
    /// Whether the formula is Shin's, and `friction.edge` therefore a Coulomb coefficient.
    pub(super) shin: bool,
    /// With none stated it is solved on rings, and is sound only where the two agree.
    pub(super) seat: Option<Seat>,
    pub(super) guides: Guides,
    pub(super) assembly: Assembly,
}

impl Discs {
    /// Unequal groups are composed from curves on rings, each of which ends at flat.
    pub(super) fn solved_seat(&self) -> Option<Seat> {
        self.seat.filter(|seat| self.groups.len() == 1 || *seat == Seat::Rings)
    }

    /// The groups of an assembly, if `case` is one. A damper may have one stack on rings.
    pub(super) fn whole_groups(&self, case: &Case) -> Result<Option<Vec<Group>>, Rejection> {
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
    pub(super) fn friction(&self, disc: &Geometry, design: &Design) -> Friction {
        FrictionSlots::or(self.friction, design, |coulomb| {
            let sets = self.groups.iter().map(|group| f64::from(group.stack(design).series)).sum();
            let factors = Friction::of_discs(coulomb, disc, sets);
            // Shin's edges all slide, but in a stack only those at the plates do.
            if self.shin { factors.with_edge(coulomb / sets) } else { factors }
        })
    }

    /// Reads a block that has [`KEYS`].
    pub(crate) fn read(section: &Section, inputs: &mut InputReader) -> Option<Self> {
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
