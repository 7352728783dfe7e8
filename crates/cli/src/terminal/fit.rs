//! A measured curve beside its model, for `fit`.

use sprung_export::text::Strip;
use sprung_export::text::number::{rounded, shown, with_unit};
use sprung_study::Study;
use sprung_study::internal::{Figure, Fit, Fitted};
use sprung_study::units::Dimension::{self, Force};

use super::screen::Screen;

/// More cycles than this are left to the JSON.
const MOST_CYCLES: usize = 20;

impl Screen {
    pub fn fit(&mut self, study: &Study, fit: &Fit) {
        let (figures, units) = (&fit.measured.0, self.units);
        let value = |value: Option<f64>, dimension| {
            value.map(|value| rounded(shown(value, dimension, units).0))
        };
        let symbol = |dimension: Dimension| shown(0.0, dimension, units).1;
        let source = sprung_export::text::summary::source(fit.fidelity);
        let source =
            if fit.parameters.is_empty() { source.into() } else { format!("fitted {source}") };
        let modelled = |figure: &Figure| {
            value(fit.model.number(&figure.name), figure.dimension).unwrap_or_default()
        };
        self.heading(study.name().unwrap_or("Measured curve"));
        self.grid(vec![
            Strip::left("quantity", figures.iter().map(|figure| &figure.name)),
            Strip::right(
                "measured",
                figures.iter().map(|figure| {
                    value(figure.value.number(), figure.dimension).unwrap_or_default()
                }),
            ),
            Strip::right(&source, figures.iter().map(modelled)),
            Strip::left("", figures.iter().map(|figure| symbol(figure.dimension))),
        ]);
        let force = |force| with_unit(force, Force, units, rounded);
        let mut summary = format!("The root mean square residual is {}", force(fit.residual));
        if !fit.parameters.is_empty() {
            let column = |header, of: fn(&Fitted) -> Option<f64>| {
                Strip::right(
                    header,
                    fit.parameters.iter().map(|fitted| {
                        value(of(fitted), fitted.dimension).unwrap_or("undetermined".into())
                    }),
                )
            };
            self.grid(vec![
                Strip::left(
                    "parameter",
                    fit.parameters
                        .iter()
                        .map(|fitted| fitted.input.as_ref().unwrap_or(&fitted.name)),
                ),
                column("design", |fitted| Some(fitted.start)),
                column("fitted", |fitted| fitted.standard_error.map(|_| fitted.value)),
                column("standard error", |fitted| fitted.standard_error),
                Strip::left("", fit.parameters.iter().map(|fitted| symbol(fitted.dimension))),
            ]);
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
