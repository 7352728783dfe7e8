//! serde_yaml wires aliases to the wrong value once an anchor's name is used again.
//!
//! It does not tell where anchors stand, and an `&` in a comment or in text is none. So each suspect
//! becomes an `@`, which the parser refuses exactly where a token begins.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::parse::Problem;
use crate::parse::problem::quoted;

/// Each costs a pass over the file, so with more the suspects are refused untried.
const MOST_TRIALS: usize = 50;

pub(super) fn refuse_doubled(file: &str, text: &str) -> Result<(), Problem> {
    let name_at = |at: usize| {
        let mut parts =
            text[at + 1..].split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c));
        parts.next().unwrap_or_default()
    };
    let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
    text.match_indices('&').for_each(|(at, _)| places.entry(name_at(at)).or_default().push(at));
    places.retain(|name, places| !name.is_empty() && places.len() > 1);
    let mut trial = text.to_owned();
    places.values().flatten().for_each(|&at| trial.replace_range(at..=at, "@"));
    let mut defined = HashSet::new();
    while let Some(at) =
        first_refused(&trial).filter(|at| trial.get(*at..=*at) != text.get(*at..=*at))
    {
        if !defined.insert(name_at(at)) || defined.len() > MOST_TRIALS {
            let cause = format!("the anchor {} is defined twice", quoted(name_at(at)));
            let line = text[..at].matches('\n').count() + 1;
            return Err(Problem::new(file, cause).line(line).suggest("rename one of them"));
        }
        trial.replace_range(at..=at, "&");
    }
    Ok(())
}

/// The byte at which the parser gives up.
fn first_refused(text: &str) -> Option<usize> {
    let mut documents = serde_yaml::Deserializer::from_str(text);
    Some(
        documents.find_map(|document| IgnoredAny::deserialize(document).err())?.location()?.index(),
    )
}
