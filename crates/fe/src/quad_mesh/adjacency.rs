//! Which cells meet at each node and along each edge.

use meshx::topology::FaceVertex;

use super::mesh::{QuadMesh, sides};

pub(crate) struct Edge {
    /// The lower node, then the higher.
    pub ends: [usize; 2],
    /// The cells on it in rising order, each with the side that it is.
    pub sides: Vec<(usize, usize)>,
}

pub(crate) struct Adjacency {
    /// In the order in which the cells first name them.
    pub edges: Vec<Edge>,
    /// For each cell, the edge from each corner to the next.
    pub cell_edges: Vec<[usize; 4]>,
    /// The cells at each node: all in one list, and where each node's begin.
    around: (Vec<usize>, Vec<usize>),
}

impl Adjacency {
    pub fn of(mesh: &QuadMesh) -> Self {
        const UNSEEN: usize = usize::MAX;
        let around = meshx::QuadMesh::new(mesh.nodes.clone(), mesh.quads.clone()).reverse_topo();
        let cell_edges = vec![[UNSEEN; 4]; mesh.quads.len()];
        let mut all = Self { edges: Vec::new(), cell_edges, around };
        for (cell, &quad) in mesh.quads.iter().enumerate() {
            for (side, (a, b)) in sides(quad).into_iter().enumerate() {
                if all.cell_edges[cell][side] != UNSEEN {
                    continue;
                }
                // Searching the less crowded end keeps a fan of cells from costing their square.
                let near = std::cmp::min_by_key(all.cells_at(a), all.cells_at(b), |at| at.len());
                let is_same = |&other: &(usize, usize)| other == (a, b) || other == (b, a);
                let on_edge =
                    |&cell: &usize| Some((cell, sides(mesh.quads[cell]).iter().position(is_same)?));
                let sides: Vec<_> = near.iter().filter_map(on_edge).collect();
                sides.iter().for_each(|&(cell, side)| all.cell_edges[cell][side] = all.edges.len());
                all.edges.push(Edge { ends: [a.min(b), a.max(b)], sides });
            }
        }
        all
    }

    /// The cells round a node, in rising order.
    pub fn cells_at(&self, node: usize) -> &[usize] {
        let (cells, starts) = &self.around;
        &cells[starts[node]..starts[node + 1]]
    }

    /// The edges that have only one cell.
    pub fn rims(&self) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(|edge| edge.sides.len() == 1)
    }
}
