//! What a report says of one design.

use sprung_study::internal::{self, Band, Figure, Grade, ReportFigures};
use sprung_study::units::Units;
use sprung_study::{Assessment, Fidelity, Study, Verdict};

use super::markup::{Markup, Name, Prose, Text};
use super::{drawing, picture, plots, states};
use crate::text::design::{self, MOST_DETAIL_ROWS, estimate_mark};
use crate::text::number::{self, bare, percent, rounded, symbol, with_unit};
use crate::text::{remarks, words};

/// A detail table with more columns than this would be cut off in a panel of the usual width.
const MOST_PANEL_COLUMNS: usize = 4;
/// What the opening shows after the objectives, as far as a design has them and there is room.
const HEADLINE: [&str; 6] =
    ["energy_dissipated_total", "highest_safe_speed", "force_working", "rate", "stress", "mass"];
/// With more inputs than this, their panel is as tall as two charts.
const FEW_INPUTS: usize = 8;
/// The opening shows this many figures.
const HEADLINE_FIGURES: usize = 4;

/// The headings of the remarks, the gravest first.
pub const GRADES: [(Grade, &str); 3] =
    [(Grade::Fault, "Faults"), (Grade::Caution, "Cautions"), (Grade::Note, "Notes")];

/// A design within its study.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub study: &'a Study,
    pub row: &'a Assessment,
}

impl Subject<'_> {
    fn units(self) -> Units {
        self.study.units()
    }

    fn marked(self, name: &str) -> String {
        words(name) + estimate_mark(self.row, name)
    }

    /// Such as "Disc spring in 51CrV4".
    pub fn kind(self) -> String {
        let candidate = self.row.candidate.as_ref().map(|name| format!(" (candidate “{name}”)"));
        format!("{} in {}{}", self.row.title, self.row.material, candidate.unwrap_or_default())
    }

    /// The top of a report: the drawing beside the dimensions and the figures that matter most.
    pub fn opening(self, out: &mut Markup) {
        out.raw("<div class=opening><div class=views>");
        self.views(out, usize::MAX);
        out.raw("</div><div><dl class=headline>");
        let mut figures = internal::objectives_of(self.study, self.row).0;
        // The static safety is shown whether or not there is room.
        for (name, room) in HEADLINE
            .map(|name| (name, HEADLINE_FIGURES))
            .into_iter()
            .chain([("static_safety", usize::MAX)])
        {
            if figures.len() < room && figures.iter().all(|known| known.name != name) {
                figures.extend(self.row.quantities.0.iter().find(|own| own.name == name).cloned());
            }
        }
        for Figure { name, dimension, value } in &figures {
            let value = bare(value.number(), *dimension, self.units());
            let (name, unit) = (self.marked(name), symbol(*dimension, self.units()));
            write!(out, "<div><dt>{}<dd>{value} <small>{unit}</small></div>", Text(&name));
        }
        out.raw("</dl>");
        self.inputs(out);
        self.remarks(out);
        out.raw("</div></div>");
    }

    /// Its remarks, the gravest first.
    pub fn remarks(self, out: &mut Markup) {
        for (grade, heading) in GRADES {
            let texts: Vec<_> =
                self.row.notes.of_grade(grade).map(|text| self.units().reword(text)).collect();
            if !texts.is_empty() {
                write!(out, "<div class=\"caution {}\">", grade.name());
                out.list(heading, &texts);
                out.raw("</div>");
            }
        }
    }

    fn views(self, out: &mut Markup, most: usize) {
        match internal::drawing(self.study, self.row) {
            Ok(views) => drawing::write(out, &views[..most.min(views.len())], self.units()),
            Err(_) => {
                out.paragraph("remark", "No section has these dimensions, so there is no drawing.")
            }
        }
    }

    fn inputs(self, out: &mut Markup) {
        let inputs = design::inputs(self.row, self.units());
        let mut lines: Vec<_> = inputs.map(|(name, value)| [words(name), value]).collect();
        let nearest = self.row.notes.nearest_standard.flatten();
        lines.extend(
            nearest.map(|size| ["nearest standard size (not checked)".into(), size.into()]),
        );
        out.grid(["", ""], 1..2, lines);
    }

    /// The drawing and dimensions, for a row that the opening does not show.
    pub fn identity(self, out: &mut Markup) {
        let tall = if self.row.inputs.0.len() > FEW_INPUTS { " tall" } else { "" };
        write!(out, "<div class=\"panel identity{tall}\"><h3>{}</h3>", Text(&self.kind()));
        self.views(out, if self.row.spring_type == "damper" { 2 } else { 1 });
        self.inputs(out);
        out.raw("</div>");
    }

    /// The charts and tables. `absent` says why FE was not traced, if it was not.
    pub fn panels(self, out: &mut Markup, solved: &ReportFigures, absent: &str) {
        let remark = [absent].into_iter().chain(solved.failures.iter().map(String::as_str));
        let remark = remark.collect::<Vec<_>>().join(" ");
        plots::force(self.study, self.row, &solved.curves).figure(out, remark.trim());
        self.margins(out);
        if let Some(field) = &solved.field {
            picture::write(out, field, self.units());
        }
        for table in self.row.notes.tables.iter().filter(|table| table.name != "fatigue_line") {
            if table.name == "states" {
                states::write(out, table, self.row, self.units());
            } else if let Some((chart, remark)) = plots::detail(table, self.row, self.units()) {
                chart.figure(out, &remark);
            } else if table.rows.len() <= MOST_DETAIL_ROWS {
                let wide = if table.columns.len() > MOST_PANEL_COLUMNS { " wide" } else { "" };
                write!(out, "<div class=\"panel{wide}\"><h3>{}</h3>", Prose(&table.title));
                out.table(table, self.units(), None);
                out.raw("</div>");
            }
        }
        self.scatter(out);
        self.quantities(out);
    }

    fn margins(self, out: &mut Markup) {
        if self.row.verdicts.is_empty() {
            return;
        }
        out.raw("<div class=panel><h3>Margins</h3><table><tr><th>requirement<th class=n>value<th class=n>margin");
        for verdict in &self.row.verdicts {
            let Verdict { name, dimension, limits, worst_case, value, margin, .. } = verdict;
            let (class, lead) = match verdict.met {
                false => ("missed", ""),
                true if verdict.prescribed => ("", ""),
                // A life at the top of its model's range takes its margin from the fatigue safety.
                true if *value == limits.min && *margin > 0.0 => ("met", "on stress; "),
                true => ("met", ""),
            };
            write!(
                out,
                "<tr><td>{}<br><small>{}{}</small><td class=n>{}<td class=n>{}<br><small class=\"{class}\">{lead}{}</small>",
                Text(&self.marked(name)),
                number::limits(*limits, *dimension, self.units()),
                if *worst_case { ", in the worst case" } else { "" },
                with_unit(*value, *dimension, self.units(), rounded),
                percent(*margin),
                remarks::standing(verdict),
            );
        }
        out.raw("</table></div>");
    }

    fn scatter(self, out: &mut Markup) {
        let mut bands = self.row.scatter.iter().filter(|band| !band.shares.is_empty()).peekable();
        if bands.peek().is_none() {
            return;
        }
        let line = |band: &Band| {
            let [worst, likely, causes] = design::scatter(band, self.units(), words);
            let nominal = bare(band.nominal, band.dimension, self.units());
            [
                words(&band.name),
                nominal,
                worst,
                likely,
                symbol(band.dimension, self.units()).into(),
                causes,
            ]
        };
        out.raw("<div class=\"panel wide bands\"><h3>With tolerances</h3>");
        let headers = [
            "quantity",
            "nominal",
            "worst case",
            "99.73% of parts",
            "unit",
            "shares of the scatter",
        ];
        out.grid(headers, 1..4, bands.map(line));
        out.raw("</div>");
    }

    /// Every quantity, with the formula's difference from FE where there is one.
    fn quantities(self, out: &mut Markup) {
        let heading = match (self.row.fidelity, &self.row.formula) {
            (Fidelity::Formula, _) => "All quantities, by formula",
            (_, Some(_)) => "All quantities by FE, and how far the formula lies from each",
            (_, None) => "All quantities, by FE",
        };
        write!(out, "<div class=\"panel wide\"><h3>{heading}</h3><dl class=quantities>");
        for Figure { name, dimension, value } in &self.row.quantities.0 {
            let Some(value) = value.number() else { continue };
            let mark = estimate_mark(self.row, name);
            write!(
                out,
                "<div><dt>{}{mark}<dd>{}",
                Name(name),
                with_unit(value, *dimension, self.units(), rounded)
            );
            if self.row.formula.is_some() {
                let share = self.row.formula(name).map(|formula| formula / value - 1.0);
                let share = share.filter(|share| share.is_finite() && share.abs() >= 5e-4);
                write!(out, "<small>{}</small>", share.map(percent).unwrap_or_default());
            }
            out.raw("</div>");
        }
        out.raw("</dl>");
        if !self.row.notes.estimates.is_empty() {
            out.paragraph(
                "remark",
                "~ rests on unconfirmed data, which the notes at the end name.",
            );
        }
        out.raw("</div>");
    }
}
