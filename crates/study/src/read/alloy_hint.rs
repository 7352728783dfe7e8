//! What to tell someone whose material is not in the library. Alloys whose names are alike are not alike, so only
//! a misspelt word is ever corrected.

use sprung_analytic::material::{Family, Material as Entry, Stock};
use sprung_input::parse::closest;

/// The first family with one of its words in a name is the one meant.
const FAMILIES: [(Family, &str, &[&str]); 4] = [
    (
        Family::Stainless,
        "stainless steels",
        &["stainless", "inox", "sus", "ss", "ph", "crni", "crnimo"],
    ),
    (
        Family::Superalloy,
        "nickel and cobalt alloys",
        &["inconel", "incoloy", "nimonic", "hastelloy", "monel", "nickel", "cobalt"],
    ),
    (Family::Copper, "copper alloys", &["copper", "bronze", "brass", "cusn", "cube", "cuzn"]),
    (Family::Steel, "steels", &["steel"]),
];
/// A shorter run of letters is part of a designation.
const LEAST_WORD: usize = 4;

pub(super) fn help(name: &str, stock: Stock) -> String {
    const LIBRARY: &str = "`sprung materials` lists the library";
    let typed = parts(name);
    let mut known = Entry::all().iter().flat_map(Entry::names);
    if let Some(meant) = known.find(|known| is_misspelling(&typed, &parts(known))) {
        return format!("did you mean `{meant}`? {LIBRARY}");
    }
    let lower = name.to_lowercase();
    let has =
        |word: &&str| lower.split(|letter: char| !letter.is_alphabetic()).any(|own| own == *word);
    let Some((family, title, _)) = FAMILIES.iter().find(|(.., words)| words.iter().any(has)) else {
        return format!("{LIBRARY}; for any other alloy, give its figures in a `material` block");
    };
    let members = || Entry::all().iter().filter(|entry| entry.family == *family);
    // An alloy in several forms is named once, in the form that this spring would get.
    let is_chosen =
        |entry: &&Entry| entry.names().all(|own| Entry::find(own, stock) == Some(*entry));
    let names: Vec<_> = members().filter(is_chosen).map(labelled).collect();
    format!(
        "the library's {title} are {}; for any other, give its figures in a `material` block",
        names.join(", ")
    )
}

/// Its name, with the AISI number by which many know it.
fn labelled(entry: &Entry) -> String {
    match entry
        .names()
        .find_map(|name| name.strip_prefix("AISI "))
        .filter(|number| !entry.name.contains(number))
    {
        Some(number) => format!("{} ({number})", entry.name),
        None => entry.name.into(),
    }
}

fn parts(name: &str) -> Vec<String> {
    let parts =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|part| !part.is_empty());
    parts.map(str::to_lowercase).collect()
}

fn is_misspelling(typed: &[String], known: &[String]) -> bool {
    let is_word = |part: &str| part.len() >= LEAST_WORD && part.chars().all(char::is_alphabetic);
    let is_alike = |(typed, known): (&String, &String)| {
        typed == known
            || (is_word(typed)
                && is_word(known)
                && typed.len().abs_diff(known.len()) <= 1
                && closest(typed, [known.as_str()]).is_some())
    };
    typed.len() == known.len() && typed.iter().zip(known).all(is_alike)
}
