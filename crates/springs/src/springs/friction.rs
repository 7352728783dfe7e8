//! The `friction` block, and the loading and unloading branches that it gives.

use sprung_analytic::friction::{Band, Friction};
use sprung_fe::Press;
use sprung_input::units::Dimension;

use super::{Branches, Rejection};
use crate::design::{Design, Domain, InputRole, Slot};
use crate::keys::{InputReader, Key, Kind, Section};

impl Branches {
    /// The area between the branches in N mm, by Simpson's rule on an even number of equal intervals of the stroke.
    pub fn area(&self, stroke: f64) -> f64 {
        let gap = |index: usize| self.loading[index] - self.unloading[index];
        let pairs = self.loading.len() / 2;
        let sum: f64 = (0..pairs)
            .map(|pair| gap(2 * pair) + 4.0 * gap(2 * pair + 1) + gap(2 * pair + 2))
            .sum();
        sum * stroke / (6.0 * pairs as f64)
    }

    pub(super) fn of(
        bands: impl Iterator<Item = Result<Band, Rejection>>,
    ) -> Result<Self, Rejection> {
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
        tick: &dyn Fn(),
    ) -> Result<Self, Rejection> {
        let mut band = |deflection: f64| {
            tick();
            Ok::<_, Rejection>(Band::around(
                press.to_deflection(deflection)?.force * parallel,
                factor,
            ))
        };
        let loading: Vec<_> = deflections
            .iter()
            .map(|at| Ok(band(*at)?.loading))
            .collect::<Result<_, Rejection>>()?;
        band(turn)?;
        let mut unloading: Vec<_> = deflections
            .iter()
            .rev()
            .map(|at| Ok(band(*at)?.unloading))
            .collect::<Result<_, Rejection>>()?;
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
    Key::new(
        "coulomb",
        COEFFICIENT,
        "the Coulomb coefficient of every contact in an assembly; a single part takes from it what the other keys leave out",
    ),
];

/// The slots of a `friction` block.
#[derive(Debug, Clone, Copy)]
pub(super) struct FrictionSlots([Option<Slot>; 4]);

impl FrictionSlots {
    pub(super) fn read(spring: &Section, inputs: &mut InputReader) -> Option<Self> {
        let section = spring.block("friction")?;
        let slots =
            ["edge", "surface", "guide", "coulomb"].map(|key| inputs.optional(&section, key));
        inputs.cast(InputRole::Friction, slots);
        Some(Self(slots))
    }

    pub(super) fn coulomb(slots: Option<Self>, design: &Design) -> Option<f64> {
        design.get(slots?.0[3])
    }

    /// The friction of a spring whose `edge` is a Coulomb coefficient.
    pub(super) fn of(slots: Option<Self>, design: &Design) -> Friction {
        Self::or(slots, design, |coulomb| Friction::new(coulomb, 0.0, 0.0))
    }

    /// The figures that the study gives, and for the others what `coulomb` implies.
    pub(super) fn or(
        slots: Option<Self>,
        design: &Design,
        implied: impl FnOnce(f64) -> Friction,
    ) -> Friction {
        let Some(Self(slots)) = slots else { return Friction::default() };
        let [edge, surface, guide, coulomb] = slots.map(|slot| design.get(slot));
        let implied = coulomb.map(implied).unwrap_or_default();
        Friction::new(
            edge.unwrap_or(implied.edge),
            surface.unwrap_or(implied.surface),
            guide.unwrap_or(0.0),
        )
    }
}
