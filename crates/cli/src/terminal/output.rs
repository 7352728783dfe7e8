//! Standard output, and whether all that was printed reached it.

use std::io::{self, ErrorKind, Write};
use std::sync::{Mutex, PoisonError};

use sprung_study::Error;

static FAILURE: Mutex<Option<io::Error>> = Mutex::new(None);

pub fn write(bytes: &[u8]) {
    record(io::stdout().write_all(bytes));
}

/// Keeps the first failure of a write. A reader that has gone away, such as `head`, is none.
pub fn record(written: io::Result<()>) {
    if let Err(error) = written.and_then(|()| io::stdout().flush())
        && error.kind() != ErrorKind::BrokenPipe
    {
        FAILURE.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
    }
}

/// Fails if anything printed so far was lost.
pub fn delivered() -> Result<(), Error> {
    let failure = FAILURE.lock().unwrap_or_else(PoisonError::into_inner).take();
    failure.map(Error::writing("standard output".as_ref())).map_or(Ok(()), Err)
}
