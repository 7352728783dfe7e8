//! The `require`, `minimise` and `maximise` keys.

use sprung_input::units::Dimension;
use sprung_springs::design::{
    Domain, Limits, Locator, Measure, Objective, Quantity, Requirement, Topic, Values,
};
use sprung_springs::keys::{Field, Key, Kind, Section, fold_key};

use super::derived;
use crate::study::{Candidate, Study};

const MOST_OBJECTIVES: usize = 4;

/// The keys of one requirement. Their numbers are in the unit of what is limited.
pub(crate) const LIMITS: &[Key] = &[
    Key::new("min", Kind::Text, "the least allowed value"),
    Key::new("max", Kind::Text, "the greatest allowed value"),
    Key::new("target", Kind::Text, "the wanted value"),
    Key::new(
        "tolerance",
        Kind::Text,
        "how far from the target is allowed, in its unit or in percent",
    ),
    Key::new(
        "worst_case",
        Kind::Flag,
        "whether the limits must hold at every corner of the tolerances",
    ),
];

/// What names are resolved against. The study has no candidates if one of them was refused.
struct Scope<'a> {
    study: &'a Study,
    /// Whether each candidate has a `tolerances` block.
    toleranced: &'a [bool],
    /// The derived quantities that were refused, which is not to be said again.
    refused: &'a [String],
}

pub(super) fn read(
    study: &mut Study,
    top: &Section,
    sections: &[Section],
    tolerances: &[Option<&Field>],
) {
    let toleranced = &tolerances.iter().map(Option::is_some).collect::<Vec<_>>();
    let refused = &derived::read(study, top, &|study, name, field| {
        Scope { study, toleranced, refused: &[] }.measure(name, field, None, false)
    });
    let scope = Scope { study, toleranced, refused };
    let mut requirements = scope.requirements(top, None);
    for (index, own) in sections.iter().enumerate().filter(|(_, own)| !own.field.path.is_empty()) {
        top.field.reader.names.candidate.set(Some(index));
        requirements.extend(scope.requirements(own, Some(index)));
    }
    top.field.reader.names.candidate.set(None);
    let objectives = scope.objectives(top);
    let lives = requirements.iter().filter(|requirement| requirement.measure.is(Quantity::Life));
    study.cycles = lives
        .map(|requirement| requirement.limits.min)
        .filter(|least| *least > 0.0)
        .reduce(f64::max);
    (study.requirements, study.objectives) = (requirements, objectives);
    study.asked =
        Quantity::ALL.iter().copied().filter(|quantity| study.asks_for(*quantity)).collect();
    study.wants_flatness = study.asks_for(Quantity::Flatness);
}

impl Scope<'_> {
    fn requirements(&self, section: &Section, only: Option<usize>) -> Vec<Requirement> {
        let entries = section.get("require").and_then(Field::entries).unwrap_or_default();
        let everywhere = entries
            .iter()
            .find(|(name, _)| name == "worst_case")
            .and_then(|(_, field)| self.worst_case(field, only));
        let read = |(name, field): &(String, Field)| {
            let mut measure = self.measure(name, field, only, false)?;
            if !field.is_map() {
                return field.refuse(
                    "needs its limits in a block",
                    "write `{min: ...}`, `{max: ...}` or `{target: ..., tolerance: ...}`",
                );
            }
            let section = field.section(LIMITS)?;
            let own = section.get("worst_case").and_then(|field| self.worst_case(field, only));
            let worst_case = own.or(everywhere).unwrap_or(false) && !measure.is(Quantity::Yield);
            let limits = limits(&section, measure.dimension)?;
            if let Some(candidate) = only.and_then(|index| self.study.candidates.get(index)) {
                measure.name = format!("{}.{name}", candidate.name.as_deref().unwrap_or_default());
            }
            Some(Requirement { measure, limits, worst_case, is_target: section.has("target") })
        };
        entries.iter().filter(|(name, _)| name != "worst_case").filter_map(read).collect()
    }

    fn worst_case(&self, field: &Field, only: Option<usize>) -> Option<bool> {
        let lacking = |(index, has): (usize, &bool)| !has && only.is_none_or(|only| only == index);
        if field.flag()? && self.toleranced.iter().enumerate().any(lacking) {
            return field.refuse("a worst case needs tolerances", "add a `tolerances` block");
        }
        field.flag()
    }

    fn objectives(&self, top: &Section) -> Vec<Objective> {
        let mut objectives: Vec<Objective> = Vec::new();
        for (key, maximise) in [("minimise", false), ("maximise", true)] {
            for field in top.get(key).map(Field::items).unwrap_or_default() {
                let Some(name) = field.text().map(fold_key) else { continue };
                let Some(measure) = self.measure(&name, &field, None, true) else { continue };
                field.understand(name.as_str());
                if objectives.iter().any(|objective| objective.measure.name == name) {
                    field.complain(format!("`{name}` is an objective twice"), "keep one");
                } else if objectives.len() == MOST_OBJECTIVES {
                    field.complain(
                        format!("a study has at most {MOST_OBJECTIVES} objectives"),
                        "move one to `require`",
                    );
                } else {
                    objectives.push(Objective { measure, maximise });
                }
            }
        }
        objectives
    }

    /// Finds a name in each candidate, or in `only` one. An objective must be found in all.
    fn measure(
        &self,
        name: &str,
        field: &Field,
        only: Option<usize>,
        everywhere: bool,
    ) -> Option<Measure> {
        if self.refused.iter().any(|own| own == name) {
            return None;
        }
        let study = self.study;
        let value = study
            .value_names()
            .enumerate()
            .find(|(_, (known, _))| known == name)
            .map(|(index, (_, dimension))| (index, dimension));
        if study.candidates.is_empty() {
            // The limits of a known quantity can still be checked.
            return value.map(|(_, dimension)| Measure {
                name: name.into(),
                dimension,
                locators: Vec::new(),
            });
        }
        let quantity = Quantity::named(name);
        let mut dimension = value.map(|(_, dimension)| dimension);
        let mut locators = Vec::new();
        for (index, candidate) in study.candidates.iter().enumerate() {
            let slot = candidate.inputs.numeric_slot(name);
            let absence = match (quantity, value) {
                (Some(quantity), _) => self.absence(quantity, index),
                (None, Some((at, _))) if !candidate.gives_at_point(at) => {
                    match Values::item(at, study.points.len()) {
                        Some((point, "relaxation")) => Some(Absence {
                            cause: format!(
                                "the point `{}` has no time to relax in",
                                study.points[point]
                            ),
                            help: "give it `after`, such as `after: 1000 h`".into(),
                            exempt: false,
                        }),
                        _ => self.absence(Quantity::ForceLoading, index),
                    }
                }
                _ => None,
            };
            locators.push(match (value, slot, absence) {
                _ if only.is_some_and(|only| only != index) => None,
                (Some((at, _)), ..)
                    if study.derived_at(at).is_some_and(|own| !own.applies_to(index)) =>
                {
                    None
                }
                (Some((index, _)), _, None) => Some(Locator::Value(index)),
                (_, Some(slot), _) => {
                    dimension = Some(candidate.inputs[slot].dimension);
                    Some(Locator::Input(slot))
                }
                // Other types are exempt from a limit on what only one type has, such as a cone height.
                (_, None, Some(Absence { cause, help, exempt }))
                    if everywhere || !exempt || only.is_some() || study.candidates.len() == 1 =>
                {
                    return field.refuse(cause, help);
                }
                _ => None,
            });
            let item = value.and_then(|(at, _)| Values::item(at, study.points.len()));
            let quantity = quantity.or(item.and_then(|(_, name)| Quantity::named(name)));
            if let (Some(quantity), Some(Some(Locator::Value(_)))) = (quantity, locators.last()) {
                self.check_materials(quantity, candidate, field)?;
            }
        }
        let lacking = study.candidates.iter().zip(&locators).find(|(_, locator)| locator.is_none());
        match (dimension, lacking) {
            (Some(dimension), None) => Some(Measure { name: name.into(), dimension, locators }),
            (Some(dimension), Some((candidate, _))) if locators.iter().any(Option::is_some) => {
                let whose = candidate.name.as_deref().unwrap_or_default();
                if everywhere {
                    return field.refuse(
                        format!("candidate `{whose}` has no `{name}`"),
                        "choose an objective that all candidates have",
                    );
                }
                Some(Measure { name: name.into(), dimension, locators })
            }
            (Some(_), _) => field.refuse(format!("no candidate has `{name}`"), "remove it"),
            (None, _) => {
                let values: Vec<_> = study.value_names().map(|(name, _)| name).collect();
                let parameters = field.reader.names.parameters.borrow();
                let inputs = study
                    .candidates
                    .iter()
                    .flat_map(|candidate| candidate.inputs.numeric_names())
                    .chain(parameters.keys().map(String::as_str).filter(|own| *own != name));
                field.unknown(
                    "quantity or input",
                    name,
                    &values.iter().map(AsRef::as_ref).chain(inputs).collect::<Vec<_>>(),
                )
            }
        }
    }

    /// Why a candidate does not give a quantity, if it does not.
    fn absence(&self, quantity: Quantity, index: usize) -> Option<Absence> {
        use Quantity::*;
        let candidate = &self.study.candidates[index];
        let given = match quantity {
            Flatness => true,
            Yield => self.toleranced[index],
            _ => self.study.offered(candidate).contains(&quantity),
        };
        let help = match quantity {
            ForceLoading
            | ForceUnloading
            | ForcePreloadLoading
            | ForcePreloadUnloading
            | EnergyDissipated => "give the spring a `friction` block".into(),
            Set | ForcePreloadAfterSet | PlasticStrain => {
                "only discs, strip wave springs, expanders and meshes have a plastic model".into()
            }
            FormedHeight => "give a disc, strip wave spring, expander or mesh a `preset`".into(),
            Damage | DamageSafety if self.study.spectrum.is_empty() => {
                "list the duty's `cycles`".into()
            }
            Cost => "use a `catalogue` with a `price` column".into(),
            CurveError => "add a `target_curve`".into(),
            Yield => "add a `tolerances` block".into(),
            BoreClearance => "give a disc, wave or coil its `bore`".into(),
            ShaftClearance => "give a disc, wave or coil its `shaft`".into(),
            SurgeStress | HighestSafeSpeed => "give a coil a `cam` block".into(),
            EquivalentDamping | EquivalentDampingHorizontal => {
                "give a damper its `frequency`".into()
            }
            PeakTransmissibility | ResonantFrequency => "add an `excitation` with a `sweep`".into(),
            PeakAcceleration | PeakDisplacement => {
                "add an `excitation` with a `shock` or `record`".into()
            }
            BounceFrequency | DeflectionShaken | ForceShaken => {
                "add a vertical `excitation`".into()
            }
            _ => format!("it means: {}", quantity.meaning()),
        };
        let cause = format!("this {} does not give `{}`", candidate.kind.name, quantity.name());
        (!given).then_some(Absence { cause, help, exempt: quantity.belongs_to_one_type() })
    }

    /// Refuses a quantity that no material allows. Those of a list that do not are left out, with a warning.
    fn check_materials(
        &self,
        quantity: Quantity,
        candidate: &Candidate,
        field: &Field,
    ) -> Option<()> {
        let materials = &candidate.materials.list;
        let lacking: Vec<_> = materials
            .iter()
            .filter_map(|material| {
                Some((material.name.as_str(), candidate.lacks(quantity, material)?))
            })
            .collect();
        let name = quantity.name();
        if let Some((material, key)) = lacking.first().filter(|_| lacking.len() == materials.len())
        {
            let cause = format!(
                "`{name}` needs `{key}`, which is not known for {material} as a {}",
                candidate.kind.name
            );
            return field.refuse(
                cause,
                format!("give `{key}` in a `material` block, with `base` for a library material"),
            );
        }
        for (material, key) in lacking {
            field.reader.notes.borrow_mut().caution_on(
                Topic::MaterialLeftOut,
                material,
                format!(
                    "{material} is left out: `{name}` needs `{key}`, which is not known for it."
                ),
            );
        }
        Some(())
    }
}

struct Absence {
    cause: String,
    help: String,
    exempt: bool,
}

fn limits(section: &Section, dimension: Dimension) -> Option<Limits> {
    let number = |key: &str| {
        section.get(key).map(|field| {
            // A derived ratio is a plain number, and may well be limited in percent.
            let is_share = dimension == Dimension::Number && field.is_percent();
            field.number(if is_share { Dimension::Share } else { dimension }, Domain::Any)
        })
    };
    if section.has("target") || section.has("tolerance") {
        for key in ["min", "max"] {
            section.forbid(key, "a requirement has `min` and `max`, or `target` and `tolerance`");
        }
        let (target, field) =
            (section.need("target").and_then(|_| number("target")?), section.need("tolerance")?);
        let tolerance = if field.is_percent() && dimension != Dimension::Share {
            field.spread(Dimension::Share, Domain::NotNegative)? * target?.abs()
        } else {
            field.spread(dimension, Domain::NotNegative)?
        };
        field.understand(tolerance);
        return Some(Limits::new(target? - tolerance, target? + tolerance));
    }
    let limits = match (number("min"), number("max")) {
        (None, None) => {
            return section
                .field
                .refuse("has no limit", "give `min`, `max`, or `target` and `tolerance`");
        }
        (min, max) => Limits::new(
            min.unwrap_or(Some(f64::NEG_INFINITY))?,
            max.unwrap_or(Some(f64::INFINITY))?,
        ),
    };
    if limits.min > limits.max {
        let cause = format!("the range is empty: min {} is above max {}", limits.min, limits.max);
        return section.field.refuse(cause, "swap `min` and `max`");
    }
    Some(limits)
}
