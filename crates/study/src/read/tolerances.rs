//! The `tolerances` block.

use sprung_input::units::Dimension;
use sprung_springs::design::{Domain, Input, InputRole, Slot};
use sprung_springs::keys::{Field, Key, Kind};

use crate::study::{Amount, By, Candidate, MOST_SAMPLES, Own, Samples, Tolerances};

/// Most inputs that may carry a tolerance.
const MOST_TOLERANCES: usize = 24;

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

const STACK_UP: &str = "stack_up";

/// The keys of a tolerance that differs above and below.
pub(crate) const SIDES: &[Key] = &[
    Key::new("plus", Kind::Text, "how far above nominal, in the input's unit or in percent"),
    Key::new("minus", Kind::Text, "how far below nominal, in the input's unit or in percent"),
];

/// Reads the block for one candidate. `others` are the study's other candidates, whose inputs a
/// shared block may name; `wanted_yield` sets the default number of samples.
pub(super) fn read(
    field: &Field,
    candidate: &Candidate,
    others: &[&Candidate],
    wanted_yield: Option<f64>,
) -> Option<Tolerances> {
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
    let axes = Tolerances::axes(standard, &own);
    if axes > MOST_TOLERANCES {
        return field.refuse(
            format!("more than {MOST_TOLERANCES} inputs have a tolerance"),
            "keep those that matter most",
        );
    }
    (axes > 0).then(|| Tolerances { standard, own, samples: Samples::new(count, axes, normal) })
}

/// Makes `stack_up` an input of the candidate if the block names it, to be read as any other.
pub(super) fn add_stack_up(block: &Field, candidate: &mut Candidate) {
    let entries = block.entries().unwrap_or_default();
    let Some((_, field)) = entries.iter().find(|(name, _)| name == STACK_UP) else { return };
    if candidate
        .positions()
        .all(|(position, _)| matches!(position.by, By::Force | By::Stroke | By::Settle))
    {
        field.complain(
            "moves installed heights, and this study gives only forces and strokes",
            "give `preload` or `working` by its `height`",
        );
    }
    let inputs = &mut candidate.inputs;
    candidate.stack_up = Some(Slot(inputs.list.len()));
    inputs.fixed.push(0.0);
    inputs.list.push(Input {
        name: STACK_UP.into(),
        dimension: Dimension::Length,
        domain: Domain::Any,
        role: InputRole::Other,
        labels: Vec::new(),
        in_spring: false,
        implied: true,
        place: field.problem(""),
    });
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
        let known: Vec<_> = SETTINGS
            .iter()
            .map(|key| key.name)
            .chain([STACK_UP])
            .chain(candidate.inputs.numeric_names())
            .collect();
        return entry.unknown("input", name, &known);
    };
    let dimension = inputs[slot].dimension;
    if dimension == Dimension::Count || inputs[slot].role == InputRole::Waves {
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
    if name == STACK_UP && amounts.iter().any(|amount| matches!(amount, Amount::Share(_))) {
        return entry.refuse("moves several heights, so a percentage is unclear", "give a length");
    }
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
            .any(|material| material.nominal.tensile_strength.is_none() && material.has_strength())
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
