//! YAML as a tree of text with line numbers. No other module sees the YAML library.

mod anchors;
mod brackets;
mod commas;
mod limits;
mod load;
mod source;

use super::text::{plain, too_large};
use super::{InputError, Problem};
use commas::Commas;
use load::{Raw, Scalar};

/// The largest YAML file that is read.
pub const YAML_LIMIT_BYTES: u64 = 1 << 20;

/// A YAML value and where it stands.
#[derive(Debug, Clone, PartialEq)]
pub struct Node {
    /// The line of the value, or of its first item; counted from 1.
    pub line: Option<usize>,
    /// The value.
    pub value: Value,
}

/// A YAML value, with aliases and merges resolved.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// Nothing, `~` or `null`.
    Null,
    /// Any other scalar, as typed: `1.4310` keeps its zero.
    Text(String),
    /// A sequence.
    List(Vec<Node>),
    /// A mapping in the file's order. A doubled key gives two entries.
    Map(Vec<Entry>),
}

/// One key of a mapping, with its value.
#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    /// The key, as typed.
    pub key: String,
    /// The line of the key.
    pub line: Option<usize>,
    /// The value.
    pub node: Node,
}

/// Parses one YAML document. `file` is the name that problems carry.
pub fn parse_yaml(file: &str, text: &str) -> Result<Node, InputError> {
    let node = parse_saved_yaml(file, text)?;
    anchors::refuse_doubled(file, &source::mended(&plain(text)))?;
    Ok(node)
}

/// As [`parse_yaml`], for a study that was accepted when it was run, and must mean the same again.
pub fn parse_saved_yaml(file: &str, text: &str) -> Result<Node, InputError> {
    if text.len() as u64 > YAML_LIMIT_BYTES {
        return Err(Problem::refused(file, too_large(YAML_LIMIT_BYTES)).into());
    }
    let text = source::mended(&plain(text));
    source::check(file, &text)?;
    let raw = load::load(file, &text)?;
    let mut builder = Builder { file, commas: Commas::new(&text), problems: Vec::new() };
    let node = builder.node(raw, "", None);
    let mut problems = builder.problems;
    if problems.is_empty() {
        return Ok(node);
    }
    problems.sort_by_key(|problem| problem.line);
    problems.dedup();
    Err(InputError::new(problems))
}

struct Builder<'a> {
    file: &'a str,
    commas: Commas,
    problems: Vec<Problem>,
}

impl Builder<'_> {
    fn node(&mut self, raw: Raw, path: &str, outer_line: Option<usize>) -> Node {
        let (line, value) = match raw {
            Raw::Null(_) => (outer_line, Value::Null),
            Raw::Text(scalar) => (scalar.line, Value::Text(unquoted(&scalar.text))),
            Raw::List(items) => {
                let items = brackets::rejoin_items(items, &self.commas);
                if let Some((line, typed)) = self.commas.in_list(&items) {
                    self.report(commas::ambiguous_list(self.file, &typed).line(line), path);
                }
                let nodes: Vec<_> =
                    items.into_iter().map(|item| self.node(item, path, outer_line)).collect();
                (nodes.first().and_then(|first| first.line), Value::List(nodes))
            }
            Raw::Map(pairs) => {
                let pairs = brackets::rejoin_pairs(pairs, &self.commas);
                let line = pairs.first().and_then(|(key, _)| key.line);
                (line, Value::Map(self.entries(pairs, path)))
            }
        };
        Node { line: line.or(outer_line), value }
    }

    fn entries(&mut self, pairs: Vec<(Scalar, Raw)>, path: &str) -> Vec<Entry> {
        let below = |key: &str| if path.is_empty() { key.into() } else { format!("{path}.{key}") };
        let mut entries: Vec<Entry> = Vec::new();
        let mut merged = Vec::new();
        for (key, raw) in pairs {
            let line = key.line;
            let bare = matches!(&raw, Raw::Null(typed) if typed.text.is_empty());
            if let (true, Some(typed)) = (bare, self.commas.split_number(&key)) {
                let owner = entries.last().map_or(path.into(), |entry| below(&entry.key));
                self.report(commas::in_braces(self.file, &typed).line(line), &owner);
            } else if let (true, Some((key, value))) = (bare, key.text.split_once(':')) {
                // YAML reads `{min:1}` as a key with no value.
                let node = Node { line, value: Value::Text(unquoted(value)) };
                entries.push(Entry { key: unquoted(key), line, node });
            } else if key.text == "<<" {
                let node = self.node(raw, path, line);
                merged.extend(self.merged(node, path, line));
            } else {
                let key = unquoted(&key.text);
                entries.push(Entry { node: self.node(raw, &below(&key), line), key, line });
            }
        }
        // A mapping's own keys win over merged ones, and earlier merges over later.
        let mut taken = std::collections::HashSet::new();
        let mut counted = 0;
        for source in merged {
            taken.extend(entries[counted..].iter().map(|entry| super::fold(&entry.key)));
            counted = entries.len();
            entries.extend(source.into_iter().filter(|e| !taken.contains(&super::fold(&e.key))));
        }
        entries
    }

    fn merged(&mut self, node: Node, path: &str, line: Option<usize>) -> Vec<Vec<Entry>> {
        match node.value {
            Value::Map(entries) => vec![entries],
            Value::List(items) => {
                items.into_iter().flat_map(|item| self.merged(item, path, line)).collect()
            }
            Value::Null | Value::Text(_) => {
                let problem = Problem::new(self.file, "`<<` can merge only keys with their values");
                self.report(problem.line(line).suggest("write `<<: *name` of an anchor"), path);
                Vec::new()
            }
        }
    }

    fn report(&mut self, problem: Problem, path: &str) {
        self.problems.push(if path.is_empty() { problem } else { problem.key(path) });
    }
}

/// Drops the curly quotes that a word processor puts in place of straight ones.
fn unquoted(text: &str) -> String {
    let quotes = ['“', '”', '„', '‘', '’', '«', '»'];
    let inner = text.strip_prefix(quotes).and_then(|rest| rest.strip_suffix(quotes));
    inner.filter(|inner| !inner.contains(quotes)).unwrap_or(text).to_owned()
}
