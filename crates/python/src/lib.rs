//! The native half of the Python package. Documents cross as JSON text and arrays as bytes, and
//! `python/sprung/__init__.py` gives them their Python shapes.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};
use sprung::embedded::Request;
use sprung_study::Error;
use sprung_study::internal::{Listed, cancel_on};

pyo3::create_exception!(sprung, InputError, PyValueError, "A study or an argument is refused.");
pyo3::create_exception!(sprung, SolveError, PyRuntimeError, "A solve failed.");

/// How long the interpreter's signal handlers may have to wait.
const POLL: Duration = Duration::from_millis(50);

/// The options of a call, from the dict that `__init__.py` makes.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Options {
    file: PathBuf,
    text: Option<String>,
    row: Option<NonZeroUsize>,
    fidelity: Option<String>,
    seed: Option<u64>,
    threads: Option<NonZeroUsize>,
    set: Vec<(String, String)>,
}

/// One input's values: doubles in the machine's byte order, or names.
#[derive(FromPyObject)]
enum Column<'py> {
    Numbers(Bound<'py, PyBytes>),
    Names(Vec<String>),
}

fn exception(error: Error) -> PyErr {
    match error {
        Error::Input(_) => InputError::new_err(error.to_string()),
        Error::Solve(_) => SolveError::new_err(error.to_string()),
        Error::Interrupted => PyKeyboardInterrupt::new_err(()),
        _ => PyOSError::new_err(error.to_string()),
    }
}

/// Does work without the interpreter's lock, and asks it to stop if a signal handler raises.
/// Each call has its own threads, since a pool that outlived it would hang a forked process.
fn detached<T: Send + 'static>(
    python: Python,
    Options { file, text, row, fidelity, seed, threads, set }: Options,
    work: impl FnOnce(Request, &AtomicBool) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let request = Request::new(file, text, row, fidelity.as_deref(), seed).map_err(exception)?;
    let request = request.with_settings(set);
    let (interrupt, (sender, mut receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let (asked, cancel) = (interrupt.clone(), interrupt.clone());
    let pool = sprung::embedded::threads(threads).start_handler(move |_| cancel_on(cancel.clone()));
    let pool = pool.panic_handler(drop).build();
    let pool = pool.map_err(|error| PyOSError::new_err(error.to_string()))?;
    pool.spawn(move || drop(sender.send(work(request, &asked))));
    loop {
        let waiting = &mut receiver;
        match python.detach(move || waiting.recv_timeout(POLL)) {
            Ok(result) => return result.map_err(exception),
            Err(RecvTimeoutError::Timeout) => {
                python.check_signals().inspect_err(|_| interrupt.store(true, Ordering::Relaxed))?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(SolveError::new_err("sprung stopped on an internal error"));
            }
        }
    }
}

#[pyfunction]
fn calc(python: Python, options: Options, points: i64) -> PyResult<String> {
    detached(python, options, move |request, _| Ok(request.calc(points)?.to_string()))
}

#[pyfunction]
fn check(python: Python, options: Options, points: i64) -> PyResult<String> {
    detached(python, options, move |request, _| Ok(request.check(points)?.to_string()))
}

#[pyfunction]
fn run(python: Python, options: Options, out: Option<PathBuf>) -> PyResult<String> {
    detached(python, options, move |request, interrupt| {
        Ok(request.run(out.as_deref(), interrupt)?.to_string())
    })
}

/// The names, their values design by design, and each design's verdict, reason and faults.
type Evaluated<'py> = (Vec<String>, Bound<'py, PyByteArray>, Vec<bool>, Vec<String>, Vec<String>);

#[pyfunction]
fn evaluate<'py>(
    python: Python<'py>,
    options: Options,
    candidate: Option<String>,
    count: usize,
    columns: Vec<(String, Column<'py>)>,
) -> PyResult<Evaluated<'py>> {
    let listed = |(name, column)| match column {
        Column::Names(names) => (name, Listed::Names(names)),
        Column::Numbers(bytes) => {
            let doubles = bytes.as_bytes().as_chunks().0.iter();
            (name, Listed::Numbers(doubles.copied().map(f64::from_ne_bytes).collect()))
        }
    };
    let columns: Vec<_> = columns.into_iter().map(listed).collect();
    let batch = detached(python, options, move |request, interrupt| {
        sprung_study::internal::evaluate_listed(
            &request.study()?,
            candidate.as_deref(),
            (count, &columns),
            interrupt,
        )
    })?;
    let values = PyByteArray::new_with(python, size_of_val(&batch.values[..]), |bytes| {
        let doubles = bytes.as_chunks_mut().0.iter_mut();
        doubles.zip(&batch.values).for_each(|(bytes, value)| *bytes = value.to_ne_bytes());
        Ok(())
    })?;
    Ok((batch.names, values, batch.feasible, batch.reasons, batch.faults))
}

/// Runs the command, and gives its exit status. `program` is how a script would start it again.
#[pyfunction]
fn main(python: Python, program: Vec<PathBuf>, arguments: Vec<OsString>) -> u8 {
    python
        .detach(|| sprung::main(program, ["sprung".into()].into_iter().chain(arguments).collect()))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("InputError", module.py().get_type::<InputError>())?;
    module.add("SolveError", module.py().get_type::<SolveError>())?;
    module.add_function(wrap_pyfunction!(calc, module)?)?;
    module.add_function(wrap_pyfunction!(check, module)?)?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(evaluate, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
