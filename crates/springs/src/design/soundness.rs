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
    Forming,
}

impl Limit {
    pub const ALL: [Self; 8] = [
        Self::Overstress,
        Self::Temperature,
        Self::Bore,
        Self::Shaft,
        Self::Travel,
        Self::Instability,
        Self::Resonance,
        Self::Forming,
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
            Self::Forming => "forming",
        }
    }

    /// The quantity on which a study's own limit replaces this one. It is a maximum for `travel_used`,
    /// and a minimum for the rest.
    pub fn quantity(self) -> Option<Quantity> {
        match self {
            Self::Overstress => Some(Quantity::StaticSafety),
            Self::Temperature | Self::Forming => None,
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

impl Finding {
    fn fault(self, limit: Limit) -> (Limit, Fault) {
        let message = [self.part, &(self.wording)(self.figures[0], self.figures[1])].concat();
        (limit, Fault { kind: limit.name(), message })
    }
}

/// Some of the limits.
#[derive(Debug, Clone, Copy, Default)]
pub struct LimitSet(u16);

impl LimitSet {
    pub fn contains(self, limit: Limit) -> bool {
        self.0 >> limit as u16 & 1 == 1
    }
}

impl FromIterator<Limit> for LimitSet {
    fn from_iter<I: IntoIterator<Item = Limit>>(limits: I) -> Self {
        Self(limits.into_iter().fold(0, |set, limit| set | 1 << limit as u16))
    }
}

/// How much of each limit a design uses, at its worst place. Above 1 the limit is broken.
#[derive(Debug, Clone, Default)]
pub struct Audit {
    /// Boxed, since every design of a search is moved several times with its audit.
    findings: Box<[Option<Finding>; Limit::ALL.len()]>,
    /// The same where a requirement of the study replaces the limit.
    replaced: Vec<(Limit, Finding)>,
    /// The limits that a requirement replaces at the point that is being audited.
    pub covered: LimitSet,
    /// What opens the message of each finding from now on, in a spring of several parts.
    pub part: &'static str,
    /// The limits that could not be checked, each with the figure that is lacking.
    pub unchecked: Vec<(Limit, &'static str)>,
}

impl Audit {
    /// Holds a value against the most that is sound. Both are positive.
    pub fn at_most(&mut self, limit: Limit, value: f64, most: f64, wording: Wording) {
        self.record(limit, value / most, [value, most], wording);
    }

    /// As [`Audit::at_most`], where the usage is no plain ratio of the figures in the message.
    pub fn record(&mut self, limit: Limit, usage: f64, figures: [f64; 2], wording: Wording) {
        let usage = usage / (1.0 + ROUNDING);
        let finding = Finding { usage, figures, wording, part: self.part };
        if self.covered.contains(limit) {
            self.replaced.extend((usage > 1.0).then_some((limit, finding)));
        } else if usage > self.usage(limit) {
            self.findings[limit as usize] = Some(finding);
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

    /// Each limit that is broken, whether or not `allow` waives it.
    pub fn broken(&self) -> impl Iterator<Item = (Limit, Fault)> {
        Limit::ALL.into_iter().filter_map(|limit| {
            Some(self.findings[limit as usize].filter(|own| own.usage > 1.0)?.fault(limit))
        })
    }

    /// Each limit that is passed only where a requirement replaces it.
    pub fn passed_by_consent(&self) -> impl Iterator<Item = (Limit, Fault)> {
        Limit::ALL.into_iter().filter(|limit| self.usage(*limit) <= 1.0).filter_map(|limit| {
            let own = self.replaced.iter().filter(|own| own.0 == limit);
            Some(own.max_by(|a, b| a.1.usage.total_cmp(&b.1.usage))?.1.fault(limit))
        })
    }

    /// Takes the findings of `other` that are worse than its own. `part` opens their messages.
    pub fn worsen(&mut self, other: &Self, part: &'static str) {
        for limit in Limit::ALL {
            if other.usage(limit) > self.usage(limit) && self.usage(limit) <= 1.0 {
                self.findings[limit as usize] =
                    other.findings[limit as usize].map(|own| Finding { part, ..own });
            }
        }
    }

    /// Raises the usage of a limit that applies.
    pub fn raise(&mut self, limit: Limit, more: f64) {
        self.findings[limit as usize].iter_mut().for_each(|finding| finding.usage += more);
    }
}
