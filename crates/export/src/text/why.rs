//! Why this design: its sensitivities, and the prices of its limits.

use sprung_study::internal::{self, ActiveKind, Price, Prices, Relaxation, Sensitivities};
use sprung_study::{Outcome, Study};

use super::number::{rounded, with_unit};
use super::{Strip, words};

pub const SENSITIVITIES: &str = "Sensitivities: percent change for 1% more of a dimension";

/// The results that some dimension moves, and then a column for each dimension. None if there are none.
pub fn sensitivities(found: &Sensitivities, name: fn(&str) -> String) -> Vec<Strip> {
    let cell = |slope: &Option<f64>| match slope {
        None => "?".into(),
        Some(slope) if slope.abs() < 0.005 => "0".into(),
        Some(slope) => format!("{slope:+.2}"),
    };
    let moves = |slopes: &[Option<f64>]| slopes.iter().any(|own| cell(own) != "0");
    let results: Vec<_> = found.results.iter().filter(|(_, slopes)| moves(slopes)).collect();
    let column = |(place, input): (usize, &String)| {
        Strip::right(&name(input), results.iter().map(|(_, slopes)| cell(&slopes[place])))
    };
    let names = Strip::left("result", results.iter().map(|(result, _)| name(result)));
    let strips = [names].into_iter().chain(found.inputs.iter().enumerate().map(column));
    strips.filter(|_| !results.is_empty()).collect()
}

/// The heading of [`prices`].
pub fn prices_heading(outcome: &Outcome) -> String {
    let others = if outcome.rows.len() > 1 { ", with no other objective worse" } else { "" };
    format!("What easing one limit would gain row {}{others}", outcome.picked.unwrap_or(0) + 1)
}

/// A sentence for each price, and for the limits that have none.
pub fn prices(study: &Study, outcome: &Outcome) -> Vec<String> {
    let (study, Some(picked)) = (outcome.study(study), outcome.picked) else { return Vec::new() };
    let (units, aims) = (study.units(), study.objective_names());
    let objectives = internal::objectives_of(study, &outcome.rows[picked]).0;
    let gain = |&(objective, share): &(usize, f64)| {
        let (own, verb) =
            (&objectives[objective], if aims[objective].1 { "adds" } else { "saves" });
        let amount = share * own.value.number().unwrap_or(0.0).abs();
        let amount = with_unit(amount, own.dimension, units, two_figures);
        format!("{verb} {amount} of {} ({}%)", words(&own.name), two_figures(100.0 * share))
    };
    let sentence = |Price { relaxation, gains }: &Price| {
        let Relaxation { name, kind, at_min, dimension, limit, relaxed_to, .. } = relaxation;
        let (step, name) = ((relaxed_to - limit).abs(), words(name));
        let [step_shown, end] =
            [step, *relaxed_to].map(|own| with_unit(own, *dimension, units, rounded));
        let change = match kind {
            ActiveKind::Soundness => {
                format!("Passing the soundness limit on {name} by {}%", rounded(100.0 * step))
            }
            _ if *at_min => format!("{step_shown} less {name} (down to {end})"),
            _ => format!("{step_shown} more {name} (up to {end})"),
        };
        format!("{change} {}.", gains.iter().map(gain).collect::<Vec<_>>().join(", or "))
    };
    let list = |lead: &str, all: &[Relaxation]| {
        let name = |own: &Relaxation| match own.kind {
            ActiveKind::Soundness => format!("the soundness limit on {}", words(&own.name)),
            _ => format!(
                "{} {} to {}",
                words(&own.name),
                own.side(),
                with_unit(own.relaxed_to, own.dimension, units, rounded)
            ),
        };
        (!all.is_empty())
            .then(|| format!("{lead}: {}.", all.iter().map(name).collect::<Vec<_>>().join(", ")))
    };
    let Prices { stated, unsettled, free } = &outcome.prices;
    let free = list("No clear gain was found near this row from easing only one of", free);
    let unsettled = list("Not settled, so only a new run can tell", unsettled);
    stated.iter().map(sentence).chain(free).chain(unsettled).collect()
}

/// A price is no more exact than this.
fn two_figures(value: f64) -> String {
    rounded(format!("{value:.1e}").parse().unwrap_or(value))
}
