//! The error of every reader and writer.

/// Why a mesh file could not be read or written.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", line.map_or(String::new(), |line| format!("line {line}: ")))]
#[non_exhaustive]
pub struct FileError {
    /// What is wrong.
    pub cause: String,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// How to mend it.
    pub suggestion: Option<String>,
}

impl FileError {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), line: None, suggestion: None }
    }

    pub(super) fn at(self, line: Option<usize>) -> Self {
        Self { line, ..self }
    }

    pub(super) fn suggest(self, suggestion: &str) -> Self {
        Self { suggestion: Some(suggestion.into()), ..self }
    }
}
