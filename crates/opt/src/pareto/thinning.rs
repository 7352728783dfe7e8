//! Cuts a front down to an even sample of its better points.

use std::collections::BinaryHeap;

use crate::numeric::{Point, bounds, key, normalised, point, sum};

/// The best point in each objective, ties going to the least sum, without repeats.
pub(crate) fn extremes(unit: &[Point], objectives: usize) -> Vec<usize> {
    let mut found = Vec::with_capacity(objectives);
    let (low, _) = bounds(unit);
    for axis in 0..objectives {
        let best = (0..unit.len()).filter(|&index| unit[index][axis] == low[axis]);
        found.extend(
            best.min_by_key(|&index| key(sum(&unit[index]))).filter(|index| !found.contains(index)),
        );
    }
    found
}

/// The indices, in rising order, of at most `most` points that cover a front evenly.
///
/// Unlike [`spread`](crate::spread) it is quick for many thousands, so it can bound a growing front.
pub fn thinned(points: &[impl AsRef<[f64]>], most: usize) -> Vec<usize> {
    let objectives = points.first().map_or(0, |first| first.as_ref().len().min(4));
    let padded: Vec<_> = points.iter().map(|own| point(own.as_ref())).collect();
    thin(&padded, objectives, most)
}

/// At most `most` of the points, in rising order: the extremes, and the best of each patch of the front.
///
/// The widest patch is halved until there are enough, so the sample is even on a front of any shape or dimension.
pub(crate) fn thin(points: &[Point], objectives: usize, most: usize) -> Vec<usize> {
    if points.len() <= most {
        return (0..points.len()).collect();
    }
    let unit = normalised(points);
    let mut kept = extremes(&unit, objectives);
    kept.truncate(most);
    // Patches are measured along the front, so that a point behind it shares a patch with one that beats it.
    let along: Vec<Point> = (unit.iter().map(|point| (point, sum(point) / objectives as f64)))
        .map(|(point, mean)| {
            std::array::from_fn(|axis| if axis < objectives { point[axis] - mean } else { 0.0 })
        })
        .collect();
    let mut members: Vec<usize> = (0..points.len()).filter(|index| !kept.contains(index)).collect();
    // A patch is a range of `members`. The heap sees its width, and its number in the low bits.
    let mut patches: Vec<Patch> = Vec::with_capacity(most);
    let mut widest = BinaryHeap::with_capacity(most);
    if kept.len() < most {
        patches.push(Patch::new(&along, &members, 0, members.len()));
        widest.push(patches[0].entry(0));
    }
    while patches.len() + kept.len() < most {
        let Some(entry) = widest.pop() else { break };
        let number = entry as u32 as usize;
        let Patch { start, end, axis, middle, .. } = patches[number];
        let mut cut = start;
        for place in start..end {
            let below = along[members[place]][axis] < middle;
            members.swap(place, cut);
            cut += usize::from(below);
        }
        if cut == start || cut == end {
            continue;
        }
        patches[number] = Patch::new(&along, &members, start, cut);
        patches.push(Patch::new(&along, &members, cut, end));
        for number in [number, patches.len() - 1] {
            if patches[number].width > 0.0 {
                widest.push(patches[number].entry(number));
            }
        }
    }
    let best = |patch: &Patch| {
        members[patch.start..patch.end].iter().copied().min_by_key(|&i| key(sum(&unit[i])))
    };
    kept.extend(patches.iter().filter_map(best));
    kept.sort_unstable();
    kept
}

#[derive(Clone, Copy)]
struct Patch {
    start: usize,
    end: usize,
    axis: usize,
    middle: f64,
    width: f64,
}

impl Patch {
    fn new(along: &[Point], members: &[usize], start: usize, end: usize) -> Self {
        let (low, high) = bounds(members[start..end].iter().map(|&index| &along[index]));
        let width = |axis: usize| high[axis] - low[axis];
        let axis =
            (1..4).fold(0, |widest, axis| if width(axis) > width(widest) { axis } else { widest });
        Self { start, end, axis, middle: 0.5 * (low[axis] + high[axis]), width: width(axis) }
    }

    fn entry(&self, number: usize) -> u64 {
        u64::from((self.width as f32).to_bits()) << 32 | number as u64
    }
}
