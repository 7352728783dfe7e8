//! Gradient-based repair: projects a design onto the linearised bands and bounds.

use super::jacobians::Surrogate;
use crate::axis::Kind;
use crate::numeric::{Point, dot, larger, smaller};
use crate::table::Row;

/// A linear model around one evaluated design, with the buffers to use it.
pub(crate) struct Repair<'a> {
    surrogate: Surrogate<'a>,
    base: Vec<f64>,
    objectives: Point,
    slopes: Vec<f64>,
    /// The move from the base.
    offsets: Vec<f64>,
    /// The least and greatest offset of each variable, then the least and greatest change of each value.
    limits: Vec<(f64, f64)>,
    /// One over the length of each value's slope.
    inverse_norms: Vec<f64>,
    /// 1 for a variable that the projection may move, else 0.
    free: Vec<f64>,
    /// An orthonormal basis for the gradients of the active constraints.
    active: Vec<f64>,
    direction: Vec<f64>,
}

impl<'a> Repair<'a> {
    pub fn new(surrogate: Surrogate<'a>) -> Self {
        let zeros = vec![0.0; surrogate.space.axes.len()];
        Self {
            surrogate,
            base: zeros.clone(),
            objectives: [0.0; 4],
            slopes: Vec::new(),
            offsets: zeros.clone(),
            limits: Vec::new(),
            inverse_norms: Vec::new(),
            free: zeros.clone(),
            active: Vec::new(),
            direction: zeros,
        }
    }

    /// Builds the model at `base`, and says whether there is one.
    pub fn linearise_at(&mut self, base: Row) -> bool {
        self.surrogate.slopes(base, &mut self.slopes) && {
            self.rebase(base);
            true
        }
    }

    /// Moves the model to `base`, keeping its slopes.
    pub fn rebase(&mut self, base: Row) {
        let Surrogate { space, scales, .. } = self.surrogate;
        self.base.copy_from_slice(base.x());
        self.objectives = base.point();
        self.limits.clear();
        self.inverse_norms.clear();
        for (place, ((axis, metric), &x)) in
            space.axes.iter().zip(&space.metrics).zip(base.x()).enumerate()
        {
            self.limits.push((metric.offset(x, axis.min), metric.offset(x, axis.max)));
            let blur = if axis.kind == Kind::Fine { axis.spacing } else { 0.0 };
            self.direction[place] = metric.offset(x, x + blur);
        }
        let slopes = self.slopes.chunks_exact(self.base.len()).skip(space.shape.objectives);
        for (place, ((band, &value), slope)) in
            space.bands.iter().zip(base.values()).zip(slopes).enumerate()
        {
            let to = |limit: f64| {
                if limit.is_finite() { scales.change(place, value, limit) } else { limit }
            };
            let (lower, upper) = (to(band.lower), to(band.upper));
            // Achievement a little inside, to allow for rounding the variables and for error in the slopes.
            let rounding: f64 =
                slope.iter().zip(&self.direction).map(|(slope, blur)| (slope * blur).abs()).sum();
            let margin = smaller(
                0.25 * rounding + 0.1 * larger(larger(lower, -upper), 0.0),
                0.5 * (upper - lower),
            );
            // A capped value says nothing of how near the edge is.
            let capped = space.caps(place, value);
            let inverse = dot(slope, slope).sqrt().recip();
            self.limits.push((lower + margin, upper - margin));
            self.inverse_norms.push(if capped || !inverse.is_finite() { 0.0 } else { inverse });
        }
    }

    /// Makes `x` the trial design, which the methods below move.
    pub fn set_trial(&mut self, x: &[f64]) {
        self.surrogate.space.offsets(&self.base, x, &mut self.offsets);
    }

    /// Moves the design this far down the weighted sum of the objectives, in the variables that `may` move.
    pub fn descend(&mut self, weights: &Point, length: f64, may: impl Fn(usize) -> bool) {
        let variables = self.base.len();
        for place in 0..variables {
            let slopes = self.slopes[place..]
                .iter()
                .step_by(variables)
                .take(self.surrogate.space.shape.objectives);
            self.direction[place] =
                if may(place) { slopes.zip(weights).map(|(s, w)| s * w).sum() } else { 0.0 };
        }
        let share = length / dot(&self.direction, &self.direction).sqrt();
        if share.is_finite() {
            self.offsets
                .iter_mut()
                .zip(&self.direction)
                .for_each(|(offset, slope)| *offset -= share * slope);
        }
    }

    /// Moves the design onto the bands and writes it to `x`, rounded. Says whether the model expects it to meet them.
    ///
    /// The coarse variables that `may` move go first, as if continuous; the fine ones make up for their rounding.
    pub fn project_onto_bands(&mut self, x: &mut [f64], may: impl Fn(usize) -> bool) -> bool {
        let axes = &self.surrogate.space.axes;
        if (0..x.len()).any(|place| axes[place].kind == Kind::Coarse && may(place)) {
            self.project(|place| {
                axes[place].kind == Kind::Fine || axes[place].kind == Kind::Coarse && may(place)
            });
        }
        self.round(x, Kind::Coarse);
        let met = self.project(|place| axes[place].kind == Kind::Fine);
        self.round(x, Kind::Fine);
        met
    }

    fn round(&mut self, x: &mut [f64], kind: Kind) {
        let space = self.surrogate.space;
        for (place, (axis, metric)) in
            space.axes.iter().zip(&space.metrics).enumerate().filter(|(_, a)| a.0.kind == kind)
        {
            let (base, (least, most)) = (self.base[place], self.limits[place]);
            x[place] = match self.offsets[place] {
                offset if offset <= least + 1e-14 => axis.min,
                offset if offset >= most - 1e-14 => axis.max,
                offset => axis.snap(metric.moved(base, offset)),
            };
            self.offsets[place] = metric.offset(base, x[place]);
        }
    }

    /// The objectives that the model expects of the design.
    pub fn predicted(&self) -> Point {
        let mut point = self.objectives;
        let slopes =
            self.slopes.chunks_exact(self.base.len()).take(self.surrogate.space.shape.objectives);
        point.iter_mut().zip(slopes).for_each(|(value, slope)| *value += dot(slope, &self.offsets));
        point
    }

    /// The limit that the design is farthest beyond, and the change that would meet it.
    fn worst(&self) -> Option<(usize, f64)> {
        let variables = self.base.len();
        let (mut farthest, mut worst) = (1e-13, usize::MAX);
        let slopes = self.slopes[self.surrogate.space.shape.objectives * variables..]
            .chunks_exact(variables);
        let values = slopes.map(|slope| dot(slope, &self.offsets));
        let mut needed = 0.0;
        let mut limit = 0;
        let mut weigh = |((at, (least, most)), scale): ((f64, &(f64, f64)), &f64)| {
            let change = larger(least - at, 0.0) + smaller(most - at, 0.0);
            let distance = change.abs() * scale;
            (worst, needed) = std::hint::select_unpredictable(
                distance > farthest,
                (limit, change),
                (worst, needed),
            );
            farthest = larger(distance, farthest);
            limit += 1;
        };
        self.offsets.iter().copied().zip(&self.limits).zip(&self.free).for_each(&mut weigh);
        values.zip(&self.limits[variables..]).zip(&self.inverse_norms).for_each(&mut weigh);
        (worst != usize::MAX).then_some((worst, needed))
    }

    /// Meets the worst limit by the shortest move that keeps those already met, until none is left.
    ///
    /// This is a dual active-set method that never drops a single constraint. If no move is left it releases all
    /// of them once, and then gives up.
    fn project(&mut self, may: impl Fn(usize) -> bool) -> bool {
        let variables = self.base.len();
        self.free
            .iter_mut()
            .enumerate()
            .for_each(|(place, free)| *free = f64::from(u8::from(may(place))));
        self.active.clear();
        let mut released = false;
        for _ in 0..2 * variables + 2 {
            let Some((limit, change)) = self.worst() else { return true };
            if let Some(band) = limit.checked_sub(variables) {
                let slope =
                    &self.slopes[(self.surrogate.space.shape.objectives + band) * variables..];
                self.direction
                    .iter_mut()
                    .zip(slope.iter().zip(&self.free))
                    .for_each(|(d, (s, free))| *d = s * free);
            } else {
                self.direction
                    .iter_mut()
                    .enumerate()
                    .for_each(|(place, d)| *d = f64::from(u8::from(place == limit)));
            }
            let whole = dot(&self.direction, &self.direction);
            for active in self.active.chunks_exact(variables) {
                let shared = dot(active, &self.direction);
                self.direction
                    .iter_mut()
                    .zip(active)
                    .for_each(|(direction, active)| *direction -= shared * active);
            }
            let left = dot(&self.direction, &self.direction);
            // A move of several times the whole range is no move worth making.
            if left > 1e-10 * whole && change * change < 16.0 * left {
                let (share, unit) = (change / left, left.sqrt().recip());
                self.offsets
                    .iter_mut()
                    .zip(&self.direction)
                    .for_each(|(offset, direction)| *offset += share * direction);
                self.active.extend(self.direction.iter().map(|direction| direction * unit));
            } else if released || self.active.is_empty() {
                break;
            } else {
                released = true;
                self.active.clear();
            }
        }
        false
    }
}
