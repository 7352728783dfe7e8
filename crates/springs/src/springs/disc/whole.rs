//! A stack solved whole, with every disc in contact with its neighbours.

use std::f64::consts::PI;

use sprung_analytic::Impossible;
use sprung_fe::disc::{Group, Member, Stack};
use sprung_fe::{Field, Press, Refinement};
use sprung_input::units::Dimension::{Count, Energy, Length, Number, Share, Stress};

use super::law::turning_point;
use crate::design::{Notes, Topic};
use crate::springs::curve::{LOOP_INTERVALS, PER_JOULE, steps};
use crate::springs::fe_state::first_at_force;
use crate::springs::{Branches, Case, Corners, Duty, Rejection, State};
use crate::table::{Cell, Table};

/// Steps each way round a closed cycle.
const CYCLE_STEPS: usize = 24;
/// A cycle that loses less than this share of what its sliding branches enclose gets a caution.
const MOSTLY_SLIDING: f64 = 0.9;

pub(super) struct Whole<'a> {
    case: Case<'a>,
    groups: Vec<Group>,
    /// The deflection at which every disc is flat.
    pub limit: f64,
    /// The Coulomb coefficient, if the study gives one.
    pub coulomb: Option<f64>,
    smooth: Stack,
    /// Every state so far, the present one last, with each group's part in it.
    seen: Vec<(State, Vec<State>)>,
}

/// Refuses a stack of more discs than FE takes, before any is meshed.
pub(super) fn check_size(discs: f64) -> Result<(), Impossible> {
    const _: () = assert!(Stack::MOST_DISCS == 500);
    if discs <= Stack::MOST_DISCS as f64 {
        return Ok(());
    }
    let help = "solve a shorter stack of the same discs, or leave the assembly out";
    Err(Impossible::new("series", "an assembly holds at most 500 discs", help, 1.0))
}

impl<'a> Whole<'a> {
    pub(super) fn new(
        groups: Vec<Group>,
        limit: f64,
        coulomb: Option<f64>,
        case: Case<'a>,
    ) -> Result<Self, Rejection> {
        let smooth = Stack::new(&groups, case.material.elastic(), 0.0, Refinement(0))?;
        Ok(Self { case, groups, limit, coulomb, smooth, seen: Vec::new() })
    }

    fn rubbing(&self) -> Result<Stack, Rejection> {
        let coulomb = self.coulomb.unwrap_or(0.0);
        Ok(Stack::new(&self.groups, self.case.material.elastic(), coulomb, Refinement(0))?)
    }

    pub(super) fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        let point = self.smooth.to_deflection(deflection)?;
        Ok(self.state(point))
    }

    pub(super) fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        let last = self.seen.last().map(|(state, _)| *state);
        let point = first_at_force(&mut self.smooth, last, force, self.limit)?;
        Ok(point.map(|point| self.state(point)))
    }

    fn state(&mut self, point: sprung_fe::Point) -> State {
        let members = self.members(&self.smooth, point.deflection);
        let free = State { stress: f64::NEG_INFINITY, ..State::default() };
        let mut parts = vec![free; self.groups.len()];
        for Member { group, deflection, stresses, .. } in members {
            let (part, Group { series, parallel, .. }) = (&mut parts[group], self.groups[group]);
            part.deflection += deflection / (series * parallel) as f64;
            let own = if point.deflection == 0.0 { Corners::default() } else { stresses.into() };
            let om = if own.om.abs() > part.corners.om.abs() { own.om } else { part.corners.om };
            if own.ii.max(own.iii) > part.stress {
                (part.stress, part.corners) = (own.ii.max(own.iii), own);
            }
            part.corners.om = om;
        }
        let governing = *parts.iter().max_by(|a, b| a.stress.total_cmp(&b.stress)).unwrap_or(&free);
        let state = State { corners: governing.corners, ..State::of(point, governing.stress) };
        self.seen.push((state, parts));
        state
    }

    /// The discs of a stack at a `deflection`. The dents at the contacts are shared out among them,
    /// so that the sets' deflections add up to it.
    fn members(&self, stack: &Stack, deflection: f64) -> Vec<Member> {
        let mut members = stack.members();
        let own = |member: &Member| member.deflection / self.groups[member.group].parallel as f64;
        let sum: f64 = members.iter().map(own).sum();
        let scale = if sum > 0.0 { deflection / sum } else { 0.0 };
        members.iter_mut().for_each(|member| member.deflection *= scale);
        members
    }

    /// A group's part in a state that this stack has given, or in the free one: the mean deflection
    /// of its discs, and their greatest stresses.
    pub(super) fn part(&self, group: usize, state: &State) -> State {
        let same = |(seen, _): &&(State, _)| seen.deflection == state.deflection;
        self.seen.iter().rfind(same).map_or_else(State::default, |(_, parts)| parts[group])
    }

    /// Sliding forces, with a handbook factor for the `guide`.
    pub(super) fn branches(&self, deflections: &[f64], guide: f64) -> Result<Branches, Rejection> {
        let turn = turning_point(deflections, self.limit, true);
        Branches::pressed(&mut self.rubbing()?, deflections, turn, (1.0, guide), self.case.tick)
    }

    pub(super) fn field(&self) -> Field {
        self.smooth.field()
    }

    /// Each disc at the working point and, with friction, what a cycle loses.
    pub(super) fn notes(&self, duty: &Duty, notes: &mut Notes) -> Result<(), Rejection> {
        notes.assumptions.push("FE solves every disc in contact with its neighbours, between flat, rigid plates; the lowest stands on its outer edge. The discs stay round and on one axis, and touch no guide.".into());
        if self.groups.len() > 1 {
            notes.assumptions.push("Groups bear on each other directly. Where their edges differ in diameter, a rigid washer of no thickness lies between them.".into());
        }
        for (index, group) in self.groups.iter().enumerate() {
            let disc = &group.disc;
            let flat = disc.free_height - disc.reduced_thickness.unwrap_or(disc.thickness);
            let share = self.part(index, &duty.working).deflection / flat;
            if share > 1.01 {
                notes.caution(Topic::ThroughFlat, format!(
                    "Group {} is pressed through flat, to {:.0}% of its travel, into the cone of its neighbour; a washer or a stop would hold it at flat.",
                    index + 1,
                    100.0 * share
                ));
            }
        }
        let mut stack = self.rubbing()?;
        stack.to_deflection(duty.working.deflection)?;
        if duty.working.deflection > 0.0 {
            notes.tables.push(self.discs_table(&stack, duty.working.deflection));
        }
        if self.coulomb > Some(0.0) && duty.working.deflection > duty.preload.deflection {
            self.friction_notes(stack, duty, notes)?;
        }
        Ok(())
    }

    fn discs_table(&self, stack: &Stack, travel: f64) -> Table {
        let counts = ["disc", "group", "set"].map(|name| (name, Count));
        let stresses = ["stress_om", "stress_i", "stress_ii", "stress_iii", "stress_iv"];
        let columns: Vec<_> = (counts.into_iter())
            .chain([("deflection", Length), ("share", Share)])
            .chain(stresses.map(|name| (name, Stress)))
            .collect();
        let title = "Each disc, from the bottom up, on loading to the working point";
        let mut table = Table::new("discs", title, &columns);
        for (index, member) in self.members(stack, travel).into_iter().enumerate() {
            let Member { group, set, deflection, stresses: s, .. } = member;
            let counts = [index, group, set].map(|count| count as f64 + 1.0);
            let figures = [deflection, deflection / travel, s.om, s.i, s.ii, s.iii, s.iv];
            table.rows.push(counts.into_iter().chain(figures).map(Cell::from).collect());
        }
        table
    }

    /// Cycles a `stack` that stands at the working point, and matches the handbook's factors.
    fn friction_notes(
        &self,
        stack: Stack,
        duty: &Duty,
        notes: &mut Notes,
    ) -> Result<(), Rejection> {
        let ends = [duty.preload.deflection, duty.working.deflection];
        let Cycle { lost, rubbed, moved } = self.cycle(stack, ends)?;
        let sliding = self.branches(&steps(ends[0], ends[1], LOOP_INTERVALS), 0.0)?;
        let share = lost / sliding.area(ends[1] - ends[0]);
        // Branches of F / (1 -+ w) lose w times the work done along both, and they never stick.
        let factor = |k: usize| (moved[k] > 0.0).then(|| rubbed[k] / moved[k] / share);
        let [edge, surface] = [0, 1].map(factor);
        let title = "The handbook factors that match, and one cycle between preload and working";
        let columns = [
            ("edge", Number),
            ("surface", Number),
            ("work_lost", Energy),
            ("friction_work", Energy),
        ];
        let mut table = Table::new("friction", title, &columns);
        let [lost_work, rubbed] =
            [lost, rubbed[0] + rubbed[1]].map(|work| Cell::from(work / PER_JOULE));
        table.rows.push(vec![edge.into(), surface.into(), lost_work, rubbed]);
        notes.tables.push(table);

        if share < MOSTLY_SLIDING {
            notes.caution(Topic::Sticks, format!(
                "The discs stick for part of so short a stroke: a cycle loses only {:.0}% of the `energy_dissipated` between the sliding branches.",
                100.0 * share
            ));
        }
        Ok(())
    }

    /// Takes a stack from the second deflection to the first, and then once round the loop.
    fn cycle(&self, mut stack: Stack, [from, to]: [f64; 2]) -> Result<Cycle, Rejection> {
        // The travel of the sets, each counted once for every face that is nested in it.
        let nested = |stack: &Stack, deflection: f64| -> f64 {
            let faces = |member: &Member| 1.0 - 1.0 / self.groups[member.group].parallel as f64;
            self.members(stack, deflection).iter().map(|own| faces(own) * own.deflection).sum()
        };
        let mut last = (stack.to_deflection(from)?.force, [from, nested(&stack, from)]);
        let (before, mut lost, mut moved) = (stack.friction_work(), 0.0, [0.0; 2]);
        for step in 1..=2 * CYCLE_STEPS {
            // Steps are shortest at the turns, where the force crosses from one branch to the other.
            let share = 0.5 - 0.5 * libm::cos(PI * step as f64 / CYCLE_STEPS as f64);
            let at = from + share * (to - from);
            let now = (stack.to_deflection(at)?.force, [at, nested(&stack, at)]);
            let work = [0, 1].map(|k| 0.5 * (now.0 + last.0) * (now.1[k] - last.1[k]));
            (lost, moved, last) = (lost + work[0], [0, 1].map(|k| moved[k] + work[k].abs()), now);
            (self.case.tick)();
        }
        let after = stack.friction_work();
        Ok(Cycle { lost, rubbed: [0, 1].map(|k| after[k] - before[k]), moved })
    }
}

/// The work of one closed loop, in N mm. Each pair is for the edges, then for the nested faces.
struct Cycle {
    /// The loop's area.
    lost: f64,
    /// The work of friction.
    rubbed: [f64; 2],
    /// The work along both branches, on which the handbook's factor acts.
    moved: [f64; 2],
}
