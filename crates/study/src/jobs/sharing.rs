//! The fewest parts that serve all jobs.
//!
//! Each part of a pool is judged for each job as a search judges it. The fewest that cover the jobs
//! then get a row's full solves; a pair that fails them is struck out, and the cover is sought again.

use std::collections::{BTreeMap, HashSet};

use sprung_springs::design::Design;

use super::cover::{self, Served};
use super::line::{Line, Picked};
use super::list::List;
use super::part::{self, Part};
use super::plan::{Plan, each};
use crate::error::Error;
use crate::search::{self, Control, Outcome};
use crate::study::{Candidate, Study};

/// The folder, inside a job's own, for its results with the shared part.
pub(super) const SHARED: &str = "shared";
/// About the microseconds of processor time that go to parts beyond those of the fronts.
const EFFORT: f64 = 60e6;
/// The most of such parts, over all jobs.
const MOST_PARTS: u64 = 50_000;
/// The evaluations for each variable of an installation that cannot be tried in full.
const EVALUATIONS: usize = 100;
/// The most installations of one part that are all tried.
const MOST_INSTALLATIONS: u64 = 2000;

/// How one job is served.
pub(super) struct Service {
    /// Its place in [`Sharing::parts`].
    pub part: usize,
    pub picked: Picked,
    /// For each objective, the share by which it is worse than in the job's own design.
    pub costs: Vec<f64>,
}

/// The parts of a family.
pub(super) struct Sharing {
    pub parts: Vec<Part>,
    /// By job.
    pub services: BTreeMap<usize, Service>,
    /// How many parts the jobs' own designs are.
    pub unshared: usize,
    /// Whether every part of every range was tried, and the cover is exact.
    pub is_proven: bool,
}

/// A job that has a design of its own.
struct Member {
    index: usize,
    study: Study,
    own: Design,
    costs: Vec<f64>,
    is_verified: bool,
    /// Parts that are worth trying on all jobs, its own first.
    offered: Vec<Part>,
}

pub(super) fn fewest(
    list: &List,
    lines: &BTreeMap<usize, Line>,
    plan: &Plan,
    control: &Control,
) -> Result<Sharing, Error> {
    let lines: Vec<_> = lines.values().filter(|line| !line.offered.is_empty()).collect();
    let members = each(&lines, control, ("parts", 0), |line| Member::new(list, line))?;
    let (pool, is_whole) = pool(&members);
    let mut served = vec![Served::new(); pool.len()];
    let tried =
        each(&members, control, ("parts", 0), |member| member.try_all(list, &pool, control))?;
    for (job, costs) in tried.into_iter().enumerate() {
        served
            .iter_mut()
            .zip(costs)
            .for_each(|(part, cost)| part.extend(cost.map(|cost| (job, cost))));
    }
    let mut held: BTreeMap<(usize, usize), Outcome> = BTreeMap::new();
    let (pairs, is_exact) = loop {
        let (chosen, is_exact) = cover::fewest(&served);
        let pairs: Vec<_> =
            cover::assign(&served, &chosen).iter().map(|(job, own)| (*job, own.0)).collect();
        let fresh: Vec<_> = pairs.iter().filter(|pair| !held.contains_key(pair)).copied().collect();
        let solve = |&(job, part): &(usize, usize)| members[job].verify(list, &pool[part]);
        let outcomes = each(&fresh, control, ("verifying", 0), solve)?;
        let all_hold = outcomes.iter().all(Option::is_some);
        for ((job, part), outcome) in fresh.into_iter().zip(outcomes) {
            match outcome {
                Some(outcome) => drop(held.insert((job, part), outcome)),
                None => drop(served[part].remove(&job)),
            }
        }
        if all_hold {
            break (pairs, is_exact);
        }
    };
    // Parts are numbered in the order of their first jobs.
    let mut seen = HashSet::new();
    let order: Vec<_> =
        pairs.iter().map(|(_, part)| *part).filter(|part| seen.insert(*part)).collect();
    let services = each(&pairs, control, ("reports", 0), |pair| {
        let (member, outcome) = (&members[pair.0], &held[pair]);
        if let Some(folder) = plan.folder.filter(|_| list.asked.keeps_reports) {
            let own = folder.join(&list.jobs[member.index].folder).join(SHARED);
            (plan.report)(&member.study, outcome, &own)?;
        }
        let part = order.iter().position(|part| *part == pair.1).unwrap_or_default();
        let costs = member.shares(&costs_of(
            &member.study,
            &outcome.rows[0].design,
            &outcome.rows[0].values,
        ));
        Ok(Picked::new(&member.study, outcome)
            .map(|picked| (member.index, Service { part, picked, costs })))
    })?;
    if control.interrupted() {
        return Err(Error::Interrupted);
    }
    Ok(Sharing {
        parts: order.iter().map(|part| pool[*part].clone()).collect(),
        services: services.into_iter().flatten().collect(),
        unshared: members.iter().map(|own| own.offered[0].key()).collect::<HashSet<_>>().len(),
        is_proven: is_whole && is_exact,
    })
}

/// The parts to try, and whether they are all that the ranges hold, each with every installation.
fn pool(members: &[Member]) -> (Vec<Part>, bool) {
    let candidates = || {
        members
            .iter()
            .flat_map(|own| (0..own.study.candidates.len()).map(move |at| (&own.study, at)))
    };
    let gather = |most: u64| {
        let mut seen = HashSet::new();
        let offered = members.iter().flat_map(|own| own.offered.iter().cloned());
        let spread = candidates().flat_map(|(study, at)| part::parts(study, at, most));
        offered.chain(spread).filter(|part| seen.insert(part.key())).collect::<Vec<_>>()
    };
    let counts = || candidates().map(|(study, at)| part::count(&study.candidates[at]));
    let all = counts().try_fold(0_u64, |sum, count| Some(sum.saturating_add(count?)));
    // The effort of trying a part on a job, whose installation has its own variables.
    let effort = |(study, at): (&Study, usize)| {
        search::effort(study, at) * budget(&study.candidates[at]).0 as f64
    };
    let whole: f64 = candidates()
        .zip(counts())
        .map(|(own, count)| effort(own) * count.unwrap_or(0) as f64)
        .sum();
    if all.is_some_and(|all| all <= MOST_PARTS) && whole <= EFFORT {
        let is_plain = |(study, at): (&Study, usize)| {
            budget(&study.candidates[at]).1 && !part::follows_installation(study, at)
        };
        return (gather(MOST_PARTS), candidates().all(is_plain));
    }
    // At worst, every job's ranges admit the parts of all the others.
    let for_one_each = candidates().map(effort).sum::<f64>() * members.len() as f64;
    let most = MOST_PARTS / 10 / candidates().count().max(1) as u64;
    (gather(most.min((EFFORT / for_one_each) as u64)), false)
}

/// The evaluations that an installation gets, and whether they are enough to try every combination.
fn budget(candidate: &Candidate) -> (usize, bool) {
    let mut variables = part::installation(candidate);
    let spread = EVALUATIONS * variables.clone().count();
    let all = variables.try_fold(1_u64, |all, own| Some(all.saturating_mul(own.count()?)));
    all.filter(|all| *all <= MOST_INSTALLATIONS).map_or((spread, false), |all| (all as usize, true))
}

fn costs_of(study: &Study, design: &Design, values: &sprung_springs::design::Values) -> Vec<f64> {
    study.objectives.iter().map(|aim| aim.cost(design, values).unwrap_or(f64::NAN)).collect()
}

impl Member {
    fn new(list: &List, line: &Line) -> Result<Self, Error> {
        let study = list.study_of(&list.jobs[line.index])?;
        let designs: Vec<_> = line.offered.iter().map(|saved| saved.design()).collect();
        designs.iter().try_for_each(|design| study.own(design))?;
        let row = study.assess(&designs[0], study.search.fidelity)?;
        Ok(Self {
            index: line.index,
            costs: costs_of(&study, &row.design, &row.values),
            own: row.design,
            is_verified: line.picked.as_ref().is_some_and(|own| own.design()["verified"] == true),
            offered: designs.iter().map(|design| Part::of(&study, design)).collect(),
            study,
        })
    }

    /// By how much each of these costs is worse than the job's own.
    fn shares(&self, costs: &[f64]) -> Vec<f64> {
        let share = |(cost, own): (&f64, &f64)| match (cost - own, own.abs()) {
            (0.0, _) => 0.0,
            (more, 0.0) => more.signum(),
            (more, size) => more / size,
        };
        costs.iter().zip(&self.costs).map(share).collect()
    }

    /// One figure for what a design costs the job. A gain in one objective does not excuse a loss in another.
    fn loss(&self, costs: &[f64]) -> f64 {
        self.shares(costs).iter().map(|share| share.max(0.0)).sum()
    }

    /// The designs with this part that a search would admit, each with its costs, the best first.
    /// `scratch` is the job's study, to be changed at will.
    fn installations(&self, scratch: &mut Study, part: &Part) -> Vec<(Design, Vec<f64>)> {
        let mut found = Vec::new();
        if let Some(inputs) = part.pinned(&self.study) {
            let evaluations = budget(&self.study.candidates[part.candidate]).0;
            scratch.candidates[part.candidate].inputs = inputs;
            found = search::admitted(scratch, part.candidate, evaluations);
            found.retain(|(design, _)| part.is_in(&self.study, design));
            found.sort_by(|a, b| self.loss(&a.1).total_cmp(&self.loss(&b.1)));
        }
        if part.is_in(&self.study, &self.own) {
            found.insert(0, (self.own.clone(), self.costs.clone()));
        }
        found
    }

    /// What each part of the pool would cost the job, if it seems to serve.
    fn try_all(
        &self,
        list: &List,
        pool: &[Part],
        control: &Control,
    ) -> Result<Vec<Option<f64>>, Error> {
        let mut scratch = list.study_of(&list.jobs[self.index])?;
        let cost = |part| match control.interrupted() {
            true => Err(Error::Interrupted),
            false => {
                Ok(self.installations(&mut scratch, part).first().map(|own| self.loss(&own.1)))
            }
        };
        pool.iter().map(cost).collect()
    }

    /// The part as a row of the job, if it is one. It must be verified if the job's own design is.
    fn verify(&self, list: &List, part: &Part) -> Result<Option<Outcome>, Error> {
        let found = self.installations(&mut list.study_of(&list.jobs[self.index])?, part);

        let as_row = |own| search::outcome(&self.study, &[own], &mut Vec::new());
        let holds = |outcome: &Outcome| {
            outcome.rows.first().is_some_and(|row| row.is_verified() || !self.is_verified)
        };
        Ok(found.into_iter().map(as_row).find(holds).map(|mut outcome| {
            outcome.evaluations = 1;
            outcome
        }))
    }
}
