//! A user's shell mid-surface, checked and repaired so that the solver can trust it.

mod adjacency;
mod mesh;
mod topology;
mod weld;

pub(crate) use adjacency::{Adjacency, Edge};
pub use mesh::{MeshError, QuadMesh};

impl QuadMesh {
    /// The most cells that a mesh may have.
    pub const CELL_LIMIT: usize = 200_000;

    /// Checks a surface whose cells list their corners in order round the edge.
    ///
    /// Unused nodes are dropped, and nodes that coincide along a seam are joined. Cells are turned
    /// to face one way, upward on the whole; they keep their order.
    pub fn new(nodes: Vec<[f64; 3]>, quads: Vec<[usize; 4]>) -> Result<Self, MeshError> {
        let mut mesh = Self { nodes, quads };
        mesh.check_lists()?;
        mesh.drop_unused_nodes();
        mesh.check_shapes()?;
        weld::join_seams(&mut mesh);
        mesh.drop_unused_nodes();
        mesh.check_shapes()?;
        topology::orient(&mut mesh)?;
        Ok(mesh)
    }

    fn check_lists(&self) -> Result<(), MeshError> {
        let error = |cause, cell, suggestion| Err(MeshError { cause, cell, suggestion });
        if self.quads.is_empty() {
            return error(
                "the mesh has no quadrilaterals or triangles".into(),
                None,
                "mesh the surface",
            );
        }
        if self.quads.len() > Self::CELL_LIMIT {
            let cause = format!("the mesh has more than the limit of {} cells", Self::CELL_LIMIT);
            return error(cause, None, "use a coarser mesh");
        }
        for (cell, &node) in self.quads.as_flattened().iter().enumerate().map(|(i, n)| (i / 4, n)) {
            let cause = match self.nodes.get(node) {
                None => format!("a cell uses node {node}, which is missing"),
                Some(position) if position.iter().all(|x| x.abs() <= 1e9) => continue,
                Some(_) => "a cell has a node whose position is not finite or beyond 1e9 mm".into(),
            };
            return error(cause, Some(cell), "export the mesh again");
        }
        Ok(())
    }

    fn drop_unused_nodes(&mut self) {
        let mut used = vec![false; self.nodes.len()];
        self.quads.as_flattened().iter().for_each(|&node| used[node] = true);
        let mut kept = Vec::new();
        let mut renumbered = Vec::with_capacity(used.len());
        for (&position, used) in self.nodes.iter().zip(used) {
            renumbered.push(kept.len());
            kept.extend(used.then_some(position));
        }
        self.quads.as_flattened_mut().iter_mut().for_each(|node| *node = renumbered[*node]);
        self.nodes = kept;
    }

    /// The Jacobian must be positive at every corner, or the element's stiffness means nothing.
    fn check_shapes(&self) -> Result<(), MeshError> {
        for (cell, quad) in self.quads.iter().enumerate() {
            let area = self.area_vector(cell);
            let side = |k: usize| self.position(quad[(k + 1) % 4]) - self.position(quad[k % 4]);
            if (0..4).any(|k| side(k).norm() < 1e-9) {
                let suggestion = "join the nodes that coincide, or mesh it again";
                return Err(self.fault(cell, "has two corners in one place", suggestion));
            }
            if (0..4).any(|k| side(k).cross(&side(k + 1)).dot(&area) <= 1e-6 * area.norm_squared())
            {
                let what = "is not convex: it has no area, crosses itself, or has a corner of 180 degrees or more";
                let suggestion =
                    "list the corners in order round the cell, or mesh more finely there";
                return Err(self.fault(cell, what, suggestion));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests;
