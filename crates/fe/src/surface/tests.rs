use std::f64::consts::{PI, TAU};

use rand::{Rng, SeedableRng};

use super::*;
use crate::{disc, wave};

const STEEL: Elastic = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };

/// `place` gives radius and height from the share of the way across and the angle.
fn ring([across, around]: [usize; 2], mut place: impl FnMut(f64, f64) -> (f64, f64)) -> QuadMesh {
    let nodes = (0..around * (across + 1)).map(|node| {
        let angle = TAU * (node / (across + 1)) as f64 / around as f64;
        let (radius, height) = place((node % (across + 1)) as f64 / across as f64, angle);
        [radius * angle.cos(), radius * angle.sin(), height]
    });
    let at = |i: usize, j: usize| j % around * (across + 1) + i;
    let quads = (0..around * across).map(|cell| {
        let (i, j) = (cell % across, cell / across);
        [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]
    });
    QuadMesh::new(nodes.collect(), quads.collect()).unwrap()
}

fn washer(size: [usize; 2]) -> QuadMesh {
    ring(size, |across, angle| (25.5 + 5.0 * across, 1.3 * (4.0 * angle).cos()))
}

#[track_caller]
fn assert_near(computed: f64, expected: f64, tolerance: f64) {
    assert!((computed / expected - 1.0).abs() <= tolerance, "{computed} is not {expected}");
}

#[test]
fn a_faceted_washer_agrees_with_the_wave_model() {
    let geometry = wave::Geometry::new(61.0, 51.0, 0.6, 3.2, 4.0);
    let mut exact = wave::Wave::new(&geometry, STEEL, Refinement(1)).unwrap();
    for (size, level, tolerance) in [([4, 96], 0, 0.01), ([2, 48], 0, 0.02), ([1, 48], 1, 0.02)] {
        let mut surface = Surface::new(&washer(size), 0.6, STEEL, Refinement(level)).unwrap();
        assert_near(surface.free_height(), 3.2, 1e-4);
        for deflection in [0.5, 2.0] {
            let (ours, theirs) = (
                surface.to_deflection(deflection).unwrap(),
                exact.to_deflection(deflection).unwrap(),
            );
            assert_near(ours.force, theirs.force, tolerance);
            if size == [4, 96] {
                assert_near(surface.stresses().peak, exact.stresses().peak, 0.05);
            }
            assert!(ours.stable);
        }
    }
}

#[test]
fn a_faceted_cone_agrees_with_the_axisymmetric_disc() {
    let (length, thickness, (sin, cos)) = (12.0, 0.8, 0.08_f64.sin_cos());
    let cone = ring([3, 24], |across, _| (13.0 + length * cos * across, -length * sin * across));
    let (height, lip) = (length * sin + thickness * cos, thickness * sin);
    let geometry =
        disc::Geometry::new(26.0 + 2.0 * length * cos + lip, 26.0 - lip, thickness, height);
    let mut solid = disc::Disc::new(&geometry, STEEL, Refinement(1)).unwrap();
    let mut surface = Surface::new(&cone, thickness, STEEL, Refinement(0)).unwrap();
    // Closed form: the frustum's height and area.
    let dimensions = Dimensions::of(&cone, thickness).unwrap();
    assert_near(dimensions.free_height, height, 1e-5);
    assert_near(dimensions.area, PI * (26.0 + length * cos) * length, 1e-3);
    assert_near(surface.area(), dimensions.area, 1e-12);
    for deflection in [0.2, 0.7] {
        assert_near(
            surface.to_deflection(deflection).unwrap().force,
            solid.to_deflection(deflection).unwrap().force,
            0.01,
        );
        assert_near(surface.stresses().peak, solid.stresses().ii.max(solid.stresses().iii), 0.04);
    }
}

#[test]
fn an_uneven_mesh_seats_itself_without_load_from_its_supports() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(5);
    let mut force = |noise: f64| {
        let mesh = ring([2, 48], |across, angle| {
            let tilt = 5.0 * noise * (angle + 0.4).cos();
            (
                25.5 + 5.0 * across,
                7.0 + 1.3 * (3.0 * angle).cos() + tilt + noise * random.random_range(-1.0..1.0),
            )
        });
        let mut surface = Surface::new(&mesh, 0.6, STEEL, Refinement(0)).unwrap();
        assert_eq!(surface.to_deflection(0.0).unwrap().force, 0.0);
        surface.to_deflection(surface.free_height() - 2.0).unwrap().force
    };
    let even = force(0.0);
    assert_near(force(1e-6), even, 1e-4);
    assert_near(force(3e-3), even, 0.01);
}

#[test]
fn a_fold_stays_sharp() {
    // Closed form: a cone with a flat rim neither rises above its top nor dips below the rim.
    let profile = |across: f64| (20.0 + 12.0 * across, 3.0 * (0.5 - across).max(0.0));
    let mesh = shell_mesh(&ring([6, 48], |across, _| profile(across)), 0.5, Refinement(1)).unwrap();
    for node in &mesh.nodes {
        let across = (node.position.xy().norm() - 20.0) / 12.0;
        assert!((node.position.z - profile(across).1).abs() < 2e-3, "{node:?}");
    }
}

#[test]
fn what_cannot_be_pressed_is_refused_with_its_cause() {
    let refusal = |mesh: &QuadMesh, thickness, level| {
        Surface::new(mesh, thickness, STEEL, Refinement(level)).err().unwrap().to_string()
    };
    assert!(
        refusal(&ring([2, 24], |across, _| (10.0 + across, 3.0)), 0.5, 0).contains("no height")
    );
    assert!(refusal(&washer([4, 96]), 0.0, 0).contains("thickness"));
    assert!(refusal(&washer([4, 96]), 0.6, 3).contains("limit of 10000"));
    assert!(refusal(&washer([4, 96]), 0.6, 255).contains("limit of 10000"));
    assert!(refusal(&washer([70, 140]), 0.6, 0).contains("MB"));
}
