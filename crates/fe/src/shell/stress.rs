//! Stresses on the two faces of a shell.

use multiversion::multiversion;

use std::array::from_fn;

use super::element::{Energy, Strains};
use super::filter::{Filter, filter};
use super::lanes::{Lanes, WIDTH, ZERO};
use super::shape::{Shape, TIED, assumed};
use super::{Shell, layers};
use crate::Field;
use crate::material::Sheet;

#[multiversion(targets("x86_64+avx2"))]
fn tension(stresses: &FaceStresses, filter: &Filter) -> [Vec<f64>; 2] {
    let mesh = &stresses.shell.mesh;
    let (mut upper, mut lower) = (vec![0.0; mesh.nodes.len()], vec![0.0; mesh.nodes.len()]);
    let measures = filter.measures.chunks(filter.points.len());
    for (batch, (cells, measures)) in mesh.cells.chunks(WIDTH).zip(measures).enumerate() {
        let mut loads = [[ZERO; 9]; 2];
        for (point, ((shape, tied), &(metric, area))) in
            filter.points.iter().zip(measures).enumerate()
        {
            for (loads, [a, b, shear]) in
                loads.iter_mut().zip(stresses.in_metric((batch, point), tied, metric))
            {
                let principal = (a + b) * 0.5 + ((a - b) * (a - b) * 0.25 + shear * shear).sqrt();
                for (load, &value) in loads.iter_mut().zip(&shape.value) {
                    *load += principal * area * value;
                }
            }
        }
        for (lane, cell) in cells.iter().enumerate() {
            for (k, &node) in cell.iter().enumerate() {
                upper[node] += loads[0][k].0[lane];
                lower[node] += loads[1][k].0[lane];
            }
        }
    }
    filter.factors.clone().solve_together([&mut upper, &mut lower]);
    [upper, lower]
}

impl Shell {
    /// If the metal can yield: at each node, the greatest equivalent plastic strain on either face
    /// at the Gauss points next to it.
    pub fn plastic_strain(&self) -> Option<Vec<f64>> {
        let layers = self.body.layers.as_ref()?;
        let mut strains = vec![0.0_f64; self.mesh.nodes.len()];
        for (index, cell) in self.mesh.cells.iter().enumerate() {
            for (point, &node) in cell.iter().enumerate() {
                let [upper, lower] = layers.faces(index, point);
                strains[node] = strains[node].max(upper.equivalent).max(lower.equivalent);
            }
        }
        Some(strains)
    }
}

/// The strains of a shell in one state.
pub(crate) struct FaceStresses<'a> {
    shell: &'a Shell,
    batches: Vec<(Strains, Energy)>,
    scale: f64,
}

impl<'a> FaceStresses<'a> {
    /// The present stresses, times `scale`.
    pub fn of(shell: &'a Shell, scale: f64) -> Self {
        Self { shell, batches: shell.body.strains(&shell.mesh, &shell.poses), scale }
    }

    /// The share of the strain energy that stretches the mid-surface.
    pub fn membrane_share(&self) -> f64 {
        let sum = |part: fn(&Energy) -> Lanes| -> f64 {
            let cells = self.batches.iter().flat_map(|(_, energy)| part(energy).0);
            cells.take(self.shell.mesh.cells.len()).sum()
        };
        let total = sum(|energy| energy.total);
        if total > 0.0 { sum(|energy| energy.membrane) / total } else { 0.0 }
    }

    /// Stress along `r`, across it, and shear, on the face the director points to and on the other.
    pub fn at(&self, cell: usize, r: f64, s: f64) -> [[f64; 3]; 2] {
        let mesh = &self.shell.mesh;
        let [by_r, by_s] = mesh.slopes(&mesh.cells[cell], &Shape::at(r, s));
        let metric = [by_r.dot(&by_r), by_s.dot(&by_s), by_r.dot(&by_s)].map(Lanes::all);
        let nearest = |x: f64| usize::from(x > -0.4) + usize::from(x > 0.4);
        let faces =
            self.in_metric((cell / WIDTH, nearest(r) + 3 * nearest(s)), &assumed(r, s), metric);
        faces.map(|face| face.map(|stress| stress.0[cell % WIDTH]))
    }

    /// `point` is the nearest Gauss point, whose history counts where the metal has yielded.
    #[inline(always)]
    fn in_metric(
        &self,
        (batch, point): (usize, usize),
        tied: &[f64; TIED],
        metric: [Lanes; 3],
    ) -> [[Lanes; 3]; 2] {
        let [membrane, bending] = layers::at_point(&self.batches[batch].0, tied);
        let law = Sheet::from(self.shell.material);
        let mut faces = [[ZERO; 3]; 2];
        for (face, height) in [0.5, -0.5].into_iter().enumerate() {
            let height = height * self.shell.mesh.thickness;
            let strain = from_fn(|k| (membrane[k] + bending[k] * height) * self.scale);
            let strain = layers::modes(strain, metric);
            let mut stress = law.elastic(strain);
            if let Some(layers) = &self.shell.body.layers {
                for lane in 0..WIDTH {
                    let history = &mut layers.faces(WIDTH * batch + lane, point)[face];
                    let (own, _) =
                        law.plastic(&layers.section.flow, strain.map(|e| e.0[lane]), history);
                    (0..3).for_each(|k| stress[k].0[lane] = own[k]);
                }
            }
            faces[face] = Sheet::turn(stress);
        }
        faces
    }

    /// The averaged greater principal stress at each node, on the face the director points to and
    /// on the other.
    pub fn tension(&self) -> [Vec<f64>; 2] {
        tension(self, self.shell.filter.get_or_init(|| filter(&self.shell.mesh)))
    }

    /// The greatest of [`Self::tension`].
    pub fn peak(&self) -> f64 {
        self.tension().iter().flatten().fold(0.0, |most, &stress| stress.max(most))
    }

    /// Both faces' stresses and the greater of them, and any plastic strain, under the names that
    /// files show.
    pub fn named(
        [upper, lower]: [Vec<f64>; 2],
        plastic_strain: Option<Vec<f64>>,
    ) -> Vec<(&'static str, Vec<f64>)> {
        let greater = upper.iter().zip(&lower).map(|(a, b)| a.max(*b)).collect();
        let stresses =
            [("stress", greater), ("stress_upper_face", upper), ("stress_lower_face", lower)];
        stresses
            .into_iter()
            .chain(plastic_strain.map(|strain| (Field::PLASTIC_STRAIN, strain)))
            .collect()
    }
}
