//! The disc's element kernel, the linear solver, and a whole design.

use criterion::Criterion;
use sprung_fe::disc::{Disc, Geometry};
use sprung_fe::{Elastic, Press, Refinement, kernels};
use std::hint::black_box;

const STEEL: Elastic = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };

fn disc(criterion: &mut Criterion) {
    let geometry = Geometry::new(58.0, 28.0, 2.2, 3.6);
    let new = || Disc::new(black_box(&geometry), STEEL, Refinement(0)).unwrap();
    criterion.bench_function("disc: four elements", |bencher| {
        bencher.iter(kernels::disc_elements(&new()))
    });
    criterion.bench_function("disc: mesh, two deflections and stresses", |bencher| {
        bencher.iter(|| {
            let mut disc = new();
            (disc.to_deflection(0.25).unwrap(), disc.to_deflection(0.7).unwrap(), disc.stresses())
        });
    });
}

fn solver(criterion: &mut Criterion) {
    for (size, band) in [(46, 12), (200, 50), (1000, 100), (20_000, 300)] {
        let name = format!("skyline: factorise and solve {size} unknowns, band {band}");
        criterion.bench_function(&name, |bencher| bencher.iter(kernels::banded_solve(size, band)));
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    disc(&mut criterion);
    solver(&mut criterion);
    criterion.final_summary();
}
