//! A duty of which only one stroke counted.

use crate::support::{Desk, list, number, repository, text_of};

#[test]
fn a_life_says_that_named_points_count_only_through_cycles() {
    let design = text_of(repository("tests/fixtures/designs/life-ignores-points.yaml"));
    let calc = |design: &str| -> serde_json::Value {
        serde_json::from_str(&Desk::new().on("calc", design, &["--fidelity=fe"]).out).unwrap()
    };
    let is_said = |result: &serde_json::Value| {
        list(&result["warnings"])
            .iter()
            .any(|own| own.as_str().unwrap().contains("count only through `cycles`"))
    };
    assert!(is_said(&calc(&design)));
    let counted = calc(&format!(
        "{design}  damage: {{max: 1}}\ncycles: [{{from: empty, to: overtravel, count: 2e6}}]"
    ));
    assert!(!is_said(&counted));
    let (life, damage) = (&counted["quantities"]["life"], &counted["quantities"]["damage"]);
    assert!(number(damage) > 2e6 / number(life), "the longer stroke tires it sooner");
}
