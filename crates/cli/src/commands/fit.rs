//! `sprung fit`

use std::path::PathBuf;

use clap::Args;
use sprung_study::internal::{FitSettings, fit};
use sprung_study::parse::{Named, TABLE_LIMIT_BYTES, decode_table, fold, read_bytes};
use sprung_study::units::Dimension;
use sprung_study::{Error, Fidelity};

use crate::answer::Answer;
use crate::options::{Global, quantity};
use crate::subject::Subject;
use sprung_study::Problem;

const EXAMPLES: &str = "\
Examples:
  sprung fit design.yaml test.csv
  sprung fit design.yaml test.csv --fit friction,modulus,cone_height,offset
  sprung fit design.yaml test.csv --fit thickness --fidelity fe --up-to 0.9mm
  sprung fit design.yaml export.txt --column \"force=Ch 2\" --column deflection=3 --unit force=kgf";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// A CSV file with force, and deflection or height, in the order measured
    #[arg(value_name = "DATA.csv")]
    data: PathBuf,
    /// Parameters to adjust: friction, modulus, offset, or inputs of the spring such as cone_height
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    fit: Vec<String>,
    /// The frequency for the equivalent viscous damping
    #[arg(long, default_value = "1 Hz", value_parser = positive(Dimension::Frequency))]
    frequency: f64,
    /// Compare with the model only as far as this deflection
    #[arg(long, value_name = "DEFLECTION", value_parser = positive(Dimension::Length))]
    up_to: Option<f64>,
    /// Take force, deflection or height from the column with this header or number
    #[arg(long, value_name = "KEY=COLUMN", value_parser = pair)]
    column: Vec<(String, String)>,
    /// The unit of force, deflection or height in the file, such as force=kgf
    #[arg(long, value_name = "KEY=UNIT", value_parser = pair)]
    unit: Vec<(String, String)>,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let pair = text.split_once('=').map(|(key, value)| (fold(key), value.trim().to_owned()));
    pair.filter(|(_, value)| !value.is_empty())
        .ok_or("write force=..., deflection=... or height=...")
}

impl Arguments {
    fn named(&self) -> Vec<Named> {
        let last = |pairs: &[(String, String)], key: &String| {
            pairs.iter().rfind(|pair| pair.0 == *key).map(|pair| pair.1.clone())
        };
        let named = |(key, _): &(String, String)| Named {
            key: key.clone(),
            column: last(&self.column, key),
            unit: last(&self.unit, key),
        };
        self.column.iter().chain(&self.unit).map(named).collect()
    }
}

fn positive(dimension: Dimension) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        Some(quantity(dimension)(text)?)
            .filter(|value| *value > 1e-9)
            .ok_or_else(|| "must be greater than zero".into())
    }
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    let (study, design) = arguments.subject.one(global)?;
    let settings = FitSettings {
        parameters: arguments.fit.iter().filter(|name| !name.trim().is_empty()).cloned().collect(),
        fidelity: global.fidelity().unwrap_or(Fidelity::Formula),
        frequency: arguments.frequency,
        up_to: arguments.up_to,
        named: arguments.named(),
    };
    let text = read_bytes(&arguments.data, TABLE_LIMIT_BYTES).and_then(|own| decode_table(&own));
    let text =
        text.map_err(|refusal| Problem::refused(arguments.data.display().to_string(), refusal))?;
    let fit = fit(&study, &design, &arguments.data.display().to_string(), &text, &settings)?;
    global.account([&fit.account]);
    global.print(study.units(), || fit.to_json(), |screen| screen.fit(&study, &fit));
    Ok(Answer::Yes)
}
