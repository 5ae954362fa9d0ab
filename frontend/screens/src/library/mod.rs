//! The library: every recording on the left, and what can be done with the chosen one on the right.

mod details;
mod list;
mod query;
mod row;
mod verdicts;

use std::path::PathBuf;

use egui::{Key, Label, RichText, Ui, Vec2};
use sameseed_kernel::limits;
use sameseed_kernel::replay::Header;
use sameseed_session::storage::{Folder, names};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::{Shortcut, dialog, library as keys};
use sameseed_ui::prompt::Prompt;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, grouped};
use sameseed_ui::{caps, panels, pocket};

use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::place::Place;
use crate::shell::Shell;
use crate::task::quietly;
use crate::theatre::Purpose;
use crate::{archive, help, launch, unsaved};

pub use self::list::SaveList;
use self::query::Query;
pub use self::verdicts::Verdicts;

const DETAILS_WIDTH: f32 = 440.0;
const POCKET_SIZE: Vec2 = Vec2::new(480.0, 820.0);
const POCKET_DETAILS_HEIGHT: f32 = 400.0;
const QUESTION_WIDTH: f32 = 460.0;
const ACTION_ROWS: f32 = 5.0;

/// The screen of saved games.
pub struct Library {
    list: SaveList,
    query: Query,
    /// The game that waits for another to be compared with.
    pinned: Option<PathBuf>,
    renaming: Option<Prompt>,
    /// The question of which file to open, where the host has no way to pick one.
    opening: Option<Prompt>,
    is_asking_to_delete: bool,
}

/// What can be done with a saved game.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Continue,
    Watch,
    Race,
    Review,
    Compare,
    Rename,
    CopySeed,
    CopyCode,
    CopyChallenge,
    Delete,
}

/// In rows of two.
const ACTIONS: [(Action, &str, Shortcut); 10] = [
    (Action::Watch, "Watch", keys::WATCH),
    (Action::Continue, "Continue", keys::RESUME),
    (Action::Race, "Race it", keys::RACE),
    (Action::Review, "Review", keys::REVIEW),
    (Action::Compare, "Compare", keys::COMPARE),
    (Action::CopySeed, "Copy seed", keys::COPY_SEED),
    (Action::CopyCode, "Copy game", keys::COPY_GAME),
    (Action::CopyChallenge, "Challenge", keys::COPY_CHALLENGE),
    (Action::Rename, "Rename", keys::RENAME),
    (Action::Delete, "Delete", keys::DELETE),
];

impl Library {
    /// Starts to read the saved games.
    pub fn new(shell: &Shell) -> Self {
        Self {
            list: SaveList::new(shell),
            query: Query::default(),
            pinned: None,
            renaming: None,
            opening: None,
            is_asking_to_delete: false,
        }
    }

    /// Shows the buttons that bring games in and take them out, from the right.
    fn ways_in_and_out(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let is_used = Button::new("Paste", keys::PASTE).show(ui);
        if let Some(text) = shell.paste(ui, is_used) {
            launch::open_code(shell, text);
        }
        if Button::new("Open", keys::OPEN).show(ui) {
            match &mut shell.page {
                Some(page) => page.pick_file(),
                None => self.opening = Some(opening_prompt()),
            }
        }
        if Button::new("Export all", keys::EXPORT).show(ui) {
            shell.start("Exporting", |environment| {
                let storage = &*environment.services.storage;
                let (bytes, _) = archive::export(storage)?;
                let path = storage.add(Folder::Exports, &archive::name(), &bytes)?;
                Ok(quietly(move |shell| shell.announce_saved(&path)))
            });
        }
    }

    /// Shows the list, and says whether a game was double-clicked.
    fn list(&mut self, ui: &mut Ui, shell: &mut Shell) -> bool {
        let heading = match self.list.count() {
            None => "Reading...".into(),
            Some([listed, all]) if listed == all => format!("Recordings: {}", grouped(all as u64)),
            Some(counts) => counts.map(|count| grouped(count as u64)).join(" of "),
        };
        self.query.show(ui, self.list.games());
        self.list.follow(&self.query, shell);
        panels::row(ui, 2.0 * GAP, |ui| {
            if !pocket::is_on(ui) {
                caps::row(ui, "^ _");
            }
            panels::section(ui, &heading);
        });
        if self.list.count() == Some([0, 0]) {
            ui.label("Every game that you play is recorded, and will be listed here.");
        }
        let is_opened = self.list.show(ui, shell, ui.available_height());
        self.list.judge_the_rest(shell);
        is_opened
    }

    /// What a double click does.
    fn usual_action(&self) -> Action {
        let turn = self.list.chosen().and_then(row::whose_turn);
        turn.map_or(Action::Watch, |_| Action::Continue)
    }

    fn side(&self, ui: &mut Ui, shell: &Shell) -> Option<Action> {
        let Some(entry) = self.list.chosen() else {
            ui.label(theme::note(
                "To watch someone else's game, paste its link or its code, or drop its file on this window.",
            ));
            return None;
        };
        let height = ui.available_height() - ACTION_ROWS * (CONTROL_HEIGHT + GAP);
        details::show(
            ui,
            height,
            self.list.games(),
            entry,
            shell.verdicts.of(entry),
        );

        let (width, is_sound) = (panels::share(ui, 2), self.list.identify(entry).is_ok());
        let mut taken = None;
        for pair in ACTIONS.chunks(2) {
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                for &(action, label, key) in pair {
                    let label = match action {
                        Action::Continue if shell.verdicts.is_over(entry) => "Result",
                        Action::Compare if self.pinned.is_some() => "With this",
                        _ => label,
                    };
                    let button = Button::new(label, key).width(width);
                    let button = match action {
                        Action::Delete => button,
                        _ if action == self.usual_action() => button.primary().enabled(is_sound),
                        _ => button.enabled(is_sound),
                    };
                    taken = taken.or(button.show(ui).then_some(action));
                }
            });
        }
        taken
    }

    fn act(&mut self, action: Action, shell: &mut Shell) {
        let Some(entry) = self.list.chosen() else {
            return;
        };
        let path = entry.path.clone();
        let header = entry
            .contents
            .as_ref()
            .ok()
            .map(|contents| &contents.header);
        match (action, header) {
            (Action::Delete, _) => self.is_asking_to_delete = true,
            (Action::Watch, _) => launch::watch_saved(shell, path, Purpose::Watching),
            (Action::Review, _) => launch::watch_saved(shell, path, Purpose::Reviewing),
            (_, None) => {}
            (Action::Continue, _) if names::is_received(&path) && shell.verdicts.is_over(entry) => {
                launch::watch_saved(shell, path, Purpose::Receiving);
            }
            (Action::Continue, _) => self.list.resume(shell),
            (Action::CopyCode, _) => launch::copy_saved(shell, path),
            (Action::Race, _) => launch::race_saved(shell, path),
            (Action::Compare, _) => self.compare(path, shell),
            (Action::CopySeed, Some(header)) => shell.copy("the seed", header.seed.as_str()),
            (Action::CopyChallenge, Some(header)) => shell.copy_challenge(header),
            (Action::Rename, Some(header)) => self.renaming = Some(rename_prompt(header)),
        }
    }

    /// Compares a game with the one that is pinned, or with the only other attempt at it. Or else pins it.
    fn compare(&mut self, path: PathBuf, shell: &mut Shell) {
        let challenge = self.list.chosen().and_then(|entry| entry.challenge());
        let attempts = challenge.into_iter().flat_map(|id| self.list.attempts(id));
        let mut others = attempts
            .map(|entry| entry.path.clone())
            .filter(|other| *other != path);
        let only_other = others.next().filter(|_| others.next().is_none());

        match self.pinned.take() {
            Some(pinned) if pinned == path => {}
            Some(pinned) => launch::compare_saved(shell, [pinned, path]),
            None if let Some(other) = only_other => launch::compare_saved(shell, [path, other]),
            None => {
                self.pinned = Some(path);
                shell.notify("now choose the game to compare it with", theme::COOL);
            }
        }
    }

    fn confirm_deleting(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let Some(entry) = self.list.chosen().filter(|_| self.is_asking_to_delete) else {
            return;
        };
        let title = row::title(entry);
        let cost = match row::whose_turn(entry) {
            Some(_) => "This match is still open. It cannot be played on once it is deleted.",
            None => "Its recording goes too, and cannot be brought back.",
        };
        let (keep, delete) = panels::dialog(ui, "Delete this game?", QUESTION_WIDTH, |ui| {
            ui.add(Label::new(RichText::new(title).size(theme::LARGE_TEXT)).truncate());
            ui.label(theme::note(cost));
            ui.add_space(GAP);
            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let keep = Button::new("Keep", Key::Escape).primary().width(width);
                (
                    keep.show(ui),
                    Button::new("Delete", dialog::AGREE).width(width).show(ui),
                )
            })
        });

        self.is_asking_to_delete = !keep && !delete;
        if delete && let Err(error) = self.list.delete(shell) {
            shell.refuse(error.problem);
        }
    }
}

impl Screen for Library {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, _: f32) -> Option<Exit> {
        self.list.receive(shell);
        let is_asking =
            self.is_asking_to_delete || self.renaming.is_some() || self.opening.is_some();
        let beneath = &mut panels::layer(ui, "library", !is_asking);
        let (mut body, leave) = panels::page(beneath, "Library", |ui| {
            let leave = Button::new("Back", Key::Escape).show(ui);
            if !pocket::is_on(ui) {
                self.ways_in_and_out(ui, shell);
            }
            leave
        });

        let (list, side) = if pocket::is_on(beneath) {
            panels::row(
                &mut panels::region(beneath, "ways", body),
                CONTROL_HEIGHT,
                |ui| {
                    panels::from_right(ui, |ui| self.ways_in_and_out(ui, shell));
                },
            );
            body.min.y += CONTROL_HEIGHT + GAP;
            let (list, side) = body.split_top_bottom_at_y(body.bottom() - POCKET_DETAILS_HEIGHT);
            (list.with_max_y(list.bottom() - GAP), side)
        } else {
            let (list, side) = body.split_left_right_at_x(body.right() - DETAILS_WIDTH);
            (list.with_max_x(list.right() - GAP), side)
        };
        let is_opened = self.list(&mut panels::panel(beneath, "recordings", list), shell);
        let action = self.side(&mut panels::panel(beneath, "details", side), shell);
        if let Some(action) = action.or(is_opened.then(|| self.usual_action())) {
            self.act(action, shell);
        }

        self.confirm_deleting(ui, shell);
        if let Some(name) = Prompt::ask(&mut self.renaming, ui)
            && let Err(error) = self.list.rename(&name)
        {
            shell.refuse(error.problem);
        }
        if let Some(path) = Prompt::ask(&mut self.opening, ui).filter(|path| !path.is_empty()) {
            launch::open_file(shell, unsaved::typed_path(&path));
        }
        if let Some(entry) = self.list.chosen() {
            shell.left_in_library = Some(entry.path.clone());
        }
        leave.then_some(Exit::Title)
    }

    fn info(&self) -> &'static GameInfo {
        let chosen = self
            .list
            .chosen()
            .and_then(|entry| self.list.identify(entry).ok());
        chosen
            .map_or(self.list.games().first(), |(game, _)| game)
            .info
    }

    fn pocket_size(&self, window: Vec2) -> Option<Vec2> {
        (window.x < window.y).then_some(POCKET_SIZE)
    }

    fn place(&mut self) -> Place {
        Place::Library
    }

    fn help_page(&self) -> help::Page {
        help::Page::Recordings
    }
}

fn rename_prompt(header: &Header) -> Prompt {
    let detail = "With no name, a game is listed by its seed.".into();
    Prompt::new("Rename", detail, "A name", limits::NAME_BYTES).suggesting(&header.name)
}

fn opening_prompt() -> Prompt {
    let detail = "A recording, or a whole library as a ZIP archive. Either can also be dropped on the window.";
    Prompt::new(
        "Open a file",
        detail.into(),
        "Its path",
        unsaved::PATH_BYTES,
    )
    .to("Open")
}
