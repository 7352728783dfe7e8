//! Where a mesh lies on a wound strip, and which strips can be solved.

use std::f64::consts::PI;

use crate::Failure;
use crate::shape::{Winding, WoundStrip};

impl WoundStrip {
    /// The elements along the strip, given an even number for each half wave.
    pub(crate) fn rows(&self, half_wave: usize) -> usize {
        let overlap = if self.winding == Winding::Overlap { half_wave / 2 } else { 0 };
        (self.length() as usize).saturating_mul(half_wave).saturating_add(overlap)
    }

    /// The distance along the strip of a row of nodes, given those within a half wave.
    pub(crate) fn along(&self, half_wave: &[f64], row: usize) -> f64 {
        let (steps, length) = (half_wave.len() - 1, self.length());
        let (whole, part) = ((row / steps) as f64, half_wave[row % steps]);
        whole + part * if whole == length.floor() { 2.0 * length.fract() } else { 1.0 }
    }

    /// The distance along the strip of each crest or shim that the turn above rests on.
    pub(crate) fn meetings(&self) -> impl Iterator<Item = usize> {
        let (lap, shim) = (self.lap(), self.shims() * self.lap());
        let end = if self.is_column() { self.waved() - lap + shim + 1 } else { -lap };
        (-shim..end).filter(|peak| peak % 2 != 0).map(move |peak| (shim + peak) as usize)
    }

    /// The half waves of shim at each end.
    pub(crate) fn shim_length(&self) -> usize {
        (self.shims() * self.lap()) as usize
    }

    /// Refuses a strip that cannot be wound, or is no shell.
    pub fn check(&self) -> Result<(), Failure> {
        let (thickness, height) = (self.thickness, self.wave_height());
        let sizes = [self.inner_diameter, self.width(), thickness, self.travel()];
        let single = matches!(self.winding, Winding::Gap | Winding::Overlap);
        let (fraction, waves) = match self.winding {
            Winding::CrestToCrest { .. } => (0.5, "a whole number plus a half"),
            Winding::Gap => (self.waves % 1.0 - self.waves % 0.5, "a multiple of a half"),
            _ => (0.0, "a whole number, or the layers would not lie in each other"),
        };
        let shortest = 0.25 * PI * self.inner_diameter / self.waves;
        let curvature = 0.5 * height * (0.5 * PI / shortest).powi(2);
        let fault = if !sizes.iter().all(|size| *size > 0.0 && size.is_finite()) {
            "the diameters, the width, the thickness and the travel must be positive".into()
        } else if self.turns == 0 || (single && self.turns > 1) {
            "a gap or overlap ring has one turn, and the others at least one".into()
        } else if !(2.0..=100.0).contains(&self.waves) || self.waves % 1.0 != fraction {
            format!("the waves must be from 2 to 100, and {waves}")
        } else if !(0.0..=2.0).contains(&self.taper) {
            "the taper must be from 0 to 2".into()
        } else if !(0.02..=0.25).contains(&self.overlap) {
            "the overlap must be from a fiftieth to a quarter of a wave".into()
        } else if self.width() < thickness {
            "a strip that is thicker than it is wide is no shell".into()
        } else if self.quarter_wave() < thickness
            || curvature * thickness * (self.series_and_parallel()[1] + 1.0) > 1.0
        {
            "the waves are too short or too sharp for so much thickness".into()
        } else if self.winding == Winding::Overlap && height < 2.0 * thickness {
            "an overlap ring under three thicknesses high would stand on its overlap".into()
        } else if self.winding != Winding::Gap && height < thickness {
            "waves that are lower than the strip is thick cannot clear its own ends".into()
        } else if !self.bore.is_none_or(|bore| bore >= self.outer_diameter) {
            "the bore is less than the outer diameter; give the diameter as installed".into()
        } else if !self.shaft.is_none_or(|shaft| shaft <= self.inner_diameter) {
            "the shaft is more than the inner diameter; give the diameter as installed".into()
        } else {
            return Ok(());
        };
        Err(Failure::Model(fault))
    }
}
