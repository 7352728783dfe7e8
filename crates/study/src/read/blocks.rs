//! The blocks that a study and each of its candidates may have.

use sprung_input::units::Dimension::{Force, Length, Share};
use sprung_springs::design::Domain;
use sprung_springs::keys::{Key, Kind, Section};

/// Most candidates, named points or target points in one study.
pub(super) const MOST_ITEMS: usize = 100;

/// The ways to give a working point. The preload has all but the last.
pub(super) const POSITION: &[Key] = &[
    Key::new("deflection", Kind::Input(Length, Domain::NotNegative), "travel from the free state"),
    Key::new(
        "height",
        Kind::Input(Length, Domain::Positive),
        "height of the whole spring or stack",
    ),
    Key::new("force", Kind::Input(Force, Domain::NotNegative), "force without friction"),
    Key::new(
        "travel",
        Kind::Input(Share, Domain::NotNegative),
        "share of the way to flat or solid",
    ),
    Key::new("stroke", Kind::Input(Length, Domain::NotNegative), "travel from the preload"),
];

pub(super) const SPRING: Key =
    Key::new("spring", Kind::Spring, "the spring's `type` and dimensions");

pub(super) const MATERIAL: Key =
    Key::new("material", Kind::Material, "a library name, a block of figures, or a list of them");

pub(super) const PRELOAD: Key = Key::new(
    "preload",
    Kind::Block(POSITION.split_at(POSITION.len() - 1).0),
    "the less compressed end of the stroke; the free state by default",
);

pub(super) const WORKING: Key = Key::new(
    "working",
    Kind::Block(POSITION),
    "the more compressed end of the stroke, by one of `deflection`, `height`, `force`, `travel` or `stroke`",
);

pub(super) const PRESET: Key = Key::new(
    "preset",
    Kind::Block(POSITION),
    "how far the maker presses the part before delivery, with the keys of `working`",
);

pub(super) const REQUIRE: Key =
    Key::new("require", Kind::Requirements, "limits on quantities and inputs");

pub(super) const TOLERANCES: Key =
    Key::new("tolerances", Kind::Tolerances, "manufacturing scatter of the inputs");

pub(super) fn limit<T>(top: &Section, key: &str, items: &mut Vec<T>) {
    if let Some(field) = top.get(key).filter(|_| items.len() > MOST_ITEMS) {
        field.complain(format!("has more than {MOST_ITEMS} entries"), "keep those that matter");
        items.clear();
    }
}
