//! Finds a table in a file: its delimiter, its header below any titles, and its units.

use std::collections::HashSet;

use super::column::Column;
use super::guide::Guide;
use super::heading::{self, Heading, Reading};
use super::layout::{Layout, Place, TITLE_ROWS};
use super::rows::{Row, SPACES, rows};
use super::table::listed;
use crate::parse::number::numeral;
use crate::parse::{InputError, Problem};
use crate::units::Units;

/// The header must come within this many bytes.
const TITLE_BYTES: usize = 256 << 10;

pub(super) fn layout<'a>(
    file: &'a str,
    text: &str,
    columns: &'a [Column<'a>],
    guide: Guide<'a>,
) -> Result<Layout<'a>, InputError> {
    let end = text.as_bytes().iter().skip(TITLE_BYTES).position(|&byte| byte == b'\n');
    let start = end.map_or(text, |end| &text[..TITLE_BYTES + end]);
    let declared = declared_delimiter(start);
    // On a tie the earlier wins: a comma or a space may be part of a number, the others never.
    let readings: Vec<_> = declared
        .map_or(vec![b'\t', b';', b'|', b',', SPACES], |delimiter| vec![delimiter])
        .into_iter()
        .map(|delimiter| {
            let rows = rows(start, delimiter).filter(|row| declared.is_none() || row.line > 1);
            Reading { delimiter, rows: rows.take(TITLE_ROWS).collect() }
        })
        .collect();
    if readings[0].rows.is_empty() {
        return Err(Problem::new(file, "the file is empty").into());
    }
    let best = heading::best(file, start, &readings, columns, guide)?;
    // Columns that are all given by number need no header.
    let is_numbered = |c: &Column| guide.of(c.name).is_some_and(|named| named.position().is_some());
    let numbered =
        columns.iter().any(is_numbered) && columns.iter().all(|c| !c.required || is_numbered(c));
    let best = best.filter(|best| !numbered || best.is_whole());
    let mut layout = (best.map(|heading| heading.layout(file, text, columns, guide)))
        .or_else(|| readings.iter().find_map(|r| headerless(file, columns, guide, r, numbered)))
        .ok_or_else(|| {
            let mut problem = no_header(file, columns, guide);
            if let Some(row) = readings.iter().find_map(words_above_numbers) {
                let listed = listed(row.cells.iter().filter(|cell| !cell.is_empty()));
                problem.cause += &format!(": none of {listed} is understood");
                problem.line = Some(row.line);
            }
            problem
        })?;
    if !guide.exact_headers {
        layout.refuse_stray_units();
    }
    Ok(layout)
}

/// The row that looks like a header, whatever it says.
fn words_above_numbers(reading: &Reading) -> Option<&Row> {
    let numbers = |row: &Row| row.cells.iter().filter(|cell| numeral(cell).is_ok()).count();
    let is_header =
        |pair: &&[Row]| pair[0].width() > 1 && numbers(&pair[0]) == 0 && numbers(&pair[1]) > 1;
    reading.rows.windows(2).find(is_header).map(|pair| &pair[0])
}

impl Heading<'_> {
    fn layout<'a>(
        self,
        file: &'a str,
        text: &str,
        columns: &[Column<'a>],
        guide: Guide<'a>,
    ) -> Layout<'a> {
        let (own, mut below) = (&self.reading.rows[self.rows.clone()], self.below());
        let mut layout = Layout::new(file, guide, self.reading, self.rows.start, self.header);
        for (index, column) in columns.iter().enumerate() {
            layout.place(
                *column,
                self.claims.iter().filter(|c| c.column == index).collect(),
                below,
            );
        }
        let units_row = below.first().filter(|row| layout.is_units_row(row));
        below = &below[usize::from(units_row.is_some())..];
        layout.take_units(units_row, below);
        let block: Vec<_> = own.iter().chain(units_row).collect();
        layout.last_header_line = block[block.len() - 1].line;
        layout.find_repeats(text, &block);
        layout
    }
}

/// Excel's `sep=;` first line.
fn declared_delimiter(text: &str) -> Option<u8> {
    let first = text.lines().next()?.trim_start_matches('"').as_bytes();
    let delimiter = *first.get(4)?;
    (first[..4].eq_ignore_ascii_case(b"sep=") && b",;\t| ".contains(&delimiter))
        .then_some(delimiter)
}

pub(super) fn no_header(file: &str, columns: &[Column], guide: Guide) -> Problem {
    let header = |column: &Column| match column.dimension.map(|d| d.unit(Units::Metric).suffix) {
        None | Some("") => column.name.to_owned(),
        Some(suffix) => format!("{}_{suffix}", column.name),
    };
    let headers: Vec<_> = columns.iter().filter(|column| column.required).map(header).collect();
    let key = columns.iter().find(|column| column.required).or(columns.first()).map(|c| c.name);
    let naming = guide.naming(key.unwrap_or_default(), "HEADER OR NUMBER");
    let example = match headers.join(",") {
        headers if headers.is_empty() => headers,
        headers => format!(", as in `{headers}`"),
    };
    Problem::new(file, "no header row names the columns")
        .suggest(format!("name them above the numbers{example}, or each with {naming}"))
}

/// Numbers alone: in exactly the required columns or, below any titles, where the user `numbered` them.
fn headerless<'a>(
    file: &'a str,
    columns: &[Column<'a>],
    guide: Guide<'a>,
    reading: &Reading,
    numbered: bool,
) -> Option<Layout<'a>> {
    let position = |column: &Column| guide.of(column.name).and_then(|named| named.position());
    let wanted = columns.iter().filter(|column| column.required || position(column).is_some());
    let place = |(index, column): (usize, &Column<'a>)| {
        let position = position(column).unwrap_or(index);
        Place { column: *column, position, unit: None, unit_column: None, is_twin: false }
    };
    let places: Vec<_> = wanted.enumerate().map(place).collect();
    let is_data = |row: &Row| {
        let is_bare = |cell| numeral(cell).is_ok_and(|found| found.unit.is_empty());
        let fits = |place: &Place| match place.column.dimension {
            Some(_) => is_bare(row.cell(place.position)),
            None => numbered,
        };
        !row.is_comment() && !places.is_empty() && places.iter().all(fits)
    };
    let first = reading.rows.iter().position(is_data)?;
    // A comment above the numbers may name other columns or units.
    let is_plain = first == 0 && reading.rows[0].width() == places.len();
    let apart =
        places.iter().map(|place| place.position).collect::<HashSet<_>>().len() == places.len();
    ((numbered || is_plain) && apart).then(|| {
        let mut layout = Layout::new(file, guide, reading, first, reading.rows[first].clone());
        (layout.headerless, layout.places) = (true, places);
        layout.take_units(None, &[]);
        layout
    })
}
