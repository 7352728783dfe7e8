//! A mesh is refused, or is finite and has no two cells that run the same way along an edge.

#![no_main]

use std::collections::HashSet;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mesh) = sprung_fe::files::parse_mesh(bytes) else { return };
    assert!(mesh.nodes().as_flattened().iter().all(|x| x.is_finite()));
    let mut sides = HashSet::new();
    for quad in mesh.quads() {
        assert!(quad.iter().all(|&node| node < mesh.nodes().len()));
        assert!((0..4).all(|k| sides.insert((quad[k], quad[(k + 1) % 4]))));
    }
});
