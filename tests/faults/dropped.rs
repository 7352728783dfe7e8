//! Options, inputs and findings that were dropped on the way to a result.

use serde_json::Value as Json;

use super::design;
use crate::support::{Desk, assert_near, calc, list, number};

#[test]
fn a_saved_row_takes_the_fidelity_that_is_asked_for() {
    let desk = Desk::new();
    desk.on("run", &design("row-ignores-fidelity"), &["--fidelity=formula", "--out=."]).exits(0);
    let on_row = |words: &[&str]| {
        desk.run(&[words, &["pareto.json", "--row=1", "--fidelity=plastic", "--json"]].concat())
    };
    let [calculated, checked] =
        ["calc", "check"].map(|command| on_row(&[command, "--points=1"]).json(1));
    assert_eq!(checked["fidelity"], "plastic");
    let force = number(&calculated["quantities"]["force_working"]);
    assert_near(number(&checked["quantities"]["force_working"]["fe"]), force, 1e-9);
    on_row(&["mesh", "--out=row.inp"]).exits(0);
    assert!(desk.read("row.inp").contains("*PLASTIC"));
}

#[test]
fn merge_refuses_the_options_that_it_cannot_obey() {
    let desk = Desk::new();
    desk.on("sweep", &design("row-ignores-fidelity"), &["--fidelity=formula", "--out=."]).exits(0);
    desk.run(&["merge", ".", "--fidelity=fe"]).refused(&["swept with `--fidelity formula`"]);
    desk.run(&["merge", ".", "--seed=7"]).refused(&["swept with `--seed 0`"]);
    desk.run(&["merge", ".", "--fidelity=formula", "--seed=0"]).exits(0);
}

#[test]
fn a_wound_spring_keeps_its_friction_in_fe() {
    let nested = design("nested-friction-lost");
    let one_turn = nested
        .replace("form: nested", "form: crest_to_crest")
        .replace("waves: 3, turns: 2", "waves: 3.5, turns: 1");
    for spring in [nested, one_turn] {
        let [formula, fe] = ["formula", "fe"].map(|fidelity| {
            Desk::new().on("calc", &spring, &["--fidelity", fidelity, "--points=1"]).json(0)
        });
        // The share of the stored energy that a cycle loses.
        let loss = |json: &Json| {
            number(&json["quantities"]["energy_dissipated"]) / number(&json["quantities"]["energy"])
        };
        assert!(loss(&formula) > 0.05);
        assert_near(loss(&fe), loss(&formula), 0.1);
        assert!(fe["estimates"]["energy_dissipated"].is_string());
    }
}

#[test]
fn the_fault_of_an_assembly_is_a_fault_everywhere() {
    let desk = Desk::new();
    let single = desk.on("check", &design("assembly-fault-as-caution"), &["--points=1"]).json(0);
    assert!(list(&single["faults"]).is_empty());
    // As with any fault, the status answers only for the requirements.
    let whole = ["check", "study.yaml", "--points=1", "--assembly", "--report=report.html"];
    let screen = desk.run(&whole).exits(0).out;
    let json = desk.run(&[&whole[..4], &["--json"]].concat()).json(0);
    assert!(json["grade"] == "fault" && json["verified"] == false);
    assert_eq!(json["faults"][0]["kind"], json["assembly"]["faults"][0]["kind"]);
    let kind = json["faults"][0]["kind"].as_str().unwrap();
    assert!(screen.contains(&format!("fault: ({kind}) As an assembly")), "{screen}");
    let (report, banner) = (desk.read("report.html"), format!("Unsound: {kind}"));
    assert!(
        screen.contains(&banner) && report.contains(&banner) && report.contains("status failed")
    );
}

#[test]
fn tolerances_on_both_moduli_do_not_multiply() {
    let disc = "spring: {type: disc, standard: B40}\nmaterial: 51CrV4\nworking: {deflection: 0.5}";
    let coil = "spring: {type: coil, wire_diameter: 3, mean_diameter: 20, active_coils: 6, free_height: 50}\nmaterial: 51CrV4\nworking: {deflection: 10}";
    let both = "youngs_modulus: 2%, shear_modulus: 5%";
    // Closed form: a disc's force goes as Young's modulus, and a coil's as the shear modulus.
    for (spring, tolerances, share) in
        [(disc, both, 0.02), (coil, both, 0.05), (coil, "youngs_modulus: 2%", 0.02)]
    {
        let json = calc(&format!("{spring}\ntolerances: {{{tolerances}}}"));
        let band = &json["scatter"]["force_working"];
        for (end, factor) in [("min", 1.0 - share), ("max", 1.0 + share)] {
            assert_near(number(&band["worst_case"][end]), factor * number(&band["nominal"]), 1e-9);
        }
    }
}

#[test]
fn the_longest_flow_curve_fits_a_deck_unchanged() {
    let curve: Vec<_> =
        (0..200).map(f64::from).map(|at| [2e-4 * at, 900.0 + 40.0 * at.sqrt()]).collect();
    let typed: Vec<_> = curve
        .iter()
        .map(|[strain, stress]| format!("{{strain: {strain}, stress: {stress}}}"))
        .collect();
    let study = format!(
        "spring: {{type: disc, standard: A40}}\nmaterial: {{base: 51CrV4, flow_curve: [{}]}}\nworking: {{travel: 75%}}",
        typed.join(", ")
    );
    let desk = Desk::new();
    desk.on("mesh", &study, &["--fidelity=plastic", "--out=disc.inp"]).exits(0);
    let deck = desk.read("disc.inp");
    let lines = deck.lines().skip_while(|line| *line != "*PLASTIC").skip(1).map_while(|line| {
        let (stress, strain) = line.split_once(", ")?;
        Some([strain.parse::<f64>().ok()?, stress.parse().ok()?])
    });
    let written: Vec<_> = lines.collect();
    // CalculiX resamples more than this.
    assert_eq!(written.len(), 200);
    let ([from, low], [to, high]) = (written[198], written[199]);
    assert_near(low + (high - low) * (curve[199][0] - from) / (to - from), curve[199][1], 1e-6);
    for (written, given) in written[..199].as_flattened().iter().zip(curve.as_flattened()) {
        assert_near(*written, *given, 1e-6);
    }
}

#[test]
fn a_disc_that_closes_on_its_plates_keeps_more_room_in_rate() {
    let share = |travel: &str| {
        let json = crate::support::check(&format!(
            "spring: {{type: disc, standard: B40, seat: plates}}\nmaterial: {{youngs_modulus: 206000, poisson_ratio: 0.3, yield_strength: 9000}}\nworking: {{travel: {travel}}}\nrequire: {{rate: {{min: 100}}}}"
        ));
        number(&json["allowances"]["rate"]) / number(&json["quantities"]["rate"]["fe"])
    };
    assert!(share("40%") < 0.01 && share("80%") > 0.085);
}
