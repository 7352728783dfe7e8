//! The free shape of each part, in mm. Meshes, decks, solids and drawings all take it from here.

mod disc;
mod outline;
mod surface;
mod turn;
mod wound;

pub use disc::{DiscSection, flat_width};
pub(crate) use outline::rounded;
pub use outline::{Side, least_share, polygon};
pub use surface::WaveSurface;
pub use turn::WaveTurn;
pub use wound::{Winding, WoundStrip};
