//! A table is refused with a problem, or has a finite number in each row of each required column.
//! The length of the input picks what the user has named. A PEER record is refused or finite too.

#![no_main]

use sprung_input::parse::{Column, Guide, Named, Table, decode, parse_peer};
use sprung_input::units::Dimension;

const COLUMNS: [Column; 6] = [
    Column::number("deflection", Dimension::Length).synonyms(&["travel", "s"]).phrases(&["lvdt"]).checked(),
    Column::number("force", Dimension::Force).synonyms(&["load", "F"]),
    Column::number("angle", Dimension::Angle).symbols(&["D"]).optional(),
    Column::number("count", Dimension::Count).optional(),
    Column::number("price", Dimension::Number).optional(),
    Column::text("name").optional(),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    if let Some(Ok(motion)) = parse_peer("fuzz.AT2", &text, (bytes.len() % 2 == 0).then_some("g")) {
        assert!(motion.points.is_sorted_by(|a, b| a.0 < b.0));
        assert!(motion.points.iter().all(|point| point.1.is_finite()));
    }
    let name = |key: &str, column: Option<&str>, unit: Option<&str>| Named {
        key: key.into(),
        column: column.map(Into::into),
        unit: unit.map(Into::into),
    };
    let named = match bytes.len() % 8 {
        0 => vec![name("force", Some("2"), Some("kN")), name("deflection", Some("1"), None)],
        1 => vec![name("force", Some("ch a"), None), name("count", Some("none"), None)],
        2 => vec![name("deflection", None, Some("in")), name("name", Some("3"), None)],
        _ => Vec::new(),
    };
    let guide = Guide { named: &named, by_options: false, exact_headers: bytes.len() % 8 == 3 };
    match Table::parse_guided("fuzz.csv", &text, &COLUMNS, guide) {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok(table) => {
            assert!(table.account("fuzz.csv").contains("force ("));
            let lines = table.lines();
            assert!(lines.is_sorted_by(|a, b| a < b));
            assert!((1..=text.lines().count()).contains(lines.last().unwrap()));
            assert!(table.text("name").is_none_or(|names| names.len() == lines.len()));
            for numbers in ["deflection", "force"].map(|name| table.numbers(name).unwrap()) {
                assert!(numbers.len() == lines.len() && numbers.iter().all(|x| x.is_finite()));
            }
        }
    }
});
