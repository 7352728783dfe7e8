//! One mesh for a part and for parts very like it, so that a difference between them is the part's.
//!
//! Counts of elements jump with the dimensions. Each number that a count is decided by passes through
//! [`held`], which leaves it as it is unless a mesh is frozen on this thread.

use std::cell::RefCell;
use std::panic::Location;

/// The numbers that decided the meshes of one part, each with the line that asked.
#[derive(Debug, Clone, Default)]
pub struct FrozenMesh(Vec<(&'static Location<'static>, f64)>);

enum Mode {
    Recording(FrozenMesh),
    Holding(FrozenMesh),
}

thread_local! {
    /// It belongs to the thread, so that no model or caller between has to hand it down.
    static MODE: RefCell<Option<Mode>> = const { RefCell::new(None) };
}

/// Thaws the thread's mesh, even after a panic.
struct Thaw;

impl Drop for Thaw {
    fn drop(&mut self) {
        MODE.set(None);
    }
}

impl FrozenMesh {
    /// Does `work` as usual, and keeps what decided its meshes. It must stay on this thread.
    pub fn record<T>(work: impl FnOnce() -> T) -> (T, Self) {
        let _thaw = Thaw;
        MODE.set(Some(Mode::Recording(Self::default())));
        let result = work();
        match MODE.take() {
            Some(Mode::Recording(mesh)) => (result, mesh),
            _ => (result, Self::default()),
        }
    }

    /// Does `work` with the recorded counts; nodes still follow the part. It must stay on this thread.
    pub fn hold<T>(&self, work: impl FnOnce() -> T) -> T {
        let _thaw = Thaw;
        MODE.set(Some(Mode::Holding(self.clone())));
        work()
    }
}

/// `value`, or on a frozen mesh the nearest that the same line recorded: a spring may have several parts.
#[track_caller]
pub(crate) fn held(value: f64) -> f64 {
    let line = Location::caller();
    MODE.with_borrow_mut(|mode| match mode {
        None => value,
        Some(Mode::Recording(FrozenMesh(numbers))) => {
            numbers.push((line, value));
            value
        }
        Some(Mode::Holding(FrozenMesh(numbers))) => {
            let own = numbers.iter().filter(|own| own.0 == line).map(|own| own.1);
            own.min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs())).unwrap_or(value)
        }
    })
}

/// Whether `value > limit`, as [`held`] has it.
#[track_caller]
pub(crate) fn exceeds(value: f64, limit: f64) -> bool {
    held(value - limit) > 0.0
}

#[cfg(test)]
mod tests {
    use super::{FrozenMesh, held};

    #[test]
    fn each_part_keeps_its_count_until_the_mesh_thaws() {
        let counts = |sizes: [f64; 2]| sizes.map(|size| held(size).ceil());
        let (recorded, mesh) = FrozenMesh::record(|| counts([2.999, 5.001]));
        assert_eq!(recorded, [3.0, 6.0]);
        assert_eq!(mesh.hold(|| counts([4.999, 3.001])), [6.0, 3.0]);
        assert_eq!(counts([3.001, 4.999]), [4.0, 5.0]);
    }
}
