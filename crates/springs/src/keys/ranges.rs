//! Reads numbers that may be variables, and gives each a slot.

use std::collections::HashMap;

use sprung_input::parse;
use sprung_input::units::{Dimension, Units};
use sprung_opt::Variable;

use super::names::{Found, Names};
use super::numbers::{Computed, Reading};
use super::{Field, Key, Kind, Section};
use crate::design::{Domain, Input, InputRole, Inputs, Slot, Supply, Tie};

/// Most values that one stepped variable may have.
const MOST_STEPS: f64 = 1e9;

/// The values that a count may take: `offset` plus whole multiples of `step`.
#[derive(Clone, Copy)]
pub struct Lattice {
    pub offset: f64,
    pub step: f64,
}

enum Source {
    Fixed(f64),
    Varied(Variable),
}

/// Collects the inputs of one candidate. After a problem it hands out a slot all the same, so
/// that reading can go on; the study is refused before anything is evaluated.
#[derive(Default)]
pub struct InputReader {
    pub inputs: Inputs,
    /// The candidate's own path, which is no part of an input's name.
    pub prefix: String,
    /// Expressions over other inputs, some of which may have no slot yet.
    tied: Vec<(Slot, Computed)>,
    /// As in [`Found`].
    waiting: HashMap<String, String>,
}

impl InputReader {
    pub fn new(prefix: String) -> Self {
        Self { prefix, ..Self::default() }
    }

    /// The inputs with their ties, which expressions may name from now on.
    pub fn finish(self, names: &Names, candidate: usize) -> Inputs {
        let Self { mut inputs, tied, waiting, .. } = self;
        let tie = |(slot, Computed { formula, arguments, .. }): (Slot, Computed)| {
            let varies = arguments.iter().any(|(_, value)| value.is_none());
            let slots = arguments.iter().map(|(name, _)| Some(inputs.numeric_slot(name)?.0));
            Some(Tie { slot: slot.0, formula, arguments: slots.collect::<Option<_>>()?, varies })
        };
        let mut left: Vec<_> = tied.into_iter().filter_map(tie).collect();
        inputs.ties.clear();
        // A tie in a loop is never resolved, so none is left over.
        while let Some(ready) = left
            .iter()
            .position(|tie| left.iter().all(|other| !tie.arguments.contains(&other.slot)))
        {
            inputs.ties.push(left.remove(ready));
        }
        names.publish(candidate, Found { inputs: inputs.clone(), waiting });
        inputs
    }

    /// An input that is one expression.
    fn computed(
        &mut self,
        field: &Field,
        body: &str,
        (dimension, domain): (Dimension, Domain),
    ) -> Option<Source> {
        let computed = field.computed(body, dimension, Reading::Value)?;
        let varies = computed.arguments.iter().any(|(_, value)| value.is_none());
        let value = if varies { f64::NAN } else { field.fixed(&computed, dimension, domain)? };
        if !computed.arguments.is_empty() {
            let slot = Slot(self.inputs.list.len());
            // The type's own reader may ask whether it varies, before `finish` gives it its arguments.
            let formula = computed.formula.clone();
            self.inputs.ties.push(Tie { slot: slot.0, formula, arguments: Vec::new(), varies });
            self.tied.push((slot, computed));
        }
        Some(Source::Fixed(value))
    }

    /// The slot of a key that must be typed or supplied by a part.
    pub fn required(&mut self, section: &Section, name: &str) -> Slot {
        self.optional(section, name).unwrap_or_else(|| {
            section.need(name);
            self.push(&section.field, name, section.numeric(name), Source::Fixed(f64::NAN))
        })
    }

    pub fn optional(&mut self, section: &Section, name: &str) -> Option<Slot> {
        let whole = section.numeric(name).0 == Dimension::Count;
        self.on_lattice(section, name, whole.then_some(Lattice { offset: 0.0, step: 1.0 }))
    }

    /// The slot of a key that the study leaves out, which then has this value.
    pub fn implied(&mut self, section: &Section, name: &str, value: f64) -> Slot {
        let slot = self.push(&section.field, name, section.numeric(name), Source::Fixed(value));
        self.inputs.list[slot.0].implied = true;
        slot
    }

    /// As [`InputReader::optional`]; a range without a step then keeps to the lattice.
    pub(crate) fn on_lattice(
        &mut self,
        section: &Section,
        name: &str,
        lattice: Option<Lattice>,
    ) -> Option<Slot> {
        let numeric = section.numeric(name);
        if let Some(slot) = self.supplied(section, name) {
            if let Some(field) = section.get(name) {
                self.refuse_override(field, numeric, slot);
            }
            return Some(slot);
        }
        let field = section.get(name)?;
        let awaited = &field.reader.names.awaited;
        awaited.take();
        let source = match field.text_if_any().and_then(parse::expression_in) {
            Some(body) => self.computed(field, body, numeric),
            None => source(field, numeric, lattice),
        };
        let slot = self.push(field, "", numeric, source.unwrap_or(Source::Fixed(f64::NAN)));
        self.waiting.extend(awaited.take().map(|name| (self.inputs[slot].name.clone(), name)));
        Some(slot)
    }

    pub(crate) fn cast(&mut self, role: InputRole, slots: impl IntoIterator<Item = Option<Slot>>) {
        slots.into_iter().flatten().for_each(|slot| self.inputs.list[slot.0].role = role);
    }

    /// The slot of a key that a part list has already settled.
    pub fn supplied(&self, section: &Section, name: &str) -> Option<Slot> {
        self.inputs.slot(&self.name(&section.field, name).0)
    }

    /// Reads a word, and keeps it among the inputs.
    pub fn word(&mut self, section: &Section, name: &str) -> Option<&'static str> {
        let word = section.word(name)?;
        self.choice(section.get(name)?, vec![word.into()]);
        Some(word)
    }

    /// Reads a yes or no, and keeps it among the inputs.
    pub fn flag(&mut self, section: &Section, name: &str) -> Option<bool> {
        let flag = section.flag(name)?;
        self.choice(section.get(name)?, vec![flag.to_string()]);
        Some(flag)
    }

    /// A choice among names, which is a variable if there are several.
    pub fn choice(&mut self, field: &Field, labels: Vec<String>) -> Slot {
        self.named_choice(field, "", labels)
    }

    /// As [`InputReader::choice`], under `key` inside `field`.
    pub fn named_choice(&mut self, field: &Field, key: &str, labels: Vec<String>) -> Slot {
        let source = match labels.len() {
            0 | 1 => Source::Fixed(0.0),
            count => Source::Varied(Variable::Choice(count)),
        };
        let slot = self.push(field, key, (Dimension::Number, Domain::Any), source);
        self.inputs.list[slot.0].labels = labels;
        slot
    }

    /// A slot under `key` inside `field` that takes one of `values` with each option of `choice`.
    pub fn supply(
        &mut self,
        choice: Slot,
        (field, key): (&Field, &str),
        numeric: (Dimension, Domain),
        values: Vec<f64>,
    ) -> Slot {
        let slot = self.push(field, key, numeric, Source::Fixed(f64::NAN));
        self.inputs.supplies.push(Supply { choice, slot, values });
        slot
    }

    /// A part's dimension may be repeated, as an exported row does, but not changed.
    fn refuse_override(&self, field: &Field, (dimension, domain): (Dimension, Domain), slot: Slot) {
        let name = &self.inputs[slot].name;
        let agrees = |typed: f64| {
            let supplies = self.inputs.supplies.iter().filter(|supply| supply.slot == slot);
            supplies
                .flat_map(|supply| &supply.values)
                .all(|value| (value - typed).abs() <= 1e-9 * value.abs())
        };
        if field.is_map() || field.is_list() || !field.number(dimension, domain).is_none_or(agrees)
        {
            field.complain(
                "is set by the chosen part",
                format!(
                    "remove it; to narrow a list of parts, put a limit on `{name}` under `require`"
                ),
            );
        }
    }

    /// An input's name, and whether it lies under `spring`.
    fn name(&self, field: &Field, key: &str) -> (String, bool) {
        let path = [field.path.as_str(), key]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(".");
        let own = path.strip_prefix(&self.prefix).unwrap_or(&path);
        own.strip_prefix("spring.").map_or((own.into(), false), |name| (name.into(), true))
    }

    fn push(
        &mut self,
        field: &Field,
        key: &str,
        (dimension, domain): (Dimension, Domain),
        source: Source,
    ) -> Slot {
        let slot = Slot(self.inputs.list.len());
        let (name, in_spring) = self.name(field, key);
        let place = field.problem("");
        self.inputs.list.push(Input {
            name,
            dimension,
            domain,
            role: InputRole::Other,
            labels: Vec::new(),
            in_spring,
            implied: false,
            place,
        });
        self.inputs.fixed.push(match source {
            Source::Fixed(value) => value,
            Source::Varied(variable) => {
                self.inputs.variables.push(variable);
                self.inputs.varied.push(slot);
                f64::NAN
            }
        });
        slot
    }
}

fn source(
    field: &Field,
    (dimension, domain): (Dimension, Domain),
    lattice: Option<Lattice>,
) -> Option<Source> {
    if field.is_map() {
        return range(field, (dimension, domain), lattice);
    }
    let numbers: Vec<_> = field.items().iter().map(|item| item.number(dimension, domain)).collect();
    let mut values = numbers.into_iter().collect::<Option<Vec<_>>>()?;
    // The search takes neighbours in a list to be similar designs.
    values.sort_by(f64::total_cmp);
    values.dedup();
    Some(if values.len() > 1 {
        Source::Varied(Variable::Listed(values))
    } else {
        Source::Fixed(*values.first()?)
    })
}

/// The keys of a range of this kind of number.
pub fn range_keys(dimension: Dimension, domain: Domain) -> [Key; 3] {
    [
        Key::new("min", Kind::Number(dimension, domain), "the least value"),
        Key::new("max", Kind::Number(dimension, domain), "the greatest value"),
        Key::new(
            "step",
            Kind::Number(dimension, Domain::Positive),
            "the step between values, counted from `min`",
        ),
    ]
}

fn range(
    field: &Field,
    (dimension, domain): (Dimension, Domain),
    lattice: Option<Lattice>,
) -> Option<Source> {
    let section = field.section(&range_keys(dimension, domain))?;
    let (min, max) = (section.need_number("min"), section.need_number("max"));
    let step = section.get("step").map(|step| step.difference(dimension, Domain::Positive));
    let (min, max) = (min?, max?);
    let units =
        if field.reader.rules.minds_inches { field.reader.units.get() } else { Units::Metric };
    let shown = |value| {
        format!("{} {}", dimension.unit(units).from_base(value), dimension.unit(units).symbol)
    };
    if min > max {
        return field.refuse(
            format!(
                "the range is empty: min {} is above max {}",
                shown(min).trim(),
                shown(max).trim()
            ),
            "swap `min` and `max`",
        );
    }
    if min == max {
        return Some(Source::Fixed(min));
    }
    let (first, step) = match (step, lattice) {
        (Some(step), _) => (min, step?),
        (None, Some(Lattice { offset, step })) => {
            (offset + ((min - offset) / step - 1e-9).ceil() * step, step)
        }
        (None, None) => {
            let resolution = resolution(dimension, units);
            if (max / resolution + 1e-6).floor() < (min / resolution - 1e-6).ceil() {
                return field.refuse(
                    format!("the range holds no multiple of {}", shown(resolution).trim()),
                    "widen it, or give a `step`",
                );
            }
            return Some(Source::Varied(Variable::Continuous { min, max, resolution }));
        }
    };
    match ((max - first) / step + 1e-6).floor() + 1.0 {
        count if count < 1.0 => field.refuse("the range holds no possible value", "widen it"),
        1.0 => Some(Source::Fixed(first)),
        count if count > MOST_STEPS => field.refuse(
            format!("the range has more than {MOST_STEPS} steps"),
            "use a larger `step`, or none",
        ),
        count => {
            Some(Source::Varied(Variable::Stepped { min: first, step, count: count as usize }))
        }
    }
}

/// What a continuous variable is rounded to: the finest that a drawing would state.
fn resolution(dimension: Dimension, units: Units) -> f64 {
    match (dimension, units) {
        (Dimension::Share, _) => 1e-5,
        // A ten-thousandth of an inch, and a thousandth of a pound force.
        (Dimension::Length, Units::Inch) => 0.00254,
        (Dimension::Force, Units::Inch) => 1e-3 / dimension.unit(units).unrounded(1.0),
        _ => 1e-3,
    }
}
