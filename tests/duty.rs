//! Points at their own temperatures, relaxation, and the damage of cycles, each against separate studies.

use serde_json::Value as Json;

use crate::support::{Desk, assert_near, list, number};

const DISC: &str = "spring: {type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 2.25, cone_height: 0.9, series: 2}\nmaterial: 51CrV4\n";
const WAVE: &str = "spring: {type: wave, form: closed, outer_diameter: 40, inner_diameter: 34, thickness: 0.5, waves: 4, free_height: 2.5}\nmaterial: 17-7PH\n";
const LINES: &str =
    "fatigue: {lines: [{cycles: 1e5, stress: 700}, {cycles: 1e7, stress: 400}], cap: 1200}";
const COIL: &str =
    "spring: {type: coil, wire_diameter: 3, mean_diameter: 20, active_coils: 5, free_height: 40}\n";

/// The result of `calc`, whether or not the design is sound.
fn calc(design: &str, fidelity: &str) -> Json {
    let ran = Desk::new().on("calc", design, &["--points=1", "--fidelity", fidelity]);
    serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{}", ran.err))
}

fn of(result: &Json, name: &str) -> f64 {
    number(&result["quantities"][name])
}

fn says(result: &Json, words: &str) -> bool {
    list(&result["warnings"]).iter().any(|own| own.as_str().unwrap().contains(words))
}

fn faults(result: &Json) -> Vec<&str> {
    list(&result["faults"]).iter().map(|own| own["kind"].as_str().unwrap()).collect()
}

#[test]
fn a_point_equals_a_separate_study_at_its_temperature() {
    let coil = format!("{COIL}material: chrome-silicon\n");
    let preset = format!("{DISC}preset: {{deflection: 1.6}}\n");
    let all = ["formula", "fe", "plastic"];
    for (spring, at, fidelities) in [
        (DISC, 1.5, &all[..]),
        (&preset, 1.6, &all[2..]),
        (WAVE, 1.2, &all),
        (&coil, 10.0, &all[..2]),
    ] {
        for fidelity in fidelities {
            let whole = calc(
                &format!(
                    "{spring}preload: {{deflection: {}}}\nworking: {{stroke: 0}}\npoints: {{hot: {{stroke: -0.1, temperature: 200}}}}",
                    at + 0.1
                ),
                fidelity,
            );
            let apart =
                calc(&format!("{spring}temperature: 200\nworking: {{deflection: {at}}}"), fidelity);
            assert_near(of(&whole, "hot.force"), of(&apart, "force_working"), 1e-6);
            assert_near(of(&whole, "hot.static_safety"), of(&apart, "static_safety"), 1e-6);
        }
    }
}

#[test]
fn a_part_that_is_preset_cold_sets_again_when_hot() {
    // The strength falls by a fifth, and the modulus stays.
    let design = |hot_yield: u32, points: &str| {
        format!(
        "spring: {{type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 2.25, cone_height: 0.9}}
material: {{poisson_ratio: 0.3, hardening_modulus: 5000, tensile_strength: 1700, temperatures: [
  {{temperature: 20, yield_strength: 1400, youngs_modulus: 206000}}, {{temperature: 200, yield_strength: {hot_yield}, youngs_modulus: 206000}}]}}
preset: {{deflection: 0.75}}\npreload: {{deflection: 0.3}}\nworking: {{deflection: 0.75}}\n{points}"
    )
    };
    let hot = "points: {hot: {deflection: 0.75, temperature: 200}}";
    assert_eq!(of(&calc(&design(1400, hot), "plastic"), "set"), 0.0);
    let weakened = calc(&design(1120, hot), "plastic");

    // Yielding that only spreads ends where it would have, had the formed part been weak from the start.
    let formed = of(&weakened, "formed_height") - 3.15;
    let weak = calc(&format!(
        "spring: {{type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 2.25, cone_height: {}}}
material: {{youngs_modulus: 206000, poisson_ratio: 0.3, hardening_modulus: 5000, yield_strength: 1120}}
working: {{deflection: {}}}", 0.9 + formed, 0.75 + formed
    ), "plastic");
    assert_near(of(&weakened, "hot.force"), of(&weak, "force_working"), 0.003);
    assert_near(of(&weakened, "set"), of(&weak, "set") - formed, 0.05);

    // Cold again, the delivered part has lost that force, and a requirement is judged on it.
    let left = of(&weakened, "force_preload_after_set");
    assert!(left < 0.93 * of(&weakened, "force_preload"));
    let required = format!("{hot}\nrequire: {{force_preload: {{min: {}}}}}", 1.03 * left);
    let verdict = &calc(&design(1120, &required), "fe")["requirements"][0];
    assert_eq!(verdict["met"], false);
    assert_near(number(&verdict["value"]), left, 0.005);

    // The maker tests it before that.
    let sheet = Desk::new().on("export", &design(1120, hot), &["--out=sheet.html"]).json(0);
    let preload = &sheet["specification"]["tests"][0];
    assert_near(number(&preload["force"]), of(&weakened, "force_preload"), 0.002);
}

#[test]
fn limits_hold_at_each_temperature_and_a_safety_replaces_only_its_own() {
    let design = |points: &str| {
        calc(&format!("{DISC}working: {{deflection: 1.5}}\npoints: {{{points}}}"), "formula")
    };
    assert!(faults(&design("hot: {deflection: 1, temperature: 100}")).is_empty());
    assert_eq!(faults(&design("cold: {deflection: 1, temperature: -100}")), ["temperature"]);

    let weak = |rest: &str| {
        calc(&format!(
        "{}material: {{base: 51CrV4, temperatures: [{{temperature: 20, yield_strength: 1400}}, {{temperature: 150, yield_strength: 700}}]}}
working: {{deflection: 1.4}}\nrequire: {{hot.static_safety: {{min: 0.9}}}}\npoints:\n  hot: {{deflection: 1.3, temperature: 150}}\n{rest}",
        DISC.replace("material: 51CrV4\n", "")
    ), "formula")
    };
    assert!(faults(&weak("")).is_empty());
    assert_eq!(faults(&weak("  other: {deflection: 1.3, temperature: 150}")), ["overstress"]);
}

#[test]
fn after_takes_the_loss_of_the_data_and_says_when_it_is_an_estimate() {
    let design = |after: &str| {
        format!(
        "{}material: {{base: 17-7PH, relaxation: [
  {{temperature: 150, stress: 100, time: 10 h, loss: 1%}}, {{temperature: 150, stress: 1100, time: 10 h, loss: 3%}},
  {{temperature: 150, stress: 100, time: 1000 h, loss: 3%}}, {{temperature: 150, stress: 1100, time: 1000 h, loss: 9%}}]}}
working: {{deflection: 0.8}}\npoints: {{hot: {{deflection: 0.8, temperature: 150}}, aged: {{deflection: 0.8, temperature: 150, after: {after}}}}}",
        WAVE.replace("material: 17-7PH\n", "")
    )
    };
    let within = calc(&design("100 h"), "formula");
    // Half way in log time: 2% at 100 MPa, and 6% at 1100.
    let loss = 0.02 + 0.04 * (of(&within, "hot.stress") - 100.0) / 1000.0;
    assert_near(of(&within, "aged.relaxation"), loss, 1e-9);
    assert_near(of(&within, "aged.force"), (1.0 - loss) * of(&within, "hot.force"), 1e-9);
    assert!(within["estimates"]["aged.force"].is_null() && !says(&within, "Relaxation and creep"));
    let beyond = calc(&design("2 years"), "formula");
    assert!(beyond["estimates"]["aged.force"].is_string() && says(&beyond, "is an estimate"));
    assert!(says(
        &calc(&design("1 h").replace(", after: 1 h", ""), "formula"),
        "Relaxation and creep"
    ));
}

#[test]
fn a_disc_relaxes_as_the_handbook_charts_it() {
    let design = |deflection: f64| {
        format!(
            "{DISC}temperature: 100\nworking: {{deflection: {deflection}}}\npoints: {{aged: {{deflection: {deflection}, after: 1000 h}}}}"
        )
    };
    // The stress at OM is linear in the deflection. Schnorr gives 3.5% for series A at 1000 MPa.
    let at = 1000.0 / of(&calc(&design(1.0), "formula"), "stress_om").abs();
    for fidelity in ["formula", "fe"] {
        assert_near(of(&calc(&design(at), fidelity), "aged.relaxation"), 0.035, 1e-6);
    }
}

#[test]
fn what_no_data_answer_is_refused_with_the_way_out() {
    let refused = |spring: &str, rest: &str, words: &[&str]| {
        Desk::new()
            .on("run", &format!("{spring}working: {{deflection: 1}}\n{rest}"), &[])
            .refused(words);
    };
    let aged = |condition: &str| format!("points: {{aged: {{deflection: 1, {condition}}}}}");
    refused(
        WAVE,
        &aged("after: 1000 h"),
        &["points.aged.after", "ask the maker", "material.relaxation"],
    );
    refused(
        DISC,
        &aged("after: 1000 h, temperature: 250"),
        &["do not reach 250 C", "ask the maker"],
    );
    refused(DISC, &aged("after: 1000"), &["1000 h"]);
    refused(
        DISC,
        &(aged("temperature: 50") + "\nrequire: {aged.relaxation: {max: 5%}}"),
        &["give it `after`"],
    );
    refused(DISC, "require: {damage: {max: 1}}", &["`cycles`"]);
    refused(DISC, "cycles: [{from: preload, to: workign, count: 10}]", &["working"]);
    refused(DISC, "cycles: [{from: working, to: working, count: 10}]", &["same point"]);
    refused(
        &format!("{COIL}material: chrome-silicon\n"),
        "cycles: [{from: preload, to: working, count: 10}]",
        &["`fatigue`"],
    );
    refused(
        DISC,
        "require: {life: {min: 1e7}}",
        &["require.life", "end at 2000000", "`fatigue` lines"],
    );
    refused(WAVE, "require: {life: {min: 2e6}}", &["end at 1000000"]);
}

#[test]
fn damage_is_the_sum_from_separate_studies() {
    let long = DISC.replace("series: 2", "series: 20");
    let coil = format!("{COIL}material: {{base: chrome-silicon, {LINES}}}\n");
    let expander = "spring: {type: expander, length: 60, width: 5, thickness: 0.5, waves: 3, free_height: 2.5}\nmaterial: 17-7PH\n";
    let damper = "spring: {type: damper, vertical: {standard: A40, series: 2}, horizontal: {standard: A40, series: 2}, wedge: {angle: 30, friction: 0.1}}\nmaterial: 51CrV4\n";
    let all = ["formula", "fe", "plastic"];
    for (spring, [low, middle, high], fidelities) in [
        (DISC, [0.2, 0.4, 1.2], &all[..]),
        (&long, [2.0, 4.0, 11.5], &all[..2]),
        (WAVE, [0.05, 0.15, 0.6], &all[..2]),
        (expander, [0.05, 0.1, 0.35], &all[..2]),
        (&coil, [1.0, 3.0, 15.0], &all[..2]),
        (damper, [0.2, 0.4, 1.2], &all[..1]),
    ] {
        for fidelity in fidelities {
            let whole = calc(&format!(
                "{spring}preload: {{deflection: {middle}}}\nworking: {{deflection: {high}}}\npoints: {{empty: {{deflection: {low}}}}}
cycles: [{{from: preload, to: working, count: 3e4}}, {{from: working, to: empty, count: 1e4}}, {{from: empty, to: preload, count: 1e9}}]"
            ), fidelity);
            let life = |from: f64| {
                of(
                    &calc(
                        &format!(
                            "{spring}preload: {{deflection: {from}}}\nworking: {{deflection: {high}}}"
                        ),
                        fidelity,
                    ),
                    "life",
                )
            };
            assert_near(of(&whole, "damage"), 3e4 / life(middle) + 1e4 / life(low), 1e-6);
        }
    }
}

#[test]
fn one_cycle_is_held_as_its_life_would_be() {
    let stroke = format!("{DISC}preload: {{deflection: 0.3}}\nworking: {{deflection: 1.5}}\n");
    let cycles = "cycles: [{from: preload, to: working, count: 2e5}]\n";
    let by_life = calc(&format!("{stroke}require: {{life: {{min: 4e5}}}}"), "fe");
    let by_damage = calc(&format!("{stroke}{cycles}require: {{damage: {{max: 0.5}}}}"), "fe");
    assert_near(of(&by_damage, "damage_safety"), of(&by_life, "fatigue_safety"), 1e-9);

    let check = |rest: &str| -> Json {
        let result: Json = serde_json::from_str(
            &Desk::new().on("check", &format!("{stroke}{rest}"), &["--points=1"]).out,
        )
        .unwrap();
        list(&result["unverified"]).iter().map(|own| own["kind"].clone()).collect()
    };
    let most = |share: f64| {
        format!("{cycles}require: {{damage: {{max: {}}}}}", share * of(&by_damage, "damage"))
    };
    assert_eq!(check(&most(2.0)), serde_json::json!([]));
    assert_eq!(check(&most(1.001)), serde_json::json!(["model_error"]));
    assert_eq!(check(&cycles.replace("2e5", "2e6")), serde_json::json!(["damage"]));
    let hot = "points: {hot: {stroke: 0.1, temperature: 120}}\ncycles: [{from: preload, to: hot, count: 2e5}]";
    assert_eq!(check(hot), serde_json::json!(["fatigue_scope"]));
}
