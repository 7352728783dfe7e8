//! Where a design keeps the numbers of a coil, and the models that they give.

use sprung_analytic::coil::{Coil, Geometry};
use sprung_analytic::fatigue::CoilFatigue;

use super::cam::Cam;
use crate::design::{InputRole, Slot};
use crate::keys::{InputReader, Section};
use crate::springs::fatigue::Fatigue;
use crate::springs::limits::Guides;
use crate::springs::{Case, Rejection};

/// Closed and ground ends take one coil each.
pub(super) const END_COILS: f64 = 2.0;

/// Steels lie above this shear modulus in MPa; copper and titanium alloys lie well below it.
pub(super) const SOFTEST_STEEL: f64 = 60_000.0;

pub(super) struct Slots {
    pub(super) wire_diameter: Slot,
    pub(super) mean_diameter: Slot,
    pub(super) active_coils: Slot,
    pub(super) total_coils: Option<Slot>,
    pub(super) free_height: Slot,
    pub(super) peened: bool,
    pub(super) fatigue_limit: Option<Slot>,
    pub(super) guides: Guides,
    pub(super) cam: Option<Cam>,
    /// Whether the designs differ in natural frequency.
    pub(super) varies: bool,
}

impl Slots {
    pub(super) fn read(
        spring: &Section,
        blocks: &Section,
        inputs: &mut InputReader,
    ) -> Option<Self> {
        let wound = ["wire_diameter", "mean_diameter", "active_coils"]
            .map(|key| inputs.required(spring, key));
        let [wire_diameter, mean_diameter, active_coils] = wound;
        let total_coils = inputs.optional(spring, "total_coils");
        inputs.cast(InputRole::Coils, [Some(active_coils), total_coils]);
        Some(Self {
            wire_diameter,
            mean_diameter,
            active_coils,
            total_coils,
            free_height: inputs.required(spring, "free_height"),
            peened: inputs.flag(spring, "peened").unwrap_or(false),
            fatigue_limit: inputs.optional(spring, "fatigue_limit"),
            guides: Guides::read(spring, inputs),
            varies: wound.into_iter().any(|slot| inputs.inputs.varies(slot)),
            cam: if blocks.has("cam") { Some(Cam::read(&blocks.block("cam")?)?) } else { None },
        })
    }

    pub(super) fn formula(&self, case: &Case) -> Result<Coil, Rejection> {
        let design = case.design;
        let active_coils = design[self.active_coils];
        let geometry = Geometry::new(
            design[self.wire_diameter],
            design[self.mean_diameter],
            active_coils,
            design.get(self.total_coils).unwrap_or(active_coils + END_COILS),
            design[self.free_height],
        );
        Ok(Coil::new(geometry, case.material.shear_modulus)?)
    }

    /// The spring's own limit, else the material's own lines, else Zimmerli's figures if the wire is a spring steel.
    pub(super) fn fatigue(&self, case: &Case) -> Option<Fatigue> {
        if let Some(limit) = case.design.get(self.fatigue_limit) {
            return CoilFatigue::with_limit(limit).ok().map(Fatigue::Wire);
        }
        let material = case.material.material;
        material.lines.map(Fatigue::Lines).or_else(|| {
            let strength = case.material.tensile_strength(case.design[self.wire_diameter])?;
            let line = CoilFatigue::zimmerli(strength, self.peened).ok()?;
            (material.nominal.shear_modulus > SOFTEST_STEEL).then_some(Fatigue::Wire(line))
        })
    }
}

/// The helix, and an isotropic material with the wire's shear modulus, which is what sets its rate.
pub(super) fn fe_model(
    coil: &Coil,
    case: &Case,
) -> (sprung_fe::coil::Geometry, sprung_fe::Elastic) {
    let geometry = coil.geometry();
    let helix = sprung_fe::coil::Geometry::new(
        geometry.wire_diameter,
        geometry.mean_diameter,
        geometry.active_coils,
        geometry.pitch(),
    );
    let poisson_ratio = case.material.elasticity.poisson_ratio;
    (
        helix,
        sprung_fe::Elastic {
            youngs_modulus: 2.0 * (1.0 + poisson_ratio) * coil.shear_modulus(),
            poisson_ratio,
        },
    )
}
