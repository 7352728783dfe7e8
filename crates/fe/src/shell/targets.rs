//! Where the tangents of a batch of elements go in the matrix.

use super::element::UNKNOWNS;
use super::lanes::{Lanes, WIDTH};
use crate::solver::{BlockMatrix, Dof};

pub(super) struct Targets {
    /// For each entry of the lower triangle, row after row, its slot for each element.
    slots: Vec<[u32; WIDTH]>,
    /// The row, column, element and factor of each entry of an element with ties.
    tied: Vec<(usize, usize, usize, f64)>,
}

#[inline(always)]
fn entry(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
}

impl Targets {
    /// None of `dofs` may be driven.
    pub fn new(dofs: &[[Dof; UNKNOWNS]], matrix: &BlockMatrix) -> Self {
        let entries = UNKNOWNS * (UNKNOWNS + 1) / 2;
        // Additions to one slot would have to wait for each other.
        let spare = |at| std::array::from_fn(|k| matrix.spare_slot(WIDTH * at + k) as u32);
        let mut slots: Vec<[u32; WIDTH]> = (0..entries).map(spare).collect();
        let mut tied = Vec::new();
        for (lane, dofs) in dofs.iter().enumerate() {
            let free = dofs.iter().enumerate().filter_map(|(i, dof)| Some((dof.equation()?, i)));
            let mut free: Vec<(usize, usize)> = free.collect();
            free.sort_unstable();
            let plain = free.is_sorted_by(|a, b| a.0 < b.0)
                && free.iter().all(|&(_, i)| dofs[i].scale() == 1.0);
            for (at, &(row, i)) in free.iter().enumerate() {
                let slot = matrix.slots(row);
                for &(column, j) in &free[..=at] {
                    slots[entry(i, j)][lane] = slot(column) as u32;
                }
                for &(column, j) in free[..=at].iter().take_while(|_| !plain) {
                    // Freedoms that share an equation meet on its diagonal from both triangles.
                    let count = if column == row && j != i { 2.0 } else { 1.0 };
                    tied.push((
                        i.max(j),
                        i.min(j),
                        lane,
                        count * dofs[i].scale() * dofs[j].scale(),
                    ));
                }
            }
        }
        Self { slots, tied }
    }

    /// Adds the lower triangle of `tangents`, which it spoils, to `matrix`.
    #[inline(always)]
    pub fn add(&self, tangents: &mut [[Lanes; UNKNOWNS]; UNKNOWNS], matrix: &mut BlockMatrix) {
        self.tied.iter().for_each(|&(i, j, lane, factor)| tangents[i][j].0[lane] *= factor);
        for (i, row) in tangents.iter().enumerate() {
            for (&[a, b, c, d], Lanes(values)) in self.slots[entry(i, 0)..][..=i].iter().zip(row) {
                matrix.add_at([a as usize, b as usize, c as usize, d as usize], *values);
            }
        }
    }
}
