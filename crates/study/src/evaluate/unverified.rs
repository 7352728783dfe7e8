//! Why a row is not verified.

use sprung_analytic::advice::Concern;
use sprung_input::units::{Dimension, Units};
use sprung_springs::design::{
    Design, Grade, Limit, Locator, Notes, Quantity, Remark, Requirement, Topic,
};
use sprung_springs::springs::Case;

use super::assessment::Assessment;
use super::quantities;
use super::verdicts::Judged;
use crate::study::{Fidelity, Study};

/// The fatigue data are from tests at room temperature. They are trusted up to this, which no source backs.
const WARMEST_FATIGUE: f64 = 80.0;

/// One reason why a design is not verified.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Unverified {
    /// The name of a soundness limit that it breaks, or `requirement`, `model_error`, `unchecked`,
    /// `fatigue_scope`, `damage`, `motion`, `maker_formula` or `fidelity`.
    pub kind: &'static str,
    /// The reason, with its figures.
    pub message: String,
}

/// The kind of reason that a remark is, and whether a search would rather have another row.
fn reason(remark: &Remark) -> Option<(&'static str, bool)> {
    Some(match remark.topic {
        Topic::Limit(limit) if remark.grade == Grade::Fault => (limit.name(), true),
        // Waived or not, there is then no part to which the figures belong.
        Topic::Limit(Limit::Forming) | Topic::MayCrack => (Limit::Forming.name(), false),
        Topic::MissedAsDelivered | Topic::AssemblyMisses => ("requirement", true),
        Topic::ThinMargin | Topic::TightTolerance | Topic::ThinYield => ("model_error", true),
        Topic::Unchecked(_) => ("unchecked", false),
        Topic::FatigueScope => ("fatigue_scope", false),
        Topic::Spent => ("damage", false),
        // Waived or not, the furthest point of the motion is then not known.
        Topic::Overrun | Topic::SweepOverrun | Topic::PeakMissed => ("motion", false),
        Topic::MakerDisagrees => ("maker_formula", false),
        _ => return None,
    })
}

impl Assessment {
    /// Every reason why the design is not verified. There are none if it is.
    pub fn unverified(&self) -> Vec<Unverified> {
        let entry = |kind, message: &str| Unverified { kind, message: message.into() };
        let remarks =
            self.notes.remarks().iter().filter_map(|own| Some(entry(reason(own)?.0, &own.text)));
        let missed = self.verdicts.iter().filter(|own| !own.met).map(|own| {
            entry(
                "requirement",
                &format!(
                    "The requirement on `{}` is missed by {:.1}%.",
                    own.name,
                    -100.0 * own.margin
                ),
            )
        });
        let unmeasured = match self.fidelity {
            Fidelity::Formula => Some(entry(
                "fidelity",
                "It is worked out by formula alone, and not by finite elements.",
            )),
            _ => (!self.is_measured).then(|| {
                entry(
                    "model_error",
                    "The error of its mesh is not known; `sprung check` measures it.",
                )
            }),
        };
        missed.chain(remarks).chain(unmeasured).collect()
    }

    /// Whether FE shows the part as ordered to be sound, and inside every limit by more than the error
    /// of the model. Only the rows of a search and of a comparison are put to that test.
    pub fn is_verified(&self) -> bool {
        self.unverified().is_empty()
    }

    /// Whether it is verified as far as the choice of a design can make it so.
    pub(crate) fn holds(&self) -> bool {
        let is_refuted = self.notes.remarks().iter().filter_map(reason).any(|(_, refutes)| refutes);
        self.is_feasible() && self.is_measured && !is_refuted
    }
}

/// Says where a life that the study asks for lies outside the built-in fatigue data.
pub(super) fn fatigue_scope(case: Case, notes: &mut Notes) {
    let material = case.material.material;
    if !case.asks_for_life() {
        return;
    }
    for remark in notes.remarks().to_vec() {
        if matches!(remark.topic, Topic::ThickWire | Topic::Handbook(Concern::ThickForLines)) {
            notes.remarks_mut().retain(|own| *own != remark);
            notes.extend([Remark { topic: Topic::FatigueScope, ..remark }]);
        }
    }
    if material.lines.is_none() && case.material.celsius > WARMEST_FATIGUE {
        notes.caution_on(Topic::FatigueScope, "heat", format!("The fatigue data are for room temperature, and say nothing of a life at {:.0} C. Give the material its own `fatigue` lines.", case.material.celsius));
    }
}

/// Says where FE and the makers' formula differ on a required force or rate by more than its margin.
pub(super) fn maker_formula(study: &Study, design: &Design, judged: &Judged, notes: &mut Notes) {
    let Some(model) = study.candidates[design.candidate].spring.quoted() else { return };
    let quoted = quantities::evaluate(study, design, model).ok();
    let applying = study
        .requirements
        .iter()
        .filter(|own| matches!(own.measure.locators[design.candidate], Some(Locator::Value(_))));
    for requirement in applying {
        let Requirement { measure, limits, .. } = requirement;
        let (Some(fe), Some(standing)) =
            (measure.of(design, &judged.values), judged.standing(design, requirement))
        else {
            continue;
        };
        // Under a given force, the same doubt shows in the travel.
        let is_of_stiffness =
            matches!(measure.dimension, Dimension::Force | Dimension::Rate | Dimension::Length)
                && !measure.is(Quantity::EqualCoilHeight);
        let (name, unit) = (&measure.name, measure.dimension.unit(Units::Metric).symbol);
        let text = match quoted.as_ref().map(|values| measure.of(design, values)) {
            _ if !is_of_stiffness || !standing.met => continue,
            Some(Some(quoted))
                if (quoted - fe).abs() > limits.room(standing.value).max(1e-9 * fe.abs()) =>
            {
                format!(
                    "`{name}` is {fe:.2} {unit} by FE and {quoted:.2} {unit} by the makers' formula, which is more than its margin apart. No test says which is nearer: test a sample, or widen the limit."
                )
            }
            None => format!(
                "By the makers' formula the spring cannot reach its working points, so `{name}` rests on FE alone: test a sample."
            ),
            _ => continue,
        };
        notes.caution_on(Topic::MakerDisagrees, name, text);
    }
}
