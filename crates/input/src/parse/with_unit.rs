//! A number with its unit, into base units.

use super::Refusal;
use super::number::{Mark, ambiguous, numeral};
use super::problem::quoted;
use crate::units::{Dimension, Scale, Units, spelling};

/// Reads text such as `0.9`, `0,9 mm` or `3/8 in` into the base unit of `dimension`.
pub fn parse_quantity(text: &str, dimension: Dimension) -> Result<f64, Refusal> {
    let (value, scale) = typed(text, dimension)?;
    checked(text, scale.to_base(value), dimension)
}

/// As [`parse_quantity`], for a step or a tolerance: 9 °F is then 5 °C.
pub fn parse_difference(text: &str, dimension: Dimension) -> Result<f64, Refusal> {
    let (value, scale) = typed(text, dimension)?;
    checked(text, Scale::of(scale.factor).to_base(value), dimension)
}

/// What follows the `=` of a value that is an expression.
pub fn expression_in(text: &str) -> Option<&str> {
    text.trim_start().strip_prefix('=')
}

/// What follows the first number in `text`: its unit, or nothing.
pub fn unit_of(text: &str) -> &str {
    numeral(text.trim_start_matches(['±', '+', '/', '-', ' '])).map_or("", |found| found.unit)
}

/// The number in `text`, and its unit as typed.
pub(crate) fn number_and_unit(text: &str) -> Result<(f64, &str), Refusal> {
    let found = numeral(text)?;
    match found.mark {
        Mark::Either(',', grouped) => Err(ambiguous(text, ',', found.value, grouped)),
        _ => Ok((checked(text, found.value, Dimension::Number)?, found.unit)),
    }
}

fn typed(text: &str, dimension: Dimension) -> Result<(f64, Scale), Refusal> {
    match number_and_unit(text)? {
        (value, "") => Ok((value, Scale::BASE)),
        (value, unit) => Ok((value, unit_after_number(text, unit, dimension)?)),
    }
}

/// Refuses what no quantity of this kind can be.
pub(super) fn checked(text: &str, value: f64, dimension: Dimension) -> Result<f64, Refusal> {
    let text = text.trim();
    if !value.is_finite() {
        let cause = format!("{} is not a finite number", quoted(text));
        Err(Refusal { cause, suggestion: None })
    } else if dimension == Dimension::Count && value.fract() != 0.0 {
        let nearest = format!("write {} or {}", value.floor(), value.ceil());
        Err(Refusal::new(format!("{} is not a whole number", quoted(text)), nearest))
    } else {
        Ok(value)
    }
}

/// The scale of `unit`, which is what follows the number in `text`.
pub(super) fn unit_after_number(
    text: &str,
    unit: &str,
    dimension: Dimension,
) -> Result<Scale, Refusal> {
    unit_scale(unit, dimension).map_err(|refusal| {
        if unit.starts_with(|c: char| c.is_alphabetic() || "%°\"".contains(c)) {
            return refusal;
        }
        let cause = format!("{} is not a single number", quoted(text.trim()));
        Refusal::new(cause, "write one number, then its unit if it has one")
    })
}

/// The scale of `unit`, or what kind of unit was expected in its place.
pub(super) fn unit_scale(unit: &str, dimension: Dimension) -> Result<Scale, Refusal> {
    if let Some(scale) = spelling::scale(unit, dimension) {
        return Ok(scale);
    }
    let (expected, offered) = dimension.described();
    let measured = Dimension::ALL.into_iter().find(|&d| spelling::scale(unit, d).is_some());
    let cause = match measured.map(|other| other.described().0) {
        Some(other) => format!("the unit {} is for {other}, but this is {expected}", quoted(unit)),
        None => format!("unknown unit {} for {expected}", quoted(unit)),
    };
    let suggestion = match (offered.join(", "), dimension.unit(Units::Metric).symbol) {
        (units, _) if units.is_empty() => "leave the unit out".to_owned(),
        (_, "") => "write a fraction such as 0.75, or a percentage such as 75%".to_owned(),
        (units, base) => format!("use {units}; a bare number is in {base}"),
    };
    Err(Refusal::new(cause, suggestion))
}
