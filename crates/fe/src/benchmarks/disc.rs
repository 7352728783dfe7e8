//! Discs against CalculiX 2.20 in large deflection.
//!
//! The tables' stress is Young's modulus times the hoop strain of the lower inner corner.

use super::comparison::{Benchmark, cases, listed, numbers};
use crate::disc::{Disc, Geometry, Group, Seat, Stack};
use crate::{Elastic, Failure, Press, Refinement};

const SHARP: &str = "CalculiX 2.20, 40 x 6 CAX8R";
const CONTACT: &str = "CalculiX 2.20, CAX6 between rigid plates";
const ROUNDED: &str = include_str!("../../data/disc-calculix-rounded.csv");
const STEEL: Elastic = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };

/// Force and stress along each curve, on the mesh that searches use.
pub(super) fn all() -> Vec<Result<Benchmark, Failure>> {
    let tables = [
        (SHARP, include_str!("../../data/disc-calculix.csv")),
        (SHARP, include_str!("../../data/disc-calculix-extremes.csv")),
        (CONTACT, include_str!("../../data/disc-calculix-edges.csv")),
        (CONTACT, ROUNDED),
    ];
    let curves = tables.into_iter().flat_map(|(source, table)| compare(source, table));
    curves.chain([between_plates(), nested()].into_iter().flat_map(listed)).collect()
}

fn rounded([outer, inner, thickness, cone, edge_radius]: [f64; 5]) -> Geometry {
    Geometry { edge_radius, ..Geometry::new(outer, inner, thickness, cone + thickness) }
}

/// A B40 whose faces come down on the plates.
fn between_plates() -> Result<[Benchmark; 2], Failure> {
    let table = include_str!("../../data/disc-plates-calculix.csv");
    let rows: Vec<_> = table.lines().skip(1).map(numbers).collect();
    let geometry = Geometry { seat: Seat::Plates, ..rounded(std::array::from_fn(|i| rows[0][i])) };
    let mut disc = Disc::new(&geometry, STEEL, Refinement(0))?;
    let mut parts = [Vec::new(), Vec::new()];
    for [.., deflection, force, _, _, _, _, _] in rows {
        let late = deflection > 0.851 * geometry.travel();
        parts[usize::from(late)].push((force, disc.to_deflection(deflection)?.force));
    }
    let case = |part| format!("disc B40 between plates: force {part} 85% of the travel");
    Ok([
        Benchmark::worst_relative(CONTACT, case("up to"), &parts[0], 0.01),
        Benchmark::worst_relative(CONTACT, case("beyond"), &parts[1], 0.05),
    ])
}

/// Two nested B40 with friction, pressed and released.
fn nested() -> Result<[Benchmark; 2], Failure> {
    let table = include_str!("../../data/disc-nested-calculix.csv");
    let rows: Vec<_> = table.lines().skip(1).map(numbers).collect();
    let [.., parallel, coulomb, _, _, _, _] = rows[0];
    let group = Group::new(rounded(std::array::from_fn(|i| rows[0][i + 1])), 1, parallel as usize);
    let mut stack = Stack::new(&[group], STEEL, coulomb, Refinement(0))?;
    let mut forces = Vec::new();
    for &[.., deflection, force, _, _] in &rows {
        forces.push((force, stack.to_deflection(deflection)?.force));
    }
    // The one deflection that the table has on both branches.
    let mut twice = (0..rows.len()).flat_map(|down| (0..down).map(move |up| (up, down)));
    let gap = twice
        .find(|&(up, down)| rows[up][8] == rows[down][8])
        .map(|(up, down)| (forces[up].0 - forces[down].0, forces[up].1 - forces[down].1));
    let case = |what| format!("two nested B40 with friction: {what}");
    Ok([
        Benchmark::worst_relative(CONTACT, case("force, loading and unloading"), &forces, 0.03),
        Benchmark::worst(CONTACT, case("gap between the branches"), gap.as_slice(), 0.25),
    ])
}

fn compare(source: &'static str, table: &str) -> Vec<Result<Benchmark, Failure>> {
    cases(table).iter().flat_map(|rows| listed(curve(source, rows))).collect()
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
    use crate::benchmarks::comparison::assert_all_hold;

    #[test]
    fn every_disc_holds() {
        let results = all();
        assert_eq!(results.len(), 86);
        assert_all_hold(&results);
    }

    /// The figures that docs/fe.md states, and by which a search keeps rows inside their limits.
    #[test]
    fn the_default_edge_radius_is_as_close_to_calculix_as_stated() {
        let cells = |row: &str| row.split(',').map(|cell| cell.parse().ok()).collect::<Vec<_>>();
        let rows: Vec<_> = ROUNDED.lines().skip(1).map(cells).collect();
        for curve in rows.chunks(5) {
            let sizes = [1, 2, 3, 4, 10].map(|column| curve[0][column].unwrap());
            let geometry = Geometry { reduced_thickness: curve[0][11], ..rounded(sizes) };
            let [force, rate] = curve[0][11].map_or([0.0065, 0.005], |_| [0.0105, 0.009]);
            let mut disc = Disc::new(&geometry, STEEL, Refinement(0)).unwrap();
            let mut last: Option<(f64, f64)> = None;
            for row in curve {
                let [at, theirs, ii, iii] = [7, 8, 9, 13].map(|column| row[column].unwrap());
                let ours = disc.to_deflection(at).unwrap().force;
                assert!((ours / theirs - 1.0).abs() < force, "{row:?}: {ours}");
                assert!((disc.stresses().ii - ii).abs() < 2.1, "{row:?}");
                assert!((disc.stresses().iii / iii - 1.0).abs() < 0.004, "{row:?}");
                if let Some(last) = last.replace((ours, theirs)) {
                    assert!(((ours - last.0) / (theirs - last.1) - 1.0).abs() < rate, "{row:?}");
                }
            }
        }
    }
}
