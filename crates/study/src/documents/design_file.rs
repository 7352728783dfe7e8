//! One design of a study, written as a study with no variables.

use std::collections::BTreeMap;

use serde_json::{Map, Value as Json};
use sprung_input::parse::attachments::Content;
use sprung_input::parse::{self, Node, Problem, Value};
use sprung_input::units::{Dimension, Units};
use sprung_springs::design::{Design, Slot};
use sprung_springs::keys::{Source, fold_key};
use sprung_springs::springs::TYPES;

use crate::error::Error;
use crate::read;
use crate::study::{Candidate, Study};

/// A design file, and the files that it names.
#[derive(Debug, Clone)]
pub struct DesignFiles {
    /// The YAML.
    pub text: String,
    /// Plain file names, to be written beside it, with their content.
    pub beside: Vec<(String, Vec<u8>)>,
}

/// The study with its variables set to a design's values. All else stays as typed. The names of
/// the files that it refers to start with `prefix`.
pub fn design_files(study: &Study, design: &Design, prefix: &str) -> Result<DesignFiles, Error> {
    study.own(design)?;
    let mut root = tree(&study.source.tree(&study.file)?.0);
    keep_candidate(study, &mut root, design.candidate);
    set_inputs(study, &mut root, design);
    let mut files = BTreeMap::new();
    rename_files(study, &mut root, prefix, &mut files);
    let refusal = |cause: String| {
        Problem::new(&study.file, format!("this design cannot be written as a file: {cause}"))
    };
    let text = serde_yaml::to_string(&root).map_err(|error| refusal(error.to_string()))?;

    // Parts may be ordered from this file, so it is read back before it is handed out.
    let source = Source::new(text, files);
    let written = read::revive(&study.file, source.clone(), study.search.clone())?;
    let (again, inputs) = (written.design()?, &written.candidates[0].inputs);
    for (input, value) in study.candidates[design.candidate].inputs.list.iter().zip(&design.values)
    {
        let read = inputs.slot(&input.name).map(|slot| again[slot]);
        if input.labels.is_empty() && value.is_finite() && read != Some(*value) {
            let problem = refusal(format!("`{}` is not that of its part", input.name));
            return Err(problem.suggest("run the study again").into());
        }
    }
    let beside = source.files.iter().map(|(name, file)| (name.clone(), file.bytes().into()));
    Ok(DesignFiles { beside: beside.collect(), text: source.text })
}

/// Drops the search, the other candidates, and whatever only they can have.
fn keep_candidate(study: &Study, root: &mut Json, index: usize) {
    let candidate = &study.candidates[index];
    let own = root.get("candidates").map(|listed| item(listed, index));
    let others = TYPES.iter().filter(|kind| kind.name != candidate.kind.name);
    let mut foreign: Vec<_> = others.flat_map(|kind| kind.blocks).map(|block| block.name).collect();
    foreign.extend(candidate.excitation.is_none().then_some("excitation"));
    retain(Some(root), |key| key != "search" && !foreign.contains(&key));
    let Some(mut own) = own else { return };
    retain(Some(root), |key| ["name", "require"].contains(&key) || own.get(key).is_none());
    retain(root.get_mut("require"), |name| {
        let named = study.requirements.iter().find(|known| known.measure.name == name);
        named.is_none_or(|requirement| requirement.measure.applies_to(index))
    });
    retain(own.get_mut("tolerances"), |name| can_scatter(candidate, name));
    retain(root.get_mut("tolerances"), |name| can_scatter(candidate, name));
    root["candidates"] = vec![own].into();
}

fn set_inputs(study: &Study, root: &mut Json, design: &Design) {
    let candidate = &study.candidates[design.candidate];
    let inputs = &candidate.inputs;
    for (index, input) in inputs.list.iter().enumerate() {
        let (slot, value) = (Slot(index), design.values[index]);
        let varied = inputs.varied.contains(&slot);
        if inputs.supplies.iter().any(|supply| supply.slot == slot)
            || !(varied || input.labels.is_empty())
            || (input.implied && !(input.in_spring && value.is_finite()))
        {
            continue;
        }
        let path = format!("/{}{}", if input.in_spring { "spring/" } else { "" }, input.name);
        let Some(place) = place(root, &path) else { continue };
        *place = match input.labels.get(value as usize) {
            Some(_) if slot == candidate.materials.choice => item(place, value as usize),
            Some(label) => label.as_str().into(),
            None => typed(value, input.dimension, study.units),
        };
    }
}

/// Gives each file that is still referred to a plain name of its own.
fn rename_files(
    study: &Study,
    place: &mut Json,
    prefix: &str,
    files: &mut BTreeMap<String, Content>,
) {
    match place {
        Json::Array(items) => {
            items.iter_mut().for_each(|item| rename_files(study, item, prefix, files));
        }
        Json::Object(entries) => {
            for (_, entry) in entries.iter_mut().filter(|(key, _)| *key != "name") {
                rename_files(study, entry, prefix, files);
            }
        }
        Json::String(typed) => {
            // The file is read by today's edition, in which that name is another mesh's.
            if typed.trim() == "example:wave-washer" && !study.source.rules().true_shapes {
                *typed = "example:wave-washer-level".into();
            }
            let Some(content) = study.source.files.get(typed.trim()) else { return };
            let mut name = typed.trim().rsplit(['/', '\\', ':']).next().unwrap_or("").to_owned();
            while files.get(&format!("{prefix}{name}")).is_some_and(|other| other != content) {
                name.insert(0, '_');
            }
            *typed = format!("{prefix}{name}");
            files.insert(typed.clone(), content.clone());
        }
        _ => {}
    }
}

/// Whether a key of a `tolerances` block, which candidates may share, is for this one.
fn can_scatter(candidate: &Candidate, name: &str) -> bool {
    match name {
        "standard" => candidate.spring.standard_tolerances().is_some(),
        "distribution" | "samples" => true,
        _ => candidate.inputs.numeric_slot(name).is_some(),
    }
}

/// The file's values as typed, under keys in their normal form.
fn tree(node: &Node) -> Json {
    match &node.value {
        Value::Null => Json::Null,
        Value::Text(text) => scalar(text),
        Value::List(items) => items.iter().map(tree).collect(),
        Value::Map(entries) => {
            entries.iter().map(|entry| (fold_key(&entry.key), tree(&entry.node))).collect()
        }
    }
}

/// Text that is written back letter for letter, without quotes if it is a plain number or flag.
fn scalar(text: &str) -> Json {
    let plain = text.parse::<Json>().ok().filter(|json| json.is_number() || json.is_boolean());
    plain.filter(|json| json.to_string().as_str() == text).unwrap_or_else(|| text.into())
}

/// An item of a list, or the one value that stands for a list.
fn item(list: &Json, index: usize) -> Json {
    list.as_array().and_then(|items| items.get(index)).unwrap_or(list).clone()
}

fn retain(block: Option<&mut Json>, keep: impl Fn(&str) -> bool) {
    if let Some(Json::Object(entries)) = block {
        *entries =
            std::mem::take(entries).into_iter().filter(|(key, _)| keep(key)).collect::<Map<_, _>>();
    }
}

/// The value under keys that slashes or dots part, in the candidate's block or else at the top.
fn place<'a>(root: &'a mut Json, path: &str) -> Option<&'a mut Json> {
    let keys: Vec<_> = path.split(['/', '.']).skip(1).collect();
    let own = root["candidates"][0].get(keys[0]).is_some();
    let mut place = if own { &mut root["candidates"][0] } else { root };
    for key in keys {
        let position = key.parse::<usize>().ok().filter(|_| place.get(key).is_none());
        place = match (place, position) {
            (Json::Array(items), Some(position)) => items.get_mut(position.checked_sub(1)?)?,
            // A list of one block may be typed as that block.
            (block, Some(_)) => block,
            (Json::Object(entries), None) => entries.entry(key).or_insert(Json::Null),
            _ => return None,
        };
    }
    Some(place)
}

/// The shortest text in the study's units that reads back as exactly this value. A few values
/// have none, and keep the base unit.
fn typed(value: f64, dimension: Dimension, units: Units) -> Json {
    let (unit, base) = (dimension.unit(units), dimension.unit(Units::Metric));
    let (shown, symbol) = match dimension {
        Dimension::Share => (100.0 * value, "%".into()),
        _ if unit == base => return sprung_springs::table::json_number(value, Dimension::Number),
        _ => (unit.unrounded(value), format!(" {}", unit.symbol)),
    };
    let mut texts = (0..20).map(|decimals| format!("{shown:.decimals$}{symbol}"));
    let exact = texts.find(|text| parse::parse_quantity(text, dimension) == Ok(value));
    exact.map_or_else(|| scalar(format!("{value} {}", base.symbol).trim()), Into::into)
}
