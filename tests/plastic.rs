//! Metal that yields: set, presetting and residual stress, through the commands.

use serde_json::Value as Json;

use crate::support::{Desk, assert_near, example, example_text, list, number, numbers};

const STEEL: &str = "material: {youngs_modulus: 206000, poisson_ratio: 0.3, tensile_strength: 1600, yield_strength: 1400, hardening_modulus: 5000}";
const A40: &str = "type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 2.25";
const WASHER: &str = "type: wave, outer_diameter: 61, inner_diameter: 51, thickness: 0.7, waves: 6";
const PLASTIC: &[&str] = &["--fidelity", "plastic"];

fn study(spring: &str, rest: &str) -> String {
    format!("spring: {{{spring}}}\n{STEEL}\n{rest}\n")
}

fn plastic(study: &str) -> Json {
    Desk::new().on("calc", study, &["--fidelity", "plastic", "--points", "4"]).json(0)
}

#[track_caller]
fn of(json: &Json, quantity: &str) -> f64 {
    number(&json["quantities"][quantity])
}

fn warns(json: &Json, words: &str) -> bool {
    list(&json["warnings"]).iter().any(|warning| warning.as_str().unwrap().contains(words))
}

/// CalculiX, from `disc-preset-calculix.csv`.
#[test]
fn a_disc_pressed_flat_takes_its_set() {
    let spring = format!("{A40}, cone_height: 0.9, edge_radius: 0");
    let duty = "preload: {deflection: 0.4744}\nworking: {travel: 100%}";
    let one = plastic(&study(&spring, duty));
    assert_eq!(one["fidelity"], "plastic");
    assert_near(of(&one, "force_working"), 7617.63, 0.03);
    assert_near(of(&one, "force_preload_after_set"), 4068.08, 0.03);
    assert_near(of(&one, "set"), 0.048_753_7, 0.1);
    assert!((of(&one, "residual_stress_ii") + 454.192).abs() < 60.0);
    assert!(warns(&one, "must be ordered preset") && one["quantities"]["formed_height"].is_null());
    let [up, down] = ["loading", "unloading"].map(|branch| numbers(&one["curve"][branch]));
    assert!(down[0] == 0.0 && (1..4).all(|step| down[step] < up[step]));
    assert_near(down[4], up[4], 1e-9);

    // Closed form: equal discs share the load.
    let stack = format!("{spring}, series: 3, parallel: 2");
    let stack = plastic(&study(&stack, "working: {travel: 100%}"));
    assert_near(of(&stack, "force_working"), 2.0 * of(&one, "force_working"), 1e-3);
    assert_near(of(&stack, "set"), 3.0 * of(&one, "set"), 0.01);
}

#[test]
fn a_part_under_yield_gives_the_elastic_numbers() {
    let groups = "type: disc, outer_diameter: 40, inner_diameter: 20.4, groups: [{thickness: 2.25, cone_height: 0.9}, {thickness: 1.5, cone_height: 1.15, series: 2}]";
    let friction =
        format!("{A40}, cone_height: 0.9, parallel: 2, friction: {{edge: 0.03, surface: 0.02}}");
    for (spring, within) in
        [(friction, 0.003), (groups.into(), 0.003), (format!("{WASHER}, free_height: 2.5"), 1e-4)]
    {
        let study = study(&spring, "preload: {travel: 10%}\nworking: {travel: 25%}");
        let (elastic, yielding) =
            (Desk::new().on("calc", &study, &["--fidelity", "fe"]).json(0), plastic(&study));
        for (name, value) in elastic["quantities"].as_object().unwrap() {
            assert_near(
                of(&yielding, name),
                number(value),
                if name.contains("stress") { 4.0 * within } else { within },
            );
        }
        assert_eq!(of(&yielding, "set"), 0.0);
        assert_near(
            of(&yielding, "force_preload_after_set"),
            of(&elastic, "force_preload"),
            within,
        );
    }
}

/// `spring` lacks its free height, and is preset to the height `pressed`.
fn assert_presets(spring: &str, drawn: f64, pressed: f64) {
    let at = |height: f64, rest: &str| {
        let duty = format!("working: {{height: {pressed}}}\n{rest}");
        plastic(&study(&format!("{spring}, free_height: {height}"), &duty))
    };
    let (plain, preset) = (at(drawn, ""), at(drawn, &format!("preset: {{height: {pressed}}}")));
    assert!(of(&plain, "set") > 0.01 * drawn, "{plain}");
    assert!(of(&preset, "set") < 0.003 * drawn && !warns(&preset, "set of"), "{preset}");
    let formed = of(&preset, "formed_height");
    let again = at(formed, "");
    assert!((formed - of(&again, "set") - drawn).abs() < 0.002, "{again}");
    assert_near(of(&preset, "force_working"), of(&again, "force_working"), 0.002);
    assert_eq!(of(&preset, "free_height"), drawn);
    // The limits were drawn for elastic stress, so the residual stress earns nothing there.
    for quantity in ["static_safety", "life"] {
        assert_eq!(preset["quantities"][quantity], plain["quantities"][quantity]);
    }
}

#[test]
fn a_preset_disc_keeps_its_height_and_its_formed_height_gives_it() {
    assert_presets(A40, 3.15, 2.25);
    assert_presets(&format!("{A40}, seat: plates"), 3.15, 2.3);
}

#[test]
fn so_do_wave_springs_and_expanders() {
    assert_presets(WASHER, 2.2, 1.0);
    let wound = "type: wave, form: crest_to_crest, outer_diameter: 61, inner_diameter: 51, thickness: 0.7, waves: 5.5, turns: 3";
    assert_presets(wound, 8.0, 3.0);
    assert_presets("type: expander, length: 30, width: 4, thickness: 0.6, waves: 1", 2.4, 0.9);
}

#[test]
fn a_preset_by_force_or_short_of_the_duty() {
    let disc = format!("{A40}, cone_height: 0.9");
    let with = |preset: &str, working: &str| {
        plastic(&study(&disc, &format!("preset: {{{preset}}}\nworking: {{{working}}}")))
    };
    // Twice the force at three quarters of the travel presses it flat.
    let [flat, hard] = ["travel: 100%", "force: 13000"].map(|preset| with(preset, "travel: 75%"));
    assert_near(of(&hard, "formed_height"), of(&flat, "formed_height"), 1e-4);
    assert!(of(&flat, "residual_stress_ii") < -300.0 && of(&flat, "stress_ii") < 1100.0);
    assert!(of(&with("force: 7000", "force: 7000"), "set") < 1e-4);
    assert!(warns(&with("travel: 70%", "travel: 100%"), "beyond its preset"));
}

#[test]
fn a_part_that_no_forming_height_gives_is_reported() {
    let study = study(
        &format!("{A40}, cone_height: 2.2"),
        "preset: {travel: 100%}\nworking: {travel: 40%}",
    );
    Desk::new().on("calc", &study, PLASTIC).refused(&["preset.travel", "no forming height"]);
    assert!(warns(
        &Desk::new().on("calc", &study, &["--fidelity", "fe"]).json(0),
        "no forming height"
    ));
}

#[test]
fn a_standard_size_comes_preset_to_flat() {
    let study = "spring: {type: disc, standard: A40}\nmaterial: 51CrV4\npreload: {travel: 20%}\nworking: {travel: 75%}";
    let (preset, elastic) =
        (plastic(study), Desk::new().on("calc", study, &["--fidelity", "fe"]).json(0));
    assert!(of(&preset, "formed_height") > 3.17 && of(&preset, "set") == 0.0);
    assert_near(of(&preset, "force_working"), of(&elastic, "force_working"), 0.02);
    assert_eq!(preset["quantities"]["life"], elastic["quantities"]["life"]);
    assert!(of(&elastic, "set") == 0.0 && !warns(&elastic, "preset"));
    assert!(preset["estimates"].to_string().contains("yield strength of 51CrV4 is unconfirmed"));
}

#[test]
fn unequal_discs_set_as_each_does_under_their_force() {
    let sizes = ["thickness: 2.25, cone_height: 0.9", "thickness: 2, cone_height: 1.2, series: 2"];
    let (disc, duty) =
        ("type: disc, outer_diameter: 40, inner_diameter: 20.4", "working: {force: 6000}");
    let [first, second] = sizes.map(|size| plastic(&study(&format!("{disc}, {size}"), duty)));
    let both = plastic(&study(&format!("{disc}, groups: [{{{}}}]", sizes.join("}, {")), duty));
    for (quantity, within) in [("deflection_working", 0.003), ("set", 0.03)] {
        assert_near(of(&both, quantity), of(&first, quantity) + of(&second, quantity), within);
    }
    let unloading = numbers(&both["curve"]["unloading"]);
    assert_near(unloading[4], 6000.0, 0.003);
}

#[test]
fn a_mesh_yields_as_the_washer_that_it_draws() {
    let soft =
        |spring: &str| plastic(&study(spring, "working: {deflection: 1.8}").replace("1400", "600"));
    let mesh = soft("type: mesh, file: 'example:wave-washer', thickness: 0.6");
    let washer = soft(
        "type: wave, outer_diameter: 61, inner_diameter: 51, thickness: 0.6, waves: 4, free_height: 3.2",
    );
    assert_near(of(&mesh, "force_working"), of(&washer, "force_working"), 0.02);
    assert_near(of(&mesh, "set"), of(&washer, "set"), 0.1);
}

#[test]
fn other_types_say_that_they_have_no_plastic_model() {
    for name in ["valve-spring", "wave-round-wire"] {
        let json = plastic(&example_text(name));
        assert!(json["fidelity"] == "fe" && warns(&json, "has no plastic model"), "{json}");
    }
}

#[test]
fn an_exported_row_that_passes_yield_says_what_it_would_set() {
    let spring = format!("{A40}, cone_height: {{min: 0.4, max: 0.9, step: 0.25}}");
    let study =
        study(&spring, "working: {travel: 80%}\nminimise: [stress]\nmaximise: [force_working]");
    let desk = Desk::new();
    let json = desk.on("run", &study, &["--out", "out"]).json(0);
    let [low, .., tall] = list(&json["designs"]) else { panic!("{json}") };
    assert!(of(low, "set") == 0.0 && !warns(low, "preset"));
    assert!(warns(tall, "must be ordered preset"));
    let solved =
        desk.run(&["calc", "out/pareto.json", "--row", "3", "--json", "--fidelity", "plastic"]);
    assert_near(of(tall, "set"), of(&solved.json(0), "set"), 0.01);
    assert!(desk.read("out/pareto.csv").lines().next().unwrap().contains(",set_mm,"));

    // A limit on the set holds at any fidelity.
    for fidelity in ["plastic", "formula"] {
        let limited = format!("{study}require: {{set: {{max: {}}}}}", 0.5 * of(tall, "set"));
        let json = desk.on("run", &limited, &["--fidelity", fidelity]).json(0);
        assert_eq!(list(&json["designs"]).len(), 2);
    }
    desk.on("sweep", &study, &["--fidelity", "plastic", "--out", "grid"]).exits(0);
    assert!(desk.read("grid/designs.csv").contains("residual_stress_ii_MPa"));
}

#[test]
fn the_report_and_the_deck_show_the_yielding() {
    let (desk, example) = (Desk::new(), example("disc-preset"));
    let json = desk.run(&["check", &example, "--report", "disc.html", "--json"]).json(0);
    assert!(json["fidelity"] == "plastic" && !warns(&json, "take a set"), "{json}");
    let report = desk.read("disc.html");
    assert!(report.contains("The yielded zone") && report.contains("unloading"));
    desk.run(&["mesh", &example, "--out", "disc.inp"]).exits(0);
    assert!(
        desk.read("disc.inp")
            .contains("*PLASTIC\n1.400000000000e3, 0.000000000000e0\n6.400000000000e3, 1.0")
    );
    desk.run(&["mesh", &example, "--out", "disc.inp", "--fidelity", "fe"]).exits(0);
    assert!(!desk.read("disc.inp").contains("*PLASTIC"));
}

#[test]
fn a_fit_finds_the_yield_strength_of_a_first_stroke() {
    let (design, desk) =
        (study(&format!("{A40}, cone_height: 0.9"), "working: {travel: 100%}"), Desk::new());
    let measured = desk.on("calc", &design.replace("1400", "1100"), PLASTIC).json(0);
    let [at, up, down] =
        ["deflection", "loading", "unloading"].map(|name| numbers(&measured["curve"][name]));
    let readings = at.iter().zip(&up).chain(at.iter().zip(&down).rev().skip(1));
    let rows: Vec<_> = readings.map(|(at, force)| format!("{at},{force}\n")).collect();
    desk.write("test.csv", format!("deflection_mm,force_N\n{}", rows.concat()))
        .write("design.yaml", design);
    let fit = [
        "fit",
        "design.yaml",
        "test.csv",
        "--fit",
        "yield_strength",
        "--fidelity",
        "plastic",
        "--json",
    ];
    assert_near(
        number(&desk.run(&fit).json(0)["parameters"]["yield_strength"]["value"]),
        1100.0,
        0.01,
    );
}

#[test]
fn a_material_hardens_by_a_modulus_an_exponent_or_a_table() {
    let with = |figures: &str| {
        format!(
            "spring: {{{A40}, cone_height: 0.9}}\nmaterial: {{youngs_modulus: 206000, {figures}}}\nworking: {{travel: 80%}}"
        )
    };
    let set = |figures: &str| of(&plastic(&with(figures)), "set");
    let linear = set("yield_strength: 1400, hardening_modulus: 5000");
    let table = "flow_curve: [{strain: 0, stress: 1400}, {strain: 0.2%, stress: 1410}]";
    assert_near(set(table), linear, 1e-6);
    // A round curve flows below its proof strength.
    assert!(set("yield_strength: 1400, ramberg_osgood: 8") > 1.2 * linear);
    let refusals = [
        ("tensile_strength: 1500", "yield_strength"),
        ("yield_strength: 1.4", "yield_strength"),
        ("yield_strength: 1400, hardening_modulus: -1", "hardening_modulus"),
        ("yield_strength: 1400, hardening_modulus: 1, ramberg_osgood: 8", "ramberg_osgood"),
        ("flow_curve: [{strain: 0, stress: 1400}, {strain: 1%, stress: 1300}]", "must not fall"),
    ];
    for (figures, words) in refusals {
        Desk::new().on("calc", &with(figures), PLASTIC).refused(&[words]);
    }
}

#[test]
fn a_hot_study_says_what_is_not_modelled() {
    let at = |celsius: u32| {
        let study = format!(
            "spring: {{type: disc, standard: B40}}\nmaterial: 51CrV4\ntemperature: {celsius}\nworking: {{travel: 50%}}"
        );
        Desk::new().on("calc", &study, &[]).json(0)
    };
    assert!(warns(&at(120), "Relaxation and creep"));
    assert!(!warns(&at(20), "Relaxation"));
}
