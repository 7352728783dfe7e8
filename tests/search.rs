//! `run`: the table's promises.

use serde_json::{Value as Json, json};

use crate::support::{Desk, assert_near, example_text, list, number};

/// The disc example on a budget that suits a test.
pub fn disc_study() -> String {
    example_text("disc-preload") + "search: {evaluations: 4000}\n"
}

/// Asserts that no row is beaten by another in all of `names`.
pub fn assert_non_dominated(rows: &[Json], names: &[&str]) {
    let costs =
        |row: &Json| names.iter().map(|name| number(&row["quantities"][name])).collect::<Vec<_>>();
    for (index, row) in rows.iter().enumerate() {
        let beaten =
            |other: &Json| costs(other).iter().zip(costs(row)).all(|(other, own)| *other <= own);
        assert!(
            !rows.iter().enumerate().any(|(place, other)| place != index && beaten(other)),
            "row {}",
            index + 1
        );
    }
}

#[test]
fn disc_rows_are_feasible_drawable_and_reproducible() {
    let desk = Desk::new();
    let json = desk.on("run", &disc_study(), &[]).json(0);
    let rows = list(&json["designs"]);
    assert!((30..=50).contains(&rows.len()), "{} rows", rows.len());
    assert_eq!(rows.iter().filter(|row| row["knee"] == true).count(), 1);
    assert_non_dominated(rows, &["mass", "stress"]);
    for row in rows {
        let quantity = |name: &str| number(&row["quantities"][name]);
        assert_near(quantity("rate"), 3000.0, 0.03 + 1e-12);
        assert!(
            quantity("travel_used") <= 0.75 + 1e-12
                && quantity("stress") <= 1200.0
                && quantity("life") >= 2e6
        );
        assert!(row["margins"].as_object().unwrap().values().all(|margin| number(margin) >= 0.0));
        if let Some(size) = row["nearest_standard"].as_str() {
            assert_near(size[1..].parse().unwrap(), number(&row["inputs"]["outer_diameter"]), 0.05);
        }
        for (name, step) in [("outer_diameter", 0.001), ("cone_height", 0.001), ("thickness", 0.05)]
        {
            let steps = number(&row["inputs"][name]) / step;
            assert!((steps - steps.round()).abs() < 1e-6, "{name} of {row}");
        }
    }
    assert!(
        list(&json["active"])
            .iter()
            .any(|active| active["name"] == "rate" && active["kind"] == "requirement")
    );

    let row = &rows[7];
    let typed = json!({"spring": row["inputs"], "material": "51CrV4", "preload": {"deflection": 0.25}, "working": {"deflection": 0.7}});
    desk.write("row.yaml", typed.to_string());
    assert_eq!(desk.run(&["calc", "row.yaml", "--json"]).json(0)["quantities"], row["formula"]);
    for source in [&["row.yaml"][..], &["out/study/pareto.json", "--row", "8"]] {
        let checked = desk.run(&[&["check", "--json"], source].concat()).json(0);
        for (name, value) in row["quantities"].as_object().unwrap() {
            assert_eq!(checked["quantities"][name]["fe"], *value, "{name}");
        }
    }
    assert_eq!(
        list(&desk.run(&["check", "out/study/pareto.json", "--json"]).json(0)["designs"]).len(),
        rows.len()
    );
    desk.run(&["check", "out/study/pareto.json", "--row", "99"]).refused(&["no row 99"]);
}

#[test]
fn the_csv_holds_the_numbers_of_the_json() {
    let desk = Desk::new();
    let json = desk.on("run", &disc_study(), &[]).json(0);
    assert_eq!(serde_json::from_str::<Json>(&desk.read("out/study/pareto.json")).unwrap(), json);
    let mut reader = csv::Reader::from_path(desk.path("out/study/pareto.csv")).unwrap();
    let records: Vec<std::collections::HashMap<String, String>> =
        reader.deserialize().map(Result::unwrap).collect();
    assert_eq!(records.len(), list(&json["designs"]).len());
    for (record, row) in records.iter().zip(list(&json["designs"])) {
        for (header, value) in [
            ("thickness_mm", &row["inputs"]["thickness"]),
            ("rate_N_per_mm", &row["quantities"]["rate"]),
            ("formula_stress_MPa", &row["formula"]["stress"]),
        ] {
            assert_eq!(record[header].parse::<f64>().unwrap(), number(value));
        }
    }
}

#[test]
fn the_same_seed_gives_the_same_bytes_at_any_thread_count() {
    let desk = Desk::new();
    let files = |options: &[&str]| {
        desk.on("run", &disc_study(), options).exits(0);
        ["csv", "json"].map(|kind| desk.read(&format!("out/study/pareto.{kind}")))
    };
    let one = files(&["--threads", "1"]);
    assert!(one == files(&["--threads", "3"]));
    assert!(one[0] != files(&["--seed", "1"])[0]);
}

#[test]
fn a_table_made_on_the_formula_fails_its_fe_check() {
    let desk = Desk::new();
    let json = desk.on("run", &example_text("wave-bearing"), &["--fidelity", "formula"]).json(0);
    let rows = list(&json["designs"]);
    assert!(
        rows.len() >= 15
            && rows
                .iter()
                .all(|row| row["inputs"]["waves"].is_i64() && row.get("formula").is_none())
    );
    desk.run(&["check", "out/study/pareto.json", "--row", "1"]).exits(1);
}

#[test]
fn washer_rows_hold_under_fe() {
    let json = Desk::new()
        .on("run", &(example_text("wave-bearing") + "search: {evaluations: 600}"), &[])
        .json(0);
    assert_non_dominated(list(&json["designs"]), &["mass", "stress"]);
    for row in list(&json["designs"]) {
        assert_near(number(&row["quantities"]["rate"]), 150.0, 0.05 + 1e-12);
        assert!(number(&row["formula"]["rate"]) < number(&row["quantities"]["rate"]));
    }
}

/// The mass and stress of the 100 rows of an example, on its formula.
fn formula_front(example: &str, evaluations: usize, seed: u64) -> Vec<[f64; 2]> {
    let search =
        format!("fidelity: formula, evaluations: {evaluations}, seed: {seed}, designs: 100");
    let study =
        sprung_study::Study::parse(&format!("{}search: {{{search}}}", example_text(example)));
    let outcome = study.unwrap().run().unwrap();
    assert_eq!(outcome.evaluations, evaluations);
    outcome
        .rows
        .iter()
        .map(|row| ["mass", "stress"].map(|name| row.quantity(name).unwrap()))
        .collect()
}

#[test]
fn a_short_search_comes_close_to_a_long_one() {
    for example in ["disc-preload", "wave-bearing"] {
        let long = formula_front(example, 50_000, 0);
        let ([lightest, most], [heaviest, least]) = (long[0], long[long.len() - 1]);
        // The area that a front dominates, to a tenth of the long one's range beyond its worst values.
        let volume = |front: &[[f64; 2]]| {
            let (edge, mut top) = (1.1 * heaviest - 0.1 * lightest, 1.1 * most - 0.1 * least);
            let strip = |&[mass, stress]: &[f64; 2]| {
                let above = top;
                top = top.min(stress);
                (edge - mass).max(0.0) * (above - top)
            };
            front.iter().map(strip).sum::<f64>()
        };
        for seed in 1..=5 {
            let share = volume(&formula_front(example, 2500, seed)) / volume(&long);
            assert!((0.998..1.001).contains(&share), "{example}, seed {seed}: {share}");
        }
    }
}
