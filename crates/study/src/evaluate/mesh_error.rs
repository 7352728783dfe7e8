//! The error of the mesh that searches use, measured on finer ones.

use sprung_springs::design::{Quantity, Topic, Values};
use sprung_springs::springs::{Duty, Rejection, Response};

use super::assessment::Assessment;
use super::{quantities, rejection, response};
use crate::study::Study;

/// A mesh error above this gets a warning.
const LARGE: f64 = 0.02;
/// Changes below this share are the solver's noise, and show no rate of convergence.
const NOISE: f64 = 1e-6;

/// The error of a row's FE force and rate, as a share, from one finer mesh or from two. A large
/// one is added to its warnings. Also gives all of its values on the first of them, and the
/// error that this mesh alone suggests.
pub(super) fn measure_mesh(
    study: &Study,
    row: &mut Assessment,
    finest: u8,
) -> Option<(Values, f64)> {
    let ends = row.values.stroke_ends();
    let [preload, working] =
        [Quantity::ForcePreload, Quantity::ForceWorking].map(|end| row.values[end]);
    let at_ends = |response: &mut dyn Response| -> Result<[f64; 2], Rejection> {
        let [first, last] = ends.map(|end| end.min(response.extent().limit));
        Ok([response.at_deflection(first)?.force, response.at_deflection(last)?.force])
    };
    let model = study.model(row.design.candidate, row.fidelity);
    let finer = || -> Result<_, Rejection> {
        let mut solved = quantities::solve(study, &row.design, model.refined(1))?;
        let Duty { preload, working } = solved.duty;
        // A point that is given by its force has moved.
        let forces = match [preload.deflection, working.deflection] == ends {
            true => [preload.force, working.force],
            false => at_ends(solved.response.as_mut())?,
        };
        Ok((forces, solved.values))
    };
    let finest = || {
        let response =
            (finest > 1).then(|| response::respond(study, &row.design, model.refined(finest)));
        at_ends(response?.ok()?.as_mut()).ok()
    };
    let ((forces, values), finest) = match rayon::join(finer, finest) {
        (Ok(finer), finest) => (finer, finest),
        (Err(rejection), _) => {
            let reason = rejection::reason(study, &row.design, &rejection);
            let warning = format!("The mesh error is unknown, since on a finer mesh {reason}.");
            row.notes.caution(Topic::MeshErrorUnknown, warning);
            return None;
        }
    };
    let levels: Vec<_> = [[preload, working], forces].into_iter().chain(finest).collect();
    let error = |levels: &[[f64; 2]], of: fn(&[f64; 2]) -> f64, scale: f64| {
        let series: Vec<_> = levels.iter().map(of).collect();
        Some(if scale > 0.0 { extrapolated_error(&series, NOISE * scale)? / scale } else { 0.0 })
    };
    // The rate is judged against the mean slope where its own is less, as on a flat curve.
    let rise = (working - preload).abs().max(working.abs() * (1.0 - ends[0] / ends[1]));
    let worst = |levels: &[[f64; 2]]| {
        let of_force = error(levels, |level| level[1], working.abs().max(preload.abs()))?;
        Some(of_force.max(error(levels, |level| level[1] - level[0], rise)?))
    };
    let error = *row.mesh_error.insert(worst(&levels)?);
    if error > LARGE {
        let percent = 100.0 * error;
        row.notes.caution(Topic::MeshError, format!("Finer meshes suggest an error of about {percent:.1}% in the FE force or rate; allow for that."));
    }
    Some((values, worst(&levels[..2])?))
}

/// How far the first of these results lies from their limit, by Richardson's extrapolation.
fn extrapolated_error(levels: &[f64], noise: f64) -> Option<f64> {
    match *levels {
        [coarse, middle, fine] => {
            let (first, second) = (middle - coarse, fine - middle);
            // Without a steady rate, what remains is taken to be as large as the last change.
            let ratio = if first.abs() > noise && (0.0..0.5).contains(&(second / first)) {
                second / first
            } else {
                0.5
            };
            Some((fine + second * ratio / (1.0 - ratio) - coarse).abs().max(first.abs()))
        }
        // With two meshes the rate is unknown, so first order is assumed.
        [coarse, fine] => Some(2.0 * (fine - coarse).abs()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::extrapolated_error;

    #[test]
    fn finds_the_limit_of_a_second_order_series() {
        // Closed form: 10 + 0.16 h^2 at h = 1, 1/2 and 1/4.
        let error = extrapolated_error(&[10.16, 10.04, 10.01], 1e-9).unwrap();
        assert!((error - 0.16).abs() < 1e-12);
        assert_eq!(extrapolated_error(&[10.16], 1e-9), None);
    }
}
