//! The range and the ticks of a chart's axis.

use sprung_study::units::{Dimension, Units};

use crate::text::number::shown;
use crate::text::words;

/// Where an axis starts and how it runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Span {
    FromZero,
    Tight,
    Logarithmic,
}

/// What an axis shows.
#[derive(Clone)]
pub struct Axis {
    pub title: String,
    /// Shown units in one base unit.
    factor: f64,
    span: Span,
}

impl Axis {
    pub fn new(name: &str, dimension: Dimension, units: Units, span: Span) -> Self {
        let (factor, unit) = shown(1.0, dimension, units);
        let title = if unit.is_empty() { words(name) } else { format!("{} ({unit})", words(name)) };
        Self { title, factor, span }
    }

    /// Fits the axis to values in base units.
    pub fn fit(&self, values: impl Iterator<Item = f64>) -> Scale {
        let mut scale = Scale {
            factor: self.factor,
            logarithmic: self.span == Span::Logarithmic,
            ends: [0.0, 1.0],
            ticks: Vec::new(),
        };
        let start = if self.span == Span::FromZero { 0.0 } else { f64::NAN };
        let along = values.map(|value| scale.along(value)).filter(|along| along.is_finite());
        let (low, high) = along.fold((start, start), |(low, high), at| (low.min(at), high.max(at)));
        let (low, high) = if low.is_nan() { (0.0, 1.0) } else { (low, high) };
        // Equal values still need a range to stand in.
        let room = match high - low {
            range if range > 1e-6 * high.abs() => 0.04 * range,
            _ if high == 0.0 => 1.0,
            _ => 0.05 * high.abs(),
        };
        let rests = self.span == Span::FromZero && low > -1e-3 * room;
        scale.ends = [if rests { 0.0 } else { low - room }, high + room];
        scale.ticks = if scale.logarithmic { decades(scale.ends) } else { evenly(scale.ends) };
        scale
    }
}

/// An axis fitted to its values.
pub struct Scale {
    factor: f64,
    logarithmic: bool,
    ends: [f64; 2],
    ticks: Vec<(f64, String)>,
}

impl Scale {
    fn along(&self, value: f64) -> f64 {
        if self.logarithmic { libm::log10(value * self.factor) } else { value * self.factor }
    }

    fn share_of(&self, along: f64) -> f64 {
        (along - self.ends[0]) / (self.ends[1] - self.ends[0])
    }

    /// How far along the axis a value in base units lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        self.share_of(self.along(value))
    }

    /// The share and the label of each tick.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, &str)> {
        self.ticks.iter().map(|(along, label)| (self.share_of(*along), label.as_str()))
    }
}

/// Three to seven round numbers.
fn evenly([low, high]: [f64; 2]) -> Vec<(f64, String)> {
    let least = (high - low) / 6.5;
    let power = 10_f64.powi(libm::log10(least).floor() as i32);
    let step =
        [1.0, 2.0, 5.0].into_iter().find(|step| step * power >= least).unwrap_or(10.0) * power;
    let decimals = (-(libm::log10(step) + 1e-9).floor()).clamp(0.0, 15.0) as usize;
    let tick = |count: i64| {
        let value = count as f64 * step;
        (
            value,
            if decimals == 0 { (value as i64).to_string() } else { format!("{value:.decimals$}") },
        )
    };
    ((low / step).ceil() as i64..=(high / step).floor() as i64).map(tick).collect()
}

fn decades([low, high]: [f64; 2]) -> Vec<(f64, String)> {
    let steps: &[f64] = match high - low {
        ..0.8 => {
            let ticks = evenly([low, high].map(|end| libm::pow(10.0, end)));
            return ticks.into_iter().map(|(value, label)| (libm::log10(value), label)).collect();
        }
        ..2.8 => &[1.0, 2.0, 5.0],
        _ => &[1.0],
    };
    let stride = ((high - low) / 7.0).ceil() as usize;
    let tick = |power: i32, step: f64| {
        let label = match power {
            -3..=4 => format!("{:.*}", (-power).max(0) as usize, step * 10_f64.powi(power)),
            _ => format!("{step}e{power}"),
        };
        (f64::from(power) + libm::log10(step), label)
    };
    (low.floor() as i32..=high.ceil() as i32)
        .step_by(stride)
        .flat_map(|power| steps.iter().map(move |step| tick(power, *step)))
        .filter(|(along, _)| (low..=high).contains(along))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(span: Span, units: Units, values: &[f64]) -> Vec<String> {
        let scale = Axis::new("", Dimension::Length, units, span).fit(values.iter().copied());
        scale.ticks().map(|(_, label)| label.into()).collect()
    }

    #[test]
    fn ticks_are_round_in_the_unit_shown() {
        assert_eq!(
            labels(Span::FromZero, Units::Inch, &[25.4]),
            ["0.0", "0.2", "0.4", "0.6", "0.8", "1.0"]
        );
        assert_eq!(labels(Span::Logarithmic, Units::Metric, &[2.0, 20.0]), ["2", "5", "10", "20"]);
        assert!(labels(Span::Tight, Units::Metric, &[7.0, 7.0]).len() >= 3);
        assert!(labels(Span::Tight, Units::Metric, &[]).len() >= 3);
    }
}
