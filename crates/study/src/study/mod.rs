//! A validated study, in mm, N and MPa.

mod samples;
mod tolerances;

pub(crate) use samples::{MOST_SAMPLES, Samples, statistics};
pub(crate) use tolerances::{Amount, Own, Tolerances};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sha2::{Digest, Sha256};

use crate::design::{AT_POINT, Limit, Locator, Measure, Notes, Values};
use crate::design::{Design, Inputs, Material, Materials, Objective, Quantity, Requirement, Slot};
use crate::error::Error;
use crate::keys::Source;
use crate::parse::{self, Problem};
use crate::springs::{Spring, SpringType, plastic};
use crate::units::Dimension;
use crate::units::Units;

/// Which model a design is judged on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fidelity {
    /// Finite elements.
    Fe,
    /// The handbook formula.
    Formula,
    /// Finite elements in which the metal yields.
    Plastic,
}

impl Fidelity {
    /// As studies and the command line call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fe => "fe",
            Self::Formula => "formula",
            Self::Plastic => "plastic",
        }
    }
}

/// How a working point is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum By {
    Deflection,
    Height,
    Force,
    Travel,
    /// Travel from the preload.
    Stroke,
}

/// A working point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Position {
    pub by: By,
    pub slot: Slot,
}

/// One kind of spring that a study considers.
pub(crate) struct Candidate {
    /// Given only in a study with `candidates`.
    pub name: Option<String>,
    pub kind: &'static SpringType,
    pub spring: Box<dyn Spring>,
    pub inputs: Inputs,
    pub materials: Materials,
    /// The catalogue's price of one part.
    pub price: Option<Slot>,
    pub preload: Option<Position>,
    pub working: Position,
    pub preset: Option<Position>,
    /// In the order of [`Study::points`].
    pub points: Vec<Position>,
    pub tolerances: Option<Tolerances>,
    /// How much taller than drawn the installation is: zero, until `tolerances.stack_up` moves it.
    pub stack_up: Option<Slot>,
    /// The soundness limits that `allow` waives, or that a requirement replaces.
    pub waived: Vec<Limit>,
}

impl Candidate {
    /// The fidelity that this type can give when `asked` is wanted.
    pub(crate) fn fidelity(&self, asked: Fidelity) -> Fidelity {
        match asked {
            Fidelity::Formula if !self.spring.has_formula() => Fidelity::Fe,
            Fidelity::Plastic if self.spring.yielding().is_none() => Fidelity::Fe,
            _ => asked,
        }
    }

    /// The key that a material lacks for a quantity.
    pub(crate) fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        match quantity {
            Quantity::Mass => material.density.is_none().then_some("density"),
            Quantity::StaticSafety => (!material.has_strength()).then_some("tensile_strength"),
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

    /// The input that sets a force outright, so that no spring can have another there.
    pub(crate) fn prescribing(&self, index: usize, measure: &Measure) -> Option<Slot> {
        let is_measured = |force: usize| measure.locators[index] == Some(Locator::Value(force));
        self.positions()
            .find(|(position, force)| position.by == By::Force && is_measured(*force))
            .map(|(position, _)| position.slot)
    }

    /// Whether it has the entry of [`Values`] at this place, if that belongs to a named point.
    pub(crate) fn gives_at_point(&self, index: usize) -> bool {
        !Values::needs_friction(index) || self.spring.has_friction()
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
            _ if self.fidelity(asked) != asked => {
                format!("This {kind} has no formula, so its values come from FE.")
            }
            _ => return None,
        })
    }
}

/// The `search` block.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SearchSettings {
    pub fidelity: Fidelity,
    pub seed: u64,
    pub designs: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub evaluations: Option<usize>,
    /// What free lengths are multiples of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub precision: Option<f64>,
}

/// A study: the springs to consider, what they must do, and what makes one better than another.
pub struct Study {
    pub(crate) file: String,
    pub(crate) name: Option<String>,
    pub(crate) units: Units,
    pub(crate) candidates: Vec<Candidate>,
    /// Names of the further working points.
    pub(crate) points: Vec<String>,
    /// Deflections and the forces wanted there.
    pub(crate) target_curve: Vec<(f64, f64)>,
    pub(crate) requirements: Vec<Requirement>,
    /// What a search must keep to: the requirements, and then the soundness limits.
    pub(crate) constraints: Vec<Requirement>,
    /// Whether rows are kept inside their limits by the error of the model.
    pub(crate) holds_margins: bool,
    pub(crate) objectives: Vec<Objective>,
    /// The life that `fatigue_safety` refers to, if the study requires one.
    pub(crate) cycles: Option<f64>,
    pub(crate) wants_flatness: bool,
    /// The quantities that are limited or optimised.
    pub(crate) asked: Vec<Quantity>,
    pub(crate) search: SearchSettings,
    /// Remarks on the study as a whole.
    pub(crate) notes: Notes,
    /// For each table that it refers to, one line on what was read.
    #[doc(hidden)]
    pub accounts: Vec<String>,
    pub(crate) source: Source,
    pub(crate) normalised: Json,
}

impl Study {
    /// Overrides `search.fidelity`.
    #[must_use]
    pub fn with_fidelity(mut self, fidelity: Fidelity) -> Self {
        self.search.fidelity = fidelity;
        self
    }

    /// Overrides `search.seed`.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.search.seed = seed;
        self
    }

    /// The study's `name`.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The one design of a study that has no variables.
    pub fn design(&self) -> Result<Design, Error> {
        let help = "give one value, or search the study with `sprung run` or `sprung sweep`";
        let [candidate] = &self.candidates[..] else {
            let problem =
                Problem::new(&self.file, "a design has one spring, and this study has several");
            return Err(problem.key("candidates").suggest("search it with `sprung run`").into());
        };
        let variable = |slot: &Slot| {
            let mut problem = candidate.inputs[*slot].place.clone().suggest(help);
            problem.cause = "is a variable, and a design has none".into();
            problem
        };
        let problems: Vec<_> = candidate.inputs.varied.iter().map(variable).collect();
        if problems.is_empty() {
            Ok(candidate.inputs.design(0, &[]))
        } else {
            Err(parse::InputError::new(problems).into())
        }
    }

    /// Refuses a design that was made by another study.
    pub(crate) fn own(&self, design: &Design) -> Result<(), Error> {
        let fits = |candidate: &Candidate| {
            let known = |(input, value): (&crate::design::Input, &f64)| {
                input.labels.is_empty() || (0.0..input.labels.len() as f64).contains(value)
            };
            candidate.inputs.list.len() == design.values.len()
                && candidate.inputs.list.iter().zip(&design.values).all(known)
        };
        match self.candidates.get(design.candidate) {
            Some(candidate) if fits(candidate) => Ok(()),
            _ => Err(Problem::new(&self.file, "the design belongs to another study").into()),
        }
    }

    /// Whether a requirement or an objective names the quantity.
    pub(crate) fn asks_for(&self, quantity: Quantity) -> bool {
        let required = self.requirements.iter().map(|requirement| &requirement.measure);
        required
            .chain(self.objectives.iter().map(|objective| &objective.measure))
            .any(|measure| measure.is(quantity))
    }

    /// The quantities that a candidate gives when its material lacks nothing.
    pub(crate) fn offered(&self, candidate: &Candidate) -> Vec<Quantity> {
        use Quantity::*;
        let mut offered = vec![
            Rate,
            TangentRate,
            ForcePreload,
            ForceWorking,
            Stroke,
            DeflectionPreload,
            DeflectionWorking,
            TravelUsed,
            FreeHeight,
            WorkingHeight,
            SolidHeight,
            Energy,
            Stress,
            PreloadHeight,
        ];
        offered.extend(candidate.spring.quantities());
        offered.extend(plastic::quantities(candidate.spring.as_ref(), candidate.preset.is_some()));
        let friction = candidate.spring.has_friction();
        let conditional = [
            (ForceLoading, friction),
            (ForceUnloading, friction),
            (EnergyDissipated, friction),
            (ForcePreloadLoading, friction),
            (ForcePreloadUnloading, friction),
            (Cost, candidate.price.is_some()),
            (Flatness, self.wants_flatness),
            (CurveError, !self.target_curve.is_empty()),
            (Yield, candidate.tolerances.is_some()),
        ];
        offered.extend(
            conditional.into_iter().filter_map(|(quantity, given)| given.then_some(quantity)),
        );
        offered.sort();
        offered.dedup();
        offered
    }

    /// The name and dimension of every entry of [`Values`].
    pub(crate) fn value_names(
        &self,
    ) -> impl Iterator<Item = (std::borrow::Cow<'static, str>, Dimension)> {
        let at_points = self.points.iter().flat_map(|point| {
            AT_POINT.map(|(name, dimension, _)| (format!("{point}.{name}").into(), dimension))
        });
        Quantity::ALL
            .iter()
            .map(|quantity| (quantity.name().into(), quantity.dimension()))
            .chain(at_points)
    }

    /// Whether these requirements or the objectives depend on tolerances.
    pub(crate) fn needs_scatter(&self, requirements: &[Requirement]) -> bool {
        self.objectives.iter().any(|objective| objective.measure.is(Quantity::Yield))
            || requirements.iter().any(|requirement| {
                requirement.worst_case || requirement.measure.is(Quantity::Yield)
            })
    }

    /// The study as JSON in base units, with the search settings in force.
    pub(crate) fn to_json(&self) -> Json {
        let mut json = self.normalised.clone();
        json["search"] = serde_json::json!(self.search);
        json
    }

    /// Identifies the work: it changes with any value or referred file, but not with comments.
    pub(crate) fn fingerprint(&self) -> String {
        let mut hash = Sha256::new();
        hash.update(self.to_json().to_string());
        hash.update(self.source.rules_mark());
        for content in self.source.files.values() {
            hash.update(Sha256::digest(content.bytes()));
        }
        format!("{:x}", hash.finalize())
    }
}

impl std::fmt::Debug for Study {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Study")
            .field("file", &self.file)
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
