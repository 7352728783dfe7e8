use nalgebra::{Rotation3, Vector3};
use rand::{Rng, SeedableRng};

use super::*;
use crate::Elastic;
use crate::solver::{Constraint, Model, Path, Settings, System};

const MATERIAL: Elastic = Elastic { youngs_modulus: 1000.0, poisson_ratio: 0.3 };

fn free(mesh: Mesh) -> (Shell, System) {
    let constraints = vec![Constraint::Free; mesh.nodes.len() * FREEDOMS];
    Shell::new(mesh, MATERIAL, &constraints)
}

/// Distorted, doubly curved elements whose nodes all have different axes. Six leave a short batch.
fn dome() -> Mesh {
    Mesh::grid([3, 2], false, 0.2, |row, column| {
        let (along, across) = (row as f64, column as f64);
        let (sin, cos) = (0.1 * across + 0.01 * along * across).sin_cos();
        Node::polar(10.0 * cos, 0.12 * along + 0.02 * across, 10.0 * sin, [cos, 0.0, sin])
    })
}

/// Energy and residual after moving from the free state by `values`.
fn response(shell: &mut Shell, system: &mut System, values: &[f64]) -> (f64, Vec<f64>) {
    shell.restore();
    shell.apply(values, 0.0);
    shell.body.moved = false;
    system.clear();
    shell.assemble(system);
    (system.energy, system.residual.clone())
}

fn greatest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

#[test]
fn force_and_tangent_are_the_derivatives_of_the_energy() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(3);
    let (mut shell, mut system) = free(dome());
    let size = system.residual.len();
    // Rotations on both sides of the switch from series to closed form.
    let state: Vec<f64> = (0..size).map(|_| random.random_range(-0.6..0.6)).collect();
    for unknown in 0..size {
        let [behind, ahead] = [-1e-5, 1e-5].map(|change| {
            let mut moved = state.clone();
            moved[unknown] += change;
            response(&mut shell, &mut system, &moved)
        });
        let (_, residual) = response(&mut shell, &mut system, &state);
        assert!(
            ((ahead.0 - behind.0) / 2e-5 - residual[unknown]).abs() < 1e-7 * greatest(&residual)
        );
        let (mut unit, mut column) = (vec![0.0; size], vec![0.0; size]);
        unit[unknown] = 1.0;
        system.tangent.multiply(&unit, &mut column);
        let misses: Vec<f64> =
            (0..size).map(|k| (ahead.1[k] - behind.1[k]) / 2e-5 - column[k]).collect();
        assert!(greatest(&misses) < 1e-7 * greatest(&column), "unknown {unknown}");
    }
}

#[test]
fn a_large_rigid_motion_strains_nothing() {
    let (mut shell, mut system) = free(dome());
    let rotation = Rotation3::new(Vector3::new(0.9, -1.3, 0.7));
    let motion = |node: &Node| {
        let moved = rotation * node.position + Vector3::new(3.0, 4.0, -5.0) - node.position;
        let director = rotation * node.director;
        let toward = (director - node.director * director.dot(&node.director)).normalize();
        let swing = toward * director.angle(&node.director);
        let ([x, y, z], [a, b]) =
            (node.axes().map(|axis| axis.dot(&moved)), node.tangents.map(|t| t.dot(&swing)));
        [x, y, z, a, b]
    };
    let values: Vec<f64> = shell.mesh.nodes.iter().flat_map(motion).collect();
    let (energy, residual) = response(&mut shell, &mut system, &values);
    assert!(energy < 1e-20 && greatest(&residual) < 1e-9, "{energy}");
}

#[test]
fn one_element_has_six_motions_without_energy_and_no_more() {
    let mesh = Mesh::grid([1, 1], false, 0.2, |row, column| {
        Node::new(Vector3::new(row as f64, column as f64, 0.0), Vector3::z(), Vector3::x())
    });
    let (mut shell, mut system) = free(mesh);
    shell.assemble(&mut system);
    (0..45).for_each(|row| system.tangent.add(row, row, -1e-6));
    assert_eq!(system.tangent.factorise(), Some(6));
}

/// A flat 4 x 4 square in four straight-sided elements that meet at `middle`.
fn patch(middle: [f64; 2]) -> Mesh {
    Mesh::grid([2, 2], false, 1.0, |row, column| {
        let hat = |k: usize| 1.0 - 0.5 * (k as f64 - 2.0).abs();
        let shift = Vector3::new(middle[0] - 2.0, middle[1] - 2.0, 0.0) * hat(row) * hat(column);
        Node::new(Vector3::new(row as f64, column as f64, 0.0) + shift, Vector3::z(), Vector3::x())
    })
}

/// Under uniform stretch and curvature: the worst error in stress, and the worst force at an inner
/// node beside that on the edge.
fn patch_errors(mesh: Mesh, stretch: f64, curvature: f64) -> (f64, f64) {
    let (mut shell, mut system) = free(mesh);
    let field = |node: &Node| {
        let (x, y) = (node.position.x, node.position.y);
        let (w, by_x, by_y) = (0.5 * x * x + 0.5 * x * y + y * y, x + 0.5 * y, 0.5 * x + 2.0 * y);
        [
            stretch * (x + 0.5 * y),
            stretch * (0.5 * x + 2.0 * y),
            -curvature * w,
            curvature * by_x,
            curvature * by_y,
        ]
    };
    let values: Vec<f64> = shell.mesh.nodes.iter().flat_map(field).collect();
    let (_, residual) = response(&mut shell, &mut system, &values);
    let is_inner = |node: &usize| (1..4).contains(&(node / 5)) && (1..4).contains(&(node % 5));
    let inner =
        (0..25).filter(is_inner).map(|node| greatest(&residual[node * FREEDOMS..][..FREEDOMS]));
    // Closed form: strains of 1, 2 and a shear of 1, in plane stress, have these two invariants.
    let unit = (stretch + 0.5 * curvature) * 1000.0 / 0.91;
    let (trace, radius) = (3.9 * unit, 0.35_f64.hypot(0.35) * unit);
    let stresses = FaceStresses::of(&shell, 1.0);
    let misses = (0..4).flat_map(|cell| {
        let [a, b, shear] = stresses.at(cell, 0.3, -0.8)[0];
        [(a + b) / trace - 1.0, (0.5 * (a - b)).hypot(shear) / radius - 1.0]
    });
    (greatest(&misses.collect::<Vec<_>>()), inner.fold(0.0, f64::max) / greatest(&residual))
}

#[test]
fn patches_carry_uniform_stretch_and_curvature() {
    for (stretch, curvature) in [(1e-8, 0.0), (0.0, 1e-8)] {
        let mut skewed = patch([2.0, 2.0]);
        skewed.nodes.iter_mut().for_each(|node| node.position.x += 0.6 * node.position.y);
        let (stress, force) = patch_errors(skewed, stretch, curvature);
        assert!(stress < 1e-4 && force < 1e-4, "{stress} {force}");
        // In tapered elements the stress is still exact. MITC9's forces balance only in the limit,
        // as the square of the taper, which refinement halves.
        let [strong, slight] = [[2.5, 1.7], [2.25, 1.85]]
            .map(|middle| patch_errors(patch(middle), stretch, curvature));
        assert!(strong.0 < 1e-4 && slight.0 < 1e-4, "{strong:?} {slight:?}");
        assert!(slight.1 < 0.3 * strong.1 && slight.1 < 0.005, "{strong:?} {slight:?}");
    }
}

/// A quarter circle of unit radius, clamped, under a radial force at its tip: the tip's movement
/// over the closed-form `pi F / 4 E I`.
fn arch(elements: usize, thickness: f64) -> f64 {
    let mesh = Mesh::grid([elements, 1], false, thickness, |row, column| {
        let angle = std::f64::consts::FRAC_PI_4 * row as f64 / elements as f64;
        Node::polar(1.0, angle, 0.05 * column as f64, [1.0, 0.0, 0.0])
    });
    let nodes = mesh.nodes.len();
    let mut constraints = vec![Constraint::Free; nodes * FREEDOMS];
    constraints[..3 * FREEDOMS].fill(Constraint::Fixed);
    let (mut shell, system) =
        Shell::new(mesh, Elastic { poisson_ratio: 0.0, ..MATERIAL }, &constraints);
    let rigidity = 1000.0 * 0.1 * thickness.powi(3) / 12.0;
    shell.loads =
        (0..3).map(|k| ((nodes - 3 + k) * FREEDOMS, rigidity * [1.0, 4.0, 1.0][k] / 6.0)).collect();
    let mut path = Path::new(shell, system, Settings { tolerance: 1e-4, ..Settings::new(1e-5) });
    path.advance_to(1e-5).unwrap();
    path.model.values(nodes - 2)[0] / (1e-5 * std::f64::consts::FRAC_PI_4)
}

#[test]
fn a_curved_strip_does_not_lock_and_converges_at_fourth_order() {
    for thickness in [1e-2, 1e-3, 1e-4] {
        assert!((arch(4, thickness) - 1.0).abs() < 2e-3, "{}", arch(4, thickness));
    }
    let [coarse, middle, fine] = [2, 4, 8].map(|elements| arch(elements, 1e-3));
    let ratio = (coarse - middle) / (middle - fine);
    assert!((12.0..20.0).contains(&ratio), "{ratio}");
}
