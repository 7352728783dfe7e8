//! Half a pitch of a slotted disc, as solids between two rings.

use super::block::{BRICK, Density, element_count};
use super::plates::Plates;
use super::writer::Writer;
use crate::slotted::{Geometry, Sector};
use crate::{Elastic, Failure};
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// A deck of a slotted disc from the middle of a slot to that of a finger, as C3D20R bricks.
///
/// The first count cuts each element of the coarsest shell both ways; the second is unused and the
/// third is through the thickness. The default is 2 x 1 x 2.
pub fn slotted(
    geometry: &Geometry,
    material: Elastic,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    let [cuts, _, layers] = density.unwrap_or([2, 1, 2]);
    element_count(&[Sector::new(geometry, 1)?.mesh.cells.len(), cuts, cuts, layers])?;
    let sector = Sector::new(geometry, cuts)?;
    let (mesh, thickness) = (&sector.mesh, geometry.thickness);
    let mut writer = Writer::new(&format!(
        "Slotted disc {} x {} x {thickness}, free height {}, with {} slots.\n\
         Half a pitch, between two mirror planes.\n\
         Each ring is one-way springs on a circle of one face. Left out: friction.",
        geometry.outer_diameter, geometry.inner_diameter, geometry.free_height, geometry.slots
    ));
    let mut nodes = BTreeMap::new();
    let mut bricks = Vec::new();
    for (cell, layer) in mesh.cells.iter().flat_map(|cell| (0..layers).map(move |k| (cell, k))) {
        bricks.push(BRICK.map(|[i, j, k]| {
            let (node, level) = (cell[i + 3 * j], 2 * layer + k);
            let offset = 0.5 * thickness * (level as f64 / layers as f64 - 1.0);
            let place = mesh.nodes[node].position + mesh.nodes[node].director * offset;
            *nodes.entry((node, level)).or_insert_with(|| writer.node(place))
        }));
    }
    writer.elements("C3D20R", "BODY", bricks);
    for (&(node, _), &number) in nodes.iter().filter(|(at, _)| sector.is_on_mirror(at.0)) {
        let [cos, sin] = mesh.nodes[node].heading;
        writer.equation(&Writer::along(number, Vector3::new(-sin, cos, 0.0)));
    }
    // A ring crosses the bricks' edges between their nodes, so a node of its own rides there.
    let [lower, upper] = [0, 1].map(|side| {
        let crossings = mesh.crossings(sector.cone.rings[side]).into_iter();
        let riders = crossings.filter_map(|(line, weights)| {
            let [a, b, c] = line.map(|node| nodes.get(&(node, 2 * layers * side)).copied());
            let line = [a?, b?, c?];
            let height: f64 = (0..3).map(|k| weights[k] * writer.place(line[k]).z).sum();
            let rider = writer.node(writer.place(line[1]).xy().push(height));
            writer.hold(rider, 1, 2);
            let [a, b, c] = [0, 1, 2].map(|k| (line[k], 3, -weights[k]));
            writer.equation(&[(rider, 3, 1.0), a, b, c]);
            Some(rider)
        });
        riders.collect::<Vec<_>>()
    });
    let (size, modulus) = (geometry.outer_diameter, material.youngs_modulus);
    let slack = 1e-7 * modulus * thickness.powi(3) / (size * size);
    let flat = geometry.ring_height()? - thickness;
    let plates = Plates { stiffness: modulus * thickness, slack, size, step: 0.25 * flat };
    let mut drive = plates.write(&mut writer, &upper, &lower);
    (drive.copies, drive.increments[0]) = (2.0 * f64::from(geometry.slots), 0.01 * flat);
    writer.finish(material, &drive, deflections)
}
