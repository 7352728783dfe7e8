//! One design to one row: its quantities, its scatter, its verdict and its cells.

mod assess;
mod assessment;
mod batch;
mod before_service;
mod columns;
mod cycles;
mod delivery;
mod duty_notes;
mod forecast;
mod guard;
mod installation;
mod mesh_error;
mod model_error;
mod own_mode;
mod pick;
mod points;
mod propagation;
mod quantities;
mod rejection;
mod response;
mod scatter;
mod shape_range;
mod steering;
mod tightening;
mod unverified;
mod verdict;
mod verdicts;
mod yielding;

pub use assessment::Assessment;
pub use batch::{Batch, Listed, evaluate_listed};
pub(crate) use before_service::before_service;
pub(crate) use columns::{Layout, Part};
pub use delivery::{Delivery, Presetting};
pub(crate) use guard::{Guard, guards};
pub use model_error::verify;
pub(crate) use pick::picked;
pub(crate) use points::other_temperatures;
pub(crate) use quantities::add_asked_set;
pub(crate) use quantities::{
    UNSTABLE, evaluate, solve, solve_at_working, solve_built, solve_stable, working_deflection,
};
pub use scatter::Band;
pub(crate) use steering::Steering;
pub use unverified::Unverified;
pub use verdict::Verdict;
pub(crate) use verdicts::{Judged, admits, faults, judge};

pub(crate) use assess::{assess_as_shaped, assess_solved, try_assess};
pub use columns::table;
pub(crate) use own_mode::measure_frequency;
pub(crate) use rejection::{blame, reason};
pub(crate) use response::{effort, refuse_broken_ties, respond, yielded};
pub(crate) use scatter::worst_case;
pub(crate) use shape_range::add_shape_range;
pub(crate) use yielding::measure_set;
