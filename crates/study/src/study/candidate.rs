//! One kind of spring that a study considers, and its working points.

use sprung_springs::design::{
    Design, Inputs, Limit, LimitSet, Locator, Material, Materials, Measure, Quantity, Slot, Values,
};
use sprung_springs::springs::{Condition, Spring, SpringType};

use super::settings::Fidelity;
use super::tolerances::Tolerances;
use sprung_springs::springs::shaking::Excitation;

/// How a working point is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum By {
    Deflection,
    Height,
    Force,
    Travel,
    /// Travel from the preload.
    Stroke,
    /// Travel back from the working point, after it has been there.
    Settle,
}

/// A working point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Position {
    pub by: By,
    pub slot: Slot,
}

/// One kind of spring that a study considers.
#[derive(Clone)]
pub(crate) struct Candidate {
    /// Given only in a study with `candidates`.
    pub name: Option<String>,
    pub kind: &'static SpringType,
    pub spring: std::sync::Arc<dyn Spring>,
    /// The mass that it carries.
    pub excitation: Option<std::sync::Arc<Excitation>>,
    pub inputs: Inputs,
    pub materials: Materials,
    /// The catalogue's price of one part.
    pub price: Option<Slot>,
    pub preload: Option<Position>,
    pub working: Position,
    pub preset: Option<Position>,
    /// In the order of [`Study::points`].
    pub points: Vec<Position>,
    /// Of each of `points`.
    pub conditions: Vec<Condition>,
    pub tolerances: Option<Tolerances>,
    /// How much taller than drawn the installation is: zero, until `tolerances.stack_up` moves it.
    pub stack_up: Option<Slot>,
    /// The soundness limits that `allow` waives.
    pub waived: Vec<Limit>,
    /// Those that a requirement replaces: up to the working point, and then at each named point.
    pub replaced: Vec<LimitSet>,
    /// Whether it is a disc on plates that a force presses, and whose set the study limits.
    pub is_tightened: bool,
    /// Whether the study lets it take a set and asks what force is left, which no elastic model can say.
    pub needs_plastic: bool,
}

impl Candidate {
    /// The fidelity that this type can give when `asked` is wanted.
    pub(crate) fn fidelity(&self, asked: Fidelity) -> Fidelity {
        match asked {
            _ if self.needs_plastic => Fidelity::Plastic,
            Fidelity::Formula if !self.spring.features().has_formula => Fidelity::Fe,
            Fidelity::Plastic if self.spring.yielding().is_none() => Fidelity::Fe,
            _ => asked,
        }
    }

    /// The key that a material lacks for a quantity.
    pub(crate) fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        match quantity {
            Quantity::Mass => material.density.is_none().then_some("density"),
            Quantity::StaticSafety => (!material.has_strength()).then_some("tensile_strength"),
            Quantity::Damage | Quantity::DamageSafety => {
                self.spring.lacks(Quantity::Life, material)
            }
            _ if quantity.is_plastic() => {
                (!material.has_yield_strength()).then_some("yield_strength")
            }
            _ => self.spring.lacks(quantity, material),
        }
    }

    /// Every working point, with the place in [`Values`] of the force there.
    pub(crate) fn positions(&self) -> impl Iterator<Item = (Position, usize)> {
        let preload = self.preload.map(|preload| (preload, Quantity::ForcePreload as usize));
        let named = self.points.iter().enumerate();
        (preload.into_iter())
            .chain([(self.working, Quantity::ForceWorking as usize)])
            .chain(named.map(|(point, position)| (*position, Values::point_index(point, 0))))
    }

    /// Whether a named point is reached after the working point. So is any at which a tightened joint opens.
    pub(crate) fn is_on_way_back(&self, position: Position, design: &Design) -> bool {
        let opens = position.by == By::Stroke && design[position.slot] < 0.0;
        position.by == By::Settle || (opens && self.is_tightened)
    }

    /// The input that sets a force outright, so that no spring can have another there.
    pub(crate) fn prescribing(&self, index: usize, measure: &Measure) -> Option<Slot> {
        let is_measured = |force: usize| measure.locators[index] == Some(Locator::Value(force));
        let relaxes = |force: usize| {
            Values::item(force, self.points.len())
                .is_some_and(|(point, _)| self.conditions[point].after.is_some())
        };
        self.positions()
            .find(|(position, force)| {
                position.by == By::Force && is_measured(*force) && !relaxes(*force)
            })
            .map(|(position, _)| position.slot)
    }

    /// Whether it has the entry of [`Values`] at this place, if that belongs to a named point.
    pub(crate) fn gives_at_point(&self, index: usize) -> bool {
        match Values::item(index, self.points.len()) {
            Some((_, "force_loading" | "force_unloading")) => self.spring.features().has_friction,
            Some((point, "relaxation")) => self.conditions[point].after.is_some(),
            _ => true,
        }
    }

    /// The first service limit that a material passes at any point, with the temperature there.
    pub(crate) fn passed_temperature(&self, material: &Material) -> Option<(f64, f64)> {
        let mut all = [material.celsius]
            .into_iter()
            .chain(self.conditions.iter().filter_map(|own| own.celsius));
        all.find_map(|celsius| Some((material.passed_temperature(celsius)?, celsius)))
    }

    /// Says so when this type cannot give the fidelity asked for, or has no use for its `preset`.
    pub(crate) fn fidelity_warning(&self, asked: Fidelity) -> Option<String> {
        let (kind, is_elastic) = (self.kind.name, self.spring.yielding().is_none());
        let unused = if self.preset.is_some() { ", and `preset` is not used" } else { "" };
        Some(match asked {
            Fidelity::Plastic if is_elastic => format!(
                "This {kind} has no plastic model, so its values come from elastic FE{unused}. Discs, wave springs of strip, expanders and meshes have one."
            ),
            _ if is_elastic && self.preset.is_some() => {
                format!("This {kind} has no plastic model{unused}.")
            }
            _ if self.needs_plastic && asked != Fidelity::Plastic => format!(
                "This {kind} takes its set in service, so its values come from a plastic solve at every fidelity."
            ),
            _ if self.fidelity(asked) != asked => {
                format!("This {kind} has no formula, so its values come from FE.")
            }
            _ => return None,
        })
    }
}
