//! `sprung compare`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use sprung_study::internal::{self, Contrast, Rival};
use sprung_study::{Error, Problem};

use crate::answer::Answer;
use crate::options::Global;

const EXAMPLES: &str = "\
Examples:
  sprung compare old.yaml new.yaml
  sprung compare out/study/pareto.json out/study/pareto.json --row 1 --row 5
  sprung compare out/steel/pareto.json out/bronze/pareto.json

A table with no `--row` stands for its picked row, and two such have their fronts compared too.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A design (a study with no variables), or a `pareto.json`
    a: PathBuf,
    /// Another, whose changes from the first are shown
    b: PathBuf,
    /// The row of each `pareto.json`, counted from 1; give it twice for two different rows
    #[arg(long, value_name = "N")]
    row: Vec<NonZeroUsize>,
}

pub fn run(Arguments { a, b, row }: &Arguments, global: &Global) -> Result<Answer, Error> {
    let tables = [a, b].into_iter().filter(|file| internal::holds_results(file)).count();
    if row.len() > tables {
        let problem = Problem::new("--row", "is given more often than there are tables");
        return Err(problem.suggest("give it once for each `pareto.json`").into());
    }
    if tables == 2 {
        global.refuse_set("cannot change a saved row", "run the study again with it")?;
    }
    let rival = |file: &PathBuf, row: Option<&NonZeroUsize>| match internal::holds_results(file) {
        true => Rival::of_table(file, row.map(|row| row.get()), global.fidelity()),
        false => Rival::of_design(&global.load(file)?),
    };
    let contrast = Contrast::new(rival(a, row.first())?, rival(b, row.last())?);
    global.print(
        contrast.rivals[0].units,
        || contrast.to_json(),
        |screen| screen.contrast(&contrast),
    );
    Ok(Answer::Yes)
}
