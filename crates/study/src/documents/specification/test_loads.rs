//! The loads that a maker measures, and the limits within which a part is accepted.

use sprung_springs::design::Quantity;
use sprung_springs::springs::order::{Branch, Test, TestBasis, TestRole};

use super::required::{HeldBy, Required};
use super::rig::{Point, Rig};
use super::standard::Standard;

/// The share of a load that may be missed where nothing sets a limit.
const ASSUMED_BAND: f64 = 0.1;
/// In the order of a point's forces.
const BRANCHES: [Branch; 3] = [Branch::Frictionless, Branch::Loading, Branch::Unloading];
/// From a load to its lower and to its upper limit.
const WAYS: [f64; 2] = [-1.0, 1.0];
/// Heights that are nearer than this are printed alike.
const SAME_HEIGHT: f64 = 5e-5;

/// The rise of the load between two heights, over their distance.
#[derive(Debug, Clone, serde::Serialize)]
pub struct RateTest {
    /// The preload's and the working point's, or where those are one, that and a named point's.
    pub heights: [f64; 2],
    /// As delivered, on the rig.
    pub rate: f64,
    /// The least and greatest that may be accepted. An open side is infinite.
    pub accept: [f64; 2],
}

/// Takes each of these limits that is tighter than the test's own.
fn tighten(test: &mut Test, limits: [f64; 2], basis: [TestBasis; 2]) {
    for (side, way) in WAYS.into_iter().enumerate() {
        if way * limits[side] < way * test.accept[side] {
            (test.accept[side], test.basis[side]) = (limits[side], basis[side]);
        }
    }
}

/// A test for each working point that is loaded, with friction one each way, and then the
/// standard's. `by_scatter` says whether the part's tolerances limit its loads.
pub(super) fn test_loads(
    rig: &Rig,
    required: &[Required],
    standard: &Standard,
    by_scatter: bool,
) -> Vec<Test> {
    let names: Vec<_> = rig.study.value_names().map(|(name, _)| name).collect();
    let (mut tests, has_friction) = (Vec::new(), rig.candidate().spring.features().has_friction);
    for point in &rig.points {
        for (index, branch) in point.forces.into_iter().zip(BRANCHES) {
            let own: Vec<_> = (required.iter())
                .filter(|own| own.index == index && own.held_by == HeldBy::ItsLoad)
                .collect();
            let is_mean = has_friction && branch == Branch::Frictionless;
            let loaded = rig.delivered.get(index).filter(|force| *force > 0.0);
            let Some(force) = loaded.filter(|_| !is_mean || !own.is_empty()) else { continue };
            let to_rig =
                point.back_to_rig.filter(|_| branch == Branch::Unloading).unwrap_or(point.to_rig);
            let on_rig = |forces: [f64; 2]| forces.map(|force| to_rig * force);
            let mut test = Test {
                name: names[index].to_string(),
                role: TestRole::Point(point.name.clone(), branch),
                height: rig.value(point.height),
                force: to_rig * force,
                accept: WAYS.map(|way| way * f64::INFINITY),
                basis: [TestBasis::Assumed; 2],
                scatter: rig.scatter(index).map(on_rig),
                delivered: to_rig * force,
            };
            for Required { limits, .. } in own {
                // The greatest load must hold for the new part too.
                let ends = [to_rig * limits.min, to_rig.min(point.new_to_rig) * limits.max];
                tighten(&mut test, ends, [TestBasis::Requirement; 2]);
            }
            if let Some(ends) = test.scatter.filter(|_| by_scatter) {
                // Tolerances that hardly move the force say nothing of how far real parts do.
                let moves = |side: usize| WAYS[side] * (ends[side] / test.force - 1.0) > 1e-3;
                let ends = [0, 1].map(|side| if moves(side) { ends[side] } else { f64::NAN });
                tighten(&mut test, ends, [TestBasis::Tolerances; 2]);
            }
            if let Some(shares) = standard.stiffness {
                let ends = on_rig(shares.map(|share| share * force));
                tighten(&mut test, ends, [TestBasis::Standard; 2]);
            }
            tests.push(test);
        }
    }
    share_bands(&mut tests);
    for test in &mut tests {
        for (limit, way) in test.accept.iter_mut().zip(WAYS).filter(|(own, _)| own.is_infinite()) {
            *limit = test.force * (1.0 + way * ASSUMED_BAND);
        }
        for own in required.iter().filter(|own| own.held_by != HeldBy::ItsLoad) {
            let ends = own.stiffness.map(|share| share * test.force);
            tighten(test, ends, [TestBasis::Requirement; 2]);
        }
    }
    // Only where the spring is one disc is the standard's test also one of the spring.
    let is_one_disc = rig.candidate().spring.parts(rig.design) == 1.0;
    tests.extend(standard.tests.iter().filter(|_| is_one_disc).cloned());
    share_bands(&mut tests);
    tests.extend(standard.tests.iter().filter(|_| !is_one_disc).cloned());
    tests
}

/// One measurement gets one band: the part that its tests have in common.
fn share_bands(tests: &mut [Test]) {
    let branch = |test: &Test| match test.role {
        TestRole::Point(_, branch) => branch,
        TestRole::Part => Branch::Frictionless,
    };
    let before = tests.to_vec();
    for other in before {
        let is_same = |test: &&mut Test| {
            (test.height - other.height).abs() < SAME_HEIGHT && branch(test) == branch(&other)
        };
        tests.iter_mut().filter(is_same).for_each(|test| tighten(test, other.accept, other.basis));
    }
}

/// The test of the rate, if a requirement rests on it.
pub(super) fn rate_test(rig: &Rig, required: &[Required]) -> Option<RateTest> {
    let on_rig = |point: &Point| point.to_rig * rig.value(point.forces[0]);
    let (heights, rate, to_rig) = match rig.swing() {
        Some([upper, lower]) => {
            let heights = [upper, lower].map(|point| rig.value(point.height));
            (heights, (on_rig(lower) - on_rig(upper)) / (heights[0] - heights[1]), 1.0)
        }
        None => {
            let (rate, working) = (rig.delivered[Quantity::Rate], rig.working());
            // A set in service takes another share of the preload than of the working load.
            let start = &rig.points[0];
            let more = (start.to_rig - working.to_rig) * rig.value(start.forces[0]);
            (
                [Quantity::PreloadHeight, Quantity::WorkingHeight].map(|own| rig.delivered[own]),
                rate,
                working.to_rig
                    - if more == 0.0 {
                        0.0
                    } else {
                        more / (rate * rig.delivered[Quantity::Stroke])
                    },
            )
        }
    };
    let is_fixed = rig.points.iter().all(|point| !point.floats);
    let allowed = |own: &Required| match is_fixed {
        // Each limit must hold for the new part too.
        true => {
            let new = rig.working().new_to_rig / to_rig;
            let first = 1.0 - rig.set_at_preload() / rig.delivered[Quantity::Stroke];
            [own.limits.min * new.max(1.0 / first.max(0.5)), own.limits.max * new.min(1.0)]
        }
        false => {
            let [soft, stiff] = own.stiffness.map(|share| share * rate);
            [soft.min(stiff), soft.max(stiff)]
        }
    };
    let all = required.iter().filter(|own| own.held_by == HeldBy::AllLoadsAndRate).map(allowed);
    let accept = all.reduce(|all, own| [all[0].max(own[0]), all[1].min(own[1])])?;
    Some(RateTest { heights, rate: to_rig * rate, accept: accept.map(|limit| to_rig * limit) })
}

/// The requirements that discs can miss though each passes the standard's test, and whether
/// discs at just the load of that test do.
pub(super) fn conflicts(required: &[Required], standard: &Standard) -> (Vec<String>, bool) {
    let misses = |own: &Required, shares: &[f64]| {
        shares.iter().any(|share| !(own.stiffness[0]..=own.stiffness[1]).contains(share))
    };
    let ends = standard.stiffness.as_ref().map_or(&[][..], |ends| ends);
    let names = required.iter().filter(|own| misses(own, ends)).map(|own| own.name.clone());
    (names.collect(), required.iter().any(|own| misses(own, &standard.at_load)))
}
