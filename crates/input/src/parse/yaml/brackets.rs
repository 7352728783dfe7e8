//! Commas in an expression's brackets, which YAML takes as separators in `{min: = max(a, b)}`.

use super::commas::Commas;
use super::load::{Raw, Scalar};
use crate::parse::with_unit::expression_in;

/// Past the length of any expression that is read, so that joining stays quick.
const MOST_BYTES: usize = 4096;

/// Adds `next` to an expression whose bracket is still open, and says whether it did.
fn continues(before: Option<&mut Raw>, next: &Scalar, commas: &Commas) -> bool {
    let Some(Raw::Text(Scalar { text, .. })) = before else { return false };
    let is_open = text.len() <= MOST_BYTES
        && expression_in(text).is_some()
        && text.matches('(').count() > text.matches(')').count();
    if is_open {
        text.extend([if commas.split_number(next).is_some() { "," } else { ", " }, &next.text]);
    }
    is_open
}

pub(super) fn rejoin_items(items: Vec<Raw>, commas: &Commas) -> Vec<Raw> {
    let mut joined = Vec::new();
    for item in items {
        let is_rest = |next: &Scalar| expression_in(&next.text).is_none();
        match &item {
            Raw::Text(next) if is_rest(next) && continues(joined.last_mut(), next, commas) => {}
            _ => joined.push(item),
        }
    }
    joined
}

pub(super) fn rejoin_pairs(pairs: Vec<(Scalar, Raw)>, commas: &Commas) -> Vec<(Scalar, Raw)> {
    let mut joined: Vec<(Scalar, Raw)> = Vec::new();
    for (key, raw) in pairs {
        let is_bare = matches!(&raw, Raw::Null(typed) if typed.text.is_empty());
        if !(is_bare && continues(joined.last_mut().map(|pair| &mut pair.1), &key, commas)) {
            joined.push((key, raw));
        }
    }
    joined
}
