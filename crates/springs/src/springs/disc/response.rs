//! The force curve of a stack of discs under one model.

use sprung_analytic::friction::{Band, Friction};
use sprung_analytic::stack::{Group, Unequal};
use sprung_fe::disc::Seat;
use sprung_fe::{Press, Refinement};

use super::Discs;
use super::law::{Law, One, turning_point};
use super::whole::Whole;
use crate::springs::friction::FrictionSlots;
use crate::springs::response::ForceCurve;
use crate::springs::{Branches, Case, Extent, Model, Rejection, State};

pub(super) struct Stacked<'a> {
    pub(super) spring: &'a Discs,
    pub(super) case: Case<'a>,
    /// One disc of each group.
    pub(super) discs: Vec<One>,
    /// Every disc at once, if the model is the assembly.
    pub(super) whole: Option<Box<Whole<'a>>>,
    pub(super) extent: Extent,
    /// The group with the greatest stress at the last state.
    pub(super) governing: usize,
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
    pub(super) fn disc_deflection(&self, group: usize, state: &State) -> Result<f64, Rejection> {
        Ok(match (&self.discs[..], &self.whole) {
            ([one], _) => state.deflection / f64::from(one.stack.series),
            (_, Some(whole)) => whole.part(group, state).deflection,
            _ => self.composed(|_| 1.0)?.disc_deflection(group, state.force),
        })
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

    fn friction(&self, one: &One) -> Friction {
        self.spring.friction(one.nominal.geometry(), self.case.design)
    }

    /// The handbook's friction factor for a group, less the edges where they are modelled apart.
    fn factor(&self, one: &One) -> Result<f64, Rejection> {
        let friction = self.friction(one);
        let edge = if self.spring.shin { 0.0 } else { friction.edge };
        Ok(friction.with_edge(edge).factor(f64::from(one.stack.parallel))?)
    }

    pub(super) fn sliding(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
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
        let Branches { loading, unloading } = single.sliding(&within)?;
        Branches::of((0..within.len()).map(|index| {
            let theirs = single.at_deflection(within[index])?.force;
            let ours = self.at_deflection(deflections[index])?.force;
            let ratio = if theirs == 0.0 { 1.0 } else { ours / theirs };
            Ok(Band { loading: ratio * loading[index], unloading: ratio * unloading[index] })
        }))
    }
}

fn stacked(state: State, one: &One) -> State {
    state.stacked(f64::from(one.stack.series), f64::from(one.stack.parallel))
}

impl ForceCurve for Stacked<'_> {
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

    fn field(&self) -> Option<sprung_fe::Field> {
        if let Some(whole) = &self.whole {
            return Some(whole.field());
        }
        if let Law::Fe(meshed) = &self.discs[self.governing].law {
            Some(meshed.disc.press.field())
        } else {
            None
        }
    }
}
