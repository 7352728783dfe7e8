//! A catalogue's numbers for the chosen parts, where some sizes follow from others and must agree.

use sprung_input::parse::{Problem, Table};
use sprung_input::units::{Dimension, spelling};
use sprung_springs::keys::{Section, Sheet};

use super::headers::Family;

/// Sizes agree within this share, or within the last printed place.
const ROUNDING: f64 = 0.01;
/// That place in mm, with a little room: a hundredth of a millimetre, and a thousandth of an inch.
const LAST_PLACE: [f64; 2] = [0.0101, 0.0255];

/// A size, and the sum that gives it: another column plus a multiple of a third.
struct Sum {
    key: &'static str,
    first: &'static str,
    times: f64,
    second: &'static str,
}

const CONE: Sum =
    Sum { key: "cone_height", first: "free_height", times: -1.0, second: "thickness" };
/// Some makers measure the cone of a disc with contact flats from its reduced thickness.
const FLATTED_CONE: Sum = Sum { second: "reduced_thickness", ..CONE };
const MEAN: [Sum; 2] = [
    Sum { key: "mean_diameter", first: "outer_diameter", times: -1.0, second: "wire_diameter" },
    Sum { key: "mean_diameter", first: "inner_diameter", times: 1.0, second: "wire_diameter" },
];
const INNER: Sum =
    Sum { key: "inner_diameter", first: "outer_diameter", times: -2.0, second: "radial_wall" };

pub(super) struct Sizes<'a> {
    pub sheet: &'a Sheet<'a>,
    pub table: &'a Table,
    pub family: Family,
}

impl Sizes<'_> {
    fn sum(&self, sum: &Sum, row: usize) -> Option<f64> {
        let [first, second] = [sum.first, sum.second].map(|key| self.table.number(key, row));
        // To a nanometre, which drops the noise of the subtraction.
        Some(((first? + sum.times * second?) * 1e6).round() / 1e6)
    }

    /// Whether a row's size is its sum, if it gives both.
    fn agrees(&self, sum: &Sum, row: usize) -> Option<bool> {
        let (given, sum_of) = (self.table.number(sum.key, row)?, self.sum(sum, row)?);
        let unit = self.table.used(sum.key)?.unit.as_deref().unwrap_or("");
        let place = LAST_PLACE[usize::from(spelling::is_inch(unit, Dimension::Length))];
        Some((given - sum_of).abs() <= place.max(ROUNDING * given))
    }

    /// A row's value for a key of `spring`.
    pub(super) fn value(&self, spring: &Section, key: &str, row: usize) -> Option<f64> {
        let given = self.table.number(key, row);
        match (self.family, key) {
            _ if !self.sheet.interprets() => given,
            (Family::Disc, "cone_height") if self.agrees(&CONE, row) == Some(false) => {
                self.sum(&CONE, row)
            }
            _ if given.is_some() || spring.has(key) => given,
            (Family::Coil, "mean_diameter") => MEAN.iter().find_map(|sum| self.sum(sum, row)),
            (Family::Strip, "inner_diameter") => self.sum(&INNER, row),
            _ => None,
        }
    }

    /// The problem of a row whose columns contradict each other.
    pub(super) fn contradiction(&self, row: usize) -> Option<Problem> {
        let sums = match self.family {
            _ if !self.sheet.interprets() => return None,
            Family::Disc if self.agrees(&FLATTED_CONE, row) != Some(true) => &[CONE][..],
            Family::Coil => &MEAN,
            _ => return None,
        };
        let sum = sums.iter().find(|sum| self.agrees(sum, row) == Some(false))?;
        let header = |key| self.table.used(key).map_or("", |used| &used.header);
        let cause = format!(
            "the columns disagree: `{}` is {} mm, but `{}` {} `{}` is {} mm",
            header(sum.key),
            self.table.number(sum.key, row)?,
            header(sum.first),
            if sum.times < 0.0 { "less" } else { "plus" },
            header(sum.second),
            self.sum(sum, row)?
        );
        let leaving = self.sheet.guide().naming(sum.key, "none");
        let problem =
            Problem::new(&self.sheet.file, cause).line(self.table.lines()[row]).key(sum.key);
        Some(problem.suggest(format!("correct the row, or leave a column out, as with {leaving}")))
    }
}
