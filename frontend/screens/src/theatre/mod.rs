//! The theatre: watching a recording of any game.
//!
//! A `clip` hides its type. The `reel` plays it on a stage. Under that is the `dock`, with the `scrubber`
//! and its `markers`, the `transport`, the `badge` and the tools; beside it opens the `drawer`, with
//! graphs, the `finder`, the `inspector` and the `review`. A phone has the `handset` in place of both. A `pair` plays
//! two recordings side by side.

mod arrival;
mod axis;
mod badge;
mod clip;
mod curves;
mod dock;
mod drawer;
mod finder;
mod handset;
mod inspector;
mod markers;
mod pair;
mod proof;
mod reel;
mod review;
mod scrubber;
mod sharing;
mod showing;
mod taking_over;
mod transport;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Ui, Vec2};
use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Note, Replay, ShortCode};
use sameseed_session::crash::Panic;
use sameseed_session::storage::{Folder, Problem, Storage, StorageError, names};
use sameseed_session::{library, printable};
use sameseed_ui::phrasing::{capitalised, sentence};
use sameseed_ui::prompt::Prompt;
use sameseed_ui::{jobs, panels, pocket, theme};

use self::arrival::{Keeping, Offer};
use self::badge::Badge;
use self::drawer::Drawer;
use self::finder::Finder;
use self::markers::{Kind, Markers};
use self::proof::{News, Proof};
use self::reel::Reel;
use self::review::ReviewPage;
use self::scrubber::Scrubber;
use crate::app::{Exit, Screen};
use crate::crashed::Report;
use crate::info::GameInfo;
use crate::place::Place;
use crate::registry::GameEntry;
use crate::settings::{MIN_SCREEN, POCKET_SCREEN};
use crate::shell::Shell;
use crate::unopened::Unopened;
use crate::{help, notes, secrecy};

pub use self::clip::Clip;
pub(crate) use self::clip::clip;
pub use self::pair::{Pair, SideBySide};
pub use self::showing::{Purpose, Showing};

const REBUILDING: &str =
    "the recording is still being rebuilt from its code; try again in a moment";

/// The replay theatre.
pub struct Theatre {
    game: &'static GameEntry,
    reel: Reel,
    /// The recording, with any notes that have been added here.
    replay: Arc<Replay>,
    /// The short code that it came from.
    code: Option<String>,
    /// Its file, unless it came from a code and has no new note.
    file: Option<PathBuf>,
    /// Why a note is in no file.
    unsaved: Option<StorageError>,
    storage: Arc<dyn Storage>,
    badge: Badge,
    markers: Markers,
    scrubber: Scrubber,
    drawer: Drawer,
    finder: Finder,
    /// The ends of the range for a GIF, while the tools for sharing are out.
    clip: Option<[Tick; 2]>,
    note: Option<Prompt>,
    /// Whether the dialog of ways to send it is open.
    is_sending: bool,
    /// The tick of the last fault that has been marked.
    marked_fault: Option<Tick>,
    keeping: Keeping,
    offer: Option<Offer>,
    /// Whether a race starts as soon as the recording is whole and kept.
    wants_race: bool,
    review: Option<ReviewPage>,
    /// A better line, which takes the theatre's place.
    aside: Option<SideBySide>,
    /// The start of the turn, while the viewer is asked whether to take over from there.
    turn_start: Option<Tick>,
}

impl Theatre {
    fn new(
        shell: &Shell,
        game: &'static GameEntry,
        reel: Reel,
        file: Option<PathBuf>,
        unbuilt: Option<&ShortCode>,
    ) -> Self {
        let (replay, jobs) = (
            Arc::new(reel.footage.replay().clone()),
            &*shell.environment.services.jobs,
        );
        let mut markers = Markers::default();
        for note in &replay.header().notes {
            markers.add_note(note);
        }
        for take_over in &replay.header().take_overs {
            let label = format!("Taken over here, by a {:.80}", take_over.seat.to_string());
            markers.add(take_over.tick, Kind::TakeOver, &label);
        }
        Self {
            game,
            badge: Badge {
                opponent: game.tools.opponent(replay.header()),
                proof: match unbuilt {
                    Some(code) => Proof::rebuilding(jobs, game, code),
                    None => Proof::auditing(jobs, game, Arc::clone(&replay)),
                },
            },
            code: unbuilt.map(ShortCode::to_string),
            is_sending: false,
            unsaved: None,
            storage: Arc::clone(&shell.environment.services.storage),
            scrubber: Scrubber::new(reel.footage.length()),
            reel,
            replay,
            file,
            markers,
            drawer: Drawer::default(),
            finder: Finder::default(),
            clip: None,
            note: None,
            marked_fault: None,
            keeping: Keeping::No,
            offer: None,
            wants_race: false,
            review: None,
            aside: None,
            turn_start: None,
        }
    }

    /// Acts on what the background has found, and gives the cause if the recording is refused.
    fn hear_proof(&mut self, shell: &mut Shell) -> Option<String> {
        loop {
            match self.badge.proof.take_news()? {
                News::Refused(cause) => return Some(cause),
                News::Longer(replay) => {
                    self.reel.footage.extend(Arc::clone(&replay));
                    self.replay = replay;
                }
                News::Edited(tick, label) => {
                    self.markers.add(tick, Kind::Fault, &capitalised(&label));
                    let notice = "this recording fails its audit, where the timeline marks";
                    shell.notify(notice, theme::BAD);
                }
            }
        }
    }

    /// All of the recording, or else a refusal.
    fn whole(&self, shell: &mut Shell) -> Option<Replay> {
        match (self.reel.confined, self.badge.proof.is_rebuilding()) {
            (Some(_), _) => shell.refuse(secrecy::REASON),
            (None, true) => shell.refuse(REBUILDING),
            (None, false) => return Some(Replay::clone(&self.replay)),
        }
        None
    }

    /// Marks what indexing has found since the last frame.
    fn mark(&mut self, shell: &mut Shell) {
        let footage = &self.reel.footage;
        if self.reel.confined.is_none() {
            self.markers.follow(&footage.history().landmarks);
        }
        let Some((fault, tick)) = footage.fault().zip(self.reel.fault_tick()) else {
            return;
        };

        if self.marked_fault.is_none() {
            let label = capitalised(&fault.to_string());
            self.markers.add(tick, Kind::Fault, &label);
            self.marked_fault = Some(tick);
            shell.notify(
                "this recording has a fault, which the timeline marks",
                theme::BAD,
            );
        }
        // A state that has gone astray may come to refuse a later step.
        let end = footage.end();
        if end < self.replay.ticks() && self.marked_fault < Some(end) {
            let label = "Since the mismatch, the game has strayed too far to take the next step";
            self.markers.add(end, Kind::Fault, label);
            self.marked_fault = Some(end);
        }
    }

    fn annotate(&mut self, shell: &mut Shell, text: &str) {
        let note = Note::new(self.reel.head(), notes::or_usual(text));
        let mut header = self.replay.header().clone();
        if !header.annotate(note.clone()) {
            return shell.refuse(Problem::TooManyNotes);
        }
        self.replay = Replay::clone(&self.replay).with_header(header).into();
        self.markers.add_note(&note);

        let in_place =
            (self.file.as_ref().or(self.keeping.path())).filter(|_| self.unsaved.is_none());
        let cause = match in_place
            .map(|file| library::annotate(shell.storage(), file, &self.replay, note))
        {
            Some(Ok(())) => return shell.notify("the note is saved in the recording", theme::GOOD),
            Some(Err(error)) => sentence(&error.problem.to_string()),
            None => String::new(),
        };
        self.unsaved = match shell.storage().add_replay(Folder::Recordings, &self.replay) {
            Ok(copy) => {
                let notice = format!("{cause} The recording is now in your library, with the note");
                shell.notify(notice.trim(), theme::GOOD);
                self.file = Some(copy);
                None
            }
            Err(error) => {
                shell.refuse(format!("the note is not saved yet: {}", error.problem));
                Some(error)
            }
        };
    }
}

impl Screen for Theatre {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        if let Some(cause) = self.hear_proof(shell) {
            return Some(Unopened::because(shell, cause));
        }
        self.settle_in(shell);
        self.hear_review(shell);
        self.hear_finder(shell, seconds);
        if self.offer.is_some() {
            self.reel.pause();
            self.reel.advance(seconds);
            return self.show_offer(ui, shell, seconds).then_some(Exit::Back);
        }
        if let Some(aside) = &mut self.aside {
            let is_left = aside.run(ui, shell, seconds);
            self.aside.take_if(|_| is_left);
            return None;
        }

        jobs::lend(
            ui.ctx(),
            &shell.environment.services.jobs,
            Some(&self.replay),
        );
        let is_asking = self.note.is_some() || self.is_sending || self.turn_start.is_some();
        let beneath = &mut panels::layer(ui, "theatre", !is_asking);
        let seconds = seconds * shell.settings.animation_speed() * f32::from(beneath.is_enabled());
        if self.reel.is_playing() {
            let footage = &self.reel.footage;
            shell.play_music(
                self.game.info,
                &footage.replay().header().seed,
                footage.danger(),
            );
        }
        for sound in self.reel.advance(seconds) {
            shell.play(sound);
        }
        self.mark(shell);

        let (stage, leave) = match pocket::is_on(ui) {
            true => self.show_handset(beneath, seconds),
            false => self.show_docked(beneath, shell, seconds),
        };
        if let Some(table) = self.reel.footage.take_table() {
            shell.keep_table(self.replay.header(), &table);
        }
        if let Some(text) = Prompt::ask(&mut self.note, ui) {
            self.annotate(shell, &text);
        }
        if self.is_sending && ui.is_enabled() {
            self.sending_dialog(ui, shell, stage);
        }
        if let Some(start) = self.turn_start.filter(|_| is_asking && ui.is_enabled()) {
            self.ask_where_from(ui, shell, start);
        }
        leave.then_some(Exit::Back)
    }

    fn pocket_size(&self, _: Vec2) -> Option<Vec2> {
        Some(POCKET_SCREEN)
    }

    fn status(&mut self) -> Option<String> {
        let (tick, length) = (self.reel.tick(), self.reel.footage.length());
        let verdict = self.badge.headline(&self.reel);
        let marked = self.review.as_ref().and_then(ReviewPage::marked);
        let review = marked
            .map(|count| format!("; reviewed, with {count} marked"))
            .unwrap_or_default();
        let found = self.finder.marked().map(|count| format!("; found {count}"));
        let found = found.unwrap_or_default();
        let doing = self
            .offer
            .as_ref()
            .map_or("Watching", |_| "Race it or watch");
        Some(format!(
            "{doing}, tick {tick} of {length}: {verdict}{review}{found}"
        ))
    }

    fn place(&mut self) -> Place {
        match (&self.file, &self.code) {
            (Some(file), _) => Place::Watching(file.clone()),
            (None, Some(code)) => Place::Code(code.clone()),
            (None, None) => Place::Passing,
        }
    }

    fn least_size(&self) -> Vec2 {
        let drawer = self.drawer.page.filter(|_| self.aside.is_none());
        MIN_SCREEN + Vec2::X * drawer.map_or(0.0, |_| drawer::WIDTH)
    }

    fn caption(&self) -> Option<String> {
        let title = printable::text(names::title(self.replay.header()));
        Some(format!("{}: {title:.60}", self.game.info.title))
    }

    fn info(&self) -> &'static GameInfo {
        self.game.info
    }

    fn rescue(self: Box<Self>, _: &dyn Storage, panic: Panic) -> Report {
        let tick = self.reel.tick();
        Report {
            text: format!(
                "the theatre crashed: {panic}. To report it, send this recording, and name tick {tick}."
            ),
            reproducer: None,
        }
    }

    fn help_page(&self) -> help::Page {
        help::Page::Theatre
    }

    fn close(self: Box<Self>) -> Result<(), StorageError> {
        let sheltered = self
            .unsaved
            .map(|error| self.storage.shelter(&self.replay, error));
        sheltered.map_or(Ok(()), Err)
    }
}
