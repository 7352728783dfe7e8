//! Twenty-node bricks, and regular blocks of them.

use super::writer::Writer;
use crate::{Failure, Material};
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// Elements along, across and through a spring. Each deck says what it counts, and its default.
pub type Density = [usize; 3];

/// The nodes of a C3D20R brick in CalculiX's order, in half elements from its first corner.
#[rustfmt::skip]
pub(super) const BRICK: [[usize; 3]; 20] = [
    [0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [0, 0, 2], [2, 0, 2], [2, 2, 2], [0, 2, 2],
    [1, 0, 0], [2, 1, 0], [1, 2, 0], [0, 1, 0], [1, 0, 2], [2, 1, 2], [1, 2, 2], [0, 1, 2],
    [0, 0, 1], [2, 0, 1], [2, 2, 1], [0, 2, 1],
];

const MOST_ELEMENTS: usize = 200_000;

/// The number of elements in a block, if a deck can hold it.
pub(super) fn element_count(counts: &[usize]) -> Result<usize, Failure> {
    let count = counts.iter().fold(1_usize, |product, &count| product.saturating_mul(count));
    if (1..=MOST_ELEMENTS).contains(&count) {
        Ok(count)
    } else {
        Err(Failure::Model(format!("a deck takes 1 to {MOST_ELEMENTS} elements, not {count}")))
    }
}

/// The bricks through a sheet's thickness. One bends exactly, but yielding needs more.
pub(super) fn layers_for(material: &Material) -> usize {
    if material.flow.is_some() { 4 } else { 1 }
}

/// A block's nodes, by their place in half elements along, across and through it.
pub(super) struct Block {
    nodes: BTreeMap<[usize; 3], usize>,
    /// The greatest index in each direction.
    pub last: [usize; 3],
}

impl Block {
    /// Writes the bricks. `place` takes a share of the length, and two coordinates from -1 to 1
    /// that make a right-handed set with it.
    pub fn write(
        writer: &mut Writer,
        counts: [usize; 3],
        place: impl Fn(f64, f64, f64) -> Vector3<f64>,
    ) -> Result<Self, Failure> {
        let mut nodes = BTreeMap::new();
        let mut bricks = Vec::new();
        for index in 0..element_count(&counts)? {
            let cell =
                [index / (counts[1] * counts[2]), index / counts[2] % counts[1], index % counts[2]];
            bricks.push(BRICK.map(|offset| {
                let at = [0, 1, 2].map(|i| 2 * cell[i] + offset[i]);
                let [along, across, through] = [0, 1, 2].map(|i| at[i] as f64 / counts[i] as f64);
                *nodes
                    .entry(at)
                    .or_insert_with(|| writer.node(place(along / 2.0, across - 1.0, through - 1.0)))
            }));
        }
        writer.elements("C3D20R", "BODY", bricks);
        Ok(Self { nodes, last: counts.map(|count| 2 * count) })
    }

    /// The node at a place. No brick has one in the middle of a face.
    pub fn node(&self, at: [usize; 3]) -> usize {
        self.nodes[&at]
    }

    /// The nodes whose index in one direction is `index`.
    pub fn layer(&self, direction: usize, index: usize) -> Vec<usize> {
        self.nodes.iter().filter(|(at, _)| at[direction] == index).map(|(_, &node)| node).collect()
    }
}

/// A count that puts a node on a round wire's centre line and on each of its poles.
pub(super) fn even(count: usize) -> usize {
    count.saturating_add(count % 2)
}
