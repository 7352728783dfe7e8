use std::f64::consts::TAU;

use super::*;

type Parts = (Vec<[f64; 3]>, Vec<[usize; 4]>);

/// A ring of twelve cells whose seam has its own nodes, with the section twisted by `half_turns`.
fn ring(half_turns: f64) -> Parts {
    let node = |index: usize| {
        let (angle, across) = (TAU * (index / 2) as f64 / 12.0, (index % 2) as f64 * 2.0 - 1.0);
        let (rise, run) = (half_turns * angle / 2.0).sin_cos();
        let radius = 10.0 + across * run;
        [radius * angle.cos(), radius * angle.sin(), across * rise]
    };
    ((0..26).map(node).collect(), (0..12).map(|k| [0, 1, 3, 2].map(|n| 2 * k + n)).collect())
}

fn flat(points: &[[f64; 2]], quads: &[[usize; 4]]) -> Parts {
    (points.iter().map(|&[x, y]| [x, y, 0.0]).collect(), quads.to_vec())
}

#[test]
fn seams_unused_nodes_and_mixed_orientation_are_repaired() {
    let (mut nodes, mut quads) = ring(0.0);
    let clean = QuadMesh::new(nodes.clone(), quads.clone()).unwrap();
    assert_eq!((clean.nodes().len(), clean.quads()[11]), (24, [22, 23, 1, 0]));
    nodes.push([f64::NAN; 3]);
    for cell in [0, 3, 4, 11] {
        quads[cell].swap(1, 3);
    }
    assert_eq!(QuadMesh::new(nodes, quads).unwrap(), clean);
    assert!((0..12).all(|cell| clean.area_vector(cell).z > 0.0));
}

#[test]
fn a_narrow_gap_stays_open() {
    let (mut nodes, quads) = ring(0.0);
    nodes[24..].iter_mut().for_each(|node| node[1] -= 0.01);
    assert_eq!(QuadMesh::new(nodes, quads).unwrap().nodes().len(), 26);
}

#[test]
fn what_is_not_a_shell_is_refused() {
    let changed = |change: fn(&mut Parts)| {
        let mut parts = ring(0.0);
        change(&mut parts);
        parts
    };
    let rib = |parts: &mut Parts| {
        parts.0.extend([2, 3].map(|n| [parts.0[n][0], parts.0[n][1], 1.0]));
        parts.1.push([2, 3, 27, 26]);
    };
    let grid: Vec<_> = (0..9).map(|n| [f64::from(n % 3), f64::from(n / 3)]).collect();
    let wide: Vec<_> = grid.iter().copied().chain([[0.0, -1.0], [2.0, -1.0]]).collect();
    let hanging = [[0, 1, 4, 3], [1, 2, 5, 4], [9, 10, 2, 0], [10, 11, 12, 2], [2, 12, 13, 5]];
    let wide = [&wide[..], &[[3.0, -1.0], [3.0, 0.0], [3.0, 1.0]]].concat();
    let corners = (0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2].map(f64::from)).collect();
    let faces =
        [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];
    for ((nodes, quads), cause) in [
        (changed(|parts| parts.1.clear()), "no quadrilaterals"),
        (changed(|parts| parts.1[2][0] = 99), "node 99"),
        (changed(|parts| parts.0[2][0] = f64::NAN), "not finite"),
        (changed(|parts| parts.1[2][0] = 5), "two corners in one place"),
        (changed(|parts| parts.1[2].swap(0, 1)), "not convex"),
        (changed(|parts| parts.1.push([2, 3, 1, 0])), "twice"),
        (changed(|parts| parts.1.retain(|quad| quad[0] % 12 != 0)), "separate piece"),
        (changed(rib), "two others"),
        (ring(1.0), "one-sided"),
        (flat(&grid, &[[0, 1, 4, 3], [0, 2, 5, 3]]), "folds back"),
        (flat(&wide, &hanging), "crack"),
        ((corners, faces.to_vec()), "closed"),
    ] {
        let error = QuadMesh::new(nodes, quads).expect_err(cause);
        assert!(error.cause.contains(cause), "{cause}: {error}");
    }
}
