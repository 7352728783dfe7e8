//! Rigid frictionless plates, as one-way springs on the nodes that can touch them.
//!
//! Each plate is one node so far along the axis that every spring to it is parallel to the axis.

use super::step::{Drive, number};
use super::writer::Writer;
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// The springs of a pair of plates.
pub(super) struct Plates {
    /// Of each closed spring.
    pub stiffness: f64,
    /// Of all the open springs of a plate together, which keep a loose body from floating.
    pub slack: f64,
    /// The size of the model.
    pub size: f64,
    /// The longest increment of travel.
    pub step: f64,
}

impl Plates {
    /// Rests plates on the highest of `upper` and the lowest of `lower`, and holds the lower one.
    /// The upper one is driven, with a first increment too short to close another spring.
    pub fn write(&self, writer: &mut Writer, upper: &[usize], lower: &[usize]) -> Drive {
        let (base, _) = self.plate(writer, "LOWER", lower, -1.0);
        let (press, clearance) = self.plate(writer, "UPPER", upper, 1.0);
        writer.hold(base, 1, 3);
        writer.hold(press, 1, 2);
        Drive { nodes: vec![press], axis: 3, copies: 1.0, increments: [clearance, self.step] }
    }

    fn plate(&self, writer: &mut Writer, name: &str, nodes: &[usize], side: f64) -> (usize, f64) {
        let heights: Vec<f64> = nodes.iter().map(|&node| side * writer.place(node).z).collect();
        let level = heights.iter().fold(f64::MIN, |most, &height| most.max(height));
        // The gap is written into a spring's force curve, so nodes with equal gaps share a set.
        let grain = 1e-9 * self.size;
        let mut by_gap = BTreeMap::<i64, Vec<usize>>::new();
        for (&node, height) in nodes.iter().zip(heights) {
            by_gap.entry(((level - height) / grain).round() as i64).or_default().push(node);
        }
        let clearance = by_gap
            .range(1000..)
            .next()
            .map_or(1e-3 * self.size, |(&grains, _)| grains as f64 * grain);
        let plate = writer.node(Vector3::z() * (side * 1e4 * self.size));
        let (open, reach) = (self.slack / nodes.len() as f64, 10.0 * self.size);
        for (index, (grains, nodes)) in by_gap.into_iter().enumerate() {
            // A grain of overlap makes the springs that touch at the start count as closed.
            let gap = (grains - 1) as f64 * grain;
            let set = format!("{name}{index}");
            writer.elements("SPRINGA", &set, nodes.iter().map(|&node| [node, plate]));
            writer.line(&format!("*SPRING, ELSET={set}, NONLINEAR\n"));
            let closed = (-open * gap - self.stiffness * reach, -gap - reach);
            for (force, stretch) in [closed, (-open * gap, -gap), (open * reach, reach)] {
                writer.line(&format!("{}, {}", number(force), number(stretch)));
            }
        }
        (plate, 0.5 * clearance)
    }
}
