//! Which discs can be meshed.

use super::Geometry;
use crate::Failure;
use crate::shape::{DiscSection, flat_width};

impl Geometry {
    pub(crate) fn section(&self) -> Result<DiscSection, Failure> {
        let &Self {
            outer_diameter: outer, inner_diameter: inner, free_height, edge_radius, ..
        } = self;
        let thickness = self.reduced_thickness.unwrap_or(self.thickness);
        let sizes = [outer, inner, self.thickness, thickness, free_height];
        let fault = if !sizes.iter().all(|size| *size > 0.0 && size.is_finite()) {
            "a disc's dimensions must be positive"
        } else if inner >= outer {
            "the inner diameter must be less than the outer"
        } else if thickness > self.thickness {
            "the reduced thickness must not exceed the thickness"
        } else if free_height < thickness {
            "the free height must be at least the thickness"
        } else if !(0.0..=0.5 * thickness).contains(&edge_radius) {
            "the edge radius must lie between 0 and half the thickness"
        } else if outer > 20.0 * inner {
            "finite elements need an outer diameter of at most 20 times the inner"
        } else if outer > 2000.0 * thickness {
            "finite elements need an outer diameter of at most 2000 times the thickness"
        } else if free_height > 9.0 * thickness {
            "finite elements need a cone height of at most 8 times the thickness"
        } else {
            let flat = self.reduced_thickness.map_or(0.0, |_| flat_width(outer));
            match DiscSection::new([outer, inner], thickness, free_height, edge_radius, flat) {
                Some(section) if section.span()[0] > 0.05 * (outer - inner) => return Ok(section),
                _ => "the disc is too narrow for its height and edges: it has almost no lever arm",
            }
        };
        Err(Failure::Model(fault.into()))
    }
}
