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

#[cfg(test)]
mod tests {
    use super::*;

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
