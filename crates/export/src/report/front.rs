//! A search's rows: the Pareto plots, the table, and the panels that a chosen row brings up.

use rayon::prelude::*;
use sprung_study::internal::{self, Active, ActiveKind, Figures};
use sprung_study::units::Dimension;
use sprung_study::{Assessment, Fidelity, Outcome, Status, Study};

use super::axis::{Axis, Span};
use super::chart::{Chart, Series, Style};
use super::design::Subject;
use super::markup::Markup;
use super::why;
use crate::text::summary::{self, spread};
use crate::text::words;

/// A longer table is thinned to about this many rows, which bounds the file.
const MOST_ROWS: usize = 200;

/// The rows that a report shows: the front, or the closest designs of an infeasible study.
pub struct Front<'a> {
    study: &'a Study,
    outcome: &'a Outcome,
    /// Each with its number in the exported table.
    rows: Vec<(usize, &'a Assessment)>,
    /// The number of the row that the report opens with.
    pub lead: usize,
    total: usize,
}

impl<'a> Front<'a> {
    pub fn new(study: &'a Study, outcome: &'a Outcome) -> Option<Self> {
        let all = summary::shown(outcome);
        let lead = outcome.picked.unwrap_or(0);
        all.get(lead)?;
        let mut kept: Vec<_> = spread(all.len(), MOST_ROWS).chain([lead]).collect();
        kept.sort_unstable();
        kept.dedup();
        let rows = kept.into_iter().map(|index| (index + 1, &all[index])).collect();
        Some(Self { study, outcome, rows, lead: lead + 1, total: all.len() })
    }

    pub fn leading(&self) -> Subject<'a> {
        let lead =
            self.rows.iter().find(|(number, _)| *number == self.lead).unwrap_or(&self.rows[0]);
        Subject { study: self.study, row: lead.1 }
    }

    pub fn rows(&self) -> Vec<&'a Assessment> {
        self.rows.iter().map(|(_, row)| *row).collect()
    }

    fn is_feasible(&self) -> bool {
        self.outcome.status != Status::Infeasible
    }

    fn file(&self) -> &'static str {
        if self.is_feasible() { "pareto" } else { "closest" }
    }

    /// The plots, what holds the rows back, and the table.
    pub fn overview(&self, out: &mut Markup) {
        let heading = match (self.is_feasible(), self.total) {
            (false, _) => "The closest designs, none of which is feasible",
            (true, 1) => "The one best design",
            (true, _) => "The trade-off",
        };
        write!(out, "<section><h2>{heading}</h2>");
        let charts = if self.is_feasible() { self.charts() } else { Vec::new() };
        // Beside a lone plot there is room for the limits; otherwise they follow the table.
        let beside = charts.len() == 1;
        out.raw(if beside { "<div class=\"opening front\">" } else { "<div class=panels>" });
        charts.iter().for_each(|chart| chart.figure(out, ""));
        if beside {
            self.limits(out);
        }
        out.raw("</div>");
        let rows: Vec<_> = self.rows.iter().map(|(_, row)| (*row).clone()).collect();
        let label = |&(number, row): &(usize, &'a Assessment)| {
            let leads = number == self.lead && self.total > 1 && self.is_feasible();
            let mark = leads.then(|| format!(" <small>{}</small>", summary::lead_mark(self.study)));
            (number, format!("{number}{}", mark.unwrap_or_default()), row)
        };
        let labels: Vec<_> = self.rows.iter().map(label).collect();
        out.table(
            &summary::brief(&internal::table(self.study, "pareto", &rows, None)),
            self.study.units(),
            Some(&labels),
        );
        if rows.iter().any(|row| !row.warnings().is_empty()) {
            out.paragraph("remark", "The grade is that of a row's worst remark. Each is shown with its row, and all are counted at the end.");
        }
        if self.rows.len() < self.total {
            let (count, total, file) = (self.rows.len(), self.total, self.file());
            out.paragraph(
                "remark",
                &format!(
                    "{count} of the {total} rows are shown, evenly spread; {file}.csv has them all."
                ),
            );
        }
        if self.total > 1 {
            out.paragraph("remark hint", "Choose a row or a point to see its design below; the arrow keys move through the table. Choose a heading to sort.");
        }
        if self.is_feasible() && !beside {
            out.raw("<div class=opening>");
            self.limits(out);
            out.raw("</div>");
        }
        out.raw("</section>\n");
    }

    /// One plot for each pair of objectives. A lone objective is plotted against the row.
    fn charts(&self) -> Vec<Chart> {
        let aims = self.study.objective_names();
        if self.rows.len() < 2 || aims.is_empty() {
            return Vec::new();
        }
        let objectives: Vec<Figures> =
            self.rows.iter().map(|(_, row)| internal::objectives_of(self.study, row)).collect();
        let measure = |index: usize| {
            let (name, dimension) = (aims[index].0, objectives[0].0[index].dimension);
            let span = if dimension == Dimension::Cycles { Span::Logarithmic } else { Span::Tight };
            let mut axis = Axis::new(name, dimension, self.study.units(), span);
            axis.title += if aims[index].1 { ", more is better" } else { ", less is better" };
            let values =
                objectives.iter().map(|row| row.0[index].value.number().unwrap_or(f64::NAN));
            (words(name), axis, values.collect::<Vec<_>>())
        };
        let mut measures: Vec<_> = (0..aims.len()).map(measure).collect();
        if aims.len() == 1 {
            let axis = Axis::new("row", Dimension::Count, self.study.units(), Span::Tight);
            measures.insert(
                0,
                ("row".into(), axis, self.rows.iter().map(|(number, _)| *number as f64).collect()),
            );
        }
        let mut charts = Vec::new();
        for (index, (x_name, x_axis, x)) in measures.iter().enumerate() {
            for (y_name, y_axis, y) in &measures[index + 1..] {
                let mut chart = Chart::new(
                    format!("Pareto front: {y_name} against {x_name}"),
                    x_axis.clone(),
                    y_axis.clone(),
                );
                self.plot(&mut chart, x, y);
                charts.push(chart);
            }
        }
        charts
    }

    /// Each candidate, or else each material, gets a marker of its own.
    fn plot(&self, chart: &mut Chart, x: &[f64], y: &[f64]) {
        for (index, (number, row)) in self.rows.iter().enumerate() {
            let (name, point) =
                (row.candidate.as_ref().unwrap_or(&row.material), [x[index], y[index]]);
            let known = chart.series.iter().position(|series| series.name == *name);
            let place = known.unwrap_or(chart.series.len());
            if known.is_none() {
                let style = Style::Marker(place);
                chart.series.push(Series {
                    name: name.clone(),
                    style,
                    points: Vec::new(),
                    rows: Vec::new(),
                });
            }
            chart.series[place].points.push(point);
            chart.series[place].rows.push(*number);
            if *number == self.lead {
                chart.ringed = Some(point);
                chart.labels.push((point, summary::lead_mark(self.study).into()));
            }
        }
        if let ([only], None) = (&mut chart.series[..], &self.rows[0].1.candidate) {
            only.name.clear();
        }
    }

    /// The active requirements and bounds.
    fn limits(&self, out: &mut Markup) {
        out.raw("<div class=panel><h3>What holds the designs back</h3>");
        let line = |active: &Active| {
            let place = match (active.kind, active.at_min) {
                (ActiveKind::Bound, true) => "least value",
                (ActiveKind::Bound, false) => "greatest value",
                (ActiveKind::Soundness, _) => "soundness limit",
                (ActiveKind::Requirement, true) => "required min",
                (ActiveKind::Requirement, false) => "required max",
            };
            [words(&active.name), place.into(), format!("{} of {}", active.rows, self.total)]
        };
        if self.outcome.active.is_empty() {
            out.paragraph(
                "remark",
                "No row sits on a requirement's limit or at the end of a range.",
            );
        } else {
            out.grid(["active", "sits on its", "rows"], 2..3, self.outcome.active.iter().map(line));
            out.paragraph("remark", "Easing one of these is the likeliest way to a better design.");
        }
        out.raw("</div>");
    }

    /// The leading row's panels in the page, and every other row's in a template.
    pub fn details(&self, out: &mut Markup) {
        let affordable =
            internal::affordable_portraits(self.study, &self.rows(), self.outcome.evaluations);
        let traced: Vec<_> =
            spread(self.rows.len(), if affordable > 1 { affordable } else { 0 }).collect();
        let detail = |(index, &(number, row)): (usize, &(usize, &Assessment))| {
            let mut out = Markup::default();
            self.detail(&mut out, number, row, number == self.lead || traced.contains(&index));
            (number, out.0)
        };
        let details: Vec<_> = self.rows.par_iter().enumerate().map(detail).collect();
        out.0.reserve(
            details.iter().map(|(_, detail)| detail.len() + 64).sum::<usize>() + (64 << 10),
        );
        for (number, detail) in details.iter().filter(|(number, _)| *number == self.lead) {
            writeln!(out, "<section id=chosen data-shows={number}>{detail}</section>");
        }
        for (number, detail) in details.iter().filter(|(number, _)| *number != self.lead) {
            writeln!(out, "<template id=row-{number}>{detail}</template>");
        }
    }

    fn detail(&self, out: &mut Markup, number: usize, row: &Assessment, with_fe: bool) {
        let (subject, lead) = (Subject { study: self.study, row }, self.leading().row);
        write!(out, "<h2>Row {number} in detail</h2><div class=panels>");
        if self.total > 1 {
            subject.identity(out);
        }
        let absent = match row.fidelity != Fidelity::Formula && !with_fe {
            true => format!(
                "The working points are from FE. To keep the run short, its FE curve and stress picture are left to `sprung check {}.json --row {number} --report row.html`.",
                self.file()
            ),
            false => String::new(),
        };
        subject.panels(out, &internal::report_figures(self.study, row, with_fe), &absent);
        if number == self.lead {
            why::sensitivities(out, &internal::sensitivities(self.study, row));
        }
        out.raw("</div>");
        if number != self.lead {
            let own: Vec<_> = row
                .notes
                .assumptions
                .iter()
                .filter(|text| !lead.notes.assumptions.contains(text))
                .collect();
            subject.remarks(out);
            out.list("Further assumptions of this row", &own);
        }
    }
}
