//! Text as people save it: in UTF-8 or UTF-16, with any line ending.

use encoding_rs::UTF_8;

use super::Problem;

/// Text, from the bytes of a file.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    let (text, _, is_malformed) = UTF_8.decode(bytes);
    let is_unreadable = |character| character == '\0' || (is_malformed && character == '\u{fffd}');
    match text.find(is_unreadable) {
        Some(offset) => Err(Problem::Encoding(text[..offset].split('\n').count())),
        None => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn marks_encodings_and_line_endings_change_nothing() {
        for text in ["a = 'é'\n", "\u{feff}a = 'é'\r\n", "a = 'é'\r"] {
            let marked = format!("\u{feff}{}", text.trim_start_matches('\u{feff}'));
            let little = utf16(&marked, u16::to_le_bytes);
            let big = utf16(&marked, u16::to_be_bytes);

            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes).unwrap(), "a = 'é'\n");
            }
        }
    }

    #[test]
    fn other_encodings_are_refused_by_line() {
        assert!(matches!(decode(b"\n# caf\xe9"), Err(Problem::Encoding(2))));
        assert!(matches!(decode(b"\xff\xfea\0b"), Err(Problem::Encoding(1))));
        assert!(matches!(decode(b"\xff\xfe\0\0"), Err(Problem::Encoding(1))));
        assert!(matches!(decode(b"a\0=\0"), Err(Problem::Encoding(1))));
    }
}
