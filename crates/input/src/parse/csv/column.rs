//! A column that a reader asks for, and the headers that may mean it.

use crate::units::Dimension;

/// A column to look for in a table.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Column<'a> {
    pub(super) name: &'a str,
    pub(super) synonyms: &'a [&'a str],
    pub(super) phrases: &'a [&'a str],
    pub(super) symbols: &'a [&'a str],
    pub(super) checked: bool,
    /// `None` for text.
    pub(super) dimension: Option<Dimension>,
    pub(super) required: bool,
}

impl<'a> Column<'a> {
    /// A required column of quantities.
    pub const fn number(name: &'a str, dimension: Dimension) -> Self {
        Self { dimension: Some(dimension), ..Self::text(name) }
    }

    /// A required column of text.
    pub const fn text(name: &'a str) -> Self {
        let none = &[];
        Self {
            name,
            synonyms: none,
            phrases: none,
            symbols: none,
            checked: false,
            dimension: None,
            required: true,
        }
    }

    /// Other headers that mean this column. A header with the column's own name wins over them.
    #[must_use]
    pub const fn synonyms(self, synonyms: &'a [&'a str]) -> Self {
        Self { synonyms, ..self }
    }

    /// Looser wordings, for a file that has neither name nor synonym. An earlier one wins.
    #[must_use]
    pub const fn phrases(self, phrases: &'a [&'a str]) -> Self {
        Self { phrases, ..self }
    }

    /// As [`Column::phrases`], but only in this letter case, which tells `D` from `d`.
    #[must_use]
    pub const fn symbols(self, symbols: &'a [&'a str]) -> Self {
        Self { symbols, ..self }
    }

    /// Requires all columns whose headers match to hold the same values, unless one has this very name.
    #[must_use]
    pub const fn checked(self) -> Self {
        Self { checked: true, ..self }
    }

    /// The name by which it is asked for.
    pub const fn name(&self) -> &'a str {
        self.name
    }

    /// Lets the column be absent, or have empty cells.
    #[must_use]
    pub const fn optional(self) -> Self {
        Self { required: false, ..self }
    }
}
