//! Closed outlines of lines and arcs.

use std::f64::consts::FRAC_PI_2;

/// A side shorter than this, in mm, is none.
const SHORTEST: f64 = 1e-6;
/// Chords in a quarter of a circle.
const CORNER_STEPS: f64 = 6.0;

type Point = [f64; 2];

/// A side of an outline, which ends where the next one starts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Side {
    /// Where it starts.
    pub from: Point,
    /// The centre of a convex arc, unless it is straight.
    pub centre: Option<Point>,
}

/// The least share from 0 to 1 that passes a test which 1 passes, by bisection.
pub fn least_share(passes: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..52 {
        let middle = (low + high) / 2.0;
        *(if passes(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

/// Maps the square from -1 to 1 on to the unit circle.
pub(crate) fn rounded(x: f64, y: f64) -> (f64, f64) {
    (x * (1.0 - y * y / 2.0).sqrt(), y * (1.0 - x * x / 2.0).sqrt())
}

pub(super) fn on_circle([x, y]: Point, radius: f64, angle: f64) -> Point {
    let (sin, cos) = libm::sincos(angle);
    [x + radius * cos, y + radius * sin]
}

/// Each side with its end.
fn with_ends(sides: &[Side]) -> impl Iterator<Item = (Side, Point)> {
    sides.iter().copied().zip(sides.iter().cycle().skip(1).map(|next| next.from))
}

pub(super) fn pruned(sides: &[Side]) -> Vec<Side> {
    let is_long = |(Side { from, .. }, to): &(Side, Point)| {
        libm::hypot(to[0] - from[0], to[1] - from[1]) > SHORTEST
    };
    with_ends(sides).filter(is_long).map(|(side, _)| side).collect()
}

/// The angle that a side turns through.
fn sweep(side: Side, to: Point) -> f64 {
    side.centre.map_or(0.0, |[x, y]| {
        let [[ax, ay], [bx, by]] = [side.from, to].map(|end| [end[0] - x, end[1] - y]);
        libm::atan2(ax * by - ay * bx, ax * bx + ay * by)
    })
}

fn along(side: Side, to: Point, share: f64) -> Point {
    let from = side.from;
    let Some(centre) = side.centre else {
        return [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
    };
    let (x, y) = (from[0] - centre[0], from[1] - centre[1]);
    on_circle(centre, libm::hypot(x, y), libm::atan2(y, x) + share * sweep(side, to))
}

/// What is left when it is ground flat at zero and at `height`.
pub(super) fn ground(sides: &[Side], height: f64) -> Vec<Side> {
    let mut kept = Vec::new();
    for (side, to) in with_ends(sides) {
        let rises = to[1] > side.from[1];
        let reaches =
            |level: f64| least_share(|share| (along(side, to, share)[1] >= level) == rises);
        let [enters, leaves] = if rises { [0.0, height] } else { [height, 0.0] }.map(reaches);
        if leaves > enters {
            kept.push(Side { from: along(side, to, enters), ..side });
            kept.push(Side { from: along(side, to, leaves), centre: None });
        }
    }
    kept
}

/// The outline with chords for its arcs.
pub fn polygon(sides: &[Side]) -> Vec<Point> {
    let chords = |(side, to): (Side, Point)| {
        let steps = (CORNER_STEPS * sweep(side, to) / FRAC_PI_2).ceil().max(1.0);
        (0..steps as usize).map(move |step| along(side, to, step as f64 / steps))
    };
    with_ends(sides).flat_map(chords).collect()
}
