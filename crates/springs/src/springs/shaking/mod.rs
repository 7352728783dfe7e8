//! A mass on any spring whose base moves, and what the furthest point of that motion asks of the spring.

mod excitation;
mod motion;
mod mount;
mod shaken;

pub use excitation::{EXCITATION, Excitation};
pub use motion::Motion;
