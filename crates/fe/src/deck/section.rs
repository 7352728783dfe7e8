//! A disc's section as a grid of axisymmetric elements.

use super::block::BRICK;
use super::writer::Writer;
use crate::shape::DiscSection;
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// CalculiX solves an axisymmetric model as a segment of 2 degrees.
pub(super) const SEGMENTS: f64 = 180.0;
/// The nodes of a brick that make a CAX8R element.
pub(super) const QUAD: [usize; 8] = [0, 1, 2, 3, 8, 9, 10, 11];

type Nodes = BTreeMap<(usize, usize), usize>;

/// Writes a section's nodes, each at its `lifted` height, and returns them by their place in
/// `stations` and `levels`, with the elements column by column. A section that `lifted` turns over
/// is `mirrored`, so that its elements still run anticlockwise.
pub(super) fn grid(
    writer: &mut Writer,
    section: &DiscSection,
    [stations, levels]: [&[f64]; 2],
    lifted: impl Fn(f64) -> f64,
    mirrored: bool,
) -> (Nodes, Vec<[usize; 8]>) {
    let mut nodes = BTreeMap::new();
    let mut quads = Vec::new();
    for column in 0..stations.len() / 2 {
        for layer in 0..levels.len() / 2 {
            quads.push(QUAD.map(|corner| {
                let (i, j) = (2 * column + BRICK[corner][0], 2 * layer + BRICK[corner][1]);
                *nodes.entry((i, j)).or_insert_with(|| {
                    let level = levels[if mirrored { levels.len() - 1 - j } else { j }];
                    let [radius, height] = section.position(section.trimmed(stations[i], level));
                    writer.node(Vector3::new(radius, lifted(height), 0.0))
                })
            }));
        }
    }
    (nodes, quads)
}

/// The places of the nodes on a line: `count` equal elements in the middle, and at both ends an
/// element boundary at each of the rising `insets`.
pub(super) fn divide(length: f64, insets: &[f64], count: usize) -> Vec<f64> {
    let inset = insets[insets.len() - 1];
    let mut corners = [&[0.0], insets].concat();
    corners.extend((1..count).map(|i| inset + (length - 2.0 * inset) * i as f64 / count as f64));
    corners.extend(insets.iter().rev().map(|inset| length - inset).chain([length]));
    corners.dedup_by(|next, last| *next - *last < 1e-6 * length);
    let nodes = corners.windows(2).flat_map(|ends| [ends[0], (ends[0] + ends[1]) / 2.0]);
    nodes.chain([length]).collect()
}
