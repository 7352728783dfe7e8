//! Bad input exits 2, and names the file, the line, the key, the cause and a way out.

use crate::support::{Desk, list};

const DESIGN: &str = "\
spring:
  type: disc
  outer_diameter: 40
  inner_diameter: 20.4
  thickness: 1.5
  cone_height: 1.15
material: 51CrV4
working: {travel: 75%}
";

#[test]
fn each_fault_is_named_with_its_place() {
    let cases: &[(&str, &str, &[&str])] = &[
        ("thickness", "thicknes", &["study.yaml:5", "spring.thicknes", "did you mean `thickness`"]),
        ("  cone_height", "  Thickness: 2\n  cone_height", &["study.yaml:6", "twice", "line 5"]),
        ("1.5", "1.5 N", &["study.yaml:5", "spring.thickness", "length"]),
        ("1.5", ".nan", &["study.yaml:5", "spring.thickness"]),
        ("1.5", "-1.5", &["study.yaml:5", "greater than zero"]),
        ("1.5", "1e300", &["study.yaml:5", "large"]),
        ("1.5", "{min: 2, max: 1}", &["study.yaml:5", "range is empty"]),
        ("1.5", "[]", &["study.yaml:5", "empty"]),
        ("1.5", "{min: 1, max: 2}", &["study.yaml:5", "variable", "sprung run"]),
        ("20.4", "41", &["study.yaml:4", "spring.inner_diameter", "less than the outer"]),
        ("  cone_height: 1.15\n", "", &["cone_height", "free_height"]),
        ("disc", "dics", &["study.yaml:2", "did you mean `disc`"]),
        ("51CrV4", "51CrV5", &["study.yaml:7", "sprung materials"]),
        ("51CrV4", "{youngs_modulus: 206}", &["material.youngs_modulus", "MPa"]),
        ("75%", "75", &["working.travel", "75%"]),
        ("travel: 75%", "deflection: 3", &["study.yaml:8", "working.deflection", "can travel"]),
        ("travel: 75%", "force: 1e6", &["working.force", "does not reach"]),
        ("travel: 75%", "height: 3", &["working.height", "free height"]),
        ("travel: 75%", "travel: 75%, force: 3", &["both given"]),
        ("working:", "preload: {travel: 80%}\nworking:", &["working.travel", "preload"]),
        ("working:", "require: {stres: {max: 1}}\nworking:", &["did you mean `stress`"]),
        ("working:", "require: {stress: 900}\nworking:", &["require.stress", "{max"]),
        ("working:", "require: {rate: {target: 9}}\nworking:", &["`tolerance` is missing"]),
        (
            "working:",
            "require: {stress_mean: {max: 9}}\nworking:",
            &["does not give `stress_mean`"],
        ),
        ("51CrV4", "{youngs_modulus: 206 GPa}\nminimise: mass", &["`mass` needs `density`"]),
        ("51CrV4", "CuBe2\nrequire: {life: {min: 1e5}}", &["`life` needs `fatigue`"]),
        ("working:", "version: 2\nworking:", &["version 1, not 2"]),
    ];
    let desk = Desk::new();
    for (from, to, words) in cases {
        desk.on("calc", &DESIGN.replacen(from, to, 1), &[])
            .refused(&[words, &["help:"][..]].concat());
    }
}

#[test]
fn all_of_a_files_faults_come_at_once() {
    let broken = DESIGN
        .replace("40", "40 kg")
        .replace("1.15", "x")
        .replace("51CrV4", "cheese")
        .replace("travel", "travle");
    let json = Desk::new().on("calc", &format!("{broken}colour: red\n"), &[]).json(2);
    let lines: Vec<_> =
        list(&json["problems"]).iter().map(|problem| problem["line"].as_u64().unwrap()).collect();
    for line in [3, 6, 7, 8, 9] {
        assert!(lines.contains(&line), "{json:#}");
    }
}

#[test]
fn a_study_with_no_possible_design_is_bad_input() {
    let study = DESIGN.replace("20.4", "{min: 41, max: 50}") + "minimise: mass";
    Desk::new().on("run", &study, &[]).refused(&["spring.inner_diameter", "less than the outer"]);
}

#[test]
fn a_refused_run_leaves_earlier_results_whole() {
    let desk = Desk::new();
    desk.on("run", DESIGN, &[]).exits(0);
    let before = desk.read("out/study/pareto.json");
    desk.on("run", &DESIGN.replace("1.5", "thick"), &[]).exits(2);
    assert_eq!(desk.read("out/study/pareto.json"), before);
    desk.write("taken", "")
        .on("run", DESIGN, &["--out", "taken"])
        .refused(&["taken", "cannot write"]);
}

#[test]
fn a_missing_or_empty_file_is_named() {
    let desk = Desk::new();
    desk.run(&["run", "absent.yaml"]).refused(&["absent.yaml", "no such file"]);
    desk.on("run", "# nothing yet\n", &[]).refused(&["study.yaml", "empty"]);
}

#[test]
fn a_usage_error_is_json_too_when_json_is_asked_for() {
    assert_eq!(Desk::new().on("calc", DESIGN, &["--points", "0"]).json(2)["status"], "error");
}
