//! From a header's claims to the place and the unit of each column.

use super::column::Column;
use super::header::Claim;
use super::layout::{Layout, Place};
use super::rows::Row;
use super::units::{Stated, is_unit, stated_unit, unit_words};
use crate::parse::number::numeral;
use crate::parse::problem::quoted;
use crate::parse::{Problem, Refusal, closest, fold};
use crate::units::{Dimension, Scale, spelling};

/// What a column of units is headed with, or ends its header with.
const UNIT_HEADERS: [&str; 7] = ["unit", "units", "uom", "einheit", "单位", "単位", "단위"];
/// In a price list, such a column says how parts are sold.
const PACKINGS: [&str; 10] =
    ["ea", "each", "pc", "pcs", "piece", "pack", "box", "set", "stk", "stück"];

impl<'a> Layout<'a> {
    fn report(&mut self, line: usize, key: &str, refusal: Refusal) {
        self.problems.push(Problem::refused(self.file, refusal).line(line).key(key));
    }

    /// Places a column from its claims, or says why not. `below` are the first rows of data.
    pub(super) fn place(&mut self, column: Column<'a>, mut claims: Vec<&Claim>, below: &[Row]) {
        // An instrument keeps a header for each channel, though it may have measured nothing.
        let has_numbers =
            |c: &&Claim| below.iter().any(|row| numeral(row.cell(c.position)).is_ok());
        if column.dimension.is_some() && claims.iter().any(has_numbers) {
            claims.retain(has_numbers);
        }
        let (line, named) = (self.header.line, self.guide.of(column.name).cloned());
        let is_named = named.as_ref().is_some_and(|n| n.column.is_some() && !n.is_left_out());
        let mut places = Vec::new();
        for claim in claims {
            let is_stated = named.as_ref().is_some_and(|named| named.unit.is_some());
            let unit = claim.unit.clone().unwrap_or_else(|refusal| {
                (!is_stated).then(|| {
                    self.report(line, column.name, refusal);
                    Stated { scale: Scale::BASE, text: String::new() }
                })
            });
            let is_twin = !places.is_empty();
            places.push(Place {
                column,
                position: claim.position,
                unit,
                unit_column: None,
                is_twin,
            });
        }
        if places.is_empty() && (column.required || is_named) {
            self.report(line, column.name, self.missing(&column, named.and_then(|n| n.column)));
        }
        self.places.extend(places);
    }

    fn missing(&self, column: &Column, named: Option<String>) -> Refusal {
        let headers: Vec<_> = self.header.cells.iter().filter(|cell| !cell.is_empty()).collect();
        let listed = super::listed(headers.iter().copied());
        if let Some(named) = named {
            let cause = format!("the header has no column {}", quoted(&named));
            return Refusal::new(cause, format!("name one of {listed}, or give its number"));
        }
        let near = closest(column.name, headers.iter().map(|header| header.as_str()));
        let rename = near.map_or("head it".into(), |near| format!("rename {} to", quoted(near)));
        let naming = self.guide.naming(column.name, near.unwrap_or("HEADER"));
        Refusal::new(
            format!("the header has no such column among {listed}"),
            format!("name it with {naming}, or {rename} `{}`", column.name),
        )
    }

    /// Whether the row holds words, and no numbers, under the columns of numbers.
    pub(super) fn is_units_row(&self, row: &Row) -> bool {
        let cells: Vec<_> = self.numeric().map(|place| unit_cell(row, place)).collect();
        let is_worded = |cell: &&str| is_unit(cell) || cell.starts_with(['(', '[']);
        cells.iter().any(is_worded)
            && cells.iter().all(|cell| is_worded(cell) || numeral(cell).is_err())
    }

    /// Takes each column's unit from the user, its header, a row below that, or a column beside it.
    pub(super) fn take_units(&mut self, units_row: Option<&Row>, below: &[Row]) {
        for index in 0..self.places.len() {
            let place = &self.places[index];
            let Column { name, dimension: Some(dimension), .. } = place.column else { continue };
            let by_user = self.guide.of(name).and_then(|named| named.unit.clone());
            let in_row =
                units_row.map(|row| (row.line, stated_unit(unit_cell(row, place), dimension)));
            // An unknown unit in the row is no fault if the user has stated one.
            if let Some((line, unit)) = in_row.filter(|(_, unit)| unit.is_ok() || by_user.is_none())
            {
                self.add_unit(index, line, unit, "the units row");
            }
            if let Some(unit) = &by_user {
                self.add_unit(index, self.header.line, stated_unit(unit, dimension), "you");
            }
            if !self.guide.exact_headers {
                self.find_unit_column(index, dimension, below, by_user.is_some());
            }
        }
    }

    fn add_unit(
        &mut self,
        index: usize,
        line: usize,
        unit: Result<Option<Stated>, Refusal>,
        source: &str,
    ) {
        let place = &mut self.places[index];
        let refusal = match (unit, &place.unit) {
            (Err(refusal), _) => refusal,
            (Ok(Some(new)), Some(old)) if new.scale != old.scale => {
                let [old, new] = [old, &new].map(|unit| quoted(&unit.text));
                let cause =
                    format!("the header and {source} give different units: {old} and {new}");
                Refusal::new(cause, "state the unit once")
            }
            (Ok(unit), _) => return place.unit = unit.or(place.unit.take()),
        };
        let name = place.column.name;
        self.report(line, name, refusal);
    }

    /// A gauge writes each reading's unit in the next column; a catalogue may have one for all sizes.
    fn find_unit_column(
        &mut self,
        index: usize,
        dimension: Dimension,
        below: &[Row],
        stated: bool,
    ) {
        let Place { position, ref unit, column, .. } = self.places[index];
        let first = |at: usize| below.iter().map(|row| row.cell(at)).find(|cell| !cell.is_empty());
        let fits = |at: &usize| {
            first(*at).is_some_and(|cell| matches!(stated_unit(cell, dimension), Ok(Some(_))))
        };
        let is_headed = |at: &usize| {
            let header = self.header.cell(*at).to_lowercase();
            let header = header.trim_end_matches(|c: char| !c.is_alphabetic());
            UNIT_HEADERS.iter().any(|word| header.ends_with(word))
        };
        // A column with no such header counts only if its first two cells are units.
        let holds_units = |at: &usize| {
            let is_read = self.places.iter().any(|place| place.position == *at);
            unit.is_none() && !is_read && below.iter().take(2).all(|row| is_unit(row.cell(*at)))
        };
        let next = position + 1;
        let beside = Some(next).filter(|at| is_headed(at) || holds_units(at));
        let apart = (next..self.header.width()).chain((0..position).rev());
        let apart = apart.filter(is_headed).filter(|_| unit.is_none());
        let found = beside.into_iter().chain(apart).find(fits);
        let unknown = first(next).filter(|cell| {
            let is_word = cell.contains(char::is_alphabetic) && !PACKINGS.contains(&&*fold(cell));
            is_headed(&next) && is_word && !is_unit(cell) && dimension != Dimension::Number
        });
        match (found, unknown.filter(|_| unit.is_none() && !stated)) {
            (None, Some(cell)) => {
                let header = quoted(self.header.cell(next));
                let cause = format!("the column {header} gives the unknown unit {}", quoted(cell));
                let help = format!("state it with {}", self.guide.stating(column.name, "UNIT"));
                self.report(self.header.line, column.name, Refusal::new(cause, help));
            }
            _ => self.places[index].unit_column = found,
        }
    }

    /// A column with no unit is in the base unit, unless something nearby says that it may not be.
    pub(super) fn refuse_stray_units(&mut self) {
        let mut strays = Vec::new();
        for place in self.places.iter().filter(|p| p.unit.is_none() && p.unit_column.is_none()) {
            let Some(dimension) = place.column.dimension else { continue };
            let scale = |word: &str| spelling::scale(word, dimension);
            // `Force, N` without quotes is two cells, and shifts every later column.
            let next = self.header.cell(place.position + 1);
            let split = self.ignored().any(|header| header == next) && next.len() > 1;
            let beside = (split && scale(next).is_some()).then_some((self.header.line, next));
            let above = || {
                self.titles.iter().find_map(|row| {
                    let mut words = row.cells.iter().flat_map(|cell| unit_words(cell));
                    let other = words.find(|word| scale(word).is_some_and(|s| s != Scale::BASE));
                    other.map(|word| (row.line, word))
                })
            };
            if let Some((line, unit)) = beside.or_else(above) {
                let name = place.column.name;
                let cause = format!(
                    "the column states no unit, yet {} stands apart from it here",
                    quoted(unit)
                );
                let stating = self.guide.stating(name, unit);
                let help = format!("state it with {stating}, or head the column `{name} ({unit})`");
                strays.push((line, name, Refusal::new(cause, help)));
            }
        }
        strays.into_iter().for_each(|(line, name, refusal)| self.report(line, name, refusal));
    }
}

fn unit_cell<'r>(row: &'r Row, place: &Place) -> &'r str {
    row.cell(place.position).trim_start_matches(['#', ' '])
}
