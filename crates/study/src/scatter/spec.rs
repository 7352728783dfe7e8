//! The `tolerances` block.

use super::sampling::{MOST_SAMPLES, Samples};
use crate::input::Dimension;
use crate::inputs::{Design, Slot};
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
    /// An input that moves against it, as a cone height does when the free height is held.
    pub against: Option<Slot>,
}

impl Tolerance {
    /// Moves the design to `offset`, where the band runs from -1 to 1.
    pub(super) fn shift(&self, design: &mut Design, offset: f64) {
        let change = ((self.plus - self.minus) + offset * (self.plus + self.minus)) / 2.0;
        design[self.slot] += change;
        if let Some(slot) = self.against {
            design[slot] -= change;
        }
    }

    pub(super) fn slots(&self) -> impl Iterator<Item = Slot> {
        [Some(self.slot), self.against].into_iter().flatten()
    }
}

#[derive(Debug, Clone, Copy)]
enum Amount {
    Absolute(f64),
    Share(f64),
}

/// The tolerances of one candidate.
#[derive(Debug, Clone)]
pub(crate) struct Tolerances {
    standard: bool,
    /// Each input with its amounts above and below.
    own: Vec<(Slot, [Amount; 2])>,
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
        for (slot, amounts) in self.own.iter().filter(|(slot, _)| design[*slot].is_finite()) {
            let [plus, minus] = amounts.map(|amount| match amount {
                Amount::Absolute(amount) => amount,
                Amount::Share(share) => share * design[*slot].abs(),
            });
            match tolerances.iter_mut().find(|tolerance| tolerance.slot == *slot) {
                Some(standard) => (standard.plus, standard.minus) = (plus, minus),
                None => tolerances.push(Tolerance {
                    name: candidate.inputs[*slot].name.clone(),
                    plus,
                    minus,
                    slot: *slot,
                    against: None,
                }),
            }
        }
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
) -> Option<(Slot, [Amount; 2])> {
    let Some(slot) = candidate.inputs.numeric_slot(name) else {
        if others.iter().any(|other| other.inputs.numeric_slot(name).is_some()) {
            return None;
        }
        let known: Vec<_> =
            SETTINGS.iter().map(|key| key.name).chain(candidate.inputs.numeric_names()).collect();
        return entry.unknown("input", name, &known);
    };
    let dimension = candidate.inputs[slot].dimension;
    if dimension == Dimension::Count || name.ends_with("waves") {
        return entry.refuse("a count cannot have a tolerance", "remove it");
    }
    let amount = |field: &Field| {
        if field.is_percent() && dimension != Dimension::Share {
            let share = field.number(Dimension::Share, Domain::Between(0.0, 1.0))?;
            field.understand(serde_json::json!({ "share": share }));
            Some(Amount::Share(share))
        } else {
            field.difference(dimension, Domain::NotNegative).map(Amount::Absolute)
        }
    };
    if !entry.is_map() {
        return amount(entry).map(|amount| (slot, [amount; 2]));
    }
    let sides = entry.section(SIDES)?;
    let [plus, minus] =
        ["plus", "minus"].map(|side| sides.get(side).map_or(Some(Amount::Absolute(0.0)), amount));
    Some((slot, [plus?, minus?]))
}
