//! The true outline of a disc's section, with its rounded edges and its contact flats.

use std::f64::consts::FRAC_PI_2;

use sprung_analytic::Impossible;
use sprung_analytic::disc::Geometry;

use crate::springs::drawing::Point;
use crate::springs::solid::{Side, least_share};

/// The outer diameter over the width of a contact flat (EN 16983).
const DIAMETER_OVER_FLAT: f64 = 150.0;
/// A side shorter than this, in mm, is none.
const SHORTEST: f64 = 1e-6;
/// Chords in a quarter of a circle.
const CORNER_STEPS: f64 = 6.0;

/// The width of each contact flat, or zero.
pub(super) fn flat_width(disc: &Geometry) -> f64 {
    disc.reduced_thickness.map_or(0.0, |_| disc.outer_diameter / DIAMETER_OVER_FLAT)
}

/// Tilts a rectangle with rounded corners until it has the disc's overall dimensions. The outline
/// is that of the right half, with the bore uppermost.
pub(super) fn outline(disc: &Geometry, radius: f64) -> Result<Vec<Side>, Impossible> {
    let (height, flat) = (disc.free_height(), flat_width(disc));
    // The corners' centres span a rectangle that is smaller by the radius all round.
    let width = (disc.outer_diameter - disc.inner_diameter) / 2.0 - 2.0 * radius;
    let core = disc.actual_thickness() - 2.0 * radius;
    let length = |sin: f64, cos: f64| (width - core * sin) / cos;
    let height_at = |sin: f64| {
        let cos = (1.0 - sin * sin).sqrt();
        let rounded = length(sin, cos) * sin + core * cos + 2.0 * radius;
        let sharp = rounded + 2.0 * radius * (sin + cos - 1.0);
        rounded.min(sharp - 2.0 * flat * sin * cos)
    };
    // Beyond this slope the loaded corners would have crossed.
    let steepest = width / libm::hypot(width, core).max(1.000_001 * width);
    if width <= 0.0 || height_at(steepest) < height {
        let cause = "is more than a section of this width and thickness can reach";
        return Err(Impossible::new("cone_height", cause, "lower it, or widen the disc", 1.0));
    }
    let sin = steepest * least_share(|share| height_at(share * steepest) >= height);
    let (cos, tilt) = ((1.0 - sin * sin).sqrt(), libm::asin(sin));
    let middle = (disc.outer_diameter + disc.inner_diameter) / 4.0;
    // Each corner is parted where it faces along an axis, so that every side only rises or only falls.
    let mut sides = Vec::new();
    for (corner, [along, up]) in [[1., 1.], [-1., 1.], [-1., -1.], [1., -1.]].iter().enumerate() {
        let (s, n) = (along * length(sin, cos) / 2.0, up * core / 2.0);
        let centre = [middle + s * cos + n * sin, height / 2.0 - s * sin + n * cos];
        for (turn, curved) in [(-tilt, true), (0.0, true), (FRAC_PI_2 - tilt, false)] {
            let from = on_circle(centre, radius, FRAC_PI_2 * corner as f64 + turn);
            sides.push(Side { from, centre: curved.then_some(centre) });
        }
    }
    let sides = pruned(&sides);
    Ok(if flat > 0.0 { pruned(&ground(&sides, height)) } else { sides })
}

fn on_circle([x, y]: Point, radius: f64, angle: f64) -> Point {
    let (sin, cos) = libm::sincos(angle);
    [x + radius * cos, y + radius * sin]
}

/// Each side with its end.
fn with_ends(sides: &[Side]) -> impl Iterator<Item = (Side, Point)> {
    sides.iter().copied().zip(sides.iter().cycle().skip(1).map(|next| next.from))
}

fn pruned(sides: &[Side]) -> Vec<Side> {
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
fn ground(sides: &[Side], height: f64) -> Vec<Side> {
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
pub(super) fn polygon(sides: &[Side]) -> Vec<Point> {
    let chords = |(side, to): (Side, Point)| {
        let steps = (CORNER_STEPS * sweep(side, to) / FRAC_PI_2).ceil().max(1.0);
        (0..steps as usize).map(move |step| along(side, to, step as f64 / steps))
    };
    with_ends(sides).flat_map(chords).collect()
}
