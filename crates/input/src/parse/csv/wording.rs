//! Headers as makers and machines word them: `O.D.`, `Wire Dia.`, `Thickness t′`, `Primary load measurement`.

use super::column::Column;

/// Words that say nothing of which quantity a column holds.
const FILLERS: [&str; 29] = [
    "of",
    "nom",
    "nominal",
    "primary",
    "measurement",
    "measured",
    "actual",
    "value",
    "reading",
    "feedback",
    "channel",
    "ch",
    "cell",
    "sensor",
    "gauge",
    "transducer",
    "machine",
    "test",
    "actuator",
    "axial",
    "compressive",
    "standard",
    "applied",
    "corrected",
    "spring",
    "disc",
    "washer",
    "ground",
    "elapsed",
];

/// A header's words, with every kind of prime and subscript as a keyboard has it.
fn words(header: &str) -> Vec<String> {
    let mut plain = String::new();
    for c in header.chars() {
        match c {
            '′' | '’' | '‘' | '´' | '`' | 'ʹ' | 'ʼ' | '\'' => plain.push('\''),
            '₀' => plain.push('0'),
            '₁' => plain.push('1'),
            'ₑ' => plain.push('e'),
            'ᵢ' => plain.push('i'),
            'ₒ' => plain.push('o'),
            'Ø' | 'ø' | '⌀' | '∅' | 'Φ' | 'φ' | 'ϕ' => plain.push_str(" diameter "),
            '#' => plain.push_str(" number "),
            // The slash stays, so that the ratio `h0/t` matches no column.
            _ if c.is_alphanumeric() || "/%±".contains(c) => plain.push(c),
            _ => plain.push(' '),
        }
    }
    let (mut words, mut after_filler) = (Vec::new(), false);
    for word in plain.split_whitespace() {
        let lower = word.to_lowercase();
        let letters = lower.trim_end_matches(|c: char| c.is_ascii_digit());
        // The number of a channel, and a tolerance class such as `h12`, say nothing either.
        let is_aside = (letters.is_empty() && after_filler) || (letters == "h" && word.len() == 3);
        after_filler = FILLERS.contains(&letters);
        words.extend((!after_filler && !is_aside).then(|| word.into()));
    }
    words
}

/// The words as one, in lower case and written out.
fn spelled(words: &[String]) -> String {
    let whole = |word: &String| {
        let word = word.to_lowercase();
        match word.as_str() {
            "dia" | "diam" => "diameter",
            "thk" | "thick" | "thickn" | "thkns" => "thickness",
            "ht" | "hgt" => "height",
            "len" | "lg" | "lgth" => "length",
            "no" | "nr" | "num" => "number",
            "disp" | "displ" => "displacement",
            "defl" => "deflection",
            "pos" => "position",
            "deg" | "degs" | "degree" => "degrees",
            _ => return word,
        }
        .into()
    };
    words.iter().map(whole).collect()
}

/// Every wording of one column, the surest first.
pub(super) struct Wordings<'a> {
    names: Vec<String>,
    symbols: &'a [&'a str],
}

impl<'a> Wordings<'a> {
    pub fn new(column: &Column<'a>) -> Self {
        let names = [column.name].into_iter().chain(column.synonyms.iter().copied());
        let names = names.chain(column.phrases.iter().copied());
        Self { names: names.map(|name| spelled(&words(name))).collect(), symbols: column.symbols }
    }

    fn whole(&self, phrase: &Phrase) -> Option<usize> {
        let symbol = || self.symbols.iter().position(|symbol| *symbol == phrase.typed);
        let name = self.names.iter().position(|name| *name == phrase.spelled);
        name.or_else(|| Some(self.names.len() + symbol()?))
    }

    /// The rank of the wording that a header matches, whole or in both halves, as `Outer diameter De`.
    pub fn find(&self, worded: &Worded) -> Option<usize> {
        // A maker's drawing may label its sizes with letters.
        let is_label = |half: &Phrase| {
            matches!(half.typed.as_bytes(), [b'A'..=b'F'])
                || (half.spelled == "diameter" && self.names[0].ends_with("diameter"))
        };
        let half = |half: &Phrase| self.whole(half).or(is_label(half).then_some(usize::MAX));
        let both = |[first, second]: &[Phrase; 2]| Some(half(first)?.min(half(second)?));
        let twice = || worded.halves.iter().find_map(both).filter(|place| *place < usize::MAX);
        self.whole(&worded.whole).or_else(twice)
    }

    /// Whether a header is one of the symbols, in its own letter case.
    pub fn has_symbol(&self, worded: &Worded) -> bool {
        self.symbols.contains(&worded.whole.typed.as_str())
    }
}

/// Some words run together.
struct Phrase {
    typed: String,
    spelled: String,
}

/// A header, whole and in every pair of halves, ready to be compared with each column's wordings.
pub(super) struct Worded {
    whole: Phrase,
    halves: Vec<[Phrase; 2]>,
}

impl Worded {
    pub fn new(header: &str) -> Self {
        let words = words(header);
        let phrase = |words: &[String]| Phrase { typed: words.concat(), spelled: spelled(words) };
        let halves = (1..words.len()).map(|at| [&words[..at], &words[at..]].map(phrase));
        Self { whole: phrase(&words), halves: halves.collect() }
    }
}
