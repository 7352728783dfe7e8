//! The delivered part on a test rig, which holds each height exactly, and in its installation.

use sprung_springs::design::{AT_POINT, Design, Limits, Locator, Quantity, Values};
use sprung_springs::springs::{ForceCurve, Model, Rejection, Response};

use crate::error::Error;
use crate::evaluate::{self, Assessment, Presetting};
use crate::read;
use crate::study::{By, Candidate, Fidelity, Own, Samples, Study, Tolerances};

/// Below this share of the working deflection, a stroke has no rate that a rig could measure.
const LEAST_STROKE: f64 = 1e-3;
/// Only the worst case is used, so few are needed.
const SAMPLES: usize = 64;

/// A working point, by the places of its figures in [`Values`].
pub(super) struct Point {
    pub name: String,
    pub height: usize,
    /// Without friction, while loading and while unloading.
    pub forces: [usize; 3],
    pub by: By,
    /// Whether its height in service rests on a force, and so on how stiff the part is.
    pub floats: bool,
    /// A force on the rig over the same force in service.
    pub to_rig: f64,
    /// The same, before service has set the part further.
    pub new_to_rig: f64,
    /// That of the unloading force, where it differs because the part has set on the way.
    pub back_to_rig: Option<f64>,
}

/// One design as it is delivered. What varies about it is solved as elastic, and carried over.
pub(super) struct Rig<'a> {
    pub study: &'a Study,
    pub design: &'a Design,
    /// In the order of [`Candidate::positions`].
    pub points: Vec<Point>,
    /// In service.
    pub delivered: Values,
    /// The same, were the part elastic.
    pub elastic: Values,
    /// Whether the delivered values are from a plastic solve.
    pub yields: bool,
    /// Of the elastic values.
    pub model: Model,
    /// The study, without what takes a plastic solve.
    elastic_study: Study,
    /// Of each value, over the tolerances of the installation.
    installed: Vec<Option<[f64; 2]>>,
    /// Of each value at the test heights, over the tolerances of the part.
    scattered: Vec<Option<[f64; 2]>>,
}

impl<'a> Rig<'a> {
    /// `part` has the part's own tolerances. A disc that `is_stock` carries the standard's load,
    /// whatever the least yield strength would leave of it, and so counts as elastic.
    pub fn new(
        study: &'a Study,
        row: &'a Assessment,

        part: Option<Tolerances>,
        is_stock: bool,
    ) -> Result<Self, Error> {
        let (design, index) = (&row.design, row.design.candidate);
        let yielded = row.delivery.as_ref().and_then(|delivery| delivery.values.as_ref());
        let yielded = yielded.or((row.fidelity == Fidelity::Plastic).then_some(&row.values));
        let (yielded, mut points) =
            (yielded.filter(|_| !is_stock), points(study, row, yielded.unwrap_or(&row.values)));
        if let Some(values) = yielded {
            allow_for_set(study, row, values, &mut points)
                .map_err(|fault| evaluate::blame(study, design, &fault))?;
        }
        let fidelity = if row.fidelity == Fidelity::Plastic { Fidelity::Fe } else { row.fidelity };
        let model = match study.model(index, fidelity) {
            Model::Plastic(mesh) => Model::Fe(mesh),
            model => model,
        };
        let copy = |tolerances: Option<Tolerances>| {
            let mut copy = read::revive(&study.file, study.source.clone(), study.search.clone())?;
            copy.asked.retain(|quantity| !quantity.is_plastic());
            copy.candidates[index].tolerances = tolerances;
            Ok::<_, Error>(copy)
        };
        // The elastic values, and the extremes of the delivered ones.
        let vary = |study: &Study, design: &Design| {
            let elastic = match yielded.is_some() || fidelity != row.fidelity {
                true => evaluate::evaluate(study, design, model)?,
                false => row.values.clone(),
            };
            let scatter = evaluate::worst_case(study, design, model, &elastic);
            let ends = |index: usize| {
                let gain = yielded.unwrap_or(&elastic).get(index)? / elastic.get(index)?;
                let ends = scatter.as_ref()?.extremes(Locator::Value(index))?;
                Some(ends.map(|end| if gain.is_finite() { gain * end } else { end }))
            };
            let extremes: Vec<_> = (0..elastic.as_slice().len()).map(ends).collect();
            Ok::<_, Rejection>((elastic, extremes))
        };
        let blame = |fault| evaluate::blame(study, design, &fault);

        let elastic_study = copy(of_installation(&study.candidates[index], true))?;
        let (elastic, installed) = vary(&elastic_study, design).map_err(blame)?;
        let delivered = yielded.unwrap_or(&elastic).clone();

        let (mut on_rig, mut at_heights) = (copy(part)?, design.clone());
        let held = &mut on_rig.candidates[index];
        let positions = held.preload.iter_mut().chain([&mut held.working]).chain(&mut held.points);
        for (position, point) in positions.zip(&points) {
            position.by = By::Height;
            at_heights[position.slot] = delivered.as_slice()[point.height];
        }
        let (_, scattered) = vary(&on_rig, &at_heights).map_err(blame)?;
        Ok(Self {
            study,
            design,
            points,
            delivered,
            elastic,
            yields: yielded.is_some(),
            model,
            elastic_study,
            installed,
            scattered,
        })
    }

    pub fn candidate(&self) -> &'a Candidate {
        &self.study.candidates[self.design.candidate]
    }

    pub fn value(&self, index: usize) -> f64 {
        self.delivered.as_slice()[index]
    }

    /// The model that the delivered values come from.
    pub fn fidelity(&self) -> Fidelity {
        match self.model {
            _ if self.yields => Fidelity::Plastic,
            Model::Formula => Fidelity::Formula,
            _ => Fidelity::Fe,
        }
    }

    /// The working point.
    pub fn working(&self) -> &Point {
        &self.points[usize::from(self.candidate().preload.is_some())]
    }

    /// Whether a rig could measure the rate from the preload to the working point.
    pub fn has_rate(&self) -> bool {
        self.delivered[Quantity::Stroke]
            > LEAST_STROKE * self.delivered[Quantity::DeflectionWorking]
    }

    /// Where it could not, the working point and the named point furthest from it, the taller first.
    pub fn swing(&self) -> Option<[&Point; 2]> {
        let working = self.working();
        let rise = |point: &Point| self.value(point.height) - self.value(working.height);
        let far = self.points.iter().max_by(|a, b| rise(a).abs().total_cmp(&rise(b).abs()))?;
        let is_apart = rise(far).abs() > LEAST_STROKE * self.delivered[Quantity::DeflectionWorking];
        (is_apart && !self.has_rate()).then_some(if rise(far) > 0.0 {
            [far, working]
        } else {
            [working, far]
        })
    }

    /// The travel that makes up for what service takes of the new part's preload.
    pub fn set_at_preload(&self) -> f64 {
        let (start, rate) = (&self.points[0], self.delivered[Quantity::Rate]);
        if self.candidate().preload.is_none() || rate <= 0.0 {
            return 0.0;
        }
        self.value(start.forces[0]) * (start.to_rig / start.new_to_rig - 1.0).max(0.0) / rate
    }

    /// The worst case of a force in service at its test height, within the part's own tolerances.
    pub fn scatter(&self, index: usize) -> Option<[f64; 2]> {
        self.scattered[index]
    }

    /// The lowest height that any installation presses the part to.
    pub fn lowest(&self) -> f64 {
        let least = |point: &Point| self.used(point.height)[0];
        self.points.iter().map(least).fold(f64::INFINITY, f64::min)
    }

    fn used(&self, index: usize) -> [f64; 2] {
        self.installed[index].unwrap_or([self.value(index); 2])
    }

    /// What the installation leaves of the limits on a value. It moves the value of a taller part
    /// by the same amount as that of the drawn one, and that of a stiffer part by the same share.
    pub fn inward(&self, index: usize, Limits { min, max, .. }: Limits) -> Limits {
        let (nominal, [least, most]) = (self.value(index), self.used(index));
        let (low, high) = (min + (nominal - least), max - (most - nominal));
        match least > 0.0 {
            true => Limits::new(low.max(min * (nominal / least)), high.min(max * (nominal / most))),
            false => Limits::new(low, high),
        }
    }

    /// The delivered part in service, to be pressed to any height.
    pub fn part(&self, presetting: Presetting) -> Result<Box<dyn Response + 'a>, Rejection> {
        let (spring, case) =
            (self.candidate().spring.as_ref(), self.study.case(self.design, self.model));
        let drawn = spring.build(case)?;
        if !self.yields {
            return Ok(drawn);
        }
        let mut part = presetting.applied_to(spring, case, drawn)?;
        part.work(&self.delivered)?;
        Ok(Box::new(part))
    }

    /// The elastic value in service of a part whose every force is `stiffness` times the drawn one's.
    pub fn stiffened(&self, index: usize, stiffness: f64) -> Option<f64> {
        let mut design = self.design.clone();
        design[self.candidate().materials.slots[0]] *= stiffness;
        evaluate::evaluate(&self.elastic_study, &design, self.model).ok()?.get(index)
    }
}

fn points(study: &Study, row: &Assessment, values: &Values) -> Vec<Point> {
    use Quantity::*;
    let candidate = &study.candidates[row.design.candidate];
    let preload = (PreloadHeight, [ForcePreload, ForcePreloadLoading, ForcePreloadUnloading]);
    let working = (WorkingHeight, [ForceWorking, ForceLoading, ForceUnloading]);
    let ends = candidate.preload.map(|_| ("preload", preload)).into_iter();
    let ends = ends.chain([("working", working)]).map(|(name, (height, forces))| {
        (name, None, height as usize, forces.map(|force| force as usize))
    });
    let named = study.points.iter().enumerate().map(|(point, name)| {
        let index = |name| place(point, name);
        (
            name.as_str(),
            Some(point),
            index("height"),
            ["force", "force_loading", "force_unloading"].map(index),
        )
    });
    let preload_floats = candidate.preload.is_some_and(|preload| preload.by == By::Force);
    let all = ends.chain(named).zip(candidate.positions());
    all.map(|((name, named, height, forces), (position, _))| {
        let to_rig = to_rig(study, row, named, values);
        Point {
            name: name.into(),
            height,
            forces,
            by: position.by,
            floats: position.by == By::Force || (position.by == By::Stroke && preload_floats),
            to_rig,
            new_to_rig: to_rig,
            back_to_rig: None,
        }
    })
    .collect()
}

/// A force on the rig over the force in service at the same height, for a `named` point or an end of
/// the stroke. Where the modulus at room temperature is not known, the rig is at the working one.
fn to_rig(study: &Study, row: &Assessment, named: Option<usize>, values: &Values) -> f64 {
    let candidate = &study.candidates[row.design.candidate];
    let working = candidate.materials.of(&row.design);
    let there = named.and_then(|point| candidate.conditions[point].celsius);
    let there = there.map_or(working, |celsius| working.at(celsius));
    let lost = named.and_then(|point| values.get(place(point, "relaxation"))).unwrap_or(0.0);
    let softening = there.elasticity.youngs_modulus / working.elasticity.youngs_modulus;
    working.stiffness_at_room().unwrap_or(1.0) / (softening * (1.0 - lost))
}

/// The rig has the part before service has set it further, and so finds more force than the modulus explains.
fn allow_for_set(
    study: &Study,
    row: &Assessment,
    values: &Values,
    points: &mut [Point],
) -> Result<(), Rejection> {
    let Some(mut part) = evaluate::before_service(study, row)? else { return Ok(()) };
    let candidate = &study.candidates[row.design.candidate];
    for (point, (position, _)) in points.iter_mut().zip(candidate.positions()) {
        if let Some(force) = values.get(point.forces[0]).filter(|force| *force > 0.0) {
            let at = values.deflection_beside(point.forces[0]);
            let state =
                match candidate.needs_plastic && candidate.is_on_way_back(position, &row.design) {
                    true => part.back_from(values[Quantity::DeflectionWorking], at)?,
                    false => part.at_deflection(at)?,
                };
            point.to_rig = state.force / force;
        }
    }
    let returned = values.get(Quantity::ForcePreloadUnloading as usize);
    if let Some(force) = returned.filter(|force| *force > 0.0 && candidate.preload.is_some()) {
        let ends =
            [Quantity::DeflectionPreload, Quantity::DeflectionWorking].map(|own| values[own]);
        points[0].back_to_rig = Some(part.branches(&ends)?.unloading[0] / force);
    }
    Ok(())
}

fn place(point: usize, name: &str) -> usize {
    Values::point_index(point, AT_POINT.iter().take_while(|item| item.0 != name).count())
}

fn tolerances(standard: bool, own: Vec<Own>) -> Option<Tolerances> {
    let axes = Tolerances::axes(standard, &own);
    (axes > 0).then(|| Tolerances { standard, own, samples: Samples::new(SAMPLES, axes, true) })
}

/// The study's tolerances that do, or that do not, move a working point.
fn of_installation(candidate: &Candidate, wanted: bool) -> Option<Tolerances> {
    let all = candidate.tolerances.as_ref()?;
    let installs = |own: &&Own| {
        candidate.stack_up == Some(own.slot)
            || candidate.positions().any(|(position, _)| position.slot == own.slot)
    };
    tolerances(
        all.standard && !wanted,
        all.own.iter().filter(|own| installs(own) == wanted).cloned().collect(),
    )
}

/// The study's tolerances on the part itself.
pub(super) fn of_part(candidate: &Candidate) -> Option<Tolerances> {
    of_installation(candidate, false)
}

/// The standard's tolerances, if its tables have this design.
pub(super) fn of_standard(candidate: &Candidate, design: &Design) -> Option<Tolerances> {
    candidate.spring.standard_tolerances()?.at(design).ok()?;
    tolerances(true, Vec::new())
}
