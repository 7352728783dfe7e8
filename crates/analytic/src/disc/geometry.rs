//! The dimensions of a disc, and what follows from them alone.

use crate::friction::Friction;
use crate::impossible::{Impossible, annulus, below, positive};
use crate::numeric::SLACK;
use std::f64::consts::PI;

/// The dimensions of one disc, mm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// De.
    pub outer_diameter: f64,
    /// Di.
    pub inner_diameter: f64,
    /// The nominal thickness t.
    pub thickness: f64,
    /// h0: the free height less the nominal thickness.
    pub cone_height: f64,
    /// t', for a disc with contact flats.
    pub reduced_thickness: Option<f64>,
}

impl Geometry {
    /// A disc without contact flats.
    pub fn from_cone_height(
        outer_diameter: f64,
        inner_diameter: f64,
        thickness: f64,
        cone_height: f64,
    ) -> Self {
        Self { outer_diameter, inner_diameter, thickness, cone_height, reduced_thickness: None }
    }

    /// The thickness of the metal: reduced if the disc has contact flats.
    pub fn actual_thickness(&self) -> f64 {
        self.reduced_thickness.unwrap_or(self.thickness)
    }

    /// l0.
    pub fn free_height(&self) -> f64 {
        self.cone_height + self.thickness
    }

    /// The deflection that flattens it: the cone height, plus what contact flats took off the thickness.
    pub fn flat_deflection(&self) -> f64 {
        self.cone_height + (self.thickness - self.actual_thickness())
    }

    /// Plan area times actual thickness, mm3.
    pub fn volume(&self) -> f64 {
        PI / 4.0
            * (self.outer_diameter.powi(2) - self.inner_diameter.powi(2))
            * self.actual_thickness()
    }

    pub(super) fn radial_width(&self) -> f64 {
        (self.outer_diameter - self.inner_diameter) / 2.0
    }

    pub(super) fn check(&self) -> Result<(), Impossible> {
        annulus(self.outer_diameter, self.inner_diameter)?;
        positive("thickness", self.thickness)?;
        positive("cone_height", self.cone_height)?;
        below(
            self.free_height(),
            self.radial_width() + self.thickness.min(self.cone_height),
            if self.thickness > self.cone_height { "thickness" } else { "cone_height" },
            "must be less than the radial width, or the part is a tube and not a disc",
            "reduce it, or move the two diameters apart",
        )?;
        let Some(reduced) = self.reduced_thickness else { return Ok(()) };
        positive("reduced_thickness", reduced)?;
        let (cause, suggestion) =
            ("cannot exceed the thickness", "use about 0.94 of the thickness, or leave it out");
        below(reduced, self.thickness * SLACK, "reduced_thickness", cause, suggestion)
    }

    /// K4, which gives a thinned disc with contact flats the nominal disc's force at 0.75 h0.
    pub(super) fn flats_factor(&self) -> f64 {
        let Some(reduced) = self.reduced_thickness else { return 1.0 };
        let (q, p) = (reduced / self.thickness, self.free_height() / self.thickness);
        let c1 = q * q / ((p / 4.0 - q + 0.75) * (5.0 * p / 8.0 - q + 0.375));
        let c2 = c1 / q.powi(3) * (1.0 + 5.0 / 32.0 * (p - 1.0).powi(2));
        // The root of K4^4 + C1 K4^2 = C2, in the form that does not cancel when C1 is large.
        (c2 / ((c1 * c1 / 4.0 + c2).sqrt() + c1 / 2.0)).sqrt()
    }
}

impl Friction {
    /// The handbook factors that a Coulomb coefficient implies for `sets` of discs in series.
    ///
    /// Take each section as rigid, half way to flat. As it turns, nested faces slip by its thickness
    /// and the edges at the two plates by its height, for a travel of its width in every set.
    #[doc(hidden)]
    pub fn of_discs(coulomb: f64, disc: &Geometry, sets: f64) -> Self {
        let (width, thickness) = (disc.radial_width(), disc.actual_thickness());
        let height = thickness + disc.flat_deflection() / 2.0;
        Self::new(coulomb * height / (width * sets), coulomb * thickness / width, 0.0)
    }
}
