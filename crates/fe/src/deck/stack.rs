//! A stack of discs as axisymmetric solids in contact.

use super::block::{BRICK, Density, element_count};
use super::section::{QUAD, SEGMENTS, divide, grid};
use super::step::{Drive, number};
use super::writer::Writer;
use crate::disc::{Group, layers};
use crate::shape::DiscSection;
use crate::{Failure, Material};
use nalgebra::Vector3;

/// Element boundaries on an arc, in radii from the end face. The contact rolls on its last part.
const ARC: [f64; 5] = [0.45, 0.75, 0.86, 0.94, 1.0];
/// How far each part starts inside the one below, in thicknesses, so that CalculiX finds it held.
const OVERLAP: f64 = 1e-6;
/// The thickness of a plate or washer in mm. It is rigid, so any will do.
const FLAT: f64 = 1.0;

/// The parts written so far. Part `k` has the surfaces `DOWNk` and `UPk`.
struct Pile {
    writer: Writer,
    elements: usize,
    /// Whether each part is rigid.
    rigid: Vec<bool>,
    top: f64,
    radii: [f64; 2],
}

impl Pile {
    /// Adds elements that come in columns of `layers`.
    fn add(&mut self, quads: Vec<[usize; 8]>, layers: usize, rigid: bool) {
        let (first, part) = (self.elements + 1, self.rigid.len());
        self.elements += quads.len();
        self.writer.elements("CAX8R", if rigid { "SEAT" } else { "BODY" }, quads);
        for (name, layer, face) in [("DOWN", 0, 1), ("UP", layers - 1, 3)] {
            self.writer.line(&format!("*SURFACE, NAME={name}{part}"));
            for element in (first + layer..=self.elements).step_by(layers) {
                self.writer.line(&format!("{element}, S{face}"));
            }
        }
        self.rigid.push(rigid);
    }

    /// Lays on a plate or a washer that cannot stretch, and returns its nodes.
    fn add_flat(&mut self) -> [usize; 8] {
        let [inner, outer] = self.radii;
        let nodes = QUAD.map(|corner| {
            let [x, y, _] = BRICK[corner].map(|half| 0.5 * half as f64);
            self.writer.node(Vector3::new(inner + x * (outer - inner), self.top + y * FLAT, 0.0))
        });
        self.add(vec![nodes], 1, true);
        nodes.iter().for_each(|node| self.writer.hold(node, 1, 1));
        self.top += FLAT;
        nodes
    }
}

/// A deck of every disc of a [`Stack`](crate::disc::Stack) as CAX8R elements, in contact with each
/// other and with two rigid plates. `friction` is the Coulomb coefficient. With friction or yield, the
/// deflections are taken in the order given.
///
/// The counts are those of [`disc`](super::disc()), for each disc. The default is 24 x 1 x 2,
/// and 24 x 1 x 8 in metal that yields.
pub fn stack(
    groups: &[Group],
    material: impl Into<Material>,
    friction: f64,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    let layers = layers(groups)?;
    let sections = groups.iter().map(|group| group.disc.section());
    let sections = sections.collect::<Result<Vec<_>, _>>()?;
    let material = material.into();
    let [along, _, through] =
        density.unwrap_or([24, 1, if material.flow.is_some() { 8 } else { 2 }]);
    element_count(&[along, through, layers.len()])?;
    if !(0.0..=1.0).contains(&friction) {
        return Err(Failure::Model("the friction coefficient must be from 0 to 1".into()));
    }
    let least = |size: fn(&Group) -> f64| groups.iter().map(size).fold(f64::MAX, f64::min);
    let thinnest = least(|group| group.disc.thickness);
    let writer = Writer::new(&format!(
        "Disc springs between flat rigid plates: {} in all, with a Coulomb coefficient of {friction}.\n\
         The axis is y. CalculiX prints the forces on a segment of 2 degrees, 1/180 of the stack.\n\
         Every face may touch its neighbour. Left out: any guide.",
        layers.len()
    ));
    let radii = [
        0.45 * least(|group| group.disc.inner_diameter),
        -0.55 * least(|group| -group.disc.outer_diameter),
    ];
    let mut pile = Pile { writer, elements: 0, rigid: Vec::new(), top: -FLAT, radii };
    for node in pile.add_flat() {
        pile.writer.hold(node, 2, 2);
    }
    let overlap = OVERLAP * thinnest;
    for (index, layer) in layers.iter().enumerate() {
        if layer.lie.on_washer {
            pile.top -= overlap;
            let [first, others @ ..] = pile.add_flat();
            others
                .iter()
                .for_each(|&node| pile.writer.equation(&[(node, 2, 1.0), (first, 2, -1.0)]));
        }
        let (section, height) = (&sections[layer.group], groups[layer.group].disc.free_height);
        let nested = index > 0 && layers[index - 1].set == layer.set;
        pile.top += if nested { section.nested_pitch() } else { height } - overlap;
        let (top, inverted) = (pile.top, layer.lie.inverted);
        let lifted = |z: f64| if inverted { top - z } else { top - height + z };
        let levels = divide(section.thickness, &[section.edge_radius], through);
        let lines = [&stations(section, along)[..], &levels];
        let (_, quads) = grid(&mut pile.writer, section, lines, lifted, inverted);
        pile.add(quads, levels.len() / 2, false);
    }
    pile.top -= overlap;
    let nodes = pile.add_flat().to_vec();

    let Pile { mut writer, rigid, .. } = pile;
    let stiffness = 100.0 * material.elastic.youngs_modulus / thinnest;
    writer.line("*SURFACE INTERACTION, NAME=TOUCH\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR");
    writer.line(&number(stiffness));
    if friction > 0.0 {
        writer.friction(friction, stiffness / 100.0);
    }
    for (part, rigid) in rigid.iter().enumerate().skip(1) {
        // A rigid part is the master, which comes second.
        let (above, below) = (format!("DOWN{part}"), format!("UP{}", part - 1));
        let pair = if *rigid { [below, above] } else { [above, below] }.join(", ");
        writer.line(&format!("*CONTACT PAIR, INTERACTION=TOUCH, TYPE=SURFACE TO SURFACE\n{pair}"));
    }
    let travel: f64 = groups.iter().map(|group| group.series as f64 * group.disc.travel()).sum();
    let increments = [0.005 * travel, 0.08 * travel];
    writer.finish(material, &Drive { nodes, axis: 2, copies: SEGMENTS, increments }, deflections)
}

/// The places of the nodes along the slant, closest where an edge bears.
fn stations(section: &DiscSection, count: usize) -> Vec<f64> {
    let DiscSection { length, thickness, edge_radius, bearing, .. } = *section;
    let fine = (0.02 * thickness).min(0.01 * (length - 2.0 * bearing.inset));
    let mut insets = ARC.map(|share| share * edge_radius).to_vec();
    let near = [-1.0, 0.0, 1.0, 4.0].map(|steps| bearing.inset + steps * fine);
    insets.extend(near.into_iter().filter(|inset| *inset > edge_radius));
    divide(length, &insets, count)
}
