//! `type: damper`: a vertical disc stack, and a second one that a wedge compresses when the shaft moves sideways.

mod response;

mod slots;

use sprung_analytic::material::Stock;
use sprung_input::units::Dimension::{Angle, Frequency, Length, Number, Share};

use super::drawing::View;
use super::order::{Order, Part, Size, StandardLoad};
use super::solid::Solid;
use super::spring::{Described, Features};
use super::{Accuracy, Case, Model, Rejection, Response, Spring, SpringType, disc};
use crate::design::{Design, Domain, Material, Quantity, Slot, Values};
use crate::keys::{Key, Kind};

use response::Damped;
use slots::{Damper, FACES, in_horizontal};

const COEFFICIENT: Kind = Kind::Input(Number, Domain::Between(0.0, 1.0));

const WEDGE: &[Key] = &[
    Key::new(
        "angle",
        Kind::Input(Angle, Domain::Between(1.0, 89.0)),
        "slope of the incline, from the direction of travel",
    ),
    Key::new("friction", COEFFICIENT, "Coulomb coefficient of each face that has none of its own"),
    Key::new(FACES[0], COEFFICIENT, "Coulomb coefficient between the wedge and its follower"),
    Key::new(FACES[1], COEFFICIENT, "Coulomb coefficient under the wedge"),
    Key::new(FACES[2], COEFFICIENT, "Coulomb coefficient between the follower and its guide"),
    Key::new(
        "travel",
        Kind::Input(Length, Domain::Positive),
        "sideways travel from the centre; by default as far as uses the same share of the horizontal stack as `working` does of the vertical",
    ),
];

/// The keys of a disc stack, and its preload.
const HORIZONTAL: [Key; disc::KEYS.len() + 1] = {
    let preload = Key::new(
        "preload",
        Kind::Input(Share, Domain::Between(0.0, 1.0)),
        "share of the way to flat with the wedge centred; the vertical stack's by default",
    );
    let mut keys = [preload; disc::KEYS.len() + 1];
    keys.split_at_mut(disc::KEYS.len()).0.copy_from_slice(disc::KEYS);
    keys
};

const KEYS: &[Key] = &[
    Key::new(
        "vertical",
        Kind::Block(disc::KEYS),
        "the disc stack that takes vertical load, to which `preload` and `working` refer",
    ),
    Key::new("horizontal", Kind::Block(&HORIZONTAL), "the disc stack that the wedge compresses"),
    Key::new("wedge", Kind::Block(WEDGE), "the wedge's `angle` and `friction`"),
    Key::new(
        "frequency",
        Kind::Input(Frequency, Domain::Positive),
        "the frequency at which equivalent viscous damping is stated",
    ),
];

pub(super) const TYPE: SpringType = SpringType {
    name: "damper",
    title: "Damper",
    starter: include_str!("starter.yaml"),
    keys: KEYS,
    blocks: &[],
    read: |spring, _, inputs| Some(Box::new(Damper::read(spring, inputs)?)),
};

impl Spring for Damper {
    fn features(&self) -> Features {
        Features {
            has_friction: true,
            // None of its stresses covers OM in both stacks.
            limited_stresses: &[],
            assembly: self.vertical.features().assembly.max(self.horizontal.features().assembly),
            has_part_height: true,
            has_plain_discs: true,
            closes_on_plates: self.vertical.features().closes_on_plates,
            has_wedge: true,
            ..Features::of(Stock::Disc)
        }
    }

    fn quantities(&self) -> Vec<Quantity> {
        use Quantity::*;
        let mut quantities = self.vertical.quantities();
        quantities.extend(self.horizontal.quantities());
        quantities.extend([
            StrokeHorizontal,
            TravelUsedHorizontal,
            ForceLoadingHorizontal,
            ForceUnloadingHorizontal,
            StressVertical,
            StressHorizontal,
            EnergyDissipatedHorizontal,
            EnergyDissipatedTotal,
            LockingMargin,
            LossStiffness,
            LossStiffnessHorizontal,
        ]);
        quantities.extend(
            self.frequency.iter().flat_map(|_| [EquivalentDamping, EquivalentDampingHorizontal]),
        );

        quantities
    }

    fn lacks(&self, quantity: Quantity, material: &Material) -> Option<&'static str> {
        self.vertical.lacks(quantity, material)
    }

    fn effort(&self, model: Model) -> f64 {
        // The horizontal loop is always traced, which a stack's own estimate leaves out.
        let loops = if matches!(model, Model::Fe(_)) { 2000.0 } else { 2.0 };
        self.vertical.effort(model) + self.horizontal.effort(model) + loops
    }

    fn accuracy(&self, design: &Design) -> Accuracy {
        self.vertical.accuracy(design)
    }

    fn shapes(&self, design: &Design) -> Vec<(Slot, [f64; 3])> {
        [self.vertical.shapes(design), self.horizontal.shapes(design)].concat()
    }

    fn build<'a>(&'a self, case: Case<'a>) -> Result<Box<dyn Response + 'a>, Rejection> {
        Ok(Box::new(Damped::new(self, case)?))
    }
}

impl Described for Damper {
    fn drawing(&self, case: Case, values: &Values) -> Result<Vec<View>, Rejection> {
        let (mut views, mut discs) = (Vec::new(), Vec::new());
        for (axis, stack) in [("Vertical", &self.vertical), ("Horizontal", &self.horizontal)] {
            let named = |view: View| View {
                title: format!("{axis} {}", view.title.to_lowercase()),
                ..view
            };
            let mut own = stack.drawing(case, values)?.into_iter().map(named);
            views.extend(own.next());
            discs.extend(own);
        }
        let (angle, slope) = (case.design[self.wedge.angle], self.wedge.of(case.design)?.slope());
        let travel = values[Quantity::StrokeHorizontal];
        views.extend((travel > 0.0).then(|| disc::drawing::wedge(angle, slope, travel)));
        views.extend(discs);
        Ok(views)
    }

    fn solids(&self, case: Case) -> Result<Vec<Solid>, Rejection> {
        // The housing is not designed here, so the two stacks stand side by side.
        let beside = 0.6 * (self.vertical.width(case.design) + self.horizontal.width(case.design));
        let horizontal =
            self.horizontal.stacked_solids(case.design, beside).map_err(in_horizontal)?;
        Ok([self.vertical.stacked_solids(case.design, 0.0)?, horizontal].concat())
    }

    fn order(&self, case: Case) -> Result<Order, Rejection> {
        let mut order = self.vertical.ordered(case, "vertical")?;
        let horizontal = self.horizontal.ordered(case, "horizontal").map_err(in_horizontal)?;
        order.parts.extend(horizontal.parts);
        order.terms.extend(horizontal.terms);
        let aside = |load| StandardLoad { bears_loads: false, in_whole: None, ..load };
        order.standard_loads.extend(horizontal.standard_loads.into_iter().map(aside));
        let angle = Size::of("angle", case.design, self.wedge.angle).measuring(Angle);
        order.parts.push(Part { name: "wedge".into(), sizes: vec![angle] });
        order.terms.push((
            "Loads",
            "The whole spring and its loads are those of the vertical stack.".into(),
        ));
        Ok(order)
    }

    fn deck(
        &self,
        case: Case,
        deflections: &[f64],
        density: Option<[usize; 3]>,
    ) -> Result<String, Rejection> {
        self.vertical.deck(case, deflections, density)
    }
}
