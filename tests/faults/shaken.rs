//! A mass on any spring, and the furthest point of its motion.

use std::f64::consts::TAU;

use serde_json::Value as Json;

use super::design;
use crate::support::{Desk, assert_near, calc, list, number, numbers};

/// A linear spring that 30 kg presses by about 18 mm, of 60.
const COIL: &str =
    "spring: {type: coil, wire_diameter: 5, mean_diameter: 40, active_coils: 6, free_height: 100}
material: chrome-silicon wire
preload: {force: 294.2}
working: {stroke: 0.1}
";

const STACK: &str = "spring: {type: disc, outer_diameter: 60, inner_diameter: 30.5, thickness: 3, cone_height: 1.9, series: 6}
material: 51CrV4
preload: {travel: 35%}
working: {travel: 40%}
excitation: {viscous_damping: 3000, shock: {peak: 0.6 g, duration: 60 ms}}
";

fn quantity(json: &Json, name: &str) -> f64 {
    number(&json["quantities"][name])
}

fn on_coil(keys: &str) -> Json {
    calc(&format!("{COIL}excitation: {{mass: 30 kg, {keys}}}"))
}

fn has(json: &Json, key: &str, kind: &str) -> bool {
    list(&json[key]).iter().any(|entry| entry["kind"] == kind)
}

#[test]
fn a_mass_on_a_linear_spring_follows_the_closed_forms() {
    let still = calc(COIL);
    let circular = (1000.0 * quantity(&still, "rate") / 30.0).sqrt();
    let swept = on_coil("viscous_damping: 300, sweep: {from: 1, to: 12, points: 15, amplitude: 1}");
    assert_near(quantity(&swept, "bounce_frequency"), circular / TAU, 1e-9);
    assert_eq!(quantity(&swept, "natural_frequency"), quantity(&still, "natural_frequency"));
    let column = |name| numbers(&swept["details"]["transmissibility"][name]);
    let zeta = 300.0 / (2.0 * 30.0 * circular);
    for (row, frequency) in column("frequency").into_iter().enumerate() {
        let r = TAU * frequency / circular;
        let below = (1.0 - r * r).hypot(2.0 * zeta * r);
        assert_near(column("up")[row], 1.0_f64.hypot(2.0 * zeta * r) / below, 0.005);
        assert_near(column("displacement_down")[row], r * r / below, 0.005);
    }

    // A step that lasts over half a period moves the mass twice as far as it would if it came slowly.
    let struck = on_coil("shock: {shape: rectangle, peak: 2, duration: 0.2 s}");
    let swing = 2.0 * 2000.0 / circular.powi(2);
    assert_near(quantity(&struck, "peak_acceleration"), 4.0, 0.001);
    let furthest = quantity(&still, "deflection_preload") + swing;
    assert_near(quantity(&struck, "deflection_shaken"), furthest, 0.001);
    let further = furthest / quantity(&still, "deflection_working");
    for name in ["stress", "travel_used"] {
        assert_near(quantity(&struck, name), further * quantity(&still, name), 0.001);
    }
    let safety = quantity(&still, "static_safety") / further;
    assert_near(quantity(&struck, "static_safety"), safety, 0.001);
}

#[test]
fn a_damper_has_the_stress_of_the_furthest_point() {
    let text = design("excitation-stress");
    let fe = |text: &str| Desk::new().on("calc", text, &["--fidelity=fe"]).json(0);
    let shaken = fe(&text);
    let furthest = quantity(&shaken, "deflection_shaken");
    assert!(furthest > quantity(&shaken, "deflection_working") + 2.0);
    let pressed = text[..text.find("excitation:").unwrap()]
        .replace("travel: 45%", &format!("deflection: {furthest}"));
    let pressed = fe(&pressed);
    for name in ["stress", "stress_vertical", "stress_om", "static_safety", "travel_used"] {
        assert_near(quantity(&shaken, name), quantity(&pressed, name), 1e-5);
    }

    let sideways = calc(&text.replace("excitation:", "excitation:\n  direction: horizontal"));
    let travel = quantity(&sideways, "peak_displacement");
    assert!(travel > quantity(&sideways, "stroke_horizontal"));
    let pushed = text[..text.find("excitation:").unwrap()]
        .replace("angle: 30", &format!("angle: 30\n    travel: {travel}"));
    let pushed = calc(&pushed);
    for name in ["stress", "stress_horizontal", "static_safety", "travel_used_horizontal"] {
        assert_near(quantity(&sideways, name), quantity(&pushed, name), 1e-9);
    }
}

#[test]
fn the_motion_is_held_to_the_soundness_limits() {
    let harder = STACK.replace("35%", "55%").replace("40%", "60%");
    assert!(list(&calc(&harder.replace("0.6 g", "0.05 g"))["faults"]).is_empty());
    let json = calc(&harder.replace("0.6 g", "0.35 g"));
    assert!(has(&json, "faults", "overstress") && json["faults"].to_string().contains("In motion"));
}

#[test]
fn a_mass_that_lifts_off_or_strikes_is_never_verified() {
    let limited = "require: {travel_used: {max: 100%}}";
    for (preload, peak, words) in [("294.2", "-1 g", "lifts off"), ("700", "2 g", "solid")] {
        let shock =
            format!("excitation: {{mass: 30 kg, shock: {{peak: {peak}, duration: 0.2 s}}}}");
        let text = format!("{}{shock}\n{limited}\n", COIL.replace("294.2", preload));
        let json = calc(&text);
        assert!(has(&json, "faults", "travel") && json["faults"].to_string().contains(words));
        assert!(has(&calc(&format!("{text}allow: [travel]")), "unverified", "motion"));
        Desk::new().on("run", &text, &["--fidelity=formula", "--out=."]).exits(1);
    }
    let undamped = on_coil("sweep: {from: 1, to: 12, points: 6, amplitude: 0.01}");
    assert!(has(&undamped, "unverified", "motion"));
}

#[test]
fn presetting_reaches_the_furthest_point() {
    let tall = STACK.replace("cone_height: 1.9", "cone_height: 2.45").replace("0.6 g", "0.3 g");
    for preload in ["travel: 35%", "force: 12000"] {
        let json = Desk::new()
            .on("calc", &tall.replace("travel: 35%", preload), &["--fidelity=fe"])
            .json(0);
        let delivered = number(&json["delivered"]["quantities"]["deflection_shaken"]);
        let furthest = quantity(&json, "deflection_shaken").max(delivered);
        assert!(furthest > 1.2 * quantity(&json, "deflection_working"));
        let pressed =
            quantity(&json, "free_height") - number(&json["delivered"]["preset"]["height"]);
        assert!((furthest..1.05 * furthest).contains(&pressed), "{pressed} for {furthest}");
    }
}

#[test]
fn a_mass_that_sticks_has_no_curve_of_rounding_errors() {
    let rubbing = STACK.replace("series: 6", "series: 6, friction: {edge: 0.05}").replace(
        "shock: {peak: 0.6 g, duration: 60 ms}",
        "sweep: {from: 2, to: 20, points: 5, acceleration: 0.01 g}",
    );
    let desk = Desk::new();
    let json = desk.on("calc", &rubbing, &["--report=report.html"]).json(0);
    assert_eq!(numbers(&json["details"]["transmissibility"]["up"]), [1.0; 5]);
    assert!(!desk.read("report.html").contains("on logarithmic axes"));
}

#[test]
fn only_a_damper_moves_sideways() {
    let text = STACK.replace("viscous_damping: 3000", "direction: horizontal");
    Desk::new().on("calc", &text, &[]).refused(&["excitation.direction", "`type: damper`"]);
}
