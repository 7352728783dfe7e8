//! The edges of a faceted mesh, and which of them are meant to be sharp.

use nalgebra::Vector3;

use crate::QuadMesh;
use crate::quad_mesh::{Adjacency, Edge};

/// A fold or corner of more than this many degrees is always sharp.
pub(super) const SHARP: f64 = 35.0;
/// One of more than this is sharp if it stands out from its neighbours by [`STANDS_OUT`].
const SLIGHT: f64 = 2.0;
const STANDS_OUT: f64 = 4.0;

/// Whether a turn, in radians, is a kink and not one of a run that samples a curve.
pub(crate) fn is_kink(turn: f64, neighbours: impl Iterator<Item = f64>) -> bool {
    let beside = neighbours.reduce(f64::max);
    turn > SHARP.to_radians()
        || (turn > SLIGHT.to_radians() && beside.is_some_and(|beside| turn > STANDS_OUT * beside))
}

pub(super) struct Features {
    pub points: Vec<Vector3<f64>>,
    pub adjacency: Adjacency,
    /// For each edge, whether it is on the boundary or on a fold.
    pub sharp: Vec<bool>,
    /// For each cell, its unit normal.
    pub normals: Vec<Vector3<f64>>,
    pub node_edges: Vec<Vec<usize>>,
}

impl Features {
    pub fn of(mesh: &QuadMesh) -> Self {
        let points: Vec<Vector3<f64>> = mesh.nodes.iter().map(|&node| node.into()).collect();
        let mut node_edges = vec![Vec::new(); points.len()];
        let adjacency = Adjacency::of(mesh);
        let Adjacency { edges, cell_edges, .. } = &adjacency;
        for (index, edge) in edges.iter().enumerate() {
            edge.ends.iter().for_each(|&node| node_edges[node].push(index));
        }
        let normals: Vec<_> =
            (0..mesh.quads.len()).map(|cell| mesh.area_vector(cell).normalize()).collect();
        let folds: Vec<Option<f64>> = (edges.iter())
            .map(|edge| match edge.sides[..] {
                [(a, _), (b, _)] => Some(normals[a].angle(&normals[b])),
                _ => None,
            })
            .collect();
        let is_sharp = |(edge, fold): (&Edge, &Option<f64>)| {
            let opposite = |&(cell, side): &(usize, usize)| folds[cell_edges[cell][(side + 2) % 4]];
            fold.is_none_or(|fold| is_kink(fold, edge.sides.iter().filter_map(opposite)))
        };
        let sharp = edges.iter().zip(&folds).map(is_sharp).collect();
        Self { points, adjacency, sharp, normals, node_edges }
    }

    /// The node at the other end of an edge.
    pub fn beyond(&self, edge: usize, node: usize) -> usize {
        let ends = self.adjacency.edges[edge].ends;
        ends[usize::from(ends[0] == node)]
    }

    /// The edge that carries a line of the mesh on from `edge` through `node`, if there is just one.
    pub fn onward(&self, edge: usize, node: usize) -> Option<usize> {
        let sides = |edge: usize| self.adjacency.edges[edge].sides.iter();
        let others = self.node_edges[node].iter().copied().filter(|&other| other != edge);
        let mut found = others.filter(|&other| {
            let apart = sides(other).all(|a| sides(edge).all(|b| a.0 != b.0));
            if self.sharp[edge] { self.sharp[other] } else { apart && self.is_smooth(node) }
        });
        found.next().filter(|_| found.next().is_none())
    }

    /// Whether the surface is smooth all round a node.
    pub fn is_smooth(&self, node: usize) -> bool {
        self.node_edges[node].iter().all(|&edge| !self.sharp[edge])
    }
}
