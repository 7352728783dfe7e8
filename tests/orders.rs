//! From a job to an order: starters, orderable sizes, the specification sheet and the solid.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};

use crate::support::{Desk, assert_near, list, number, numbers};

const INCH: f64 = 25.4;
const POUND_FORCE: f64 = 4.448_221_615_260_5;

const DISC: &str = "
spring: {type: disc, standard: B40, series: 4}
material: 51CrV4
preload: {height: 9.4}
working: {height: 7.8}
";

fn is_multiple(value: f64, step: f64) -> bool {
    (value / step - (value / step).round()).abs() < 1e-9
}

/// The sheet of a design, its document, and what `calc` says at the same fidelity.
fn sheet(design: &str, fidelity: &str) -> (String, Json, Json) {
    let desk = Desk::new();
    let mut export =
        desk.on("export", design, &["--out", "sheet.html", "--fidelity", fidelity]).json(0);
    let calc = desk.on("calc", design, &["--fidelity", fidelity]).out;
    (desk.read("sheet.html"), export["specification"].take(), serde_json::from_str(&calc).unwrap())
}

/// The cells after the one that names a row of the page.
fn cells<'a>(page: &'a str, name: &str) -> Vec<&'a str> {
    let (_, rest) =
        page.split_once(&format!("<tr><td>{name}<td>")).unwrap_or_else(|| panic!("no {name}"));
    rest.lines().next().unwrap().split("</table>").next().unwrap().split("<td>").collect()
}

fn figures(cell: &str) -> Vec<f64> {
    cell.split([' ', '+', '/', '-', '±']).filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn a_sheet_has_the_numbers_of_the_json() {
    let wave = "
spring: {type: wave, outer_diameter: 46, inner_diameter: 39, thickness: 0.5, waves: 3, free_height: 3.5}
material: 17-7PH
preload: {height: 2.4}
working: {height: 2}
";
    let coil = "
spring: {type: coil, wire_diameter: 3, mean_diameter: 22, active_coils: 6, free_height: 50}
material: music wire
preload: {height: 44}
working: {height: 36}
";
    let cases =
        [(DISC, "thickness", "fe"), (wave, "thickness", "fe"), (coil, "wire_diameter", "formula")];
    for (design, size, fidelity) in cases {
        for (units, length, force) in [("metric", 1.0, 1.0), ("inch", INCH, POUND_FORCE)] {
            let tolerances = format!("tolerances: {{{size}: {{plus: 0.01, minus: 0.03}}}}");
            let (page, order, calc) =
                sheet(&format!("{design}{tolerances}\nunits: {units}"), fidelity);
            let shown = figures(cells(&page, &size.replace('_', " "))[0]);
            let drawn = [number(&calc["inputs"][size]), 0.01, 0.03];
            assert_eq!(shown.len(), 3);
            for (shown, drawn) in shown.iter().zip(drawn) {
                assert!((shown - drawn / length).abs() <= 5e-5, "{shown} for {drawn}");
            }
            for (point, test) in ["preload", "working"].into_iter().zip(list(&order["tests"])) {
                let (name, row) = (format!("force_{point}"), cells(&page, point));
                let worst = &calc["scatter"][&name]["worst_case"];
                assert_eq!(test["force"], calc["quantities"][&name]);
                assert_eq!(test["scatter"], json!([worst["min"], worst["max"]]));
                for side in 0..2 {
                    // The standard's band on a disc may be the tighter.
                    let is_scatter = test["accept"][side] == test["scatter"][side];
                    assert!(
                        is_scatter || (design == DISC && test["basis"][side] == "standard"),
                        "{test}"
                    );
                }
                let height = number(&calc["quantities"][format!("{point}_height")]);
                assert!((figures(row[0])[0] - height / length).abs() <= 5e-5);
                // Four figures are shown.
                assert_near(force * figures(row[1])[0], number(&test["force"]), 5e-4);
                let (shown, accept) = (figures(row[2]), numbers(&test["accept"]));
                assert!(force * shown[0] >= accept[0] && force * shown[1] <= accept[1]);
                (0..2).for_each(|side| assert_near(force * shown[side], accept[side], 2e-3));
            }
        }
    }
}

#[test]
fn a_disc_is_ordered_by_the_standard_where_the_study_is_silent() {
    let (page, order, _) = sheet(DISC, "formula");
    // Published, for B40: the tolerances, and 2622 N +15% -7.5% at a height of 1.79 mm.
    assert_eq!(cells(&page, "thickness")[0], "1.5 +0.04/-0.12");
    assert_eq!(cells(&page, "free height"), ["2.65 +0.15/-0.08", "adjustable"]);
    assert_eq!(cells(&page, "edge radius"), ["0.15", "assumed"]);
    let test = &order["tests"][2];
    assert_near(number(&test["height"]), 1.7875, 1e-12);
    for (limit, share) in numbers(&test["accept"]).into_iter().zip([0.925, 1.15]) {
        assert_near(limit, 2622.0 * share, 1e-3);
    }
    for words in ["4 single discs in series", "Press each disc flat", "Not verified", "R0.15"] {
        assert!(page.contains(words), "{words}");
    }
}

#[test]
fn a_maker_gets_what_the_installation_leaves_of_a_requirement() {
    let design = "
spring: {type: coil, wire_diameter: 3, mean_diameter: 22, active_coils: 6, free_height: 50}
material: music wire
preload: {force: 50}
working: {height: 36}
tolerances: {stack_up: 0.5}
require: {force_working: {min: 150, max: 220}, force_preload: {min: 49}}
";
    let (_, order, calc) = sheet(design, "formula");
    // Closed form: the stack-up moves the force by the rate times 0.5 mm.
    let (used, [preload, working]) =
        (0.5 * number(&calc["quantities"]["rate"]), [0, 1].map(|index| &order["tests"][index]));
    // A part at the upper limit may be stiffer, and is then moved by the same share.
    let force = number(&working["force"]);
    assert_near(number(&working["accept"][0]), 150.0 + used, 1e-9);
    assert_near(number(&working["accept"][1]), 220.0 * force / (force + used), 1e-9);
    assert_eq!(preload["basis"], json!(["assumed", "assumed"]));
}

/// Closed form: the working height less the stack-up's lower side, which the part's own tolerances do not move.
#[test]
fn a_part_is_preset_as_far_as_any_installation_presses_it() {
    let washer = "
spring: {type: wave, outer_diameter: 46, inner_diameter: 39, thickness: 0.5, waves: 3, free_height: 3.5}
material: 17-7PH
working: {height: 2}
";
    for (tolerances, height) in
        [("{free_height: 0.2}", "2.000"), ("{free_height: 0.2, stack_up: 0.15}", "1.850")]
    {
        let (page, ..) = sheet(&format!("{washer}tolerances: {tolerances}"), "formula");
        assert!(page.contains(&format!("Press to a height of {height} mm before")), "{page}");
    }
}

#[test]
fn a_point_given_by_force_is_tested_at_its_height_and_both_ways() {
    let stack =
        "spring: {type: disc, standard: B50, series: 6, parallel: 2, friction: {edge: 0.03}}
material: 51CrV4\nworking: {travel: 70%}\ntolerances: {standard: true}\n";
    let (_, order, calc) = sheet(&format!("{stack}preload: {{force: 5 kN}}"), "formula");
    let height = &calc["quantities"]["preload_height"];
    let (_, _, held) = sheet(&format!("{stack}preload: {{height: {height}}}"), "formula");
    let test = &order["tests"][1];
    assert_eq!((&test["name"], &test["height"]), (&json!("force_preload_unloading"), height));
    let worst = &held["scatter"]["force_preload_unloading"]["worst_case"];
    assert_near(number(&test["scatter"][0]), number(&worst["min"]), 1e-9);
    assert_near(number(&test["scatter"][1]), number(&worst["max"]), 1e-9);
}

#[test]
fn a_sheet_warns_of_a_spring_that_should_not_be_ordered() {
    let design = format!("{DISC}name: <b>&\ntemperature: 400\nrequire: {{mass: {{max: 1}}}}");
    let (page, ..) = sheet(&design, "formula");
    for words in ["Not met: mass.", "Unsound: 400 C is above", "<h1>&lt;b&gt;&amp;</h1>"] {
        assert!(page.contains(words), "{words}");
    }
}

/// `tests/peers` measures the solids in a CAD kernel, which would mend this fault in silence.
#[test]
fn every_edge_of_a_solid_is_run_once_each_way() {
    let ring = "type: wave, outer_diameter: 46, inner_diameter: 38, thickness: 0.5, free_height: 6";
    let springs = [
        "type: disc, standard: A125, series: 2",
        &format!("{ring}, waves: 3"),
        &format!("{ring}, form: crest_to_crest, waves: 2.5, turns: 2"),
        "type: coil, wire_diameter: 3, mean_diameter: 22, active_coils: 1, free_height: 14",
    ];
    let desk = Desk::new();
    let design =
        |spring: &str| format!("spring: {{{spring}}}\nmaterial: 51CrV4\nworking: {{travel: 30%}}");
    for spring in springs {
        desk.on("export", &design(spring), &["--out", "part.step"]).exits(0);
        let (step, mut ways) = (desk.read("part.step"), BTreeMap::<_, Vec<_>>::new());
        for rest in step.split("ORIENTED_EDGE('',*,*,").skip(1) {
            let (edge, way) = rest.split_once(",.").unwrap();
            ways.entry(edge).or_default().push(way.starts_with('T'));
        }
        assert_eq!(ways.len(), step.matches("EDGE_CURVE").count());
        assert!(ways.len() > 20 && ways.values().all(|ways| ways.len() == 2 && ways[0] != ways[1]));
    }
    let refusals = [
        ("type: disc, standard: B40, series: 5000", "too many for a STEP file"),
        ("type: mesh, file: 'example:wave-washer', thickness: 0.5", "has no STEP solid"),
    ];
    for (spring, cause) in refusals {
        desk.on("export", &design(spring), &["--out", "none.step"]).refused(&["study.yaml", cause]);
        assert!(!desk.path("none.step").exists());
    }
}

#[test]
fn free_lengths_keep_to_the_precision_and_gauges_to_their_list() {
    let study = |units: &str, precision: &str| {
        format!(
            "units: {units}
spring:
  type: disc
  outer_diameter: {{min: 36, max: 50}}
  inner_diameter: 20.4
  thickness: [0.058 in, 1/16 in, 1.75 mm]
  cone_height: {{min: 0.81, max: 1.59}}
material: 51CrV4
working: {{deflection: 0.6}}
require: {{force_working: {{target: 2 kN, tolerance: 3%}}}}
minimise: [mass, stress]
search: {{precision: {precision}, evaluations: 400, designs: 5}}"
        )
    };
    let desk = Desk::new();
    let cases =
        [("metric", "drawing", 0.01), ("inch", "drawing", 0.001 * INCH), ("inch", "0.1 mm", 0.1)];
    for (units, precision, step) in cases {
        let run = desk.on("run", &study(units, precision), &[]).json(0);
        assert!(list(&run["designs"]).len() > 1);
        for row in list(&run["designs"]) {
            let input = |name: &str| number(&row["inputs"][name]);
            assert!(
                is_multiple(input("outer_diameter"), step)
                    && is_multiple(input("cone_height"), step)
            );
            assert!([1.4732, 1.5875, 1.75].contains(&input("thickness")));
            assert_eq!(row["verified"], true);
        }
        let again = desk.run(&[
            "calc",
            "out/study/pareto.json",
            "--row",
            "1",
            "--fidelity",
            "fe",
            "--json",
        ]);
        assert_eq!(again.json(0)["quantities"], run["designs"][0]["quantities"]);
    }
    desk.on("run", &study("metric", "0.8"), &[]).refused(&["cone_height", "search.precision"]);
    desk.on("run", &study("metric", "fine"), &[]).refused(&["search.precision", "`drawing`"]);
}

/// On the formula, to be quick; `tests/peers` runs them all at `fe` with the release build.
#[test]
fn every_starter_runs_in_both_units() {
    let desk = Desk::new();
    for starter in sprung_study::internal::starters() {
        for (units, header) in [("mm", "free_height_mm"), ("inch", "free_height_in")] {
            let study = desk.run(&["new", starter.name, "--units", units]).exits(0).out;
            let json = desk.on("run", &study, &["--fidelity", "formula"]).json(0);
            assert!(desk.read("out/study/pareto.csv").contains(header), "{}", starter.name);
            assert!(number(&json["designs"][0]["quantities"]["yield"]) >= 0.95);
        }
    }
}
