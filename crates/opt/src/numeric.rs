//! Points in objective space, and the arithmetic of the inner loops.

/// Up to four objectives, padded with zeros.
pub(crate) type Point = [f64; 4];

/// The first four objectives as a point. Adding zero makes -0 sort as 0.
pub(crate) fn point(objectives: &[f64]) -> Point {
    std::array::from_fn(|axis| objectives.get(axis).map_or(0.0, |value| value + 0.0))
}

/// The larger number, or `b` if either is NaN: one instruction, where `f64::max` takes several.
pub(crate) fn larger<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

/// The counterpart of [`larger`].
pub(crate) fn smaller<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

/// An integer that sorts as the number does.
pub(crate) fn key(value: f64) -> u64 {
    let bits = value.to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

/// The indices that sort the values, equal ones in their given order.
pub(crate) fn order_by(values: impl Iterator<Item = f64>) -> Vec<usize> {
    let keys: Vec<u64> = values.map(key).collect();
    // Sorting plain integers is much the fastest, so the index takes the place of the last bits of each key.
    let mask = keys.len().next_power_of_two() as u64 - 1;
    let mut packed: Vec<u64> =
        keys.iter().zip(0..).map(|(key, index)| key & !mask | index).collect();
    packed.sort_unstable();
    for run in packed.chunk_by_mut(|a, b| a ^ b <= mask).filter(|run| run.len() > 1) {
        run.sort_by_key(|entry| keys[(entry & mask) as usize]);
    }
    packed.into_iter().map(|entry| (entry & mask) as usize).collect()
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(crate) fn sum(point: &Point) -> f64 {
    point.iter().sum()
}

/// The least and the greatest of each objective.
pub(crate) fn bounds<'a>(points: impl IntoIterator<Item = &'a Point>) -> (Point, Point) {
    points.into_iter().fold(([f64::INFINITY; 4], [f64::NEG_INFINITY; 4]), |(low, high), point| {
        (
            std::array::from_fn(|axis| smaller(point[axis], low[axis])),
            std::array::from_fn(|axis| larger(point[axis], high[axis])),
        )
    })
}

/// The points scaled so that each objective runs from 0 to 1, or is 0 if it does not vary.
pub(crate) fn normalised(points: &[Point]) -> Vec<Point> {
    let (low, high) = bounds(points);
    // Halves, so that no difference of finite numbers overflows.
    let scale: Point = std::array::from_fn(|axis| 1.0 / (0.5 * high[axis] - 0.5 * low[axis]));
    let scale = scale.map(|scale| if scale.is_finite() { scale } else { 0.0 });
    points
        .iter()
        .map(|point| {
            std::array::from_fn(|axis| (0.5 * point[axis] - 0.5 * low[axis]) * scale[axis])
        })
        .collect()
}
