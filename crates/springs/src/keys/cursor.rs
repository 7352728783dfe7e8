//! A cursor over a parsed file that notes every problem and reads on, so all come at once.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use serde_json::Value as Json;

use sprung_input::parse::attachments::Files;
use sprung_input::parse::{self, InputError, Node, Problem, Refusal, Value};
use sprung_input::units::{Dimension, Units};

use super::bare_numbers::BareNumbers;
use super::edition::Rules;
use super::names::Names;
use super::settings::SET;
use super::{Header, Key, Kind, fold_key};
use crate::design::{Domain, Notes, Topic};

/// The state of reading one study.
pub struct Reader {
    pub file: String,
    pub files: RefCell<Files>,
    pub rules: Rules,
    /// Those of messages and of rounding, once the study has stated them.
    pub units: Cell<Units>,
    /// Remarks on the study as a whole, and on how its files were read.
    pub notes: RefCell<Notes>,
    /// For each table, one line on what was read from it.
    pub accounts: RefCell<Vec<String>>,
    pub bare: RefCell<BareNumbers>,
    /// The header of each catalogue, by the path of the block that it fills.
    pub catalogues: RefCell<HashMap<String, Header>>,
    pub names: Names,
    /// The paths whose values come from `--set`, and so stand on no line of the file.
    pub set: Vec<String>,
    problems: RefCell<Vec<Problem>>,
    /// What each scalar was understood as, by its address in the tree.
    understood: RefCell<HashMap<*const Node, Json>>,
}

impl Reader {
    pub fn new(file: &str, files: Files, rules: Rules) -> Self {
        Self {
            file: file.into(),
            files: RefCell::new(files),
            rules,
            units: Cell::default(),
            notes: RefCell::default(),
            accounts: RefCell::default(),
            bare: RefCell::default(),
            catalogues: RefCell::default(),
            names: Names::default(),
            set: Vec::new(),
            problems: RefCell::default(),
            understood: RefCell::default(),
        }
    }

    pub fn root<'a>(&'a self, node: &'a Node) -> Field<'a> {
        Field { reader: self, node, path: String::new(), line: None }
    }

    /// Notes the problems of a file that the study refers to.
    pub fn report(&self, error: &InputError) {
        self.problems.borrow_mut().extend_from_slice(error.problems());
    }

    /// Adds a caution on a file that the study refers to.
    pub fn caution(&self, text: String) {
        self.notes.borrow_mut().caution(Topic::File, text);
    }

    /// Fails with every problem so far, in the order of the file.
    pub fn verdict(&self) -> Result<(), InputError> {
        let mut problems = self.problems.take();
        problems.sort_by_key(|problem| (problem.file != self.file, problem.line));
        // Candidates share the top-level blocks, so one fault can be met several times.
        let mut seen = std::collections::HashSet::new();
        problems.retain(|problem| seen.insert(problem.to_string()));
        problems
            .iter_mut()
            .for_each(|problem| problem.cause = self.units.get().reword(&problem.cause));
        if problems.is_empty() { Ok(()) } else { Err(InputError::new(problems)) }
    }

    pub fn problem_count(&self) -> usize {
        self.problems.borrow().len()
    }

    /// The tree with keys in their normal form and numbers in base units.
    pub fn normalised(&self, node: &Node) -> Json {
        if let Some(json) = self.understood.borrow().get(&std::ptr::from_ref(node)) {
            return json.clone();
        }
        match &node.value {
            Value::Null => Json::Null,
            Value::Text(text) => text.as_str().into(),
            Value::List(items) => items.iter().map(|item| self.normalised(item)).collect(),
            Value::Map(entries) => entries
                .iter()
                .map(|entry| (fold_key(&entry.key), self.normalised(&entry.node)))
                .collect(),
        }
    }
}

/// A place in the file.
#[derive(Clone)]
pub struct Field<'a> {
    pub reader: &'a Reader,
    node: &'a Node,
    /// The keys that lead here, joined by dots.
    pub path: String,
    line: Option<usize>,
}

impl<'a> Field<'a> {
    /// A problem at this place, not yet noted.
    pub fn problem(&self, cause: impl Into<String>) -> Problem {
        let mut problem = Problem::new(&self.reader.file, cause.into());
        let is_below = |set: &String| {
            self.path.strip_prefix(set).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        // A block that a setting made has no line of its own either.
        let is_made =
            |set: &String| self.node.line.is_none() && self.is_map() && set.starts_with(&self.path);
        match self.reader.set.iter().any(|set| is_below(set) || is_made(set)) {
            true => problem.file = SET.into(),
            false => problem.line = self.line,
        }
        problem.key = Some(self.path.clone()).filter(|path| !path.is_empty());
        problem
    }

    /// Notes a problem here. Gives `None`, for the caller to pass on.
    pub fn refuse<T>(&self, cause: impl Into<String>, help: impl Into<String>) -> Option<T> {
        self.reader.problems.borrow_mut().push(self.problem(cause).suggest(help.into()));
        None
    }

    /// The value, or else notes its refusal here.
    pub fn accept<T>(&self, result: Result<T, Refusal>) -> Option<T> {
        let note = |refusal: Refusal| {
            let mut problem = self.problem(refusal.cause);
            problem.suggestion = refusal.suggestion;
            self.reader.problems.borrow_mut().push(problem);
        };
        result.map_err(note).ok()
    }

    /// As [`Field::refuse`], where reading goes on regardless.
    pub fn complain(&self, cause: impl Into<String>, help: impl Into<String>) {
        self.refuse::<()>(cause, help);
    }

    /// Refuses a name, offering the nearest of those that are known.
    pub fn unknown<T>(&self, what: &str, name: &str, known: &[&str]) -> Option<T> {
        let help = match parse::closest(name, known.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("use one of: {}", known.join(", ")),
        };
        self.refuse(format!("unknown {what} `{name}`"), help)
    }

    pub fn is_map(&self) -> bool {
        matches!(self.node.value, Value::Map(_))
    }

    pub fn is_null(&self) -> bool {
        matches!(self.node.value, Value::Null)
    }

    pub(crate) fn is_list(&self) -> bool {
        matches!(self.node.value, Value::List(_))
    }

    /// Records what this place means, for the normalised study.
    pub fn understand(&self, json: impl Into<Json>) {
        self.reader.understood.borrow_mut().insert(std::ptr::from_ref(self.node), json.into());
    }

    pub fn text(&self) -> Option<&'a str> {
        match &self.node.value {
            Value::Text(text) => Some(text.trim()),
            Value::Null => {
                self.refuse("has no value", "give a value after the colon, or remove the key")
            }
            _ => self.refuse("must be a single value, not a list or block", "give one value"),
        }
    }

    /// As [`Field::text`], but a list or a block is no fault.
    pub fn text_if_any(&self) -> Option<&'a str> {
        if let Value::Text(text) = &self.node.value { Some(text.trim()) } else { None }
    }

    pub fn word(&self, words: &[&'static str]) -> Option<&'static str> {
        let text = self.text()?;
        let folded = parse::fold(text);
        match words.iter().find(|word| **word == folded) {
            Some(word) => {
                self.understand(*word);
                Some(word)
            }
            None => self.unknown("value", text, words),
        }
    }

    pub fn flag(&self) -> Option<bool> {
        let flag = matches!(self.word(&["true", "false", "yes", "no"])?, "true" | "yes");
        self.understand(flag);
        Some(flag)
    }

    /// The items of a list, or this place alone if it is not a list.
    pub fn items(&self) -> Vec<Field<'a>> {
        let Value::List(nodes) = &self.node.value else { return vec![self.clone()] };
        if nodes.is_empty() {
            self.complain("the list is empty", "list at least one item, or remove the key");
        }
        let item = |(index, node): (usize, &'a Node)| {
            self.child(&(index + 1).to_string(), node, node.line)
        };
        nodes.iter().enumerate().map(item).collect()
    }

    /// The entries of a map under their folded keys; a doubled key is refused.
    pub fn entries(&self) -> Option<Vec<(String, Field<'a>)>> {
        let entries = match &self.node.value {
            Value::Map(entries) => entries.as_slice(),
            Value::Null => &[],
            _ => {
                return self.refuse(
                    "must be a block of `key: value` pairs",
                    "put a space after each colon, as in `{key: value}`",
                );
            }
        };
        let mut first_lines = HashMap::new();
        let mut fields = Vec::new();
        for entry in entries {
            let key = fold_key(&entry.key);
            let field = self.child(&key, &entry.node, entry.line);
            if let Some(first) = first_lines.insert(key.clone(), entry.line) {
                let place = first.map(|line| format!(", first on line {line}")).unwrap_or_default();
                field.complain(format!("duplicate key: given twice{place}"), "keep one of them");
            } else {
                fields.push((key, field));
            }
        }
        Some(fields)
    }

    /// Opens a block, refusing keys that are not declared.
    pub fn section(&self, keys: &[Key]) -> Option<Section<'a>> {
        let names: Vec<_> = keys.iter().map(|key| key.name).collect();
        if !self.is_map() && !self.is_null() {
            return self.refuse(
                "must be a block of `key: value` pairs",
                format!("write it as `{{{}: ...}}`; its keys are {}", names[0], names.join(", ")),
            );
        }
        let mut entries = self.entries()?;
        entries.retain(|(name, field)| {
            names.contains(&name.as_str()) || field.unknown("key", name, &names).unwrap_or(false)
        });
        Some(Section { field: self.clone(), keys: keys.to_vec(), entries })
    }

    /// The bytes of the file that this place names, with the name to use in messages.
    pub fn file(&self, limit: u64) -> Option<(String, Vec<u8>)> {
        let read = self.reader.files.borrow_mut().read(self.text()?, limit);
        read.map_or_else(
            |cause| self.refuse(cause, "a file is named relative to the study's folder"),
            Some,
        )
    }

    fn child(&self, key: &str, node: &'a Node, line: Option<usize>) -> Field<'a> {
        let path = if self.path.is_empty() { key.into() } else { format!("{}.{key}", self.path) };
        Field { reader: self.reader, node, path, line: line.or(self.line) }
    }
}

/// A block whose keys are all declared. Getters give `None` for a key that is absent or refused.
#[derive(Clone)]
pub struct Section<'a> {
    pub field: Field<'a>,
    pub keys: Vec<Key>,
    entries: Vec<(String, Field<'a>)>,
}

impl<'a> Section<'a> {
    pub fn get(&self, name: &str) -> Option<&Field<'a>> {
        self.entries.iter().find(|(key, _)| key == name).map(|(_, field)| field)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// As [`Section::get`], noting a problem when the key is absent.
    pub fn need(&self, name: &str) -> Option<&Field<'a>> {
        self.get(name).or_else(|| {
            self.unless_catalogue_lacks(&[name])?;
            let help = format!("add `{name}`: {}", self.key(name).meaning);
            self.field.refuse(format!("`{name}` is missing"), help)
        })
    }

    /// Where the block takes its dimensions from a catalogue, misses these at its header, and gives `None`.
    fn unless_catalogue_lacks(&self, names: &[&str]) -> Option<()> {
        let reader = self.field.reader;
        match reader.catalogues.borrow().get(&self.field.path) {
            Some(header) if matches!(self.key(names[0]).kind, Kind::Input(..)) => {
                reader.report(&header.lacks(names).into());
                None
            }
            _ => Some(()),
        }
    }

    /// The one of these keys that is given.
    pub fn one_of(&self, names: &[&'static str]) -> Option<&'static str> {
        let given: Vec<_> = names.iter().copied().filter(|name| self.has(name)).collect();
        let choice = format!("`{}`", names.join("`, `"));
        match given[..] {
            [name] => Some(name),
            [] => {
                self.unless_catalogue_lacks(names)?;
                self.field.refuse(format!("needs one of {choice}"), "add one of them")
            }
            [first, second, ..] => {
                let cause = format!("`{first}` and `{second}` are both given");
                self.get(second)?.refuse(cause, format!("keep one of {choice}"))
            }
        }
    }

    /// Refuses a key that makes no sense beside the others.
    pub fn forbid(&self, name: &str, cause: &str) {
        if let Some(field) = self.get(name) {
            field.complain(cause, format!("remove `{name}`"));
        }
    }

    pub fn key(&self, name: &str) -> &Key {
        self.keys.iter().find(|key| key.name == name).expect("the code asks only for declared keys")
    }

    /// The dimension and domain of a numeric key.
    pub fn numeric(&self, name: &str) -> (Dimension, Domain) {
        match self.key(name).kind {
            Kind::Input(dimension, domain) | Kind::Number(dimension, domain) => (dimension, domain),
            _ => unreachable!("`{name}` is declared as a number"),
        }
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        let (dimension, domain) = self.numeric(name);
        self.get(name)?.number(dimension, domain)
    }

    /// As [`Section::number`], noting a problem when the key is absent.
    pub fn need_number(&self, name: &str) -> Option<f64> {
        self.need(name)?;
        self.number(name)
    }

    pub fn word(&self, name: &str) -> Option<&'static str> {
        let Kind::Word(words) = self.key(name).kind else {
            unreachable!("`{name}` is declared as a word")
        };
        self.get(name)?.word(words)
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        self.get(name)?.flag()
    }

    pub fn block(&self, name: &str) -> Option<Section<'a>> {
        self.get(name)?.section(self.inner_keys(name))
    }

    pub fn blocks(&self, name: &str) -> Vec<Section<'a>> {
        let items = self.get(name).map(Field::items).unwrap_or_default();
        items.iter().filter_map(|item| item.section(self.inner_keys(name))).collect()
    }

    pub fn named_blocks(&self, name: &str) -> Vec<(String, Section<'a>)> {
        let entries = self.get(name).and_then(Field::entries).unwrap_or_default();
        let open =
            |(key, field): (String, Field<'a>)| Some((key, field.section(self.inner_keys(name))?));
        entries.into_iter().filter_map(open).collect()
    }

    fn inner_keys(&self, name: &str) -> &'static [Key] {
        match self.key(name).kind {
            Kind::Block(keys) | Kind::Blocks(keys) | Kind::NamedBlocks(keys) => keys,
            _ => unreachable!("`{name}` is declared as a block"),
        }
    }
}
