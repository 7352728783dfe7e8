//! `sprung sweep`

use std::path::PathBuf;

use clap::Args;
use sprung_study::Error;
use sprung_study::sweep::{self, Plan, Shard};

use crate::answer::Answer;
use crate::files::{Delimiter, out_folder};
use crate::options::Global;

use crate::sources::Sources;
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
    Sources::typed(&study, &arguments.study).spare_in_sweep(&folder)?;
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let plan = Plan { folder: &folder, shard, semicolons: arguments.delimiter.semicolons };
    let summary = watched(|mut control| {
        control.resume = arguments.resume;
        sweep::sweep(&study, &plan, &control)
    })?;
    global.print(
        study.units(),
        || summary.to_json(),
        |screen| {
            screen.sweep(&study, &summary);
            let has_front = summary.counts.feasible > 0 && !study.objective_names().is_empty();
            if summary.is_finished() && shard == Shard::WHOLE && has_front {
                let folder = folder.display();
                screen.paragraph(&format!("For its front: sprung merge {folder}"));
            }
        },
    );
    Ok(if summary.is_finished() { Answer::Yes } else { Answer::Interrupted })
}
