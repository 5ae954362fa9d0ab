//! Opening the window from the command line, and what to say if there is none.

use std::path::Path;

use sameseed_native::net::NetMatch;
use sameseed_screens::app::{App, Screen};
use sameseed_screens::host::{Environment, Window, WindowError};
use sameseed_screens::network::{Lobby, Seated, WaitingRoom};
use sameseed_screens::play::{Play, Stage};
use sameseed_screens::registry::{GameEntry, Recording};
use sameseed_screens::shell::Shell;
use sameseed_screens::task::TaskError;
use sameseed_screens::theatre::{Pair, Purpose, Showing};
use sameseed_screens::title::Title;
use sameseed_session::driver::OpenError;
use sameseed_session::net::Address;
use sameseed_session::program::COMMAND;
use sameseed_session::storage::Destination;

use crate::console::Console;
use crate::demo;
use crate::outcome::{About, Failure, Outcome, Status, refusal};
use crate::program::Program;
use crate::recording::named;

const BOT_ADVICE: &str = "pass --bot NAME to let a bot play";

type Opened = Result<Box<dyn Screen>, Failure>;

pub fn title(program: &Program, console: &mut Console) -> Outcome {
    let lack = match (program.open_window)() {
        Ok(window) => return show(program, window, |shell| Ok(Box::new(Title::new(shell)))),
        Err(WindowError::NotBuilt) => "This build has no window",
        Err(WindowError::NoDisplay(_)) => "There is no display",
        Err(error) => {
            console.warn(format_args!("{error}. Here is the demo instead."));
            return demo::run(program, console);
        }
    };
    console.note(format_args!(
        "{lack}, so here is the demo. See `{COMMAND} --help`."
    ));
    demo::run(program, console)
}

/// `open` is called only once there is a window, so that no file is made without one.
pub fn play(
    program: &Program,
    game: &GameEntry,
    open: impl FnOnce() -> Result<Box<dyn Stage>, Failure>,
) -> Outcome {
    let advice = match game.has_terminal_view {
        true => "pass --terminal to play here".into(),
        false => format!("`{COMMAND} bot` plays with none"),
    };
    run(program, &advice, |_| {
        Ok(Box::new(Play::taking_over(open()?)))
    })
}

/// Like [`play`], for a match against another machine.
pub fn meet(program: &Program, open: impl FnOnce() -> Result<NetMatch, Failure>) -> Outcome {
    run(program, BOT_ADVICE, |shell| {
        Ok(Box::new(WaitingRoom::new(shell, open()?.in_background())))
    })
}

/// Like [`play`], for a match by link.
pub fn correspond(
    program: &Program,
    open: impl FnOnce(&Environment) -> Result<Seated, TaskError>,
) -> Outcome {
    run(program, BOT_ADVICE, |shell| {
        let seated = open(&program.environment).map_err(refusal)?;
        Ok(Box::new(seated.open(shell)))
    })
}

/// Opens the form for joining a match, with only its code left to type.
pub fn ask_for_code(program: &Program, address: &Address, destination: Destination) -> Outcome {
    run(program, BOT_ADVICE, |shell| {
        let lobby = Lobby::new(shell).ok_or_else(|| refusal(crate::network::NO_GAME))?;
        Ok(Box::new(
            lobby.joining(address, None).recording_to(destination),
        ))
    })
}

/// Opens the recording from some place in the theatre.
pub fn watch(program: &Program, recording: Recording, place: &Path, purpose: Purpose) -> Outcome {
    let showing = match Showing::new(&program.environment, recording, Some(place.into()), purpose) {
        Err(OpenError::Storage(error)) => return Err(error.into()),
        showing => showing.about(named(place))?,
    };
    let advice = format!("`{COMMAND} state FILE --at N` shows any tick as text");
    run(program, &advice, |shell| Ok(Box::new(showing.open(shell))))
}

/// Plays two recordings side by side.
pub fn compare(program: &Program, pair: Pair) -> Outcome {
    let advice = format!("`{COMMAND} compare A B` prints how they compare");
    run(program, &advice, |_| Ok(Box::new(pair.open())))
}

fn run(program: &Program, advice: &str, first: impl FnOnce(&mut Shell) -> Opened) -> Outcome {
    let window =
        (program.open_window)().map_err(|lack| refusal(format_args!("{lack}; {advice}")))?;
    show(program, window, first)
}

fn show(
    program: &Program,
    mut window: Box<dyn Window>,
    first: impl FnOnce(&mut Shell) -> Opened,
) -> Outcome {
    program.tcp.disk.home()?;
    let mut shell = Shell::new(program.environment.clone(), window.devices());
    let screen = first(&mut shell)?;
    window.run(App::new(shell, screen))?;
    Ok(Status::Success)
}
