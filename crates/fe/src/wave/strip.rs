//! The graded mesh of a waved strip, and the share of it that symmetry leaves to solve.
//!
//! Distance along the strip is counted in quarter waves. A crest or trough is a mirror plane, and
//! the line between them is an axis of half-turn symmetry, which swaps the plates. So a closed ring
//! needs one quarter wave, and an open strip half its length.

use nalgebra::Vector3;

use super::geometry::{Form, Outline};
use super::grading;
use crate::shell::shape::GAUSS;
use crate::shell::{Bearing, FREEDOMS, FaceStresses, Mesh, Node, Rig, ShellPress, quadratic_cells};
use crate::solver::Constraint;
use crate::{CellKind, Elastic, Failure, Field, Refinement};

/// The most elements in a solve.
const MOST_ELEMENTS: usize = 20_000;

// A node's degrees of freedom. The director leans across the strip, then along it.
pub(super) const ACROSS: usize = 0;
pub(super) const ALONG: usize = 1;
pub(super) const UP: usize = 2;
const LEAN_ACROSS: usize = 3;
const LEAN_ALONG: usize = 4;
/// What a mirror plane holds, and what an axis does.
pub(super) const MIRROR: &[usize] = &[ALONG, LEAN_ALONG];
pub(super) const AXIS: &[usize] = &[ALONG, UP, LEAN_ACROSS];

#[derive(Clone)]
pub(super) struct Strip {
    pub outline: Outline,
    /// Places of the rows of nodes from a crest, at 0, to the mean height, at 1.
    rows: Vec<f64>,
    /// Places of the columns of nodes, in mm from the middle of the width.
    columns: Vec<f64>,
    /// Quarter waves solved.
    quarters: usize,
    /// Points of contact between the nodes.
    between: [usize; 2],
}

impl Strip {
    pub fn new(outline: Outline, refinement: Refinement) -> Result<Self, Failure> {
        let parts = 1 << refinement.0.min(8);
        let (along, across) = (grading::along(&outline), grading::across(&outline));
        let quarters = match (outline.form, outline.whole) {
            (_, true) => 4.0 * outline.waves,
            (Form::Gap, false) => 2.0 * outline.waves,
            _ => 1.0,
        } as usize;
        let elements = quarters * (along.len() - 1) * (across.len() - 1) * parts * parts;
        if elements > MOST_ELEMENTS || refinement.0 > 4 {
            return Err(Failure::Model(format!(
                "refinement {} is too fine: the limits are level 4 and {MOST_ELEMENTS} elements",
                refinement.0
            )));
        }
        let (rows, columns) =
            (Mesh::nodes_between(&along, parts), Mesh::nodes_between(&across, parts));
        let between = grading::between_nodes(&outline, parts > 1);
        Ok(Self { outline, rows, columns, quarters, between })
    }

    pub fn is_open(&self) -> bool {
        self.outline.form == Form::Gap
    }

    /// Whether the solved share ends on an axis, so that the next one swaps crests and troughs.
    pub fn turns_over(&self) -> bool {
        self.quarters % 2 == 1
    }

    /// What symmetry holds at the far end of the solved share.
    pub fn far_end(&self) -> &'static [usize] {
        if self.turns_over() { AXIS } else { MIRROR }
    }

    /// The columns of nodes in the solved share, and its last row.
    pub fn size(&self) -> (usize, usize) {
        (self.columns.len(), self.quarters * self.steps())
    }

    /// Steps from one row of nodes to the next in a quarter wave.
    fn steps(&self) -> usize {
        self.rows.len() - 1
    }

    fn node(&self, row: usize, column: usize) -> Node {
        let (quarter, step) = (row / self.steps(), row % self.steps());
        let within =
            if quarter % 2 == 0 { self.rows[step] } else { 1.0 - self.rows[self.steps() - step] };
        let place = quarter as f64 + within;
        let ([x, y, z], normal) = self.outline.local(0.5 * place, self.columns[column]).into();
        match self.outline.radius {
            Some(_) => Node::polar(x, y, z, normal),
            None => Node::new(Vector3::new(x, y, z), normal.into(), Vector3::x()),
        }
    }

    fn mesh_of(&self, quarters: usize, ring: bool) -> Mesh {
        let size = [quarters * self.steps() / 2, self.columns.len() / 2];
        let mesh =
            Mesh::grid(size, ring, self.outline.thickness, |row, column| self.node(row, column));
        let edge = self.columns[2] - self.columns[0];
        let share = grading::edge_shear(edge, self.outline.thickness);
        Mesh { edge_shear: grading::is_even(&self.outline).then_some((size[1], share)), ..mesh }
    }

    /// The share of the strip that is solved, between its plates.
    pub fn pressed(&self, material: Elastic) -> ShellPress {
        let mesh = self.mesh_of(self.quarters, self.outline.whole && !self.is_open());
        let (constraints, rig) = self.supports();
        ShellPress::new(mesh, material, &constraints, &rig)
    }

    pub fn mean_radius(&self) -> f64 {
        self.outline.radius.unwrap_or(0.5 * self.outline.width)
    }

    pub fn radius_of(&self, node: usize) -> f64 {
        self.mean_radius() + self.columns[node % self.columns.len()]
    }

    fn supports(&self) -> (Vec<Constraint>, Rig) {
        let (Outline { form, whole, .. }, radius) = (self.outline, self.outline.radius);
        let (columns, last) = self.size();
        let rows = last + usize::from(!whole || self.is_open());
        let at = |row: usize, column: usize, freedom: usize| {
            (row * columns + column) * FREEDOMS + freedom
        };
        let mut constraints = vec![Constraint::Free; rows * columns * FREEDOMS];
        let mut drifting = Vec::new();
        if whole {
            let half = last / 2;
            drifting.extend([at(half, 0, ACROSS), at(half, 0, ALONG), at(0, 0, ALONG)]);
            drifting.extend([0, 1, 2].map(|third| at(third * last / 3, 0, UP)));
        } else {
            for column in 0..columns {
                for &freedom in self.far_end() {
                    constraints[at(last, column, freedom)] = Constraint::Fixed;
                }
                for &freedom in MIRROR.iter().filter(|_| !self.is_open()) {
                    constraints[at(0, column, freedom)] = Constraint::Fixed;
                }
                if form == Form::Continuous {
                    // The crest's section stays plane, but may swing about the spring's axis.
                    let lever = self.radius_of(column) / self.mean_radius();
                    let tied = Constraint::Tied(at(0, columns / 2, ALONG), lever);
                    constraints[at(0, column, ALONG)] =
                        if column == columns / 2 { Constraint::Free } else { tied };
                }
            }
            if radius.is_none() {
                // A straight strip is symmetric about its middle too.
                for row in 0..rows {
                    constraints[at(row, columns / 2, ACROSS)] = Constraint::Fixed;
                    constraints[at(row, columns / 2, LEAN_ACROSS)] = Constraint::Fixed;
                }
            } else if self.is_open() {
                drifting.push(at(last, 0, ACROSS));
            }
        }
        let rig = Rig {
            heights: [-0.5, 0.5].map(|side| side * self.outline.free_height),
            travel: self.outline.travel(),
            step: 0.9,
            copies: 4.0 * self.outline.waves / self.quarters as f64,
            friction: self.outline.friction,
            bearing: Bearing::Faces { between: self.between },
            drifting,
            symmetric: whole || radius.is_none(),
            columns: (rows > last).then_some(columns),
        };
        (constraints, rig)
    }

    /// The stress along the strip under the crest or trough nearest its middle, averaged across.
    pub fn crest_stress(&self, stresses: &FaceStresses) -> f64 {
        let quarter = if self.is_open() { 2 * self.outline.waves as usize } else { 0 };
        let across = self.columns.len() / 2;
        // The elements on the near side of that section.
        let (row, r) =
            (quarter * self.steps() / 2).checked_sub(1).map_or((0, -1.0), |row| (row, 1.0));
        let is_trough = self.is_open() && quarter % 4 == 0;
        let mut sum = 0.0;
        for element in 0..across {
            let half_width = self.columns[2 * element + 1] - self.columns[2 * element];
            for (s, weight) in GAUSS {
                sum += half_width
                    * weight
                    * stresses.at(row * across + element, r, s)[usize::from(!is_trough)][0];
            }
        }
        sum / self.outline.width
    }

    /// The solved row that a row of the whole strip repeats, and the signs that its movements
    /// along the strip and upward take.
    fn source(&self, row: usize) -> (usize, f64, f64) {
        let last = self.quarters * self.steps();
        if self.outline.whole {
            return (row, 1.0, 1.0);
        }
        let (copy, step) = (row / last, row % last);
        // Every second join is the far end, which turns the strip over if it is an axis.
        let up = if self.turns_over() && copy.div_ceil(2) % 2 == 1 { -1.0 } else { 1.0 };
        if copy % 2 == 0 { (step, 1.0, up) } else { (last - step, -1.0, up) }
    }

    /// The whole strip, with the lower plate at rest.
    pub fn unfold(&self, pressed: &ShellPress) -> Field {
        let quarters = (4.0 * self.outline.waves).round() as usize;
        let mesh = self.mesh_of(quarters, self.outline.form == Form::Closed);
        let (tension, columns) = (pressed.stresses().tension(), self.columns.len());
        let (mut displacements, mut faces) = (Vec::new(), [Vec::new(), Vec::new()]);
        let (flowed, mut sources) = (pressed.shell().plastic_strain(), Vec::new());
        for (index, node) in mesh.nodes.iter().enumerate() {
            let (row, along, up) = self.source(index / columns);
            let source = row * columns + index % columns;
            sources.push(source);
            let [x, y, z] = pressed.displacement(source);
            displacements.push(node.global(&[x, along * y, up * z - pressed.lowering()]).into());
            for (face, stresses) in faces.iter_mut().enumerate() {
                stresses.push(tension[face ^ usize::from(up < 0.0)][source]);
            }
        }
        Field {
            nodes: mesh.nodes.iter().map(|node| node.position.into()).collect(),
            kind: CellKind::Quad8,
            cells: quadratic_cells(&mesh.cells),
            displacements,
            stresses: FaceStresses::named(
                faces,
                flowed.map(|all| sources.iter().map(|&at| all[at]).collect()),
            ),
        }
    }
}
