//! `sprung check`

use std::sync::atomic::{AtomicU64, Ordering};

use clap::Args;
use rayon::prelude::*;
use serde_json::json;

use sprung_study::units::Dimension;
use sprung_study::{Comparison, Error, internal};

use crate::answer::Answer;
use crate::files::Extras;
use crate::options::{Global, Points, quantity};
use crate::subject::Subject;
use crate::terminal::{self, Screen};
use crate::watch::assembling;

const EXAMPLES: &str = "\
Examples:
  sprung check design.yaml
  sprung check design.yaml --tolerance 5%
  sprung check stack.yaml --assembly
  sprung check design.yaml --report design.html --curve curve.csv
  sprung check out/study/pareto.json --row 3
  sprung check out/study/pareto.json          every row";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    points: Points,
    #[command(flatten)]
    extras: Extras,
    /// Exit 1 if the formula's rate, force, working deflection or stress is further than this from FE
    #[arg(long, value_name = "SHARE", value_parser = tolerance)]
    tolerance: Option<f64>,
    /// Also solve every disc or turn in contact with the others, and report the difference
    #[arg(long)]
    assembly: bool,
}

fn tolerance(text: &str) -> Result<f64, String> {
    match quantity(Dimension::Share)(text)? {
        share if share < 0.0 => Err("a tolerance cannot be negative".into()),
        share if share > 1.0 && !text.contains('%') => {
            Err(format!("a bare number is a fraction; write {text}% for a percentage"))
        }
        share => Ok(share),
    }
}

/// What `--json` prints.
pub fn document(
    subject: &Subject,
    global: &Global,
    points: usize,
) -> Result<serde_json::Value, Error> {
    let (study, designs) = subject.all(global)?;
    let mut results: Vec<_> =
        designs.par_iter().map(|design| study.compare(design, points)).collect();
    match subject.is_whole_table() {
        true => Ok(all_rows(&results)),
        false => results.swap_remove(0).map(|only| only.to_json()),
    }
}

fn all_rows(results: &[Result<Comparison, Error>]) -> serde_json::Value {
    let row = |result: &Result<Comparison, Error>| {
        result
            .as_ref()
            .map_or_else(|error| json!({ "error": error.to_string() }), Comparison::to_json)
    };
    json!({ "version": 1, "designs": results.iter().map(row).collect::<Vec<_>>() })
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let (study, designs) = match arguments.extras.any() {
        true => arguments.subject.one(global).map(|(study, design)| (study, vec![design]))?,
        false => arguments.subject.all(global)?,
    };
    arguments.extras.paths().try_for_each(|out| arguments.subject.sources(&study).spare(out))?;
    let (points, share) = (arguments.points.points as usize, designs.len() as u64);
    let results: Vec<_> = assembling(|watch| {
        let done = AtomicU64::new(0);
        let watch = |_, each| watch(done.fetch_add(1, Ordering::Relaxed) + 1, each * share);
        let compare =
            |design| internal::compare_with(&study, design, points, arguments.assembly, &watch);
        designs.par_iter().map(compare).collect()
    });
    if let [Ok(only)] = &results[..] {
        arguments.extras.write(&study, &only.assessment, &only.curve, Some(only))?;
    }
    let beyond = |comparison: &Comparison| {
        comparison
            .greatest_difference()
            .zip(arguments.tolerance)
            .filter(|(difference, tolerance)| difference > tolerance)
    };
    let holds = |comparison: &Comparison| comparison.is_feasible() && beyond(comparison).is_none();
    let answer = results.iter().all(|result| result.as_ref().is_ok_and(holds)).into();
    let worst = results.iter().flatten().filter_map(beyond).max_by(|a, b| a.0.total_cmp(&b.0));

    let mut screen = Screen::new(study.units());
    if arguments.subject.is_whole_table() {
        if global.json {
            terminal::print_json(&all_rows(&results));
            return Ok(answer);
        }
        screen.comparisons(&study, &results);
    } else {
        for result in results {
            let comparison = result?;
            if global.json {
                terminal::print_json(&comparison.to_json());
                return Ok(answer);
            }
            screen.comparison(&study, &comparison);
        }
    }
    if let Some((difference, tolerance)) = worst {
        screen.alert(&format!(
            "The formula is {:.1}% from FE, beyond the tolerance of {}%.",
            100.0 * difference,
            sprung_export::text::number::exact(100.0 * tolerance)
        ));
    }
    screen.show();
    Ok(answer)
}
