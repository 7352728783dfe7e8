//! Shape functions of the nine-node element, and the points at which its strains are tied.
//!
//! Node `i + 3 j` lies at `r = i - 1`, `s = j - 1`.

use super::lanes::{Triple, interpolate};

/// Abscissa of the two-point Gauss rule.
const TWO: f64 = 0.577_350_269_189_625_8;
/// Outer abscissa of the three-point Gauss rule.
const THREE: f64 = 0.774_596_669_241_483_4;

/// The three-point Gauss rule: abscissa and weight.
pub(crate) const GAUSS: [(f64, f64); 3] =
    [(-THREE, 5.0 / 9.0), (0.0, 8.0 / 9.0), (THREE, 5.0 / 9.0)];

/// In-plane tying points: six for `rr`, six for `ss`, four for `rs`.
pub(super) const TIED: usize = 16;
/// Transverse shear is tied at the `rr` and `ss` points.
pub(super) const TIED_SHEAR: usize = 12;

/// The quadratic Lagrange polynomials on -1, 0 and 1.
pub(crate) const fn quadratic(x: f64) -> [f64; 3] {
    [0.5 * x * (x - 1.0), 1.0 - x * x, 0.5 * x * (x + 1.0)]
}

/// Their slopes.
pub(crate) const fn quadratic_slopes(x: f64) -> [f64; 3] {
    [x - 0.5, -2.0 * x, x + 0.5]
}

/// The weight of point `k` in Simpson's rule, with `between` more points from each node of a line
/// to the next.
#[inline]
pub(super) fn simpson(k: usize, between: usize) -> f64 {
    let intervals = 2 * (between + 1);
    let weight = if k.is_multiple_of(intervals) { 1.0 } else { [2.0, 4.0][k % 2] };
    weight / (3 * intervals) as f64
}

/// The nine shape functions and their slopes at one point.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub value: [f64; 9],
    pub by_r: [f64; 9],
    pub by_s: [f64; 9],
}

impl Shape {
    pub const fn at(r: f64, s: f64) -> Self {
        let (along, across) = (quadratic(r), quadratic(s));
        let (along_slope, across_slope) = (quadratic_slopes(r), quadratic_slopes(s));
        let mut shape = Self { value: [0.0; 9], by_r: [0.0; 9], by_s: [0.0; 9] };
        let mut node = 0;
        while node < 9 {
            let (i, j) = (node % 3, node / 3);
            shape.value[node] = along[i] * across[j];
            shape.by_r[node] = along_slope[i] * across[j];
            shape.by_s[node] = along[i] * across_slope[j];
            node += 1;
        }
        shape
    }
}

/// The 3 x 3 Gauss rule: `r`, `s` and weight.
pub(crate) fn gauss_points() -> impl Iterator<Item = (f64, f64, f64)> {
    (0..9).map(|point| {
        let ((r, along), (s, across)) = (GAUSS[point % 3], GAUSS[point / 3]);
        (r, s, along * across)
    })
}

/// Which of the strains `rr`, `ss` and `rs` a tying point carries.
pub(super) const fn component(point: usize) -> usize {
    point / 6
}

/// A tying point. Its membrane strain is `factor * x,first . x,second`.
#[derive(Clone, Copy)]
pub(super) struct Tying {
    pub value: [f64; 9],
    pub first: [f64; 9],
    pub second: [f64; 9],
    pub factor: f64,
}

pub(super) static TYING: [Tying; TIED] = {
    let mut table =
        [Tying { value: [0.0; 9], first: [0.0; 9], second: [0.0; 9], factor: 0.0 }; TIED];
    let mut point = 0;
    while point < TIED {
        let (linear, other) = ([-TWO, TWO][point % 2], point % 6 / 2);
        let at = match component(point) {
            0 => Shape::at(linear, GAUSS[other].0),
            1 => Shape::at(GAUSS[other].0, linear),
            _ => Shape::at(linear, [-TWO, TWO][other]),
        };
        let (first, second, factor) = match component(point) {
            0 => (at.by_r, at.by_r, 0.5),
            1 => (at.by_s, at.by_s, 0.5),
            _ => (at.by_r, at.by_s, 1.0),
        };
        table[point] = Tying { value: at.value, first, second, factor };
        point += 1;
    }
    table
};

/// The tying points that share a place along `r`, or along `s`, and take a slope that way.
pub(super) struct Line {
    /// 0 for `r` and 1 for `s`.
    pub direction: usize,
    /// The quadratic polynomials at that place, and their slopes.
    pub value: [f64; 3],
    pub slope: [f64; 3],
    /// The `rr` or `ss` points, then the `rs` ones, each with the polynomials at its place across.
    pub direct: [(usize, [f64; 3]); 3],
    pub skew: [(usize, [f64; 3]); 2],
}

pub(super) const LINES: [Line; 4] =
    [Line::new(0, 0), Line::new(0, 1), Line::new(1, 0), Line::new(1, 1)];

impl Line {
    const fn new(direction: usize, side: usize) -> Self {
        let (x, direct) = ([-TWO, TWO][side], 6 * direction + side);
        let skew = TIED_SHEAR + (side << direction);
        Self {
            direction,
            value: quadratic(x),
            slope: [x - 0.5, -2.0 * x, x + 0.5],
            direct: [
                (direct, quadratic(-THREE)),
                (direct + 2, quadratic(0.0)),
                (direct + 4, quadratic(THREE)),
            ],
            skew: [(skew, quadratic(-TWO)), (skew + 2 - direction, quadratic(TWO))],
        }
    }

    #[inline(always)]
    pub fn node(&self, across: usize, along: usize) -> usize {
        if self.direction == 0 { along + 3 * across } else { across + 3 * along }
    }

    /// For each place across, the weighted sum of the three nodal vectors along.
    #[inline(always)]
    pub fn along(&self, weights: &[f64; 3], nodal: &[Triple; 9]) -> [Triple; 3] {
        let mut sums = [Triple::default(); 3];
        for (across, sum) in sums.iter_mut().enumerate() {
            let at = |along| nodal[self.node(across, along)];
            *sum = interpolate(weights, &[at(0), at(1), at(2)]);
        }
        sums
    }
}

/// The weight of each tying point in its own strain component at `r`, `s`.
pub(super) fn assumed(r: f64, s: f64) -> [f64; TIED] {
    let linear = |x: f64| [0.5 - 0.5 * x / TWO, 0.5 + 0.5 * x / TWO];
    let (linear_r, linear_s) = (linear(r), linear(s));
    let (quadratic_r, quadratic_s) = (quadratic(r / THREE), quadratic(s / THREE));
    std::array::from_fn(|point| {
        let (i, j) = (point % 2, point % 6 / 2);
        match component(point) {
            0 => linear_r[i] * quadratic_s[j],
            1 => linear_s[i] * quadratic_r[j],
            _ => linear_r[i] * linear_s[j],
        }
    })
}
