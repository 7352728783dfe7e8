//! One design and the model to evaluate it under.

use sprung_fe::Refinement;

use crate::design::{Design, Properties, Quantity};
use sprung_input::units::Dimension;

/// The model to evaluate.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Model {
    /// The study's formula.
    Formula,
    /// One of [`Features::formulas`](super::Features::formulas).
    Named(&'static str),
    Fe(Refinement),
    /// FE in which the metal yields. It is built round the type's elastic FE, so no type sees it.
    Plastic(Refinement),
    /// FE of every part in contact with the others, for a type that offers an [`Assembly`](super::Assembly).
    Assembly,
}

impl Model {
    /// The mesh of single parts.
    pub fn refinement(self) -> Option<Refinement> {
        match self {
            Self::Fe(refinement) | Self::Plastic(refinement) => Some(refinement),
            _ => None,
        }
    }

    /// FE of the same metal on another mesh.
    pub fn refined(self, level: u8) -> Self {
        let refinement = Refinement(level);
        if let Self::Plastic(_) = self { Self::Plastic(refinement) } else { Self::Fe(refinement) }
    }
}

/// What a named point states beside its place.
#[derive(Debug, Clone, Copy, Default)]
pub struct Condition {
    /// In place of the working temperature.
    pub celsius: Option<f64>,
    /// The seconds for which the spring has been held there.
    pub after: Option<f64>,
}

/// One design, ready to be modelled.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub design: &'a Design,
    pub material: Properties<'a>,
    pub model: Model,
    /// The life that `fatigue_safety` refers to, if the study requires one.
    pub cycles: Option<f64>,
    /// The quantities that the study limits or optimises.
    pub asked: &'a [Quantity],
    /// Of each named point.
    pub conditions: &'a [Condition],
    /// Moves a progress bar on. A slow response calls it for each point that it solves unasked.
    pub tick: &'a dyn Fn(),
}

impl Case<'_> {
    /// The same design at another temperature.
    #[must_use]
    pub fn at(self, celsius: f64) -> Self {
        Self { material: self.material.at(celsius), ..self }
    }

    /// Whether the study limits or optimises a life that is not static.
    pub fn asks_for_life(&self) -> bool {
        let asks = |quantity| self.asked.contains(&quantity);
        self.is_cycled()
            || asks(Quantity::FatigueSafety)
            || asks(Quantity::HighestSafeSpeed)
            || (asks(Quantity::Life) && self.cycles.is_none())
    }

    /// Whether the required life, or the study's `cycles`, are enough for advice on fatigue to apply.
    pub(crate) fn is_cycled(&self) -> bool {
        self.cycles.is_some_and(|cycles| cycles >= sprung_analytic::fatigue::STATIC_CYCLES)
            || self.asked.contains(&Quantity::Damage)
    }

    /// The temperature of the working point, and then of each named point.
    pub fn temperatures(&self) -> impl Iterator<Item = f64> {
        let working = self.material.material.celsius;
        [working]
            .into_iter()
            .chain(self.conditions.iter().map(move |own| own.celsius.unwrap_or(working)))
    }
}

/// The measured distance of a converged FE model from solid elements, as shares. `docs/fe.md` gives
/// the measurements.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    pub force: f64,
    pub rate: f64,
    pub stress: f64,
    /// Of the stress that fatigue is judged on; zero where that is a formula's.
    pub fatigue: f64,
    /// The error of the search mesh to expect in force and rate, until a row's own is measured.
    pub mesh: f64,
}

impl Accuracy {
    /// The least allowance for a disc between plates that is worked to this share of its travel. Its
    /// lever arm shortens ever faster as its faces come down.
    pub fn closing(dimension: Dimension, travel_used: f64) -> f64 {
        match (dimension, travel_used) {
            (Dimension::Force | Dimension::Energy, 0.8..) => 0.017,
            (Dimension::Rate, 0.85..) => 0.24,
            (Dimension::Rate, 0.75..) => 0.085,
            (Dimension::Rate, 0.65..) => 0.035,
            (Dimension::Rate, 0.5..) => 0.02,
            _ => 0.0,
        }
    }
}
