//! Tables as CSV.

use std::io::Write;

use crate::figure::{Cell, Column, Table};
use crate::input::{Unit, Units};

/// How a CSV file is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct CsvStyle {
    /// The units of its numbers.
    pub units: Units,
    /// Semicolons and decimal commas, for spreadsheets that expect them.
    pub semicolons: bool,
}

/// Writes rows under fixed columns.
pub(crate) struct CsvWriter<W: Write> {
    writer: csv::Writer<W>,
    units: Vec<Unit>,
    decimal_comma: bool,
    buffer: ryu::Buffer,
}

impl<W: Write> CsvWriter<W> {
    pub(crate) fn new(output: W, columns: &[Column], style: CsvStyle) -> Self {
        let writer = csv::WriterBuilder::new()
            .delimiter(if style.semicolons { b';' } else { b',' })
            .from_writer(output);
        let units = columns.iter().map(|column| column.dimension.unit(style.units)).collect();
        Self { writer, units, decimal_comma: style.semicolons, buffer: ryu::Buffer::new() }
    }

    pub(crate) fn header(&mut self, columns: &[Column], units: Units) -> csv::Result<()> {
        self.writer
            .write_record(columns.iter().map(|column| inert(&column.header(units)).into_owned()))
    }

    /// Numbers keep every digit, so they are the same as in JSON.
    pub(crate) fn row<C: std::borrow::Borrow<Cell>>(
        &mut self,
        cells: impl IntoIterator<Item = C>,
    ) -> csv::Result<()> {
        for (cell, unit) in cells.into_iter().zip(&self.units) {
            match cell.borrow() {
                Cell::Number(value) => {
                    let digits = self.buffer.format_finite(unit.from_base(*value));
                    let digits = digits.strip_suffix(".0").unwrap_or(digits);
                    match self.decimal_comma {
                        true => self.writer.write_field(digits.replace('.', ",")),
                        false => self.writer.write_field(digits),
                    }
                }
                Cell::Text(text) => self.writer.write_field(inert(text).as_ref()),
                Cell::Flag(flag) => self.writer.write_field(if *flag { "true" } else { "false" }),
                Cell::Empty => self.writer.write_field(""),
            }?;
        }
        self.writer.write_record(None::<&[u8]>)
    }

    pub(crate) fn finish(self) -> std::io::Result<W> {
        self.writer.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

/// A spreadsheet runs a cell that opens like a formula; an apostrophe keeps it text.
fn inert(text: &str) -> std::borrow::Cow<'_, str> {
    if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

impl Table {
    /// The table as a CSV file.
    pub fn to_csv(&self, style: CsvStyle) -> Vec<u8> {
        let mut writer = CsvWriter::new(Vec::new(), &self.columns, style);
        let written = writer
            .header(&self.columns, style.units)
            .and_then(|()| self.rows.iter().try_for_each(|row| writer.row(row)));
        written
            .ok()
            .and_then(|()| writer.finish().ok())
            .expect("every row has one cell for each column, and memory takes any write")
    }
}
