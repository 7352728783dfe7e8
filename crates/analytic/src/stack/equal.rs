//! A stack of equal discs.

use crate::disc::Geometry;
use crate::impossible::{Impossible, positive};

/// `series` sets of `parallel` nested, equal discs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stack {
    /// Sets that face alternate ways, adding travel.
    pub series: u32,
    /// Discs nested in each set, adding force.
    pub parallel: u32,
}

impl Stack {
    /// Requires at least one disc each way.
    pub fn new(series: u32, parallel: u32) -> Result<Self, Impossible> {
        positive("series", f64::from(series))?;
        positive("parallel", f64::from(parallel))?;
        Ok(Self { series, parallel })
    }

    /// Force of the stack at its own deflection, from the force law of one disc.
    pub fn force(self, law: impl Fn(f64) -> f64, deflection: f64) -> f64 {
        f64::from(self.parallel) * law(deflection / f64::from(self.series))
    }

    /// Height with no load, mm.
    pub fn free_height(self, disc: &Geometry) -> f64 {
        self.solid_height(disc) + f64::from(self.series) * disc.flat_deflection()
    }

    /// Height with every disc flat, mm.
    pub fn solid_height(self, disc: &Geometry) -> f64 {
        self.count() * disc.actual_thickness()
    }

    /// The number of discs.
    pub fn count(self) -> f64 {
        f64::from(self.series) * f64::from(self.parallel)
    }
}
