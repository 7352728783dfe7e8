//! What the names in a study's expressions stand for: its parameters, and its inputs.
//!
//! An expression may name an input that is read after it. The study is then read again, with the
//! inputs that the reading before found, until none is waited for.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap};

use sprung_input::expression::{Checked, Compound, Expression, Meaning};
use sprung_input::parse::{self, Refusal};
use sprung_input::units::Dimension;

use crate::design::{Inputs, Slot};

/// The longest chain of expressions that rest on each other.
const LONGEST_CHAIN: usize = 20;

/// One candidate's inputs, as far as they have been read.
#[derive(Clone, Default)]
pub(super) struct Found {
    pub inputs: Inputs,
    /// For each input that has no value yet, the name that it waits for.
    pub waiting: HashMap<String, String>,
}

/// The names of one reading of a study.
#[derive(Default)]
pub struct Names {
    /// `None` for one that was refused.
    pub parameters: RefCell<BTreeMap<String, Option<Meaning>>>,
    /// The candidate whose keys are being read; `None` for keys that all share.
    pub candidate: Cell<Option<usize>>,
    found: RefCell<BTreeMap<usize, Found>>,
    /// The name that an expression last had to wait for.
    pub(super) awaited: RefCell<Option<String>>,
    has_waited: Cell<bool>,
    /// How many inputs each reading before this one settled.
    settled: Vec<usize>,
}

/// An expression over these inputs.
pub(super) struct Resolved {
    pub checked: Checked,
    /// The name of each, and its value if that is the same for every design.
    pub arguments: Vec<(String, Option<f64>)>,
}

/// `None` where the fault is reported at another place, or by a later reading.
type Unresolved = Option<Refusal>;

impl Names {
    /// The names for another reading, if this one had to wait for an input.
    pub fn again(&self) -> Option<Self> {
        if !self.has_waited.get() || self.is_last() {
            return None;
        }
        let found = self.found.take();
        let settled = found.values().map(|own| own.inputs.list.len() - own.waiting.len()).sum();
        let settled = [&self.settled[..], &[settled]].concat();
        Some(Self { found: found.into(), settled, ..Self::default() })
    }

    /// Whether waiting would be of no more use.
    fn is_last(&self) -> bool {
        self.settled.len() > LONGEST_CHAIN
            || matches!(self.settled[..], [.., before, last] if last <= before)
    }

    pub(super) fn publish(&self, candidate: usize, found: Found) {
        self.found.borrow_mut().insert(candidate, found);
    }

    pub(super) fn resolve(&self, text: &str, wanted: Dimension) -> Result<Resolved, Unresolved> {
        let expression = Expression::parse(text)?;
        let (mut meanings, mut arguments) = (HashMap::new(), Vec::new());
        for name in expression.names() {
            let meaning = match self.parameters.borrow().get(name) {
                Some(parameter) => parameter.clone().ok_or(None)?,
                None if name == "pi" => continue,
                None => {
                    let (dimension, value) = self.input(name)?;
                    arguments.push((name.to_string(), value));
                    Meaning::argument(arguments.len() - 1, Compound::of(dimension))
                }
            };
            meanings.insert(name, meaning);
        }
        let checked = expression.check(&|name| meanings.get(name).cloned(), Some(wanted))?;
        Ok(Resolved { checked, arguments })
    }

    /// An input's dimension, and its value if every design that is concerned has the same.
    fn input(&self, name: &str) -> Result<(Dimension, Option<f64>), Unresolved> {
        let (found, only) = (self.found.borrow(), self.candidate.get());
        let concerned = found.iter().filter(|(index, _)| only.is_none_or(|only| only == **index));
        let mut agreed = None;
        for (_, own) in concerned {
            let inputs = &own.inputs;
            let slot = inputs.numeric_slot(name).filter(|slot| !own.waits(*slot));
            let Some(slot) = slot else { return Err(self.wait(name, Some(own))) };
            let value = (!inputs.varies(slot)).then(|| inputs.least(slot));
            if value.is_some_and(f64::is_nan) {
                let cause = format!("`{name}` has no value");
                return Err(Some(Refusal::new(cause, "give it one first")));
            }
            let is_same = agreed.is_none_or(|(_, before)| before == value);
            agreed = Some((inputs[slot].dimension, value.filter(|_| is_same)));
        }
        agreed.ok_or_else(|| self.wait(name, None))
    }

    /// Asks for another reading, or says why the name will never have a value.
    fn wait(&self, name: &str, found: Option<&Found>) -> Unresolved {
        self.awaited.replace(Some(name.into()));
        self.has_waited.set(true);
        let found = found.filter(|_| self.is_last())?;
        let mut chain: Vec<&str> = Vec::new();
        let mut next = name;
        while let Some(slot) = found.inputs.numeric_slot(next) {
            let own = found.inputs[slot].name.as_str();
            if let Some(start) = chain.iter().position(|earlier| *earlier == own) {
                return Some(circular(&chain[start..]));
            }
            chain.push(own);
            match found.waiting.get(own) {
                Some(awaited) => next = awaited,
                None => return Some(too_long_a_chain()),
            }
        }
        let parameters = self.parameters.borrow();
        let known = parameters.keys().map(String::as_str).chain(found.inputs.numeric_names());
        let help = match parse::closest(name, known) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "name a parameter or an input; only `derived` can use results".into(),
        };
        chain.is_empty().then(|| Refusal::new(format!("unknown name `{name}`"), help))
    }
}

impl Found {
    fn waits(&self, slot: Slot) -> bool {
        self.waiting.contains_key(&self.inputs[slot].name)
    }
}

/// The refusal of names that each rest on the next, and the last on the first.
pub fn circular(names: &[&str]) -> Refusal {
    let cause = format!("the expressions form a loop: {} -> {}", names.join(" -> "), names[0]);
    Refusal::new(cause, "give one of them a value of its own")
}

fn too_long_a_chain() -> Refusal {
    let cause = format!("more than {LONGEST_CHAIN} expressions rest on each other in a chain");
    Refusal::new(cause, "write some of them out")
}
