//! The report: one HTML file that needs no network.
//!
//! Everything is drawn here, so the page reads without scripts. Its script only sorts the table and
//! swaps one row's panels for another's.

mod axis;
mod chart;
mod design;
mod drawing;
mod front;
pub(crate) mod jobs;
mod markup;
mod picture;
mod plots;
pub mod sheet;
mod states;
mod why;

use sprung_study::internal::{self, Grade, Table};
use sprung_study::{Assessment, Blocking, Comparison, Fidelity, Outcome, Status, Study};

use crate::text::{remarks, summary, words};
use design::{GRADES, Subject};
use front::Front;
use markup::{FIGURE_STYLE, Markup, Text};

const PAGE_STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// The report of a search.
pub(crate) fn of_outcome(study: &Study, outcome: &Outcome) -> Vec<u8> {
    let mut out = open(study, "Spring study");
    let verified = outcome.status == Status::Ok && outcome.rows.iter().all(|row| row.is_verified());
    let class = match outcome.status {
        Status::Infeasible => "status failed",
        _ if verified => "status",
        _ => "status doubtful",
    };
    out.paragraph(class, &summary::status(outcome));
    out.raw("</header>\n");
    blocking(&mut out, study, &outcome.blocking);
    let Some(front) = Front::new(study, outcome) else {
        return close(out, study, |grade| summary::of_grade(outcome, grade), None, &[]);
    };
    let (lead, subject) = (front.lead, front.leading());
    let why = match outcome.rows.len() {
        0 => "It comes closest, and does not meet every requirement".into(),
        1 if outcome.evaluations == 1 => "The study has only this design".into(),
        1 => "No other design found is as good".into(),
        count if study.has_weights() => {
            format!("Row {lead} of {count}, the best by the weights of `pick`")
        }
        count => {
            format!("Row {lead} of {count}, at the knee: the best trade-off between the objectives")
        }
    };
    write!(out, "<section id=answer><h2>{}</h2><p class=lead>{why}.</p>", Text(&subject.kind()));
    subject.opening(&mut out);
    out.list(&crate::text::why::prices_heading(outcome), &crate::text::why::prices(study, outcome));
    out.raw("</section>\n");
    front.overview(&mut out);
    front.details(&mut out);
    close(out, study, |grade| summary::of_grade(outcome, grade), Some(subject.row), &front.rows())
}

/// The report of `calc`, or with its `comparison` of `check`.
pub fn of_design(study: &Study, row: &Assessment, comparison: Option<&Comparison>) -> Vec<u8> {
    let mut out = open(study, "Spring design");
    let verdict = match (row.is_feasible(), row.verdicts.is_empty()) {
        (false, _) => format!(" Not met: {}.", words(&remarks::missed(row))),
        (true, false) => " Every requirement is met.".into(),
        (true, true) => String::new(),
    };
    let unsound = match row.faults() {
        [] => String::new(),
        _ => format!("Unsound: {}. This spring would fail in service. ", remarks::kinds(row)),
    };
    let basis = match row.fidelity {
        Fidelity::Formula => "By formula alone: not verified by finite elements (FE).",
        Fidelity::Plastic => "Solved by finite elements (FE), in metal that yields.",
        _ => "Solved by finite elements (FE).",
    };
    let class = match row.is_feasible() && unsound.is_empty() {
        false => "status failed",
        true if row.is_verified() => "status",
        true => "status doubtful",
    };
    out.paragraph(class, &format!("{unsound}{basis}{verdict}"));
    let subject = Subject { study, row };
    write!(out, "</header>\n<section id=answer><h2>{}</h2>", Text(&subject.kind()));
    subject.opening(&mut out);
    out.raw("</section>\n<section id=chosen><h2>In detail</h2>");
    if let Some(Comparison { mesh_error, explanation, .. }) = comparison {
        let error = mesh_error.map(|error| {
            format!("Finer meshes put the error of the FE force and rate at {:.2}%.", 100.0 * error)
        });
        error
            .iter()
            .chain(explanation)
            .for_each(|text| out.paragraph("lead", &study.units().reword(text)));
    }
    out.raw("<div class=panels>");
    subject.panels(&mut out, &internal::report_figures(study, row, true), "");
    match comparison {
        Some(comparison) => why::sensitivities(&mut out, &comparison.sensitivities),
        // An assembly is too slow to be solved again for each dimension.
        None if study.is_assembly(&row.design) => {}
        None => why::sensitivities(&mut out, &internal::sensitivities(study, row)),
    }
    out.raw("</div></section>\n");
    close(out, study, |grade| remarks::summed([row], grade, &[]), Some(row), &[row])
}

/// A force curve as an SVG file.
pub fn curve_svg(study: &Study, row: &Assessment, curve: &Table) -> Vec<u8> {
    let mut chart = Markup::default();
    plots::force(study, row, std::slice::from_ref(curve)).write(&mut chart);
    let (opening, body) = chart.0.split_once('>').unwrap_or_default();
    let title = Text(study.name().unwrap_or("Force curve"));
    format!(
        "{opening} xmlns=\"http://www.w3.org/2000/svg\" width=\"800\"><title>{title}</title>\n<style>{FIGURE_STYLE}</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>{body}\n"
    )
    .into_bytes()
}

/// The page up to its title, leaving the header open.
fn open(study: &Study, kind: &str) -> Markup {
    let title = study.name().unwrap_or(kind);
    let mut out = Markup::page(title, PAGE_STYLE);
    write!(out, "<main>\n<header><h1>{}</h1>", Text(title));
    out
}

/// Why nothing is feasible.
fn blocking(out: &mut Markup, study: &Study, blocking: &[Blocking]) {
    if let Some(advice) = summary::advice(blocking) {
        write!(out, "<section id=why><h2>Why no design is feasible</h2><p class=lead>{advice}</p>");
        out.grid(summary::BLOCKING, 0..0, summary::blocking(study, blocking));
        out.raw("</section>\n");
    }
}

/// The notes on the study and its `lead` design, the study's text and the version.
fn close(
    mut out: Markup,
    study: &Study,
    of_grade: impl Fn(Grade) -> Vec<String>,
    lead: Option<&Assessment>,
    rows: &[&Assessment],
) -> Vec<u8> {
    out.raw("<section id=notes><h2>Remarks</h2>");
    for (grade, heading) in GRADES {
        let texts: Vec<_> = of_grade(grade).iter().map(|text| study.units().reword(text)).collect();
        out.list(heading, &texts);
    }
    if let Some(lead) = lead {
        let texts: Vec<_> =
            lead.notes.assumptions.iter().map(|text| study.units().reword(text)).collect();
        out.list("Assumptions", &texts);
    }
    let estimates = summary::estimates(rows.iter().copied(), |_| true);
    let estimates: Vec<_> = estimates.iter().map(|text| format!("Estimated: {text}")).collect();
    out.list("Unconfirmed data (~)", &estimates);
    write!(
        out,
        "<h3>The study as typed</h3><pre>\n{}</pre></section>\n<footer>Made by sprung {}.</footer>\n</main>\n<script>\n{SCRIPT}</script>\n</html>\n",
        Text(&study.text()),
        env!("CARGO_PKG_VERSION")
    );
    out.0.into_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn searched() -> (Study, Outcome) {
        let text = "
spring: {type: disc, standard: B}
material: 51CrV4
working: {travel: 50%}
minimise: [mass]
maximise: [force_working]
search: {fidelity: formula}";
        let study = Study::parse(text).unwrap();
        let outcome = study.run().unwrap();
        (study, outcome)
    }

    fn page(study: &Study, outcome: &Outcome) -> String {
        String::from_utf8(of_outcome(study, outcome)).unwrap()
    }

    #[test]
    fn an_interrupted_search_says_so() {
        let (study, mut outcome) = searched();
        assert!(!page(&study, &outcome).contains("Interrupted"));
        outcome.status = Status::Interrupted;
        assert!(page(&study, &outcome).contains("Interrupted: the search did not finish"));
    }

    #[test]
    fn ten_thousand_rows_are_thinned_round_the_knee() {
        let (study, mut outcome) = searched();
        outcome.rows = outcome.rows.iter().cycle().take(10_000).cloned().collect();
        outcome.picked = Some(4300);
        let page = page(&study, &outcome);
        assert!(page.len() < 3 << 20, "{} bytes", page.len());
        for part in ["201 of the 10000 rows", "data-shows=4301", "<template id=row-10000>"] {
            assert!(page.contains(part), "{part}");
        }
    }
}
