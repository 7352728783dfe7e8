//! The spring types. Each reads its own keys and builds a [`Response`]; the rest is shared.

mod assembly;
mod bending;
mod coil;
mod csv_curve;
pub mod curve;
mod damper;
mod disc;
pub mod drawing;
mod expander;
mod fatigue;
mod fe_state;
mod friction;
mod limits;
mod mesh;
pub mod order;
pub mod plastic;
mod rejection;
mod slotted;
pub mod solid;
mod wave;

use sprung_analytic::Impossible;
use sprung_analytic::friction::Band;
use sprung_analytic::material::Stock;
use sprung_fe::{Field, Refinement};

use crate::design::{
    Audit, Design, Material, Notes, Properties, Quantity, Slot, Tolerance, Values,
};
use crate::keys::{InputReader, Key, Section};
pub use assembly::Assembly;
use drawing::View;
pub use limits::Reach;
use order::Order;
pub use rejection::{Misplacement, Rejection};
use solid::Solid;

/// Every value of `spring.type`.
pub const TYPES: &[SpringType] =
    &[disc::TYPE, wave::TYPE, expander::TYPE, coil::TYPE, damper::TYPE, mesh::TYPE, slotted::TYPE];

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

/// The model to evaluate.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Model {
    /// The study's formula.
    Formula,
    /// One of [`Spring::formulas`].
    Named(&'static str),
    Fe(Refinement),
    /// FE in which the metal yields. It is built round the type's elastic FE, so no type sees it.
    Plastic(Refinement),
    /// FE of every part in contact with the others, for a type that offers an [`Assembly`].
    Assembly,
}

impl Model {
    /// The mesh of single parts.
    pub fn refinement(self) -> Option<Refinement> {
        match self {
            Self::Fe(refinement) | Self::Plastic(refinement) => Some(refinement),
            _ => None,
        }
    }

    /// FE of the same metal on another mesh.
    pub fn refined(self, level: u8) -> Self {
        let refinement = Refinement(level);
        if let Self::Plastic(_) = self { Self::Plastic(refinement) } else { Self::Fe(refinement) }
    }
}

/// One design, ready to be modelled.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub design: &'a Design,
    pub material: Properties<'a>,
    pub model: Model,
    /// The life that `fatigue_safety` refers to, if the study requires one.
    pub cycles: Option<f64>,
    /// The quantities that the study limits or optimises.
    pub asked: &'a [Quantity],
    /// Moves a progress bar on. A slow response calls it for each point that it solves unasked.
    pub tick: &'a dyn Fn(),
}

impl Case<'_> {
    /// Whether the required life is long enough for advice on fatigue to apply.
    pub(crate) fn is_cycled(&self) -> bool {
        self.cycles.is_some_and(|cycles| cycles >= sprung_analytic::fatigue::STATIC_CYCLES)
    }
}

/// A spring as a study gives it, with slots for its numbers.
pub trait Spring: Send + Sync {
    /// The product form whose material figures apply.
    fn stock(&self) -> Stock;

    /// Every type has an FE model; one without a formula uses it at either fidelity.
    fn has_formula(&self) -> bool {
        true
    }

    /// Every formula that applies, for `check` to set beside FE.
    fn formulas(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// The quantities that it sets beyond those that follow from any force curve.
    fn quantities(&self) -> Vec<Quantity>;

    fn has_friction(&self) -> bool {
        false
    }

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

    /// Whether its mesh is so large that a finer one takes seconds, and two finer ones minutes.
    fn refines_slowly(&self) -> bool {
        false
    }

    /// How far its FE model may be from the elastic part that it stands for.
    fn accuracy(&self, design: &Design) -> Accuracy;

    /// The stresses that its overstress limit is on.
    fn limited_stresses(&self) -> &'static [Quantity] {
        &[Quantity::Stress, Quantity::StressMean]
    }

    /// The inputs that give the part's shape, which a drawing seldom states, each with its least
    /// plausible value, its present one and its greatest.
    fn shapes(&self, _design: &Design) -> Vec<(Slot, [f64; 3])> {
        Vec::new()
    }

    /// Says so, with both numbers, if FE's `values` are far from the formula that a maker quotes by.
    fn maker_gap(&self, _case: Case, _values: &Values) -> Option<String> {
        None
    }

    /// Whether [`Spring::maker_gap`] can have anything to say.
    fn is_quoted_by_formula(&self) -> bool {
        false
    }

    fn assembly(&self) -> Assembly {
        Assembly::Lacking
    }

    /// Whether the `free_height` input is that of one part of several.
    fn is_stack(&self) -> bool {
        false
    }

    /// How many catalogue parts the design uses.
    fn parts(&self, _design: &Design) -> f64 {
        1.0
    }

    /// The standard's manufacturing tolerances, if this type has any.
    fn standard_tolerances(&self) -> Option<&dyn StandardTolerances> {
        None
    }

    /// Its plastic model, if it has one.
    fn yielding(&self) -> Option<&dyn plastic::Yielding> {
        None
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection>;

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

/// The measured distance of a converged FE model from solid elements, as shares. `docs/fe.md` gives
/// the measurements.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    pub force: f64,
    pub rate: f64,
    pub stress: f64,
    /// Of the stress that fatigue is judged on; zero where that is a formula's.
    pub fatigue: f64,
    /// The error of the search mesh to expect in force and rate, until a row's own is measured.
    pub mesh: f64,
}

/// Tolerances that depend on the size.
pub trait StandardTolerances {
    fn at(&self, design: &Design) -> Result<Vec<Tolerance>, Rejection>;
}

/// How far a spring can move.
#[derive(Debug, Clone, Copy)]
pub struct Extent {
    pub free_height: f64,
    pub solid_height: f64,
    /// The travel to flat or solid.
    pub travel: f64,
    /// The greatest deflection that the model allows.
    pub limit: f64,
}

/// A frictionless equilibrium of the whole spring.
#[derive(Debug, Clone, Copy, Default)]
pub struct State {
    pub deflection: f64,
    pub force: f64,
    pub tangent_rate: f64,
    /// In N mm.
    pub energy: f64,
    /// The governing stress.
    pub stress: f64,
    /// The stress averaged across a wave's crest, or along a coil's wire.
    pub mean_stress: f64,
    /// A disc's hoop stresses.
    pub corners: Corners,
    /// Set when FE finds that the tangent is not positive definite, or that the path turned back.
    pub unstable: bool,
}

/// Hoop stress on a disc's upper face and at its four corners; tension is positive.
#[derive(Debug, Clone, Copy, Default)]
pub struct Corners {
    pub om: f64,
    pub i: f64,
    pub ii: f64,
    pub iii: f64,
    pub iv: f64,
}

impl State {
    /// The state of a linear spring with `stress` for each mm.
    pub fn linear(rate: f64, stress: f64, deflection: f64) -> Self {
        let (force, stress) = (rate * deflection, stress * deflection);
        let energy = force * deflection / 2.0;
        Self {
            deflection,
            force,
            tangent_rate: rate,
            energy,
            stress,
            mean_stress: stress,
            ..Self::default()
        }
    }

    /// The Hermite cubic of force from this state to another, over 0 to 1, constant first.
    pub(crate) fn cubic_to(&self, other: &Self) -> [f64; 4] {
        let span = other.deflection - self.deflection;
        let (rise, start, end) =
            (other.force - self.force, self.tangent_rate * span, other.tangent_rate * span);
        [self.force, start, 3.0 * rise - 2.0 * start - end, start + end - 2.0 * rise]
    }
}

/// The two ends of the stroke.
#[derive(Debug, Clone, Copy)]
pub struct Duty {
    pub preload: State,
    pub working: State,
}

/// Forces with friction at a rising series of deflections.
#[derive(Debug, Clone, Default)]
pub struct Branches {
    pub loading: Vec<f64>,
    pub unloading: Vec<f64>,
}

/// One design under one model.
pub trait Response {
    fn extent(&self) -> Extent;

    /// The state at a deflection from zero to [`Extent::limit`].
    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection>;

    /// The first state that carries the force, or `None` if there is none within the limit.
    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection>;

    /// Sets [`Spring::quantities`].
    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection>;

    /// Holds the design against the soundness limits of its type. [`Response::quantities`] has run.
    fn audit(
        &mut self,
        duty: &Duty,
        reach: &Reach,
        values: &Values,
        audit: &mut Audit,
    ) -> Result<(), Rejection>;

    /// Sliding forces at rising deflections; asked only if [`Spring::has_friction`].
    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        Branches::of(
            deflections.iter().map(|at| Ok(Band::around(self.at_deflection(*at)?.force, 0.0))),
        )
    }

    /// Warnings, assumptions and detail tables. The response is at the working point.
    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection>;

    /// What FE saw at the working point that the formula leaves out, as a sentence.
    fn explain_gap(&self, _duty: &Duty) -> Option<String> {
        None
    }

    /// The FE mesh of one part, at the last state asked for.
    fn field(&self) -> Option<Field> {
        None
    }
}
