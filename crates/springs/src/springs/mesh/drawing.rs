//! A user's own mid-surface: its edges, and a cut through its middle.

use std::collections::{BTreeMap, BTreeSet};

use sprung_fe::QuadMesh;

use crate::springs::drawing::{Anchor, Callout, Outline, Point, View, bounds};

/// The free edges as chains of nodes. The cells face one way, so each free edge is walked once.
fn rims(mesh: &QuadMesh) -> Vec<Vec<usize>> {
    let sides = |quad: &[usize; 4]| [0, 1, 2, 3].map(|side| (quad[side], quad[(side + 1) % 4]));
    let edges: BTreeSet<_> = mesh.quads().iter().flat_map(sides).collect();
    let free = edges.iter().filter(|(from, to)| !edges.contains(&(*to, *from)));
    let mut next: BTreeMap<_, _> = free.copied().collect();
    let mut rims = Vec::new();
    while let Some((from, to)) = next.pop_first() {
        let onward = std::iter::successors(Some(to), |node| next.remove(node));
        rims.push([from].into_iter().chain(onward).collect());
    }
    rims
}

/// The metal in one cell where the plane at `level` along y cuts it.
fn cut(corners: [[f64; 3]; 4], level: f64, thickness: f64) -> Option<Vec<Point>> {
    let mut crossings = (0..4).filter_map(|side| {
        let (from, to) = (corners[side], corners[(side + 1) % 4]);
        let share = (level - from[1]) / (to[1] - from[1]);
        ((from[1] > level) != (to[1] > level))
            .then(|| [0, 2].map(|axis| from[axis] + share * (to[axis] - from[axis])))
    });
    let (start, end) = (crossings.next()?, crossings.next()?);
    let [run, rise] = [end[0] - start[0], end[1] - start[1]];
    let half = Some(thickness / 2.0 / libm::hypot(run, rise)).filter(|half| half.is_finite())?;
    let face = |[x, y]: Point, side: f64| [x - side * half * rise, y + side * half * run];
    Some(vec![face(start, -1.0), face(end, -1.0), face(end, 1.0), face(start, 1.0)])
}

pub fn views(mesh: &QuadMesh, thickness: f64, free_height: f64) -> Vec<View> {
    let (nodes, rims) = (mesh.nodes(), rims(mesh));
    let seen = |up: usize| {
        let edge = |rim: &Vec<usize>| {
            Outline::Edge(rim.iter().map(|node| [nodes[*node][0], nodes[*node][up]]).collect())
        };
        let extent = bounds(nodes.iter().map(|node| [node[0], node[up]]));
        (rims.iter().map(edge).collect::<Vec<_>>(), extent)
    };
    let (outlines, [near, far]) = seen(1);
    let width = |y: f64| Callout::between("", Anchor::Below([[near[0], y], [far[0], y]]));
    let middle = (near[1] + far[1]) / 2.0;
    let depth = [near[1], far[1]].map(|y| [(near[0] + far[0]) / 2.0, y]);
    let plan = View {
        title: "Plan of the mid-surface".into(),
        outlines,
        callouts: vec![width(middle), Callout::between("", Anchor::Right(depth))],
    };

    let (mut outlines, [low, high]) = seen(2);
    let metal =
        mesh.quads().iter().filter_map(|quad| cut(quad.map(|node| nodes[node]), middle, thickness));
    outlines.extend(metal.map(Outline::Metal));
    let plates = [-0.5, 0.5].map(|side| [high[0], (low[1] + high[1]) / 2.0 + side * free_height]);
    let leftmost =
        nodes.iter().min_by(|a, b| a[0].total_cmp(&b[0])).map_or(low, |node| [node[0], node[2]]);
    let side = View {
        title: "Section at mid-depth, with the mid-surface's edges".into(),
        outlines,
        callouts: vec![
            width(low[1]),
            Callout::between("L₀ ", Anchor::Right(plates)),
            Callout::length("t ", thickness, Anchor::Leader(leftmost)),
        ],
    };
    vec![side, plan]
}
