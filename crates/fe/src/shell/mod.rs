//! A large-rotation shell of nine-node elements, under dead loads or between plates.

mod assembly;
mod coiled;
mod condensed;
mod element;
mod faces;
mod filter;
mod lanes;
mod layers;
mod layout;
mod mesh;
mod model;
mod node;
mod press;
pub(crate) mod shape;
mod stress;
mod tangent;
mod targets;
#[cfg(test)]
mod tests;

pub(crate) use coiled::{Coiled, Coiling};
pub(crate) use faces::Bearing;
use layout::Layout;
pub(crate) use mesh::Mesh;
pub(crate) use model::Shell;
use node::Pose;
pub(crate) use node::{FREEDOMS, Node};
pub(crate) use press::{Rig, ShellPress, check_inputs, quadratic_cells, yields_as_its_shell};
pub(crate) use stress::FaceStresses;
