//! What a study says of its table of jobs.

use sprung_input::parse::Named;

/// The value of `jobs` that stands for no table.
pub(crate) const NO_JOBS: &str = "none";

/// The table, not yet parsed, and what is wanted of it.
#[derive(Clone)]
pub(crate) struct Jobs {
    /// The file as the study names it.
    pub name: String,
    pub text: String,
    pub named: Vec<Named>,
    pub keeps_reports: bool,
    pub wants_fewest: bool,
}
