use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::search::checkpoint::{Control, Progress, Searches};
use crate::search::front::{self, Found};
use crate::search::infeasible;
use crate::search::outcome::{Outcome, Status};
use crate::search::price::Relaxation;
use crate::study::Study;

const DISC: &str = "
spring:
  type: disc
  outer_diameter: {min: 30, max: 50}
  inner_diameter: {min: 25, max: 30}
  thickness: {min: 1, max: 3}
  cone_height: {min: 0.8, max: 1.6}
material: 51CrV4
working: {deflection: 0.7}
require: {force_working: {min: 3 kN}, travel_used: {max: 75%}}
minimise: [stress]
search: {fidelity: formula, evaluations: 2000}";

/// What a full new search with one limit eased gains in each objective, with no other worse.
/// Its whole front counts, since the exported rows are too far apart.
fn searched(study: &Study, outcome: &Outcome, relaxation: &Relaxation) -> Vec<f64> {
    let row = &outcome.rows[outcome.picked.unwrap()];
    let relaxed = relaxation.applied(study, row.design.candidate);
    let (mut searches, mut found) =
        (Searches::open(&relaxed, Control::default()).unwrap(), Found::default());
    for candidate in 0..relaxed.candidates.len() {
        front::search_front(&relaxed, candidate, Vec::new(), &mut searches, &mut found).unwrap();
    }
    let own = infeasible::costs(study, row).unwrap();
    let no_worse = found
        .front
        .iter()
        .map(|(_, costs)| costs)
        .filter(|costs| costs.iter().zip(&own).all(|(a, b)| *a <= b + 1e-7 * b.abs()));
    let gain = |at: usize| {
        no_worse.clone().map(|costs| (own[at] - costs[at]) / own[at].abs()).fold(0.0, f64::max)
    };
    (0..own.len()).map(gain).collect()
}

/// Each stated gain over a full search's, minus one.
fn misses(name: &str, study: &Study) -> Vec<f64> {
    let outcome = study.run().unwrap();
    let mut misses = Vec::new();
    for price in &outcome.prices.stated {
        let (full, own) = (searched(study, &outcome, &price.relaxation), &price.relaxation);
        for (objective, gain) in &price.gains {
            let (aim, full) = (&study.objectives[*objective].measure.name, full[*objective]);
            println!(
                "{name}: {} {} to {}: {aim} {gain:.4}, searched {full:.4}",
                own.name,
                own.side(),
                own.relaxed_to
            );
            misses.push(gain / full - 1.0);
        }
    }

    misses
}

#[test]
fn prices_are_what_a_full_search_gains() {
    let study = Study::parse(DISC);
    let misses = misses("disc", &study.unwrap());
    assert!(misses.len() >= 2 && misses.iter().all(|miss| miss.abs() < 0.1), "{misses:?}");
}

/// `STUDIES` may name some of the examples.
#[test]
#[ignore = "searches each example again for each price"]
fn the_examples_prices_are_within_a_fifth() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../studies");
    let wanted = std::env::var("STUDIES").ok();
    let mut all = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy();
        if path.is_file() && wanted.as_ref().is_none_or(|own| own.split(' ').any(|own| own == name))
        {
            all.extend(misses(&name, &Study::load(&path).unwrap()));
        }
    }
    assert!(!all.is_empty() && all.iter().all(|miss| miss.abs() <= 0.2), "{all:?}");
}

#[test]
fn prices_change_no_row_and_threads_no_price() {
    let study = Study::parse(DISC).unwrap();
    let run = |threads: usize, control: Control| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| study.run_with(control)).unwrap().to_json(&study)
    };
    let mut priced = run(1, Control::default());
    assert_eq!(priced, run(3, Control::default()));
    assert!(priced["prices"][0]["gains"]["stress"].is_f64());
    (priced["prices"], priced["unpriced"]) = (serde_json::json!([]), serde_json::json!([]));
    assert_eq!(priced, run(1, Control { skip_prices: true, ..Control::default() }));
}

#[test]
fn a_run_that_is_stopped_while_pricing_resumes_to_the_same_prices() {
    let (study, folder) = (Study::parse(DISC).unwrap(), tempfile::tempdir().unwrap());
    let (stop, checkpoint) = (AtomicBool::new(false), Some(folder.path().join("run.json")));
    let at_end = |now: Progress| stop.store(now.done == now.total, Ordering::Relaxed);
    let kept = Control { checkpoint, ..Control::default() };
    let stopped = study
        .run_with(Control { progress: Some(&at_end), interrupt: Some(&stop), ..kept.clone() })
        .unwrap();
    assert!(stopped.status == Status::Interrupted && stopped.prices.stated.is_empty());
    assert!(folder.path().join("run.json").exists());
    let resumed = study.run_with(Control { resume: true, ..kept }).unwrap();
    assert_eq!(resumed.to_json(&study), study.run().unwrap().to_json(&study));
}
