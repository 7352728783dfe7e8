//! A cam of circular arcs on a flat tappet.

use super::lift::{Lift, Sealed};
use crate::curve::integral;
use crate::impossible::{Impossible, below, computable, positive};
use std::f64::consts::PI;

/// What fixes a flank, which is tangent to the base circle and to the nose.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Flank {
    /// Cam degrees between zero lift and full lift.
    Angle(f64),
    /// Radius of the flank's arc, mm.
    Radius(f64),
}

/// The dimensions of a circular-arc cam, mm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ArcGeometry {
    /// Radius of the base circle.
    pub base_radius: f64,
    /// Radius of the nose.
    pub nose_radius: f64,
    /// Greatest lift of the tappet.
    pub lift: f64,
    /// The flank that opens the valve.
    pub opening: Flank,
    /// The flank that closes it.
    pub closing: Flank,
}

impl ArcGeometry {
    /// A cam that opens and closes on equal flanks.
    pub fn new(base_radius: f64, nose_radius: f64, lift: f64, flank: Flank) -> Self {
        Self { base_radius, nose_radius, lift, opening: flank, closing: flank }
    }
}

/// One flank, with angles in radians from the tip of the nose.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Side {
    /// Flank radius less base radius.
    offset: f64,
    nose_end: f64,
    flank_end: f64,
}

/// A circular-arc cam, with full lift at angle zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArcCam {
    /// From the cam's axis to the centre of the nose.
    reach: f64,
    /// Base radius less nose radius.
    taper: f64,
    opening: Side,
    closing: Side,
}

impl ArcCam {
    /// Fits the flanks between the base circle and the nose.
    pub fn new(geometry: ArcGeometry) -> Result<Self, Impossible> {
        positive("base_radius", geometry.base_radius)?;
        positive("nose_radius", geometry.nose_radius)?;
        positive("lift", geometry.lift)?;
        let cause = "must be less than the base radius";
        below(
            geometry.nose_radius,
            geometry.base_radius,
            "nose_radius",
            cause,
            "sharpen the nose",
        )?;
        let taper = geometry.base_radius - geometry.nose_radius;
        let reach = taper + geometry.lift;
        // The centres of cam, flank and nose form a triangle: (a + taper)^2 = a^2 + reach^2 + 2 a reach cos(phi).
        let spread = (reach * reach - taper * taper) / 2.0;
        let side = |flank: Flank, [angle_key, radius_key]: [&'static str; 2]| {
            let (offset, phi) = match flank {
                Flank::Angle(degrees) => {
                    below(
                        degrees,
                        180.0,
                        angle_key,
                        "must be under 180 cam degrees",
                        "halve an angle in crank degrees",
                    )?;
                    let cause = "is too short for a convex flank to reach this lift";
                    let suggestion =
                        "lengthen it, lower the lift, sharpen the nose or enlarge the base circle";
                    below(
                        libm::acos(taper / reach).to_degrees(),
                        degrees,
                        angle_key,
                        cause,
                        suggestion,
                    )?;
                    (
                        spread / (taper - reach * libm::cos(degrees.to_radians())),
                        degrees.to_radians(),
                    )
                }
                Flank::Radius(radius) => {
                    let cause = "is too small to enclose the base circle and the nose";
                    let least = geometry.base_radius + geometry.lift / 2.0;
                    below(
                        least,
                        radius,
                        radius_key,
                        cause,
                        "use more than the base radius plus half the lift",
                    )?;
                    computable(radius_key, radius)?;
                    let offset = radius - geometry.base_radius;
                    (offset, libm::acos((taper - spread / offset) / reach))
                }
            };
            let on_flank = libm::atan2(reach * libm::sin(phi), offset + reach * libm::cos(phi));
            Ok(Side { offset, nose_end: phi - on_flank, flank_end: phi })
        };
        let opening = side(geometry.opening, ["opening_angle", "opening_radius"])?;
        let closing = side(geometry.closing, ["closing_angle", "closing_radius"])?;
        Ok(Self { reach, taper, opening, closing })
    }

    /// The three arcs off the base circle: start, end, and radius less base radius.
    fn arcs(&self) -> [(f64, f64, f64); 3] {
        let (opening, closing) = (self.opening, self.closing);
        [
            (-opening.flank_end, -opening.nose_end, opening.offset),
            (-opening.nose_end, closing.nose_end, -self.taper),
            (closing.nose_end, closing.flank_end, closing.offset),
        ]
    }
}

impl Sealed for ArcCam {}

impl Lift for ArcCam {
    fn lift(&self, degrees: f64) -> f64 {
        let angle = ((degrees + 180.0).rem_euclid(360.0) - 180.0).to_radians();
        let side = if angle < 0.0 { self.opening } else { self.closing };
        match angle.abs() {
            angle if angle <= side.nose_end => self.reach * libm::cos(angle) - self.taper,
            angle if angle < side.flank_end => {
                side.offset * (1.0 - libm::cos(side.flank_end - angle))
            }
            _ => 0.0,
        }
    }

    fn greatest_lift(&self) -> f64 {
        self.reach - self.taper
    }

    fn amplitude(&self, order: u32) -> f64 {
        let k = f64::from(order);
        let (mut real, mut imaginary) = (0.0, 0.0);
        for (from, to, radius) in self.arcs() {
            if order <= 1 {
                real += integral(
                    |angle| self.lift(angle.to_degrees()) * libm::cos(k * angle),
                    from,
                    to,
                );
                imaginary += integral(
                    |angle| self.lift(angle.to_degrees()) * libm::sin(k * angle),
                    from,
                    to,
                );
            } else {
                // On a flat tappet h + h'' is the arc's radius less the base radius, so the series is exact.
                let scale = radius / (k * (1.0 - k * k));
                real += scale * (libm::sin(k * to) - libm::sin(k * from));
                imaginary += scale * (libm::cos(k * from) - libm::cos(k * to));
            }
        }
        libm::hypot(real, imaginary) / PI
    }
}
