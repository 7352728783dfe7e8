//! The beam's element kernel, and whole designs built from it.
#![allow(missing_docs, reason = "criterion's macro makes a public function")]

use criterion::{Criterion, criterion_group, criterion_main};
use sprung_fe::{Elastic, Press, Refinement, coil, kernels, wire};
use std::hint::black_box;

const STEEL: Elastic = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };

fn valve_spring(criterion: &mut Criterion) {
    let geometry = coil::Geometry::new(5.0, 31.7, 4.3, 9.1);
    let new = || coil::Coil::new(black_box(&geometry), STEEL, Refinement(0)).unwrap();
    criterion
        .bench_function("beam: one element", |bencher| bencher.iter(kernels::beam_element(&new())));
    criterion.bench_function("coil: mesh, two deflections, stress and frequency", |bencher| {
        bencher.iter(|| {
            let mut coil = new();
            let points = [7.1, 16.6].map(|deflection| coil.to_deflection(deflection).unwrap());
            (points, coil.shear_stress(), coil.axial_frequency(7800.0).unwrap())
        });
    });
}

fn wire_ring(criterion: &mut Criterion) {
    let geometry = wire::Geometry::new(1.2, 50.0, 4.0, 4.0);
    criterion.bench_function("wire: mesh, two deflections and stresses", |bencher| {
        bencher.iter(|| {
            let mut ring = wire::Wire::new(black_box(&geometry), STEEL, Refinement(0)).unwrap();
            ([1.0, 2.0].map(|deflection| ring.to_deflection(deflection).unwrap()), ring.stresses())
        });
    });
}

criterion_group!(benches, valve_spring, wire_ring);
criterion_main!(benches);
