//! Settles the names and units of an expression.

use super::formula::{Formula, Operation, Undefined};
use super::syntax::{Expression, Tree};
use super::unit::Compound;
use crate::parse::Refusal;
use crate::units::{Dimension, Scale, spelling};

/// What a name stands for.
#[derive(Debug, Clone)]
pub struct Meaning(Stands);

#[derive(Debug, Clone)]
enum Stands {
    /// Whether `lb` is a force or a mass is left to each place that uses it.
    Number(f64, String),
    Checked(Checked),
}

impl Meaning {
    /// The argument of this number, in this unit.
    pub fn argument(index: usize, unit: Compound) -> Self {
        Self(Stands::Checked(Checked::new(Formula::argument(index), Some(unit))))
    }
}

/// An expression whose units agree.
#[derive(Debug, Clone)]
pub struct Checked {
    formula: Formula,
    /// `None` while it is bare, and so may take the unit of its place.
    unit: Option<Compound>,
    marks: Marks,
}

/// What any part of an expression held.
#[derive(Debug, Clone, Copy, Default)]
struct Marks {
    percent: bool,
    bare_name: bool,
    /// Something with a unit over a bare parameter, which was perhaps meant as a ratio.
    bare_divisor: bool,
    /// A temperature on a scale with another zero, which may be a reading or a difference.
    shifted: bool,
    /// What a bare part was taken to measure.
    assumed: Option<Dimension>,
}

impl Marks {
    fn and(self, other: Self) -> Self {
        Self {
            percent: self.percent || other.percent,
            bare_name: self.bare_name || other.bare_name,
            bare_divisor: self.bare_divisor || other.bare_divisor,
            shifted: self.shifted || other.shifted,
            assumed: self.assumed.or(other.assumed),
        }
    }
}

impl From<Undefined> for Refusal {
    fn from(undefined: Undefined) -> Self {
        Self::new(format!("the expression {undefined}"), "check the values that it rests on")
    }
}

/// Gives the meaning of each name in an expression.
type Names<'a> = &'a dyn Fn(&str) -> Option<Meaning>;

impl Expression {
    /// Checks it for a place that measures `wanted`, if that is known.
    pub fn check(&self, names: Names, wanted: Option<Dimension>) -> Result<Checked, Refusal> {
        check(&self.0, names, wanted)
    }

    /// What a name for this expression stands for.
    pub fn meaning(&self, names: Names) -> Result<Meaning, Refusal> {
        match &self.0 {
            Tree::Number(value, unit) if unit.is_empty() || readings(unit).next().is_some() => {
                Ok(Meaning(Stands::Number(*value, unit.clone())))
            }
            tree => check(tree, names, None).map(|checked| Meaning(Stands::Checked(checked))),
        }
    }
}

fn check(tree: &Tree, names: Names, wanted: Option<Dimension>) -> Result<Checked, Refusal> {
    match tree {
        Tree::Number(value, unit) => number(*value, unit, wanted),
        Tree::Name(name) => {
            let mut checked = match names(name).map(|meaning| meaning.0) {
                Some(Stands::Number(value, unit)) => number(value, &unit, wanted)?,
                Some(Stands::Checked(checked)) => checked,
                None if name == "pi" => return number(std::f64::consts::PI, "", None),
                None => return Err(Refusal::new(format!("unknown name `{name}`"), "define it")),
            };
            checked.marks.bare_name |= checked.unit.is_none();
            Ok(checked)
        }
        Tree::Negative(inner) => {
            check(inner, names, wanted)?.with(Operation::Multiply, number(-1.0, "", None)?)
        }
        Tree::Absolute(inner) => {
            let inner = check(inner, names, wanted)?;
            Ok(Checked { formula: inner.formula.absolute(), ..inner })
        }
        Tree::Binary(operation, sides) => {
            let left = check(&sides[0], names, wanted)?;
            let beside = match operation {
                Operation::Multiply | Operation::Divide | Operation::Power => None,
                _ => left.unit.and_then(Compound::dimension),
            };
            left.with(*operation, check(&sides[1], names, beside.or(wanted))?)
        }
    }
}

fn readings(unit: &str) -> impl Iterator<Item = (Dimension, Scale)> {
    Dimension::ALL.into_iter().filter_map(move |own| Some((own, spelling::scale(unit, own)?)))
}

fn number(value: f64, unit: &str, wanted: Option<Dimension>) -> Result<Checked, Refusal> {
    if unit.is_empty() {
        return Ok(Checked::new(Formula::of(value), None));
    }
    let all: Vec<_> = readings(unit).collect();
    let (dimension, scale) = match (all.iter().find(|own| Some(own.0) == wanted), &all[..]) {
        (Some(reading), _) => *reading,
        (_, []) => {
            let help = "write one number with its unit, or begin an expression with `=`";
            return Err(Refusal::new(format!("unknown unit `{unit}`"), help));
        }
        (_, [(one, _), (other, _), ..]) if !Compound::of(*one).is_like(Compound::of(*other)) => {
            let [one, other] = [one, other].map(|own| own.described().0);
            let cause = format!("`{unit}` may be {one} or {other} here");
            return Err(Refusal::new(cause, "write `lbf` or `lbm`, `gram` or `gn`"));
        }
        (_, [first, ..]) => *first,
    };
    let value = Some(scale.to_base(value)).filter(|own| own.is_finite());
    let formula = Formula::of(value.ok_or(Undefined::Overflow)?);
    let (percent, shifted) = (dimension == Dimension::Share, scale.zero != 0.0);
    let marks = Marks { percent, shifted, ..Marks::default() };
    Ok(Checked { formula, unit: Some(Compound::of(dimension)), marks })
}

fn shifted() -> Refusal {
    Refusal::new("a temperature in °F or K may be a reading or a difference here", "write it in °C")
}

impl Checked {
    fn new(formula: Formula, unit: Option<Compound>) -> Self {
        Self { formula, unit, marks: Marks::default() }
    }

    fn with(self, operation: Operation, right: Self) -> Result<Self, Refusal> {
        use Operation::*;
        if self.marks.and(right.marks).shifted && !matches!(operation, Min | Max) {
            return Err(shifted());
        }
        let (mut left, mut right) = (self, right);
        let unit = match (operation, left.unit, right.unit) {
            (_, None, None) => None,
            (Multiply | Divide, one, other) => {
                let [first, second] = [one, other].map(|own| own.unwrap_or(Compound::PLAIN));
                let unit =
                    first.times(if operation == Divide { second.power(-1.0) } else { second });
                left.marks.bare_divisor |= operation == Divide
                    && other.is_none()
                    && right.marks.bare_name
                    && !first.is_plain();
                // A count or a ratio of something bare is still bare.
                Some(unit).filter(|_| !unit.is_plain() || one.and(other).is_some())
            }
            (Power, _, Some(exponent)) if !exponent.is_plain() => {
                let cause = format!("a power cannot be {}", exponent.described());
                return Err(Refusal::new(cause, "raise to a plain number"));
            }
            (Power, Some(base), _) if !base.is_plain() => {
                Some(base.power(right.formula.constant().ok_or_else(|| {
                    let cause = format!("the power of {} must be fixed", base.described());
                    Refusal::new(cause, "divide it by its unit first")
                })?))
            }
            (Power, base, _) => base,
            (_, Some(one), Some(other)) if !one.is_like(other) => {
                let (one, other) = (one.described(), other.described());
                let cause = match operation {
                    Add => format!("{other} is added to {one}"),
                    Subtract => format!("{other} is taken from {one}"),
                    Min | Max => format!("{one} is compared with {other}"),
                    _ => format!("{one} is rounded to {other}"),
                };
                return Err(Refusal::new(cause, "check the names and their units"));
            }
            (_, Some(unit), _) | (_, None, Some(unit)) => {
                (left, right) = (left.expressed(unit)?, right.expressed(unit)?);
                Some(unit)
            }
        };
        let marks = left.marks.and(right.marks);
        let result = Self { formula: left.formula.with(operation, right.formula)?, unit, marks };
        // What has a name is kept in its base unit, so that a bare number beside it is in that too.
        match unit.and_then(Compound::dimension) {
            Some(dimension) => result.expressed(Compound::of(dimension)),
            None => Ok(result),
        }
    }

    /// In a unit that is like its own, or that it takes for want of one.
    fn expressed(mut self, unit: Compound) -> Result<Self, Refusal> {
        match self.unit {
            Some(own) => self.formula = self.formula.scaled(own.per(unit))?,
            None if unit.is_plain() || self.formula.constant() == Some(0.0) => {}
            None => self.marks.assumed = self.marks.assumed.or(unit.dimension()),
        }
        Ok(Self { unit: Some(unit), ..self })
    }

    /// In the base unit of a place's dimension.
    pub fn placed(self, dimension: Dimension) -> Result<Self, Refusal> {
        let wanted = Compound::of(dimension);
        match self.unit.filter(|own| !own.is_like(wanted)) {
            None => self.expressed(wanted),
            Some(own) => Err(Refusal::new(
                format!(
                    "the expression gives {}, but this is {}",
                    own.described(),
                    dimension.described().0
                ),
                "check its units; a bare factor beside a unit is a plain number",
            )),
        }
    }

    /// Refuses what cannot be read as a step or a tolerance.
    pub fn as_difference(&self) -> Result<(), Refusal> {
        match self.marks {
            Marks { shifted: true, .. } => Err(shifted()),
            Marks { percent: true, bare_name: true, .. } if self.unit.is_none() => {
                Err(Refusal::new(
                    "a percentage times a bare parameter may be an amount or a percentage",
                    "give the parameter its unit, or `%`",
                ))
            }
            _ => Ok(()),
        }
    }

    /// Whether it is a share that was typed in percent.
    pub fn is_percent(&self) -> bool {
        self.marks.percent && self.unit.is_none_or(Compound::is_plain)
    }

    /// What a bare part of it was taken to measure, if any was.
    pub fn assumed(&self) -> Option<Dimension> {
        self.marks.assumed
    }

    /// Whether it divides something with a unit by a bare parameter.
    pub fn has_bare_divisor(&self) -> bool {
        self.marks.bare_divisor
    }

    /// Its unit, where nothing around it gives one.
    pub fn unit(&self) -> Compound {
        self.unit.unwrap_or(Compound::PLAIN)
    }

    pub fn into_formula(self) -> Formula {
        self.formula
    }
}
