//! Scalars and their positions out of serde_yaml.
//!
//! serde_yaml tells a value's kind only by converting it, which loses how a number was typed, and
//! tells positions only in errors. So the document is walked twice: once for its shape, under the
//! limits, and once more asking for each scalar as text and declining it, to learn where it stands.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

use super::limits::{DEPTH_LIMIT, KEY_LIMIT, TEXT_LIMIT, Unsupported, VALUE_LIMIT};
use super::source;
use crate::parse::Problem;

#[derive(Default)]
pub(super) struct Scalar {
    pub text: String,
    pub line: Option<usize>,
    /// In characters, counted from 1.
    pub column: usize,
}

pub(super) enum Raw {
    Null(Scalar),
    Text(Scalar),
    List(Vec<Raw>),
    Map(Vec<(Scalar, Raw)>),
}

/// What both walks have counted, and why one gave up.
#[derive(Default)]
struct Tally {
    values: Cell<usize>,
    bytes: Cell<usize>,
    refused: Cell<Option<Unsupported>>,
}

impl Tally {
    /// An error that ends the walk. serde_yaml adds its position.
    fn refuse<T, E: de::Error>(&self, reason: Unsupported) -> Result<T, E> {
        self.refused.set(Some(reason));
        Err(E::custom("refused"))
    }
}

pub(super) fn load(file: &str, text: &str) -> Result<Raw, Problem> {
    let tally = &Tally::default();
    let explain = |error: serde_yaml::Error| match tally.refused.get() {
        Some(reason) => reason.problem(file, error.location().map(|at| at.line())),
        None => source::explain(file, text, &error),
    };
    let documents = || serde_yaml::Deserializer::from_str(text);
    let mut found = None;
    // A stray `---` makes an empty document, which does no harm.
    for (index, document) in documents().enumerate() {
        let shape = Shape { depth: 0, tally }.deserialize(document).map_err(explain)?;
        if !matches!(shape, Raw::Null(_)) && found.replace((index, shape)).is_some() {
            let markers = (1..).zip(text.lines()).filter(|(_, line)| line.starts_with("---"));
            return Err(Problem::new(file, "the file holds more than one YAML document")
                .line(markers.last().map(|(line, _)| line))
                .suggest("remove the `---` line, or give each document a file of its own"));
        }
    }
    let Some((index, mut raw)) = found else { return Ok(Raw::Null(Scalar::default())) };
    if let Some(document) = documents().nth(index) {
        Fill { raw: &mut raw, tally }.deserialize(document).map_err(explain)?;
    }
    Ok(raw)
}

/// The first walk, which leaves every scalar empty.
#[derive(Clone, Copy)]
struct Shape<'a> {
    depth: usize,
    tally: &'a Tally,
}

impl<'de> DeserializeSeed<'de> for Shape<'_> {
    type Value = Raw;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Raw, D::Error> {
        self.tally.values.set(self.tally.values.get() + 1);
        if self.tally.values.get() > VALUE_LIMIT {
            return self.tally.refuse(Unsupported::TooLarge);
        }
        if self.depth > DEPTH_LIMIT {
            return self.tally.refuse(Unsupported::TooDeep);
        }
        deserializer.deserialize_any(Shape { depth: self.depth + 1, ..self })
    }
}

macro_rules! visit_as_text {
    ($($method:ident($kind:ty)),*) => {$(
        fn $method<E>(self, _: $kind) -> Result<Raw, E> {
            Ok(Raw::Text(Scalar::default()))
        }
    )*};
}

impl<'de> Visitor<'de> for Shape<'_> {
    type Value = Raw;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    visit_as_text!(visit_bool(bool), visit_f64(f64), visit_str(&str));
    visit_as_text!(visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128));

    fn visit_unit<E>(self) -> Result<Raw, E> {
        Ok(Raw::Null(Scalar::default()))
    }

    // serde_yaml hands a tagged value over as an enum.
    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> Result<Raw, A::Error> {
        self.tally.refuse(Unsupported::Tag)
    }

    fn visit_none<E>(self) -> Result<Raw, E> {
        Ok(Raw::Null(Scalar::default()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Raw, A::Error> {
        std::iter::from_fn(|| list.next_element_seed(self).transpose())
            .collect::<Result<_, _>>()
            .map(Raw::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Raw, A::Error> {
        let mut pairs = Vec::new();
        while let Some(key) = map.next_key_seed(self)? {
            let (Raw::Null(key) | Raw::Text(key)) = key else {
                return self.tally.refuse(Unsupported::CompoundKey);
            };
            pairs.push((key, map.next_value_seed(self)?));
        }
        Ok(Raw::Map(pairs))
    }
}

/// The second walk, which fills in the scalars.
struct Fill<'a> {
    raw: &'a mut Raw,
    tally: &'a Tally,
}

impl<'de> DeserializeSeed<'de> for Fill<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.raw {
            Raw::Null(scalar) | Raw::Text(scalar) => {
                Locate { scalar, tally: self.tally }.deserialize(deserializer)
            }
            Raw::List(_) | Raw::Map(_) => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Fill<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list or a map")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        if let Raw::List(items) = self.raw {
            for raw in items {
                list.next_element_seed(Fill { raw, tally: self.tally })?;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        if let Raw::Map(pairs) = self.raw {
            for (key, raw) in pairs {
                map.next_key_seed(Locate { scalar: key, tally: self.tally })?;
                if key.text.len() > KEY_LIMIT {
                    return self.tally.refuse(Unsupported::LongKey);
                }
                map.next_value_seed(Fill { raw, tally: self.tally })?;
            }
        }
        Ok(())
    }
}

/// Takes one scalar's text, and its position from the error that declining it brings.
struct Locate<'a> {
    scalar: &'a mut Scalar,
    tally: &'a Tally,
}

impl<'de> DeserializeSeed<'de> for Locate<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(mut self, deserializer: D) -> Result<(), D::Error> {
        if let Err(declined) = deserializer.deserialize_str(&mut self) {
            let (line, column) = position(&declined.to_string());
            (self.scalar.line, self.scalar.column) = (Some(line), column);
        }
        self.tally.bytes.set(self.tally.bytes.get() + self.scalar.text.len());
        if self.tally.bytes.get() > TEXT_LIMIT {
            return self.tally.refuse(Unsupported::TooLarge);
        }
        Ok(())
    }
}

impl Visitor<'_> for &mut Locate<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a scalar")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.scalar.text = text.to_owned();
        Err(E::custom("declined"))
    }
}

/// The line and column that end a message; serde_yaml leaves them out at the very start.
fn position(message: &str) -> (usize, usize) {
    let read = || {
        let (line, column) = message.rsplit_once(" at line ")?.1.split_once(" column ")?;
        line.parse().ok().zip(column.parse().ok())
    };
    read().unwrap_or((1, 1))
}
