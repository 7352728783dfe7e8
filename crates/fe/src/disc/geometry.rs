//! A disc's dimensions, and what it lies on.

/// What presses a disc.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Seat {
    /// Rings that hold the upper inner and the lower outer edge alone. Both hold on when the force
    /// turns negative, and nothing stops the disc at flat.
    #[default]
    Rings,
    /// Flat rigid plates, which the faces may touch anywhere. The force rises steeply near flat,
    /// where the travel ends.
    Plates,
}

/// A disc's overall dimensions in mm, and its edges.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Outer diameter.
    pub outer_diameter: f64,
    /// Inner diameter.
    pub inner_diameter: f64,
    /// Nominal thickness.
    pub thickness: f64,
    /// Overall height when free.
    pub free_height: f64,
    /// Radius of the section's four corners, at most half the thickness.
    pub edge_radius: f64,
    /// The true thickness of a disc with contact flats, which are a 150th of the outer diameter wide.
    pub reduced_thickness: Option<f64>,
    /// Coulomb coefficient between the loaded edges and the plates.
    pub edge_friction: f64,
    /// What presses it.
    pub seat: Seat,
}

impl Geometry {
    /// A disc with sharp corners, no contact flats and no friction, on rings.
    pub fn new(outer_diameter: f64, inner_diameter: f64, thickness: f64, free_height: f64) -> Self {
        Self {
            outer_diameter,
            inner_diameter,
            thickness,
            free_height,
            edge_radius: 0.0,
            reduced_thickness: None,
            edge_friction: 0.0,
            seat: Seat::Rings,
        }
    }

    /// The deflection at which it is flat.
    pub(crate) fn travel(&self) -> f64 {
        self.free_height - self.reduced_thickness.unwrap_or(self.thickness)
    }
}
