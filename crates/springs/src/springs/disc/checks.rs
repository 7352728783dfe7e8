//! A disc stack's quantities, soundness and remarks.

use sprung_analytic::fatigue::{DiscLines, StressRange, safety, stack};
use sprung_analytic::friction::Friction;
use sprung_analytic::material::Stock;
use sprung_fe::disc::Seat;

use super::accuracy::{nesting_shortfall, stout_warning};
use super::group::nearest_standard;
use super::law::{Law, One};
use super::limits;
use super::response::Stacked;
use crate::design::{Audit, Grade, Notes, Quantity, Topic, Values};
use crate::springs::Relaxing;
use crate::springs::fatigue::{self, Fatigue, Site};
use crate::springs::friction::FrictionSlots;
use crate::springs::limits::Guides;
use crate::springs::state::Reach;
use crate::springs::{Branches, Corners, Duty, ForceCurve, Rejection, Response, Spring, State};

/// Handbook edge factors end at 0.05, so one above this was probably meant as a Coulomb coefficient.
const UNLIKELY_FACTOR: f64 = 0.1;

/// A nest that is softer than its discs by more than this share gets a note.
const NOTABLE: f64 = 0.01;

impl Stacked<'_> {
    /// The state of one disc of a group, as far as its stresses go.
    fn stressed(&mut self, group: usize, state: &State) -> Result<State, Rejection> {
        if self.discs.len() == 1 {
            return Ok(*state);
        }
        if let Some(whole) = &self.whole {
            return Ok(whole.part(group, state));
        }
        let deflection = self.disc_deflection(group, state)?;
        self.discs[group].at_deflection(deflection)
    }

    fn diameters(&self, group: usize, deflection: f64) -> [f64; 2] {
        let modulus = self.case.material.elasticity.youngs_modulus;
        limits::diameters(&self.discs[group].nominal, modulus, deflection)
    }

    /// The guides that need the standard's clearance. One disc on a bolt does not slide along it as a stack does.
    fn stack_guides(&self) -> Guides {
        let is_stack = self.spring.parts(self.case.design) > 1.0;
        Guides { shaft: self.spring.guides.shaft.filter(|_| is_stack), ..self.spring.guides }
    }

    fn fatigue(&self, one: &One) -> Option<Fatigue> {
        let material = self.case.material.material;
        let built_in = || {
            material
                .is_spring_steel()
                .then(|| DiscLines::spring_steel(one.nominal.geometry().thickness))
        };
        material.lines.or_else(built_in).map(Fatigue::Lines)
    }

    /// The nominal stress ranges at II and III of one group, derated for the stack's length.
    ///
    /// Nothing says whether the tests behind the lines follow the deflection or the load. So where the
    /// model is stiffer than the formula, the worse of the two is taken.
    fn fatigue_ranges(&self, group: usize, duty: &Duty) -> Result<[StressRange; 2], Rejection> {
        let one = &self.discs[group];
        let ends = [
            self.disc_deflection(group, &duty.preload)?,
            self.disc_deflection(group, &duty.working)?,
        ];
        let (series, parallel) = self.length();
        let factor = stack::derating(series, parallel);
        let ranges = |[from, to]: [f64; 2]| {
            one.nominal
                .stress_ranges(from, to)
                .map(|own| StressRange::between(factor * own.lower, factor * own.upper))
        };
        let mut worst = ranges(ends);
        let Some(fatigue) = self.fatigue(one).filter(|_| matches!(one.law, Law::Fe(_))) else {
            return Ok(worst);
        };
        // Past its peak, or past flat, a load names no deflection.
        let top = one.nominal.peak_deflection().unwrap_or(one.flat()).min(one.flat());
        let at_load = |state: &State, deflection: f64| match deflection < top {
            true => one
                .nominal
                .deflection_at(state.force / f64::from(one.stack.parallel))
                .map_or(top, |at| at.min(top)),
            false => deflection,
        };
        let by_load = ranges([at_load(&duty.preload, ends[0]), at_load(&duty.working, ends[1])]);
        for (own, other) in worst.iter_mut().zip(by_load) {
            if fatigue.safety(other, self.case.cycles) < fatigue.safety(*own, self.case.cycles) {
                *own = other;
            }
        }
        Ok(worst)
    }

    /// What opens a remark on one group.
    fn label(&self, group: usize) -> String {
        if self.discs.len() > 1 { format!("Group {}: ", group + 1) } else { String::new() }
    }

    /// The sets in series, and the most discs in one.
    fn length(&self) -> (u32, u32) {
        let stacks = self.discs.iter().map(|one| one.stack);
        stacks.fold((0, 1), |(series, parallel), own| {
            (series + own.series, parallel.max(own.parallel))
        })
    }

    /// Says where a life that the study asks for rests on a derating, or on nothing.
    fn fatigue_scope(&self, notes: &mut Notes) {
        let (series, parallel) = self.length();
        let factor = stack::derating(series, parallel);
        if factor > 1.0 {
            notes.estimate(
                &[Quantity::Life, Quantity::FatigueSafety],
                "the derating of a long stack is second hand",
            );
        }
        if !self.case.asks_for_life() {
            return;
        }
        if !stack::is_covered(series, parallel) {
            notes.caution_on(Topic::FatigueScope, "length", format!("The fatigue data cover stacks of up to 60 single discs or 15 pairs, and this has {series} sets of {parallel}. Its life is an extrapolation, with the stress raised by {:.0}%: shorten the stack, or test it.", 100.0 * (factor - 1.0)));
        } else if factor > 1.0 {
            notes.note(Topic::Derated, format!("The moving end of so long a stack tires first, so fatigue is judged on {:.0}% more stress.", 100.0 * (factor - 1.0)));
        }
    }

    /// What the model takes the discs to bear on.
    fn seat(&self) -> Option<Seat> {
        if self.whole.is_some() { Some(Seat::Plates) } else { self.spring.solved_seat() }
    }

    fn assumptions(&self, notes: &mut Notes) {
        let first = &self.discs[0];
        let mut assume =
            |holds: bool, text: &str| notes.assumptions.extend(holds.then(|| text.to_string()));
        let meshed = matches!(first.law, Law::Fe(_));
        let radius = self.spring.groups[0].edge_radius(self.case.design);
        let seat = match self.seat() {
            Some(Seat::Plates) => "between flat, rigid plates",
            _ => "on rings that hold its upper inner and lower outer edges",
        };
        assume(
            meshed,
            &format!(
                "FE models the disc's true section {seat}, with an `edge_radius` of {radius:.3} mm."
            ),
        );
        assume(
            meshed && self.whole.is_none() && self.spring.parts(self.case.design) > 1.0,
            "The stack is composed from FE of single discs; equal discs share the load equally.",
        );
        assume(!meshed, "The formula does not see `edge_radius` or `seat`; only FE does.");
        let coulomb = FrictionSlots::coulomb(self.spring.friction, self.case.design).is_some();
        let rubs_in_fe = coulomb && self.whole.is_some();
        assume(
            coulomb && !rubs_in_fe,
            "What `friction` does not give of `edge` and `surface` follows from `coulomb`, as if the sections were rigid.",
        );
        assume(
            self.spring.friction.is_some() && !self.spring.shin && !rubs_in_fe,
            "Friction is the handbook's factor on the frictionless force.",
        );
        assume(
            self.fatigue(first).is_some(),
            "Fatigue uses the handbook's nominal stress at II and III, for which the lines were drawn. Under FE it takes the worse of the same deflection and the same load.",
        );
    }
}

impl Response for Stacked<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        let mut least = None;
        for group in 0..self.discs.len() {
            let om = self.stressed(group, state)?.corners.om;
            let strength =
                self.case.material.tensile_strength(self.discs[group].nominal.geometry().thickness);
            least =
                least.into_iter().chain(strength.map(|own| safety(own, om.abs()))).reduce(f64::min);
        }
        Ok(least)
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        let of_group = |(group, one): (usize, &One)| {
            let (stress, geometry) = (
                one.nominal.stresses(self.disc_deflection(group, state)?).om,
                one.nominal.geometry(),
            );
            Ok(Relaxing { stress, slenderness: Some(geometry.outer_diameter / geometry.thickness) })
        };
        self.discs.iter().enumerate().map(of_group).collect()
    }

    fn tiring(&mut self, stroke: &Duty, _values: &Values) -> Result<Vec<Site>, Rejection> {
        let mut sites = Vec::new();
        for (group, one) in self.discs.iter().enumerate() {
            let label = self.label(group);
            let ranges = self.fatigue_ranges(group, stroke)?.into_iter().zip(["II", "III"]);
            sites.extend(ranges.filter_map(|(range, point)| {
                Some(Site { name: format!("{label}{point}"), fatigue: self.fatigue(one)?, range })
            }));
        }
        Ok(sites)
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        use Quantity::*;
        let Corners { om, i, ii, iii, iv } = duty.working.corners;
        for (quantity, stress) in
            [StressOm, StressI, StressIi, StressIii, StressIv].into_iter().zip([om, i, ii, iii, iv])
        {
            values.set(quantity, stress);
        }
        let mut volume = 0.0;
        for group in 0..self.discs.len() {
            let one = &self.discs[group];
            volume += one.nominal.geometry().volume() * one.stack.count();

            if let Some(fatigue) = self.fatigue(one) {
                for range in self.fatigue_ranges(group, duty)? {
                    fatigue.apply(range, self.case.cycles, values);
                }
            }
        }
        values.set_known(StaticSafety, self.static_safety(&duty.working)?);
        values.set_known(Mass, self.case.material.mass(volume));
        self.reach(&duty.working, values)
    }

    fn reach(&mut self, state: &State, values: &mut Values) -> Result<(), Rejection> {
        let (guides, design) = (self.spring.guides, self.case.design);
        for group in (0..self.discs.len()).filter(|_| guides.any(design)) {
            guides.clear(
                design,
                self.diameters(group, self.disc_deflection(group, state)?),
                values,
            );
        }
        Ok(())
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        let (design, state) = (self.case.design, &reach.state);
        let in_series = self.discs.len() > 1 || self.discs[0].stack.series > 1;
        for group in 0..self.discs.len() {
            let (own, deflection) =
                (self.stressed(group, state)?, self.disc_deflection(group, state)?);
            let disc = &self.discs[group].nominal;
            let metal = self.case.material.of_disc(self.spring.groups[group].is_standard);
            let strength = metal.disc_strength(disc.geometry().thickness);
            limits::stress(audit, own.corners.om, own.stress, strength);
            limits::corner(audit, own.corners.i, strength);
            if in_series {
                limits::in_series(audit, disc);
            }
            if self.spring.guides.any(design) {
                self.spring.guides.audit(design, self.diameters(group, deflection), audit);
                limits::play(audit, self.stack_guides(), design, disc);
            }
        }
        limits::travel(
            audit,
            self.seat().or(self.spring.seat),
            state.deflection / self.extent.travel,
            reach.stated_travel,
        );
        Ok(())
    }

    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        self.sliding(deflections)
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        let material = self.case.material.material;
        for (group, one) in self.discs.iter().enumerate() {
            let (preload, working) = (
                self.disc_deflection(group, &duty.preload)?,
                self.disc_deflection(group, &duty.working)?,
            );
            let (series, parallel, geometry) =
                (one.stack.series, one.stack.parallel, one.nominal.geometry());
            let cycled = self.case.is_cycled();
            let usage = sprung_analytic::disc::Duty {
                preload,
                working,
                series,
                parallel,
                cycled,
                spring_steel: material.is_spring_steel(),
            };
            let label = self.label(group);
            let mut own = Notes::default();
            let is_meshed = matches!(one.law, Law::Fe(_));
            // Under FE, the formula's range bears only on the values beside FE's.
            own.advise(Grade::Note, one.nominal.range_warnings().into_iter().filter(|_| is_meshed));
            let shortfall = nesting_shortfall(geometry, parallel);
            if self.whole.is_none() && is_meshed && shortfall > NOTABLE {
                own.note(Topic::NestedOffset, format!("Nested discs sit along each other's slope, so they carry up to {:.0}% less than these figures, most at first; `check --assembly` solves them together.", 100.0 * shortfall));
            }
            own.advise(Grade::Caution, one.nominal.warnings(&usage));
            own.advise(
                Grade::Caution,
                one.nominal.range_warnings().into_iter().filter(|_| !is_meshed),
            );
            own.cautions(Topic::StoutSection, stout_warning(geometry));
            let seat_is_modelled = self.seat().is_some_and(|seat| seat == Seat::Rings || is_meshed);
            own.advise(
                Grade::Caution,
                one.nominal.seat_warning(working).filter(|_| !seat_is_modelled),
            );
            if material.lines.is_none() && material.is_spring_steel() {
                own.advise(Grade::Caution, DiscLines::thickness_warning(geometry.thickness));
            }
            notes.extend(own.remarks().iter().map(|remark| remark.clone().of_part(&label)));
        }
        // Spring steel has the handbook's own advice, which counts on presetting.
        if !material.is_spring_steel()
            && values.known(Quantity::StaticSafety).is_some_and(|safety| safety < 1.0)
        {
            notes.caution(Topic::MayYield, "The stress at OM passes the tensile strength: the spring will take a set and lose force.");
        }
        let stated =
            FrictionSlots::or(self.spring.friction, self.case.design, |_| Friction::default());
        if !self.spring.shin && stated.edge > UNLIKELY_FACTOR {
            notes.caution(Topic::FrictionFactor, format!(
                "`friction.edge` is taken as a handbook factor, which is usually 0.01 to 0.05; if {} is a Coulomb coefficient, give it as `coulomb`, or add `model: shin`.",
                stated.edge
            ));
        }
        let thickest =
            self.discs.iter().map(|one| one.nominal.geometry().thickness).fold(0.0, f64::max);
        self.case.material.notes(Stock::Disc, thickest, &[Quantity::StaticSafety], notes);
        if material.lines.is_none() && self.case.material.is_hot() {
            notes.estimate(
                &[Quantity::Life, Quantity::FatigueSafety],
                "the fatigue lines are for room temperature",
            );
        }
        self.fatigue_scope(notes);
        let bolt = self.spring.guides.shaft.filter(|_| self.stack_guides().shaft.is_none());
        let tight = self
            .case
            .design
            .get(bolt)
            .and_then(|bolt| limits::tight_on_bolt(bolt, &self.discs[0].nominal));
        notes.cautions(Topic::TightOnBolt, tight);
        self.assumptions(notes);
        self.whole.iter().try_for_each(|whole| whole.notes(duty, notes))?;
        notes.tables.extend(fatigue::diagram(&self.tiring(duty, values)?, self.case.cycles));
        if let ([one], [group]) = (&self.discs[..], &self.spring.groups[..])
            && !group.is_standard
        {
            notes.nearest_standard = Some(nearest_standard(one.nominal.geometry()));
        }
        Ok(())
    }

    fn explain_gap(&self, duty: &Duty) -> Option<String> {
        let field = self.field()?;
        let geometry = self.discs[self.governing].nominal.geometry();
        // The loaded corners are the highest and the lowest node of the free section.
        let radius =
            |node: Option<(&[f64; 3], &[f64; 3])>| node.map(|(at, moved)| at[0] + moved[0]);
        let nodes = || field.nodes.iter().zip(&field.displacements);
        let by_height = |a: &(&[f64; 3], _), b: &(&[f64; 3], _)| a.0[2].total_cmp(&b.0[2]);
        let lever = radius(nodes().min_by(by_height))? - radius(nodes().max_by(by_height))?;
        let nominal = (geometry.outer_diameter - geometry.inner_diameter) / 2.0;
        let plate = 1.0 / (1.0 - self.case.material.elasticity.poisson_ratio.powi(2)) - 1.0;
        (duty.working.deflection > 0.0).then(|| format!(
            "The formula holds the section rigid and stiffens it by 1/(1 - nu^2), or {:.1}%, while in FE it bends and contracts freely; the loaded corners are {lever:.2} mm apart radially, against the formula's lever arm of {nominal:.2} mm.",
            100.0 * plate
        ))
    }
}
