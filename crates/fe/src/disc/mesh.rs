//! A grid of eight-node elements on the section, numbered across the thickness first.

use super::element::{Batch, NODES};
use crate::Refinement;
use crate::frozen::held;
use crate::shape::DiscSection;

/// Elements along the slant at refinement 0, for a disc of usual proportions: one batch.
const COARSEST: usize = 4;

#[derive(Debug, Clone)]
pub(super) struct Mesh {
    /// Elements through the thickness.
    pub layers: usize,
    /// Slant distance of each line between elements, the end faces included.
    pub stations: Vec<f64>,
    /// The `[s, n]` of each node. Its radial and axial unknowns are `2 * node` and the next.
    pub places: Vec<[f64; 2]>,
    pub batches: Vec<Batch>,
}

impl Mesh {
    pub fn new(section: &DiscSection, refinement: Refinement) -> Self {
        let layers = 1 << refinement.0;
        // A tall cone bends in shorter waves, and a small bore concentrates strain.
        let tallness = section.length * section.sin / section.thickness;
        let width = section.length / section.origin[0];
        let multiple = held((tallness / 3.5).max(width / 3.5)).ceil() as usize;
        let columns = COARSEST * multiple * layers;
        // Elements are shorter toward the bore, where the hoop strain changes fastest.
        let root = (section.position([section.length, 0.0])[0] / section.origin[0]).sqrt();
        let skew = (1.5 * (root - 1.0) / (root + 1.0)).min(0.8);
        let station = |column: usize| {
            let x = column as f64 / columns as f64;
            section.length * x * (1.0 - skew * (1.0 - x))
        };
        let stations: Vec<f64> = (0..=columns).map(station).collect();

        let pitch = 3 * layers + 2;
        let level = |row: usize| section.thickness * (row as f64 / (2 * layers) as f64 - 0.5);
        let mut places = Vec::with_capacity(pitch * (columns + 1));
        for (column, &s) in stations.iter().enumerate() {
            places.extend((0..=2 * layers).map(|row| [s, level(row)]));
            if let Some(next) = stations.get(column + 1) {
                places.extend((0..=layers).map(|row| [0.5 * (s + next), level(2 * row)]));
            }
        }
        let nodes = |element: usize| -> [usize; NODES] {
            let (start, layer) = (element / layers * pitch, element % layers);
            let (left, middle) = (start + 2 * layer, start + 2 * layers + 1 + layer);
            let right = left + pitch;
            [left, left + 1, left + 2, middle, middle + 1, right, right + 1, right + 2]
        };
        let batch = |index: usize| {
            Batch::new(section, &places, std::array::from_fn(|lane| nodes(4 * index + lane)))
        };
        let batches = (0..columns * layers / 4).map(batch).collect();
        Self { layers, stations, places, batches }
    }

    /// The nodes of each element, through the thickness first.
    pub fn elements(&self) -> impl Iterator<Item = &[usize; NODES]> {
        self.batches.iter().flat_map(|batch| &batch.nodes)
    }

    /// The nodes of the inner or the outer face, from the bottom up.
    pub fn face(&self, outer: bool) -> std::ops::Range<usize> {
        let count = 2 * self.layers + 1;
        let start = if outer { self.places.len() - count } else { 0 };
        start..start + count
    }
}
