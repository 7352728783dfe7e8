//! Discs and their stacks as a maker and CAD are told of them.

use sprung_analytic::disc::{Geometry, StandardSize, Tolerances};
use sprung_analytic::stack::Stack;
use sprung_fe::disc::Seat;
use sprung_fe::shape::flat_width;

use super::Discs;
use super::drawing::{Run, placed};
use super::group::GroupSlots;
use super::law::One;
use crate::design::Design;
use crate::springs::order::SizeStatus::{Adjustable, Assumed, Reference};
use crate::springs::order::{Order, Part, Size, StandardLoad};
use crate::springs::solid::{Side, Solid, few_enough};
use crate::springs::{Case, Rejection, Spring};

/// EN 16983 tests a disc at this share of its cone height.
const TEST_TRAVEL: f64 = 0.75;
/// Young's modulus of the steel for which it lists its forces.
const LISTED_MODULUS: f64 = 206_000.0;

/// With the standard's tolerances.
fn sizes(group: &GroupSlots, design: &Design) -> Result<Vec<Size>, Rejection> {
    let disc = group.geometry(design)?;
    let mut sizes = vec![
        Size::of("outer_diameter", design, group.outer_diameter),
        Size::of("inner_diameter", design, group.inner_diameter),
    ];
    sizes.extend(match disc.reduced_thickness {
        None => vec![Size::of("thickness", design, group.thickness)],
        Some(reduced) => vec![
            Size::new("thickness", disc.thickness, []).is(Reference),
            Size::new(
                "reduced_thickness",
                reduced,
                group.reduced_thickness.into_iter().chain([group.thickness]),
            ),
            Size::new("flat_width", flat_width(disc.outer_diameter), []).is(Assumed),
        ],
    });
    let heights = [group.free_height, group.cone_height].into_iter().flatten();
    sizes.extend([
        Size::new("free_height", disc.free_height(), heights).is(Adjustable),
        Size::new("cone_height", disc.cone_height, group.cone_height).is(Reference),
        Size::new("edge_radius", group.edge_radius(design), [group.edge_radius]).is(Assumed),
    ]);
    let table = Tolerances::of(&disc);
    for size in sizes.iter_mut().filter(|size| size.status != Reference) {
        let band = match size.name.as_str() {
            "outer_diameter" => table.outer_diameter,
            "inner_diameter" => table.inner_diameter,
            "thickness" | "reduced_thickness" => table.thickness,
            "free_height" => table.free_height,
            _ => None,
        };
        size.tolerance = band.map(|band| [band.plus, band.minus]);
    }
    Ok(sizes)
}

fn arrangement(Stack { series, parallel }: Stack) -> String {
    match (series, parallel) {
        (1, 1) => "1 disc".into(),
        (_, 1) => format!("{series} single discs in series"),
        (1, _) => format!("{parallel} nested discs"),
        _ => format!("{series} sets in series, each of {parallel} nested discs"),
    }
}

/// The standard's test of one disc, if its table has the thickness.
fn standard_load(group: &GroupSlots, case: &Case, name: &str) -> Option<StandardLoad> {
    let mut one = One::new(group, case, None, None).ok()?;
    let disc = *one.nominal.geometry();
    let (band, deflection) = (Tolerances::of(&disc).force?, TEST_TRAVEL * disc.cone_height);
    let stiffness = case.material.elasticity.youngs_modulus / LISTED_MODULUS;
    let listed = listed_force(&disc).map(|force| stiffness * force);
    let Stack { series, parallel } = one.stack;
    Some(StandardLoad {
        name: if name.is_empty() { "one disc".into() } else { format!("one disc, {name}") },
        height: disc.free_height() - deflection,
        force: listed.unwrap_or_else(|| one.nominal.force(deflection)),
        is_listed: listed.is_some(),
        band: [1.0 - band.minus, 1.0 + band.plus],
        elastic_force: one.at_deflection(deflection).ok()?.force,
        bears_loads: true,
        in_whole: Some((f64::from(series) * deflection, f64::from(parallel))),
    })
}

/// A disc with the dimensions of a standard size is one, however the study gives them.
fn listed_force(disc: &Geometry) -> Option<f64> {
    let sides = |disc: &Geometry| {
        let Geometry { outer_diameter, inner_diameter, thickness, cone_height, .. } = *disc;
        [outer_diameter, inner_diameter, thickness, cone_height, disc.actual_thickness()]
    };
    let is_it = |size: &&StandardSize| {
        sides(disc).iter().zip(sides(&size.geometry)).all(|(own, its)| (own - its).abs() < 1e-6)
    };
    StandardSize::all().iter().find(is_it).map(|size| size.listed_force)
}

impl Discs {
    /// `role` tells this stack from another of the same spring.
    pub fn ordered(&self, case: Case, role: &str) -> Result<Order, Rejection> {
        let is_on_rings = self.seat == Some(Seat::Rings);
        let mut order = Order { is_pressed_flat: true, is_on_rings, ..Order::default() };
        let mut runs = Vec::new();
        let drawn =
            |group: &GroupSlots| (group.geometry(case.design).ok(), group.edge_radius(case.design));
        let alike = self.groups.iter().all(|group| drawn(group) == drawn(&self.groups[0]));
        for (number, group) in (1..).zip(&self.groups) {
            let own = if !alike { format!("group {number}") } else { String::new() };
            let (name, run) =
                (format!("{role} {own}").trim().to_owned(), arrangement(group.stack(case.design)));
            runs.push(if own.is_empty() { run } else { format!("{run} ({own})") });
            if number == 1 || !alike {
                order.standard_loads.extend(standard_load(group, &case, &name));
                order.parts.push(Part { name, sizes: sizes(group, case.design)? });
            }
        }
        let (count, runs) = (self.parts(case.design), runs.join(", then "));
        let stack = format!("{role} stack");
        let total = if runs.contains(',') { format!(": {count} in all") } else { String::new() };
        let arranged = format!(
            "The {} is {runs}{total}. The lowest stands on its outer edge, and sets in series face alternate ways.",
            stack.trim()
        );
        order.terms.extend((count > 1.0).then_some(("Arrangement", arranged)));
        if self.groups.len() > 1 {
            order.standard_loads.iter_mut().for_each(|load| load.in_whole = None);
        }
        if is_on_rings {
            order.terms.push((
                "Seat",
                "Test between rings that bear on the two loaded edges alone. A height is that between the rings, and may be less than the thickness.".into(),
            ));
        }
        Ok(order)
    }

    /// A solid for each disc, from the lowest up, round the upright at `x`.
    pub(crate) fn stacked_solids(&self, design: &Design, x: f64) -> Result<Vec<Solid>, Rejection> {
        few_enough("series", self.parts(design))?;
        let mut solids = Vec::new();
        for disc in placed(&self.runs(design)?, |run| run.nested_pitch) {
            let outline = &disc.run.outline;
            let side = |from: usize, curve: usize| Side {
                from: disc.place(outline[from].from),
                centre: outline[curve].centre.map(|centre| disc.place(centre)),
            };
            let count = outline.len();
            // Turned over, the outline must run the other way to stay anticlockwise.
            let sides = match disc.upright {
                true => (0..count).map(|index| side(index, index)).collect(),
                false => (0..count).rev().map(|index| side((index + 1) % count, index)).collect(),
            };
            solids.push(Solid::Turned([x, 0.0], sides));
        }
        Ok(solids)
    }

    /// The greatest outer diameter.
    pub fn width(&self, design: &Design) -> f64 {
        self.groups.iter().map(|group| design[group.outer_diameter]).fold(0.0, f64::max)
    }

    pub(super) fn runs(&self, design: &Design) -> Result<Vec<Run>, Rejection> {
        let run = |group: &GroupSlots| {
            let radius = group.edge_radius(design);
            Run::new(group.geometry(design)?, radius, group.stack(design))
        };
        Ok(self.groups.iter().map(run).collect::<Result<_, _>>()?)
    }
}
