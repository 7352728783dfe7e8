//! What is wrong with a file, said so that its author can mend it.

use std::fmt::{self, Write};

use serde::Serialize;

/// Problems that an [`InputError`] displays before it only counts the rest.
const SHOWN: usize = 40;

/// One fault in a user's file.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The file, as the user named it.
    pub file: String,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// The key or column at fault.
    pub key: Option<String>,
    /// What is wrong.
    pub cause: String,
    /// How to mend it.
    pub suggestion: Option<String>,
}

impl Problem {
    /// A problem with the file as a whole.
    pub fn new(file: impl Into<String>, cause: impl Into<String>) -> Self {
        Self { file: file.into(), line: None, key: None, cause: cause.into(), suggestion: None }
    }

    /// A problem with a value that was refused.
    pub fn refused(file: impl Into<String>, refusal: Refusal) -> Self {
        Self { suggestion: refusal.suggestion, ..Self::new(file, refusal.cause) }
    }

    /// Places the problem on a line, if one is known.
    #[must_use]
    pub fn line(self, line: impl Into<Option<usize>>) -> Self {
        Self { line: line.into(), ..self }
    }

    /// Names the key or column at fault.
    #[must_use]
    pub fn key(self, key: impl Into<String>) -> Self {
        Self { key: Some(key.into()), ..self }
    }

    /// Says how to mend it.
    #[must_use]
    pub fn suggest(self, suggestion: impl Into<String>) -> Self {
        Self { suggestion: Some(suggestion.into()), ..self }
    }
}

/// Text from a file, with the control characters that would act on a terminal escaped.
struct Inert<'a>(&'a str);

impl fmt::Display for Inert<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() && c != '\n' { c.escape_default().fmt(f) } else { f.write_char(c) }
        })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Inert(&self.file))?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        if let Some(key) = &self.key {
            write!(f, ": {}", Inert(key))?;
        }
        write!(f, ": {}", Inert(&self.cause))?;
        match &self.suggestion {
            Some(suggestion) => write!(f, "\n  help: {}", Inert(suggestion)),
            None => Ok(()),
        }
    }
}

/// Every problem found in a file.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct InputError {
    problems: Vec<Problem>,
}

impl InputError {
    /// Gathers problems, keeping their order.
    pub fn new(problems: Vec<Problem>) -> Self {
        Self { problems }
    }

    /// The problems, including those that the display only counts.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }
}

impl From<Problem> for InputError {
    fn from(problem: Problem) -> Self {
        Self::new(vec![problem])
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.problems.iter().take(SHOWN).enumerate() {
            write!(f, "{}{problem}", if index == 0 { "" } else { "\n" })?;
        }
        match self.problems.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n... and {more} more"),
        }
    }
}

impl std::error::Error for InputError {}

/// Why a value was refused, before it is known where in a file it stands.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct Refusal {
    /// What is wrong.
    pub cause: String,
    /// How to mend it.
    pub suggestion: Option<String>,
}

impl Refusal {
    pub fn new(cause: impl Into<String>, suggestion: impl Into<String>) -> Self {
        Self { cause: cause.into(), suggestion: Some(suggestion.into()) }
    }
}

/// A user's text in backticks, cut short enough for a message.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Turns the full-width letters, digits and signs of East Asian keyboards into ASCII.
pub(super) fn narrowed(text: &str) -> String {
    let narrow = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    };
    text.chars().map(narrow).collect()
}

/// The form in which names are compared: lower case, with one underscore for each run of spaces,
/// hyphens or underscores between words.
pub fn fold(name: &str) -> String {
    let gap = |c: char| c.is_whitespace() || matches!(c, '_' | '-' | '\u{2010}'..='\u{2015}');
    let visible = narrowed(name).replace(['\u{200b}', '\u{feff}', '\u{ad}'], "").to_lowercase();
    visible.split(gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

/// The candidate that `word` is most likely a misspelling of, if any is near.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // No name is this long, and comparing costs the product of the lengths.
    if word.len() > 200 {
        return None;
    }
    let word = fold(word);
    let likeness = |candidate: &str| {
        let candidate = fold(candidate);
        let edits = strsim::normalized_damerau_levenshtein(&word, &candidate);
        let shared = word.len().min(candidate.len()) >= 3
            && (candidate.contains(&word) || word.contains(&candidate));
        if shared { edits.max(0.6 + 0.2 * edits) } else { edits }
    };
    candidates
        .into_iter()
        .map(|candidate| (candidate, likeness(candidate)))
        .filter(|&(_, likeness)| likeness >= 0.6)
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .map(|(candidate, _)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_problem_names_file_line_key_and_cause() {
        let problem = Problem::new("a.yaml", "bad \u{1b}[0m").line(3).key("t").suggest("mend it");
        assert_eq!(problem.to_string(), "a.yaml:3: t: bad \\u{1b}[0m\n  help: mend it");
        let many = InputError::new(vec![Problem::new("a", "b"); SHOWN + 5]).to_string();
        assert!(many.ends_with("... and 5 more") && many.lines().count() == SHOWN + 1);
    }

    #[test]
    fn names_fold_and_misspellings_find_their_word() {
        assert_eq!(fold(" Outer\u{a0} Diameter "), "outer_diameter");
        assert_eq!(fold("Crest-to-Crest"), "crest_to_crest");
        let keys = ["outer_diameter", "inner_diameter", "thickness", "reduced_thickness", "min"];
        assert_eq!(closest("thikness", keys), Some("thickness"));
        assert_eq!(closest("outer", keys), Some("outer_diameter"));
        assert_eq!(closest("mni", keys), Some("min"));
        assert_eq!(closest("colour", keys), None);
    }
}
