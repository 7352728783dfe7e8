//! A family on the screen.

use sprung_export::text::jobs;
use sprung_study::Study;
use sprung_study::internal::Table;
use sprung_study::jobs::{Family, JobStatus};

use super::screen::Screen;

/// The lines of a table, and the remarks, that are shown.
const MOST_SHOWN: usize = 40;

impl Screen {
    /// The first jobs, why any has no design, and the shared parts.
    pub fn family(&mut self, study: &Study, family: &Family) {
        let table = family.table();
        self.heading(study.name().unwrap_or("Jobs"));
        self.paragraph(&jobs::status(family, &table));
        self.first_lines(&table);
        let failed = family.jobs.iter().filter(|job| job.status() != JobStatus::Ok);
        for job in failed.take(MOST_SHOWN) {
            self.alert(&format!("{}: {}", job.name, job.message().unwrap_or_default()));
        }
        let remarks = jobs::remarks(family);
        self.warnings(&remarks[..remarks.len().min(MOST_SHOWN)]);
        if let Some((parts, text)) = family.part_numbers().zip(jobs::part_numbers(family)) {
            self.heading("Fewest part numbers");
            self.paragraph(&text);
            self.first_lines(&parts);
        }
        if family.resumed > 0 {
            self.paragraph(&format!("Jobs that were finished already: {}.", family.resumed));
        }
        if !family.is_finished {
            self.alert("`--resume` continues, and does no finished job again.");
        }
    }

    fn first_lines(&mut self, table: &Table) {
        let mut brief = jobs::brief(table);
        brief.rows.truncate(MOST_SHOWN);
        self.table(&brief);
        if table.rows.len() > MOST_SHOWN {
            self.paragraph(&format!(
                "The first {MOST_SHOWN} of {} jobs are shown.",
                table.rows.len()
            ));
        }
    }
}
