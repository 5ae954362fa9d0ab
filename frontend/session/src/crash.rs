//! Catching a panic in a game, so that it can be reported with a recording that reproduces it.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::env;
use std::panic::{self, AssertUnwindSafe, Location, PanicHookInfo};
use std::sync::Once;

use sameseed_kernel::{Fault, Game, Playback};

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static LAST_PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// A panic that was caught.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", place.as_ref().map(|place| format!(" ({place})")).unwrap_or_default())]
pub struct Panic {
    /// What it said.
    pub message: String,
    /// Its file and line, unless it came from another thread.
    pub place: Option<String>,
}

impl Panic {
    /// The one that a panic hook is told of.
    pub fn of(info: &PanicHookInfo<'_>) -> Self {
        let place = |place: &Location| format!("{}:{}", within_crate(place.file()), place.line());
        Self {
            message: anonymous(&message(info.payload())),
            place: info.location().map(place),
        }
    }

    /// As a player is told of it.
    pub fn as_crash(&self) -> String {
        format!("the game crashed: {self}")
    }
}

/// Does some work, and catches any panic in it. What the work had changed must not be trusted after
/// one. Nothing is printed, unless a backtrace has been asked for.
pub fn catching<T>(work: impl FnOnce() -> T) -> Result<T, Panic> {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);

    let was_catching = IS_CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    result.map_err(|payload| Panic {
        message: anonymous(&message(&*payload)),
        place: LAST_PLACE.take(),
    })
}

/// Plays a recording, with a panic as one more kind of fault.
pub fn guarded<G: Game, T, E: From<Fault>>(
    playback: &mut Playback<G>,
    play: impl FnOnce(&mut Playback<G>) -> Result<T, E>,
) -> Result<T, E> {
    catching(|| play(playback)).unwrap_or_else(|panic| {
        let (tick, message) = (playback.simulation().tick().next(), panic.to_string());
        Err(Fault::Panic { tick, message }.into())
    })
}

/// The text of a panic.
pub fn message(payload: &(dyn Any + Send)) -> String {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or_else(|| payload.downcast_ref().copied());
    message.unwrap_or("no message").into()
}

/// A source file's path from its crate's folder on. A dependency's starts in the home of whoever
/// built the program, and a panic goes into a recording that is made to be sent.
fn within_crate(path: &str) -> String {
    let parts: Vec<_> = path.split(['/', '\\']).collect();
    let first = match parts.iter().rposition(|part| *part == "src") {
        _ if !is_absolute(path) => 0,
        Some(source) => source.saturating_sub(1),
        None => parts.len() - 1,
    };
    parts[first..].join("/")
}

fn is_absolute(path: &str) -> bool {
    matches!(
        path.as_bytes(),
        [b'/' | b'\\', _, ..] | [b'A'..=b'Z' | b'a'..=b'z', b':', b'/' | b'\\', ..]
    )
}

/// A message with no folder of any machine in it. A path may have spaces, so all from its start to
/// the last word with a separator is taken for one.
fn anonymous(message: &str) -> String {
    let is_edge = |character: char| character.is_whitespace() || "\"'`(=[".contains(character);
    let shorten = |line: &str| {
        let mut starts = (0..line.len()).filter(|at| line.is_char_boundary(*at));
        let starts_word = |at: usize| at == 0 || line[..at].ends_with(is_edge);
        let is_path = |rest: &str| is_absolute(rest) && !rest[1..].starts_with(' ');
        match starts.find(|at| starts_word(*at) && is_path(&line[*at..])) {
            Some(at) => format!("{}{}", &line[..at], within_crate(&line[at..])),
            None => line.to_owned(),
        }
    };
    Vec::from_iter(message.lines().map(shorten)).join("\n")
}

fn install_hook() {
    let usual = panic::take_hook();
    let wants_backtrace = env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0");
    panic::set_hook(Box::new(move |panic| {
        LAST_PLACE.set(Panic::of(panic).place);
        if wants_backtrace || !IS_CATCHING.get() {
            usual(panic);
        }
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_names_no_folder_of_any_machine() {
        for (path, shown) in [
            (
                "/home/ada/.cargo/registry/src/index/egui-0.38.1/src/ui.rs",
                "egui-0.38.1/src/ui.rs",
            ),
            (
                r"C:\Users\Ada L\.cargo\registry\src\index\gif-0.14.0\src\lib.rs",
                "gif-0.14.0/src/lib.rs",
            ),
            ("/home/ada/target/out/bindings.rs", "bindings.rs"),
            ("core/src/caverns/mod.rs", "core/src/caverns/mod.rs"),
        ] {
            assert_eq!(within_crate(path), shown);
        }

        let caught = catching(|| panic!("cannot open \"/home/Ada L/art/map.png\": 1 / 0"));
        assert!(!caught.unwrap_err().message.contains("Ada"));
        assert_eq!(anonymous("no \"/home/ada/map.png\""), "no \"map.png\"");
        assert_eq!(anonymous("7 / 0 in hero/pack"), "7 / 0 in hero/pack");
    }

    #[test]
    fn a_panic_in_a_dependency_is_placed_within_its_crate() {
        let caught = catching(|| serde_json::json!(1)["key"] = 2.into());

        let place = caught.unwrap_err().place.unwrap();
        assert!(place.starts_with("serde_json-"), "{place}");
    }
}
