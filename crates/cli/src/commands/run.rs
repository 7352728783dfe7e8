//! `sprung run`

use std::path::{Path, PathBuf};

use clap::Args;
use sprung_study::internal::{self, Replacement};
use sprung_study::{Error, Outcome, Status, Study};

use crate::answer::Answer;
use crate::files::{Formats, out_folder};
use crate::options::Global;
use crate::sources::Sources;
use crate::terminal;
use crate::watch::watched;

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
    #[command(flatten)]
    formats: Formats,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let study = global.load(&arguments.study)?;
    let folder = out_folder(arguments.out.as_deref(), &arguments.study);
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
