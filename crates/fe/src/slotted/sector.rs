//! The mesh from the middle of a slot to the middle of a finger.
//!
//! One block wraps round the slot's edge, from the root to the tip, and reaches across to the
//! finger's middle and to a circle beyond the root. A second fills what is left of a wide ring.

use std::f64::consts::{FRAC_PI_2, PI};

use super::geometry::{Cone, Geometry};
use crate::failure::require;
use crate::frozen::{exceeds, held};
use crate::shell::Mesh;
use crate::shell::shape::{Shape, gauss_points};
use crate::{Failure, Refinement};

/// A radius and an angle.
type Polar = [f64; 2];

/// The most of the root's arc that an element of the coarsest mesh spans, in radians.
const ARC: f64 = 0.42;
/// Each layer round the slot is at most this much deeper than the one within it.
const GROWTH: f64 = 2.2;

pub(crate) struct Sector {
    pub cone: Cone,
    pub mesh: Mesh,
}

/// A stretch of the slot's edge and the line that faces it, both up to where the next begins.
struct Stretch {
    /// The length of edge from the root.
    along: f64,
    facing: Polar,
    elements: usize,
}

impl Cone {
    /// The length of the flat between the root's two rounded corners, halved, and their angle.
    fn root_shape(&self) -> (f64, f64) {
        let Geometry { slot_width, root_radius, .. } = self.geometry;
        let half = 0.5 * slot_width;
        ((half - root_radius).max(0.0), PI - libm::asin((half / root_radius).min(1.0)))
    }

    /// The point of the slot's edge at a length from the root.
    fn edge(&self, along: f64) -> Polar {
        let (radius, (flat, sweep)) = (self.geometry.root_radius, self.root_shape());
        let (sin, cos) = libm::sincos(((along - flat) / radius).clamp(0.0, sweep));
        let x = self.root - radius * (1.0 - cos) - (along - flat - radius * sweep).max(0.0);
        let y = along.min(flat) + radius * sin;
        [libm::hypot(x, y), libm::atan2(y, x)]
    }

    /// The radius that the wrapped block reaches, and its stretches. The first marks the start.
    fn stretches(&self) -> (f64, Vec<Stretch>) {
        let Geometry { slot_width, root_radius: radius, .. } = self.geometry;
        let ((flat, sweep), pitch) = (self.root_shape(), self.half_pitch());
        let centre = self.edge(flat + radius * FRAC_PI_2)[0];
        let breadth = centre * pitch;
        let collar = self.reach() + (breadth - radius).max(0.6 * breadth);
        let collar = if exceeds(collar + 0.4 * breadth, self.outer) { self.outer } else { collar };
        let corner = libm::atan2(breadth - flat, collar - centre).clamp(0.6, 1.15);
        let arcs = |angle: f64| held(angle / ARC).ceil() as usize;
        // A ring that is narrow beside its pitch bends along its length too.
        let long = held(0.7 * breadth / (self.outer - self.root)).ceil().min(12.0) as usize;
        let mut stretches = vec![Stretch { along: 0.0, facing: [collar, 0.0], elements: 0 }];
        if exceeds(flat, 0.3 * radius) {
            let facing = [collar, 0.8 * pitch * flat / breadth];
            let elements = held(0.5 * flat / radius).ceil().min(4.0) as usize;
            stretches.push(Stretch { along: flat, facing, elements });
        }
        let mut add = |angle: f64, to: f64, elements: usize| {
            stretches.push(Stretch { along: flat + radius * angle, facing: [to, pitch], elements });
        };
        add(corner, collar, arcs(corner).max(long));
        let holed = exceeds(sweep, FRAC_PI_2 + 0.5 * ARC);
        if holed {
            add(FRAC_PI_2, centre, arcs(FRAC_PI_2 - corner).max(2));
        }
        // Where a hole meets the side, the metal has a corner, which a line of nodes must halve.
        let [end, angle] = self.edge(flat + radius * sweep);
        let slant = end * (pitch - angle) * libm::tan(0.5 * (sweep - FRAC_PI_2));
        let turned = if holed { 0.7 * (sweep - FRAC_PI_2) } else { sweep - corner };
        add(sweep, end - slant.min(0.4 * (end - self.inner)), arcs(turned).max(2));
        // The side's elements start as short as the root's, and grow toward the tip.
        let side = self.side_end() - (self.inner.powi(2) - 0.25 * slot_width.powi(2)).sqrt();
        let from = stretches[stretches.len() - 1].facing[0];
        let first = if holed { 2.0 * radius } else { radius };
        for share in graded(first / side, 0.34).into_iter().skip(1) {
            let along = flat + radius * sweep + share * side;
            let facing = [from + share * (self.inner - from), pitch];
            stretches.push(Stretch { along, facing, elements: 1 });
        }
        (collar, stretches)
    }
}

/// Borders from 0 to 1 whose steps grow from about `first` to `longest` at most.
fn graded(first: f64, longest: f64) -> Vec<f64> {
    let (mut borders, mut step) = (vec![0.0], first.clamp(0.01, 1.0));
    while held(borders[borders.len() - 1]) < 1.0 {
        borders.push(borders[borders.len() - 1] + step.min(longest.max(first)));
        step *= GROWTH;
    }
    let end = borders[borders.len() - 1];
    borders.iter().map(|border| border / end).collect()
}

fn between(from: Polar, to: Polar, share: f64) -> Polar {
    [0, 1].map(|k| from[k] + share * (to[k] - from[k]))
}

impl Sector {
    /// Each element of the coarsest mesh is cut into `parts` both ways.
    pub fn new(geometry: &Geometry, parts: usize) -> Result<Self, Failure> {
        let cone = Cone::of(geometry)?;
        let (collar, stretches) = cone.stretches();
        let mut lines = vec![(cone.edge(0.0), stretches[0].facing)];
        for pair in stretches.windows(2) {
            let steps = 2 * parts * pair[1].elements;
            lines.extend((1..=steps).map(|step| {
                let share = step as f64 / steps as f64;
                let along = pair[0].along + share * (pair[1].along - pair[0].along);
                (cone.edge(along), between(pair[0].facing, pair[1].facing, share))
            }));
        }
        let depth = (collar - cone.root).max(cone.root * cone.half_pitch() - geometry.root_radius);
        let layers = graded((0.45 * geometry.root_radius / depth).min(0.2), 0.6);
        let layers = Mesh::nodes_between(&layers, parts);
        // `r` runs from the tip to the root and `s` into the metal, so that cells face upward.
        let size = [lines.len() / 2, layers.len() / 2];
        let mut mesh = Mesh::grid(size, false, geometry.thickness, |row, column| {
            let (edge, facing) = lines[lines.len() - 1 - row];
            cone.node(between(edge, facing, layers[column]))
        });
        if collar < cone.outer {
            let rim = lines.iter().take_while(|line| line.1[0] >= collar * (1.0 - 1e-12));
            let angles: Vec<f64> = rim.map(|line| line.1[1]).collect();
            let first = cone.root * cone.half_pitch() / (cone.outer - collar);
            let radii = Mesh::nodes_between(&graded(first, 0.4), parts);
            let size = [angles.len() / 2, radii.len() / 2];
            let ring = Mesh::grid(size, false, geometry.thickness, |row, column| {
                let radius = collar + radii[column] * (cone.outer - collar);
                cone.node([radius, angles[angles.len() - 1 - row]])
            });
            // The ring's first column is the last of the wrapped block's last rows.
            let (first_row, own) = (lines.len() - angles.len(), mesh.nodes.len());
            let place = |node: usize| match (node / radii.len(), node % radii.len()) {
                (row, 0) => (first_row + row + 1) * layers.len() - 1,
                (row, column) => own + row * (radii.len() - 1) + column - 1,
            };
            mesh.cells.extend(ring.cells.iter().map(|cell| cell.map(place)));
            mesh.nodes.extend(ring.nodes.chunks(radii.len()).flat_map(|row| &row[1..]));
        }
        let faces_up = |cell| {
            gauss_points().all(|(r, s, _)| {
                let [by_r, by_s] = mesh.slopes(cell, &Shape::at(r, s));
                by_r.cross(&by_s).z > 0.0
            })
        };
        require(
            mesh.cells.iter().all(faces_up),
            "too little metal is left beside or beyond a slot's root to be meshed",
        )?;
        Ok(Self { cone, mesh: mesh.renumbered() })
    }

    pub fn refined(geometry: &Geometry, refinement: Refinement) -> Result<Self, Failure> {
        require(refinement.0 <= 3, "a slotted disc's refinement is at most 3")?;
        Self::new(geometry, 1 << refinement.0)
    }

    /// Whether a node lies on the middle of the slot or of the finger, which are mirror planes.
    pub fn is_on_mirror(&self, node: usize) -> bool {
        let [cos, sin] = self.mesh.nodes[node].heading;
        let angle = libm::atan2(sin, cos);
        angle.min(self.cone.half_pitch() - angle) < 1e-9
    }

    /// The cells along the rounded root, and the flat between its corners. `s = -1` is its edge.
    pub fn root_cells(&self) -> Vec<usize> {
        let (radius, (flat, _)) = (self.cone.geometry.root_radius, self.cone.root_shape());
        let on_root = |&cell: &usize| {
            let place = self.mesh.nodes[self.mesh.cells[cell][1]].position;
            let beyond = [place.x - (self.cone.root - radius), (place.y - flat).max(0.0)];
            (libm::hypot(beyond[0], beyond[1]) - radius).abs() < 1e-6 * radius
        };
        (0..self.mesh.cells.len()).filter(on_root).collect()
    }
}
