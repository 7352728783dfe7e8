//! The `order` key: what a sheet passes on to the maker, and no model reads.

use sprung_springs::keys::{Key, Kind, Section};

/// More would not leave the sheet on one page.
const MOST_LETTERS: usize = 200;

const KEYS: &[Key] = &[
    Key::new("hardness", Kind::Text, "such as `42 to 52 HRC`"),
    Key::new("finish", Kind::Text, "such as `phosphated and oiled`"),
    Key::new("lubricant", Kind::Text, "such as `MoS2 grease`, or `none`"),
];

pub(super) const ORDER: Key = Key::new(
    "order",
    Kind::Block(KEYS),
    "words for the specification sheet, which leaves the rest to be agreed",
);

/// Every key, with its words if the study has any.
pub(super) fn read(top: &Section) -> Vec<(&'static str, Option<String>)> {
    let block = top.block(ORDER.name);
    let words = |key: &Key| {
        let field = block.as_ref()?.get(key.name)?;
        match field.text()? {
            text if text.chars().count() > MOST_LETTERS => field.refuse(
                format!("is longer than {MOST_LETTERS} letters"),
                "name a standard or a drawing that has the rest",
            ),
            text => (!text.is_empty()).then(|| text.to_owned()),
        }
    };
    KEYS.iter().map(|key| (key.name, words(key))).collect()
}
