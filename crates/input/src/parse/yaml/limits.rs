//! The valid YAML that is refused all the same, and what is said of it.

use crate::parse::Problem;

pub(super) const DEPTH_LIMIT: usize = 32;
pub(super) const KEY_LIMIT: usize = 200;
// These two count the document with every alias written out.
pub(super) const VALUE_LIMIT: usize = 50_000;
pub(super) const TEXT_LIMIT: usize = 4 << 20;

#[derive(Clone, Copy)]
pub(super) enum Unsupported {
    TooLarge,
    TooDeep,
    LongKey,
    Tag,
    CompoundKey,
}

impl Unsupported {
    pub fn problem(self, file: &str, line: Option<usize>) -> Problem {
        let at_line = |cause: &str, help| Problem::new(file, cause).line(line).suggest(help);
        match self {
            Self::TooLarge => {
                let cause = format!(
                    "with its aliases written out the file passes the limit of {VALUE_LIMIT} values or 4 MiB of text"
                );
                Problem::new(file, cause)
                    .suggest("use fewer aliases, and keep long tables in CSV files")
            }
            Self::TooDeep => at_line(
                &format!("lists and maps are nested more than {DEPTH_LIMIT} levels deep"),
                "look for brackets left open, or an alias inside its own anchor",
            ),
            Self::LongKey => {
                at_line("a key here is longer than 200 characters", "write `key: value`")
            }
            Self::Tag => {
                at_line("YAML tags (`!name`) are not supported", "remove it, or quote the text")
            }
            Self::CompoundKey => {
                at_line("a list or map stands where a key should", "look for doubled braces")
            }
        }
    }
}
