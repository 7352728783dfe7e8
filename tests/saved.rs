//! Files that version 1 of the formats saved still open.
//!
//! `cargo test -p sprung --test command saved::write -- --ignored` writes them again. Once a
//! format is released its files stay as they are, and a new format gets a folder of its own.

use std::sync::atomic::AtomicBool;

use sprung_study::{Control, Study};

use crate::support::{Desk, list, number, repository};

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
#[ignore = "replaces the fixtures"]
fn write() {
    let desk = Desk::new();
    copy(&fixture("study.yaml"), &desk.path("study.yaml"));
    desk.run(&["run", "study.yaml", "--out", "."]).exits(0);
    for (shard, folder) in [("1/2", "shard-1"), ("2/2", "shard-2")] {
        desk.run(&["sweep", "study.yaml", "--shard", shard, "--out", folder]).exits(0);
    }
    let (mut control, at_once) = (Control::default(), AtomicBool::new(true));
    control.interrupt = Some(&at_once);
    control.checkpoint = Some(desk.path("run.checkpoint.json"));
    Study::parse(&searched_study()).unwrap().run_with(control).unwrap();
    FILES.iter().for_each(|name| copy(&desk.path(name), &fixture(name)));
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
    // Rows of two releases are never mixed, so a later one says that it starts afresh.
    assert!(json["resumed"] == 4 || json["warnings"].to_string().contains("another release"));
    assert_eq!(json["rows"], 4);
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
