//! Wave rings of strip or of round wire, as solids between plates.

use super::block::{Block, Density, even, layers_for};
use super::plates::Plates;
use super::step::Drive;
use super::writer::Writer;
use crate::shape::{WaveSurface, WaveTurn, rounded};
use crate::wave::Form;
use crate::{Elastic, Failure, Material};
use nalgebra::Vector3;
use std::f64::consts::{PI, TAU};

/// A deck of one turn of a wave spring as C3D20R bricks, between frictionless rigid plates.
///
/// The counts are along half a wave, across the width and through the thickness. The default is
/// 16 x 4 x 1, and 10 x 3 x 1 for a gap ring, which has many half waves. Metal that yields has 4
/// through the thickness.
pub fn wave(
    geometry: &crate::wave::Geometry,
    material: impl Into<Material>,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    let material = material.into();
    geometry.outline(material.elastic)?;
    let (turn, form) = (geometry.turn(), geometry.form);
    let layers = layers_for(&material);
    let default = if form == Form::Gap { [10, 3, layers] } else { [16, 4, layers] };
    Ring { turn, form, is_wire: false }.deck(material, deflections, density.unwrap_or(default))
}

/// A deck of one turn of a round-wire wave spring as C3D20R bricks, between frictionless rigid plates.
///
/// The first count is along half a wave; the other two cross the wire and are rounded up to even
/// numbers. The default is 12 x 2 x 2.
pub fn wire(
    geometry: &crate::wire::Geometry,
    material: Elastic,
    deflections: &[f64],
    density: Option<Density>,
) -> Result<String, Failure> {
    geometry.check()?;
    let ring = Ring { turn: geometry.turn(), form: geometry.form, is_wire: true };
    let [along, across, through] = density.unwrap_or([12, 2, 2]);
    ring.deck(material.into(), deflections, [along, even(across), even(through)])
}

struct Ring {
    turn: WaveTurn,
    form: Form,
    is_wire: bool,
}

impl Ring {
    /// Half waves in the model, which starts at a trough, and what they are.
    fn share(&self) -> (f64, &'static str) {
        match self.form {
            Form::Closed => (1.0, "Half a wave of a closed ring, between two mirror planes"),
            Form::Continuous => {
                (1.0, "Half a wave of a continuous turn, whose end may swing about the axis")
            }
            Form::Gap if self.turn.waves.fract() == 0.0 => {
                (self.turn.waves, "Half of a ring that is slit at a trough")
            }
            Form::Gap => (2.0 * self.turn.waves, "A whole ring that is slit at a trough"),
        }
    }

    /// The point some half waves along, with `inward` and `up` from -1 to 1 over the section.
    fn place(&self, along: f64, inward: f64, up: f64) -> Vector3<f64> {
        let (inward, up) = if self.is_wire { rounded(inward, up) } else { (inward, up) };
        let [middle, _] = self.turn.surface(along, -inward);
        // A wire's section turns as a whole, with the slope of its centre line.
        let [_, normal] = self.turn.surface(along, if self.is_wire { 0.0 } else { -inward });
        Vector3::from(middle) + Vector3::from(normal) * (up * self.turn.thickness / 2.0)
    }

    fn deck(
        &self,
        material: Material,
        deflections: &[f64],
        [along, across, through]: Density,
    ) -> Result<String, Failure> {
        let WaveTurn { width, thickness, free_height, waves, taper, .. } = self.turn;
        let (radius, (halves, share)) = (self.turn.radius.unwrap_or_default(), self.share());
        let section = match self.is_wire {
            false => format!("strip {width} x {thickness}, taper {taper}"),
            true => format!("round wire {width}"),
        };
        let mut writer = Writer::new(&format!(
            "Wave spring: {section}, mean diameter {}, free height {free_height}, {waves} waves.\n\
             {share}.\n\
             The rigid plates are one-way springs on the nodes of both faces. Left out: friction.",
            2.0 * radius
        ));
        let span = halves * PI / waves;
        let counts = [along.saturating_mul(halves as usize), across, through];
        let block = Block::write(&mut writer, counts, |share, inward, up| {
            self.place(share * halves, inward, up)
        })?;
        self.support(&mut writer, &block, span);

        // A thousand times the stiffness of half a wave as a straight beam, a measure of scale only.
        let bending = material.elastic.youngs_modulus * width * thickness.powi(3);
        let stiffness = 1e3 * bending * (waves / (PI * radius)).powi(3);
        let step = self.turn.travel() / 3.0;
        let plates = Plates { stiffness, slack: 1e-9 * stiffness, size: 2.0 * radius, step };
        let drive = plates.write(&mut writer, &block.layer(2, block.last[2]), &block.layer(2, 0));
        writer.finish(material, &Drive { copies: TAU / span, ..drive }, deflections)
    }

    fn support(&self, writer: &mut Writer, block: &Block, span: f64) {
        let [last, across, through] = block.last;
        if self.form == Form::Gap {
            let whole = self.turn.waves.fract() != 0.0;
            // The section opposite the slit lies on the x axis.
            let middle = if whole { last / 4 * 2 } else { last };
            let [outer, inner] = [0, across].map(|side| block.node([middle, side, through / 2]));
            writer.hold(outer, 1, 1);
            writer.set("HELD", &if whole { vec![outer, inner] } else { block.layer(0, last) });
            return writer.hold("HELD", 2, 2);
        }
        for node in block.layer(0, last) {
            let onward = Vector3::new(-libm::sin(span), libm::cos(span), 0.0);
            writer.equation(&Writer::along(node, onward));
        }
        let start = block.layer(0, 0);
        if self.form == Form::Closed {
            writer.set("HELD", &start);
            return writer.hold("HELD", 2, 2);
        }
        for &node in &start[1..] {
            let lever = writer.place(node).x / writer.place(start[0]).x;
            writer.equation(&[(node, 2, 1.0), (start[0], 2, -lever)]);
        }
    }
}
