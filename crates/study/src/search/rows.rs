//! From feasible designs to the exported rows: real alternatives, each solved again on its own.

use std::collections::BTreeMap;

use rayon::prelude::*;
use sprung_springs::design::{Design, Quantity};

use super::Outcome;
use crate::evaluate::{self, Assessment};
use crate::study::{Fidelity, Study};

/// A design is no real alternative to one that gains this many times as much as it gives up,
const LOPSIDED: f64 = 20.0;
/// if that is a gain of at least this share,
const LEAST_GAIN: f64 = 0.02;
/// for a loss of at most this share.
const GREATEST_LOSS: f64 = 0.01;
/// Designs are weighed in pairs, so a longer front is first thinned to this many.
const MOST_WEIGHED: usize = 2000;
/// Each pass replaces the rows that did not hold, at the price of a finer mesh for each new one.
const MOST_PASSES: usize = 3;

/// Picks the rows from feasible designs and their costs. Rows that hold by the model's error are
/// preferred; if there are none, the others are given with their reasons. `measured` holds the designs
/// that have had their full solves, and gains those that fail them here.
pub(crate) fn outcome(
    study: &Study,
    feasible: &[(Design, Vec<f64>)],
    measured: &mut Vec<Assessment>,
) -> Outcome {
    let known = |row: &Assessment| {
        Some((feasible.iter().position(|own| own.0 == row.design)?, Some(row.clone())))
    };
    let mut solved: BTreeMap<usize, Option<Assessment>> =
        measured.iter().filter_map(known).collect();
    let mut chosen = choose(study, feasible, &mut solved, study.holds_margins);
    if chosen.is_empty() && study.holds_margins {
        chosen = choose(study, feasible, &mut solved, false);
    }
    let knee = sprung_opt::knee(&chosen.iter().map(|at| &feasible[*at].1).collect::<Vec<_>>());
    let failures = solved.values().filter(|row| row.is_none()).count();
    let mut rows: Vec<_> = chosen.iter().filter_map(|at| solved.remove(at)?).collect();
    measured.extend(solved.into_values().flatten());
    rows.par_iter_mut().for_each(|row| {
        evaluate::add_shape_range(study, row);
        evaluate::measure_set(study, row);
        evaluate::measure_frequency(study, row);
    });
    Outcome::new(study, rows, knee, failures)
}

/// Whether a design that has had its full solves may be a row.
pub(super) fn stands(study: &Study, row: &Assessment, must_hold: bool) -> bool {
    let is_sound = row.faults().is_empty() || !study.source.rules().enforces_soundness;
    row.is_feasible()
        && is_sound
        && (!must_hold || row.fidelity == Fidelity::Formula || row.holds())
}

/// The places in `feasible` of rows that stand after their own solves, which are kept in `solved`.
fn choose(
    study: &Study,
    feasible: &[(Design, Vec<f64>)],
    solved: &mut BTreeMap<usize, Option<Assessment>>,
    must_hold: bool,
) -> Vec<usize> {
    // A row can fail here: its presetting, its scatter and its mesh error are worked out in full only now.
    let stands = |row: &Assessment| stands(study, row, must_hold);
    for pass in 1.. {
        let is_open = |at: &usize| match solved.get(at) {
            Some(row) => row.as_ref().is_some_and(stands),
            None => {
                pass <= MOST_PASSES || (!must_hold && study.search.fidelity == Fidelity::Formula)
            }
        };
        let chosen = alternatives(study, feasible, (0..feasible.len()).filter(is_open).collect());
        let assess = |at: &usize| {
            let mut row =
                evaluate::assess_as_shaped(study, &feasible[*at].0, study.search.fidelity).ok();
            row.as_mut().map(|row| evaluate::verify(study, row, false));
            (*at, row)
        };
        let fresh: Vec<_> =
            chosen.par_iter().filter(|at| !solved.contains_key(at)).map(assess).collect();
        let all_stand = fresh.iter().all(|(_, row)| row.as_ref().is_some_and(stands));
        solved.extend(fresh);
        if all_stand {
            return chosen;
        }
    }
    unreachable!("each pass that does not end closes a design")
}

/// Among the `open` places, those that stand for the front, by rising first objective.
fn alternatives(study: &Study, feasible: &[(Design, Vec<f64>)], open: Vec<usize>) -> Vec<usize> {
    let costs = |places: &[usize]| -> Vec<_> { places.iter().map(|at| &feasible[*at].1).collect() };
    let among = |places: &[usize], picked: Vec<usize>| -> Vec<_> {
        picked.into_iter().map(|at| places[at]).collect()
    };
    let mut front = among(&open, sprung_opt::non_dominated(&costs(&open)));
    if study.source.rules().drops_lopsided_rows && study.objectives.len() > 1 {
        let most = MOST_WEIGHED.max(study.search.designs);
        if front.len() > most {
            front = among(&front, sprung_opt::thinned(&costs(&front), most));
        }
        // What counts in a yield is the share of parts that fail.
        let origins: Vec<_> = study
            .objectives
            .iter()
            .map(|aim| if aim.measure.is(Quantity::Yield) && aim.maximise { -1.0 } else { 0.0 })
            .collect();
        let mut rivals = costs(&front);
        rivals.sort_by(|a, b| a[0].total_cmp(&b[0]));
        front.retain(|at| !is_outweighed(&rivals, &feasible[*at].1, &origins));
    }
    among(&front, sprung_opt::spread(&costs(&front), study.search.designs))
}

/// Whether any design of a front, in the order of the first objective, outweighs `own`.
fn is_outweighed(front: &[&Vec<f64>], own: &[f64], origins: &[f64]) -> bool {
    // A loss is a share of the greater cost, and so a little more of the lesser.
    let loses_much = |rival: &[f64], place: usize| {
        rival[place] - own[place] > 1.1 * GREATEST_LOSS * (own[place] - origins[place]).abs()
    };
    let near = &front[..front.partition_point(|rival| !loses_much(rival, 0))];
    // The second of two objectives falls along the front.
    let first = if own.len() == 2 { near.partition_point(|rival| loses_much(rival, 1)) } else { 0 };
    near[first..].iter().any(|rival| outweighs(rival, own, origins))
}

/// Whether `rival` gains so much over `own`, for so little, that nobody would choose `own`.
fn outweighs(rival: &[f64], own: &[f64], origins: &[f64]) -> bool {
    let (mut gain, mut loss) = (0.0_f64, 0.0_f64);
    for ((rival, own), origin) in rival.iter().zip(own).zip(origins) {
        let share = (own - rival) / (own - origin).abs().max((rival - origin).abs());
        (gain, loss) = (gain.max(share), loss.max(-share));
    }
    gain >= LEAST_GAIN && loss <= GREATEST_LOSS.min(gain / LOPSIDED)
}

#[cfg(test)]
mod tests {
    use super::{is_outweighed, outweighs};

    #[test]
    fn weighing_only_near_rivals_drops_the_same_designs() {
        // Steep at one end, level at the other, and with a cliff at every hundredth design.
        let costs =
            |at: u32| vec![f64::from(1000 + at), 1e4 / f64::from(5 + at) - f64::from(at / 100)];
        let all: Vec<_> = (0..3000).step_by(7).map(costs).collect();
        let front: Vec<_> = all.iter().collect();
        for origins in [[0.0, 0.0], [0.0, -1.0]] {
            let by_any = |own: &&Vec<f64>| all.iter().any(|rival| outweighs(rival, own, &origins));
            assert!((10..400).contains(&all.iter().filter(by_any).count()));
            assert!(front.iter().all(|own| is_outweighed(&front, own, &origins) == by_any(own)));
        }
    }

    #[test]
    fn only_a_lopsided_trade_is_dropped() {
        let plain = [0.0; 2];
        assert!(outweighs(&[10.01, 800.0], &[10.0, 1000.0], &plain));
        assert!(!outweighs(&[10.0, 1000.0], &[10.01, 800.0], &plain));
        assert!(!outweighs(&[10.2, 100.0], &[10.0, 1000.0], &plain));
        assert!(!outweighs(&[10.05, 950.0], &[10.0, 1000.0], &plain));
        // A tenth as many rejects is worth half as much mass again.
        assert!(!outweighs(&[10.0, -0.99], &[15.0, -0.999], &[0.0, -1.0]));
    }
}
