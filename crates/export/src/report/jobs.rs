//! The page of a family: a line for each job, with a link to its report.

use sprung_study::Study;
use sprung_study::internal::Table;
use sprung_study::jobs::{Family, Finished, JobStatus};
use sprung_study::units::Units;

use super::markup::{Markup, Name, Text};
use crate::text::{Strip, jobs};

const STYLE: &str =
    "tbody { white-space: nowrap; } td.reason { min-width: 24em; white-space: normal; }";

/// `table` and `parts` are the family's own.
pub(crate) fn of_family(
    study: &Study,
    family: &Family,
    table: &Table,
    parts: Option<&Table>,
) -> Vec<u8> {
    let title = study.name().unwrap_or("Spring family");
    let mut out = Markup::page(title, &[include_str!("page.css"), STYLE].concat());
    write!(out, "<main>\n<header><h1>{}</h1>", Text(title));
    let class = match family.jobs.iter().all(|job| job.status() == JobStatus::Ok) {
        false => "status failed",
        true if family.is_finished && jobs::verified(table) == family.jobs.len() => "status",
        true => "status doubtful",
    };
    out.paragraph(class, &jobs::status(family, table));
    family.warnings.iter().for_each(|warning| out.paragraph("caution", warning));
    out.raw("</header>\n<section id=jobs><h2>Each job's own design</h2>");
    let lines =
        family.jobs.iter().map(|job| (job, job.folder.clone(), job.status() != JobStatus::Ok));
    linked(&mut out, &jobs::brief(table), study.units(), lines);
    out.raw("</section>\n");
    if let Some((parts, text)) = parts.zip(jobs::part_numbers(family)) {
        out.raw("<section id=parts><h2>Fewest part numbers</h2>");
        out.paragraph("lead", &text);
        let lines = family.served().map(|job| (job, job.shared_folder(), false));
        linked(&mut out, &jobs::brief(parts), study.units(), lines);
        out.raw("</section>\n");
    }
    out.raw("<section id=notes><h2>Remarks</h2>");
    out.list("On the jobs", &jobs::remarks(family));
    out.list("The table", &[&family.account]);
    write!(
        out,
        "<h3>The study as typed</h3><pre>\n{}</pre></section>\n<footer>Made by sprung {}.</footer>\n</main>\n</html>\n",
        Text(&study.text()),
        env!("CARGO_PKG_VERSION")
    );
    out.0.into_bytes()
}

/// Each line is a job, the folder of its report, and whether its reason stands in place of a design.
fn linked<'a>(
    out: &mut Markup,
    table: &Table,
    units: Units,
    lines: impl Iterator<Item = (&'a Finished, Option<String>, bool)>,
) {
    let strips: Vec<_> = (0..table.columns.len()).map(|at| Strip::of(table, at, units)).collect();
    let class = |strip: &Strip| if strip.right { " class=n" } else { "" };
    out.raw("<div class=scroll><table><thead><tr>");
    for (column, strip) in table.columns.iter().zip(&strips) {
        let unit = strip.header.last().map_or("", String::as_str);
        write!(out, "<th{}>{} <small>{}</small>", class(strip), Name(&column.name), Text(unit));
    }
    out.raw("<tbody>");
    let labels = jobs::labels(table);
    for (row, (job, folder, has_failed)) in lines.enumerate() {
        match folder {
            Some(folder) => {
                write!(out, "\n<tr><td><a href=\"{folder}/report.html\">{}</a>", Text(&job.name))
            }
            None => write!(out, "\n<tr><td>{}", Text(&job.name)),
        }
        for strip in &strips[1..if has_failed { labels } else { strips.len() }] {
            write!(out, "<td{}>{}", class(strip), Text(&strip.cells[row]));
        }
        if let Some(reason) = job.message().filter(|_| has_failed) {
            let span = (strips.len() - labels).max(1);
            write!(out, "<td colspan={span} class=\"reason missed\">{}", Text(reason));
        }
    }
    out.raw("</table></div>");
}
