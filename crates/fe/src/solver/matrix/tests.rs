use super::*;
use crate::solver::dot;
use rand::{Rng, SeedableRng};

#[test]
fn solves_ragged_indefinite_systems_and_counts_their_negative_eigenvalues() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    for size in 1..50 {
        let first: Vec<usize> = (0..size).map(|row| random.random_range(0..=row)).collect();
        let mut matrix = BlockMatrix::new(&first);
        let mut negative = 0;
        for (row, &start) in first.iter().enumerate() {
            for column in start..row {
                matrix.add(row, column, random.random_range(-1.0..1.0));
            }
            // Closed form: a dominant diagonal has the signs of the eigenvalues.
            let flipped = random.random_bool(0.3);
            negative += usize::from(flipped);
            matrix.add(row, row, if flipped { -60.0 } else { 60.0 });
        }
        let exact: Vec<f64> = (0..size).map(|_| random.random()).collect();
        let mut vector = vec![0.0; size];
        matrix.multiply(&exact, &mut vector);
        assert_eq!(matrix.factorise(), Some(negative));
        assert!(matrix.solve(&mut vector) > 0.0);
        assert!(vector.iter().zip(&exact).all(|(a, b)| (a - b).abs() < 1e-12));
    }
}

#[test]
fn sparse_factors_with_an_update_solve_what_a_skyline_multiplies() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(2);
    for size in 1..70 {
        let mut clique = || [(); 3].map(|()| random.random_range(0..size));
        let cliques: Vec<[usize; 3]> = (0..size / 6).map(|_| clique()).collect();
        let first = vec![0; size];
        let mut sparse = BlockMatrix::sparse(&first, cliques.iter().map(|c| c.iter().copied()));
        let mut whole = BlockMatrix::new(&first);
        let pairs = cliques.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
        for (a, b) in pairs.chain((0..size).map(|row| (row, row))) {
            let value = if a == b { 30.0 } else { random.random_range(-1.0..1.0) };
            sparse.add(a.max(b), a.min(b), value);
            whole.add(a.max(b), a.min(b), value);
        }
        assert_eq!(sparse.factorise(), Some(0));
        // A spring on the last unknown, by Sherman and Morrison's formula.
        whole.add(size - 1, size - 1, 7.0);
        let mut vector = vec![0.0; size];
        vector[size - 1] = 1.0;
        let compliance = sparse.solve(&mut vector);
        sparse.update(&vector, 1.0 / (1.0 / 7.0 + compliance));
        let exact: Vec<f64> = (0..size).map(|_| random.random()).collect();
        whole.multiply(&exact, &mut vector);
        let work = dot(&exact, &vector);
        assert!((sparse.solve(&mut vector) / work - 1.0).abs() < 1e-12);
        assert!(vector.iter().zip(&exact).all(|(a, b)| (a - b).abs() < 1e-12));
        for pair in cliques.windows(2) {
            let [load, other] = [0, 1].map(|k| pair[k].map(|row| (row, random.random())));
            vector.fill(0.0);
            load.iter().for_each(|&(row, force)| vector[row] += force);
            sparse.solve(&mut vector);
            let work: f64 = other.iter().map(|&(row, force)| force * vector[row]).sum();
            let halves = [sparse.half_solve(&load), sparse.half_solve(&other)];
            assert!((sparse.compliance(&halves[0], &halves[1]) - work).abs() < 1e-14);
        }
    }
}

#[test]
fn refuses_singular_and_nan_matrices() {
    for value in [0.0, f64::NAN, f64::INFINITY] {
        let mut matrix = BlockMatrix::new(&[0, 0]);
        matrix.add(0, 0, 1.0);
        matrix.add(1, 1, value);
        assert_eq!(matrix.factorise(), None);
    }
}
