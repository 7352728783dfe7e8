//! Test problems, and a problem made of a closure.
#![allow(dead_code, reason = "each test program uses some of these")]

use std::f64::consts::{FRAC_PI_2, PI};

use sprung_opt::{
    Band, Problem, Search, Settings, Variable, Verdict, hypervolume, minimise, spread,
};

type Function = Box<dyn Fn(&[f64], &mut [f64], &mut [f64]) -> Verdict + Sync>;

pub struct Custom {
    pub variables: Vec<Variable>,
    pub objectives: usize,
    pub bands: Vec<Band>,
    pub function: Function,
}

impl Problem for Custom {
    fn variables(&self) -> &[Variable] {
        &self.variables
    }
    fn objectives(&self) -> usize {
        self.objectives
    }
    fn bands(&self) -> &[Band] {
        &self.bands
    }
    fn evaluate(&self, x: &[f64], objectives: &mut [f64], values: &mut [f64]) -> Verdict {
        (self.function)(x, objectives, values)
    }
}

/// A problem whose every design can be evaluated.
pub fn problem(
    variables: Vec<Variable>,
    objectives: usize,
    bands: Vec<Band>,
    function: impl Fn(&[f64], &mut [f64], &mut [f64]) + Sync + 'static,
) -> Custom {
    let function: Function = Box::new(move |x, f, v| {
        function(x, f, v);
        Verdict::Evaluated
    });
    Custom { variables, objectives, bands, function }
}

pub fn real(min: f64, max: f64) -> Variable {
    Variable::Continuous { min, max, resolution: 0.0 }
}

pub fn drawn(min: f64, max: f64) -> Variable {
    Variable::Continuous { min, max, resolution: 0.001 }
}

pub fn at_least(lower: f64) -> Band {
    Band { lower, upper: f64::INFINITY }
}

pub fn at_most(upper: f64) -> Band {
    Band { lower: f64::NEG_INFINITY, upper }
}

pub fn within(target: f64, share: f64) -> Band {
    Band { lower: target * (1.0 - share), upper: target * (1.0 + share) }
}

pub fn settings(evaluations: usize, seed: u64, costly: bool) -> Settings {
    let mut settings = Settings::new(evaluations, seed);
    settings.costly = costly;
    settings
}

pub fn solve(problem: &Custom, evaluations: usize, seed: u64, costly: bool) -> Search {
    minimise(problem, settings(evaluations, seed, costly)).unwrap()
}

pub fn objectives(search: &Search) -> Vec<Vec<f64>> {
    search.front().into_iter().map(|solution| solution.objectives).collect()
}

/// The hypervolume of the hundred rows that `spread` picks.
pub fn volume(points: &[Vec<f64>], reference: &[f64]) -> f64 {
    hypervolume(
        &spread(points, 100).into_iter().map(|row| &points[row]).collect::<Vec<_>>(),
        reference,
    )
}

/// Problems 1 to 4 and 6 of Zitzler, Deb and Thiele (2000).
pub fn zdt(number: u8) -> Custom {
    let mut variables = vec![
        if number == 4 { real(-5.0, 5.0) } else { real(0.0, 1.0) };
        if number < 4 { 30 } else { 10 }
    ];
    variables[0] = real(0.0, 1.0);
    problem(variables, 2, vec![], move |x, f, _| {
        let mean = x[1..].iter().sum::<f64>() / (x.len() - 1) as f64;
        let g = match number {
            4 => 91.0 + x[1..].iter().map(|x| x * x - 10.0 * (4.0 * PI * x).cos()).sum::<f64>(),
            6 => 1.0 + 9.0 * mean.powf(0.25),
            _ => 1.0 + 9.0 * mean,
        };
        f.copy_from_slice(&zdt_objectives(number, x[0], g));
    })
}

/// The front is where `g` is 1.
pub fn zdt_objectives(number: u8, x: f64, g: f64) -> [f64; 2] {
    let first = if number == 6 { 1.0 - (-4.0 * x).exp() * (6.0 * PI * x).sin().powi(6) } else { x };
    let ratio = first / g;
    let shape = match number {
        2 | 6 => 1.0 - ratio * ratio,
        3 => 1.0 - ratio.sqrt() - ratio * (10.0 * PI * first).sin(),
        _ => 1.0 - ratio.sqrt(),
    };
    [first, g * shape]
}

/// Problems 1 and 2 of Deb, Thiele, Laumanns and Zitzler (2002): the fronts are the plane where the objectives sum to
/// a half, and the unit sphere.
pub fn dtlz(number: u8, objectives: usize) -> Custom {
    let count = objectives - 1 + if number == 1 { 5 } else { 10 };
    problem(vec![real(0.0, 1.0); count], objectives, vec![], move |x, f, _| {
        let (position, distance) = x.split_at(objectives - 1);
        let ripple = |x: &f64| 100.0 * (1.0 + (x - 0.5).powi(2) - (20.0 * PI * (x - 0.5)).cos());
        let mut rest = match number {
            1 => 0.5 * (1.0 + distance.iter().map(ripple).sum::<f64>()),
            _ => 1.0 + distance.iter().map(|x| (x - 0.5).powi(2)).sum::<f64>(),
        };
        for (f, x) in f.iter_mut().rev().zip(position) {
            let (taken, left) = if number == 1 { (1.0 - x, *x) } else { (x * FRAC_PI_2).sin_cos() };
            *f = rest * taken;
            rest *= left;
        }
        f[0] = rest;
    })
}

/// Osyczka and Kundu (1995).
pub fn osy() -> Custom {
    let variables = [(0.0, 10.0), (0.0, 10.0), (1.0, 5.0), (0.0, 6.0), (1.0, 5.0), (0.0, 10.0)];
    problem(
        variables.map(|(min, max)| real(min, max)).to_vec(),
        2,
        vec![at_least(0.0); 6],
        |x, f, v| {
            let &[a, b, c, d, e, g] = x else { unreachable!() };
            f[0] = -(25.0 * (a - 2.0).powi(2)
                + (b - 2.0).powi(2)
                + (c - 1.0).powi(2)
                + (d - 4.0).powi(2)
                + (e - 1.0).powi(2));
            f[1] = x.iter().map(|x| x * x).sum();
            v[..4].copy_from_slice(&[a + b - 2.0, 6.0 - a - b, 2.0 - b + a, 2.0 - a + 3.0 * b]);
            v[4..].copy_from_slice(&[4.0 - (c - 3.0).powi(2) - d, (e - 3.0).powi(2) + g - 4.0]);
        },
    )
}

/// Tanaka and others (1995).
pub fn tnk() -> Custom {
    problem(vec![real(0.0, PI); 2], 2, vec![at_least(0.0), at_most(0.5)], |x, f, v| {
        f.copy_from_slice(x);
        v[0] = x[0] * x[0] + x[1] * x[1] - 1.0 - 0.1 * (16.0 * x[0].atan2(x[1])).cos();
        v[1] = (x[0] - 0.5).powi(2) + (x[1] - 0.5).powi(2);
    })
}

/// A cantilever of some width, stepped depth and length whose stiffness has a target: light against lightly stressed.
pub fn cantilever(tolerance: f64) -> Custom {
    let variables = vec![
        drawn(5.0, 30.0),
        Variable::Stepped { min: 1.0, step: 0.1, count: 41 },
        drawn(40.0, 120.0),
    ];
    problem(variables, 2, vec![within(20.0, tolerance)], |x, f, v| {
        let &[width, depth, length] = x else { unreachable!() };
        f.copy_from_slice(&[width * depth * length, 3e5 * depth / (length * length)]);
        v[0] = 5e4 * width * (depth / length).powi(3);
    })
}

/// The front of [`cantilever`] in closed form: at any depth and length, the least width that is stiff enough.
pub fn cantilever_front(tolerance: f64) -> Vec<Vec<f64>> {
    let mut points = Vec::new();
    for depth in (10..=50).map(|tenths| f64::from(tenths) / 10.0) {
        for length in (0..=4000).map(|step| 40.0 + f64::from(step) / 50.0) {
            let unit = 5e4 * (depth / length).powi(3);
            let width = (20.0 * (1.0 - tolerance) / unit).max(5.0);
            if width <= 30.0 && width * unit <= 20.0 * (1.0 + tolerance) {
                points.push(vec![width * depth * length, 3e5 * depth / (length * length)]);
            }
        }
    }
    points
}

/// The non-dominated points, by comparing every pair.
pub fn undominated(points: &[Vec<f64>]) -> Vec<usize> {
    let beaten = |point: &Vec<f64>| {
        points.iter().any(|rival| rival != point && rival.iter().zip(point).all(|(r, p)| r <= p))
    };
    (0..points.len()).filter(|&index| !beaten(&points[index])).collect()
}
