//! Where the tangents of a batch of elements go in the matrix.

use super::element::UNKNOWNS;
use super::lanes::{Lanes, WIDTH};
use crate::solver::{Dof, Skyline};

#[derive(Clone)]
pub(super) struct Targets {
    /// For each entry of the lower triangle, row after row, its slot for each element.
    slots: Vec<[u32; WIDTH]>,
    /// The row, column, element and factor of each entry that a tie scales.
    tied: Vec<(usize, usize, usize, f64)>,
}

impl Targets {
    /// None of `dofs` may be driven.
    pub fn new(dofs: &[[Dof; UNKNOWNS]], matrix: &Skyline) -> Self {
        let entries = UNKNOWNS * (UNKNOWNS + 1) / 2;
        // Additions to one slot would have to wait for each other.
        let spare = |entry| std::array::from_fn(|k| matrix.spare_slot(WIDTH * entry + k) as u32);
        let mut slots: Vec<[u32; WIDTH]> = (0..entries).map(spare).collect();
        let mut tied = Vec::new();
        for (lane, dofs) in dofs.iter().enumerate() {
            for (i, row) in dofs.iter().enumerate() {
                let Some(a) = row.equation() else { continue };
                let slots = &mut slots[i * (i + 1) / 2..][..=i];
                for (j, (slot, column)) in slots.iter_mut().zip(dofs).enumerate() {
                    let Some(b) = column.equation() else { continue };
                    slot[lane] = matrix.slot(a.max(b), a.min(b)) as u32;
                    // Freedoms that share an equation meet on its diagonal from both triangles.
                    let (scale, twice) = (row.scale() * column.scale(), a == b && i != j);
                    if twice || scale != 1.0 {
                        tied.push((i, j, lane, if twice { 2.0 * scale } else { scale }));
                    }
                }
            }
        }
        Self { slots, tied }
    }

    /// Adds the lower triangle of `tangents`, which it spoils, to `matrix`.
    #[inline(always)]
    pub fn add(&self, tangents: &mut [[Lanes; UNKNOWNS]; UNKNOWNS], matrix: &mut Skyline) {
        self.tied.iter().for_each(|&(i, j, lane, factor)| tangents[i][j].0[lane] *= factor);
        for (i, row) in tangents.iter().enumerate() {
            let entries = self.slots[i * (i + 1) / 2..][..=i].iter().zip(row);
            matrix.add_at(entries.flat_map(|(slots, entry)| {
                (0..WIDTH).map(|lane| (slots[lane] as usize, entry.0[lane]))
            }));
        }
    }
}
