//! Cam lift and its Fourier amplitudes. Angles are cam degrees, and lift is at the tappet.

mod arc;
mod table;

pub use arc::{ArcCam, ArcGeometry, Flank};
pub use table::LiftTable;

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::ArcCam {}
    impl Sealed for super::LiftTable {}
}

/// A lift curve over one turn of the cam. It is sealed, so that it can gain methods.
pub trait Lift: sealed::Sealed {
    /// Lift above the base circle at an angle, mm.
    fn lift(&self, degrees: f64) -> f64;

    /// The greatest lift, mm.
    fn greatest_lift(&self) -> f64;

    /// The amplitude of the Fourier term with `order >= 1` cycles in each turn, mm.
    fn amplitude(&self, order: u32) -> f64;
}
