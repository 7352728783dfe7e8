//! A mesh's unit and axis: putting them right, and what its shape says of them.

use meshx::PointCloud;
use meshx::ops::BoundingBox;

use crate::quad_mesh::Adjacency;
use crate::{MeshError, QuadMesh};

/// The proportions of a mid-surface, in the unit of its nodes.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Proportions {
    /// The longest side of the box round it.
    pub size: f64,
    /// The mean distance from rim to rim: twice its area over the length of its rims.
    pub width: f64,
    /// The axis, from 0 for x to 2 for z, that it plainly faces.
    pub axis: Option<usize>,
}

impl Proportions {
    /// Measures a mesh.
    pub fn of(mesh: &QuadMesh) -> Self {
        let areas = || (0..mesh.quads.len()).map(|cell| mesh.area_vector(cell));
        let shadows = [0, 1, 2].map(|axis| areas().map(|area| area[axis].abs()).sum::<f64>());
        let faces =
            |axis: &usize| (1..3).all(|step| shadows[*axis] > 2.0 * shadows[(axis + step) % 3]);
        let chord = |[a, b]: [usize; 2]| (mesh.position(a) - mesh.position(b)).norm();
        let length: f64 = Adjacency::of(mesh).rims().map(|edge| chord(edge.ends)).sum();
        Self {
            size: PointCloud::new(mesh.nodes.clone()).bounding_box().max_axis().1,
            width: 2.0 * areas().map(|area| area.norm()).sum::<f64>() / length,
            axis: (0..3).find(faces),
        }
    }
}

/// The mesh in mm from a `unit` of that many mm, turned so that its `axis` becomes z.
pub fn placed(mesh: QuadMesh, unit: f64, axis: usize) -> Result<QuadMesh, MeshError> {
    let place = |node: &[f64; 3]| [1, 2, 3].map(|step| unit * node[(axis + step) % 3]);
    QuadMesh::new(mesh.nodes.iter().map(place).collect(), mesh.quads)
}
