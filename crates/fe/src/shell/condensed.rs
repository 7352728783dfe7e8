//! The stiffness of a shell as seen from a few of its rows of nodes.

use super::{FREEDOMS, Layout, Shell, faces};
use crate::solver::{Dof, Model, Numbering, System, dissection};

impl Shell {
    /// The present tangent with every support taken away, condensed on to the freedoms of some
    /// `rows` of an open grid with so many `columns`. It is a full square, row after row, or `None`
    /// if the shell is unstable even with those rows clamped.
    pub fn condensed(&self, rows: &[usize], columns: usize) -> Option<Vec<f64>> {
        let (nodes, width) = (self.mesh.nodes.len(), columns * FREEDOMS);
        let inner = dissection([nodes / columns, columns], |row, column| {
            let first = row * width + column * FREEDOMS;
            first..first + if rows.contains(&row) { 0 } else { FREEDOMS }
        });
        // Equations are eliminated four at a time, so a few idle ones may come between.
        let first_kept = inner.len().next_multiple_of(4);
        let mut dofs = vec![Dof::FIXED; nodes * FREEDOMS];
        let kept = rows.iter().flat_map(|row| row * width..(row + 1) * width);
        for (equation, &at) in inner.iter().enumerate() {
            dofs[at] = Dof::free(equation);
        }
        for (equation, at) in (first_kept..).zip(kept) {
            dofs[at] = Dof::free(equation);
        }
        let equations = first_kept + rows.len() * width;
        let numbering = Numbering { dofs, equations };
        let layout = Layout::new(&self.mesh, &numbering, |cells| System::sparse(equations, cells));
        let (mut free, mut system) = Self::laid_out(self.mesh.clone(), self.material, layout);
        free.plates.clone_from(&self.plates);
        for (index, site) in free.plates.iter_mut().flat_map(|plates| &mut plates.sites).enumerate()
        {
            site.dofs = free.dofs[faces::locate(index, &self.mesh).0];
        }
        free.values.copy_from_slice(&self.values);
        free.poses.copy_from_slice(&self.poses);
        free.assemble(&mut system);
        free.add_rolling(rows, columns, &mut system);
        (inner.len()..first_kept).for_each(|idle| system.tangent.add(idle, idle, 1.0));
        system.tangent.condense(first_kept)
    }

    /// A curved face that tilts rolls on its plate, and must lift its load to do so. One closed
    /// contact would let it tilt freely, so each gets that stiffness: its load over the face's
    /// curvature.
    fn add_rolling(&self, joins: &[usize], columns: usize, system: &mut System) {
        let last_row = self.mesh.nodes.len() / columns - 1;
        let place = |node: usize| self.mesh.nodes[node].position + self.poses[node].displacement;
        for (contact, load) in self.plates.iter().flat_map(|plates| plates.reactions()) {
            let nearest = (0..3).max_by(|&a, &b| contact.weights[a].total_cmp(&contact.weights[b]));
            let (node, _) = faces::locate(contact.sites[nearest.unwrap_or(1)], &self.mesh);
            let (row, column) = (node / columns, node % columns);
            let across = [column > 0, column + 1 < columns];
            let along = [row > 0, row < last_row];
            // A free edge stays where it bears.
            let rolls = [across == [true; 2], along == [true; 2] || joins.contains(&row)];
            for (way, (stride, sides)) in [(1, across), (columns, along)].into_iter().enumerate() {
                let [before, after] = sides.map(|exists| stride * usize::from(exists));
                let (from, to) = (node - before, node + after);
                let (chord, turn) =
                    (place(to) - place(from), self.poses[to].director - self.poses[from].director);
                let curvature = contact.side * turn.dot(&chord) / chord.norm_squared();
                // Where the face is flat or hollow, it cannot tilt at all.
                let stiffness = load.max(0.0) / curvature.max(1e-6 / self.mesh.thickness);
                if rolls[way] {
                    system.add(&[self.dofs[node][3 + way]], &[0.0], &[stiffness]);
                }
            }
        }
    }
}
