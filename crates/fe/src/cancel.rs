//! Stopping a solve from another thread.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    /// It belongs to the thread, so that no model or caller between has to hand it down.
    static FLAG: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

/// While `flag` is set, every solve on this thread ends at its next iteration, with
/// [`Failure::Cancelled`](crate::Failure::Cancelled). Call it on each thread of a pool.
///
/// Work of many solves may go on past one that fails, so discard its result if the flag is set.
pub fn cancel_on(flag: Arc<AtomicBool>) {
    FLAG.set(Some(flag));
}

pub(crate) fn is_cancelled() -> bool {
    FLAG.with_borrow(|flag| flag.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)))
}
