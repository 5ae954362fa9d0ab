//! What a recording is called, in a list and as a file.

use std::fmt::Display;
use std::path::Path;

use sameseed_kernel::replay::Header;

use crate::net::by_link::MatchId;

const REPLAY_EXTENSION: &str = "replay";
// No other name that is made here has a dot before its extension.
const RECEIVED: &str = "received.";
const MATCH: &str = "match.";

/// Leaves room for a game's name and a number within any file system's limit.
const STEM_BYTES: usize = 64;

/// What to call a recording: its name, or else its seed.
pub fn title(header: &Header) -> &str {
    match header.name.as_str() {
        "" => header.seed.as_str(),
        name => name,
    }
}

/// Whether a path is named as a recording is, in any letter case.
pub fn is_replay_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(REPLAY_EXTENSION))
}

/// The name of a new recording's file, unless that is taken.
pub fn of_recording(header: &Header) -> String {
    file_name(&header.game, title(header), REPLAY_EXTENSION)
}

/// The name of the file that keeps a recording from someone else.
pub fn of_received(header: &Header) -> String {
    format!("{RECEIVED}{}", of_recording(header))
}

/// Whether a file is named as one that keeps a recording from someone else.
pub fn is_received(path: &Path) -> bool {
    (path.file_name()).is_some_and(|name| name.as_encoded_bytes().starts_with(RECEIVED.as_bytes()))
}

/// The name of the file that keeps the recording of a match by link.
pub fn of_match(header: &Header, id: MatchId) -> String {
    format!("{MATCH}{id}.{}", of_recording(header))
}

/// The match by link whose recording a file is named as.
pub fn match_of(path: &Path) -> Option<MatchId> {
    let rest = path.file_name()?.to_str()?.strip_prefix(MATCH)?;
    rest.split_once('.')?.0.parse().ok()
}

/// The name of a picture or a table about some `subject` in a game.
pub fn of_export(header: &Header, subject: impl Display, extension: &str) -> String {
    // The title is cut short so that the subject is not.
    let title = format!("{:.40} {subject}", title(header));
    file_name(&header.game, &title, extension)
}

/// Only letters and digits are kept from `title`, so it cannot name a path. The game's name goes
/// first, so the result is never one that Windows reserves, such as `con`.
fn file_name(game: &str, title: &str, extension: &str) -> String {
    let title = title.to_lowercase();
    let words = title.split(|character: char| !character.is_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let words = words.join("-");

    let stem = format!("{game}-{}", &words[..words.floor_char_boundary(STEM_BYTES)]);
    format!("{}.{extension}", stem.trim_end_matches('-'))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first(title: &str) -> String {
        file_name("mine", title, REPLAY_EXTENSION)
    }

    #[test]
    fn a_name_is_never_a_path_or_a_reserved_word() {
        assert_eq!(first("My Café"), "mine-my-café.replay");
        assert_eq!(first("../../up/C:\\x\0"), "mine-up-c-x.replay");
        assert_eq!(first("CON"), "mine-con.replay");
        assert_eq!(first(" ?*. "), "mine.replay");
    }

    #[test]
    fn a_long_name_is_cut_between_characters() {
        let expected = format!("mine-{}.replay", "洞".repeat(21));

        assert_eq!(first(&"洞".repeat(300)), expected);
    }
}
