//! What a reader should know beside the numbers.

use super::{Fault, Quantity};
use crate::table::Table;

/// How much a remark matters, least first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// Worth knowing, and no reason to pass the design over.
    Note,
    /// It goes against handbook advice, or its numbers are in doubt.
    Caution,
    /// It would fail in service.
    Fault,
}

impl Grade {
    /// As files and the screen call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Caution => "caution",
            Self::Fault => "fault",
        }
    }
}

/// Remarks on one design.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Notes {
    /// Remarks of every grade. Each is a caution, unless it stands in `faults` or `minor` too.
    pub warnings: Vec<String>,
    /// The soundness limits that it breaks, and that the study does not waive.
    pub faults: Vec<Fault>,
    /// The warnings that are only notes.
    pub minor: Vec<String>,
    /// What the model takes for granted.
    pub assumptions: Vec<String>,
    /// Quantities that rest on unconfirmed data, each with the data in question.
    pub estimates: Vec<(&'static str, String)>,
    /// Detail that belongs to the type, such as a surge order or a damper's loop.
    pub tables: Vec<Table>,
    /// For a free disc, the standard size that resembles it, if one does.
    pub nearest_standard: Option<Option<&'static str>>,
}

impl Notes {
    /// Adds a warning of the lowest grade.
    pub fn note(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.minor.push(text.clone());
        self.warnings.push(text);
    }

    /// Adds the warnings of `other` that are not here yet, at their own grade.
    pub fn adopt(&mut self, other: &Self) {
        for text in &other.warnings {
            if !self.warnings.contains(text) {
                self.warnings.push(text.clone());
            }
        }
        self.minor.extend_from_slice(&other.minor);
    }

    /// The warnings of one grade.
    pub fn of_grade(&self, grade: Grade) -> impl Iterator<Item = &String> {
        self.warnings.iter().filter(move |text| self.grade_of(text) == grade)
    }

    /// The grade of the worst remark, if there is any.
    pub fn grade(&self) -> Option<Grade> {
        self.warnings.iter().map(|text| self.grade_of(text)).max()
    }

    fn grade_of(&self, text: &String) -> Grade {
        if self.faults.iter().any(|fault| fault.message == *text) {
            Grade::Fault
        } else if self.minor.contains(text) {
            Grade::Note
        } else {
            Grade::Caution
        }
    }

    /// Labels quantities as estimates.
    pub fn estimate(&mut self, quantities: &[Quantity], reason: &str) {
        for quantity in quantities {
            match self.estimates.iter_mut().find(|(name, _)| *name == quantity.name()) {
                Some((_, reasons)) => *reasons = format!("{reasons}; {reason}"),
                None => self.estimates.push((quantity.name(), reason.into())),
            }
        }
    }
}
