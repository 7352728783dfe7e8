//! The cases of `validate` on the screen.

use sprung_export::text::Strip;
use sprung_export::text::number::exact;
use sprung_study::internal::{Assembled, Case, Finding, Group, Spread, Tally, Validation};

use super::screen::{BOLD, Screen};

/// Five significant digits, over the many decades that the tables span.
fn figure(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => String::new(),
        size if size != 0.0 && size < 0.01 => format!("{value:.4e}"),
        _ => exact(format!("{value:.4e}").parse().unwrap_or(value)),
    }
}

fn share(share: f64) -> String {
    if share.is_nan() { String::new() } else { format!("{:.3}%", 100.0 * share) }
}

impl Screen {
    pub fn validation(&mut self, validation: &Validation) {
        for cases in validation.cases.chunk_by(|a, b| a.group == b.group) {
            self.heading(&cases[0].group.title().to_uppercase());
            self.cases(cases);
        }
        self.ratings(&validation.ratings);
        self.assemblies(&validation.assemblies);
        self.gap();
        for group in Group::ALL {
            let Tally { passed, missed, known_disagreements } = validation.tally(Some(group));
            let known = match known_disagreements {
                0 => String::new(),
                count => format!("; {count} known disagreements are not counted"),
            };
            let title = group.title();
            self.wrapped(
                "",
                &format!("{title}: {passed} cases pass and {missed} miss{known}."),
                BOLD,
            );
        }
    }

    fn cases(&mut self, cases: &[Case]) {
        let mut sources: Vec<_> = Vec::new();
        for case in cases {
            if !sources.contains(&case.source) {
                sources.push(case.source);
            }
        }
        for source in sources {
            let own: Vec<_> = cases.iter().filter(|case| case.source == source).collect();
            let finding = |case: &&Case| match case.finding {
                Finding::Pass => "pass",
                Finding::Miss => "MISS",
                Finding::Disagreement(_) => "known disagreement",
            };
            self.heading(source);
            self.grid(vec![
                Strip::left("case", own.iter().map(|case| &case.name)),
                Strip::right("expected", own.iter().map(|case| figure(case.expected))),
                Strip::right("computed", own.iter().map(|case| figure(case.computed))),
                Strip::right("error", own.iter().map(|case| share(case.error))),
                Strip::right("tolerance", own.iter().map(|case| share(case.tolerance))),
                Strip::left("", own.iter().map(finding)),
            ]);
            for case in own {
                if let Finding::Disagreement(reason) = case.finding {
                    self.wrapped("- ", &format!("{}: {reason}", case.name), "");
                }
            }
        }
    }

    fn assemblies(&mut self, springs: &[Assembled]) {
        let force = |name, of: fn(&Assembled) -> f64| {
            let cell = |own: &Assembled| format!("{:.1} ({:.2})", of(own), of(own) / own.rating);
            Strip::right(name, springs.iter().map(cell))
        };
        self.heading(
            "Multi-turn stock springs: force at the rated height in N, and over the rating",
        );
        self.grid(vec![
            Strip::left("part", springs.iter().map(|own| &own.part)),
            Strip::left("form", springs.iter().map(|own| &own.form)),
            Strip::right("turns", springs.iter().map(|own| exact(own.turns))),
            Strip::right("rating", springs.iter().map(|own| exact(own.rating))),
            force("single turn", |own| own.single_turn),
            force("assembly", |own| own.assembly),
            force("in its bore", |own| own.housed),
        ]);
        self.wrapped("", "The assemblies take minutes, so they are stored results of this solver, and not cases that pass or miss.", "");
    }

    fn ratings(&mut self, ratings: &[Spread]) {
        let shares = |name, of: fn(&Spread) -> f64| {
            Strip::right(name, ratings.iter().map(|spread| format!("{:.2}", of(spread))))
        };
        let near = |spread: &Spread| format!("{} of {}", spread.within_tolerance, spread.springs);
        self.heading("Force over the rated load of Smalley's stock springs");
        self.grid(vec![
            Strip::left("form", ratings.iter().map(|spread| spread.form)),
            Strip::left("model", ratings.iter().map(|spread| spread.model)),
            shares("least", |spread| spread.least),
            shares("median", |spread| spread.median),
            shares("greatest", |spread| spread.greatest),
            Strip::right("within 15%", ratings.iter().map(near)),
        ]);
    }
}
