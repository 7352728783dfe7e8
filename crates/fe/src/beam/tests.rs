use super::*;
use crate::Elastic;
use crate::solver::{Constraint, Path, Settings};
use nalgebra::{SVector, UnitQuaternion, Vector3};
use std::f64::consts::{PI, TAU};

const STEEL: Elastic = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };
/// Tonnes per cubic millimetre.
const DENSITY: f64 = 7.8e-9;

/// The ends of a piece that is curved and twisted, and lies along no axis.
fn skew_ends() -> [Pose; 2] {
    [
        Pose::new([1.0, 2.0, 3.0].into(), [1.0, 0.1, 0.4].into(), [0.0, 1.0, 0.3].into()),
        Pose::new([9.0, 5.0, 5.0].into(), [1.0, 0.8, 0.1].into(), [0.0, 1.0, 1.0].into()),
    ]
}

fn skew_beam() -> Beam {
    let [start, end] = skew_ends();
    Beam::new(&start, &end, &Section::rectangle(1.5, 0.7), STEEL).unwrap()
}

const STRAINED: [f64; 12] = [0.1, -0.3, 0.2, 0.9, -1.4, 0.6, -0.8, 1.1, 0.9, 1.2, -1.1, 0.9];

/// The nodal values after a further rigid motion.
fn moved_rigidly(u: &[f64; 12], turn: UnitQuaternion<f64>) -> [f64; 12] {
    let mut moved = [0.0; 12];
    for ((pose, from), to) in skew_ends().iter().zip(u.chunks(6)).zip(moved.chunks_mut(6)) {
        let place = turn * (pose.position + Vector3::from_row_slice(&from[..3]))
            + Vector3::new(4.0, -7.0, 2.0);
        let rotation = turn * UnitQuaternion::new(Vector3::from_row_slice(&from[3..]));
        to[..3].copy_from_slice((place - pose.position).as_slice());
        to[3..].copy_from_slice(rotation.scaled_axis().as_slice());
    }
    moved
}

#[test]
fn a_large_rigid_motion_changes_no_energy_or_section_force() {
    let beam = skew_beam();
    let turn = UnitQuaternion::new(Vector3::new(-1.1, 2.0, 0.7));
    let free = beam.respond(&moved_rigidly(&[0.0; 12], turn));
    assert!(free.forces.iter().all(|force| force.abs() < 1e-8), "{:?}", free.forces);
    let (before, after) = (beam.respond(&STRAINED), beam.respond(&moved_rigidly(&STRAINED, turn)));
    assert!((after.energy / before.energy - 1.0).abs() < 1e-12);
    let forces = before.section_forces(0.3);
    assert!((after.section_forces(0.3) - forces).norm() < 1e-12 * forces.norm());
}

#[test]
fn forces_and_tangent_are_the_finite_differences_of_energy_and_forces() {
    let beam = skew_beam();
    for u in [[0.0; 12], STRAINED, STRAINED.map(|value| 2.5 * value)] {
        let at = beam.respond(&u);
        for j in 0..12 {
            let shifted = |by: f64| {
                beam.respond(&std::array::from_fn(|i| if i == j { u[i] + by } else { u[i] }))
            };
            let (above, below) = (shifted(1e-5), shifted(-1e-5));
            let slope = (SVector::from(above.forces) - SVector::from(below.forces)) / 2e-5;
            let limit = 1e-8 * at.tangent.norm();
            assert!(((above.energy - below.energy) / 2e-5 - at.forces[j]).abs() < limit);
            assert!((slope - at.tangent.column(j)).norm() < limit);
        }
    }
}

#[test]
fn the_free_element_has_six_rigid_modes_and_no_more() {
    let values = skew_beam().respond(&[0.0; 12]).tangent.symmetric_eigenvalues();
    assert_eq!(values.iter().filter(|value| value.abs() < 1e-6).count(), 6);
    assert_eq!(values.iter().filter(|&&value| value > 1.0).count(), 6);
}

#[test]
fn rectangles_have_the_published_torsion_constants() {
    for (ratio, published) in [(1.0, 0.141), (2.0, 0.229), (10.0, 0.312)] {
        for section in [Section::rectangle(ratio, 1.0), Section::rectangle(1.0, ratio)] {
            assert!((section.torsion_constant / ratio - published).abs() < 5e-4);
        }
    }
}

#[test]
fn a_beam_with_no_length_or_stiffness_is_refused() {
    let [start, end] = skew_ends();
    assert!(Beam::new(&start, &start, &Section::round(1.0), STEEL).is_err());
    assert!(Beam::new(&start, &end, &Section::round(0.0), STEEL).is_err());
}

#[test]
fn a_round_cantilever_has_each_closed_form_frequency_twice() {
    let (length, diameter) = (200.0, 1.0);
    let pose =
        |i| Pose::new(Vector3::x() * (length * f64::from(i) / 12.0), Vector3::x(), Vector3::y());
    let poses: Vec<Pose> = (0..=12).map(pose).collect();
    let mut constraints = vec![Constraint::Free; 13 * PER_NODE];
    constraints[..PER_NODE].fill(Constraint::Fixed);
    let frame = Frame::through(&poses, &Section::round(diameter), STEEL, &constraints).unwrap();
    let found = frame.uniform_vibration(7800.0).unwrap().lowest(6).unwrap();
    // Closed form: the roots of cos x cosh x = -1.
    for (pair, root) in found.chunks(2).zip([1.875_104_f64, 4.694_091, 7.854_757]) {
        let expected = (root / length).powi(2) * diameter / 4.0
            * (STEEL.youngs_modulus / DENSITY).sqrt()
            / TAU;
        assert!(
            pair.iter().all(|found| (found / expected - 1.0).abs() < 1e-3),
            "{pair:?} {expected}"
        );
    }
}

/// The lowest frequency of a quarter of a thin ring between two planes of symmetry.
fn ring_frequency(beams: usize, in_plane: bool) -> f64 {
    let pose = |i| {
        let (sin, cos) = (PI / 2.0 * i as f64 / beams as f64).sin_cos();
        Pose::new(Vector3::new(cos, sin, 0.0) * 100.0, [-sin, cos, 0.0].into(), Vector3::z())
    };
    let poses: Vec<Pose> = (0..=beams).map(pose).collect();
    let free = |node: usize, component: usize| match (in_plane, node) {
        (true, 0) => component == 0,
        (true, _) if node == beams => component == 1,
        (true, _) => matches!(component, 0 | 1 | 5),
        (false, 0) => matches!(component, 2 | 4),
        (false, _) if node == beams => matches!(component, 2 | 3),
        // The mode has a node here, and holding it removes the rigid motion along the axis.
        (false, _) if 2 * node == beams => matches!(component, 3 | 4),
        (false, _) => matches!(component, 2..=4),
    };
    let constraint =
        |at| if free(at / PER_NODE, at % PER_NODE) { Constraint::Free } else { Constraint::Fixed };
    let constraints: Vec<_> = (0..poses.len() * PER_NODE).map(constraint).collect();
    let frame = Frame::through(&poses, &Section::round(0.4), STEEL, &constraints).unwrap();
    frame.uniform_vibration(7800.0).unwrap().lowest(1).unwrap()[0]
}

#[test]
fn a_ring_has_its_closed_form_frequencies_in_and_out_of_plane() {
    // Closed form for n = 2 waves: omega^2 = EI n^2 (n^2 - 1)^2 / (rho A R^4 (n^2 + k)), where
    // k is 1 in the plane and 1 + nu out of it.
    for (in_plane, k) in [(true, 1.0), (false, 1.3_f64)] {
        let expected = (STEEL.youngs_modulus / DENSITY * 36.0 / (4.0 + k)).sqrt() * 0.1 / 1e4 / TAU;
        let found = ring_frequency(8, in_plane);
        assert!((found / expected - 1.0).abs() < 1e-4, "{found} {expected}");
    }
}

#[test]
fn a_flat_ring_with_point_loads_has_the_rate_of_the_frame_formula() {
    use sprung_analytic::wave::{self, Form, Geometry, Model, Wave};
    // Slender, because the formula leaves out shear strain.
    let (radius, width, thickness) = (200.0, 2.0, 0.5);
    for waves in 2..=20 {
        // Two beams from each crest to the next trough.
        let beams = 4 * waves;
        let pose = |i| {
            let (sin, cos) = (TAU * i as f64 / beams as f64).sin_cos();
            Pose::new(
                Vector3::new(cos, sin, 0.0) * radius,
                [-sin, cos, 0.0].into(),
                [cos, sin, 0.0].into(),
            )
        };
        let constraint = |at: usize| match (at / PER_NODE, at % PER_NODE) {
            (node, component) if node == beams => Constraint::Tied(component, 1.0),
            (node, 2) if node % 4 == 0 => Constraint::Driven(-1.0),
            (node, 2) if node % 4 == 2 => Constraint::Fixed,
            (0, 0 | 1 | 5) => Constraint::Fixed,
            _ => Constraint::Free,
        };
        let poses: Vec<Pose> = (0..=beams).map(pose).collect();
        let constraints: Vec<_> = (0..poses.len() * PER_NODE).map(constraint).collect();
        let frame =
            Frame::through(&poses, &Section::rectangle(width, thickness), STEEL, &constraints)
                .unwrap();
        let system = frame.system();
        let found =
            Path::new(frame, system, Settings::new(0.01)).advance_to(0.01).unwrap().force / 0.01;

        let (outer, inner) = (2.0 * radius + width, 2.0 * radius - width);
        let section = wave::Section::Flat { thickness };
        let geometry = Geometry::new(Form::Closed, outer, inner, section, 1.0, waves as f64);
        let Elastic { youngs_modulus, poisson_ratio } = STEEL;
        let elasticity = sprung_analytic::Elasticity { youngs_modulus, poisson_ratio };
        let formula = Wave::new(geometry, elasticity, Model::Frame).unwrap().rate();
        assert!((found / formula - 1.0).abs() < 0.005, "{waves} waves: {found} {formula}");
    }
}
