use super::*;

const SHEAR_MODULUS: f64 = 8200.0 * 9.80665;
const STEEL: Elastic = Elastic { youngs_modulus: 2.6 * SHEAR_MODULUS, poisson_ratio: 0.3 };

fn coil(d: f64, mean: f64, coils: f64, pitch: f64) -> Coil {
    Coil::new(&Geometry::new(d, mean, coils, pitch), STEEL, Refinement(0)).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

#[test]
fn rate_frequency_and_stress_match_the_closed_forms() {
    for (d, mean, pitch) in [(4.0_f64, 18.0_f64, 6.0), (5.0, 31.7, 9.1), (2.0, 24.0, 7.0)] {
        for coils in [4.3, 5.0, 5.5, 6.25, 7.75, 9.0, 12.4, 30.0] {
            let mut spring = coil(d, mean, coils, pitch);
            let point = spring.to_deflection(0.8 * coils * (pitch - d)).unwrap();
            assert!(point.stable);
            let rate = SHEAR_MODULUS * d.powi(4) / (8.0 * mean.powi(3) * coils);
            assert_near(point.force, rate * point.deflection, 0.03);
            assert_near(point.energy, point.force * point.deflection / 2.0, 0.01);
            let frequency = d / (TAU * mean * mean * coils) * (SHEAR_MODULUS / 15.6e-9).sqrt();
            assert_near(spring.axial_frequency(7800.0).unwrap(), frequency, 0.03);
            let c = mean / d;
            let wahl = 8.0 * point.force * c / (PI * d * d)
                * ((4.0 * c - 1.0) / (4.0 * c - 4.0) + 0.615 / c);
            assert_near(spring.mean_shear_stress(), wahl, 0.02);
            assert!((1.0..1.15).contains(&(spring.shear_stress() / spring.mean_shear_stress())));
        }
    }
}

#[test]
fn the_published_springs_are_matched() {
    // Yoo and Chun's valve spring, by their formula.
    assert_near(coil(5.0, 31.7, 4.3, 9.1).axial_frequency(7800.0).unwrap(), 418.0, 0.03);
    // Shigley's example 10-4, which is long enough to need a guide: 48.1 lbf/in and 281 Hz.
    let geometry = Geometry::new(2.3368, 11.9507, 21.0, 5.07);
    let wire = Elastic { youngs_modulus: 2.6 * 81_013.0, ..STEEL };
    let mut spring = Coil::new(&geometry, wire, Refinement(0)).unwrap();
    assert!(geometry.is_guided());
    assert_near(spring.to_force(155.7, 50.0).unwrap().deflection, 155.7 / 8.4236, 0.03);
    let axial = spring.axial_frequency(7861.0).unwrap();
    assert_near(axial, 281.0, 0.03);
    assert!(spring.natural_frequencies(7861.0, 2).unwrap()[1] < 0.6 * axial);
}

#[test]
fn short_springs_follow_calculix_solids_where_the_frequency_formula_does_not() {
    // CalculiX 2.20 on this crate's decks. The formula gives 409, 460 and 690 Hz.
    let steel = Elastic { youngs_modulus: 200_000.0, ..STEEL };
    let new = |geometry| Coil::new(&geometry, steel, Refinement(0)).unwrap();
    let mut valve = new(Geometry::new(5.0, 31.7, 4.3, 9.1));
    assert_near(valve.to_deflection(16.6).unwrap().force, 731.82, 0.01);
    assert_near(valve.axial_frequency(7800.0).unwrap(), 403.98, 0.01);
    for (coils, lowest) in [(3.0, [441.17, 499.25, 609.01]), (2.0, [631.45, 719.22, 813.69])] {
        let spring = new(Geometry::new(4.0, 32.0, coils, 10.0));
        assert_near(spring.axial_frequency(7800.0).unwrap(), lowest[0], 0.01);
        let found = spring.natural_frequencies(7800.0, 3).unwrap();
        (0..3).for_each(|mode| assert_near(found[mode], lowest[mode], 0.01));
    }
}

#[test]
fn a_very_long_open_spring_stays_straight() {
    let mut spring = coil(2.0, 24.0, 30.0, 11.0);
    assert!(spring.to_deflection(250.0).unwrap().stable);
    assert!(spring.field().displacements.iter().all(|u| u[0].hypot(u[1]) < 1.0));
}

#[test]
fn the_search_mesh_is_converged() {
    let geometry = Geometry::new(5.0, 31.7, 4.3, 9.1);
    let [coarse, fine] = [0, 2].map(|level| {
        let mut spring = Coil::new(&geometry, STEEL, Refinement(level)).unwrap();
        let force = spring.to_deflection(16.6).unwrap().force;
        [force, spring.shear_stress(), spring.axial_frequency(7800.0).unwrap()]
    });
    (0..3).for_each(|i| assert_near(coarse[i], fine[i], 2e-3));
}

#[test]
fn the_free_state_has_a_rate_and_no_force_before_and_after_loading() {
    let mut spring = coil(5.0, 31.7, 4.3, 9.1);
    let free = spring.to_deflection(0.0).unwrap();
    assert_eq!((free.force, spring.shear_stress()), (0.0, 0.0));
    assert_near(spring.to_deflection(1e-6).unwrap().force, 1e-6 * free.tangent_rate, 1e-3);
    spring.to_deflection(15.0).unwrap();
    assert!(spring.to_deflection(0.0).unwrap().force.abs() < 1e-4);
}

#[test]
fn impossible_input_is_refused() {
    for (d, mean, coils, pitch) in [
        (5.0, 5.0, 4.0, 9.0),
        (5.0, 30.0, 4.0, 5.0),
        (5.0, 30.0, f64::NAN, 9.0),
        (5.0, 30.0, 1e9, 9.0),
    ] {
        assert!(Coil::new(&Geometry::new(d, mean, coils, pitch), STEEL, Refinement(0)).is_err());
    }
    let spring = coil(5.0, 31.7, 4.3, 9.1);
    assert!(
        spring.axial_frequency(0.0).is_err() && spring.natural_frequencies(7800.0, 41).is_err()
    );
}

#[test]
fn a_poisson_ratio_that_no_material_has_is_refused() {
    let build = |poisson_ratio| {
        Coil::new(
            &Geometry::new(5.0, 31.7, 4.3, 9.1),
            Elastic { poisson_ratio, ..STEEL },
            Refinement(0),
        )
    };
    assert!(build(3.0).is_err() && build(0.5).is_ok());
}
