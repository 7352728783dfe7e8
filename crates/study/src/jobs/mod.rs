//! Jobs: one study, searched for each line of a table.

mod cover;
mod family;
mod journal;
mod line;
mod list;
mod merge;
mod part;
mod plan;
mod run;
mod sharing;

pub use family::{Family, Finished};
pub use journal::JOURNAL;
pub use line::JobStatus;
pub use merge::Shards;
pub use plan::Plan;
pub use run::{count, run};
