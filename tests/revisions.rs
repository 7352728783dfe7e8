//! Work that other models saved opens, and is never mixed with today's or passed off as it.
//!
//! `fixtures/v2` was written by the second edition at revision 0 of the models, and stays as it is.

use serde_json::{Value as Json, json};

use crate::support::{Desk, list, number, repository};

fn desk() -> Desk {
    let desk = Desk::new();
    for name in [
        "study.yaml",
        "pareto.json",
        "shard-1/sweep.json",
        "shard-1/designs.csv",
        "shard-2/sweep.json",
        "shard-2/designs.csv",
    ] {
        std::fs::create_dir_all(desk.path(name).parent().unwrap()).unwrap();
        std::fs::copy(repository("tests/fixtures/v2").join(name), desk.path(name)).unwrap();
    }
    desk
}

fn edit(desk: &Desk, from: &str, to: &str, change: impl FnOnce(&mut Json)) {
    let mut json = serde_json::from_str(&desk.read(from)).unwrap();
    change(&mut json);
    desk.write(to, json.to_string());
}

fn says(texts: &Json, words: &str) -> bool {
    list(texts).iter().any(|text| text.as_str().unwrap().contains(words))
}

#[test]
fn earlier_shards_merge_with_their_own_rows_and_say_so() {
    let desk = desk();
    let merged = desk.run(&["merge", "shard-1", "shard-2", "--out=whole", "--json"]).json(0);
    assert!(says(&merged["warnings"], "revision 0"));
    let second = desk.read("shard-2/designs.csv");
    assert_eq!(
        desk.read("whole/designs.csv"),
        desk.read("shard-1/designs.csv") + second.split_once('\n').unwrap().1
    );
    let kept = desk.run(&["sweep", "study.yaml", "--resume", "--out=whole", "--json"]).json(0);
    assert!(kept["resumed"] == 8 && says(&kept["warnings"], "revision 0"));
    assert!(!kept["faults"].as_object().unwrap().is_empty());
}

#[test]
fn shards_of_two_revisions_are_refused_with_the_way_out() {
    let desk = desk();
    let merge = ["merge", "shard-1", "shard-2", "--out=whole", "--json"];
    desk.run(&["sweep", "study.yaml", "--shard=2/2", "--out=shard-2"]).exits(0);
    desk.run(&merge).refused(&["shard 1/2 is from revision 0", "without `--resume`"]);
    desk.run(&["sweep", "study.yaml", "--shard=1/2", "--out=shard-1"]).exits(0);
    assert!(!says(&desk.run(&merge).json(0)["warnings"], "revision"));
}

/// The first of two shards is what a whole sweep has saved half way.
#[test]
fn an_unfinished_sweep_goes_on_only_under_its_own_revision() {
    let desk = desk();
    desk.run(&["sweep", "study.yaml", "--out=fresh"]).exits(0);
    desk.run(&["sweep", "study.yaml", "--shard=1/2", "--out=today"]).exits(0);
    for (half, resumed) in [("shard-1", 0), ("today", 4)] {
        edit(&desk, &format!("{half}/sweep.json"), "sweep.checkpoint.json", |record| {
            record["shard"]["count"] = 1.into()
        });
        desk.write("designs.partial.csv", desk.read(&format!("{half}/designs.csv")));
        let json = desk.run(&["sweep", "study.yaml", "--resume", "--out=.", "--json"]).json(0);
        assert!(
            json["resumed"] == resumed
                && says(&json["warnings"], "Started afresh") == (resumed == 0)
        );
        assert_eq!(desk.read("designs.csv"), desk.read("fresh/designs.csv"));
    }
}

#[test]
fn a_row_that_no_longer_gives_what_was_stored_says_so() {
    const DIFFERS: &str = "differs from the saved table";
    let desk = desk();
    let notes = |words: &[&str]| {
        let ran = desk.run(&[words, &["--row=1", "--points=1", "--json"]].concat());
        ran.json(0)["notes"].take()
    };
    desk.run(&["run", "study.yaml", "--out=today"]).exits(0);
    for command in [&["check"][..], &["calc"], &["calc", "--fidelity=fe"]] {
        assert!(!says(&notes(&[command, &["today/pareto.json"]].concat()), DIFFERS));
    }
    edit(&desk, "today/pareto.json", "changed.json", |table| {
        let row = &mut table["designs"][0];
        for model in ["quantities", "formula"] {
            row[model]["force_working"] = (number(&row[model]["force_working"]) / 1.25).into();
        }
        (row["verified"], row["faults"]) = (false.into(), json!([{"kind": "fit", "message": ""}]));
    });
    let checked = notes(&["check", "changed.json"]);
    for words in
        ["`force_working` is 25.000% higher", "now verified", "no longer has the fault `fit`"]
    {
        assert!(says(&checked, words), "{checked}");
    }
    assert!(says(
        &notes(&["calc", "changed.json"]),
        "`force_working` by formula is 25.000% higher"
    ));
    assert!(desk.run(&["check", "changed.json"]).exits(0).out.contains(DIFFERS));

    edit(&desk, "pareto.json", "pareto.json", |table| {
        table["designs"][0]["quantities"]["mass"] = 1.into()
    });
    assert!(says(&notes(&["check", "pareto.json"]), "from another release"));
}
