//! From a saved table back to its study and designs.

use std::path::Path;

use serde::Deserialize;
use serde_json::Value as Json;
use sprung_input::parse::Problem;
use sprung_input::units::Dimension;
use sprung_springs::design::{Design, Slot};
use sprung_springs::keys::Source;

use crate::disk::versioned;
use crate::error::Error;
use crate::read;
use crate::study::{SavedRow, SearchSettings, Stored, Study};

#[derive(Deserialize)]
struct Results {
    study: SavedStudy,
    designs: Vec<Row>,
    source: Source,
    #[serde(default)]
    model_revision: u64,
}

#[derive(Deserialize)]
struct SavedStudy {
    search: SearchSettings,
}

#[derive(Deserialize)]
struct Row {
    candidate: Option<String>,
    inputs: Json,
    #[serde(default)]
    quantities: Stored,
    #[serde(default)]
    formula: Stored,
    faults: Option<Vec<SavedFault>>,
    verified: Option<bool>,
}

#[derive(Deserialize)]
struct SavedFault {
    kind: String,
}

impl Study {
    /// Reads a `pareto.json`: the study that it carries, and the design of each row.
    pub fn load_results(path: impl AsRef<Path>) -> Result<(Self, Vec<Design>), Error> {
        let results: Results = versioned::read(path.as_ref(), "table of results")?;
        let mut study = read::revive(
            &path.as_ref().display().to_string(),
            results.source,
            results.study.search,
        )?;
        let design = |(index, row): (usize, &Row)| {
            design_of(&study, row).map_err(|(key, cause)| {
                Problem::new(&study.file, cause)
                    .key(format!("designs.{}.{key}", index + 1))
                    .suggest("run the study again")
            })
        };
        let designs: Vec<_> =
            results.designs.iter().enumerate().map(design).collect::<Result<_, _>>()?;
        let saved = |(row, design): (Row, &Design)| SavedRow {
            design: design.clone(),
            model_revision: results.model_revision,
            fidelity: study.candidates[design.candidate].fidelity(study.search.fidelity),
            quantities: row.quantities,
            formula: row.formula,
            faults: row.faults.map(|faults| faults.into_iter().map(|fault| fault.kind).collect()),
            verified: row.verified,
        };
        study.saved_rows = results.designs.into_iter().zip(&designs).map(saved).collect();
        Ok((study, designs))
    }
}

fn design_of(study: &Study, row: &Row) -> Result<Design, (String, String)> {
    let index = study.candidates.iter().position(|candidate| candidate.name == row.candidate);
    let index = index.ok_or(("candidate".to_string(), "is not in the study".to_string()))?;
    let inputs = &study.candidates[index].inputs;
    let value = |slot: Slot| {
        let input = &inputs[slot];
        let value = match crate::documents::json::nested_value(&row.inputs, &input.name) {
            None => return Ok(None),
            Some(Json::String(label)) => {
                input.labels.iter().position(|known| known == label).map(|index| index as f64)
            }
            Some(json) => json.as_f64().filter(|value| {
                input.labels.is_empty()
                    && (input.dimension != Dimension::Count || value.fract() == 0.0)
            }),
        };
        let fault = value.map_or(Some("is not a value that this input can take".into()), |value| {
            input.domain.fault(value)
        });
        fault.map_or(Ok(value), |cause| Err((format!("inputs.{}", input.name), cause)))
    };
    let variable = |slot: &Slot| {
        value(*slot)?.ok_or((format!("inputs.{}", inputs[*slot].name), "is missing".into()))
    };
    let mut design =
        inputs.design(index, &inputs.varied.iter().map(variable).collect::<Result<Vec<_>, _>>()?);
    // A dimension that was edited in the row is checked as it now stands.
    for slot in study.shown_inputs(index).filter(|slot| inputs[*slot].labels.is_empty()) {
        design[slot] = value(slot)?.unwrap_or(design[slot]);
    }
    Ok(design)
}

/// Whether a file is JSON with the keys of a result, and so not a study. It need not be whole.
pub fn holds_results(path: &Path) -> bool {
    use std::io::Read;
    let mut start = Vec::new();
    // A pipe can be read only once, and holds a study.
    let read = path.is_file()
        && std::fs::File::open(path)
            .and_then(|file| file.take(1 << 20).read_to_end(&mut start))
            .is_ok();
    // Dropping all but ASCII is enough to find a key in any of the encodings that are read.
    let text: String =
        start.iter().filter(|byte| byte.is_ascii_graphic()).map(|byte| char::from(*byte)).collect();
    read && text.starts_with('{')
        && ["\"status\":", "\"designs\":["].iter().any(|key| text.contains(key))
}
