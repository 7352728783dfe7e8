//! Metal that yields through a shell's thickness.
//!
//! Each Gauss point has a column of layers in plane stress. The element stays the elastic one, and
//! each layer that has yielded takes from it what it no longer carries, so a shell under its yield
//! strength gives the elastic numbers exactly. Transverse shear stays elastic.
#![allow(clippy::needless_range_loop, reason = "the indices mirror the formulas")]

use std::array::from_fn;

use super::element::{BENDING, Elements, IN_PLANE, InPlane, Nodal, Strains};
use super::lanes::{Lanes, WIDTH, ZERO, dot, interpolate};
use super::shape::{Shape, TIED, assumed, component, gauss_points, simpson};
use crate::material::{History, Sheet};
use crate::{Elastic, Flow};

/// Layers of Simpson's rule, from the lower face to the upper. With one on the mid-surface and an
/// even number of intervals each side, both the elastic and the wholly plastic moment are exact.
const LAYERS: usize = 17;

type Column = [History<3>; LAYERS];

/// A layer's height and its share of the section, both in thicknesses.
fn layer(index: usize) -> (f64, f64) {
    (index as f64 / (LAYERS - 1) as f64 - 0.5, simpson(index, LAYERS / 2 - 1))
}

/// The modes of a strain whose components `e` are along the element's axes, which have this metric.
/// The first of its Cartesian axes lies along `r`.
#[inline(always)]
pub(super) fn modes(e: [Lanes; 3], [rr, ss, rs]: [Lanes; 3]) -> [Lanes; 3] {
    let (skew, determinant) = (rs / rr, rr * ss - rs * rs);
    let across = (e[1] - skew * e[2] + skew * skew * e[0]) * rr / determinant;
    Sheet::turn([e[0] / rr, across, (e[2] - skew * e[0] * 2.0) / determinant.sqrt()])
}

/// The membrane strain and the change of curvature at a point with these tying weights.
#[inline(always)]
pub(super) fn at_point(strains: &Strains, tied: &[f64; TIED]) -> [[Lanes; 3]; 2] {
    let (mut membrane, mut bending) = ([ZERO; 3], [ZERO; 3]);
    for (point, &weight) in tied.iter().enumerate() {
        membrane[component(point)] += strains[point] * weight;
        bending[component(point)] += strains[BENDING + point] * weight;
    }
    [membrane, bending]
}

/// One Gauss point of four elements.
#[derive(Clone)]
struct Station {
    /// The modes of a unit strain along each of the element's axes.
    modes: [[Lanes; 3]; 3],
    volume: Lanes,
    /// Only a column that has yielded has a history.
    columns: [Option<Box<Column>>; WIDTH],
}

/// What yielding takes from a column, as means over the thickness times the powers of the height.
#[derive(Default)]
pub(super) struct Relief {
    pub stress: [[f64; 3]; 2],
    tangent: [[[f64; 3]; 3]; 3],
    energy: f64,
    flows: bool,
}

/// The metal of one column.
#[derive(Clone)]
pub(super) struct Section {
    pub law: Sheet,
    pub flow: Flow,
}

impl Section {
    /// `bending` is the difference in strain between the faces. `column` takes the step.
    pub fn relieve(&self, membrane: [f64; 3], bending: [f64; 3], column: &mut Column) -> Relief {
        let mut relief = Relief::default();
        for (index, history) in column.iter_mut().enumerate() {
            let (height, weight) = layer(index);
            let strain = from_fn(|i| membrane[i] + height * bending[i]);
            let (_, tangent) = self.law.plastic(&self.flow, strain, history);
            if !history.has_yielded() {
                continue;
            }
            let lost = self.law.elastic(history.plastic);
            let weights = [weight, weight * height, weight * height * height];
            for i in 0..3 {
                relief.stress[0][i] += weights[0] * lost[i];
                relief.stress[1][i] += weights[1] * lost[i];
                relief.energy += weight * lost[i] * (strain[i] - 0.5 * history.plastic[i]);
            }
            let Some(tangent) = tangent else { continue };
            relief.flows = true;
            for i in 0..3 {
                for j in 0..3 {
                    let lost = if i == j { self.law.0[i] } else { 0.0 } - tangent[i][j];
                    (0..3).for_each(|power| relief.tangent[power][i][j] += weights[power] * lost);
                }
            }
        }
        relief
    }

    /// Von Mises stress is convex, so a column without a history yields first at a face.
    fn stays_elastic(&self, membrane: [f64; 3], bending: [f64; 3]) -> bool {
        let face = |height: f64| from_fn(|i| membrane[i] + height * bending[i]);
        ![-0.5, 0.5].into_iter().any(|height| self.law.would_yield(&self.flow, face(height)))
    }
}

/// The history of a whole shell.
#[derive(Clone)]
pub(super) struct Layers {
    pub section: Section,
    thickness: f64,
    tied: [[f64; TIED]; 9],
    batches: Vec<[Station; 9]>,
    /// What the last [`Layers::relieve`] took from the stiffness against the tied strains.
    pub lost: Box<InPlane>,
}

impl Station {
    /// The modes of the membrane strain, and of the difference between the faces, in each lane.
    #[inline(always)]
    fn strains(
        &self,
        strains: &Strains,
        tied: &[f64; TIED],
        thickness: f64,
    ) -> [[[f64; 3]; 2]; WIDTH] {
        let [a, b, c] = &self.modes;
        let [membrane, bending] = at_point(strains, tied)
            .map(|e| -> [Lanes; 3] { from_fn(|i| a[i] * e[0] + b[i] * e[1] + c[i] * e[2]) });
        from_fn(|lane| [membrane.map(|e| e.0[lane]), bending.map(|e| e.0[lane] * thickness)])
    }

    /// From modes to what does work on the strains along the element's axes, over its volume.
    #[inline(always)]
    fn along_axes(&self, modes: &[Lanes; 3]) -> [Lanes; 3] {
        from_fn(|axis| dot(&self.modes[axis], modes))
    }
}

impl Layers {
    pub fn new(
        undeformed: impl Iterator<Item = Nodal>,
        thickness: f64,
        elastic: Elastic,
        flow: &Flow,
    ) -> Self {
        let points: Vec<_> = gauss_points().collect();
        let station = |nodal: &Nodal, (r, s, weight): (f64, f64, f64)| {
            let shape = Shape::at(r, s);
            let [by_r, by_s] = [shape.by_r, shape.by_s].map(|by| interpolate(&by, &nodal.surface));
            let metric @ [rr, ss, rs] = [dot(&by_r, &by_r), dot(&by_s, &by_s), dot(&by_r, &by_s)];
            let unit = |axis: usize| from_fn(|i| Lanes::all(if i == axis { 1.0 } else { 0.0 }));
            Station {
                modes: from_fn(|axis| modes(unit(axis), metric)),
                volume: (rr * ss - rs * rs).sqrt() * (weight * thickness),
                columns: Default::default(),
            }
        };
        Self {
            section: Section { law: elastic.into(), flow: flow.clone() },
            thickness,
            tied: from_fn(|point| assumed(points[point].0, points[point].1)),
            batches: undeformed.map(|nodal| from_fn(|at| station(&nodal, points[at]))).collect(),
            lost: Box::new([[ZERO; IN_PLANE]; IN_PLANE]),
        }
    }

    /// Takes what yielding relieves from a batch's elastic `stress` and `energy` at `strains`.
    /// If it is wanted `with_tangent` and any layer flows, leaves the lower triangle of `lost` and
    /// returns true.
    #[inline(always)]
    pub fn relieve(
        &mut self,
        batch: usize,
        strains: &Strains,
        (stress, energy): (&mut Strains, &mut Lanes),
        with_tangent: bool,
    ) -> bool {
        let mut flows = false;
        for (station, tied) in self.batches[batch].iter().zip(&self.tied) {
            let mut reliefs: [Option<Relief>; WIDTH] = Default::default();
            for (lane, [membrane, bending]) in
                station.strains(strains, tied, self.thickness).into_iter().enumerate()
            {
                let mut column = match &station.columns[lane] {
                    Some(column) => **column,
                    None if self.section.stays_elastic(membrane, bending) => continue,
                    None => [History::VIRGIN; LAYERS],
                };
                reliefs[lane] = Some(self.section.relieve(membrane, bending, &mut column));
            }
            if reliefs.iter().all(Option::is_none) {
                continue;
            }
            let reliefs = reliefs.map(Option::unwrap_or_default);
            let gather = |of: &dyn Fn(&Relief) -> f64, power: usize| {
                Lanes(reliefs.each_ref().map(of))
                    * station.volume
                    * self.thickness.powi(power as i32)
            };
            *energy = *energy - gather(&|relief| relief.energy, 0);
            // At a Gauss point half of the weights vanish.
            let points = || (0..TIED).filter(|&p| tied[p] != 0.0);
            for power in 0..2 {
                let lost = from_fn(|i| gather(&|relief| relief.stress[power][i], power));
                let lost = station.along_axes(&lost);
                for p in points() {
                    let at = power * BENDING + p;
                    stress[at] = stress[at] - lost[component(p)] * tied[p];
                }
            }
            if !with_tangent || !reliefs.iter().any(|relief| relief.flows) {
                continue;
            }
            if !std::mem::replace(&mut flows, true) {
                self.lost.as_flattened_mut().fill(ZERO);
            }
            for (power, [row, column]) in
                [[0, 0], [BENDING, 0], [BENDING; 2]].into_iter().enumerate()
            {
                let half: [[Lanes; 3]; 3] = from_fn(|i| {
                    station.along_axes(&from_fn(|j| {
                        gather(&|relief| relief.tangent[power][i][j], power)
                    }))
                });
                let lost: [[Lanes; 3]; 3] =
                    from_fn(|j| station.along_axes(&from_fn(|i| half[i][j])));
                for p in points() {
                    for q in points().filter(|q| column + q <= row + p) {
                        self.lost[row + p][column + q] +=
                            lost[component(p)][component(q)] * (tied[p] * tied[q]);
                    }
                }
            }
        }
        flows
    }

    /// Accepts the flow that leads to `strains`.
    pub fn commit(&mut self, batch: usize, strains: &Strains) {
        for (station, tied) in self.batches[batch].iter_mut().zip(&self.tied) {
            let lanes = station.strains(strains, tied, self.thickness);
            for (column, [membrane, bending]) in station.columns.iter_mut().zip(lanes) {
                if column.is_some() || !self.section.stays_elastic(membrane, bending) {
                    let column = column.get_or_insert_with(|| Box::new([History::VIRGIN; LAYERS]));
                    self.section.relieve(membrane, bending, column);
                }
            }
        }
    }

    /// The histories of the upper and the lower face at a Gauss point of a cell.
    pub fn faces(&self, cell: usize, point: usize) -> [History<3>; 2] {
        let column = &self.batches[cell / WIDTH][point].columns[cell % WIDTH];
        column.as_ref().map_or([History::VIRGIN; 2], |column| [column[LAYERS - 1], column[0]])
    }
}

/// Moves `stress` along its tangent, from the strains at which it was found by `change`.
#[inline(always)]
pub(super) fn extrapolate(
    elements: &Elements,
    lost: Option<&InPlane>,
    change: &Strains,
    stress: &Strains,
) -> Strains {
    let elastic = elements.stresses(change).0;
    let mut moved: Strains = from_fn(|p| stress[p] + elastic[p]);
    for (p, row) in lost.into_iter().flatten().enumerate() {
        moved[p] = moved[p] - row[p] * change[p];
        for q in 0..p {
            moved[p] = moved[p] - row[q] * change[q];
            moved[q] = moved[q] - row[q] * change[p];
        }
    }
    moved
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Closed form, for a narrow strip that does not harden: at `k` times the curvature of first
    /// yield it carries `1.5 - 0.5 / k^2` times that moment, and springs back by as much.
    #[test]
    fn a_strip_carries_up_to_one_and_a_half_times_its_yield_moment_and_springs_back() {
        // Metal that keeps its volume contracts alike in every layer, so its stress stays uniaxial.
        let elastic = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.5 };
        let section = Section { law: elastic.into(), flow: Flow::linear(1000.0, 0.0).unwrap() };
        let moment = |k: f64, column: &mut Column| {
            let bending = Sheet::turn([0.01 * k, -0.005 * k, 0.0]);
            let lost = Sheet::turn(section.relieve([0.0; 3], bending, column).stress[1]);
            assert!(lost[1].abs() < 1e-6);
            k - lost[0] / (1000.0 / 6.0)
        };
        for (k, within) in [(1.1, 0.002), (1.5, 0.003), (2.0, 1e-9), (3.0, 0.003), (100.0, 1e-4)] {
            let (expected, mut column) = (1.5 - 0.5 / (k * k), [History::VIRGIN; LAYERS]);
            let carried = moment(k, &mut column);
            assert!((carried / expected - 1.0).abs() < within, "{k}: {carried}");
            assert!(moment(k - carried, &mut column).abs() < 1e-9);
        }
    }
}
