//! One design on the screen, for `calc` and `check`.

use sprung_export::text::design::{self, MOST_DETAIL_ROWS, estimate_mark};
use sprung_export::text::number::{self, bare, percent, rounded, symbol};
use sprung_export::text::{Strip, remarks, summary, why};
use sprung_study::internal::{Band, Difference, Figure, Figures, Grade};
use sprung_study::units::Dimension;
use sprung_study::{Assessment, Calculation, Comparison, Error, Study, Verdict};

use super::grid::Header::{Left, Right};
use super::screen::Screen;

impl Screen {
    pub fn calculation(
        &mut self,
        study: &Study,
        Calculation { assessment, curve, .. }: &Calculation,
    ) {
        self.introduce(study, assessment);
        let (source, units) = (summary::source(assessment.fidelity), self.units);
        let line = |Figure { name, dimension, value }: &Figure| {
            [
                marked(name, assessment),
                bare(value.number(), *dimension, units),
                symbol(*dimension, units).into(),
            ]
        };
        self.rows(
            [Left("quantity"), Right(source), Left("")],
            assessment.quantities.0.iter().map(line),
        );
        self.plot(curve);
        self.conclude(assessment);
    }

    pub fn comparison(&mut self, study: &Study, comparison: &Comparison) {
        let (assessment, rows, units) =
            (&comparison.assessment, comparison.differences(), self.units);
        self.introduce(study, assessment);
        let line = |row: &Difference| {
            [
                marked(&row.name, assessment),
                bare(row.formula, row.dimension, units),
                bare(row.fe, row.dimension, units),
                symbol(row.dimension, units).into(),
                row.share().filter(|share| *share != 0.0).map(percent).unwrap_or_default(),
            ]
        };
        let source = summary::source(assessment.fidelity);
        let headers =
            [Left("quantity"), Right("formula"), Right(source), Left(""), Right("difference")];
        self.rows(headers, rows.iter().map(line));
        if comparison.formulas.len() > 1 {
            let against_fe = |row: &Difference| {
                let cell = |(_, figures): &(_, Figures)| {
                    let other = Difference { formula: figures.number(&row.name), ..row.clone() };
                    let share = other.share().map(percent).unwrap_or_default();
                    format!("{} ({share})", bare(other.formula, row.dimension, units))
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
        let strips = why::sensitivities(&comparison.sensitivities, str::to_owned);
        if !strips.is_empty() {
            self.heading(why::SENSITIVITIES);
            self.grid(strips);
        }
        comparison.sensitivities.remarks.iter().for_each(|text| self.wrapped("", text, ""));
        self.conclude(assessment);
    }

    /// One line for each row of an exported table.
    pub fn comparisons(&mut self, study: &Study, results: &[Result<Comparison, Error>]) {
        self.heading(study.name().unwrap_or("Exported rows"));
        let units = self.units;
        let strip = |header: &str, cell: &dyn Fn(&Comparison) -> Option<String>| {
            let cells = results.iter().map(|result| result.as_ref().ok().and_then(cell));
            Strip::right(header, cells.map(Option::unwrap_or_default))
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
                Some(bare(row.assessment.quantity(name), dimension, units))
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
            Ok(row) if row.assessment.is_verified() => "met, verified".into(),
            Ok(row) if row.assessment.is_feasible() => format!(
                "met, not verified ({})",
                summary::doubts(std::slice::from_ref(&row.assessment))
            ),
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
        let input = |(name, value): (&str, String)| {
            if value.is_empty() { name.into() } else { format!("{name} {value}") }
        };
        let inputs: Vec<_> = design::inputs(assessment, self.units).map(input).collect();
        let Assessment { spring_type, material, .. } = assessment;
        self.wrapped("", &format!("{spring_type} in {material}: {}", inputs.join(", ")), "");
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

    fn verdicts(&mut self, verdicts: &[Verdict]) {
        let units = self.units;
        let line = |verdict: &Verdict| {
            [
                format!(
                    "{}{}",
                    verdict.name,
                    if verdict.worst_case { " (worst case)" } else { "" }
                ),
                number::limits(verdict.limits, verdict.dimension, units),
                bare(verdict.value, verdict.dimension, units),
                percent(verdict.margin),
                remarks::standing(verdict).into(),
            ]
        };
        if !verdicts.is_empty() {
            let headers =
                [Left("requirement"), Left("limits"), Right("value"), Right("margin"), Left("")];
            self.rows(headers, verdicts.iter().map(line));
        }
    }

    pub(super) fn scatter<'a>(&mut self, bands: impl IntoIterator<Item = &'a Band>) {
        let line = |band: &Band| {
            let [worst, likely, causes] = design::scatter(band, self.units, str::to_owned);
            [band.name.clone(), worst, likely, symbol(band.dimension, self.units).into(), causes]
        };
        let lines: Vec<_> =
            bands.into_iter().filter(|band| !band.shares.is_empty()).map(line).collect();
        if !lines.is_empty() {
            let headers = [
                Left("with tolerances"),
                Right("worst case"),
                Right("99.73% of parts"),
                Left(""),
                Left("shares of the scatter"),
            ];
            self.rows(headers, lines);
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
    format!("{name}{}", estimate_mark(assessment, name))
}
