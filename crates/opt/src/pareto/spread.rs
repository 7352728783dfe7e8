//! Picks the rows to show from a front, and its knee.

use std::collections::BinaryHeap;

use super::dominance::first_front;
use super::thinning::{extremes, thin};
use crate::numeric::{Point, bounds, key, larger, normalised, point, smaller, sum};

/// Two values of an objective look alike within this share of its range on the front.
const ALIKE: f64 = 1e-3;

/// The finite, distinct, non-dominated points in lexicographic order, with their indices and dimension.
fn clean(points: &[impl AsRef<[f64]>]) -> (Vec<Point>, Vec<usize>, usize) {
    let finite = |index: &usize| points[*index].as_ref().iter().all(|value| value.is_finite());
    let sound: Vec<usize> = (0..points.len()).filter(finite).collect();
    let objectives =
        sound.iter().map(|&index| points[index].as_ref().len().min(4)).max().unwrap_or(0);
    let padded: Vec<Point> = sound.iter().map(|&index| point(points[index].as_ref())).collect();
    let mut front = first_front(&padded, objectives);
    front.dedup_by_key(|index| padded[*index]);
    (
        front.iter().map(|&index| padded[index]).collect(),
        front.iter().map(|&index| sound[index]).collect(),
        objectives,
    )
}

/// The indices of at most `most` points that stand for a front of one to four objectives, by rising first objective.
///
/// The best point in each objective is kept, and the rest are chosen for hypervolume: exactly for two objectives
/// and greedily for more, after a front of over 500 points has been thinned evenly to several times `most`.
/// Any two differ in some objective by a unit of its third
/// significant digit, and by 0.1% of its range.
/// Points that are dominated or not finite are never chosen. Room for one row goes to the [`knee`].
pub fn spread(points: &[impl AsRef<[f64]>], most: usize) -> Vec<usize> {
    if most <= 1 {
        return knee(points).into_iter().take(most).collect();
    }
    let (front, indices, objectives) = clean(points);
    if front.len() <= 1 {
        return indices;
    }
    let (low, high) = bounds(&front);

    let unit = normalised(&front);
    // The twin rule leaves room for 2,000 rows at most on a curve, so more candidates would only cost memory.
    let pool =
        if objectives == 2 { most.saturating_mul(8).min(4000) } else { most.saturating_mul(5) };
    let candidates = thin(&front, objectives, pool.max(500));
    let unit: Vec<Point> = candidates.iter().map(|&index| unit[index]).collect();
    let blur = |axis: usize, value: f64| {
        let third_digit = if value == 0.0 {
            0.0
        } else {
            10_f64.powi(libm::log10(value.abs()).floor() as i32 - 2)
        };
        (third_digit * (1.0 - 1e-9)).max(ALIKE * high[axis] - ALIKE * low[axis])
    };
    let blurs: Vec<Point> =
        candidates.iter().map(|&index| std::array::from_fn(|i| blur(i, front[index][i]))).collect();
    let twins = |a: usize, b: usize| {
        (0..4).all(|i| {
            (front[candidates[a]][i] - front[candidates[b]][i]).abs()
                <= blurs[a][i].min(blurs[b][i])
        })
    };
    let mut chosen = if objectives == 2 {
        best_staircase(&unit, most, twins)
    } else {
        greedy(&unit, objectives, most, twins)
    };
    chosen.sort_unstable();
    chosen.into_iter().map(|index| indices[candidates[index]]).collect()
}

/// The index of the best compromise, or `None` if there is no finite point.
///
/// With each objective scaled from 0 to 1 over the front, this is the point with the least sum: for two objectives,
/// the one farthest in front of the line between the ends. If none is in front, it is the one whose worst
/// objective is least.
pub fn knee(points: &[impl AsRef<[f64]>]) -> Option<usize> {
    let (front, indices, objectives) = clean(points);
    let unit = normalised(&front);
    let least = |measure: fn(&Point) -> f64| {
        (0..unit.len()).min_by_key(|&index| key(measure(&unit[index])))
    };
    let bulge = least(sum)?;
    let level =
        extremes(&unit, objectives).iter().any(|&end| sum(&unit[end]) <= sum(&unit[bulge]) + 1e-9);
    let chosen =
        if level { least(|point| point.iter().copied().fold(0.0, f64::max))? } else { bulge };
    Some(indices[chosen])
}

/// The subset of greatest hypervolume that holds both ends and no twins, for two objectives.
///
/// `area[i]` is the most that a chain of so many points from the first to `i` dominates. Adding `i` after `j` adds
/// `(1 - x_i)(y_j - y_i)`, a line in `1 - x_i` for each `j`, so each round is one pass over an upper envelope.
fn best_staircase(unit: &[Point], most: usize, twins: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let count = unit.len();
    // How many of the points before each one are far enough from it to come before it in a chain.
    let mut clear = vec![0; count];
    for i in 1..count {
        clear[i] = (clear[i - 1]..i).find(|&j| twins(j, i)).unwrap_or(i);
    }
    let mut area = vec![f64::NEG_INFINITY; count];
    area[0] = 0.0;
    let mut next = area.clone();
    let mut before: Vec<u32> = Vec::new();
    let mut envelope: Vec<(f64, f64, u32)> = Vec::with_capacity(count);
    let mut best = (f64::NEG_INFINITY, 0);
    for round in 1..most.min(count) {
        envelope.clear();
        before.resize(round * count, 0);
        let (mut added, mut head) = (0, 0);
        for i in 0..count {
            for j in (added..clear[i]).filter(|&j| area[j].is_finite()) {
                let (slope, height) = (unit[j][1], area[j]);
                while let [.., a, b] = envelope[head..]
                    && (height - b.1) * (a.0 - b.0) >= (b.1 - a.1) * (b.0 - slope)
                {
                    envelope.pop();
                }
                envelope.push((slope, height, j as u32));
            }
            added = clear[i];
            let total =
                |line: &(f64, f64, u32)| line.1 + (1.0 - unit[i][0]) * (line.0 - unit[i][1]);
            while head + 1 < envelope.len() && total(&envelope[head + 1]) >= total(&envelope[head])
            {
                head += 1;
            }
            (next[i], before[(round - 1) * count + i]) =
                envelope.get(head).map_or((f64::NEG_INFINITY, 0), |line| (total(line), line.2));
        }
        std::mem::swap(&mut area, &mut next);
        if area[count - 1].is_infinite() {
            break;
        }
        if area[count - 1] >= best.0 {
            best = (area[count - 1], round);
        }
    }
    let mut chain = vec![count - 1];
    for round in (0..best.1).rev() {
        chain.push(before[round * count + chain[chain.len() - 1]] as usize);
    }
    chain
}

const LANES: usize = 8;

/// Rays from the reference point, evenly spread; the hypervolume is the mean of their dominated lengths to the
/// power of the dimension. Each entry is one over a component to that power, for several rays at once.
fn rays(objectives: usize, count: usize) -> Vec<[[f32; LANES]; 4]> {
    // Additive recurrences on the plastic number and its four-dimensional kin fill a square and a cube evenly.
    let root: f64 = if objectives == 3 { 1.324_717_957_244_746 } else { 1.220_744_084_605_759 };
    let ray = |number: usize| {
        let [u, v, w] = [1, 2, 3].map(|power| (0.5 + number as f64 / root.powi(power)).fract());
        let [(a, b), (c, d)] =
            [v, w].map(|share| libm::sincos(share * std::f64::consts::FRAC_PI_2));
        let direction = match objectives {
            3 => [u, (1.0 - u * u).sqrt() * a, (1.0 - u * u).sqrt() * b, 0.0],
            _ => [u.sqrt() * a, u.sqrt() * b, (1.0 - u).sqrt() * c, (1.0 - u).sqrt() * d],
        };
        direction.map(|component| component.max(1e-6).powi(-(objectives as i32)) as f32)
    };
    let bundle = |first: usize| {
        let rays: [[f32; 4]; LANES] = std::array::from_fn(|lane| ray(first + lane));
        std::array::from_fn(|axis| rays.map(|ray| ray[axis]))
    };
    (0..count).step_by(LANES).map(bundle).collect()
}

/// The extremes, then again and again the point that adds most hypervolume, for three or four objectives.
fn greedy(
    unit: &[Point],
    objectives: usize,
    most: usize,
    twins: impl Fn(usize, usize) -> bool,
) -> Vec<usize> {
    let rays = rays(objectives, most.clamp(50, 1000) * 8);
    let lengths = |index: usize| {
        let reach = unit[index].map(|value| (1.1 - value).powi(objectives as i32) as f32);

        rays.iter().map(move |ray| -> [f32; LANES] {
            std::array::from_fn(|lane| {
                let along = |axis: usize| reach[axis] * ray[axis][lane];
                smaller(smaller(along(0), along(1)), smaller(along(2), along(3)))
            })
        })
    };
    let mut reached = vec![[0.0_f32; LANES]; rays.len()];
    let mut chosen: Vec<usize> = Vec::new();
    // Gains only fall, so a stale one is an upper bound and most need no update. The extremes go first.
    let ends = extremes(unit, objectives);
    let mut gains: BinaryHeap<(u32, usize)> = (0..unit.len())
        .map(|index| (u32::MAX - u32::from(!ends.contains(&index)), index))
        .collect();
    while chosen.len() < most {
        let Some((bound, index)) = gains.pop() else { break };
        if bound < u32::MAX {
            let mut gain = [0.0_f32; LANES];
            for (length, reached) in lengths(index).zip(&reached) {
                for lane in 0..LANES {
                    gain[lane] += larger(length[lane] - reached[lane], 0.0);
                }
            }
            let gain = gain.iter().sum::<f32>().to_bits();
            if gains.peek().is_some_and(|next| next.0 > gain) {
                gains.push((gain, index));
                continue;
            }
        }
        if !chosen.iter().any(|&other| twins(index, other)) {
            chosen.push(index);
            for (length, reached) in lengths(index).zip(&mut reached) {
                *reached = std::array::from_fn(|lane| reached[lane].max(length[lane]));
            }
        }
    }
    chosen
}
