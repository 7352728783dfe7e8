//! What is said of a duty: its states and cycles as tables, and how far the data reach.

use sprung_analytic::advice::Concern;
use sprung_analytic::relaxation::{Loss, Steel};
use sprung_input::units::Dimension::{Cycles, Force, Length, Number, Share, Temperature};
use sprung_springs::design::{Grade, Notes, Quantity, Remark, Topic, Values};
use sprung_springs::springs::{Case, Wear};
use sprung_springs::table::{Cell, Table};

use super::points::Visit;
use super::quantities::Solved;
use super::unverified;
use crate::study::{Candidate, End, Study};
use sprung_analytic::fatigue::STATIC_CYCLES;

const HOUR: f64 = 3600.0;

/// Adds to the `notes` of the working point.
pub(super) fn annotate(study: &Study, case: Case, solved: &Solved, notes: &mut Notes) {
    let candidate = &study.candidates[case.design.candidate];
    for (name, visit) in study.points.iter().zip(&solved.visits) {
        heat(candidate, case, (name, visit), notes);
    }
    relaxation(study, case, solved, notes);
    cycles(study, case, solved, notes);
    if study.states_duty() {
        notes.tables.push(states(study, case, solved));
    }
}

/// Says what is in doubt at a point's temperature, and labels its safety as the working point's is.
fn heat(candidate: &Candidate, case: Case, (name, visit): (&str, &Visit), notes: &mut Notes) {
    let safety = format!("{name}.static_safety");
    if visit.celsius == case.material.celsius {
        return copy_estimate(Quantity::StaticSafety, &safety, notes);
    }
    let (material, mut own) = (case.material.at(visit.celsius), Notes::default());
    // The size bears only on advice that the working point has had.
    material.notes(candidate.spring.features().stock, 1.0, &[Quantity::StaticSafety], &mut own);
    notes.extend(
        own.remarks()
            .iter()
            .filter(|own| own.topic != Topic::Handbook(Concern::OutsideSizes))
            .cloned(),
    );
    for (_, reason) in own.estimates.iter().filter(|(own, _)| own == Quantity::StaticSafety.name())
    {
        notes.estimate_named(&safety, reason);
    }
}

fn copy_estimate(from: Quantity, to: &str, notes: &mut Notes) {
    if let Some((_, reason)) = notes.estimates.iter().find(|(name, _)| name == from.name()).cloned()
    {
        notes.estimate_named(to, &reason);
    }
}

fn relaxation(study: &Study, case: Case, solved: &Solved, notes: &mut Notes) {
    let material = case.material.material;
    let source = match material.relaxation {
        Some(_) => format!("the `relaxation` data of {}", material.name),
        None => format!("the charts of {}", Steel::SOURCE),
    };
    let mut hottest = f64::NEG_INFINITY;
    for (point, (name, visit)) in study.points.iter().zip(&solved.visits).enumerate() {
        let Some((loss, seconds)) = visit.loss.zip(case.conditions[point].after) else { continue };
        hottest = hottest.max(visit.celsius);
        let Loss::Extrapolated(share) = loss else { continue };
        for item in ["force", "force_loading", "force_unloading", "relaxation"] {
            if solved.values.get(Values::at_point(point, item)).is_some() {
                notes.estimate_named(
                    &format!("{name}.{item}"),
                    &format!("the relaxation is extrapolated from {source}"),
                );
            }
        }
        notes.caution_on(Topic::RelaxationEstimated, name, format!(
            "At `{name}`, the loss of {:.1}% after {:.0} h at {:.0} C is an estimate: it lies outside {source}. Ask the maker to confirm it.",
            100.0 * share, seconds / HOUR, visit.celsius
        ));
    }
    if hottest.is_infinite() {
        return;
    }
    let bound =
        if material.relaxation.is_none() { ", which give the most that is permitted" } else { "" };
    notes.assumptions.push(format!("Relaxation follows {source}{bound}. It is only in the forces of a point with `after`, for a spring that is held at that point's height and temperature."));
    notes.remarks_mut().retain(|own| own.topic != Topic::Relaxation);
    for celsius in case.temperatures().filter(|celsius| *celsius > hottest) {
        let mut own = Notes::default();
        case.material.at(celsius).heat_notes(&[], &mut own);
        notes.extend(own.remarks().iter().filter(|own| own.topic == Topic::Relaxation).cloned());
    }
}

fn cycles(study: &Study, case: Case, solved: &Solved, notes: &mut Notes) {
    let Solved { values, wear, visits, .. } = solved;
    let asks_for_life = study.asks_for(Quantity::Life) || study.asks_for(Quantity::FatigueSafety);
    if asks_for_life
        && !study.points.is_empty()
        && values.known(Quantity::Life).is_some()
        && !study.asks_for(Quantity::Damage)
    {
        let text = "`life` is that of the stroke from preload to the working point. Named points count only through `cycles`: list them there, and limit `damage`.";
        notes.extend([Remark::new(Topic::PointsLeftOut, Grade::Caution, text)]);
    }
    let Some(damage) = values.known(Quantity::Damage) else { return };
    if damage > 1.0 && !study.requirements.iter().any(|own| own.measure.is(Quantity::Damage)) {
        notes.caution(Topic::Spent, format!("The `damage` is {damage:.2}, so the spring will crack before its `cycles` are done. Require `damage: {{max: 1}}`."));
    }
    let columns =
        [("from", Number), ("to", Number), ("count", Cycles), ("life", Cycles), ("damage", Number)];
    let mut table = Table::new("cycles", "Damage of each cycle", &columns);
    for (cycle, wear) in study.spectrum.iter().zip(wear) {
        let [from, to] = cycle.ends.map(|end| Cell::from(end.name(&study.points)));
        table.rows.push(vec![
            from,
            to,
            cycle.count.into(),
            wear.life(1.0).into(),
            wear.damage(1.0).into(),
        ]);
        for end in cycle.ends {
            if let End::Named(point) = end
                && cycle.count >= STATIC_CYCLES
            {
                unverified::fatigue_scope(case.at(visits[point].celsius), notes);
            }
        }
    }
    notes.tables.push(table);
    let longest = wear.first().and_then(Wear::longest_life).unwrap_or(f64::INFINITY);
    if study
        .spectrum
        .iter()
        .zip(wear)
        .any(|(cycle, wear)| cycle.count > longest && wear.damage(1.0) == Some(0.0))
    {
        notes.caution(Topic::LifeCapped, format!("The fatigue data end at {longest:.0} cycles. A cycle under that line is taken to do no `damage` however often it comes, which they do not show."));
    }
    for own in [Quantity::Damage, Quantity::DamageSafety] {
        copy_estimate(Quantity::Life, own.name(), notes);
    }
}

/// The preload, the working point and the named points, in the order of the study.
fn states(study: &Study, case: Case, solved: &Solved) -> Table {
    use Quantity::*;
    let columns = [
        ("state", Number),
        ("temperature", Temperature),
        ("hours", Number),
        ("height", Length),
        ("force", Force),
        ("relaxation", Share),
    ];
    let (mut table, values) =
        (Table::new("states", "Force in each state of the duty", &columns), &solved.values);
    let ends =
        [(End::Preload, PreloadHeight, ForcePreload), (End::Working, WorkingHeight, ForceWorking)];
    let has_preload = study.candidates[case.design.candidate].preload.is_some();
    for (end, height, force) in ends.into_iter().skip(usize::from(!has_preload)) {
        let (name, celsius) = (end.name(&study.points).into(), case.material.celsius.into());
        table.rows.push(vec![
            name,
            celsius,
            Cell::Empty,
            values[height].into(),
            values[force].into(),
            Cell::Empty,
        ]);
    }
    for (point, (name, visit)) in study.points.iter().zip(&solved.visits).enumerate() {
        let hours = case.conditions[point].after.map(|seconds| seconds / HOUR);
        let [height, force, lost] = ["height", "force", "relaxation"]
            .map(|item| values.get(Values::at_point(point, item)).into());
        table.rows.push(vec![
            name.as_str().into(),
            visit.celsius.into(),
            hours.into(),
            height,
            force,
            lost,
        ]);
    }
    table
}
