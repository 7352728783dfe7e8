//! "Verified" holds for the part that is delivered.

use serde_json::Value as Json;

use super::design;
use crate::support::{Desk, assert_near, list, number, repository, text_of};

fn kinds<'a>(row: &'a Json, key: &str) -> Vec<&'a str> {
    list(&row[key]).iter().map(|entry| entry["kind"].as_str().unwrap()).collect()
}

/// A drawbar study with its life left out, and less effort.
fn drawbar(name: &str) -> String {
    design(name)
        .replace("  life: {min: 2e6}\n", "")
        .replace("designs: 8", "designs: 3, evaluations: 600")
}

#[test]
fn a_search_keeps_to_discs_that_can_be_formed() {
    let desk = Desk::new();
    let table = desk.on("run", &drawbar("cannot-be-made"), &["--out", "out"]).json(0);
    for row in list(&table["designs"]) {
        assert_eq!(row["verified"], true, "{}", row["unverified"]);
        let number = row["row"].to_string();
        desk.run(&["calc", "out/pareto.json", "--row", &number, "--fidelity", "plastic"]).exits(0);
    }
}

#[test]
fn a_disc_that_cannot_be_formed_has_a_fault_and_blocks_its_study() {
    let study = "spring: {type: disc, outer_diameter: 40, inner_diameter: 18.3, thickness: [2.7, 2.8], cone_height: 1.4}\nmaterial: 51CrV4\nworking: {travel: 30%}\npreset: {travel: 100%}\nminimise: [mass]\n";
    let (desk, one) = (Desk::new(), study.replace("[2.7, 2.8]", "2.7"));
    let checked = desk.on("check", &one, &[]).json(0);
    assert_eq!([kinds(&checked, "faults"), kinds(&checked, "unverified")], [["forming"]; 2]);
    assert_eq!(desk.on("run", study, &[]).json(1)["blocking"][0]["waiver"], "allow: [forming]");
    let waived = desk.on("run", &format!("{study}allow: [forming]"), &[]).json(0);
    assert_eq!(kinds(&waived["designs"][0], "unverified"), ["forming"]);
    // Left to sprung, it is preset only as far as it works, and a lower disc is pressed flat.
    let unstated = one.replace("preset: {travel: 100%}\n", "");
    let less = desk.on("check", &unstated, &[]).json(0);
    assert_eq!(less["verified"], true);
    assert_near(number(&less["delivered"]["preset"]["height"]), 4.1 - 0.3 * 1.4, 1e-9);
    let lower = desk.on("check", &unstated.replace("1.4", "0.6"), &[]).json(0);
    assert_eq!(lower["delivered"]["preset"]["travel"], 1.0);
}

#[test]
fn a_preset_disc_is_judged_on_the_force_that_it_keeps() {
    let (desk, study) = (Desk::new(), design("preset-loses-force"));
    let blocking = &desk.on("run", &study, &[]).json(1)["blocking"][0];
    assert_eq!(blocking["quantity"], "force_working");
    let thicker = study.replace("[2.1, 2.12]", "2.12");
    let plastic = desk.on("calc", &thicker, &["--fidelity", "plastic"]).json(1);
    let force = number(&plastic["quantities"]["force_working"]);
    assert_near(number(&blocking["nearest"]), force, 1e-3);
    assert_near(
        number(
            &desk.on("check", &thicker, &[]).json(1)["delivered"]["quantities"]["force_working"],
        ),
        force,
        1e-3,
    );
}

#[test]
fn a_washer_gives_its_force_as_it_is_ordered() {
    let (desk, study) = (Desk::new(), design("preset-washer-loses-force").replace("1500", "300"));
    let row = &desk.on("run", &study, &["--out", "out"]).json(0)["designs"][0];
    assert_eq!(
        (&row["verified"], &row["delivered"]["preset"]["height"]),
        (&true.into(), &1.1.into())
    );
    desk.run(&["export", "out/pareto.json", "--row", "1", "--out", "row.yaml"]).exits(0);
    let ordered = desk.read("row.yaml") + "preset: {height: 1.1}\n";
    let plastic = desk.on("calc", &ordered, &["--fidelity", "plastic"]).json(0);
    assert!(number(&plastic["quantities"]["plastic_strain"]) > 0.0);
}

#[test]
fn a_requirement_replaces_a_limit_only_where_it_covers_it() {
    let (desk, study) = (Desk::new(), design("requirement-waives-limit"));
    assert_eq!(desk.on("run", &study, &[]).json(1)["blocking"][0]["quantity"], "overstress");
    let one = study.replace("[0.9, 1.0]", "0.9");
    let faults = |text: &str| kinds(&desk.on("calc", text, &[]).json(0), "faults").join(" ");
    assert_eq!(faults(&one.replace("static_safety: {min: 1.2}", "bump.stress: {max: 9000}")), "");
    let travel =
        one.replace("85%", "95%").replace("static_safety: {min: 1.2}", "travel_used: {max: 99%}");
    assert_eq!(faults(&travel), "overstress travel");
}

#[test]
fn the_set_at_a_named_point_counts() {
    for fidelity in ["formula", "fe", "plastic"] {
        let solved = Desk::new()
            .on("calc", &design("set-at-named-point"), &["--fidelity", fidelity])
            .json(1);
        // That of the same disc with its working point there.
        assert_near(number(&solved["quantities"]["set"]), 0.013, 0.1);
    }
}

#[test]
fn a_preset_short_of_the_duty_is_judged_after_its_set() {
    let study = design("set-at-named-point")
        .replace("75%", "100%")
        .replace("set: {max: 0.001}", "force_working: {min: 2500}")
        + "preset: {travel: 30%}\n";
    let checked = Desk::new().on("check", &study, &[]).json(1);
    assert!(number(&checked["quantities"]["force_working"]["fe"]) > 2600.0);
    assert_eq!(kinds(&checked, "unverified"), ["requirement"]);
}

#[test]
fn the_search_for_the_height_to_form_ends_with_an_answer() {
    let ran =
        Desk::new().on("calc", &design("forming-does-not-settle"), &["--fidelity", "plastic"]);
    match ran.status {
        0 => assert!(number(&ran.json(0)["quantities"]["formed_height"]) > 1.32 + 1.54),
        _ => ran.refused(&["no forming height"]),
    }
}

#[test]
fn a_force_that_the_makers_formula_disputes_is_not_verified() {
    let (desk, study) = (Desk::new(), design("far-from-makers-formula"));
    assert!(kinds(&desk.on("check", &study, &[]).json(0), "unverified").contains(&"maker_formula"));
    let roomy = study.replace("28 lbf", "15 lbf").replace("42 lbf", "60 lbf");
    assert!(
        !kinds(&desk.on("check", &roomy, &[]).json(0), "unverified").contains(&"maker_formula")
    );
}

#[test]
fn rows_outside_the_data_are_exported_with_their_reasons() {
    let study = |rest: &str| {
        format!("working: {{travel: 30%}}\npreload: {{travel: 20%}}\nminimise: [mass]\n{rest}")
    };
    let life = "material: 51CrV4\nrequire: {life: {min: 1e5}}\nspring: {type: disc, standard: B40, parallel: 2, series: ";
    for (rest, reasons) in [
        (format!("{life}15}}"), &[][..]),
        (format!("{life}16}}"), &["fatigue_scope"]),
        (format!("{life}2}}\ntemperature: 140"), &["fatigue_scope"]),
        ("material: {youngs_modulus: 206000, density: 7850}\nspring: {type: disc, standard: B40}".into(), &["unchecked"]),
    ] {
        let desk = Desk::new();
        let row = &desk.on("run", &study(&rest), &["--out", "out"]).json(0)["designs"][0];
        assert_eq!(kinds(row, "unverified"), reasons, "{rest}");
        assert_eq!(row["verified"], reasons.is_empty());
        assert_eq!(desk.read("out/report.html").contains("class=\"status doubtful\""), !reasons.is_empty());
        assert!(reasons.iter().all(|kind| desk.read("out/pareto.csv").contains(&format!("{kind}: "))));
    }
}

#[test]
fn fatigue_takes_the_worse_of_load_and_deflection_and_derates_a_long_stack() {
    let safety = |series: u32, ends: &str, fidelity: &str| {
        let study = format!(
            "spring: {{type: disc, standard: A40, series: {series}}}\nmaterial: 51CrV4\n{ends}"
        );
        number(
            &Desk::new().on("calc", &study, &["--fidelity", fidelity]).json(0)["quantities"]["fatigue_safety"],
        )
    };
    // FE is the stiffer for this size, so the load governs.
    let by_force = "preload: {force: 2000}\nworking: {force: 5000}";
    assert_near(safety(1, by_force, "fe"), safety(1, by_force, "formula"), 1e-6);
    let from_free = "working: {travel: 50%}";
    assert!(safety(1, from_free, "fe") < 0.98 * safety(1, from_free, "formula"));
    // The workbook's 0.96 + 0.004 i.
    assert_near(safety(10, from_free, "formula") / safety(40, from_free, "formula"), 1.12, 1e-9);
}

#[test]
fn a_narrower_study_does_not_beat_the_front() {
    let (desk, study) = (
        Desk::new(),
        drawbar("front-dominated")
            .replace("600", "2500")
            .replace("[preload_height, force_loading]", "[preload_height]"),
    );
    let least = |study: &str| {
        number(&desk.on("run", study, &[]).json(0)["designs"][0]["quantities"]["preload_height"])
    };
    let narrower = study.replace("{min: 15 kN, max: 19 kN, step: 100}", "17400");
    assert!(least(&study) <= 1.01 * least(&narrower));
}

#[test]
fn what_holds_for_the_study_is_said_once_and_grades_no_row() {
    let study = "spring: {type: disc, standard: [B40, B50]}\nmaterial: 51CrV4\ntemperature: 60\nworking: {travel: 30%}\nminimise: [mass]\nmaximise: [force_working]";
    let table = Desk::new().on("run", study, &[]).json(0);
    assert_eq!(list(&table["warnings"]).len(), 1);
    assert!(
        list(&table["designs"]).iter().all(|row| row["grade"] != "caution"
            && !list(&row["warnings"]).contains(&table["warnings"][0]))
    );
    // A part that cannot be made stands above the heat.
    let unmade = "spring: {type: disc, outer_diameter: 40, inner_diameter: 18.3, thickness: 2.7, cone_height: 1.4, series: 40}\nmaterial: 51CrV4\ntemperature: 60\nworking: {travel: 30%}\npreset: {travel: 100%}\nallow: [forming]";
    let checked = Desk::new().on("check", unmade, &[]).json(0);
    assert_eq!(checked["warnings"][0], checked["unverified"][0]["message"]);
}

/// CalculiX formed these discs tall, pressed them flat on rings, and let them half way back.
#[test]
fn the_allowance_of_a_preset_disc_covers_calculix() {
    let tables =
        ["tests/fixtures/disc-preset-tall-calculix.csv", "crates/fe/data/disc-preset-calculix.csv"]
            .map(|path| text_of(repository(path)));
    for line in tables.iter().flat_map(|table| table.lines().skip(1)) {
        let cells: Vec<f64> = line.split(',').skip(1).map(|cell| cell.parse().unwrap()).collect();
        let [outer, inner, thickness, formed, _, _, strength, hardening, flat, set, half_way, _] =
            cells[..]
        else {
            panic!("{line}")
        };
        let drawn = formed - set;
        for (deflection, force) in [(drawn, flat), (drawn / 2.0, half_way)] {
            let study = format!(
                "spring: {{type: disc, outer_diameter: {outer}, inner_diameter: {inner}, thickness: {thickness}, cone_height: {drawn}, edge_radius: 0, seat: rings}}
material: {{youngs_modulus: 206000, poisson_ratio: 0.3, yield_strength: {strength}, hardening_modulus: {hardening}}}
preset: {{travel: 100%}}\nworking: {{deflection: {deflection}}}\nrequire: {{force_working: {{min: 1}}}}");
            for fidelity in ["fe", "plastic"] {
                let checked = Desk::new().on("check", &study, &["--fidelity", fidelity]).json(0);
                let (value, allowance) = (
                    number(&checked["requirements"][0]["value"]),
                    number(&checked["allowances"]["force_working"]),
                );
                assert!(
                    (value - force).abs() <= allowance && allowance < 0.1 * force,
                    "{fidelity}: {value} and {allowance} for {force}"
                );
            }
        }
    }
}
