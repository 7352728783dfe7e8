//! Everything that is said of one design: its inputs, quantities, verdicts and notes.

use sprung_springs::design::{Design, Fault, Notes, Values};
use sprung_springs::springs::Extent;
use sprung_springs::table::Figures;

use super::delivery::Delivery;
use super::scatter::Band;
use super::verdict::Verdict;
use super::verdicts::Judged;
use crate::study::Fidelity;

/// One design, evaluated and judged. Numbers are in the base units.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Assessment {
    /// The design itself.
    pub design: Design,
    /// The model that the quantities come from.
    pub fidelity: Fidelity,
    /// The standing against each requirement.
    pub verdicts: Vec<Verdict>,
    #[doc(hidden)]
    pub candidate: Option<String>,
    #[doc(hidden)]
    pub spring_type: &'static str,
    #[doc(hidden)]
    pub title: &'static str,
    #[doc(hidden)]
    pub material: String,
    #[doc(hidden)]
    pub inputs: Figures,
    #[doc(hidden)]
    pub quantities: Figures,
    /// Present beside FE values; empty where the formula cannot reach the working point.
    #[doc(hidden)]
    pub formula: Option<Figures>,
    #[doc(hidden)]
    pub notes: Notes,
    /// The scatter of each quantity, if the study has tolerances.
    #[doc(hidden)]
    pub scatter: Vec<Band>,
    /// The part as it is ordered, if FE can let its metal yield.
    #[doc(hidden)]
    pub delivery: Option<Delivery>,
    /// Its forces, rates and lengths, where presetting moves them.
    #[doc(hidden)]
    pub delivered: Figures,
    pub(crate) values: Values,
    /// As it was judged, before any quantity was added for the reader.
    pub(crate) judged: Judged,
    pub(super) extent: Extent,
    /// Whether the error of its mesh is known, or of no account.
    pub(super) is_measured: bool,
    /// Of the FE force and rate, as a share, once that is measured.
    #[doc(hidden)]
    pub mesh_error: Option<f64>,
}

impl Assessment {
    /// A numeric input by name, such as `thickness`.
    pub fn input(&self, name: &str) -> Option<f64> {
        self.inputs.number(name)
    }

    /// A quantity by name, such as `rate`.
    pub fn quantity(&self, name: &str) -> Option<f64> {
        self.quantities.number(name)
    }

    /// The formula's value of a quantity, where the quantities are from FE.
    pub fn formula(&self, name: &str) -> Option<f64> {
        self.formula.as_ref()?.number(name)
    }

    /// The soundness limits that the design breaks, and that the study does not waive.
    pub fn faults(&self) -> &[Fault] {
        self.notes.faults()
    }

    /// Handbook advice that the design goes against, limits of the model that it passes, and the
    /// message of each soundness limit that it breaks.
    pub fn warnings(&self) -> &[String] {
        self.notes.warnings()
    }

    /// Whether the design is stable and meets every requirement.
    pub fn is_feasible(&self) -> bool {
        self.judged.stable && self.verdicts.iter().all(|verdict| verdict.met)
    }
}
