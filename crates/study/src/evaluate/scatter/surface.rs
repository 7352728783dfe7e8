//! A quadratic through a few FE solves, which stands in for them when sampling.

use sprung_springs::springs::Rejection;

use super::probe::Star;

/// Quadratics in the tolerances' offsets, for some of a design's values.
pub(super) struct Surface {
    /// The index of a value, then its constant, and for each axis `i` the linear term followed by
    /// the products with axes `0..=i`.
    terms: Vec<(usize, Vec<f64>)>,
}

impl Surface {
    /// Passes through the middle, both `ends` of each axis, and one corner of each pair of axes.
    pub(super) fn fit(
        solve: impl Fn(&[f64]) -> Result<Vec<f64>, Rejection>,
        Star { middle, ends }: &Star,
        indices: impl Iterator<Item = usize>,
    ) -> Result<Self, Rejection> {
        let mut offsets = vec![0.0; ends.len()];
        let mut terms: Vec<_> = indices.map(|index| (index, vec![middle[index]])).collect();
        for (axis, [low, high]) in ends.iter().enumerate() {
            terms
                .iter_mut()
                .for_each(|(index, terms)| terms.push((high[*index] - low[*index]) / 2.0));
            for (other, [_, other_high]) in ends[..axis].iter().enumerate() {
                (offsets[axis], offsets[other]) = (1.0, 1.0);
                let both = solve(&offsets)?;
                (offsets[axis], offsets[other]) = (0.0, 0.0);
                for (index, terms) in &mut terms {
                    terms.push(both[*index] - high[*index] - other_high[*index] + middle[*index]);
                }
            }
            terms.iter_mut().for_each(|(index, terms)| {
                terms.push((high[*index] + low[*index]) / 2.0 - middle[*index])
            });
        }
        Ok(Self { terms })
    }

    /// Writes the fitted values at `offsets` into `point`.
    pub(super) fn evaluate(&self, offsets: &[f64], point: &mut [f64]) {
        for (index, terms) in &self.terms {
            let (mut sum, mut rest) = (terms[0], &terms[1..]);
            for (axis, offset) in offsets.iter().enumerate() {
                let Some((own, later)) = rest.split_at_checked(axis + 2) else { break };
                sum += offset
                    * (own[0]
                        + own[1..]
                            .iter()
                            .zip(offsets)
                            .map(|(term, other)| term * other)
                            .sum::<f64>());
                rest = later;
            }
            point[*index] = sum;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reproduces_a_quadratic() {
        // Closed form: any quadratic is its own fit.
        let law = |u: &[f64]| {
            3.0 + u[0] - 2.0 * u[2] + 0.5 * u[0] * u[1] - u[1] * u[2] + 0.25 * u[1] * u[1]
        };
        let end = |axis: usize, side: f64| {
            vec![law(&[0, 1, 2].map(|other| if other == axis { side } else { 0.0 }))]
        };
        let ends: Vec<_> = (0..3).map(|axis| [end(axis, -1.0), end(axis, 1.0)]).collect();
        let surface =
            Surface::fit(|u| Ok(vec![law(u)]), &Star { middle: vec![3.0], ends }, [0].into_iter())
                .unwrap();
        let (offsets, mut point) = ([0.3, -1.2, 0.7], [0.0]);
        surface.evaluate(&offsets, &mut point);
        assert!((point[0] - law(&offsets)).abs() < 1e-12);
    }
}
