//! A catalogue's header, for messages on what it lacks.

use sprung_input::parse::{self, Guide, Problem};

/// A catalogue's header, at which a dimension that neither it nor the study gives is missed.
pub struct Header {
    pub file: String,
    pub line: usize,
    pub ignored: Vec<String>,
}

impl Header {
    pub fn lacks(&self, keys: &[&str]) -> Problem {
        let among = match self.ignored.is_empty() {
            true => String::new(),
            false => format!("; the columns not understood are {}", parse::listed(&self.ignored)),
        };
        let near = keys.iter().find_map(|key| {
            Some((*key, parse::closest(key, self.ignored.iter().map(String::as_str))?))
        });
        let (key, header) = near.unwrap_or((keys[0], "HEADER"));
        Problem::new(&self.file, format!("the header has no such column{among}"))
            .line(self.line)
            .key(keys.join(" or "))
            .suggest(format!(
                "name it with {}, or give `{key}` beside `catalogue` for all parts",
                Guide::default().naming(key, header)
            ))
    }
}
