//! One design on the screen, for `calc` and `check`.

use sprung_export::text::number::{self, exact, percent, rounded, shown, with_unit};
use sprung_export::text::{Strip, remarks, summary};
use sprung_study::internal::{Band, Cell, Difference, Figure, Grade};
use sprung_study::units::{Dimension, Units};
use sprung_study::{Assessment, Calculation, Comparison, Error, Study, Verdict};

use super::screen::Screen;

/// A detail table longer than this is a curve, which belongs in JSON and the report.
const MOST_DETAIL_ROWS: usize = 24;

fn value(value: Option<f64>, dimension: Dimension, units: Units) -> String {
    value.map(|value| rounded(shown(value, dimension, units).0)).unwrap_or_default()
}

impl Screen {
    pub fn calculation(
        &mut self,
        study: &Study,
        Calculation { assessment, curve, .. }: &Calculation,
    ) {
        self.introduce(study, assessment);
        let (figures, units) = (&assessment.quantities.0, self.units);
        let source = summary::source(assessment.fidelity);
        self.grid(vec![
            Strip::left("quantity", figures.iter().map(|figure| marked(&figure.name, assessment))),
            Strip::right(
                source,
                figures.iter().map(|figure| value(figure.value.number(), figure.dimension, units)),
            ),
            Strip::left("", figures.iter().map(|figure| shown(0.0, figure.dimension, units).1)),
        ]);
        self.plot(curve);
        self.conclude(assessment);
    }

    pub fn comparison(&mut self, study: &Study, comparison: &Comparison) {
        let (assessment, rows, units) =
            (&comparison.assessment, comparison.differences(), self.units);
        self.introduce(study, assessment);
        self.grid(vec![
            Strip::left("quantity", rows.iter().map(|row| marked(&row.name, assessment))),
            Strip::right(
                "formula",
                rows.iter().map(|row| value(row.formula, row.dimension, units)),
            ),
            Strip::right(
                summary::source(assessment.fidelity),
                rows.iter().map(|row| value(row.fe, row.dimension, units)),
            ),
            Strip::left("", rows.iter().map(|row| shown(0.0, row.dimension, units).1)),
            Strip::right(
                "difference",
                rows.iter().map(|row| {
                    row.share().filter(|share| *share != 0.0).map(percent).unwrap_or_default()
                }),
            ),
        ]);
        if comparison.formulas.len() > 1 {
            let against_fe = |row: &Difference| {
                let cell = |(_, figures): &(_, sprung_study::internal::Figures)| {
                    let other = Difference { formula: figures.number(&row.name), ..row.clone() };
                    format!(
                        "{} ({})",
                        value(other.formula, row.dimension, units),
                        other.share().map(percent).unwrap_or_default()
                    )
                };
                Strip::right(&row.name, comparison.formulas.iter().map(cell))
            };
            let compared = rows
                .iter()
                .filter(|row| ["rate", "force_working", "stress"].contains(&row.name.as_str()));
            let names = Strip::left("formula", comparison.formulas.iter().map(|(name, _)| *name));
            self.grid([names].into_iter().chain(compared.map(against_fe)).collect());
        }
        self.plot(&comparison.curve);
        if let Some(error) = comparison.mesh_error {
            self.paragraph(&format!(
                "Mesh error of the FE force and rate, extrapolated from finer meshes: {:.2}%.",
                100.0 * error
            ));
        }
        if let Some(explanation) = &comparison.explanation {
            self.paragraph(&self.units.reword(explanation));
        }
        self.conclude(assessment);
    }

    /// One line for each row of an exported table.
    pub fn comparisons(&mut self, study: &Study, results: &[Result<Comparison, Error>]) {
        self.heading(study.name().unwrap_or("Exported rows"));
        let units = self.units;
        let strip = |header: &str, cell: &dyn Fn(&Comparison) -> Option<String>| {
            Strip::right(
                header,
                results
                    .iter()
                    .map(|result| result.as_ref().ok().and_then(cell).unwrap_or_default()),
            )
        };
        let mut strips = vec![Strip::right("row", (1..=results.len()).map(|row| row.to_string()))];
        for (name, dimension) in [
            ("rate", Dimension::Rate),
            ("force_working", Dimension::Force),
            ("stress", Dimension::Stress),
        ] {
            let find = |comparison: &Comparison| {
                comparison.differences().into_iter().find(|row| row.name == name)
            };
            strips.push(strip(&format!("{name} {}", dimension.unit(units).symbol), &|row| {
                Some(value(row.assessment.quantity(name), dimension, units))
            }));
            strips.push(strip("formula", &|row| find(row)?.share().map(percent)));
        }
        strips.push(strip("static safety", &|row| {
            row.assessment.quantity("static_safety").map(rounded)
        }));
        strips.push(strip("mesh error", &|row| {
            row.mesh_error.map(|error| format!("{:.2}%", 100.0 * error))
        }));
        let verdict = |result: &Result<Comparison, Error>| match result {
            Ok(row) if row.assessment.verified => "met, verified".into(),
            Ok(row) if row.assessment.is_feasible() => "met, not verified".into(),
            Ok(row) => format!("NOT MET: {}", remarks::missed(&row.assessment)),
            Err(error) => error.to_string(),
        };
        strips.push(Strip::left("requirements on FE", results.iter().map(verdict)));
        let rows = || results.iter().map(|result| result.as_ref().ok().map(|own| &own.assessment));
        strips.push(Strip::left("grade", rows().map(|row| row.map_or("", remarks::mark))));
        self.remarks(Grade::Fault, remarks::summed(rows(), Grade::Fault, &[]));
        self.grid(strips);
        for grade in [Grade::Caution, Grade::Note] {
            self.remarks(grade, remarks::summed(rows(), grade, &[]));
        }
    }

    fn introduce(&mut self, study: &Study, assessment: &Assessment) {
        self.heading(study.name().unwrap_or("Design"));
        let units = self.units;
        let input = |figure: &Figure| match &figure.value {
            Cell::Number(value) => {
                format!("{} {}", figure.name, with_unit(*value, figure.dimension, units, exact))
            }
            Cell::Text(text) => format!("{} {text}", figure.name),
            _ => figure.name.clone(),
        };
        let inputs: Vec<_> = assessment
            .inputs
            .0
            .iter()
            .filter(|figure| !["type", "material"].contains(&figure.name.as_str()))
            .map(input)
            .collect();
        self.wrapped(
            "",
            &format!(
                "{} in {}: {}",
                assessment.spring_type,
                assessment.material,
                inputs.join(", ")
            ),
            "",
        );
        self.remarks(
            Grade::Fault,
            assessment.faults().iter().map(|fault| format!("({}) {}", fault.kind, fault.message)),
        );
    }

    fn conclude(&mut self, assessment: &Assessment) {
        for table in
            assessment.notes.tables.iter().filter(|table| table.rows.len() <= MOST_DETAIL_ROWS)
        {
            self.heading(&table.title);
            self.table(table);
        }
        self.scatter(&assessment.scatter);
        self.verdicts(&assessment.verdicts);
        if let Some(size) = assessment.notes.nearest_standard.flatten() {
            self.paragraph(&format!("The nearest standard size is {size}."));
        }
        self.estimates(std::slice::from_ref(assessment), |_| true);
        for grade in [Grade::Caution, Grade::Note] {
            self.remarks(grade, assessment.notes.of_grade(grade));
        }
        if !assessment.faults().is_empty() {
            self.alert(&format!(
                "Unsound: {}. This spring would fail in service; the faults stand at the top.",
                remarks::kinds(assessment)
            ));
        }
        if !assessment.is_feasible() {
            self.alert(&format!("Not met: {}.", remarks::missed(assessment)));
        }
    }

    pub(super) fn verdicts(&mut self, verdicts: &[Verdict]) {
        let units = self.units;
        let name = |verdict: &Verdict| {
            format!("{}{}", verdict.name, if verdict.worst_case { " (worst case)" } else { "" })
        };
        if !verdicts.is_empty() {
            self.grid(vec![
                Strip::left("requirement", verdicts.iter().map(name)),
                Strip::left(
                    "limits",
                    verdicts
                        .iter()
                        .map(|verdict| number::limits(verdict.limits, verdict.dimension, units)),
                ),
                Strip::right(
                    "value",
                    verdicts
                        .iter()
                        .map(|verdict| value(Some(verdict.value), verdict.dimension, units)),
                ),
                Strip::right("margin", verdicts.iter().map(|verdict| percent(verdict.margin))),
                Strip::left("", verdicts.iter().map(|verdict| remarks::standing(verdict))),
            ]);
        }
    }

    pub(super) fn scatter(&mut self, bands: &[Band]) {
        let (bands, units): (Vec<_>, _) =
            (bands.iter().filter(|band| !band.shares.is_empty()).collect(), self.units);
        let span = |band: &Band, [low, high]: [f64; 2]| {
            format!(
                "{} to {}",
                value(Some(low), band.dimension, units),
                value(Some(high), band.dimension, units)
            )
        };
        let causes = |band: &&Band| {
            let share = |(input, share): &(String, f64)| format!("{input} {:.0}%", 100.0 * share);
            band.shares
                .iter()
                .filter(|(_, share)| *share >= 0.005)
                .take(3)
                .map(share)
                .collect::<Vec<_>>()
                .join(", ")
        };
        if !bands.is_empty() {
            self.grid(vec![
                Strip::left("with tolerances", bands.iter().map(|band| &band.name)),
                Strip::right("worst case", bands.iter().map(|band| span(band, band.worst_case))),
                Strip::right(
                    "99.73% of parts",
                    bands.iter().map(|band| {
                        band.statistics
                            .map(|[_, _, low, high]| span(band, [low, high]))
                            .unwrap_or_default()
                    }),
                ),
                Strip::left("", bands.iter().map(|band| shown(0.0, band.dimension, units).1)),
                Strip::left("shares of the scatter", bands.iter().map(causes)),
            ]);
        }
    }

    /// Says which quantities rest on unconfirmed data, and on which.
    pub(super) fn estimates(&mut self, rows: &[Assessment], is_shown: impl Fn(&str) -> bool) {
        let reasons = summary::estimates(rows.iter(), is_shown);
        if !reasons.is_empty() {
            self.gap();
        }
        for reason in reasons {
            self.wrapped("~ estimate: ", &reason, "");
        }
    }
}

fn marked(name: &str, assessment: &Assessment) -> String {
    let estimated = assessment.notes.estimates.iter().any(|(estimate, _)| *estimate == name);
    format!("{name}{}", if estimated { " ~" } else { "" })
}
