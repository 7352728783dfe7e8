//! Springs drawn to scale in the free state, for the report and for CAD. Lengths are in mm, and y is up.

use sprung_input::units::Dimension;

/// A place in a view.
pub type Point = [f64; 2];

/// One view of a part.
#[derive(Debug, Clone, PartialEq)]
pub struct View {
    /// What it shows.
    pub title: String,
    /// From back to front.
    pub outlines: Vec<Outline>,
    /// Its dimensions.
    pub callouts: Vec<Callout>,
}

/// A line of a view.
#[derive(Debug, Clone, PartialEq)]
pub enum Outline {
    /// The closed boundary of metal.
    Metal(Vec<Point>),
    /// Round wire, cut across: its centre and radius.
    Wire(Point, f64),
    /// A visible edge.
    Edge(Vec<Point>),
    /// A round edge: its centre and radius.
    Circle(Point, f64),
    /// A centre line.
    Axis([Point; 2]),
}

/// A dimension.
#[derive(Debug, Clone, PartialEq)]
pub struct Callout {
    /// What stands before its number, such as `Ø`.
    pub symbol: &'static str,
    /// What it measures.
    pub dimension: Dimension,
    /// In base units.
    pub value: f64,
    /// What it points at.
    pub anchor: Anchor,
}

/// What a dimension points at, and on which side of the view it stands.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Anchor {
    /// A width, above the view.
    Above([Point; 2]),
    /// A width, below the view.
    Below([Point; 2]),
    /// A height, to the right.
    Right([Point; 2]),
    /// A leader from the left.
    Leader(Point),
}

impl Callout {
    pub fn length(symbol: &'static str, value: f64, anchor: Anchor) -> Self {
        Self { symbol, dimension: Dimension::Length, value, anchor }
    }

    /// The distance between two points, as its anchor measures it.
    pub fn between(symbol: &'static str, anchor: Anchor) -> Self {
        let value = match anchor {
            Anchor::Above([from, to]) | Anchor::Below([from, to]) => to[0] - from[0],
            Anchor::Right([from, to]) => to[1] - from[1],
            Anchor::Leader(_) => 0.0,
        };
        Self::length(symbol, value.abs(), anchor)
    }
}

/// The lower left and upper right corner of the box round some points.
pub fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let empty = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
    points.into_iter().fold(empty, |[low, high], [x, y]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

impl View {
    /// The box round the part, without its centre lines.
    pub fn bounds(&self) -> [Point; 2] {
        bounds(self.outlines.iter().flat_map(|outline| {
            let corners = match outline {
                Outline::Metal(points) | Outline::Edge(points) => {
                    Some(bounds(points.iter().copied()))
                }
                Outline::Wire([x, y], radius) | Outline::Circle([x, y], radius) => {
                    Some([[x - radius, y - radius], [x + radius, y + radius]])
                }
                Outline::Axis(_) => None,
            };
            corners.into_iter().flatten()
        }))
    }
}

/// The part of a polygon in which `level` is not negative. Corners may carry further values.
pub fn clip<const N: usize>(
    polygon: &[[f64; N]],
    level: impl Fn(&[f64; N]) -> f64,
) -> Vec<[f64; N]> {
    let mut kept = Vec::with_capacity(polygon.len() + 2);
    for (from, to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (start, end) = (level(from), level(to));
        if start >= 0.0 {
            kept.push(*from);
        }
        if start * end < 0.0 {
            let share = start / (start - end);
            kept.push(std::array::from_fn(|axis| from[axis] + share * (to[axis] - from[axis])));
        }
    }
    kept
}

/// What is left of a section that is ground flat at zero and at `height`.
pub(super) fn ground(section: &[Point], height: f64) -> Vec<Point> {
    clip(&clip(section, |[_, y]| *y), |[_, y]| height - y)
}

/// The axis of a round part of this height.
pub(super) fn axis(height: f64, diameter: f64) -> Outline {
    let overhang = 0.025 * diameter.max(height);
    Outline::Axis([[0.0, -overhang], [0.0, height + overhang]])
}
