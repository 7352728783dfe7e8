//! The expression reader. Every expected value is closed-form.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sprung_input::expression::{
    Compound, Expression, MOST_CHARACTERS, MOST_NESTING, Meaning, tidy,
};
use sprung_input::parse::{Value, parse_quantity, parse_yaml};
use sprung_input::units::Dimension::{self, *};

/// With `x` a length of 3 mm, and `load` a force of 8 N.
fn value(text: &str, dimension: Dimension) -> Result<f64, String> {
    let names = |name: &str| match name {
        "x" => Some(Meaning::argument(0, Compound::of(Length))),
        "load" => Some(Meaning::argument(1, Compound::of(Force))),
        _ => None,
    };
    let checked = Expression::parse(text)
        .and_then(|expression| expression.check(&names, Some(dimension))?.placed(dimension))
        .map_err(|refusal| refusal.cause)?;
    checked.into_formula().evaluate(&|at| [3.0, 8.0][at]).map_err(|error| error.to_string())
}

#[test]
fn reads_arithmetic_as_it_is_written_on_paper() {
    for (text, dimension, expected) in [
        ("-2^2", Number, -4.0),
        ("2^3^2", Number, 512.0),
        ("2**-1", Number, 0.5),
        ("12 / 3 / 2 - 1 - 1", Number, 0.0),
        ("x - 1", Length, 2.0),
        ("1 in - 3/8 in", Length, 15.875),
        ("sqrt(x^2 + (4 mm)^2)", Length, 5.0),
        ("load / x^2 * 9 + 2 N/mm^2", Stress, 10.0),
        ("2 N/x * 3", Rate, 2.0),
        ("load * x + 1", Energy, 1.024),
        ("2 kg * 1 gn", Force, 19.6133),
        ("sqrt(4 N/m / 1 kg)", Frequency, 2.0),
        ("3000 rpm", Frequency, 50.0),
        ("1 lb", Mass, 453.59237),
        ("-40 °F", Temperature, -40.0),
        ("10% * x", Length, 0.3),
        ("min(x, 2, 1 cm) + abs(-x)", Length, 5.0),
        ("floor(0.3, 0.1) + ceil(x, 2) + round(2.5)", Length, 7.3),
    ] {
        assert_eq!(value(text, dimension).map(tidy), Ok(expected), "{text}");
    }
}

#[test]
fn refuses_what_has_two_readings_or_none() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(value(&nested(MOST_NESTING), Number), Ok(1.0));
    for (text, words) in [
        (nested(MOST_NESTING + 1).as_str(), "nested more"),
        (&"1".repeat(MOST_CHARACTERS + 1), "longer than"),
        ("max(0,5)", "decimal comma"),
        ("4 mm^2", "power after"),
        ("load / 1 g", "may be a mass or an acceleration"),
        ("20 + 18 °F", "reading or a difference"),
        ("2 x", "no sign before it"),
        ("2^x", "power cannot be a length"),
        ("sqrt(1 - x / 1 mm)", "root of a negative"),
        ("1e300 * 1e300", "too large"),
    ] {
        assert!(value(text, Number).is_err_and(|cause| cause.contains(words)), "{text}");
    }
}

#[test]
fn a_comma_in_brackets_does_not_end_an_expression_in_braces() {
    let Value::Map(top) = parse_yaml("f", "{a: = max(b, 2), c: [= min(1, d), 3]}").unwrap().value
    else {
        panic!("no map")
    };
    assert_eq!(top[0].node.value, Value::Text("= max(b, 2)".into()));
    assert!(matches!(&top[1].node.value, Value::List(items) if items.len() == 2));
}

/// A length as text with only the brackets that it needs, its value, and whether it is a sum.
fn length() -> impl Strategy<Value = (String, f64, bool)> {
    let units = [("mm", 1.0), (" in", 25.4), (" cm", 10.0), ("\"", 25.4)];
    let literal = (1..999_u32, prop::sample::select(units.to_vec()))
        .prop_map(|(count, (unit, mm))| (format!("{count}{unit}"), f64::from(count) * mm, false));
    prop_oneof![literal, Just(("x".to_string(), 3.0, false))].prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..7_u8, 1..9_u8).prop_map(|(a, b, shape, factor)| {
            let term = |(text, _, is_sum): &(String, f64, bool)| {
                if *is_sum { format!("({text})") } else { text.clone() }
            };
            match shape {
                0 => (format!("{} + {}", a.0, b.0), a.1 + b.1, true),
                1 => (format!("{}-{}", a.0, term(&b)), a.1 - b.1, true),
                2 => (format!("{factor}*{}", term(&a)), f64::from(factor) * a.1, false),
                3 => (format!("{} / {factor}", term(&a)), a.1 / f64::from(factor), false),
                4 => (format!("max({}, {})", a.0, b.0), a.1.max(b.1), false),
                5 => (format!("-{} * load / 1 N", term(&a)), -8.0 * a.1, false),
                _ => (format!("sqrt(({})^2)", a.0), a.1.abs(), false),
            }
        })
    })
}

const WORDS: &str =
    "x load 0 1 .5 1e308 2e-320 mm N g °F % + - * / ^ ( ) , min( sqrt( round( pi é ²";

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_length_has_its_value_and_is_no_force((text, expected, _) in length()) {
        let found = value(&text, Length).unwrap();
        prop_assert!((found - expected).abs() <= 1e-9 * (1.0 + expected.abs()), "{}", found);
        prop_assert!(value(&text, Force).is_err());
        let sum = value(&format!("{text} + load"), Length);
        prop_assert_eq!(sum, Err("a force is added to a length".into()));
    }

    #[test]
    fn a_number_with_its_unit_reads_as_it_does_outside_an_expression(number in -1e4..1e4_f64) {
        for dimension in Dimension::ALL {
            for unit in dimension.described().1.iter().filter(|unit| !unit.starts_with('1')) {
                let text = format!("{number} {unit}");
                prop_assert_eq!(value(&text, dimension).ok(), parse_quantity(&text, dimension).ok(), "{}", text);
            }
        }
    }

    #[test]
    fn any_words_give_a_finite_number_or_a_refusal(
        words in prop::collection::vec(prop::sample::select(WORDS.split(' ').collect::<Vec<_>>()), 1..8),
    ) {
        for text in [words.concat(), words.join(" ")] {
            prop_assert!(value(&text, Length).ok().is_none_or(f64::is_finite));
        }
    }
}
