//! CSV tables as spreadsheets, test machines and people write them.

mod cells;
mod guide;
mod header;
mod heading;
mod layout;
mod place;
mod rows;
mod units;
mod wording;

use std::path::Path;

pub use guide::{Guide, Named};
pub use units::Shaft;

use super::problem::quoted;
use super::text::{plain, too_large};
use super::{InputError, Problem, read_text};
use crate::units::{Dimension, Units};

/// The largest CSV file that is read.
pub const LIMIT_BYTES: u64 = 64 << 20;
const LINE_LIMIT_BYTES: usize = 64 << 10;
/// Most headers that a message lists.
const MOST_LISTED: usize = 30;

/// A column to look for in a table.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Column<'a> {
    name: &'a str,
    synonyms: &'a [&'a str],
    phrases: &'a [&'a str],
    symbols: &'a [&'a str],
    checked: bool,
    /// `None` for text.
    dimension: Option<Dimension>,
    required: bool,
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

    /// Has every header that could mean this column agree with the likeliest, unless one is its own name.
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
/// # Ok::<(), sprung_study::InputError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    columns: Vec<(String, Cells)>,
    lines: Vec<usize>,
    unmatched: Vec<String>,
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
enum Cells {
    Numbers(Vec<Option<f64>>),
    Text(Vec<String>),
}

impl Table {
    /// Reads the wanted columns from a file.
    pub fn read(path: &Path, columns: &[Column]) -> Result<Self, InputError> {
        Self::parse_plain(
            &path.display().to_string(),
            &read_text(path, LIMIT_BYTES)?,
            columns,
            Guide::default(),
        )
    }

    /// Reads the wanted columns from text. `file` is the name that problems carry.
    pub fn parse(file: &str, text: &str, columns: &[Column]) -> Result<Self, InputError> {
        Self::parse_guided(file, text, columns, Guide::default())
    }

    /// As [`Table::parse`], with what the user says of the columns.
    pub fn parse_guided(
        file: &str,
        text: &str,
        columns: &[Column],
        guide: Guide,
    ) -> Result<Self, InputError> {
        if text.len() as u64 > LIMIT_BYTES {
            return Err(Problem::refused(file, too_large(LIMIT_BYTES)).into());
        }
        Self::parse_plain(file, &plain(text), columns, guide)
    }

    fn parse_plain(
        file: &str,
        text: &str,
        columns: &[Column],
        guide: Guide,
    ) -> Result<Self, InputError> {
        if let Some(index) = text.lines().position(|line| line.len() > LINE_LIMIT_BYTES) {
            let problem = Problem::new(file, "the line is longer than the limit of 64 KiB");
            return Err(problem.line(index + 1).suggest("put each point on its own line").into());
        }
        let layout = layout::find(file, text, columns, guide)?;
        let table = cells::read(file, text, &layout)?;
        let is_numbered = guide.named.iter().any(|named| named.position().is_some());
        if layout.headerless && !is_numbered && !table.order_is_evident() {
            return Err(layout::no_header(file, columns, guide).line(table.lines[0]).into());
        }
        Ok(table)
    }

    /// Without a header, only a column that alone rises throughout is surely the time or angle.
    fn order_is_evident(&self) -> bool {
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
