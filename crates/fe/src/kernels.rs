//! Inner loops as closures, for the benchmarks in `benches/`.

use crate::coil::Coil;
use crate::disc::Disc;
use crate::solver::BlockMatrix;
use crate::wave::Wave;
use std::hint::black_box;

/// Forces and tangents of a disc's elements.
pub fn disc_elements(disc: &Disc) -> impl FnMut() -> f64 + use<> {
    disc.element_kernel()
}

/// Forces and tangent of one of a coil's beams, bent and twisted.
pub fn beam_element(coil: &Coil) -> impl FnMut() -> f64 + use<> {
    let beam = coil.frame().beams[0].clone();
    let motion = std::array::from_fn(|i| 0.01 * i as f64);
    move || black_box(beam.respond(black_box(&motion))).energy
}

/// Forces and tangents of a washer's shell elements and contact, added into its equations.
pub fn shell_elements(wave: Wave) -> impl FnMut() -> f64 {
    wave.into_kernel()
}

/// Fills, factorises and solves a banded matrix.
pub fn banded_solve(size: usize, band: usize) -> impl FnMut() -> f64 {
    let first: Vec<usize> = (0..size).map(|row| row.saturating_sub(band)).collect();
    let (mut matrix, mut vector) = (BlockMatrix::new(&first), vec![0.0; size]);
    move || {
        matrix.clear();
        for (row, &start) in first.iter().enumerate() {
            matrix.add_row(row, (start..row).map(|column| (column, 1.0)));
            matrix.add(row, row, 3.0 * band as f64);
        }
        vector.fill(1.0);
        matrix.factorise();
        matrix.solve(&mut vector)
    }
}
