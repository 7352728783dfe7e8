//! `sweep --shard` and `merge`.

use crate::support::{Desk, Ran, list, number};
use crate::sweeps::{GRID, Row, TABLE, cell, listing, rows};

/// Sweeps shard I of N into the folder `name`.
fn shard(desk: &Desk, part: &str, name: &str, options: &[&str]) {
    desk.run(&[&["sweep", "study.yaml", "--shard", part, "--out", name], options].concat())
        .exits(0);
}

fn merge(desk: &Desk, folders: &[&str]) -> Ran {
    desk.run(&[&["merge", "--out", "merged", "--json"], folders].concat())
}

#[test]
fn shards_in_any_order_give_the_whole_table_and_its_front() {
    let desk = Desk::new();
    desk.on("sweep", GRID, &[]).exits(0);
    for part in ["1/7", "2/7", "3/7", "4/7", "5/7", "6/7", "7/7"] {
        desk.run(&["sweep", "study.yaml", "--shard", part]).exits(0);
    }
    std::fs::remove_file(desk.path("study.yaml")).unwrap();
    let folders = [3, 7, 1, 5, 2, 6, 4].map(|index| format!("out/study/shard-{index}-of-7"));
    let json = merge(&desk, &folders.each_ref().map(String::as_str)).json(0);
    let whole = desk.read(TABLE);
    assert_eq!(desk.read("merged/designs.csv"), whole);
    assert_eq!((&json["evaluations"], &json["impossible"]), (&60.into(), &10.into()));

    let costs = |row: &Row| [cell(row, "mass_g"), cell(row, "stress_MPa")];
    let feasible: Vec<_> =
        rows(&whole).iter().filter(|row| row["feasible"] == "true").map(costs).collect();
    let mut front = feasible.clone();
    front.retain(|a| !feasible.iter().any(|b| b != a && b[0] <= a[0] && b[1] <= a[1]));
    front.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert!(front.len() > 2 && front.len() < feasible.len());
    let pareto = desk.read("merged/pareto.csv");
    assert_eq!(rows(&pareto).iter().map(costs).collect::<Vec<_>>(), front);
    desk.run(&["check", "merged/pareto.json", "--row", "1"]).exits(0);

    desk.run(&["merge", "out/study", "--out", "out/study/"]).exits(0);
    assert_eq!((desk.read(TABLE), desk.read("out/study/pareto.csv")), (whole, pareto));
}

#[test]
fn more_shards_than_designs_and_nothing_feasible() {
    let study = "
spring: {type: disc, standard: [A40, B40]}
material: 51CrV4
working: {travel: 75%}
require: {stress: {max: 60}}
minimise: [mass]
";
    let desk = Desk::new();
    desk.on("sweep", study, &[]).exits(0);
    for (part, name) in [("1/4", "a"), ("2/4", "b"), ("3/4", "c"), ("4/4", "d")] {
        shard(&desk, part, name, &[]);
    }
    let json = merge(&desk, &["a", "b", "c", "d"]).json(1);
    assert_eq!(json["status"], "infeasible");
    assert!(list(&json["designs"]).is_empty() && list(&json["blocking"]).is_empty());
    assert_eq!(desk.read("merged/designs.csv"), desk.read(TABLE));
    let closest = rows(&desk.read("merged/closest.csv"));
    assert!(cell(&closest[0], "stress_MPa") < cell(&closest[1], "stress_MPa"));
    assert_eq!(number(&json["evaluations"]), 2.0);
}

#[test]
fn every_bad_shard_is_named_at_once_and_nothing_is_written() {
    let desk = Desk::new();
    desk.write("study.yaml", GRID);
    let sound = [(1, "first"), (1, "twin"), (2, "stopped"), (3, "cut"), (4, "edited"), (5, "bare")];
    for (index, name) in sound {
        shard(&desk, &format!("{index}/9"), name, &[]);
    }
    shard(&desk, "6/9", "formula", &["--fidelity", "formula"]);
    shard(&desk, "7/9", "semicolons", &["--semicolons"]);
    shard(&desk, "7/8", "eighth", &[]);
    shard(&desk, "9/9", "garbled", &[]);
    desk.write("garbled/sweep.json", &desk.read("garbled/sweep.json")[..100]);
    desk.write("stopped/sweep.checkpoint.json", desk.read("stopped/sweep.json"));
    desk.write("cut/designs.csv", desk.read("cut/designs.csv").trim_end());
    desk.write("edited/designs.csv", desk.read("edited/designs.csv").replacen(",1.2,", ",1.3,", 1));
    std::fs::remove_file(desk.path("bare/designs.csv")).unwrap();
    std::fs::create_dir(desk.path("empty")).unwrap();
    let others = ["formula", "semicolons", "eighth", "garbled", "empty", "absent"];
    merge(&desk, &[others, sound.map(|(_, name)| name)].concat()).refused(&[
        "twin: shard 1/9 is doubled: first",
        "stopped: shard 2/9 is unfinished",
        "designs.csv: shard 3/9 has been altered: it has",
        "designs.csv: shard 4/9 has been altered: its checksum",
        "designs.csv: shard 5/9 cannot be read",
        "formula: foreign: shard 6/9 is from a different study",
        "semicolons: foreign: shard 7/9 was written with `--semicolons`",
        "eighth: foreign: shard 7/8",
        "shards 6/9 to 9/9: are missing",
        "is not a whole record",
        "empty: holds no sweep",
        "absent: is not a folder",
    ]);
    assert!(!desk.path("merged").exists());
}

#[test]
fn a_shard_is_never_replaced_by_another_or_by_the_merge() {
    let desk = Desk::new();
    desk.write("study.yaml", GRID);
    shard(&desk, "1/2", "a", &[]);
    shard(&desk, "2/2", "b", &[]);
    let first = desk.read("a/designs.csv");
    for resume in [&[][..], &["--resume"]] {
        desk.on("sweep", GRID, &[&["--shard", "2/2", "--out", "a"], resume].concat())
            .refused(&["holds shard 1/2", "shard-2-of-2"]);
    }
    desk.run(&["merge", "a", "b", "--out", "a"]).refused(&["holds shard 1/2"]);
    merge(&desk, &["a"]).refused(&["shard 2/2: is missing"]);
    assert_eq!(desk.read("a/designs.csv"), first);
    assert_eq!(listing(&desk, "a"), ["designs.csv", "sweep.json"]);

    desk.write("a/sweep.json", desk.read("a/sweep.json").replace("max: 1100", "max: 1200"));
    merge(&desk, &["a", "b"]).refused(&["sweep.json: has been altered"]);
}
