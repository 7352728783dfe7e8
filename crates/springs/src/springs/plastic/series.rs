//! Runs of parts in series: one run, or unequal discs that share one force.

use sprung_analytic::stack::{Group, Stack, Unequal};

use super::delivered::Delivered;
use crate::springs::curve::{force_between, steps};
use crate::springs::{Rejection, State};

/// Cubic pieces that stand in for a disc's curve while a stack is composed. Yielding bends it.
const PIECES: usize = 12;

#[derive(Clone)]
pub(super) struct Series<'a> {
    pub parts: Vec<Delivered<'a>>,
    /// If there are several, the first stroke of each.
    curves: Vec<Vec<State>>,
    /// The part with the greatest stress at the last state.
    pub governing: usize,
}

/// What one stroke leaves of the whole spring.
pub(super) struct Stroke {
    /// On the way back, at the deflections asked for.
    pub forces: Vec<f64>,
    pub set: f64,
    /// The governing part once it is free again.
    pub free: State,
}

fn span(curve: &[State]) -> f64 {
    curve[PIECES].deflection - curve[0].deflection
}

fn composed<'a>(
    parts: &[Delivered],
    curves: &'a [Vec<State>],
) -> Result<Unequal<impl Fn(usize, f64) -> f64 + use<'a>>, Rejection> {
    let group = |(part, curve): (&Delivered, &Vec<State>)| {
        let stack = Stack::new(part.run.series as u32, part.run.parallel as u32)?;
        Ok(Group { stack, travel: span(curve) })
    };
    let groups = parts.iter().zip(curves).map(group).collect::<Result<Vec<_>, Rejection>>()?;
    Ok(Unequal::new(&groups, |group, at| force_between(&curves[group], at / span(&curves[group])))?)
}

impl<'a> Series<'a> {
    pub(super) fn new(mut parts: Vec<Delivered<'a>>) -> Result<Self, Rejection> {
        let several = parts.len() > 1;
        let tables = parts.iter_mut().filter(|_| several).map(|part| part.tabulate(PIECES));
        Ok(Self { curves: tables.collect::<Result<_, _>>()?, parts, governing: 0 })
    }

    /// Where the curve of unequal discs ends.
    pub(super) fn limit(&self) -> Result<f64, Rejection> {
        Ok(match self.parts.len() {
            1 => f64::INFINITY,
            _ => composed(&self.parts, &self.curves)?.greatest_deflection(),
        })
    }

    /// The force, if that is composed, and the deflection of one part of each run.
    fn shared(&self, deflection: f64) -> Result<(Option<f64>, Vec<f64>), Rejection> {
        if let [part] = &self.parts[..] {
            return Ok((None, vec![deflection / part.run.series]));
        }
        let stack = composed(&self.parts, &self.curves)?;
        let force = stack.force(deflection.min(stack.greatest_deflection()))?;
        Ok((
            Some(force),
            (0..self.parts.len()).map(|run| stack.disc_deflection(run, force)).collect(),
        ))
    }

    pub(super) fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        let (force, own) = self.shared(deflection)?;
        let mut states = Vec::new();
        for (part, at) in self.parts.iter_mut().zip(own) {
            let state = part.at_deflection(at)?.stacked(part.run.series, part.run.parallel);
            states.push((state, at >= part.flat));
        }
        let Some(force) = force else { return Ok(State { deflection, ..states[0].0 }) };
        let whole;
        (whole, self.governing) = State::in_series(deflection, force, &states);
        Ok(whole)
    }

    pub(super) fn at_force(&mut self, force: f64, limit: f64) -> Result<Option<State>, Rejection> {
        if let [part] = &mut self.parts[..] {
            let (series, parallel) = (part.run.series, part.run.parallel);
            let state = part.at_force(force / parallel, limit / series)?;
            return Ok(state.map(|state| State { force, ..state.stacked(series, parallel) }));
        }
        let deflection = composed(&self.parts, &self.curves)?.deflection(force).ok();
        deflection.map(|at| Ok(State { force, ..self.at_deflection(at)? })).transpose()
    }

    pub(super) fn is_elastic_to(&self, deflection: f64) -> bool {
        matches!(&self.parts[..], [part] if deflection <= part.run.series * part.pressed)
    }

    /// Takes it once to `turn`, so that what follows are later strokes.
    pub(super) fn work(&mut self, turn: f64) -> Result<(), Rejection> {
        let turns = self.shared(turn)?.1;
        self.parts.iter_mut().zip(turns).try_for_each(|(part, turn)| part.work(turn))?;
        *self = Self::new(std::mem::take(&mut self.parts))?;
        Ok(())
    }

    /// The state on the way back from `turn`. Of unequal discs, only the force is known.
    pub(super) fn back_from(&mut self, turn: f64, deflection: f64) -> Result<State, Rejection> {
        if let [part] = &mut self.parts[..] {
            let (series, parallel) = (part.run.series, part.run.parallel);
            let state = part.back_from(turn / series, &[deflection / series])?.states[0];
            return Ok(State { deflection, ..state.stacked(series, parallel) });
        }
        let force = self.stroke(turn, &[deflection])?.forces[0];
        Ok(State {
            deflection,
            force,
            tangent_rate: f64::NAN,
            stress: f64::NAN,
            ..State::default()
        })
    }

    /// Presses it to `turn`, and releases it through some rising deflections.
    pub(super) fn stroke(&mut self, turn: f64, through: &[f64]) -> Result<Stroke, Rejection> {
        if let [part] = &mut self.parts[..] {
            let (series, parallel) = (part.run.series, part.run.parallel);
            let own: Vec<_> = through.iter().map(|at| at / series).collect();
            let back = part.back_from(turn / series, &own)?;
            let forces = back.states.iter().map(|state| parallel * state.force).collect();
            return Ok(Stroke { forces, set: series * back.set, free: back.free });
        }
        self.at_deflection(turn)?;
        let (turns, mut curves) = (self.shared(turn)?.1, Vec::new());
        let mut stroke =
            Stroke { forces: vec![0.0; through.len()], set: 0.0, free: State::default() };
        for (run, (part, turn)) in self.parts.iter_mut().zip(turns).enumerate() {
            let back = part.back_from(turn, &[])?;
            let mut curve = part.back_from(turn, &steps(back.set, turn, PIECES))?.states;
            // At the turn its rate is still that of loading.
            let [before, end] = [curve[PIECES - 1], curve[PIECES]];
            let secant = (end.force - before.force) / (end.deflection - before.deflection);
            curve[PIECES].tangent_rate = 2.0 * secant - before.tangent_rate;
            curves.push(curve);
            stroke.set += part.run.series * back.set;
            stroke.free = if run == self.governing { back.free } else { stroke.free };
        }
        if turn > 0.0 {
            let stack = composed(&self.parts, &curves)?;
            for (force, at) in stroke.forces.iter_mut().zip(through) {
                *force = stack.force((at - stroke.set).clamp(0.0, stack.greatest_deflection()))?;
            }
        }
        Ok(stroke)
    }
}
