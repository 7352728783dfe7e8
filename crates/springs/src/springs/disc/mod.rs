//! `type: disc`: one disc, a stack of equal discs, or groups of unequal ones in series.

mod accuracy;
mod checks;
pub(super) mod drawing;
mod group;
mod keys;
mod law;
pub(super) mod limits;
mod order;
mod response;
mod slots;
mod whole;
mod yielding;

use sprung_analytic::Impossible;
use sprung_analytic::disc::Tolerances;
use sprung_analytic::material::Stock;

use super::drawing::View;
use super::friction::FrictionSlots;
use super::order::Order;
use super::plastic::Yielding;
use super::solid::Solid;
use super::spring::{Described, Features};
use super::{Accuracy, Case, Model, Rejection, Response, Spring, SpringType, StandardTolerances};
use crate::design::{Design, Material, Quantity, Slot, Tolerance, Values};
use group::GroupSlots;
use keys::FORMULAS;
use response::Stacked;
use sprung_fe::disc::Seat;

pub(super) use keys::KEYS;
pub(super) use slots::Discs;

/// Edge radius over thickness is taken to lie between these.
const EDGE_RADII: [f64; 2] = [1.0 / 16.0, 1.0 / 6.0];

pub(super) const TYPE: SpringType = SpringType {
    name: "disc",
    title: "Disc spring",
    starter: include_str!("starter.yaml"),
    keys: KEYS,
    blocks: &[],
    read: |spring, _, inputs| Some(Box::new(Discs::read(spring, inputs)?)),
};

impl Spring for Discs {
    fn features(&self) -> Features {
        Features {
            formulas: &FORMULAS[..if self.groups.len() == 1 { 2 } else { 1 }],
            has_friction: self.friction.is_some(),
            limited_stresses: &[Quantity::StressOm],
            assembly: self.assembly,
            bottoms_out: self.seat == Some(Seat::Plates),
            has_part_height: self.groups.len() > 1
                || self.groups[0].series.is_some()
                || self.groups[0].parallel.is_some(),
            has_plain_discs: true,
            closes_on_plates: self.solved_seat() == Some(Seat::Plates),
            ..Features::of(Stock::Disc)
        }
    }

    fn quantities(&self) -> Vec<Quantity> {
        use Quantity::*;
        [Mass, StressOm, StressI, StressIi, StressIii, StressIv, StaticSafety, FatigueSafety, Life]
            .into_iter()
            .chain(self.guides.quantities())
            .collect()
    }

    fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        let has_lines = material.lines.is_some() || material.is_spring_steel();
        (matches!(quantity, Quantity::Life | Quantity::FatigueSafety) && !has_lines)
            .then_some("fatigue")
    }

    fn effort(&self, model: Model) -> f64 {
        let groups = self.groups.len() as f64;
        match (model, self.groups.len() > 1, self.friction.is_some()) {
            (Model::Fe(_), true, _) => 500.0 * groups,
            (Model::Fe(_), false, true) => 2000.0,
            (Model::Fe(_), false, false) => 100.0,
            (_, true, friction) => groups * if friction { 100.0 } else { 10.0 },
            (_, false, _) => 0.5,
        }
    }

    fn accuracy(&self, design: &Design) -> Accuracy {
        accuracy::of(&self.groups, design)
    }

    fn shapes(&self, design: &Design) -> Vec<(Slot, [f64; 3])> {
        let range = |group: &GroupSlots| {
            let [least, most] = EDGE_RADII.map(|share| share * design[group.thickness]);
            (group.edge_radius, [least, group.edge_radius(design), most])
        };
        self.groups.iter().map(range).collect()
    }

    fn parts(&self, design: &Design) -> f64 {
        self.groups.iter().map(|group| group.stack(design).count()).sum()
    }

    fn standard_tolerances(&self) -> Option<&dyn StandardTolerances> {
        (self.groups.len() == 1).then_some(self)
    }

    fn yielding(&self) -> Option<&dyn Yielding> {
        Some(self)
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        Ok(Box::new(Stacked::new(self, case)?))
    }
}

impl Described for Discs {
    fn drawing(&self, case: Case, _: &Values) -> Result<Vec<View>, Rejection> {
        Ok(drawing::views(&self.runs(case.design)?))
    }

    fn solids(&self, case: Case) -> Result<Vec<Solid>, Rejection> {
        self.stacked_solids(case.design, 0.0)
    }

    fn order(&self, case: Case) -> Result<Order, Rejection> {
        self.ordered(case, "")
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection> {
        if let Some(groups) = self.whole_groups(&case)? {
            let coulomb = FrictionSlots::coulomb(self.friction, case.design).unwrap_or(0.0);
            let back = deflections.iter().rev().skip(1).filter(|_| coulomb > 0.0);
            let path: Vec<f64> = deflections.iter().chain(back).copied().collect();
            let elastic = case.material.elastic();
            return Ok(sprung_fe::deck::stack(&groups, elastic, coulomb, &path, density)?);
        }
        let [group] = &self.groups[..] else {
            return Err(Impossible::new(
                "type",
                "a deck holds one size of disc",
                "add `assembly: true`, or export each group as a design of its own",
                1.0,
            )
            .into());
        };
        let series = f64::from(group.stack(case.design).series);
        let of_one: Vec<_> = deflections.iter().map(|deflection| deflection / series).collect();
        let geometry = law::fe_geometry(
            &group.geometry(case.design)?,
            group.edge_radius(case.design),
            self.seat,
        )?;
        Ok(sprung_fe::deck::disc(&geometry, case.material.elastic(), &of_one, density)?)
    }
}

impl StandardTolerances for Discs {
    fn at(&self, design: &Design) -> Result<Vec<Tolerance>, Rejection> {
        let group = &self.groups[0];
        let table = Tolerances::of(&group.geometry(design)?);
        let height =
            group.cone_height.filter(|slot| design[*slot].is_finite()).or(group.free_height);
        let bands = [
            ("thickness", table.thickness, Some(group.thickness)),
            ("free_height", table.free_height, height),
            ("outer_diameter", table.outer_diameter, Some(group.outer_diameter)),
            ("inner_diameter", table.inner_diameter, Some(group.inner_diameter)),
        ];
        let tolerances = bands.map(|(name, band, slot)| {
            let outside = Impossible::new(
                name,
                "lies outside the standard's table of tolerances",
                "give the tolerances yourself",
                0.1,
            );
            let (band, slot) = band.zip(slot).ok_or(outside)?;
            Ok(Tolerance::new(name, slot, [band.plus, band.minus]))
        });
        tolerances.into_iter().collect()
    }
}
