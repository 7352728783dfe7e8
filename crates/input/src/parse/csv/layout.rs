//! Where a table stands in its file: its delimiter, titles, header and columns.

use std::collections::HashSet;

use super::column::Column;
use super::guide::Guide;
use super::heading::Reading;
use super::rows::{Row, rows};
use super::units::Stated;
use crate::parse::Problem;
use crate::parse::number::numeral;

/// The header must come within this many rows.
pub(super) const TITLE_ROWS: usize = 500;

/// Where a wanted column stands.
pub(super) struct Place<'a> {
    pub column: Column<'a>,
    pub position: usize,
    pub unit: Option<Stated>,
    /// Where each row states its own unit.
    pub unit_column: Option<usize>,
    /// Whether this is a second header for a column already placed, whose values it must repeat.
    pub is_twin: bool,
}

pub(super) struct Layout<'a> {
    pub file: &'a str,
    pub guide: Guide<'a>,
    pub delimiter: u8,
    /// Rows of data stand below this line.
    pub last_header_line: usize,
    pub headerless: bool,
    /// The header, or the first row when there is none.
    pub header: Row,
    /// What stands above the header, and above each repeat of it.
    pub titles: Vec<Row>,
    /// The lines of the header's repeats, with their titles and units.
    pub repeats: HashSet<usize>,
    pub places: Vec<Place<'a>>,
    /// Faults of the header, to be reported with those of the rows.
    pub problems: Vec<Problem>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(
        file: &'a str,
        guide: Guide<'a>,
        reading: &Reading,
        titles: usize,
        header: Row,
    ) -> Self {
        Self {
            file,
            guide,
            delimiter: reading.delimiter,
            last_header_line: header.line - 1,
            headerless: false,
            header,
            titles: reading.rows[..titles].to_vec(),
            repeats: HashSet::new(),
            places: Vec::new(),
            problems: Vec::new(),
        }
    }

    pub(super) fn numeric(&self) -> impl Iterator<Item = &Place<'a>> {
        self.places.iter().filter(|place| place.column.dimension.is_some())
    }

    /// The headers of the columns that are not read.
    pub(super) fn ignored(&self) -> impl Iterator<Item = &str> {
        let read = self.places.iter().filter(|place| !place.is_twin);
        let read: HashSet<_> = read.flat_map(|p| [Some(p.position), p.unit_column]).collect();
        let cells = self.header.cells.iter().enumerate().filter(|_| !self.headerless);
        cells.filter(move |(at, c)| !read.contains(&Some(*at)) && !c.is_empty()).map(|(_, c)| &**c)
    }

    /// A machine writes its header again above each block of readings, and a catalogue on each page.
    pub(super) fn find_repeats(&mut self, text: &str, block: &[&Row]) {
        let longest = block[0].cells.iter().max_by_key(|cell| cell.len()).map_or("", |cell| cell);
        if text.matches(longest.split('"').next().unwrap_or_default()).nth(1).is_none() {
            return;
        }
        let is_same = |a: &Row, b: &Row| a.cells[..a.width()] == b.cells[..b.width()];
        let label = |row: &Row| row.cell(0).replace(|c: char| !c.is_alphabetic(), "");
        let labels: HashSet<_> = self.titles.iter().map(label).filter(|l| !l.is_empty()).collect();
        // The rows since the last that was surely data, and how much of the block has been repeated.
        let (mut titles, mut repeated) = (Vec::new(), 0);
        for row in rows(text, self.delimiter).filter(|row| row.line > self.last_header_line) {
            if is_same(&row, block[0]) {
                self.repeats.extend(titles.iter().chain([&row]).map(|row| row.line));
                self.titles.append(&mut titles);
                repeated = 1;
            } else if repeated > 0 && block.get(repeated).is_some_and(|next| is_same(&row, next)) {
                self.repeats.insert(row.line);
                repeated += 1;
            } else {
                let numbers = self.numeric().filter(|p| numeral(row.cell(p.position)).is_ok());
                let is_title = 2 * numbers.count() < self.numeric().count();
                if (is_title || labels.contains(&label(&row))) && titles.len() < TITLE_ROWS {
                    titles.push(row);
                } else {
                    titles.clear();
                }
                repeated = 0;
            }
        }
    }
}
