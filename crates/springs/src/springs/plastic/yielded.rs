//! One design in metal that yields.

use sprung_analytic::Impossible;
use sprung_fe::{Field, Flow, Material, deck};

use super::delivered::{Delivered, Formed};
use super::run::{Depth, Run};
use super::series::Series;
use super::service::{self, Service};
use super::shape::Shape;
use crate::design::{Audit, Notes, Quantity, Slot, Values};
use crate::springs::Relaxing;
use crate::springs::Site;
use crate::springs::rejection::Misplacement;
use crate::springs::response::{Axis, Carrier, ForceCurve};
use crate::springs::state::{Branches, Duty, Extent, Reach};
use crate::springs::{Case, Model, Rejection, Response, Spring, State};

/// The shares of the springback at which a deck stops on the way back. The last two give the set.
const WAY_BACK: [f64; 3] = [0.5, 0.06, 0.03];

const STRESSES: &str = "Forces are those of the first stroke, and stresses are true ones, with any residual stress. `static_safety`, fatigue and the soundness limits use the drawn part's elastic stress, for which their figures were drawn, so presetting is not credited twice.";

/// The study's `preset`, for the whole spring, and the input that gives it.
pub type Preset = Option<(Depth, Slot)>;

/// One design in metal that yields.
pub struct Yielded<'a> {
    pub(super) case: Case<'a>,
    /// The drawn spring, were it elastic.
    drawn: Box<dyn Response + 'a>,
    pub(super) series: Series<'a>,
    flows: Vec<Flow>,
    extent: Extent,
    has_friction: bool,
    /// Whether it has been through the points at other temperatures.
    has_served: bool,
}

impl<'a> Yielded<'a> {
    /// `drawn` is the elastic response of this `case`, whose model gives the mesh.
    pub fn new(
        spring: &'a dyn Spring,
        case: Case<'a>,
        drawn: Box<dyn Response + 'a>,
        preset: Preset,
    ) -> Result<Self, Rejection> {
        let (Some(yielding), Model::Fe(refinement)) = (spring.yielding(), case.model) else {
            return Err(Rejection::Failed("this spring has no plastic model".into()));
        };
        let (runs, mut parts, mut flows) = (yielding.runs(case)?, Vec::new(), Vec::new());
        let flat = |run: &Run| Ok(run.series * run.shape.flat(0.0)?);
        let travel = runs.iter().map(flat).sum::<Result<f64, Rejection>>()?;
        for run in runs {
            let flow = run.metal(case).flow(run.shape.thickness()).ok_or_else(|| {
                let name = &case.material.material.name;
                Rejection::Unknown(format!(
                    "a plastic solve needs `yield_strength`, which is not known for {name}"
                ))
            })?;

            let own = run.shape.flat(0.0)?;
            let depth = match preset {
                Some((depth, _)) => Some(run.share_of(depth, travel)?),
                None => run.is_standard.then_some(Depth::Flat),
            };
            let guess = depth
                .and_then(|depth| run.forming(case, &flow, depth))
                .filter(|own| own.usage < 1.0)
                .map_or(0.0, |own| own.taller);
            match Delivered::form(run, (case.material.elastic(), &flow), refinement, depth, guess)?
            {
                Formed::Delivered(part) => parts.push(*part),
                Formed::Short(short) => {
                    let cause = Misplacement::Unformable { short, travel: own };
                    // The first input is `spring.type`.
                    let slot = preset.map_or(Slot(0), |(_, slot)| slot);
                    return Err(Rejection::Misplaced { slot, cause });
                }
            }
            flows.push(flow);
        }
        let (mut series, mut extent) = (Series::new(parts)?, drawn.extent());
        service::heat(&mut series, case, case.material.celsius)?;
        extent.limit = extent.limit.min(series.limit()?);
        Ok(Self {
            case,
            drawn,
            series,
            flows,
            extent,
            has_friction: spring.features().has_friction,
            has_served: false,
        })
    }

    fn elastic(&mut self, state: &State) -> Result<State, Rejection> {
        self.drawn.at_deflection(state.deflection)
    }

    fn elastic_duty(&mut self, duty: &Duty) -> Result<Duty, Rejection> {
        Ok(Duty { preload: self.elastic(&duty.preload)?, working: self.elastic(&duty.working)? })
    }

    /// The height to type for a run, in place of its `free_height`.
    pub(super) fn formed_height(&self, part: &Delivered) -> Option<f64> {
        part.preset.map(|_| match part.run.shape {
            Shape::Disc(disc) => disc.free_height + part.lost,
            _ => self.extent.free_height + part.run.series * part.lost,
        })
    }

    pub fn has_yielded(&self) -> bool {
        self.series.parts.iter().any(|part| part.part.plastic_strain() > 0.0)
    }

    fn service(&self, values: &Values) -> Service {
        Service::new(&self.series.parts[0].run, self.case, values, self.extent.limit)
    }

    /// Takes it once through the points of `values`, so that its curve is that of the strokes that follow.
    pub fn work(&mut self, values: &Values) -> Result<(), Rejection> {
        let service = self.service(values);
        service.visit(&mut self.series, self.case)?;
        self.has_served = true;
        self.series.work(service.turn)
    }

    /// Sets the plastic quantities for a stroke to the furthest point of `values`, and back to their preload.
    pub fn stroke(&mut self, values: &mut Values) -> Result<(), Rejection> {
        let service = self.service(values);
        // A copy, so that its own curve stays that of the first stroke.
        let mut served =
            (!service.is_isothermal() && !self.has_served).then(|| self.series.clone());
        served.iter_mut().try_for_each(|series| service.visit(series, self.case))?;
        let stroke = served
            .as_mut()
            .unwrap_or(&mut self.series)
            .stroke(service.turn, &[values[Quantity::DeflectionPreload]])?;
        let Series { parts, governing, .. } = served.as_ref().unwrap_or(&self.series);
        values.set(Quantity::Set, stroke.set);
        values.set(Quantity::ForcePreloadAfterSet, stroke.forces[0]);
        let strain = parts.iter().map(|part| part.part.plastic_strain()).fold(0.0, f64::max);
        values.set(Quantity::PlasticStrain, strain);
        if let Shape::Disc(_) = parts[0].run.shape {
            values.set(
                Quantity::ResidualStressIi,
                if strain > 0.0 { stroke.free.corners.ii } else { 0.0 },
            );
        }
        let formed = self.formed_height(&parts[*governing]);
        values.set_known(Quantity::FormedHeight, formed);
        Ok(())
    }

    /// A CalculiX deck of one part as it is formed. It is preset if the design is, taken through
    /// the spring's rising `deflections`, and released until it is nearly free.
    pub fn deck(
        &mut self,
        deflections: &[f64],
        density: Option<deck::Density>,
    ) -> Result<String, Rejection> {
        let ([part], [flow]) = (&mut self.series.parts[..], &self.flows[..]) else {
            let help = "export each group as a design of its own";
            return Err(Impossible::new("type", "a deck holds one size of disc", help, 1.0).into());
        };
        let own: Vec<_> = deflections.iter().map(|at| at / part.run.series).collect();
        let turn = own.last().copied().unwrap_or(0.0);
        // Without a load, nothing would hold the part in CalculiX.
        let set = part.back_from(turn, &[]).map_or(0.5 * turn, |back| back.set);
        let back = WAY_BACK.map(|share| set + share * (turn - set));
        let path = part.preset.into_iter().chain(own).chain(back);
        let path: Vec<_> = path.map(|at| part.lost + at).collect();
        // A deck has one curve: that of presetting if there is any, and else that of service.
        let hot =
            part.run.metal(self.case).weakened_flow(part.run.shape.thickness(), part.weakening);
        let flow = hot.filter(|_| part.preset.is_none()).unwrap_or_else(|| flow.clone());
        let material = Material::plastic(self.case.material.elastic(), flow);
        part.run.shape.deck(part.taller, material, &path, density)
    }
}

impl ForceCurve for Yielded<'_> {
    fn extent(&self) -> Extent {
        self.extent
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        self.series.at_deflection(deflection)
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        self.series.at_force(force, self.extent.limit)
    }

    fn back_from(&mut self, turn: f64, deflection: f64) -> Result<State, Rejection> {
        self.series.back_from(turn, deflection)
    }

    fn field(&self) -> Option<Field> {
        Some(self.series.parts[self.series.governing].part.field())
    }
}

impl Response for Yielded<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        let elastic = self.elastic(state)?;
        self.drawn.static_safety(&elastic)
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        let elastic = self.elastic(state)?;
        self.drawn.relaxing(&elastic)
    }

    fn tiring(&mut self, stroke: &Duty, values: &Values) -> Result<Vec<Site>, Rejection> {
        let elastic = self.elastic_duty(stroke)?;
        self.drawn.tiring(&elastic, values)
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        let elastic = self.elastic_duty(duty)?;
        self.drawn.quantities(&elastic, values)?;
        values.is_plastic = true;
        duty.working.replace_stresses(values);
        self.stroke(values)
    }

    fn reach(&mut self, state: &State, values: &mut Values) -> Result<(), Rejection> {
        self.drawn.reach(state, values)?;
        self.stroke(values)
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        let (duty, state) = (self.elastic_duty(&reach.duty)?, self.elastic(&reach.state)?);
        self.drawn.audit(&Reach { duty, state, ..*reach }, audit)
    }

    /// The first stroke to the last deflection, and back. Friction takes the share of the force
    /// that it does in the elastic spring.
    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        let loading = deflections.iter().map(|at| Ok(self.at_deflection(*at)?.force));
        let loading = loading.collect::<Result<Vec<_>, Rejection>>()?;
        let turn = deflections.last().copied().unwrap_or(0.0);
        let unloading = match self.series.is_elastic_to(turn) {
            true => loading.clone(),
            false => self.series.stroke(turn, deflections)?.forces,
        };
        let mut branches = Branches { loading, unloading };
        if self.has_friction {
            let rubbing = self.drawn.branches(deflections)?;
            for (index, at) in deflections.iter().enumerate() {
                let smooth = self.drawn.at_deflection(*at)?.force;
                if smooth != 0.0 {
                    branches.loading[index] *= rubbing.loading[index] / smooth;
                    branches.unloading[index] *= rubbing.unloading[index] / smooth;
                }
            }
        }
        Ok(branches)
    }

    /// After its first stroke the part is elastic, so a mass moves on the drawn curve.
    fn carrier(&mut self, duty: &Duty, _: bool) -> Result<Carrier<'_>, Rejection> {
        let (duty, end) = (self.elastic_duty(duty)?, self.extent.limit);
        Ok(Carrier::Part(Box::new(Axis { end, ..Axis::along(self.drawn.as_mut(), duty) })))
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        let elastic = self.elastic_duty(duty)?;

        self.drawn.notes(&elastic, values, notes)?;
        notes.remarks_mut().retain(|remark| !self.answers(remark.topic));
        notes.assumptions.push(STRESSES.into());
        self.remarks(values, notes);
        Ok(())
    }
}
