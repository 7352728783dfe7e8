//! Input decks for CalculiX, so that another program and other elements give a second opinion.
//!
//! Each deck presses the whole spring, or a symmetric share of it, to the deflections given,
//! without friction unless it takes a coefficient. Comments that begin `** sprung:` tell a script how to read the
//! result: `force_factor` turns component `force_component` of the printed reaction into the whole
//! spring's force, and each `deflection` is a time at which that reaction is printed. Metal that
//! yields is taken through the deflections in their order, there and back, and each has its `time`.
//!
//! ```
//! use sprung_fe::{Elastic, coil, deck};
//!
//! let steel = Elastic { youngs_modulus: 206_000.0, poisson_ratio: 0.3 };
//! let text = deck::coil(&coil::Geometry::new(4.0, 32.0, 6.5, 9.0), steel, &[5.0, 10.0], None)?;
//! assert_eq!(text.matches("** sprung: deflection").count(), 2);
//! # Ok::<(), sprung_fe::Failure>(())
//! ```

mod block;
mod coil;
mod disc;
mod plates;
mod ring;
mod section;
mod slotted;
mod stack;
mod step;
mod surface;
#[cfg(test)]
mod tests;
mod wound;
mod writer;

pub use block::Density;
pub use coil::coil;
pub use disc::disc;
pub use ring::{wave, wire};
pub use slotted::slotted;
pub use stack::stack;
pub use surface::surface;
pub use wound::wound;
