//! One part as it leaves the maker: as formed, or formed taller and preset to its drawn height.

use sprung_fe::{Elastic, Failure, Flow, Point, Refinement};

use super::Run;
use super::shape::Part;
use crate::springs::curve::steps;
use crate::springs::{Rejection, State};

/// The preset height is found to within this share of the travel.
const TOLERANCE: f64 = 2e-5;
/// The secant method needs this many tries at most, unless the heights are uneven.
const USUAL_TRIES: usize = 6;
const MOST_TRIES: usize = 12;
/// A release finds its end to within this share of the travel, so a smaller set is none.
const NOISE: f64 = 1e-4;
/// A part is formed at most this many times its travel taller than drawn.
const MOST_TALLER: f64 = 1.5;
/// Spring tempers stretch by little more than this before they crack, and the law ends here too.
pub(super) const MOST_STRAIN: f64 = 0.05;

/// How far a maker presses a part.
#[derive(Debug, Clone, Copy)]
pub enum Depth {
    /// From the drawn free height.
    Deflection(f64),
    /// With this force, or flat if that comes first.
    Force(f64),
}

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
    /// What the search for the height left over.
    short: f64,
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
    /// Finds the height to form by the secant method. Each further mm of it leaves less than the
    /// one before, so the tries approach the answer from below.
    pub(super) fn form(
        run: Run<'a>,
        metal: (Elastic, &Flow),
        refinement: Refinement,
        depth: Option<Depth>,
    ) -> Result<Formed<'a>, Rejection> {
        let flat = run.shape.flat(0.0)?;
        let (mut taller, mut before): (f64, Option<[f64; 2]>) = (0.0, None);
        for tries in 0..MOST_TRIES {
            let mut part = run.shape.form(taller, metal, refinement)?;
            let lost = run.shape.flat(taller)? - flat;
            let preset = depth.map(|depth| preset(&mut part, depth, lost, flat)).transpose()?;
            let short = if preset.is_some() { part.release()? - lost } else { 0.0 };
            if part.plastic_strain() > MOST_STRAIN {
                return Ok(Formed::Short(before.map_or(short, |[_, short]| short)));
            }
            // The answer may lie in the small jump where the solver takes one step more.
            if short.abs() <= TOLERANCE * flat * f64::from(1 << tries.saturating_sub(USUAL_TRIES)) {
                let locked =
                    if preset.is_some() { part.press().to_deflection(0.0)?.energy } else { 0.0 };
                let fresh = part.clone();
                let delivered = Self {
                    run,
                    flat,
                    taller,
                    lost,
                    preset,
                    short,
                    locked,
                    fresh,
                    part,
                    last: None,
                };
                return Ok(Formed::Delivered(Box::new(delivered)));
            }
            let [from, was] = before.unwrap_or([taller - 1.0, short + 1.0]);
            let gain = (was - short) / (taller - from);
            before = Some([taller, short]);
            taller += short / gain;
            // Near the answer, the solver's steps can make one try look worse than the last.
            if gain <= 0.0 && short.abs() < 100.0 * TOLERANCE * flat {
                taller += short * (1.0 - 1.0 / gain);
            } else if gain <= 0.0 || taller > MOST_TALLER * flat {
                return Ok(Formed::Short(short.min(was)));
            }
        }
        Err(Rejection::Unsolved("the search for the height to form does not settle".into()))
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
        self.at_deflection(turn)?;
        let (mut part, mut states) = (self.part.clone(), Vec::new());
        for deflection in through.iter().rev() {
            let point = part.press().to_deflection(self.lost + deflection.min(turn))?;
            states.push(self.state(&part, point));
        }
        states.reverse();
        // Afresh, so that the set does not depend on where the way back stopped.
        part.clone_from(&self.part);
        let set = part.release()? - self.lost - self.short;
        let free = part.press().to_deflection(f64::MIN_POSITIVE)?;
        let set = if set > NOISE * self.flat { set } else { 0.0 };
        Ok(Return { states, set, free: part.state(free) })
    }
}

/// Presses a part that stands `lost` taller than drawn, and returns how far from the drawn height.
fn preset(part: &mut Part, depth: Depth, lost: f64, flat: f64) -> Result<f64, Failure> {
    let reached = match depth {
        Depth::Deflection(deflection) => part.press().to_deflection(lost + deflection),
        Depth::Force(force) => part.press().to_force(force, lost + flat),
    };
    match reached {
        Err(Failure::ForceOutOfReach { .. }) => Ok(flat),
        reached => Ok(reached?.deflection - lost),
    }
}
