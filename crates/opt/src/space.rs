//! A checked problem: its axes and bands.

use crate::seen::fingerprint;
use crate::table::Shape;
use crate::variable::{Axis, Kind};
use crate::{Band, Error, Problem};

/// Everything about a problem but its evaluation.
pub(crate) struct Space<'a> {
    pub axes: Vec<Axis>,
    pub bands: &'a [Band],
    pub shape: Shape,
}

impl<'a> Space<'a> {
    pub fn new(problem: &'a (impl Problem + ?Sized)) -> Result<Self, Error> {
        let (objectives, bands) = (problem.objectives(), problem.bands());
        if !(1..=4).contains(&objectives) {
            return Err(Error::Objectives(objectives));
        }
        if let Some(index) = bands.iter().position(|band| !band.contains(band.lower)) {
            return Err(Error::Band(index));
        }
        let axes = (problem.variables().iter().enumerate())
            .map(|(index, variable)| {
                Axis::new(variable).map_err(|cause| Error::Variable { index, cause })
            })
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Self {
            shape: Shape { variables: axes.len(), objectives, values: bands.len() },
            axes,
            bands,
        })
    }

    /// Tells a saved search whether it is being continued on the problem it began with.
    pub fn signature(&self) -> u64 {
        let axes = self.axes.iter().flat_map(|axis| [axis.min, axis.max, axis.spacing]);
        let bands = self.bands.iter().flat_map(|band| [band.lower, band.upper]);
        fingerprint(&axes.chain(bands).collect::<Vec<_>>())
    }

    /// How many designs there are, if they can be counted.
    pub fn size(&self) -> Option<u64> {
        self.axes.iter().try_fold(1_u64, |size, axis| size.checked_mul(axis.count()?))
    }

    /// Writes the design with this number, for a space that has a size.
    pub fn design(&self, mut number: u64, x: &mut [f64]) {
        for (axis, x) in self.axes.iter().zip(x).rev() {
            let count = axis.count().unwrap_or(1);
            *x = axis.value(number % count);
            number /= count;
        }
    }

    /// The places of the variables of these kinds.
    pub fn places(&self, kinds: &[Kind]) -> Vec<usize> {
        (0..self.axes.len()).filter(|&place| kinds.contains(&self.axes[place].kind)).collect()
    }

    /// Moves `x` to the nearest allowed design.
    pub fn snap(&self, x: &mut [f64]) {
        for (axis, x) in self.axes.iter().zip(x) {
            *x = axis.snap(*x);
        }
    }
}
