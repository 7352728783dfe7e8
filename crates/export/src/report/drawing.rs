//! A design's views as SVG.

use sprung_study::internal::{Anchor, Outline, Point, View};
use sprung_study::units::Units;

use super::markup::{Markup, Text, WIDTH};
use crate::text::callout::{self, Align};

/// The height of a letter in pixels.
const EM: f64 = 12.0;
/// Room for the dimensions at the left and at the right.
const MARGINS: [f64; 2] = [66.0, 80.0];
const TALLEST: f64 = 230.0;
/// A plan says little beyond its outer sizes, so it is drawn smaller.
const TALLEST_PLAN: f64 = 130.0;
/// A view with more lines than this is left to the DXF export.
const MOST_OUTLINES: usize = 1000;

/// Writes each view as a figure.
pub fn write(out: &mut Markup, views: &[View], units: Units) {
    let unit = if units == Units::Inch { "inches" } else { "mm" };
    for (index, view) in views.iter().enumerate() {
        out.raw("<figure class=view>");
        let remark = if view.outlines.len() > MOST_OUTLINES {
            ". It is too fine to draw here; <code>sprung export</code> writes it as DXF.".into()
        } else {
            picture(out, view, units);
            if index == 0 { format!(". Free, to scale, in {unit}.") } else { ".".into() }
        };
        write!(out, "<figcaption>{}{remark}</figcaption></figure>", Text(&view.title));
    }
}

fn picture(out: &mut Markup, view: &View, units: Units) {
    let [low, high] = view.bounds();
    let room = WIDTH - MARGINS[0] - MARGINS[1];
    let is_plan = view
        .outlines
        .iter()
        .all(|outline| !matches!(outline, Outline::Metal(_) | Outline::Wire(..)));
    let tallest = if is_plan { TALLEST_PLAN } else { TALLEST };
    let scale = (room / (high[0] - low[0])).min(tallest / (high[1] - low[1]));
    let above = view.callouts.iter().any(|callout| matches!(callout.anchor, Anchor::Above(_)));
    let top = if above { 3.0 * EM } else { 1.8 * EM };
    let place = |[x, y]: Point| {
        [
            MARGINS[0] + room / 2.0 + scale * (x - (low[0] + high[0]) / 2.0),
            top + scale * (high[1] - y),
        ]
    };
    out.open_svg(place(low)[1] + 3.0 * EM, &view.title);
    for outline in &view.outlines {
        match outline {
            Outline::Metal(points) => {
                out.path("metal", points.iter().chain(points.first()).copied().map(place));
            }
            Outline::Edge(points) => out.path("edge", points.iter().copied().map(place)),
            Outline::Axis(ends) => out.path("axis", ends.map(place)),
            Outline::Wire(centre, radius) | Outline::Circle(centre, radius) => {
                let class = if matches!(outline, Outline::Wire(..)) { "metal" } else { "edge" };
                let ([x, y], radius) = (place(*centre), scale * radius);
                write!(
                    out,
                    "<circle class=\"{class}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>"
                );
            }
        }
    }
    for callout in &view.callouts {
        let drawn = callout::draw(callout, [low, high], EM / scale, units);
        out.raw("<path class=\"callout\" d=\"");
        drawn.lines.iter().for_each(|line| out.polyline(line.map(place)));
        out.raw("\"/>");
        let class = match drawn.align {
            Align::Start => "size",
            Align::Middle => "size mid",
            Align::End => "size end",
        };
        out.label(class, place(drawn.place), &drawn.text);
    }
    out.raw("</svg>");
}
