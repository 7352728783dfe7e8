//! What every kind of cam gives.

/// Public in a private module, so that no other crate can name it.
pub trait Sealed {}

/// A lift curve over one turn of the cam. It is sealed, so that it can gain methods.
pub trait Lift: Sealed {
    /// Lift above the base circle at an angle, mm.
    fn lift(&self, degrees: f64) -> f64;

    /// The greatest lift, mm.
    fn greatest_lift(&self) -> f64;

    /// The amplitude of the Fourier term with `order >= 1` cycles in each turn, mm.
    fn amplitude(&self, order: u32) -> f64;
}
