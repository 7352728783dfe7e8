//! `sweep`: what the table holds, and what is refused.

use std::collections::{BTreeSet, HashMap};

use serde_json::json;

use crate::support::{Desk, calc, check, example, list, number};

/// 60 discs, of which some are feasible, some miss requirements, some cannot exist, and some are
/// too narrow for FE.
pub const GRID: &str = "
spring:
  type: disc
  outer_diameter: [30, 50]
  inner_diameter: [20.4, 25.4, 35]
  thickness: {min: 1, max: 2, step: 0.25}
  cone_height: 1.2
material: [51CrV4, 17-7PH]
working: {deflection: 0.6}
require:
  force_working: {min: 1000}
  stress: {max: 1100}
minimise: [mass, stress]
";
pub const TABLE: &str = "out/study/designs.csv";

pub type Row = HashMap<String, String>;

pub fn rows(table: &str) -> Vec<Row> {
    csv::Reader::from_reader(table.as_bytes()).deserialize().map(Result::unwrap).collect()
}

pub fn cell(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap_or_else(|_| panic!("{name} of {row:?}"))
}

/// The names in a folder, hidden ones too.
pub fn listing(desk: &Desk, folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(desk.path(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.collect::<BTreeSet<_>>().into_iter().collect()
}

fn design_of(row: &Row) -> String {
    let size = |name: &str| cell(row, &format!("{name}_mm"));
    let spring = json!({
        "type": "disc", "outer_diameter": size("outer_diameter"), "cone_height": 1.2,
        "inner_diameter": size("inner_diameter"), "thickness": size("thickness"),
    });
    json!({"spring": spring, "material": row["material"], "working": {"deflection": 0.6}})
        .to_string()
}

#[test]
fn every_combination_has_a_row_that_agrees_with_calc_and_check() {
    let desk = Desk::new();
    let summary = desk.on("sweep", GRID, &[]).json(0);
    let rows = rows(&desk.read(TABLE));
    assert_eq!(rows.iter().map(design_of).collect::<BTreeSet<_>>().len(), 60);
    assert_eq!(listing(&desk, "out/study"), ["designs.csv", "sweep.json"]);
    let mut counts = HashMap::from([("rows", rows.len())]);
    for (index, row) in rows.iter().enumerate() {
        assert_eq!(cell(row, "index"), (index + 1) as f64);
        let kind = if cell(row, "inner_diameter_mm") > cell(row, "outer_diameter_mm") {
            assert!(row["reason"].starts_with("impossible: inner_diameter"), "{row:?}");
            assert_eq!(row["stress_MPa"], "");
            "impossible"
        } else if row["stress_MPa"].is_empty() {
            assert!(row["reason"].starts_with("failed: ") && cell(row, "formula_stress_MPa") > 0.0);
            "failures"
        } else {
            let misses = [
                (cell(row, "force_working_N") < 1000.0).then_some("force_working below min"),
                (cell(row, "stress_MPa") > 1100.0).then_some("stress above max"),
            ];
            assert_eq!(row["reason"], misses.into_iter().flatten().collect::<Vec<_>>().join("; "));
            if row["reason"].is_empty() { "feasible" } else { "infeasible" }
        };
        assert_eq!(row["feasible"], (kind == "feasible").to_string());
        *counts.entry(kind).or_default() += 1;
    }
    for name in ["rows", "feasible", "infeasible", "impossible", "failures"] {
        assert_eq!(summary[name], counts[name], "{name}");
    }
    let stressed = rows.iter().filter(|row| row["reason"].contains("stress")).count();
    assert_eq!(summary["missed"]["stress"], stressed);

    desk.on("sweep", GRID, &["--fidelity", "formula"]).exits(0);
    let by_formula = self::rows(&desk.read(TABLE));
    assert!(!by_formula[0].contains_key("formula_stress_MPa"));
    for index in [0, 9, 37, 58] {
        let design = design_of(&rows[index]);
        let (formula, both) = (calc(&design), check(&design));
        for (name, column) in [("rate", "rate_N_per_mm"), ("stress", "stress_MPa")] {
            let expected = number(&formula["quantities"][name]);
            assert_eq!(cell(&by_formula[index], column), expected);
            assert_eq!(cell(&rows[index], &format!("formula_{column}")), expected);
            assert_eq!(cell(&rows[index], column), number(&both["quantities"][name]["fe"]));
        }
    }
}

#[test]
fn the_example_gives_the_same_bytes_at_any_thread_count() {
    let desk = Desk::new();
    let [one, five] = ["1", "5"].map(|threads| {
        let study = example("disc-sweep");
        desk.run(&["sweep", &study, "--threads", threads, "--out", threads]).exits(0);
        ["designs.csv", "sweep.json"].map(|name| desk.read(&format!("{threads}/{name}")))
    });
    assert!(one == five);
    assert_eq!(one[0].lines().count(), 1 + 5 * 3 * 11 * 10 * 2);
}

#[test]
fn candidates_and_parts_are_swept_without_objectives() {
    let study = "
candidates:
  - {name: '=stock, old', spring: {type: disc, standard: [A40, B40], series: {min: 1, max: 3}}}
  - name: washer
    spring: {type: wave, outer_diameter: 46, inner_diameter: 38, thickness: [0.4, 0.5], waves: 3, free_height: 3}
material: 51CrV4
working: {travel: 50%}
search: {fidelity: formula}
";
    let desk = Desk::new();
    assert_eq!(desk.on("sweep", study, &[]).json(0)["feasible"], 8);
    let rows = rows(&desk.read(TABLE));
    let column = |name: &str| rows.iter().map(|row| &row[name][..]).collect::<Vec<_>>().join("|");
    assert_eq!(column("standard"), "A40|A40|A40|B40|B40|B40||");
    assert_eq!(column("series"), "1|2|3|1|2|3||");
    assert_eq!(column("thickness_mm"), "2.25|2.25|2.25|1.5|1.5|1.5|0.4|0.5");
    assert_eq!((&rows[0]["candidate"][..], &rows[7]["candidate"][..]), ("'=stock, old", "washer"));

    desk.on("sweep", study, &["--semicolons"]).exits(0);
    assert!(desk.read(TABLE).lines().nth(1).unwrap().contains(";2,25;"));
    desk.run(&["merge", "out/study", "--out", "merged"]).exits(0);
    assert_eq!(listing(&desk, "merged"), ["designs.csv", "sweep.json"]);
}

#[test]
fn worst_cases_and_yields_are_judged() {
    let study = "
spring: {type: disc, outer_diameter: 40, inner_diameter: 20.4, cone_height: 1.15, thickness: [1.3, 1.45, 1.6]}
material: 51CrV4
working: {deflection: 0.6}
tolerances: {thickness: 0.1}
search: {fidelity: formula}
require:
";
    let swept = |study: &str| {
        let desk = Desk::new();
        desk.on("sweep", study, &[]).exits(0);
        rows(&desk.read(TABLE))
    };
    let nominal = swept(&format!("{study}  force_working: {{min: 1}}"));
    assert!(!nominal[0].contains_key("yield"));
    // The middle disc only just gives this force, so half of its kind fall short.
    let force = cell(&nominal[1], "force_working_N") - 0.01;
    let limit = format!("{study}  force_working: {{min: {force}");
    let worst = swept(&format!("{limit}, worst_case: true}}"));
    assert_eq!(worst[1]["reason"], "force_working below min in the worst case");
    assert_eq!(worst[2]["feasible"], "true");
    let yielded = swept(&format!("{limit}}}\n  yield: {{min: 90%}}"));
    assert_eq!(yielded[1]["reason"], "yield below min");
    assert!((cell(&yielded[1], "yield") - 0.5).abs() < 0.01);
    assert_eq!(yielded[2]["feasible"], "true");
}

#[test]
fn what_cannot_be_swept_is_refused_before_anything_is_written() {
    let desk = Desk::new();
    let stepless = GRID.replace(", step: 0.25", "").replace("[30, 50]", "{min: 30, max: 50}");
    let places = ["study.yaml:4: spring.outer_diameter", "study.yaml:6: spring.thickness"];
    desk.on("sweep", &stepless, &[]).refused(&[places[0], places[1], "step: 0.1"]);
    desk.on("slurm", &stepless, &["--shards", "2"]).refused(&places);
    // Four of these make 2^64, which is 0 in arithmetic that wraps.
    let steps = "{min: 1, max: 65536, step: 1}";
    let endless = ["[30, 50]", "[20.4, 25.4, 35]", "{min: 1, max: 2, step: 0.25}", "1.2"]
        .into_iter()
        .fold(GRID.to_string(), |study, range| study.replacen(range, steps, 1));
    desk.on("sweep", &endless, &[]).refused(&["3.69e19 designs", "limit is 1e9"]);
    for shard in ["0/3", "4/3", "1/0", "2", "a/b", "1/100001"] {
        desk.on("sweep", GRID, &["--shard", shard]).refused(&["I/N"]);
    }
    assert_eq!(listing(&desk, "."), ["study.yaml"]);
    desk.on("sweep", GRID, &["--out", "study.yaml"]).refused(&["study.yaml: cannot write"]);
}

#[test]
fn a_slurm_script_takes_only_what_is_safe_to_write() {
    let desk = Desk::new();
    let slurm = |options: &[&str]| desk.on("slurm", GRID, &[&["--shards", "4"], options].concat());
    let json = slurm(&["--cpus", "8", "--time", "1-12:00", "--partition", "long"]).json(0);
    for directive in ["array=1-4", "cpus-per-task=8", "time=1-12:00", "partition=long"] {
        assert!(json["script"].as_str().unwrap().contains(&format!("\n#SBATCH --{directive}\n")));
    }
    slurm(&["--time", "2 hours"]).refused(&["--time"]);
    slurm(&["--partition", "a\nb"]).refused(&["--partition"]);
    slurm(&["--out", "two\nlines"]).refused(&["cannot be written in a script"]);
    slurm(&["--script", "study.yaml"]).refused(&["not a script"]);
    assert_eq!(desk.read("study.yaml"), GRID);
}

#[cfg(unix)]
#[test]
fn a_slurm_script_runs_from_anywhere_with_awkward_names() {
    let desk = Desk::new();
    let (study, out) = ("it's a $tudy `x`.yaml", "out \"*\" \\");
    let overrides = ["--fidelity", "formula", "--seed", "7", "--semicolons"];
    let slurm = ["slurm", study, "--shards", "2", "--out", out, "--script", "job"];
    desk.write(study, GRID).run(&[&slurm[..], &overrides].concat()).exits(0);
    let (script, elsewhere) = (desk.read("job"), Desk::new());
    let merge = script.lines().find_map(|line| line.strip_prefix("#   ")).unwrap();
    for (task, commands) in [("2", &script[..]), ("1", &script), ("", merge)] {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", commands]).current_dir(elsewhere.path("."));
        crate::support::Ran::from(shell.env("SLURM_ARRAY_TASK_ID", task).output().unwrap())
            .exits(0);
    }
    desk.run(&[&["sweep", study, "--out", "whole"][..], &overrides].concat()).exits(0);
    for name in ["designs.csv", "sweep.json"] {
        assert_eq!(desk.read(&format!("{out}/{name}")), desk.read(&format!("whole/{name}")));
    }
    assert!(desk.read(&format!("{out}/pareto.csv")).starts_with("row;knee;"));
    let front: serde_json::Value =
        serde_json::from_str(&desk.read(&format!("{out}/pareto.json"))).unwrap();
    assert!(front["study"]["search"]["seed"] == 7 && !list(&front["designs"]).is_empty());
}
