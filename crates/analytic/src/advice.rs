//! Handbook advice that a design goes against.

/// What a piece of advice is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each is worded where it is given")]
pub enum Concern {
    WedgeLocks,
    Buckles,
    PassesStrength,
    NearStrength,
    SetWhenFlat,
    LowPreload,

    ThickForLines,
    WedgeNearlyLocks,
    ForcePeaks,
    UnevenSeries,
    TallStack,
    ManyNested,
    PlatesRock,
    CannotNest,
    SpringIndex,
    PastFlat,
    RollsOnSeat,
    CoilsTouch,
    CrestsFlatten,
    UnderTwiceSolid,
    FewCoils,
    SteepHelix,
    LooseWire,
    DiameterRatio,
    ThicknessRatio,
    OtherForm,
    OtherStock,
    OutsideSizes,
    ModulusUnknown,
    ModulusExtrapolated,
}

/// One piece of advice.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// What it is about.
    pub concern: Concern,
    /// A sentence, with lengths in mm.
    pub text: String,
}

impl Concern {
    pub(crate) fn says(self, text: impl Into<String>) -> Advice {
        Advice { concern: self, text: text.into() }
    }
}
