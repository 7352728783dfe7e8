//! The dimensions of a wave spring, and which of them can be solved.

use crate::failure::require;
use crate::shape::WaveTurn;
use crate::shell::check_inputs;
use crate::{Elastic, Failure};

/// How a turn ends.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// An endless ring with a whole number of waves.
    #[default]
    Closed,
    /// A ring slit at a trough. Its waves are a multiple of a half.
    Gap,
    /// A turn from the middle of a crest-to-crest or nested spring: it has no free end, but can
    /// wind and unwind. Its neighbours move with it, so friction does not apply.
    Continuous,
}

impl Form {
    /// Refuses a number of waves that a turn cannot have if it ends so.
    pub(crate) fn check_waves(self, turn: &WaveTurn) -> Result<(), Failure> {
        let (fewest, waves) = (if turn.radius.is_some() { 2.0 } else { 1.0 }, turn.waves);
        if !(fewest..=100.0).contains(&waves) {
            return Err(Failure::Model(format!("there must be from {fewest} to 100 waves")));
        }
        let closes = self != Self::Closed || waves.fract() == 0.0;
        require(closes, "a closed ring needs a whole number of waves")?;
        let halves = self != Self::Gap || (2.0 * waves).fract() == 0.0;
        require(halves, "the waves must be a whole number, or a whole number plus a half")
    }
}

/// A ring whose mid-surface is `z = A (radius / outer radius)^taper cos(waves x angle)`, in mm.
/// The amplitude `A` gives it its free height.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Outer diameter when free.
    pub outer_diameter: f64,
    /// Inner diameter when free.
    pub inner_diameter: f64,
    /// Thickness, along the normal.
    pub thickness: f64,
    /// Height of one turn between plates that just touch it.
    pub free_height: f64,
    /// Waves in one turn.
    pub waves: f64,
    /// How the turn ends.
    pub form: Form,
    /// Coulomb's coefficient against both plates. With friction,
    /// [`Point::tangent_rate`](crate::Point::tangent_rate) is only a guide.
    pub friction: f64,
    /// Solve a closed or gap ring without using its symmetry. That is slower, and gives the same.
    pub whole_ring: bool,
    /// The wave's amplitude grows as the radius to this power, from 0 to 2. At 0 the wave is level
    /// along each radius. At 0.5 it can be made from a flat blank without stretching.
    pub taper: f64,
}

impl Geometry {
    /// A closed ring with level waves and without friction.
    pub fn new(
        outer_diameter: f64,
        inner_diameter: f64,
        thickness: f64,
        free_height: f64,
        waves: f64,
    ) -> Self {
        Self {
            outer_diameter,
            inner_diameter,
            thickness,
            free_height,
            waves,
            form: Form::Closed,
            friction: 0.0,
            whole_ring: false,
            taper: 0.0,
        }
    }

    /// Half the height of the mid-surface's wave at a radius.
    pub fn amplitude(&self, radius: f64) -> f64 {
        self.turn().amplitude(radius - 0.25 * (self.outer_diameter + self.inner_diameter)).0
    }

    /// Its shape, from a trough.
    pub(crate) fn turn(&self) -> WaveTurn {
        let Self { outer_diameter: outer, inner_diameter: inner, taper, .. } = *self;
        let (radius, width) = (0.25 * (outer + inner), 0.5 * (outer - inner));
        let ring = WaveTurn::ring(radius, width, self.thickness, self.free_height, self.waves);
        WaveTurn { taper, ..ring }
    }

    pub(crate) fn outline(&self, material: Elastic) -> Result<Outline, Failure> {
        let is_ring = self.inner_diameter > 0.0 && self.outer_diameter > self.inner_diameter;
        require(is_ring, "the inner diameter must be positive and less than the outer")?;
        let continuous = self.form == Form::Continuous;
        let outline = Outline {
            turn: WaveTurn { from_crest: self.form != Form::Gap, ..self.turn() },
            form: self.form,
            friction: if continuous { 0.0 } else { self.friction },
            whole: self.whole_ring && !continuous,
        };
        outline.checked(material)
    }
}

/// A turn, and how it is to be solved.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Outline {
    pub turn: WaveTurn,
    pub form: Form,
    pub friction: f64,
    /// Whether it is solved without symmetry.
    pub whole: bool,
}

impl std::ops::Deref for Outline {
    type Target = WaveTurn;

    fn deref(&self) -> &WaveTurn {
        &self.turn
    }
}

impl Outline {
    pub fn checked(self, material: Elastic) -> Result<Self, Failure> {
        check_inputs(material, self.thickness, self.friction)?;
        let positive = |size: f64| size > 0.0 && size.is_finite();
        let has_plan = positive(self.span) && positive(self.width);
        require(has_plan, "the length and width must be positive and finite")?;
        require(positive(self.travel()), "the free height must exceed the thickness")?;
        require((0.0..=2.0).contains(&self.taper), "the taper must be from 0 to 2")?;
        self.form.check_waves(&self.turn)?;
        let is_flat = self.width >= self.thickness;
        require(is_flat, "a strip that is thicker than it is wide is no shell")?;
        let sharp = self.quarter_wave() < self.thickness || self.curvature() * self.thickness > 1.0;
        require(!sharp, "the waves are too short or too sharp for this thickness to be a shell")?;
        Ok(self)
    }
}
