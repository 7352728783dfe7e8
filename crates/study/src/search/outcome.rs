//! The result of a search.

use std::collections::BTreeMap;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use rayon::prelude::*;
use sprung_opt::Variable;
use sprung_springs::design::{Design, Limit, Notes, Objective, Topic};

use super::Blocking;
use super::price::{ActiveKind, Prices};
use crate::evaluate::{self, Assessment, Verdict};
use crate::study::Study;

/// A limit counts as active on a row whose margin is below this.
const ACTIVE_MARGIN: f64 = 0.005;
/// A search leaves rows up to this many times their own allowance from a limit.
const ALLOWANCES: f64 = 1.2;
/// A soundness limit of which a row uses less than this is more than one step away.
const WITHIN_A_STEP: f64 = 0.6;
/// A continuous variable counts as on a bound within this share of its range.
const ON_BOUND: f64 = 0.002;

/// How a search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It finished with rows.
    Ok,
    /// No design meets every requirement.
    Infeasible,
    /// It was stopped early. Its rows are verified, but better ones may exist.
    Interrupted,
}

/// A requirement, a soundness limit or a variable's bound that holds some rows back.
#[derive(Debug, Clone, PartialEq)]
pub struct Active {
    /// The quantity or input.
    pub name: String,
    /// What sets the limit.
    pub kind: ActiveKind,
    /// Whether the rows sit on the lower limit.
    pub at_min: bool,
    /// How many rows sit on it.
    pub rows: usize,
}

impl Active {
    /// `min` or `max`.
    pub fn side(&self) -> &'static str {
        if self.at_min { "min" } else { "max" }
    }
}

/// The rows that a search found, or why it found none.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub status: Status,
    /// Feasible, non-dominated designs, in the order of the first objective.
    pub rows: Vec<Assessment>,
    /// The index of the row with the best trade-off.
    pub knee: Option<usize>,
    /// The index of the row that the weights of `pick` choose; without them, the knee.
    pub picked: Option<usize>,
    /// Designs evaluated by the search.
    pub evaluations: usize,
    /// Designs whose solve failed. None of them is a row.
    pub failures: usize,
    /// Designs that could not exist, or could not reach a working point.
    pub impossible: usize,
    /// The requirements in the way, if it is infeasible.
    pub blocking: Vec<Blocking>,
    /// The designs that come closest, if it is infeasible.
    pub closest: Vec<Assessment>,
    #[doc(hidden)]
    pub active: Vec<Active>,
    #[doc(hidden)]
    pub prices: Prices,
    /// About the study as a whole; each row has its own too.
    pub warnings: Vec<String>,
    /// The same, with their grades.
    #[doc(hidden)]
    pub notes: Notes,
    /// Set if the run went on from a checkpoint of an earlier edition. A study never changes, so it
    /// leaves an outcome safe across a panic.
    pub(super) earlier_study: Option<Arc<AssertUnwindSafe<Study>>>,
}

impl Outcome {
    /// The study that the rows are of: `asked`, unless the run kept to the edition of its checkpoint.
    #[doc(hidden)]
    pub fn study<'a>(&'a self, asked: &'a Study) -> &'a Study {
        self.earlier_study.as_deref().map_or(asked, |earlier| &earlier.0)
    }

    pub(crate) fn caution(&mut self, topic: Topic, text: impl Into<String>) {
        self.notes.caution(topic, text);
        self.warnings = self.notes.warnings().to_vec();
    }

    pub(super) fn new(
        study: &Study,
        mut rows: Vec<Assessment>,
        knee: Option<usize>,
        failures: usize,
    ) -> Self {
        let (mut notes, active) = (study.notes.clone(), active(study, &rows));
        for warning in
            study.candidates.iter().filter_map(|own| own.fidelity_warning(study.search.fidelity))
        {
            notes.note(Topic::Fidelity, warning);
        }
        // What holds for every row by reason of the study is said once.
        let mut shared = rows.first().map(|row| row.notes.remarks().to_vec()).unwrap_or_default();
        shared.retain(|own| {
            own.topic.is_of_study() && rows.iter().all(|row| row.notes.remarks().contains(own))
        });
        rows.iter_mut().for_each(|row| row.notes.remarks_mut().retain(|own| !shared.contains(own)));
        notes.extend(shared);
        let has_scatter =
            |row: &Assessment| study.candidates[row.design.candidate].tolerances.is_some();
        for target in
            study.requirements.iter().filter(|own| own.is_target && !rows.iter().all(has_scatter))
        {
            let name = &target.measure.name;
            let on_edge: usize = active
                .iter()
                .filter(|own| own.kind == ActiveKind::Requirement && own.name == *name)
                .map(|own| own.rows)
                .sum();
            notes.cautions(Topic::OnEdgeOfBand, (on_edge > 0).then(|| format!(
                "{on_edge} of {} rows sit on the edge of the band for `{name}`, so about half of real parts would miss it. Add `tolerances`, and require a `yield`.",
                rows.len()
            )));
        }

        let knee = knee.or((!rows.is_empty()).then_some(0));
        Self {
            status: if rows.is_empty() { Status::Infeasible } else { Status::Ok },
            knee,
            picked: evaluate::picked(study, &rows, knee),
            evaluations: 0,
            failures,
            impossible: 0,
            blocking: Vec::new(),
            closest: Vec::new(),
            prices: Prices::default(),
            active,
            warnings: notes.warnings().to_vec(),
            notes,
            earlier_study: None,
            rows,
        }
    }
}

pub(super) fn active(study: &Study, rows: &[Assessment]) -> Vec<Active> {
    let mut active: Vec<Active> = Vec::new();
    let mut count = |name: &str, kind, at_min: bool| match active
        .iter_mut()
        .find(|known| (known.name.as_str(), known.kind, known.at_min) == (name, kind, at_min))
    {
        Some(known) => known.rows += 1,
        None => active.push(Active { name: name.into(), kind, at_min, rows: 1 }),
    };
    let binding: Vec<_> = rows.par_iter().map(|row| binding_limits(study, row)).collect();
    let mut shares: BTreeMap<&str, f64> = BTreeMap::new();
    for verdict in rows.iter().flat_map(|row| &row.verdicts).filter(|own| own.allowance > 0.0) {
        let most = shares.entry(&verdict.name).or_default();
        *most = most.max(verdict.allowance / verdict.value.abs());
    }
    for (row, binding) in rows.iter().zip(binding) {
        for verdict in &row.verdicts {
            let (Verdict { name, limits, value, .. }, width) =
                (verdict, verdict.limits.max - verdict.limits.min);
            let kept = ALLOWANCES * shares.get(name.as_str()).unwrap_or(&0.0);
            // In a narrow band every value is near both limits, so nearness is judged against its width too.
            if verdict.margin < ACTIVE_MARGIN + kept
                && limits.room(*value) <= 0.1 * width + kept * value.abs()
            {
                count(name, ActiveKind::Requirement, value - limits.min < limits.max - value);
            }
        }
        for limit in binding {
            count(limit.name(), ActiveKind::Soundness, false);
        }
        let inputs = &study.candidates[row.design.candidate].inputs;
        for (variable, slot) in inputs.variables.iter().zip(&inputs.varied) {
            let (least, most, slack) = match (variable, variable.count()) {
                (Variable::Continuous { min, max, .. }, _) => (*min, *max, ON_BOUND * (max - min)),
                (Variable::Choice(_), _) | (_, None) => continue,
                (_, Some(values)) => (variable.value(0), variable.value(values - 1), 0.0),
            };
            let value = row.design[*slot];
            if value <= least + slack || value >= most - slack {
                count(&inputs[*slot].name, ActiveKind::Bound, value <= least + slack);
            }
        }
    }
    active.sort_by_key(|active| (active.kind == ActiveKind::Bound, std::cmp::Reverse(active.rows)));
    active
}

/// The soundness limits that a row sits on, or that alone rule out a better design one step away.
fn binding_limits(study: &Study, row: &Assessment) -> Vec<Limit> {
    let index = row.design.candidate;
    let enforced = study.constraints.iter().filter(|own| own.measure.applies_to(index));
    let mut limits: Vec<_> = enforced.filter_map(|own| own.measure.limit()).collect();
    limits.retain(|limit| row.judged.audit.usage(*limit) > WITHIN_A_STEP);
    let is_better = |design: &Design| {
        let judged =
            evaluate::judge(study, design, study.model(index, row.fidelity), &study.requirements)
                .ok()?;
        let mut applying = study.requirements.iter().filter(|own| own.measure.applies_to(index));
        let meets =
            applying.all(|own| judged.standing(design, own).is_some_and(|standing| standing.met));
        let gains =
            |aim: &Objective| aim.cost(design, &judged.values) < aim.cost(&row.design, &row.values);
        (meets && study.objectives.iter().any(gains)).then_some(judged.audit)
    };
    let neighbours = if limits.is_empty() {
        Vec::new()
    } else {
        study.candidates[index].inputs.neighbours(&row.design)
    };
    let better: Vec<_> = neighbours.iter().filter_map(is_better).collect();
    limits.retain(|limit| {
        row.judged.audit.usage(*limit) > 1.0 - ACTIVE_MARGIN
            || better.iter().any(|audit| audit.usage(*limit) > 1.0)
    });
    limits
}
