//! `sprung sweep`

use std::path::PathBuf;

use clap::Args;
use sprung_study::sweep::{Counts, Plan, Shard, Summary};
use sprung_study::{Error, Study};

use crate::answer::Answer;
use crate::files::{Delimiter, out_folder};
use crate::options::Global;
use crate::terminal::{self, Screen};
use crate::watch::watched;

const EXAMPLES: &str = "\
Examples:
  sprung sweep study.yaml
  sprung sweep study.yaml --resume         after Ctrl-C or a crash
  sprung sweep study.yaml --shard 2/8      one part of eight, for `sprung merge` to join";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The study file; each of its ranges needs a step
    study: PathBuf,
    /// The folder for designs.csv [default: out/ and the study's file name, then shard-I-of-N]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Work out only part I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Continue from what an earlier sweep left in that folder
    #[arg(long)]
    resume: bool,
    #[command(flatten)]
    delimiter: Delimiter,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let study = global.load(&arguments.study)?;
    let mut folder = out_folder(arguments.out.as_deref(), &arguments.study);
    folder.extend(arguments.shard.filter(|_| arguments.out.is_none()).map(Shard::folder));
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let plan = Plan { folder: &folder, shard, semicolons: arguments.delimiter.semicolons };
    let summary = watched(|mut control| {
        control.resume = arguments.resume;
        sprung_study::sweep::sweep(&study, &plan, &control)
    })?;
    if global.json {
        terminal::print_json(&summary.to_json());
    } else {
        let mut screen = describe(&study, &summary);
        let has_front = summary.counts.feasible > 0 && !study.objective_names().is_empty();
        if summary.is_finished() && shard == Shard::WHOLE && has_front {
            let folder = folder.display();
            screen.paragraph(&format!("For its front: sprung merge {folder}"));
        }
        screen.show();
    }
    Ok(if summary.is_finished() { Answer::Yes } else { Answer::Interrupted })
}

/// What a sweep's table holds, and where it is.
pub fn describe(study: &Study, summary: &Summary) -> Screen {
    let mut screen = Screen::new(study.units());
    let name = study.name().unwrap_or("Sweep");
    screen.heading(&match summary.shard {
        Shard::WHOLE => name.into(),
        shard => format!("{name}, shard {shard} of a sweep of {}", summary.total),
    });
    if !summary.faults.is_empty() {
        let each: Vec<_> =
            summary.faults.iter().map(|(kind, count)| format!("{kind} in {count}")).collect();
        screen.alert(&format!("Faults, which would fail in service even in a feasible design: {}. The `faults` column names each.", each.join(", ")));
    }
    let Counts { feasible, infeasible, impossible, failures } = summary.counts;
    let (rows, file) = (summary.counts.rows(), summary.file.display());
    screen.paragraph(&format!(
        "{rows} design{}: {feasible} feasible, {infeasible} infeasible, {impossible} impossible, {failures} failed to solve.",
        if rows == 1 { "" } else { "s" }
    ));
    if !summary.missed.is_empty() {
        let missed: Vec<_> =
            summary.missed.iter().map(|(name, count)| format!("{name} by {count}")).collect();
        screen.paragraph(&format!("Requirements missed: {}.", missed.join(", ")));
    }
    screen.warnings(&summary.warnings);
    if !summary.is_finished() {
        screen.alert(&format!(
            "Interrupted after {rows} of {} designs, which are in {file}. `--resume` continues.",
            summary.designs
        ));
    } else if rows > 0 && summary.resumed == rows {
        screen.paragraph(&format!("Already finished: {file}"));
    } else {
        screen.paragraph(&format!("Wrote {file}"));
    }
    screen
}
