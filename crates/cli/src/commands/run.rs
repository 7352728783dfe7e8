//! `sprung run`

use std::path::{Path, PathBuf};

use clap::Args;
use sprung_study::internal::{self, Replacement};
use sprung_study::{Error, Outcome, Status, Study};

use super::jobs;
use crate::answer::Answer;
use crate::files::{Formats, out_folder};
use crate::options::Global;
use crate::sources::Sources;
use crate::terminal;
use crate::watch::watched;
use crate::watch::watched_jobs;
use sprung_study::Problem;
use sprung_study::sweep::Shard;

const EXAMPLES: &str = "\
Examples:
  sprung run study.yaml
  sprung run study.yaml --fidelity formula --out draft
  sprung run study.yaml --resume      after Ctrl-C or a crash";

const CHECKPOINT: &str = "run.checkpoint.json";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The study file
    study: PathBuf,
    /// The folder for the results [default: out/ and the study's file name]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Continue from the checkpoint that an unfinished run left in that folder
    #[arg(long)]
    resume: bool,
    /// Of a study with `jobs`, run only part I of N, for `sprung merge` to join
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    formats: Formats,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let study = global.load(&arguments.study)?;
    let mut folder = out_folder(arguments.out.as_deref(), &arguments.study);
    if study.has_jobs() {
        folder.extend(arguments.shard.filter(|_| arguments.out.is_none()).map(Shard::folder));
        Sources::typed(&study, &arguments.study).spare_in_family(&folder)?;
        let work = jobs::Work::Run(&study, arguments.shard.unwrap_or(Shard::WHOLE));
        let written = watched_jobs(|mut control| {
            control.resume = arguments.resume;
            jobs::work(&work, Some(&folder), arguments.formats, &control)
        })?;
        return Ok(jobs::announce(&study, &written, &folder, global));
    } else if arguments.shard.is_some() {
        let problem = Problem::new("--shard", "divides a table of `jobs`, and this study has none");
        return Err(problem.suggest("leave it out, or use `sprung sweep`").into());
    }
    Sources::typed(&study, &arguments.study).spare_in_outcome(&folder)?;
    let checkpoint = folder.join(CHECKPOINT);
    let outcome = watched(|mut control| {
        (control.checkpoint, control.resume) = (Some(checkpoint.clone()), arguments.resume);
        study.run_with(control)
    })?;
    let mut files = Replacement::default();
    let written = arguments.formats.stage(&mut files, &study, &outcome, &folder)?;
    files.commit()?;
    // Failing to remove the checkpoint is no error: resuming from it gives the same results.
    if outcome.status != Status::Interrupted
        && let Err(error) = internal::remove(&checkpoint)
    {
        terminal::notice(&error.to_string());
    }
    Ok(announce(&study, &outcome, &folder, &written, global))
}

/// Prints an outcome whose files are written.
pub fn announce(
    study: &Study,
    outcome: &Outcome,
    folder: &Path,
    written: &[&str],
    global: &Global,
) -> Answer {
    global.print(
        study.units(),
        || outcome.to_json(study),
        |screen| {
            screen.outcome(study, outcome);
            screen.wrote(folder, written);
        },
    );
    match outcome.status {
        Status::Ok => Answer::Yes,
        Status::Interrupted => Answer::Interrupted,
        _ => Answer::No,
    }
}
