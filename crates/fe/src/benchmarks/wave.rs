//! Wave washers against CalculiX 2.20: C3D20R solids between frictionless rigid plates.

use super::comparison::{Benchmark, cases, listed, numbers};
use crate::wave::{Form, Geometry, Wave};
use crate::{Elastic, Failure, Press, Refinement};

const SOURCE: &str = "CalculiX 2.20, C3D20R between rigid plates";

/// Each table with the taper of its rings.
const TABLES: [(&str, f64); 3] = [
    (include_str!("../../data/wave-calculix.csv"), 0.0),
    (include_str!("../../data/wave-natural-calculix.csv"), 0.5),
    (include_str!("../../data/wave-solids-calculix.csv"), 0.5),
];

/// Force and both stresses along each curve, on the mesh that searches use.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let mut results = Vec::new();
    for (table, taper) in TABLES {
        results.extend(cases(table).iter().flat_map(|rows| listed(curve(rows, taper))));
    }
    results
}

fn curve(rows: &[(&str, &str)], taper: f64) -> Result<[Benchmark; 3], Failure> {
    let (name, first) = rows[0];
    let [_, outer, inner, thickness, height, waves, youngs_modulus, poisson_ratio, ..] =
        numbers(first);
    let gap = first.starts_with("gap");
    let geometry = Geometry {
        form: if gap { Form::Gap } else { Form::Closed },
        taper,
        ..Geometry::new(outer, inner, thickness, height, waves)
    };
    let mut wave = Wave::new(&geometry, Elastic { youngs_modulus, poisson_ratio }, Refinement(0))?;
    let (mut forces, mut means, mut peaks) = (Vec::new(), Vec::new(), Vec::new());
    for (_, row) in rows {
        let [.., deflection, force, mean, peak] = numbers(row);
        forces.push((force, wave.to_deflection(deflection)?.force));
        let stresses = wave.stresses();
        means.push((mean, stresses.mean));
        peaks.push((peak, stresses.peak));
    }
    let compare = |what: &str, pairs: &[(f64, f64)], tolerance| {
        Benchmark::worst_relative(
            SOURCE,
            format!("wave {name}, taper {taper}: {what}"),
            pairs,
            tolerance,
        )
    };
    Ok([
        compare("force", &forces, if gap { 0.03 } else { 0.02 }),
        compare("mean stress", &means, 0.04),
        compare("peak stress", &peaks, 0.15),
    ])
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_level_and_tapered_reference_washers_hold_at_every_point() {
        let results = super::all();
        assert_eq!(results.len(), 63);
        crate::benchmarks::comparison::assert_all_hold(&results);
    }
}
