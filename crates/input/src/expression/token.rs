//! The words of an expression.

use crate::parse::Refusal;
use crate::units::{Dimension, spelling};

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token {
    /// With its unit as typed, which may be empty.
    Number(f64, String),
    Name(String),
    Sign(char),
}

/// No unit is spelt with more characters.
const LONGEST_UNIT: usize = 24;

pub(super) fn is_letter(c: char) -> bool {
    (c.is_alphanumeric() && !"²³¹".contains(c)) || c == '_'
}

pub(super) fn tokens(text: &str) -> Result<Vec<Token>, Refusal> {
    let (mut rest, mut tokens) = (text.trim_start(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let (token, after) = match first {
            '0'..='9' | '.' => number(rest)?,
            _ if first.is_alphabetic() => {
                let (name, after) = split_while(rest, |c| is_letter(c) || c == '.');
                (Token::Name(name.to_lowercase()), after)
            }
            '*' if rest.starts_with("**") => (Token::Sign('^'), &rest[2..]),
            _ => (Token::Sign(sign(first)?), &rest[first.len_utf8()..]),
        };
        tokens.push(token);
        rest = after.trim_start();
    }
    Ok(tokens)
}

fn sign(typed: char) -> Result<char, Refusal> {
    match typed {
        '+' | '-' | '*' | '/' | '^' | '(' | ')' | ',' => Ok(typed),
        '−' | '–' => Ok('-'),
        '×' | '·' | '⋅' => Ok('*'),
        '÷' => Ok('/'),
        _ => Err(Refusal::new(
            format!("`{typed}` has no meaning in an expression"),
            "use numbers, names, brackets and + - * / ^",
        )),
    }
}

fn split_while(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn number(text: &str) -> Result<(Token, &str), Refusal> {
    let mut rest = split_while(text, |c| c.is_ascii_digit() || c == '.').1;
    let exponent = rest.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['+', '-']).unwrap_or(e));
    if let Some(digits) = exponent.filter(|digits| starts_with_digit(digits)) {
        rest = split_while(digits, |c| c.is_ascii_digit()).1;
    }
    let typed = &text[..text.len() - rest.len()];
    let mut value =
        typed.parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| {
            Refusal::new(format!("`{typed}` is not a finite number"), "write it as in 0.5 or 2e6")
        })?;
    if rest.strip_prefix(',').is_some_and(starts_with_digit) {
        return Err(Refusal::new(
            format!("the comma after `{typed}` may be a decimal comma or a separator"),
            "write a decimal point, or put a space after the comma",
        ));
    }
    // `3/8 in` is a fraction of an inch, and not three over eight inches.
    if let Some((below, after)) =
        rest.strip_prefix('/').map(|below| split_while(below, |c| c.is_ascii_digit()))
        && let Ok(below @ 1..) = below.parse::<u32>()
        && !unit(after).0.is_empty()
    {
        (value, rest) = (value / f64::from(below), after);
    }
    let (unit, rest) = unit(rest);
    if !unit.is_empty() && (rest.trim_start().starts_with('^') || rest.starts_with("**")) {
        return Err(Refusal::new(
            format!("the power after `{typed} {unit}` may be of the unit or of the whole"),
            format!("write `({typed} {unit})^2` or `{typed} * (1 {unit})^2`"),
        ));
    }
    Ok((Token::Number(value, unit.into()), rest))
}

/// The longest unit that the text begins with, and what follows. A space beside `/` ends a unit.
fn unit(text: &str) -> (&str, &str) {
    let start = text.trim_start();
    if !start.starts_with(|c: char| c.is_alphabetic() || "%°\"″℃℉".contains(c)) {
        return ("", text);
    }
    let run = split_while(start, |c| c.is_alphanumeric() || " /^%°\"″℃℉".contains(c)).0;
    let ends = run.char_indices().take(LONGEST_UNIT).map(|(at, c)| at + c.len_utf8());
    let is_unit = |(unit, rest): &(&str, &str)| {
        !unit.ends_with([' ', '/', '^'])
            && !["/ ", " /"].iter().any(|spaced| unit.contains(spaced))
            && !rest.starts_with(|c| is_letter(c) || c == '.' || c == '(')
            && Dimension::ALL.into_iter().any(|own| spelling::scale(unit, own).is_some())
    };
    ends.map(|end| start.split_at(end)).filter(is_unit).last().unwrap_or(("", text))
}
