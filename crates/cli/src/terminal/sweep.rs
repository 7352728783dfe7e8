//! A sweep's counts on the screen, for `sweep` and `merge`.

use sprung_study::Study;
use sprung_study::sweep::{Counts, Shard, Summary};

use super::screen::Screen;

impl Screen {
    /// What a sweep's table holds, and where it is.
    pub fn sweep(&mut self, study: &Study, summary: &Summary) {
        let name = study.name().unwrap_or("Sweep");
        self.heading(&match summary.shard {
            Shard::WHOLE => name.into(),
            shard => format!("{name}, shard {shard} of a sweep of {}", summary.total),
        });
        if !summary.faults.is_empty() {
            let each: Vec<_> =
                summary.faults.iter().map(|(kind, count)| format!("{kind} in {count}")).collect();
            self.alert(&format!("Faults, which would fail in service even in a feasible design: {}. The `faults` column names each.", each.join(", ")));
        }
        let Counts { feasible, infeasible, impossible, failures } = summary.counts;
        let (rows, file) = (summary.counts.rows(), summary.file.display());
        self.paragraph(&format!(
            "{rows} design{}: {feasible} feasible, {infeasible} infeasible, {impossible} impossible, {failures} failed to solve.",
            if rows == 1 { "" } else { "s" }
        ));
        if !summary.missed.is_empty() {
            let missed: Vec<_> =
                summary.missed.iter().map(|(name, count)| format!("{name} by {count}")).collect();
            self.paragraph(&format!("Requirements missed: {}.", missed.join(", ")));
        }
        self.warnings(&summary.warnings);
        if !summary.is_finished() {
            self.alert(&format!(
                "Interrupted after {rows} of {} designs, which are in {file}. `--resume` continues.",
                summary.designs
            ));
        } else if rows > 0 && summary.resumed == rows {
            self.paragraph(&format!("Already finished: {file}"));
        } else {
            self.paragraph(&format!("Wrote {file}"));
        }
    }
}
