//! One remark on a design or a study: what it is about, and how much it matters.

use sprung_analytic::advice::Concern;

use super::soundness::Limit;

/// How much a remark matters, least first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// Worth knowing, and no reason to pass the design over.
    Note,
    /// It goes against handbook advice, or its numbers are in doubt.
    Caution,
    /// It would fail in service.
    Fault,
}

impl Grade {
    /// As files and the screen call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Caution => "caution",
            Self::Fault => "fault",
        }
    }
}

/// What a remark is about. Remarks on one topic differ only in their figures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    /// A soundness limit that is broken, waived or not.
    Limit(Limit),
    /// A soundness limit that could not be checked.
    Unchecked(Limit),
    Handbook(Concern),
    // The metal yields.
    Presetting,
    Set,

    MayCrack,
    MayYield,
    RootYields,
    // It tires.
    Spent,
    PointsLeftOut,

    // It moves in a way that it should not.
    PastLimitPoint,
    LimitPoint,
    LosesStability,
    ThroughFlat,
    CouldSnap,
    HorizontalPeak,
    Surge,
    Overrun,
    SweepOverrun,
    Jumps,
    BearsOnGuide,
    TightOnBolt,
    SprungIn,
    // It may miss a requirement.
    ThinMargin,
    TightTolerance,
    ThinYield,
    BrokenByTolerances,
    OnEdgeOfBand,
    AssemblyMisses,
    Vacuous,
    MissedAsDelivered,
    // Its numbers are in doubt.
    MakerGap,
    MakerDisagrees,
    FatigueScope,
    Derated,
    MeshError,
    MeshErrorUnknown,
    FrequencyUnknown,
    AssemblyGap,
    StoutSection,
    NestedOffset,
    EndsLeftOut,
    OverlapUnknown,
    Composed,
    BorrowedScatter,
    WideFingers,
    NoFormula,
    Fidelity,
    ThickWire,
    SurgeLeftOut,
    OrdersLeftOut,
    Sticks,
    NoDamping,
    PeakUnresolved,
    PeakMissed,
    Unsettled,
    // The study or its data are in doubt.
    Heat,
    MakersDiffer,
    Relaxation,
    RelaxationEstimated,
    MaterialFigures,
    MaterialLeftOut,
    FrictionFactor,
    LiftDiffers,
    MeasuredFrequency,
    WeightDiffers,
    File,
    BareNumbers,
    SavedWork,
    LifeCapped,
    NotExplained,
}

impl Topic {
    /// Whether it follows from the study and its material, and so cannot tell one row from another.
    pub fn is_of_study(self) -> bool {
        use Topic::*;
        matches!(
            self,
            Heat | Relaxation
                | PointsLeftOut
                | MaterialFigures
                | MaterialLeftOut
                | File
                | BareNumbers
                | Vacuous
                | Fidelity
                | MeasuredFrequency
                | FrictionFactor
                | NoDamping
                | Handbook(
                    Concern::OtherStock
                        | Concern::OtherForm
                        | Concern::ModulusUnknown
                        | Concern::ModulusExtrapolated
                )
        )
    }

    /// What comes of ignoring it.
    pub fn consequence(self) -> Consequence {
        use Topic::*;
        match self {
            Limit(super::Limit::Forming) | MayCrack | Handbook(Concern::CannotNest) => {
                Consequence::CannotBeMade
            }
            Limit(_)
            | Spent
            | Surge
            | Overrun
            | SweepOverrun
            | LosesStability
            | Handbook(Concern::WedgeLocks | Concern::Buckles) => Consequence::Fails,
            MaterialLeftOut | MissedAsDelivered | AssemblyMisses | MakerDisagrees | ThinMargin
            | TightTolerance | ThinYield | BrokenByTolerances | OnEdgeOfBand => {
                Consequence::MayMiss
            }
            Unchecked(_) | FatigueScope | SurgeLeftOut | OrdersLeftOut | MeshErrorUnknown
            | PeakMissed => Consequence::NotChecked,
            Set
            | MayYield
            | PastLimitPoint
            | ThroughFlat
            | Handbook(
                Concern::PassesStrength
                | Concern::NearStrength
                | Concern::LowPreload
                | Concern::ForcePeaks
                | Concern::PastFlat,
            ) => Consequence::Degrades,
            _ if self.is_of_study() => Consequence::General,
            _ => Consequence::Doubt,
        }
    }
}

/// What comes of ignoring a remark, the gravest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Consequence {
    CannotBeMade,
    Fails,
    /// It may miss a requirement.
    MayMiss,
    NotChecked,
    /// It loses force, or moves as it should not.
    Degrades,
    /// It leaves usual practice, or its numbers are less sure.
    Doubt,
    /// It holds for any design of the study.
    General,
}

/// A sentence for the reader. Code decides by the other fields.
#[derive(Debug, Clone, PartialEq)]
pub struct Remark {
    pub topic: Topic,
    /// The part or the requirement that it is about, where a topic can have several.
    pub about: String,
    pub grade: Grade,
    pub text: String,
}

impl Remark {
    pub fn new(topic: Topic, grade: Grade, text: impl Into<String>) -> Self {
        Self { topic, about: String::new(), grade, text: text.into() }
    }

    /// The same, said of one part of a spring. `label` opens the sentence.
    #[must_use]
    pub fn of_part(self, label: &str) -> Self {
        Self { about: [label, &self.about].concat(), text: [label, &self.text].concat(), ..self }
    }

    /// Less for a graver remark.
    pub fn rank(&self) -> impl Ord + use<> {
        (std::cmp::Reverse(self.grade), self.topic.consequence())
    }

    /// Whether the two differ at most in their figures.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.topic, self.grade, &self.about) == (other.topic, other.grade, &other.about)
    }
}
