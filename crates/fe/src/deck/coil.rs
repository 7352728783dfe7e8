//! A coil spring as solids.

use super::block::{Block, Density, even};
use super::step::Drive;
use super::writer::Writer;
use crate::coil::Geometry;
use crate::shape::rounded;
use crate::{Elastic, Failure};
use nalgebra::Vector3;

/// A deck of a coil's active turns as C3D20R bricks, between clamped ends.
///
/// The first count is for one coil; the other two are rounded up to even numbers.
/// The default is 24 x 2 x 2.
pub fn coil(
    geometry: &Geometry,
    material: Elastic,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    geometry.check()?;
    let Geometry { wire_diameter, mean_diameter, active_coils, pitch } = *geometry;
    let [along, across, through] = density.unwrap_or([24, 2, 2]);
    let along = (along as f64 * active_coils).ceil() as usize;
    let mut writer = Writer::new(&format!(
        "Coil spring: wire {wire_diameter}, mean diameter {mean_diameter}, {active_coils} active coils, pitch {pitch}.\n\
         Both ends of the wire are clamped. Left out: the dead coils, and contact between coils."
    ));
    let counts = [along, even(across), even(through)];
    let block = Block::write(&mut writer, counts, |share, across, through| {
        let (pose, (y, z)) = (geometry.pose(share * active_coils), rounded(across, through));
        pose.position + pose.axes * Vector3::new(0.0, y, z) * (wire_diameter / 2.0)
    })?;
    writer.set("BASE", &block.layer(0, 0));
    writer.hold("BASE", 1, 3);
    let nodes = block.layer(0, block.last[0]);
    writer.set("TOP", &nodes);
    writer.hold("TOP", 1, 2);
    let mut guides = geometry.guides(along);
    guides.sort_unstable();
    guides.dedup();
    for guide in guides.into_iter().filter(|guide| (1..along).contains(guide)) {
        let node = block.node([2 * guide, block.last[1] / 2, block.last[2] / 2]);
        writer.line("** A guide that keeps this long spring straight.");
        writer.equation(&Writer::along(node, Vector3::z().cross(&writer.place(node)).normalize()));
    }
    let increments = [active_coils * mean_diameter / 16.0; 2];
    writer.finish(material, &Drive { nodes, axis: 3, copies: 1.0, increments }, deflections)
}
