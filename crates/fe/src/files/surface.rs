//! Nodes and cells as a file numbers them, gathered under the size limits.

use std::collections::HashMap;

use super::FileError;
use crate::QuadMesh;

/// Enough for the most cells allowed, of nine nodes each.
pub(super) const NODE_LIMIT: usize = 1_000_000;

/// What a cell of a file is, as far as a shell cares.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// A point or a line.
    Ignored,
    Quad,
    Triangle,
    Polygon,
    /// A solid, or a type with this number that is not known.
    Other(usize),
}

impl Shape {
    pub fn polygon(corners: usize) -> Self {
        match corners {
            3 => Self::Triangle,
            4 => Self::Quad,
            _ => Self::Polygon,
        }
    }
}

#[derive(Default)]
pub(super) struct Surface {
    nodes: Vec<[f64; 3]>,
    /// Each node's index, by its number in the file.
    indices: HashMap<usize, usize>,
    /// Corners by their numbers in the file, with the cell's line.
    quads: Vec<([usize; 4], Option<usize>)>,
}

impl Surface {
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn add_node(
        &mut self,
        number: usize,
        position: [f64; 3],
        line: Option<usize>,
    ) -> Result<(), FileError> {
        let error = if self.nodes.len() == NODE_LIMIT {
            too_many_nodes()
        } else if !position.iter().all(|x| x.is_finite()) {
            FileError::new(format!("the position of node {number} is not finite"))
        } else if self.indices.insert(number, self.nodes.len()).is_some() {
            FileError::new(format!("node {number} is defined twice"))
        } else {
            self.nodes.push(position);
            return Ok(());
        };
        Err(error.at(line))
    }

    /// Adds a cell whose node numbers begin with its corners.
    pub fn add_cell(
        &mut self,
        shape: Shape,
        nodes: &[usize],
        line: Option<usize>,
    ) -> Result<(), FileError> {
        let only_quads = "use only quadrilaterals; in gmsh, set Mesh.RecombineAll = 1 and Mesh.SubdivisionAlgorithm = 1";
        let error = match (shape, nodes.first_chunk()) {
            (Shape::Ignored, _) => return Ok(()),
            (Shape::Quad, Some(&corners)) if self.quads.len() < QuadMesh::CELL_LIMIT => {
                self.quads.push((corners, line));
                return Ok(());
            }
            (Shape::Quad, Some(_)) => {
                let limit = QuadMesh::CELL_LIMIT;
                FileError::new(format!("the mesh has more than the limit of {limit} cells"))
                    .suggest("use a coarser mesh")
            }
            (Shape::Quad, None) => FileError::new("a quadrilateral has fewer than four nodes"),
            (Shape::Triangle, _) => {
                FileError::new("unsupported cell: a triangle").suggest(only_quads)
            }
            (Shape::Polygon, _) => {
                FileError::new("unsupported cell: a face without four corners").suggest(only_quads)
            }
            (Shape::Other(code), _) => FileError::new(format!(
                "unsupported cell: type {code} is a solid or otherwise not a quadrilateral"
            ))
            .suggest("mesh only the mid-surface, and give the thickness in the study"),
        };
        Err(error.at(line))
    }

    pub fn into_mesh(self) -> Result<QuadMesh, FileError> {
        let mut quads = Vec::with_capacity(self.quads.len());
        for &(mut corners, line) in &self.quads {
            for corner in &mut corners {
                *corner = *self.indices.get(corner).ok_or_else(|| {
                    let cause = format!("a cell uses node {corner}, which is missing");
                    FileError::new(cause).at(line).suggest("export the mesh again")
                })?;
            }
            quads.push(corners);
        }
        QuadMesh::new(self.nodes, quads).map_err(|error| {
            let line = error.cell.and_then(|cell| self.quads[cell].1);
            FileError::new(error.cause).at(line).suggest(error.suggestion)
        })
    }

    /// The corners of the last cell added, as the file numbers them.
    pub fn last_corners(&self) -> Option<&[usize; 4]> {
        self.quads.last().map(|(corners, _)| corners)
    }
}

pub(super) fn too_many_nodes() -> FileError {
    FileError::new(format!("the mesh has more than the limit of {NODE_LIMIT} nodes"))
        .suggest("use a coarser mesh")
}
