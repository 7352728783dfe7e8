//! Expected values are closed-form, from the exact definitions of the inch, the pound and gravity.

use sprung_input::parse::{parse_difference, parse_quantity};
use sprung_input::units::Dimension::{self, *};
use sprung_input::units::Units;

#[test]
fn typed_forms_give_exactly_the_base_value() {
    let cases: &[(Dimension, f64, &[&str])] = &[
        (
            Length,
            50.8,
            &["2in", "2 IN", "2\"", "2”", "2 inches", "2. in", "5.08 cm", "50,8", "2''"],
        ),
        (Length, 0.6096, &["0.024 in", ".024in", "24 thou", "609,6 µm", "6.096E-1"]),
        (Length, 9.525, &["3/8 in", "⅜\"", "9.525", "9,5250 MM"]),
        (Length, 38.1, &["1 1/2 in", "1-1/2\"", "1½ in"]),
        (Length, -0.9, &["−0,9\u{a0}mm", "-.9", "- 0.9"]),
        (Length, 0.125, &["0,125"]),
        (Force, 1250.5, &["1,250.5", "1.250,5", "1 250,5 N", "1'250.5", "1,2505 kN"]),
        (Force, 44.482_216_152_605, &["10 lbf", "10 LB", "010 lbs"]),
        (Force, 0.002, &["2 mN"]),
        (Stress, 1200.0, &["1200 N/mm²", "1200 n/mm^2", "1.2 GPa", "1200 N mm-2", "1200 mpa"]),
        (Stress, 80_414.53, &["8200 kgf/mm2", "8200 kg/mm²", "820000 kp/cm2"]),
        (Rate, 3000.0, &["3000 N/mm", "3 kN / mm", "3e6 N/m", "3000 N per mm", "3000 N·mm⁻¹"]),
        (Energy, 2.0, &["2 J", "2 N m", "2000 N·mm", "2000 mJ", "2 Nm"]),
        (Density, 7850.0, &["7.85 g/cm³", "7,85 kg/dm3", "7.85e-9 t/mm3"]),
        (Temperature, 20.0, &["20 °C", "68 F", "68°f", "293.15 K", "20 degC"]),
        (Speed, 3000.0, &["3000 1/min", "3000 min⁻¹", "50 rev/s", "3000RPM"]),
        (Acceleration, 19.6133, &["2 g", "19.6133 m/s²"]),
        (Damping, 2000.0, &["2 N s/mm", "2000 Ns/m", "2000 kg/s"]),
        (Share, 0.07, &["7%", "7 %", "0.07", "7 percent"]),
        (Count, 2e6, &["2e6", "2,000,000", "2 000 000", "2_000_000", "2x10^6", "2.000.000"]),
        (Cycles, 1e7, &["10^7", "10 million", "1e7 cycles"]),
    ];
    for &(dimension, expected, forms) in cases {
        for form in forms {
            assert_eq!(parse_quantity(form, dimension), Ok(expected), "{form}");
        }
    }
    assert_eq!(parse_difference("9 °F", Temperature), Ok(5.0));
    assert_eq!(parse_difference("5 K", Temperature), Ok(5.0));
}

#[test]
fn inch_units_match_published_factors() {
    // Published: NIST Special Publication 811, appendix B, to seven figures.
    for (text, dimension, expected) in [
        ("30e6 psi", Stress, 30.0 * 6894.757),
        ("1 ksi", Stress, 6.894_757),
        ("1 lbf/in", Rate, 0.175_126_8),
        ("1 lb/in3", Density, 27_679.9),
        ("1 ft-lbf", Energy, 1.355_818),
        ("1 oz", Mass, 28.349_52),
    ] {
        let value = parse_quantity(text, dimension).unwrap();
        assert!((value / expected - 1.0).abs() < 5e-7, "{text} gave {value}");
    }
}

#[test]
fn doubtful_text_is_refused_with_its_cause() {
    for (text, dimension, cause) in [
        ("1,250", Force, "ambiguous"),
        ("-12,500 N", Force, "ambiguous"),
        (".nan", Length, "not a finite"),
        ("-inf", Length, "not a finite"),
        ("1e999", Length, "not a finite"),
        ("1e308 m", Length, "not a finite"),
        ("0/0", Length, "not a finite"),
        ("", Length, "missing"),
        ("5 N", Length, "is for a force, but this is a length"),
        ("5 kg", Force, "is for a mass"),
        ("5 mn", Force, "unknown unit"),
        ("0x10", Count, "unknown unit"),
        ("2.5", Count, "not a whole number"),
        ("1-2", Length, "not a single number"),
        ("1 2", Length, "not a single number"),
        ("1 3/2", Length, "not a single number"),
        ("1.2.3", Length, "not a number"),
        ("1,2,3", Length, "not a number"),
        ("1234 567", Length, "not a number"),
        (".", Length, "not a number"),
        ("e5", Length, "not a number"),
    ] {
        let refusal = parse_quantity(text, dimension).expect_err(text);
        assert!(refusal.cause.contains(cause), "{text}: {refusal}");
    }
}

#[test]
fn every_shown_unit_reads_back() {
    let dimensions = [Length, Force, Stress, Rate, Mass, Frequency, Energy, Angle, Temperature];
    let others = [Density, Speed, Time, Acceleration, Damping, Share, Number, Cycles];
    for dimension in dimensions.into_iter().chain(others) {
        for unit in [Units::Metric, Units::Inch].map(|units| dimension.unit(units)) {
            for spelled in [unit.symbol, unit.suffix] {
                let text = format!("{} {spelled}", unit.from_base(12.5));
                let value = parse_quantity(&text, dimension).expect(&text);
                assert!((value - 12.5).abs() < 1e-12, "{text} gave {value}");
            }
        }
    }
    assert_eq!(Length.unit(Units::Inch).from_base(0.6096), 0.024);
}
