//! Commas between digits, which YAML takes as separators inside braces and brackets.

use std::collections::{HashMap, HashSet};

use super::load::{Raw, Scalar};
use crate::parse::Problem;
use crate::parse::number::digits;
use crate::parse::problem::quoted;

/// The digits before each such comma, by the line and column of the digit after it.
pub(super) struct Commas(HashMap<(usize, usize), String>);

impl Commas {
    pub fn new(text: &str) -> Self {
        let mut found = HashMap::new();
        for (line, typed) in (1..).zip(text.lines()) {
            let mut column = 1;
            let mut before = "";
            for piece in typed.split(',') {
                if !before.is_empty() && !digits(piece).0.is_empty() {
                    found.insert((line, column), before.to_owned());
                }
                before = &piece[piece.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
                column += piece.chars().count() + 1;
            }
        }
        Self(found)
    }

    /// The number as typed, if `scalar` may be only the part of one after a comma.
    pub fn split_number(&self, scalar: &Scalar) -> Option<String> {
        let before = self.0.get(&(scalar.line?, scalar.column))?;
        Some(format!("{before},{}", scalar.text))
    }

    /// The first place where a list reads as well with a decimal comma as with a separator.
    pub fn in_list(&self, items: &[Raw]) -> Option<(Option<usize>, String)> {
        let scalars: Vec<&Scalar> = items
            .iter()
            .filter_map(|item| if let Raw::Text(scalar) = item { Some(scalar) } else { None })
            .collect();
        let whole = |scalar: &Scalar| digits(scalar.text.trim_start_matches('-')).1.is_empty();
        let runs: Vec<_> = scalars.chunk_by(|_, next| self.split_number(next).is_some()).collect();
        // Nobody lists a value twice, so `[0,5,0,6]` is two numbers.
        let distinct: HashSet<_> = scalars.iter().map(|scalar| &scalar.text).collect();
        let repeats = scalars.len() >= 4
            && scalars.len().is_multiple_of(2)
            && distinct.len() < scalars.len()
            && scalars.iter().all(|scalar| whole(scalar));
        runs.iter().find_map(|run| {
            let suspect = run.windows(2).find(|pair| {
                let (decimals, rest) = digits(&pair[1].text);
                let padded = decimals.len() > 1 && decimals.starts_with('0');
                let paired = run.len() == 2 && runs.len() > 1;
                let joins = !rest.starts_with('.') && (paired || repeats || !rest.is_empty());
                whole(pair[0]) && (padded || joins)
            })?;
            Some((suspect[1].line, self.split_number(suspect[1])?))
        })
    }
}

pub(super) fn in_braces(file: &str, typed: &str) -> Problem {
    let cause = format!(
        "{} cannot have a decimal comma or a thousands comma here: inside braces a comma starts the next key",
        quoted(typed)
    );
    Problem::new(file, cause).suggest(format!("write {}", without_comma(typed)))
}

pub(super) fn ambiguous_list(file: &str, typed: &str) -> Problem {
    let cause = format!(
        "{} is ambiguous in a list: it may be two items, or one number with a decimal comma",
        quoted(typed)
    );
    let items = quoted(&typed.replace(',', ", "));
    Problem::new(file, cause).suggest(format!("write {}, or {items}", without_comma(typed)))
}

fn without_comma(typed: &str) -> String {
    let decimal = quoted(&typed.replace(',', "."));
    match typed.split_once(',') {
        Some((whole, rest)) if whole != "0" && digits(rest).0.len() == 3 => {
            format!("{} or {decimal}", quoted(&typed.replace(',', "")))
        }
        _ => decimal,
    }
}
