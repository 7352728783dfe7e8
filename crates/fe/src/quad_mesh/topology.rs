//! How cells join: one two-sided piece, with no branches, folds or cracks.

use std::collections::{BTreeMap, HashSet};

use super::mesh::{MeshError, QuadMesh, sides};

/// The cells along each edge, and whether each runs along it from the lower node to the higher.
type Edges = BTreeMap<(usize, usize), Vec<(usize, bool)>>;

/// Checks how the cells join, and turns them to face one way.
pub(super) fn orient(mesh: &mut QuadMesh) -> Result<(), MeshError> {
    let edges = edges(mesh)?;
    let turned = turns(mesh, &edges)?;
    let facing = |cell: usize| mesh.area_vector(cell) * if turned[cell] { -1.0 } else { 1.0 };
    for cells in edges.values() {
        if let [(cell, _), (other, _)] = cells[..]
            && facing(cell).normalize().dot(&facing(other).normalize()) < -0.95
        {
            let suggestion = "look for a misplaced node, or mesh a tight bend more finely";
            return Err(mesh.fault(other, "folds back over its neighbour", suggestion));
        }
    }
    check_cracks(mesh, &edges)?;
    let downward = (0..turned.len()).map(|cell| facing(cell).z).sum::<f64>() < 0.0;
    for (quad, turned) in mesh.quads.iter_mut().zip(turned) {
        if turned != downward {
            quad.swap(1, 3);
        }
    }
    Ok(())
}

fn edges(mesh: &QuadMesh) -> Result<Edges, MeshError> {
    let mut seen = HashSet::new();
    let mut edges = Edges::new();
    for (cell, &quad) in mesh.quads.iter().enumerate() {
        let mut corners = quad;
        corners.sort_unstable();
        if !seen.insert(corners) {
            return Err(mesh.fault(cell, "is there twice", "remove the doubled cells"));
        }
        for (a, b) in sides(quad) {
            let cells = edges.entry((a.min(b), a.max(b))).or_default();
            if cells.len() == 2 {
                let suggestion = "mesh one mid-surface, with no ribs or branches";
                return Err(mesh.fault(cell, "shares an edge with two others", suggestion));
            }
            cells.push((cell, a < b));
        }
    }
    if edges.values().all(|cells| cells.len() == 2) {
        let cause = "the surface is closed, like the skin of a solid".into();
        let suggestion = "mesh only the mid-surface, and give the thickness in the study";
        return Err(MeshError { cause, cell: None, suggestion });
    }
    Ok(edges)
}

/// Which cells to turn over so that all agree with the first: neighbours that agree run along
/// their shared edge in opposite directions.
fn turns(mesh: &QuadMesh, edges: &Edges) -> Result<Vec<bool>, MeshError> {
    let mut turned = vec![None; mesh.quads.len()];
    turned[0] = Some(false);
    let mut waiting = vec![(0, false)];
    while let Some((cell, own)) = waiting.pop() {
        for (a, b) in sides(mesh.quads[cell]) {
            for &(other, rising) in edges[&(a.min(b), a.max(b))].iter().filter(|c| c.0 != cell) {
                let needed = own != (rising == (a < b));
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
fn check_cracks(mesh: &QuadMesh, edges: &Edges) -> Result<(), MeshError> {
    let mut leaving = vec![None; mesh.nodes.len()];
    for (&(a, b), cells) in edges.iter().filter(|(_, cells)| cells.len() == 1) {
        for (from, to) in [(a, b), (b, a)] {
            let direction = (mesh.position(to) - mesh.position(from)).normalize();
            let cell = cells[0].0;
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
