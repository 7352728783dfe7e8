//! `calc` and `check` on single designs of discs, waves and expanders.

use crate::support::{Desk, assert_near, calc, check, list, number, numbers};

const STEEL: &str = "material: {youngs_modulus: 206000, poisson_ratio: 0.3}\n";
const B40: &str = "spring: {type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: 1.5, cone_height: 1.15}\n";
const WASHER: &str = "spring: {type: wave, outer_diameter: 61, inner_diameter: 51, thickness: 0.6, free_height: 3.2, waves: 4}
material: {youngs_modulus: 200000, poisson_ratio: 0.3, tensile_strength: 1655}
";

fn quantity(design: &str, name: &str) -> f64 {
    number(&calc(design)["quantities"][name])
}

#[test]
fn standard_sizes_give_their_listed_force_and_stress() {
    // Published in EN 16983; A125 has contact flats.
    for (size, force, stress) in [("B40", 2622.0, 1136.0), ("a 125", 85_926.0, 1326.0)] {
        let json = calc(&format!(
            "spring: {{type: disc, standard: {size}}}\nmaterial: 1.8159\nworking: {{travel: 75%}}"
        ));
        assert_near(number(&json["quantities"]["force_working"]), force, 0.01);
        assert_near(number(&json["quantities"]["stress"]), stress, 0.005);
    }
}

#[test]
fn a_bare_material_leaves_out_what_it_cannot_give() {
    let json = calc(&format!("{B40}{STEEL}working: {{travel: 75%}}"));
    for name in ["mass", "life", "static_safety", "force_loading"] {
        assert!(json["quantities"].get(name).is_none(), "{name}");
    }
}

#[test]
fn the_four_ways_to_give_a_working_point_agree() {
    for fidelity in ["formula", "fe"] {
        let at = |working: &str| {
            Desk::new()
                .on(
                    "calc",
                    &format!("{B40}{STEEL}working: {{{working}}}"),
                    &["--fidelity", fidelity],
                )
                .json(0)
        };
        let force = number(&at("deflection: 0.575")["quantities"]["force_working"]);
        for working in ["travel: 50%", "height: 2.075", &format!("force: {force}")] {
            assert_near(number(&at(working)["quantities"]["deflection_working"]), 0.575, 1e-6);
        }
    }
}

#[test]
fn check_follows_calculix_through_a_snap_and_reports_its_limit_points() {
    let design = format!(
        "spring: {{type: disc, outer_diameter: 80, inner_diameter: 41, thickness: 0.8, cone_height: 2.6, edge_radius: 0}}\n{STEEL}working: {{travel: 200%}}"
    );
    let json = Desk::new().on("check", &design, &["--points", "4"]).json(0);
    let fe = numbers(&json["curve"]["fe"]);
    // From CalculiX, to 1% of the greatest force.
    for (computed, expected) in fe.iter().zip([0.0, 611.789, 253.742, -93.2834, 515.085]) {
        assert!((computed - expected).abs() < 6.1, "{fe:?}");
    }
    assert_eq!(fe.len(), 5);
    assert!(json["warnings"].to_string().contains("limit point"));
    assert!(number(&json["mesh_error"]) < 0.01);
}

#[test]
fn check_explains_a_washers_gap_and_holds_a_tolerance() {
    let (desk, design) = (
        Desk::new(),
        format!("{WASHER}working: {{deflection: 1.3}}").replacen('}', ", taper: 0}", 1),
    );
    let json = desk.on("check", &design, &[]).json(0);
    // From CalculiX.
    assert_near(number(&json["quantities"]["force_working"]["fe"]), 214.367, 0.02);
    assert_near(number(&json["quantities"]["stress_mean"]["fe"]), 926.553, 0.04);
    assert!(number(&json["quantities"]["rate"]["difference"]) < -0.1);
    assert!(json["explanation"].as_str().unwrap().contains("contact radius"));
    assert_eq!(json["formulas"].as_object().unwrap().len(), 3);
    desk.on("check", &design, &["--tolerance", "5%"]).exits(1);
    desk.on("check", &design, &["--tolerance", "60%"]).exits(0);
}

#[test]
fn a_missed_requirement_exits_1() {
    let design =
        format!("{B40}{STEEL}working: {{travel: 75%}}\nrequire: {{force_working: {{min: 2600}}}}")
            .replacen('}', ", edge_radius: 0}", 1);
    let desk = Desk::new();
    desk.on("calc", &design, &[]).exits(0);
    // CalculiX gives 2499 N.
    assert_eq!(desk.on("check", &design, &[]).json(1)["requirements"][0]["met"], false);
}

#[test]
fn edge_friction_adds_8_percent_and_vanishes_where_the_edges_stop_sliding() {
    let design = format!(
        "spring: {{type: disc, outer_diameter: 50, inner_diameter: 18.4, thickness: 1.25, cone_height: 1.8, model: shin, friction: {{edge: 0.4}}}}\n{STEEL}working: {{deflection: 3.05}}"
    );
    let curve = &check(&design)["curve"];
    // Published by Shin, Lee and Oh.
    for model in ["formula", "fe"] {
        let (plain, loading) =
            (numbers(&curve[model]), numbers(&curve[format!("{model}_loading")]));
        assert!((0.07..0.09).contains(&(loading[1] / plain[1] - 1.0)), "{model}: {loading:?}");
        assert_near(loading[20], plain[20], 0.005);
    }
}

#[test]
fn the_papers_damper_stack_gives_its_forces_and_loop() {
    let json = calc(&crate::support::example_text("damper-stack"));
    // Published by Jeong and Choi; the friction factor is calibrated to their loop.
    assert_near(number(&json["quantities"]["force_preload"]), 5635.0, 1e-3);
    assert_near(number(&json["quantities"]["force_working"]), 15_733.0, 1e-3);
    assert_near(number(&json["quantities"]["energy_dissipated"]), 68.9, 0.01);
}

#[test]
fn groups_of_equal_discs_make_an_equal_stack() {
    let stack = |counts: &str| {
        format!(
            "{}, friction: {{edge: 0.03, surface: 0.01}}, parallel: 2, {counts}}}\nmaterial: 51CrV4\npreload: {{travel: 20%}}\nworking: {{travel: 70%}}",
            B40.trim_end().trim_end_matches('}')
        )
    };
    let (equal, grouped) =
        (check(&stack("series: 5")), check(&stack("groups: [{series: 2}, {series: 3}]")));
    for (name, values) in equal["quantities"].as_object().unwrap() {
        for model in ["formula", "fe"] {
            assert_near(number(&grouped["quantities"][name][model]), number(&values[model]), 1e-4);
        }
    }
}

#[test]
fn an_unequal_stack_is_progressive() {
    let json = calc(&crate::support::example_text("disc-progressive"));
    let force = numbers(&json["curve"]["force"]);
    assert!(force[20] - force[19] > 2.0 * (force[1] - force[0]), "{force:?}");
}

#[test]
fn the_makers_example_holds_in_inch_units() {
    let json = calc(&crate::support::example_text("wave-inch"));
    // Published by Smalley: 0.043 in and 106,339 psi.
    assert_near(number(&json["quantities"]["stroke"]), 0.043 * 25.4, 0.012);
    assert_near(number(&json["quantities"]["stress"]), 106_339.0 * 0.006_894_757, 1e-4);
    let shown = Desk::new().run(&["calc", &crate::support::example("wave-inch")]).exits(0).out;
    assert!(shown.contains("106339") && shown.contains("psi"), "{shown}");
}

#[test]
fn turns_compose_in_series_and_in_parallel() {
    let spring = |form: &str, waves: f64, turns: u32, height: f64| {
        format!(
            "spring: {{type: wave, form: {form}, outer_diameter: 40, inner_diameter: 34, thickness: 0.4, waves: {waves}, turns: {turns}, free_height: {height}}}\n{STEEL}working: {{travel: 50%}}"
        )
    };
    // Closed form: each spring's turns have the same shape as the single turn.
    let pairs = [
        (spring("crest_to_crest", 3.5, 1, 2.4), spring("crest_to_crest", 3.5, 5, 12.0), 0.2),
        (spring("nested", 4.0, 1, 2.4), spring("nested", 4.0, 3, 3.2), 3.0),
    ];
    for (one, several, ratio) in pairs {
        let (one, several) = (check(&one), check(&several));
        for model in ["formula", "fe"] {
            assert_near(
                number(&several["quantities"]["rate"][model]),
                ratio * number(&one["quantities"]["rate"][model]),
                1e-5,
            );
            assert_near(
                number(&several["quantities"]["stress"][model]),
                number(&one["quantities"]["stress"][model]),
                1e-5,
            );
        }
        assert!(several["warnings"].to_string().contains("composed from one turn"));
    }
}

#[test]
fn a_washer_warns_of_set_and_of_its_bore() {
    let json = calc(&format!(
        "{}working: {{travel: 95%}}",
        WASHER.replace("waves: 4", "waves: 6, bore: 61.1")
    ));
    let warnings = list(&json["warnings"]).iter().map(ToString::to_string).collect::<String>();
    for words in ["take a set", "bore", "80%"] {
        assert!(warnings.contains(words), "{warnings}");
    }
}

#[test]
fn temperature_and_own_fatigue_lines_apply() {
    let design = |material: &str| {
        format!("{B40}material: {material}\npreload: {{travel: 15%}}\nworking: {{travel: 75%}}\n")
    };
    // Published: 196 GPa at 200 C against 206 GPa.
    let ratio = quantity(&(design("50CrV4") + "temperature: 392 F"), "rate")
        / quantity(&design("50CrV4"), "rate");
    assert_near(ratio, 196.0 / 206.0, 1e-9);
    let own = calc(&design(
        "{base: CuBe2, fatigue: {lines: [{cycles: 1e5, stress: 900}, {cycles: 1e7, stress: 800}], cap: 1000}}",
    ));
    assert_eq!(number(&own["quantities"]["life"]), 1e7);
    assert!(own["estimates"].get("life").is_none());
    assert!(calc(&design("51CrV4"))["estimates"].get("life").is_none());
    assert!(calc(&(design("51CrV4") + "temperature: 100"))["estimates"]["life"].is_string());
}

/// This thin level washer turns into a cone before its working point, as CalculiX confirms.
#[test]
fn every_command_refuses_an_unstable_design() {
    let ring = "
spring: {type: wave, outer_diameter: 60, inner_diameter: 50, thickness: 0.2, waves: 4, free_height: 3.4, taper: 0}
material: 17-7PH
minimise: [mass]
";
    let desk = Desk::new();
    for duty in ["working: {travel: 70%}", "working: {travel: 5%}\npoints: {far: {travel: 70%}}"] {
        for command in ["run", "check", "calc"] {
            let ran = desk.on(command, &format!("{ring}{duty}"), &["--fidelity", "fe"]).exits(1);
            assert!(ran.out.contains("stab"), "{command}: {}", ran.out);
        }
    }
}

#[test]
fn symmetry_does_not_change_the_verdict_on_buckling() {
    let (desk, design) =
        (Desk::new(), include_str!("fixtures/designs/symmetry-hides-buckling.yaml"));
    for (taper, status) in [(0.0, 1), (0.5, 0)] {
        for (command, whole) in [("run", false), ("check", false), ("calc", true)] {
            let design =
                design.replacen('}', &format!(", taper: {taper}, whole_ring: {whole}}}"), 1);
            desk.on(command, &design, &["--fidelity", "fe"]).exits(status);
        }
    }
}
