//! An expression is refused or finite, and brackets round it change nothing.

#![no_main]

use sprung_input::expression::{Compound, Expression, Meaning, tidy};
use sprung_input::parse::parse_yaml;
use sprung_input::units::Dimension;

/// One letter names an argument of each dimension, and `bore` a bare parameter.
fn value(expression: &Expression, wanted: Dimension) -> Option<f64> {
    let names = |name: &str| match name.as_bytes() {
        [letter @ b'a'..=b'r'] => {
            let index = usize::from(letter - b'a');
            Some(Meaning::argument(index, Compound::of(Dimension::ALL[index])))
        }
        b"bore" => Expression::of_value("47").ok()?.meaning(&|_| None).ok(),
        _ => None,
    };
    let checked = expression.check(&names, Some(wanted)).ok()?.placed(wanted).ok()?;
    checked.into_formula().evaluate(&|index| index as f64 - 1.0).ok()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = Expression::of_value(text).and_then(|own| own.meaning(&|_| None));
    let Ok(expression) = Expression::parse(text) else { return };
    // Brackets may take it past a limit, and otherwise give the same tree.
    assert!(Expression::parse(&format!("({text})")).ok().is_none_or(|own| own == expression));
    let _ = parse_yaml("study", &format!("{{min: = {text}, max: [= {text}, 1]}}"));
    for wanted in [Dimension::Length, Dimension::Number, Dimension::ALL[text.len() % 18]] {
        assert!(value(&expression, wanted).is_none_or(|own| own.is_finite() && tidy(own).is_finite()));
    }
});
