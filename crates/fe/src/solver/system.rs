//! The assembled equations at one state.

use super::{BlockMatrix, Dof};

/// Residual and tangent, bordered by the control's row and column.
#[derive(Debug, Clone)]
pub(crate) struct System {
    /// Derivative of the residual by the unknowns.
    pub tangent: BlockMatrix,
    /// Internal minus external force.
    pub residual: Vec<f64>,
    /// Derivative of the residual by the control and, by symmetry, of `force` by the unknowns.
    pub coupling: Vec<f64>,
    /// Derivative of the residual by `force`, where friction makes it depend on that. Else empty.
    pub(super) drag: Vec<f64>,
    /// The reaction on the control.
    pub force: f64,
    /// Derivative of `force` by the control, with the unknowns held.
    pub stiffness: f64,
    /// Strain energy. The model adds it.
    pub energy: f64,
    /// A model clears this to ask for another iteration, as when it has just changed a contact set.
    pub settled: bool,
    /// Whether only forces and energy are wanted: `tangent` holds factors, and must be left alone.
    pub forces_only: bool,
}

/// The first column in each row of the tangent.
pub(crate) struct Profile(Vec<usize>);

impl Profile {
    /// That of a diagonal matrix.
    pub fn new(equations: usize) -> Self {
        Self((0..equations).collect())
    }

    /// Makes room for one element.
    pub fn couple(&mut self, dofs: impl Iterator<Item = Dof> + Clone) {
        let rows = || dofs.clone().filter_map(Dof::equation);
        let lowest = rows().min().unwrap_or(0);
        rows().for_each(|row| self.0[row] = self.0[row].min(lowest));
    }
}

impl From<Profile> for System {
    fn from(Profile(first): Profile) -> Self {
        BlockMatrix::new(&first).into()
    }
}

impl From<BlockMatrix> for System {
    fn from(tangent: BlockMatrix) -> Self {
        Self {
            residual: vec![0.0; tangent.size()],
            coupling: vec![0.0; tangent.size()],
            tangent,
            drag: Vec::new(),
            force: 0.0,
            stiffness: 0.0,
            energy: 0.0,
            settled: true,
            forces_only: false,
        }
    }
}

impl System {
    /// Room for `equations` unknowns, coupled as the `elements` list them.
    pub fn new<E: AsRef<[Dof]>>(equations: usize, elements: impl IntoIterator<Item = E>) -> Self {
        let mut profile = Profile::new(equations);
        elements.into_iter().for_each(|element| profile.couple(element.as_ref().iter().copied()));
        profile.into()
    }

    /// The same for unknowns in [`dissection`](super::dissection) order.
    pub fn sparse<const N: usize>(equations: usize, elements: &[[Dof; N]]) -> Self {
        let mut profile = Profile::new(equations);
        elements.iter().for_each(|element| profile.couple(element.iter().copied()));
        let cliques = elements.iter().map(|dofs| dofs.iter().filter_map(|dof| dof.equation()));
        BlockMatrix::sparse(&profile.0, cliques).into()
    }

    /// Empties it for the next assembly.
    pub fn clear(&mut self) {
        self.tangent.clear();
        self.clear_forces();
        self.forces_only = false;
    }

    /// Empties it for an assembly of forces and energy alone.
    pub fn clear_forces(&mut self) {
        self.forces_only = true;
        self.residual.fill(0.0);
        self.coupling.fill(0.0);
        self.drag.fill(0.0);
        (self.force, self.stiffness, self.energy, self.settled) = (0.0, 0.0, 0.0, true);
    }

    /// Adds an element's internal forces and its full symmetric `tangent`, row after row.
    pub fn add(&mut self, dofs: &[Dof], forces: &[f64], tangent: &[f64]) {
        debug_assert_eq!(tangent.len(), dofs.len() * dofs.len());
        for ((row, force), entries) in dofs.iter().zip(forces).zip(tangent.chunks_exact(dofs.len()))
        {
            if let Some(equation) = row.equation() {
                self.residual[equation] += row.scale * force;
                if self.forces_only {
                    continue;
                }
                for (column, entry) in dofs.iter().zip(entries) {
                    if column.index <= equation {
                        self.tangent.add(equation, column.index, row.scale * column.scale * entry);
                    }
                }
            } else if row.scale != 0.0 {
                self.force += row.scale * force;
                for (column, entry) in dofs.iter().zip(entries) {
                    let value = row.scale * column.scale * entry;
                    match column.equation() {
                        Some(equation) => self.coupling[equation] += value,
                        None => self.stiffness += value,
                    }
                }
            }
        }
    }

    /// Records that an equation's residual holds `factor` times the reaction, as under sliding
    /// friction. That part of the tangent is unsymmetric but of rank one: it costs one more solve.
    pub fn add_drag(&mut self, equation: usize, factor: f64) {
        self.drag.resize(self.residual.len(), 0.0);
        self.drag[equation] += factor;
    }

    /// Adds an internal force at a degree of freedom that is not driven.
    #[inline]
    pub fn add_force(&mut self, dof: Dof, force: f64) {
        if let Some(equation) = dof.equation() {
            self.residual[equation] += dof.scale * force;
        }
    }

    /// Adds a dead load of `load` times the control, which now stands at `factor`.
    pub fn add_load(&mut self, dof: Dof, load: f64, factor: f64) {
        if let Some(equation) = dof.equation() {
            self.residual[equation] -= dof.scale * load * factor;
            self.coupling[equation] -= dof.scale * load;
        }
    }
}
