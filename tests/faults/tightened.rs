//! Washers that a bolt presses flat, and that are meant to take a set.

use serde_json::Value as Json;

use super::design;
use crate::support::{Desk, assert_near, calc, example_text, list, number, numbers};

fn quantity(json: &Json, name: &str) -> f64 {
    number(&json["quantities"][name])
}

fn faults(json: &Json) -> Vec<&str> {
    list(&json["faults"]).iter().map(|fault| fault["kind"].as_str().unwrap()).collect()
}

fn at(fidelity: &str, text: &str, status: i32) -> Json {
    Desk::new().on("calc", text, &["--fidelity", fidelity]).json(status)
}

#[test]
fn a_disc_on_plates_carries_any_force_once_it_is_flat() {
    let washer = design("bolt-washer");
    for (fidelity, force) in [("formula", 35), ("fe", 900), ("plastic", 900)] {
        let json = at(fidelity, &washer.replace("35 kN", &format!("{force} kN")), 0);
        assert_near(quantity(&json, "working_height"), 2.5, 1e-9);
        assert_eq!(quantity(&json, "force_working"), 1000.0 * f64::from(force));
        assert!(json["quantities"].get("tangent_rate").is_none());
        assert!(faults(&json).contains(&"overstress") && faults(&json).contains(&"travel"));
    }
    let rubbing = calc(&washer.replace("seat: plates", "seat: plates, friction: {edge: 0.03}"));
    assert_eq!(quantity(&rubbing, "force_loading"), 35_000.0);
    let unseated = washer.replace(", seat: plates", "");
    Desk::new().on("calc", &unseated, &[]).refused(&["working.force", "does not reach"]);
}

#[test]
fn a_limit_on_the_set_states_the_job() {
    let job = format!("{}require: {{set: {{max: 0.4}}}}", design("bolt-washer"));
    for fidelity in ["formula", "plastic"] {
        let json = at(fidelity, &job, 0);
        assert!(json["fidelity"] == "plastic" && faults(&json).is_empty(), "{json}");
        assert!((0.35..0.4).contains(&quantity(&json, "set")));
        assert!(json["delivered"]["preset"].is_null());
    }
    at("plastic", &job.replace("max: 0.4", "max: 0.3"), 1);
    // Pressed to a height, it is one tolerance from solid, and the limit on travel stays.
    let placed = at("plastic", &job.replace("force: 35 kN", "height: 2.51"), 0);
    assert!(faults(&placed).contains(&"travel"));
}

#[test]
fn a_joint_settles_along_the_way_back() {
    let example = example_text("bolt-washer");
    let json = Desk::new()
        .on("calc", &example.replace("settle: 0.02", "settle: 0.14"), &["--points=5"])
        .json(1);
    let (left, height) = (quantity(&json, "settled.force"), quantity(&json, "settled.height"));
    assert_near(height, quantity(&json, "working_height") + 0.14, 1e-9);
    // Four fifths of the way down is all but the same place, on the curve's two branches.
    let [loading, unloading] =
        ["loading", "unloading"].map(|name| numbers(&json["curve"][name])[4]);
    assert_near(left, unloading, 0.03);
    assert!(left < 0.7 * loading);

    let preloaded = example.replace("points:", &format!("preload: {{height: {height}}}\npoints:"));
    assert_near(quantity(&at("plastic", &preloaded, 0), "force_preload_after_set"), left, 0.01);
    let opened = example
        .replace("points:", "preload: {force: 35 kN}\npoints:")
        .replace("settle: 0.02", "stroke: -0.14");
    assert_near(quantity(&at("fe", &opened, 1), "settled.force"), left, 0.01);
    let rubbing = calc(&example.replace("seat: plates", "seat: plates, friction: {edge: 0.03}"));
    for point in ["force_working", "settled.force"] {
        let unloading = format!("{}_unloading", point.trim_end_matches("_working"));
        assert_near(quantity(&rubbing, &unloading), quantity(&rubbing, point) / 1.03, 1e-6);
    }
    let loose = at("fe", &example.replace("settle: 0.02", "settle: 0.5"), 1);
    assert!(quantity(&loose, "settled.force").abs() < 1.0);
}

#[test]
fn the_sheet_orders_no_presetting() {
    let desk = Desk::new();
    desk.on("export", &example_text("bolt-washer"), &["--out=sheet.html"]).exits(0);
    let sheet = desk.read("sheet.html");
    for words in ["None: deliver it as formed", "Let back by 0.020", "at most 0.450"] {
        assert!(sheet.contains(words), "{words}");
    }
}
