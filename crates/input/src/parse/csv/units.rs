//! Units as a table states them: in a header, a row, a column or a title.

use crate::parse::with_unit::unit_scale;
use crate::parse::{Refusal, fold};
use crate::units::{Dimension, Scale, spelling};

/// A unit, and how it was typed.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Stated {
    pub scale: Scale,
    pub text: String,
}

/// Reads what follows a name. `None` if that is no unit, but more of a longer name.
pub(super) fn unit_in_header(
    rest: &str,
    dimension: Option<Dimension>,
) -> Option<Result<Option<Stated>, Refusal>> {
    let rest = rest.trim_start_matches([' ', '\n', '_', '-', ',', '/', ':']).trim_end();
    if rest.is_empty() {
        return Some(Ok(None));
    }
    let is_bracketed = unbracketed(rest).len() < rest.len();
    let Some(dimension) = dimension else { return is_bracketed.then_some(Ok(None)) };
    (is_bracketed || is_unit(rest)).then(|| stated_unit(rest, dimension))
}

fn unbracketed(text: &str) -> &str {
    let inner = text.strip_prefix(['(', '[', '{', '<']);
    inner.and_then(|inner| inner.strip_suffix([')', ']', '}', '>'])).map_or(text, str::trim)
}

/// Both readings of `in lbf`: a unit of energy, and a phrase.
fn readings(text: &str) -> impl Iterator<Item = &str> {
    let text = unbracketed(text);
    let phrase = ["in ", "in_", "In ", "IN ", "IN_"].iter().find_map(|w| text.strip_prefix(w));
    std::iter::once(text).chain(phrase)
}

/// A price is a plain number, which only has to be in one currency throughout.
pub(super) const CURRENCY_SIGNS: [char; 6] = ['$', '€', '£', '¥', '₩', '₹'];

fn is_currency(unit: &str) -> bool {
    let codes =
        ["eur", "usd", "gbp", "chf", "jpy", "cny", "krw", "inr", "cad", "aud", "sek", "pln"];
    unit.strip_prefix(CURRENCY_SIGNS) == Some("") || codes.contains(&fold(unit).as_str())
}

/// As [`spelling::scale`], with spellings that have only one meaning above a column.
fn column_scale(unit: &str, dimension: Dimension) -> Option<Scale> {
    let unit = match (dimension, fold(unit).as_str()) {
        (Dimension::Force, "kg") => "kgf",
        (Dimension::Force, "g") => "gf",
        // Crank and cam degrees are both degrees here. A lift table's reader tells them apart.
        (Dimension::Angle, _) if is_shaft_degrees(unit) => "deg",
        _ => unit,
    };
    spelling::scale(unit, dimension)
}

/// `crank deg`, `°CA` or `cam degrees`, but not `cam lift`.
fn is_shaft_degrees(unit: &str) -> bool {
    let lower = unit.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_degrees = |word: &str| word.starts_with("deg") || word == "grad";
    Shaft::named_in(unit).is_some() && words.all(|w| is_degrees(w) || Shaft::named_in(w).is_some())
}

/// What an engine's angles are measured on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shaft {
    Cam,
    Crank,
}

impl Shaft {
    /// The shaft that a header or a unit speaks of.
    pub fn named_in(text: &str) -> Option<Self> {
        let text = text.to_lowercase();
        let mut words = text.split(|c: char| !c.is_alphabetic());
        words.find_map(|word| match word.strip_prefix("deg").unwrap_or(word) {
            "ca" | "cad" | "kw" => Some(Self::Crank),
            "nw" => Some(Self::Cam),
            word if word.starts_with("crank") || word.starts_with("kurbel") => Some(Self::Crank),
            word if word.starts_with("cam") || word.starts_with("nocken") => Some(Self::Cam),
            _ => None,
        })
    }
}

/// Whether this is a unit of anything.
pub(super) fn is_unit(text: &str) -> bool {
    is_currency(text)
        || readings(text)
            .any(|unit| Dimension::ALL.iter().any(|&d| column_scale(unit, d).is_some()))
}

/// Reads a unit from a header or a units row, where a dash or nothing means that none is stated.
pub(super) fn stated_unit(text: &str, dimension: Dimension) -> Result<Option<Stated>, Refusal> {
    let stated = |scale, text: &str| Some(Stated { scale, text: text.into() });
    if let Some(unit) = readings(text).find_map(|unit| stated(column_scale(unit, dimension)?, unit))
    {
        return Ok(Some(unit));
    }
    match unbracketed(text) {
        "" | "-" | "–" | "—" => Ok(None),
        unit if dimension == Dimension::Number && is_currency(unit) => Ok(None),
        unit => unit_scale(unit, dimension).map(|scale| stated(scale, unit)),
    }
}

/// The words of a title that could be units. `in` and single letters count only where they end a
/// phrase, as in `Units: in` or `acceleration (g)`.
pub(super) fn unit_words(title: &str) -> impl Iterator<Item = &str> {
    title.split([',', ';', '(', ')', '[', ']', ':', '=']).flat_map(|phrase| {
        let words: Vec<_> = phrase.split_whitespace().collect();
        let last = words.len().saturating_sub(1);
        let stated = move |(index, word): &(usize, &str)| {
            let short = word.len() == 1 || word.eq_ignore_ascii_case("in");
            !short || (*index == last && (last == 0 || phrase.contains(" in ")))
        };
        words.into_iter().enumerate().filter(stated).map(|(_, word)| word)
    })
}
