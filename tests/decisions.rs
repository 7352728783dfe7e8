//! What makes a study something to act on: explanations, stock parts and candidates.

use serde_json::{Value as Json, json};

use crate::search::{assert_non_dominated, disc_study};
use crate::support::{Desk, assert_near, example, list, number, numbers};

/// The study that a result carries, with relaxations in place of its requirements.
fn relaxed(result: &Json, blocking: &[Json]) -> String {
    let mut study = result["study"].clone();
    for entry in blocking {
        study["require"][entry["quantity"].as_str().unwrap()] = entry["relaxation"].clone();
    }
    study.to_string()
}

#[test]
fn an_infeasible_study_names_what_blocks_it_and_each_relaxation_works() {
    let desk = Desk::new();
    let json = desk.on("run", &disc_study().replace("1200 MPa", "60"), &[]).json(1);
    assert_eq!((&json["status"], list(&json["designs"]).len()), (&json!("infeasible"), 0));
    assert_eq!(desk.read("out/study/pareto.csv").lines().count(), 1);
    assert!(desk.read("out/study/closest.csv").lines().count() > 1);
    desk.run(&["check", "out/study/closest.json", "--row", "1"]).exits(1);
    let stress =
        list(&json["blocking"]).iter().find(|entry| entry["quantity"] == "stress").unwrap();
    // The least stress on the feasible study's front is the nearest that can be reached.
    let front = desk.on("run", &disc_study(), &[]).json(0);
    assert_near(
        number(&stress["nearest"]),
        number(&list(&front["designs"]).last().unwrap()["quantities"]["stress"]),
        0.005,
    );
    assert!(!desk.path("out/study/closest.csv").exists());
    for entry in list(&json["blocking"]) {
        assert_eq!(entry["alone"], true);
        desk.on("run", &relaxed(&json, std::slice::from_ref(entry)), &[]).exits(0);
    }
}

#[test]
fn requirements_that_must_give_together_are_listed_together() {
    let desk = Desk::new();
    let study =
        disc_study().replace("1200 MPa", "20").replace("  life:", "  mass: {max: 1}\n  life:");
    let json = desk.on("run", &study, &["--fidelity", "formula"]).json(1);
    let blocking = list(&json["blocking"]);
    let mut names: Vec<_> =
        blocking.iter().map(|entry| entry["quantity"].as_str().unwrap()).collect();
    names.sort_unstable();
    assert_eq!(names, ["mass", "stress"]);
    assert!(blocking.iter().all(|entry| entry["alone"] == false));
    desk.on("run", &relaxed(&json, blocking), &[]).exits(0);
}

#[test]
fn a_life_beyond_the_data_is_refused_with_the_way_out() {
    Desk::new()
        .on("run", &disc_study().replace("2e6", "1e7"), &["--fidelity", "formula"])
        .refused(&["require.life", "2000000", "`fatigue` lines"]);
}

#[test]
fn a_catalogue_search_matches_brute_force() {
    let json =
        Desk::new().run(&["run", &example("catalogue"), "--fidelity", "formula", "--json"]).json(0);
    let mut feasible = Vec::new();
    for line in std::fs::read_to_string(crate::support::repository("studies/data/discs.csv"))
        .unwrap()
        .lines()
        .skip(2)
    {
        let (part, figures) = line.split_once(',').unwrap();
        let [outer, inner, t, l0, price] =
            figures.split(',').map(|cell| cell.parse::<f64>().unwrap()).collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        for (series, parallel) in (1..=10).flat_map(|series| {
            (1..=3).map(move |parallel| (f64::from(series), f64::from(parallel)))
        }) {
            // Closed form: Almen and Laszlo's force, written out apart from the product's.
            let (d, s, h) = (outer / inner, 3.0 / series, l0 - t);
            let k1 = ((d - 1.0) / d).powi(2)
                / (std::f64::consts::PI * ((d + 1.0) / (d - 1.0) - 2.0 / d.ln()));
            let force = parallel * 4.0 * 206_000.0 / (0.91 * k1 * outer * outer)
                * t
                * s
                * ((h - s) * (h - s / 2.0) + t * t);
            if s <= 0.75 * h + 1e-12 && (3000.0..=4500.0).contains(&force) {
                feasible.push((
                    price * series * parallel,
                    series * (l0 + (parallel - 1.0) * t),
                    json!([part, series as i64, parallel as i64]),
                ));
            }
        }
    }
    let mut front: Vec<_> = feasible
        .iter()
        .filter(|own| {
            !feasible.iter().any(|other| other.0 <= own.0 && other.1 <= own.1 && other.2 != own.2)
        })
        .collect();
    front.sort_by(|a, b| a.0.total_cmp(&b.0));
    let found: Vec<_> = list(&json["designs"])
        .iter()
        .map(|row| {
            json!([row["inputs"]["part"], row["inputs"]["series"], row["inputs"]["parallel"]])
        })
        .collect();
    assert!(front.len() > 1);
    assert_eq!(found, front.into_iter().map(|entry| entry.2.clone()).collect::<Vec<_>>());
}

#[test]
fn a_catalogues_names_stay_text_and_its_materials_apply() {
    let desk = Desk::new();
    desk.write(
        "parts.csv",
        "Name;OD;ID;t;h0;Material\n=1+1;40;20,4;1,5;1,15;CuBe2\nstiff;40;20,4;1,5;1,15;51CrV4\n",
    );
    let study = "spring: {type: disc, catalogue: parts.csv}\nworking: {travel: 50%}\nminimise: [rate, mass]";
    let json = desk.on("run", study, &[]).json(0);
    assert_eq!(
        (&json["designs"][0]["inputs"]["part"], &json["designs"][0]["inputs"]["material"]),
        (&json!("=1+1"), &json!("CuBe2"))
    );
    assert!(desk.read("out/study/pareto.csv").contains(",'=1+1,"));
    // The result carries its catalogue.
    desk.write("parts.csv", "Name;OD;ID;t;h0\nthin;40;20,4;-1;1,15\n");
    desk.run(&["check", "out/study/pareto.json"]).exits(0);
    desk.on("run", study, &[]).refused(&["parts.csv:2", "thickness"]);
}

#[test]
fn candidates_merge_into_one_front() {
    let desk = Desk::new();
    let json =
        desk.run(&["run", &example("disc-or-wave"), "--fidelity", "formula", "--json"]).json(0);
    let rows = list(&json["designs"]);
    for name in ["disc", "washer"] {
        assert!(rows.iter().any(|row| row["candidate"] == name), "no {name}");
    }
    let last = desk
        .run(&["calc", "out/disc-or-wave/pareto.json", "--row", &rows.len().to_string(), "--json"])
        .json(0);
    assert_eq!(last["quantities"], rows.last().unwrap()["quantities"]);
    assert_non_dominated(rows, &["mass", "stress"]);
}

#[test]
fn a_material_that_cannot_be_judged_is_left_out_and_said_to_be() {
    let json = Desk::new()
        .on("run", &disc_study().replace("51CrV4", "[51CrV4, CuBe2]"), &["--fidelity", "formula"])
        .json(0);
    assert!(list(&json["designs"]).iter().all(|row| row["inputs"]["material"] == "51CrV4"));
    assert!(json["warnings"][0].as_str().unwrap().starts_with("CuBe2 is left out"));
}

#[test]
fn points_flatness_and_a_target_curve_read_the_same_curve() {
    let design = "
spring: {type: disc, outer_diameter: 60, inner_diameter: 30, thickness: 1, cone_height: 1.6}
material: 51CrV4
preload: {deflection: 0.8}
working: {deflection: 1.6}
points: {worn: {deflection: 0.4}}
target_curve: [{deflection: 0.4, force: 500}, {deflection: 1.2, force: 700}]
require: {flatness: {max: 100%}}
";
    for fidelity in ["formula", "fe"] {
        let json =
            Desk::new().on("calc", design, &["--points", "400", "--fidelity", fidelity]).json(0);
        let (force, quantity) =
            (numbers(&json["curve"]["force"]), |name: &str| number(&json["quantities"][name]));
        assert_near(quantity("worn.force"), force[100], 1e-6);
        assert_near(
            quantity("curve_error"),
            (force[100] / 500.0 - 1.0).abs().max((force[300] / 700.0 - 1.0).abs()),
            1e-4,
        );
        let (least, most) =
            force[200..].iter().fold((f64::MAX, 0.0_f64), |(least, most), force| {
                (least.min(*force), most.max(*force))
            });
        assert!(most > force[200].max(force[400]), "the peak lies inside the stroke");
        assert_near(quantity("flatness"), (most - least) / (most + least), 1e-3);
    }
}

#[test]
fn a_force_that_no_design_reaches_is_infeasible_and_says_so() {
    let study = disc_study().replace("deflection: 0.7 mm", "force: 1e6");
    let json = Desk::new().on("run", &study, &["--fidelity", "formula"]).json(1);
    assert_eq!(json["status"], "infeasible");
    assert!(json["warnings"][0].as_str().unwrap().contains("working.force"));
}

#[test]
fn a_modified_material_does_not_pass_for_the_librarys() {
    let study = "spring: {type: disc, standard: B40}\nmaterial: [{base: 51CrV4, youngs_modulus: 150 GPa}, 51CrV4]\nworking: {travel: 50%}\nminimise: rate";
    assert_eq!(
        Desk::new().on("run", study, &[]).json(0)["designs"][0]["inputs"]["material"],
        "51CrV4 (modified)"
    );
}
