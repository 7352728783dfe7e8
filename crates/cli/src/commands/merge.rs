//! `sprung merge`

use std::path::PathBuf;

use clap::Args;
use sprung_study::sweep::{Merged, merge};
use sprung_study::{Error, Problem, Study};

use super::run::announce;

use super::jobs;
use crate::answer::Answer;
use crate::files::Formats;
use crate::options::Global;
use crate::sources::Sources;
use crate::terminal::Screen;
use crate::watch::watched_jobs;
use sprung_study::jobs::Shards;

const EXAMPLES: &str = "\
Examples:
  sprung merge out/study                  its shard-* folders, or a sweep that was not divided
  sprung merge node1 node2 --out joined   shards that lie apart

designs.csv keeps the style of its shards, whatever the options here.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The folder that holds the shards' folders, or each of those in any order
    #[arg(value_name = "DIR", required = true)]
    shards: Vec<PathBuf>,
    /// The folder for the joined designs.csv and the Pareto table [default: the one folder named]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    formats: Formats,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let out = match (&arguments.out, &arguments.shards[..]) {
        (Some(out), _) => out,
        (None, [parent]) if parent.is_dir() => parent,
        _ => {
            let problem = Problem::new("--out", "is needed unless one folder is named");
            return Err(problem.suggest("name the folder for the joined table").into());
        }
    };
    if let Some(shards) = Shards::find(&arguments.shards)? {
        refuse_overrides(&shards.study, global)?;
        Sources::saved(&shards.study, out).spare_in_family(out)?;
        let work = jobs::Work::Merge(&shards);
        let written =
            watched_jobs(|control| jobs::work(&work, Some(out), arguments.formats, &control))?;
        return Ok(jobs::announce(&shards.study, &written, out, global));
    }
    let mut written = Vec::new();
    let Merged { study, summary, outcome, .. } = merge(&arguments.shards, out, |merged, files| {
        refuse_overrides(&merged.study, global)?;
        let sources = Sources::saved(&merged.study, out);
        sources.spare_in_sweep(out)?;
        sources.spare_in_outcome(out)?;
        let mut formats = arguments.formats;
        formats.delimiter.semicolons |= merged.semicolons;
        if let Some(outcome) = &merged.outcome {
            written = formats.stage(files, &merged.study, outcome, out)?;
        }
        Ok(())
    })?;
    let Some(outcome) = outcome else {
        global.print(
            study.units(),
            || summary.to_json(),
            |screen| {
                screen.sweep(&study, &summary);
                screen.paragraph("There is no front: that needs values to minimise or maximise.");
            },
        );
        return Ok(Answer::Yes);
    };
    let answer = announce(&study, &outcome, out, &written, global);
    if !global.json {
        let mut screen = Screen::new(study.units());
        screen.paragraph(&format!(
            "All {} designs are in {}",
            summary.total,
            summary.file.display()
        ));
        screen.show();
    }
    Ok(answer)
}

/// The rows are worked out already, so neither option could take effect.
fn refuse_overrides(study: &Study, global: &Global) -> Result<(), Error> {
    let (option, swept) = if global.fidelity().is_some_and(|asked| asked != study.fidelity()) {
        ("--fidelity", study.fidelity().name().to_owned())
    } else if global.seed.is_some_and(|asked| asked != study.seed()) {
        ("--seed", study.seed().to_string())
    } else {
        return Ok(());
    };
    let problem = Problem::new(option, format!("these shards were swept with `{option} {swept}`"));
    Err(problem.suggest("leave it out, or give it to `sprung sweep`").into())
}
