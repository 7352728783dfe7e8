//! `--set NAME=VALUE`: values that replace those of a study's text.

use serde::{Deserialize, Serialize};
use sprung_input::parse::{self, Entry, InputError, Node, Problem, Refusal, Value};

use super::key::fold_key;

/// What stands for the file in a problem with a setting.
pub const SET: &str = "--set";

/// Blocks whose keys are names that may hold dots, with the keys that may follow such a name.
const DOTTED: [(&str, &[&str]); 3] = [
    ("require", &["min", "max", "target", "tolerance", "worst_case"]),
    ("tolerances", &["plus", "minus"]),
    ("pick", &[]),
];

/// More than any study nests.
const MOST_KEYS: usize = 12;

/// A value for a parameter, or for the place at a path of keys.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setting {
    pub name: String,
    /// As it would be typed in the study.
    pub value: String,
}

impl Setting {
    /// Puts the value in the tree, and gives the path of its place.
    pub(super) fn apply(&self, root: &mut Node) -> Result<String, InputError> {
        let refused = |refusal| Problem::refused(SET, refusal).key(&self.name);
        let mut keys: Vec<_> = self.name.split('.').map(fold_key).collect();
        if keys.len() > MOST_KEYS || keys.iter().any(String::is_empty) {
            let help = "write it as in `bore=47` or `require.stress.max=900`";
            return Err(refused(Refusal::new("is no name or path of keys", help)).into());
        }
        let parameters = keys_of(child(root, "parameters"));
        match &keys[..] {
            [name] if parameters.contains(name) => keys.insert(0, "parameters".into()),
            [block, name] if block == "parameters" && !parameters.contains(name) => {
                return Err(refused(unknown_parameter(root, name)).into());
            }
            _ => {}
        }
        let value = self.node().map_err(|error| {
            let at_setting = |own: &Problem| {
                let mut own = own.clone().line(None).key(&self.name);
                own.file = SET.into();
                own
            };
            InputError::new(error.problems().iter().map(at_setting).collect())
        })?;
        *place(root, "", &keys).map_err(refused)? = value;
        Ok(keys.join("."))
    }

    /// Only a list, a block or a quotation is YAML, so that ` #` and `: ` in other text lose nothing.
    fn node(&self) -> Result<Node, InputError> {
        match self.value.trim() {
            "" => Err(Problem::new(SET, "has no value").suggest("write NAME=VALUE").into()),
            text if text.starts_with(['[', '{', '"', '\'']) => parse::parse_yaml(SET, text),
            text => Ok(Node { line: None, value: Value::Text(text.into()) }),
        }
    }
}

/// The refusal of a name that is no parameter of the study, and no key either.
pub fn unknown_parameter(root: &Node, name: &str) -> Refusal {
    let known = keys_of(child(root, "parameters"));
    let help = match parse::closest(name, known.iter().map(String::as_str)) {
        _ if keys_of(child(root, "spring")).iter().any(|key| key == name) => {
            format!("for the input, write `spring.{name}`")
        }
        Some(near) => format!("did you mean `{near}`?"),
        None if known.is_empty() => "give a path of keys, such as `require.stress.max`".into(),
        None => format!("give a path of keys, or one of: {}", known.join(", ")),
    };
    Refusal::new("the study has no such parameter", help)
}

fn child<'a>(node: &'a Node, key: &str) -> Option<&'a Node> {
    let Value::Map(entries) = &node.value else { return None };
    entries.iter().find(|entry| fold_key(&entry.key) == key).map(|entry| &entry.node)
}

fn keys_of(node: Option<&Node>) -> Vec<String> {
    let Some(Node { value: Value::Map(entries), .. }) = node else { return Vec::new() };
    entries.iter().map(|entry| fold_key(&entry.key)).collect()
}

/// The place at these keys below `node`, whose own key is `block`. Missing blocks are made.
fn place<'a>(node: &'a mut Node, block: &str, keys: &[String]) -> Result<&'a mut Node, Refusal> {
    let Some(last) = keys.last() else { return Ok(node) };
    let taken = DOTTED.iter().find(|(name, _)| *name == block).map_or(1, |(_, inner)| {
        keys.len() - usize::from(keys.len() > 1 && inner.contains(&last.as_str()))
    });
    let key = keys[..taken].join(".");
    if node.value == Value::Null {
        node.value = Value::Map(Vec::new());
    }
    let inner = match &mut node.value {
        Value::Map(entries) => {
            let index = entries.iter().position(|entry| fold_key(&entry.key) == key);
            let index = index.unwrap_or_else(|| {
                let node = Node { line: None, value: Value::Null };
                entries.push(Entry { key: key.clone(), line: None, node });
                entries.len() - 1
            });
            &mut entries[index].node
        }
        Value::List(items) => {
            let help = format!("count its items from 1 to {}", items.len());
            let item = key.parse::<usize>().ok().and_then(|at| items.get_mut(at.checked_sub(1)?));
            item.ok_or_else(|| Refusal::new(format!("`{block}` is a list"), help))?
        }
        _ => {
            let help = format!("set `{block}` as a whole, as in `{{{key}: ...}}`");
            return Err(Refusal::new(format!("`{block}` is a single value"), help));
        }
    };
    place(inner, &key, &keys[taken..])
}
