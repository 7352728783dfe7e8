//! A coil on its cam: the resonances, and what a reader should know of them.

use sprung_analytic::coil::Coil;
use sprung_analytic::fatigue::StressRange;
use sprung_analytic::surge::{Model, Resonance, Surge};
use sprung_input::units::Dimension::{Count, Length, Number, Speed, Stress};

use super::cam::{Cam, STRONG_ORDERS};
use crate::design::{Audit, Limit, Notes, Quantity, Topic};
use crate::springs::fatigue::Fatigue;
use crate::springs::{Case, Duty, Rejection};
use crate::table::Table;

/// The share by which the stroke may differ from the valve's lift, as valve clearance makes it.
const LIFT_SLACK: f64 = 0.05;

/// A real spring may resonate this share below the calculated speed; the source's did so by 4.3%.
const GUARD_BAND: f64 = 0.05;

/// The worst surge is nearly always at one of this many of the fastest resonances in the speed range.
const DECISIVE_ORDERS: usize = 3;

/// What depends on the surge.
pub(super) const QUANTITIES: [Quantity; 4] =
    [Quantity::SurgeStress, Quantity::HighestSafeSpeed, Quantity::FatigueSafety, Quantity::Life];

pub(super) struct Driven<'a> {
    cam: &'a Cam,
    surge: Surge,
    cycles: Option<f64>,
}

impl<'a> Driven<'a> {
    /// `None` if the material lacks the density that the frequency or the equation needs.
    pub(super) fn new(
        cam: &'a Cam,
        coil: &Coil,
        case: &Case,
        calculated: Option<f64>,
        lift: StressRange,
    ) -> Result<Option<Self>, Rejection> {
        let model = match cam.correction {
            Some(correction) => Some(Model::Kato { correction }),
            None => case.material.density.map(|density| Model::Hussmann { density }),
        };
        let Some((model, frequency)) = model.zip(cam.measured_frequency.or(calculated)) else {
            return Ok(None);
        };
        Ok(Some(Self {
            cam,
            surge: Surge::new(coil, model, frequency, lift)?,
            cycles: case.cycles,
        }))
    }

    /// Whether the lift is known finely enough to say what the worst surge is.
    pub(super) fn is_resolved(&self) -> bool {
        let mut decisive =
            (1..=STRONG_ORDERS).filter(|order| self.in_range(*order)).take(DECISIVE_ORDERS);
        self.cam.coarse_above.is_none_or(|highest| decisive.all(|order| order <= highest))
    }

    /// The greatest surge in the speed range.
    pub(super) fn worst(&self) -> Option<Resonance> {
        self.surge.worst(&self.cam.harmonics, self.cam.from, self.cam.to)
    }

    pub(super) fn highest_safe_speed(&self, fatigue: Fatigue) -> f64 {
        self.surge.highest_safe_speed(
            &self.cam.harmonics,
            |range| fatigue.safety(range, self.cycles),
            self.cam.from,
        )
    }

    /// A resonance is a fault if it fails in fatigue, and lies under the top speed or in the guard band above.
    pub(super) fn audit(&self, fatigue: Fatigue, audit: &mut Audit) {
        let Cam { harmonics, from, to, .. } = self.cam;
        let reached =
            |order| to.is_finite() && self.surge.resonates_within(order, *from, f64::INFINITY);
        for harmonic in harmonics.iter().filter(|harmonic| reached(harmonic.order)) {
            let Resonance { speed, range, .. } = self.surge.resonance(*harmonic);
            let usage =
                (to / ((1.0 - GUARD_BAND) * speed)).min(1.0 / fatigue.safety(range, self.cycles));
            audit.record(Limit::Resonance, usage, [speed, *to], |speed, top| {
                let place = if speed > top { "within 5% above" } else { "within" };
                format!("The resonance at {speed:.0} rpm fails in fatigue, and lies {place} the top speed of {top:.0} rpm.")
            });
        }
    }

    fn in_range(&self, order: u32) -> bool {
        self.surge.resonates_within(order, self.cam.from, self.cam.to)
    }

    pub(super) fn notes(
        &self,
        duty: &Duty,
        fatigue: Option<Fatigue>,
        spring_varies: bool,
        notes: &mut Notes,
    ) {
        let cam = self.cam;
        if let Some((worst, fatigue)) = self.worst().zip(fatigue)
            && fatigue.safety(worst.range, self.cycles) < 1.0
        {
            notes.caution(Topic::Surge, format!(
                "The resonance at {:.0} rpm passes the fatigue limit; the spring is safe up to {:.0} rpm.",
                worst.speed,
                self.highest_safe_speed(fatigue)
            ));
        }
        notes.cautions(Topic::OrdersLeftOut, self.unknown_orders());
        if !self.is_resolved() {
            notes.caution(Topic::SurgeLeftOut, "Surge, fatigue and the highest safe speed are left out: give the lift every 2 cam degrees.");
        }
        let stroke = duty.working.deflection - duty.preload.deflection;
        let valve_lift =
            cam.lift.as_ref().map(|lift| lift.greatest_lift() * cam.rocker_ratio.unwrap_or(1.0));
        if let Some(lift) = valve_lift.filter(|lift| (stroke - lift).abs() > LIFT_SLACK * lift) {
            notes.caution(Topic::LiftDiffers, format!(
                "The cam lifts the valve by {lift:.2} mm, but the stroke from `preload` to `working`, which sets the stresses, is {stroke:.2} mm."
            ));
        }
        if let Some(frequency) = cam.measured_frequency {
            notes.assumptions.push(format!("Resonant speeds follow from the measured {frequency} Hz, and not from `natural_frequency`."));
            if spring_varies {
                notes.caution(Topic::MeasuredFrequency, "`cam.measured_frequency` belongs to one spring, but is applied to every design; remove it to use each design's own.");
            }
        }
        notes.assumptions.push(match cam.correction {
            Some(correction) => format!("Surge is Kato's equation times {correction:.2}. Valve float and coil clash are not modelled."),
            None => "Surge is Hussmann's equation. Valve float and coil clash are not modelled.".into(),
        });
        notes.estimate(
            &QUANTITIES,
            "surge measured in the source's engine was from half to five times its formula's",
        );
        notes.tables.push(self.table(fatigue));
        notes.tables.extend(cam.lift_table());
    }

    /// A warning of orders that resonate in the speed range and have no amplitude.
    fn unknown_orders(&self) -> Option<String> {
        let cam = self.cam;
        let (highest, lowest) = (cam.harmonics.first()?.order, cam.harmonics.last()?.order);
        let is_known = |order: &u32| cam.harmonics.iter().any(|harmonic| harmonic.order == *order);
        // Without a speed range, the orders given stand for it.
        let orders = if cam.to.is_finite() { 1..=highest.max(50) } else { lowest..=highest };
        let first = orders.filter(|order| self.in_range(*order)).find(|order| !is_known(order))?;
        let speed = self.surge.speed(first);
        Some(match cam.lift {
            Some(_) => format!(
                "The lift table is too coarse for orders from {first} up, so resonances at {speed:.0} rpm and below are not checked."
            ),
            None => format!(
                "Orders without an amplitude are not checked; the fastest in the speed range is order {first}, at {speed:.0} rpm."
            ),
        })
    }

    fn table(&self, fatigue: Option<Fatigue>) -> Table {
        let columns = [
            ("order", Count),
            ("speed", Speed),
            ("amplitude", Length),
            ("decrement", Number),
            ("surge_stress", Stress),
            ("stress_range", Stress),
            ("fatigue_safety", Number),
            ("safe", Number),
        ];
        let shown = if fatigue.is_some() { &columns[..] } else { &columns[..6] };
        let mut table = Table::new("surge", "Surge at each resonance in the speed range", shown);
        for harmonic in self.cam.harmonics.iter().filter(|harmonic| self.in_range(harmonic.order)) {
            let Resonance { speed, surge_stress, range, .. } = self.surge.resonance(*harmonic);
            let numbers = [
                f64::from(harmonic.order),
                speed,
                harmonic.amplitude,
                harmonic.decrement,
                surge_stress,
                range.upper - range.lower,
            ];
            let safety = fatigue.map(|fatigue| fatigue.safety(range, self.cycles));
            let verdict =
                safety.into_iter().flat_map(|safety| [safety.into(), (safety >= 1.0).into()]);
            table.rows.push(numbers.into_iter().map(Into::into).chain(verdict).collect());
        }
        table
    }
}
