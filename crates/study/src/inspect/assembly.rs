//! One design with every part in contact with the others, alone or beside the single part.

use std::cell::Cell as Counter;

use super::calculation::{Calculation, Trace};
use super::comparison::Comparison;
use crate::design::{Design, Grade, Quantity, Topic};
use crate::error::Error;
use crate::evaluate::{Assessment, Verdict};
use crate::parse::Problem;
use crate::springs::curve::{LOOP_INTERVALS, steps};
use crate::springs::{Assembly, Case, Model, Rejection, Response};
use crate::study::{Fidelity, Study};
use crate::table::{Cell, Table};

/// Most steps in the curve of an assembly.
const MOST_POINTS: usize = 1000;
/// What `check` sets side by side.
const COMPARED: [Quantity; 7] = [
    Quantity::ForcePreload,
    Quantity::ForceWorking,
    Quantity::Rate,
    Quantity::DeflectionWorking,
    Quantity::Stress,
    Quantity::ForceLoading,
    Quantity::ForceUnloading,
];
/// A difference from the single part above this is a caution, and no longer a note.
const LARGE_GAP: f64 = 0.03;

/// Is told how many points of an assembly are solved, and about how many there will be.
pub type Watch<'a> = &'a dyn Fn(u64, u64);

impl Study {
    /// Whether the study asks for this design to be solved as an assembly.
    #[doc(hidden)]
    pub fn is_assembly(&self, design: &Design) -> bool {
        let candidate = self.candidates.get(design.candidate);
        candidate.is_some_and(|candidate| candidate.spring.assembly() == Assembly::Stated)
    }

    /// The FE model that a mesh or a deck shows.
    pub(super) fn meshed_model(&self, design: &Design) -> Model {
        match self.is_assembly(design) {
            true => Model::Assembly,
            false => self.model(design.candidate, self.meshed_fidelity()),
        }
    }

    /// The study's fidelity, for a command that always meshes.
    pub(super) fn meshed_fidelity(&self) -> Fidelity {
        if self.search.fidelity == Fidelity::Plastic { Fidelity::Plastic } else { Fidelity::Fe }
    }

    /// As [`Study::calculate`] at `fe`, for the whole assembly.
    #[doc(hidden)]
    pub fn assemble(
        &self,
        design: &Design,
        points: usize,
        watch: Watch,
    ) -> Result<Calculation, Error> {
        self.own(design)?;
        let spring = &self.candidates[design.candidate].spring;
        let refuse = |cause: &str| Problem::new(&self.file, cause);
        if spring.assembly() == Assembly::Lacking {
            let help = "assemblies are discs between plates, and wound springs of flat strip";
            return Err(refuse("this spring has no assembly to solve").suggest(help).into());
        }
        if !(1..=MOST_POINTS).contains(&points) {
            let cause = format!("the curve of an assembly has 1 to {MOST_POINTS} steps");
            return Err(refuse(&cause).key("points").into());
        }
        let rubbed = 2 * (points + 1) + 6 * LOOP_INTERVALS;
        let total = (points + 2 + if spring.has_friction() { rubbed } else { 0 }) as u64;
        let done = Counter::new(0);
        let tick = || {
            done.set(done.get() + 1);
            watch(done.get(), total.max(done.get() + 1));
        };
        let case = Case { tick: &tick, ..self.case(design, Model::Assembly) };
        self.assembled(case, points).map_err(|rejection| self.blame(design, &rejection))
    }

    fn assembled(&self, case: Case, points: usize) -> Result<Calculation, Rejection> {
        let (design, candidate) = (case.design, &self.candidates[case.design.candidate]);
        let mut response = candidate.spring.build(case)?;
        let walk = |response: &mut dyn Response, end: f64| {
            let state = |at: f64| response.at_deflection(at).inspect(|_| (case.tick)());
            steps(0.0, end, points).into_iter().map(state).collect::<Result<Vec<_>, _>>()
        };
        // The curve comes first where its end is known, so that the long way up shows progress.
        let mut states = match self.working_deflection(design, response.extent())? {
            Some(end) => walk(response.as_mut(), end)?,
            None => Vec::new(),
        };
        let mut solved = self.solve_built(design, response)?;
        let working = solved.duty.working;
        if states.is_empty() {
            states = walk(solved.response.as_mut(), working.deflection)?;
        }
        // Another path to the same point differs in the solver's last digits.
        states[points] = working;
        let deflections = steps(0.0, working.deflection, points);
        let rubs = candidate.spring.has_friction();
        let branches = rubs.then(|| solved.response.branches(&deflections)).transpose()?;
        let (trace, mut curve) =
            (Trace { states, branches }, super::calculation::curve(&deflections));
        trace.add_to(&mut curve, "force", "");

        let single = candidate.tolerances.as_ref().map(|_| self.try_assess(design, Fidelity::Fe));
        let single = single.transpose()?;
        let yielded = single.as_ref().and_then(|single| single.values.known(Quantity::Yield));
        solved.values.set_known(Quantity::Yield, yielded);
        let mut assessment = self.assess_solved(design, Fidelity::Fe, Model::Assembly, solved)?;
        single.into_iter().for_each(|single| borrow_scatter(&mut assessment, single));
        assessment.notes.extend(trace.warnings());
        assessment.notes.extend(self.notes.remarks().to_vec());
        Ok(Calculation { assessment, curve })
    }
}

/// Gives an assembly the tolerance bands of its `single` part, and any worse verdicts on them.
fn borrow_scatter(assembly: &mut Assessment, single: Assessment) {
    for (own, other) in assembly.verdicts.iter_mut().zip(single.verdicts) {
        if other.worst_case && other.margin < own.margin {
            *own = other;
        }
    }
    assembly.scatter = single.scatter;
    assembly.notes.note(
        Topic::BorrowedScatter,
        "Tolerance bands, worst cases and the yield are those of the single part.",
    );
}

impl Comparison {
    /// The assembly's value of a quantity over the single part's, minus one.
    pub(crate) fn assembly_difference(&self, name: &str) -> Option<f64> {
        let whole = self.assembly.as_ref()?.assessment.quantity(name)?;
        let single = self.assessment.quantity(name)?;
        Some(if whole == single { 0.0 } else { whole / single - 1.0 }).filter(|gap| gap.is_finite())
    }

    /// Whether the single part meets every requirement, and so does the assembly if it was solved.
    pub fn is_feasible(&self) -> bool {
        self.assessment.is_feasible()
            && self.assembly.iter().all(|assembly| assembly.assessment.is_feasible())
    }

    /// Sets the assembly beside the single part, whose notes then tell of both.
    pub(super) fn add_assembly(&mut self, assembly: Calculation) {
        let whole = assembly.assessment.clone();
        self.assembly = Some(Box::new(assembly));
        let single = &self.assessment.values;
        let shown: Vec<_> =
            COMPARED.into_iter().filter(|own| single.known(*own).is_some()).collect();
        let columns = shown.iter().map(|own| (own.name(), own.dimension()));
        let columns: Vec<_> =
            [("model", crate::units::Dimension::Number)].into_iter().chain(columns).collect();
        let mut table =
            Table::new("assembly", "The whole assembly, beside the single part", &columns);
        for (label, values) in [("single part", single), ("assembly", &whole.values)] {
            let cells = shown.iter().map(|own| Cell::from(values.known(*own)));
            table.rows.push([label.into()].into_iter().chain(cells).collect());
        }
        let gap = |own: &Quantity| Some((own.name(), self.assembly_difference(own.name())?));
        let gaps: Vec<_> =
            shown.iter().filter_map(gap).filter(|(_, gap)| gap.abs() >= 5e-4).collect();
        let listed: Vec<_> =
            gaps.iter().map(|(name, gap)| format!("{:+.1}% in `{name}`", 100.0 * gap)).collect();

        let notes = &mut self.assessment.notes;
        let differs =
            format!("The assembly differs from the single part by {}.", listed.join(", "));
        match gaps.iter().map(|(_, gap)| gap.abs()).reduce(f64::max) {
            Some(gap) if gap > LARGE_GAP => notes.caution(Topic::AssemblyGap, differs),
            Some(_) => notes.note(Topic::AssemblyGap, differs),
            None => {
                notes.note(Topic::AssemblyGap, "The assembly is within 0.05% of the single part.")
            }
        }
        let known = notes.remarks().to_vec();
        for grade in [Grade::Fault, Grade::Caution] {
            let new = whole
                .notes
                .remarks()
                .iter()
                .filter(|own| own.grade == grade && !known.contains(own));
            notes.extend(new.map(|remark| remark.clone().of_part("As an assembly: ")));
        }
        for Verdict { name, margin, .. } in whole.verdicts.iter().filter(|verdict| !verdict.met) {
            let text = format!(
                "As an assembly it misses the requirement on `{name}` by {:.1}%.",
                -100.0 * margin
            );
            notes.caution_on(Topic::AssemblyMisses, name, text);
        }
        self.assessment.verified &= whole.is_fit_to_order();
        notes.tables.push(table);
        for table in whole.notes.tables {
            if notes.tables.iter().all(|own| own.name != table.name) {
                notes.tables.push(table);
            }
        }
    }
}
