//! Manufacturing scatter: worst cases, statistical bands and yield.

use serde_json::Value as Json;

use crate::support::{Desk, assert_near, calc, example_text, list, number, numbers};

const WASHER: &str = "
spring: {type: wave, outer_diameter: 61, inner_diameter: 51, thickness: 0.6, waves: 4, free_height: 3.2}
material: 17-7PH
working: {height: 2.2}
";

#[test]
fn yield_matches_the_closed_form_of_a_linear_spring() {
    // Closed form: force is the rate times the difference of two heights, each of deviation 0.01 or 0.02.
    let force = number(&calc(WASHER)["quantities"]["force_working"]);
    let deviation = force * 0.01_f64.hypot(0.02);
    let study = |extra: &str, band: f64| {
        format!(
            "{WASHER}tolerances: {{free_height: 0.06, working.height: 0.03, samples: 8192{extra}}}\nrequire: {{force_working: {{target: {force}, tolerance: {band}}}}}"
        )
    };
    let json = calc(&study("", deviation));
    assert_near(number(&json["quantities"]["yield"]), 0.682_689, 0.005);
    let scatter = &json["scatter"]["force_working"];
    assert_near(number(&scatter["statistical"]["standard_deviation"]), deviation, 0.005);
    assert_near(number(&scatter["worst_case"]["max"]), 1.09 * force, 1e-9);
    assert_eq!(scatter["shares"][0]["input"], "free_height");
    assert_near(number(&scatter["shares"][0]["share"]), 0.8, 1e-9);
    // Two even spreads sum to a trapezoid, whose flat top holds half of it.
    assert_near(
        number(&calc(&study(", distribution: uniform", 0.03 * force))["quantities"]["yield"]),
        0.5,
        0.005,
    );
}

#[test]
fn the_standards_tolerances_hold_the_free_height() {
    let disc = |thickness: f64, free_height: f64, outer: f64, inner: f64| {
        format!(
            "spring: {{type: disc, outer_diameter: {outer}, inner_diameter: {inner}, thickness: {thickness}, free_height: {free_height}}}\nmaterial: 51CrV4\nworking: {{deflection: 0.5}}\n"
        )
    };
    let json = calc(
        "spring: {type: disc, standard: B40}\nmaterial: 51CrV4\nworking: {deflection: 0.5}\ntolerances: {standard: true}",
    );
    // Published: t +0.04/-0.12, l0 +0.15/-0.08, De h12 and Di H12.
    for (side, corner) in
        [("max", disc(1.54, 2.8, 39.75, 20.61)), ("min", disc(1.38, 2.57, 40.0, 20.4))]
    {
        assert_near(
            number(&json["scatter"]["force_working"]["worst_case"][side]),
            number(&calc(&corner)["quantities"]["force_working"]),
            1e-9,
        );
    }
}

#[test]
fn fe_sampling_on_a_quadratic_matches_direct_solves() {
    let design = |thickness: f64| {
        format!(
            "spring: {{type: disc, outer_diameter: 40, inner_diameter: 20.4, thickness: {thickness}, cone_height: 1.15}}\nmaterial: 51CrV4\nworking: {{deflection: 0.8}}\n"
        )
    };
    let solve = |study: &str| Desk::new().on("calc", study, &["--fidelity", "fe"]).json(0);
    // Closed form: force rises with thickness, so its limit is one deviation of the thickness.
    let limit = number(&solve(&design(1.53))["quantities"]["force_working"]);
    let json = solve(&format!(
        "{}tolerances: {{thickness: 0.09, samples: 4096}}\nrequire: {{force_working: {{max: {limit}}}}}",
        design(1.5)
    ));
    assert_near(number(&json["quantities"]["yield"]), 0.841_345, 0.002);
}

#[test]
fn rows_meet_a_required_yield_and_worst_case() {
    let json =
        Desk::new().on("run", &example_text("disc-yield").replace("2000", "500"), &[]).json(0);
    for row in list(&json["designs"]) {
        let doubt = row["allowances"]["yield"].as_f64().unwrap_or(0.0);
        assert!(row["verified"] == true && number(&row["quantities"]["yield"]) - doubt >= 0.98);
        let worst = number(&row["scatter"]["stress"]["worst_case"]["max"]);
        assert!(worst <= 900.0 && worst > number(&row["quantities"]["stress"]));
    }
}

#[test]
fn a_yield_that_the_models_error_could_spoil_is_not_verified() {
    let disc = format!("{B40}working: {{deflection: 0.6}}\ntolerances: {{thickness: 0.03}}\n");
    let json = Desk::new().on("calc", &disc, &["--fidelity", "fe"]).json(0);
    let force = number(&json["quantities"]["force_working"]);
    let deviation = number(&json["scatter"]["force_working"]["statistical"]["standard_deviation"]);
    // Closed form: 98.9% of parts are within 2.3 deviations on one side, and all within 6.
    for (room, verified) in [(2.3, false), (6.0, true)] {
        let least = force - room * deviation;
        let study =
            format!("{disc}require: {{force_working: {{min: {least}}}, yield: {{min: 98%}}}}");
        let json = Desk::new().on("check", &study, &[]).json(0);
        assert!(number(&json["quantities"]["yield"]["fe"]) > 0.98);
        assert_eq!(json["verified"], verified);
        assert_eq!(json["warnings"].to_string().contains("could be as low as"), !verified);
    }
}

const B40: &str = "spring: {type: disc, standard: B40}\nmaterial: 51CrV4\n";

fn worst(json: &Json, quantity: &str, side: &str) -> f64 {
    number(&json["scatter"][quantity]["worst_case"][side])
}

#[test]
fn the_worst_case_finds_a_force_peak_inside_the_band() {
    let disc = |thickness: f64, working: &str| {
        format!(
            "spring: {{type: disc, outer_diameter: 60, inner_diameter: 30, thickness: {thickness}, cone_height: 2}}\nmaterial: 51CrV4\nworking: {{deflection: {working}}}\n"
        )
    };
    let curve = Desk::new().on("calc", &disc(1.05, "2"), &["--points", "2000"]).json(0);
    let peak = numbers(&curve["curve"]["force"]).into_iter().fold(0.0, f64::max);
    let limit = format!("require: {{force_working: {{max: {}, worst_case: true}}}}", 0.999 * peak);
    let study = format!(
        "{}tolerances: {{working.deflection: {{plus: 0.7, minus: 0}}, thickness: ±0.05}}\n{limit}",
        disc(1.0, "0.95")
    );
    assert_near(
        worst(&Desk::new().on("calc", &study, &[]).json(1), "force_working", "max"),
        peak,
        1e-4,
    );
}

#[test]
fn a_strength_that_depends_on_size_scatters_too() {
    let coil = "spring: {type: coil, wire_diameter: 3, mean_diameter: 20, active_coils: 6, free_height: 50}\nmaterial: music wire\nworking: {height: 35}\ntolerances: {tensile_strength: 20%}";
    let json = calc(coil);
    assert_near(
        worst(&json, "static_safety", "min"),
        0.8 * number(&json["quantities"]["static_safety"]),
        1e-9,
    );
    Desk::new().on("calc", &coil.replace("20%", "100"), &[]).refused(&["in percent"]);
    Desk::new()
        .on(
            "calc",
            &format!("{B40}working: {{travel: 0.5}}\ntolerances: {{reduced_thickness: 0.1}}"),
            &[],
        )
        .refused(&["no such figure"]);
}

#[test]
fn fe_and_the_formula_agree_on_the_yield_of_a_life_outside_the_lines() {
    for (preload, working, life, expected) in [(60, 86, 2e3, 1.0), (20, 40, 1e7, 0.0)] {
        let study = format!(
            "{B40}preload: {{travel: {preload}%}}\nworking: {{travel: {working}%}}\ntolerances: {{thickness: 0.02}}\nrequire: {{life: {{min: {life}}}}}"
        );
        for fidelity in ["formula", "fe"] {
            let json = Desk::new()
                .on("calc", &study, &["--fidelity", fidelity])
                .json(i32::from(expected == 0.0));
            assert_eq!(number(&json["quantities"]["yield"]), expected, "{life} at {fidelity}");
        }
    }
}

#[test]
fn a_disc_with_flats_scatters_alike_in_both_models() {
    let study = "spring: {type: disc, standard: A125}\nmaterial: 51CrV4\nworking: {deflection: 1.5}\ntolerances: {standard: true}";
    let [formula, fe] = ["formula", "fe"].map(|fidelity| {
        let json = Desk::new().on("calc", study, &["--fidelity", fidelity]).json(0);
        worst(&json, "force_working", "max") / worst(&json, "force_working", "min") - 1.0
    });
    assert_near(formula, fe, 0.3);
}

#[test]
fn a_free_height_can_be_toleranced_on_a_disc_given_by_its_cone() {
    let band = |tolerances: &str| {
        calc(&format!("{B40}working: {{height: 2}}\ntolerances: {{{tolerances}}}"))
    };
    let own = band(
        "thickness: {plus: 0.04, minus: -0.12}, free_height: {plus: 0.15, minus: 0.08}, outer_diameter: {minus: 0.25}, inner_diameter: {plus: 0.21}",
    );
    assert_eq!(own["scatter"], band("standard: true")["scatter"]);
}

#[test]
fn parts_that_cannot_work_count_against_the_yield() {
    // Closed form: a quarter of the even band lies below the preload height.
    let study = format!(
        "{B40}preload: {{height: 2.6}}\nworking: {{height: 2}}\ntolerances: {{free_height: 0.1, distribution: uniform}}\n"
    );
    for fidelity in ["formula", "fe"] {
        let json = Desk::new()
            .on(
                "calc",
                &format!("{study}require: {{yield: {{min: 90%}}}}"),
                &["--fidelity", fidelity],
            )
            .json(1);
        assert_near(number(&json["quantities"]["yield"]), 0.75, 0.005);
    }
    let ran = Desk::new()
        .on("calc", &format!("{study}require: {{stress: {{max: 2000, worst_case: true}}}}"), &[])
        .exits(1);
    assert!(ran.err.contains("within its tolerances"), "{}", ran.err);
}
