//! The one path from a design to its quantities, shared by every command.

use sprung_springs::design::{AT_POINT, Audit, Design, Limit, Quantity, Values};
use sprung_springs::springs::curve::{LOOP_INTERVALS, PER_JOULE, steps, turning_points};
use sprung_springs::springs::{Duty, Extent, Model, Reach, Rejection, Response, State};

use super::installation::Installed;
use super::response;
use crate::study::Study;

/// Intervals of the stroke within which flatness takes the force to be cubic.
const FLATNESS_INTERVALS: usize = 4;
/// The usage of the limit on instability where FE finds it, which is all or nothing.
const UNSTABLE_USAGE: f64 = 2.0;

pub(crate) const UNSTABLE: &str =
    "FE finds the equilibrium unstable: the spring would snap or buckle";

/// A design pressed through its duty.
pub(crate) struct Solved<'a> {
    pub response: Box<dyn Response + 'a>,
    pub duty: Duty,
    pub values: Values,
    /// Whether it is stable at both ends of its stroke and at every named point, or need not be.
    pub stable: bool,
    pub audit: Audit,
}

pub(crate) fn evaluate(study: &Study, design: &Design, model: Model) -> Result<Values, Rejection> {
    solve(study, design, model).map(|solved| solved.values)
}

pub(crate) fn solve<'a>(
    study: &'a Study,
    design: &'a Design,
    model: Model,
) -> Result<Solved<'a>, Rejection> {
    solve_built(study, design, response::respond(study, design, model)?)
}

/// One part with no scatter: a design as drawn, or a tolerance corner. An unstable one cannot work.
pub(crate) fn solve_stable<'a>(
    study: &'a Study,
    design: &'a Design,
    model: Model,
) -> Result<Solved<'a>, Rejection> {
    let solved = solve(study, design, model)?;
    if solved.stable { Ok(solved) } else { Err(Rejection::Failed(UNSTABLE.into())) }
}

/// The working point's deflection, unless it takes a solve to find it.
pub(crate) fn working_deflection(
    study: &Study,
    design: &Design,
    extent: Extent,
) -> Result<Option<f64>, Rejection> {
    Installed { candidate: &study.candidates[design.candidate], design }.working(extent)
}

pub(crate) fn solve_built<'a>(
    study: &'a Study,
    design: &'a Design,
    mut response: Box<dyn Response + 'a>,
) -> Result<Solved<'a>, Rejection> {
    let candidate = &study.candidates[design.candidate];
    let installed = Installed { candidate, design };
    let (duty, passed) = installed.press(response.as_mut())?;
    let mut values = Values::new(study.points.len());
    curve_quantities(&duty, response.extent(), &mut values);
    values.set_known(
        Quantity::Cost,
        design.get(candidate.price).map(|price| price * candidate.spring.parts(design)),
    );
    response.quantities(&duty, &mut values)?;
    if candidate.spring.features().has_friction {
        friction(&duty, response.as_mut(), &mut values)?;
    }
    let mut stable = !duty.preload.unstable && !duty.working.unstable;
    let mut furthest = duty.working;
    for (point, position) in candidate.points.iter().enumerate() {
        let state = match passed.iter().find(|passed| passed.0 == point) {
            Some(&(_, state)) => state,
            None => installed.reach(*position, &duty.preload, response.as_mut())?,
        };
        stable &= !state.unstable;
        furthest = if state.deflection > furthest.deflection { state } else { furthest };
        let height = response.extent().free_height - state.deflection;
        let [loading, unloading] = match candidate.spring.features().has_friction {
            true => response
                .branches(&[state.deflection])
                .map(|both| [both.loading[0], both.unloading[0]])?,
            false => [f64::NAN; 2],
        };
        let State { force, deflection, tangent_rate, stress, .. } = state;
        let figures: [f64; AT_POINT.len()] =
            [force, deflection, height, tangent_rate, stress, loading, unloading];
        for (item, figure) in figures.into_iter().enumerate() {
            values.set_index(Values::point_index(point, item), figure);
        }
    }
    let mut audit = Audit::default();
    let reach =
        Reach { duty, values: &values, state: furthest, stated_travel: installed.stated_travel() };
    response.audit(&reach, &mut audit)?;
    candidate.materials.of(design).material.audit(&mut audit);
    if !stable {
        audit.record(Limit::Instability, UNSTABLE_USAGE, [0.0; 2], |_, _| {
            "FE finds a loss of stability: the real spring would snap or buckle into another shape.".into()
        });
    }
    if study.wants_flatness {
        values.set(Quantity::Flatness, flatness(&duty, response.as_mut())?);
    }
    if !study.target_curve.is_empty() {
        values.set(Quantity::CurveError, curve_error(&study.target_curve, response.as_mut())?);
    }
    if values.known(Quantity::Set).is_none() && study.asks_for_set(design.candidate) {
        response::add_set(study, design, &mut values)?;
    }
    stable |= candidate.waived.contains(&Limit::Instability);
    Ok(Solved { response, duty, values, stable, audit })
}

/// As `solve`, back at the working point, from which further points may have moved it.
pub(crate) fn solve_at_working<'a>(
    study: &'a Study,
    design: &'a Design,
    model: Model,
) -> Result<Solved<'a>, Rejection> {
    let mut solved = solve(study, design, model)?;
    solved.response.at_deflection(solved.duty.working.deflection)?;
    Ok(solved)
}

fn curve_quantities(Duty { preload, working }: &Duty, extent: Extent, values: &mut Values) {
    let stroke = (working.deflection - preload.deflection).max(0.0);
    // Over a vanishing stroke the secant is the tangent, and its quotient only noise.
    let secant = stroke > 1e-6 * extent.travel;
    values.set(
        Quantity::Rate,
        if secant { (working.force - preload.force) / stroke } else { working.tangent_rate },
    );
    values.set(Quantity::TangentRate, working.tangent_rate);
    values.set(Quantity::ForcePreload, preload.force);
    values.set(Quantity::ForceWorking, working.force);
    values.set(Quantity::Stroke, stroke);
    values.set(Quantity::DeflectionPreload, preload.deflection);
    values.set(Quantity::DeflectionWorking, working.deflection);
    values.set(Quantity::TravelUsed, working.deflection / extent.travel);
    values.set(Quantity::FreeHeight, extent.free_height);
    values.set(Quantity::WorkingHeight, extent.free_height - working.deflection);
    values.set(Quantity::PreloadHeight, extent.free_height - preload.deflection);
    values.set(Quantity::SolidHeight, extent.solid_height);
    values.set(Quantity::Energy, working.energy / PER_JOULE);
    values.set(Quantity::Stress, working.stress);
}

fn friction(
    duty: &Duty,
    response: &mut dyn Response,
    values: &mut Values,
) -> Result<(), Rejection> {
    let deflections = steps(duty.preload.deflection, duty.working.deflection, LOOP_INTERVALS);
    let branches = response.branches(&deflections)?;
    values.set(Quantity::ForceLoading, branches.loading[LOOP_INTERVALS]);
    values.set(Quantity::ForceUnloading, branches.unloading[LOOP_INTERVALS]);
    values.set(Quantity::ForcePreloadLoading, branches.loading[0]);
    values.set(Quantity::ForcePreloadUnloading, branches.unloading[0]);
    values.set(Quantity::EnergyDissipated, branches.area(values[Quantity::Stroke]) / PER_JOULE);
    Ok(())
}

fn flatness(duty: &Duty, response: &mut dyn Response) -> Result<f64, Rejection> {
    let (mut least, mut most) = (duty.working.force, duty.working.force);
    let mut upper = duty.working;
    for deflection in steps(duty.working.deflection, duty.preload.deflection, FLATNESS_INTERVALS)
        .into_iter()
        .skip(1)
    {
        let lower = response.at_deflection(deflection)?;
        for force in turning_points(&lower, &upper)
            .into_iter()
            .flatten()
            .map(|(_, force)| force)
            .chain([lower.force])
        {
            (least, most) = (least.min(force), most.max(force));
        }
        upper = lower;
    }
    Ok(if most > least { (most - least) / (most.abs() + least.abs()) } else { 0.0 })
}

fn curve_error(target: &[(f64, f64)], response: &mut dyn Response) -> Result<f64, Rejection> {
    let limit = response.extent().limit;
    let mut worst = 0.0_f64;
    for &(deflection, force) in target {
        // A point that the spring cannot reach is missed wholly, and the more the further out it is.
        let miss = match deflection > limit {
            true => deflection / limit,
            false => response.at_deflection(deflection)?.force / force - 1.0,
        };
        worst = worst.max(miss.abs());
    }
    Ok(worst)
}
