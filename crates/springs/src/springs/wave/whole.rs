//! A wound spring as an assembly: its whole strip, with its ends, in its bore or on its shaft.

use sprung_analytic::Impossible;
use sprung_analytic::wave::{Form, Geometry};
use sprung_fe::Refinement;
use sprung_fe::wound::{self, Winding, Wound};

use super::slots::Slots;
use crate::design::{Design, Notes, Topic};
use crate::keys::{InputReader, Section};
use crate::springs::assembly::{ASSEMBLY, Assembly};
use crate::springs::{Case, Rejection};

pub(super) fn read(section: &Section, is_wound_strip: bool, inputs: &mut InputReader) -> Assembly {
    let assembly = Assembly::read(section, inputs);
    if assembly == Assembly::Stated && !is_wound_strip {
        let cause = "applies only to springs wound from flat strip, and not to a closed washer or round wire";
        section.forbid(ASSEMBLY.name, cause);
    }
    if is_wound_strip { assembly } else { Assembly::Lacking }
}

impl Slots {
    pub(super) fn strip(&self, spring: &Geometry, design: &Design) -> wound::Geometry {
        let winding = match self.form {
            Form::CrestToCrest { shim_ends } => Winding::CrestToCrest { shim_ends },
            Form::Nested if spring.turns > 1.0 => Winding::Nested,
            Form::Overlap => Winding::Overlap,
            _ => Winding::Gap,
        };
        let (outer, inner) = (spring.outer_diameter, spring.inner_diameter);
        let mut strip = wound::Geometry::new(
            winding,
            [outer, inner],
            spring.thickness(),
            spring.free_height,
            spring.waves,
            spring.turns as u32,
        );
        strip.taper = self.taper(design);
        strip.overlap = design.get(self.overlap).unwrap_or(strip.overlap);
        // A ring that is sprung into place keeps the length of its waves, which sets its force.
        strip.bore = design.get(self.guides.bore).map(|bore| bore.max(outer));
        strip.shaft = design.get(self.guides.shaft).map(|shaft| shaft.min(inner));
        strip
    }

    pub(super) fn wound(&self, case: &Case, friction: f64) -> Result<Wound, Rejection> {
        let mut strip = self.strip(&self.geometry(case.design), case.design);
        strip.friction = friction;
        strip.check()?;
        Wound::admits(&strip, Refinement(0)).map_err(|_| {
            let cause =
                "is past the limit of an assembly, which is 8000 elements or 8 nested turns";
            Impossible::new(
                "turns",
                cause,
                "solve fewer turns: each further one is like the middle one",
                1.0,
            )
        })?;
        Ok(Wound::new(&strip, case.material.elastic(), Refinement(0))?)
    }

    /// What the assembly takes for granted, and what it found at the working point.
    pub(super) fn assembly_notes(&self, solved: &Wound, design: &Design, notes: &mut Notes) {
        let strip = self.strip(&self.geometry(design), design);
        let ends = match strip.winding {
            Winding::CrestToCrest { .. } => "an even helix from a trough to a crest, with its end turns squared to the plates. Without friction, weak springs keep each trough on its crest and the ends on the axis".into(),
            Winding::Nested => "parallel layers from trough to trough, each stepping up on to the next".into(),
            Winding::Overlap => format!("one turn from a trough, and an `overlap` of {:.0}% of a wave", 100.0 * strip.overlap),
            _ => "one turn with a gap at a trough".to_string(),
        };
        notes.assumptions.push(format!("FE solves the whole strip, as {ends}."));
        if strip.winding == Winding::Overlap && self.overlap.is_none() {
            notes.caution(Topic::OverlapUnknown, "The force depends on the length of the overlap by up to a third, and none is stated. Measure it on a sample, and give it as `overlap`.");
        }
        let walls =
            [("bore", self.guides.bore, strip.bore), ("shaft", self.guides.shaft, strip.shaft)];
        for ((name, slot, solved), force) in walls.into_iter().zip(solved.wall_forces()) {
            if design.get(slot) != solved {
                notes.note(Topic::SprungIn, format!("The free spring does not fit its {name}. FE takes it as just touching, and leaves out the stress of springing it into place."));
            }
            if force > 0.0 {
                notes.note(Topic::BearsOnGuide, format!("At the working point the spring bears on its {name} with {force:.1} N, summed round it."));
            }
        }
    }
}
