//! A validated study, in mm, N and MPa.

mod candidate;
mod cycle;
mod derived;
mod jobs;
mod samples;
mod saved_row;
mod settings;
mod tolerances;

pub(crate) use candidate::{By, Candidate, Position};
pub(crate) use cycle::{Cycle, End};
pub(crate) use derived::Derived;
pub(crate) use jobs::{Jobs, NO_JOBS};
pub(crate) use samples::{MOST_SAMPLES, Samples, statistics};
pub(crate) use saved_row::{SavedRow, Stored};
pub use settings::Fidelity;
pub(crate) use settings::SearchSettings;
pub(crate) use tolerances::{Amount, Own, Tolerances};

use serde_json::Value as Json;
use sha2::{Digest, Sha256};
use sprung_fe::Refinement;
use sprung_input::parse::{self, Problem};
use sprung_input::units::{Dimension, Units};
use sprung_springs::design::{
    AT_POINT, Design, Limit, Notes, Objective, Quantity, Requirement, Slot, Values,
};
use sprung_springs::keys::Source;
use sprung_springs::springs::{Assembly, Case, Model, plastic};
use sprung_springs::table::{Cell, Figure, Figures};

use crate::error::Error;

/// A study: the springs to consider, what they must do, and what makes one better than another.
#[derive(Clone)]
pub struct Study {
    pub(crate) file: String,
    pub(crate) name: Option<String>,
    pub(crate) units: Units,
    pub(crate) candidates: Vec<Candidate>,
    /// Names of the further working points.
    pub(crate) points: Vec<String>,
    /// Deflections and the forces wanted there.
    pub(crate) target_curve: Vec<(f64, f64)>,
    /// Each after those that it rests on. Their values follow the named points' in [`Values`].
    pub(crate) derived: Vec<std::sync::Arc<Derived>>,
    pub(crate) requirements: Vec<Requirement>,
    /// What a search must keep to: the requirements, and then the soundness limits.
    pub(crate) constraints: Vec<Requirement>,
    /// Whether rows are kept inside their limits by the error of the model.
    pub(crate) holds_margins: bool,
    pub(crate) objectives: Vec<Objective>,
    /// What `pick` gives each objective.
    pub(crate) weights: Option<Vec<f64>>,
    /// The life that `fatigue_safety` refers to, if the study requires one.
    pub(crate) cycles: Option<f64>,
    /// The entries of `cycles`.
    pub(crate) spectrum: Vec<Cycle>,
    /// The damage that `damage_safety` refers to.
    pub(crate) most_damage: f64,
    /// Why a search is pointless, though a design can be calculated and a saved table opened.
    pub(crate) beyond_data: Option<Problem>,
    pub(crate) wants_flatness: bool,
    /// The quantities that are limited or optimised, and `damage` if there are enough `cycles` to tire a spring.
    pub(crate) asked: Vec<Quantity>,
    pub(crate) search: SearchSettings,
    /// The hardness, finish and lubricant, each in the study's words if it has any.
    pub(crate) order: Vec<(&'static str, Option<String>)>,
    pub(crate) jobs: Option<Jobs>,
    /// Remarks on the study as a whole.
    pub(crate) notes: Notes,
    /// For each table that it refers to, one line on what was read.
    #[doc(hidden)]
    pub accounts: Vec<String>,
    pub(crate) source: Source,
    pub(crate) normalised: Json,
    /// The rows of the table that it was read from, if any.
    pub(crate) saved_rows: Vec<SavedRow>,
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

    /// The units in which results are shown and exported.
    #[doc(hidden)]
    pub fn units(&self) -> Units {
        self.units
    }

    /// The fidelity that a run uses.
    pub fn fidelity(&self) -> Fidelity {
        self.search.fidelity
    }

    /// The study as it was typed, and in comments what `--set` replaced.
    #[doc(hidden)]
    pub fn text(&self) -> String {
        let set = self.source.set.iter().map(|own| format!("\n# --set {}={}", own.name, own.value));
        [self.source.text.clone()].into_iter().chain(set).collect()
    }

    /// Whether `pick` gives weights.
    #[doc(hidden)]
    pub fn has_weights(&self) -> bool {
        self.weights.is_some()
    }

    /// The files that it names, under their names as typed, with the bytes that were read.
    #[doc(hidden)]
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.source.files.iter().map(|(name, content)| (name.as_str(), content.bytes()))
    }

    /// Whether it has a table of `jobs`.
    #[doc(hidden)]
    pub fn has_jobs(&self) -> bool {
        self.jobs.is_some()
    }

    /// The seed that a run uses.
    #[doc(hidden)]
    pub fn seed(&self) -> u64 {
        self.search.seed
    }

    /// The name of each objective, and whether it is maximised.
    #[doc(hidden)]
    pub fn objective_names(&self) -> Vec<(&str, bool)> {
        self.objectives
            .iter()
            .map(|objective| (objective.measure.name.as_str(), objective.maximise))
            .collect()
    }

    /// Whether a candidate is judged on FE, and has a formula too.
    pub(crate) fn has_formula_beside(&self, candidate: usize) -> bool {
        let candidate = &self.candidates[candidate];
        candidate.fidelity(self.search.fidelity) != candidate.fidelity(Fidelity::Formula)
    }

    /// The deflections and forces of `target_curve`.
    #[doc(hidden)]
    pub fn target_curve(&self) -> &[(f64, f64)] {
        &self.target_curve
    }

    /// The model that stands for a fidelity. At `fe` it is the mesh that every command reports.
    pub(crate) fn model(&self, candidate: usize, fidelity: Fidelity) -> Model {
        match self.candidates[candidate].fidelity(fidelity) {
            Fidelity::Fe => Model::Fe(Refinement(0)),
            Fidelity::Formula => Model::Formula,
            Fidelity::Plastic => Model::Plastic(Refinement(0)),
        }
    }

    pub(crate) fn case<'a>(&'a self, design: &'a Design, model: Model) -> Case<'a> {
        let Candidate { materials, conditions, .. } = &self.candidates[design.candidate];
        let material = materials.of(design);
        Case {
            design,
            material,
            model,
            cycles: self.cycles,
            asked: &self.asked,
            conditions,
            tick: &|| (),
        }
    }

    /// Whether it has `cycles`, or a named point with a temperature or a time of its own.
    pub(crate) fn states_duty(&self) -> bool {
        let mut conditions = self.candidates.iter().flat_map(|own| &own.conditions);
        !self.spectrum.is_empty() || conditions.any(|own| own.celsius.or(own.after).is_some())
    }

    /// Whether requirements must hold for the preset part as well as for the drawn one.
    pub(crate) fn judges_as_delivered(&self, candidate: usize) -> bool {
        self.source.rules().enforces_soundness
            && !self.candidates[candidate].waived.contains(&Limit::Forming)
    }

    /// Whether the study limits or optimises what only a plastic solve gives of a candidate.
    pub(crate) fn asks_for_set(&self, candidate: usize) -> bool {
        self.asked.iter().any(|quantity| quantity.is_plastic())
            && self.candidates[candidate].spring.yielding().is_some()
    }

    /// Whether the study asks for this design to be solved as an assembly.
    #[doc(hidden)]
    pub fn is_assembly(&self, design: &Design) -> bool {
        let candidate = self.candidates.get(design.candidate);
        candidate.is_some_and(|candidate| {
            candidate.spring.features().assembly == Assembly::Stated && !candidate.needs_plastic
        })
    }

    /// The FE model that a mesh or a deck shows.
    pub(crate) fn meshed_model(&self, design: &Design) -> Model {
        match self.is_assembly(design) {
            true => Model::Assembly,
            false => self.model(design.candidate, self.meshed_fidelity()),
        }
    }

    /// The study's fidelity, for a command that always meshes.
    pub(crate) fn meshed_fidelity(&self) -> Fidelity {
        if self.search.fidelity == Fidelity::Plastic { Fidelity::Plastic } else { Fidelity::Fe }
    }

    pub(crate) fn figures(&self, values: &Values) -> Figures {
        let known = self.value_names().enumerate().filter_map(|(index, (name, dimension))| {
            Some(Figure { value: values.get(index)?.into(), name: name.into_owned(), dimension })
        });
        Figures(known.collect())
    }

    /// The inputs that a result shows: all of `spring`, and whatever else differs between designs.
    pub(crate) fn shown_inputs(&self, candidate: usize) -> impl Iterator<Item = Slot> {
        let several = self.candidates.len() > 1;
        let candidate = &self.candidates[candidate];
        (0..candidate.inputs.list.len()).map(Slot).filter(move |slot| {
            if *slot == candidate.materials.choice {
                return several || candidate.inputs.varies(*slot);
            }
            let inputs = &candidate.inputs;
            let differs =
                inputs.varied.contains(slot) || (inputs.is_tied(*slot) && inputs.varies(*slot));
            Some(*slot) != candidate.price && (inputs[*slot].in_spring || differs)
        })
    }

    pub(crate) fn input_cell(&self, design: &Design, slot: Slot) -> Cell {
        match self.candidates[design.candidate].inputs[slot].labels.get(design[slot] as usize) {
            Some(label) => label.as_str().into(),
            None => design[slot].into(),
        }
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
            let known = |(input, value): (&sprung_springs::design::Input, &f64)| {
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

    /// Whether a requirement, an objective or a derived quantity names the quantity.
    pub(crate) fn asks_for(&self, quantity: Quantity) -> bool {
        let required = self.requirements.iter().map(|requirement| &requirement.measure);
        required
            .chain(self.objectives.iter().map(|objective| &objective.measure))
            .chain(self.derived.iter().flat_map(|derived| &derived.arguments))
            .any(|measure| measure.is(quantity))
    }

    /// The derived quantity at this place in [`Values`], if it is one.
    pub(crate) fn derived_at(&self, place: usize) -> Option<&Derived> {
        self.derived
            .get(place.checked_sub(Values::point_index(self.points.len(), 0))?)
            .map(AsRef::as_ref)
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
        offered.extend(candidate.excitation.iter().flat_map(|own| own.quantities()));
        offered.extend(plastic::quantities(candidate.spring.as_ref(), candidate.preset.is_some()));
        let friction = candidate.spring.features().has_friction;
        let wears = !self.spectrum.is_empty() && offered.contains(&Life);
        let conditional = [
            (Damage, wears),
            (DamageSafety, wears),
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
            .chain(self.derived.iter().map(|own| (own.name.clone().into(), own.dimension())))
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
