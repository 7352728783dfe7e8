//! A column of a table as text.

use sprung_study::internal::{Cell, Column, Role, Table};
use sprung_study::units::Units;
use unicode_width::UnicodeWidthStr;

use super::number::{self, exact, rounded};
use super::prose::{printable, wrap};

/// One column of text.
pub struct Strip {
    /// Lines above the cells.
    pub header: Vec<String>,
    pub cells: Vec<String>,
    pub right: bool,
}

impl Strip {
    pub fn left(header: &str, cells: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let header = if header.is_empty() { Vec::new() } else { vec![printable(header)] };
        Self {
            header,
            cells: cells.into_iter().map(|cell| printable(&cell.into())).collect(),
            right: false,
        }
    }

    pub fn right(header: &str, cells: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { right: true, ..Self::left(header, cells) }
    }

    /// A table's column, headed by its name over its unit, with its decimal points in line.
    pub fn of(table: &Table, index: usize, units: Units) -> Self {
        let column = &table.columns[index];
        let shown = |value: f64| number::shown(value, column.dimension, units);
        let numbers: Vec<_> = table
            .rows
            .iter()
            .filter_map(|row| row[index].number())
            .map(|value| shown(value).0)
            .collect();
        let places = |text: String| text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let decimals = match column.role {
            // Inputs keep every digit.
            Role::Label | Role::Variable | Role::Fixed => {
                numbers.iter().map(|value| places(exact(*value))).max().unwrap_or(0)
            }
            // Results get four digits at the median size, and at most six at the greatest.
            _ => {
                let most =
                    number::decimals(numbers.iter().fold(0.0, |most, value| value.abs().max(most)))
                        + 2;
                let typical =
                    numbers.iter().map(|value| places(rounded(*value))).max().unwrap_or(0);
                let mut sizes: Vec<_> = numbers.iter().map(|value| value.abs()).collect();
                sizes.sort_by(f64::total_cmp);
                typical.min(most).min(
                    sizes
                        .get(sizes.len() / 2)
                        .filter(|size| **size > 0.0)
                        .map_or(most, |size| number::decimals(*size)),
                )
            }
        };
        let cell = |row: &Vec<Cell>| match &row[index] {
            Cell::Number(value) => format!("{:.decimals$}", shown(*value).0),
            other => text(other),
        };
        let mut strip = Self::left("", table.rows.iter().map(cell));
        strip.right = !numbers.is_empty();
        strip.header = header(column, if strip.right { shown(0.0).1 } else { "" }, strip.width());
        strip
    }

    pub fn width(&self) -> usize {
        self.header.iter().chain(&self.cells).map(|text| text.width()).max().unwrap_or(0)
    }
}

pub fn text(cell: &Cell) -> String {
    match cell {
        Cell::Number(value) => rounded(*value),
        Cell::Text(text) => text.clone(),
        Cell::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
        Cell::Empty => String::new(),
    }
}

/// A long name is stacked word over word, so that it does not widen a column of short numbers.
fn header(column: &Column, unit: &str, cells: usize) -> Vec<String> {
    let name = printable(&column.name).replace('_', " ").replace('.', ". ");
    let longest = name.split(' ').map(UnicodeWidthStr::width).max().unwrap_or(0);
    let mut lines = wrap(&name, cells.max(longest).max(1));
    lines.push(unit.into());
    lines
}
