//! From degrees of freedom to equations.

/// What holds a degree of freedom.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Constraint {
    /// Nothing: it gets an equation.
    Free,
    /// It stays at zero.
    Fixed,
    /// It moves by this multiple of the control.
    Driven(f64),
    /// It moves by a multiple of another degree of freedom, which must not be tied itself.
    Tied(usize, f64),
}

/// A degree of freedom as a multiple of one unknown, or of the control.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Dof {
    pub(super) index: usize,
    pub(super) scale: f64,
}

impl Dof {
    /// One that does not move.
    pub const FIXED: Self = Self::driven(0.0);
    /// The control itself, such as a plate's travel.
    pub const CONTROL: Self = Self::driven(1.0);

    /// The unknown of an equation.
    pub const fn free(equation: usize) -> Self {
        Self { index: equation, scale: 1.0 }
    }

    /// A multiple of the control.
    pub const fn driven(scale: f64) -> Self {
        Self { index: usize::MAX, scale }
    }

    /// Its equation, unless it is fixed or driven.
    #[inline]
    pub fn equation(self) -> Option<usize> {
        (self.index != usize::MAX).then_some(self.index)
    }

    /// The multiple of its unknown, or of the control, by which it moves.
    #[inline]
    pub fn scale(self) -> f64 {
        self.scale
    }

    /// How far it moves when the unknowns move by `increment` and the control by `step`.
    #[inline]
    pub fn value(self, increment: &[f64], step: f64) -> f64 {
        self.scale * self.equation().map_or(step, |equation| increment[equation])
    }
}

/// The [`Dof`] of every degree of freedom, at `node * per_node + component`.
#[derive(Debug, Clone)]
pub(crate) struct Numbering {
    /// One for each constraint given.
    pub dofs: Vec<Dof>,
    /// The number of unknowns.
    pub equations: usize,
}

impl Numbering {
    /// Numbers the free degrees of freedom, taking the nodes in `order`. A node left out is fixed.
    pub fn new(
        constraints: &[Constraint],
        per_node: usize,
        order: impl IntoIterator<Item = usize>,
    ) -> Self {
        let mut dofs = vec![Dof::FIXED; constraints.len()];
        let mut equations = 0;
        for at in order.into_iter().flat_map(|node| node * per_node..(node + 1) * per_node) {
            match constraints[at] {
                Constraint::Free => {
                    dofs[at] = Dof::free(equations);
                    equations += 1;
                }
                Constraint::Driven(scale) => dofs[at] = Dof::driven(scale),
                Constraint::Fixed | Constraint::Tied(..) => {}
            }
        }
        for (at, constraint) in constraints.iter().enumerate() {
            if let Constraint::Tied(to, factor) = *constraint {
                debug_assert!(!matches!(constraints[to], Constraint::Tied(..)));
                dofs[at] = Dof { scale: factor * dofs[to].scale, ..dofs[to] };
            }
        }
        Self { dofs, equations }
    }
}

/// The nodes in an order that keeps the matrix profile small. `cells` lists the nodes of each element.
pub(crate) fn reverse_cuthill_mckee<C: AsRef<[usize]>>(
    nodes: usize,
    cells: impl IntoIterator<Item = C>,
) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); nodes];
    for cell in cells {
        for &node in cell.as_ref() {
            neighbours[node].extend_from_slice(cell.as_ref());
        }
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    let degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    for list in &mut neighbours {
        list.sort_by_key(|&node| degrees[node]);
    }
    let mut order = Vec::with_capacity(nodes);
    let mut seen = vec![false; nodes];
    for seed in 0..nodes {
        if seen[seed] {
            continue;
        }
        // Each sweep starts where the last one ended, which finds a far end of the component.
        let (begin, mut root) = (order.len(), seed);
        for _ in 0..3 {
            for node in order.drain(begin..) {
                seen[node] = false;
            }
            seen[root] = true;
            order.push(root);
            let mut next = begin;
            while let Some(&node) = order.get(next) {
                for &other in &neighbours[node] {
                    if !std::mem::replace(&mut seen[other], true) {
                        order.push(other);
                    }
                }
                root = node;
                next += 1;
            }
        }
    }
    order.reverse();
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scrambled_ring_and_a_loose_node_get_a_band_of_two() {
        let cells: Vec<[usize; 2]> = (0..31).map(|i| [i * 12 % 31, (i + 1) * 12 % 31]).collect();
        let order = reverse_cuthill_mckee(32, &cells);
        let place = |node| order.iter().position(|&n| n == node).unwrap();
        assert_eq!(order.len(), 32);
        assert!(cells.iter().all(|&[a, b]| place(a).abs_diff(place(b)) <= 2));
    }

    #[test]
    fn each_constraint_moves_as_it_says() {
        use Constraint::*;
        let numbering =
            Numbering::new(&[Free, Fixed, Driven(2.0), Tied(4, -1.0), Free], 1, (0..5).rev());
        let moves: Vec<f64> =
            numbering.dofs.iter().map(|dof| dof.value(&[5.0, 7.0], 3.0)).collect();
        assert_eq!(moves, [7.0, 0.0, 6.0, -5.0, 5.0]);
    }
}
