//! The `derived` block.

use std::collections::HashMap;

use sprung_input::expression::{Compound, Expression, Meaning};
use sprung_springs::design::{Measure, Quantity, Topic};
use sprung_springs::keys::{Field, Key, Kind, Section};

use super::parameters::{Definition, definitions};
use crate::study::{Derived, Study};

pub(super) const DERIVED: Key = Key::new(
    "derived",
    Kind::NamedNumbers,
    "further quantities, such as `ratio: = outer_diameter / inner_diameter`",
);

/// The names that tables give to other columns.
const COLUMNS: &str = "row knee picked index candidate material job status feasible reason faults \
    grade verified unverified warnings estimates nearest_standard maker_gap";
const PREFIXES: [&str; 3] = ["formula_", "margin_", "worst_"];

/// Finds a quantity or input as `require` does, or refuses it at a field.
type Find<'a> = &'a dyn Fn(&Study, &str, &Field) -> Option<Measure>;

/// Adds the derived quantities to the study, and gives the names of those that were refused.
pub(super) fn read(study: &mut Study, top: &Section, find: Find) -> Vec<String> {
    let all = definitions(top, DERIVED.name);
    let mut unread: Vec<_> = all.iter().map(|own| own.name.clone()).collect();
    for Definition { name, field, expression } in all {
        let is_ready = |own: &Expression| {
            !study.candidates.is_empty()
                && own.names().iter().all(|used| unread.iter().all(|other| other != used))
        };
        let derived = is_free(study, &name, &field)
            .and(expression.filter(is_ready))
            .and_then(|expression| one(study, &name, &field, &expression, find));
        if let Some(derived) = derived {
            unread.retain(|other| *other != name);
            study.derived.push(derived.into());
        }
    }
    unread
}

fn is_free(study: &Study, name: &str, field: &Field) -> Option<()> {
    let is_taken = study.value_names().any(|(known, _)| known == name)
        || study
            .candidates
            .iter()
            .any(|own| own.inputs.slot(name).is_some() || own.inputs.numeric_slot(name).is_some())
        || field.reader.names.parameters.borrow().contains_key(name)
        || COLUMNS.split(' ').any(|column| column == name)
        || PREFIXES.iter().any(|prefix| name.starts_with(prefix));
    if is_taken {
        field.refuse(format!("`{name}` already has a meaning"), "rename it")
    } else {
        Some(())
    }
}

fn one(
    study: &Study,
    name: &str,
    field: &Field,
    expression: &Expression,
    find: Find,
) -> Option<Derived> {
    let (mut meanings, mut arguments) = (HashMap::new(), Vec::new());
    for used in expression.names().into_iter().filter(|used| *used != "pi") {
        let parameter = field.reader.names.parameters.borrow().get(used).cloned();
        let meaning = match parameter {
            Some(parameter) => parameter?,
            None if used == Quantity::Yield.name() => {
                return field.refuse(
                    "`yield` is a figure of all parts, and this is one of each part",
                    "limit `yield` itself",
                );
            }
            None => {
                let measure = find(study, used, field)?;
                let earlier = study.derived.iter().find(|own| own.name == used);
                let unit = earlier.map_or(Compound::of(measure.dimension), |own| own.unit);
                arguments.push(measure);
                Meaning::argument(arguments.len() - 1, unit)
            }
        };
        meanings.insert(used, meaning);
    }
    let checked = field.accept(expression.check(&|used| meanings.get(used).cloned(), None))?;
    if let Some(assumed) = checked.assumed() {
        let place = format!("the bare part of `{}`", field.path);
        field.reader.bare.borrow_mut().note(DERIVED.name, place, "", assumed);
    }
    if checked.has_bare_divisor() {
        let text = format!(
            "`{name}` divides by a bare parameter, which counts as a plain number. If a ratio is meant, give the parameter its unit."
        );
        field.reader.notes.borrow_mut().caution_on(Topic::BareNumbers, name, text);
    }
    let unit = checked.unit();
    if unit.dimension().is_none() && study.units != Default::default() {
        let text = format!("`{name}` has no unit of its own, so it is shown in metric base units.");
        field.reader.notes.borrow_mut().caution_on(Topic::BareNumbers, name, text);
    }
    let (formula, place) = (checked.into_formula(), field.problem(""));
    let derived = Derived { name: name.into(), unit, formula, arguments, place };
    if !(0..study.candidates.len()).any(|candidate| derived.applies_to(candidate)) {
        return field.refuse("no candidate has all that it rests on", "use what one spring gives");
    }
    Some(derived)
}
