//! The specification sheet: one page of HTML that prints on A4 or Letter.

use sprung_study::internal::View;
use sprung_study::units::Units;
use unicode_width::UnicodeWidthStr;

use super::drawing;
use super::markup::{Markup, Prose, Text};
use crate::text::sheet::{Grid, Sheet};

const STYLE: &str = include_str!("sheet.css");
/// Further views would be too small to read. The table has every dimension, and the DXF every view.
const MOST_VIEWS: usize = 4;
/// The lines of full-size text that fit on the page beside the drawing.
const MOST_LINES: f64 = 38.0;
/// In points.
const FULL_SIZE: f64 = 8.5;
/// The letters of full size that a line holds: of the terms, of the title and of a material's cell.
const LETTERS_PER_LINE: [f64; 3] = [100.0, 55.0, 20.0];
/// The height of a line of the title, in lines of text.
const TITLE_LINE: f64 = 1.65;

pub fn page(sheet: &Sheet, views: &[View], units: Units) -> Vec<u8> {
    let mut out = Markup::page(&sheet.title, STYLE);
    let (title, views) = (Text(&sheet.title), &views[..views.len().min(MOST_VIEWS)]);
    let size = FULL_SIZE * scale(sheet);
    write!(
        out,
        "<main style=\"font-size:{size:.2}pt\"><header><p>Specification sheet</p><h1>{title}</h1>"
    );
    out.paragraph("kind", &sheet.subtitle);
    let class = if sheet.is_verified { "verified" } else { "unverified" };
    write!(out, "<p class={class}>{}</p>", Prose(&sheet.standing));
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
    if !sheet.tests.rows.is_empty() {
        grid(&mut out, "tests", &sheet.tests);
    }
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

/// The size of the letters, over the full one, at which the text keeps to its page.
fn scale(sheet: &Sheet) -> f64 {
    let mut scale = 1.0;
    while scale * lines(sheet, scale) > MOST_LINES {
        scale *= 0.98;
    }
    scale
}

/// About how many lines the text takes. Smaller letters wrap less.
fn lines(sheet: &Sheet, scale: f64) -> f64 {
    let [prose, title, cell] = LETTERS_PER_LINE.map(|letters| {
        move |text: &String| (text.width() as f64 * scale / letters).ceil().max(1.0)
    });
    let cells = |grid: &Grid| grid.rows.iter().filter_map(|row| row.last()).map(cell).sum::<f64>();
    let beside = cells(&sheet.reference).max(cells(&sheet.material));
    let dimensions = sheet.dimensions.rows.len() as f64;
    let tables = if is_wide(sheet) { dimensions + 3.0 + beside } else { dimensions.max(beside) };
    let terms = sheet.terms.iter().map(|(_, text)| text);
    let sentences =
        [&sheet.subtitle, &sheet.standing].into_iter().chain(&sheet.alerts).chain(terms);
    TITLE_LINE * title(&sheet.title)
        + tables
        + sheet.tests.rows.len() as f64
        + sentences.map(prose).sum::<f64>()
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
