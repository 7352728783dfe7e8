//! What a maker must be told of a spring, beyond its material and its loads.

use sprung_input::units::Dimension;

use crate::design::{Design, Slot};

/// What a spring's type puts on a specification sheet.
#[derive(Debug, Clone, Default)]
pub struct Order {
    /// With none, the sheet lists the study's own inputs.
    pub parts: Vec<Part>,
    /// Sentences under their headings, such as how a stack is arranged.
    pub terms: Vec<(&'static str, String)>,
    /// Whether makers press it flat before delivery as a matter of course.
    pub is_pressed_flat: bool,
    /// Whether its heights are between rings, and not between flat plates.
    pub is_on_rings: bool,
    /// The standard's own tests of single parts.
    pub standard_loads: Vec<StandardLoad>,
}

/// The load that EN 16983 asks of one disc, with forces at the working temperature.
#[derive(Debug, Clone)]
pub struct StandardLoad {
    /// The disc that is tested.
    pub name: String,
    /// Of that disc.
    pub height: f64,
    /// The listed force, scaled by the modulus; for a special size, the formula's.
    pub force: f64,
    /// Whether the size is in the standard's list.
    pub is_listed: bool,
    /// The least and greatest force, as shares of `force`.
    pub band: [f64; 2],
    /// What the disc as drawn carries there while it stays elastic.
    pub elastic_force: f64,
    /// Whether the whole spring's loads pass through this disc.
    pub bears_loads: bool,
    /// Where all discs are alike: the whole spring's deflection at this test, and the discs in a set.
    pub in_whole: Option<(f64, f64)>,
}

/// One size of part.
#[derive(Debug, Clone)]
pub struct Part {
    /// Empty where there is only one.
    pub name: String,
    /// Its dimensions.
    pub sizes: Vec<Size>,
}

/// One dimension of a part.
#[derive(Debug, Clone)]
pub struct Size {
    /// As a study would name it.
    pub name: String,
    /// What it measures.
    pub dimension: Dimension,
    /// In base units.
    pub value: f64,
    /// What the maker may do with it.
    pub status: SizeStatus,
    /// Above and below.
    pub tolerance: Option<[f64; 2]>,
    /// The inputs whose tolerance may be this one's.
    pub slots: Vec<Slot>,
}

/// What the maker may do with a dimension.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum SizeStatus {
    /// It must be met.
    Held,
    /// It may leave its tolerance, so that the loads are met.
    Adjustable,
    /// It follows from the others.
    Reference,
    /// The loads rest on it, though drawings seldom state it.
    Assumed,
}

impl Size {
    /// A length that must be met.
    pub fn new(name: &str, value: f64, slots: impl IntoIterator<Item = Slot>) -> Self {
        Self {
            name: name.into(),
            dimension: Dimension::Length,
            value,
            status: SizeStatus::Held,
            tolerance: None,
            slots: slots.into_iter().collect(),
        }
    }

    /// The length that a design holds in a slot.
    pub fn of(name: &str, design: &Design, slot: Slot) -> Self {
        Self::new(name, design[slot], [slot])
    }

    pub fn is(self, status: SizeStatus) -> Self {
        Self { status, ..self }
    }

    pub fn measuring(self, dimension: Dimension) -> Self {
        Self { dimension, ..self }
    }
}

impl Order {
    pub fn of_one(sizes: Vec<Size>, terms: Vec<(&'static str, String)>) -> Self {
        Self { parts: vec![Part { name: String::new(), sizes }], terms, ..Self::default() }
    }
}

/// A load to be measured at a height.
#[derive(Debug, Clone, serde::Serialize)]
pub struct Test {
    /// The quantity, such as `force_working`, or the part that the standard tests alone.
    pub name: String,
    /// What it stands for.
    #[serde(skip)]
    pub role: TestRole,
    /// Between the plates or rings.
    pub height: f64,
    /// On the rig. For the standard's test, it is the load that the band lies about.
    pub force: f64,
    /// The least and greatest force that may be accepted.
    pub accept: [f64; 2],
    /// Where each of those comes from.
    pub basis: [TestBasis; 2],
    /// The least and greatest force at this height within the part's own tolerances.
    pub scatter: Option<[f64; 2]>,
    /// What the drawn part is expected to carry on the rig.
    pub delivered: f64,
}

/// What a test load stands for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum TestRole {
    /// The standard's test of one part.
    Part,
    /// The whole spring at the working point of this name.
    Point(String, Branch),
}

/// The branch of the force curve on which a load is measured.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Branch {
    /// The curve without friction, which is the mean of the other two.
    Frictionless,
    Loading,
    Unloading,
}

/// Where a limit on a test load comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum TestBasis {
    /// The study's requirement, less what the installation's tolerances use of it.
    Requirement,
    /// The worst case of the part's tolerances.
    Tolerances,
    /// The band of EN 16983 on one disc, or what follows from it.
    Standard,
    /// Nothing sets it, so it is a fixed share of the force.
    Assumed,
}
