//! Writes HTML and SVG. A user's text gets in only through [`Text`].

use std::fmt::{self, Display, Formatter, Write};

use sprung_study::Assessment;
use sprung_study::internal::{Point, Table};
use sprung_study::units::Units;

use crate::text::{Strip, remarks, words};

pub const FIGURE_STYLE: &str = include_str!("figure.css");

/// A page or a part of one.
#[derive(Default)]
pub struct Markup(pub String);

impl Markup {
    /// A page up to its body, with `style` and that of the figures.
    pub fn page(title: &str, style: &str) -> Self {
        let (mut out, title) = (Self::default(), Text(title));
        write!(
        out,
        "<!doctype html>
<html lang=en>
<meta charset=utf-8>
<meta name=viewport content=\"width=device-width, initial-scale=1\">
<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">
<link rel=icon href=\"data:,\">
<title>{title}</title>
<style>
{style}{FIGURE_STYLE}</style>
"
    );
        out
    }

    /// Lets `write!` append to it, with no error to handle.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) {
        let _ = self.0.write_fmt(arguments);
    }

    pub fn raw(&mut self, markup: &str) {
        self.0.push_str(markup);
    }

    pub fn paragraph(&mut self, class: &str, text: &str) {
        write!(self, "<p class=\"{class}\">{}</p>", Text(text));
    }

    /// A list under its heading, or nothing if it is empty.
    pub fn list<T: AsRef<str>>(&mut self, heading: &str, items: &[T]) {
        if !items.is_empty() {
            write!(self, "<h3>{heading}</h3><ul>");
            items.iter().for_each(|item| write!(self, "<li>{}</li>", Prose(item.as_ref())));
            self.raw("</ul>");
        }
    }

    /// A table of text, in which the columns of `numeric` stand to the right.
    pub fn grid<const N: usize>(
        &mut self,
        headers: [&str; N],
        numeric: std::ops::Range<usize>,
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let class = |column: usize| if numeric.contains(&column) { " class=n" } else { "" };
        self.raw("<div class=scroll><table>");
        if headers.iter().any(|header| !header.is_empty()) {
            self.raw("<tr>");
            for (column, header) in headers.iter().enumerate() {
                write!(self, "<th{}>{}", class(column), Text(header));
            }
        }
        for row in rows {
            self.raw("<tr>");
            for (column, cell) in row.iter().enumerate() {
                write!(self, "<td{}>{}", class(column), Text(cell));
            }
        }
        self.raw("</table></div>");
    }

    /// A table of figures. With `labels` for its rows, it is the one that sorts and picks rows.
    pub fn table(
        &mut self,
        table: &Table,
        units: Units,
        labels: Option<&[(usize, String, &Assessment)]>,
    ) {
        let strips: Vec<_> =
            (0..table.columns.len()).map(|index| Strip::of(table, index, units)).collect();
        let class = |strip: &Strip| if strip.right { " class=n" } else { "" };
        let (id, open, close) = match labels {
            Some(_) => (" id=designs", "<button type=button>", "</button>"),
            None => ("", "", ""),
        };
        write!(self, "<div class=scroll{id}><table><thead><tr>");
        if labels.is_some() {
            write!(self, "<th aria-sort=ascending>{open}row{close}");
        }
        for (column, strip) in table.columns.iter().zip(&strips) {
            let (name, unit) = (Name(&column.name), strip.header.last().map_or("", String::as_str));
            write!(self, "<th{}>{open}{name} <small>{unit}</small>{close}", class(strip));
        }
        self.raw("<tbody>");
        for row in 0..table.rows.len() {
            match labels.map(|labels| &labels[row]) {
                Some((number, label, _)) => {
                    write!(self, "\n<tr data-row={number}><th scope=row>{label}")
                }
                None => self.raw("<tr>"),
            }
            for (column, strip) in table.columns.iter().zip(&strips) {
                let fails = labels.is_some_and(|labels| remarks::fails(labels[row].2, column));
                let class =
                    if fails { " class=\"n missed\" title=\"not met\"" } else { class(strip) };
                write!(self, "<td{class}>{}", Text(&strip.cells[row]));
            }
        }
        self.raw("</table></div>");
    }

    /// Path data through points in pixels. One that is not finite breaks the line.
    pub fn polyline(&mut self, points: impl IntoIterator<Item = Point>) {
        let mut last: Option<[i64; 2]> = None;
        let mut lead = "l";
        for point in points {
            let here = point.map(tenths);
            match last {
                _ if !point.iter().all(|along| along.is_finite()) => {
                    last = None;
                    continue;
                }
                None => {
                    self.pair("M", here);
                    lead = "l";
                }
                Some(last) if last == here => {}
                Some([x, y]) => {
                    self.pair(lead, [here[0] - x, here[1] - y]);
                    lead = " ";
                }
            }
            last = Some(here);
        }
    }

    /// A path of one class.
    pub fn path(&mut self, class: &str, points: impl IntoIterator<Item = Point>) {
        write!(self, "<path class=\"{class}\" d=\"");
        self.polyline(points);
        self.raw("\"/>");
    }

    /// SVG text, whose class says how it is anchored.
    pub fn label(&mut self, class: &str, [x, y]: Point, text: &str) {
        let (x, y) = (x.round() as i32, y.round() as i32);
        write!(self, "<text class=\"{class}\" x=\"{x}\" y=\"{y}\">{}</text>", Text(text));
    }

    /// Opens a picture [`WIDTH`] wide.
    pub fn open_svg(&mut self, height: f64, description: &str) {
        let (height, description) = (height.ceil(), Text(description));
        write!(
            self,
            "<svg viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" aria-label=\"{description}\">"
        );
    }

    /// Two coordinates in tenths of a pixel. They are most of a report, so they bypass `write!`.
    fn pair(&mut self, lead: &str, pair: [i64; 2]) {
        for (lead, tenths) in [lead, " "].into_iter().zip(pair) {
            self.raw(lead);
            if tenths < 0 {
                self.0.push('-');
            }
            let size = tenths.unsigned_abs();
            self.digits(size / 10);
            if size % 10 != 0 {
                self.0.push('.');
                self.digits(size % 10);
            }
        }
    }

    fn digits(&mut self, number: u64) {
        if number >= 10 {
            self.digits(number / 10);
        }
        self.0.push(char::from(b'0' + (number % 10) as u8));
    }
}

/// The width of every picture in its own pixels, which is about that of a telephone.
pub const WIDTH: f64 = 400.0;
/// The usual width of a letter in a picture.
pub const LETTER: f64 = 6.7;

fn tenths(pixels: f64) -> i64 {
    (pixels.clamp(-1e6, 1e6) * 10.0).round() as i64
}

/// Text that stays text, in an element or a quoted attribute.
pub struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        let mut start = 0;
        for (index, letter) in self.0.char_indices() {
            let escape = match letter {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\n' | '\t' | '\r' => continue,
                // XML has no way to write these.
                '\0'..' ' | '\u{fffe}' | '\u{ffff}' => "\u{fffd}",
                _ => continue,
            };
            formatter.write_str(&self.0[start..index])?;
            formatter.write_str(escape)?;
            start = index + letter.len_utf8();
        }
        formatter.write_str(&self.0[start..])
    }
}

/// [`Text`] in which what stands between backticks is code.
pub struct Prose<'a>(pub &'a str);

impl Display for Prose<'_> {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        let mut rest = self.0;
        while let [before, code, after] = rest.splitn(3, '`').collect::<Vec<_>>()[..] {
            write!(formatter, "{}<code>{}</code>", Text(before), Text(code))?;
            rest = after;
        }
        Text(rest).fmt(formatter)
    }
}

/// [`words`] as [`Text`].
pub struct Name<'a>(pub &'a str);

impl Display for Name<'_> {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        Text(&words(self.0)).fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_relative_and_breaks_at_a_gap() {
        let mut markup = Markup::default();
        markup.polyline([[1.0, 20.26], [0.5, 120.3], [f64::NAN, 0.0], [3.0, 4.0], [3.0, 5.0]]);
        assert_eq!(markup.0, "M1 20.3l-0.5 100M3 4l0 1");
    }
}
