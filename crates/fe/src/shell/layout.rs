//! Where a shell's unknowns go in its equations, which its dimensions have no part in.

use std::cell::RefCell;
use std::sync::Arc;

use super::element::UNKNOWNS;
use super::lanes::WIDTH;
use super::targets::Targets;
use super::{FREEDOMS, Mesh};
use crate::solver::{
    BlockMatrix, Constraint, Dof, Numbering, System, bisection, dissection, frontal,
};

/// A search meets the same few grids again and again, so each thread keeps its latest layouts of up
/// to so many cells.
const KEPT: usize = 8;
const MOST_CELLS_KEPT: usize = 128;

thread_local! {
    /// The columns and constraints of each grid, and its layout. The last is the latest.
    static GRIDS: RefCell<Vec<(usize, Vec<Constraint>, Layout)>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone)]
pub(super) struct Layout {
    pub dofs: Vec<[Dof; FREEDOMS]>,
    pub targets: Arc<[Targets]>,
    pub system: System,
}

impl Layout {
    /// With the equations that `system` makes for the cells' degrees of freedom.
    pub fn new(
        mesh: &Mesh,
        numbering: &Numbering,
        system: impl FnOnce(&[[Dof; UNKNOWNS]]) -> System,
    ) -> Self {
        let dofs = numbering.dofs.as_chunks::<FREEDOMS>().0.to_vec();
        let system = system(&cell_dofs(mesh, &dofs));
        Self { targets: targets(mesh, &dofs, &system.tangent), dofs, system }
    }

    /// In an order that keeps the factors small. That is quickest found for an open [`Mesh::grid`]
    /// with so many `columns` of nodes.
    pub fn sparse(mesh: &Mesh, constraints: &[Constraint], columns: Option<usize>) -> Self {
        let Some(kept) = columns.filter(|_| mesh.cells.len() <= MOST_CELLS_KEPT) else {
            return Self::ordered(mesh, constraints, columns);
        };
        GRIDS.with_borrow_mut(|grids| {
            let grid = match grids.iter().position(|grid| grid.0 == kept && grid.1 == constraints) {
                Some(at) => grids.remove(at),
                None => (kept, constraints.to_vec(), Self::ordered(mesh, constraints, columns)),
            };
            let layout = grid.2.clone();
            grids.drain(..grids.len().saturating_sub(KEPT - 1));
            grids.push(grid);
            layout
        })
    }

    fn ordered(mesh: &Mesh, constraints: &[Constraint], columns: Option<usize>) -> Self {
        debug_assert!(!constraints.iter().any(|held| matches!(held, Constraint::Driven(_))));
        let free = |node: usize| {
            (node * FREEDOMS..(node + 1) * FREEDOMS)
                .filter(|&at| constraints[at] == Constraint::Free)
        };
        let nodes = mesh.nodes.len();
        let order = match columns {
            Some(columns) => {
                let (rows, free) = (nodes / columns, |row, column| free(row * columns + column));
                // A front fills less on a narrow strip, but on a long one it is a long way from a
                // contact to the last equation.
                if columns <= 9 && (2 * columns..130).contains(&rows) {
                    frontal([rows, columns], free)
                } else {
                    dissection([rows, columns], free)
                }
            }
            None => {
                let placed = |cell: &[usize; 9]| (*cell, mesh.nodes[cell[4]].position.xy().into());
                bisection(nodes, &mut mesh.cells.iter().map(placed).collect::<Vec<_>>(), free)
            }
        };
        let numbering = Numbering::new(constraints, 1, order);
        Self::new(mesh, &numbering, |cells| System::sparse(numbering.equations, cells))
    }
}

/// Where each batch of elements goes in `matrix`.
pub(super) fn targets(
    mesh: &Mesh,
    dofs: &[[Dof; FREEDOMS]],
    matrix: &BlockMatrix,
) -> Arc<[Targets]> {
    cell_dofs(mesh, dofs).chunks(WIDTH).map(|dofs| Targets::new(dofs, matrix)).collect()
}

/// Each cell's degrees of freedom, in the element's order.
fn cell_dofs(mesh: &Mesh, dofs: &[[Dof; FREEDOMS]]) -> Vec<[Dof; UNKNOWNS]> {
    let of = |cell: &[usize; 9]| {
        std::array::from_fn(|k| match k.checked_sub(27) {
            None => dofs[cell[k / 3]][k % 3],
            Some(k) => dofs[cell[k / 2]][3 + k % 2],
        })
    };
    mesh.cells.iter().map(of).collect()
}
