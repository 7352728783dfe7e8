//! Every published value, benchmark and rating, recomputed.

#[cfg(test)]
mod allowances;
mod assemblies;
mod case;
mod parts;

use serde_json::{Value as Json, json};
use sprung_analytic::published;
use sprung_fe::benchmarks;

use crate::disk::versioned::FORMAT_VERSION;

pub use assemblies::Assembled;
pub use case::{Case, Finding, Group};
pub use parts::Spread;

/// How many cases pass, miss, and are known to disagree.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Tally {
    /// Within their tolerance.
    pub passed: usize,
    /// Outside it.
    pub missed: usize,
    /// Counted as neither.
    pub known_disagreements: usize,
}

/// All that `sprung validate` finds.
#[derive(Debug, Clone, PartialEq)]
pub struct Validation {
    /// Group after group.
    pub cases: Vec<Case>,
    /// The spread behind the cases on a maker's ratings.
    pub ratings: Vec<Spread>,
    /// Some of the multi-turn springs among them, solved whole.
    pub assemblies: Vec<Assembled>,
}

/// Recomputes every case from data built into the libraries.
pub fn validate() -> Validation {
    let (solved, (stock, ratings)) = rayon::join(benchmarks::all, parts::stock_springs);
    let mut cases: Vec<_> = published::checks().into_iter().map(Case::from).collect();
    cases.extend(
        solved.into_iter().map(|own| own.map_or_else(|failure| Case::failed(&failure), Case::from)),
    );
    cases.extend([parts::standard_discs(), parts::tested_washers(), stock].concat());
    let assemblies = assemblies::stock_assemblies().unwrap_or_else(|error| {
        cases.push(Case::failed(&error));
        Vec::new()
    });
    cases.sort_by_key(|case| case.group);
    Validation { cases, ratings, assemblies }
}

impl Validation {
    /// The counts of one group, or of all.
    pub fn tally(&self, group: Option<Group>) -> Tally {
        let mut tally = Tally::default();
        for case in self.cases.iter().filter(|case| group.is_none_or(|group| case.group == group)) {
            match case.finding {
                Finding::Pass => tally.passed += 1,
                Finding::Miss => tally.missed += 1,
                Finding::Disagreement(_) => tally.known_disagreements += 1,
            }
        }
        tally
    }

    /// The document that `sprung validate --json` prints.
    pub fn to_json(&self) -> Json {
        let entry = |case: &Case| {
            let (status, reason) = match case.finding {
                Finding::Pass => ("pass", None),
                Finding::Miss => ("miss", None),
                Finding::Disagreement(reason) => ("known_disagreement", Some(reason)),
            };
            json!({
                "source": case.source,
                "case": case.name,
                "expected": case.expected,
                "computed": case.computed,
                "error": case.error,
                "tolerance": case.tolerance,
                "status": status,
                "reason": reason,
            "group": case.group,
            })
        };

        let group = |group: Group| {
            let Tally { passed, missed, known_disagreements } = self.tally(Some(group));
            json!({
                "group": group,
                "title": group.title(),
                "passed": passed,
                "missed": missed,
                "known_disagreements": known_disagreements,
            })
        };
        let Tally { passed, missed, known_disagreements } = self.tally(None);
        json!({
            "version": FORMAT_VERSION,
            "passed": passed,
            "missed": missed,
            "known_disagreements": known_disagreements,
            "groups": Group::ALL.map(group),
            "cases": self.cases.iter().map(entry).collect::<Vec<_>>(),
            "ratings": self.ratings,
            "assemblies": self.assemblies,
        })
    }
}
