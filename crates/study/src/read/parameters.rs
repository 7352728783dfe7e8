//! The `parameters` block, and the order in which named expressions can be worked out.

use sprung_input::expression::{self, Expression};
use sprung_springs::keys::{self, Field, Key, Kind, Section};

use super::blocks::limit;

pub(super) const PARAMETERS: Key = Key::new(
    "parameters",
    Kind::NamedNumbers,
    "named values for expressions such as `= bore - 1`, which `--set` can replace",
);

/// An entry of `parameters` or `derived`.
pub(super) struct Definition<'a> {
    pub name: String,
    pub field: Field<'a>,
    /// `None` if it was refused.
    pub expression: Option<Expression>,
}

pub(super) fn read(top: &Section) {
    let parameters = &top.field.reader.names.parameters;
    for Definition { name, field, expression } in definitions(top, PARAMETERS.name) {
        let meaning = expression.and_then(|expression| {
            let known = parameters.borrow();
            for used in expression.names().into_iter().filter(|used| *used != "pi") {
                let Some(meaning) = known.get(used) else {
                    let names: Vec<_> = known.keys().map(String::as_str).collect();
                    return field.unknown("parameter", used, &names);
                };
                meaning.as_ref()?;
            }
            field.accept(expression.meaning(&|used| known.get(used)?.clone()))
        });
        if let Some(number) = field.text_if_any().and_then(|text| text.parse::<f64>().ok()) {
            field.understand(number);
        }
        parameters.borrow_mut().insert(name, meaning);
    }
}

/// The entries of a block, each after those that it rests on.
pub(super) fn definitions<'a>(top: &Section<'a>, key: &str) -> Vec<Definition<'a>> {
    let mut entries = top.get(key).and_then(Field::entries).unwrap_or_default();
    limit(top, key, &mut entries);
    let define = |(name, field): (String, Field<'a>)| {
        if !expression::is_name(&name) || name == "pi" {
            let help =
                "begin it with a letter, use letters, digits and underscores, and avoid `pi`";
            field.complain("an expression cannot use this name", help);
        }
        let expression = field.text().and_then(|text| field.accept(Expression::of_value(text)));
        Definition { name, field, expression }
    };
    let (mut left, mut ordered): (Vec<_>, _) = (entries.into_iter().map(define).collect(), vec![]);
    while !left.is_empty() {
        let awaited = |index: usize| {
            let names = left[index].expression.as_ref()?.names();
            left.iter().position(|other| names.contains(&other.name.as_str()))
        };
        let mut chain = vec![0];
        let mut start = None;
        while let Some(next) = awaited(chain[chain.len() - 1]) {
            start = chain.iter().position(|earlier| *earlier == next);
            if start.is_some() {
                break;
            }
            chain.push(next);
        }
        let index = chain[start.unwrap_or(chain.len() - 1)];
        if let Some(start) = start {
            let names: Vec<_> = chain[start..].iter().map(|at| left[*at].name.as_str()).collect();
            left[index].field.accept::<()>(Err(keys::circular(&names)));
            left[index].expression = None;
        }
        ordered.push(left.remove(index));
    }
    ordered
}
