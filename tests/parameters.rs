//! Parameters, expressions, derived quantities, `--set`, `pick` and `compare`.

use serde_json::Value as Json;

use crate::support::{Desk, assert_near, calc, example_text, list, number};

const DISC: &str = "spring:
  type: disc
  outer_diameter: 40
  inner_diameter: 20.4
  thickness: 1.5
  cone_height: 1.15
material: 51CrV4
working: {deflection: 0.5}
";

fn tied() -> String {
    DISC.replace("20.4", "= outer_diameter - 19.6")
}

/// The example, by formula.
fn family(desk: &Desk, options: &[&str]) -> Json {
    let options = [&["--fidelity", "formula"], options].concat();
    desk.on("run", &example_text("parameters"), &options).json(0)
}

#[test]
fn expressions_give_the_design_that_plain_numbers_give() {
    let written = "name: = B40 (a, b)
parameters: {half: = bore / 2, bore: 4 cm, sheet: 1.5}
spring: {type: disc, cone_height: = thickness - 0.35, outer_diameter: = bore,
  inner_diameter: = max(half + 0.4, 3/8 in), thickness: = sheet}
material: 51CrV4
working: {deflection: = cone_height / 2.3}
";
    assert_eq!(calc(written), calc(DISC));
}

#[test]
fn faults_of_an_expression_are_errors_at_its_line() {
    let desk = Desk::new();
    for (typed, words) in [
        ("= outer_diamter / 2", "did you mean `outer_diameter`"),
        ("= 2 * inner_diameter", "loop: inner_diameter -> inner_diameter"),
        ("= 20 / (thickness - 1.5) * 1 mm^1", "power after"),
        ("= outer_diameter * thickness / (thickness - 1.5)", "divides by zero"),
        ("= outer_diameter + 3 N", "a force is added to a length"),
        ("= 20 N", "gives a force, but this is a length"),
        ("= 10 - outer_diameter", "gives -30 mm, which"),
        ("= force_working", "only `derived` can use results"),
        ("= include(secrets)", "unknown function"),
    ] {
        let study = DISC.replace("20.4", typed);
        desk.on("calc", &study, &[]).refused(&["study.yaml:4: spring.inner_diameter", words]);
    }
    for (added, words) in [
        ("parameters: {a: = b, b: = a + 1}", "loop: a -> b -> a"),
        ("parameters: {a: = c}", "unknown parameter `c`"),
        ("derived: {a: = b, b: = a + rate}", "loop: a -> b -> a"),
        ("derived: {a: = force_working / force_preload}", "divides by zero"),
        ("derived: {a: = force_working - stroke}", "a length is taken from a force"),
        ("derived: {rate: = 2 * mass}", "already has a meaning"),
        ("pick: {mass: 1}", "the study has none"),
    ] {
        desk.on("calc", &format!("{DISC}{added}"), &[]).refused(&["study.yaml:9:", words]);
    }
    let bound =
        DISC.replace("40", "[40, 45]").replace("20.4", "{min: 9, max: = outer_diameter / 2}");
    desk.on("run", &bound, &[]).refused(&["study.yaml:4:", "differs between designs"]);
}

#[test]
fn a_design_whose_expression_has_no_value_is_impossible() {
    let study = DISC
        .replace("1.5", "[1, 1.5, 2]")
        .replace("1.15", "= 0.575 * 1 mm * 1 mm / (thickness - 1)")
        + "derived: {odd: = 1 mm / (thickness - 2)}\nminimise: [mass]\nsearch: {fidelity: formula}";
    let desk = Desk::new();
    let json = desk.on("run", &study, &[]).json(0);
    assert_eq!((&json["impossible"], list(&json["designs"]).len()), (&2.into(), 1));
    assert_eq!(json["designs"][0]["quantities"]["odd"], -2.0);
    desk.on("sweep", &study, &["--out", "swept"]).exits(0);
    let table = desk.read("swept/designs.csv");
    assert!(table.matches("divides by zero").count() == 2 && !table.contains("NaN"), "{table}");
}

#[test]
fn a_tolerance_moves_one_dimension_and_derived_quantities_follow() {
    let block =
        "tolerances: {outer_diameter: 0.2}\nderived: {width: = outer_diameter - inner_diameter}";
    let json = calc(&(tied() + block));
    assert_eq!(json["scatter"], calc(&format!("{DISC}{block}"))["scatter"]);
    assert_near(number(&json["scatter"]["width"]["worst_case"]["max"]), 19.8, 1e-12);
    // Closed form: half of the parts lie above the nominal width.
    let json = calc(&format!("{}{block}\nrequire: {{width: {{min: 19.6}}}}", tied()));
    assert_near(number(&json["quantities"]["yield"]), 0.5, 0.01);
}

#[test]
fn derived_quantities_have_their_units() {
    let json = calc(&format!(
        "{DISC}points: {{far: {{deflection: 0.8}}}}
derived: {{twice: = 2 * work, work: = far.force * far.deflection, pull: = force_working / mass, dense: = energy / mass}}"
    ));
    let value = |name: &str| number(&json["quantities"][name]);
    // Closed form: N mm in joules, N/g in m/s2, and J/g, which has no name, as it is.
    assert_near(value("twice"), 2.0 * value("far.force") * 0.8 / 1e3, 1e-12);
    assert_near(value("pull"), 1e3 * value("force_working") / value("mass"), 1e-12);
    assert_near(value("dense"), value("energy") / value("mass"), 1e-12);
}

#[test]
fn a_ratio_to_a_bare_parameter_gets_a_caution() {
    let cautions = |bore: &str| {
        let added =
            format!("parameters: {{bore: {bore}}}\nderived: {{fill: = outer_diameter / bore}}");
        let json =
            Desk::new().on("run", &format!("{DISC}{added}"), &["--fidelity", "formula"]).json(0);
        json["warnings"].to_string().contains("bare parameter")
    };
    assert!(cautions("47") && !cautions("47 mm"));
}

#[test]
fn a_derived_force_keeps_the_allowance_of_the_force() {
    let desk = Desk::new();
    let check = |require: &str| {
        let derived =
            "derived: {both: = 2 * force_working - 1 kN, ratio: = outer_diameter / thickness}";
        desk.on("check", &format!("{DISC}{derived}\nrequire: {{{require}}}"), &[]).json(0)
    };
    let json = check("force_working: {min: 1}, both: {min: 1}, ratio: {min: 1}");
    let allowance = number(&json["allowances"]["force_working"]);
    assert_near(number(&json["allowances"]["both"]), 2.0 * allowance, 1e-6);
    assert!(json["allowances"]["ratio"].is_null() && json["verified"] == true);
    let both = &json["quantities"]["both"];
    assert_ne!(number(&both["formula"]), number(&both["fe"]));
    let thin = check(&format!("both: {{min: {}}}", 0.999 * number(&both["fe"])));
    assert_eq!(thin["verified"], false);
}

#[test]
fn a_setting_is_the_study_as_edited_and_stays_with_its_rows() {
    let desk = Desk::new();
    let edited = example_text("parameters").replace("47 mm", "2 in").replace("max: 2.5", "max: 2");
    let edited = desk.on("run", &edited, &["--fidelity", "formula"]).json(0);
    let set = family(&desk, &["--set", "bore=2 in", "--set", "require.ratio.max=2"]);
    assert_eq!((&set["designs"], &set["study"]), (&edited["designs"], &edited["study"]));

    let (table, row) = ("out/study/pareto.json", &set["designs"][0]);
    assert_eq!(row["inputs"]["outer_diameter"], 50.3);
    desk.run(&["export", table, "--row", "1", "--out", "row.yaml"]).exits(0);
    for subject in [&[table, "--row", "1"][..], &["row.yaml"]] {
        let json = desk.run(&[&["calc", "--json"], subject].concat()).json(0);
        assert_eq!(json["quantities"], row["quantities"]);
    }
    desk.run(&["calc", table, "--row", "1", "--set", "bore=9"]).refused(&["saved row"]);
    for (setting, words) in [
        ("boer=3", "did you mean `bore`"),
        ("thickness=1", "`spring.thickness`"),
        ("bore=wide", "--set: parameters.bore"),
        ("require.stres.max=9", "--set: require.stres"),
        ("material.density=9", "single value"),
    ] {
        desk.run(&["run", "study.yaml", "--set", setting]).refused(&[words]);
    }
}

#[test]
fn shards_carry_their_settings() {
    let desk = Desk::new();
    desk.write("study.yaml", example_text("parameters") + "search: {fidelity: formula}");
    let sweep = |shard: &str, out: &str, bore: &str| {
        desk.run(&["sweep", "study.yaml", "--shard", shard, "--out", out, "--set", bore]).exits(0)
    };
    let _ =
        (sweep("1/2", "a", "bore=52"), sweep("2/2", "b", "bore=52"), sweep("2/2", "c", "bore=55"));
    let merged = desk.run(&["merge", "a", "b", "--out", "all", "--json"]);
    merged.exits(0);
    assert!(desk.read("all/pareto.csv").contains(",51.5,"));
    desk.run(&["merge", "a", "c", "--out", "mixed"]).exits(2);
    let script = desk.run(&["slurm", "study.yaml", "--shards", "2", "--set", "name=it's"]).exits(0);
    assert!(script.out.contains(r"--set 'name=it'\''s'"));
}

#[test]
fn weights_pick_a_row_and_compare_starts_from_it() {
    let desk = Desk::new();
    let picked = |weights: &str, out: &str| {
        let json = family(&desk, &["--set", weights, "--out", out]);
        let rows = list(&json["designs"]);
        (rows.iter().position(|row| row["picked"] == true).unwrap(), rows.to_vec())
    };
    let ((light, rows), (flat, _)) = (picked("pick={mass: 1}", "a"), picked("pick={rise: 1}", "b"));
    assert!(rows.len() > 2 && light == 0 && flat == rows.len() - 1);
    assert!(desk.read("b/report.html").contains(&format!("Row {0} of {0}, the best by", flat + 1)));

    let json = desk.run(&["compare", "a/pareto.json", "b/pareto.json", "--json"]).json(0);
    let mass = |row: usize| number(&rows[row]["quantities"]["mass"]);
    assert_near(number(&json["quantities"]["mass"]["change"]), mass(flat) / mass(0) - 1.0, 1e-12);
    assert_eq!(json["fronts"]["dominated"]["a"], 0);
    // A smaller load admits lighter discs, so it can only dominate.
    family(&desk, &["--set", "load=200", "--out", "c"]);
    let json = desk.run(&["compare", "a/pareto.json", "c/pareto.json", "--json"]).json(0);
    assert!(number(&json["fronts"]["best"]["mass"]["change"]) < 0.0);
    assert_eq!(json["fronts"]["dominated"]["b"], 0);
    desk.run(&["compare", "a/pareto.json", "b/pareto.json", "--row", "999"]).refused(&["no row"]);
}

#[test]
fn a_script_that_replaces_an_input_moves_those_tied_to_it() {
    let study = sprung_study::Study::parse(&tied()).unwrap();
    let inner = |given: &[(&str, f64)]| {
        let design = study.design_at(given).unwrap();
        study.assess(&design, sprung_study::Fidelity::Formula).unwrap().input("inner_diameter")
    };
    assert_eq!(inner(&[("outer_diameter", 45.0)]), Some(25.4));
    assert_eq!(inner(&[("outer_diameter", 45.0), ("inner_diameter", 22.0)]), Some(22.0));
}
