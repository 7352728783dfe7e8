//! Lines and markers on two axes, as SVG. Series differ in dash or shape, and never in colour alone.

use sprung_study::internal::Point;

use super::axis::Axis;
use super::markup::{LETTER, Markup, Prose, Text, WIDTH};

const TOP: f64 = 26.0;
const BOTTOM: f64 = 232.0;
const RIGHT: f64 = WIDTH - 14.0;
const LEGEND_LINE: f64 = 17.0;
/// A name in the legend is cut at this many letters.
const LONGEST_NAME: usize = 48;

/// Path data from a marker's centre.
const SHAPES: [&str; 6] = [
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "m-3.6-3.6h7.2v7.2h-7.2z",
    "m0-5l4.8 8.4h-9.6z",
    "m0-5l5 5l-5 5l-5-5z",
    "m-1.4-5h2.8v3.6h3.6v2.8h-3.6v3.6h-2.8v-3.6h-3.6v-2.8h3.6z",
    "m0 5l4.8-8.4h-9.6z",
];
pub const CIRCLE: usize = 0;
pub const SQUARE: usize = 1;
pub const TRIANGLE: usize = 2;
pub const DIAMOND: usize = 3;
pub const CROSS: usize = 4;

/// How a series is drawn.
#[derive(Clone, Copy)]
pub enum Style {
    /// A line of this class.
    Line(&'static str),
    /// The marker with this number. They are filled, and after the last shape hollow.
    Marker(usize),
}

pub struct Series {
    /// Left out of the legend if empty.
    pub name: String,
    pub style: Style,
    /// In base units.
    pub points: Vec<Point>,
    /// The row that each marker picks, if they pick rows.
    pub rows: Vec<usize>,
}

pub struct Chart {
    pub title: String,
    axes: [Axis; 2],
    pub series: Vec<Series>,
    /// Words beside points.
    pub labels: Vec<(Point, String)>,
    /// A point to draw a ring round.
    pub ringed: Option<Point>,
}

impl Chart {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            axes: [x, y],
            series: Vec::new(),
            labels: Vec::new(),
            ringed: None,
        }
    }

    pub fn add(&mut self, name: impl Into<String>, style: Style, points: Vec<Point>) {
        if !points.is_empty() {
            self.series.push(Series { name: name.into(), style, points, rows: Vec::new() });
        }
    }

    pub fn write(&self, out: &mut Markup) {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let [x, y] = [0, 1].map(|axis| self.axes[axis].fit(points().map(|point| point[axis])));
        let left =
            12.0 + LETTER * y.ticks().map(|(_, label)| label.len()).max().unwrap_or(0) as f64;
        let across = |share: f64| left + share * (RIGHT - left);
        let up = |share: f64| BOTTOM - share * (BOTTOM - TOP);
        let place = |point: &Point| [across(x.share(point[0])), up(y.share(point[1]))];

        let (legend, height) = self.legend();
        let [x_title, y_title] = [0, 1].map(|axis| self.axes[axis].title.as_str());
        out.open_svg(height, &format!("{}: {y_title} against {x_title}", self.title));
        out.raw("<path class=\"grid\" d=\"");
        x.ticks()
            .for_each(|(share, _)| out.polyline([[across(share), TOP], [across(share), BOTTOM]]));
        y.ticks().for_each(|(share, _)| out.polyline([[left, up(share)], [RIGHT, up(share)]]));
        out.raw("\"/>");
        out.path("frame", [[left, TOP], [left, BOTTOM], [RIGHT, BOTTOM]]);
        x.ticks()
            .for_each(|(share, label)| out.label("mid", [across(share), BOTTOM + 16.0], label));
        y.ticks().for_each(|(share, label)| out.label("end", [left - 6.0, up(share) + 4.0], label));
        out.label("title", [2.0, 14.0], y_title);
        out.label("title mid", [across(0.5), BOTTOM + 34.0], x_title);

        for series in &self.series {
            let places = series.points.iter().map(place);
            match series.style {
                Style::Line(class) => out.path(class, places),
                Style::Marker(shape) => {
                    for (index, at) in places.enumerate() {
                        marker(out, shape, at, series.rows.get(index));
                    }
                }
            }
        }
        if let Some([x, y]) = self.ringed.as_ref().map(place) {
            write!(out, "<circle class=\"ring\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"9\"/>");
        }
        for (point, text) in &self.labels {
            let [x, y] = place(point);
            let half = LETTER * text.chars().count() as f64 / 2.0;
            let rise = if self.ringed == Some(*point) { 14.0 } else { 9.0 };
            let x = x.min(WIDTH - half).max(left + half + 3.0);
            let hits_title = y - rise < TOP && x - half < LETTER * y_title.len() as f64;
            out.label("note mid", [x, if hits_title { y + rise + 9.0 } else { y - rise }], text);
        }
        out.raw(&legend.0);
        out.raw("</svg>");
    }

    /// The legend under the axes, and the height of the whole chart.
    fn legend(&self) -> (Markup, f64) {
        let (mut out, mut x, mut y) = (Markup::default(), WIDTH, BOTTOM + 38.0);
        for series in self.series.iter().filter(|series| !series.name.is_empty()) {
            let name: String = series.name.chars().take(LONGEST_NAME).collect();
            let key = if matches!(series.style, Style::Line(_)) { 30.0 } else { 16.0 };
            let width = key + LETTER * name.chars().count() as f64;
            if x + width > WIDTH {
                (x, y) = (4.0, y + LEGEND_LINE);
            }
            match series.style {
                Style::Line(class) => out.path(class, [[x, y - 4.0], [x + 25.0, y - 4.0]]),
                Style::Marker(shape) => marker(&mut out, shape, [x + 6.0, y - 4.0], None),
            }
            out.label("key", [x + key, y], &name);
            x += width + 8.0;
        }
        (out, y + 6.0)
    }

    /// The chart under its title, in a page.
    pub fn figure(&self, out: &mut Markup, remark: &str) {
        write!(out, "<figure><h3>{}</h3>", Text(&self.title));
        self.write(out);
        if !remark.is_empty() {
            write!(out, "<figcaption>{}</figcaption>", Prose(remark));
        }
        out.raw("</figure>");
    }
}

fn marker(out: &mut Markup, number: usize, at: Point, row: Option<&usize>) {
    if !at.iter().all(|along| along.is_finite()) {
        return;
    }
    let (shape, hollow) = (number % SHAPES.len(), ["", " hollow"][number / SHAPES.len() % 2]);
    write!(out, "<path class=\"marker m{shape}{hollow}\" d=\"");
    out.polyline([at]);
    out.raw(SHAPES[shape]);
    match row {
        Some(row) => write!(out, "\" data-row=\"{row}\"><title>row {row}</title></path>"),
        None => out.raw("\"/>"),
    }
}
