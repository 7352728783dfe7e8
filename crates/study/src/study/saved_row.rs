//! What a saved table says of one of its rows.

use sprung_springs::design::Design;

use super::settings::Fidelity;

/// Quantities by name.
pub(crate) type Stored = serde_json::Map<String, serde_json::Value>;

/// A row as it was stored, to set beside the same design when that is solved again.
#[derive(Clone)]
pub(crate) struct SavedRow {
    pub design: Design,
    /// Of the models that solved it.
    pub model_revision: u64,
    pub fidelity: Fidelity,
    pub quantities: Stored,
    /// Beside FE values.
    pub formula: Stored,
    /// The kind of each. Like `verified`, the first edition's tables have none.
    pub faults: Option<Vec<String>>,
    pub verified: Option<bool>,
}
