//! The declaration of one key.

use sprung_input::parse;
use sprung_input::units::Dimension;

use crate::design::Domain;

/// One key of a block.
#[derive(Debug, Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub kind: Kind,
    pub meaning: &'static str,
}

impl Key {
    pub const fn new(name: &'static str, kind: Kind, meaning: &'static str) -> Self {
        Self { name, kind, meaning }
    }
}

/// What may stand under a key.
#[derive(Debug, Clone, Copy)]
pub enum Kind {
    /// A number, or a variable: `{min, max}`, `{min, max, step}` or a list.
    Input(Dimension, Domain),
    /// A fixed number.
    Number(Dimension, Domain),
    /// One of these words.
    Word(&'static [&'static str]),
    /// Free text, or the name of a file.
    Text,
    /// One name or a list of them.
    Names,
    /// Yes or no.
    Flag,
    /// A block of keys.
    Block(&'static [Key]),
    /// A list of blocks.
    Blocks(&'static [Key]),
    /// Blocks under names of the user's choice.
    NamedBlocks(&'static [Key]),
    /// Numbers or expressions under names of the user's choice.
    NamedNumbers,
    /// For each quantity of a table, the column that holds it.
    Columns,
    /// The `spring` block, whose keys depend on its type.
    Spring,
    /// A material's name or block, or a list of them.
    Material,
    /// Limits under the names of quantities and inputs.
    Requirements,
    /// Settings, and tolerances under the names of inputs.
    Tolerances,
}

/// A key in normal form, with American spellings read as ours.
pub fn fold_key(key: &str) -> String {
    let folded = parse::fold(key);
    match folded.as_str() {
        "minimize" => "minimise".into(),
        "maximize" => "maximise".into(),
        "catalog" => "catalogue".into(),
        _ => folded,
    }
}
