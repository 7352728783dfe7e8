//! Metal that yields: the first stroke of a spring, its set, and presetting.
//!
//! A type says which parts it is made of, and keeps its elastic [`Response`](super::Response). Strength limits and
//! fatigue lines were drawn for elastic stress, so they stay with that, at the same deflections.

mod delivered;
mod estimate;
mod remarks;
mod run;
mod series;
mod service;
mod shape;
mod yielded;

use Quantity::*;
use sprung_fe::Refinement;

use super::{Case, Model, Spring};
use crate::design::{Quantity, Values};

pub use estimate::{Softened, estimate, force_error};
pub use run::{Depth, MOST_STRAIN, Run, Yielding};
pub use service::weakest;
pub use shape::Shape;
pub use yielded::{Preset, Yielded};

/// A stroke there and back costs about as much as this many elastic evaluations, and a preset part
/// takes this many strokes.
const STROKE_EFFORT: [f64; 2] = [100.0, 30.0];
const PRESET_STROKES: f64 = 6.0;
/// A shell's `stress` is its greatest tension. Its von Mises stress is at most this many times that.
const VON_MISES_OVER_TENSION: f64 = 1.25;

/// The quantities that only a plastic solve gives of a type.
pub fn quantities(spring: &dyn Spring, has_preset: bool) -> Vec<Quantity> {
    use Quantity::*;
    let Some(yielding) = spring.yielding() else { return Vec::new() };
    let formed = (has_preset || yielding.is_standard()).then_some(FormedHeight);
    let residual = spring.quantities().contains(&StressIi).then_some(ResidualStressIi);
    [Set, ForcePreloadAfterSet, PlasticStrain].into_iter().chain(formed).chain(residual).collect()
}

/// The rough cost of a plastic evaluation, in the units of [`Spring::effort`].
pub fn effort(spring: &dyn Spring, has_preset: bool) -> f64 {
    let quantities = quantities(spring, has_preset);
    let strokes = if quantities.contains(&Quantity::FormedHeight) { PRESET_STROKES } else { 1.0 };
    let is_shell = !quantities.contains(&Quantity::ResidualStressIi);
    strokes * STROKE_EFFORT[usize::from(is_shell)] * spring.effort(Model::Fe(Refinement(0)))
}

/// The most von Mises stress that a spring with these elastic values may have, at `further` times
/// the deflection of its stresses.
fn greatest_stress(runs: &[Run], values: &Values, further: f64) -> f64 {
    let corners = [StressOm, StressI, StressIi, StressIii, StressIv].map(|own| values[own].abs());
    further
        * match runs[0].shape {
            Shape::Disc(_) if runs.len() == 1 => corners.into_iter().fold(0.0, f64::max),
            Shape::Ring(_) | Shape::Strip(_) => VON_MISES_OVER_TENSION * values[Stress],
            // The values show neither a mesh's compression, nor every disc of an unequal stack.
            _ => f64::INFINITY,
        }
}

/// Whether the stress that governs passes the tensile strength, which no yield strength does.
pub fn passes_tensile(runs: &[Run], case: Case, values: &Values) -> bool {
    let further = values.furthest()[0] / values.stressed()[0];
    let stress = values.known(Quantity::StressMean).unwrap_or(values[Quantity::Stress]);
    case.material
        .tensile_strength(runs[0].shape.thickness())
        .is_some_and(|strength| further * stress > strength)
}

/// Whether that stress passes yield. `None` if the material has no yield strength.
pub fn may_yield(runs: &[Run], case: Case, values: &Values, deflection: f64) -> Option<bool> {
    let stress = greatest_stress(runs, values, deflection / values.stressed()[0]);
    let limit = runs[0]
        .metal(case)
        .weakened_flow(runs[0].shape.thickness(), weakest(runs, case))?
        .elastic_limit();
    Some(deflection > 0.0 && (stress > limit || stress.is_nan()))
}
