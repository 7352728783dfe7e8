//! A job as it stands on the assembly drawing: strokes, stack-ups, friction at every point, and guides.

use crate::soundness::{faults, fixture, says};
use crate::support::{Desk, assert_near, calc, number};

#[test]
fn a_drawbars_clamp_force_is_the_unloading_one_at_its_height() {
    let design = fixture("drawbar-clamp-force");
    let json = calc(&design);
    assert!(says(&json, "vacuous") && json["requirements"][0]["prescribed"] == true);
    // Closed form: Schnorr's factor is 0.02 x 2 + 0.03 + 0.03.
    assert_near(number(&json["quantities"]["force_preload_unloading"]), 12_000.0 / 1.1, 1e-9);
    assert_near(number(&json["quantities"]["force_preload_loading"]), 12_000.0 / 0.9, 1e-9);

    let installed = design
        .replace("{force: 12 kN}", &format!("{{height: {}}}", json["quantities"]["preload_height"]))
        .replace("{travel: 75%}", "{stroke: 5}\npoints: {open: {stroke: 5}}")
        .replace("force_preload:", "force_preload_unloading:");
    let json = Desk::new().on("calc", &installed, &[]).json(1);
    let quantities = &json["quantities"];
    assert_near(number(&quantities["force_preload"]), 12_000.0, 1e-9);
    assert_near(number(&quantities["stroke"]), 5.0, 1e-12);
    for name in ["force_loading", "force_unloading"] {
        assert_near(number(&quantities[format!("open.{name}")]), number(&quantities[name]), 1e-12);
    }
    assert!(number(&json["requirements"][0]["value"]) < 7000.0 && !says(&json, "vacuous"));
}

#[test]
fn a_stroke_follows_a_preload_that_is_given_by_force() {
    let design = "spring: {type: disc, standard: B40}\nmaterial: 51CrV4\npreload: {force: 1000}\nworking: {stroke: 0.3}";
    let quantities = &calc(design)["quantities"];
    assert_near(
        number(&quantities["deflection_working"]),
        number(&quantities["deflection_preload"]) + 0.3,
        1e-12,
    );
    let desk = Desk::new();
    desk.on("calc", &design.replace("0.3", "3"), &[]).refused(&["working.stroke", "can travel"]);
    desk.on("calc", &design.replace("force: 1000", "stroke: 0.1"), &[])
        .refused(&["preload", "stroke"]);
    let rubbing = format!(
        "{design}\npoints: {{a: {{stroke: 0.1}}}}\nrequire: {{a.force_loading: {{min: 1}}}}"
    );
    desk.on("calc", &rubbing, &[]).refused(&["`friction` block"]);
    desk.on("calc", &format!("{design}\ntolerances: {{stack_up: 0.1}}"), &[])
        .refused(&["stack_up", "height"]);
}

#[test]
fn a_stack_up_moves_every_height_together() {
    let apart = fixture("stackup-tolerance");
    assert!(says(&Desk::new().on("calc", &apart, &[]).json(1), "tolerances.stack_up"));
    let json = calc(&apart.replace("preload.height: 0.3, working.height: 0.3", "stack_up: 0.3"));
    assert_eq!(json["quantities"]["yield"], 1.0);
    let band =
        |name: &str| ["min", "max"].map(|end| number(&json["scatter"][name]["worst_case"][end]));
    for (name, ends) in
        [("preload_height", [1.9, 2.5]), ("working_height", [1.7, 2.3]), ("stroke", [0.2, 0.2])]
    {
        band(name).into_iter().zip(ends).for_each(|(found, end)| assert_near(found, end, 1e-12));
    }
}

#[test]
fn a_disc_needs_the_standards_play_on_its_guide() {
    let disc = |keys: &str| {
        calc(&format!(
            "spring: {{type: disc, standard: B40, {keys}}}\nmaterial: 51CrV4\nworking: {{travel: 75%}}"
        ))
    };
    // Published: 0.4 mm on an inner diameter of 20.4 mm, and 0.6 mm on an outer one of 40 mm.
    assert!(faults(&disc("shaft: 20, bore: 40.6")).is_empty());
    assert_eq!(faults(&disc("shaft: 20.1, bore: 40.5, series: 2")), ["bore", "shaft"]);
}

#[test]
fn a_discs_diameters_change_under_load_as_in_fe() {
    let design = "spring: {type: disc, outer_diameter: 60, inner_diameter: 30, thickness: 0.8, cone_height: 2.4, edge_radius: 0, seat: rings, bore: 61, shaft: 29}\nmaterial: 51CrV4\nworking: {travel: 100%}";
    let study = sprung_study::Study::parse(design).unwrap();
    let field = sprung_study::internal::field(&study, &study.design().unwrap()).unwrap();
    let diameters =
        field.nodes.iter().zip(&field.displacements).map(|(at, moved)| 2.0 * (at[0] + moved[0]));
    let (least, most) =
        diameters.fold((60.0_f64, 0.0_f64), |(least, most), own| (least.min(own), most.max(own)));
    let quantities = &calc(design)["quantities"];
    // The formula holds the section rigid, so it errs on the safe side.
    assert!((1.0..1.5).contains(&((1.0 - number(&quantities["bore_clearance"])) / (most - 60.0))));
    let shrunk = 1.0 - number(&quantities["shaft_clearance"]);
    assert!(least < 30.0 && (30.0 - least..0.2).contains(&shrunk), "{shrunk} against {least}");
}

#[test]
fn a_coil_must_clear_its_bore_when_solid() {
    let design = "spring: {type: coil, wire_diameter: 4, mean_diameter: 28, active_coils: 5, free_height: 52, bore: 32.05, shaft: 23}\nmaterial: music wire\nworking: {travel: 40%}";
    let json = calc(design);
    assert_eq!(faults(&json), ["bore"]);
    assert_eq!(json["quantities"]["shaft_clearance"], 1.0);
    assert_near(
        number(&json["quantities"]["bore_clearance"]),
        32.05 - number(&json["quantities"]["expanded_diameter"]),
        1e-12,
    );
}
