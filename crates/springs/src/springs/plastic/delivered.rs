//! One part as it leaves the maker: as formed, or formed taller and preset to its drawn height.

use sprung_fe::{Elastic, Failure, Flow, Point, Refinement};

use super::Run;
use super::run::{Depth, MOST_STRAIN, MOST_TALLER};
use super::shape::Part;
use crate::springs::curve::steps;
use crate::springs::{Rejection, State};

/// The preset height is found to within this share of the travel.
const TOLERANCE: f64 = 3e-4;
/// Where the solver takes one step more, the height jumps. A jump up to this share is accepted.
const JUMP: f64 = 0.01;
const MOST_TRIES: usize = 16;
/// About this share of a further mm of formed height is left after presetting.
const FIRST_GAIN: f64 = 0.7;
/// A release finds its end to within this share of the travel, so a smaller set is none.
const NOISE: f64 = 1e-4;

/// The outcome of forming and presetting.
pub(super) enum Formed<'a> {
    Delivered(Box<Delivered<'a>>),
    /// No forming height leaves the drawn one; the best of those tried fell so much short.
    Short(f64),
}

#[derive(Clone)]
pub(super) struct Delivered<'a> {
    pub run: Run<'a>,
    /// The drawn travel to flat.
    pub flat: f64,
    /// What [`Shape::form`](super::Shape::form) was given, and the height that presetting took.
    pub taller: f64,
    pub lost: f64,
    /// The deflection, from the drawn height, to which it was preset.
    pub preset: Option<f64>,
    /// The deflection up to which it has been pressed before, and so is elastic.
    pub pressed: f64,
    /// Of its metal now, as [`Properties::weakening`](crate::design::Properties::weakening) gives it.
    pub weakening: f64,
    /// Whether it has been weaker, and so may have set within its preset.
    was_heated: bool,
    /// The energy that presetting has locked in.
    locked: f64,
    fresh: Part,
    /// The part on its first stroke in service, and where that stands.
    pub part: Part,
    last: Option<State>,
}

/// What one stroke leaves.
pub(super) struct Return {
    /// At the deflections asked for.
    pub states: Vec<State>,
    pub set: f64,
    pub free: State,
}

impl<'a> Delivered<'a> {
    /// Finds the height to form by the secant method, from a `guess` of how much taller than drawn it is.
    /// Each further mm of it leaves less than the one before.
    pub(super) fn form(
        run: Run<'a>,
        metal: (Elastic, &Flow),
        refinement: Refinement,
        depth: Option<Depth>,
        guess: f64,
    ) -> Result<Formed<'a>, Rejection> {
        let flat = run.shape.flat(0.0)?;
        let mut taller = if depth.is_some() { guess } else { 0.0 };
        // The last try, the tallest that fell short and the lowest that did not, each with its shortfall.
        let [mut last, mut below, mut above]: [Option<[f64; 2]>; 3] = [None; 3];
        for _ in 0..MOST_TRIES {
            let mut part = run.shape.form(taller, metal, refinement)?;
            let lost = run.shape.flat(taller)? - flat;
            let preset = depth.map(|depth| preset(&mut part, depth, lost, flat)).transpose()?;
            let short = if preset.is_some() { part.release()? - lost } else { 0.0 };
            let is_cracked = part.plastic_strain() > MOST_STRAIN;
            let is_narrow =
                below.zip(above).is_some_and(|(low, high)| high[0] - low[0] < JUMP * flat);
            if !is_cracked && short.abs() <= flat * if is_narrow { JUMP } else { TOLERANCE } {
                let locked =
                    if preset.is_some() { part.press().to_deflection(0.0)?.energy } else { 0.0 };
                // Deflections count from where the part does come free.
                let (lost, pressed) = (lost + short, preset.unwrap_or(0.0));
                let delivered = Self {
                    run,
                    flat,
                    taller,
                    lost,
                    preset,
                    pressed,
                    weakening: 1.0,
                    was_heated: false,
                    locked,
                    fresh: part.clone(),
                    part,
                    last: None,
                };
                return Ok(Formed::Delivered(Box::new(delivered)));
            }
            let [from, was] =
                last.replace([taller, short]).unwrap_or([taller - 1.0, short + FIRST_GAIN]);
            let gain = (was - short) / (taller - from);
            let is_hopeless = is_cracked
                || taller >= MOST_TALLER * flat
                || (gain <= 0.0 && taller > from && short > JUMP * flat);
            if short > 0.0 && above.is_none() && is_hopeless {
                // The guess may have overshot the best height, so only a try from below settles it.
                match below {
                    Some([_, least]) => return Ok(Formed::Short(short.min(least))),
                    None if taller == 0.0 => return Ok(Formed::Short(short)),
                    None => {
                        (taller, last) = (0.0, None);
                        continue;
                    }
                }
            }
            if is_cracked && is_narrow {
                return Ok(Formed::Short(below.map_or(short, |[_, short]| short)));
            }
            *(if short > 0.0 && !is_cracked { &mut below } else { &mut above }) =
                Some([taller, short]);
            let next = taller + short / if gain > 0.0 { gain } else { FIRST_GAIN };
            taller = match (below, above) {
                (Some([low, _]), Some([high, _])) if next <= low || next >= high => {
                    (low + high) / 2.0
                }
                (None, Some([high, _])) if next >= high => high / 2.0,
                _ => next.clamp(0.0, MOST_TALLER * flat),
            };
        }
        match (below, above) {
            // It creeps up on a best height that is still short.
            (Some([_, short]), None) => Ok(Formed::Short(short)),
            _ => {
                Err(Rejection::Unsolved("the search for the height to form does not settle".into()))
            }
        }
    }

    /// Gives the free part the `flow` of a `weakening`.
    pub(super) fn heat(&mut self, weakening: f64, flow: &Flow) {
        self.fresh.set_flow(flow);
        self.part.clone_from(&self.fresh);
        (self.last, self.pressed, self.weakening, self.was_heated) = (None, 0.0, weakening, true);
    }

    /// Presses it to `turn` and releases it, so that what follows are later strokes.
    pub(super) fn work(&mut self, turn: f64) -> Result<(), Rejection> {
        if turn > self.pressed {
            self.at_deflection(turn)?;
            self.part.release()?;
            (self.fresh, self.last, self.pressed) = (self.part.clone(), None, turn);
        }
        Ok(())
    }

    fn state(&self, part: &Part, point: Point) -> State {
        let state = part.state(point);
        let deflection = state.deflection - self.lost;
        // The search for the height leaves a trace of force, or of slack.
        let (force, energy) = match deflection > 0.0 {
            true => (state.force, (state.energy - self.locked).max(0.0)),
            false => (0.0, 0.0),
        };
        State { deflection, force, energy, ..state }
    }

    fn reached(&mut self, point: Point) -> State {
        *self.last.insert(self.state(&self.part, point))
    }

    /// The state on its first stroke, wherever it was pressed before.
    pub(super) fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        match self.last.take() {
            Some(last) if last.deflection == deflection => return Ok(*self.last.insert(last)),
            Some(last) if last.deflection < deflection => {}
            _ => self.part.clone_from(&self.fresh),
        }
        let point = self.part.press().to_deflection(self.lost + deflection)?;
        let state = State { deflection, ..self.reached(point) };
        Ok(*self.last.insert(state))
    }

    /// The first state of its first stroke that carries a force.
    pub(super) fn at_force(&mut self, force: f64, limit: f64) -> Result<Option<State>, Rejection> {
        if !self.last.take().is_some_and(|last| last.force <= force && last.tangent_rate > 0.0) {
            self.part.clone_from(&self.fresh);
        }
        match self.part.press().to_force(force, self.lost + limit) {
            Ok(point) => Ok(Some(self.reached(point))),
            Err(Failure::ForceOutOfReach { .. }) => Ok(None),
            Err(failure) => Err(failure.into()),
        }
    }

    /// Its first stroke at equal steps from free to flat.
    pub(super) fn tabulate(&mut self, pieces: usize) -> Result<Vec<State>, Rejection> {
        steps(0.0, self.flat, pieces).into_iter().map(|at| self.at_deflection(at)).collect()
    }

    /// Presses it to `turn`, and releases it through some rising deflections, the last first.
    pub(super) fn back_from(&mut self, turn: f64, through: &[f64]) -> Result<Return, Rejection> {
        if !self.was_heated
            && self.preset.is_some_and(|depth| turn <= depth && self.pressed == depth)
        {
            let states = through
                .iter()
                .map(|at| self.at_deflection(at.min(turn)))
                .collect::<Result<_, _>>()?;
            let mut part = self.fresh.clone();
            let free = part.press().to_deflection(f64::MIN_POSITIVE)?;
            return Ok(Return { states, set: 0.0, free: part.state(free) });
        }
        self.at_deflection(turn)?;
        let (mut part, mut states) = (self.part.clone(), Vec::new());
        for deflection in through.iter().rev() {
            let point = part.press().to_deflection(self.lost + deflection.min(turn))?;
            states.push(self.state(&part, point));
        }
        states.reverse();
        // Afresh, so that the set does not depend on where the way back stopped.
        part.clone_from(&self.part);
        let set = part.release()? - self.lost;
        let free = part.press().to_deflection(f64::MIN_POSITIVE)?;
        let set = if set > NOISE * self.flat { set } else { 0.0 };
        Ok(Return { states, set, free: part.state(free) })
    }
}

/// Presses a part that stands `lost` taller than drawn, and returns how far from the drawn height.
fn preset(part: &mut Part, depth: Depth, lost: f64, flat: f64) -> Result<f64, Failure> {
    let reached = match depth {
        Depth::Deflection(deflection) => part.press().to_deflection(lost + deflection),
        Depth::Flat => part.press().to_deflection(lost + flat),
        Depth::Force(force) => part.press().to_force(force, lost + flat),
    };
    match reached {
        Err(Failure::ForceOutOfReach { .. }) => Ok(flat),
        reached => Ok(reached?.deflection - lost),
    }
}
