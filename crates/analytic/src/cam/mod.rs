//! Cam lift and its Fourier amplitudes. Angles are cam degrees, and lift is at the tappet.

mod arc;
mod lift;
mod table;

pub use arc::{ArcCam, ArcGeometry, Flank};
pub use lift::Lift;
pub use table::LiftTable;
