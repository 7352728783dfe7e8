//! The free spring as solids, for CAD. Lengths are in mm, and the spring stands on z = 0 round the z axis.

use std::f64::consts::TAU;

use nalgebra::DMatrix;
use sprung_analytic::Impossible;

use super::drawing::Point;

pub use sprung_fe::shape::Side;

/// Most discs, half waves or quarter coils in one file, which then has some tens of megabytes.
const MOST_PIECES: f64 = 2000.0;
/// Along a quarter turn or half a wave, this degree is true to a few millionths of the size.
const ALONG: Basis = Basis { degree: 7, spans: 1 };

/// A place in space.
pub type Place = [f64; 3];

/// One piece of metal.
#[derive(Debug, Clone)]
pub enum Solid {
    /// A section of radii and heights, anticlockwise, turned about the upright through a point of the plan.
    Turned(Point, Vec<Side>),
    /// Lengths of strip or wire, one after another, each with its four faces in anticlockwise order.
    Swept(Vec<[Patch; 4]>, Ends),
}

/// How a swept solid ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    /// Its end is its start.
    Joined,
    /// One plane closes each end.
    Cut,
    /// At each end, one plane closes the first two faces and another the last two.
    Ground,
}

/// A B-spline surface whose normal points out of the metal.
#[derive(Debug, Clone)]
pub struct Patch {
    /// Along the sweep, and across it.
    pub bases: [Basis; 2],
    /// The control points, in rows that run across.
    pub net: Vec<Vec<Place>>,
}

/// B-splines on knots one apart, clamped at both ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Basis {
    /// Of each polynomial piece.
    pub degree: usize,
    /// The number of pieces.
    pub spans: usize,
}

impl Basis {
    pub(super) const STRAIGHT: Self = Self { degree: 1, spans: 1 };
    /// For a quarter of a circle.
    pub(super) const ROUND: Self = Self { degree: 6, spans: 1 };

    fn knot(self, index: usize) -> f64 {
        index.saturating_sub(self.degree).min(self.spans) as f64 / self.spans as f64
    }

    /// Greville's abscissae, from 0 to 1, at which interpolation is well posed.
    fn sites(self) -> Vec<f64> {
        let mean = |first: usize| {
            (1..=self.degree).map(|next| self.knot(first + next)).sum::<f64>() / self.degree as f64
        };
        (0..self.degree + self.spans).map(mean).collect()
    }

    /// The control points of the curve that passes through `points` at the sites. The Cox-de Boor
    /// recurrence gives each row of the collocation matrix.
    fn through(self, points: &[Place]) -> Vec<Place> {
        let count = points.len();
        let mut matrix = DMatrix::zeros(count, count);
        for (row, site) in self.sites().into_iter().enumerate() {
            let span = ((site * self.spans as f64) as usize).min(self.spans - 1) + self.degree;
            matrix[(row, span)] = 1.0;
            for degree in 1..=self.degree {
                for index in span + 1 - degree..=span {
                    let (low, high) = (self.knot(index), self.knot(index + degree));
                    let (value, share) = (matrix[(row, index)], (site - low) / (high - low));
                    matrix[(row, index - 1)] += (1.0 - share) * value;
                    matrix[(row, index)] = share * value;
                }
            }
        }
        let mut solved = DMatrix::from_fn(count, 3, |row, axis| points[row][axis]);
        matrix.lu().solve_mut(&mut solved);
        solved.row_iter().map(|row| [row[0], row[1], row[2]]).collect()
    }
}

impl Solid {
    /// Fits faces to `surface(along, side, across)` between each two `breaks`, with `across` from 0
    /// to 1. `basis` is given where a length starts and ends, and the side.
    pub(super) fn swept(
        breaks: &[f64],
        ends: Ends,
        basis: impl Fn([f64; 2], usize) -> Basis,
        surface: impl Fn(f64, usize, f64) -> Place,
    ) -> Self {
        let patch = |[from, to]: [f64; 2], side: usize| {
            let across = basis([from, to], side);
            let row = |share: f64| {
                let place = |site: f64| surface(from + share * (to - from), side, site);
                across.through(&across.sites().into_iter().map(place).collect::<Vec<_>>())
            };
            let mut net: Vec<_> = ALONG.sites().into_iter().map(row).collect();
            for column in 0..net[0].len() {
                let fitted = ALONG.through(&net.iter().map(|row| row[column]).collect::<Vec<_>>());
                net.iter_mut().zip(fitted).for_each(|(row, place)| row[column] = place);
            }
            Patch { bases: [ALONG, across], net }
        };
        let length = |pair: &[f64]| std::array::from_fn(|side| patch([pair[0], pair[1]], side));
        Self::Swept(breaks.windows(2).map(length).collect(), ends)
    }
}

/// The place at a radius and height, some turns round the axis.
pub(super) fn polar(turns: f64, [radius, height]: Point) -> Place {
    let (sin, cos) = libm::sincos(TAU * turns);
    [radius * cos, radius * sin, height]
}

/// The direction from a round wire's centre to its surface. The first side starts level and outward.
pub(super) fn round(side: usize, across: f64) -> Point {
    let (sin, cos) = libm::sincos(TAU * (side as f64 + across) / 4.0);
    [cos, sin]
}

/// Refuses a spring of so many pieces that CAD would not open it.
pub(super) fn few_enough(key: &'static str, pieces: f64) -> Result<(), Impossible> {
    let cause = "gives more than 2000 discs, half waves or quarter coils, too many for a STEP file";
    let fault = Impossible::new(key, cause, "export a shorter spring, and repeat it in CAD", 1.0);
    if pieces <= MOST_PIECES { Ok(()) } else { Err(fault) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_is_fitted_exactly() {
        // Closed form: the control values of x squared are the products of neighbouring knots.
        let basis = Basis { degree: 2, spans: 4 };
        let points: Vec<_> = basis.sites().iter().map(|x| [*x, x * x, 1.0]).collect();
        for (index, [_, y, z]) in basis.through(&points).into_iter().enumerate() {
            assert!((y - basis.knot(index + 1) * basis.knot(index + 2)).abs() < 1e-14);
            assert!((z - 1.0).abs() < 1e-14);
        }
    }
}
