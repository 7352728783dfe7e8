//! From a file's bytes to text with plain spaces and line feeds.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{InputError, Problem, Refusal};

/// Text copied from a README or a chat may keep these lines round it.
pub(super) const CODE_FENCE: &str = "```";

/// Reads a text file of at most `limit_bytes` and [`decode`]s it.
pub fn read_text(path: &Path, limit_bytes: u64) -> Result<String, InputError> {
    let text = read_bytes(path, limit_bytes).and_then(|bytes| decode(&bytes));
    text.map_err(|refusal| Problem::refused(path.display().to_string(), refusal).into())
}

pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Refusal> {
    let unreadable = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => Refusal::new("there is no such file", "check the name and folder"),
        _ => Refusal { cause: format!("cannot be read: {error}"), suggestion: None },
    };
    let metadata = path.metadata().map_err(unreadable)?;
    if metadata.is_dir() {
        return Err(Refusal::new("this is a folder, not a file", "name a file inside it"));
    }
    if metadata.len() > limit {
        return Err(too_large(limit));
    }
    // Pipes and devices have no length, so the read itself is bounded too.
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    File::open(path)
        .and_then(|file| file.take(limit.saturating_add(1)).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    if bytes.len() as u64 > limit { Err(too_large(limit)) } else { Ok(bytes) }
}

pub(super) fn too_large(limit: u64) -> Refusal {
    let size = match limit >> 20 {
        0 => format!("{limit} bytes"),
        mebibytes => format!("{mebibytes} MiB"),
    };
    Refusal::new(
        format!("the file is too large: the limit is {size}"),
        "check that this is the file you meant",
    )
}

/// Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Every line ending
/// becomes a line feed and every kind of space a plain one. Binary data is refused.
pub fn decode(bytes: &[u8]) -> Result<String, Refusal> {
    let binary = |what: &str| {
        Refusal::new(
            format!("this is {what}, not a text file"),
            "save it as plain text in UTF-8 (a table as CSV)",
        )
    };
    let signatures: [(&[u8], &str); 6] = [
        (b"PK\x03\x04", "an Excel workbook or another zip archive"),
        (b"\xd0\xcf\x11\xe0", "an Excel or Word document"),
        (b"%PDF-", "a PDF document"),
        (b"{\\rtf", "a rich-text (RTF) document"),
        (b"\x1f\x8b", "a gzip archive"),
        (b"\xff\xfe\0\0", "UTF-32"),
    ];
    if let Some((_, what)) = signatures.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(binary(what));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.ok_or_else(|| {
        let cause = format!("the file begins as {} but is damaged or cut short", encoding.name());
        Refusal::new(cause, "save it again as UTF-8")
    })?;
    // Old programs close a file with Ctrl-Z, and some pad it with zeros.
    let body = text.trim_end_matches(['\u{1a}', '\0']);
    if body.contains('\0') || (body.is_empty() && text.len() > 1) {
        return Err(binary("binary data"));
    }
    Ok(plain(body))
}

/// In UTF-16 every other byte of Latin text is zero. Text that is not UTF-8 is taken as Windows-1252.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let pairs = || bytes.chunks_exact(2).take(2048);
    let mostly = |zero: usize| {
        2 * pairs().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs().count()
    };
    if mostly(1) {
        UTF_16LE
    } else if mostly(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// Makes line endings and spaces plain, and drops invisible marks.
pub(super) fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        match c {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{ad}' => {}
            '\n' | '\t' => plain.push(c),
            _ if c.is_whitespace() => plain.push(' '),
            _ => plain.push(c),
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let typed = "stress:\u{a0}5 N/mm²\r\nangle: 3°\r";
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        let mut saved = vec![WINDOWS_1252.encode(typed).0.into_owned()];
        for text in [typed.to_owned(), format!("\u{feff}{typed}")] {
            saved.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)]);
            saved.push(text.into_bytes());
        }
        for bytes in saved {
            assert_eq!(decode(&bytes).unwrap(), "stress: 5 N/mm²\nangle: 3°\n");
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        assert!(decode(b"PK\x03\x04abc").unwrap_err().cause.contains("workbook"));
        assert!(decode(b"\x7fELF\x02\x01\0\0\0\0\0\x03").unwrap_err().cause.contains("binary"));
        assert!(decode(b"\xff\xfea\0b").unwrap_err().cause.contains("cut short"));
    }

    #[test]
    fn folders_and_large_files_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let message = |path: &Path| read_text(path, 1 << 20).unwrap_err().to_string();
        let path = folder.path().join("large.yaml");
        assert!(message(folder.path()).contains("folder"));
        assert!(message(&path).contains("no such file"));
        File::create(&path).unwrap().set_len((1 << 20) + 1).unwrap();
        assert!(message(&path).contains("the limit is 1 MiB"));
        #[cfg(unix)]
        assert!(message(Path::new("/dev/zero")).contains("the limit is 1 MiB"));
    }
}
