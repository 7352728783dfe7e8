//! Units as people spell them.

use std::f64::consts::PI;

use super::Dimension;
use super::dimension::{GRAVITY, INCH, POUND, POUND_FORCE, PSI, Scale};

/// The scale of `unit`, if it is a unit of `dimension`.
pub fn scale(unit: &str, dimension: Dimension) -> Option<Scale> {
    if unit.len() > 40 {
        return None;
    }
    // The only pair of likely units that letter case alone tells apart.
    match (dimension, unit.trim()) {
        (Dimension::Force, "mN") => return Some(Scale::of(1e-3)),
        (Dimension::Force, "MN") => return Some(Scale::of(1e6)),
        _ => {}
    }
    let unit = normal_form(unit);
    if dimension != Dimension::Temperature {
        return factor(&unit, dimension).map(Scale::of);
    }
    match ["degrees", "degree", "deg", "°"]
        .iter()
        .find_map(|d| unit.strip_prefix(d))
        .unwrap_or(&unit)
    {
        "c" | "celsius" => Some(Scale::BASE),
        "f" | "fahrenheit" => Some(Scale::FAHRENHEIT),
        "k" | "kelvin" => Some(Scale { factor: 1.0, zero: 273.15 }),
        _ => None,
    }
}

/// Whether this is a unit of the inch system: no power of ten, nor one times standard gravity.
pub fn is_inch(unit: &str, dimension: Dimension) -> bool {
    let is_decimal = |factor: f64| (libm::log10(factor) - libm::log10(factor).round()).abs() < 1e-9;
    scale(unit, dimension).is_some_and(|s| !is_decimal(s.factor) && !is_decimal(s.factor / GRAVITY))
}

/// Lower case ASCII with no gaps or multiplication signs: `N·s per m` is `ns/m`.
fn normal_form(unit: &str) -> String {
    let mut spaced = String::new();
    for c in unit.to_lowercase().chars() {
        match c {
            '¹' => spaced.push('1'),
            '²' => spaced.push('2'),
            '³' => spaced.push('3'),
            '⁻' | '−' => spaced.push('-'),
            'µ' | 'μ' => spaced.push('u'),
            'º' | '˚' => spaced.push('°'),
            '℃' => spaced.push('c'),
            '℉' => spaced.push('f'),
            '″' | '”' | '“' => spaced.push('"'),
            '’' | '′' => spaced.push('\''),
            '_' | '.' | '·' | '⋅' | '×' => spaced.push(' '),
            '*' | '^' => {}
            _ => spaced.push(c),
        }
    }
    let word = |word: &str| match word.rsplit_once('-') {
        Some((base, "1")) => format!("/{base}"),
        Some((base, power @ ("2" | "3"))) => format!("/{base}{power}"),
        _ if word == "per" => "/".to_owned(),
        _ if word == "-" => word.to_owned(),
        _ => word.replace('-', ""),
    };
    spaced.split_whitespace().map(word).collect()
}

fn factor(unit: &str, dimension: Dimension) -> Option<f64> {
    let (above, below) = unit.split_once('/').unwrap_or((unit, ""));
    // Above a stroke a kilogram can only be a kilogram-force.
    let load = |unit: &str| if unit == "kg" { Some(GRAVITY) } else { force(unit) };
    Some(match (dimension, unit) {
        (Dimension::Length, _) => length(unit)?,
        (Dimension::Force, _) => force(unit)?,
        (Dimension::Mass, _) => mass(unit)?,
        (Dimension::Time, _) => time(unit)?,
        (Dimension::Stress, "pa") => 1e-6,
        (Dimension::Stress, "kpa") => 1e-3,
        (Dimension::Stress, "mpa") => 1.0,
        (Dimension::Stress, "gpa") => 1e3,
        (Dimension::Stress, "psi") => PSI,
        (Dimension::Stress, "ksi" | "kpsi") => 1e3 * PSI,
        (Dimension::Stress, "msi" | "mpsi") => 1e6 * PSI,
        (Dimension::Stress, _) => load(above)? / length(below.strip_suffix('2')?)?.powi(2),
        (Dimension::Rate, _) => load(above)? / length(below)?,
        (Dimension::Density, _) => 1e6 * mass(above)? / length(below.strip_suffix('3')?)?.powi(3),
        (Dimension::Damping, "kg/s") => 1.0,
        (Dimension::Damping, _) => {
            let impulse = above.strip_suffix("sec").or_else(|| above.strip_suffix('s'))?;
            1e3 * load(impulse)? / length(below)?
        }
        (Dimension::Acceleration, "g" | "gn" | "gs" | "g's") => GRAVITY,
        (Dimension::Acceleration, "mg") => 1e-3 * GRAVITY,
        (Dimension::Acceleration, "%g") => 0.01 * GRAVITY,
        (Dimension::Acceleration, "gal" | "gals") => 0.01,
        (Dimension::Acceleration, _)
            if matches!(below, "s2" | "sec2" | "s/s" | "sec/sec" | "ss") =>
        {
            length(above)? / 1e3
        }
        (Dimension::Energy, "j" | "joule" | "joules") => 1.0,
        (Dimension::Energy, "mj") => 1e-3,
        (Dimension::Energy, "kj") => 1e3,
        (Dimension::Energy, _) => unit.char_indices().find_map(|(at, _)| {
            let (first, second) = unit.split_at(at);
            // Only inch-pounds and foot-pounds are written with the length first.
            let reversed = force(second).zip(length(first)).filter(|_| second != "n");
            let (force, length) = force(first).zip(length(second)).or(reversed)?;
            Some(force * length / 1e3)
        })?,
        (Dimension::Frequency, "hz" | "hertz" | "1/s" | "/s" | "cps") => 1.0,
        (Dimension::Frequency, "khz") => 1e3,
        (Dimension::Frequency, "cpm" | "1/min" | "/min") => 1.0 / 60.0,
        (Dimension::Frequency, "rad/s") => 0.5 / PI,
        (Dimension::Speed, "rpm" | "r/min" | "rev/min" | "u/min" | "1/min" | "/min") => 1.0,
        (Dimension::Speed, "rps" | "r/s" | "rev/s") => 60.0,
        (Dimension::Speed, "rad/s") => 30.0 / PI,
        (Dimension::Angle, "°" | "deg" | "degs" | "degree" | "degrees") => 1.0,
        (Dimension::Angle, "rad" | "radian" | "radians") => 180.0 / PI,
        (Dimension::Share, "%" | "percent" | "/cent" | "pct") => 0.01,
        (Dimension::Cycles, "cycle" | "cycles") => 1.0,
        (Dimension::Cycles, "million" | "millioncycles") => 1e6,
        _ => return None,
    })
}

/// In millimetres.
fn length(unit: &str) -> Option<f64> {
    Some(match unit.replace("meter", "metre").as_str() {
        "um" | "micron" | "microns" | "micrometre" | "micrometres" => 1e-3,
        "mm" | "millimetre" | "millimetres" => 1.0,
        "cm" | "centimetre" | "centimetres" => 10.0,
        "dm" => 100.0,
        "m" | "metre" | "metres" => 1e3,
        "in" | "ins" | "inch" | "inches" | "\"" | "''" => INCH,
        "mil" | "mils" | "thou" => INCH / 1e3,
        "ft" | "foot" | "feet" => 12.0 * INCH,
        _ => return None,
    })
}

/// In newtons.
fn force(unit: &str) -> Option<f64> {
    Some(match unit {
        "n" | "newton" | "newtons" => 1.0,
        "dan" => 10.0,
        "kn" | "kilonewton" | "kilonewtons" => 1e3,
        "gf" => GRAVITY / 1e3,
        "kgf" | "kp" => GRAVITY,
        "tf" => 1e3 * GRAVITY,
        "lbf" | "lb" | "lbs" | "pound" | "pounds" => POUND_FORCE,
        "ozf" => POUND_FORCE / 16.0,
        "kip" | "kips" | "klbf" => 1e3 * POUND_FORCE,
        _ => return None,
    })
}

/// In grams.
fn mass(unit: &str) -> Option<f64> {
    Some(match unit {
        "mg" => 1e-3,
        "g" | "gram" | "grams" => 1.0,
        "kg" | "kilogram" | "kilograms" => 1e3,
        "t" | "tonne" | "tonnes" => 1e6,
        "lb" | "lbs" | "lbm" | "pound" | "pounds" => POUND,
        "oz" => POUND / 16.0,
        _ => return None,
    })
}

/// In seconds.
fn time(unit: &str) -> Option<f64> {
    Some(match unit {
        "us" => 1e-6,
        "ms" | "msec" | "millisecond" | "milliseconds" => 1e-3,
        "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
        "min" | "minute" | "minutes" => 60.0,
        "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
        "d" | "day" | "days" => 86_400.0,
        "week" | "weeks" => 7.0 * 86_400.0,
        "month" | "months" => 365.25 / 12.0 * 86_400.0,
        "y" | "yr" | "yrs" | "year" | "years" => 365.25 * 86_400.0,
        _ => return None,
    })
}
