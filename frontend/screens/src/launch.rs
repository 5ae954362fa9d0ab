//! The ways into a game or a recording. Whatever has to play a recording through is done as a task, off
//! the window's thread.

use std::path::{Path, PathBuf};

use sameseed_kernel::replay::{Challenge, Replay};
use sameseed_kernel::{Seed, Tick};
use sameseed_session::driver::Opening;
use sameseed_session::printable;
use sameseed_session::storage::{Destination, StorageError, about};
use sameseed_ui::theme;

use crate::app::{Exit, Screen};
use crate::host::Environment;
use crate::info::Mode;
use crate::library::Library;
use crate::network::{Reconnect, Seated};
use crate::play::Play;
use crate::profile::Profile;
use crate::registry::{GameEntry, Input, Recording};
use crate::shell::Shell;
use crate::task::{FollowUp, TaskError, quietly};
use crate::theatre::{Pair, Purpose, Showing};
use crate::unopened::Unopened;
use crate::{archive, profile, secrecy};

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
    let stage = game.play(opening, &shell.environment.services);
    let stage = stage.map_err(|error| shell.refuse(error)).ok()?;
    Some(Box::new(Play::new(stage)))
}

/// Goes on with a saved game, over the network or by link if that is how it was being played.
pub fn resume(shell: &mut Shell, path: PathBuf) {
    shell.start("Loading", move |environment| {
        if let Some(latest) = environment.mailbox().open(&path)? {
            return Ok(Seated::new(environment, latest, None)?.follow_up());
        }
        let replay = environment.services.storage.read_replay(&path)?;
        let game = environment.games.of(replay.header())?;
        match environment.network.unfinished(&path, replay.header())? {
            Some(setup) => Ok(going_to(move || Reconnect::new(game.info, path, setup))),
            None => play(environment, game, Opening::Saved(path)),
        }
    });
}

/// Opens a recording, a text file that holds a code, or a library's archive.
pub fn open_file(shell: &mut Shell, path: PathBuf) {
    shell.start("Opening", move |environment| {
        let bytes = environment.services.storage.read(&path)?;
        open_bytes(environment, bytes, &path, Some(path.clone()))
    });
}

/// Like [`open_file`], for a file of some name that is not in storage.
pub fn open_copy(shell: &mut Shell, name: PathBuf, bytes: Vec<u8>) {
    shell.start("Opening", move |environment| {
        open_bytes(environment, bytes, &name, None)
    });
}

/// Opens the code in some text.
pub fn open_code(shell: &mut Shell, text: String) {
    shell.start("Opening", move |environment| {
        open_input(environment, Input::Text(text), None)
    });
}

/// Opens what an address leads to. There is no screen to stay on, so a failure has its own.
pub fn open_link(shell: &mut Shell, input: Input, at: Option<Tick>) {
    shell.start("Opening", move |environment| {
        open_input(environment, input, at)
            .or_else(|error| Ok(Box::new(|shell| Some(Unopened::because(shell, error)))))
    });
}

fn open_input(
    environment: &Environment,
    input: Input,
    at: Option<Tick>,
) -> Result<FollowUp, TaskError> {
    if let Some(letter) = input.letter()? {
        return Ok(Seated::receiving(environment, letter)?.follow_up());
    }
    let mut recording = environment.games.begin(input, Some(Tick(1)))?;
    recording.at = recording.at.or(at);
    play_or_watch(environment, recording, None)
}

/// Starts a new game of a challenge, which may be a race against a recording of it.
pub fn play_afresh(
    shell: &mut Shell,
    game: &'static GameEntry,
    challenge: Challenge,
    rival: Option<Replay>,
) {
    shell.start("Starting", move |environment| {
        let header = game.tools.unplayed(&challenge)?.header().clone();
        let stage = game.play(
            Opening::New(header, Destination::Library),
            &environment.services,
        )?;
        Ok(Box::new(move |shell| {
            let play = Play::new(stage);
            Some(Exit::To(Box::new(match rival {
                Some(rival) => play.racing(shell, game, rival),
                None => play,
            })))
        }))
    });
}

/// Starts a race against a recording. If that has a `path` in the library, it is the rival of every later attempt.
pub fn race(shell: &mut Shell, game: &'static GameEntry, rival: Replay, path: Option<PathBuf>) {
    let name = path.and_then(|path| Some(path.file_name()?.to_str()?.to_owned()));
    let keep = |profile: &mut Profile| profile.attempts_mut(rival.header()).rival = name;
    // Without a profile, the race only does not outlast this screen.
    _ = Profile::change(shell.storage(), drop, keep);
    play_afresh(shell, game, Challenge::of(rival.header()), Some(rival));
}

/// Starts a race against a saved game.
pub fn race_saved(shell: &mut Shell, path: PathBuf) {
    shell.start("Starting", move |environment| {
        let (game, replay) = read_openly(environment, &path)?;
        Ok(quietly(move |shell| race(shell, game, replay, Some(path))))
    });
}

/// Opens a saved game in the theatre, however short it is.
pub fn watch_saved(shell: &mut Shell, path: PathBuf, purpose: Purpose) {
    shell.start("Opening", move |environment| {
        let bytes = environment.services.storage.read(&path)?;
        watch(
            environment,
            sound_part(environment, Input::File(bytes), &path)?,
            Some(path),
            purpose,
        )
    });
}

/// Like [`watch_saved`], for a recording that has been read already, and may have no file.
pub fn watch_in_hand(
    shell: &mut Shell,
    game: &'static GameEntry,
    replay: Replay,
    path: Option<PathBuf>,
    purpose: Purpose,
) {
    shell.start("Opening", move |environment| {
        let recording = Recording {
            is_file: true,
            ..Recording::of(game, replay)
        };
        watch(environment, recording, path, purpose)
    });
}

/// Plays two saved games side by side.
pub fn compare_saved(shell: &mut Shell, paths: [PathBuf; 2]) {
    shell.start("Opening", move |environment| {
        let [one, other] = paths.map(|path| read_openly(environment, &path));
        compare(environment, [one?.1, other?.1])
    });
}

/// Like [`compare_saved`], for recordings that have been read already.
pub fn compare_in_hand(shell: &mut Shell, replays: [Replay; 2]) {
    shell.start("Opening", move |environment| compare(environment, replays));
}

fn compare(environment: &Environment, replays: [Replay; 2]) -> Result<FollowUp, TaskError> {
    let pair = Pair::new(&environment.games, replays)?;
    Ok(going_to(|| pair.open()))
}

/// Reads a saved game, unless it still has secrets from this machine's player.
fn read_openly(
    environment: &Environment,
    path: &Path,
) -> Result<(&'static GameEntry, Replay), TaskError> {
    let replay = environment.services.storage.read_replay(path)?;
    let game = environment.games.of(replay.header())?;
    let clip = (game.clip)(replay.clone())?;
    match secrecy::own_side(environment, &*clip, Some(path))? {
        Some(_) => Err(secrecy::REASON.into()),
        None => Ok((game, replay)),
    }
}

/// Copies the link or the code of a saved game.
pub fn copy_saved(shell: &mut Shell, path: PathBuf) {
    shell.start("Packing", move |environment| {
        let (_, replay) = read_openly(environment, &path)?;
        Ok(quietly(|shell| shell.copy_recording(replay, None)))
    });
}

/// Plays on from a tick of a recording, in a new file. A turn that is retried has the `command` that
/// was given the first time.
pub fn take_over(
    shell: &mut Shell,
    game: &'static GameEntry,
    replay: Replay,
    at: Tick,
    command: Option<Vec<u8>>,
) {
    let opening = Opening::Branch(replay, at, Destination::Library);
    shell.start("Taking over", move |environment| {
        let mut stage = game.play(opening, &environment.services)?;
        command.inspect(|command| stage.retry(command));
        Ok(going_to(|| Play::taking_over(stage)))
    });
}

fn open_bytes(
    environment: &Environment,
    bytes: Vec<u8>,
    name: &Path,
    path: Option<PathBuf>,
) -> Result<FollowUp, TaskError> {
    if !bytes.starts_with(archive::SIGNATURE) {
        let input = Input::File(bytes);
        return match about(name, || Ok(input.letter()?))? {
            Some(letter) => Ok(Seated::receiving(environment, letter)?.follow_up()),
            None => play_or_watch(environment, sound_part(environment, input, name)?, path),
        };
    }
    let imported = archive::import(&*environment.services.storage, &bytes)?;
    Ok(Box::new(move |shell| {
        let color = imported.refused.first().map_or(theme::GOOD, |_| theme::BAD);
        shell.notify(printable::text(imported), color);
        shell.load_settings();
        Some(Exit::To(Box::new(Library::new(shell))))
    }))
}

/// Damage is an error only if not even one tick comes before it.
fn sound_part(
    environment: &Environment,
    input: Input,
    name: &Path,
) -> Result<Recording, StorageError> {
    about(name, || environment.games.begin(input, Some(Tick(1))))
}

/// A challenge is a recording of no ticks.
fn play_or_watch(
    environment: &Environment,
    recording: Recording,
    path: Option<PathBuf>,
) -> Result<FollowUp, TaskError> {
    if recording.ticks() > Tick(0) {
        return watch(environment, recording, path, Purpose::Receiving);
    }
    let Recording { game, replay, .. } = recording;
    let notice = format!(
        "a challenge in {}: {}",
        game.info.title,
        game.describe(replay.header())
    );
    let start = play(
        environment,
        game,
        Opening::Branch(replay, Tick(0), Destination::Library),
    )?;
    Ok(Box::new(|shell| {
        shell.notify(notice, theme::COOL);
        start(shell)
    }))
}

fn play(
    environment: &Environment,
    game: &GameEntry,
    opening: Opening,
) -> Result<FollowUp, TaskError> {
    let stage = game.play(opening, &environment.services)?;
    Ok(going_to(|| Play::taking_over(stage)))
}

fn watch(
    environment: &Environment,
    recording: Recording,
    path: Option<PathBuf>,
    purpose: Purpose,
) -> Result<FollowUp, TaskError> {
    let showing = Showing::new(environment, recording, path, purpose)?;
    Ok(Box::new(|shell| {
        Some(Exit::To(Box::new(showing.open(shell))))
    }))
}

/// A screen cannot come from another thread, so it is made afterwards.
fn going_to<S: Screen + 'static>(screen: impl FnOnce() -> S + Send + 'static) -> FollowUp {
    Box::new(|_| Some(Exit::To(Box::new(screen()))))
}
