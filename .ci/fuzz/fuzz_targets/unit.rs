//! A quantity is refused, or is finite and reads back the same from its base unit.

#![no_main]

use sprung_input::units::Dimension::*;
use sprung_input::parse::{parse_difference, parse_quantity};
use sprung_input::units::{Units};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mechanical = [Length, Force, Stress, Rate, Mass, Energy, Density, Acceleration, Damping];
    let others = [Frequency, Angle, Temperature, Speed, Time, Share, Number, Count, Cycles];
    for dimension in mechanical.into_iter().chain(others) {
        assert!(parse_difference(text, dimension).ok().is_none_or(f64::is_finite));
        if let Ok(value) = parse_quantity(text, dimension) {
            let typed = format!("{value:e} {}", dimension.unit(Units::Metric).symbol);
            assert_eq!(parse_quantity(&typed, dimension), Ok(value));
        }
    }
});
