//! What a named point states beside its place, the `cycles` key, and the data that they need.

use sprung_analytic::fatigue::{DiscLines, STATIC_CYCLES, WaveFatigue};
use sprung_input::units::Dimension::{Cycles, Length, Time};
use sprung_springs::design::{Domain, Material, Quantity, Topic};
use sprung_springs::keys::{Field, Key, Kind, Section, fold_key};
use sprung_springs::springs::Condition;

use super::blocks::{POSITION, limit};
use super::heat;
use crate::study::{Candidate, Cycle, End, Study};

/// The keys of a named point.
pub(super) const POINT: &[Key] = &[
    POSITION[0],
    POSITION[1],
    POSITION[2],
    POSITION[3],
    Key::new(
        "stroke",
        Kind::Input(Length, Domain::Any),
        "travel from the preload; negative where the joint opens",
    ),
    Key::new(
        "settle",
        Kind::Input(Length, Domain::NotNegative),
        "travel back from the working point, after the spring has been pressed there",
    ),
    Key::new(
        "temperature",
        heat::CELSIUS,
        "the temperature at this point; the working one by default",
    ),
    Key::new(
        "after",
        Kind::Number(Time, Domain::NotNegative),
        "how long the spring has been held here, such as `1000 h`",
    ),
];

const CYCLE: &[Key] = &[
    Key::new("from", Kind::Text, "one end: `preload`, `working` or a named point"),
    Key::new("to", Kind::Text, "the other end"),
    Key::new(
        "count",
        Kind::Number(Cycles, Domain::Positive),
        "how often the spring goes there and back",
    ),
];
pub(super) const CYCLES: Key =
    Key::new("cycles", Kind::Blocks(CYCLE), "cycles between points, whose Miner's sum is `damage`");

/// Whether data reach a temperature and a time depends on neither the stress nor a disc's series.
const ANY_DISC: (f64, f64) = (500.0, 25.0);

pub(super) fn condition(point: &Section) -> Condition {
    let after = point
        .number("after")
        .filter(|seconds| *seconds == 0.0 || !heat::refuse_bare_time(point, "after", *seconds));
    Condition { celsius: point.number("temperature"), after }
}

/// Reads `cycles`, and refuses an `after` that no data answer.
pub(super) fn read(study: &mut Study, top: &Section, points: &[(String, Section)]) {
    let named = (0..study.points.len()).map(End::Named);
    let ends: Vec<_> = [End::Preload, End::Working].into_iter().chain(named).collect();
    let names: Vec<_> = ends.iter().map(|end| end.name(&study.points)).collect();
    let end = |field: &Field| {
        let name = fold_key(field.text()?);
        let Some(place) = names.iter().position(|own| fold_key(own) == name) else {
            return field.unknown("point", &name, &names);
        };
        field.understand(names[place]);
        Some(ends[place])
    };
    let cycle = |cycle: &Section| {
        let ([from, to], count) =
            (["from", "to"].map(|key| end(cycle.need(key)?)), cycle.need_number("count"));
        if from? == to? {
            return cycle.field.refuse(
                "begins and ends at the same point",
                "name the two points at which it turns",
            );
        }
        Some(Cycle { ends: [from?, to?], count: count? })
    };
    let mut blocks = top.blocks(CYCLES.name);
    limit(top, CYCLES.name, &mut blocks);
    study.spectrum = blocks.iter().filter_map(cycle).collect();
    if let Some(field) = top.get(CYCLES.name).filter(|_| !study.spectrum.is_empty()) {
        need_lives(study, field);
    }
    for candidate in &study.candidates {
        for (condition, (_, point)) in candidate.conditions.iter().zip(points) {
            if let Some((seconds, field)) = condition.after.zip(point.get("after")) {
                need_relaxation(candidate, (condition.celsius, seconds), field);
            }
        }
    }
}

fn need_lives(study: &Study, field: &Field) {
    let has_life = |own: &Candidate| own.spring.quantities().contains(&Quantity::Life);
    let has_data = |own: &Candidate| {
        has_life(own)
            && own
                .materials
                .list
                .iter()
                .any(|material| own.lacks(Quantity::Life, material).is_none())
    };
    let Some(first) = study.candidates.first().filter(|_| !study.candidates.iter().any(has_data))
    else {
        return;
    };
    let kind = first.kind.name;
    match first.lacks(Quantity::Life, &first.materials.list[0]).filter(|_| has_life(first)) {
        Some(key) => field.complain(
            format!(
                "a life needs `{key}`, which is not known for {} as a {kind}",
                first.materials.list[0].name
            ),
            format!("give `{key}` in a `material` block, with `base` for a library material"),
        ),
        None => field
            .complain(format!("this {kind} has no `life`, and so no `damage`"), "remove `cycles`"),
    }
}

fn need_relaxation(candidate: &Candidate, (celsius, seconds): (Option<f64>, f64), field: &Field) {
    let (materials, is_disc) =
        (&candidate.materials.list, candidate.spring.features().has_plain_discs);
    let lack = |material: &Material| {
        let (celsius, name) = (celsius.unwrap_or(material.celsius), &material.name);
        let loss = material.loss(celsius, ANY_DISC.0, seconds, is_disc.then_some(ANY_DISC.1));
        loss.share().is_none().then(|| match material.has_relaxation(is_disc) {
            true => format!(
                "the relaxation data of {name} do not reach {celsius:.0} C and {:.0} h",
                seconds / 3600.0
            ),
            false => {
                format!("there are no relaxation data for {name} as a {}", candidate.kind.name)
            }
        })
    };
    let lacking: Vec<_> = materials.iter().filter_map(|own| Some((own, lack(own)?))).collect();
    if lacking.len() == materials.len() {
        let (material, cause) = &lacking[0];
        return field.complain(cause, format!(
            "ask the maker what share of its load such a spring loses at {:.0} C, at two or more stresses and times, and list each as `{{temperature, stress, time, loss}}` under `material.relaxation`",
            celsius.unwrap_or(material.celsius)
        ));
    }
    for (Material { name, .. }, cause) in lacking {
        field.reader.notes.borrow_mut().caution_on(
            Topic::MaterialLeftOut,
            name,
            format!("{name} is left out: {cause}."),
        );
    }
}

/// Settles what follows from the requirements on life and damage.
pub(super) fn hold(study: &mut Study, top: &Section, sections: &[Section]) {
    let on = |quantity| study.requirements.iter().filter(move |own| own.measure.is(quantity));
    let most = on(Quantity::Damage).map(|own| own.limits.max).filter(|most| most.is_finite());
    study.most_damage = most.reduce(f64::min).unwrap_or(1.0);

    // For each candidate, the end of its data if it must live longer than that.
    let passed = |(index, candidate): (usize, &Candidate)| {
        let longest = candidate
            .materials
            .list
            .iter()
            .map(|own| longest_life(candidate, own))
            .fold(0.0, f64::max);
        let mut own = on(Quantity::Life).filter(|own| own.measure.applies_to(index));
        own.any(|own| own.limits.min > longest).then_some(longest)
    };
    let ends: Option<Vec<_>> = study.candidates.iter().enumerate().map(passed).collect();
    let field = [top].into_iter().chain(sections).find_map(|own| {
        own.get("require")?.entries()?.into_iter().find(|(name, _)| name == Quantity::Life.name())
    });
    study.beyond_data = ends.and_then(|ends| ends.into_iter().reduce(f64::max)).zip(field).map(|(longest, (_, field))| {
        field.problem(format!("the fatigue data end at {longest:.0} cycles, so no design can be shown to last longer")).suggest(format!(
            "require `min: {longest:.0}`, which is the endurance line, or give the material its own `fatigue` lines up to the life that you need"
        ))
    });

    study.asked.retain(|quantity| *quantity != Quantity::Damage);
    if study.spectrum.iter().map(|cycle| cycle.count).sum::<f64>() >= STATIC_CYCLES {
        study.asked.push(Quantity::Damage);
    }
}

/// The life at which `life` is capped.
fn longest_life(candidate: &Candidate, material: &Material) -> f64 {
    let built_in =
        candidate.spring.features().has_plain_discs.then(|| DiscLines::spring_steel(1.0));
    material.lines.or(built_in).map_or(WaveFatigue::LONGEST_LIFE, |lines| lines.longest_life())
}
