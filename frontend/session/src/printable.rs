//! Showing text that came from a user or a file, so that it cannot steer the terminal.

use std::fmt::Display;
use std::path::Path;

use sameseed_kernel::Seed;

/// `value` on one line, with control characters written as escapes.
pub fn text(value: impl Display) -> String {
    let mut shown = String::new();
    for character in value.to_string().chars() {
        if is_control(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// A path, as [`text`].
pub fn path(path: &Path) -> String {
    text(path.display())
}

/// A path as one word of a command that the user may paste into a shell.
pub fn argument(path: &Path) -> String {
    let path = self::path(path);
    let is_plain = |character: char| character.is_alphanumeric() || r"._-:\".contains(character);
    match cfg!(windows) {
        true if path.chars().all(is_plain) => path,
        true => format!("\"{path}\""),
        false => shell_words::quote(&path).into(),
    }
}

/// A seed in a form that can be typed back: as it is or, if it holds control characters, in a
/// shell's `$'...'` quotes.
pub fn seed(seed: &Seed) -> String {
    if !seed.as_str().contains(is_control) {
        return seed.to_string();
    }

    let quoted = seed.as_str().chars().map(|character| match character {
        '\'' | '\\' => format!("\\{character}"),
        _ if is_control(character) => byte_escapes(character),
        _ => character.into(),
    });
    format!("$'{}'", quoted.collect::<String>())
}

/// JSON on one line. The control characters that JSON allows in strings are escaped too.
pub fn json(value: &serde_json::Value) -> String {
    let mut shown = String::new();
    for character in value.to_string().chars() {
        if is_control(character) {
            shown += &format!("\\u{:04x}", u32::from(character));
        } else {
            shown.push(character);
        }
    }
    shown
}

fn byte_escapes(character: char) -> String {
    let bytes = String::from(character).into_bytes();
    bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect()
}

/// Includes the characters that break a line or reorder the rest of it.
fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_control_characters_are_escaped() {
        assert_eq!(text("洞 \"é\" \\"), "洞 \"é\" \\");
        assert_eq!(text("a\x1b[2J\n\u{202e}"), r"a\u{1b}[2J\n\u{202e}");
    }

    #[test]
    #[cfg(unix)]
    fn a_path_in_a_command_stays_one_word() {
        let shown = |path| argument(Path::new(path));

        assert_eq!(shown("games/a.replay"), "games/a.replay");
        assert_eq!(shown("my games/$(a).replay"), "'my games/$(a).replay'");
    }

    #[test]
    fn a_seed_is_quoted_only_if_it_cannot_be_typed_as_it_is() {
        let shown = |text| seed(&Seed::new(text).unwrap());

        assert_eq!(shown(r"it's a \ seed"), r"it's a \ seed");
        assert_eq!(shown("it's\ta\u{9b}b"), r"$'it\'s\x09a\xc2\x9bb'");
    }

    #[test]
    fn escaped_json_reads_back_the_same() {
        let value = serde_json::json!({ "seed": "a\u{9b}\u{7f}\n" });

        assert_eq!(json(&value), r#"{"seed":"a\u009b\u007f\n"}"#);
        assert_eq!(json(&value).parse::<serde_json::Value>().unwrap(), value);
    }
}
