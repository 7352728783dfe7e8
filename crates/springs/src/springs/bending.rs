//! What wave springs and expanders share: a waved strip or wire, bent flat between plates.

use sprung_analytic::fatigue::{StressRange, WaveFatigue, safety};
use sprung_analytic::material::Stock;
use sprung_fe::Press;
use sprung_fe::wave::Wave;
use sprung_fe::wire::Wire;
use sprung_fe::wound::Wound;

use super::fatigue::{self, Fatigue, Site};
use super::fe_state::FeCurve;
use super::limits::bent_sheet;
use super::{Accuracy, Case, Duty, Extent, Reach, Rejection, State};
use crate::design::{Audit, Grade, Material, Notes, Quantity, Values};

/// What [`Bent::quantities`] sets.
pub(super) const QUANTITIES: [Quantity; 5] = [
    Quantity::Mass,
    Quantity::StressMean,
    Quantity::StaticSafety,
    Quantity::FatigueSafety,
    Quantity::Life,
];

/// Of a shell between plates whose proportions are not known.
pub(super) const SHELL_ACCURACY: Accuracy =
    Accuracy { force: 0.01, rate: 0.011, stress: 0.105, fatigue: 0.02, mesh: 0.01 };

pub(super) fn lacks(quantity: Quantity, material: &Material) -> Option<&'static str> {
    let known = match quantity {
        Quantity::Life | Quantity::FatigueSafety => {
            material.lines.is_some() || material.has_strength()
        }
        Quantity::EqualCoilHeight => material.has_strength(),
        _ => true,
    };
    (!known).then_some("tensile_strength")
}

/// The model of one turn, or of all at once.
pub(super) enum Turn {
    /// Force and stress for each millimetre.
    Linear {
        rate: f64,
        stress: f64,
    },
    Shell(Box<FeCurve<Wave>>),
    Wire(Box<FeCurve<Wire>>),
    Whole(Box<FeCurve<Wound>>),
}

/// Turns in series or in parallel.
pub(super) struct Bent<'a> {
    pub case: Case<'a>,
    pub turn: Turn,
    pub series: f64,
    pub parallel: f64,
    pub extent: Extent,
    pub thickness: f64,
    pub volume: f64,
}

impl Turn {
    pub(super) fn field(&self) -> Option<sprung_fe::Field> {
        match self {
            Self::Linear { .. } => None,
            Self::Shell(shell) => Some(shell.press.field()),
            Self::Wire(wire) => Some(wire.press.field()),
            Self::Whole(strip) => Some(strip.press.field()),
        }
    }
}

impl Bent<'_> {
    pub(super) fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        let of_one = deflection / self.series;
        let state = match &mut self.turn {
            Turn::Linear { rate, stress } => State::linear(*rate, *stress, of_one),
            Turn::Shell(shell) => shell.at_deflection(of_one)?,
            Turn::Wire(wire) => wire.at_deflection(of_one)?,
            Turn::Whole(strip) => strip.at_deflection(of_one)?,
        };
        Ok(State { deflection, ..state.stacked(self.series, self.parallel) })
    }

    pub(super) fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        let (of_one, limit) = (force / self.parallel, self.extent.limit / self.series);
        let state = match &mut self.turn {
            Turn::Linear { rate, stress } => Some(State::linear(*rate, *stress, of_one / *rate))
                .filter(|state| state.deflection <= limit),
            Turn::Shell(shell) => shell.at_force(of_one, limit)?,
            Turn::Wire(wire) => wire.at_force(of_one, limit)?,
            Turn::Whole(strip) => strip.at_force(of_one, limit)?,
        };
        Ok(state.map(|state| State { force, ..state.stacked(self.series, self.parallel) }))
    }

    pub(super) fn strength(&self) -> Option<f64> {
        self.case.material.tensile_strength(self.thickness)
    }

    pub(super) fn static_safety(&self, state: &State) -> Option<f64> {
        self.strength().map(|strength| safety(strength, state.stress))
    }

    pub(super) fn sites(&self, duty: &Duty) -> Vec<Site> {
        self.site(duty)
            .map(|(fatigue, range)| Site { name: "crest".into(), fatigue, range })
            .into_iter()
            .collect()
    }

    fn site(&self, duty: &Duty) -> Option<(Fatigue, StressRange)> {
        let guide = || {
            self.strength()
                .map(|tensile_strength| Fatigue::Guide(WaveFatigue::new(tensile_strength)))
        };
        let fatigue = self.case.material.material.lines.map(Fatigue::Lines).or_else(guide)?;
        Some((fatigue, StressRange::between(duty.preload.mean_stress, duty.working.mean_stress)))
    }

    pub(super) fn quantities(&self, duty: &Duty, values: &mut Values) {
        values.set_known(Quantity::Mass, self.case.material.mass(self.volume));
        values.set(Quantity::StressMean, duty.working.mean_stress);
        values.set_known(Quantity::StaticSafety, self.static_safety(&duty.working));
        if let Some((fatigue, range)) = self.site(duty) {
            fatigue.apply(range, self.case.cycles, values);
        }
    }

    pub(super) fn audit(&self, Reach { state, .. }: &Reach, audit: &mut Audit) {
        bent_sheet(
            audit,
            state.mean_stress,
            self.case.material.bending_strength(self.thickness),
            state.deflection / self.extent.travel,
        );
    }

    pub(super) fn notes(&self, stock: Stock, duty: &Duty, notes: &mut Notes) {
        let cycled = self.case.is_cycled();
        let set = |tensile_strength| {
            WaveFatigue::new(tensile_strength).set_warning(duty.working.stress, cycled)
        };
        notes.advise(Grade::Caution, self.strength().and_then(set));
        let on_strength = [
            Quantity::StaticSafety,
            Quantity::EqualCoilHeight,
            Quantity::Life,
            Quantity::FatigueSafety,
        ];
        let own_lines = self.case.material.material.lines.is_some();
        self.case.material.notes(
            stock,
            self.thickness,
            &on_strength[..if own_lines { 2 } else { 4 }],
            notes,
        );
        if !matches!(self.turn, Turn::Linear { .. }) {
            notes.assumptions.push("FE takes a cosine wave between flat rigid plates; a real part's wave shape may differ.".into());
        }
        if self.site(duty).is_some() {
            notes.assumptions.push(
                "Fatigue uses the stress averaged across a crest, `stress_mean`, and not the peak."
                    .into(),
            );
            notes.tables.extend(fatigue::diagram(&self.sites(duty), self.case.cycles));
        }
    }
}
