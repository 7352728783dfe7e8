//! The one history of a part: formed, preset as ordered, installed and worked. The verdict, the
//! search and the sheet all read it.

use sprung_analytic::advice::Concern;
use sprung_fe::Refinement;
use sprung_input::units::Dimension;
use sprung_springs::design::{Audit, Design, Limit, Notes, Quantity, Slot, Topic, Values};
use sprung_springs::springs::plastic::{self, Depth, Yielded};
use sprung_springs::springs::{Extent, Misplacement, Model, Rejection, Response};
use sprung_springs::table::{Figure, Figures};

use super::forecast::{self, Drawn, Forecast};
use super::quantities::{self, Solved};
use super::verdicts::Judged;
use super::{guard, rejection};
use crate::study::Study;

/// Heights on an order have this many places in a mm.
const PER_MM: f64 = 1000.0;
/// A loss of force above this share gets a note.
const NOTABLE: f64 = 0.005;

/// How far the maker presses the spring before delivery.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Presetting {
    /// The study limits the set of a part that is used as formed.
    None,
    /// Each disc to its solid height.
    Flat,
    /// To this height of the whole spring.
    Height(f64),
    /// With this force on the whole spring, or flat if that comes first.
    Force(f64),
}

/// A spring as it is ordered.
#[derive(Debug, Clone)]
pub struct Delivery {
    /// What the maker is told.
    pub presetting: Presetting,
    /// The height to form one part to, if it yields.
    pub formed_height: Option<f64>,
    /// Its quantities in service, by a plastic solve. `None` if it stays elastic, or cannot be solved.
    pub(crate) values: Option<Values>,
    /// Whether it is pressed flat by custom, where less would do.
    pub(super) is_beyond_need: bool,
}

impl Presetting {
    /// As a study's `preset` would say it.
    pub fn to_json(self) -> serde_json::Value {
        match self {
            Self::None => serde_json::Value::Null,
            Self::Flat => serde_json::json!({ "travel": 1.0 }),
            Self::Height(height) => serde_json::json!({ "height": height }),
            Self::Force(force) => serde_json::json!({ "force": force }),
        }
    }
}

impl Delivery {
    /// The forces, rates and lengths that differ from the `drawn` ones.
    pub(super) fn figures(&self, study: &Study, drawn: &Values) -> Figures {
        let (mut figures, drawn) = (
            self.values.as_ref().map(|own| study.figures(own)).unwrap_or_default(),
            study.figures(drawn),
        );
        figures.0.retain(|Figure { name, dimension, value }| {
            let is_moved = value
                .number()
                .zip(drawn.number(name))
                .is_some_and(|(own, drawn)| (own - drawn).abs() > 1e-6 * drawn.abs());
            let is_of_set = Quantity::named(name).is_some_and(Quantity::is_plastic);
            is_moved
                && !is_of_set
                && matches!(dimension, Dimension::Force | Dimension::Rate | Dimension::Length)
        });
        figures
    }
}

/// Orders the presetting of a design, solves the part that comes of it, and has `judged` hold for
/// that part too. `None` for a type that has no plastic model.
pub(super) fn deliver(
    study: &Study,
    design: &Design,
    extent: Extent,
    judged: &mut Judged,
    notes: &mut Notes,
) -> Option<Delivery> {
    let (runs, values) = (forecast::runs(study, design)?, judged.values.clone());
    let drawn = Drawn { study, design, values: &values, extent, runs: &runs };
    let (depth, solved) = match drawn.stated() {
        None if study.asks_for_set(design.candidate) => (None, None),
        Some(depth) => (Some(depth), Some(solve(drawn, depth, notes))),
        None => {
            let (depth, solved) = choose(drawn, judged);
            (Some(depth), Some(solved))
        }
    };
    let presetting = match depth {
        None => Presetting::None,
        Some(Depth::Flat) => Presetting::Flat,
        Some(Depth::Deflection(depth))
            if drawn.is_disc()
                && (extent.free_height - depth - extent.solid_height).abs() < 1e-9 =>
        {
            Presetting::Flat
        }
        Some(Depth::Deflection(depth)) => Presetting::Height(extent.free_height - depth),
        Some(Depth::Force(force)) => Presetting::Force(force),
    };
    let is_beyond_need = presetting == Presetting::Flat
        && drawn.stated().is_none()
        && !matches!(drawn.aimed_at(drawn.needed()), Some((Depth::Flat, _)));
    let mut delivery = Delivery { presetting, formed_height: None, values: None, is_beyond_need };
    match solved {
        None | Some(Ok(None)) => {}
        Some(Ok(Some(part))) => {
            judged.audit.worsen(&part.audit, "As delivered: ");
            judged.stable &= part.stable;
            delivery.formed_height = part.values.known(Quantity::FormedHeight);
            remark(presetting, &values, &part.values, notes);
            if let Some(first) = part.first_stroke.filter(|_| values.known(Quantity::Set).is_none())
            {
                for quantity in Quantity::ALL.iter().filter(|own| own.is_plastic()) {
                    judged.values.set(*quantity, first[*quantity]);
                }
            }
            judged.is_preset = study.candidates[design.candidate].preset.is_some();
            judged.delivered =
                study.judges_as_delivered(design.candidate).then(|| part.values.clone());
            delivery.values = Some(part.values);
        }
        Some(Err(rejection)) if drawn.is_overstressed(&judged.audit) => {
            // That limit says the same. Where the study waives it, the row is admitted, but not verified.
            if study.candidates[design.candidate].waived.contains(&Limit::Overstress) {
                judged.audit.covered = [Limit::Forming].into_iter().collect();
                refute(drawn, &rejection, &mut judged.audit, notes);
            }
        }
        Some(Err(rejection)) => refute(drawn, &rejection, &mut judged.audit, notes),
    }
    Some(delivery)
}

/// A preset part that has been through its duty.
struct Part {
    values: Values,
    /// What its first stroke leaves, if the study states the preset.
    first_stroke: Option<Values>,
    audit: Audit,
    stable: bool,
}

/// The part as preset to a depth, or `None` if that leaves it elastic.
type Made = Result<Option<Part>, Rejection>;

/// Flat for a disc that survives it and still does its job, and otherwise as far as the duty goes.
fn choose(drawn: Drawn, judged: &Judged) -> (Depth, Made) {
    let (free_height, needed) = (drawn.extent.free_height, drawn.needed());
    let promises = |forecast: Forecast| {
        let is_sound = |limit: Limit| {
            forecast.usage[limit as usize] == 0.0
                || judged.audit.usage(limit) + forecast.usage[limit as usize] <= 1.0
        };
        forecast.forming.usage <= 1.0
            && Limit::ALL.into_iter().all(is_sound)
            && forecast.values.is_none_or(|values| {
                guard::keeps_room(
                    drawn.study,
                    drawn.design,
                    judged,
                    &values,
                    forecast.forming.strain,
                )
            })
    };
    let is_aimed_at = matches!(drawn.aimed_at(needed), Some((Depth::Flat, _)));
    if is_aimed_at
        || (drawn.could_be_flat(needed) && drawn.forecast(Depth::Flat).is_none_or(promises))
    {
        let flat = solve(drawn, Depth::Flat, &mut Notes::default());
        let serves = |part: &Part| {
            let is_sound =
                |limit: Limit| part.audit.usage(limit) <= judged.audit.usage(limit).max(1.0);
            part.stable
                && Limit::ALL.into_iter().all(is_sound)
                && guard::keeps_room(
                    drawn.study,
                    drawn.design,
                    judged,
                    &part.values,
                    part.values[Quantity::PlasticStrain],
                )
        };
        match &flat {
            Ok(Some(part)) if !serves(part) => {}
            Ok(_) | Err(Rejection::Unknown(_)) => return (Depth::Flat, flat),
            Err(_) => {}
        }
    }
    let height = ((free_height - needed) * PER_MM + 1e-6).floor() / PER_MM;
    let depth = Depth::Deflection((free_height - height).min(drawn.extent.limit));
    (depth, solve(drawn, depth, &mut Notes::default()))
}

/// `notes` are told of the first stroke, if the study states the preset.
fn solve<'a>(drawn: Drawn<'a>, depth: Depth, notes: &mut Notes) -> Made {
    let Drawn { study, design, values, extent, runs } = drawn;
    let candidate = &study.candidates[design.candidate];
    let pressed = match depth {
        Depth::Deflection(depth) => depth,
        Depth::Force(_) | Depth::Flat => extent.free_height - extent.solid_height,
    };
    let (is_stated, is_elastic) = (candidate.preset.is_some(), !values.is_plastic);
    match plastic::may_yield(runs, drawn.case(), values, pressed.max(values.furthest()[0])) {
        Some(false) if !is_stated && is_elastic => return Ok(None),
        None if !is_stated && !plastic::passes_tensile(runs, drawn.case(), values) => {
            return Ok(None);
        }
        _ => {}
    }
    let case = study.case(design, Model::Fe(Refinement(0)));
    let slot = candidate.preset.map_or(Slot(0), |preset| preset.slot);
    let form = |case| {
        Yielded::new(
            candidate.spring.as_ref(),
            case,
            candidate.spring.build(case)?,
            Some((depth, slot)),
        )
    };
    let mut part = form(case)?;
    let stays_strong = plastic::weakest(runs, case) == 1.0;
    if !is_stated
        && is_elastic
        && stays_strong
        && !part.has_yielded()
        && pressed >= values.furthest()[0]
    {
        return Ok(None);
    }
    let mut first_stroke = is_stated.then(|| values.clone());
    if let Some(first) = first_stroke.as_mut().filter(|_| is_elastic) {
        part.stroke(first)?;
        part.remarks(first, notes);
    }
    let worked = |mut part: Yielded<'a>| -> Result<Box<dyn Response + 'a>, Rejection> {
        // A study that limits the set has its own word on what is left after it.
        if !study.asks_for_set(design.candidate) {
            part.work(values)?;
        }
        Ok(Box::new(part))
    };
    let Solved { values, audit, stable, .. } =
        quantities::solve_built(study, design, worked(part)?, &|celsius| {
            worked(form(case.at(celsius))?)
        })?;
    Ok(Some(Part { values, first_stroke, audit, stable }))
}

/// Records why there is no such part.
fn refute(drawn: Drawn, rejection: &Rejection, audit: &mut Audit, notes: &mut Notes) {
    match rejection {
        Rejection::Misplaced { cause: Misplacement::Unformable { short, travel }, .. } => {
            audit.record(Limit::Forming, 1.0 + (short / travel).max(0.01), [*short, 0.0], |short, _| {
                format!("It cannot be made as drawn, since no forming height gives this part. Presetting leaves it about {short:.3} mm short of its drawn height, or cracks it.")
            });
        }
        Rejection::Misplaced { cause, .. } => {
            audit.record(Limit::Travel, 1.0 + cause.excess(), [0.0; 2], |_, _| {
                "As delivered, it is too soft to reach every point of its duty within its travel."
                    .into()
            })
        }
        _ => {
            let reason = rejection::reason(drawn.study, drawn.design, rejection);
            notes.caution(Topic::Unchecked(Limit::Forming), format!("The soundness limit `forming` was not checked, and the forces of the preset part are not known: {reason}."));
        }
    }
}

fn remark(presetting: Presetting, drawn: &Values, delivered: &Values, notes: &mut Notes) {
    let how = match presetting {
        Presetting::Height(height) => format!("to a height of {height:.3} mm"),
        Presetting::Force(force) => format!("with {force:.1} N"),
        Presetting::Flat | Presetting::None => {
            notes.remarks_mut().retain(|own| own.topic != Topic::Handbook(Concern::SetWhenFlat));
            "flat".into()
        }
    };
    let rate =
        |values: &Values| values[Quantity::ForceWorking] / values[Quantity::DeflectionWorking];
    let loss = 1.0 - rate(delivered) / rate(drawn);
    if loss > NOTABLE {
        notes.note(Topic::Presetting, format!(
            "Preset {how} as ordered, metal of the least yield strength gives a part {:.1}% softer than these figures: {:.1} N at {:.3} mm.  A stronger batch lies between the two.",
            100.0 * loss, delivered[Quantity::ForceWorking], delivered[Quantity::DeflectionWorking]));
    }
}
