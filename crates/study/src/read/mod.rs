//! From a study's text to a validated [`Study`], with all of its problems at once.

mod alloy_hint;
mod blocks;
mod candidate;
mod catalogue;
mod derived;
mod duty;
mod flow;
mod goals;
mod heat;
mod jobs;
mod material;
mod order;
mod parameters;
mod pick;
mod precision;
pub(crate) mod schema;
mod soundness;
mod tolerances;

pub(crate) use catalogue::is_summary;
pub(crate) use jobs::{JOB, job_columns};

use std::path::Path;

use sprung_input::parse::attachments::Files;
use sprung_input::parse::{self, InputError};
use sprung_input::units::Dimension::{Count, Force, Length};
use sprung_input::units::Units;
use sprung_springs::design::{Domain, Notes, ROOM_TEMPERATURE, Topic};
use sprung_springs::keys::{Field, Key, Kind, Names, Reader, SET, Section, Setting, Source};

use crate::disk::versioned::FORMAT_VERSION;
use crate::error::Error;
use crate::study::{Fidelity, SearchSettings, Study};
use blocks::{MATERIAL, PRELOAD, PRESET, REQUIRE, SPRING, TOLERANCES, WORKING, limit};
use candidate::{CANDIDATE, with_type_blocks};
use sprung_springs::springs::shaking::EXCITATION;

const DEFAULT_DESIGNS: usize = 50;

const TARGET_POINT: &[Key] = &[
    Key::new("deflection", Kind::Number(Length, Domain::NotNegative), "travel from the free state"),
    Key::new("force", Kind::Number(Force, Domain::NotNegative), "the force wanted there"),
];

const SEARCH: &[Key] = &[
    Key::new(
        "fidelity",
        Kind::Word(&["fe", "formula", "plastic"]),
        "what requirements and objectives are judged on; `fe` by default",
    ),
    Key::new(
        "seed",
        Kind::Number(Count, Domain::NotNegative),
        "the same seed gives the same table; 0 by default",
    ),
    Key::new(
        "designs",
        Kind::Number(Count, Domain::Between(1.0, 10_000.0)),
        "most rows exported; 50 by default",
    ),
    Key::new(
        "evaluations",
        Kind::Number(Count, Domain::Between(1.0, 1e9)),
        "most designs evaluated by the search; by default as many as take some seconds",
    ),
    precision::PRECISION,
];

/// The top-level keys, apart from the blocks that belong to one spring type.
pub(crate) const STUDY: &[Key] = &[
    Key::new("version", Kind::Number(Count, Domain::Positive), "the file format: 1"),
    Key::new("name", Kind::Text, "a title for the results"),
    Key::new(
        "units",
        Kind::Word(&["metric", "si", "mm", "inch", "inches", "in"]),
        "the units shown and exported; a bare number is metric regardless",
    ),
    parameters::PARAMETERS,
    jobs::JOBS,
    sprung_springs::keys::COLUMNS,
    jobs::KEEP,
    jobs::PART_NUMBERS,
    SPRING,
    Key::new(
        "candidates",
        Kind::Blocks(CANDIDATE),
        "several springs in place of `spring`, merged into one front",
    ),
    MATERIAL,
    Key::new("temperature", heat::CELSIUS, "working temperature; 20 C by default"),
    PRELOAD,
    WORKING,
    PRESET,
    Key::new(
        "points",
        Kind::NamedBlocks(duty::POINT),
        "further working points, whose quantities are named like `worn.force`",
    ),
    duty::CYCLES,
    Key::new(
        "target_curve",
        Kind::Blocks(TARGET_POINT),
        "forces wanted at given deflections; limit or minimise `curve_error`",
    ),
    derived::DERIVED,
    EXCITATION,
    REQUIRE,
    Key::new("allow", Kind::Names, "the soundness limits to waive, or `all`"),
    TOLERANCES,
    Key::new("minimise", Kind::Names, "quantities or inputs to make small"),
    Key::new("maximise", Kind::Names, "quantities or inputs to make large"),
    pick::PICK,
    Key::new("search", Kind::Block(SEARCH), "settings of the search"),
    order::ORDER,
];

impl Study {
    /// Reads a study or design file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        load_with(path.as_ref(), None, &[])
    }

    /// Reads a study from text. It cannot refer to other files.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Ok(study("study", Source::new(text.into(), Default::default()), None)?)
    }
}

/// Reads a study from text that stands for a file, which need not exist.
pub fn parse_as(path: &Path, text: String) -> Result<Study, Error> {
    load_with(path, Some(text), &[])
}

/// Reads a file, or the `text` that stands for it, with some of its values replaced.
pub fn load_with(path: &Path, text: Option<String>, set: &[Setting]) -> Result<Study, Error> {
    let text = text.map_or_else(|| parse::read_text(path, parse::YAML_LIMIT_BYTES), Ok)?;
    let mut source = Source::new(text, Default::default());
    source.set = set.to_vec();
    Ok(study(&path.display().to_string(), source, path.parent())?)
}

/// The study as it is read with these further settings, from memory alone. It keeps a fidelity
/// and a seed that were overridden. Every problem is put at `row`, a file and line that gave the
/// settings: a refused value under its own name, and any other with its place in the study.
pub fn with_settings(
    base: &Study,
    set: &[Setting],
    row: (&str, usize),
) -> Result<Study, InputError> {
    let mut source = base.source.clone();
    source.set.extend_from_slice(set);
    let at_row = |problem: &parse::Problem| {
        let mut moved = problem.clone().line(row.1);
        moved.file = row.0.into();
        if problem.file == SET {
            moved.key = moved.key.map(|key| key.trim_start_matches("parameters.").into());
        } else {
            let mut place = problem.clone();
            place.suggestion = None;
            (moved.key, moved.cause) = (None, place.to_string());
        }
        moved
    };
    let read = study(&base.file, source, None)
        .map_err(|error| InputError::new(error.problems().iter().map(at_row).collect()))?;
    Ok(read.with_fidelity(base.search.fidelity).with_seed(base.search.seed))
}

/// The names of a study's parameters, in the order of the file.
pub fn parameter_names(study: &Study) -> Vec<String> {
    let block = study.normalised.get("parameters").and_then(serde_json::Value::as_object);
    block.into_iter().flat_map(|block| block.keys().cloned()).collect()
}

/// Reads the study that a saved file carries, with the settings that it was run with.
pub(crate) fn revive(file: &str, source: Source, search: SearchSettings) -> Result<Study, Error> {
    let mut revived = study(file, source, None)?;
    revived.search = search;
    Ok(revived)
}

/// The study under earlier rules, if that is the work with this fingerprint.
pub(crate) fn as_saved(study: &Study, fingerprint: &str) -> Option<Study> {
    let earlier = revive(&study.file, study.source.earlier()?, study.search.clone()).ok()?;
    (earlier.fingerprint() == fingerprint).then_some(earlier)
}

/// Files that `source` does not hold are sought in `folder`.
fn study(file: &str, mut source: Source, folder: Option<&Path>) -> Result<Study, InputError> {
    let rules = source.rules();
    let (root, set) = source.tree(file)?;
    refuse_unknown_settings(&root, &set)?;
    let mut files =
        Files { folder: folder.map(Into::into), held: std::mem::take(&mut source.files) };
    let mut names = Names::default();
    let (reader, study) = loop {
        let mut reader = Reader::new(file, files, rules);
        (reader.names, reader.set) = (names, set.clone());
        let study = read(&reader.root(&root));
        let Some(again) = reader.names.again() else { break (reader, study) };
        (files, names) = (reader.files.into_inner(), again);
    };
    reader.verdict()?;
    let mut study = study.ok_or_else(|| {
        parse::Problem::new(file, "is not a study").suggest("`sprung new disc` writes one")
    })?;
    study.normalised = reader.normalised(&root);
    study.notes = reader.notes.take();
    let caution = reader.bare.take().caution(study.units).filter(|_| rules.minds_inches);
    study.notes.cautions(Topic::BareNumbers, caution);
    study.accounts = reader.accounts.take();
    source.files = reader.files.into_inner().held;
    study.source = source;
    Ok(study)
}

/// A setting of one word is a parameter, whose path has two, or a top-level key.
fn refuse_unknown_settings(root: &parse::Node, paths: &[String]) -> Result<(), InputError> {
    let keys = with_type_blocks(STUDY);
    let is_known = |path: &&String| path.contains('.') || keys.iter().any(|key| key.name == **path);
    paths.iter().find(|path| !is_known(path)).map_or(Ok(()), |name| {
        let refusal = sprung_springs::keys::unknown_parameter(root, name);
        Err(parse::Problem::refused(SET, refusal).key(name).into())
    })
}

fn read(root: &Field) -> Option<Study> {
    refuse_later_version(root)?;
    let top = root.section(&with_type_blocks(STUDY))?;
    let is_inch = top.word("units").is_some_and(|units| units.starts_with("in"));
    root.reader.units.set(if is_inch { Units::Inch } else { Units::Metric });
    parameters::read(&top);
    let celsius = top.number("temperature").unwrap_or(ROOM_TEMPERATURE);
    let points = named_points(&top);
    let sections = candidate::sections(&top);
    let candidates: Vec<_> = sections
        .iter()
        .enumerate()
        .map(|own| candidate::read(own, &top, &points, celsius))
        .collect();
    candidate::refuse_unused_blocks(&top, &sections);
    let mut study = Study {
        file: root.reader.file.clone(),
        name: top.get("name").and_then(Field::text).map(Into::into),
        units: root.reader.units.get(),
        candidates: Vec::new(),
        points: points.iter().map(|(name, _)| name.clone()).collect(),
        target_curve: target_curve(&top),
        derived: Vec::new(),
        weights: None,
        requirements: Vec::new(),
        constraints: Vec::new(),
        holds_margins: false,
        objectives: Vec::new(),
        cycles: None,
        spectrum: Vec::new(),
        most_damage: 1.0,
        beyond_data: None,
        wants_flatness: false,
        asked: Vec::new(),
        search: search(top.block("search")),
        order: order::read(&top),
        jobs: jobs::read(&top),
        notes: Notes::default(),
        accounts: Vec::new(),
        saved_rows: Vec::new(),
        source: Source::default(),
        normalised: serde_json::Value::Null,
    };
    study.candidates = candidates.into_iter().collect::<Option<Vec<_>>>().unwrap_or_default();
    precision::apply(&mut study, &top);
    candidate::refuse_same_names(&mut study.candidates, &sections);
    let tolerances: Vec<_> =
        sections.iter().map(|own| own.get("tolerances").or(top.get("tolerances"))).collect();
    duty::read(&mut study, &top, &points);
    goals::read(&mut study, &top, &sections, &tolerances);
    duty::hold(&mut study, &top, &sections);
    study.weights = pick::weights(&study, &top);
    read_tolerances(&mut study, &tolerances);
    soundness::read(&mut study, &top);
    (!study.candidates.is_empty()).then_some(study)
}

/// A later format may have keys that this release does not know, so nothing else is reported.
fn refuse_later_version(root: &Field) -> Option<()> {
    if !root.is_map() && !root.is_null() {
        return root.refuse(
            "is not a study, which is a block of `key: value` pairs",
            "name a YAML study, or the `pareto.json` of a run",
        );
    }
    let entries = root.entries()?;
    if entries.is_empty() {
        return root.refuse("the file is empty", "`sprung new disc` writes a study to start from");
    }
    let Some((_, field)) = entries.iter().find(|(key, _)| key == "version") else {
        return Some(());
    };
    match field.number(Count, Domain::Positive) {
        Some(version) if version as u64 != FORMAT_VERSION => field.refuse(
            format!("this release reads version {FORMAT_VERSION}, not {version}"),
            "use a newer sprung",
        ),
        _ => Some(()),
    }
}

fn named_points<'a>(top: &Section<'a>) -> Vec<(String, Section<'a>)> {
    let mut points = top.named_blocks("points");
    for (name, point) in &points {
        if name.is_empty()
            || !name.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
            || name.starts_with('_')
        {
            point.field.complain(
                "a point's name may hold only letters, digits and underscores",
                "rename it",
            );
        } else if ["preload", "working", "spring", "material", "formula", "margin"]
            .contains(&name.as_str())
        {
            point.field.complain(format!("`{name}` already has a meaning"), "rename the point");
        }
    }
    limit(top, "points", &mut points);
    points
}

fn target_curve(top: &Section) -> Vec<(f64, f64)> {
    let point =
        |point: &Section| match (point.need_number("deflection"), point.need_number("force")) {
            // Every spring passes through the origin.
            (Some(0.0), Some(0.0)) => None,
            (Some(0.0), Some(_)) | (Some(_), Some(0.0)) => point.field.refuse(
                "only the origin may have a zero",
                "give a deflection and a force above zero",
            ),
            (deflection, force) => Some((deflection?, force?)),
        };
    let mut curve: Vec<_> = top.blocks("target_curve").iter().filter_map(point).collect();
    limit(top, "target_curve", &mut curve);
    curve.sort_by(|a, b| a.0.total_cmp(&b.0));
    curve
}

fn search(section: Option<Section>) -> SearchSettings {
    let number = |key| section.as_ref().and_then(|section| section.number(key));
    SearchSettings {
        fidelity: match section.as_ref().and_then(|section| section.word("fidelity")) {
            Some("formula") => Fidelity::Formula,
            Some("plastic") => Fidelity::Plastic,
            _ => Fidelity::Fe,
        },
        seed: number("seed").map_or(0, |seed| seed as u64),
        designs: number("designs").map_or(DEFAULT_DESIGNS, |designs| designs as usize),
        evaluations: number("evaluations").map(|evaluations| evaluations as usize),
        precision: None,
    }
}

fn read_tolerances(study: &mut Study, fields: &[Option<&Field>]) {
    for (candidate, field) in study.candidates.iter_mut().zip(fields) {
        field.inspect(|field| tolerances::add_stack_up(field, candidate));
    }
    let wanted = study
        .requirements
        .iter()
        .find(|requirement| requirement.measure.is(sprung_springs::design::Quantity::Yield));
    let wanted_yield =
        wanted.map(|requirement| requirement.limits.min).filter(|least| least.is_finite());
    let all: Vec<_> = study.candidates.iter().collect();
    let read = |(index, field): (usize, &Option<&Field>)| {
        let names = &(*field)?.reader.names;
        names.candidate.set(Some(index));
        let read = tolerances::read((*field)?, all[index], &all, wanted_yield);
        names.candidate.set(None);
        read
    };
    let tolerances: Vec<_> = fields.iter().take(all.len()).enumerate().map(read).collect();
    let needed = study.needs_scatter(&study.requirements);
    for ((candidate, tolerances), field) in study.candidates.iter_mut().zip(tolerances).zip(fields)
    {
        let moved = tolerances.iter().flat_map(|all| &all.own).map(|own| own.slot);
        candidate.materials.moduli_apart = candidate.materials.has_both_moduli(moved);
        if let Some(field) = field
            .filter(|field| needed && tolerances.is_none() && field.reader.problem_count() == 0)
        {
            let whose = candidate.name.as_deref().unwrap_or("the spring");
            field.complain(
                format!(
                    "gives {whose} no tolerance, and the study asks for a yield or a worst case"
                ),
                "add a tolerance on one of its inputs",
            );
        }
        candidate.materials.by_amount =
            tolerances.as_ref().map(|own| own.by_amount()).unwrap_or_default();
        candidate.tolerances = tolerances;
    }
}
