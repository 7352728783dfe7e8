//! Sorting, hypervolume and the choice of rows, against brute force.

mod common;

use common::undominated;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sprung_opt::{hypervolume, knee, non_dominated, spread};

/// Points of whole numbers below `levels`, so that ties are common.
fn lattice(
    objectives: std::ops::RangeInclusive<usize>,
    levels: u8,
    most: usize,
) -> impl Strategy<Value = Vec<Vec<f64>>> {
    objectives.prop_flat_map(move |objectives| {
        vec(vec((0..levels).prop_map(f64::from), objectives), 0..most)
    })
}

/// Points on a sphere of radius 1000, none dominating another.
fn sphere(
    objectives: usize,
    counts: std::ops::Range<usize>,
) -> impl Strategy<Value = Vec<Vec<f64>>> {
    let scaled = |ray: Vec<f64>| {
        ray.iter().map(|x| 1000.0 * x / ray.iter().map(|x| x * x).sum::<f64>().sqrt()).collect()
    };
    vec(vec(0.01..1.0, objectives).prop_map(scaled), counts)
}

fn volume_of(points: &[Vec<f64>], rows: &[usize], reference: &[f64]) -> f64 {
    hypervolume(&rows.iter().map(|&row| &points[row]).collect::<Vec<_>>(), reference)
}

fn seeded() -> Config {
    Config {
        cases: 48,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn sorting_equals_brute_force(tied in lattice(1..=5, 4, 60), many in lattice(2..=4, 200, 900)) {
        prop_assert_eq!(non_dominated(&tied), undominated(&tied));
        prop_assert_eq!(non_dominated(&many), undominated(&many));
        // The same points, negative and apart only in their last bits.
        let squeezed: Vec<Vec<f64>> = many.iter().map(|p| p.iter().map(|v| v * f64::EPSILON - 1.5).collect()).collect();
        prop_assert_eq!(non_dominated(&squeezed), undominated(&many));
    }

    #[test]
    fn hypervolume_counts_the_dominated_cells(points in lattice(1..=4, 6, 25)) {
        let objectives = points.first().map_or(1, Vec::len);
        let corner = |cell: u32, axis: u32| f64::from(cell / 5_u32.pow(axis) % 5);
        let covers = |point: &Vec<f64>, cell: u32| point.iter().zip(0..).all(|(v, axis)| *v <= corner(cell, axis));
        let cells = (0..5_u32.pow(objectives as u32)).filter(|&cell| points.iter().any(|point| covers(point, cell)));
        prop_assert_eq!(hypervolume(&points, &vec![5.0; objectives]), cells.count() as f64);
    }

    #[test]
    fn two_objectives_get_the_best_subset(steps in vec((1..30, 1..30), 2..11), most in 2_usize..8) {
        let mut at = (0, 400);
        let points: Vec<Vec<f64>> = steps.iter().map(|step| {
            at = (at.0 + step.0, at.1 - step.1);
            vec![f64::from(at.0), f64::from(at.1)]
        }).collect();
        let subsets = (0..1_u32 << points.len()).filter(|set| set.count_ones() as usize <= most);
        let with_ends = subsets.filter(|set| set & 1 == 1 && set >> (points.len() - 1) == 1);
        let rows = |set: u32| (0..points.len()).filter(|row| set >> row & 1 == 1).collect::<Vec<_>>();
        let best = with_ends.map(|set| volume_of(&points, &rows(set), &[500.0; 2])).fold(0.0, f64::max);
        prop_assert_eq!(volume_of(&points, &spread(&points, most), &[500.0; 2]), best);
    }

    #[test]
    fn rows_are_ordered_distinct_and_hold_the_extremes(
        points in (2_usize..=4).prop_flat_map(|objectives| sphere(objectives, 50..800)),
        most in 4_usize..400,
    ) {
        let rows = spread(&points, most);
        prop_assert!(rows.len() <= most && rows.len() >= most.min(40));
        prop_assert!(rows.is_sorted_by_key(|&row| points[row][0]));
        for axis in 0..points[0].len() {
            let least = |rows: &mut dyn Iterator<Item = usize>| rows.map(|row| points[row][axis]).fold(1e9, f64::min);
            prop_assert_eq!(least(&mut rows.iter().copied()), least(&mut (0..points.len())));
        }
        let digits = |row: &usize| points[*row].iter().map(|value| format!("{value:.2e}")).collect::<Vec<_>>();
        prop_assert_eq!(rows.iter().map(digits).collect::<std::collections::HashSet<_>>().len(), rows.len());
    }

    #[test]
    fn more_objectives_come_close_to_exact_greedy(points in (3_usize..=4).prop_flat_map(|n| sphere(n, 30..40))) {
        let column = |axis: usize| points.iter().map(move |point| point[axis]);
        let beyond = |axis| 1.1 * column(axis).fold(0.0, f64::max) - 0.1 * column(axis).fold(1e9, f64::min);
        let reference: Vec<f64> = (0..points[0].len()).map(beyond).collect();
        let mut exact = spread(&points, reference.len());
        while exact.len() < 10 {
            let with = |row: &usize| volume_of(&points, &[&exact[..], &[*row]].concat(), &reference) as u64;
            exact.extend((0..points.len()).max_by_key(with));
        }
        let share = volume_of(&points, &spread(&points, 10), &reference) / volume_of(&points, &exact, &reference);
        prop_assert!(share > 0.97, "{}", share);
    }
}

#[test]
fn rows_that_differ_only_in_the_fourth_digit_are_twins() {
    let points = [[13.31, 883.9], [13.39, 883.1], [13.6, 883.0], [13.61, 881.0]];
    assert_eq!(spread(&points, 10), [0, 2, 3]);
}

#[test]
fn odd_points_are_handled() {
    let points = [[f64::NAN, 0.0], [0.0, 1.0], [-0.0, 1.0], [f64::INFINITY, 0.0], [1.0, 1.0]];
    assert_eq!(non_dominated(&points), [1, 2, 3]);
    assert_eq!((spread(&points, 5), spread(&points, 0)), (vec![1], vec![]));
    assert_eq!(spread(&[[3.0], [1.0], [2.0]], usize::MAX), [1]);
    assert_eq!(
        spread(&[[f64::MAX, f64::MIN], [f64::MIN, f64::MAX], [0.0, 0.0]], usize::MAX),
        [1, 2, 0]
    );
    let none: [[f64; 2]; 0] = [];
    assert_eq!(
        (spread(&none, 5), knee(&none), hypervolume(&none, &[1.0, 1.0])),
        (vec![], None, 0.0)
    );
}

#[test]
fn the_knee_is_the_bulge_or_else_the_middle() {
    assert_eq!(knee(&[[0.0, 900.0], [1.0, 100.0], [4.0, 50.0], [10.0, 0.0]]), Some(1));
    assert_eq!(knee(&[[0.0, 10.0], [3.0, 9.5], [7.0, 7.0], [10.0, 0.0]]), Some(2));
    assert_eq!(knee(&[[2.0], [1.0]]), Some(1));
}
