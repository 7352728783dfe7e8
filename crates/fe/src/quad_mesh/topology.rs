//! How cells join: one two-sided piece, with no branches, folds or cracks.

use std::collections::HashSet;

use super::adjacency::{Adjacency, Edge};
use super::mesh::{MeshError, QuadMesh};

/// Checks how the cells join, and turns them to face one way.
pub(super) fn orient(mesh: &mut QuadMesh) -> Result<(), MeshError> {
    let adjacency = Adjacency::of(mesh);
    check_sheet(mesh, &adjacency)?;
    let turned = turns(mesh, &adjacency)?;
    let facing = |cell: usize| mesh.area_vector(cell) * if turned[cell] { -1.0 } else { 1.0 };
    let folds_back = |edge: &&Edge| match edge.sides[..] {
        [(a, _), (b, _)] => facing(a).normalize().dot(&facing(b).normalize()) < -0.95,
        _ => false,
    };
    if let Some(edge) = adjacency.edges.iter().filter(folds_back).min_by_key(|edge| edge.ends) {
        let suggestion = "look for a misplaced node, or mesh a tight bend more finely";
        return Err(mesh.fault(edge.sides[1].0, "folds back over its neighbour", suggestion));
    }
    check_cracks(mesh, &adjacency)?;
    let downward = (0..turned.len()).map(|cell| facing(cell).z).sum::<f64>() < 0.0;
    for (quad, turned) in mesh.quads.iter_mut().zip(turned) {
        if turned != downward {
            quad.swap(1, 3);
        }
    }
    Ok(())
}

/// Refuses doubled cells, branches, and a surface with no rim.
fn check_sheet(mesh: &QuadMesh, adjacency: &Adjacency) -> Result<(), MeshError> {
    let mut seen = HashSet::new();
    for (cell, &quad) in mesh.quads.iter().enumerate() {
        let mut corners = quad;
        corners.sort_unstable();
        if !seen.insert(corners) {
            return Err(mesh.fault(cell, "is there twice", "remove the doubled cells"));
        }
        let is_third =
            |edge: usize| adjacency.edges[edge].sides.get(2).is_some_and(|on| on.0 == cell);
        if adjacency.cell_edges[cell].into_iter().any(is_third) {
            let suggestion = "mesh one mid-surface, with no ribs or branches";
            return Err(mesh.fault(cell, "shares an edge with two others", suggestion));
        }
    }
    if adjacency.rims().next().is_none() {
        let cause = "the surface is closed, like the skin of a solid".into();
        let suggestion = "mesh only the mid-surface, and give the thickness in the study";
        return Err(MeshError { cause, cell: None, suggestion });
    }
    Ok(())
}

/// Which cells to turn over so that all agree with the first: neighbours that agree run along
/// their shared edge in opposite directions.
fn turns(mesh: &QuadMesh, adjacency: &Adjacency) -> Result<Vec<bool>, MeshError> {
    let mut turned = vec![None; mesh.quads.len()];
    turned[0] = Some(false);
    let mut waiting = vec![(0, false)];
    while let Some((cell, own)) = waiting.pop() {
        for (start, edge) in mesh.quads[cell].into_iter().zip(adjacency.cell_edges[cell]) {
            for &(other, side) in adjacency.edges[edge].sides.iter().filter(|on| on.0 != cell) {
                let needed = own != (mesh.quads[other][side] == start);
                match turned[other].replace(needed) {
                    None => waiting.push((other, needed)),
                    Some(earlier) if earlier == needed => {}
                    Some(_) => {
                        let what = "closes a one-sided surface, like a Möbius strip";
                        return Err(mesh.fault(other, what, "look for a seam joined crosswise"));
                    }
                }
            }
        }
    }
    let apart = |cell| {
        let what =
            "belongs to a separate piece: no chain of shared edges joins it to the first cell";
        mesh.fault(cell, what, "mesh one part, with matching nodes where its patches meet")
    };
    turned.iter().enumerate().map(|(cell, turned)| turned.ok_or_else(|| apart(cell))).collect()
}

/// Where patches meet with nodes that do not match, two free edges leave one node in almost the
/// same direction. Solved as it stands, such a mesh would be too soft.
fn check_cracks(mesh: &QuadMesh, adjacency: &Adjacency) -> Result<(), MeshError> {
    let mut leaving = vec![None; mesh.nodes.len()];
    let mut rims: Vec<_> = adjacency.rims().map(|edge| (edge.ends, edge.sides[0].0)).collect();
    rims.sort_unstable();
    for ([a, b], cell) in rims {
        for (from, to) in [(a, b), (b, a)] {
            let direction = (mesh.position(to) - mesh.position(from)).normalize();
            if let Some((other, other_cell)) = leaving[from].replace((direction, cell))
                && other_cell != cell
                && direction.dot(&other) > libm::cos(1_f64.to_radians())
            {
                let suggestion = "give patches matching nodes where they meet, and slots a width";
                return Err(mesh.fault(cell, "lies along a crack in the mesh", suggestion));
            }
        }
    }
    Ok(())
}
