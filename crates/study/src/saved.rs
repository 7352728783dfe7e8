//! Reads the JSON files that earlier commands saved.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use crate::Error;
use crate::files::Source;
use crate::input::{self, Dimension, Problem};
use crate::inputs::{Design, Slot};
use crate::study::{FORMAT_VERSION, SearchSettings, Study};

/// Room for ten thousand rows, or for a study that carries a large mesh.
const LIMIT_BYTES: u64 = 200 << 20;

/// Reads a saved `what`, refusing a later format by its version and not by its first new key.
pub(crate) fn read<T: DeserializeOwned>(path: &Path, what: &str) -> Result<T, Error> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let file = path.display().to_string();
    let bytes =
        input::read_bytes(path, LIMIT_BYTES).map_err(|refusal| Problem::refused(&file, refusal))?;
    // Decoding evens out spaces, which would alter the files that a result carries.
    let text =
        match String::from_utf8(bytes) {
            Ok(text) if text.starts_with('{') && !text.contains('\0') => text,
            Ok(text) => input::decode(text.as_bytes())
                .map_err(|refusal| Problem::refused(&file, refusal))?,
            Err(error) => input::decode(error.as_bytes())
                .map_err(|refusal| Problem::refused(&file, refusal))?,
        };
    let damaged = |error: serde_json::Error| {
        Problem::new(&file, format!("is not a whole {what}: {error}"))
            .line(error.line())
            .suggest("make it again from its study")
    };
    let Versioned { version } = serde_json::from_str(&text).map_err(damaged)?;
    if version != FORMAT_VERSION {
        let cause = format!("this release reads version {FORMAT_VERSION}, not {version}");
        return Err(Problem::new(&file, cause).key("version").suggest("use a newer sprung").into());
    }
    Ok(serde_json::from_str(&text).map_err(damaged)?)
}

#[derive(Deserialize)]
struct Results {
    study: SavedStudy,
    designs: Vec<Row>,
    source: Source,
}

#[derive(Deserialize)]
struct SavedStudy {
    search: SearchSettings,
}

#[derive(Deserialize)]
struct Row {
    candidate: Option<String>,
    inputs: Json,
}

impl Study {
    /// Reads a `pareto.json`: the study that it carries, and the design of each row.
    pub fn load_results(path: impl AsRef<Path>) -> Result<(Self, Vec<Design>), Error> {
        let results: Results = read(path.as_ref(), "table of results")?;
        let study = Self::revive(
            &path.as_ref().display().to_string(),
            results.source,
            results.study.search,
        )?;
        let design = |(index, row): (usize, &Row)| {
            study.design_of(row).map_err(|(key, cause)| {
                Problem::new(&study.file, cause)
                    .key(format!("designs.{}.{key}", index + 1))
                    .suggest("run the study again")
            })
        };
        let designs = results.designs.iter().enumerate().map(design).collect::<Result<_, _>>()?;
        Ok((study, designs))
    }

    fn design_of(&self, row: &Row) -> Result<Design, (String, String)> {
        let index = self.candidates.iter().position(|candidate| candidate.name == row.candidate);
        let index = index.ok_or(("candidate".to_string(), "is not in the study".to_string()))?;
        let inputs = &self.candidates[index].inputs;
        let value = |slot: Slot| {
            let input = &inputs[slot];
            let value = match crate::json::nested_value(&row.inputs, &input.name) {
                None => return Ok(None),
                Some(Json::String(label)) => {
                    input.labels.iter().position(|known| known == label).map(|index| index as f64)
                }
                Some(json) => json.as_f64().filter(|value| {
                    input.labels.is_empty()
                        && (input.dimension != Dimension::Count || value.fract() == 0.0)
                }),
            };
            let fault = value
                .map_or(Some("is not a value that this input can take".into()), |value| {
                    input.domain.fault(value)
                });
            fault.map_or(Ok(value), |cause| Err((format!("inputs.{}", input.name), cause)))
        };
        let variable = |slot: &Slot| {
            value(*slot)?.ok_or((format!("inputs.{}", inputs[*slot].name), "is missing".into()))
        };
        let mut design = inputs
            .design(index, &inputs.varied.iter().map(variable).collect::<Result<Vec<_>, _>>()?);
        // A dimension that was edited in the row is checked as it now stands.
        for slot in self.shown_inputs(index).filter(|slot| inputs[*slot].labels.is_empty()) {
            design[slot] = value(slot)?.unwrap_or(design[slot]);
        }
        Ok(design)
    }
}

impl Study {
    /// Whether a file is JSON with the keys of a result, and so not a study. It need not be whole.
    #[doc(hidden)]
    pub fn holds_results(path: &Path) -> bool {
        use std::io::Read;
        let mut start = Vec::new();
        // A pipe can be read only once, and holds a study.
        let read = path.is_file()
            && std::fs::File::open(path)
                .and_then(|file| file.take(1 << 20).read_to_end(&mut start))
                .is_ok();
        // Dropping all but ASCII is enough to find a key in any of the encodings that are read.
        let text: String = start
            .iter()
            .filter(|byte| byte.is_ascii_graphic())
            .map(|byte| char::from(*byte))
            .collect();
        read && text.starts_with('{')
            && ["\"status\":", "\"designs\":["].iter().any(|key| text.contains(key))
    }
}
