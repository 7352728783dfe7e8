//! Where the study's working points lie on one design's travel.

use sprung_springs::design::{Design, Quantity, Values};
use sprung_springs::springs::plastic::{Depth, Preset};
use sprung_springs::springs::{Duty, Extent, Misplacement, Rejection, Response, State};

use crate::study::{By, Candidate, Position};

/// A height typed as the free or solid height may miss it by rounding.
const SLACK: f64 = 1e-9;

/// A part that is loaded by force may go this much further than its model says.
const BY_FORCE: f64 = 1.02;

/// One design in its place.
#[derive(Clone, Copy)]
pub(super) struct Installed<'a> {
    pub candidate: &'a Candidate,
    pub design: &'a Design,
}

impl Installed<'_> {
    /// Presses it through its stroke. Beside the duty come the named points that lie on the way,
    /// since FE would take longer to go back for them.
    pub(super) fn press(
        self,
        response: &mut dyn Response,
    ) -> Result<(Duty, Vec<(usize, State)>), Rejection> {
        let (Candidate { preload, working, .. }, extent) = (self.candidate, response.extent());
        // Both ends are placed before any solve, so that an impossible design costs nothing.
        let placed = self.place(*working, None, extent)?;
        let start = self.start(extent)?;
        let ordered = |preload: f64, deflection: f64| match deflection < preload - SLACK {
            true => Err(Rejection::Misplaced {
                slot: working.slot,
                cause: Misplacement::BeforePreload { deflection, preload },
            }),
            false => Ok(()),
        };
        if let (Some(start), Some(placed)) = (start, placed) {
            ordered(start, placed)?;
        }
        let preload = match preload {
            Some(position) => self.reach(*position, &State::default(), response)?,
            None => response.at_deflection(0.0)?,
        };
        let stroke = preload.deflection..placed.unwrap_or(0.0);
        let points = self.candidate.points.iter().enumerate().filter_map(|(point, position)| {
            let deflection = self.place(*position, Some(preload.deflection), extent).ok()??;
            stroke.contains(&deflection).then_some((point, deflection))
        });
        let mut on_the_way: Vec<_> = points.collect();
        on_the_way.sort_by(|a, b| a.1.total_cmp(&b.1));
        let passed =
            on_the_way.into_iter().map(|(point, at)| Ok((point, response.at_deflection(at)?)));
        let passed = passed.collect::<Result<_, Rejection>>()?;
        let working = self.reach(*working, &preload, response)?;
        ordered(preload.deflection, working.deflection)?;
        Ok((Duty { preload, working }, passed))
    }

    /// The deflection at the end of the stroke, unless it rests on a force.
    pub(super) fn working(self, extent: Extent) -> Result<Option<f64>, Rejection> {
        self.place(self.candidate.working, self.start(extent)?, extent)
    }

    /// The same at its start.
    fn start(self, extent: Extent) -> Result<Option<f64>, Rejection> {
        self.candidate.preload.map_or(Ok(Some(0.0)), |position| self.place(position, None, extent))
    }

    /// How far the maker presses the drawn spring. The installation's stack-up has no part in that.
    pub(super) fn preset(self, drawn: &mut dyn Response) -> Result<Preset, Rejection> {
        let Some(position) = self.candidate.preset else { return Ok(None) };
        let mut design = self.design.clone();
        self.candidate.stack_up.inspect(|slot| design[*slot] = 0.0);
        let at_maker = Installed { design: &design, ..self };
        let preload = match self.candidate.preload.filter(|_| position.by == By::Stroke) {
            Some(preload) => at_maker.reach(preload, &State::default(), drawn)?.deflection,
            None => 0.0,
        };
        Ok(self.preset_depth(preload, drawn.extent())?.map(|depth| (depth, position.slot)))
    }

    /// The same, where the deflection at the `preload` is known.
    pub(super) fn preset_depth(
        self,
        preload: f64,
        extent: Extent,
    ) -> Result<Option<Depth>, Rejection> {
        let Some(position) = self.candidate.preset else { return Ok(None) };
        let mut design = self.design.clone();
        self.candidate.stack_up.inspect(|slot| design[*slot] = 0.0);
        let placed =
            Installed { design: &design, ..self }.place(position, Some(preload), extent)?;
        Ok(Some(placed.map_or(Depth::Force(design[position.slot]), Depth::Deflection)))
    }

    /// The deflection of a working point, unless it is given by force, or from an unknown `preload`.
    fn place(
        self,
        position: Position,
        preload: Option<f64>,
        extent: Extent,
    ) -> Result<Option<f64>, Rejection> {
        let (value, taller) =
            (self.design[position.slot], self.design.get(self.candidate.stack_up).unwrap_or(0.0));
        let deflection = match (position.by, preload) {
            (By::Force | By::Settle, _) | (By::Stroke, None) => return Ok(None),
            (By::Stroke, Some(preload)) => preload + value,
            (By::Deflection, _) => value - taller,
            (By::Height, _) => extent.free_height - value - taller,
            (By::Travel, _) => value * extent.travel - taller,
        };
        let cause = if deflection < -SLACK {
            Misplacement::Loose { deflection, free_height: extent.free_height }
        } else if deflection > extent.limit + SLACK {
            Misplacement::PastLimit { deflection, limit: extent.limit }
        } else {
            return Ok(Some(deflection.clamp(0.0, extent.limit)));
        };
        Err(Rejection::Misplaced { slot: position.slot, cause })
    }

    pub(super) fn reach(
        self,
        position: Position,
        preload: &State,
        response: &mut dyn Response,
    ) -> Result<State, Rejection> {
        let value = self.design[position.slot];
        let extent = response.extent();
        let misplaced = |cause| Rejection::Misplaced { slot: position.slot, cause };
        let placed = self.place(position, Some(preload.deflection), extent)?;
        if self.candidate.is_on_way_back(position, self.design) {
            let turn = self.reach(self.candidate.working, preload, response)?.deflection;
            let deflection = placed.unwrap_or(turn - value);
            if deflection < -SLACK {
                return Err(misplaced(Misplacement::Loose {
                    deflection,
                    free_height: extent.free_height,
                }));
            }
            return response.back_from(turn, deflection.max(0.0));
        }
        match placed {
            Some(deflection) => response.at_deflection(deflection),
            None if value <= 0.0 => response.at_deflection(0.0),
            None => match response.at_force(value)? {
                Some(state) => Ok(state),
                None if self.candidate.spring.features().bottoms_out => Ok(State {
                    force: value,
                    tangent_rate: f64::INFINITY,
                    ..response.at_deflection(extent.limit)?
                }),
                None => Err(misplaced(Misplacement::ForceOutOfReach)),
            },
        }
    }

    /// The furthest deflection in any installation within the study's tolerances, for a part with these `values`.
    pub(super) fn deepest(self, values: &Values, extent: Extent) -> f64 {
        let (candidate, mut design) = (self.candidate, self.design.clone());
        let [furthest, _] = values.furthest();
        let (mut load, mut by_force) = (1.0_f64, false);
        let owns = candidate.tolerances.iter().flat_map(|all| &all.own);
        for (slot, [plus, minus]) in owns.map(|own| (own.slot, own.sides(self.design))) {
            match candidate.positions().find(|(at, _)| at.slot == slot).map(|(at, _)| at.by) {
                Some(By::Height) => design[slot] -= minus,
                Some(By::Force) => {
                    load = load.max(1.0 + plus / design[slot].max(f64::MIN_POSITIVE))
                }
                Some(_) => design[slot] += plus,
                None if candidate.stack_up == Some(slot) => design[slot] -= minus,
                None => {}
            }
        }
        let (worst, free) =
            (Installed { design: &design, ..self }, Extent { limit: f64::INFINITY, ..extent });
        let preload = worst.start(free).ok().flatten();
        let mut deepest = furthest;
        for (position, force) in candidate.positions() {
            let placed = worst.place(position, preload, free).ok().flatten();
            // A point that rests on a force is where `values` have it.
            let reached = || values.deflection_beside(force) * load * BY_FORCE;
            by_force |= placed.is_none();
            deepest = deepest.max(placed.unwrap_or_else(reached));
        }
        if let Some(shaken) = values.known(Quantity::DeflectionShaken) {
            // A mass swings as far from wherever it rests.
            let rest = values[Quantity::DeflectionPreload];
            let worst = preload.unwrap_or(rest * load * BY_FORCE);
            (deepest, by_force) = (deepest.max(worst + (shaken - rest) * BY_FORCE), true);
        }
        if by_force { deepest.min(extent.travel.max(furthest)) } else { deepest }.min(extent.limit)
    }

    /// The greatest share of the travel that a working point is given by, or zero.
    pub(super) fn stated_travel(self) -> f64 {
        let by_travel =
            self.candidate.positions().filter(|(position, _)| position.by == By::Travel);
        by_travel.map(|(position, _)| self.design[position.slot]).fold(0.0, f64::max)
    }
}
