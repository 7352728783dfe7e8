//! Every named result, declared once. Help, schema, headers, report and docs derive from here.

use std::ops::Index;

use sprung_input::units::Dimension;

macro_rules! quantities {
    ($($variant:ident $name:literal $dimension:ident $meaning:literal;)*) => {
        /// A named result of evaluating a design.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Quantity { $($variant),* }

        impl Quantity {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            pub fn dimension(self) -> Dimension {
                match self { $(Self::$variant => Dimension::$dimension),* }
            }

            pub fn meaning(self) -> &'static str {
                match self { $(Self::$variant => $meaning),* }
            }
        }
    };
}

quantities! {
    Rate "rate" Rate "Secant rate from preload to the working point";
    TangentRate "tangent_rate" Rate "Slope of the force curve at the working point";
    ForcePreload "force_preload" Force "Force at preload, without friction";
    ForceWorking "force_working" Force "Force at the working point, without friction";
    ForceLoading "force_loading" Force "Force at the working point while loading, with friction";
    ForceUnloading "force_unloading" Force "Force at the working point while unloading, with friction";
    EnergyDissipated "energy_dissipated" Energy "Area of the friction loop between preload and the working point";
    Stroke "stroke" Length "Travel from preload to the working point";
    DeflectionPreload "deflection_preload" Length "Travel from the free state to preload";
    DeflectionWorking "deflection_working" Length "Travel from the free state to the working point";
    TravelUsed "travel_used" Share "Working deflection over the travel to flat or solid";
    FreeHeight "free_height" Length "Unloaded height of the whole spring or stack";
    WorkingHeight "working_height" Length "Height at the working point";
    SolidHeight "solid_height" Length "Height when flat or solid";
    Energy "energy" Energy "Strain energy stored at the working point, from the free state";
    Mass "mass" Mass "Mass of the whole spring or stack";
    Cost "cost" Number "Catalogue price times the number of parts";
    Stress "stress" Stress "Governing stress at the working point: the greater of II and III for a disc, peak bending for a wave or mesh, corrected shear for a coil, the greater of the two stacks for a damper";
    StressOm "stress_om" Stress "Disc: hoop stress on the upper face above the centre of rotation; tension positive";
    StressI "stress_i" Stress "Disc: hoop stress at the upper inner corner";
    StressIi "stress_ii" Stress "Disc: hoop stress at the lower inner corner";
    StressIii "stress_iii" Stress "Disc: hoop stress at the lower outer corner";
    StressIv "stress_iv" Stress "Disc: hoop stress at the upper outer corner";
    StressMean "stress_mean" Stress "Wave: tensile stress under a crest, averaged across the width. Coil: corrected shear, averaged along the wire";
    StaticSafety "static_safety" Number "Static strength over the stress that it limits";
    FatigueSafety "fatigue_safety" Number "Allowed over actual upper stress at the required life, or at the top of the fatigue model's range; for a coil, the Goodman factor with the worst surge";
    Life "life" Cycles "Cycles between preload and the working point, capped at the top of the fatigue model's range";
    ExpandedDiameter "expanded_diameter" Length "Wave: outer diameter when flat. Coil: when solid";
    BoreClearance "bore_clearance" Length "Bore less the greatest outer diameter: a wave's when flat, a coil's when solid, a disc's within its duty";
    ShaftClearance "shaft_clearance" Length "Least inner diameter less the shaft; a disc's changes under load";
    EqualCoilHeight "equal_coil_height" Length "Wave: free height of a round-wire coil spring of equal duty";
    OuterDiameter "outer_diameter" Length "Coil: outer diameter when free";
    InnerDiameter "inner_diameter" Length "Coil: inner diameter when free";
    SpringIndex "spring_index" Number "Coil: mean diameter over wire diameter";
    BucklingSafety "buckling_safety" Number "Coil: deflection at which it buckles between parallel plates, over the working one; 1000 if it cannot buckle";
    NaturalFrequency "natural_frequency" Frequency "First axial frequency of a coil with both ends held, the lowest of a closed wave washer between plates, or `bounce_frequency` for a spring that has none of its own";
    SurgeStress "surge_stress" Stress "Coil: amplitude of the surge at the worst order in the cam's speed range";
    HighestSafeSpeed "highest_safe_speed" Speed "Coil: cam speed 5% under the first resonance that fails in fatigue";
    StressVertical "stress_vertical" Stress "Damper: governing stress of the vertical stack";
    StressHorizontal "stress_horizontal" Stress "Damper: governing stress of the horizontal stack";
    StrokeHorizontal "stroke_horizontal" Length "Damper: sideways travel from the centre";
    TravelUsedHorizontal "travel_used_horizontal" Share "Damper: the horizontal stack's deflection at full sideways travel, over its travel to flat";
    ForceLoadingHorizontal "force_loading_horizontal" Force "Damper: sideways force at full travel while loading";
    ForceUnloadingHorizontal "force_unloading_horizontal" Force "Damper: sideways force at full travel while unloading; zero if the wedge locks";
    EnergyDissipatedHorizontal "energy_dissipated_horizontal" Energy "Damper: area of the sideways loop from the centre to one side and back";
    EnergyDissipatedTotal "energy_dissipated_total" Energy "Damper: the vertical and the sideways loop together";
    LockingMargin "locking_margin" Angle "Damper: wedge angle less the angle at which it locks";
    LossStiffness "loss_stiffness" Rate "Damper: vertical equivalent viscous damping times circular frequency";
    LossStiffnessHorizontal "loss_stiffness_horizontal" Rate "Damper: sideways equivalent viscous damping times circular frequency";
    EquivalentDamping "equivalent_damping" Damping "Damper: viscous coefficient that loses as much as the vertical loop at `frequency`";
    EquivalentDampingHorizontal "equivalent_damping_horizontal" Damping "Damper: viscous coefficient that loses as much as the sideways loop at `frequency`";
    PeakTransmissibility "peak_transmissibility" Number "Excitation: greatest ratio of the mass's acceleration to the base's in the sweep, up or down";
    ResonantFrequency "resonant_frequency" Frequency "Excitation: frequency of `peak_transmissibility`";
    PeakAcceleration "peak_acceleration" Acceleration "Excitation: greatest acceleration of the mass under the shock or record";
    PeakDisplacement "peak_displacement" Length "Excitation: furthest that the mass moves from rest in any motion";
    Flatness "flatness" Share "Half the spread of the force over the stroke, as a share of its middle value; given when asked for";
    CurveError "curve_error" Share "Greatest miss of `target_curve`, as a share of the target force";
    Yield "yield" Share "Share of parts within `tolerances` that meet every other requirement";
    PreloadHeight "preload_height" Length "Height at preload";
    ForcePreloadLoading "force_preload_loading" Force "Force at preload while loading, with friction";
    ForcePreloadUnloading "force_preload_unloading" Force "Force at preload on the way back from the working point, with friction: a drawbar's clamp force";
    Set "set" Length "Free height that one press to the furthest point takes for good, by a plastic solve";
    ForcePreloadAfterSet "force_preload_after_set" Force "Force left at the preload's height after that press, without friction";
    FormedHeight "formed_height" Length "Free height to form, so that presetting leaves the drawn one; for a stack, that of one disc";
    ResidualStressIi "residual_stress_ii" Stress "Disc: hoop stress left at the lower inner corner when it is free again, after any presetting and that press";
    PlasticStrain "plastic_strain" Share "Greatest equivalent plastic strain, after any presetting and that press";
    StressRoot "stress_root" Stress "Slotted: greatest tension along the edge of a slot's root";
    StressRootCompression "stress_root_compression" Stress "Slotted: greatest compression along the edge of a slot's root, as a positive number";
    Damage "damage" Number "Miner's sum over `cycles`; the spring is spent at 1";
    DamageSafety "damage_safety" Number "Factor on every upper stress at which `damage` reaches its required maximum, or else 1";
    BounceFrequency "bounce_frequency" Frequency "Natural frequency of the `excitation`'s mass on the spring, without friction";
    DeflectionShaken "deflection_shaken" Length "Greatest deflection in the `excitation`'s motion, or the working one if that is more. Stresses, `static_safety` and `travel_used` are taken there";
    ForceShaken "force_shaken" Force "Force at `deflection_shaken`, without friction";
}

impl Quantity {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|quantity| quantity.name() == name)
    }

    /// Whether it follows from the drawing alone, so that the formula has nothing else to say of it.
    pub fn is_geometric(self) -> bool {
        use Quantity::*;
        matches!(
            self,
            FreeHeight
                | SolidHeight
                | Mass
                | Cost
                | ExpandedDiameter
                | BoreClearance
                | ShaftClearance
                | Yield
        )
    }

    /// Whether only a plastic solve gives it.
    pub fn is_plastic(self) -> bool {
        use Quantity::*;
        matches!(self, Set | ForcePreloadAfterSet | FormedHeight | ResidualStressIi | PlasticStrain)
    }

    /// The quantities of which it is the greatest, in a spring that has them.
    pub fn parts(self) -> &'static [Self] {
        use Quantity::*;
        if self == Stress { &[StressIi, StressIii, StressVertical, StressHorizontal] } else { &[] }
    }

    /// Whether only some springs can have it.
    pub fn belongs_to_one_type(self) -> bool {
        use Quantity::*;
        matches!(self, ResidualStressIi | StressRoot | StressRootCompression)
            || (StressOm..=StressMean).contains(&self)
            || (ExpandedDiameter..=PeakDisplacement).contains(&self) && self != NaturalFrequency
    }
}

/// What is reported at each named working point, as `point.name`.
pub const AT_POINT: [(&str, Dimension, &str); 9] = [
    ("force", Dimension::Force, "Force without friction"),
    ("deflection", Dimension::Length, "Travel from the free state"),
    ("height", Dimension::Length, "Height"),
    ("tangent_rate", Dimension::Rate, "Slope of the force curve"),
    ("stress", Dimension::Stress, "Governing stress"),
    ("force_loading", Dimension::Force, "Force while loading, with friction"),
    ("force_unloading", Dimension::Force, "Force while unloading, with friction"),
    ("static_safety", Dimension::Number, "Static safety, with the strength at its temperature"),
    ("relaxation", Dimension::Share, "Share of its force that is lost by `after`"),
];

/// The forces with friction in [`AT_POINT`].
const WITH_FRICTION: std::ops::Range<usize> = 5..7;

/// The results of one design: the declared quantities, then [`AT_POINT`] for each named point,
/// then those that the study derives.
/// NaN marks a value that does not apply, and [`Values::get`] keeps it out of every output.
#[derive(Debug, Clone)]
pub struct Values {
    all: Vec<f64>,
    points: usize,
    /// Whether the forces are those of a plastic solve.
    pub is_plastic: bool,
}

impl Values {
    pub fn new(points: usize, derived: usize) -> Self {
        Self {
            all: vec![f64::NAN; Self::point_index(points, 0) + derived],
            points,
            is_plastic: false,
        }
    }

    /// The place of the item of [`AT_POINT`] with this name.
    pub fn at_point(point: usize, name: &str) -> usize {
        Self::point_index(point, AT_POINT.iter().take_while(|item| item.0 != name).count())
    }

    pub fn point_index(point: usize, item: usize) -> usize {
        Quantity::ALL.len() + point * AT_POINT.len() + item
    }

    /// The named point and the name in [`AT_POINT`] of the entry at this place, among so many `points`.
    pub fn item(index: usize, points: usize) -> Option<(usize, &'static str)> {
        let at =
            index.checked_sub(Quantity::ALL.len()).filter(|at| at / AT_POINT.len() < points)?;
        Some((at / AT_POINT.len(), AT_POINT[at % AT_POINT.len()].0))
    }

    /// How many releases had gone before the one that added the quantity or named point's item at this place.
    pub fn vintage(index: usize) -> usize {
        match index.checked_sub(Quantity::ALL.len()).map(|at| at % AT_POINT.len()) {
            Some(item) => {
                [WITH_FRICTION.start, WITH_FRICTION.end].partition_point(|first| *first <= item)
            }
            None => [Quantity::Yield, Quantity::StressRootCompression]
                .partition_point(|last| (*last as usize) < index),
        }
    }

    /// The deflection of the point whose force without friction is at this place.
    pub fn deflection_beside(&self, force: usize) -> f64 {
        match Quantity::ALL.get(force) {
            Some(Quantity::ForcePreload) => self[Quantity::DeflectionPreload],
            Some(_) => self[Quantity::DeflectionWorking],
            None => self.all[force + 1],
        }
    }

    /// The deflection and the force at which the stresses are given: those of the working point, unless a mass moves further.
    pub fn stressed(&self) -> [f64; 2] {
        use Quantity::*;
        let is_shaken = self.known(DeflectionShaken).is_some();
        let point = if is_shaken {
            [DeflectionShaken, ForceShaken]
        } else {
            [DeflectionWorking, ForceWorking]
        };
        point.map(|own| self[own])
    }

    /// The same at the most compressed point of the whole duty.
    pub fn furthest(&self) -> [f64; 2] {
        let named = self.all[Quantity::ALL.len()..Self::point_index(self.points, 0)]
            .chunks_exact(AT_POINT.len())
            .map(|point| [point[1], point[0]]);
        named.fold(
            self.stressed(),
            |furthest, point| if point[0] > furthest[0] { point } else { furthest },
        )
    }

    /// The deflections at the preload and at the working point.
    pub fn stroke_ends(&self) -> [f64; 2] {
        [Quantity::DeflectionPreload, Quantity::DeflectionWorking].map(|end| self[end])
    }

    pub fn set(&mut self, quantity: Quantity, value: f64) {
        self.all[quantity as usize] = value;
    }

    /// Leaves the quantity out when the material lacks what it needs.
    pub fn set_known(&mut self, quantity: Quantity, value: Option<f64>) {
        self.set(quantity, value.unwrap_or(f64::NAN));
    }

    /// Keeps the least of the values offered for a quantity.
    pub fn lower(&mut self, quantity: Quantity, value: f64) {
        self.set(quantity, self[quantity].min(value));
    }

    pub fn set_index(&mut self, index: usize, value: f64) {
        self.all[index] = value;
    }

    pub fn get(&self, index: usize) -> Option<f64> {
        Some(self.all[index]).filter(|value| value.is_finite())
    }

    pub fn known(&self, quantity: Quantity) -> Option<f64> {
        self.get(quantity as usize)
    }

    pub fn as_slice(&self) -> &[f64] {
        &self.all
    }
}

impl Index<Quantity> for Values {
    type Output = f64;

    fn index(&self, quantity: Quantity) -> &f64 {
        &self.all[quantity as usize]
    }
}
