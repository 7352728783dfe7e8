//! Where a point of the strip faces the turn above or below it.

use nalgebra::{Matrix2, Matrix3x2, Vector2, Vector3};

use crate::contact::{Contact, Site};
use crate::shell::FREEDOMS;
use crate::shell::shape::Shape;
use crate::solver::System;

/// A foot stays with its cell this far from the middle, which is a little past the cell's edge.
/// The normal has a slight kink there, across which Newton's method would go back and forth.
const STAY: f64 = 1.3;
/// A cell is not extended further than this.
const FAR: f64 = 3.0;

/// One face of a grid of cells.
pub(super) struct Face<'a> {
    pub sites: &'a [Site<FREEDOMS>],
    pub cells: &'a [[usize; 9]],
    pub across: usize,
    /// 0 for the upper face and 1 for the lower.
    pub side: usize,
}

/// The nearest point of a [`Face`]. Beyond the strip's long edges the face is taken to run on.
#[derive(Debug, Clone, Copy)]
pub(super) struct Foot {
    /// The cell's row and column, and the place in it.
    pub cell: [usize; 2],
    place: Vector2<f64>,
    /// Whether it lay beyond an end of the strip when the last step ended.
    off_end: bool,
}

impl Face<'_> {
    fn size(&self) -> [usize; 2] {
        [self.cells.len() / self.across, self.across]
    }

    fn sites(&self, foot: &Foot) -> [&Site<FREEDOMS>; 9] {
        let cell = self.cells[foot.cell[0] * self.across + foot.cell[1]];
        cell.map(|node| &self.sites[2 * node + self.side])
    }

    fn blend(&self, foot: &Foot, weights: &[f64; 9]) -> Vector3<f64> {
        self.sites(foot).iter().zip(weights).map(|(site, &weight)| site.position * weight).sum()
    }

    fn slopes(&self, foot: &Foot, shape: &Shape) -> Matrix3x2<f64> {
        Matrix3x2::from_columns(&[self.blend(foot, &shape.by_r), self.blend(foot, &shape.by_s)])
    }

    /// Out of the metal. Rows run round the axis and columns outward.
    fn normal(&self, slopes: &Matrix3x2<f64>) -> Vector3<f64> {
        slopes.column(1).cross(&slopes.column(0)).normalize() * [1.0, -1.0][self.side]
    }
}

/// The change of place on a surface for each movement of a point that lies on it.
fn projection(slopes: &Matrix3x2<f64>) -> nalgebra::Matrix2x3<f64> {
    slopes.tr_mul(slopes).try_inverse().unwrap_or_default() * slopes.transpose()
}

impl Foot {
    /// At a row and a column of nodes, which may lie beyond either end.
    pub fn at(node: [isize; 2], size: [usize; 2]) -> Self {
        let cell = [0, 1].map(|k| (node[k] / 2).clamp(0, size[k] as isize - 1) as usize);
        let place = Vector2::from([0, 1].map(|k| (node[k] - 2 * cell[k] as isize - 1) as f64));
        Self { cell, place: place.map(|x| x.clamp(-FAR, FAR)), off_end: place.x.abs() > 1.0 }
    }

    fn shape(&self) -> Shape {
        Shape::at(self.place.x, self.place.y)
    }

    /// How far a point stands off the face along the spring's axis, before the foot follows it.
    pub fn clearance(&self, face: &Face, point: Vector3<f64>) -> f64 {
        let within = self.place.map(|x| x.clamp(-STAY, STAY));
        (point - face.blend(self, &Shape::at(within.x, within.y).value)).z * [1.0, -1.0][face.side]
    }

    pub fn follow(&mut self, face: &Face, point: Vector3<f64>) {
        for _ in 0..20 {
            let shape = self.shape();
            let miss = point - face.blend(self, &shape.value);
            let step = (projection(&face.slopes(self, &shape)) * miss).cap_magnitude(1.0);
            self.place += step;
            for (k, cells) in face.size().into_iter().enumerate() {
                let next = self.cell[k].wrapping_add_signed(self.place[k].signum() as isize);
                if self.place[k].abs() > STAY && next < cells {
                    self.cell[k] = next;
                    self.place[k] -= 2.0_f64.copysign(self.place[k]);
                }
                self.place[k] = self.place[k].clamp(-FAR, FAR);
            }
            if step.amax() < 1e-7 {
                break;
            }
        }
    }

    /// Notes whether it has slid off the strip, or back on. Within a step that would be a jump.
    pub fn settle(&mut self, face: &Face) {
        let end = if self.place.x < 0.0 { 0 } else { face.size()[0] - 1 };
        self.off_end = self.cell[0] == end && self.place.x.abs() > 1.05;
    }

    pub fn is_on_strip(&self) -> bool {
        !self.off_end && self.place.amax() < FAR
    }

    pub fn aim(&self, face: &Face, site: &Site<FREEDOMS>, contact: &mut Contact) {
        let shape = self.shape();
        let slopes = face.slopes(self, &shape);
        contact.aim(face.normal(&slopes), slopes.column(0).into(), 0.0);
        contact.add(site, 1.0);
        face.sites(self)
            .iter()
            .zip(shape.value)
            .for_each(|(site, weight)| contact.add(site, -weight));
    }

    /// Adds the stiffness that comes from the normal's turning under a `load`, as the face tilts
    /// and the point slides round it (Wriggers 2006). It is what tips one crest off another.
    pub fn add_turning(&self, face: &Face, site: &Site<FREEDOMS>, load: f64, system: &mut System) {
        const SIZE: usize = 10 * FREEDOMS;
        let (shape, [r, s]) = (self.shape(), self.place.into());
        let slopes = face.slopes(self, &shape);
        let (normal, projection) = (face.normal(&slopes), projection(&slopes));
        // The slopes are at most quadratic, so central differences are exact.
        let bend = |[a, b]: [Shape; 2]| {
            0.5 * (face.slopes(self, &a) - face.slopes(self, &b)).tr_mul(&normal)
        };
        let curvature = Matrix2::from_columns(&[
            bend([1.0, -1.0].map(|step| Shape::at(r + step, s))),
            bend([1.0, -1.0].map(|step| Shape::at(r, s + step))),
        ]);
        let facing = face.sites(self);
        let parts: [_; SIZE] = std::array::from_fn(|at| {
            let (site, weight, tilt) = match at / FREEDOMS {
                9 => (site, 1.0, Vector2::zeros()),
                k => (facing[k], -shape.value[k], Vector2::new(shape.by_r[k], shape.by_s[k])),
            };
            let slope = site.slopes[at % FREEDOMS];
            let slide = projection * slope * weight;
            let turn = (tilt * normal.dot(&slope) + 0.5 * curvature * slide) * load;
            (site.dofs[at % FREEDOMS], slide, turn)
        });
        let tangent: [f64; SIZE * SIZE] = std::array::from_fn(|at| {
            let (a, b) = (&parts[at / SIZE], &parts[at % SIZE]);
            a.1.dot(&b.2) + a.2.dot(&b.1)
        });
        system.add(&parts.map(|part| part.0), &[0.0; SIZE], &tangent);
    }
}
