//! One level turn of equal waves, bent into a ring or straight.

use std::f64::consts::{FRAC_PI_2, PI};

use nalgebra::Vector3;

use super::surface::WaveSurface;

/// A cosine about z = 0. A ring starts on the x axis, and a straight strip runs along y beside it.
#[derive(Debug, Clone, Copy)]
pub struct WaveTurn {
    /// Mean radius, unless it is straight.
    pub radius: Option<f64>,
    /// Along the middle, in plan.
    pub span: f64,
    /// The full width, in plan.
    pub width: f64,
    /// Along the normal.
    pub thickness: f64,
    /// Between plates that just touch it.
    pub free_height: f64,
    /// In the whole turn.
    pub waves: f64,
    /// The amplitude grows as the radius to this power.
    pub taper: f64,
    /// Whether it starts at a crest, and not at a trough.
    pub from_crest: bool,
}

impl WaveTurn {
    /// A straight strip that starts at a trough.
    pub fn straight(span: f64, width: f64, thickness: f64, free_height: f64, waves: f64) -> Self {
        let (radius, taper, from_crest) = (None, 0.0, false);
        Self { radius, span, width, thickness, free_height, waves, taper, from_crest }
    }

    /// A ring of level waves that starts at a trough.
    pub fn ring(radius: f64, width: f64, thickness: f64, free_height: f64, waves: f64) -> Self {
        let strip = Self::straight(2.0 * PI * radius, width, thickness, free_height, waves);
        Self { radius: Some(radius), ..strip }
    }

    /// From free to flat.
    pub fn travel(&self) -> f64 {
        self.free_height - self.thickness
    }

    /// From a crest to the mean height, along the middle.
    pub fn quarter_wave(&self) -> f64 {
        0.25 * self.span / self.waves
    }

    /// The width at a place along the turn. Every point of the surface is scaled to it.
    pub fn width_at(&self, _along: f64) -> f64 {
        self.width
    }

    /// The amplitude at an `offset` in mm from the middle of the width, and its slope across.
    pub fn amplitude(&self, offset: f64) -> (f64, f64) {
        let Some(mean) = self.radius else { return (0.5 * self.travel(), 0.0) };
        let (outer, radius) = (mean + 0.5 * self.width, mean + offset);
        // A tapered crest leans, so its section is a little less tall than it is thick.
        let lean = self.taper * 0.5 * self.travel() / outer;
        let rise = self.free_height - self.thickness / (1.0 + lean * lean).sqrt();
        let amplitude = 0.5 * rise * libm::pow(radius / outer, self.taper);
        (amplitude, self.taper * amplitude / radius)
    }

    /// The greatest curvature along the strip, which is that of a crest on the inner edge.
    pub fn curvature(&self) -> f64 {
        let innermost = self.radius.map_or(1.0, |radius| 1.0 - 0.5 * self.width / radius);
        self.amplitude(-0.5 * self.width).0 * (0.5 * PI / (innermost * self.quarter_wave())).powi(2)
    }

    /// The sine and cosine of the wave, which are 0 and 1 at a crest.
    pub(crate) fn phase(&self, along: f64) -> (f64, f64) {
        let (sin, cos) = libm::sincos(PI * along);
        if self.from_crest { (sin, cos) } else { (-sin, -cos) }
    }

    /// A place as radius, angle and height, or as x, y and z if the strip is straight, and a normal
    /// in those directions that is not of unit length. `offset` is in mm from the middle of the full width.
    pub(crate) fn local(&self, along: f64, offset: f64) -> [[f64; 3]; 2] {
        let offset = offset * (self.width_at(along) / self.width);
        let ((sin, cos), (amplitude, lean)) = (self.phase(along), self.amplitude(offset));
        let (distance, height) = (2.0 * along * self.quarter_wave(), amplitude * cos);
        let fall = amplitude * sin * FRAC_PI_2 / self.quarter_wave();
        let Some(mean) = self.radius else {
            return [[offset + 0.5 * self.width, distance, height], [0.0, fall, 1.0]];
        };
        let radius = mean + offset;
        [[radius, distance / mean, height], [-lean * cos, fall * mean / radius, 1.0]]
    }
}

impl WaveSurface for WaveTurn {
    fn length(&self) -> f64 {
        2.0 * self.waves
    }

    fn surface(&self, along: f64, across: f64) -> [[f64; 3]; 2] {
        let [place, normal] = self.local(along, 0.5 * across * self.width);
        let normal = Vector3::from(normal).normalize();
        if self.radius.is_none() {
            return [place, normal.into()];
        }
        let (sin, cos) = libm::sincos(place[1]);
        [[place[0], 0.0, place[2]], normal.into()]
            .map(|[x, y, z]| [x * cos - y * sin, x * sin + y * cos, z])
    }
}
