//! Discs against CalculiX 2.20 in large deflection.
//!
//! The tables' stress is Young's modulus times the hoop strain of the lower inner corner.

use super::{Benchmark, numbers};
use crate::disc::{Disc, Geometry};
use crate::{Elastic, Failure, Press, Refinement};

const SHARP: &str = "CalculiX 2.20, 40 x 6 CAX8R";
const CONTACT: &str = "CalculiX 2.20, CAX6 between rigid plates";

/// Force and stress along each curve, on the mesh that searches use.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let tables = [
        (SHARP, include_str!("../../data/disc-calculix.csv")),
        (SHARP, include_str!("../../data/disc-calculix-extremes.csv")),
        (CONTACT, include_str!("../../data/disc-calculix-edges.csv")),
    ];
    tables.into_iter().flat_map(|(source, table)| compare(source, table)).collect()
}

fn compare(source: &'static str, table: &str) -> Vec<Result<Benchmark, Failure>> {
    let rows: Vec<_> = table.lines().skip(1).filter_map(|line| line.split_once(',')).collect();
    let case = |rows| match curve(source, rows) {
        Ok(pair) => pair.map(Ok).to_vec(),
        Err(failure) => vec![Err(failure)],
    };
    rows.chunk_by(|a, b| a.0 == b.0).flat_map(case).collect()
}

fn curve(source: &'static str, rows: &[(&str, &str)]) -> Result<[Benchmark; 2], Failure> {
    let first = numbers(rows[0].1);
    let [outer, inner, thickness, cone, youngs_modulus, poisson_ratio, ..] = first;
    let [.., radius, reduced, friction] = first.map(|cell| (!cell.is_nan()).then_some(cell));
    let geometry = Geometry {
        edge_radius: radius.unwrap_or(0.0),
        reduced_thickness: reduced,
        edge_friction: friction.unwrap_or(0.0),
        ..Geometry::new(outer, inner, thickness, cone + thickness)
    };
    let mut disc = Disc::new(&geometry, Elastic { youngs_modulus, poisson_ratio }, Refinement(0))?;
    let (mut forces, mut stresses) = (Vec::new(), Vec::new());
    for (_, row) in rows {
        let [.., deflection, force, stress, _, _, _] = numbers(row);
        forces.push((force, disc.to_deflection(deflection)?.force));
        stresses.push((stress, disc.stresses().ii));
    }
    let name = rows[0].0;
    Ok([
        Benchmark::worst(source, format!("disc {name}: force"), &forces, 0.01),
        Benchmark::worst(source, format!("disc {name}: stress at II"), &stresses, 0.02),
    ])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::benchmarks::assert_all_hold;

    #[test]
    fn every_disc_holds() {
        let results = all();
        assert_eq!(results.len(), 70);
        assert_all_hold(&results);
    }
}
