//! The dimensions and counts of a run of equal discs, typed or taken from the standard.

use sprung_analytic::Impossible;
use sprung_analytic::disc::{Geometry, StandardSize};
use sprung_analytic::stack::Stack;
use sprung_input::parse::fold;

use crate::design::{Design, Slot};
use crate::keys::{Field, InputReader, Section};

/// The usual edge radius over the thickness. With it, all 87 standard sizes meet their test force.
const EDGE_RADIUS: f64 = 0.1;
/// A standard size resembles a disc whose diameters, thickness and cone height are within these shares of its own.
const RESEMBLANCE: [f64; 4] = [0.05, 0.15, 0.25, 0.35];

const NAMES: [&str; 9] = [
    "outer_diameter",
    "inner_diameter",
    "thickness",
    "cone_height",
    "free_height",
    "reduced_thickness",
    "edge_radius",
    "series",
    "parallel",
];

/// What one block gives, in the order of [`NAMES`].
pub(super) struct Given([Option<Slot>; 9]);

/// Where a design keeps one group's numbers.
pub(super) struct GroupSlots {
    pub outer_diameter: Slot,
    pub inner_diameter: Slot,
    pub thickness: Slot,
    pub cone_height: Option<Slot>,
    pub free_height: Option<Slot>,
    pub reduced_thickness: Option<Slot>,
    pub edge_radius: Slot,
    pub series: Option<Slot>,
    pub parallel: Option<Slot>,
    pub is_standard: bool,
}

impl Given {
    pub(super) fn read(section: &Section, inputs: &mut InputReader) -> Option<Self> {
        if let Some(field) = section.get("standard") {
            if inputs.supplied(section, "thickness").is_some() {
                return field.refuse(
                    "parts come from `standard` or from `catalogue`, not both",
                    "make each a candidate of its own",
                );
            }
            supply_standard(section, field, inputs)?;
        } else if section.has("cone_height") && section.has("free_height") {
            section.one_of(&["cone_height", "free_height"])?;
        }
        Some(Self(NAMES.map(|name| inputs.optional(section, name))))
    }

    /// Fills what a group lacks from the block around it, and notes what is still missing.
    pub(super) fn settle(
        &self,
        section: &Section,
        shared: Option<&Self>,
        inputs: &mut InputReader,
    ) -> Option<GroupSlots> {
        let mut slots = self.0;
        if let Some(shared) = shared {
            let own_height = slots[3].is_some() || slots[4].is_some();
            for (index, slot) in slots
                .iter_mut()
                .enumerate()
                .filter(|(index, _)| !(own_height && (3..=4).contains(index)))
            {
                *slot = slot.or(shared.0[index]);
            }
        }
        let [
            outer,
            inner,
            thickness,
            cone_height,
            free_height,
            reduced_thickness,
            edge_radius,
            series,
            parallel,
        ] = slots;
        for (name, _) in
            NAMES.iter().zip([outer, inner, thickness]).filter(|(_, slot)| slot.is_none())
        {
            section.need(name);
        }
        if cone_height.or(free_height).is_none() {
            section.one_of(&["cone_height", "free_height"])?;
        }
        let usual = if section.field.reader.rules.true_shapes { f64::NAN } else { 0.0 };
        let edge_radius =
            edge_radius.unwrap_or_else(|| inputs.implied(section, "edge_radius", usual));
        Some(GroupSlots {
            outer_diameter: outer?,
            inner_diameter: inner?,
            thickness: thickness?,
            cone_height,
            free_height,
            reduced_thickness,
            edge_radius,
            series,
            parallel,
            is_standard: section.has("standard"),
        })
    }
}

fn supply_standard(section: &Section, field: &Field, inputs: &mut InputReader) -> Option<()> {
    let listed: Vec<_> = field.items().iter().map(sizes).collect();
    let mut chosen: Vec<&StandardSize> = Vec::new();
    for size in listed.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten() {
        if !chosen.iter().any(|known| known.name == size.name) {
            chosen.push(size);
        }
    }
    chosen.first()?;
    let choice = inputs.choice(field, chosen.iter().map(|size| size.name.into()).collect());
    let height = if section.has("free_height") { "free_height" } else { "cone_height" };
    for name in ["outer_diameter", "inner_diameter", "thickness", height, "reduced_thickness"] {
        let value = |size: &&StandardSize| match (name, size.geometry) {
            ("outer_diameter", geometry) => geometry.outer_diameter,
            ("inner_diameter", geometry) => geometry.inner_diameter,
            ("thickness", geometry) => geometry.thickness,
            ("cone_height", geometry) => drawn(geometry.cone_height),
            ("free_height", geometry) => drawn(geometry.free_height()),
            (_, geometry) => geometry.reduced_thickness.unwrap_or(f64::NAN),
        };
        inputs.supply(
            choice,
            (&section.field, name),
            section.numeric(name),
            chosen.iter().map(value).collect(),
        );
    }
    Some(())
}

/// A sum or difference of drawn dimensions, without its rounding noise.
fn drawn(length: f64) -> f64 {
    (length * 1e6).round() / 1e6
}

fn sizes(item: &Field) -> Option<Vec<&'static StandardSize>> {
    let name = item.text()?;
    let all = StandardSize::all().iter();
    match fold(name).trim_start_matches("series_") {
        "all" | "any" => Some(all.collect()),
        series @ ("a" | "b" | "c") => {
            Some(all.filter(|size| size.name.starts_with(&series.to_uppercase())).collect())
        }
        _ => StandardSize::find(name).map(|size| vec![size]).or_else(|| {
            let near = sprung_input::parse::closest(name, all.map(|size| size.name));
            let guess = near.map(|near| format!("did you mean `{near}`? ")).unwrap_or_default();
            item.refuse(
                format!("unknown standard size `{name}`"),
                format!("{guess}a size is its series and outer diameter, from A8 to C250"),
            )
        }),
    }
}

impl GroupSlots {
    pub(super) fn geometry(&self, design: &Design) -> Result<Geometry, Impossible> {
        let thickness = design[self.thickness];
        let cone_height = match (design.get(self.cone_height), design.get(self.free_height)) {
            (Some(cone_height), _) => cone_height,
            (None, Some(free_height)) if free_height > thickness => free_height - thickness,
            (None, free_height) => {
                let excess = 1.0 - free_height.unwrap_or(0.0) / thickness;
                return Err(Impossible::new(
                    "free_height",
                    "must exceed the thickness, or the disc has no travel",
                    "raise free_height",
                    excess,
                ));
            }
        };
        let (outer, inner) = (design[self.outer_diameter], design[self.inner_diameter]);
        let mut geometry = Geometry::from_cone_height(outer, inner, thickness, cone_height);
        geometry.reduced_thickness = design.get(self.reduced_thickness);
        Ok(geometry)
    }

    pub(super) fn edge_radius(&self, design: &Design) -> f64 {
        design.get(Some(self.edge_radius)).unwrap_or(EDGE_RADIUS * design[self.thickness])
    }

    pub(super) fn stack(&self, design: &Design) -> Stack {
        let count = |slot| design.get(slot).map_or(1, |count| count as u32);
        Stack { series: count(self.series), parallel: count(self.parallel) }
    }
}

/// The standard size whose four dimensions are nearest in proportion, among those that resemble the disc.
pub(super) fn nearest_standard(disc: &Geometry) -> Option<&'static str> {
    let sides = |disc: &Geometry| {
        [disc.outer_diameter, disc.inner_diameter, disc.thickness, disc.cone_height]
    };
    let distance = |size: &StandardSize| -> f64 {
        sides(disc)
            .iter()
            .zip(sides(&size.geometry))
            .map(|(own, other)| ((own - other) / (own + other)).powi(2))
            .sum()
    };
    let resembles = |size: &&StandardSize| {
        let pairs = sides(disc).into_iter().zip(sides(&size.geometry));
        pairs.zip(RESEMBLANCE).all(|((own, other), share)| (own - other).abs() <= share * own)
    };
    StandardSize::all()
        .iter()
        .filter(resembles)
        .map(|size| (distance(size), size.name))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, name)| name)
}
