//! Aligned columns that fit the screen.

use sprung_study::display::{Cell, Column, Role, Table};
use sprung_study::input::Units;
use unicode_width::UnicodeWidthStr;

use super::{BOLD, DIM, Screen, printable, wrap};
use crate::number::{self, exact, rounded};

const GAP: &str = "  ";
/// A column of prose is not squeezed below this.
const LEAST_PROSE: usize = 18;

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
            Role::Label | Role::Variable | Role::Fixed => {
                numbers.iter().map(|value| places(exact(*value))).max().unwrap_or(0)
            }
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

    fn width(&self) -> usize {
        self.header.iter().chain(&self.cells).map(|text| text.width()).max().unwrap_or(0)
    }
}

fn text(cell: &Cell) -> String {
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

impl Screen {
    pub fn table(&mut self, table: &Table) {
        self.grid(
            (0..table.columns.len()).map(|index| Strip::of(table, index, self.units)).collect(),
        );
    }

    /// Each row of a table as a list of names and values.
    pub fn records(&mut self, table: &Table) {
        for row in &table.rows {
            let given: Vec<_> =
                table.columns.iter().zip(row).filter(|(_, cell)| **cell != Cell::Empty).collect();
            let value = |(column, cell): &(&Column, &Cell)| match cell {
                Cell::Number(value) => {
                    number::with_unit(*value, column.dimension, self.units, rounded)
                }
                other => text(other),
            };
            self.grid(vec![
                Strip::left("", given.iter().map(|(column, _)| &column.name)),
                Strip::left("", given.iter().map(value)),
            ]);
        }
    }

    /// Columns that do not fit side by side go on below, each part led by the first column.
    pub fn grid(&mut self, strips: Vec<Strip>) {
        let Some((first, rest)) = strips.split_first() else { return };
        let room = self.width;
        let least = |strip: &Strip| {
            if strip.right { strip.width() } else { strip.width().min(LEAST_PROSE) }
        };
        let mut part = vec![first];
        for strip in rest {
            let used: usize = part
                .iter()
                .map(|strip| {
                    least(strip).max(if std::ptr::eq(*strip, first) { strip.width() } else { 0 })
                        + GAP.len()
                })
                .sum();
            if part.len() > 1 && used + least(strip) > room {
                self.side_by_side(&part);
                part.truncate(1);
            }
            part.push(strip);
        }
        self.side_by_side(&part);
    }

    fn side_by_side(&mut self, strips: &[&Strip]) {
        let mut widths: Vec<_> = strips.iter().map(|strip| strip.width()).collect();
        // The widest column of words gives way, and wraps.
        for _ in 0..strips.len() {
            let excess = (widths.iter().sum::<usize>() + GAP.len() * (widths.len() - 1))
                .saturating_sub(self.width);
            if let Some(widest) = (0..strips.len())
                .filter(|index| !strips[*index].right)
                .max_by_key(|index| widths[*index])
            {
                widths[widest] = widths[widest]
                    .saturating_sub(excess)
                    .max(widths[widest].min(LEAST_PROSE / 2))
                    .max(widths[widest] / 3)
                    .max(1);
            }
        }
        self.gap();
        let depth = strips.iter().map(|strip| strip.header.len()).max().unwrap_or(0);
        for level in 0..depth {
            let cell = |strip: &&Strip| {
                (level + strip.header.len())
                    .checked_sub(depth)
                    .map_or("", |index| &strip.header[index])
                    .to_string()
            };
            let cells: Vec<_> = strips.iter().map(cell).collect();
            if cells.iter().any(|cell| !cell.is_empty()) {
                self.row(
                    strips,
                    &widths,
                    &cells,
                    if depth > 1 && level + 1 == depth { DIM } else { BOLD },
                );
            }
        }
        for index in 0..strips[0].cells.len() {
            self.row(
                strips,
                &widths,
                &strips.iter().map(|strip| strip.cells[index].clone()).collect::<Vec<_>>(),
                "",
            );
        }
    }

    fn row(&mut self, strips: &[&Strip], widths: &[usize], cells: &[String], style: &str) {
        let lines = |(cell, width): (&String, &usize)| {
            if cell.width() > *width { wrap(cell, *width) } else { vec![cell.clone()] }
        };
        let wrapped: Vec<_> = cells.iter().zip(widths).map(lines).collect();
        for line in 0..wrapped.iter().map(Vec::len).max().unwrap_or(0) {
            let padded = |((lines, width), strip): ((&Vec<String>, &usize), &&Strip)| {
                let text = lines.get(line).map_or("", String::as_str);
                let padding = " ".repeat(width.saturating_sub(text.width()));
                if strip.right { padding + text } else { format!("{text}{padding}") }
            };
            self.line(
                &wrapped.iter().zip(widths).zip(strips).map(padded).collect::<Vec<_>>().join(GAP),
                style,
            );
        }
    }
}
