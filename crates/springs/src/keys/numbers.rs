//! Reads one number, typed with its unit or as an expression.

use sprung_input::expression::{self, Formula};
use sprung_input::parse::{self, Refusal};
use sprung_input::units::{Dimension, Units};

use super::Field;
use super::names::Resolved;
use crate::design::Domain;

/// How a number is meant.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    Value,
    Difference,
    Spread,
}

impl Reading {
    fn parse(self, text: &str, dimension: Dimension) -> Result<f64, Refusal> {
        let unsigned = ["±", "+/-", "+-"].iter().find_map(|sign| text.strip_prefix(sign));
        match (self, unsigned) {
            (Self::Value, _) => parse::parse_quantity(text, dimension),
            (Self::Spread, Some(rest)) => parse::parse_difference(rest.trim_start(), dimension),
            _ => parse::parse_difference(text, dimension),
        }
    }
}

/// An expression that suits its place.
pub(super) struct Computed {
    pub formula: Formula,
    /// As in [`Resolved`].
    pub arguments: Vec<(String, Option<f64>)>,
    is_percent: bool,
}

impl Field<'_> {
    /// Whether this is a share typed with a percent sign.
    pub fn is_percent(&self) -> bool {
        let text = self.text_if_any().unwrap_or_default();
        match parse::expression_in(text) {
            Some(body) => self
                .reader
                .names
                .resolve(body, Dimension::Share)
                .is_ok_and(|own| own.checked.is_percent()),
            None => text.ends_with('%'),
        }
    }

    pub fn number(&self, dimension: Dimension, domain: Domain) -> Option<f64> {
        self.parsed(dimension, domain, Reading::Value)
    }

    /// A step or tolerance: as [`Field::number`], but a temperature has no offset.
    pub fn difference(&self, dimension: Dimension, domain: Domain) -> Option<f64> {
        self.parsed(dimension, domain, Reading::Difference)
    }

    /// A tolerance: as [`Field::difference`], with or without a plus-or-minus sign.
    pub fn spread(&self, dimension: Dimension, domain: Domain) -> Option<f64> {
        self.parsed(dimension, domain, Reading::Spread)
    }

    fn parsed(&self, dimension: Dimension, domain: Domain, reading: Reading) -> Option<f64> {
        let text = self.text()?;
        let unit = dimension.unit(Units::Metric).symbol;
        let bare = if unit.is_empty() {
            "give a plain number".into()
        } else {
            format!("a bare number is in {unit}")
        };
        let value = match parse::expression_in(text) {
            Some(body) => {
                let computed = self.computed(body, dimension, reading)?;
                return self.fixed(&computed, dimension, domain);
            }
            None => reading.parse(text, dimension),
        };
        let value = match value {
            Ok(value) => value,
            Err(refusal) => return self.refuse(refusal.cause, refusal.suggestion.unwrap_or(bare)),
        };
        // A bare 75 for 75% would otherwise pass as a limit that never binds.
        if dimension == Dimension::Share && value > 2.0 && !self.is_percent() {
            let help = format!("write `{text}%` for a percentage");
            return self
                .refuse(format!("`{text}` is a fraction, so it means {}%", value * 100.0), help);
        }
        if let Some(fault) = domain.fault(value) {
            return self.refuse(
                format!("`{text}` {fault}"),
                format!("check the value and its unit; {bare}"),
            );
        }
        if value != 0.0 || dimension == Dimension::Temperature {
            let place = format!("`{}: {text}`", self.path);
            self.reader.bare.borrow_mut().note(
                self.block(),
                place,
                parse::unit_of(text),
                dimension,
            );
        }
        self.understand(crate::table::json_number(value, dimension));
        Some(value)
    }

    /// An expression in the base unit of its place.
    pub(super) fn computed(
        &self,
        body: &str,
        dimension: Dimension,
        reading: Reading,
    ) -> Option<Computed> {
        let Resolved { checked, arguments } = match self.reader.names.resolve(body, dimension) {
            Ok(resolved) => resolved,
            Err(refusal) => return self.accept(Err(refusal?)),
        };
        if reading != Reading::Value {
            self.accept(checked.as_difference())?;
        }
        let is_percent = checked.is_percent();
        let checked = self.accept(checked.placed(dimension))?;
        if let Some(assumed) = checked.assumed() {
            let place = format!("the bare part of `{}: ={body}`", self.path);
            self.reader.bare.borrow_mut().note(self.block(), place, "", assumed);
        }
        Some(Computed { formula: checked.into_formula(), arguments, is_percent })
    }

    /// The value of an expression that is the same for every design.
    pub(super) fn fixed(
        &self,
        computed: &Computed,
        dimension: Dimension,
        domain: Domain,
    ) -> Option<f64> {
        let Computed { formula, arguments, is_percent } = computed;
        if let Some((name, _)) = arguments.iter().find(|(_, value)| value.is_none()) {
            return self.refuse(
            format!("must be one number, and `{name}` differs between designs"),
            "to limit one value by another, name their ratio or difference under `derived`, and `require` that",
        );
        }
        let value = formula.evaluate(&|index| arguments[index].1.unwrap_or(f64::NAN));
        let value = expression::tidy(self.accept(value.map_err(Into::into))?);
        let fault = match dimension {
            Dimension::Share if value > 2.0 && !is_percent => {
                Some(format!("means {}%", value * 100.0))
            }
            _ => domain.fault_as(value, dimension),
        };
        if let Some(fault) = fault {
            let shown = format!("{value} {}", dimension.unit(Units::Metric).symbol);
            let cause = format!("the expression gives {}, which {fault}", shown.trim());
            return self.refuse(cause, "check the values that it rests on, and their units");
        }
        // One over inputs may be shared by candidates, and so stays as typed.
        if arguments.is_empty() {
            self.understand(crate::table::json_number(value, dimension));
        }
        Some(value)
    }

    fn block(&self) -> &str {
        self.path.rsplit_once('.').map_or("", |(block, _)| block)
    }
}
