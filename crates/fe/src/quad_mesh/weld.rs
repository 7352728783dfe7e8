//! Joins nodes that coincide, as exporters leave them along seams and between patches.

use std::collections::HashMap;

use super::mesh::{QuadMesh, sides};

/// Points every cell at the first of each set of coincident nodes.
pub(super) fn join_seams(mesh: &mut QuadMesh) {
    // Wide enough for coordinates printed to six figures, and far narrower than any cell.
    let reach = mesh.nodes.as_flattened().iter().fold(0.0, |reach: f64, x| reach.max(x.abs()));
    let lengths = mesh.quads.iter().flat_map(|&quad| sides(quad));
    let lengths = lengths.map(|(a, b)| (mesh.position(a) - mesh.position(b)).norm());
    let tolerance = (1e-5 * reach).min(0.01 * lengths.fold(f64::INFINITY, f64::min));

    // Boxes this large put most nodes' whole neighbourhood in one.
    let index = |x: f64| (x / (16.0 * tolerance)).round() as i64;
    let mut boxes: HashMap<[i64; 3], Vec<usize>> = HashMap::new();
    let mut first = Vec::with_capacity(mesh.nodes.len());
    for (node, &position) in mesh.nodes.iter().enumerate() {
        let span =
            |axis: usize| index(position[axis] - tolerance)..=index(position[axis] + tolerance);
        let near = span(0).flat_map(|i| span(1).flat_map(move |j| span(2).map(move |k| [i, j, k])));
        let twin = near
            .filter_map(|key| boxes.get(&key))
            .flatten()
            .copied()
            .find(|&other| (mesh.position(other) - mesh.position(node)).norm() <= tolerance);
        if twin.is_none() {
            boxes.entry(position.map(index)).or_default().push(node);
        }
        first.push(twin.unwrap_or(node));
    }
    mesh.quads.as_flattened_mut().iter_mut().for_each(|node| *node = first[*node]);
}
