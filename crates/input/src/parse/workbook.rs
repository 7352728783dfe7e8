//! An Excel workbook as the text of a table, so that one reader serves both.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::Refusal;
use super::csv::LIMIT_BYTES;
use super::text::{decode, plain};

/// The most that a workbook may unpack to, and the most text that its sheet may give.
const UNPACKED_BYTES: u64 = LIMIT_BYTES;

/// Cells by row and then by column, each counted from 0.
type Cells<'a> = BTreeMap<u32, BTreeMap<u32, DataRef<'a>>>;

/// A table's file as text: as [`decode`] gives it, or the first visible sheet of an `.xlsx` workbook
/// that holds anything. Each row of the sheet keeps its number as a line.
pub fn decode_table(bytes: &[u8]) -> Result<String, Refusal> {
    if !bytes.starts_with(b"PK\x03\x04") {
        return decode(bytes);
    }
    refuse_large(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|own| own.typ == SheetType::WorkSheet && own.visible == SheetVisible::Visible);
    for sheet in sheets {
        // Cell by cell, since a whole range is as large as its furthest cell makes it.
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(unreadable)?;
        let mut cells = Cells::new();
        while let Some(cell) = reader.next_cell_with_formula().map_err(unreadable)? {
            let value = match (cell.value, cell.formula) {
                // A script's formula has no value until a spreadsheet has worked it out.
                (DataRef::Empty, Some(formula)) => DataRef::String(format!("={formula}")),
                (DataRef::Empty, None) => continue,
                (value, _) => value,
            };
            cells.entry(cell.pos.0).or_default().insert(cell.pos.1, value);
        }
        if !cells.is_empty() {
            return as_text(&cells);
        }
    }
    Err(Refusal::new("the workbook is empty", "put the table on its first sheet"))
}

fn unreadable(error: impl Display) -> Refusal {
    let cause = format!("this is no whole `.xlsx` workbook: {error}");
    Refusal::new(cause, "save it again, as an Excel workbook or as CSV")
}

fn too_large() -> Refusal {
    let cause = format!("the workbook unpacks to more than {} MiB", UNPACKED_BYTES >> 20);
    Refusal::new(cause, "copy the table alone to a new workbook, or save it as CSV")
}

/// An archive may understate its sizes, so its bytes are counted too.
fn refuse_large(bytes: &[u8]) -> Result<(), Refusal> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.decompressed_size().is_some_and(|size| size > UNPACKED_BYTES.into()) {
        return Err(too_large());
    }
    let mut left = UNPACKED_BYTES;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(unreadable)?.take(left + 1);
        let size = io::copy(&mut part, &mut io::sink()).map_err(unreadable)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

/// Tabs part the cells, and every row is as wide as the widest.
fn as_text(cells: &Cells) -> Result<String, Refusal> {
    let last = cells.values().filter_map(|row| row.keys().next_back()).max().map_or(0, |at| *at);
    let rows = cells.keys().next_back().map_or(0, |row| u64::from(*row));
    if rows + u64::from(last) * cells.len() as u64 > UNPACKED_BYTES {
        return Err(too_large());
    }
    let (mut text, mut line) = (String::new(), 0);
    for (number, row) in cells {
        text.extend((line..*number).map(|_| '\n'));
        line = *number;
        for column in 0..=last {
            text.extend((column > 0).then_some('\t'));
            text.extend(row.get(&column).map(cell_text));
            if text.len() as u64 > UNPACKED_BYTES {
                return Err(too_large());
            }
        }
    }
    Ok(text)
}

fn cell_text(cell: &DataRef) -> String {
    let quoted =
        |text: &str| format!("\"{}\"", plain(text).replace('\n', " ").replace('"', "\"\""));
    match cell {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => {
            // A spreadsheet shows 15 digits. Exactly three decimals could pass for thousands.
            let text = format!("{number:.14e}").parse().unwrap_or(*number).to_string();
            let is_doubtful = text.split_once('.').is_some_and(|(_, rest)| rest.len() == 3);
            if is_doubtful { text + "0" } else { text }
        }
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            quoted(text)
        }
        DataRef::SharedString(text) => quoted(text),
        DataRef::Bool(flag) => flag.to_string(),
        // A size such as 3/8 that became a date must not be read as its count of days.
        DataRef::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
