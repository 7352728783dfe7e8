//! Sensitivities and prices, as the command gives them.

use crate::support::{Desk, assert_near, check, number};

#[test]
fn sensitivities_follow_expressions_and_leave_out_what_has_no_slope() {
    let json = check(
        "
spring: {type: disc, outer_diameter: 40, inner_diameter: = outer_diameter / 2, thickness: 2, cone_height: 1}
material: 51CrV4
working: {force: 500}",
    );
    let slopes = &json["sensitivities"];
    // The mass goes as the thickness, and as the difference of the diameters' squares.
    for (input, slope) in
        [("thickness", 1.0), ("outer_diameter", 2.0), ("inner_diameter", -2.0 / 3.0)]
    {
        assert_near(number(&slopes["mass"][input]), slope, 0.02);
        assert_eq!(slopes["force_working"][input], 0.0);
    }
    assert!(slopes["force_preload"].is_null() && slopes["life"].is_null());
}

#[test]
fn a_price_is_in_the_units_of_the_study() {
    let study = "
units: inch
spring: {type: disc, outer_diameter: 2 in, inner_diameter: 1 in, thickness: {min: 0.1 in, max: 0.2 in}, cone_height: 0.05 in}
material: 51CrV4
working: {deflection: 0.01 in}
minimise: [mass]
search: {fidelity: formula, evaluations: 300}";
    let desk = Desk::new();
    let price = &desk.on("run", study, &["--out", "o"]).json(0)["prices"][0];
    assert_eq!((&price["name"], &price["side"]), (&"thickness".into(), &"min".into()));
    assert_near(number(&price["relaxed_to"]), 0.095 * 25.4, 1e-9);
    assert_near(number(&price["gains"]["mass"]), 0.05, 0.03);
    assert!(
        desk.read("o/report.html").contains("0.005 in less thickness (down to 0.095 in) saves")
    );
}
