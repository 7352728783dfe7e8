//! Aligned columns that fit the screen.

use sprung_export::text::number::{self, rounded};
use sprung_export::text::strip::text;
use sprung_export::text::{Strip, wrap};
use sprung_study::internal::{Cell, Column, Table};
use unicode_width::UnicodeWidthStr;

use super::screen::{BOLD, DIM, Screen};

const GAP: &str = "  ";
/// A column of prose is not squeezed below this.
const LEAST_PROSE: usize = 18;

/// The header of a column, and the side to which its cells keep.
pub(super) enum Header<'a> {
    Left(&'a str),
    Right(&'a str),
}

impl Screen {
    /// A table of text, given row by row.
    pub(super) fn rows<const N: usize>(
        &mut self,
        headers: [Header; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let rows: Vec<_> = rows.into_iter().collect();
        let strip = |(index, header): (usize, &Header)| {
            let cells = rows.iter().map(|row| &row[index]);
            match header {
                Header::Left(header) => Strip::left(header, cells),
                Header::Right(header) => Strip::right(header, cells),
            }
        };
        self.grid(headers.iter().enumerate().map(strip).collect());
    }

    pub fn table(&mut self, table: &Table) {
        self.grid(
            (0..table.columns.len()).map(|index| Strip::of(table, index, self.units)).collect(),
        );
    }

    /// Each row of a table as a list of names and values.
    pub fn records(&mut self, table: &Table) {
        for row in &table.rows {
            let given = table.columns.iter().zip(row).filter(|(_, cell)| **cell != Cell::Empty);
            let units = self.units;
            let value = |column: &Column, cell: &Cell| match cell {
                Cell::Number(value) => number::with_unit(*value, column.dimension, units, rounded),
                other => text(other),
            };
            let lines = given.map(|(column, cell)| [column.name.clone(), value(column, cell)]);
            self.rows([Header::Left(""), Header::Left("")], lines);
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
            let others: usize = part[1..].iter().map(|strip| least(strip)).sum();
            let used = first.width() + others + GAP.len() * part.len();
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
        // While the table is too wide, its widest column of words is narrowed, and will wrap.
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
