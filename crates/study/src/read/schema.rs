//! The JSON Schema of a study file, derived from the tables that the reader itself uses.

use serde_json::{Map, Value as Json, json};
use sprung_input::units::{Dimension, Units};
use sprung_springs::design::Quantity;
use sprung_springs::keys::{Key, Kind};
use sprung_springs::springs::TYPES;
use sprung_springs::table::Table;

/// The values of `spring.type`.
pub fn spring_types() -> Vec<&'static str> {
    TYPES.iter().map(|kind| kind.name).collect()
}

/// Every quantity with its unit and meaning.
pub fn quantities() -> Table {
    let mut table = Table::new(
        "quantities",
        "Quantities",
        &["name", "unit", "meaning"].map(|name| (name, Dimension::Number)),
    );
    let row = |quantity: &Quantity| {
        [quantity.name(), quantity.dimension().unit(Units::Metric).symbol, quantity.meaning()]
            .map(Into::into)
            .into()
    };
    table.rows = Quantity::ALL.iter().map(row).collect();
    table
}

/// A schema that lets an editor complete and check a study.
pub fn schema() -> Json {
    let mut schema = block(&super::candidate::with_type_blocks(super::STUDY));
    for (british, american) in [("minimise", "minimize"), ("maximise", "maximize")] {
        let examples: Vec<_> = Quantity::ALL.iter().map(|quantity| quantity.name()).collect();
        let name = json!({ "anyOf": [{ "enum": examples }, { "type": "string" }] });
        schema["properties"][british]["anyOf"] = one_or_list(name)["anyOf"].take();
        schema["properties"][american] = schema["properties"][british].clone();
    }
    let spring = |kind: &sprung_springs::springs::SpringType| {
        let mut keys = block(&super::candidate::spring_keys(kind));
        keys["properties"]["type"] = json!({ "const": kind.name });
        json!({ "if": { "properties": { "type": { "const": kind.name } }, "required": ["type"] }, "then": keys })
    };
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("sprung study");
    schema["anyOf"] = json!([{ "required": ["spring"] }, { "required": ["candidates"] }]);
    schema["definitions"] = json!({
        "number": { "type": ["number", "string"] },
        "input": { "anyOf": [one_or_list(number()), block(&sprung_springs::keys::range_keys(Dimension::Number, super::Domain::Any))] },
        "spring": {
            "type": "object",
            "required": ["type"],
            "properties": { "type": { "enum": spring_types() } },
            "allOf": TYPES.iter().map(spring).collect::<Vec<_>>(),
        },
        "limits": block(super::goals::LIMITS),
        "requirements": requirements(),
    });
    schema
}

fn number() -> Json {
    json!({ "$ref": "#/definitions/number" })
}

fn one_or_list(item: Json) -> Json {
    json!({ "anyOf": [item, { "type": "array", "items": item, "minItems": 1 }] })
}

/// Draft 7 ignores whatever stands beside a reference, so one that needs a description is wrapped.
fn described(reference: &str) -> Json {
    json!({ "allOf": [{ "$ref": format!("#/definitions/{reference}") }] })
}

fn block(keys: &[Key]) -> Json {
    let properties: Map<_, _> =
        keys.iter().map(|key| (key.name.to_string(), property(key))).collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

fn property(key: &Key) -> Json {
    let mut json = match key.kind {
        Kind::Input(..) => described("input"),
        Kind::Number(..) | Kind::Text => described("number"),
        Kind::Word(words) => json!({ "enum": words }),
        Kind::Names => one_or_list(number()),
        Kind::Flag => json!({ "enum": [true, false, "yes", "no"] }),
        Kind::Block(keys) => block(keys),
        Kind::Blocks(keys) => json!({ "type": "array", "items": block(keys) }),
        Kind::NamedBlocks(keys) => json!({ "type": "object", "additionalProperties": block(keys) }),
        Kind::NamedNumbers => json!({ "type": "object", "additionalProperties": number() }),
        Kind::Columns => {
            let entry = json!({ "anyOf": [number(), block(sprung_springs::keys::COLUMN)] });
            json!({ "type": "object", "additionalProperties": entry })
        }
        Kind::Spring => described("spring"),
        Kind::Requirements => described("requirements"),
        Kind::Material => {
            let mut names: Vec<_> = sprung_analytic::material::Material::all()
                .iter()
                .map(|material| material.name)
                .collect();
            names.sort_unstable();
            names.dedup();
            one_or_list(
                json!({ "anyOf": [{ "enum": names }, number(), block(super::material::KEYS)] }),
            )
        }
        Kind::Tolerances => {
            let mut json = block(super::tolerances::SETTINGS);
            json["additionalProperties"] =
                json!({ "anyOf": [number(), block(super::tolerances::SIDES)] });
            json
        }
    };
    json["description"] = match key.kind {
        Kind::Input(dimension, _) | Kind::Number(dimension, _) => with_unit(key.meaning, dimension),
        _ => key.meaning.into(),
    };
    json
}

fn with_unit(meaning: &str, dimension: Dimension) -> Json {
    match dimension.unit(Units::Metric).symbol {
        "" => meaning.into(),
        unit => format!("{meaning} ({unit})").into(),
    }
}

fn requirements() -> Json {
    let limit = |quantity: &Quantity| {
        let mut json = described("limits");
        json["description"] = with_unit(quantity.meaning(), quantity.dimension());
        (quantity.name().to_string(), json)
    };
    let mut properties: Map<_, _> = Quantity::ALL.iter().map(limit).collect();
    properties.extend(
        super::goals::LIMITS
            .iter()
            .filter(|key| key.name == "worst_case")
            .map(|key| (key.name.to_string(), property(key))),
    );
    json!({ "type": "object", "properties": properties, "additionalProperties": described("limits") })
}
