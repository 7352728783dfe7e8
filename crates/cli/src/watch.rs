//! The progress bar and Ctrl-C, for work that can take long.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use sprung_study::{Control, Progress};

static INTERRUPT: AtomicBool = AtomicBool::new(false);
/// Work that ends sooner than this shows no bar, which would only flicker.
const QUIET: Duration = Duration::from_millis(200);

/// Runs `work` with a bar on standard error, if that is a terminal. The first Ctrl-C asks it to
/// stop and keep what it has; a second ends the program.
pub fn watched<T>(work: impl FnOnce(Control) -> T) -> T {
    // Without a handler Ctrl-C simply kills, and the checkpoint still stands.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPT.swap(true, Ordering::Relaxed) {
            std::process::exit(crate::INTERRUPTED.into());
        }
    });
    let style = ProgressStyle::with_template(
        "{msg:10} {wide_bar} {human_pos}/{human_len} designs, {eta} left",
    );
    let bar =
        ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let started = Instant::now();
    let show = |progress: Progress| {
        if started.elapsed() > QUIET {
            bar.set_length(progress.total);
            bar.set_position(progress.done);
            bar.set_message(progress.stage);
        }
    };
    let mut control = Control::default();
    control.progress = Some(&show);
    control.interrupt = Some(&INTERRUPT);
    let result = work(control);
    bar.finish_and_clear();
    result
}
