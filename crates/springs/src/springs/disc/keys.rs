//! The keys of a disc stack.

use sprung_input::units::Dimension::{Count, Length};

use crate::design::Domain;
use crate::keys::{Key, Kind};
use crate::springs::assembly::ASSEMBLY;
use crate::springs::friction::FRICTION;
use crate::springs::limits::{BORE, SHAFT};

pub(super) const SIZE: Kind = Kind::Input(Length, Domain::Positive);

pub(super) const COUNT: Kind = Kind::Input(Count, Domain::Between(1.0, 10_000.0));

pub(super) const FORMULAS: &[&str] = &["almen_laszlo", "shin"];

pub(super) const OUTER: Key = Key::new("outer_diameter", SIZE, "outer diameter De");

pub(super) const INNER: Key = Key::new("inner_diameter", SIZE, "inner diameter Di");

pub(super) const THICKNESS: Key = Key::new("thickness", SIZE, "nominal thickness t");

pub(super) const CONE: Key =
    Key::new("cone_height", SIZE, "cone height h0: one disc's free height less its thickness");

pub(super) const FREE: Key =
    Key::new("free_height", SIZE, "free height l0 of one disc, in place of `cone_height`");

pub(super) const REDUCED: Key =
    Key::new("reduced_thickness", SIZE, "true thickness of a disc with contact flats");

pub(super) const RADIUS: Key = Key::new(
    "edge_radius",
    Kind::Input(Length, Domain::NotNegative),
    "radius of the section's corners: a tenth of the thickness by default, and 0 is sharp; only FE sees it",
);

pub(super) const STANDARD: Key = Key::new(
    "standard",
    Kind::Names,
    "an EN 16983 size such as B40, a series such as B, `all`, or a list of these",
);

pub(super) const SERIES: Key = Key::new("series", COUNT, "sets of discs that face alternate ways");

pub(super) const PARALLEL: Key = Key::new("parallel", COUNT, "discs nested in each set");

pub(super) const GROUP: &[Key] =
    &[OUTER, INNER, THICKNESS, CONE, FREE, REDUCED, RADIUS, STANDARD, SERIES, PARALLEL];

/// The keys of a disc stack, wherever it stands.
pub(crate) const KEYS: &[Key] = &[
    OUTER,
    INNER,
    THICKNESS,
    CONE,
    FREE,
    REDUCED,
    RADIUS,
    STANDARD,
    SERIES,
    PARALLEL,
    Key::new(
        "groups",
        Kind::Blocks(GROUP),
        "unequal discs in series; a group takes from this block what it does not give",
    ),
    Key::new(
        "friction",
        Kind::Block(FRICTION),
        "friction, which adds loading and unloading forces",
    ),
    Key::new(
        "seat",
        Kind::Word(&["plates", "rings"]),
        "what it bears on: flat `plates`, or `rings` that hold two edges alone and let it pass through flat",
    ),
    ASSEMBLY,
    BORE,
    SHAFT,
    Key::new("model", Kind::Word(FORMULAS), "the formula: `almen_laszlo` (the default) or `shin`"),
];
