//! The columns that were read from a CSV file, and where they were found.

use crate::parse::Problem;
use crate::parse::problem::quoted;
use crate::units::{Dimension, Units};

/// Most headers that a message lists.
const MOST_LISTED: usize = 30;

/// The wanted columns of a CSV file, in base units. It has at least one row.
///
/// ```
/// use sprung_input::parse::{Column, Table};
/// use sprung_input::units::Dimension;
///
/// let columns = [Column::number("force", Dimension::Force).synonyms(&["load"])];
/// let table = Table::parse("test.csv", "Test 7\nTime;Load (kN)\n1;0,5\n2;1,25\n", &columns)?;
/// assert_eq!(table.numbers("force"), Some(vec![500.0, 1250.0]));
/// assert_eq!(table.lines(), [3, 4]);
/// # Ok::<(), sprung_input::InputError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    pub(super) columns: Vec<(String, Cells)>,
    pub(super) lines: Vec<usize>,
    /// In the order of their lines.
    pub(super) faults: Vec<Problem>,
    pub(super) unmatched: Vec<String>,
    pub used: Vec<Used>,
    pub header_line: usize,
    /// The line and the text of each row above a header.
    pub titles: Vec<(usize, String)>,
}

/// Where a column was found.
#[derive(Debug, Clone, PartialEq)]
pub struct Used {
    pub key: String,
    pub position: usize,
    pub header: String,
    /// As stated, if it is.
    pub unit: Option<String>,
    /// `None` for text.
    pub dimension: Option<Dimension>,
}

/// Headers in backticks, as many as a message has room for.
pub fn listed<'a>(headers: impl IntoIterator<Item = &'a String>) -> String {
    let mut headers = headers.into_iter().map(|header| quoted(&header.replace('\n', " ")));
    let shown = headers.by_ref().take(MOST_LISTED).collect::<Vec<_>>().join(", ");
    match headers.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Cells {
    Numbers(Vec<Option<f64>>),
    Text(Vec<String>),
}

impl Table {
    /// Whether a table with no header is surely in the order asked for: its first column, the time
    /// or angle, must be the only one that rises throughout.
    pub(super) fn order_is_evident(&self) -> bool {
        let rises = |(_, cells): &(String, Cells)| match cells {
            Cells::Numbers(numbers) => numbers.is_sorted_by(|a, b| a < b),
            Cells::Text(_) => false,
        };
        match &self.columns[..] {
            [] | [_] => true,
            [first, others @ ..] => rises(first) && !others.iter().any(rises),
        }
    }

    fn cells(&self, name: &str) -> Option<&Cells> {
        self.columns.iter().find(|(own, _)| own == name).map(|(_, cells)| cells)
    }

    /// A whole column of numbers. `None` only if it is optional, and absent or with empty cells.
    pub fn numbers(&self, name: &str) -> Option<Vec<f64>> {
        let Cells::Numbers(numbers) = self.cells(name)? else { return None };
        numbers.iter().copied().collect()
    }

    /// One number, by its row counted from 0. `None` if the column is absent or the cell empty.
    pub fn number(&self, name: &str, row: usize) -> Option<f64> {
        let Cells::Numbers(numbers) = self.cells(name)? else { return None };
        *numbers.get(row)?
    }

    /// A column of text. `None` if it is absent.
    pub fn text(&self, name: &str) -> Option<&[String]> {
        let Cells::Text(text) = self.cells(name)? else { return None };
        Some(text)
    }

    /// The line of the file on which each row stands.
    pub fn lines(&self) -> &[usize] {
        &self.lines
    }

    /// What is wrong with the row on a line, in a table of [`Table::parse_cases`].
    pub fn faults(&self, line: usize) -> &[Problem] {
        let before = |line| self.faults.partition_point(|own| own.line < Some(line));
        &self.faults[before(line)..before(line + 1)]
    }

    pub fn used(&self, key: &str) -> Option<&Used> {
        self.used.iter().find(|used| used.key == key)
    }

    /// One line that gives the columns that were used, with their units, and those that were ignored.
    pub fn account(&self, file: &str) -> String {
        let column = |Used { key, header, unit, dimension, .. }: &Used| {
            let base = dimension.map_or("", |dimension| dimension.unit(Units::Metric).symbol);
            let unit = match unit {
                Some(unit) => format!(" ({unit})"),
                None if base.is_empty() => String::new(),
                None => format!(" ({base}, assumed)"),
            };
            format!("{key}{unit} from {}", listed([header]))
        };
        let used: Vec<_> = self.used.iter().map(column).collect();
        let ignored =
            if self.unmatched.is_empty() { "none".into() } else { listed(&self.unmatched) };
        format!("Read {file}: {}. Columns ignored: {ignored}.", used.join(", "))
    }

    /// The headers of the columns that were not read, as typed.
    pub fn unmatched(&self) -> &[String] {
        &self.unmatched
    }
}
