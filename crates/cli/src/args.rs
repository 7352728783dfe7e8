//! The command line, and which command it starts. Each command declares its own arguments beside its code.

use clap::{CommandFactory, Parser, Subcommand};
use sprung_study::{Error, Problem, internal};

use crate::answer::Answer;
use crate::commands::{
    calc, check, compare, export, fit, materials, merge, mesh, new, run, slurm, sweep, validate,
};
use crate::options::{Global, threads};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  sprung new disc > study.yaml     write a commented study to start from
  sprung run study.yaml            search it, and write the table and report to out/study/
  sprung check out/study/pareto.json --row 3

Exit status: 0 done; 1 the answer is no; 2 bad input or usage; 130 interrupted.";

/// Designs disc, wave and valve springs, with every exported row verified by finite elements.
#[derive(Parser)]
#[command(name = "sprung", version, after_help = EXAMPLES, max_term_width = 110)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: Global,
}

#[derive(Subcommand)]
pub enum Command {
    /// Search a study, and export its Pareto table and report
    Run(run::Arguments),
    /// Work out one design by formula
    Calc(calc::Arguments),
    /// Set finite elements beside the formula, for a design or for exported rows
    Check(check::Arguments),
    /// Set two designs, rows or tables side by side
    Compare(compare::Arguments),
    /// Evaluate every combination of a study's variables
    Sweep(sweep::Arguments),
    /// Join the shards of a sweep or of jobs, and export the tables
    Merge(merge::Arguments),
    /// Write the script that runs a sweep or jobs as a Slurm job array
    Slurm(slurm::Arguments),
    /// Write a design or a row as a specification sheet, STEP, DXF or YAML, or its force curves
    Export(export::Arguments),
    /// Export a design's mesh and results, or a CalculiX deck
    Mesh(mesh::Arguments),
    /// Recompute the published values and benchmarks, and print each with its error
    Validate,
    /// Compare a design with a measured curve, and fit chosen parameters
    Fit(fit::Arguments),
    /// Write a commented study that runs as it is
    New(new::Arguments),
    /// List the material library
    Materials(materials::Arguments),
    /// List the quantities that a study can require or optimise
    Quantities,
    /// Print the JSON Schema of a study, for completion in an editor
    #[command(after_help = "Example:\n  sprung schema > sprung.schema.json")]
    Schema,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(sprung completions bash)")]
    Completions {
        /// The shell to complete for
        #[arg(default_value = "bash", ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

pub fn dispatch(Arguments { command, global }: Arguments) -> Result<Answer, Error> {
    // With the main thread inside the pool, one thread means no hand-over at all.
    let pool = threads(global.threads).use_current_thread().build_global();
    pool.map_err(|error| {
        Problem::new("--threads", error.to_string()).suggest("ask for fewer threads")
    })?;
    use Command::{Completions, Materials, Merge, New, Quantities, Schema, Validate};
    if matches!(
        command,
        Merge(_) | New(_) | Materials(_) | Validate | Quantities | Schema | Completions { .. }
    ) {
        global
            .refuse_set("this command reads no study file", "give it to the command that does")?;
    }
    match command {
        Command::Run(arguments) => run::run(&arguments, &global),
        Command::Calc(arguments) => calc::run(&arguments, &global),
        Command::Check(arguments) => check::run(&arguments, &global),
        Command::Compare(arguments) => compare::run(&arguments, &global),
        Command::Sweep(arguments) => sweep::run(&arguments, &global),
        Command::Merge(arguments) => merge::run(&arguments, &global),
        Command::Slurm(arguments) => slurm::run(&arguments, &global),
        Command::Export(arguments) => export::run(&arguments, &global),
        Command::Mesh(arguments) => mesh::run(&arguments, &global),
        Command::Fit(arguments) => fit::run(&arguments, &global),
        Command::New(arguments) => new::run(&arguments, &global),
        Command::Materials(arguments) => materials::run(&arguments, &global),
        Command::Validate => Ok(validate::run(&global)),
        Command::Quantities => {
            let table = internal::quantities();
            global.print(
                Default::default(),
                || serde_json::json!({ "version": 1, "quantities": table.to_records() }),
                |screen| screen.table(&table),
            );
            Ok(Answer::Yes)
        }
        Command::Schema => {
            terminal::print_json(&internal::schema());
            Ok(Answer::Yes)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "sprung", &mut script);
            terminal::print_text("script", &String::from_utf8_lossy(&script), global.json);
            Ok(Answer::Yes)
        }
    }
}
