//! A measured curve beside its model, for `fit`.

use sprung_export::text::number::{bare, rounded, symbol, with_unit};
use sprung_export::text::summary;
use sprung_study::Study;
use sprung_study::internal::{Figure, Fit, Fitted};
use sprung_study::units::Dimension::Force;

use super::grid::Header::{Left, Right};
use super::screen::Screen;

/// More cycles than this are left to the JSON.
const MOST_CYCLES: usize = 20;

impl Screen {
    pub fn fit(&mut self, study: &Study, fit: &Fit) {
        let (source, units) = (summary::source(fit.fidelity), self.units);
        let source =
            if fit.parameters.is_empty() { source.into() } else { format!("fitted {source}") };
        let line = |Figure { name, dimension, value }: &Figure| {
            let [measured, model] =
                [value.number(), fit.model.number(name)].map(|own| bare(own, *dimension, units));
            [name.clone(), measured, model, symbol(*dimension, units).into()]
        };
        self.heading(study.name().unwrap_or("Measured curve"));
        let headers = [Left("quantity"), Right("measured"), Right(&source), Left("")];
        self.rows(headers, fit.measured.0.iter().map(line));
        let force = |force| with_unit(force, Force, units, rounded);
        let mut summary = format!("The root mean square residual is {}", force(fit.residual));
        if !fit.parameters.is_empty() {
            let line = |fitted: &Fitted| {
                let shown = |value: f64| bare(value, fitted.dimension, units);
                let [value, error] = match fitted.standard_error {
                    Some(error) => [fitted.value, error].map(shown),
                    None => ["undetermined"; 2].map(String::from),
                };
                let name = fitted.input.as_ref().unwrap_or(&fitted.name).clone();
                [name, shown(fitted.start), value, error, symbol(fitted.dimension, units).into()]
            };
            let headers = [
                Left("parameter"),
                Right("design"),
                Right("fitted"),
                Right("standard error"),
                Left(""),
            ];
            self.rows(headers, fit.parameters.iter().map(line));
            summary += &format!(", and was {} before fitting", force(fit.residual_before));
        }
        let cycles = (2..=MOST_CYCLES).contains(&fit.cycles.rows.len()).then_some(&fit.cycles);
        for table in cycles.into_iter().chain([&fit.stretches]) {
            self.heading(&table.title);
            self.table(&table.select(|column| {
                let index = table.columns.iter().position(|other| other == column);
                table.rows.iter().any(|row| index.and_then(|index| row[index].number()).is_some())
            }));
        }
        self.paragraph(&format!("{summary}."));
        self.warnings(&fit.warnings);
    }
}
