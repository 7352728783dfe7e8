//! What a user says of a table's columns, so that the file need not be edited.

use crate::parse::fold;

/// The column, the unit or both that a user names for one key.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Named {
    /// The wanted column's own name.
    pub key: String,
    /// A header, a column's number counted from 1, or `none` to read no column.
    pub column: Option<String>,
    /// The unit of its numbers.
    pub unit: Option<String>,
}

impl Named {
    pub(super) fn is_left_out(&self) -> bool {
        self.column.as_deref().is_some_and(|column| fold(column) == "none")
    }

    pub(super) fn position(&self) -> Option<usize> {
        self.column.as_deref()?.parse::<usize>().ok()?.checked_sub(1)
    }
}

/// How a table is to be read, beyond what it says itself.
#[derive(Debug, Clone, Copy, Default)]
pub struct Guide<'a> {
    /// What the user has named.
    pub named: &'a [Named],
    /// Whether names come from options, and not from a study's `columns`.
    pub by_options: bool,
    /// Whether to take only headers that are a known name as they stand, and to interpret nothing.
    pub exact_headers: bool,
}

impl Guide<'_> {
    pub(super) fn of(&self, key: &str) -> Option<&Named> {
        self.named.iter().rfind(|named| named.key == key)
    }

    /// What to type to name the column for `key`.
    pub fn naming(&self, key: &str, column: &str) -> String {
        match self.by_options {
            true => format!("`--column \"{key}={column}\"`"),
            false => format!("`columns: {{{key}: \"{column}\"}}` in the study"),
        }
    }

    /// What to type to state the unit of `key`.
    pub fn stating(&self, key: &str, unit: &str) -> String {
        match self.by_options {
            true => format!("`--unit {key}={unit}`"),
            false => format!("`columns: {{{key}: {{unit: {unit}}}}}` in the study"),
        }
    }
}
