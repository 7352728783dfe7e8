//! Beams in three dimensions, with torsion and large rotations.

mod dual;
mod element;
mod frame;
mod rotation;
mod screw;
mod section;
#[cfg(test)]
mod tests;

pub(crate) use element::{Beam, Pose};
pub(crate) use frame::{Frame, PER_NODE, confine};
pub(crate) use section::Section;
