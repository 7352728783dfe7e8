//! The files that commands write.

use std::path::Path;

use clap::Args;
use sprung_study::display::{CsvStyle, Replacement};
use sprung_study::{Error, Outcome, Status, Study};

/// Written only by an infeasible study.
const CLOSEST: [&str; 2] = ["closest.csv", "closest.json"];

/// Options on how tables are written.
#[derive(Args)]
pub struct Formats {
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    pub semicolons: bool,
}

impl Formats {
    pub fn csv(&self, study: &Study) -> CsvStyle {
        CsvStyle { units: study.units(), semicolons: self.semicolons }
    }
}

/// Replaces a search's files together, and gives their names.
pub fn outcome(
    study: &Study,
    outcome: &Outcome,
    folder: &Path,
    formats: &Formats,
) -> Result<Vec<&'static str>, Error> {
    let table = study.table("pareto", &outcome.rows, outcome.knee);
    let mut files = vec![
        ("pareto.csv", table.to_csv(formats.csv(study))),
        ("pareto.json", json_bytes(&outcome.to_json(study))),
    ];
    if outcome.status == Status::Infeasible {
        let closest =
            study.table("closest", &outcome.closest, None).select(|column| column.name != "knee");
        files.extend(
            CLOSEST.into_iter().zip([
                closest.to_csv(formats.csv(study)),
                json_bytes(&outcome.closest_json(study)),
            ]),
        );
    }
    let mut replacement = Replacement::default();
    for (name, bytes) in &files {
        replacement.stage(&folder.join(name), bytes)?;
    }
    replacement.commit()?;
    if outcome.status != Status::Infeasible {
        CLOSEST.iter().try_for_each(|name| remove(&folder.join(name)))?;
    }
    Ok(files.into_iter().map(|(name, _)| name).collect())
}

/// A document as it is printed and saved.
pub fn json_bytes(json: &serde_json::Value) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(json).expect("a JSON value has only text keys");
    bytes.push(b'\n');
    bytes
}

/// Removes a file that an earlier run may have left.
pub fn remove(path: &Path) -> Result<(), Error> {
    match std::fs::remove_file(path) {
        Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
            Err(Error::writing(path)(error))
        }
        _ => Ok(()),
    }
}
