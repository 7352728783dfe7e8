//! The files that commands write.

pub mod dxf;
pub mod jobs;
mod markdown;
pub mod step;
mod workbook;

use std::path::Path;

use rayon::prelude::*;
use sprung_study::internal::{self, CsvStyle, Replacement};
use sprung_study::{Error, Outcome, Status, Study};

use crate::report;

/// Makes a file's content, or gives `None` if this outcome has no such file.
type Maker<'a> = &'a (dyn Fn() -> Option<std::io::Result<Vec<u8>>> + Sync);

/// Every file that a search may write, or else removes.
pub const OUTCOME_FILES: [&str; 7] = [
    "pareto.csv",
    "pareto.json",
    "pareto.xlsx",
    "pareto.md",
    "closest.csv",
    "closest.json",
    "report.html",
];

/// Stages a search's files, which replace the earlier ones together, and gives their names.
pub fn outcome(
    replacement: &mut Replacement,
    study: &Study,
    outcome: &Outcome,
    folder: &Path,
    style: CsvStyle,
    with_markdown: bool,
) -> Result<Vec<&'static str>, Error> {
    let table = internal::table(study, "pareto", &outcome.rows, outcome.knee);
    let infeasible = outcome.status == Status::Infeasible;
    let closest = || {
        internal::table(study, "closest", &outcome.closest, None)
            .select(|column| !["knee", "picked"].contains(&column.name.as_str()))
    };
    let [csv, json, xlsx, md, closest_csv, closest_json, html] = OUTCOME_FILES;
    let makers: [(&'static str, Maker); 7] = [
        (csv, &|| Some(Ok(table.to_csv(style)))),
        (json, &|| Some(Ok(json_bytes(&outcome.to_json(study))))),
        (xlsx, &|| Some(workbook::outcome(study, outcome, &table).map_err(std::io::Error::other))),
        (md, &|| with_markdown.then(|| Ok(markdown::outcome(study, outcome, &table)))),
        (closest_csv, &|| infeasible.then(|| Ok(closest().to_csv(style)))),
        (closest_json, &|| infeasible.then(|| Ok(json_bytes(&outcome.closest_json(study))))),
        (html, &|| Some(Ok(report::of_outcome(study, outcome)))),
    ];
    let contents: Vec<_> = makers.par_iter().with_max_len(1).map(|(_, make)| make()).collect();
    let mut written = Vec::new();
    for ((name, _), content) in makers.iter().zip(contents) {
        let path = folder.join(name);
        match content {
            Some(bytes) => {
                replacement.stage(&path, &bytes.map_err(Error::writing(&path))?)?;
                written.push(*name);
            }
            None => replacement.stage_removal(&path),
        }
    }
    Ok(written)
}

/// A document as it is printed and saved.
pub fn json_bytes(json: &serde_json::Value) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(json).expect("a JSON value has only text keys");
    bytes.push(b'\n');
    bytes
}
