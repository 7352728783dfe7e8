//! On seeded random studies, each verified row can be formed as its sheet orders it, and then meets
//! every requirement. `STUDIES=300 cargo test as_ordered -- --nocapture` tries more.

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value as Json;

use crate::sheets::assert_sheet_holds;
use crate::support::{Desk, list, number};

struct Dice(TestRng);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        (self.0.random_range(low..high) * 1000.0).round() / 1000.0
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.0.random_range(0..count) == 0
    }

    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.0.random_range(0..among.len())]
    }
}

/// A spring near yield, with `SIZE` for its thickness; that thickness; and materials that suit it.
fn spring(kind: u64, dice: &mut Dice) -> (String, f64, &'static [&'static str]) {
    if kind.is_multiple_of(2) {
        let outer = dice.between(25.0, 90.0);
        let (inner, thickness) = (outer / dice.between(1.7, 2.5), outer / dice.between(16.0, 38.0));
        let cone = outer * dice.between(0.021, 0.036);
        let stack = dice.pick(&[
            "",
            ", seat: plates",
            ", series: 6",
            ", series: 4, parallel: 2, friction: {edge: 0.03, surface: 0.015}",
        ]);
        let keys = format!(
            "disc, outer_diameter: {outer}, inner_diameter: {inner:.2}, cone_height: {cone:.2}{stack}"
        );
        return (keys, thickness, &["51CrV4", "51CrV4", "17-7PH", "Inconel 718"]);
    }
    let (thickness, travel) = (dice.between(0.35, 0.55), dice.between(2.2, 4.6));
    let ring = format!("wave, outer_diameter: 44, inner_diameter: {}", dice.between(36.0, 39.5));
    let keys = match kind / 2 % 12 {
        1 | 7 => format!(
            "{ring}, form: crest_to_crest, waves: 4.5, turns: 3, free_height: {:.2}",
            3.0 * (thickness + 0.8 * travel)
        ),
        2 | 8 => format!(
            "{ring}, form: nested, waves: 4, turns: 2, free_height: {:.2}",
            2.0 * thickness + travel
        ),
        3 => format!("{ring}, form: gap, waves: 4, free_height: {:.2}", thickness + travel),
        9 => {
            format!("{ring}, form: overlap, waves: 4, free_height: {:.2}", 2.0 * thickness + travel)
        }
        4 => format!(
            "expander, length: 70, width: 5, waves: 2, free_height: {:.2}",
            thickness + travel
        ),
        10 => return ("mesh, file: 'example:wave-washer'".into(), 2.0 * thickness, &["17-7PH"]),
        _ => format!(
            "{ring}, waves: {}, free_height: {:.2}",
            dice.pick(&[4, 5]),
            thickness + 0.8 * travel
        ),
    };
    (keys, thickness, &["17-7PH", "carbon steel", "316"])
}

/// A study whose requirements lie round one design's values. `None` if there is no such design.
fn study(seed: u64, desk: &Desk) -> Option<String> {
    let mut bytes = [7; 32];
    bytes[..8].copy_from_slice(&seed.to_le_bytes());
    let dice = &mut Dice(TestRng::from_seed(RngAlgorithm::ChaCha, &bytes));
    let (keys, thickness, materials) = spring(seed, dice);
    let (material, celsius) = (dice.pick(materials), dice.pick(&[20, 20, -20, 70, 110]));
    let (preload, working) = (dice.between(0.12, 0.3), dice.between(0.4, 0.62));
    let bump = dice.one_in(2).then(|| working + dice.between(0.05, 0.2));
    let mut rest = format!("material: {material}\ntemperature: {celsius}\n");
    // Every other pair of seeds has a duty, so that discs and waves both get one.
    let has_duty = seed / 2 % 2 == 1;
    let is_steel_disc = keys.starts_with("disc") && material == "51CrV4";
    let has_life = is_steel_disc || keys.starts_with("wave") || keys.starts_with("expander");
    let has_cycles = has_duty && has_life && celsius <= 70;
    let mut points: Vec<_> =
        bump.map(|bump| format!("bump: {{travel: {bump:.3}}}")).into_iter().collect();
    if has_duty {
        let after = if is_steel_disc { ", after: 1000 h" } else { "" };
        points.push(format!(
            "hot: {{travel: {working}, temperature: {}{after}}}",
            80 + seed % 5 * 10
        ));
    }
    rest.extend((!points.is_empty()).then(|| format!("points: {{{}}}\n", points.join(", "))));
    rest.extend(has_cycles.then_some("cycles: [{from: preload, to: working, count: 1e4}, {from: preload, to: hot, count: 100}]\n"));
    if dice.one_in(3) {
        let deepest = if keys.starts_with("disc") { 1.0 } else { 0.85 };
        rest += &format!(
            "preset: {{travel: {}}}\n",
            dice.pick(&[working, bump.unwrap_or(0.75), deepest])
        );
    }
    let text = |size: &str, ends: &str| {
        format!("spring: {{type: {keys}, thickness: {size}}}\n{rest}{ends}")
    };
    let mut ends = format!("preload: {{travel: {preload}}}\nworking: {{travel: {working}}}\n");
    let ran = desk.on("calc", &text(&format!("{thickness:.3}"), &ends), &[]);
    let values = &(ran.status == 0).then(|| ran.json(0))?["quantities"];
    let of = |name: &str| number(&values[name]);

    let mut required = Vec::new();
    if dice.one_in(4) {
        ends = format!(
            "preload: {{force: {:.1}}}\nworking: {{force: {:.1}}}\n",
            of("force_preload"),
            of("force_working")
        );
        required.push(format!("stroke: {{target: {:.3}, tolerance: 25%}}", of("stroke")));
    } else {
        required.push(match dice.one_in(2) {
            true => format!(
                "force_working: {{target: {:.1}, tolerance: {}%}}",
                of("force_working"),
                dice.pick(&[8, 15, 30])
            ),
            false => format!("force_preload: {{min: {:.1}}}", 0.85 * of("force_preload")),
        });
        required.extend(
            dice.one_in(3).then(|| format!("rate: {{target: {:.1}, tolerance: 30%}}", of("rate"))),
        );
    }
    required.extend(
        bump.filter(|_| dice.one_in(2))
            .map(|_| format!("bump.force: {{max: {:.1}}}", 1.3 * of("bump.force"))),
    );
    required.extend(has_duty.then(|| format!("hot.force: {{min: {:.1}}}", 0.85 * of("hot.force"))));
    required.extend(
        has_cycles.then(|| format!("damage: {{max: {:.3}}}", (2.0 * of("damage")).max(1.0))),
    );
    let sizes = format!(
        "{{min: {:.3}, max: {:.3}, step: {:.3}}}",
        0.85 * thickness,
        1.15 * thickness,
        thickness / 40.0
    );
    let aim = dice.pick(&["minimise: [mass]", "minimise: [mass]\nmaximise: [energy]"]);
    let fidelity = if keys.starts_with("disc") && dice.one_in(6) { "plastic" } else { "fe" };
    Some(text(
        &sizes,
        &format!(
            "{ends}require: {{{}}}\n{aim}\nsearch: {{designs: 2, fidelity: {fidelity}}}\n",
            required.join(", ")
        ),
    ))
}

/// Searches a study, holds each verified row to its order, and counts those.
fn verified_rows(seed: u64) -> usize {
    let desk = Desk::new();
    let Some(study) = study(seed, &desk) else { return 0 };
    println!("{seed}: {study}");
    let ran = desk.on("run", &study, &["--out", "out"]);
    assert!(ran.status < 2, "{seed}: {study}{}", ran.err);
    let table: Json = serde_json::from_str(&ran.out).unwrap();
    let rows: Vec<_> = table["designs"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|row| row["verified"] == true)
        .collect();
    for row in &rows {
        let number = row["row"].to_string();
        let export = |file: &str| {
            desk.run(&["export", "out/pareto.json", "--row", &number, "--out", file, "--json"])
                .json(0)
        };
        export("row.yaml");
        let sheet = &export("sheet.html")["specification"];
        assert_sheet_holds(&desk, &["out/pareto.json", "--row", &number], sheet);
        let preset = &sheet["preset"];
        assert_eq!(preset, &row["delivered"]["preset"], "{seed}: {study}");
        let mut ordered = desk.read("row.yaml");
        ordered.extend((!study.contains("preset")).then(|| format!("preset: {preset}\n")));
        let ran = desk.on("calc", &ordered, &["--fidelity", "plastic", "--points", "1"]);
        assert_eq!(ran.status, 0, "{seed}: {ordered}{}", ran.err);
        assert_eq!(list(&ran.json(0)["faults"]), [Json::Null; 0], "{seed}: {ordered}");
    }
    rows.len()
}

/// Parts that service sets further, by heat or beyond their preset, and curves that stiffen.
#[test]
fn a_sheet_holds_where_service_changes_the_part() {
    for seed in [13, 50, 57, 109, 136, 170, 212, 280] {
        assert!(verified_rows(seed) > 0, "{seed}");
    }
}

#[test]
fn a_verified_row_holds_as_its_sheet_orders_it() {
    let count = std::env::var("STUDIES").map_or(6, |count| count.parse().unwrap());
    let first = std::env::var("FIRST").map_or(0, |first| first.parse().unwrap());
    let with_rows = (first..first + count).filter(|seed| verified_rows(*seed) > 0).count() as u64;
    println!("{with_rows} of {count} studies have verified rows");
    assert!(3 * with_rows >= count);
}
