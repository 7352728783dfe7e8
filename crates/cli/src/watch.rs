//! The progress bar and Ctrl-C, for work that can take long.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use sprung_study::{Control, Progress};

use crate::answer::Answer;

/// Work that ends sooner than this shows no bar, which would only flicker.
const QUIET: Duration = Duration::from_millis(200);
/// `timeout` and schedulers may deliver one request twice; within this time it is the same one.
const ECHO: Duration = Duration::from_millis(500);

/// Runs `work` with a bar on standard error, if that is a terminal. Ctrl-C or SIGTERM asks it
/// to stop and keep what it has; a later Ctrl-C ends the program.
pub fn watched<T>(work: impl FnOnce(Control) -> T) -> T {
    watch("{msg:10} {wide_bar} {human_pos}/{human_len} designs, {eta} left", work)
}

/// As [`watched`], for work that counts jobs.
pub fn watched_jobs<T>(work: impl FnOnce(Control) -> T) -> T {
    watch("{msg:10} {wide_bar} {human_pos}/{human_len}, {eta} left", work)
}

fn watch<T>(template: &str, work: impl FnOnce(Control) -> T) -> T {
    let interrupt = listen();
    let bar = bar(template);
    let started = Instant::now();
    let show = |progress: Progress| {
        if started.elapsed() > QUIET {
            bar.set_length(progress.total);
            bar.set_position(progress.done);
            bar.set_message(progress.stage);
        }
    };
    let notice = |text: &str| bar.suspend(|| crate::terminal::notice(text));
    let mut control = Control::default();
    control.progress = Some(&show);
    control.notice = Some(&notice);
    control.interrupt = Some(&interrupt);
    let result = work(control);
    bar.finish_and_clear();
    result
}

/// Runs `work` with a bar for an assembly's solve, to which it reports the points done and their
/// total. There are no partial results, so Ctrl-C ends the program.
pub fn assembling<T>(work: impl FnOnce(&(dyn Fn(u64, u64) + Sync)) -> T) -> T {
    let (bar, started) = (bar("assembly   {wide_bar} {percent}%, {elapsed}"), Instant::now());
    let result = work(&|done, total| {
        if started.elapsed() > QUIET {
            bar.set_length(total);
            bar.set_position(done);
        }
    });
    bar.finish_and_clear();
    result
}

fn bar(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template);
    ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// A flag that a request to stop sets. SIGHUP is left alone, so that `nohup` works.
fn listen() -> Arc<AtomicBool> {
    let [interrupt, impatient] = [(); 2].map(|()| Arc::new(AtomicBool::new(false)));
    // Without a handler a signal simply kills, and the checkpoint still stands.
    let status = Answer::Interrupted as i32;
    let _ = flag::register_conditional_shutdown(SIGINT, status, impatient.clone());
    for signal in [SIGINT, SIGTERM] {
        let _ = flag::register(signal, interrupt.clone());
    }
    let asked = interrupt.clone();
    let _ = std::thread::Builder::new().spawn(move || {
        while !asked.load(Ordering::Relaxed) {
            std::thread::sleep(ECHO / 5);
        }
        std::thread::sleep(ECHO);
        impatient.store(true, Ordering::Relaxed);
    });
    interrupt
}
