//! A run exports only what an engineer could order, and every command names the same faults.

use serde_json::Value as Json;

use crate::support::{Desk, calc, list, number, repository};

pub fn fixture(name: &str) -> String {
    std::fs::read_to_string(repository(&format!("tests/fixtures/designs/{name}.yaml"))).unwrap()
}

pub fn faults(json: &Json) -> Vec<&str> {
    list(&json["faults"]).iter().map(|fault| fault["kind"].as_str().unwrap()).collect()
}

pub fn says(json: &Json, words: &str) -> bool {
    json["warnings"].to_string().contains(words)
}

fn rows(json: &Json) -> &[Json] {
    assert!(!list(&json["designs"]).is_empty());
    list(&json["designs"])
}

fn binds(json: &Json, limit: &str) -> bool {
    list(&json["active"]).iter().any(|own| own["kind"] == "soundness" && own["name"] == limit)
}

#[test]
fn an_overstressed_disc_is_a_fault_in_every_material() {
    let design = fixture("disc-overstress-no-warning");
    for material in ["Inconel 718", "17-7PH", "X22CrMoV12-1", "51CrV4"] {
        let json = Desk::new().on("check", &design.replace("Inconel 718", material), &[]).json(0);
        assert_eq!(faults(&json), ["overstress"]);
        assert!(
            says(&json, "will take a set") && json["grade"] == "fault" && json["verified"] == false
        );
    }
    let shown = Desk::new().write("a.yaml", &design).run(&["calc", "a.yaml"]).exits(0).out;
    assert!(shown.find("fault: (overstress)").unwrap() < shown.find("quantity").unwrap());
}

#[test]
fn a_limit_in_the_way_is_named_with_its_waiver() {
    let (desk, study) = (Desk::new(), fixture("disc-overstress-silent"));
    let json = desk.on("run", &study, &[]).json(0);
    assert!(
        number(&rows(&json)[0]["quantities"]["static_safety"]) >= 0.75
            && binds(&json, "overstress")
    );
    assert!(says(&rows(&json)[0], "thicknesses wide"));

    let study = study.replace("max: 0.25 in", "max: 0.125 in");
    let json = desk.on("run", &study, &[]).json(1);
    let blocking = &json["blocking"][0];
    assert_eq!(
        (&blocking["quantity"], &blocking["fault"]["kind"]),
        (&"overstress".into(), &"overstress".into())
    );
    assert!(desk.run(&["run", "study.yaml"]).exits(1).out.contains("allow: [overstress]"));

    let waived =
        desk.on("run", &(study.clone() + blocking["waiver"].as_str().unwrap()), &[]).json(0);
    let row = &rows(&waived)[0];
    assert!(faults(row).is_empty() && row["grade"] == "caution" && says(row, "take a set"));
    assert_eq!(row["unverified"][0]["kind"], "forming");
    // A limit of one's own on stress does not make the part one that can be formed.
    let own = study.clone() + "require: {static_safety: {min: 0.3}}\n";
    assert_eq!(desk.on("run", &own, &[]).json(1)["blocking"][0]["quantity"], "forming");
    let replaced = desk.on("run", &(own + "allow: [forming]"), &[]).json(0);
    assert!((0.3..0.75).contains(&number(&rows(&replaced)[0]["quantities"]["static_safety"])));
    // A limit from the other side replaces nothing.
    desk.on("run", &(study.clone() + "require: {static_safety: {max: 5}}"), &[]).exits(1);
    desk.on("run", &(study + "allow: [overstres]"), &[])
        .refused(&["allow", "did you mean `overstress`"]);
}

#[test]
fn a_material_past_its_temperature_gives_no_rows() {
    let study = fixture("hot-material");
    let json = Desk::new().on("run", &study, &[]).json(0);
    assert!(rows(&json).iter().all(|row| row["inputs"]["material"] == "Inconel 718"));
    assert!(says(&json, "C67S gives no rows"));

    let cold = "spring: {type: disc, standard: B40}\nmaterial: 51CrV4\ntemperature: -60\nworking: {travel: 50%}";
    assert_eq!(faults(&calc(cold)), ["temperature"]);
}

#[test]
fn a_limit_without_its_figure_says_that_it_was_not_checked() {
    let json = calc(
        "spring: {type: disc, standard: B40}\nmaterial: {youngs_modulus: 2e5, poisson_ratio: 0.3}\ntemperature: 200\nworking: {travel: 50%}",
    );
    assert!(
        says(&json, "`overstress` was not checked") && says(&json, "`temperature` was not checked")
    );
}

#[test]
fn washers_clear_their_bore_and_every_rows_cautions_are_counted() {
    let desk = Desk::new();
    let json = desk.on("run", &fixture("only-knee-warnings"), &[]).json(0);
    for row in rows(&json) {
        // The strongest band of this steel is 1855 MPa.
        assert!(number(&row["quantities"]["stress_mean"]) <= 1.5 * 1855.0);
        assert!(number(&row["quantities"]["bore_clearance"]) >= 0.0 && faults(row).is_empty());
    }
    let shown = desk.run(&["check", "out/study/pareto.json"]).exits(0).out;
    // `check` measures the mesh error on one more mesh than `run` does, so its own grades count.
    let checked = desk.run(&["check", "out/study/pareto.json", "--json"]).json(0);
    let cautioned = rows(&checked).iter().filter(|row| row["grade"] == "caution").count();
    assert_eq!(shown.lines().filter(|line| line.ends_with("caution")).count(), cautioned);
    assert!(cautioned > 0 && shown.contains("caution: ") && shown.contains("static safety"));
}

#[test]
fn an_overlap_ring_may_cling_to_its_bore() {
    let design = fixture("overlap-will-bind");
    assert!(!says(&calc(&design), "bind"));
    assert_eq!(faults(&calc(&design.replace("overlap", "closed"))), ["bore"]);
    assert_eq!(faults(&calc(&design.replace("bore: 47", "bore: 43"))), ["bore"]);
    assert_eq!(faults(&calc(&design.replace("bore: 47", "shaft: 39"))), ["shaft"]);
}

#[test]
fn no_disc_goes_through_flat_unless_the_study_asks() {
    let study = fixture("through-flat") + "search: {evaluations: 3000, designs: 8}";
    let furthest = |study: &str| {
        let json = Desk::new().on("run", study, &[]).json(0);
        let used = rows(&json).iter().map(|row| number(&row["quantities"]["travel_used"]));
        (used.fold(0.0, f64::max), binds(&json, "travel"))
    };
    let (used, binding) = furthest(&study);
    assert!(used <= 0.85 + 1e-9 && binding);
    assert!(furthest(&study.replace("type: disc", "type: disc\n  seat: rings")).0 > 0.9);

    let disc = "spring: {type: disc, standard: C40}\nmaterial: 51CrV4\n";
    assert!(faults(&calc(&format!("{disc}working: {{travel: 120%}}"))).is_empty());
    assert_eq!(faults(&calc(&format!("{disc}working: {{deflection: 1.2}}"))), ["travel"]);
    let far = format!("{disc}working: {{travel: 50%}}\npoints: {{far: {{deflection: 1.2}}}}");
    assert_eq!(faults(&calc(&far)), ["travel"]);
}

#[test]
fn discs_whose_force_peaks_are_unstable_in_series() {
    let design = "spring: {type: disc, outer_diameter: 60, inner_diameter: 30, thickness: 1, cone_height: 1.8, series: 4}\nmaterial: 51CrV4\nworking: {travel: 70%}";
    assert_eq!(faults(&calc(design)), ["instability"]);
    assert!(faults(&calc(&design.replace("series", "parallel"))).is_empty());
}

#[test]
fn a_coil_that_buckles_needs_a_guide() {
    let design = "spring: {type: coil, wire_diameter: 1, mean_diameter: 8, active_coils: 25, free_height: 80}\nmaterial: music wire\nworking: {deflection: 30}";
    assert_eq!(faults(&calc(design)), ["instability"]);
    assert!(faults(&calc(&design.replace("80}", "80, shaft: 6.5}"))).is_empty());
}

#[test]
fn no_resonance_that_fails_lies_in_the_guard_band() {
    let json = Desk::new()
        .on("run", &fixture("valve-resonance-at-redline"), &["--fidelity=formula"])
        .json(0);
    for row in rows(&json) {
        assert!(number(&row["quantities"]["highest_safe_speed"]) >= 3250.0 * (1.0 - 1e-8));
        assert!(number(&row["quantities"]["travel_used"]) <= 0.95 + 1e-9);
    }
}

#[test]
fn the_closest_designs_show_the_worst_case_that_fails() {
    let desk = Desk::new();
    let study = fixture("closest-looks-feasible").replace("min: 1,", "min: 1.3,");
    let shown = desk.write("study.yaml", study).run(&["run", "study.yaml"]).exits(1).out;
    let marked =
        shown.split_whitespace().filter_map(|word| word.strip_prefix('!')?.parse::<f64>().ok());
    assert_eq!(marked.filter(|worst| *worst < 1.3).count(), 2, "{shown}");
    assert!(
        shown.contains("worst")
            && desk.read("out/study/closest.csv").contains(",worst_static_safety,")
    );
    assert!(desk.read("out/study/report.html").contains("title=\"not met\""));
}

#[test]
fn no_standard_disc_has_a_fault_at_three_quarters() {
    let desk = Desk::new();
    for series in [1, 2] {
        let study = format!(
            "spring: {{type: disc, standard: all, series: {series}}}\nmaterial: 51CrV4\nworking: {{travel: 75%}}"
        );
        for fidelity in ["fe", "formula"] {
            let json = desk.on("sweep", &study, &["--fidelity", fidelity]).json(0);
            assert_eq!((&json["feasible"], json["faults"].to_string()), (&87.into(), "{}".into()));
        }
    }
}

const WASHER: &str = "
spring: {type: wave, outer_diameter: 61, inner_diameter: 53, thickness: {min: 0.4, max: 0.8}, waves: 4, free_height: {min: 2.4, max: 4}}
material: 17-7PH
preload: {height: 2}
working: {height: 1.7}
require: {rate: {target: 120, tolerance: 6%}, force_preload: {min: 100}}
minimise: [mass, stress]
search: {evaluations: 400, designs: 4}
";

#[test]
fn rows_are_inside_their_limits_by_the_models_error() {
    let json = Desk::new().on("run", WASHER, &[]).json(0);
    for row in rows(&json) {
        assert_eq!(row["verified"], true);
        for name in ["rate", "force_preload"] {
            assert!(number(&row["margins"][name]) > number(&row["mesh_error"]), "{row}");
            assert!(number(&row["allowances"][name]) > 0.0);
        }
    }
    assert!(says(&json, "about half of real parts"));
}

#[test]
fn a_tolerance_tighter_than_the_model_is_not_called_verified() {
    let desk = Desk::new();
    let json = desk.on("run", &WASHER.replace("6%", "0.2%"), &[]).json(0);
    assert!(
        rows(&json)
            .iter()
            .all(|row| row["verified"] == false && says(row, "tighter than the model can promise"))
    );
    assert!(desk.read("out/study/report.html").contains("status doubtful"));
}

#[test]
fn remarks_leave_out_what_no_real_part_resembles() {
    let disc = "spring: {type: disc, outer_diameter: 28, inner_diameter: 20, thickness: 1.75, cone_height: 1.3}\nmaterial: 51CrV4\nworking: {travel: 20%}";
    assert!(calc(disc)["nearest_standard"].is_null());
    assert_eq!(
        calc(&disc.replace("28", "39.5").replace("1.75", "1.55"))["nearest_standard"],
        "B40"
    );
    let washer = "spring: {type: wave, outer_diameter: 61, inner_diameter: 51, thickness: 0.6, waves: 4, free_height: 3.2}\nmaterial: 17-7PH\nworking: {travel: 50%}";
    assert!(calc(washer)["details"]["equal_coil"].is_null());
}

#[test]
fn nested_discs_keep_more_room_than_one_disc() {
    let allowance = |parallel: u32| {
        let design = format!(
            "spring: {{type: disc, standard: B40, parallel: {parallel}}}\nmaterial: 51CrV4\nworking: {{travel: 15%}}\nrequire: {{force_working: {{min: 100}}}}"
        );
        let json = Desk::new().on("check", &design, &[]).json(0);
        number(&json["allowances"]["force_working"])
            / number(&json["quantities"]["force_working"]["fe"])
    };
    // Solved whole, two nested B40 carry 3.5% less here than twice one disc.
    assert!(allowance(1) < 0.01 && allowance(2) > 0.035);
}

#[test]
fn few_stock_wave_springs_have_a_fault_at_their_rated_height() {
    let path = repository("crates/study/data/wave-catalogue.csv");
    let parts: Vec<_> = csv::Reader::from_path(path).unwrap().records().flatten().collect();
    let has_fault = |part: &&csv::StringRecord| {
        let [bore, shaft, thickness, wall, waves, turns, free, rated] =
            std::array::from_fn(|column| part[column + 2].parse::<f64>().unwrap());
        // A crest-to-crest ring lies midway between its bore and its shaft.
        let outer = if &part[1] == "crest_to_crest" { (bore + shaft) / 2.0 + wall } else { bore };
        let (form, inner) = (&part[1], outer - 2.0 * wall);
        // With its taper stated, a design is spared the solves over the range of shape.
        let study = sprung_study::Study::parse(&format!(
            "spring: {{type: wave, form: {form}, outer_diameter: {outer}, inner_diameter: {inner}, thickness: {thickness}, waves: {waves}, turns: {turns}, free_height: {free}, taper: 0.5}}\nmaterial: 17-7PH\nworking: {{height: {rated}}}"
        ))
        .unwrap();
        let faults =
            |fidelity| study.assess(&study.design().unwrap(), fidelity).unwrap().faults().len();
        faults(sprung_study::Fidelity::Fe) + faults(sprung_study::Fidelity::Formula) > 0
    };
    let faulty: Vec<_> = parts.iter().filter(has_fault).map(|part| &part[0]).collect();
    println!("{} of {} have a fault", faulty.len(), parts.len());
    assert!(parts.len() > 100 && 20 * faulty.len() <= parts.len(), "{faulty:?}");
}
