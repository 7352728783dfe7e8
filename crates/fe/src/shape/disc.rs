//! The tilted rectangle that has a disc's overall dimensions.
//!
//! A place in it is `[s, n]`: along the slant from the inner face, and up from the mid-surface.

use std::f64::consts::FRAC_PI_2;

use super::outline::{Side, ground, on_circle, pruned, rounded};

/// The width of a contact flat on a disc that has them (EN 16983).
pub fn flat_width(outer_diameter: f64) -> f64 {
    outer_diameter / 150.0
}

/// A disc's section in the plane of radius and height. It stands on zero, with its bore uppermost.
#[derive(Debug, Clone, Copy)]
pub struct DiscSection {
    /// Along the slant.
    pub(crate) length: f64,
    pub(crate) thickness: f64,
    /// Sine and cosine of the cone angle.
    pub(crate) sin: f64,
    pub(crate) cos: f64,
    /// Radius and height of the middle of the inner face.
    pub(crate) origin: [f64; 2],
    pub(crate) edge_radius: f64,
    pub(crate) bearing: Bearing,
}

/// Where a plate bears: on an arc of `radius`, whose centre is `inset` from the end face.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bearing {
    /// Distance along the slant from the end face.
    pub inset: f64,
    /// The radius on which the contact rolls.
    pub radius: f64,
    /// Area that grinding a flat takes away.
    pub ground_area: f64,
}

impl Bearing {
    /// As the cone flattens, a flat tips on to the edge that it shares with the cone's face.
    fn new(radius: f64, flat: f64, sin: f64, cos: f64) -> Self {
        if flat <= 2.0 * radius * sin {
            // No flat, or a narrow one that lies within the arc.
            return Self { inset: radius, radius, ground_area: 0.0 };
        }
        // The flat is a level chord from the arc to a point on the face, `beyond` the arc's end.
        let width = |beyond: f64| {
            let depth = (beyond * sin + radius * (1.0 - cos)).min(radius);
            beyond * cos + radius * sin + (depth * (2.0 * radius - depth)).sqrt()
        };
        let (mut low, mut high) = (0.0, flat / cos);
        while radius > 0.0 && high - low > 1e-13 * flat {
            let middle = 0.5 * (low + high);
            *(if width(middle) < flat { &mut low } else { &mut high }) = middle;
        }
        Self { inset: radius + high, radius: 0.0, ground_area: 0.5 * flat * high * sin }
    }
}

impl DiscSection {
    /// Tilts the section until it has these overall dimensions, with flats `flat` wide. There is
    /// none if the loaded edges would have to cross.
    pub fn new(
        [outer_diameter, inner_diameter]: [f64; 2],
        thickness: f64,
        free_height: f64,
        edge_radius: f64,
        flat: f64,
    ) -> Option<Self> {
        let width = 0.5 * (outer_diameter - inner_diameter);
        let with_slope = |slope: f64| {
            let cos = 1.0 / (1.0 + slope * slope).sqrt();
            let sin = slope * cos;
            // The arcs' centres span a rectangle that is smaller by the radius all round.
            let core = thickness - 2.0 * edge_radius;
            let length = (width - 2.0 * edge_radius - core * sin) / cos + 2.0 * edge_radius;
            let radius = 0.5 * inner_diameter + edge_radius * (1.0 - cos) + 0.5 * core * sin;
            let origin = [radius, 0.5 * (free_height + length * sin)];
            let bearing = Bearing::new(edge_radius, flat, sin, cos);
            Self { length, thickness, sin, cos, origin, edge_radius, bearing }
        };
        // The secant method, on the slope that gives the free height.
        let mut last = (0.0, thickness - free_height);
        let mut slope = (free_height - thickness) / width;
        for _ in 0..60 {
            let section = with_slope(slope);
            let [lever, height] = section.span();
            let excess = height + 2.0 * section.bearing.radius - free_height;
            if excess.abs() <= 1e-12 * free_height {
                return (slope >= 0.0 && lever > 0.0).then_some(section);
            }
            let change = excess * (slope - last.0) / (excess - last.1);
            last = (slope, excess);
            slope -= change;
        }
        None
    }

    /// The radial and axial distance between the two bearing points.
    pub fn span(&self) -> [f64; 2] {
        let along = self.length - 2.0 * self.bearing.inset;
        let across = self.thickness - 2.0 * self.bearing.radius;
        [along * self.cos - across * self.sin, along * self.sin + across * self.cos]
    }

    /// The radius and height of a place.
    pub fn position(&self, [s, n]: [f64; 2]) -> [f64; 2] {
        [self.origin[0] + s * self.cos + n * self.sin, self.origin[1] - s * self.sin + n * self.cos]
    }

    /// The mid-surface radius that keeps its length as the section turns: the logarithmic mean.
    pub fn neutral_radius(&self) -> f64 {
        let width = self.length * self.cos;
        width / libm::log1p(width / self.origin[0])
    }

    /// The height from one disc to the next that lies in it.
    pub fn nested_pitch(&self) -> f64 {
        self.thickness / self.cos
    }

    /// The true outline, anticlockwise, with its rounded edges and its contact flats.
    pub fn outline(&self) -> Vec<Side> {
        let Self { length, thickness, edge_radius: radius, bearing, .. } = *self;
        let (tilt, half) = (libm::asin(self.sin), 0.5 * thickness - radius);
        let (inner, outer) = (radius, length - radius);
        let centres = [[outer, half], [inner, half], [inner, -half], [outer, -half]];
        let mut sides = Vec::new();
        for (corner, centre) in centres.map(|place| self.position(place)).into_iter().enumerate() {
            // An arc is parted where it faces along an axis, so that each side only rises or only falls.
            for (turn, curved) in [(-tilt, true), (0.0, true), (FRAC_PI_2 - tilt, false)] {
                let from = on_circle(centre, radius, FRAC_PI_2 * corner as f64 + turn);
                sides.push(Side { from, centre: curved.then_some(centre) });
            }
        }
        let (sides, height) = (pruned(&sides), 2.0 * self.origin[1] - length * self.sin);
        if bearing.inset > radius { pruned(&ground(&sides, height)) } else { sides }
    }

    /// Moves a place in the rectangle, given from its lower inner corner, so that the outline has its
    /// edge radii and flats. The result is an `[s, n]`.
    pub(crate) fn trimmed(&self, along: f64, up: f64) -> [f64; 2] {
        let Self { length, thickness, edge_radius: radius, bearing, .. } = *self;
        let (mut s, mut n) = (along - length / 2.0, up - thickness / 2.0);
        let centre = [length / 2.0 - radius, thickness / 2.0 - radius];
        if radius > 0.0 && s.abs() > centre[0] && n.abs() > centre[1] {
            let (x, y) = rounded((s.abs() - centre[0]) / radius, (n.abs() - centre[1]) / radius);
            (s, n) = ((centre[0] + radius * x).copysign(s), (centre[1] + radius * y).copysign(n));
        }
        let into_flat = s.abs() - (length / 2.0 - bearing.inset);
        if bearing.inset > radius && into_flat > 0.0 && s * n < 0.0 {
            let level = (thickness / 2.0 - into_flat * self.sin / self.cos).max(0.0);
            // The arc is squeezed with the face. An element would bulge over a kink between them.
            n *= level / (thickness / 2.0);
        }
        [s + length / 2.0, n]
    }
}
