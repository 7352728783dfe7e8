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
        Self {
            tangent: Skyline::new(&first),
            residual: vec![0.0; first.len()],
            coupling: vec![0.0; first.len()],
            drag: Vec::new(),
            force: 0.0,
            stiffness: 0.0,
            energy: 0.0,
            settled: true,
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

    /// Empties it for the next assembly.
    pub fn clear(&mut self) {
        self.tangent.clear();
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

    /// Adds a symmetric tangent of which `entry` gives the lower triangle. `order` lists those of
    /// `dofs` that have equations, by equation. None may be driven.
    #[inline(always)]
    pub fn add_lower(&mut self, dofs: &[Dof], order: &[u8], entry: impl Fn(usize, usize) -> f64) {
        let mut end = 0;
        for i in order.iter().map(|&i| usize::from(i)) {
            let row = dofs[i];
            // Freedoms that are tied together share an equation, and all meet on its diagonal.
            while order.get(end).is_some_and(|&j| dofs[usize::from(j)].index <= row.index) {
                end += 1;
            }
            let columns = order[..end].iter().map(|&j| usize::from(j));
            let scaled = |j: usize| row.scale * dofs[j].scale * entry(i.max(j), i.min(j));
            self.tangent.add_row(row.index, columns.map(|j| (dofs[j].index, scaled(j))));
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
