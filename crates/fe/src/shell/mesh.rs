//! A mid-surface of nine-node cells.

use std::collections::BTreeSet;

use nalgebra::Vector3;

use super::{Node, shape};
use crate::solver::reverse_cuthill_mckee;

/// A mid-surface.
#[derive(Debug, Clone)]
pub(crate) struct Mesh {
    pub nodes: Vec<Node>,
    /// Nodes in the order of [`shape`].
    pub cells: Vec<[usize; 9]>,
    pub thickness: f64,
    /// For a grid so many cells wide, the share of the shear stiffness along it that the Gauss points
    /// nearest its two edges keep.
    pub edge_shear: Option<(usize, f64)>,
}

impl Mesh {
    /// A grid of elements, `along` in `r` by `across` in `s`, numbered across first. `node` is
    /// given the row and the column. A `ring` ends on its first row.
    pub fn grid(
        [along, across]: [usize; 2],
        ring: bool,
        thickness: f64,
        node: impl Fn(usize, usize) -> Node,
    ) -> Self {
        let (rows, columns) = (2 * along + usize::from(!ring), 2 * across + 1);
        let nodes = (0..rows * columns).map(|at| node(at / columns, at % columns)).collect();
        let cells = (0..along * across).map(|cell| {
            let (row, column) = (2 * (cell / across), 2 * (cell % across));
            std::array::from_fn(|k| (row + k % 3) % rows * columns + column + k / 3)
        });
        Self { nodes, cells: cells.collect(), thickness, edge_shear: None }
    }

    /// The share of the shear stiffness along `r` that a cell keeps at its least and greatest `s`.
    pub fn shear_kept(&self, cell: usize) -> [f64; 2] {
        let Some((across, share)) = self.edge_shear else { return [1.0; 2] };
        [0, across - 1].map(|edge| if cell % across == edge { share } else { 1.0 })
    }

    /// The places of the nodes of the elements between `borders`, each cut into `parts`.
    pub fn nodes_between(borders: &[f64], parts: usize) -> Vec<f64> {
        let steps = 2 * parts;
        let within = borders.windows(2).flat_map(|pair| {
            (0..steps).map(move |k| pair[0] + (pair[1] - pair[0]) * k as f64 / steps as f64)
        });
        within.chain(borders.last().copied()).collect()
    }

    /// The same mesh, with its nodes in an order that keeps the matrix's profile small.
    pub fn renumbered(mut self) -> Self {
        let order = reverse_cuthill_mckee(self.nodes.len(), &self.cells);
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| place[old] = new);
        self.nodes = order.iter().map(|&old| self.nodes[old]).collect();
        self.cells.as_flattened_mut().iter_mut().for_each(|node| *node = place[*node]);
        self.cells.sort_by_key(|cell| cell[4]);
        self
    }

    /// Each line of three nodes that crosses a circle round the axis, and their weights there.
    pub fn crossings(&self, radius: f64) -> Vec<([usize; 3], [f64; 3])> {
        let lines = self.cells.iter().flat_map(|cell| {
            let [along, across] = [[1, 3], [3, 1]].map(|[step, apart]| {
                [0, 1, 2].map(|j| [0, 1, 2].map(|i| cell[step * i + apart * j]))
            });
            along.into_iter().chain(across)
        });
        let crossing = |line: [usize; 3]| {
            let beyond = line.map(|node| self.nodes[node].position.xy().norm() - radius);
            let [a, b, c] = beyond.map(|gap| if gap.abs() < 1e-9 * radius { 0.0 } else { gap });
            (a * c <= 0.0 && a != c).then(|| {
                // The root of the parabola through the three, in the form that does not cancel.
                let (slope, curve) = (0.5 * (c - a), 0.5 * (a + c) - b);
                let root = (slope * slope - 4.0 * curve * b).max(0.0).sqrt().copysign(slope);
                (line, shape::quadratic(-2.0 * b / (slope + root)))
            })
        };
        lines.collect::<BTreeSet<_>>().into_iter().filter_map(crossing).collect()
    }

    /// The lowest and the highest point of the faces.
    pub fn heights(&self) -> [f64; 2] {
        self.nodes.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], node| {
            let (middle, reach) = (node.position.z, 0.5 * self.thickness * node.director.z.abs());
            [low.min(middle - reach), high.max(middle + reach)]
        })
    }

    /// For each node, the lowest node that shares a cell with it.
    pub fn first_neighbours(&self) -> Vec<usize> {
        let mut first: Vec<usize> = (0..self.nodes.len()).collect();
        for cell in &self.cells {
            let lowest = cell.iter().fold(usize::MAX, |a, &b| a.min(b));
            cell.iter().for_each(|&node| first[node] = first[node].min(lowest));
        }
        first
    }

    /// Slopes of a cell's surface along `r` and `s`.
    pub fn slopes(&self, cell: &[usize; 9], shape: &shape::Shape) -> [Vector3<f64>; 2] {
        [&shape.by_r, &shape.by_s].map(|weights| {
            cell.iter()
                .zip(weights)
                .map(|(&node, &weight)| self.nodes[node].position * weight)
                .sum()
        })
    }

    /// The area of a cell that each of its nodes stands for.
    pub fn shares(&self, cell: &[usize; 9]) -> [f64; 9] {
        let mut shares = [0.0; 9];
        for (r, s, weight) in shape::gauss_points() {
            let shape = shape::Shape::at(r, s);
            let [by_r, by_s] = self.slopes(cell, &shape);
            let area = weight * by_r.cross(&by_s).norm();
            shares.iter_mut().zip(shape.value).for_each(|(share, value)| *share += area * value);
        }
        shares
    }
}
