//! The `tolerances` block.

use super::sampling::{MOST_SAMPLES, Samples};
use crate::input::Dimension;
use crate::inputs::{Design, Inputs, Slot};
use crate::read::{Domain, Field, Key, Kind};
use crate::springs::{Fault, Model};
use crate::study::Candidate;

/// Most inputs that may carry a tolerance.
const MOST_TOLERANCES: usize = 24;
/// The standard sets tolerances on thickness, free height and the two diameters.
const STANDARD_AXES: usize = 4;

/// The keys of `tolerances` that are not inputs.
pub(crate) const SETTINGS: &[Key] = &[
    Key::new(
        "standard",
        Kind::Flag,
        "use the tolerances of EN 16983 for a disc's thickness, free height and diameters",
    ),
    Key::new(
        "distribution",
        Kind::Word(&["normal", "uniform"]),
        "how parts fill a band: `normal` (the default; the band is six standard deviations) or `uniform`",
    ),
    Key::new(
        "samples",
        Kind::Number(Dimension::Count, Domain::Between(64.0, MOST_SAMPLES as f64)),
        "Sobol points for the yield; by default 1024, or more for a required yield near 100%",
    ),
];

/// The keys of a tolerance that differs above and below.
pub(crate) const SIDES: &[Key] = &[
    Key::new("plus", Kind::Text, "how far above nominal, in the input's unit or in percent"),
    Key::new("minus", Kind::Text, "how far below nominal, in the input's unit or in percent"),
];

/// A band on one dimension of a particular design.
#[derive(Debug, Clone)]
pub(crate) struct Tolerance {
    pub name: String,
    pub plus: f64,
    pub minus: f64,
    /// The input that moves with it.
    pub slot: Slot,
    /// Other inputs that move with it (1) or against it (-1).
    coupled: Vec<(Slot, f64)>,
}

impl Tolerance {
    pub(crate) fn new(name: &str, slot: Slot, [plus, minus]: [f64; 2]) -> Self {
        Self { name: name.into(), plus, minus, slot, coupled: Vec::new() }
    }

    /// Moves the design to `offset`, where the band runs from -1 to 1.
    pub(super) fn shift(&self, design: &mut Design, offset: f64) {
        let change = ((self.plus - self.minus) + offset * (self.plus + self.minus)) / 2.0;
        design[self.slot] += change;
        for (slot, way) in &self.coupled {
            design[*slot] += way * change;
        }
    }

    pub(super) fn slots(&self) -> impl Iterator<Item = Slot> {
        self.coupled.iter().map(|(slot, _)| *slot).chain([self.slot])
    }
}

/// Ties together the inputs that are one measurement of the real part.
fn couple(tolerances: &mut [Tolerance], inputs: &Inputs, design: &Design) {
    let heights: Vec<_> = tolerances
        .iter()
        .filter(|tolerance| tolerance.name.ends_with("free_height"))
        .map(|tolerance| tolerance.slot)
        .collect();
    for tolerance in tolerances {
        let name = &inputs[tolerance.slot].name;
        let (block, key) = name.split_at(name.rfind('.').map_or(0, |dot| dot + 1));
        let beside = |key: &str| {
            inputs.slot(&format!("{block}{key}")).filter(|slot| design[*slot].is_finite())
        };
        let (with, against) = match key {
            // Both thicknesses are of one sheet; the formula would make up for a change in one alone.
            // Where the free height has its own tolerance, a thicker disc has a lower cone.
            "thickness" | "reduced_thickness" => (
                beside(if key == "thickness" { "reduced_thickness" } else { "thickness" }),
                beside("cone_height").filter(|cone| heights.contains(cone)),
            ),
            // A ring of wire grows as a whole.
            "outer_diameter" => (beside("wire_diameter").and(beside("inner_diameter")), None),
            "inner_diameter" => (beside("wire_diameter").and(beside("outer_diameter")), None),
            _ => (None, None),
        };
        tolerance.coupled = with
            .map(|slot| (slot, 1.0))
            .into_iter()
            .chain(against.map(|slot| (slot, -1.0)))
            .collect();
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Amount {
    Absolute(f64),
    Share(f64),
}

impl Amount {
    fn size(self) -> Self {
        match self {
            Self::Absolute(amount) => Self::Absolute(amount.abs()),
            Self::Share(share) => Self::Share(share.abs()),
        }
    }
}

/// A tolerance that the study gives.
#[derive(Debug, Clone)]
struct Own {
    name: String,
    slot: Slot,
    /// Above and below.
    amounts: [Amount; 2],
}

/// The tolerances of one candidate.
#[derive(Debug, Clone)]
pub(crate) struct Tolerances {
    standard: bool,
    own: Vec<Own>,
    pub(super) samples: Samples,
}

impl Tolerances {
    /// Reads the block for one candidate. `others` are the study's other candidates, whose inputs a
    /// shared block may name; `wanted_yield` sets the default number of samples.
    pub(crate) fn read(
        field: &Field,
        candidate: &Candidate,
        others: &[&Candidate],
        wanted_yield: Option<f64>,
    ) -> Option<Self> {
        let (mut standard, mut normal, mut own) = (false, true, Vec::new());
        // About twenty failing samples are needed to tell a yield from its limit.
        let enough = wanted_yield.map_or(0.0, |wanted| 20.0 / (1.0 - wanted).max(1e-6));
        let mut count = (enough as usize).next_power_of_two().clamp(1024, MOST_SAMPLES);
        for (name, entry) in field.entries()? {
            match SETTINGS.iter().find(|key| key.name == name).map(|key| key.kind) {
                Some(Kind::Flag) => {
                    standard = read_standard(&entry, candidate, others).unwrap_or(false)
                }
                Some(Kind::Word(words)) => normal = entry.word(words) != Some("uniform"),
                Some(Kind::Number(dimension, domain)) => {
                    count = entry.number(dimension, domain).map_or(count, |count| count as usize)
                }
                _ => own.extend(read_own(&name, &entry, candidate, others)),
            }
        }
        let axes = own.len() + if standard { STANDARD_AXES } else { 0 };
        if axes > MOST_TOLERANCES {
            return field.refuse(
                format!("more than {MOST_TOLERANCES} inputs have a tolerance"),
                "keep those that matter most",
            );
        }
        (axes > 0).then(|| Self { standard, own, samples: Samples::new(count, axes, normal) })
    }

    /// The bands of a particular design. One that the user gives replaces the standard's.
    pub(super) fn resolve(
        &self,
        candidate: &Candidate,
        design: &Design,
    ) -> Result<Vec<Tolerance>, Fault> {
        let mut tolerances = match candidate.spring.standard_tolerances() {
            Some(standard) if self.standard => standard.at(design)?,
            _ => Vec::new(),
        };
        // A part list may mix discs with and without contact flats.
        for Own { name, slot, amounts } in
            self.own.iter().filter(|own| design[own.slot].is_finite())
        {
            let sides = amounts.map(|amount| match amount {
                Amount::Absolute(amount) => amount,
                Amount::Share(share) => share * design[*slot].abs(),
            });
            match tolerances.iter_mut().find(|standard| {
                standard.slot == *slot
                    || (standard.name == "thickness" && name == "reduced_thickness")
            }) {
                Some(standard) => [standard.plus, standard.minus] = sides,
                None => tolerances.push(Tolerance::new(name, *slot, sides)),
            }
        }
        couple(&mut tolerances, &candidate.inputs, design);
        Ok(tolerances)
    }

    /// About how many evaluations the scatter of one design takes.
    pub(crate) fn solves(&self, model: Model) -> usize {
        let axes = self.own.len() + if self.standard { STANDARD_AXES } else { 0 };
        let around = 2 + 4 * axes + axes * (axes - 1) / 2;
        if matches!(model, Model::Fe(_)) { around } else { around + self.samples.len() }
    }
}

fn read_standard(entry: &Field, candidate: &Candidate, others: &[&Candidate]) -> Option<bool> {
    let has = |candidate: &Candidate| candidate.spring.standard_tolerances().is_some();
    if entry.flag()? && !has(candidate) && !others.iter().any(|other| has(other)) {
        return entry.refuse(
            "the standard's tolerances are for discs of one size",
            "give each tolerance under its input's name",
        );
    }
    Some(entry.flag()? && has(candidate))
}

fn read_own(
    name: &str,
    entry: &Field,
    candidate: &Candidate,
    others: &[&Candidate],
) -> Option<Own> {
    let inputs = &candidate.inputs;
    let by_cone =
        || inputs.numeric_slot(&format!("{}cone_height", name.strip_suffix("free_height")?));
    let Some(mut slot) = inputs.numeric_slot(name).or_else(by_cone) else {
        if others.iter().any(|other| other.inputs.numeric_slot(name).is_some()) {
            return None;
        }
        let known: Vec<_> =
            SETTINGS.iter().map(|key| key.name).chain(candidate.inputs.numeric_names()).collect();
        return entry.unknown("input", name, &known);
    };
    let dimension = inputs[slot].dimension;
    if dimension == Dimension::Count || name.ends_with("waves") {
        return entry.refuse("a count cannot have a tolerance", "remove it");
    }
    let aliased = inputs.numeric_slot(name).is_none();
    let name = if aliased { name.into() } else { inputs[slot].name.clone() };
    let amount = |field: &Field| {
        if field.is_percent() && dimension != Dimension::Share {
            let share = field.spread(Dimension::Share, Domain::Between(-1.0, 1.0))?;
            field.understand(serde_json::json!({ "share": share }));
            Some(Amount::Share(share))
        } else {
            field.spread(dimension, Domain::Any).map(Amount::Absolute)
        }
    };
    let amounts = if entry.is_map() {
        let sides = entry.section(SIDES)?;
        let [plus, minus] = ["plus", "minus"]
            .map(|side| sides.get(side).map_or(Some(Amount::Absolute(0.0)), amount));
        // A drawing writes the lower side with its sign.
        [plus?, minus?.size()]
    } else {
        [amount(entry)?; 2]
    };
    if amounts[0] != amounts[0].size() {
        return entry.refuse(
            "a tolerance cannot be negative",
            "write `{plus: 0, minus: ...}` for a band below nominal",
        );
    }
    let in_percent =
        amounts.map(|amount| matches!(amount, Amount::Share(_)) || amount == Amount::Absolute(0.0));
    if aliased && amounts.iter().any(|amount| matches!(amount, Amount::Share(_))) {
        return entry.refuse(
            "this disc is given by its cone height, so a percentage is unclear",
            "give a length",
        );
    }
    let materials = &candidate.materials;
    if slot == materials.slots[4]
        && materials
            .list
            .iter()
            .any(|material| material.tensile_strength.is_none() && material.has_strength())
    {
        if in_percent != [true; 2] {
            return entry.refuse(
                "this material's strength depends on the size",
                "give the tolerance in percent",
            );
        }
        slot = materials.strength_factor;
    } else if inputs
        .supplies
        .iter()
        .any(|supply| supply.slot == slot && supply.values.iter().all(|value| value.is_nan()))
    {
        return entry
            .refuse("this spring has no such figure", "remove the tolerance, or give the figure");
    }
    Some(Own { name, slot, amounts })
}
