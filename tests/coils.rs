//! Coils and valve springs.

use serde_json::Value as Json;

use crate::support::{
    Desk, assert_near, calc, check, example, example_text, list, number, numbers,
};

/// MPa in one kgf/mm2.
const KGF: f64 = 9.806_65;

/// Yoo and Chun's spring, open for more keys of `spring`.
const SPRING: &str = "material: {shear_modulus: 8200 kgf/mm2, poisson_ratio: 0.3, density: 7800}
preload: {height: 42}
working: {height: 32.48}
spring:
  type: coil
  wire_diameter: 5
  mean_diameter: 31.7
  active_coils: 4.3
  free_height: 49.1
";
const HARMONICS: &str = "harmonics: [{order: 8, amplitude: 0.062718, decrement: 0.05}, {order: 10, amplitude: 0.028967, decrement: 0.034}]";

fn on_cam(spring_keys: &str, cam_keys: &str) -> Json {
    calc(&format!("{SPRING}{spring_keys}\ncam: {{{HARMONICS}, {cam_keys}}}"))
}

#[test]
fn the_published_valve_spring_fails_at_order_eight() {
    // Published by Yoo and Chun.
    let json = on_cam(
        "  fatigue_limit: 30 kgf/mm2",
        "rocker_ratio: 1.44, measured_frequency: 400, speed: {from: 1200, to: 3000}",
    );
    let (quantities, surge) = (&json["quantities"], &json["details"]["surge"]);
    assert_near(number(&quantities["surge_stress"]), 17.15 * KGF, 0.001);
    assert_near(number(&quantities["fatigue_safety"]), 30.0 / 34.95, 0.001);
    assert_eq!(numbers(&surge["speed"]), [2400.0, 3000.0]);
    assert_eq!(list(&surge["safe"]), [true, false]);
    // Closed-form.
    assert_near(number(&quantities["natural_frequency"]), 418.0, 0.001);
    assert_near(number(&quantities["highest_safe_speed"]), 0.95 * 3000.0, 1e-9);
    assert!(json["warnings"].to_string().contains("order 9"));
}

#[test]
fn the_three_surge_equations_stand_in_their_ratios() {
    let surge = |keys: &str| number(&on_cam("", keys)["quantities"]["surge_stress"]);
    // Kato's is published by Yoo and Chun; the ratios are closed-form.
    let kato = surge("model: kato");
    assert_near(kato, 5.95 * KGF, 0.001);
    assert_near(surge("rocker_ratio: 1.5"), 3.0 * kato, 1e-9);
    assert_near(surge("rocker_ratio: 1.5, correction: 2"), 2.0 * kato, 1e-9);
    assert_near(surge("model: hussmann"), 4.0 * kato, 1e-9);
}

#[test]
fn the_beam_helix_matches_the_formulas_within_three_percent() {
    let json = check(SPRING);
    for name in ["rate", "natural_frequency", "stress_mean"] {
        let difference = number(&json["quantities"][name]["difference"]).abs();
        assert!(difference > 0.0 && difference < 0.03, "{name}: {difference}");
    }
}

#[test]
fn a_coil_in_inches_is_the_same_coil() {
    let design = |sizes: &str, force: &str| {
        calc(&format!(
            "spring: {{type: coil, {sizes}, active_coils: 21}}\nmaterial: {{shear_modulus: 11.75e6 psi, poisson_ratio: 0.3}}\nworking: {{force: {force}}}"
        ))
    };
    let inch = design(
        "wire_diameter: 0.092 in, mean_diameter: 0.4705 in, free_height: 4.375 in",
        "35 lbf",
    );
    let metric = design(
        "wire_diameter: 2.3368, mean_diameter: 11.9507, free_height: 111.125",
        "155.6877565341175",
    );
    for name in ["rate", "stress", "energy", "buckling_safety"] {
        assert_near(number(&inch["quantities"][name]), number(&metric["quantities"][name]), 1e-9);
    }
    // Published in Shigley's example 10-4: 48.1 lbf/in. Energy is closed-form.
    let [rate, force, energy] =
        ["rate", "force_working", "energy"].map(|name| number(&inch["quantities"][name]));
    assert_near(rate, 8.4236, 0.002);
    assert_near(1000.0 * energy, force * force / (2.0 * rate), 1e-9);
}

#[test]
fn a_lift_table_gives_the_surge_of_the_cam_that_it_samples() {
    let [arc, table] = ["valve-spring", "valve-spring-lift-table"]
        .map(|name| Desk::new().run(&["calc", &example(name), "--json"]).json(0));
    assert_eq!(list(&arc["details"]["surge"]["order"]), list(&table["details"]["surge"]["order"]));
    assert_near(
        number(&table["quantities"]["surge_stress"]),
        number(&arc["quantities"]["surge_stress"]),
        0.005,
    );
    assert!(list(&arc["warnings"]).is_empty() && list(&table["warnings"]).is_empty());
    let short = calc(&example_text("valve-spring").replace("height: 32", "height: 35"));
    assert!(short["warnings"].to_string().contains("lifts the valve by 9.00 mm"));
}

#[test]
fn every_row_of_the_search_is_safe_to_its_speed_by_fe() {
    let study = format!(
        "{}search: {{evaluations: 400, designs: 4}}",
        example_text("valve-spring-safe-speed")
    );
    let json = Desk::new().on("run", &study, &[]).json(0);
    assert!(!list(&json["designs"]).is_empty());
    for design in list(&json["designs"]) {
        let quantities = &design["quantities"];
        assert!(
            number(&quantities["highest_safe_speed"]) >= 3000.0
                && number(&quantities["fatigue_safety"]) >= 1.0
        );
        assert_ne!(quantities["natural_frequency"], design["formula"]["natural_frequency"]);
    }
}

#[test]
fn a_coil_shows_its_outer_diameter_beside_a_discs() {
    let desk = Desk::new();
    let study = "candidates:
  - spring: {type: disc, standard: B40}
  - spring: {type: coil, wire_diameter: 5, mean_diameter: 30, active_coils: 4, free_height: 50}
material: 51CrV4
working: {deflection: 0.5}
minimise: [outer_diameter]";
    desk.on("run", study, &["--out", ".", "--fidelity", "formula"]).exits(0);
    let table = desk.read("pareto.csv");
    let mut lines = table.lines().map(|line| line.split(','));
    let (headers, row) = (lines.next().unwrap(), lines.next().unwrap());
    assert!(headers.zip(row).any(|cell| cell == ("outer_diameter_mm", "35")), "{table}");
}

#[test]
fn faults_of_a_cam_name_their_cause() {
    let desk = Desk::new();
    desk.write("unsorted.csv", "angle,lift\n0,0\n10,1\n5,2\n");
    desk.write(
        "crank.csv",
        (0..20).fold("angle,lift\n".to_owned(), |text, row| {
            text + &format!("{},{}\n", 30 * row, row % 3)
        }),
    );
    let run = "decrement: 0.03, speed: {to: 3000}";
    let cases: [(String, &[&str]); 7] = [
        (format!("lift_table: unsorted.csv, {run}"), &["unsorted.csv:4", "must rise"]),
        (format!("lift_table: crank.csv, {run}"), &["crank.csv", "crank degrees"]),
        (
            format!("arc: {{base_radius: 16, nose_radius: 5, lift: 6, opening_angle: 30}}, {run}"),
            &["cam.arc.opening_angle", "too short"],
        ),
        (
            "arc: {base_radius: 16, nose_radius: 5, lift: 6, opening_angle: 60}".into(),
            &["`speed` is missing", "`decrement` is missing"],
        ),
        (
            "decrement: 0.03, harmonics: [{order: 8, amplitude: 1}, {order: 8, amplitude: 2}]"
                .into(),
            &["order 8 is given twice"],
        ),
        (format!("{HARMONICS}, speed: {{from: 3000, to: 100}}"), &["cam.speed", "empty"]),
        (run.into(), &["needs one of"]),
    ];
    for (cam, words) in cases {
        desk.on("calc", &format!("{SPRING}cam: {{{cam}}}"), &[]).refused(words);
    }
    desk.on("calc", &format!("{SPRING}require: {{surge_stress: {{max: 100}}}}"), &[])
        .refused(&["`cam` block"]);
    let unjudged =
        format!("{SPRING}cam: {{{HARMONICS}}}\nrequire: {{highest_safe_speed: {{min: 100}}}}");
    desk.on("calc", &unjudged, &[]).refused(&["tensile_strength"]);
    desk.on("calc", &format!("{SPRING}  total_coils: 10"), &[])
        .refused(&["spring.free_height", "solid height"]);
}
