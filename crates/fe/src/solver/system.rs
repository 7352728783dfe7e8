//! The assembled equations at one state.

use super::{Dof, Skyline};

/// Residual and tangent, bordered by the control's row and column.
#[derive(Debug, Clone)]
pub(crate) struct System {
    /// Derivative of the residual by the unknowns.
    pub tangent: Skyline,
    /// Internal minus external force.
    pub residual: Vec<f64>,
    /// Derivative of the residual by the control and, by symmetry, of `force` by the unknowns.
    pub coupling: Vec<f64>,
    /// The reaction on the control.
    pub force: f64,
    /// Derivative of `force` by the control, with the unknowns held.
    pub stiffness: f64,
    /// Strain energy. The model adds it.
    pub energy: f64,
    /// A model clears this to ask for another iteration, as when it has just changed a contact set.
    pub settled: bool,
}

impl System {
    /// Room for `equations` unknowns, coupled as the `elements` list them.
    pub fn new<E: AsRef<[Dof]>>(equations: usize, elements: impl IntoIterator<Item = E>) -> Self {
        let mut first: Vec<usize> = (0..equations).collect();
        for element in elements {
            let rows = || element.as_ref().iter().filter_map(|dof| dof.equation());
            let lowest = rows().min().unwrap_or(0);
            rows().for_each(|row| first[row] = first[row].min(lowest));
        }
        Self {
            tangent: Skyline::new(&first),
            residual: vec![0.0; equations],
            coupling: vec![0.0; equations],
            force: 0.0,
            stiffness: 0.0,
            energy: 0.0,
            settled: true,
        }
    }

    /// Empties it for the next assembly.
    pub fn clear(&mut self) {
        self.tangent.clear();
        self.residual.fill(0.0);
        self.coupling.fill(0.0);
        (self.force, self.stiffness, self.energy, self.settled) = (0.0, 0.0, 0.0, true);
    }

    /// Adds an element's internal forces and its full symmetric `tangent`, row after row.
    pub fn add(&mut self, dofs: &[Dof], forces: &[f64], tangent: &[f64]) {
        debug_assert_eq!(tangent.len(), dofs.len() * dofs.len());
        for ((row, force), entries) in dofs.iter().zip(forces).zip(tangent.chunks_exact(dofs.len()))
        {
            if let Some(equation) = row.equation() {
                self.residual[equation] += row.scale * force;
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

    /// Adds a dead load of `load` times the control, which now stands at `factor`.
    pub fn add_load(&mut self, dof: Dof, load: f64, factor: f64) {
        if let Some(equation) = dof.equation() {
            self.residual[equation] -= dof.scale * load * factor;
            self.coupling[equation] -= dof.scale * load;
        }
    }
}
