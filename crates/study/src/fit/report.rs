//! A fit's figures, tables and JSON.

use serde_json::{Value as Json, json};
use sprung_analytic::curve::{equivalent_damping, loop_energy};
use sprung_analytic::friction::Band;
use sprung_input::units::Dimension::{
    self, Count, Damping, Energy, Force, Frequency, Length, Number, Rate,
};
use sprung_springs::springs::curve::PER_JOULE;
use sprung_springs::table::{Cell, Figure, Figures, Table};

use super::measure::{Cycle, rate};
use super::model::Curve;
use super::record::{Record, Sample};
use super::statistics::{mean, span};
use crate::disk::versioned::FORMAT_VERSION;
use crate::study::Fidelity;

/// Cycles of at least this share of the longest stroke are averaged.
const FULL_CYCLE: f64 = 0.9;
/// Stretches of the stroke in the summary of residuals.
const STRETCHES: usize = 10;

/// One fitted parameter, in base units.
#[derive(Debug, Clone)]
pub struct Fitted {
    /// As it was asked for.
    pub name: String,
    /// The design's input that it stands for, if any.
    pub input: Option<String>,
    /// What it measures.
    pub dimension: Dimension,
    /// Its value in the design.
    pub start: f64,
    /// Its fitted value.
    pub value: f64,
    /// `None` if the data do not determine it.
    pub standard_error: Option<f64>,
}

/// A measured curve beside the model.
#[derive(Debug, Clone)]
pub struct Fit {
    /// The model that was compared.
    pub fidelity: Fidelity,
    /// One line on the columns that were used and ignored.
    pub account: String,
    /// Rate, loop energy and damping from the readings.
    pub measured: Figures,
    /// The same from the model, with the fitted values.
    pub model: Figures,
    /// In the order asked for.
    pub parameters: Vec<Fitted>,
    /// Root mean square of measured less modelled force.
    pub residual: f64,
    /// The same before fitting.
    pub residual_before: f64,
    /// The loop of each cycle.
    pub cycles: Table,
    /// Mean residuals along the stroke.
    pub stretches: Table,
    /// How the file was taken, and what the fit does not show.
    pub warnings: Vec<String>,
    pub(super) correlations: Vec<([String; 2], f64)>,
    pub(super) inseparable: Vec<[String; 2]>,
    pub(super) curve: Table,
}

fn push(figures: &mut Figures, name: &str, dimension: Dimension, value: impl Into<Option<f64>>) {
    figures.0.extend(value.into().map(|value| Figure {
        name: name.into(),
        dimension,
        value: value.into(),
    }));
}

/// In N s/m, for a loop of `energy` N mm.
fn damping(energy: f64, stroke: f64, frequency: f64) -> f64 {
    1000.0 * equivalent_damping(energy, stroke, frequency)
}

pub(super) fn cycles(cycles: &[Cycle], frequency: f64) -> Table {
    let columns = [
        ("cycle", Count),
        ("stroke", Length),
        ("loop_energy", Energy),
        ("loop_energy_polynomial", Energy),
        ("equivalent_damping", Damping),
    ];
    let row = |(number, cycle): (u32, &Cycle)| {
        let polynomial = cycle.polynomial_energy.map(|energy| energy / PER_JOULE);
        let (energy, damping) =
            (cycle.energy / PER_JOULE, damping(cycle.energy, cycle.stroke(), frequency));
        vec![
            f64::from(number).into(),
            cycle.stroke().into(),
            energy.into(),
            polynomial.into(),
            damping.into(),
        ]
    };
    Table { rows: (1..).zip(cycles).map(row).collect(), ..Table::new("cycles", "Cycles", &columns) }
}

/// Every reading that was compared.
pub(super) fn readings(samples: &[Sample], residuals: &[f64], offset: f64) -> Table {
    let columns =
        [("deflection", Length), ("force", Force), ("residual", Force), ("loading", Number)];
    let row = |(sample, residual): (&Sample, &f64)| -> Vec<Cell> {
        vec![
            (sample.deflection - offset).into(),
            sample.force.into(),
            (*residual).into(),
            sample.loading.into(),
        ]
    };
    Table {
        rows: samples.iter().zip(residuals).map(row).collect(),
        ..Table::new("curve", "Readings", &columns)
    }
}

/// The means of the readings over equal stretches of the stroke.
pub(super) fn stretches(samples: &[Sample], residuals: &[f64], offset: f64) -> Table {
    let columns = [
        ("deflection", Length),
        ("force", Force),
        ("residual_loading", Force),
        ("residual_unloading", Force),
    ];
    let (low, high) = span(samples.iter().map(|sample| sample.deflection));
    let stretch = |sample: &Sample| {
        (((sample.deflection - low) / (high - low) * STRETCHES as f64) as usize).min(STRETCHES - 1)
    };
    let row = |index: usize| {
        let within =
            || samples.iter().zip(residuals).filter(move |(sample, _)| stretch(sample) == index);
        let residual = |loading| {
            mean(
                within()
                    .filter(|(sample, _)| sample.loading == loading)
                    .map(|(_, residual)| *residual),
            )
        };
        let (deflection, force) = (
            mean(within().map(|(sample, _)| sample.deflection - offset))?,
            mean(within().map(|(sample, _)| sample.force)),
        );
        Some(vec![deflection.into(), force.into(), residual(true).into(), residual(false).into()])
    };
    let title = "Residuals: measured less model, averaged along the stroke";
    Table {
        rows: (0..STRETCHES).filter_map(row).collect(),
        ..Table::new("stretches", title, &columns)
    }
}

impl Fit {
    /// The secant rate over as much of the duty as the samples cover, taken alike from both curves.
    pub(super) fn add_rate(
        &mut self,
        record: &Record,
        samples: &[Sample],
        curve: &Curve,
        duty: [f64; 2],
    ) {
        let (low, high) =
            span(record.samples.iter().map(|sample| sample.deflection - curve.offset));
        let (low, high) = (
            low.max(0.0),
            high.min(
                span(samples.iter().map(|s| s.deflection - curve.offset)).1
                    + 0.05 * record.stroke(),
            ),
        );
        let (from, to) = (duty[0].max(low), duty[1].min(high));
        // A secant over less than a tenth of the stroke would be mostly noise.
        let (from, to) = if to - from < 0.1 * (high - low) { (low, high) } else { (from, to) };
        let touching: Vec<_> =
            samples.iter().filter(|sample| sample.deflection >= curve.offset).copied().collect();
        let modelled = |sample: &Sample| Sample {
            force: curve.force(sample.deflection, sample.loading),
            ..*sample
        };
        let rate = |samples: &[Sample]| rate(samples, from + curve.offset, to + curve.offset);
        push(&mut self.measured, "rate", Rate, rate(&touching));
        push(
            &mut self.model,
            "rate",
            Rate,
            rate(&touching.iter().map(modelled).collect::<Vec<_>>()),
        );
        push(&mut self.measured, "rate_from", Length, from);
        push(&mut self.measured, "rate_to", Length, to);
        push(&mut self.measured, "peak_force", Force, record.peak_force());
    }

    /// The mean loop of the full cycles.
    pub(super) fn add_loop(&mut self, cycles: &[Cycle], curve: &Curve, frequency: f64) {
        let longest = span(cycles.iter().map(Cycle::stroke)).1;
        let full = || cycles.iter().filter(|cycle| cycle.stroke() >= FULL_CYCLE * longest);
        let Some((stroke, measured)) =
            mean(full().map(Cycle::stroke)).zip(mean(full().map(|cycle| cycle.energy)))
        else {
            self.warnings.push(
                "The record has no unloading after loading, so it gives no loop energy or damping."
                    .into(),
            );
            return;
        };
        let band =
            |at: f64| Band { loading: curve.force(at, true), unloading: curve.force(at, false) };
        let modelled = mean(full().map(|cycle| loop_energy(band, cycle.from, cycle.to)));
        push(&mut self.measured, "stroke", Length, stroke);
        let polynomial = mean(full().filter_map(|cycle| cycle.polynomial_energy));
        let both =
            [(&mut self.measured, Some(measured), polynomial), (&mut self.model, modelled, None)];
        for (figures, energy, polynomial) in both {
            push(figures, "loop_energy", Energy, energy.map(|energy| energy / PER_JOULE));
            push(
                figures,
                "loop_energy_polynomial",
                Energy,
                polynomial.map(|energy| energy / PER_JOULE),
            );
            let damping = energy.map(|energy| damping(energy, stroke, frequency));
            push(figures, "equivalent_damping", Damping, damping);
        }
        push(&mut self.measured, "frequency", Frequency, frequency);
        if measured < -0.01 * stroke * self.measured.number("peak_force").unwrap_or(0.0) {
            self.warnings.push("Unloading lies above loading, which no spring does. Check that the rows are in the order measured.".into());
        }
    }

    /// The document that `sprung fit --json` prints.
    pub fn to_json(&self) -> Json {
        let parameter = |fitted: &Fitted| {
            let json = json!({ "input": fitted.input, "start": fitted.start, "value": fitted.value, "standard_error": fitted.standard_error });
            (fitted.name.clone(), json)
        };
        let correlation = |(names, value): &([String; 2], f64)| json!({ "parameters": names, "correlation": value });
        let mut json = json!({
            "version": FORMAT_VERSION,
            "fidelity": self.fidelity,
            "measured": self.measured.to_json(),
            "model": self.model.to_json(),
            "parameters": self.parameters.iter().map(parameter).collect::<Json>(),
            "correlations": self.correlations.iter().map(correlation).collect::<Json>(),
            "inseparable": self.inseparable,
            "residual": self.residual,
            "residual_before": self.residual_before,
            "cycles": self.cycles.to_records(),
            "warnings": self.warnings,
        });
        json["curve"] = self.curve.to_json();
        json
    }
}
