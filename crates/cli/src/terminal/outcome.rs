//! A search's result on the screen.

use sprung_export::text::{Strip, remarks, summary, why};
use sprung_study::internal::{self, Active, ActiveKind, Band, Column, Grade, Role};
use sprung_study::{Assessment, Blocking, Outcome, Status, Study};

use super::grid::Header::Left;
use super::screen::Screen;

/// Rows shown; the files hold them all.
const MOST_ROWS: usize = 12;

impl Screen {
    pub fn outcome(&mut self, study: &Study, outcome: &Outcome) {
        self.heading(study.name().unwrap_or("Study"));
        let failures = if outcome.failures > 0 {
            format!("; {} failed to solve and are left out", outcome.failures)
        } else {
            String::new()
        };
        if outcome.status == Status::Infeasible {
            self.alert(&format!(
                "Infeasible: none of the {} evaluations found a design that is sound and meets every requirement{failures}.",
                outcome.evaluations
            ));
            self.blocking(study, &outcome.blocking);
            if !outcome.closest.is_empty() {
                self.paragraph(
                    "The closest designs, none of which is feasible; ! marks a value that fails:",
                );
                self.designs(study, &outcome.closest, None);
            }
            return self.all_remarks(outcome);
        }
        let count = outcome.rows.len();
        let rows = if count == 1 { "1 design".into() } else { format!("{count} designs") };
        let plural = if outcome.evaluations == 1 { "" } else { "s" };
        let (evaluations, basis) = (outcome.evaluations, summary::basis(&outcome.rows));
        self.wrapped(
            "",
            &format!(
                "{rows} on the front, from {evaluations} evaluation{plural}, {basis}{failures}."
            ),
            "",
        );
        if outcome.status == Status::Interrupted {
            self.alert("Interrupted: these rows hold, but better ones may exist. `--resume` continues the search.");
        }
        let columns = self.designs(study, &outcome.rows, outcome.picked);
        let part = if count > MOST_ROWS {
            format!("{MOST_ROWS} of {count} rows are shown. ")
        } else {
            String::new()
        };
        if count > 1 {
            let lead = match (study.has_weights(), outcome.knee) {
                (true, Some(knee)) => {
                    format!("the row that `pick` chooses; the knee is row {}", knee + 1)
                }
                _ => "the knee, the best trade-off".into(),
            };
            self.paragraph(&format!("{part}* marks {lead}."));
        }
        self.active(&outcome.active, count);
        let prices = why::prices(study, outcome);
        if !prices.is_empty() {
            self.paragraph(&format!("{}:", why::prices_heading(outcome)));
        }
        prices.iter().for_each(|text| self.wrapped("- ", text, ""));
        self.estimates(&outcome.rows, |name| columns.iter().any(|column| column.quantity == name));
        self.all_remarks(outcome);
        if let Some(picked) = outcome.picked {
            self.picked_scatter(picked, &outcome.rows[picked]);
        }
    }

    fn all_remarks(&mut self, outcome: &Outcome) {
        for grade in [Grade::Fault, Grade::Caution, Grade::Note] {
            self.remarks(grade, summary::of_grade(outcome, grade));
        }
    }

    /// The variables and the quantities that the study names, for rows spread along the table.
    /// Gives the columns that it chose.
    fn designs(
        &mut self,
        study: &Study,
        rows: &[Assessment],
        picked: Option<usize>,
    ) -> Vec<Column> {
        let mut table = internal::table(study, "pareto", rows, picked);
        let count = table.rows.len();
        let mut shown: Vec<_> = summary::spread(count, MOST_ROWS).collect();
        if let Some(picked) = picked.filter(|picked| !shown.contains(picked)) {
            let nearest = (1..shown.len() - 1)
                .min_by_key(|index| shown[*index].abs_diff(picked))
                .unwrap_or(0);
            shown[nearest] = picked;
        }
        table.rows = shown.iter().map(|index| table.rows[*index].clone()).collect();
        let named = |name: &str| {
            table.columns.iter().any(|column| {
                column.name == name && matches!(column.role, Role::Objective | Role::Required)
            })
        };
        // The formula stands beside FE for this one quantity.
        let beside =
            ["rate", "force_working"].into_iter().find(|name| named(name)).unwrap_or("rate");
        let chosen = table.select(|column| match column.role {
            _ if summary::is_asked(column) => true,
            Role::Formula => column.quantity == beside,
            _ => ["candidate", "nearest_standard", "static_safety", "grade", beside]
                .contains(&column.name.as_str()),
        });
        let label = |index: &usize| {
            format!("{}{}", index + 1, if picked == Some(*index) && count > 1 { "*" } else { " " })
        };
        let mut first = Strip::right("row ", shown.iter().map(label));
        first.header.push(String::new());
        let filled = summary::filled(&chosen);
        let strip = |(index, column): (usize, &Column)| {
            let mut strip = Strip::of(&filled, index, self.units);
            for (cell, row) in strip.cells.iter_mut().zip(&shown) {
                if remarks::fails(&rows[*row], column) {
                    cell.insert(0, '!');
                }
            }
            strip
        };
        self.grid(
            [first].into_iter().chain(filled.columns.iter().enumerate().map(strip)).collect(),
        );
        chosen.columns
    }

    fn blocking(&mut self, study: &Study, blocking: &[Blocking]) {
        let Some(advice) = summary::advice(blocking) else { return };
        self.paragraph(advice);
        self.rows(summary::BLOCKING.map(Left), summary::blocking(study, blocking));
    }

    fn active(&mut self, active: &[Active], count: usize) {
        for (kind, lead) in [
            (ActiveKind::Requirement, "Active requirements"),
            (ActiveKind::Soundness, "Soundness limits that bind (`allow` waives one)"),
            (ActiveKind::Bound, "Variables on a bound"),
        ] {
            let entry = |active: &Active| {
                let side = if kind == ActiveKind::Soundness {
                    String::new()
                } else {
                    format!(" {}", active.side())
                };
                format!("{}{side} ({} of {count} rows)", active.name, active.rows)
            };
            let entries: Vec<_> =
                active.iter().filter(|active| active.kind == kind).map(entry).collect();
            if !entries.is_empty() {
                if count == 1 {
                    self.gap();
                }
                self.wrapped("", &format!("{lead}: {}.", entries.join(", ")), "");
            }
        }
    }

    fn picked_scatter(&mut self, picked: usize, row: &Assessment) {
        let is_required = |band: &&Band| row.verdicts.iter().any(|own| own.name == band.name);
        let named: Vec<_> = row.scatter.iter().filter(is_required).collect();
        if !named.is_empty() {
            self.heading(&format!("Scatter of row {}", picked + 1));
            self.scatter(named);
        }
    }
}
