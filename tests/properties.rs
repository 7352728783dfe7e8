//! What holds for every type of spring, under both models, on seeded random designs.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use sprung_study::{Calculation, Fidelity, Study};

use crate::support::assert_near;

/// Lengths stand in angle brackets, and are scaled by the random factor that they name.
const SPRINGS: &[&str] = &[
    "type: disc, outer_diameter: <40a>, inner_diameter: <20>, thickness: <1.5b>, cone_height: <1.2c>, series: 3, parallel: 2, friction: {edge: 0.03, surface: 0.01}",
    "type: disc, model: shin, outer_diameter: <50a>, inner_diameter: <20>, thickness: <1.2b>, cone_height: <1.8c>, edge_radius: <0.2>, friction: {edge: 0.3}",
    "type: disc, outer_diameter: <40a>, inner_diameter: <20>, cone_height: <1c>, groups: [{thickness: <1.3b>, series: 2}, {thickness: <2b>, series: 2}], friction: {edge: 0.03}",
    "type: wave, outer_diameter: <60a>, inner_diameter: <50a>, thickness: <0.5b>, waves: 4, free_height: <3c>, friction: {edge: 0.15}",
    "type: wave, form: gap, outer_diameter: <44a>, inner_diameter: <37a>, thickness: <0.45b>, waves: 3, free_height: <3c>",
    "type: wave, form: overlap, outer_diameter: <44a>, inner_diameter: <37a>, thickness: <0.45b>, waves: 3, free_height: <3c>",
    "type: wave, form: crest_to_crest, outer_diameter: <40a>, inner_diameter: <34a>, thickness: <0.4b>, waves: 3.5, turns: 4, free_height: <11c>, friction: {edge: 0.1}",
    "type: wave, form: nested, outer_diameter: <50a>, inner_diameter: <42a>, thickness: <0.5b>, waves: 4, turns: 3, free_height: <4c>, friction: {surface: 0.02}",
    "type: wave, outer_diameter: <50a>, inner_diameter: <46a>, wire_diameter: <1.2b>, waves: 4, free_height: <3.5c>, friction: {edge: 0.1}",
    "type: expander, length: <120a>, width: <6>, thickness: <0.4b>, waves: 3, free_height: <3c>",
    "type: coil, wire_diameter: <4b>, mean_diameter: <28a>, active_coils: 5, free_height: <52c>",
    "type: damper, vertical: {outer_diameter: <125a>, inner_diameter: <64>, thickness: <4b>, cone_height: <4c>, series: 6, friction: {edge: 0.05}}, horizontal: {standard: C125, series: 4}, wedge: {angle: 30, friction: 0.18}",
    "type: mesh, file: 'example:wave-washer', thickness: <0.6b>",
];

const STEPS: usize = 24;

fn calculate(spring: &str, factors: [f64; 3], in_inches: bool, fidelity: Fidelity) -> Calculation {
    let mut typed = String::new();
    for (index, part) in spring.split(['<', '>']).enumerate() {
        if index % 2 == 0 {
            typed += part;
            continue;
        }
        let factor = "abc".find(part.chars().last().unwrap()).map_or(1.0, |which| factors[which]);
        let thousandths = (part.trim_end_matches(['a', 'b', 'c']).parse::<f64>().unwrap() * factor
            / 0.0254)
            .round();
        typed += &if in_inches {
            format!("{} in", thousandths / 1000.0)
        } else {
            format!("{}", thousandths * 0.0254)
        };
    }
    // 30e6 psi and 0.284 lb/in3, by the definitions of the inch and the pound.
    let (modulus, density) = if in_inches {
        ("30e6 psi", "0.284 lb/in3")
    } else {
        ("206842.71879505084", "7861.092937697686")
    };
    let text = format!(
        "spring: {{{typed}}}\nmaterial: {{youngs_modulus: {modulus}, poisson_ratio: 0.3, density: {density}}}\npreload: {{travel: 0.2}}\nworking: {{travel: 70%}}"
    );
    let study = Study::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    study
        .calculate(&study.design().unwrap(), fidelity, STEPS)
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn for_every_spring(fidelity: Fidelity, cases: u32) {
    for (seed, spring) in SPRINGS.iter().enumerate() {
        if fidelity == Fidelity::Formula && spring.contains("mesh") {
            continue;
        }
        let config = Config {
            cases,
            rng_seed: RngSeed::Fixed(seed as u64),
            failure_persistence: None,
            max_shrink_iters: 0,
            ..Config::default()
        };
        let holds = |factors: [f64; 3]| {
            let metric = calculate(spring, factors, false, fidelity);
            let column = |name: &str| metric.curve(name);
            let (deflection, force) = (column("deflection").unwrap(), column("force").unwrap());

            let work: f64 = (0..STEPS)
                .map(|step| {
                    (deflection[step + 1] - deflection[step]) * (force[step + 1] + force[step])
                        / 2.0
                })
                .sum();
            assert_near(1000.0 * metric.assessment.quantity("energy").unwrap(), work, 0.005);

            prop_assert_eq!(column("loading").is_some(), spring.contains("friction"));
            for (loading, unloading) in column("loading")
                .unwrap_or_default()
                .iter()
                .zip(column("unloading").unwrap_or_default())
            {
                prop_assert!(
                    unloading <= loading + 1e-6 * force[STEPS],
                    "{unloading} above {loading}"
                );
            }

            let inch = calculate(spring, factors, true, fidelity);
            for name in ["rate", "force_working", "stress", "energy", "mass", "travel_used"] {
                assert_near(
                    inch.assessment.quantity(name).unwrap(),
                    metric.assessment.quantity(name).unwrap(),
                    1e-6,
                );
            }
            Ok(())
        };
        TestRunner::new(config)
            .run(&[0.9..1.2, 0.85..1.15, 0.9..1.15], holds)
            .unwrap_or_else(|error| panic!("{spring}: {error}"));
    }
}

#[test]
fn energy_branches_and_units_hold_by_formula() {
    for_every_spring(Fidelity::Formula, 12);
}

#[test]
fn energy_branches_and_units_hold_by_fe() {
    for_every_spring(Fidelity::Fe, 2);
}
