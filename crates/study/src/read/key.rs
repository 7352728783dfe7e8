//! How a study key is declared. The reader and the JSON Schema both work from these tables.

use crate::input::Dimension;

/// One key of a block.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Key {
    pub name: &'static str,
    pub kind: Kind,
    pub meaning: &'static str,
}

impl Key {
    pub(crate) const fn new(name: &'static str, kind: Kind, meaning: &'static str) -> Self {
        Self { name, kind, meaning }
    }
}

/// What may stand under a key.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Kind {
    /// A number, or a variable: `{min, max}`, `{min, max, step}` or a list.
    Input(Dimension, Domain),
    /// A fixed number.
    Number(Dimension, Domain),
    /// One of these words.
    Word(&'static [&'static str]),
    /// Free text, or the name of a file.
    Text,
    /// One name or a list of them.
    Names,
    /// Yes or no.
    Flag,
    /// A block of keys.
    Block(&'static [Key]),
    /// A list of blocks.
    Blocks(&'static [Key]),
    /// Blocks under names of the user's choice.
    NamedBlocks(&'static [Key]),
    /// The `spring` block, whose keys depend on its type.
    Spring,
    /// A material's name or block, or a list of them.
    Material,
    /// Limits under the names of quantities and inputs.
    Requirements,
    /// Settings, and tolerances under the names of inputs.
    Tolerances,
}

/// The values that make sense for a number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Domain {
    Any,
    Positive,
    NotNegative,
    /// Both ends included.
    Between(f64, f64),
}

/// No spring has a figure this far from one in base units, and inside it no formula overflows.
const MAGNITUDE: f64 = 1e12;

impl Domain {
    /// Why the value lies outside, if it does.
    pub(crate) fn fault(self, value: f64) -> Option<String> {
        match self {
            Self::Positive if value <= 0.0 => Some("must be greater than zero".into()),
            Self::Positive if value < 1.0 / MAGNITUDE => Some("is too small".into()),
            Self::NotNegative if value < 0.0 => Some("cannot be negative".into()),
            Self::Between(low, high) if value < low || value > high => {
                Some(format!("must be between {low} and {high}"))
            }
            _ => (value.abs() > MAGNITUDE).then(|| "is too large".into()),
        }
    }

    /// The nearest value inside, apart from the open end of `Positive`.
    pub(crate) fn clamp(self, value: f64) -> f64 {
        match self {
            Self::Any => value,
            Self::Positive | Self::NotNegative => value.max(0.0),
            Self::Between(low, high) => value.clamp(low, high),
        }
    }
}
