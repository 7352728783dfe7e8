//! Nodes and cells, and the error that names a cell.

use nalgebra::Vector3;

/// A shell's mid-surface: one piece, of convex and consistently oriented quadrilaterals.
#[derive(Debug, Clone, PartialEq)]
pub struct QuadMesh {
    pub(crate) nodes: Vec<[f64; 3]>,
    pub(crate) quads: Vec<[usize; 4]>,
}

/// Why nodes and cells do not make a [`QuadMesh`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct MeshError {
    /// What is wrong, and where in space.
    pub cause: String,
    /// The index of a cell at fault.
    pub cell: Option<usize>,
    /// How to mend it.
    pub suggestion: &'static str,
}

impl QuadMesh {
    /// The position of each node.
    pub fn nodes(&self) -> &[[f64; 3]] {
        &self.nodes
    }

    /// The corners of each cell, as indices into [`nodes`](Self::nodes).
    pub fn quads(&self) -> &[[usize; 4]] {
        &self.quads
    }

    pub(crate) fn position(&self, node: usize) -> Vector3<f64> {
        self.nodes[node].into()
    }

    /// The cell's normal, as long as its area.
    pub(crate) fn area_vector(&self, cell: usize) -> Vector3<f64> {
        let [a, b, c, d] = self.quads[cell].map(|node| self.position(node));
        0.5 * (c - a).cross(&(d - b))
    }

    /// Files number their cells in different ways, so a cell is named by where it is.
    pub(super) fn fault(&self, cell: usize, what: &str, suggestion: &'static str) -> MeshError {
        let sum: Vector3<f64> = self.quads[cell].iter().map(|&node| self.position(node)).sum();
        let [x, y, z]: [f64; 3] = (sum / 4.0).into();
        let cause = format!("the cell at ({x:.3}, {y:.3}, {z:.3}) {what}");
        MeshError { cause, cell: Some(cell), suggestion }
    }
}

/// The four sides of a cell, each from one corner to the next.
pub(super) fn sides(quad: [usize; 4]) -> [(usize, usize); 4] {
    std::array::from_fn(|k| (quad[k], quad[(k + 1) % 4]))
}
