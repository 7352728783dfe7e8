//! A faceted mesh as curved nine-node patches: refined, given normals, and put in order.

use std::collections::BTreeMap;

use nalgebra::Vector3;

use super::curve;
use super::features::Features;
use crate::shell::shape::Shape;
use crate::shell::{FREEDOMS, Mesh, Node};
use crate::{Failure, QuadMesh};

/// The most numbers in the stiffness matrix: 800 MB.
const MOST_ENTRIES: usize = 100_000_000;

pub(super) struct Patches {
    points: Vec<Vector3<f64>>,
    cells: Vec<[usize; 9]>,
}

fn blend(points: &[Vector3<f64>], cell: &[usize; 9], weights: &[f64; 9]) -> Vector3<f64> {
    cell.iter().zip(weights).map(|(&node, &weight)| points[node] * weight).sum()
}

impl Patches {
    pub fn through(mesh: &QuadMesh) -> Self {
        let features = Features::of(mesh);
        let mut points = features.points.clone();
        points.extend(curve::middles(mesh, &features));
        let mut cells = Vec::with_capacity(mesh.quads.len());
        for (&[a, b, c, d], edges) in mesh.quads.iter().zip(&features.adjacency.cell_edges) {
            let [ab, bc, cd, da] = edges.map(|edge| features.points.len() + edge);
            let sum =
                |nodes: [usize; 4]| nodes.iter().map(|&node| points[node]).sum::<Vector3<f64>>();
            // The middle of the Coons patch on the four sides.
            points.push(0.5 * sum([ab, bc, cd, da]) - 0.25 * sum([a, b, c, d]));
            cells.push([a, ab, b, da, points.len() - 1, bc, d, cd, c]);
        }
        Self { points, cells }
    }

    /// The same surface in four times as many patches.
    pub fn split(self) -> Self {
        let Self { mut points, cells: coarse } = self;
        let (mut cells, mut added) = (Vec::with_capacity(4 * coarse.len()), BTreeMap::new());
        for cell in &coarse {
            let grid: [usize; 25] = std::array::from_fn(|at| {
                let (i, j) = (at % 5, at / 5);
                // A new node is known by the two old ones that it lies between.
                let ends = [cell[i / 2 + 3 * (j / 2)], cell[i.div_ceil(2) + 3 * j.div_ceil(2)]];
                if ends[0] == ends[1] {
                    return ends[0];
                }
                *added.entry((ends[0].min(ends[1]), ends[0].max(ends[1]))).or_insert_with(|| {
                    let shape = Shape::at(0.5 * i as f64 - 1.0, 0.5 * j as f64 - 1.0);
                    points.push(blend(&points, cell, &shape.value));
                    points.len() - 1
                })
            });
            cells.extend(
                [0, 2, 10, 12]
                    .map(|corner| std::array::from_fn(|k| grid[corner + k % 3 + 5 * (k / 3)])),
            );
        }
        Self { points, cells }
    }

    /// Gives each node the mean of its patches' normals as its director.
    pub fn into_shell(self, thickness: f64) -> Result<Mesh, Failure> {
        let shapes: [Shape; 9] =
            std::array::from_fn(|k| Shape::at((k % 3) as f64 - 1.0, (k / 3) as f64 - 1.0));
        let mut normals = Vec::with_capacity(9 * self.cells.len());
        let mut directors = vec![Vector3::zeros(); self.points.len()];
        for cell in &self.cells {
            for (&node, shape) in cell.iter().zip(&shapes) {
                let [by_r, by_s] =
                    [&shape.by_r, &shape.by_s].map(|slopes| blend(&self.points, cell, slopes));
                let normal = by_r.cross(&by_s).normalize();
                directors[node] += normal;
                normals.push((node, cell[4], normal));
            }
        }
        for (node, centre, normal) in normals {
            let agrees =
                |other: usize, least: f64| normal.dot(&directors[other].normalize()) > least;
            if !(agrees(node, 0.5) && agrees(centre, 0.0)) {
                let [x, y, z] = self.points[node].into();
                return Err(Failure::Model(format!(
                    "the mesh folds back on itself at ({x:.3}, {y:.3}, {z:.3}); round the fold, or mesh more finely there"
                )));
            }
        }
        let node = |(&position, director): (&Vector3<f64>, &Vector3<f64>)| {
            Node::new(position, *director, Vector3::ith(director.iamin(), 1.0))
        };
        Ok(Mesh {
            nodes: self.points.iter().zip(&directors).map(node).collect(),
            cells: self.cells,
            thickness,
            edge_shear: None,
        })
    }
}

/// Renumbers the nodes for a small profile, or refuses a matrix that would still be too large.
pub(super) fn ordered(mesh: Mesh) -> Result<Mesh, Failure> {
    let mesh = mesh.renumbered();
    let rows = mesh.first_neighbours().into_iter().enumerate();
    let entries = FREEDOMS * FREEDOMS * rows.map(|(node, first)| node + 1 - first).sum::<usize>();
    if entries > MOST_ENTRIES {
        let megabytes = |entries: usize| entries / 125_000;
        return Err(Failure::Model(format!(
            "the mesh needs {} MB for its stiffness matrix, and the limit is {} MB; use a coarser mesh",
            megabytes(entries),
            megabytes(MOST_ENTRIES)
        )));
    }
    Ok(mesh)
}
