//! The files that a study refers to. A result keeps a copy, so it can be checked anywhere.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::parse;

/// A file inside a JSON document.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Content {
    Text(String),
    Bytes(Vec<u8>),
}

impl Content {
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

/// Finds referred files: among those already held, else in the study's folder.
#[derive(Debug, Default)]
pub struct Files {
    pub folder: Option<PathBuf>,
    pub held: BTreeMap<String, Content>,
}

impl Files {
    /// The file's name for messages, and its bytes.
    pub fn read(&mut self, name: &str, limit: u64) -> Result<(String, Vec<u8>), String> {
        // A study written on Windows should run on a cluster.
        let path = self.folder.as_ref().map(|folder| folder.join(name.replace('\\', "/")));
        let shown = path.as_ref().map_or_else(|| name.into(), |path| path.display().to_string());
        if let Some(content) = self.held.get(name) {
            return Ok((shown, content.bytes().to_vec()));
        }
        let path = path.ok_or_else(|| format!("`{name}` is not available here"))?;
        let bytes = parse::read_bytes(&path, limit)
            .map_err(|refusal| format!("{shown}: {}", refusal.cause))?;
        let content = String::from_utf8(bytes.clone())
            .map_or_else(|error| Content::Bytes(error.into_bytes()), Content::Text);
        self.held.insert(name.into(), content);
        Ok((shown, bytes))
    }
}
