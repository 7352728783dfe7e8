//! The motion of a mass on a spring, as quantities, warnings and tables.

use sprung_analytic::Impossible;
use sprung_analytic::dynamics::{
    Failure, GRAVITY, Oscillator, Response, Sample, Steady, SweepPoint, Travel,
};
use sprung_input::units::Dimension::{Acceleration, Frequency, Length, Number, Time};

use super::excitation::{Excitation, Transient};
use super::mount::Mount;
use crate::design::{Audit, Design, Limit, Notes, Quantity, Topic, Values};
use crate::springs::Rejection;
use crate::springs::curve::PER_METRE;
use crate::table::Table;

/// The time response is thinned to between half this many rows and this many.
const MOST_ROWS: usize = 1000;
/// The share by which the weight may differ from the preload without a warning.
const WEIGHT_SLACK: f64 = 0.05;
/// Transmissibility above this is a resonance, and not the rounding of a mass that sticks.
const AMPLIFIED: f64 = 1.001;

pub(super) struct Shaken<'a> {
    excitation: &'a Excitation,
    /// In kg.
    pub mass: f64,
    travel: Travel,
    /// The force at rest; a damper's is that of its vertical stack.
    preload: f64,
    natural_frequency: f64,
    /// In N s/mm.
    damping: f64,
    sweep: Vec<SweepPoint>,
    transient: Option<(Result<Response, Overrun>, Trace)>,
}

/// Where and how fast the mass met the end of its travel.
#[derive(Clone, Copy)]
struct Overrun {
    displacement: f64,
    speed: f64,
}

impl Overrun {
    /// Rises from 0 to 1 with the speed, to guide a search.
    fn excess(self) -> f64 {
        self.speed / (self.speed + 1000.0)
    }
}

/// Samples, thinned as they come by keeping the one of greatest acceleration in each run of `stride`.
struct Trace {
    samples: Vec<Sample>,
    stride: usize,
    seen: usize,
    /// The least and the greatest displacement.
    extremes: [f64; 2],
}

impl Trace {
    fn push(&mut self, sample: Sample) {
        let greater = |first: Sample, second: Sample| {
            if second.acceleration.abs() >= first.acceleration.abs() { second } else { first }
        };
        if self.seen == MOST_ROWS * self.stride {
            self.samples =
                self.samples.chunks_exact(2).map(|pair| greater(pair[0], pair[1])).collect();
            self.stride *= 2;
        }
        match self.samples.last_mut() {
            // The stride is a power of two.
            Some(last) if self.seen & (self.stride - 1) != 0 => *last = greater(*last, sample),
            _ => self.samples.push(sample),
        }
        self.seen += 1;
        self.extremes =
            [self.extremes[0].min(sample.displacement), self.extremes[1].max(sample.displacement)];
    }

    fn table(&self) -> Table {
        let columns = [
            ("time", Time),
            ("base_acceleration", Acceleration),
            ("acceleration", Acceleration),
            ("displacement", Length),
        ];
        let mut table = Table::new("time_response", "Response in time", &columns);
        let row = |sample: &Sample| {
            [sample.time, sample.base_acceleration, sample.acceleration, sample.displacement]
                .map(Into::into)
                .into()
        };
        table.rows = self.samples.iter().map(row).collect();
        table
    }
}

fn refusal(key: &'static str, failure: Failure) -> Rejection {
    let (cause, help) = (
        "needs over 50 million time steps with this mass and spring",
        "shorten the motion or raise its lowest frequency, and check the unit of `mass`",
    );
    match failure {
        Failure::Impossible(impossible) => impossible.into(),
        _ => Impossible::new(key, cause, help, 1.0).into(),
    }
}

impl<'a> Shaken<'a> {
    /// `frequency` is the one at which equivalent damping is matched, if the study gives one.
    pub(super) fn new(
        excitation: &'a Excitation,
        design: &Design,
        mount: &Mount,
        preload: f64,
        frequency: Option<f64>,
    ) -> Result<Self, Rejection> {
        let mass = design.get(excitation.mass).map_or(preload / GRAVITY, |grams| grams / 1000.0);
        if mass <= 0.0 {
            return Err(Impossible::new(
                "type",
                "has no preload whose weight could stand for the carried mass",
                "give `preload` or `excitation.mass`",
                1.0,
            )
            .into());
        }
        let natural_frequency = mount.natural_frequency(mass);
        let dashpot = design.get(excitation.viscous_damping).unwrap_or(0.0) / PER_METRE;
        let damping = dashpot + mount.equivalent_damping(frequency.unwrap_or(natural_frequency));
        let oscillator = Oscillator::new(
            mass,
            |displacement| mount.band(displacement),
            damping,
            mount.travel(),
        )?;
        let mut shaken = Self {
            excitation,
            mass,
            travel: mount.travel(),
            preload,
            natural_frequency,
            damping,
            sweep: Vec::new(),
            transient: None,
        };
        if let Some(sweep) = &excitation.sweep {
            shaken.sweep = oscillator
                .sweep(sweep.of(design))
                .map_err(|failure| refusal(sweep.key(), failure))?;
            // A mass that sticks moves with its base; the steps of time make that ratio not quite 1.
            let both = shaken.sweep.iter_mut().flat_map(|point| [&mut point.up, &mut point.down]);
            for steady in both.flatten().filter(|own| own.response.peak_displacement() == 0.0) {
                steady.transmissibility = 1.0;
            }
        }
        if let Some(transient) = &excitation.transient {
            let mut trace = Trace { samples: Vec::new(), stride: 1, seen: 0, extremes: [0.0; 2] };
            let response =
                match oscillator.respond(&transient.of(design), |sample| trace.push(sample)) {
                    Ok(response) => Ok(response),
                    Err(Failure::Overrun { displacement, speed }) => {
                        Err(Overrun { displacement, speed })
                    }
                    Err(failure) => return Err(refusal(transient.key(), failure)),
                };
            shaken.transient = Some((response, trace));
        }
        Ok(shaken)
    }

    fn steady(&self) -> impl Iterator<Item = (f64, Steady)> {
        self.sweep.iter().flat_map(|point| {
            [point.up, point.down].into_iter().flatten().map(|steady| (point.frequency, steady))
        })
    }

    fn peak(&self) -> Option<(f64, Steady)> {
        self.steady().max_by(|a, b| a.1.transmissibility.total_cmp(&b.1.transmissibility))
    }

    /// The share of the sweep in which the mass overruns.
    fn lost(&self) -> f64 {
        match self.sweep.len() {
            0 => 0.0,
            points => 1.0 - self.steady().count() as f64 / (2 * points) as f64,
        }
    }

    /// The least and the greatest displacement from rest, as far as the motions could be followed.
    pub(super) fn extremes(&self) -> [f64; 2] {
        let ends = |own: &Response| [own.least_displacement, own.greatest_displacement];
        let transient = self.transient.iter().map(|(response, trace)| match response {
            Ok(response) => ends(response),
            Err(Overrun { displacement: end, .. }) => {
                [trace.extremes[0].min(*end), trace.extremes[1].max(*end)]
            }
        });
        let all = self.steady().map(|(_, steady)| ends(&steady.response)).chain(transient);
        all.fold([0.0; 2], |[least, most], [low, high]| [least.min(low), most.max(high)])
    }

    /// Holds the mass within its travel. A spring cannot pull, so that ends where it comes free.
    pub(super) fn audit(&self, audit: &mut Audit) {
        if self.lost() > 0.0 {
            audit.record(Limit::Travel, 1.0 + self.lost(), [0.0; 2], |_, _| {
                "In the sweep the mass lifts off the spring or presses it solid: add preload, travel or damping.".into()
            });
        }
        if let Some((Err(overrun), _)) = &self.transient {
            let lifts = matches!(self.travel, Travel::Axial { .. }) && overrun.displacement <= 0.0;
            let wording: fn(f64, f64) -> String = match lifts {
                true => |_, _| {
                    "The mass lifts off the spring, which cannot pull: add preload or damping."
                        .into()
                },
                false => |_, _| {
                    "The mass presses the spring solid, and strikes: add travel or damping.".into()
                },
            };
            audit.record(Limit::Travel, 1.001 + overrun.excess(), [0.0; 2], wording);
        }
    }

    /// The first and last frequency of the points that satisfy a test.
    fn span(&self, test: impl Fn(&SweepPoint) -> bool) -> Option<String> {
        let (first, last) = (
            self.sweep.iter().find(|point| test(point))?,
            self.sweep.iter().rfind(|point| test(point))?,
        );
        Some(match (first.frequency, last.frequency) {
            (from, to) if from == to => format!("at {from:.2} Hz"),
            (from, to) => format!("between {from:.2} and {to:.2} Hz"),
        })
    }

    /// Sets what the motions give. One that overruns gives nothing, which rules out a design if the study `asked` for it.
    pub(super) fn quantities(
        &self,
        asked: &[Quantity],
        values: &mut Values,
    ) -> Result<(), Rejection> {
        use Quantity::*;
        let overrun = |key, lost: &[Quantity], excess| match lost
            .iter()
            .any(|quantity| asked.contains(quantity))
        {
            true => Err(Impossible::new(
                key,
                match self.excitation.features.has_wedge {
                    true => "drives the mass to the end of the damper's travel",
                    false => "drives the mass to the end of the spring's travel",
                },
                "reduce it, or add preload, travel or damping",
                excess,
            )),
            false => Ok(f64::NAN),
        };
        if !self.excitation.horizontal {
            values.set(BounceFrequency, self.natural_frequency);
            if !self.excitation.has_own_mode {
                values.set(NaturalFrequency, self.natural_frequency);
            }
        }
        let mut reach = [0.0; 2];
        if let Some(sweep) = &self.excitation.sweep {
            let lost = self.lost();
            reach[0] = match self.peak().filter(|_| lost == 0.0) {
                Some((frequency, steady)) => {
                    values.set(PeakTransmissibility, steady.transmissibility);
                    values.set_known(
                        ResonantFrequency,
                        (steady.transmissibility > AMPLIFIED).then_some(frequency),
                    );
                    self.steady()
                        .map(|(_, steady)| steady.response.peak_displacement())
                        .fold(0.0, f64::max)
                }
                None => overrun(
                    sweep.key(),
                    &[PeakTransmissibility, ResonantFrequency, PeakDisplacement],
                    lost,
                )?,
            };
        }
        if let Some((transient, (response, _))) =
            self.excitation.transient.as_ref().zip(self.transient.as_ref())
        {
            reach[1] = match response {
                Ok(response) => {
                    values.set(PeakAcceleration, response.peak_acceleration);
                    response.peak_displacement()
                }
                Err(stop) => {
                    overrun(transient.key(), &[PeakAcceleration, PeakDisplacement], stop.excess())?
                }
            };
        }
        values.set_known(
            PeakDisplacement,
            reach.iter().all(|reach| reach.is_finite()).then_some(reach[0].max(reach[1])),
        );
        Ok(())
    }

    pub(super) fn notes(&self, notes: &mut Notes) {
        let (mass, weight, preload) = (self.mass, self.mass * GRAVITY, self.preload);
        notes.assumptions.push(format!("A mass of {mass:.3} kg rests at the preload. Static and sliding friction are equal. Stress, travel and soundness cover the furthest point of this motion; life refers to the stroke alone."));
        if (weight - preload).abs() > WEIGHT_SLACK * preload {
            notes.caution(Topic::WeightDiffers, format!(
                "The mass of {mass:.3} kg weighs {weight:.0} N and the preload is {preload:.0} N; a constant force is taken to make up the difference."
            ));
        }
        if self.excitation.equivalent && self.excitation.features.has_friction {
            notes.assumptions.push(format!(
                "Viscous damping of {:.0} N s/m stands in for friction. It matches the loop over the whole stroke, so it understates friction in smaller motions.",
                PER_METRE * self.damping
            ));
        }
        if self.excitation.sweep.is_some() {
            self.sweep_notes(notes);
        }
        if let Some((response, trace)) = &self.transient {
            if let Err(Overrun { displacement, speed }) = response {
                let time = trace.samples.last().map_or(0.0, |sample| sample.time);
                notes.caution(Topic::Overrun, format!(
                    "The mass reaches the end of its travel, {:.2} mm from rest, after about {time:.3} s and at {speed:.0} mm/s. The response stops there, and has no peaks.",
                    displacement.abs()
                ));
            }
            notes.tables.push(trace.table());
        }
        if let Some(Transient::Record(record)) = &self.excitation.transient {
            notes.cautions(Topic::File, gravity_warning(record));
        }
    }

    fn sweep_notes(&self, notes: &mut Notes) {
        if let Some(span) = self.span(|point| point.up.is_none() || point.down.is_none()) {
            notes.caution(Topic::SweepOverrun, format!("The mass reaches the end of its travel {span}, so the sweep has no peak. Only viscous damping bounds a strongly driven resonance."));
        } else if let Some((frequency, peak)) = self.peak() {
            if self.steady().all(|(_, steady)| steady.response.peak_displacement() == 0.0) {
                notes.caution(Topic::Sticks, "The sweep is too gentle to overcome friction, so the mass moves with the base throughout.");
            } else if peak.transmissibility > AMPLIFIED
                && self.sweep.last().is_some_and(|last| last.frequency == frequency)
            {
                notes.caution(Topic::PeakUnresolved, format!("Transmissibility is greatest at the top of the sweep, {frequency:.2} Hz; the resonance may lie beyond it."));
            } else if peak.transmissibility > self.resolved_peak() {
                let help = match self.damping == 0.0 && !self.excitation.features.has_friction {
                    true => "nothing damps it, so give `viscous_damping`",
                    false => "add `points` or narrow the sweep",
                };
                notes.caution(Topic::PeakMissed, format!("The peak at {frequency:.2} Hz is narrow beside the sweep's steps, and may be higher; {help}."));
            }
        }
        if let Some(span) = self.span(SweepPoint::has_two_branches) {
            notes.caution(
                Topic::Jumps,
                format!(
                    "The response jumps: {span} it depends on whether the frequency rises or falls."
                ),
            );
        }
        if let Some(span) =
            self.span(|point| [point.up, point.down].iter().flatten().any(|steady| !steady.settled))
        {
            notes.caution(Topic::Unsettled, format!("The motion does not always repeat each cycle {span}; there, the greatest of its last cycles is shown."));
        }
        let columns = [
            ("frequency", Frequency),
            ("up", Number),
            ("down", Number),
            ("displacement_up", Length),
            ("displacement_down", Length),
        ];
        let mut table =
            Table::new("transmissibility", "Transmissibility, sweeping up and down", &columns);
        for SweepPoint { frequency, up, down, .. } in &self.sweep {
            let ratios = [up, down].map(|steady| steady.map(|steady| steady.transmissibility));
            let reaches =
                [up, down].map(|steady| steady.map(|steady| steady.response.peak_displacement()));
            table.rows.push(
                [Some(*frequency)]
                    .into_iter()
                    .chain(ratios)
                    .chain(reaches)
                    .map(Into::into)
                    .collect(),
            );
        }
        notes.tables.push(table);
    }

    /// The tallest linear resonance that the sweep's steps find within 10%: its width is one over its height.
    fn resolved_peak(&self) -> f64 {
        match &self.sweep[..] {
            [first, second, ..] => 0.5 / libm::log(second.frequency / first.frequency),
            _ => 0.0,
        }
    }
}

/// An accelerometer at rest reads one g, which the model has already counted in the preload.
fn gravity_warning(record: &[(f64, f64)]) -> Option<String> {
    let duration = record.last()?.0 - record.first()?.0;
    let mean = record
        .windows(2)
        .map(|pair| (pair[0].1 + pair[1].1) * (pair[1].0 - pair[0].0))
        .sum::<f64>()
        / (2.0 * duration);
    (duration > 0.5 && (mean.abs() / GRAVITY - 1.0).abs() < 0.2)
        .then(|| format!("The record averages {mean:.1} m/s2, which looks like gravity; subtract it, since the weight is already counted."))
}
