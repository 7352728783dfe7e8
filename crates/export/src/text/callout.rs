//! Lays a view's dimensions out round it, for the page and for CAD alike.

use sprung_study::internal::{Anchor, Callout, Point};
use sprung_study::units::{Dimension, Units};

use super::number::drawn;

/// Which part of a text stands at its place.
#[derive(Clone, Copy)]
pub enum Align {
    Start,
    Middle,
    End,
}

/// A dimension as it is drawn, in the view's own millimetres.
pub struct Drawn {
    pub lines: Vec<[Point; 2]>,
    pub text: String,
    /// On the text's baseline.
    pub place: Point,
    pub align: Align,
}

/// Draws a dimension outside the box `[low, high]`, for letters `em` tall.
pub fn draw(callout: &Callout, [low, high]: [Point; 2], em: f64, units: Units) -> Drawn {
    let mut lines = Vec::new();
    // `axis` is the one along which the dimension is measured, and `level` where its line lies on the other.
    let mut measure = |ends: [Point; 2], axis: usize, level: f64| {
        let at =
            |along: f64, across: f64| if axis == 0 { [along, across] } else { [across, along] };
        let [from, to] = ends.map(|end| end[axis]);
        // Arrows that do not fit between the extension lines point inward from outside.
        let inward = if (to - from).abs() > 1.6 * em { 1.0 } else { -1.0 } * (to - from).signum();
        lines.push([at(from, level), at(to, level)]);
        for (end, barb) in ends.into_iter().zip([0.6 * em * inward, -0.6 * em * inward]) {
            let (along, outward) = (end[axis], 0.25 * em * (level - end[1 - axis]).signum());
            lines.push([at(along, end[1 - axis] + outward), at(along, level + outward)]);
            lines.extend(
                [-0.16, 0.0, 0.16]
                    .map(|side| [at(along, level), at(along + barb, level + side * em)]),
            );
        }
        at((from + to) / 2.0, level)
    };
    let (place, align) = match callout.anchor {
        Anchor::Above(ends) => {
            let [x, y] = measure(ends, 0, high[1] + 1.5 * em);
            ([x, y + 0.4 * em], Align::Middle)
        }
        Anchor::Below(ends) => {
            let [x, y] = measure(ends, 0, low[1] - 1.5 * em);
            ([x, y - 1.15 * em], Align::Middle)
        }
        Anchor::Right(ends) => {
            let [x, y] = measure(ends, 1, high[0] + 1.1 * em);
            ([x + 0.5 * em, y - 0.35 * em], Align::Start)
        }
        Anchor::Leader(point) => {
            let bend = [point[0] - 0.8 * em, point[1] + 1.1 * em];
            let end = [(low[0] - 0.5 * em).min(bend[0]), bend[1]];
            lines.extend([[point, bend], [bend, end]]);
            ([end[0] - 0.25 * em, end[1] - 0.35 * em], Align::End)
        }
    };
    let value = drawn(callout.value, callout.dimension, units);
    let degrees = if callout.dimension == Dimension::Angle { "°" } else { "" };
    Drawn { lines, text: format!("{}{value}{degrees}", callout.symbol), place, align }
}
