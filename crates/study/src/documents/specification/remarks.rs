//! Which of a row's remarks concern the maker.

use sprung_analytic::advice::Concern;
use sprung_springs::design::{Grade, Limit, Remark, Topic};

/// Faults are said apart. A caution is passed on unless it is known to be the designer's alone.
pub(super) fn concerns_maker(remark: &Remark) -> bool {
    use Topic::*;
    match (remark.grade, remark.topic) {
        (Grade::Fault, _) => false,
        // How the study is written.
        (
            _,
            Vacuous | BareNumbers | File | MaterialLeftOut | LifeCapped | NotExplained
            | PointsLeftOut,
        ) => false,
        // The motion of the machine round it.
        (_, Surge | SurgeLeftOut | OrdersLeftOut | LiftDiffers | MeasuredFrequency) => false,
        (_, Sticks | NoDamping | PeakUnresolved | PeakMissed | Unsettled | WeightDiffers) => false,
        (Grade::Caution, _) => true,
        // What shows in making or in testing it, however mild.
        (_, Set | MayYield | MayCrack | RootYields | LimitPoint | ThroughFlat | CouldSnap) => true,
        (_, Presetting | SprungIn | MakerGap) => true,
        (_, Handbook(concern)) => matches!(
            concern,
            Concern::SetWhenFlat
                | Concern::ForcePeaks
                | Concern::UnevenSeries
                | Concern::TallStack
                | Concern::CannotNest
                | Concern::SpringIndex
                | Concern::LooseWire
        ),
        _ => false,
    }
}

/// Whether it is about forming and presetting, which only a plastic solve shows.
pub(super) fn is_of_making(remark: &Remark) -> bool {
    matches!(
        remark.topic,
        Topic::Limit(Limit::Forming)
            | Topic::Unchecked(Limit::Forming)
            | Topic::MayCrack
            | Topic::Presetting
            | Topic::MissedAsDelivered
    )
}
