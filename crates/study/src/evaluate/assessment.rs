//! Everything that is said of one design: its inputs, quantities, verdicts and notes.

use super::quantities::Solved;
use super::scatter::{Band, Depth};
use super::verdict::Verdict;
use crate::design::{Audit, Design, Fault, Grade, Notes, Quantity, Remark, Slot, Topic, Values};
use crate::error::Error;
use crate::springs::{Assembly, Model, Rejection};
use crate::study::{By, Fidelity, Study};
use crate::table::{Cell, Figure, Figures};

/// One design, evaluated and judged. Numbers are in the base units.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Assessment {
    /// The design itself.
    pub design: Design,
    /// The model that the quantities come from.
    pub fidelity: Fidelity,
    /// The standing against each requirement.
    pub verdicts: Vec<Verdict>,
    #[doc(hidden)]
    pub candidate: Option<String>,
    #[doc(hidden)]
    pub spring_type: &'static str,
    #[doc(hidden)]
    pub title: &'static str,
    #[doc(hidden)]
    pub material: String,
    #[doc(hidden)]
    pub inputs: Figures,
    #[doc(hidden)]
    pub quantities: Figures,
    /// Present beside FE values; empty where the formula cannot reach the working point.
    #[doc(hidden)]
    pub formula: Option<Figures>,
    #[doc(hidden)]
    pub notes: Notes,
    /// The scatter of each quantity, if the study has tolerances.
    #[doc(hidden)]
    pub scatter: Vec<Band>,
    pub(crate) values: Values,
    pub(crate) audit: Audit,
    /// Whether FE shows it sound, and inside every limit by more than the error of the model.
    #[doc(hidden)]
    pub verified: bool,
    /// Of the FE force and rate, as a share, once that is measured.
    #[doc(hidden)]
    pub mesh_error: Option<f64>,
    stable: bool,
}

impl Assessment {
    /// A numeric input by name, such as `thickness`.
    pub fn input(&self, name: &str) -> Option<f64> {
        self.inputs.number(name)
    }

    /// A quantity by name, such as `rate`.
    pub fn quantity(&self, name: &str) -> Option<f64> {
        self.quantities.number(name)
    }

    /// The formula's value of a quantity, where the quantities are from FE.
    pub fn formula(&self, name: &str) -> Option<f64> {
        self.formula.as_ref()?.number(name)
    }

    /// The soundness limits that the design breaks, and that the study does not waive.
    pub fn faults(&self) -> &[Fault] {
        self.notes.faults()
    }

    /// Handbook advice that the design goes against, limits of the model that it passes, and the
    /// message of each soundness limit that it breaks.
    pub fn warnings(&self) -> &[String] {
        self.notes.warnings()
    }

    /// Whether the design is stable and meets every requirement.
    pub fn is_feasible(&self) -> bool {
        self.stable && self.verdicts.iter().all(|verdict| verdict.met)
    }

    /// Whether it is feasible, and has no fault either.
    pub(crate) fn is_fit_to_order(&self) -> bool {
        self.is_feasible() && self.faults().is_empty()
    }
}

impl Study {
    /// Evaluates one design at a fidelity, or at the only one that its type has.
    pub fn assess(&self, design: &Design, fidelity: Fidelity) -> Result<Assessment, Error> {
        self.own(design)?;
        self.try_assess(design, fidelity).map_err(|rejection| self.blame(design, &rejection))
    }

    pub(crate) fn try_assess(
        &self,
        design: &Design,
        asked: Fidelity,
    ) -> Result<Assessment, Rejection> {
        let mut row = self.assess_as_shaped(design, asked)?;
        self.add_shape_range(&mut row);
        Ok(row)
    }

    /// All that decides whether a design becomes a row, without the solves of other shapes.
    pub(crate) fn assess_as_shaped(
        &self,
        design: &Design,
        asked: Fidelity,
    ) -> Result<Assessment, Rejection> {
        let model = self.model(design.candidate, asked);
        self.assess_solved(design, asked, model, self.solve(design, model)?)
    }

    /// An assembly is too slow to be solved again for each tolerance, so it has no scatter.
    pub(crate) fn assess_solved(
        &self,
        design: &Design,
        asked: Fidelity,
        model: Model,
        mut solved: Solved,
    ) -> Result<Assessment, Rejection> {
        let candidate = &self.candidates[design.candidate];
        let (fidelity, is_whole) = (candidate.fidelity(asked), model == Model::Assembly);
        let mut notes = Notes::default();
        self.annotate(design, &mut solved, &mut notes)?;
        let mut judged = self.judged(design, solved);

        if let Some(warning) = candidate.fidelity_warning(asked) {
            match asked {
                Fidelity::Plastic => notes.caution(Topic::Fidelity, warning),
                _ => notes.note(Topic::Fidelity, warning),
            }
        }
        if fidelity != Fidelity::Formula {
            notes.cautions(
                Topic::MakerGap,
                candidate.spring.maker_gap(self.case(design, model), &judged.values),
            );
        }
        if !is_whole {
            if candidate.spring.assembly() == Assembly::Stated {
                notes.note(Topic::Composed, "These values are composed from single parts; `calc` and `check` solve the `assembly` by FE.");
            }
            judged =
                self.within_tolerances(judged, design, model, &self.requirements, Depth::All)?;
        }
        let broken = judged.scatter.as_ref().and_then(|scatter| scatter.broken.as_ref());
        notes.cautions(Topic::BrokenByTolerances, broken.map(|reason| {
            let tolerances = candidate.tolerances.iter().flat_map(|all| &all.own);
            let shared = match tolerances.filter(|own| candidate.positions().any(|(at, _)| at.by == By::Height && at.slot == own.slot)).count() {
                0 | 1 => "",
                _ => " If one stack-up moves these heights together, give `tolerances.stack_up` in their place.",
            };
            format!("There are no tolerance bands, since some parts cannot work: {reason}.{shared}")
        }));
        let formula =
            (fidelity != Fidelity::Formula && candidate.spring.has_formula()).then(|| {
                match self.evaluate(design, Model::Formula) {
                    Ok(values) => self.figures(&values),
                    Err(rejection) => {
                        notes.note(
                            Topic::NoFormula,
                            format!(
                                "The formula gives no values here ({}).",
                                self.reason(design, &rejection)
                            ),
                        );
                        Figures::default()
                    }
                }
            });
        let verdicts = self.verdicts(design, &judged)?;
        for verdict in verdicts.iter().filter(|verdict| verdict.prescribed) {
            notes.caution_on(Topic::Vacuous, &verdict.name, format!("The limit on `{}` is vacuous: the study sets that force, so every part is taken to be shimmed until it carries it. Give the point by its height to test the force.", verdict.name));
        }
        Ok(Assessment {
            design: design.clone(),
            fidelity,
            verdicts,
            candidate: candidate.name.clone(),
            spring_type: candidate.kind.name,
            title: candidate.kind.title,
            material: candidate.materials.of(design).material.name.clone(),
            inputs: self.input_figures(design),
            quantities: self.figures(&judged.values),
            formula,
            notes,
            scatter: judged
                .scatter
                .as_ref()
                .map(|scatter| scatter.bands(self, &judged.values))
                .unwrap_or_default(),
            stable: judged.stable,
            audit: judged.audit,
            verified: false,
            mesh_error: None,
            values: judged.values,
        })
    }

    /// Gathers the notes of a design's type and its material, back at the working point.
    fn annotate(
        &self,
        design: &Design,
        solved: &mut Solved,
        notes: &mut Notes,
    ) -> Result<(), Rejection> {
        solved.response.at_deflection(solved.duty.working.deflection)?;
        let waived = &self.candidates[design.candidate].waived;
        notes.extend(solved.audit.broken().map(|(limit, fault)| {
            let grade = if waived.contains(&limit) { Grade::Caution } else { Grade::Fault };
            Remark::new(Topic::Limit(limit), grade, fault.message)
        }));
        solved.response.notes(&solved.duty, &solved.values, notes)?;
        notes.estimates.retain(|(name, _)| {
            Quantity::named(name).and_then(|quantity| solved.values.known(quantity)).is_some()
        });

        for (limit, figure) in
            solved.audit.unchecked.iter().filter(|(limit, _)| !waived.contains(limit))
        {
            notes.caution(
                Topic::Unchecked(*limit),
                format!(
                    "The soundness limit `{}` was not checked: it needs the material's {figure}.",
                    limit.name()
                ),
            );
        }
        if solved.values[Quantity::TangentRate] < 0.0 {
            notes.caution(Topic::PastLimitPoint, "The working point lies past a limit point: the force falls as the spring is pressed, so under a dead load it snaps through.");
        }
        Ok(())
    }

    pub(crate) fn figures(&self, values: &Values) -> Figures {
        let known = self.value_names().enumerate().filter_map(|(index, (name, dimension))| {
            Some(Figure { value: values.get(index)?.into(), name: name.into_owned(), dimension })
        });
        Figures(known.collect())
    }

    /// The inputs that a result shows: all of `spring`, and whatever else differs between designs.
    pub(crate) fn shown_inputs(&self, candidate: usize) -> impl Iterator<Item = Slot> {
        let several = self.candidates.len() > 1;
        let candidate = &self.candidates[candidate];
        (0..candidate.inputs.list.len()).map(Slot).filter(move |slot| {
            if *slot == candidate.materials.choice {
                return several || candidate.inputs.varies(*slot);
            }
            Some(*slot) != candidate.price
                && (candidate.inputs[*slot].in_spring || candidate.inputs.varied.contains(slot))
        })
    }

    pub(crate) fn input_cell(&self, design: &Design, slot: Slot) -> Cell {
        match self.candidates[design.candidate].inputs[slot].labels.get(design[slot] as usize) {
            Some(label) => label.as_str().into(),
            None => design[slot].into(),
        }
    }

    fn input_figures(&self, design: &Design) -> Figures {
        let inputs = &self.candidates[design.candidate].inputs;
        let figure = |slot: Slot| Figure {
            name: inputs[slot].name.clone(),
            dimension: inputs[slot].dimension,
            value: self.input_cell(design, slot),
        };
        Figures(
            self.shown_inputs(design.candidate)
                .map(figure)
                .filter(|figure| figure.value != Cell::Empty)
                .collect(),
        )
    }
}
