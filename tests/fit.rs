//! `sprung fit` on synthetic curves. They come from the closed-form Almen-Laszlo force and Schnorr's
//! friction, written out here, with seeded noise. Every expected number is closed-form.

use std::f64::consts::PI;

use serde_json::Value as Json;

use crate::support::{Desk, Ran, assert_near, example, list, number, repository};

const DESIGN: &str = "\
spring: {type: disc, outer_diameter: 50, inner_diameter: 25.4, thickness: 1.25, cone_height: 1.6, friction: {edge: 0.02}}
material: {youngs_modulus: 206000, poisson_ratio: 0.3}
preload: {deflection: 0.3}
working: {deflection: 1.1}
";
const ALL: [&str; 2] = ["--fit", "friction,modulus,cone_height,offset"];
const TRUTH: [(&str, f64); 4] =
    [("friction", 0.04), ("modulus", 2e5), ("cone_height", 1.55), ("offset", 0.06)];
const PEAK: f64 = 1.2;

/// The frictionless force of the disc in [`TRUTH`].
fn force(s: f64) -> f64 {
    let (ratio, t, h) = (50.0_f64 / 25.4, 1.25, 1.55);
    let k1 =
        ((ratio - 1.0) / ratio).powi(2) / ((ratio + 1.0) / (ratio - 1.0) - 2.0 / ratio.ln()) / PI;
    4.0 * 2e5 / 0.91 / (k1 * 2500.0) * t * s.max(0.0) * ((h - s) * (h - s / 2.0) + t * t)
}

/// Readings of `legs` alternate strokes from zero, with `noise` N on the force and a ten-thousandth of
/// that in mm on the deflection.
fn readings(legs: usize, noise: f64, seed: u64) -> Vec<[f64; 2]> {
    let mut state = seed;
    let mut uniform = || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / 2_f64.powi(53)
    };
    let mut normal = || (0..12).map(|_| uniform()).sum::<f64>() - 6.0;
    let reading = |index: usize| {
        let (loading, share) = ((index / 120).is_multiple_of(2), (index % 120 + 1) as f64 / 120.0);
        let at = (PEAK + 0.06) * if loading { share } else { 1.0 - share };
        let force = force(at - 0.06) / if loading { 0.96 } else { 1.04 };
        [at + noise * 1e-4 * normal(), force + noise * normal()]
    };
    (0..120 * legs).map(reading).collect()
}

fn csv(header: &str, readings: impl IntoIterator<Item = [f64; 2]>) -> String {
    readings.into_iter().fold(format!("{header}\n"), |text, [x, f]| text + &format!("{x},{f}\n"))
}

fn run(design: &str, data: &str, options: &[&str]) -> Ran {
    Desk::new().write("test.csv", data).on("fit", design, &[&["test.csv"], options].concat())
}

fn fit(readings: Vec<[f64; 2]>, options: &[&str]) -> Json {
    run(DESIGN, &csv("deflection,force", readings), options).json(0)
}

/// A parameter's distance from the truth, in standard errors.
fn miss(fit: &Json, (name, truth): (&str, f64)) -> f64 {
    let fitted = &fit["parameters"][name];
    ((number(&fitted["value"]) - truth) / number(&fitted["standard_error"])).abs()
}

fn warns(fit: &Json, words: &str) -> bool {
    fit["warnings"].to_string().contains(words)
}

#[test]
fn a_clean_curve_gives_its_parameters_rate_and_loop() {
    // Without the dead travel before contact each branch is a cubic, which the fits follow exactly.
    let touching = readings(2, 0.0, 0).into_iter().filter(|[_, force]| *force > 0.0).collect();
    let fit = fit(touching, &[&ALL[..], &["--frequency", "5 Hz"]].concat());
    for (name, truth) in TRUTH {
        assert_near(number(&fit["parameters"][name]["value"]), truth, 1e-5);
    }
    // Simpson's rule is exact for the cubic force.
    let energy =
        (1.0 / 0.96 - 1.0 / 1.04) * PEAK / 6.0 * (4.0 * force(PEAK / 2.0) + force(PEAK)) / 1000.0;
    let measured = |name: &str| number(&fit["measured"][name]);
    assert_near(measured("rate"), (force(1.1) - force(0.3)) / 0.8, 0.002);
    // The trapezoid across the turning point loses half a step of the loop.
    assert_near(measured("loop_energy"), energy, 0.01);
    assert_near(measured("loop_energy_polynomial"), energy, 1e-4);
    assert_near(number(&fit["model"]["loop_energy"]), energy, 1e-4);
    let amplitude = measured("stroke") / 2000.0;
    let damping = measured("loop_energy") / (PI * 2.0 * PI * 5.0 * amplitude * amplitude);
    assert_near(measured("equivalent_damping"), damping, 1e-9);
    assert_eq!(fit["warnings"].to_string(), "[]");
}

#[test]
fn standard_errors_match_the_scatter_over_noisy_curves() {
    let fits: Vec<_> = (1..=24).map(|seed| fit(readings(4, 8.0, seed), &ALL)).collect();
    for truth in TRUTH {
        let spread = (fits.iter().map(|fit| miss(fit, truth).powi(2)).sum::<f64>() / 24.0).sqrt();
        // Three standard deviations of the spread of 24 normal samples.
        assert!((0.57..1.43).contains(&spread), "{truth:?}: {spread}");
    }
    for fit in &fits {
        assert_eq!((list(&fit["cycles"]).len(), fit["warnings"].to_string()), (2, "[]".into()));
    }
}

#[test]
fn signs_units_heights_and_a_far_zero_give_the_same_spring() {
    type Form = fn([f64; 2]) -> [f64; 2];
    let forms: [(&str, Form); 5] = [
        ("Extension (mm),Load (kN)", |[x, f]| [-x, -f / 1000.0]),
        ("travel_in,force_lbf", |[x, f]| [x / 25.4, f / 4.448_221_615_260_5]),
        ("height,force", |[x, f]| [2.85 - x, f]),
        ("position,force", |[x, f]| [80.0 - x, f]),
        ("position,force", |[x, f]| [x - 80.0, -f]),
    ];
    let plain = fit(readings(2, 5.0, 7), &ALL);
    for (header, form) in forms {
        let other =
            run(DESIGN, &csv(header, readings(2, 5.0, 7).into_iter().map(form)), &ALL).json(0);
        for pointer in ["/parameters/modulus/value", "/measured/rate", "/measured/loop_energy"] {
            assert_near(
                number(other.pointer(pointer).unwrap()),
                number(plain.pointer(pointer).unwrap()),
                1e-4,
            );
        }
    }
}

#[test]
fn parameters_that_the_data_cannot_separate_are_named() {
    let loading_only = fit(readings(1, 5.0, 3), &ALL);
    assert_eq!(loading_only["inseparable"].to_string(), r#"[["friction","modulus"]]"#);
    assert!(
        warns(&loading_only, "cannot separate friction from modulus")
            && warns(&loading_only, "no loop")
    );
    assert!(loading_only["parameters"]["modulus"]["standard_error"].is_null());
    assert!(miss(&loading_only, TRUTH[2]) < 4.0);

    let start = readings(1, 5.0, 3)[..20].to_vec();
    let short = fit(start, &["--fit", "modulus,cone_height,offset"]);
    assert!(warns(&short, "cannot separate modulus from cone_height"));
    assert!(warns(
        &fit(readings(2, 5.0, 3), &["--fit", "material.poisson_ratio,modulus"]),
        "cannot separate"
    ));
}

#[test]
fn a_design_by_free_height_and_without_friction_is_fitted_too() {
    let design = DESIGN.replace("cone_height: 1.6, friction: {edge: 0.02}", "free_height: 2.85");
    let fit = run(&design, &csv("s,F", readings(2, 5.0, 11)), &ALL).json(0);
    assert!(TRUTH.iter().all(|truth| miss(&fit, *truth) < 4.0), "{}", fit["parameters"]);
}

#[test]
fn a_model_that_misses_says_so_and_fe_fits_its_own_curve() {
    let unfitted = fit(readings(2, 5.0, 5), &[]);
    assert!(warns(&unfitted, "misses the curve") && warns(&unfitted, "add `offset`"));
    let thinner = DESIGN.replace("1.25", "1.21");
    let curve = &Desk::new().on("calc", &thinner, &["--fidelity", "fe"]).json(0)["curve"];
    let points = list(&curve["deflection"]).iter().zip(list(&curve["loading"]));
    let data = csv("deflection,force", points.map(|(x, f)| [number(x), number(f)]));
    let fit = run(DESIGN, &data, &["--fit", "thickness", "--fidelity", "fe"]).json(0);
    assert_near(number(&fit["parameters"]["thickness"]["value"]), 1.21, 1e-5);
}

#[test]
fn what_cannot_be_fitted_is_refused() {
    let good = csv("deflection,force", readings(2, 0.0, 0));
    run(DESIGN, &good, &["--fit", "cone_hight,type"])
        .refused(&["did you mean `cone_height`", "type"]);
    run(DESIGN, &good, &["--fit", "modulus,youngs_modulus"]).refused(&["second time"]);
    run(DESIGN, &good, &["--frequency", "0"]).refused(&["greater than zero"]);
    run(DESIGN, &good.replace("deflection", "deflection_in"), &[]).refused(&["test.csv", "unit"]);
    run(DESIGN, "deflection,force\n1,5\n1,6\n1,7\n", &[]).refused(&["not a curve"]);
    run(DESIGN, "deflection,force\n0,0\n0.5,6\n1,7\n", &ALL).refused(&["readings"]);
    let twice = csv("deflection,force", [readings(1, 0.0, 0), readings(1, 0.0, 0)].concat());
    run(DESIGN, &twice, &[]).refused(&["test.csv:122", "jumps back"]);
}

#[test]
fn the_example_gives_the_values_that_it_was_made_from() {
    let (design, data) = (example("disc-measured"), repository("studies/data/synthetic-curve.csv"));
    let command = [&["fit", &design, data.to_str().unwrap()], &ALL[..]].concat();
    let fit = Desk::new().run(&[&command[..], &["--json"]].concat()).json(0);
    assert!(TRUTH.iter().all(|truth| miss(&fit, *truth) < 3.0), "{}", fit["parameters"]);

    let text = crate::support::example_text("disc-measured") + "units: inch\n";
    let shown = Desk::new()
        .write("inch.yaml", text)
        .run(&[&["fit", "inch.yaml"], &command[2..]].concat())
        .exits(0)
        .out;
    assert!(
        ["lbf/in", "psi", "standard error", "Residuals"].iter().all(|word| shown.contains(word)),
        "{shown}"
    );
}
