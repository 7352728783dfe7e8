//! The command line. Each command declares its own arguments beside its code.

use std::num::NonZeroUsize;
use std::path::Path;

use clap::{Args, Parser, Subcommand, ValueEnum};
use sprung_study::input::{Dimension, parse_quantity};
use sprung_study::{Error, Fidelity, Study};

use crate::commands::{calc, check, export, fit, materials, merge, mesh, new, run, slurm, sweep};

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
    /// Evaluate every combination of a study's variables
    Sweep(sweep::Arguments),
    /// Join the shards of a sweep, and export its Pareto table
    Merge(merge::Arguments),
    /// Write the script that runs a sweep as a Slurm job array
    Slurm(slurm::Arguments),
    /// Write a design or a row as YAML or DXF, or its force curves as CSV or SVG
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

/// Options that every command takes.
#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Global {
    /// Print one JSON document, in base units, and nothing else
    #[arg(long, global = true)]
    pub json: bool,
    /// Use at most this many threads; results do not depend on it
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Judge on finite elements or on the formula, whatever the file says
    #[arg(long, global = true, ignore_case = true)]
    fidelity: Option<FidelityName>,
    /// Seed the search, whatever the file says
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FidelityName {
    Fe,
    Formula,
}

impl Global {
    pub fn fidelity(&self) -> Option<Fidelity> {
        self.fidelity.map(|name| match name {
            FidelityName::Fe => Fidelity::Fe,
            FidelityName::Formula => Fidelity::Formula,
        })
    }

    /// Reads a study, with the command line's overrides.
    pub fn load(&self, path: &Path) -> Result<Study, Error> {
        let mut study = Study::load(path)?;
        if let Some(fidelity) = self.fidelity() {
            study = study.with_fidelity(fidelity);
        }
        Ok(if let Some(seed) = self.seed { study.with_seed(seed) } else { study })
    }
}

/// Parses an option's value as a study would, with its unit.
pub fn quantity(dimension: Dimension) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| parse_quantity(text, dimension).map_err(|refusal| refusal.cause)
}
