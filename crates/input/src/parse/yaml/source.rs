//! YAML source text: slips that have one meaning are mended, and the others explained.

use super::limits::{DEPTH_LIMIT, Unsupported, VALUE_LIMIT};
use crate::parse::Problem;
use crate::parse::text::CODE_FENCE;

fn indentation(line: &str) -> (&str, &str) {
    line.split_at(line.len() - line.trim_start_matches([' ', '\t']).len())
}

fn is_blank(content: &str) -> bool {
    content.is_empty() || content.starts_with('#')
}

/// Mends indentation by tabs alone and `key:value`, keeping every line where it is.
pub(super) fn mended(text: &str) -> String {
    let unfenced = |line| if str::starts_with(line, CODE_FENCE) { "" } else { line };
    let lines = || text.lines().map(unfenced).map(indentation);
    // Tabs mixed with spaces could mean any nesting; they are left for the parser to refuse.
    let only_tabs = lines().all(|(indent, content)| is_blank(content) || !indent.contains(' '));
    let mut mended = String::with_capacity(text.len());
    // The indentation of the key whose `|` or `>` text is being passed through.
    let mut text_below = None;
    for (indent, content) in lines() {
        if only_tabs || is_blank(content) {
            mended.push_str(&indent.replace('\t', "  "));
        } else {
            mended.push_str(indent);
        }
        text_below = text_below.filter(|&depth| content.is_empty() || indent.len() > depth);
        match tight_colon(content).filter(|_| text_below.is_none()) {
            Some((key, value)) => mended.extend([key, ": ", value]),
            None => mended.push_str(content),
        }
        mended.push('\n');
        if text_below.is_none() && content.trim_end_matches([' ', '-', '+']).ends_with(['|', '>']) {
            text_below = Some(indent.len()).filter(|_| !is_blank(content));
        }
    }
    mended
}

/// Splits `key:value`, but not an address or a Windows path.
fn tight_colon(content: &str) -> Option<(&str, &str)> {
    let (key, value) = content.split_once(':')?;
    let name = key.strip_prefix("- ").unwrap_or(key).trim_end();
    let is_key = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    (is_key && value.starts_with(|c| !matches!(c, ' ' | '\t' | '/' | '\\'))).then_some((key, value))
}

/// Refuses what the parser would be slow over or explain badly.
pub(super) fn check(file: &str, text: &str) -> Result<(), Problem> {
    let (mut depth, mut separators) = (0_usize, 0);
    for (line, typed) in (1..).zip(text.lines()) {
        if let Some(control) = typed.chars().find(|&c| c.is_control() && c != '\t') {
            let cause = match u32::from(control) {
                0x80.. => "the file's encoding is not UTF-8, UTF-16 or Windows-1252".into(),
                code => format!("the control character U+{code:04X} is not text"),
            };
            return Err(Problem::new(file, cause).line(line).suggest("save it as plain UTF-8"));
        }
        if is_blank(indentation(typed).1) {
            continue;
        }
        // The parser's time grows with the square of the depth of brackets.
        for byte in typed.bytes() {
            match byte {
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                b',' | b':' | b'-' | b'?' => separators += 1,
                _ => {}
            }
            if depth > 4 * DEPTH_LIMIT {
                return Err(Unsupported::TooDeep.problem(file, Some(line)));
            }
        }
        if separators > 2 * VALUE_LIMIT {
            return Err(Unsupported::TooLarge.problem(file, None));
        }
    }
    Ok(())
}

/// Turns a serde_yaml error into the slip that most likely caused it. The library gives its errors no
/// kind, so only their wording tells them apart.
pub(super) fn explain(file: &str, text: &str, error: &serde_yaml::Error) -> Problem {
    let message = error.to_string();
    let says = |words: &str| message.contains(words);
    let found = error.location().map(|location| location.line());
    // The parser names where it gave up, then where the thing that it was reading began.
    let began = message.split_once(", while ").map(|(_, context)| {
        let line = context.split_once(" at line ").and_then(|(_, rest)| rest.split(' ').next());
        line.and_then(|line| line.parse().ok()).or(found)
    });
    let began = began.flatten().or(found);
    let typed = found.and_then(|line| text.lines().nth(line - 1)).unwrap_or_default();
    let problem = |line: Option<usize>, cause: &str, suggestion: &str| {
        Problem::new(file, cause).line(line).suggest(suggestion)
    };
    if says("repetition limit") {
        Unsupported::TooLarge.problem(file, found)
    } else if says("recursion limit") {
        Unsupported::TooDeep.problem(file, found)
    } else if says("unknown anchor") {
        let suggestion = "define it with `&name` further up, or quote text that begins with `*`";
        problem(found, "this alias has no anchor", suggestion)
    } else if indentation(typed).0.contains('\t') {
        problem(found, "this line is indented with a tab, and others with spaces", "use spaces")
    } else if says("quoted scalar") && says("escape") || says("hexdecimal") {
        let suggestion = "use single quotes, or forward slashes in a path";
        problem(found, "a backslash in double quotes starts an escape", suggestion)
    } else if says("quoted scalar") {
        problem(began, "a quote opened here is never closed", "close it")
    } else if typed.contains(['“', '”', '‘', '„']) {
        problem(found, "curly quotes do not quote text in YAML", "use straight quotes")
    } else if says("flow mapping") || says("flow sequence") || says("flow node") {
        let cause = "a `{` or `[` here is not closed, or a comma is missing inside it";
        problem(began, cause, "write it as in `{min: 1, max: 2}` or `[1, 2]`")
    } else if says("unexpected ':'") {
        problem(found, "a colon needs a space after it", "write `key: value`")
    } else if says("could not find expected ':'") {
        problem(began, "this line has no colon after its key", "write `key: value`")
    } else if says("mapping values are not allowed") {
        let cause = "unexpected `:`: this line is indented too far, the line above lacks its colon, or a value holds a colon";
        problem(found, cause, "line up the keys of one block, and quote text that holds `: `")
    } else if says("block mapping") || says("block collection") {
        let cause = "this line does not line up with those above it, or has text after a closing quote or bracket";
        problem(found, cause, "indent the keys of one block by the same number of spaces")
    } else if says("cannot start any token") {
        let cause = "a value cannot begin with a tab, `@`, `%` or a backtick";
        problem(found, cause, "put the text in quotes")
    } else {
        let cause = message.split(" at line ").next().unwrap_or_default();
        Problem::new(file, format!("this is not valid YAML: {cause}")).line(found)
    }
}
