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
    Unformable,
    Set,
    SetUnknown,
    MayCrack,
    MayYield,
    RootYields,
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
    SprungIn,
    // It may miss a requirement.
    ThinMargin,
    TightTolerance,
    ThinYield,
    BrokenByTolerances,
    OnEdgeOfBand,
    AssemblyMisses,
    Vacuous,
    // Its numbers are in doubt.
    MakerGap,
    MeshError,
    MeshErrorUnknown,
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
    Unsettled,
    // The study or its data are in doubt.
    Heat,
    MaterialFigures,
    MaterialLeftOut,
    FrictionFactor,
    LiftDiffers,
    MeasuredFrequency,
    WeightDiffers,
    File,
    BareNumbers,
    LifeCapped,
    NotExplained,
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

    /// Whether the two differ at most in their figures.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.topic, self.grade, &self.about) == (other.topic, other.grade, &other.about)
    }
}
