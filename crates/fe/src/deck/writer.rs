//! The cards of an input deck. Nodes are numbered from 1, as CalculiX does.

use super::step::{Drive, Step, number};
use crate::failure::require;
use crate::{Elastic, Failure, Material};
use nalgebra::Vector3;

/// CalculiX resamples a longer flow curve at equal strains, which loses the knee at first yield.
const MOST_FLOW_POINTS: usize = 200;

/// A deck being written.
#[derive(Default)]
pub(super) struct Writer {
    header: String,
    nodes: Vec<Vector3<f64>>,
    /// The cards between the nodes and the material.
    cards: String,
    elements: usize,
    has_seat: bool,
    rubs: bool,
}

impl Writer {
    /// Starts with a comment that says what is modelled.
    pub fn new(description: &str) -> Self {
        let header = description.lines().map(|line| format!("** {line}\n")).collect();
        Self { header, ..Self::default() }
    }

    pub fn node(&mut self, place: Vector3<f64>) -> usize {
        self.nodes.push(place);
        self.nodes.len()
    }

    pub fn place(&self, node: usize) -> Vector3<f64> {
        self.nodes[node - 1]
    }

    pub fn line(&mut self, line: &str) {
        self.cards.push_str(line);
        self.cards.push('\n');
    }

    /// A line holds at most 16 entries and 132 characters; a trailing comma continues it.
    fn list(&mut self, entries: &[usize]) {
        let join = |row: &[usize]| row.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        self.line(&entries.chunks(12).map(join).collect::<Vec<_>>().join(",\n"));
    }

    pub fn elements<E: AsRef<[usize]>>(
        &mut self,
        kind: &str,
        set: &str,
        elements: impl IntoIterator<Item = E>,
    ) {
        self.has_seat |= set == "SEAT";
        self.line(&format!("*ELEMENT, TYPE={kind}, ELSET={set}"));
        for nodes in elements {
            self.elements += 1;
            self.list(&[&[self.elements], nodes.as_ref()].concat());
        }
    }

    /// Gives the last surface interaction a Coulomb coefficient, and a stiffness while it sticks.
    pub fn friction(&mut self, coefficient: f64, stiffness: f64) {
        self.rubs = true;
        self.line(&format!("*FRICTION\n{}, {}", number(coefficient), number(stiffness)));
    }

    pub fn set(&mut self, name: &str, nodes: &[usize]) {
        self.line(&format!("*NSET, NSET={name}"));
        self.list(nodes);
    }

    /// Holds degrees of freedom `first` to `last` of a node or a set.
    pub fn hold(&mut self, what: impl std::fmt::Display, first: usize, last: usize) {
        self.line(&format!("*BOUNDARY\n{what}, {first}, {last}"));
    }

    /// Makes a sum of `(node, degree of freedom, factor)` terms zero, by eliminating the first.
    pub fn equation(&mut self, terms: &[(usize, usize, f64)]) {
        self.line(&format!("*EQUATION\n{}", terms.len()));
        for (node, dof, factor) in terms {
            self.line(&format!("{node}, {dof}, {}", number(*factor)));
        }
    }

    /// The terms of a node's horizontal displacement along `direction`, the greater one first.
    pub fn along(node: usize, direction: Vector3<f64>) -> [(usize, usize, f64); 2] {
        let (x, y) = ((node, 1, direction.x), (node, 2, direction.y));
        if direction.x.abs() > direction.y.abs() { [x, y] } else { [y, x] }
    }

    /// Adds the material and the step. Solids are in the set `BODY`, or in `SEAT` if they never yield.
    pub fn finish(
        mut self,
        material: impl Into<Material>,
        drive: &Drive,
        deflections: &[f64],
    ) -> Result<String, Failure> {
        let Material { elastic, flow } = material.into();
        elastic.check_modulus()?;
        let Elastic { youngs_modulus, poisson_ratio } = elastic;
        let compresses = poisson_ratio > -1.0 && poisson_ratio < 0.5;
        require(compresses, "Poisson's ratio must lie between -1 and 0.5")?;
        let presses = deflections.iter().any(|&at| at > 0.0);
        require(
            presses && deflections.iter().all(|at| at.is_finite() && *at >= 0.0),
            "a deck needs a deflection above zero, and none that is negative or not finite",
        )?;
        let is_finite = self.nodes.iter().flatten().all(|coordinate| coordinate.is_finite());
        require(is_finite, "the geometry gives a node that is not finite")?;
        self.set("PRESS", &drive.nodes);
        let elastic = format!("*ELASTIC\n{}, {}", number(youngs_modulus), number(poisson_ratio));
        if self.has_seat {
            self.line(&format!(
                "*MATERIAL, NAME=SEAT\n{elastic}\n*SOLID SECTION, ELSET=SEAT, MATERIAL=SEAT"
            ));
        }
        self.line(&format!("*MATERIAL, NAME=SPRING\n{elastic}"));
        if let Some(flow) = &flow {
            // CalculiX holds the last stress, so the curve is written out to a strain of 1.
            let points = flow.points().iter().map(|point| point[0]).filter(|strain| *strain < 1.0);
            require(
                flow.points().len() <= MOST_FLOW_POINTS,
                "CalculiX takes a flow curve of up to 200 points",
            )?;
            self.line("*PLASTIC");
            // The last piece runs on to that strain, so its own end can be left out.
            for strain in points.take(MOST_FLOW_POINTS - 1).chain([1.0]) {
                self.line(&format!("{}, {}", number(flow.stress(strain)), number(strain)));
            }
        }
        self.line("*SOLID SECTION, ELSET=BODY, MATERIAL=SPRING");
        let step = Step::new(deflections, flow.is_some() || self.rubs);
        let mut text = std::mem::take(&mut self.header);
        text += "** Units are mm, N and MPa. Run it with: ccx -i NAME (the file's name without .inp).\n";
        text += &step.notes(drive);
        self.line(&step.cards(drive));
        text += "*NODE, NSET=NALL\n";
        for (index, place) in self.nodes.iter().enumerate() {
            let [x, y, z] = [place.x, place.y, place.z].map(number);
            text += &format!("{}, {x}, {y}, {z}\n", index + 1);
        }
        Ok(text + &self.cards)
    }
}
