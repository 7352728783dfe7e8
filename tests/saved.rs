//! Files that version 1 of the formats saved still open.
//!
//! The fixtures were written by releases, and stay as they are.

use serde_json::Value as Json;

use crate::support::{Desk, assert_near, list, number, repository};

const FILES: [&str; 7] = [
    "study.yaml",
    "pareto.json",
    "run.checkpoint.json",
    "shard-1/sweep.json",
    "shard-1/designs.csv",
    "shard-2/sweep.json",
    "shard-2/designs.csv",
];

fn fixture(name: &str) -> std::path::PathBuf {
    repository("tests/fixtures/v1").join(name)
}

/// The study with a range that is too fine to try whole, so that its search has a state.
fn searched_study() -> String {
    let study = std::fs::read_to_string(fixture("study.yaml")).unwrap();
    study.replace("[1.2, 1.6]", "{min: 1.2, max: 1.6}")
}

fn copy(from: &std::path::Path, to: &std::path::Path) {
    std::fs::create_dir_all(to.parent().unwrap()).unwrap();
    std::fs::copy(from, to).unwrap();
}

fn desk_with_fixtures() -> Desk {
    let desk = Desk::new();
    FILES.iter().for_each(|name| copy(&fixture(name), &desk.path(name)));
    desk
}

#[test]
fn results_open() {
    let json = desk_with_fixtures().run(&["check", "pareto.json", "--json"]).json(0);
    assert_eq!(list(&json["designs"]).len(), 3);
}

#[test]
fn a_runs_checkpoint_opens() {
    let json = desk_with_fixtures().on("run", &searched_study(), &["--resume", "--out=."]).json(0);
    assert!(number(&json["evaluations"]) > 100.0 && list(&json["designs"]).len() == 3);
}

#[test]
fn a_resumed_search_keeps_the_method_that_it_began_with() {
    let desk = Desk::new();
    for name in ["study.yaml", "run.checkpoint.json"] {
        copy(&fixture("washer").join(name), &desk.path(name));
    }
    let json = desk.run(&["run", "study.yaml", "--resume", "--out=.", "--json"]).json(0);
    let bores = list(&json["designs"]).iter().map(|row| number(&row["inputs"]["inner_diameter"]));
    // As the program that wrote the checkpoint finishes it.
    assert_eq!(bores.collect::<Vec<_>>(), [51.297, 51.275, 48.126]);
}

#[test]
fn shards_open() {
    let desk = desk_with_fixtures();
    let json = desk.run(&["merge", "shard-1", "shard-2", "--out=.", "--json"]).json(0);
    assert_eq!((list(&json["designs"]).len(), desk.read("designs.csv").lines().count()), (3, 9));
}

/// A manifest is the sweep's last checkpoint under another name.
#[test]
fn a_sweeps_checkpoint_opens() {
    let desk = desk_with_fixtures();
    copy(&fixture("shard-2/sweep.json"), &desk.path("stopped/sweep.checkpoint.json"));
    copy(&fixture("shard-2/designs.csv"), &desk.path("stopped/designs.partial.csv"));
    let resume = ["sweep", "study.yaml", "--shard=2/2", "--out=stopped", "--resume", "--json"];
    let json = desk.run(&resume).json(0);
    assert!(json["resumed"] == 4 && json["rows"] == 4);
}

#[test]
fn a_later_version_is_refused_by_its_number() {
    let desk = desk_with_fixtures();
    for name in ["run.checkpoint.json", "shard-1/sweep.json"] {
        desk.write(name, desk.read(name).replacen("\"version\":1", "\"version\":2", 1));
    }
    let words = ["reads version 1, not 2"];
    desk.on("run", &searched_study(), &["--resume", "--out=."]).refused(&words);
    desk.run(&["merge", "shard-1", "shard-2", "--out=."]).refused(&words);
}

/// Written at `fe` when waves were level and discs sharp.
fn desk_with_fe_fixtures() -> Desk {
    let desk = Desk::new();
    let sweep = ["sweep/sweep.json", "sweep/designs.csv"];
    for name in ["study.yaml", "searched.yaml", "pareto.json", "pareto.csv", "run.checkpoint.json"]
        .iter()
        .chain(&sweep)
    {
        copy(&fixture("fe").join(name), &desk.path(name));
    }
    desk
}

#[track_caller]
fn assert_same_quantities(saved: &Json, again: impl Fn(&str) -> Json) {
    for (name, value) in saved["quantities"].as_object().unwrap() {
        // The density of 17-7PH discs has been corrected since, from 7800 to Schnorr's 7900.
        let is_corrected = name == "mass" && saved["inputs"]["type"] == "disc";
        assert_near(
            number(&again(name)),
            number(value) * if is_corrected { 79.0 / 78.0 } else { 1.0 },
            1e-6,
        );
    }
}

#[test]
fn a_table_gives_its_own_rows_again() {
    let desk = desk_with_fe_fixtures();
    let saved: Json = serde_json::from_str(&desk.read("pareto.json")).unwrap();
    let checked = desk.run(&["check", "pareto.json", "--json"]).json(0);
    let merged = desk.run(&["merge", "sweep", "--out=merged", "--json"]).json(0);
    for (index, row) in list(&saved["designs"]).iter().enumerate() {
        assert_same_quantities(row, |name| {
            checked["designs"][index]["quantities"][name]["fe"].clone()
        });
        assert_same_quantities(row, |name| merged["designs"][index]["quantities"][name].clone());
        desk.run(&["export", "pareto.json", &format!("--row={}", index + 1), "--out=row.yaml"])
            .exits(0);
        let exported = desk.run(&["calc", "row.yaml", "--fidelity=fe", "--json"]).json(0);
        assert_same_quantities(row, |name| exported["quantities"][name].clone());
    }
}

#[test]
fn a_study_takes_the_new_shape_unless_it_states_the_old_and_keeps_its_columns() {
    let desk = desk_with_fe_fixtures();
    let saved: Json = serde_json::from_str(&desk.read("pareto.json")).unwrap();
    let force = |json: &Json| number(&json["designs"][1]["quantities"]["force_working"]);
    desk.write("study.yaml", desk.read("study.yaml") + "allow: all");
    assert!(force(&desk.run(&["run", "study.yaml", "--json"]).json(0)) < 0.95 * force(&saved));
    desk.run(&["sweep", "study.yaml"]).exits(0);
    for (old, new) in [("pareto.csv", "pareto.csv"), ("sweep/designs.csv", "designs.csv")] {
        let header = |name: &str| {
            desk.read(name).trim_start_matches('\u{feff}').lines().next().unwrap().to_string()
        };
        let new = header(&format!("out/study/{new}"));
        assert!(new.starts_with(&header(old)) && new.contains(",faults"), "{new}");
    }

    let upgraded = desk
        .read("study.yaml")
        .replace("type: disc", "type: disc, edge_radius: 0")
        .replace("type: wave", "type: wave, taper: 0");
    let again = desk.on("run", &upgraded, &[]).json(0);
    for (index, row) in list(&saved["designs"]).iter().enumerate() {
        assert_same_quantities(row, |name| again["designs"][index]["quantities"][name].clone());
    }
}

#[test]
fn resumed_work_keeps_the_shape_that_it_began_with() {
    let desk = desk_with_fe_fixtures();
    let row =
        &desk.run(&["run", "searched.yaml", "--resume", "--out=.", "--json"]).json(0)["designs"][0];
    // As the program that wrote the checkpoint finishes it.
    assert_eq!((&row["inputs"]["thickness"], &row["inputs"]["taper"]), (&0.516.into(), &0.into()));
    assert_near(number(&row["quantities"]["force_working"]), 150.472_181, 1e-6);
    let again = desk.run(&["check", "pareto.json", "--row=1", "--json"]).json(0);
    assert_same_quantities(row, |name| again["quantities"][name]["fe"].clone());

    let before = desk.read("sweep/designs.csv");
    let swept = desk.run(&["sweep", "study.yaml", "--resume", "--out=sweep", "--json"]).json(0);
    assert!(swept["resumed"] == 4 && desk.read("sweep/designs.csv") == before);
}

/// It was stopped half way, when the search kept less room inside the force's band.
#[test]
fn a_run_of_other_models_is_resumed_under_todays_alone() {
    let desk = Desk::new();
    for name in ["study.yaml", "run.checkpoint.json"] {
        copy(&repository("tests/fixtures/v2/fe").join(name), &desk.path(name));
    }
    let resumed = desk.run(&["run", "study.yaml", "--resume", "--out=.", "--json"]);
    assert!(resumed.err.contains("other models"), "{}", resumed.err);
    let (resumed, fresh) = (resumed.json(0), desk.run(&["run", "study.yaml", "--json"]).json(0));
    assert_eq!(list(&resumed["designs"]).len(), 3);
    for (row, same) in list(&resumed["designs"]).iter().zip(list(&fresh["designs"])) {
        assert_eq!(row["verified"], true);
        let force = |row: &Json| number(&row["quantities"]["force_working"]);
        assert!((force(row) / force(same) - 1.0).abs() < 0.001, "{row}");
    }
}
