//! A candidate's inputs, fixed and variable, and the designs that they span.

use std::ops::{Index, IndexMut};

use sprung_input::parse::Problem;
use sprung_input::units::Dimension;
use sprung_opt::Variable;

use super::{Domain, Tie};

/// Where a design keeps one input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub usize);

/// One spring with every input settled.
#[derive(Debug, Clone)]
pub struct Design {
    #[doc(hidden)]
    pub candidate: usize,
    /// By slot. A named choice is stored as its index; NaN marks what a part or material lacks.
    #[doc(hidden)]
    pub values: Vec<f64>,
}

impl Design {
    /// The value of an optional input.
    #[doc(hidden)]
    pub fn get(&self, slot: Option<Slot>) -> Option<f64> {
        slot.map(|slot| self[slot]).filter(|value| !value.is_nan())
    }
}

/// A design equals itself, though it holds NaN.
impl PartialEq for Design {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&f64, &f64)| a == b || (a.is_nan() && b.is_nan());
        (self.candidate, self.values.len()) == (other.candidate, other.values.len())
            && self.values.iter().zip(&other.values).all(is_same)
    }
}

impl Index<Slot> for Design {
    type Output = f64;

    fn index(&self, slot: Slot) -> &f64 {
        &self.values[slot.0]
    }
}

impl IndexMut<Slot> for Design {
    fn index_mut(&mut self, slot: Slot) -> &mut f64 {
        &mut self.values[slot.0]
    }
}

/// What an input is, where that matters beyond its dimension.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum InputRole {
    Other,
    Friction,
    /// A count of waves, which may have a half.
    Waves,
    /// A count of coils, which may have any fraction.
    Coils,
}

/// One input of a candidate.
#[derive(Debug, Clone)]
pub struct Input {
    /// Its keys joined by dots, without `spring`: `thickness`, `friction.edge`, `working.height`.
    pub name: String,
    pub dimension: Dimension,
    pub domain: Domain,
    pub role: InputRole,
    /// The names that the value indexes; empty for a number.
    pub labels: Vec<String>,
    /// Whether it is a key of `spring`.
    pub in_spring: bool,
    /// Whether the study leaves it to its default. NaN then stands for one that follows the design.
    pub implied: bool,
    /// Where the file gives it.
    pub place: Problem,
}

/// A slot whose value follows from a choice, as a part's dimensions do.
#[derive(Debug, Clone)]
pub struct Supply {
    pub choice: Slot,
    pub slot: Slot,
    pub values: Vec<f64>,
}

/// All inputs of one candidate.
#[derive(Debug, Clone, Default)]
pub struct Inputs {
    pub list: Vec<Input>,
    /// Values by slot, before variables and supplies are filled in.
    pub fixed: Vec<f64>,
    pub variables: Vec<Variable>,
    /// The slot of each variable.
    pub varied: Vec<Slot>,
    /// In an order in which each choice is settled before it is used.
    pub supplies: Vec<Supply>,
    /// Each after those that it rests on.
    pub ties: Vec<Tie>,
}

impl Inputs {
    /// The design at these values of the variables.
    pub fn design(&self, candidate: usize, x: &[f64]) -> Design {
        let mut design = Design { candidate, values: self.fixed.clone() };
        for (slot, value) in self.varied.iter().zip(x) {
            design[*slot] = *value;
        }
        self.follow(&mut design, |_| false);
        design
    }

    /// Settles what follows from a choice or an expression, apart from the slots that are `given`.
    pub fn follow(&self, design: &mut Design, given: impl Fn(Slot) -> bool) {
        for supply in self.supplies.iter().filter(|supply| !given(supply.slot)) {
            design[supply.slot] = supply.values[design[supply.choice] as usize];
        }
        for tie in self.ties.iter().filter(|tie| !given(Slot(tie.slot))) {
            design.values[tie.slot] = tie.value(&design.values).unwrap_or(f64::NAN);
        }
    }

    /// Whether an expression gives the slot its value from other inputs.
    pub fn is_tied(&self, slot: Slot) -> bool {
        self.ties.iter().any(|tie| tie.slot == slot.0)
    }

    /// The first tied input that has no possible value in this design, as a problem at its line.
    pub fn broken_tie(&self, design: &Design) -> Option<Problem> {
        self.ties.iter().find_map(|tie| {
            let (input, value) = (&self.list[tie.slot], design.values[tie.slot]);
            let fault = input.domain.fault_as(value, input.dimension)?;
            let mut problem = input.place.clone().suggest("check the values that it rests on");
            problem.cause = match tie.value(&design.values) {
                Err(undefined) => format!("the expression {undefined}"),
                Ok(_) => format!("the expression's value {fault}"),
            };
            Some(problem)
        })
    }

    /// The design in the middle of every range.
    pub fn middle(&self, candidate: usize) -> Design {
        let middle = |variable: &Variable| match (variable, variable.count()) {
            (Variable::Continuous { min, max, .. }, _) => (min + max) / 2.0,
            (_, count) => variable.value(count.unwrap_or(0) / 2),
        };
        self.design(candidate, &self.variables.iter().map(middle).collect::<Vec<_>>())
    }

    /// The designs one step away along each stepped or listed variable.
    pub fn neighbours(&self, design: &Design) -> Vec<Design> {
        let mut neighbours = Vec::new();
        for (variable, slot) in self.variables.iter().zip(&self.varied) {
            let here = match variable {
                Variable::Stepped { min, step, .. } => {
                    ((design[*slot] - min) / step).round() as u64
                }
                Variable::Listed(values) => {
                    values.partition_point(|value| *value < design[*slot]) as u64
                }
                _ => continue,
            };
            let above = Some(here + 1).filter(|next| Some(*next) < variable.count());
            for place in here.checked_sub(1).into_iter().chain(above) {
                let mut next = design.clone();
                next[*slot] = variable.value(place);
                self.follow(&mut next, |own| !self.is_tied(own));
                neighbours.push(next);
            }
        }
        neighbours
    }

    pub fn slot(&self, name: &str) -> Option<Slot> {
        self.list.iter().position(|input| input.name == name).map(Slot)
    }

    /// The slot of a numeric input, which may be named with `spring.` in front.
    pub fn numeric_slot(&self, name: &str) -> Option<Slot> {
        let bare = name.strip_prefix("spring.").unwrap_or(name);
        let slot = self.slot(bare).or_else(|| self.slot(&format!("material.{name}")))?;
        self.is_numeric(slot).then_some(slot)
    }

    pub fn numeric_names(&self) -> impl Iterator<Item = &str> {
        let numeric = (0..self.list.len()).map(Slot).filter(|slot| self.is_numeric(*slot));
        numeric.map(|slot| self[slot].name.as_str())
    }

    fn is_numeric(&self, slot: Slot) -> bool {
        let follows_design = self[slot].implied && self.fixed[slot.0].is_nan();
        self[slot].labels.is_empty() && !self[slot].name.is_empty() && !follows_design
    }

    /// Whether the slot differs between this candidate's designs.
    pub fn varies(&self, slot: Slot) -> bool {
        self.varied.contains(&slot)
            || self.ties.iter().any(|tie| tie.slot == slot.0 && tie.varies)
            || self.supplies.iter().any(|supply| supply.slot == slot && self.varies(supply.choice))
    }

    /// The least value of a numeric slot; NaN if it was refused.
    pub fn least(&self, slot: Slot) -> f64 {
        let least = |values: &[f64]| values.iter().copied().fold(f64::NAN, f64::min);
        if let Some(supply) = self.supplies.iter().find(|supply| supply.slot == slot) {
            return least(&supply.values);
        }
        match self.varied.iter().position(|own| *own == slot).map(|index| &self.variables[index]) {
            Some(Variable::Continuous { min, .. } | Variable::Stepped { min, .. }) => *min,
            Some(Variable::Listed(values)) => least(values),
            _ => self.fixed[slot.0],
        }
    }

    /// How many designs there are, if every variable is discrete.
    pub fn combinations(&self) -> Option<u64> {
        self.variables
            .iter()
            .try_fold(1_u64, |product, variable| Some(product.saturating_mul(variable.count()?)))
    }
}

impl Index<Slot> for Inputs {
    type Output = Input;

    fn index(&self, slot: Slot) -> &Input {
        &self.list[slot.0]
    }
}
