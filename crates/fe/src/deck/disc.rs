//! A disc spring as axisymmetric solids.

use super::block::{Density, element_count};
use super::section::{SEGMENTS, divide, grid};
use super::stack::stack;
use super::step::Drive;
use super::writer::Writer;
use crate::disc::{Geometry, Group, Seat};
use crate::shape::DiscSection;
use crate::{Failure, Material};

/// A deck of one disc's section as CAX8R elements, with its edge radii and contact flats.
///
/// The counts are along the slant, unused, and through the thickness; an edge radius or a flat adds
/// elements of its own. The default is 24 x 1 x 4, and 40 x 1 x 8 in metal that yields.
/// A disc between plates is a [`stack`](super::stack()) of one, without friction.
pub fn disc(
    geometry: &Geometry,
    material: impl Into<Material>,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    if geometry.seat == Seat::Plates {
        return stack(&[Group::new(*geometry, 1, 1)], material, 0.0, deflections, density);
    }
    let section = geometry.section()?;
    let material = material.into();
    let yields = material.flow.is_some();
    let [along, _, through] = density.unwrap_or(if yields { [40, 1, 8] } else { [24, 1, 4] });
    element_count(&[along, through])?;
    let DiscSection { length, thickness, edge_radius, bearing, .. } = section;
    let mut writer = Writer::new(&format!(
        "One disc spring: diameters {} and {}, thickness {thickness}, free height {}, edge radius {edge_radius}.\n\
         The axis is y. CalculiX prints the forces on a segment of 2 degrees, 1/180 of the disc.\n\
         The rings act on one node each: a sharp corner, the edge of a contact flat, or the centre\n\
         of an edge radius, through which a rolling contact's force passes.\n\
         Left out: friction, other discs of a stack, and any other contact, so it can pass flat.",
        geometry.outer_diameter, geometry.inner_diameter, geometry.free_height
    ));
    let arc = if yields { vec![0.5 * edge_radius, edge_radius] } else { vec![edge_radius] };
    let stations = divide(length, &[&arc[..], &[bearing.inset]].concat(), along);
    let levels = divide(thickness, &arc, through);
    let (nodes, quads) = grid(&mut writer, &section, [&stations, &levels], |height| height, false);
    let (i, j) = (nearest(&stations, bearing.inset), nearest(&levels, bearing.radius));
    let (upper, lower) = (nodes[&(i, levels.len() - 1 - j)], nodes[&(stations.len() - 1 - i, j)]);
    // A force on one node would punch into metal that yields.
    let bears = |quad: &[usize; 8]| yields && (quad.contains(&upper) || quad.contains(&lower));
    let (seat, body): (Vec<_>, Vec<_>) = quads.into_iter().partition(bears);
    writer.elements("CAX8R", "BODY", body);
    if yields {
        writer.line("** The elements round the two loaded nodes stay elastic.");
        writer.elements("CAX8R", "SEAT", seat);
    }
    writer.hold(lower, 2, 2);
    let increments = [length / 8.0; 2];
    let drive = Drive { nodes: vec![upper], axis: 2, copies: SEGMENTS, increments };
    writer.finish(material, &drive, deflections)
}

/// The index of the element boundary nearest to `wanted`.
fn nearest(places: &[f64], wanted: f64) -> usize {
    let distance = |index: usize| (places[index] - wanted).abs();
    (0..places.len()).step_by(2).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}
