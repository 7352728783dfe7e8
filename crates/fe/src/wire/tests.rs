use super::*;
use rand::{Rng, SeedableRng};

const STEEL: Elastic = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };

fn ring(form: Form, waves: f64) -> Wire {
    Wire::new(&Geometry { form, ..Geometry::new(1.2, 50.0, 4.0, waves) }, STEEL, Refinement(0))
        .unwrap()
}

#[test]
fn a_slender_shallow_ring_has_the_closed_form_rate_and_stress() {
    let (d, radius, waves) = (0.4_f64, 50.0_f64, 3.0);
    let mut wire =
        Wire::new(&Geometry::new(d, 2.0 * radius, 0.6, waves), STEEL, Refinement(0)).unwrap();
    let force = wire.to_deflection(0.1).unwrap().force;
    // Closed form for a flat ring under alternating point loads, where GJ = EI / (1 + nu).
    let (x, rigidity) = (PI / waves, STEEL.youngs_modulus * PI * d.powi(4) / 64.0);
    let bending = (x - x.sin()) / (4.0 * (x / 2.0).cos().powi(2));
    let torsion = bending + x / 2.0 - (x / 2.0).tan();
    let rate = waves * rigidity / (radius.powi(3) * (bending + 1.3 * torsion));
    assert!((force / (0.1 * rate) - 1.0).abs() < 2e-3, "{force} {rate}");
    let stress = force / waves * radius * (x / 2.0).tan() / 2.0 / (PI * d.powi(3) / 32.0);
    let Stresses { peak, mean } = wire.stresses();
    assert!(
        (mean / stress - 1.0).abs() < 2e-3 && (peak / stress - 1.0).abs() < 2e-3,
        "{peak} {mean} {stress}"
    );
}

#[test]
fn each_form_follows_calculix_solids() {
    // CalculiX 2.20 on this crate's decks, 16 x 4 x 4 bricks in half a wave.
    let cases = [
        (Form::Closed, 4.0, [102.587, 283.444, 452.024]),
        (Form::Continuous, 3.5, [56.744, 155.659, 246.841]),
        (Form::Gap, 3.0, [17.398, 53.367, 118.207]),
    ];
    for (form, waves, forces) in cases {
        let mut wire = ring(form, waves);
        for (deflection, expected) in [0.5, 1.4, 2.24].into_iter().zip(forces) {
            let found = wire.to_deflection(deflection).unwrap().force;
            assert!((found / expected - 1.0).abs() < 0.015, "{form:?}: {found} {expected}");
        }
    }
}

#[test]
fn the_whole_turn_lies_between_the_plates_and_touches_both() {
    for (form, waves) in
        [(Form::Closed, 3.0), (Form::Continuous, 3.5), (Form::Gap, 4.0), (Form::Gap, 3.5)]
    {
        let mut wire = ring(form, waves);
        wire.to_deflection(2.5).unwrap();
        let field = wire.field();
        let moved: Vec<_> = field
            .nodes
            .iter()
            .zip(&field.displacements)
            .map(|(&x, &u)| Vector3::from(x) + Vector3::from(u))
            .collect();
        let (low, high) =
            moved.iter().fold((9.0, -9.0), |(low, high), x| (x.z.min(low), x.z.max(high)));
        assert!((low + 1.4).abs() < 1e-3 && (high + 1.1).abs() < 1e-3, "{form:?}: {low} {high}");
        let length =
            |i: usize| (Vector3::from(field.nodes[i]) - Vector3::from(field.nodes[i + 1])).norm();
        for (i, ends) in moved.windows(2).enumerate() {
            let stretch = (ends[0] - ends[1]).norm() / length(i) - 1.0;
            assert!(stretch.abs() < 0.02, "{form:?}: beam {i} is stretched by {stretch}");
        }
    }
}

#[test]
fn random_rings_converge_out_and_back() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(7);
    for case in 0..30 {
        let form = [Form::Closed, Form::Continuous, Form::Gap][case % 3];
        let waves = f64::from(random.random_range(2..7))
            + if form == Form::Closed { 0.0 } else { 0.5 * (case % 2) as f64 };
        let (d, travel) = (random.random_range(0.4..2.0), random.random_range(0.3..4.0));
        let geometry = Geometry { form, ..Geometry::new(d, 60.0, d + travel, waves) };
        let mut wire = Wire::new(&geometry, STEEL, Refinement(0)).unwrap();
        let mut press = |share: f64| {
            wire.to_deflection(share * travel)
                .unwrap_or_else(|failure| panic!("{geometry:?} {share}: {failure}"))
        };
        let [free, half, most, back] = [0.0, 0.5, 0.95, 0.5].map(&mut press);
        assert!(
            free.force.abs() < 1e-9 && free.tangent_rate > 0.0 && most.force > half.force,
            "{geometry:?} {free:?}"
        );
        assert!((back.force / half.force - 1.0).abs() < 1e-4, "{geometry:?}");
        let found = wire.to_force(0.5 * (half.force + most.force), travel).unwrap().deflection;
        assert!(found > half.deflection && found < most.deflection);
    }
}

#[test]
fn a_ring_released_from_flat_comes_back_to_its_free_state() {
    for (form, waves) in [(Form::Closed, 4.0), (Form::Continuous, 3.5)] {
        let geometry = Geometry { form, ..Geometry::new(1.2, 50.0, 4.0, waves) };
        for level in 0..3 {
            let mut wire = Wire::new(&geometry, STEEL, Refinement(level)).unwrap();
            let forces = [2.5, 2.75, 2.8, 0.0].map(|at| wire.to_deflection(at).unwrap().force);
            assert!(forces[3].abs() < 1e-6 * forces[2], "{form:?} {level}: {forces:?}");
        }
    }
}

#[test]
fn a_gap_ring_whose_waves_lean_over_gives_no_number() {
    let geometry = Geometry { form: Form::Gap, ..Geometry::new(0.4, 32.0, 5.0, 5.0) };
    let mut wire = Wire::new(&geometry, STEEL, Refinement(0)).unwrap();
    assert!(wire.to_deflection(0.5).unwrap().tangent_rate > 0.0);
    assert!(wire.to_deflection(1.3).unwrap_err().to_string().contains("lean over"));
}

#[test]
fn impossible_rings_and_travel_are_refused() {
    for (d, height, waves) in
        [(1.2, 1.2, 4.0), (1.2, 4.0, 3.5), (1.2, 4.0, 1.0), (f64::NAN, 4.0, 4.0), (1.2, 4.0, 60.0)]
    {
        assert!(Wire::new(&Geometry::new(d, 50.0, height, waves), STEEL, Refinement(0)).is_err());
    }
    assert!(
        [-0.1, 2.9, f64::NAN]
            .iter()
            .all(|&deflection| ring(Form::Closed, 4.0).to_deflection(deflection).is_err())
    );
}
