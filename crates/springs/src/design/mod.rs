//! The vocabulary of a design: its inputs, material, quantities, requirements and notes.

mod domain;
mod figures;
mod flow;
mod library;
mod material;
mod notes;
mod quantity;
mod remark;
mod requirement;
mod service;
mod soundness;
mod tie;
mod tolerance;
mod variables;

pub use domain::Domain;

pub use figures::{Figure, Given, Nominal, ROOM_TEMPERATURE, USUAL_POISSON_RATIO};
pub use library::library;
pub use material::{Curve, MOST_POISSON_RATIO, Material, Materials, Properties};
pub use notes::Notes;
pub use quantity::{AT_POINT, Quantity, Values};
pub use remark::{Consequence, Grade, Remark, Topic};
pub use requirement::Limits;
pub use requirement::{Locator, Measure, Objective, Requirement};
pub use soundness::Fault;
pub use soundness::{Audit, Limit, LimitSet};
pub use tie::Tie;
pub use tolerance::{Tolerance, couple};
pub use variables::Design;
pub use variables::{Input, InputRole, Inputs, Slot, Supply};
