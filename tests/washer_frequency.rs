//! A closed washer's own lowest mode.

use crate::support::{Desk, assert_near, calc, check, list, number};

const WASHER: &str = "
spring: {type: wave, outer_diameter: 61, inner_diameter: 51, thickness: 0.6, free_height: 3.2, waves: 4}
material: {youngs_modulus: 200000, poisson_ratio: 0.3, density: 7850}
working: {deflection: 0.5}
";
/// By CalculiX, in `crates/fe/data/wave-modes-calculix.csv`.
const SOLIDS: f64 = 1612.9;

#[test]
fn check_gives_it_by_fe_with_the_formula_beside_it() {
    let json = check(&format!("{WASHER}points: {{shut: {{deflection: 0.2}}}}"));
    assert_near(number(&json["quantities"]["natural_frequency"]["fe"]), SOLIDS, 0.03);
    // A ring that cones about one edge: t sqrt(E / rho) / (4 pi b R).
    assert_near(number(&json["quantities"]["natural_frequency"]["formula"]), 1721.4, 1e-3);
}

#[test]
fn it_needs_a_closed_ring_and_a_density() {
    let asked = "require: {natural_frequency: {min: 1000}}";
    for (from, to, words) in [
        (", density: 7850", "", "density"),
        ("waves: 4", "waves: 4, form: gap", "natural_frequency"),
    ] {
        let design = WASHER.replace(from, to);
        assert!(calc(&design)["quantities"].get("natural_frequency").is_none());
        Desk::new().on("calc", &(design + asked), &[]).refused(&[words]);
    }
}

#[test]
fn a_row_gives_it_and_a_search_that_limits_it_keeps_an_allowance() {
    let study =
        WASHER.replace("thickness: 0.6", "thickness: [0.5, 0.6, 0.7]") + "minimise: [mass]\n";
    let row = |more: &str| {
        list(&Desk::new().on("run", &format!("{study}{more}"), &[]).json(0)["designs"])[0].clone()
    };
    // The lightest is 0.5 thick, and a strip's frequency goes nearly with its thickness.
    let unasked = number(&row("")["quantities"]["natural_frequency"]);
    assert!((unasked / (SOLIDS * 0.5 / 0.6) - 1.0).abs() < 0.03, "{unasked}");
    let thickness = |least: f64| {
        number(
            &row(&format!("require: {{natural_frequency: {{min: {least}}}}}"))["inputs"]["thickness"],
        )
    };
    assert_eq!([thickness(0.95 * SOLIDS), thickness(0.995 * SOLIDS)], [0.6, 0.7]);
}
