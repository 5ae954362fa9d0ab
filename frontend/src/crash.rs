//! Catching a panic in a game, so that it can be reported with a recording that reproduces it.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::env;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use sameseed_core::{Fault, Game, Playback};

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static LAST_PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// A panic that was caught.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{}", place.as_ref().map(|place| format!(" ({place})")).unwrap_or_default())]
pub struct Panic {
    pub message: String,
    /// Its file and line, unless it came from another thread.
    pub place: Option<String>,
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
        message: message(&*payload),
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

fn install_hook() {
    let usual = panic::take_hook();
    let wants_backtrace = env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0");
    panic::set_hook(Box::new(move |panic| {
        let place = panic
            .location()
            .map(|place| format!("{}:{}", place.file(), place.line()));
        LAST_PLACE.set(place);
        if wants_backtrace || !IS_CATCHING.get() {
            usual(panic);
        }
    }));
}
