//! Soundness limits: what would fail in service, whether or not the study thought to forbid it.

use super::Quantity;

/// A design drawn exactly on a limit is sound, whatever the rounding.
const ROUNDING: f64 = 1e-9;

/// A kind of fault.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Overstress,
    Temperature,
    Bore,
    Shaft,
    Travel,
    Instability,
    Resonance,
}

impl Limit {
    pub const ALL: [Self; 7] = [
        Self::Overstress,
        Self::Temperature,
        Self::Bore,
        Self::Shaft,
        Self::Travel,
        Self::Instability,
        Self::Resonance,
    ];

    /// As `allow` and `faults` call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Overstress => "overstress",
            Self::Temperature => "temperature",
            Self::Bore => "bore",
            Self::Shaft => "shaft",
            Self::Travel => "travel",
            Self::Instability => "instability",
            Self::Resonance => "resonance",
        }
    }

    /// The quantity on which a study's own limit replaces this one. It is a maximum for `travel_used`,
    /// and a minimum for the rest.
    pub fn quantity(self) -> Option<Quantity> {
        match self {
            Self::Overstress => Some(Quantity::StaticSafety),
            Self::Temperature => None,
            Self::Bore => Some(Quantity::BoreClearance),
            Self::Shaft => Some(Quantity::ShaftClearance),
            Self::Travel => Some(Quantity::TravelUsed),
            Self::Instability => Some(Quantity::BucklingSafety),
            Self::Resonance => Some(Quantity::HighestSafeSpeed),
        }
    }
}

/// A soundness limit that a design breaks.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Fault {
    /// The limit, by the name with which `allow` waives it.
    pub kind: &'static str,
    /// What would fail, and by how much.
    pub message: String,
}

impl Fault {
    /// Several faults in one cell of a table.
    #[doc(hidden)]
    pub fn in_cell(faults: &[Self]) -> String {
        let each: Vec<_> =
            faults.iter().map(|fault| [fault.kind, &fault.message].join(": ")).collect();
        each.join(" ")
    }
}

/// Words a broken limit, from the design's figure and the one that it passes. Most designs of a
/// search are never shown, so this is put off.
pub type Wording = fn(f64, f64) -> String;

#[derive(Debug, Clone, Copy)]
struct Finding {
    usage: f64,
    figures: [f64; 2],
    wording: Wording,
    part: &'static str,
}

/// How much of each limit a design uses, at its worst place. Above 1 the limit is broken.
#[derive(Debug, Clone, Default)]
pub struct Audit {
    /// Boxed, since every design of a search is moved several times with its audit.
    findings: Box<[Option<Finding>; Limit::ALL.len()]>,
    /// What opens the message of each finding from now on, in a spring of several parts.
    pub part: &'static str,
    /// The limits that could not be checked, each with the figure that is lacking.
    pub unchecked: Vec<(Limit, &'static str)>,
}

impl Audit {
    /// Holds a value against the most that is sound. Both are positive.
    pub(crate) fn at_most(&mut self, limit: Limit, value: f64, most: f64, wording: Wording) {
        self.record(limit, value / most, [value, most], wording);
    }

    /// As [`Audit::at_most`], where the usage is no plain ratio of the figures in the message.
    pub fn record(&mut self, limit: Limit, usage: f64, figures: [f64; 2], wording: Wording) {
        let usage = usage / (1.0 + ROUNDING);
        if usage > self.usage(limit) {
            self.findings[limit as usize] =
                Some(Finding { usage, figures, wording, part: self.part });
        }
    }

    pub fn lacks(&mut self, limit: Limit, figure: &'static str) {
        if !self.unchecked.contains(&(limit, figure)) {
            self.unchecked.push((limit, figure));
        }
    }

    /// Zero for a limit that does not apply.
    pub fn usage(&self, limit: Limit) -> f64 {
        self.findings[limit as usize].map_or(0.0, |finding| finding.usage)
    }

    /// Each limit that is broken, waived or not.
    pub fn broken(&self) -> impl Iterator<Item = (Limit, Fault)> {
        Limit::ALL.into_iter().filter_map(|limit| {
            let Finding { figures: [value, most], wording, part, .. } =
                self.findings[limit as usize].filter(|finding| finding.usage > 1.0)?;
            Some((
                limit,
                Fault { kind: limit.name(), message: [part, &wording(value, most)].concat() },
            ))
        })
    }
}
