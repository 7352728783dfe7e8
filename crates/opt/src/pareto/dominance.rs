//! Which points no other point dominates.

use crate::numeric::{Point, key, order_by, point};

/// The indices, in rising order, of the points that no other dominates, all objectives being minimised.
///
/// Equal points do not dominate each other, so all of them stay. A point with a NaN is left out. Time is n log n
/// for up to three objectives and quadratic beyond, though 256 comparisons at a time for four.
pub fn non_dominated(points: &[impl AsRef<[f64]>]) -> Vec<usize> {
    let at = |index: usize| points[index].as_ref();
    let sound: Vec<usize> =
        (0..points.len()).filter(|&index| !at(index).iter().any(|v| v.is_nan())).collect();
    let objectives = sound.iter().map(|&index| at(index).len()).max().unwrap_or(0);
    if objectives > 4 {
        let dominates = |a: &[f64], b: &[f64]| a != b && a.iter().zip(b).all(|(a, b)| a <= b);
        return sound
            .iter()
            .copied()
            .filter(|&b| !sound.iter().any(|&a| dominates(at(a), at(b))))
            .collect();
    }
    let padded: Vec<Point> = sound.iter().map(|&index| point(at(index))).collect();
    let mut front: Vec<usize> =
        first_front(&padded, objectives).into_iter().map(|index| sound[index]).collect();
    front.sort_unstable();
    front
}

/// The non-dominated points, in lexicographic order.
pub(crate) fn first_front(points: &[Point], objectives: usize) -> Vec<usize> {
    peel(points, objectives, &mut lexicographic(points))
}

/// The indices of the points in lexicographic order, in which a point can be dominated only by earlier ones.
pub(crate) fn lexicographic(points: &[Point]) -> Vec<usize> {
    let mut order = order_by(points.iter().map(|point| point[0]));
    for run in order.chunk_by_mut(|&a, &b| points[a][0] == points[b][0]).filter(|run| run.len() > 1)
    {
        run.sort_by_key(|&index| points[index].map(key));
    }
    order
}

/// Takes the non-dominated points out of `order`, which is lexicographic, and returns them.
pub(crate) fn peel(points: &[Point], objectives: usize, order: &mut Vec<usize>) -> Vec<usize> {
    let covered = match objectives {
        ..=2 => covered_in_two(points, order),
        3 => covered_in_three(points, order),
        _ => covered_in_four(points, order),
    };
    let mut front: Vec<usize> = Vec::with_capacity(order.len());
    let mut covered = covered.into_iter();
    order.retain(|&index| {
        let dominated = covered.next() == Some(true)
            && front.last().is_none_or(|&last| points[last] != points[index]);
        if !dominated {
            front.push(index);
        }
        dominated
    });
    front
}

/// For each place in `order`, whether an earlier point is as good in every objective.
fn covered_in_two(points: &[Point], order: &[usize]) -> Vec<bool> {
    let mut least = u64::MAX;
    let sweep = order.iter().map(|&index| {
        let value = key(points[index][1]);
        let covered = least <= value;
        least = least.min(value);
        covered
    });
    sweep.collect()
}

/// A sweep along the second objective, with the least third objective of each prefix in a Fenwick tree.
fn covered_in_three(points: &[Point], order: &[usize]) -> Vec<bool> {
    let mut least = vec![u64::MAX; order.len() + 1];
    let mut covered = vec![false; order.len()];
    for place in order_by(order.iter().map(|&index| points[index][1])) {
        let value = key(points[order[place]][2]);
        let (mut node, mut best) = (place, u64::MAX);
        while node > 0 {
            best = best.min(least[node]);
            node &= node - 1;
        }
        covered[place] = best <= value;
        node = place + 1;
        while !covered[place] && node < least.len() {
            least[node] = least[node].min(value);
            node += node & node.wrapping_neg();
        }
    }
    covered
}

/// For one block of rivals at a time, intersects the bit sets of those that come earlier along each objective.
fn covered_in_four(points: &[Point], order: &[usize]) -> Vec<bool> {
    const BLOCK: usize = 256;
    let mut sweeps = vec![(0..order.len()).collect::<Vec<_>>()];
    sweeps.extend((1..4).map(|axis| order_by(order.iter().map(|&index| points[index][axis]))));
    let mut covered = vec![false; order.len()];
    let mut rivals = vec![[0_u64; BLOCK / 64]; order.len()];
    for start in (0..order.len()).step_by(BLOCK) {
        rivals[start..].fill([u64::MAX; BLOCK / 64]);
        for sweep in &mut sweeps {
            let mut earlier = [0_u64; BLOCK / 64];
            for &place in sweep.iter() {
                rivals[place] = std::array::from_fn(|word| rivals[place][word] & earlier[word]);
                if place - start < BLOCK {
                    earlier[(place - start) / 64] |= 1 << (place % 64);
                }
            }
            sweep.retain(|&place| place >= start + BLOCK);
        }
        for place in start..order.len() {
            covered[place] |= rivals[place] != [0; BLOCK / 64];
        }
    }
    covered
}
