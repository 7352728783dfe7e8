//! How a command ends. Each answer's value is its exit status.

/// How a command that ran to its end answers.
#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Yes = 0,
    /// Nothing is feasible, or a requirement or tolerance is not met.
    No = 1,
    /// Stopped on request, with partial results written. Shells report Ctrl-C as 130.
    Interrupted = 130,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}
