//! The spring types. Each reads its own keys and builds a [`Response`]; the rest is shared.

mod assembly;
mod bending;
mod case;
mod coil;
mod csv_curve;
pub mod curve;
mod damper;
mod disc;
pub mod drawing;
mod expander;
mod fatigue;
mod fe_state;
mod friction;
mod limits;
mod mesh;
mod miner;
pub mod order;
pub mod plastic;
mod rejection;
mod response;
pub mod shaking;
mod slotted;
pub mod solid;
mod spring;
mod state;
mod wave;

pub use assembly::Assembly;
pub use case::{Accuracy, Case, Condition, Model};
pub use fatigue::Site;
pub use miner::Wear;
pub use rejection::{Misplacement, Rejection};
pub use response::{ForceCurve, Relaxing, Response};
pub use spring::{Described, Features, OwnMode, Spring, SpringType, StandardTolerances};
pub use state::{Branches, Corners, Duty, Extent, Reach, State};

/// Every value of `spring.type`.
pub const TYPES: &[SpringType] =
    &[disc::TYPE, wave::TYPE, expander::TYPE, coil::TYPE, damper::TYPE, mesh::TYPE, slotted::TYPE];
