//! Round-wire helical compression springs with closed and ground ends.

use crate::advice::{Advice, Concern};
use crate::impossible::{Impossible, below, computable, positive};
use crate::numeric::SLACK;
use std::f64::consts::PI;

/// The dimensions of a coil, mm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// d.
    pub wire_diameter: f64,
    /// D, to the centre of the wire.
    pub mean_diameter: f64,
    /// The coils that deflect.
    pub active_coils: f64,
    /// The active coils and the end coils.
    pub total_coils: f64,
    /// Height with no load.
    pub free_height: f64,
}

impl Geometry {
    /// Closed and ground ends usually add two coils to the active ones.
    pub fn new(
        wire_diameter: f64,
        mean_diameter: f64,
        active_coils: f64,
        total_coils: f64,
        free_height: f64,
    ) -> Self {
        Self { wire_diameter, mean_diameter, active_coils, total_coils, free_height }
    }

    /// The spring index D/d.
    pub fn index(&self) -> f64 {
        self.mean_diameter / self.wire_diameter
    }

    /// Height with every coil touching.
    pub fn solid_height(&self) -> f64 {
        self.total_coils * self.wire_diameter
    }

    /// Deflection from free to solid.
    pub fn travel(&self) -> f64 {
        self.free_height - self.solid_height()
    }

    /// Free pitch of the active coils.
    pub fn pitch(&self) -> f64 {
        self.wire_diameter + self.travel() / self.active_coils
    }

    /// Section area times mean circumference times total coils, mm3.
    pub fn volume(&self) -> f64 {
        PI * PI / 4.0 * self.wire_diameter.powi(2) * self.mean_diameter * self.total_coils
    }

    /// Outer diameter when solid, if the ends cannot unwind: the wire keeps its length as the pitch closes.
    pub fn expanded_diameter(&self) -> f64 {
        let growth = (self.pitch().powi(2) - self.wire_diameter.powi(2)) / (PI * PI);
        (self.mean_diameter.powi(2) + growth).sqrt() + self.wire_diameter
    }

    /// Wahl's factor for the curvature of the wire and direct shear.
    fn wahl_factor(&self) -> f64 {
        let c = self.index();
        (4.0 * c - 1.0) / (4.0 * c - 4.0) + 0.615 / c
    }

    /// Shear stress from torsion alone under a force, MPa.
    pub(crate) fn nominal_stress(&self, force: f64) -> f64 {
        8.0 * force * self.mean_diameter / (PI * self.wire_diameter.powi(3))
    }

    /// Shear stress on the inside of the coil under a force, with Wahl's factor, MPa.
    pub fn stress(&self, force: f64) -> f64 {
        self.wahl_factor() * self.nominal_stress(force)
    }

    fn check(&self) -> Result<(), Impossible> {
        positive("wire_diameter", self.wire_diameter)?;
        positive("mean_diameter", self.mean_diameter)?;
        positive("active_coils", self.active_coils)?;
        let (cause, suggestion) = (
            "must exceed the wire diameter, or the coil has no bore",
            "use 4 to 12 wire diameters",
        );
        below(self.wire_diameter, self.mean_diameter, "mean_diameter", cause, suggestion)?;
        let (cause, suggestion) =
            ("cannot be fewer than the active coils", "add 2 for closed and ground ends");
        below(self.active_coils, self.total_coils * SLACK, "total_coils", cause, suggestion)?;
        let cause = "must exceed the solid height, which is total coils times wire diameter";
        below(
            self.solid_height(),
            self.free_height,
            "free_height",
            cause,
            "raise it, or use fewer coils or thinner wire",
        )
    }
}

/// A coil of one material.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coil {
    geometry: Geometry,
    shear_modulus: f64,
    rate: f64,
}

impl Coil {
    /// Checks the dimensions and works out the rate.
    pub fn new(geometry: Geometry, shear_modulus: f64) -> Result<Self, Impossible> {
        geometry.check()?;
        positive("shear_modulus", shear_modulus)?;
        let rate = shear_modulus * geometry.wire_diameter
            / (8.0 * geometry.index().powi(3) * geometry.active_coils);
        computable("wire_diameter", rate)?;
        Ok(Self { geometry, shear_modulus, rate })
    }

    /// Its dimensions.
    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    /// Its shear modulus, MPa.
    pub fn shear_modulus(&self) -> f64 {
        self.shear_modulus
    }

    /// Rate, N/mm.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// First axial frequency with both ends held, in Hz, for a density in kg/m3.
    pub fn natural_frequency(&self, density: f64) -> f64 {
        let Geometry { wire_diameter: d, mean_diameter, active_coils: n, .. } = self.geometry;
        1e6 * d / (2.0 * PI * mean_diameter.powi(2) * n)
            * (self.shear_modulus / (2.0 * density)).sqrt()
    }

    /// The deflection at which it buckles between parallel plates, by Haringx's theory.
    /// `None` if it is too squat to buckle at all.
    pub fn buckling_deflection(&self, youngs_modulus: f64) -> Option<f64> {
        let (e, g) = (youngs_modulus, self.shear_modulus);
        let slenderness = 0.5 * self.geometry.free_height / self.geometry.mean_diameter;
        let load = 2.0 * PI * PI / ((2.0 * g + e) * slenderness * slenderness);
        let root = 1.0 - load * (e - g);
        // L0 E/(2(E - G)) (1 - sqrt(root)), arranged so that E - G does not divide.
        (root >= 0.0).then(|| self.geometry.free_height * e * load / (2.0 * (1.0 + root.sqrt())))
    }

    /// Where the design, pressed by `deflection`, leaves usual practice. Buckling needs Young's modulus.
    #[doc(hidden)]
    pub fn warnings(&self, deflection: f64, youngs_modulus: Option<f64>) -> Vec<Advice> {
        let geometry = &self.geometry;
        let mut warnings = Vec::new();
        let index = geometry.index();
        if index * SLACK < 4.0 || index > 12.0 * SLACK {
            warnings.push(Concern::SpringIndex.says(format!(
                "The spring index is {index:.1}; outside 4 to 12 a coil is hard to wind or tangles."
            )));
        }
        if geometry.active_coils < 3.0 {
            warnings.push(Concern::FewCoils.says(format!(
                "With {:.2} active coils the ends govern the rate; the formula is trusted from 3.",
                geometry.active_coils
            )));
        }
        let angle = libm::atan(geometry.pitch() / (PI * geometry.mean_diameter)).to_degrees();
        if angle > 12.0 {
            warnings.push(Concern::SteepHelix.says(format!(
                "The helix angle is {angle:.1} degrees; above 12 the wire bends as well as twists."
            )));
        }
        let share = deflection / geometry.travel();
        if share > 0.85 * SLACK {
            warnings.push(Concern::CoilsTouch.says(format!(
                "The coil uses {:.1}% of its travel; beyond 85% coils begin to touch and the rate rises.",
                100.0 * share
            )));
        }
        let buckling = youngs_modulus.and_then(|modulus| self.buckling_deflection(modulus));
        if let Some(limit) = buckling.filter(|&limit| deflection > limit) {
            warnings.push(Concern::Buckles.says(format!(
                "The coil buckles at a deflection of {limit:.2} mm, before the {deflection:.2} mm asked: guide it on a rod or in a sleeve."
            )));
        }
        warnings
    }
}
