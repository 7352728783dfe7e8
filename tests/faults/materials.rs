//! The library, and materials in heat and cold.

use serde_json::Value as Json;

use super::design;
use crate::support::{Desk, assert_near, calc, list, number};

fn b40(material: &str, celsius: i32) -> String {
    format!(
        "spring: {{type: disc, standard: B40}}\nmaterial: {material}\ntemperature: {celsius}\nworking: {{travel: 50%}}"
    )
}

fn faults(json: &Json) -> Vec<&str> {
    list(&json["faults"]).iter().filter_map(|fault| fault["kind"].as_str()).collect()
}

fn says(json: &Json, words: &str) -> bool {
    json["warnings"].to_string().contains(words)
}

#[test]
fn the_wider_service_range_is_a_limit_and_the_narrower_a_caution() {
    let cold = calc(&design("cold-limit"));
    assert!(faults(&cold).is_empty() && says(&cold, "stops at -20 C"));
    assert!(!says(&calc(&b40("51CrV4", -20)), "Makers differ"));
    assert_eq!(faults(&calc(&b40("51CrV4", -51))), ["temperature"]);
}

#[test]
fn one_disc_on_a_bolt_needs_only_to_clear_it() {
    let one = design("disc-on-its-bolt");
    let json = calc(&one);
    assert!(faults(&json).is_empty() && says(&json, "one disc on a bolt"));
    assert_eq!(faults(&calc(&one.replace("shaft: 3/8 in", "shaft: 3/8 in, series: 2"))), ["shaft"]);
    assert_eq!(faults(&calc(&one.replace("3/8 in}", "0.381 in}"))), ["shaft"]);
}

#[test]
fn an_unknown_alloy_is_never_corrected_to_another() {
    let desk = Desk::new();
    let help = |study: &str| desk.on("calc", study, &[]).exits(2).err;
    let stainless = help(&design("material-hints"));
    assert!(
        ["X10CrNi18-8", "304", "316"].iter().all(|grade| stainless.contains(grade)),
        "{stainless}"
    );
    for name in [
        "stainless steel",
        "51CrV5",
        "316L",
        "316L stainless",
        "17-4PH",
        "Inconel 625",
        "Incoloy 718",
        "C45",
        "1.4311",
        "A229x",
        "tool steel",
    ] {
        assert!(!help(&b40(name, 20)).contains("did you mean"), "{name}");
    }
    assert!(help(&b40("Inconnel 718", 20)).contains("did you mean `Inconel 718`"));
}

#[test]
fn a_hot_disc_is_judged_on_its_hot_strength() {
    let [room, hot] = [20, 200].map(|celsius| calc(&b40("51CrV4", celsius)));
    let safety = |json: &Json| number(&json["quantities"]["static_safety"]);
    // At 200 C the steel keeps 95% of its tensile strength, and its modulus is 196 GPa of 206.
    assert_near(safety(&hot) / safety(&room), 0.95 * 206.0 / 196.0, 1e-6);
    let is_estimate = |json: &Json| json["estimates"].to_string().contains("static_safety");
    assert!(is_estimate(&hot) && !is_estimate(&room));
    assert!(!says(&hot, "was not checked"));
    let unknown = calc(&b40("X22CrMoV12-1", 300));
    assert!(says(&unknown, "`overstress` was not checked") && says(&unknown, "is not known"));
    let given = "{base: X22CrMoV12-1, temperatures: [{temperature: 20, tensile_strength: 1200}, {temperature: 400, tensile_strength: 900}]}";
    assert!(!says(&calc(&b40(given, 300)), "was not checked"));
}

#[test]
fn figures_against_temperature_and_time_are_checked() {
    let desk = Desk::new();
    for (keys, words) in [
        (
            "tensile_strength: 900, temperatures: [{temperature: 20, tensile_strength: 1200}]",
            "also listed",
        ),
        (
            "temperatures: [{temperature: 20, yield_strength: 900}, {temperature: 68 F, yield_strength: 800}]",
            "twice",
        ),
        ("temperatures: [{temperature: 20}]", "no figure"),
        ("relaxation: [{temperature: 20, stress: 900, time: 1000, loss: 2%}]", "1000 h"),
        ("relaxation: [{temperature: 20, stress: 900, time: 48 h}]", "`loss` is missing"),
    ] {
        desk.on("calc", &b40(&format!("{{base: 316, {keys}}}"), 20), &[]).refused(&[words]);
    }
}

#[test]
fn the_library_fits_eighty_columns() {
    for celsius in ["20", "300"] {
        let out = Desk::new().run(&["materials", "--temperature", celsius]).exits(0).out;
        assert!(
            out.contains("Duratherm 600") && out.lines().all(|line| line.chars().count() <= 80),
            "{out}"
        );
    }
}
