//! Tables as CSV.

use std::borrow::Borrow;
use std::ops::Range;

use sprung_input::units::{Unit, Units};

use super::{Cell, Column, Table};

/// Excel takes a CSV file for UTF-8 only after this. A file of plain ASCII goes without, for scripts' sake.
pub const UTF8_MARK: &str = "\u{feff}";

/// How a CSV file is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct CsvStyle {
    /// The units of its numbers.
    pub units: Units,
    /// Semicolons and decimal commas, for spreadsheets that expect them.
    pub semicolons: bool,
}

/// Writes rows under fixed columns, into memory. Most of a formula sweep's time is spent here.
pub struct CsvWriter {
    bytes: Vec<u8>,
    lanes: Vec<Lane>,
    style: CsvStyle,
}

/// What the writer knows of one column.
struct Lane {
    unit: Unit,
    /// Its last number, which the next row often repeats.
    last: f64,
    /// Where the digits of that number stand.
    digits: Range<usize>,
}

impl CsvWriter {
    pub fn new(columns: &[Column], style: CsvStyle) -> Self {
        let lane = |column: &Column| Lane {
            unit: column.dimension.unit(style.units),
            last: f64::NAN,
            digits: 0..0,
        };
        Self { bytes: Vec::new(), lanes: columns.iter().map(lane).collect(), style }
    }

    pub fn header(&mut self, columns: &[Column]) {
        let units = self.style.units;
        self.row(columns.iter().map(|column| Cell::Text(column.header(units))));
    }

    /// Numbers keep every digit, so they are the same as in JSON.
    pub fn row<C: Borrow<Cell>>(&mut self, cells: impl IntoIterator<Item = C>) {
        let Self { bytes, lanes, style } = self;
        let delimiter = if style.semicolons { b';' } else { b',' };
        let mut buffer = zmij::Buffer::new();
        cells.into_iter().enumerate().for_each(|(index, cell)| {
            if index > 0 {
                bytes.push(delimiter);
            }
            let lane = &mut lanes[index];
            match cell.borrow() {
                Cell::Number(value) if *value == lane.last => {
                    bytes.extend_from_within(lane.digits.clone());
                }
                Cell::Number(value) => {
                    let digits = buffer.format_finite(lane.unit.from_base(*value)).as_bytes();
                    let start = bytes.len();
                    bytes.extend_from_slice(digits.strip_suffix(b".0").unwrap_or(digits));
                    if style.semicolons
                        && let Some(point) = bytes[start..].iter_mut().find(|byte| **byte == b'.')
                    {
                        *point = b',';
                    }
                    (lane.last, lane.digits) = (*value, start..bytes.len());
                }
                Cell::Text(text) => write_text(bytes, &inert(text), delimiter),
                Cell::Flag(true) => bytes.extend_from_slice(b"true"),
                Cell::Flag(false) => bytes.extend_from_slice(b"false"),
                Cell::Empty => {}
            }
        });
        bytes.push(b'\n');
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Forgets what was written, and keeps the memory.
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.lanes.iter_mut().for_each(|lane| lane.last = f64::NAN);
    }
}

/// Quotes as RFC 4180 asks, and only where it must.
fn write_text(bytes: &mut Vec<u8>, text: &str, delimiter: u8) {
    let special = |byte: u8| (byte == delimiter) | matches!(byte, b'"' | b'\n' | b'\r');
    if text.bytes().fold(false, |found, byte| found | special(byte)) {
        bytes.push(b'"');
        bytes.extend_from_slice(text.replace('"', "\"\"").as_bytes());
        bytes.push(b'"');
    } else {
        bytes.extend_from_slice(text.as_bytes());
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
        let mut writer = CsvWriter::new(&self.columns, style);
        writer.header(&self.columns);
        self.rows.iter().for_each(|row| writer.row(row));
        if writer.bytes.is_ascii() {
            writer.bytes
        } else {
            [UTF8_MARK.into(), writer.bytes].concat()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use sprung_input::units::Dimension;

    #[test]
    fn an_independent_reader_gets_every_cell_back() {
        let texts = ["plain", "a,b", "a;b", "say \"b\"", "two\nlines", "end\r", "\u{b5}m"];
        let numbers = [1.5, 1.5, -2.0, 1e21, 1e21, 3e-9, 0.1 + 0.2];
        let mut table = Table::new("t", "", &[("a;b,c", Dimension::Number); 3]);
        for (text, number) in texts.into_iter().zip(numbers) {
            table.rows.push(vec![text.into(), Cell::Empty, number.into()]);
        }
        for (semicolons, delimiter, point) in [(false, b',', "."), (true, b';', ",")] {
            let bytes = table.to_csv(CsvStyle { units: Units::Metric, semicolons });
            assert!(bytes.starts_with(UTF8_MARK.as_bytes()));
            let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).from_reader(&bytes[..]);
            assert_eq!(*reader.headers().unwrap(), vec!["a;b,c"; 3]);
            let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
            assert_eq!(rows.len(), texts.len());
            for ((row, text), number) in rows.iter().zip(texts).zip(numbers) {
                assert_eq!((&row[0], &row[1]), (text, ""));
                assert_eq!(row[2].replace(point, ".").parse(), Ok(number));
            }
            assert_eq!(&rows[0][2], format!("1{point}5"));
        }
    }
}
