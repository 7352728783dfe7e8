//! The specification sheet: one page of HTML that prints on A4 or Letter.

use sprung_study::internal::View;
use sprung_study::units::Units;

use super::drawing;
use super::markup::{Markup, Prose, Text};
use crate::text::sheet::{Grid, Sheet};

const STYLE: &str = include_str!("sheet.css");
/// Further views would be too small to read. The table has every dimension, and the DXF every view.
const MOST_VIEWS: usize = 4;
/// The lines of full-size text that fit on the page beside the drawing.
const MOST_LINES: f64 = 33.0;
const LETTERS_PER_LINE: usize = 100;

pub fn page(sheet: &Sheet, views: &[View], units: Units) -> Vec<u8> {
    let mut out = Markup::page(&sheet.title, STYLE);
    let (title, views) = (Text(&sheet.title), &views[..views.len().min(MOST_VIEWS)]);
    // Longer text is set smaller. It then wraps less than `lines` counts, so the page never overfills.
    let size = 8.5 * (MOST_LINES / lines(sheet)).min(1.0);
    write!(
        out,
        "<main style=\"font-size:{size:.2}pt\"><header><p>Specification sheet</p><h1>{title}</h1>"
    );
    out.paragraph("kind", &sheet.subtitle);
    sheet.alerts.iter().for_each(|alert| write!(out, "<p class=alert>{}</p>", Prose(alert)));
    write!(out, "</header>\n<div class=\"views of{}\">", views.len());
    drawing::write(&mut out, views, units);
    write!(out, "</div>\n<div class=\"tables{}\">", if is_wide(sheet) { " wide" } else { "" });
    for (id, own) in [
        ("dimensions", &sheet.dimensions),
        ("material", &sheet.material),
        ("reference", &sheet.reference),
    ] {
        grid(&mut out, id, own);
    }
    out.raw("</div>\n");
    grid(&mut out, "tests", &sheet.tests);
    out.raw("<section id=terms><h2>Terms</h2><dl>");
    for (heading, text) in &sheet.terms {
        write!(out, "<dt>{heading}<dd>{}", Prose(text));
    }
    write!(
        out,
        "</dl></section>\n<footer><span>Part number</span><span>Quantity</span><span>Approved</span><span>Date</span><small>sprung {}</small></footer>\n</main>\n</html>\n",
        env!("CARGO_PKG_VERSION")
    );
    out.0.into_bytes()
}

/// Whether the dimensions need the page's whole width.
fn is_wide(sheet: &Sheet) -> bool {
    !sheet.dimensions.headers.is_empty()
}

/// About how many lines the text takes.
fn lines(sheet: &Sheet) -> f64 {
    let wrapped = |text: &String| text.chars().count().div_ceil(LETTERS_PER_LINE);
    let (dimensions, beside) = (sheet.dimensions.rows.len(), sheet.reference.rows.len());
    let tables = match is_wide(sheet) {
        true => dimensions + 3 + beside,
        false => dimensions.max(beside),
    };
    let prose = sheet.alerts.iter().chain(sheet.terms.iter().map(|(_, text)| text));
    (tables + sheet.tests.rows.len() + prose.map(wrapped).sum::<usize>()) as f64
}

fn grid(out: &mut Markup, id: &str, grid: &Grid) {
    write!(out, "<section id={id}><h2>{}</h2><table>", Text(&grid.title));
    for (tag, row) in
        [("th", &grid.headers)].into_iter().chain(grid.rows.iter().map(|row| ("td", row)))
    {
        out.raw(if row.is_empty() { "" } else { "\n<tr>" });
        row.iter().for_each(|cell| write!(out, "<{tag}>{}", Text(cell)));
    }
    out.raw("</table></section>\n");
}
