//! The options that several commands take.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use sprung_study::internal::{self, Setting};
use sprung_study::parse::parse_quantity;
use sprung_study::units::{Dimension, Units};
use sprung_study::{Error, Fidelity, Problem, Study};

use crate::terminal::{self, Screen};

/// Options that every command takes.
#[derive(Args, Default)]
#[command(next_help_heading = "Options of every command")]
pub struct Global {
    /// Print one JSON document, in base units, and nothing else
    #[arg(long, global = true)]
    pub json: bool,
    /// Use at most this many threads; results do not depend on it
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Judge on finite elements, on the formula, or on finite elements that yield, whatever the file says
    #[arg(long, global = true, ignore_case = true)]
    fidelity: Option<FidelityName>,
    /// Seed the search, whatever the file says
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
    /// Replace a parameter of the study, or the value at a path of keys; may be repeated
    #[arg(long, global = true, value_name = "NAME=VALUE", value_parser = setting)]
    pub set: Vec<Setting>,
    /// The words that start this program again.
    #[arg(skip)]
    pub program: Vec<PathBuf>,
    /// Whether the output is another program's, and so not to be printed on.
    #[arg(skip)]
    embedded: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum FidelityName {
    Fe,
    Formula,
    Plastic,
}

fn setting(text: &str) -> Result<Setting, &'static str> {
    let (name, value) =
        text.split_once('=').ok_or("write it as in `bore=47` or `require.stress.max=900`")?;
    Ok(Setting { name: name.trim().into(), value: value.trim().into() })
}

/// More threads than this would only exhaust the system.
const MOST_THREADS: usize = 256;

/// A pool of so many threads, or of one for each core.
pub fn threads(count: Option<NonZeroUsize>) -> rayon::ThreadPoolBuilder {
    rayon::ThreadPoolBuilder::new()
        .num_threads(count.map_or(0, |count| count.get().min(MOST_THREADS)))
}

impl Global {
    /// The options of a call that comes from no command line.
    pub fn of(fidelity: Option<&str>, seed: Option<u64>) -> Result<Self, Error> {
        let read = |name: &str| {
            FidelityName::from_str(name, true).map_err(|_| {
                let known =
                    FidelityName::value_variants().iter().filter_map(ValueEnum::to_possible_value);
                let known: Vec<_> = known.map(|value| value.get_name().to_owned()).collect();
                Problem::new("fidelity", format!("unknown value `{name}`"))
                    .suggest(format!("use one of: {}", known.join(", ")))
            })
        };
        Ok(Self {
            fidelity: fidelity.map(read).transpose()?,
            seed,
            embedded: true,
            ..Self::default()
        })
    }

    pub fn fidelity(&self) -> Option<Fidelity> {
        self.fidelity.map(|name| match name {
            FidelityName::Fe => Fidelity::Fe,
            FidelityName::Formula => Fidelity::Formula,
            FidelityName::Plastic => Fidelity::Plastic,
        })
    }

    /// Prints a result: its JSON under `--json`, and otherwise what `describe` puts on the screen.
    pub fn print(
        &self,
        units: Units,
        json: impl FnOnce() -> serde_json::Value,
        describe: impl FnOnce(&mut Screen),
    ) {
        if self.json {
            return terminal::print_json(&json());
        }
        let mut screen = Screen::new(units);
        describe(&mut screen);
        screen.show();
    }

    /// Says what was read from tables. Standard output stays one document under `--json`.
    pub fn account<'a>(&self, lines: impl IntoIterator<Item = &'a String>) {
        if self.embedded {
            return;
        }
        let mut screen = if self.json { Screen::for_errors() } else { Screen::new(Units::Metric) };
        screen.preface(lines);
        screen.show();
    }

    /// Reads a study, with the command line's overrides, and says what was read from its tables.
    pub fn load(&self, path: &Path) -> Result<Study, Error> {
        self.load_quietly(path).inspect(|study| self.account(&study.accounts))
    }

    /// As [`Global::load`], for a command whose output is a file's text.
    pub fn load_quietly(&self, path: &Path) -> Result<Study, Error> {
        self.overriding(internal::load_with(path, None, &self.set)?)
    }

    /// Refuses `--set` where no study is read, so that it is never ignored.
    pub fn refuse_set(&self, cause: &str, help: &str) -> Result<(), Error> {
        match self.set.is_empty() {
            true => Ok(()),
            false => Err(Problem::new("--set", cause).suggest(help).into()),
        }
    }

    pub fn overriding(&self, mut study: Study) -> Result<Study, Error> {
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

pub const MOST_POINTS: i64 = 100_000;

/// `--points`, for the commands that give a curve.
#[derive(Args)]
pub struct Points {
    /// Give the curve at N equal steps from zero to the working point
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=MOST_POINTS))]
    pub points: u32,
}
