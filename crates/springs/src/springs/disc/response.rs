//! A stack of discs under one model.

use sprung_analytic::fatigue::{DiscLines, safety};
use sprung_analytic::friction::{Band, Friction};
use sprung_analytic::material::Stock;
use sprung_analytic::stack::{Group, Unequal};
use sprung_fe::disc::Seat;
use sprung_fe::{Press, Refinement};

use super::accuracy::{nesting_shortfall, stout_warning};
use super::group::nearest_standard;
use super::law::{Law, One, turning_point};
use super::whole::Whole;
use super::{Discs, limits};
use crate::design::{Audit, Grade, Notes, Quantity, Topic, Values};
use crate::springs::fatigue::{self, Fatigue, Site};
use crate::springs::friction::FrictionSlots;
use crate::springs::{
    Branches, Case, Corners, Duty, Extent, Model, Reach, Rejection, Response, Spring, State,
};

/// Handbook edge factors end at 0.05, so one above this was probably meant as a Coulomb coefficient.
const UNLIKELY_FACTOR: f64 = 0.1;
/// A nest that is softer than its discs by more than this share gets a note.
const NOTABLE: f64 = 0.01;

pub(super) struct Stacked<'a> {
    spring: &'a Discs,
    case: Case<'a>,
    /// One disc of each group.
    discs: Vec<One>,
    /// Every disc at once, if the model is the assembly.
    whole: Option<Box<Whole<'a>>>,
    extent: Extent,
    /// The group with the greatest stress at the last state.
    governing: usize,
}

impl<'a> Stacked<'a> {
    pub(super) fn new(spring: &'a Discs, case: Case<'a>) -> Result<Self, Rejection> {
        let groups = spring.whole_groups(&case)?;
        let single =
            if case.model == Model::Assembly { Model::Fe(Refinement(0)) } else { case.model };
        let case = Case { model: single, ..case };
        let shin = match case.model {
            // Another formula is only compared without friction, whose meaning differs between them.
            Model::Named(name) => (name == "shin").then_some(Friction::default()),
            _ if spring.shin => {
                Some(spring.friction(&spring.groups[0].geometry(case.design)?, case.design))
            }
            _ => None,
        };
        let mut discs = Vec::with_capacity(spring.groups.len());
        let mut extent = Extent { free_height: 0.0, solid_height: 0.0, travel: 0.0, limit: 0.0 };
        for group in &spring.groups {
            let one = One::new(group, &case, shin, spring.solved_seat())?;
            let (geometry, series) = (one.nominal.geometry(), f64::from(one.stack.series));
            extent.free_height += one.stack.free_height(geometry);
            extent.solid_height += one.stack.solid_height(geometry);
            // The standard measures travel against the nominal cone height, with contact flats too.
            extent.travel += series * geometry.cone_height;
            // Discs that face each other meet when flat; a lone set can be pushed through rings.
            let passes_flat = one.stack.series == 1 && spring.seat != Some(Seat::Plates);
            extent.limit += one.flat() * if passes_flat { 2.0 } else { series };
            discs.push(one);
        }
        let mut stacked = Self { spring, case, discs, whole: None, extent, governing: 0 };
        if let Some(groups) = groups {
            let flat = |one: &One| f64::from(one.stack.series) * one.flat();
            stacked.extent.limit = stacked.discs.iter().map(flat).sum();
            let coulomb = FrictionSlots::coulomb(spring.friction, case.design);
            stacked.whole =
                Some(Box::new(Whole::new(groups, stacked.extent.limit, coulomb, case)?));
        } else if stacked.discs.len() > 1 {
            stacked.discs.iter_mut().try_for_each(One::tabulate)?;
            let limit = stacked.composed(|_| 1.0)?.greatest_deflection();
            stacked.extent.limit = limit;
        }
        Ok(stacked)
    }

    /// Unequal groups in series, each with its force multiplied by `scale(group)`.
    fn composed(
        &self,
        scale: impl Fn(usize) -> f64,
    ) -> Result<Unequal<impl Fn(usize, f64) -> f64>, Rejection> {
        let groups: Vec<_> =
            self.discs.iter().map(|one| Group { stack: one.stack, travel: one.flat() }).collect();
        Ok(Unequal::new(&groups, move |group, deflection| {
            scale(group) * self.discs[group].force(deflection)
        })?)
    }

    /// The deflection of one disc of a group.
    fn disc_deflection(&self, group: usize, state: &State) -> Result<f64, Rejection> {
        Ok(match (&self.discs[..], &self.whole) {
            ([one], _) => state.deflection / f64::from(one.stack.series),
            (_, Some(whole)) => whole.part(group, state).deflection,
            _ => self.composed(|_| 1.0)?.disc_deflection(group, state.force),
        })
    }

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

    fn unequal_state(&mut self, deflection: f64, force: f64) -> Result<State, Rejection> {
        let (mut whole, mut runs) = (State { deflection, force, ..State::default() }, Vec::new());
        for group in 0..self.discs.len() {
            let at = self.disc_deflection(group, &whole)?;
            let one = &mut self.discs[group];
            runs.push((stacked(one.at_deflection(at)?, one), at >= one.flat()));
        }
        (whole, self.governing) = State::in_series(deflection, force, &runs);
        Ok(whole)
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

    fn friction(&self, one: &One) -> Friction {
        self.spring.friction(one.nominal.geometry(), self.case.design)
    }

    /// The handbook's friction factor for a group, less the edges where they are modelled apart.
    fn factor(&self, one: &One) -> Result<f64, Rejection> {
        let friction = self.friction(one);
        let edge = if self.spring.shin { 0.0 } else { friction.edge };
        Ok(friction.with_edge(edge).factor(f64::from(one.stack.parallel))?)
    }

    fn unequal_branches(&self, deflections: &[f64]) -> Result<Branches, Rejection> {
        let bands: Vec<_> = self
            .discs
            .iter()
            .map(|one| Ok(Band::around(1.0, self.factor(one)?)))
            .collect::<Result<_, Rejection>>()?;
        let branch = |side: fn(&Band) -> f64| -> Result<Vec<f64>, Rejection> {
            let stack = self.composed(|group| side(&bands[group]))?;
            deflections
                .iter()
                .map(|at| Ok(stack.force(at.min(stack.greatest_deflection()))?))
                .collect()
        };
        Ok(Branches {
            loading: branch(|band| band.loading)?,
            unloading: branch(|band| band.unloading)?,
        })
    }

    /// The handbook's band around single discs, carried over to the assembly's own force.
    fn scaled_branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        let mut single = Self::new(self.spring, self.case)?;
        let within: Vec<_> = deflections.iter().map(|at| at.min(single.extent.limit)).collect();
        let Branches { loading, unloading } = single.branches(&within)?;
        Branches::of((0..within.len()).map(|index| {
            let theirs = single.at_deflection(within[index])?.force;
            let ours = self.at_deflection(deflections[index])?.force;
            let ratio = if theirs == 0.0 { 1.0 } else { ours / theirs };
            Ok(Band { loading: ratio * loading[index], unloading: ratio * unloading[index] })
        }))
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
            "Fatigue uses the handbook's nominal stress at II and III, for which the lines were drawn, at either fidelity.",
        );
    }
}

fn stacked(state: State, one: &One) -> State {
    state.stacked(f64::from(one.stack.series), f64::from(one.stack.parallel))
}

impl Response for Stacked<'_> {
    fn extent(&self) -> Extent {
        self.extent
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        if let Some(whole) = &mut self.whole {
            return whole.at_deflection(deflection);
        }
        if let [one] = &mut self.discs[..] {
            let state = one.at_deflection(deflection / f64::from(one.stack.series))?;
            return Ok(State { deflection, ..stacked(state, one) });
        }
        let force = self.composed(|_| 1.0)?.force(deflection)?;
        self.unequal_state(deflection, force)
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        if let Some(whole) = &mut self.whole {
            return whole.at_force(force);
        }
        if let [one] = &mut self.discs[..] {
            let state = one.at_force(force / f64::from(one.stack.parallel))?;
            return Ok(state.map(|state| State { force, ..stacked(state, one) }));
        }
        let deflection = self.composed(|_| 1.0)?.deflection(force).ok();
        deflection.map(|deflection| self.unequal_state(deflection, force)).transpose()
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
            let (from, to) = (
                self.disc_deflection(group, &duty.preload)?,
                self.disc_deflection(group, &duty.working)?,
            );
            let om = self.stressed(group, &duty.working)?.corners.om;
            if self.spring.guides.any(self.case.design) {
                self.spring.guides.clear(self.case.design, self.diameters(group, to), values);
            }
            let one = &self.discs[group];
            volume += one.nominal.geometry().volume() * one.stack.count();
            if let Some(strength) =
                self.case.material.tensile_strength(one.nominal.geometry().thickness)
            {
                values.lower(StaticSafety, safety(strength, om.abs()));
            }
            if let Some(fatigue) = self.fatigue(one) {
                for range in one.nominal.stress_ranges(from, to) {
                    fatigue.apply(range, self.case.cycles, values);
                }
            }
        }
        values.set_known(Mass, self.case.material.mass(volume));
        Ok(())
    }

    fn audit(
        &mut self,
        _: &Duty,
        reach: &Reach,
        _: &Values,
        audit: &mut Audit,
    ) -> Result<(), Rejection> {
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
                limits::play(audit, self.spring.guides, design, disc);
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
        if let Some(whole) = &self.whole {
            if whole.coulomb.is_none() {
                return self.scaled_branches(deflections);
            }
            let guide = self.friction(&self.discs[0]).with_edge(0.0).factor(1.0)?;
            return whole.branches(deflections, guide);
        }
        let [one] = &self.discs[..] else { return self.unequal_branches(deflections) };
        let (series, parallel, factor) =
            (f64::from(one.stack.series), f64::from(one.stack.parallel), self.factor(one)?);
        match (&one.law, self.case.model) {
            (Law::Shin(shin), _) => Branches::of(deflections.iter().map(|at| {
                Ok(Band::around(
                    parallel * shin.force(at / series),
                    shin.friction_factor(at / series),
                ))
            })),
            (Law::Fe(meshed), Model::Fe(refinement))
                if self.spring.shin && self.friction(one).edge > 0.0 =>
            {
                let mut geometry = meshed.geometry;
                geometry.edge_friction = self.friction(one).edge;
                let mut rubbing = sprung_fe::disc::Disc::new(
                    &geometry,
                    self.case.material.elastic(),
                    refinement,
                )?;
                let of_one: Vec<_> = deflections.iter().map(|at| at / series).collect();
                let turn = turning_point(&of_one, one.flat(), geometry.seat == Seat::Plates);
                Branches::pressed(&mut rubbing, &of_one, turn, (parallel, factor), self.case.tick)
            }
            _ => Branches::of(
                deflections
                    .iter()
                    .map(|at| Ok(Band::around(self.at_deflection(*at)?.force, factor))),
            ),
        }
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        let material = self.case.material.material;
        let mut sites = Vec::new();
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
            let label =
                if self.discs.len() > 1 { format!("Group {}: ", group + 1) } else { String::new() };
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
            let ranges = one.nominal.stress_ranges(preload, working).into_iter().zip(["II", "III"]);
            sites.extend(ranges.filter_map(|(range, point)| {
                Some(Site { name: format!("{label}{point}"), fatigue: self.fatigue(one)?, range })
            }));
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
        if material.lines.is_none() {
            notes.estimate(
                &[Quantity::Life, Quantity::FatigueSafety],
                "the built-in fatigue lines are unconfirmed",
            );
        }
        self.assumptions(notes);
        self.whole.iter().try_for_each(|whole| whole.notes(duty, notes))?;
        notes.tables.extend(fatigue::diagram(&sites, self.case.cycles));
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

    fn field(&self) -> Option<sprung_fe::Field> {
        if let Some(whole) = &self.whole {
            return Some(whole.field());
        }
        if let Law::Fe(meshed) = &self.discs[self.governing].law {
            Some(meshed.disc.field())
        } else {
            None
        }
    }
}
