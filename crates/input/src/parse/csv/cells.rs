//! The rows of data, with the decimal mark decided from the file's own evidence.

use std::borrow::Cow;

use super::column::Column;
use super::layout::{Layout, Place};
use super::rows::{Row, rows};
use super::table::{Cells, Table, Used};
use super::units::{CURRENCY_SIGNS, stated_unit};
use crate::parse::number::{Mark, ambiguous, numeral};
use crate::parse::problem::{narrowed, quoted};
use crate::parse::with_unit::{checked, unit_after_number};
use crate::parse::{InputError, Problem, Refusal};
use crate::units::{Dimension, Scale};

const ROW_LIMIT: usize = 1_000_000;
/// Reading stops after this many faults: the file is then not the kind expected.
const PROBLEM_LIMIT: usize = 1000;
/// The share by which one size may differ between two units, as rounding leaves it.
const ROUNDING: f64 = 0.01;

/// What the numbers of one column, or of the file, show of how they were written.
#[derive(Debug, Clone, Copy, Default)]
struct Evidence {
    point: bool,
    comma: bool,
    grouped: bool,
    /// Some cell carries a unit other than the base unit.
    other_unit: bool,
    /// The first row whose cell carries a unit.
    unit_row: Option<usize>,
    /// The first currency sign in a column of plain numbers.
    currency: Option<char>,
}

impl Evidence {
    /// A cell without the column's currency sign. Any other sign stays, and is refused.
    fn unpriced(self, cell: &str) -> &str {
        self.currency.map_or(cell, |sign| cell.trim_matches(sign))
    }

    fn note(&mut self, mark: Mark) {
        if let Mark::Decimal(decimal) | Mark::Grouped(decimal) = mark {
            self.point |= decimal == '.';
            self.comma |= decimal == ',';
            self.grouped |= mark == Mark::Grouped(decimal);
        }
    }

    fn decimal_mark(self) -> Option<char> {
        (self.point != self.comma).then_some(if self.point { '.' } else { ',' })
    }

    /// Whether the mark in a number like `1,250` in this column is decimal, if that can be told.
    fn is_decimal(self, mark: char, file: Self, delimiter: u8) -> Option<bool> {
        match self.decimal_mark().or(file.decimal_mark()) {
            Some(decimal) if decimal == mark => Some(true),
            // `1.250` below `980,5` may be a slip of the hand. It means 1250 only if the column groups
            // thousands elsewhere, or the evidence for the comma comes from other columns.
            Some(_) => (self.grouped || !(self.point || self.comma)).then_some(false),
            // Semicolons are a sign of a country where points separate thousands.
            None => (mark == '.' && !file.comma && delimiter != b';').then_some(true),
        }
    }
}

pub(super) fn data<'a>(text: &'a str, layout: &'a Layout) -> impl Iterator<Item = Row> {
    // `#10` is a part's name, unless the first column holds numbers.
    let numeric = layout.places.iter().any(|p| p.position == 0 && p.column.dimension.is_some());
    let is_name = move |row: &Row| {
        let numbered =
            row.cell(0).strip_prefix('#').is_some_and(|n| n.starts_with(char::is_numeric));
        !numeric && numbered && row.width() > 1
    };
    rows(text, layout.delimiter).filter(move |row| {
        let is_heading = row.line <= layout.last_header_line || layout.repeats.contains(&row.line);
        !is_heading && (!row.is_comment() || is_name(row))
    })
}

/// The evidence of each placed column, and of them all.
fn survey(file: &str, text: &str, layout: &Layout) -> Result<(Vec<Evidence>, Evidence), Problem> {
    let mut columns = vec![Evidence::default(); layout.places.len()];
    let mut whole = Evidence::default();
    for (index, row) in data(text, layout).enumerate() {
        if index == ROW_LIMIT {
            let cause = format!("the table is longer than the limit of {ROW_LIMIT} rows");
            return Err(Problem::new(file, cause).line(row.line).suggest("thin it out or cut it"));
        }
        for (place, evidence) in layout.places.iter().zip(&mut columns) {
            let Some(dimension) = place.column.dimension else { continue };
            let cell = &*narrow(row.cell(place.position));
            if dimension == Dimension::Number && evidence.currency.is_none() {
                evidence.currency = cell.chars().find(|c| CURRENCY_SIGNS.contains(c));
            }
            let Ok(found) = numeral(evidence.unpriced(cell)) else { continue };
            evidence.note(found.mark);
            whole.note(found.mark);
            evidence.unit_row = evidence.unit_row.or((!found.unit.is_empty()).then_some(index));
            evidence.other_unit |= !found.unit.is_empty()
                && unit_after_number("", found.unit, dimension).is_ok_and(|s| s != Scale::BASE);
        }
    }
    Ok((columns, whole))
}

/// What a fault in one row does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Faults {
    /// The file is refused.
    Refused,
    /// It is kept with the table, whose cells are empty where they could not be read.
    Kept,
}

pub(super) fn read(
    file: &str,
    text: &str,
    layout: &Layout,
    mode: Faults,
) -> Result<Table, InputError> {
    let (evidence, whole) = survey(file, text, layout)?;
    let mut problems = layout.problems.clone();
    let empty = |place: &Place| match place.column.dimension {
        Some(_) => (place.column.name.to_owned(), Cells::Numbers(Vec::new())),
        None => (place.column.name.to_owned(), Cells::Text(Vec::new())),
    };
    let mut columns: Vec<_> = layout.places.iter().map(empty).collect();
    let (mut lines, mut faults) = (Vec::new(), Vec::new());
    for row in data(text, layout) {
        lines.push(row.line);
        if problems.len() >= PROBLEM_LIMIT {
            break;
        }
        let sink = if mode == Faults::Kept { &mut faults } else { &mut problems };
        if let Some(refusal) = misshapen(&row, layout) {
            let problem = Problem::refused(file, refusal).line(row.line);
            // The rows that an open quote swallows would be lost without a word.
            if runs_on(&row, layout) {
                problems.push(problem)
            } else {
                sink.push(problem)
            }
            for (place, (_, cells)) in layout.places.iter().zip(&mut columns) {
                match cells {
                    Cells::Numbers(numbers) => numbers.push(None),
                    Cells::Text(text) => text.push(unguarded(row.cell(place.position)).to_owned()),
                }
            }
            continue;
        }
        for ((place, &own), (name, cells)) in layout.places.iter().zip(&evidence).zip(&mut columns)
        {
            let cell = row.cell(place.position);
            let read = match (cells, place.column.dimension) {
                _ if cell.is_empty() && place.column.required && !place.is_twin => {
                    Err(Refusal::new("the cell is empty", "fill it in, or remove the row"))
                }
                (Cells::Numbers(numbers), Some(dimension)) => {
                    let is_decimal = |mark| own.is_decimal(mark, whole, layout.delimiter);
                    let read = number(&row, place, dimension, own, is_decimal);
                    numbers.push(read.as_ref().ok().copied().flatten());
                    read.map(drop)
                }
                (cells, _) => {
                    if let Cells::Text(text) = cells {
                        text.push(unguarded(cell).to_owned());
                    }
                    Ok(())
                }
            };
            sink.extend(read.err().map(|r| Problem::refused(file, r).line(row.line).key(&*name)));
        }
    }
    if lines.is_empty() && problems.is_empty() {
        problems.push(Problem::new(file, "no rows follow the header").line(layout.header.line));
    }
    if problems.is_empty() {
        problems.extend(disagreements(layout, &columns, &lines));
    }
    if !problems.is_empty() {
        return Err(InputError::new(problems));
    }
    let read = layout.places.iter().zip(evidence).zip(columns).filter(|((p, _), _)| !p.is_twin);
    let first = data(text, layout).next();
    let account = |((place, own), cells): ((&Place, Evidence), _)| {
        let row = own.unit_row.and_then(|index| data(text, layout).nth(index));
        let in_cells =
            row.and_then(|row| Some(numeral(row.cell(place.position)).ok()?.unit.into()));
        (used(layout, place, in_cells, first.as_ref()), cells)
    };
    let (used, columns) = read.map(account).unzip();
    let titles = layout.titles.iter().map(|row| (row.line, row.cells.join(" "))).collect();
    let unmatched = layout.ignored().map(Into::into).collect();
    Ok(Table { columns, faults, used, lines, unmatched, header_line: layout.header.line, titles })
}

/// Where a column was found. If its units are given row by row, the first is reported.
fn used(layout: &Layout, place: &Place, in_cells: Option<String>, first: Option<&Row>) -> Used {
    let header = match layout.header.cell(place.position) {
        header if !layout.headerless => header.into(),
        _ => format!("column {}", place.position + 1),
    };
    let unit = match (place.unit_column.zip(first), &place.unit) {
        (_, Some(unit)) => Some(unit.text.clone()),
        (Some((at, row)), None) => Some(row.cell(at).into()),
        (None, None) => in_cells,
    };
    let Column { name, dimension, .. } = place.column;
    Used { key: name.into(), position: place.position, header, unit, dimension }
}

/// Two headers may name one column, as in inches and in mm, so long as they give the same numbers.
fn disagreements(layout: &Layout, columns: &[(String, Cells)], lines: &[usize]) -> Vec<Problem> {
    let disagreement = |(index, twin): (usize, &Place)| {
        let name = twin.column.name;
        let first =
            layout.places.iter().position(|p| p.column.name == name).filter(|_| twin.is_twin)?;
        let scale = |place: &Place| place.unit.as_ref().map_or(Scale::BASE, |unit| unit.scale);
        let slack = if scale(twin) == scale(&layout.places[first]) { 0.0 } else { ROUNDING };
        // A test machine may record one reading twice, with opposite signs.
        let differ = |(a, b): (&Option<f64>, &Option<f64>)| match (a, b) {
            (Some(a), Some(b)) => (a.abs() - b.abs()).abs() > slack * a.abs(),
            _ => a.is_none() && b.is_some(),
        };
        let row = match (&columns[first].1, &columns[index].1) {
            (Cells::Numbers(a), Cells::Numbers(b)) => a.iter().zip(b).position(differ),
            (Cells::Text(a), Cells::Text(b)) => a.iter().zip(b).position(|(a, b)| a != b),
            _ => None,
        }?;
        let [one, other] = [&layout.places[first], twin].map(|p| layout.header.cell(p.position));
        let cause = format!(
            "both {} and {} could be this column, and they differ on line {}",
            quoted(one),
            quoted(other),
            lines[row]
        );
        let number = (layout.places[first].position + 1).to_string();
        let naming = layout.guide.naming(name, if one == other { &number } else { one });
        let problem = Problem::new(layout.file, cause).line(layout.header.line).key(name);
        Some(problem.suggest(format!("name the one to use, as with {naming}")))
    };
    layout.places.iter().enumerate().filter_map(disagreement).collect()
}

/// Whether a quote that opens in this row holds later ones.
fn runs_on(row: &Row, layout: &Layout) -> bool {
    let (named, delimiter) = (layout.header.width(), char::from(layout.delimiter));
    let mut lines = row.cells.iter().flat_map(|cell| cell.lines().skip(1));
    lines.any(|line| line.matches(delimiter).count() + 1 >= named)
}

/// Refuses a row whose cells may not stand under their headers.
fn misshapen(row: &Row, layout: &Layout) -> Option<Refusal> {
    let (named, delimiter) = (layout.header.width(), char::from(layout.delimiter));
    if runs_on(row, layout) {
        return Some(Refusal::new(
            "a quote opened in this row runs on into later rows",
            "close it",
        ));
    }
    // A cell beyond the last header is a harmless note if a spreadsheet padded the header row to
    // reach it, unless it is a number that a decimal comma may have split off.
    let mut beyond = row.cells.iter().enumerate().skip(named).filter(|(_, cell)| !cell.is_empty());
    let padded = |position| position < layout.header.cells.len();
    let shifts = |cell| delimiter == ',' && numeral(cell).is_ok();
    beyond.any(|(position, cell)| !padded(position) || shifts(cell)).then(|| {
        let cause = format!("the row has {} cells, but the table has {named} columns", row.width());
        match delimiter {
            ',' => Refusal::new(cause, "with commas between cells, write decimals with a point and put text that holds a comma in quotes"),
            _ => Refusal::new(cause, "give every column a header"),
        }
    })
}

fn number(
    row: &Row,
    place: &Place,
    dimension: Dimension,
    evidence: Evidence,
    is_decimal: impl Fn(char) -> Option<bool>,
) -> Result<Option<f64>, Refusal> {
    let (cell, may_lack) =
        (&*narrow(row.cell(place.position)), !place.column.required || place.is_twin);
    if may_lack && matches!(cell, "" | "-" | "--" | "–" | "—" | "n/a" | "N/A") {
        return Ok(None);
    }
    let found = numeral(evidence.unpriced(cell))?;
    let value = match found.mark {
        Mark::Either(mark, grouped) => match is_decimal(mark) {
            Some(true) => found.value,
            Some(false) => grouped,
            None => return Err(ambiguous(cell, mark, found.value, grouped)),
        },
        _ => found.value,
    };
    let scale = match row_unit(row, place, dimension)? {
        _ if !found.unit.is_empty() => unit_after_number(cell, found.unit, dimension)?,
        Some(scale) => scale,
        None if evidence.other_unit && value != 0.0 => {
            let cause = format!("{} has no unit, while other cells of the column do", quoted(cell));
            return Err(Refusal::new(cause, "give it one, or put a unit in the header"));
        }
        None => Scale::BASE,
    };
    checked(cell, scale.to_base(value), dimension).map(Some)
}

/// The unit that a row's column of units gives, or else the header.
fn row_unit(row: &Row, place: &Place, dimension: Dimension) -> Result<Option<Scale>, Refusal> {
    let Some(at) = place.unit_column else { return Ok(place.unit.as_ref().map(|unit| unit.scale)) };
    match (stated_unit(row.cell(at), dimension)?, &place.unit) {
        (Some(own), Some(all)) if own.scale != all.scale => {
            let [own, all] = [&own, all].map(|unit| quoted(&unit.text));
            let cause = format!("the row gives the unit {own}, but the column is in {all}");
            Err(Refusal::new(cause, "state the unit once"))
        }
        (None, None) => Err(Refusal::new("the row's unit is missing", "fill it in")),
        (own, all) => Ok(own.as_ref().or(all.as_ref()).map(|unit| unit.scale)),
    }
}

/// A number typed on an East Asian keyboard, as ASCII.
fn narrow(cell: &str) -> Cow<'_, str> {
    if cell.is_ascii() { cell.into() } else { narrowed(cell).into() }
}

/// Drops the apostrophe that keeps a spreadsheet from taking text for a formula.
fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}
