//! The loads that a maker measures. A test rig holds each height exactly, however the study gives it.

use sprung_springs::design::{AT_POINT, Design, Limits, Locator, Quantity, Values};
use sprung_springs::springs::order::{Branch, Test, TestBasis, TestRole};

use crate::error::Error;
use crate::evaluate::{self, Assessment};
use crate::read;
use crate::study::{By, Candidate, Own, Samples, Study, Tolerances};

/// The share of a load that may be missed where nothing sets a limit.
const ASSUMED_BAND: f64 = 0.1;
/// Only the worst case is used, so few are needed.
const SAMPLES: usize = 64;
/// In the order of the forces of [`places`].
const BRANCHES: [Branch; 3] = [Branch::Frictionless, Branch::Loading, Branch::Unloading];

/// The places in [`Values`] of a working point's height, and of its force without friction, while
/// loading and while unloading. They are in the order of [`Candidate::positions`].
fn places(candidate: &Candidate) -> Vec<(usize, [usize; 3])> {
    use Quantity::*;
    let preload = (PreloadHeight, [ForcePreload, ForcePreloadLoading, ForcePreloadUnloading]);
    let working = (WorkingHeight, [ForceWorking, ForceLoading, ForceUnloading]);
    let ends = candidate.preload.map(|_| preload).into_iter().chain([working]);
    let named = (0..candidate.points.len()).map(|point| {
        let index = |name: &str| {
            Values::point_index(point, AT_POINT.iter().take_while(|item| item.0 != name).count())
        };
        (index("height"), ["force", "force_loading", "force_unloading"].map(index))
    });
    ends.map(|(height, forces)| (height as usize, forces.map(|force| force as usize)))
        .chain(named)
        .collect()
}

fn tolerances(standard: bool, own: Vec<Own>) -> Option<Tolerances> {
    let axes = Tolerances::axes(standard, &own);
    (axes > 0).then(|| Tolerances { standard, own, samples: Samples::new(SAMPLES, axes, true) })
}

/// The study's tolerances that do, or that do not, move a working point.
fn of_installation(candidate: &Candidate, wanted: bool) -> Option<Tolerances> {
    let all = candidate.tolerances.as_ref()?;
    let installs = |own: &&Own| {
        candidate.stack_up == Some(own.slot)
            || candidate.positions().any(|(position, _)| position.slot == own.slot)
    };
    tolerances(
        all.standard && !wanted,
        all.own.iter().filter(|own| installs(own) == wanted).cloned().collect(),
    )
}

/// The study's tolerances on the part itself.
pub(super) fn of_part(candidate: &Candidate) -> Option<Tolerances> {
    of_installation(candidate, false)
}

/// The standard's tolerances, if its tables have this design.
pub(super) fn standard(candidate: &Candidate, design: &Design) -> Option<Tolerances> {
    candidate.spring.standard_tolerances()?.at(design).ok()?;
    tolerances(true, Vec::new())
}

/// The least and greatest of each value within the candidate's tolerances, where all parts work.
fn extremes(
    study: &Study,
    row: &Assessment,
    design: &Design,
) -> impl Fn(usize) -> Option<[f64; 2]> + use<> {
    let model = study.model(design.candidate, row.fidelity);
    let scatter = evaluate::worst_case(study, design, model, &row.values);
    move |index| scatter.as_ref()?.extremes(Locator::Value(index))
}

/// What the requirements on one value allow together.
fn required(study: &Study, candidate: usize, index: usize) -> Limits {
    let own = study
        .requirements
        .iter()
        .filter(|own| own.measure.locators[candidate] == Some(Locator::Value(index)));
    own.fold(Limits::OPEN, |all, own| {
        Limits::new(all.min.max(own.limits.min), all.max.min(own.limits.max))
    })
}

/// A test for each working point that is loaded; with friction, one each way. Also the lowest
/// height that any installation presses the part to.
pub(super) fn test_loads(
    study: &Study,
    row: &Assessment,
    part: Option<Tolerances>,
) -> Result<(Vec<Test>, f64), Error> {
    let (index, values) = (row.design.candidate, row.values.as_slice());
    let candidate = &study.candidates[index];
    let mut rig = read::revive(&study.file, study.source.clone(), study.search.clone())?;
    rig.candidates[index].tolerances = of_installation(candidate, true);
    let installed = extremes(&rig, row, &row.design);

    let (mut design, held) = (row.design.clone(), &mut rig.candidates[index]);
    let positions = held.preload.iter_mut().chain([&mut held.working]).chain(&mut held.points);
    for (position, (height, _)) in positions.zip(places(candidate)) {
        (position.by, design[position.slot]) = (By::Height, values[height]);
    }
    held.tolerances = part;
    let scattered = extremes(&rig, row, &design);

    let (names, mut tests): (Vec<_>, _) =
        (study.value_names().map(|(name, _)| name).collect(), Vec::new());
    let ends = candidate.preload.map(|_| "preload").into_iter().chain(["working"]);
    let points = ends.chain(study.points.iter().map(String::as_str)).zip(candidate.positions());
    for ((point, (position, _)), (height, forces)) in points.zip(places(candidate)) {
        for (force, branch) in forces.into_iter().zip(BRANCHES).filter(|(at, _)| values[*at] > 0.0)
        {
            // A limit on a force that the study sets is no limit on the part.
            let is_set = position.by == By::Force && force == forces[0];
            let limits = if is_set { Limits::OPEN } else { required(study, index, force) };
            let is_limited = limits.min.is_finite() || limits.max.is_finite();
            if force == forces[0] && candidate.spring.features().has_friction && !is_limited {
                continue;
            }
            let (nominal, scatter) = (values[force], scattered(force));
            let used = installed(force).unwrap_or([nominal; 2]);
            let required = [limits.min + (nominal - used[0]), limits.max - (used[1] - nominal)];
            let sides = [0, 1].map(|side| {
                limit(nominal, [-1.0, 1.0][side], required[side], scatter.map(|ends| ends[side]))
            });
            tests.push(Test {
                name: names[force].to_string(),
                role: TestRole::Point(point.into(), branch),
                height: values[height],
                force: nominal,
                accept: sides.map(|(limit, _)| limit),
                basis: sides.map(|(_, basis)| basis),
                scatter,
            });
        }
    }
    let least = |(height, _)| installed(height).map_or(values[height], |[least, _]| least);
    Ok((tests, places(candidate).into_iter().map(least).fold(f64::INFINITY, f64::min)))
}

/// The tighter of the requirement and the scatter, on the side of the force that `way` points to.
fn limit(force: f64, way: f64, required: f64, scatter: Option<f64>) -> (f64, TestBasis) {
    // Tolerances that hardly move the force say nothing of how far real parts do.
    match scatter.filter(|scatter| way * (scatter - force) > 1e-3 * force) {
        Some(scatter) if way * scatter < way * required => (scatter, TestBasis::Tolerances),
        _ if required.is_finite() => (required, TestBasis::Requirement),
        _ => (force * (1.0 + way * ASSUMED_BAND), TestBasis::Assumed),
    }
}
