//! Why a design cannot exist.

/// A design that cannot exist. It holds no owned text, so a search can meet millions cheaply.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{key}: {cause}; {suggestion}")]
#[non_exhaustive]
pub struct Impossible {
    /// The study key at fault, without the block that holds it.
    pub key: &'static str,
    /// What is wrong.
    pub cause: &'static str,
    /// What to change.
    pub suggestion: &'static str,
    /// How far the design is from a possible one: relative, finite and above zero.
    #[doc(hidden)]
    pub excess: f64,
}

impl Impossible {
    /// Builds the error, forcing `excess` to be finite and above zero so that searches can rank it.
    #[doc(hidden)]
    pub fn new(
        key: &'static str,
        cause: &'static str,
        suggestion: &'static str,
        excess: f64,
    ) -> Self {
        let excess = if excess.is_finite() { excess.abs().max(1e-9) } else { 1.0 };
        Self { key, cause, suggestion, excess }
    }
}

pub(crate) fn positive(key: &'static str, value: f64) -> Result<(), Impossible> {
    if value > 0.0 && value.is_finite() {
        return Ok(());
    }
    Err(Impossible::new(key, "must be above zero", "give a positive value", 1.0 - value))
}

pub(crate) fn not_negative(key: &'static str, value: f64) -> Result<(), Impossible> {
    if value >= 0.0 && value.is_finite() {
        return Ok(());
    }
    Err(Impossible::new(key, "cannot be negative", "give zero or more", value))
}

/// Requires `small < large`.
pub(crate) fn below(
    small: f64,
    large: f64,
    key: &'static str,
    cause: &'static str,
    suggestion: &'static str,
) -> Result<(), Impossible> {
    if small < large {
        return Ok(());
    }
    Err(Impossible::new(key, cause, suggestion, (small - large) / small.abs().max(large.abs())))
}

/// Requires a whole number.
pub(crate) fn whole(
    value: f64,
    key: &'static str,
    cause: &'static str,
    suggestion: &'static str,
) -> Result<(), Impossible> {
    let miss = (value - value.round()).abs();
    if miss < 1e-9 { Ok(()) } else { Err(Impossible::new(key, cause, suggestion, miss)) }
}

/// Requires the two diameters of a ring.
pub(crate) fn annulus(outer: f64, inner: f64) -> Result<(), Impossible> {
    positive("outer_diameter", outer)?;
    positive("inner_diameter", inner)?;
    below(
        inner,
        outer,
        "inner_diameter",
        "must be less than the outer diameter",
        "reduce inner_diameter or increase outer_diameter",
    )
}

/// Requires a derived constant to have survived floating-point range.
pub(crate) fn computable(key: &'static str, value: f64) -> Result<(), Impossible> {
    if value.is_normal() && value > 0.0 {
        return Ok(());
    }
    Err(Impossible::new(
        key,
        "is too far in scale from the other dimensions to compute",
        "check the units",
        1.0,
    ))
}
