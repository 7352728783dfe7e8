//! A user's mid-surface, given a thickness as solids.

use super::block::{BRICK, Density, element_count, layers_for};
use super::plates::Plates;
use super::writer::Writer;
use crate::{Failure, Material, QuadMesh};
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// A deck of a quad mesh, thickened along its normals into C3D20R bricks, between flat plates.
///
/// Each quad is cut both ways by the first count; the second is unused and the third is through
/// the thickness. The default is 1 x 1 x 1, and 1 x 1 x 4 in metal that yields.
pub fn surface(
    mesh: &QuadMesh,
    thickness: f64,
    material: impl Into<Material>,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    if !(thickness.is_finite() && thickness > 0.0) {
        return Err(Failure::Model("the thickness must be positive and finite".into()));
    }
    let material = material.into();
    let [cuts, _, layers] = density.unwrap_or([1, 1, layers_for(&material)]);
    element_count(&[mesh.quads.len(), cuts, cuts, layers])?;
    let mut writer = Writer::new(&format!(
        "A mid-surface of {} quads, thickness {thickness}, between flat rigid plates normal to z.\n\
         The plates are one-way springs on the nodes of both faces. Left out: friction.",
        mesh.quads.len()
    ));
    let points: Vec<Vector3<f64>> = mesh.nodes.iter().map(|&node| node.into()).collect();
    let normals = normals(&points, &mesh.quads);
    // A node is known by its weights on the mesh's nodes, which neighbouring quads agree on.
    let mut nodes = BTreeMap::new();
    let mut bricks = Vec::new();
    let side = 2 * cuts;
    for (quad, cell) in
        mesh.quads.iter().flat_map(|quad| (0..cuts * cuts * layers).map(move |cell| (quad, cell)))
    {
        let cell = [cell / layers / cuts, cell / layers % cuts, cell % layers];
        bricks.push(BRICK.map(|offset| {
            let [i, j, k] = [0, 1, 2].map(|axis| 2 * cell[axis] + offset[axis]);
            let weights = [(side - i) * (side - j), i * (side - j), i * j, (side - i) * j];
            let mut weights: Vec<_> =
                quad.iter().copied().zip(weights).filter(|pair| pair.1 > 0).collect();
            weights.sort_unstable();
            let blend = |values: &[Vector3<f64>]| {
                let terms = weights.iter().map(|&(node, weight)| values[node] * weight as f64);
                terms.sum::<Vector3<f64>>() / (side * side) as f64
            };
            let place = blend(&points)
                + blend(&normals).normalize() * thickness * (k as f64 / layers as f64 - 1.0) / 2.0;
            *nodes.entry((k, weights)).or_insert_with(|| writer.node(place))
        }));
    }
    writer.elements("C3D20R", "BODY", bricks);

    let layer = |k| nodes.iter().filter(move |(key, _)| key.0 == k).map(|(_, &node)| node);
    let size = hold_in_plane(&mut writer, &layer(1).collect::<Vec<_>>());
    // Of the two faces at each place, the higher may touch the upper plate.
    let ordered = |(a, b)| if writer.place(a).z > writer.place(b).z { (a, b) } else { (b, a) };
    let (upper, lower): (Vec<_>, Vec<_>) = layer(0).zip(layer(2 * layers)).map(ordered).unzip();
    let stiffness = 0.1 * material.elastic.youngs_modulus * thickness;
    let slack = 1e-4 * material.elastic.youngs_modulus * thickness.powi(3) / (size * size);
    let plates = Plates { stiffness, slack, size, step: size / 100.0 };
    let drive = plates.write(&mut writer, &upper, &lower);
    writer.finish(material, &drive, deflections)
}

/// At each node, the mean of the unit normals of the corners that meet there.
fn normals(points: &[Vector3<f64>], quads: &[[usize; 4]]) -> Vec<Vector3<f64>> {
    let mut sums = vec![Vector3::zeros(); points.len()];
    for quad in quads {
        for corner in 0..4 {
            let edge = |step: usize| points[quad[(corner + step) % 4]] - points[quad[corner]];
            sums[quad[corner]] += edge(1).cross(&edge(3)).try_normalize(0.0).unwrap_or_default();
        }
    }
    sums.iter().map(Vector3::normalize).collect()
}

/// Stops sliding and spinning with three supports that carry no load. Returns the plan's size.
fn hold_in_plane(writer: &mut Writer, nodes: &[usize]) -> f64 {
    let farthest = |from: usize| {
        let distance = |node: usize| (writer.place(node) - writer.place(from)).xy().norm();
        nodes.iter().copied().max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(from)
    };
    let first = farthest(nodes[0]);
    let second = farthest(first);
    let across = Vector3::z().cross(&(writer.place(second) - writer.place(first)));
    writer.hold(first, 1, 2);
    writer.equation(&Writer::along(second, across.normalize()));
    across.norm()
}
