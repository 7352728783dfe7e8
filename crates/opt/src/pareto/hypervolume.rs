//! The exact hypervolume indicator.

/// The volume that the points dominate, bounded by `reference`, all objectives being minimised.
///
/// A point that is not better than the reference in every objective adds nothing. Time is n log n for two
/// objectives, and grows by a factor n with each further one.
pub fn hypervolume(points: &[impl AsRef<[f64]>], reference: &[f64]) -> f64 {
    let counts = |point: &&[f64]| {
        point.len() == reference.len() && point.iter().zip(reference).all(|(p, r)| p < r)
    };
    let mut inside: Vec<&[f64]> = points.iter().map(AsRef::as_ref).filter(counts).collect();
    let Some(last) = reference.len().checked_sub(1) else { return 0.0 };
    inside.sort_by(|a, b| a[last].total_cmp(&b[last]));
    sliced(&inside, reference)
}

/// Sums slices along the last objective of `reference`, by which the points are sorted.
fn sliced(points: &[&[f64]], reference: &[f64]) -> f64 {
    let last = reference.len() - 1;
    if last == 0 {
        return points.first().map_or(0.0, |best| reference[0] - best[0]);
    }
    let mut section: Vec<&[f64]> = Vec::new();
    let (mut volume, mut area) = (0.0, 0.0);
    for (index, &point) in points.iter().enumerate() {
        let covers = |a: &[f64], b: &[f64]| a[..last].iter().zip(b).all(|(a, b)| a <= b);
        if !section.iter().any(|other| covers(other, point)) {
            section.retain(|other| !covers(point, other));
            section
                .insert(section.partition_point(|other| other[last - 1] < point[last - 1]), point);
            area = sliced(&section, &reference[..last]);
        }
        volume +=
            area * (points.get(index + 1).map_or(reference[last], |next| next[last]) - point[last]);
    }
    volume
}
