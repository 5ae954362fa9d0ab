//! The ways into a game or a recording. Whatever has to play a recording through is done as a task, off
//! the window's thread.

use std::path::{Path, PathBuf};

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Seed, Tick};
use sameseed_session::driver::Opening;
use sameseed_session::storage::{Destination, StorageError, about};
use sameseed_ui::theme;

use crate::app::{Exit, Screen};
use crate::host::Environment;
use crate::info::Mode;
use crate::network::Reconnect;
use crate::play::Play;
use crate::registry::{GameEntry, Input, Recording};
use crate::shell::Shell;
use crate::task::{FollowUp, TaskError};
use crate::theatre::Theatre;
use crate::{profile, secrecy};

/// What the player chose for a new game.
pub struct Choices {
    pub seed: Seed,
    pub name: String,
    /// Whatever these leave open is as usual.
    pub modes: Vec<&'static Mode>,
    /// The option of the game's ladder, and the level that is picked on it.
    pub level: Option<(&'static str, usize)>,
}

/// Starts a new game, or says why it cannot.
pub fn start(shell: &mut Shell, game: &GameEntry, choices: Choices) -> Option<Box<dyn Screen>> {
    let mut header = game.tools.header(choices.seed);
    header.name = choices.name;
    for mode in choices.modes {
        game.choose(&mut header, mode.options);
    }
    if let Some((name, level)) = choices.level {
        game.tools.choose(&mut header, name, &level.to_string());
    }
    profile::outfit(shell.storage(), game, &mut header);

    let opening = Opening::New(header, Destination::Library);
    let stage = (game.play)(opening, &shell.environment.services);
    let stage = stage.map_err(|error| shell.refuse(error)).ok()?;
    Some(Box::new(Play::new(stage)))
}

/// Goes on with a saved game, over the network if that is how it was being played.
pub fn resume(shell: &mut Shell, path: PathBuf) {
    shell.start("Loading", move |environment, _| {
        let replay = environment.services.storage.read_replay(&path)?;
        let game = environment.games.of(replay.header())?;
        match environment.network.unfinished(&path, replay.header())? {
            Some(setup) => Ok(going_to(move || Reconnect::new(game.info, path, setup))),
            None => play(environment, game, Opening::Saved(path)),
        }
    });
}

/// Opens a recording, or a text file that holds a code.
pub fn open_file(shell: &mut Shell, path: PathBuf) {
    shell.start("Opening", move |environment, _| {
        play_or_watch(
            environment,
            read_sound_part(environment, &path)?,
            Some(path),
        )
    });
}

/// Opens the code in some text.
pub fn open_code(shell: &mut Shell, text: String) {
    shell.start("Opening", move |environment, _| {
        let recording = environment.games.open(Input::Text(text), None)?;
        play_or_watch(environment, recording, None)
    });
}

/// Opens a saved game in the theatre, however short it is.
pub fn watch_saved(shell: &mut Shell, path: PathBuf) {
    shell.start("Opening", move |environment, _| {
        watch(
            environment,
            read_sound_part(environment, &path)?,
            Some(path),
        )
    });
}

/// Copies the code of a saved game.
pub fn copy_saved(shell: &mut Shell, path: PathBuf) {
    shell.copy_code(move |environment| {
        let replay = environment.services.storage.read_replay(&path)?;
        let clip = (environment.games.of(replay.header())?.clip)(replay.clone())?;
        match secrecy::own_side(&*environment.network, &*clip, Some(&path))? {
            Some(_) => Err(secrecy::REASON.into()),
            None => Ok(replay),
        }
    });
}

/// Plays on from a tick of a recording, in a new file.
pub fn take_over(shell: &mut Shell, game: &'static GameEntry, replay: Replay, at: Tick) {
    let opening = Opening::Branch(replay, at, Destination::Library);
    shell.start("Taking over", move |environment, _| {
        play(environment, game, opening)
    });
}

/// Damage is an error only if not even one tick comes before it.
fn read_sound_part(environment: &Environment, path: &Path) -> Result<Recording, StorageError> {
    let input = Input::File(environment.services.storage.read(path)?);
    about(path, || environment.games.open(input, Some(Tick(1))))
}

/// A challenge is a recording of no ticks.
fn play_or_watch(
    environment: &Environment,
    recording: Recording,
    path: Option<PathBuf>,
) -> Result<FollowUp, TaskError> {
    if recording.replay.ticks() > Tick(0) {
        return watch(environment, recording, path);
    }
    let opening = Opening::Branch(recording.replay, Tick(0), Destination::Library);
    play(environment, recording.game, opening)
}

fn play(
    environment: &Environment,
    game: &GameEntry,
    opening: Opening,
) -> Result<FollowUp, TaskError> {
    let stage = (game.play)(opening, &environment.services)?;
    Ok(going_to(|| Play::taking_over(stage)))
}

fn watch(
    environment: &Environment,
    recording: Recording,
    path: Option<PathBuf>,
) -> Result<FollowUp, TaskError> {
    let Recording {
        game,
        replay,
        is_file,
        damage,
    } = recording;
    let (end, file) = (replay.ticks(), path.filter(|_| is_file));
    let clip = (game.clip)(replay)?;
    let confined = secrecy::own_side(&*environment.network, &*clip, file.as_deref())?;

    Ok(Box::new(move |shell| {
        if let Some(damage) = damage {
            shell.notify(
                format!("{damage}. It is shown up to tick {end}"),
                theme::BAD,
            );
        }
        let theatre = Theatre::new(shell, game, clip.into_reel(Tick(0), confined), file);
        Some(Exit::To(Box::new(theatre)))
    }))
}

/// A screen cannot come from another thread, so it is made afterwards.
fn going_to<S: Screen + 'static>(screen: impl FnOnce() -> S + Send + 'static) -> FollowUp {
    Box::new(|_| Some(Exit::To(Box::new(screen()))))
}
