//! Each allowance of a verified row covers the distance from its CalculiX table, at every point.

use std::collections::BTreeMap;

use sprung_fe::Refinement;
use sprung_springs::springs::{Accuracy, Model, State};

use crate::study::Study;
use sprung_input::units::Dimension;

type Row<'a> = BTreeMap<&'a str, &'a str>;

fn number(row: &Row, column: &str) -> Option<f64> {
    row.get(column).and_then(|cell| cell.parse().ok())
}

/// The misses of each curve in a table, whose first column names the curve. `keys` are its inputs.
fn misses_in(table: &str, spring: &str, keys: &[&str]) -> Vec<String> {
    let text =
        std::fs::read_to_string(format!("{}/../../{table}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let header: Vec<_> = text.lines().next().unwrap().split(',').collect();
    let rows: Vec<Row> = text
        .lines()
        .skip(1)
        .map(|line| header.iter().copied().zip(line.split(',')).collect())
        .collect();
    assert!(rows.len() > 8, "{table}");
    let curve = |rows: &[Row]| {
        let typed = |key: &&str| {
            rows[0].get(key).filter(|cell| !cell.is_empty()).map(|cell| format!(", {key}: {cell}"))
        };
        let modulus = rows[0].get("youngs_modulus").unwrap_or(&"206000");
        let text = format!(
            "spring: {{{spring}{}}}\nmaterial: {{youngs_modulus: {modulus}, poisson_ratio: 0.3}}\nworking: {{travel: 10%}}",
            keys.iter().filter_map(typed).collect::<String>()
        );
        let named = |miss| format!("{table}, {}: {miss}", rows[0][header[0]]);
        misses(&Study::parse(&text).unwrap(), rows).into_iter().map(named).collect::<Vec<_>>()
    };
    // With friction the table's force is a branch, and not the frictionless one that is allowed for.
    let is_smooth = |rows: &&[Row]| number(&rows[0], "edge_friction").unwrap_or(0.0) == 0.0;
    rows.chunk_by(|a, b| a[header[0]] == b[header[0]]).filter(is_smooth).flat_map(curve).collect()
}

/// Where CalculiX lies outside the allowance, to which a row adds twice the change on a finer mesh.
fn misses(study: &Study, rows: &[Row]) -> Vec<String> {
    let (design, spring) = (study.design().unwrap(), &study.candidates[0].spring);
    let accuracy = spring.accuracy(&design);
    let travel =
        spring.build(study.case(&design, Model::Fe(Refinement(0)))).unwrap().extent().travel;
    let [coarse, fine] = [0, 1].map(|level| {
        let mut response = spring.build(study.case(&design, Model::Fe(Refinement(level)))).unwrap();
        rows.iter()
            .map(|row| response.at_deflection(number(row, "deflection").unwrap()).unwrap())
            .collect::<Vec<_>>()
    });
    let mut misses = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        let mut cover =
            |what: &str, allowed: f64, theirs: Option<f64>, of: &dyn Fn(&[State]) -> f64| {
                let (ours, Some(theirs)) = (of(&coarse), theirs) else { return };
                let (distance, mesh) =
                    ((theirs / ours - 1.0).abs(), 2.0 * (of(&fine) / ours - 1.0).abs());
                if distance.is_nan() || distance > allowed + mesh {
                    misses.push(format!(
                        "{what} at {} mm is {distance:.4} away, against {allowed:.4} + {mesh:.4}",
                        row["deflection"]
                    ));
                }
            };
        let used =
            if spring.features().closes_on_plates { coarse[at].deflection / travel } else { 0.0 };
        let [of_force, of_rate] =
            [(Dimension::Force, accuracy.force), (Dimension::Rate, accuracy.rate)]
                .map(|(dimension, usual)| usual.max(Accuracy::closing(dimension, used)));
        let force = number(row, "force");
        cover("force", of_force, force, &|states| states[at].force);
        cover("stress", accuracy.stress, number(row, "stress_peak"), &|states| states[at].stress);
        cover("mean stress", accuracy.fatigue, number(row, "stress_mean"), &|states| {
            states[at].mean_stress
        });
        let corners = number(row, "stress_ii").zip(number(row, "stress_iii"));
        cover("stress", accuracy.stress, corners.map(|(ii, iii)| ii.max(iii)), &|states| {
            states[at].stress
        });
        let roots = number(row, "stress_root_compression");
        cover("compression at the root", accuracy.stress, roots, &|states| {
            states[at].corners.i.abs()
        });
        // The solid's figure is a principal stress, which is not along the edge where it is small.
        let tension =
            number(row, "stress_root").filter(|own| roots.is_some_and(|other| *own > 0.25 * other));
        cover("tension at the root", accuracy.stress, tension, &|states| states[at].corners.ii);
        for (from, earlier) in rows[..at].iter().enumerate() {
            let rise = force.zip(number(earlier, "force")).map(|(high, low)| high - low);
            cover(&format!("rate from {}", earlier["deflection"]), of_rate, rise, &|states| {
                states[at].force - states[from].force
            });
        }
    }
    misses
}

#[track_caller]
fn assert_covered(tables: &[(&str, &str)], keys: &[&str]) {
    let misses: Vec<_> =
        tables.iter().flat_map(|(table, spring)| misses_in(table, spring, keys)).collect();
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn those_of_discs_cover_calculix() {
    let tables = [
        ("crates/fe/data/disc-calculix.csv", "type: disc, edge_radius: 0"),
        ("crates/fe/data/disc-calculix-extremes.csv", "type: disc, edge_radius: 0"),
        ("crates/fe/data/disc-calculix-edges.csv", "type: disc"),
        ("crates/fe/data/disc-calculix-rounded.csv", "type: disc"),
        ("crates/fe/data/disc-plates-calculix.csv", "type: disc, seat: plates"),
    ];
    let keys = [
        "outer_diameter",
        "inner_diameter",
        "thickness",
        "cone_height",
        "edge_radius",
        "reduced_thickness",
    ];
    assert_covered(&tables, &keys);
}

#[test]
fn that_of_a_nest_covers_calculix() {
    // The mean of the two branches in `disc-nested-calculix.csv`, at the one deflection that both have.
    let row = Row::from([("deflection", "0.2875"), ("force", "2250.2")]);
    let nest = "spring: {type: disc, standard: B40, edge_radius: 0.1875, parallel: 2}\nmaterial: {youngs_modulus: 206000, poisson_ratio: 0.3}\nworking: {travel: 10%}";
    assert_eq!(misses(&Study::parse(nest).unwrap(), &[row]), [""; 0]);
}

#[test]
fn those_of_waves_cover_calculix() {
    let tables = [
        ("crates/fe/data/wave-calculix.csv", "type: wave, taper: 0"),
        ("crates/fe/data/wave-natural-calculix.csv", "type: wave"),
        ("crates/fe/data/wave-solids-calculix.csv", "type: wave"),
    ];
    assert_covered(
        &tables,
        &["form", "outer_diameter", "inner_diameter", "thickness", "free_height", "waves"],
    );
}

#[test]
fn those_of_slotted_discs_cover_calculix() {
    let keys = [
        "outer_diameter",
        "inner_diameter",
        "thickness",
        "cone_height",
        "slots",
        "slot_length",
        "slot_width",
        "root_radius",
        "outer_ring_diameter",
        "inner_ring_diameter",
    ];
    assert_covered(&[("tests/fixtures/slotted-peers.csv", "type: slotted")], &keys);
}
