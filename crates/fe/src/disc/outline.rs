//! The upper and the lower face of a disc, as curves that can touch something.

use nalgebra::Vector3;

use super::body::Body;
use crate::contact::Site;
use crate::shell::shape::{quadratic, quadratic_slopes};
use crate::solver::Dof;

/// Points that may touch, along each element. They must lie close enough together for the contact
/// to roll smoothly from the edge on to the face.
const POINTS: usize = 4;

/// One face of one disc, where that disc lies in its stack.
#[derive(Debug, Clone, Copy)]
pub(super) struct Outline {
    pub disc: usize,
    /// Whether it is the face from corner I to IV.
    pub upper: bool,
    /// A height in the stack is `level` plus `sign` times the height in the disc's own axes.
    pub level: f64,
    pub sign: f64,
}

/// A place on an outline, as a sum over three nodes.
pub(super) struct Place {
    pub sites: [Site<2>; 3],
    pub weights: [f64; 3],
    /// Derivatives of the weights by the slant distance.
    pub slopes: [f64; 3],
}

impl Place {
    fn sum(&self, weights: [f64; 3]) -> Vector3<f64> {
        self.sites.iter().zip(weights).map(|(site, weight)| site.position * weight).sum()
    }

    /// Its radius, 0 and its height.
    pub fn position(&self) -> Vector3<f64> {
        self.sum(self.weights)
    }

    pub fn tangent(&self) -> Vector3<f64> {
        self.sum(self.slopes)
    }
}

impl Outline {
    /// Which of the disc's edges bears on this side.
    pub fn edge(&self) -> usize {
        usize::from(!self.upper)
    }

    /// The slant distances between which the face is straight: from the bearing edge to the arc of
    /// the other corner.
    pub fn ends(&self, discs: &[Body]) -> [f64; 2] {
        let section = &discs[self.disc].section;
        let (bearing, other) = (section.bearing.inset, section.edge_radius);
        let [inner, outer] = if self.upper { [bearing, other] } else { [other, bearing] };
        [inner, section.length - outer]
    }

    /// The slant distance of each point that may touch, ends included, and the area around it.
    pub fn points(&self, discs: &[Body]) -> Vec<(f64, f64)> {
        let (disc, [inner, outer]) = (&discs[self.disc], self.ends(discs));
        let stations = &disc.mesh.stations;
        let share =
            |pair: &[f64], k: usize| pair[0] + (pair[1] - pair[0]) * k as f64 / POINTS as f64;
        let inside = stations.windows(2).flat_map(|pair| (0..POINTS).map(|k| share(pair, k)));
        let margin = 0.3 * stations[1] / POINTS as f64;
        let inside = inside.filter(|s| (inner + margin..outer - margin).contains(s));
        let places: Vec<f64> = [inner].into_iter().chain(inside).chain([outer]).collect();
        let area = |k: usize| {
            let width = places[(k + 1).min(places.len() - 1)] - places[k.saturating_sub(1)];
            std::f64::consts::PI * disc.section.position([places[k], 0.0])[0] * width
        };
        (0..places.len()).map(|k| (places[k], area(k))).collect()
    }

    /// The present place of the point at slant distance `s`.
    pub fn at(&self, discs: &[Body], s: f64) -> Place {
        self.continued(discs, s, s)
    }

    /// The same, on the curve of the element at `home`, carried on past its ends.
    fn continued(&self, discs: &[Body], home: f64, s: f64) -> Place {
        let disc = &discs[self.disc];
        let (mesh, stations) = (&disc.mesh, &disc.mesh.stations);
        let column = stations.partition_point(|at| *at <= home).clamp(1, stations.len() - 1) - 1;
        let half = 0.5 * (stations[column + 1] - stations[column]);
        let x = (s - stations[column]) / half - 1.0;
        let (layer, side) = if self.upper { (mesh.layers - 1, [2, 4, 7]) } else { (0, [0, 3, 5]) };
        let element = column * mesh.layers + layer;
        let site = |local: usize| {
            let node = mesh.batches[element / 4].nodes[element % 4][local];
            let ([r, z], [u, w]) =
                (disc.section.position(mesh.places[node]), disc.displacements[node]);
            Site {
                dofs: [0, 1].map(|i| Dof::free(2 * (disc.first_node + node) + i)),
                position: Vector3::new(r + u, 0.0, self.level + self.sign * (z + w)),
                slopes: [Vector3::x(), Vector3::z() * self.sign],
            }
        };
        Place {
            sites: side.map(site),
            weights: quadratic(x),
            slopes: quadratic_slopes(x).map(|slope| slope / half),
        }
    }

    /// The place nearest to `point`, which faced the slant distance `home` when free. It stays
    /// with that element, since an iteration would cycle across the kink between two.
    pub fn nearest(&self, discs: &[Body], point: Vector3<f64>, home: f64) -> Place {
        let mut s = home;
        // A face is nearly straight, so each round gains several digits.
        for _ in 0..3 {
            let place = self.continued(discs, home, s);
            let tangent = place.tangent();
            s += (point - place.position()).dot(&tangent) / tangent.norm_squared();
        }
        self.continued(discs, home, s)
    }

    /// The slant distance at which the free face has this radius.
    pub fn at_radius(&self, discs: &[Body], radius: f64) -> f64 {
        let section = &discs[self.disc].section;
        let level = if self.upper { 0.5 } else { -0.5 } * section.thickness;
        (radius - section.position([0.0, level])[0]) / section.cos
    }
}
