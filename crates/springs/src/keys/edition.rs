//! The editions of the study format, and the rules in which they differ. Nothing else names an edition.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sprung_input::parse::attachments::Content;
use sprung_input::parse::{self, InputError, Node};

use super::settings::Setting;

/// The defaults and rules by which a study is read. Saved work keeps its own, and so its numbers.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Edition {
    /// Level waves and sharp discs, and nothing but `require` constrains a search. Files that name
    /// no edition are of this one.
    First,
    /// Tapered waves and rounded discs, with soundness limits.
    #[default]
    Second,
}

impl Edition {
    fn unnamed() -> Self {
        Self::First
    }

    fn is_first(&self) -> bool {
        *self == Self::First
    }
}

/// How a study is read and judged. Each holds today, and none did in the first edition.
#[derive(Debug, Clone, Copy)]
pub struct Rules {
    /// Waves taper and discs have rounded edges, unless the study says otherwise.
    pub true_shapes: bool,
    /// Soundness limits and the model's error constrain a search, and rows get a plastic solve.
    pub enforces_soundness: bool,
    /// Tables are read by makers' headers and derived sizes, and files are checked for sense.
    pub interprets_files: bool,
    /// Bare numbers among inch values get a caution, and an inch study's ranges round in inches.
    pub minds_inches: bool,
    /// YAML that is probably mistyped is refused.
    pub strict_yaml: bool,
    /// A row that gains little for a great loss is left out.
    pub drops_lopsided_rows: bool,
    /// A sweep has the columns after `reason`, and marks text that is not ASCII.
    pub full_sweep_table: bool,
}

/// Everything that a study was read from.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Source {
    /// The study as typed.
    pub text: String,
    /// The files that it names, under the names as typed.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub files: BTreeMap<String, Content>,
    /// What replaces values of the text, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub set: Vec<Setting>,
    #[serde(default = "Edition::unnamed", skip_serializing_if = "Edition::is_first")]
    edition: Edition,
}

impl Source {
    /// A study to be read by today's rules.
    pub fn new(text: String, files: BTreeMap<String, Content>) -> Self {
        Self { text, files, set: Vec::new(), edition: Edition::default() }
    }

    /// The text as a tree with the settings in it, and the path of each setting's place.
    pub fn tree(&self, file: &str) -> Result<(Node, Vec<String>), InputError> {
        let parse =
            if self.rules().strict_yaml { parse::parse_yaml } else { parse::parse_saved_yaml };
        let mut root = parse(file, &self.text)?;
        let paths =
            self.set.iter().map(|setting| setting.apply(&mut root)).collect::<Result<_, _>>()?;
        Ok((root, paths))
    }

    pub fn rules(&self) -> Rules {
        let holds = !self.edition.is_first();
        Rules {
            true_shapes: holds,
            enforces_soundness: holds,
            interprets_files: holds,
            minds_inches: holds,
            strict_yaml: holds,
            drops_lopsided_rows: holds,
            full_sweep_table: holds,
        }
    }

    /// The same text as the edition before this one reads it.
    pub fn earlier(&self) -> Option<Self> {
        (!self.edition.is_first()).then(|| Self { edition: Edition::First, ..self.clone() })
    }

    /// What the rules add to a study's fingerprint.
    pub fn rules_mark(&self) -> String {
        if self.edition.is_first() {
            String::new()
        } else {
            serde_json::json!(self.edition).to_string()
        }
    }
}
