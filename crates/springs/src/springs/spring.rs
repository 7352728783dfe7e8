//! What a type of spring must provide.

use sprung_analytic::Impossible;
use sprung_analytic::material::Stock;

use super::assembly::Assembly;
use super::case::{Accuracy, Case, Model};
use super::drawing::View;
use super::order::Order;
use super::plastic;
use super::rejection::Rejection;
use super::response::Response;
use super::solid::Solid;
use crate::design::{Design, Material, Notes, Quantity, Slot, Tolerance, Values};
use crate::keys::{InputReader, Key, Section};

/// The registration of a spring type.
pub struct SpringType {
    pub name: &'static str,
    /// What a heading calls it.
    pub title: &'static str,
    /// A commented study that runs as it is.
    pub starter: &'static str,
    /// Its keys under `spring`, apart from `type` and `catalogue`.
    pub keys: &'static [Key],
    /// Its blocks beside `spring`.
    pub blocks: &'static [Key],
    /// Reads the `spring` block, given the block that holds each of `blocks` too.
    pub read:
        fn(spring: &Section, blocks: &Section, inputs: &mut InputReader) -> Option<Box<dyn Spring>>,
}

/// What holds for every design of a spring.
#[derive(Clone, Copy)]
pub struct Features {
    /// The product form whose material figures apply.
    pub stock: Stock,
    /// Every type has an FE model; one without a formula uses it at either fidelity.
    pub has_formula: bool,
    /// Every formula that applies, for `check` to set beside FE.
    pub formulas: &'static [&'static str],
    pub has_friction: bool,
    /// Whether its mesh is so large that a finer one takes seconds, and two finer ones minutes.
    pub refines_slowly: bool,
    /// The stresses that its overstress limit is on.
    pub limited_stresses: &'static [Quantity],
    /// Whether [`Spring::maker_gap`] can have anything to say.
    pub is_quoted_by_formula: bool,
    pub assembly: Assembly,
    /// Whether the input `free_height` differs from the spring's, as in a stack or between rings.
    pub has_part_height: bool,
    /// Whether it is made of plain discs, for which the handbook has fatigue lines and charts of relaxation.
    pub has_plain_discs: bool,
    /// Whether its faces come down on plates, so that [`Accuracy::closing`] applies.
    pub closes_on_plates: bool,
    /// Whether it takes a sideways motion too.
    pub has_wedge: bool,
    /// Whether its travel ends between plates, so that it carries any greater force as a solid.
    pub bottoms_out: bool,
}

impl Features {
    pub(super) fn of(stock: Stock) -> Self {
        Self {
            stock,
            has_formula: true,
            formulas: &[],
            has_friction: false,
            refines_slowly: false,
            limited_stresses: &[Quantity::Stress, Quantity::StressMean],
            is_quoted_by_formula: false,
            assembly: Assembly::Lacking,
            has_part_height: false,
            has_plain_discs: false,
            closes_on_plates: false,
            has_wedge: false,
            bottoms_out: false,
        }
    }
}

/// A spring as others are told of it: draughtsmen, makers and CalculiX.
pub trait Described {
    /// The free spring to scale, the main view first.
    fn drawing(&self, case: Case, values: &Values) -> Result<Vec<View>, Rejection>;

    /// The free spring for CAD.
    fn solids(&self, _case: Case) -> Result<Vec<Solid>, Rejection> {
        Err(Impossible::new("type", "this type has no STEP solid", "export `.dxf`", 1.0).into())
    }

    /// What a maker must be told of it.
    fn order(&self, _case: Case) -> Result<Order, Rejection> {
        Ok(Order::default())
    }

    /// A CalculiX deck that presses the spring to each of these deflections.
    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection>;
}

/// A spring as a study gives it, with slots for its numbers.
pub trait Spring: Described + Send + Sync {
    fn features(&self) -> Features;

    /// The quantities that it sets beyond those that follow from any force curve.
    fn quantities(&self) -> Vec<Quantity>;

    /// The key that the material lacks for one of [`Spring::quantities`], beyond the density and
    /// the tensile strength for `mass` and `static_safety`.
    fn lacks(&self, _quantity: Quantity, _material: &Material) -> Option<&'static str> {
        None
    }

    /// Why a design may lack the quantity of this name, if that is not for want of a material's figure.
    fn unresolved(&self, _name: &str) -> Option<String> {
        None
    }

    /// The rough cost of one evaluation in microseconds. It sets default budgets, so it is a
    /// constant and never measured.
    fn effort(&self, model: Model) -> f64;

    /// How far its FE model may be from the elastic part that it stands for.
    fn accuracy(&self, design: &Design) -> Accuracy;

    /// The inputs that give the part's shape, which a drawing seldom states, each with its least
    /// plausible value, its present one and its greatest.
    fn shapes(&self, _design: &Design) -> Vec<(Slot, [f64; 3])> {
        Vec::new()
    }

    /// The makers' formula, where no test says whether it or FE is nearer the real part.
    fn quoted(&self) -> Option<Model> {
        None
    }

    /// Says so, with both numbers, if FE's `values` are far from the formula that a maker quotes by.
    fn maker_gap(&self, _case: Case, _values: &Values) -> Option<String> {
        None
    }

    /// How many catalogue parts the design uses.
    fn parts(&self, _design: &Design) -> f64 {
        1.0
    }

    /// The standard's manufacturing tolerances, if this type has any.
    fn standard_tolerances(&self) -> Option<&dyn StandardTolerances> {
        None
    }

    /// Its `natural_frequency`, if that takes a solve of its own.
    fn own_mode(&self) -> Option<&dyn OwnMode> {
        None
    }

    /// Its plastic model, if it has one.
    fn yielding(&self) -> Option<&dyn plastic::Yielding> {
        None
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection>;
}

/// A spring's own lowest mode. It is too slow to solve for every design of a search that does not ask for it.
pub trait OwnMode {
    /// In Hz. `None` without a density.
    fn frequency(&self, case: Case) -> Result<Option<f64>, Rejection>;

    /// How far FE's frequency may be from that of solids, as a share.
    fn accuracy(&self) -> f64;

    /// What the frequency rests on.
    fn notes(&self, case: Case, notes: &mut Notes);
}

/// Tolerances that depend on the size.
pub trait StandardTolerances {
    fn at(&self, design: &Design) -> Result<Vec<Tolerance>, Rejection>;
}
