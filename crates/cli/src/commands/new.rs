//! `sprung new`

use std::path::PathBuf;

use clap::Args;
use clap::builder::PossibleValuesParser;
use sprung_study::{Error, Problem, display};

use super::Answer;
use crate::args::Global;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  sprung new disc > study.yaml
  sprung new wave --out washer.yaml";

const STARTERS: &[(&str, &str)] = &[
    ("disc", include_str!("../../starters/disc.yaml")),
    ("wave", include_str!("../../starters/wave.yaml")),
    ("expander", include_str!("../../starters/expander.yaml")),
    ("coil", include_str!("../../starters/coil.yaml")),
    ("damper", include_str!("../../starters/damper.yaml")),
    ("mesh", include_str!("../../starters/mesh.yaml")),
];

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The type of spring
    #[arg(value_name = "TYPE", ignore_case = true, value_parser = PossibleValuesParser::new(STARTERS.iter().map(|(name, _)| name)))]
    kind: String,
    /// Write to this new file, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let (_, study) = STARTERS
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(&arguments.kind))
        .unwrap_or(&STARTERS[0]);
    match &arguments.out {
        Some(path) if path.exists() => {
            return Err(Problem::new(path.display().to_string(), "already exists")
                .suggest("choose another name")
                .into());
        }
        Some(path) => {
            display::replace(path, study.as_bytes())?;
            terminal::print_wrote(path, global.json);
        }
        None => terminal::print_text("study", study, global.json),
    }
    Ok(Answer::Yes)
}
