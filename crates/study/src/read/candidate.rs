//! One spring with its material and working points, from the top level or from `candidates`.

use sprung_input::parse;
use sprung_springs::keys::{Field, InputReader, Key, Kind, Section};
use sprung_springs::springs::{SpringType, TYPES};

use super::blocks::{
    MATERIAL, POSITION, PRELOAD, PRESET, REQUIRE, SPRING, TOLERANCES, WORKING, limit,
};
use super::{catalogue, duty, material};
use crate::study::{By, Candidate, Position};
use sprung_springs::springs::shaking::Excitation;

/// The keys of an entry of `candidates`. Each but `require` stands in for the top-level one.
pub(crate) const CANDIDATE: &[Key] = &[
    Key::new("name", Kind::Text, "what results call this candidate; its type by default"),
    SPRING,
    MATERIAL,
    PRELOAD,
    WORKING,
    PRESET,
    REQUIRE,
    TOLERANCES,
];

const TYPE: Key = Key::new("type", Kind::Text, "the kind of spring");
const CATALOGUE: Key = Key::new(
    "catalogue",
    Kind::Text,
    "a CSV file of parts to choose from, with a column for each dimension",
);
const PART: Key = Key::new("part", Kind::Names, "the catalogue's parts to use; all by default");

/// The keys of `spring` for a type.
pub(crate) fn spring_keys(kind: &SpringType) -> Vec<Key> {
    [&[TYPE], kind.keys, &[CATALOGUE, PART, sprung_springs::keys::COLUMNS]].concat()
}

/// Top-level keys, with the blocks of every spring type.
pub(crate) fn with_type_blocks(keys: &[Key]) -> Vec<Key> {
    keys.iter().chain(TYPES.iter().flat_map(|kind| kind.blocks)).copied().collect()
}

/// The block of each candidate: the top level itself in a study of one spring.
pub(super) fn sections<'a>(top: &Section<'a>) -> Vec<Section<'a>> {
    if !top.has("candidates") {
        return vec![top.clone()];
    }
    top.forbid("spring", "a study has `spring` or `candidates`, not both");
    let mut sections = top.blocks("candidates");
    limit(top, "candidates", &mut sections);
    sections
}

pub(super) fn read(
    (index, own): (usize, &Section),
    top: &Section,
    points: &[(String, Section)],
    celsius: f64,
) -> Option<Candidate> {
    let is_top = own.field.path.is_empty();
    let names = &top.field.reader.names;
    names.candidate.set(Some(index));
    let mut inputs =
        InputReader::new(if is_top { String::new() } else { format!("{}.", own.field.path) });
    let holder = |key: &str| if own.has(key) || !top.has(key) { own } else { top };

    let opened = own.need("spring").and_then(|field| {
        let (kind, type_field) = spring_type(field)?;
        inputs.choice(&type_field, vec![kind.name.into()]);
        Some((kind, field.section(&spring_keys(kind))?))
    });
    let parts = opened.as_ref().map(|(_, section)| catalogue::read(section, &mut inputs));
    let spring = opened
        .as_ref()
        .filter(|_| !matches!(parts, Some(None)))
        .and_then(|(kind, section)| (kind.read)(section, top, &mut inputs));
    let parts = parts.flatten().unwrap_or_default();
    let excitation = top.block("excitation").zip(spring.as_deref());
    let excitation = excitation
        .filter(|(block, spring)| spring.features().has_wedge || !Excitation::is_sideways(block))
        .map(|(block, spring)| Excitation::read(&block, spring, &mut inputs));

    let stock = spring
        .as_ref()
        .map_or(sprung_analytic::material::Stock::Disc, |spring| spring.features().stock);
    let field = match &parts.materials {
        Some(materials) => {
            own.forbid("material", "the catalogue names each part's material");
            Some(materials.field.clone())
        }
        None => holder("material").need("material").cloned(),
    };
    let materials = field
        .and_then(|field| material::read(&field, parts.materials, (stock, celsius), &mut inputs));

    let preload = holder("preload").block("preload").map(|section| position(&section, &mut inputs));
    let working = holder("working")
        .need("working")
        .and_then(|_| position(&holder("working").block("working")?, &mut inputs));
    let conditions = points.iter().map(|(_, section)| duty::condition(section)).collect();
    let points: Vec<_> = points.iter().map(|(_, section)| position(section, &mut inputs)).collect();
    let preset = holder("preset").block("preset").map(|section| position(&section, &mut inputs));
    let inputs = inputs.finish(names, index);
    names.candidate.set(None);
    let kind = opened?.0;
    Some(Candidate {
        name: (!is_top).then(|| own.get("name").and_then(Field::text).unwrap_or(kind.name).into()),
        kind,
        spring: spring?.into(),
        excitation: excitation.map_or(Some(None), |own| Some(Some(own?.into())))?,
        inputs,
        materials: materials?,
        price: parts.price,
        preload: preload.map_or(Some(None), |preload| preload.map(Some))?,
        working: working?,
        preset: preset.map_or(Some(None), |preset| preset.map(Some))?,
        points: points.into_iter().collect::<Option<_>>()?,
        conditions,
        tolerances: None,
        stack_up: None,
        waived: Vec::new(),
        replaced: Vec::new(),
        is_tightened: false,
        needs_plastic: false,
    })
}

fn spring_type<'a>(spring: &Field<'a>) -> Option<(&'static SpringType, Field<'a>)> {
    let names: Vec<_> = TYPES.iter().map(|kind| kind.name).collect();
    let Some((_, field)) = spring.entries()?.into_iter().find(|(key, _)| key == "type") else {
        return spring
            .refuse("`type` is missing", format!("add `type`, one of: {}", names.join(", ")));
    };
    let name = if parse::fold(field.text()?) == "disk" { "disc" } else { field.word(&names)? };
    field.understand(name);
    Some((TYPES.iter().find(|kind| kind.name == name)?, field))
}

fn position(section: &Section, inputs: &mut InputReader) -> Option<Position> {
    let ways = POSITION
        .iter()
        .map(|key| key.name)
        .chain(["settle"])
        .filter(|name| section.keys.iter().any(|key| key.name == *name));
    let key = section.one_of(&ways.collect::<Vec<_>>())?;
    let by = match key {
        "deflection" => By::Deflection,
        "height" => By::Height,
        "force" => By::Force,
        "stroke" => By::Stroke,
        "settle" => By::Settle,
        _ => By::Travel,
    };
    Some(Position { by, slot: inputs.required(section, key) })
}

/// Refuses a block such as `cam` when no candidate is of the type that reads it.
pub(super) fn refuse_unused_blocks(top: &Section, sections: &[Section]) {
    let types: Option<Vec<_>> =
        sections.iter().map(|own| Some(spring_type(own.get("spring")?)?.0.name)).collect();
    let Some(types) = types else { return };
    if let Some(block) = top
        .block("excitation")
        .filter(|block| Excitation::is_sideways(block) && !types.contains(&"damper"))
    {
        block.forbid("direction", "only `type: damper` has a wedge to take a `horizontal` motion");
    }
    for kind in TYPES.iter().filter(|kind| !types.contains(&kind.name)) {
        for block in kind.blocks {
            top.forbid(block.name, &format!("applies only to `type: {}`", kind.name));
        }
    }
}

/// Rows name their candidate, so names must differ. Unnamed ones of one type are numbered.
pub(super) fn refuse_same_names(candidates: &mut [Candidate], sections: &[Section]) {
    for (index, section) in sections.iter().enumerate().take(candidates.len()) {
        let (earlier, rest) = candidates.split_at_mut(index);
        let name = &mut rest[0].name;
        if earlier.iter().any(|candidate| candidate.name == *name) {
            match section.get("name") {
                Some(field) => {
                    field.complain("another candidate has this name", "rename one of them")
                }
                None => *name = name.as_ref().map(|name| format!("{name} ({})", index + 1)),
            }
        }
    }
}
