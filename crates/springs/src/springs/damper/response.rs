//! A damper under one model. Its force curve is the vertical stack's.

use sprung_analytic::Impossible;
use sprung_analytic::curve::{equivalent_damping, loss_stiffness};
use sprung_analytic::damper::Wedge;
use sprung_analytic::friction::Band;
use sprung_input::units::Dimension::{Force, Length};

use super::slots::{Damper, in_horizontal};
use crate::design::{Audit, Grade, Notes, Quantity, Topic, Values};
use crate::springs::Relaxing;
use crate::springs::Site;
use crate::springs::curve::{LOOP_INTERVALS, PER_JOULE, PER_METRE, steps};
use crate::springs::response::{Axis, Carrier, ForceCurve};
use crate::springs::{Branches, Case, Duty, Extent, Reach, Rejection, Response, Spring, State};
use crate::table::Table;

pub(super) struct Damped<'a> {
    spring: &'a Damper,
    case: Case<'a>,
    vertical: Box<dyn Response + 'a>,
    horizontal: Box<dyn Response + 'a>,
    wedge: Wedge,
    /// What [`Response::quantities`] found, which the notes and the shared friction quantities use again.
    found: Option<Found>,
}

struct Found {
    horizontal_duty: Duty,
    vertical: Loop,
    horizontal: Loop,
}

/// Forces with friction over a stroke.
struct Loop {
    positions: Vec<f64>,
    branches: Branches,
}

impl Loop {
    fn stroke(&self) -> f64 {
        (self.positions[LOOP_INTERVALS] - self.positions[0]).max(0.0)
    }

    /// In N mm.
    fn energy(&self) -> f64 {
        self.branches.area(self.stroke())
    }

    fn table(&self, name: &'static str, title: &str) -> Table {
        let travel: Vec<_> =
            self.positions.iter().map(|position| position - self.positions[0]).collect();
        let mut table = Table::new(name, title, &[]);
        table.push_column("travel", Length, &travel);
        table.push_column("loading", Force, &self.branches.loading);
        table.push_column("unloading", Force, &self.branches.unloading);
        table
    }
}

impl<'a> Damped<'a> {
    pub(super) fn new(spring: &'a Damper, case: Case<'a>) -> Result<Self, Rejection> {
        let wedge = spring.wedge.of(case.design)?;
        let (vertical, horizontal) =
            (spring.vertical.build(case)?, spring.horizontal.build(case).map_err(in_horizontal)?);
        Ok(Self { spring, case, vertical, horizontal, wedge, found: None })
    }

    /// The horizontal stack with the wedge centred and at the end of its travel.
    fn horizontal_duty(&mut self, vertical: &Duty) -> Result<Duty, Rejection> {
        let (design, extent) = (self.case.design, self.horizontal.extent());
        let share = |state: State| state.deflection / self.vertical.extent().travel;
        let from = design.get(self.spring.horizontal_preload).unwrap_or(share(vertical.preload))
            * extent.travel;
        let to = match design.get(self.spring.wedge.travel) {
            Some(travel) => from + travel * self.wedge.slope(),
            None => share(vertical.working) * extent.travel,
        };
        if to > extent.limit * (1.0 + 1e-9) {
            let (cause, help) = (
                "presses the horizontal stack past its limit",
                "shorten `wedge.travel`, flatten the wedge or add discs in series",
            );
            return Err(
                Impossible::new("wedge.travel", cause, help, 1.0 - extent.limit / to).into()
            );
        }
        if to < from {
            let cause = "is beyond the share of its travel that `working` gives the vertical stack";
            return Err(Impossible::new(
                "horizontal.preload",
                cause,
                "lower it, or give `wedge.travel`",
                1.0 - to / from,
            )
            .into());
        }
        let mut reach =
            |deflection: f64| self.horizontal.at_deflection(deflection.min(extent.limit));
        Ok(Duty { preload: reach(from)?, working: reach(to)? })
    }

    fn horizontal_loop(&mut self, duty: &Duty) -> Result<Loop, Rejection> {
        let deflections = steps(duty.preload.deflection, duty.working.deflection, LOOP_INTERVALS);
        let stack = self.horizontal.branches(&deflections).map_err(in_horizontal)?;
        let bands = stack
            .loading
            .iter()
            .zip(&stack.unloading)
            .map(|(&loading, &unloading)| Ok(self.wedge.band(Band { loading, unloading })));
        let positions =
            deflections.iter().map(|deflection| deflection / self.wedge.slope()).collect();
        Ok(Loop { positions, branches: Branches::of(bands)? })
    }

    /// Joins the two stacks: masses add, and the weaker governs.
    fn stack_quantities(
        &mut self,
        duty: &Duty,
        horizontal: &Duty,
        values: &mut Values,
    ) -> Result<(), Rejection> {
        use Quantity::*;
        let mut other = Values::new(0, 0);
        self.vertical.quantities(duty, values)?;
        self.horizontal.quantities(horizontal, &mut other)?;
        values.set(Mass, values[Mass] + other[Mass]);
        for quantity in [StaticSafety, FatigueSafety, Life, BoreClearance, ShaftClearance] {
            values.lower(quantity, other[quantity]);
        }
        values.set(StressVertical, duty.working.stress);
        values.set(StressHorizontal, horizontal.working.stress);
        values.set(Stress, duty.working.stress.max(horizontal.working.stress));
        values.set(
            TravelUsedHorizontal,
            horizontal.working.deflection / self.horizontal.extent().travel,
        );
        Ok(())
    }

    fn loop_quantities(&self, vertical: &Loop, horizontal: &Loop, values: &mut Values) {
        use Quantity::*;
        values.set(StrokeHorizontal, horizontal.stroke());
        values.set(ForceLoadingHorizontal, horizontal.branches.loading[LOOP_INTERVALS]);
        values.set(ForceUnloadingHorizontal, horizontal.branches.unloading[LOOP_INTERVALS]);
        values.set(EnergyDissipatedHorizontal, horizontal.energy() / PER_JOULE);
        values.set(EnergyDissipatedTotal, (vertical.energy() + horizontal.energy()) / PER_JOULE);
        values.set(LockingMargin, self.wedge.locking_margin());
        let frequency = self.case.design.get(self.spring.frequency);
        let axes = [
            (vertical, LossStiffness, EquivalentDamping),
            (horizontal, LossStiffnessHorizontal, EquivalentDampingHorizontal),
        ];
        for (axis, stiffness, damping) in axes {
            let (energy, stroke) = (axis.energy(), axis.stroke());
            values.set(stiffness, loss_stiffness(energy, stroke));
            values.set_known(
                damping,
                frequency
                    .map(|frequency| PER_METRE * equivalent_damping(energy, stroke, frequency)),
            );
        }
    }
}

impl ForceCurve for Damped<'_> {
    fn extent(&self) -> Extent {
        self.vertical.extent()
    }

    fn at_deflection(&mut self, deflection: f64) -> Result<State, Rejection> {
        self.vertical.at_deflection(deflection)
    }

    fn at_force(&mut self, force: f64) -> Result<Option<State>, Rejection> {
        self.vertical.at_force(force)
    }

    fn field(&self) -> Option<sprung_fe::Field> {
        self.vertical.field()
    }
}

impl Response for Damped<'_> {
    fn static_safety(&mut self, state: &State) -> Result<Option<f64>, Rejection> {
        // A point is one of the vertical stack, as its force and stress are.
        self.vertical.static_safety(state)
    }

    fn relaxing(&mut self, state: &State) -> Result<Vec<Relaxing>, Rejection> {
        self.vertical.relaxing(state)
    }

    fn tiring(&mut self, stroke: &Duty, values: &Values) -> Result<Vec<Site>, Rejection> {
        let horizontal = self.horizontal_duty(stroke)?;
        let mut sites = self.vertical.tiring(stroke, values)?;
        sites.extend(self.horizontal.tiring(&horizontal, values)?);
        Ok(sites)
    }

    fn quantities(&mut self, duty: &Duty, values: &mut Values) -> Result<(), Rejection> {
        let horizontal_duty = self.horizontal_duty(duty)?;
        self.stack_quantities(duty, &horizontal_duty, values)?;
        let positions = steps(duty.preload.deflection, duty.working.deflection, LOOP_INTERVALS);
        let vertical = Loop { branches: self.vertical.branches(&positions)?, positions };
        let horizontal = self.horizontal_loop(&horizontal_duty)?;
        self.loop_quantities(&vertical, &horizontal, values);

        self.found = Some(Found { horizontal_duty, vertical, horizontal });
        Ok(())
    }

    fn reach(&mut self, state: &State, values: &mut Values) -> Result<(), Rejection> {
        self.vertical.reach(state, values)
    }

    fn audit(&mut self, reach: &Reach, audit: &mut Audit) -> Result<(), Rejection> {
        audit.part = "Vertical stack: ";
        self.vertical.audit(reach, audit)?;
        if let Some(Found { horizontal_duty: duty, .. }) = &self.found {
            audit.part = "Horizontal stack: ";
            self.horizontal.audit(&Reach { state: duty.working, duty: *duty, ..*reach }, audit)?;
        }
        audit.part = "";
        Ok(())
    }

    fn branches(&mut self, deflections: &[f64]) -> Result<Branches, Rejection> {
        match &self.found {
            Some(found) if found.vertical.positions == deflections => {
                Ok(found.vertical.branches.clone())
            }
            _ => self.vertical.branches(deflections),
        }
    }

    fn carrier(&mut self, duty: &Duty, is_sideways: bool) -> Result<Carrier<'_>, Rejection> {
        let duty = if is_sideways { self.horizontal_duty(duty)? } else { *duty };
        let (stack, wedge, label) = match is_sideways {
            true => (&mut self.horizontal, Some(self.wedge), "Horizontal stack, in motion: "),
            false => (&mut self.vertical, None, "Vertical stack, in motion: "),
        };
        let (extent, frequency) = (stack.extent(), self.case.design.get(self.spring.frequency));
        let end = extent.limit.min(extent.free_height - extent.solid_height);
        Ok(Carrier::Part(Box::new(Axis {
            spring: stack.as_mut(),
            duty,
            end,
            wedge,
            frequency,
            label,
        })))
    }

    fn notes(&mut self, duty: &Duty, values: &Values, notes: &mut Notes) -> Result<(), Rejection> {
        let Some(found) = &self.found else { return Ok(()) };
        let (mut vertical, mut horizontal) = (Notes::default(), Notes::default());
        self.vertical.notes(duty, values, &mut vertical)?;
        self.horizontal.notes(&found.horizontal_duty, values, &mut horizontal)?;
        join_stack_notes(vertical, horizontal, notes);
        if found.horizontal_duty.working.tangent_rate < 0.0 {
            notes.caution(
                Topic::HorizontalPeak,
                "The horizontal stack passes its peak force within the wedge's travel.",
            );
        }
        notes.advise(Grade::Caution, self.wedge.warning());
        if !self.spring.vertical.features().has_friction {
            notes.caution(
                Topic::NoDamping,
                "The vertical stack has no `friction` block, so it dissipates nothing.",
            );
        }
        notes.assumptions.push("The wedge and its follower are rigid and weightless, and the two axes do not interact.".into());
        notes.assumptions.push("The horizontal loop runs from the centre to one side and back. Damping takes half of each stroke as its amplitude.".into());
        let resting = [Quantity::EnergyDissipatedHorizontal, Quantity::EnergyDissipatedTotal];
        notes.estimate(
            &resting,
            "the source's damper lost half of what friction on all three faces predicts",
        );
        notes.tables.push(found.vertical.table("loop_vertical", "Vertical loop, from preload"));
        notes
            .tables
            .push(found.horizontal.table("loop_horizontal", "Horizontal loop, from the centre"));

        Ok(())
    }

    fn explain_gap(&self, duty: &Duty) -> Option<String> {
        self.vertical.explain_gap(duty)
    }
}

/// Says once what holds for both stacks, and otherwise names the stack. The fatigue diagram is the vertical stack's, with both stacks' sites.
fn join_stack_notes(vertical: Notes, horizontal: Notes, notes: &mut Notes) {
    let (both, own): (Vec<_>, Vec<_>) = vertical
        .remarks()
        .iter()
        .cloned()
        .partition(|remark| horizontal.remarks().contains(remark));
    notes.extend(own.into_iter().map(|remark| remark.of_part("Vertical stack: ")));
    let others = horizontal.remarks().iter().filter(|remark| !both.contains(remark));
    notes.extend(others.map(|remark| remark.clone().of_part("Horizontal stack: ")));
    notes.extend(both);
    for assumption in vertical.assumptions.into_iter().chain(horizontal.assumptions) {
        if !notes.assumptions.contains(&assumption) {
            notes.assumptions.push(assumption);
        }
    }

    notes.estimates.extend(vertical.estimates);
    let sites = |tables: &[Table], stack: &str| {
        let rows = tables
            .iter()
            .filter(|table| table.name == "fatigue")
            .flat_map(|table| table.rows.clone());
        let named = rows.map(|mut row| {
            if let Some(crate::table::Cell::Text(site)) = row.first_mut() {
                *site = format!("{stack} {site}");
            }
            row
        });
        named.collect::<Vec<_>>()
    };
    let rows =
        [sites(&vertical.tables, "vertical"), sites(&horizontal.tables, "horizontal")].concat();
    notes.tables.extend(vertical.tables.into_iter().map(|table| {
        if table.name == "fatigue" { Table { rows: rows.clone(), ..table } } else { table }
    }));
    for table in horizontal.tables {
        let name = match table.name {
            "discs" => "discs_horizontal",
            "friction" => "friction_horizontal",
            _ => continue,
        };
        let title = format!("Horizontal stack. {}", table.title);
        notes.tables.push(Table { name, title, ..table });
    }
}
