//! Which row of a file is its header, and under which delimiter.

use super::column::Column;
use super::guide::Guide;
use super::header::{Claim, Names};
use super::rows::{Row, SPACES, wide_cells};
use super::units::is_unit;
use crate::parse::Problem;
use crate::parse::number::numeral;

/// The start of the file as one delimiter splits it.
pub(super) struct Reading {
    pub delimiter: u8,
    pub rows: Vec<Row>,
}

/// The likeliest header in any reading of `start`, if some row names a column.
pub(super) fn best<'r>(
    file: &str,
    start: &str,
    readings: &'r [Reading],
    columns: &[Column],
    guide: Guide,
) -> Result<Option<Heading<'r>>, Problem> {
    let (names, lines) = (Names::new(columns, guide), start.lines().collect::<Vec<_>>());
    let mut best: Option<Heading> = None;
    for reading in readings {
        for (index, row) in reading.rows.iter().enumerate() {
            let below = &reading.rows[index + 1..];
            let spaced = reading.delimiter == SPACES && !guide.exact_headers;
            let row = match below.last().filter(|_| spaced) {
                Some(data) => regrouped(row, lines[row.line - 1], data.width()),
                None => row.clone(),
            };
            let heading = Heading::new(columns, &names, reading, index..index + 1, row);
            let is_better = |best: &Heading| {
                let is_same = best.reading.delimiter == reading.delimiter;
                let is_repeat = is_same && best.header.cells == heading.header.cells;
                heading.likeness > best.likeness && !(is_repeat && best.likeness.above_numbers)
            };
            if heading.is_credible(spaced) && best.as_ref().is_none_or(is_better) {
                // A catalogue's first table would otherwise pass for the titles of its second.
                let is_listing = |first: &Heading| {
                    first.reading.delimiter == reading.delimiter
                        && first.likeness.columns_named > 2
                        && first
                            .below()
                            .iter()
                            .take_while(|row| row.line < heading.header.line)
                            .any(|row| first.has_numbers(row))
                };
                if !guide.exact_headers && best.as_ref().is_some_and(is_listing) {
                    let problem =
                        Problem::new(file, "a second table, with other columns, begins here");
                    let help = "give all rows one header, or each table a file of its own";
                    return Err(problem.line(heading.header.line).suggest(help));
                }
                best = Some(heading);
            }
        }
    }
    if !guide.exact_headers {
        best = best.map(|heading| heading.on_two_rows(columns, &names));
    }
    Ok(best)
}

/// A header in which spaces also part the words of a name, as in `Load Cell`, is split only at tabs
/// and wide gaps.
fn regrouped(row: &Row, line: &str, width: usize) -> Row {
    let cells = wide_cells(line);
    let fits = line.contains('\t') || (cells.len() == width && row.width() != width);
    Row { line: row.line, cells: if fits { cells } else { row.cells.clone() } }
}

/// Rows that may be the header.
pub(super) struct Heading<'r> {
    pub reading: &'r Reading,
    pub rows: std::ops::Range<usize>,
    pub header: Row,
    pub claims: Vec<Claim>,
    likeness: Likeness,
}

impl<'r> Heading<'r> {
    fn new(
        columns: &[Column],
        names: &Names,
        reading: &'r Reading,
        rows: std::ops::Range<usize>,
        header: Row,
    ) -> Self {
        let claims = names.claims(&header);
        let likeness = Likeness::of(columns, &claims, &reading.rows[rows.end..]);
        Self { reading, rows, header, claims, likeness }
    }

    /// Whether it names every required column, and stands above numbers.
    pub fn is_whole(&self) -> bool {
        self.likeness.complete && self.likeness.above_numbers
    }

    pub fn below(&self) -> &'r [Row] {
        &self.reading.rows[self.rows.end..]
    }

    fn is_credible(&self, may_shift: bool) -> bool {
        if self.claims.is_empty() {
            return false;
        }
        // Spaces split any title into words, some of which are names of columns.
        let is_title = self.reading.delimiter == SPACES && !self.likeness.above_numbers;
        // The `s` of a row of units is no deflection.
        let is_units =
            !self.likeness.complete && self.header.cells.iter().all(|cell| is_unit(cell));
        !(is_title || is_units || (may_shift && self.may_shift()))
    }

    /// Whether a row has numbers in most of its columns.
    fn has_numbers(&self, row: &Row) -> bool {
        let numbers = self.claims.iter().filter(|claim| numeral(row.cell(claim.position)).is_ok());
        2 * numbers.count() > self.claims.len()
    }

    /// Whether splitting at spaces may have moved names off their columns: the header has more words
    /// than any row has cells, and an unknown word stands before a known one.
    fn may_shift(&self) -> bool {
        let is_wider = self.below().iter().all(|row| row.width() < self.header.width());
        is_wider && self.claims.iter().any(|claim| claim.position >= self.claims.len())
    }

    /// Joined to the row above or below, if that names more: makers put symbols under names.
    fn on_two_rows(self, columns: &[Column], names: &Names) -> Self {
        let (reading, index) = (self.reading, self.rows.start);
        let join = |top: usize| {
            let [upper, lower] = reading.rows.get(top..top + 2)? else { return None };
            let is_words =
                |row: &Row| !row.is_comment() && row.cells.iter().all(|c| numeral(c).is_err());
            let cell = |at| format!("{} {}", upper.cell(at), lower.cell(at)).trim().to_owned();
            let cells = (0..upper.cells.len().max(lower.cells.len())).map(cell).collect();
            let header = Row { line: upper.line, cells };
            (is_words(upper) && is_words(lower) && reading.delimiter != SPACES)
                .then(|| Self::new(columns, names, reading, top..top + 2, header))
        };
        let joined = [Some(index), index.checked_sub(1)].into_iter().flatten().filter_map(join);
        joined.fold(self, |best, other| {
            let names_more = other.likeness.columns_named > best.likeness.columns_named;
            if names_more && other.likeness > best.likeness { other } else { best }
        })
    }
}

/// How like a header a row is. Rows are compared field by field, in this order.
#[derive(PartialEq, PartialOrd)]
struct Likeness {
    complete: bool,
    above_numbers: bool,
    columns_named: usize,
    /// A machine may put a short table of results above its readings.
    above_a_curve: bool,
    directly_above_numbers: bool,
}

impl Likeness {
    fn of(columns: &[Column], claims: &[Claim], below: &[Row]) -> Self {
        let named = |index: usize| claims.iter().any(|claim| claim.column == index);
        let is_data = |row: &Row| {
            let mut numeric = claims.iter().filter(|c| columns[c.column].dimension.is_some());
            numeric.any(|claim| numeral(row.cell(claim.position)).is_ok())
        };
        let rows = || below.iter().filter(|row| !row.is_comment());
        let distance = rows().take(2).position(is_data);
        Self {
            complete: columns.iter().enumerate().all(|(index, c)| !c.required || named(index)),
            above_numbers: distance.is_some(),
            columns_named: (0..columns.len()).filter(|&index| named(index)).count(),
            above_a_curve: columns.iter().any(|column| column.required)
                && distance.is_some_and(|gap| {
                    rows().skip(gap).take(3).filter(|row| is_data(row)).count() == 3
                }),
            directly_above_numbers: distance == Some(0),
        }
    }
}
