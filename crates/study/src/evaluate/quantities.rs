//! The one path from a design to its quantities, shared by every command.

use sprung_input::expression::Undefined;
use sprung_springs::design::{Audit, Design, Limit, Quantity, Values};
use sprung_springs::springs::curve::{LOOP_INTERVALS, PER_JOULE, steps, turning_points};
use sprung_springs::springs::{Duty, Extent, Model, Reach, Rejection, Response, Wear};

use super::cycles;
use super::installation::Installed;
use super::points::{Climate, Rebuild, Visit};
use super::response;
use super::tightening;
use crate::study::Study;
use sprung_springs::springs::shaking::Motion;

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
    pub visits: Vec<Visit>,
    /// Of each of the study's cycles.
    pub wear: Vec<Wear>,
    pub motion: Option<Box<Motion<'a>>>,
}

pub(crate) fn evaluate(study: &Study, design: &Design, model: Model) -> Result<Values, Rejection> {
    solve(study, design, model).map(|solved| solved.values)
}

pub(crate) fn solve<'a>(
    study: &'a Study,
    design: &'a Design,
    model: Model,
) -> Result<Solved<'a>, Rejection> {
    let rebuild = |celsius| response::respond_to(study, study.case(design, model).at(celsius));
    let mut solved =
        solve_built(study, design, response::respond(study, design, model)?, &rebuild)?;
    add_asked_set(study, design, &mut solved.values)?;
    Ok(solved)
}

/// Adds what only a plastic solve gives, if the study limits or optimises it.
pub(crate) fn add_asked_set(
    study: &Study,
    design: &Design,
    values: &mut Values,
) -> Result<(), Rejection> {
    if values.known(Quantity::Set).is_none() && study.asks_for_set(design.candidate) {
        response::add_set(study, design, values)?;
        derive(study, design, values)?;
    }
    Ok(())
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
    rebuild: Rebuild<'_, 'a>,
) -> Result<Solved<'a>, Rejection> {
    let candidate = &study.candidates[design.candidate];
    let installed = Installed { candidate, design };
    let (duty, passed) = installed.press(response.as_mut())?;
    let mut values = Values::new(study.points.len(), study.derived.len());
    curve_quantities(&duty, response.extent(), &mut values);
    values.set_known(
        Quantity::Cost,
        design.get(candidate.price).map(|price| price * candidate.spring.parts(design)),
    );
    let motion = match &candidate.excitation {
        Some(excitation) => {
            Motion::new(excitation, design, response.as_mut(), &duty)?.map(Box::new)
        }
        None => None,
    };
    response.quantities(&duty, &mut values)?;
    if candidate.spring.features().has_friction {
        friction(&duty, response.as_mut(), &mut values)?;
    }
    if let Some(motion) = &motion {
        motion.quantities(response.as_mut(), &study.asked, &mut values)?;
    }
    let mut climate = Climate::new(candidate.materials.of(design), response.as_mut(), rebuild);
    let visits = climate.visit(installed, &duty, &passed, &mut values)?;
    let wear = cycles::wear(study, &mut climate, (&duty, &visits), &mut values)?;
    let mut stable = !duty.preload.unstable
        && !duty.working.unstable
        && visits.iter().all(|own| !own.state.unstable)
        && motion.as_ref().is_none_or(|motion| motion.is_stable());
    let reach = Reach {
        duty,
        values: &values,
        state: duty.working,
        stated_travel: installed.stated_travel(),
    };
    let mut audit = climate.audit(candidate, reach, &visits)?;
    drop(climate);
    if let Some(motion) = &motion {
        motion.audit(response.as_mut(), reach, candidate.replaced[0], &mut audit)?;
    }
    tightening::finish(installed, response.extent(), &mut values, &mut audit);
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

    derive(study, design, &mut values)?;
    stable |= candidate.waived.contains(&Limit::Instability);
    Ok(Solved { response, duty, values, stable, audit, visits, wear, motion })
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

/// One that rests on what this design lacks is left out, as that is.
fn derive(study: &Study, design: &Design, values: &mut Values) -> Result<(), Rejection> {
    for (place, derived) in (Values::point_index(study.points.len(), 0)..).zip(&study.derived) {
        let value = match derived.of(design, values) {
            Ok(value) => value,
            Err(Undefined::Unknown) => f64::NAN,
            Err(undefined) => {
                let mut problem =
                    derived.place.clone().suggest("check the values that it rests on");
                problem.cause = format!("the expression {undefined}");
                return Err(Rejection::Undefined(problem.into()));
            }
        };
        values.set_index(place, value);
    }
    Ok(())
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
