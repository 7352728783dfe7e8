//! The search against problems whose answers are known.

mod common;

use std::f64::consts::PI;

use common::*;
use sprung_opt::{Band, Variable, Verdict, spread};

/// The least share, over three seeds, of the hypervolume of the best hundred rows of the true front.
/// The reference point lies a tenth of the front's range beyond its worst values.
fn share(problem: &Custom, truth: &[Vec<f64>], evaluations: usize, costly: bool) -> f64 {
    let ends = spread(truth, 2);
    let (first, last) = (&truth[ends[0]], &truth[ends[1]]);
    let reference = [1.1 * last[0] - 0.1 * first[0], 1.1 * first[1] - 0.1 * last[1]];
    let found = (0..3)
        .map(|seed| volume(&objectives(&solve(problem, evaluations, seed, costly)), &reference));
    let share = found.fold(f64::INFINITY, f64::min) / volume(truth, &reference);
    assert!(share < 1.001, "the search beat the true front: {share}");
    share
}

fn grid(from: f64, to: f64, steps: u32) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |step| from + (to - from) * f64::from(step) / f64::from(steps))
}

/// The objectives of those designs that meet the bands, give or take rounding.
fn feasible(problem: &Custom, designs: impl Iterator<Item = Vec<f64>>) -> Vec<Vec<f64>> {
    let evaluate = |x: Vec<f64>| {
        let (mut objectives, mut values) =
            (vec![0.0; problem.objectives], vec![0.0; problem.bands.len()]);
        (problem.function)(&x, &mut objectives, &mut values);
        let met = |(band, value): (&Band, &f64)| {
            band.lower - 1e-9 <= *value && *value <= band.upper + 1e-9
        };
        problem.bands.iter().zip(&values).all(met).then_some(objectives)
    };
    designs.filter_map(evaluate).collect()
}

#[test]
fn zdt_fronts_are_found() {
    for number in [1, 2, 3, 4, 6] {
        // Closed form.
        let truth: Vec<_> =
            grid(0.0, 1.0, 20_000).map(|x| zdt_objectives(number, x, 1.0).to_vec()).collect();
        let share = share(&zdt(number), &truth, 25_000, false);
        assert!(share > 0.998, "ZDT{number}: {share}");
    }
}

#[test]
fn dtlz_fronts_are_reached_and_covered() {
    for (number, dimensions, farthest_mean) in
        [(1, 3, 0.025), (1, 4, 0.055), (2, 3, 0.08), (2, 4, 0.18)]
    {
        let found = objectives(&solve(&dtlz(number, dimensions), 25_000, 0, false));
        let rows: Vec<&Vec<f64>> = spread(&found, 100).into_iter().map(|row| &found[row]).collect();
        // Closed form: this size is 1 on the front.
        let size = |point: &[f64]| match number {
            1 => 2.0 * point.iter().sum::<f64>(),
            _ => point.iter().map(|value| value * value).sum::<f64>().sqrt(),
        };
        let mut sizes: Vec<f64> = rows.iter().map(|row| size(row)).collect();
        sizes.sort_by(f64::total_cmp);
        assert!(rows.len() == 100 && sizes[90] < 1.02, "DTLZ{number} in {dimensions}: {sizes:?}");
        // Inverted generational distance: the mean gap from a point of the true front to the nearest row.
        let truth = (1..6_usize.pow(dimensions as u32)).map(|code| {
            let ray: Vec<f64> =
                (0..dimensions).map(|axis| (code / 6_usize.pow(axis as u32) % 6) as f64).collect();
            ray.iter().map(|value| value / size(&ray)).collect::<Vec<_>>()
        });
        let gap = |a: &[f64], b: &[f64]| {
            a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
        };
        let gaps: Vec<f64> = truth
            .map(|point| rows.iter().map(|row| gap(row, &point)).fold(1.0, f64::min))
            .collect();
        let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
        assert!(mean < farthest_mean, "DTLZ{number} in {dimensions}: {mean}");
    }
}

#[test]
fn osy_front_is_found() {
    // Closed form: x4 = x6 = 0, x5 is 1 or 5, and (x1, x2) is on the boundary of its polygon.
    let corners = [(5.0, 1.0), (0.0, 2.0)].into_iter();
    let along_third = corners.flat_map(|(a, b)| grid(1.0, 5.0, 2000).map(move |c| (a, b, c)));
    let along_edges = grid(0.0, 5.0, 5000).map(|a| (a, (2.0 - a).max((a - 2.0) / 3.0), 1.0));
    let designs = along_third
        .chain(along_edges)
        .flat_map(|(a, b, c)| [1.0, 5.0].map(|e| vec![a, b, c, 0.0, e, 0.0]));
    let share = share(&osy(), &feasible(&osy(), designs), 25_000, false);
    assert!(share > 0.998, "{share}");
}

#[test]
fn tnk_front_is_found() {
    // Closed form: the front lies on the first constraint.
    let designs = grid(0.0, PI / 2.0, 20_000).map(|angle| {
        let radius = (1.0 + 0.1 * (16.0 * angle).cos()).sqrt();
        vec![radius * angle.sin(), radius * angle.cos()]
    });
    let share = share(&tnk(), &feasible(&tnk(), designs), 25_000, false);
    assert!(share > 0.998, "{share}");
}

#[test]
fn a_thin_sheet_is_followed_on_a_small_budget() {
    for (tolerance, costly) in [(0.01, false), (0.001, false), (0.001, true)] {
        let share = share(&cantilever(tolerance), &cantilever_front(tolerance), 3000, costly);
        assert!(share > 0.995, "{tolerance}: {share}");
    }
}

#[test]
fn two_narrow_targets_of_very_different_size_and_a_capped_value_are_met() {
    let bands = vec![within(2e9, 0.001), within(3e-9, 0.001), at_least(2e6)];
    let problem = problem(vec![drawn(1.0, 10.0); 3], 2, bands, |x, f, v| {
        f.copy_from_slice(&[x[0], x[1] + x[2]]);
        v.copy_from_slice(&[
            1e8 * x[0] * x[1],
            1e-9 * x[2] / x[1].sqrt(),
            (2e6 * (7.0 / x[0]).powi(20)).min(2e6),
        ]);
    });
    // Closed form: both targets at their lower limits, and the first variable at most 7.
    let truth = grid(1.998, 7.0, 5000)
        .map(|first| vec![first, 19.98 / first + 2.997 * (19.98 / first).sqrt()]);
    let share = share(&problem, &truth.collect::<Vec<_>>(), 3000, true);
    assert!(share > 0.995, "{share}");
}

fn assert_optimum(problem: &Custom, expected: f64, tolerance: f64) {
    for (seed, (evaluations, costly)) in
        [(10_000, false), (10_000, false), (3000, true)].into_iter().enumerate()
    {
        let found = objectives(&solve(problem, evaluations, seed as u64, costly))[0][0];
        assert!((found / expected - 1.0).abs() < tolerance, "seed {seed}: {found} for {expected}");
    }
}

#[test]
fn one_objective_reaches_a_corner_of_two_curved_constraints() {
    let problem = problem(
        vec![real(13.0, 100.0), real(0.0, 100.0)],
        1,
        vec![at_least(100.0), at_most(82.81)],
        |x, f, v| {
            f[0] = (x[0] - 10.0).powi(3) + (x[1] - 20.0).powi(3);
            v.copy_from_slice(
                &[5.0, 6.0].map(|centre| (x[0] - centre).powi(2) + (x[1] - 5.0).powi(2)),
            );
        },
    );
    // Closed form: the circles cross at x = 14.095.
    let height = 5.0 - (100.0 - 9.095_f64.powi(2)).sqrt();
    assert_optimum(&problem, 4.095_f64.powi(3) + (height - 20.0).powi(3), 1e-9);
}

#[test]
fn one_objective_reaches_a_tangent_point_on_a_thin_shell() {
    let problem = problem(vec![real(-2.0, 2.0); 6], 1, vec![within(1.0, 0.001)], |x, f, v| {
        f[0] = x.iter().sum();
        v[0] = x.iter().map(|x| x * x).sum();
    });
    // Closed form.
    assert_optimum(&problem, -6.006_f64.sqrt(), 1e-5);
}

#[test]
fn one_objective_reaches_the_mixed_integer_pressure_vessel_optimum() {
    let plate = Variable::Stepped { min: 0.0625, step: 0.0625, count: 99 };
    let variables = vec![plate.clone(), plate, real(10.0, 200.0), real(10.0, 200.0)];
    let problem = problem(
        variables,
        1,
        vec![at_least(0.0), at_least(0.0), at_least(1_296_000.0)],
        |x, f, v| {
            let &[shell, head, radius, length] = x else { unreachable!() };
            f[0] = 0.6224 * shell * radius * length + 1.7781 * head * radius * radius;
            f[0] += shell * shell * (3.1661 * length + 19.84 * radius);
            let volume = PI * radius * radius * (length + 4.0 / 3.0 * radius);
            v.copy_from_slice(&[shell - 0.0193 * radius, head - 0.00954 * radius, volume]);
        },
    );
    // Closed form for plates of 13 and 7 sixteenths: the shell limits the radius, and the volume sets the length.
    let radius = 0.8125 / 0.0193;
    let length = 1_296_000.0 / (PI * radius * radius) - 4.0 / 3.0 * radius;
    let (mut cost, mut values) = ([0.0], [0.0; 3]);
    (problem.function)(&[0.8125, 0.4375, radius, length], &mut cost, &mut values);
    assert_optimum(&problem, cost[0], 1e-8);
}

/// Evolution alone stalls near 2 here, so this shows that the polish works.
#[test]
fn one_objective_follows_a_curved_valley_to_its_floor() {
    let rosenbrock = problem(vec![real(-2.0, 2.0); 5], 1, vec![], |x, f, _| {
        f[0] = x
            .windows(2)
            .map(|pair| 100.0 * (pair[1] - pair[0].powi(2)).powi(2) + (1.0 - pair[0]).powi(2))
            .sum();
    });
    // Closed form: the least value is 0.
    let found = objectives(&solve(&rosenbrock, 25_000, 0, false))[0][0];
    assert!(found < 1e-12, "{found}");
}

#[test]
fn each_choice_gives_its_own_part_of_the_front() {
    let variables =
        vec![Variable::Choice(5), Variable::Listed(vec![8.0, 0.5, 2.0, 1.0]), drawn(0.0, 1.0)];
    let problem = problem(variables, 2, vec![], |x, f, _| {
        let (offset, slope) =
            [(3.0, 1.0), (1.0, 2.0), (2.0, 0.0), (0.5, 0.4), (1.5, 0.1)][x[0] as usize];
        f.copy_from_slice(&[x[2] + (x[1] - 2.0).abs(), offset - slope * x[2]]);
    });
    // Closed form: the lines of choices 1 and 3 cross at 0.3125.
    let front = solve(&problem, 3000, 0, false).front();
    let rows = spread(&front.iter().map(|row| &row.objectives).collect::<Vec<_>>(), 30);
    assert_eq!(rows.len(), 30);
    for row in rows.into_iter().map(|row| &front[row]) {
        assert_eq!(row.x[..2], [if row.x[2] < 0.3125 { 3.0 } else { 1.0 }, 2.0], "{row:?}");
    }
}

#[test]
fn a_hundred_costly_evaluations_fill_a_narrow_window_of_one_variable() {
    let thickness = Variable::Stepped { min: 0.2, step: 0.002, count: 901 };
    let problem = problem(vec![thickness], 2, vec![within(1.0, 0.1)], |x, f, v| {
        f.copy_from_slice(&[x[0], 1.0 / x[0]]);
        v[0] = x[0].powi(3);
    });
    for seed in 0..5 {
        // Closed form: the 34 steps from 0.966 to 1.032 are feasible, and all are on the front.
        let front = solve(&problem, 100, seed, true).front();
        assert!(front.len() >= 30, "{}", front.len());
        assert_eq!([front[0].x[0], front[front.len() - 1].x[0]], [0.966, 1.032]);
    }
}

#[test]
fn the_distance_of_impossible_designs_leads_to_a_tiny_possible_region() {
    let mut problem = problem(vec![real(0.0, 1.0); 4], 1, vec![], |_, _, _| {});
    problem.function = Box::new(|x, f, _| {
        f[0] = x[0];
        let outside = x.iter().map(|x| (x - 0.7).abs()).fold(0.0, f64::max) - 0.001;
        if outside > 0.0 { Verdict::Impossible(outside) } else { Verdict::Evaluated }
    });
    // Closed form.
    assert_optimum(&problem, 0.699, 1e-5);
}

#[test]
fn an_infeasible_problem_reports_its_nearest_designs() {
    let problem =
        problem(vec![drawn(1.0, 2.0); 2], 2, vec![at_least(5.0), at_most(10.0)], |x, f, v| {
            f.copy_from_slice(x);
            v.copy_from_slice(&[x[0] * x[1] - (x[0] - 1.5).abs() * 4.0, x[0]]);
        });
    let search = solve(&problem, 3000, 0, false);
    let closest = search.closest();
    assert!(search.front().is_empty());
    // Closed form: the first value peaks at 3.
    assert_eq!((&closest[0].x[..], closest[0].values[0]), (&[1.5, 2.0][..], 3.0));
    assert!(closest.len() > 10 && closest.is_sorted_by(|a, b| a.values[0] >= b.values[0]));
}
