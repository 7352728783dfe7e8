//! Which discs can be meshed.

use super::Geometry;
use crate::Failure;
use crate::failure::require;
use crate::shape::{DiscSection, flat_width};

impl Geometry {
    pub(crate) fn section(&self) -> Result<DiscSection, Failure> {
        let &Geometry { outer_diameter, inner_diameter, free_height, edge_radius, .. } = self;
        let thickness = self.reduced_thickness.unwrap_or(self.thickness);
        let sizes = [outer_diameter, inner_diameter, self.thickness, thickness, free_height];
        require(
            sizes.iter().all(|size| *size > 0.0 && size.is_finite()),
            "a disc's dimensions must be positive",
        )?;
        require(inner_diameter < outer_diameter, "the inner diameter must be less than the outer")?;
        require(
            thickness <= self.thickness,
            "the reduced thickness must not exceed the thickness",
        )?;
        require(free_height >= thickness, "the free height must be at least the thickness")?;
        require(
            (0.0..=0.5 * thickness).contains(&edge_radius),
            "the edge radius must lie between 0 and half the thickness",
        )?;

        require(
            outer_diameter <= 20.0 * inner_diameter,
            "finite elements need an outer diameter of at most 20 times the inner",
        )?;
        require(
            outer_diameter <= 2000.0 * thickness,
            "finite elements need an outer diameter of at most 2000 times the thickness",
        )?;
        require(
            free_height <= 9.0 * thickness,
            "finite elements need a cone height of at most 8 times the thickness",
        )?;

        let flat = self.reduced_thickness.map_or(0.0, |_| flat_width(outer_diameter));
        let width = 0.5 * (outer_diameter - inner_diameter);
        let narrow = "the disc is too narrow for its height and edges: it has almost no lever arm";
        DiscSection::new(
            [outer_diameter, inner_diameter],
            thickness,
            free_height,
            edge_radius,
            flat,
        )
        .filter(|section| section.span()[0] > 0.1 * width)
        .ok_or_else(|| Failure::Model(narrow.into()))
    }
}
