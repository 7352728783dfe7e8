//! A loaded edge: bearing, friction, and the material that radii and flats take away.
//!
//! A force on a corner node would sink in, and raise the stress there, without limit as the mesh
//! is refined. So the edge moves with the best quadratic fit to its end face's displacements,
//! which spreads the force over that face. The indentation that this leaves out is a spring.

use super::mesh::Mesh;
use super::section::Section;
use crate::Elastic;
use crate::solver::{Dof, System};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

/// Indentation of a sharp corner beyond the spread load's, in units of line load over plane-strain
/// modulus. A line force on a corner has no finite answer; this is the indentation that CalculiX
/// finds under a nodal force on 40 x 6 quadratic elements.
const CORNER_INDENTATION: f64 = 4.0;
/// Flamant's solution: indentation for each factor e in distance, at a square corner and on a face.
const WEDGE: f64 = 1.0 / (FRAC_PI_2 + 1.0) + 1.0 / (FRAC_PI_2 - 1.0);
const HALF_PLANE: f64 = 1.0 / FRAC_PI_2;

/// The quadratic fit over an end face, and the rigid extension of it into the section.
#[derive(Debug, Clone)]
pub(super) struct Face {
    first_node: usize,
    /// Each node's share of the three Legendre coefficients.
    shares: Vec<[f64; 3]>,
    station: f64,
    /// The direction of s that points into the section.
    inward: f64,
    half_thickness: f64,
}

impl Face {
    pub fn new(section: &Section, mesh: &Mesh, outer: bool) -> Self {
        let nodes = mesh.face(outer);
        let mut shares = vec![[0.0; 3]; nodes.len()];
        let h = 1.0 / mesh.layers as f64;
        for layer in 0..mesh.layers {
            let c = (2 * layer + 1) as f64 * h - 1.0;
            // The integrals of 1, x and x² against each of an element side's three functions.
            let moments = [
                [1. / 3., -1. / 3., 1. / 5.],
                [4. / 3., 0., 4. / 15.],
                [1. / 3., 1. / 3., 1. / 5.],
            ];
            for (share, [m0, m1, m2]) in shares[2 * layer..].iter_mut().zip(moments) {
                let square = c * c * m0 + 2.0 * c * h * m1 + h * h * m2;
                share[0] += 0.5 * h * m0;
                share[1] += 1.5 * h * (c * m0 + h * m1);
                share[2] += 1.25 * h * (3.0 * square - m0);
            }
        }
        let (station, inward) = if outer { (section.length, -1.0) } else { (0.0, 1.0) };
        Self {
            first_node: nodes.start,
            shares,
            station,
            inward,
            half_thickness: 0.5 * section.thickness,
        }
    }

    /// The place that lies `inset` from this face and `depth` inside the upper or lower one.
    pub fn place(&self, upper: bool, inset: f64, depth: f64) -> [f64; 2] {
        let level = self.half_thickness - depth;
        [self.station + self.inward * inset, if upper { level } else { -level }]
    }

    /// For each node, `[a, b]` such that the place moves by the sum of `a u + b (u_z, -u_r)`.
    fn weights(&self, [s, n]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
        let (x, y) = ((s - self.station) / self.half_thickness, n / self.half_thickness);
        self.shares.iter().map(move |m| [m[0] + m[1] * y + m[2] * (1.5 * y * y - 0.5), m[1] * x])
    }

    /// The derivative of a place's radial displacement by the face's unknowns.
    fn radial(&self, place: [f64; 2]) -> impl Iterator<Item = f64> {
        self.weights(place).flatten()
    }

    /// A combination of the face's unknowns.
    fn combine(&self, gradient: impl IntoIterator<Item = f64>, displacements: &[[f64; 2]]) -> f64 {
        gradient
            .into_iter()
            .zip(displacements[self.first_node..].as_flattened())
            .map(|(g, u)| g * u)
            .sum()
    }

    pub fn hoop_stretch(
        &self,
        section: &Section,
        place: [f64; 2],
        displacements: &[[f64; 2]],
    ) -> f64 {
        self.combine(self.radial(place), displacements) / section.position(place)[0]
    }
}

/// A thin hoop of material that is missing from the meshed rectangle.
#[derive(Debug, Clone)]
struct Cutout {
    /// Derivative of its hoop strain by the face's unknowns.
    gradient: Vec<f64>,
    /// Young's modulus times its volume, negated.
    rigidity: f64,
}

/// An end face and the plate that bears on it.
#[derive(Debug, Clone)]
pub(super) struct Edge {
    pub face: Face,
    /// The face's unknowns, then the plate's travel.
    pub dofs: Vec<Dof>,
    /// Derivatives by those of the indentation and of the contact's radial slip.
    indentation: Vec<f64>,
    slip: Vec<f64>,
    stiffness: f64,
    cutouts: Vec<Cutout>,
    pub grip: Grip,
}

/// The state of friction at an edge.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Grip {
    /// The slip at which the edge would feel no friction: committed, and as last assembled.
    anchor: f64,
    next_anchor: f64,
    /// The direction of sliding as last assembled in this step, or 0.
    direction: f64,
}

impl Grip {
    pub fn commit(&mut self) {
        (self.anchor, self.direction) = (self.next_anchor, 0.0);
    }

    pub fn restore(&mut self) {
        (self.next_anchor, self.direction) = (self.anchor, 0.0);
    }
}

impl Edge {
    /// The upper inner edge, under the moving plate, or the lower outer one.
    pub fn new(section: &Section, mesh: &Mesh, elastic: Elastic, outer: bool) -> Self {
        let face = Face::new(section, mesh, outer);
        let (bearing, side) = (section.bearing, face.inward);
        let centre = face.place(!outer, bearing.inset, bearing.radius);
        let mut dofs = Vec::with_capacity(2 * face.shares.len() + 1);
        dofs.extend(
            mesh.face(outer).flat_map(|node| [Dof::free(2 * node), Dof::free(2 * node + 1)]),
        );
        dofs.push(if outer { Dof::FIXED } else { Dof::CONTROL });
        let mut indentation = Vec::with_capacity(dofs.len());
        indentation.extend(face.weights(centre).flat_map(|[a, b]| [-side * b, side * a]));
        indentation.push(1.0);
        // A rolling edge slips as the point of it that faces the plate.
        let reach = side * bearing.radius;
        let contact = [centre[0] - reach * section.sin, centre[1] + reach * section.cos];
        let slip = face.radial(contact).collect();

        // Away from the corner the plate presses on a face, which yields less than a wedge.
        let corner = CORNER_INDENTATION;
        let share = (bearing.inset / (0.25 * section.thickness)).min(1.0).sqrt();
        let compliance = corner * (1.0 - share * (1.0 - HALF_PLANE / WEDGE));
        let modulus = elastic.youngs_modulus / (1.0 - elastic.poisson_ratio.powi(2));
        let stiffness = TAU * section.position(contact)[0] * modulus / compliance;

        let radius = section.edge_radius;
        let spandrel = radius * radius * (1.0 - FRAC_PI_4);
        let centroid = radius * (5.0 / 6.0 - FRAC_PI_4) / (1.0 - FRAC_PI_4);
        let ground = face.place(!outer, (bearing.inset + radius) / 3.0, 0.0);
        let missing = [
            (face.place(true, centroid, centroid), spandrel),
            (face.place(false, centroid, centroid), spandrel),
            (ground, bearing.ground_area),
        ];
        let cutouts = missing.into_iter().filter(|(_, area)| *area > 0.0).map(|(place, area)| {
            let r = section.position(place)[0];
            Cutout {
                gradient: face.radial(place).map(|g| g / r).collect(),
                rigidity: -elastic.youngs_modulus * TAU * r * area,
            }
        });
        let cutouts = cutouts.collect();
        Self { face, dofs, indentation, slip, stiffness, cutouts, grip: Grip::default() }
    }

    /// Adds the bearing and the cutouts, with this edge's plate at `travel`.
    pub fn bear(&self, displacements: &[[f64; 2]], travel: f64, system: &mut System) {
        let unknowns = self.indentation[..self.slip.len()].iter().copied();
        let depth = self.face.combine(unknowns, displacements) + travel;
        system.add_spring(&self.dofs, &self.indentation, self.stiffness * depth, self.stiffness);
        system.energy += 0.5 * self.stiffness * depth * depth;
        for Cutout { gradient, rigidity } in &self.cutouts {
            let stretch = self.face.combine(gradient.iter().copied(), displacements);
            let (ratio, strain) = (1.0 + stretch, stretch + 0.5 * stretch * stretch);
            system.add_spring(
                &self.dofs,
                gradient,
                rigidity * strain * ratio,
                rigidity * (ratio * ratio + strain),
            );
            system.energy += 0.5 * rigidity * strain * strain;
        }
    }

    /// Adds Coulomb friction under `system.force`, by return mapping. An edge that sticks is as
    /// stiff sideways as it is axially.
    pub fn rub(&mut self, displacements: &[[f64; 2]], coefficient: f64, system: &mut System) {
        let slip = self.face.combine(self.slip.iter().copied(), displacements);
        let trial = self.stiffness * (slip - self.grip.anchor);
        let limit = coefficient * system.force.abs();
        let direction = if trial.abs() > limit { trial.signum() } else { 0.0 };
        // The range of sticking is so narrow that Newton's method would jump across it for ever.
        let jumped = direction * self.grip.direction < 0.0;
        system.settled &= !jumped;
        self.grip.direction = if jumped { 0.0 } else { direction };
        let (force, stiffness) = if self.grip.direction == 0.0 {
            (trial, self.stiffness)
        } else {
            (direction * limit, 0.0)
        };
        system.add_spring(&self.dofs, &self.slip, force, stiffness);
        system.add_drag(
            &self.dofs,
            &self.slip,
            self.grip.direction * coefficient * system.force.signum(),
        );
        system.energy += 0.5 * force * force / self.stiffness;
        self.grip.next_anchor = slip - force / self.stiffness;
    }
}
