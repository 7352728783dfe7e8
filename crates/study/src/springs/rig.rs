//! What all FE models share: turning a press's answers into states and friction branches.

use sprung_analytic::friction::Band;
use sprung_fe::{Failure, Point, Press};

use super::{Branches, Fault, State};
use crate::input::Dimension;
use crate::inputs::{Design, Slot};
use crate::read::{Domain, InputReader, Key, Kind, Section};

impl State {
    pub(super) fn of(point: Point, stress: f64, detail: [f64; 5]) -> Self {
        let Point { deflection, force, tangent_rate, energy, stable, snapped, .. } = point;
        // A free spring carries nothing; the solver's rounding would read as a difference of 100%.
        if deflection == 0.0 {
            return Self { tangent_rate, ..Self::default() };
        }
        Self {
            deflection,
            force,
            tangent_rate,
            energy,
            stress,
            detail,
            unstable: !stable || snapped,
        }
    }

    /// The state of `series` sets of `parallel` parts that are each in this state.
    pub(super) fn stacked(self, series: f64, parallel: f64) -> Self {
        Self {
            deflection: self.deflection * series,
            force: self.force * parallel,
            tangent_rate: self.tangent_rate * parallel / series,
            energy: self.energy * series * parallel,
            ..self
        }
    }
}

/// The first point that carries a force, wherever the press stands now.
pub(super) fn first_at_force(
    press: &mut dyn Press,
    at: Option<State>,
    force: f64,
    limit: f64,
) -> Result<Option<Point>, Fault> {
    // From beyond a peak, the nearest such point would not be the first.
    if at.is_some_and(|at| at.force > force || at.tangent_rate <= 0.0) {
        press.to_deflection(0.0)?;
    }
    match press.to_force(force, limit) {
        Ok(point) => Ok(Some(point)),
        Err(Failure::ForceOutOfReach { .. }) => Ok(None),
        Err(failure) => Err(failure.into()),
    }
}

impl Branches {
    /// The area between the branches in N mm, by Simpson's rule on an even number of equal intervals of the stroke.
    pub(crate) fn area(&self, stroke: f64) -> f64 {
        let gap = |index: usize| self.loading[index] - self.unloading[index];
        let pairs = self.loading.len() / 2;
        let sum: f64 = (0..pairs)
            .map(|pair| gap(2 * pair) + 4.0 * gap(2 * pair + 1) + gap(2 * pair + 2))
            .sum();
        sum * stroke / (6.0 * pairs as f64)
    }

    pub(super) fn of(bands: impl Iterator<Item = Result<Band, Fault>>) -> Result<Self, Fault> {
        let (loading, unloading) = bands
            .map(|band| band.map(|band| (band.loading, band.unloading)))
            .collect::<Result<_, _>>()?;
        Ok(Self { loading, unloading })
    }

    /// Loads a free press with Coulomb friction through `deflections`, and unloads it again. It
    /// turns round at `turn`, further on, so that it is already sliding back at the last of them.
    /// The forces are those of `parallel` parts, with a handbook `factor` for other friction.
    pub(super) fn pressed(
        press: &mut dyn Press,
        deflections: &[f64],
        turn: f64,
        (parallel, factor): (f64, f64),
    ) -> Result<Self, Fault> {
        let mut band = |deflection: f64| {
            Ok::<_, Fault>(Band::around(press.to_deflection(deflection)?.force * parallel, factor))
        };
        let loading: Vec<_> =
            deflections.iter().map(|at| Ok(band(*at)?.loading)).collect::<Result<_, Fault>>()?;
        band(turn)?;
        let mut unloading: Vec<_> = deflections
            .iter()
            .rev()
            .map(|at| Ok(band(*at)?.unloading))
            .collect::<Result<_, Fault>>()?;
        unloading.reverse();
        Ok(Self { loading, unloading })
    }
}

const COEFFICIENT: Kind = Kind::Input(Dimension::Number, Domain::Between(0.0, 1.0));

/// The keys of a `friction` block.
pub(super) const FRICTION: &[Key] = &[
    Key::new(
        "edge",
        COEFFICIENT,
        "at the loaded edges: the handbook factor wR for a disc, but a Coulomb coefficient under `model: shin` and for a wave",
    ),
    Key::new("surface", COEFFICIENT, "between nested layers: the handbook factor wM for each pair"),
    Key::new("guide", COEFFICIENT, "on the guide rod or sleeve: a factor that adds to wR"),
];

/// The slots of a `friction` block.
#[derive(Debug, Clone, Copy)]
pub(super) struct FrictionSlots([Option<Slot>; 3]);

impl FrictionSlots {
    pub(super) fn read(spring: &Section, inputs: &mut InputReader) -> Option<Self> {
        let section = spring.block("friction")?;
        Some(Self(["edge", "surface", "guide"].map(|key| inputs.optional(&section, key))))
    }

    pub(super) fn of(slots: Option<Self>, design: &Design) -> sprung_analytic::friction::Friction {
        let [edge, surface, guide] =
            slots.map_or([0.0; 3], |slots| slots.0.map(|slot| design.get(slot).unwrap_or(0.0)));
        sprung_analytic::friction::Friction::new(edge, surface, guide)
    }
}
