//! Which cell of a header row names which column, and in what unit.

use std::cmp::Reverse;

use super::column::Column;
use super::guide::Guide;
use super::rows::Row;
use super::units::{Stated, unit_in_header};
use super::wording::{Worded, Wordings};
use crate::parse::number::numeral;
use crate::parse::problem::narrowed;
use crate::parse::{Refusal, fold};

/// The widest row, and the most words of a cell, in which a looser wording is sought.
const MOST_WORDED: usize = 500;
const MOST_WORDS: usize = 10;

/// A header cell that names a wanted column.
#[derive(Debug, Clone)]
pub(super) struct Claim {
    /// Index among the wanted columns.
    pub column: usize,
    /// Index in the row.
    pub position: usize,
    pub unit: Result<Option<Stated>, Refusal>,
    by: By,
}

/// How a cell names its column, the least sure way first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum By {
    /// This far down the column's wordings.
    Wording(Reverse<usize>),
    /// A synonym. A symbol counts for more in its own letter case.
    Synonym {
        same_case: bool,
    },
    OwnName,
    User,
}

impl Claim {
    fn rank(&self) -> (bool, By) {
        (self.unit.is_ok(), self.by)
    }
}

/// The wanted columns with their names folded once.
pub(super) struct Names<'a> {
    columns: &'a [Column<'a>],
    guide: Guide<'a>,
    /// The column's index, one of its names, and that name folded.
    spellings: Vec<(usize, &'a str, String)>,
    wordings: Vec<Wordings<'a>>,
}

impl<'a> Names<'a> {
    pub fn new(columns: &'a [Column<'a>], guide: Guide<'a>) -> Self {
        let spellings = columns.iter().enumerate().flat_map(|(index, column)| {
            let names = std::iter::once(column.name).chain(column.synonyms.iter().copied());
            names.map(move |name| (index, name, fold(name)))
        });
        let wordings = columns.iter().map(Wordings::new).collect();
        Self { columns, guide, spellings: spellings.collect(), wordings }
    }

    /// Each column's claims, the best first. Where it has several, they must hold the same numbers.
    pub fn claims(&self, row: &Row) -> Vec<Claim> {
        let cells: Vec<_> = row.cells.iter().map(|cell| tidy(cell)).collect();
        let named: Vec<_> = (0..self.columns.len()).flat_map(|c| self.by_user(c, &cells)).collect();
        let is_free = |at: usize| named.iter().all(|claim| claim.position != at);
        let free = || cells.iter().enumerate().filter(|(at, cell)| is_free(*at) && is_name(cell));
        let mut all: Vec<_> = free().filter_map(|(at, cell)| self.by_name(at, cell)).collect();
        // Wordings are slow to try, and a row that holds more numbers than names is data.
        let numbers =
            row.cells.iter().filter(|cell| numeral(cell).is_ok_and(|n| n.unit.is_empty())).count();
        if !self.guide.exact_headers && 2 * numbers < row.width() && row.width() <= MOST_WORDED {
            // A cell that loses one column may match another's wording, as `H0` does beside `h0`.
            let best = self.best_ranks(&all);
            let mut held = vec![None; cells.len()];
            for claim in all {
                let position = claim.position;
                held[position] = Some(claim);
            }
            let reconsider = |(at, cell): (usize, &String)| match held[at].take() {
                Some(claim) if claim.unit.is_ok() && Some(claim.rank()) == best[claim.column] => {
                    Some(claim)
                }
                lesser => self.by_wording(at, cell).or(lesser),
            };
            all = free().filter_map(reconsider).collect();
        }
        let best = self.best_ranks(&all);
        let is_best = |claim: &Claim| Some(claim.rank()) == best[claim.column];
        // `ID` may be a row number and not the inner diameter, so it must agree even with a rival
        // header of one letter, such as `d`.
        let is_id = |claim: &&Claim| is_best(claim) && fold(&cells[claim.position]) == "id";
        let doubted = all.iter().find(is_id).map(|claim| claim.column);
        all.retain(|claim| {
            let checked = self.columns[claim.column].checked && !self.guide.exact_headers;
            let is_letter =
                splits(&cells[claim.position]).next().is_some_and(|(w, _)| w.len() == 1);
            let is_rival = claim.unit.is_ok()
                && best[claim.column].is_some_and(|(_, by)| by < By::OwnName)
                && (!is_letter || doubted == Some(claim.column));
            is_best(claim) || (checked && is_rival)
        });
        all.sort_by_key(|claim| Reverse(claim.rank()));
        all.extend(named);
        all
    }

    fn best_ranks(&self, claims: &[Claim]) -> Vec<Option<(bool, By)>> {
        let mut best = vec![None; self.columns.len()];
        for claim in claims {
            best[claim.column] = best[claim.column].max(Some(claim.rank()));
        }
        best
    }

    /// Whether the user has left it to the header to say which cell is this column.
    fn is_open(&self, column: usize) -> bool {
        self.guide.of(self.columns[column].name).is_none_or(|named| named.column.is_none())
    }

    /// The cells that have the number or the header that the user names: as typed, or else in any case.
    fn by_user(&self, column: usize, cells: &[String]) -> Vec<Claim> {
        let Column { name, dimension, .. } = self.columns[column];
        let Some(named) = self.guide.of(name).filter(|named| !named.is_left_out()) else {
            return Vec::new();
        };
        let claim = |position: usize| {
            let units = splits(&cells[position]).map(|(_, rest)| unit_in_header(rest, dimension));
            let mut units: Vec<_> = units.flatten().filter(|unit| *unit != Ok(None)).collect();
            units.sort_by_key(Result::is_err);
            let unit = units.into_iter().next().unwrap_or(Ok(None));
            Claim { column, position, unit, by: By::User }
        };
        if let Some(position) = named.position() {
            let is_header = cells.get(position).is_some_and(|cell| is_name(cell));
            return is_header.then(|| claim(position)).into_iter().collect();
        }
        let Some(wanted) = named.column.as_deref().map(tidy) else { return Vec::new() };
        let found = |same: &dyn Fn(&str) -> bool| {
            let is_named = |at: &usize| {
                let mut splits = splits(&cells[*at]);
                splits.any(|(typed, rest)| same(typed) && unit_in_header(rest, dimension).is_some())
            };
            (0..cells.len()).filter(|at| is_name(&cells[*at])).filter(is_named).collect::<Vec<_>>()
        };
        let mut positions = found(&|typed| typed.trim() == wanted);
        if positions.is_empty() {
            positions = found(&|typed| same_name(&fold(typed), &fold(&wanted)));
        }
        positions.into_iter().map(claim).collect()
    }

    fn by_name(&self, position: usize, cell: &str) -> Option<Claim> {
        let mut best: Option<Claim> = None;
        for (typed, rest) in splits(cell) {
            let folded = fold(typed);
            let spellings = self.spellings.iter().filter(|(column, ..)| self.is_open(*column));
            for &(column, name, _) in spellings.filter(|(.., name)| same_name(name, &folded)) {
                let wanted = self.columns[column];
                let Some(unit) = unit_in_header(rest, wanted.dimension) else { continue };
                // `h0/t` is a ratio, and not a height in tonnes.
                let below = rest.trim_start().strip_prefix('/');
                if unit.is_err() && below.is_some_and(|below| self.is_worded(below)) {
                    continue;
                }
                let same_case = name.len() <= 2 && name == typed.trim();
                let by = if name == wanted.name { By::OwnName } else { By::Synonym { same_case } };
                let claim = Claim { column, position, unit, by };
                if best.as_ref().is_none_or(|best| claim.rank() > best.rank()) {
                    best = Some(claim);
                }
            }
        }
        best
    }

    fn is_worded(&self, text: &str) -> bool {
        let worded = Worded::new(text);
        self.wordings.iter().any(|wordings| wordings.find(&worded).is_some())
    }

    /// A claim by a column's looser wordings. A symbol in its exact letter case wins: `H0` is the
    /// column with that symbol, and not the one called `h0`.
    fn by_wording(&self, position: usize, cell: &str) -> Option<Claim> {
        // Under the wrong delimiter, a whole row of data is one cell.
        if cell.trim_start_matches(['"', '-']).starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        splits(cell).take(MOST_WORDS).find_map(|(typed, rest)| {
            let worded = Worded::new(typed);
            let claim = |column: usize| {
                let by = By::Wording(Reverse(self.wordings[column].find(&worded)?));
                let unit = unit_in_header(rest, self.columns[column].dimension)?.ok()?;
                Some(Claim { column, position, unit: Ok(unit), by })
            };
            let open = (0..self.columns.len()).filter(|column| self.is_open(*column));
            let is_symbol = |claim: &Claim| self.wordings[claim.column].has_symbol(&worded);
            open.filter_map(claim).min_by_key(|claim| !is_symbol(claim))
        })
    }
}

/// A header without the marks of a comment or a footnote.
fn tidy(cell: &str) -> String {
    narrowed(cell).trim_start_matches(['#', '/', '%', ' ']).trim_end_matches([':', '*']).into()
}

fn is_name(cell: &str) -> bool {
    cell.len() <= 100 && cell.contains(char::is_alphabetic) && !is_number(cell)
}

fn is_number(cell: &str) -> bool {
    cell.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Every way to part a header into a name and what may be its unit.
fn splits(cell: &str) -> impl Iterator<Item = (&str, &str)> {
    let ends = cell.match_indices([' ', '\n', '_', '-', '(', '[', '{', '<', ',', '/', ':']);
    ends.map(|(end, _)| end).chain([cell.len()]).map(|end| cell.split_at(end))
}

/// `OuterDiameter` is `outer_diameter`.
fn same_name(a: &str, b: &str) -> bool {
    a.bytes().filter(|&byte| byte != b'_').eq(b.bytes().filter(|&byte| byte != b'_'))
}
