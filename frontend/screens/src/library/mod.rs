//! The library: every recording on the left, and what can be done with the chosen one on the right.

mod details;
mod list;
mod row;
mod verdicts;

use egui::{Key, Label, RichText, Ui, Vec2};
use sameseed_kernel::limits;
use sameseed_kernel::replay::Header;
use sameseed_session::library::Entry;
use sameseed_session::storage::Folder;
use sameseed_ui::button::Button;
use sameseed_ui::prompt::Prompt;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, grouped};
use sameseed_ui::{caps, panels, pocket};

use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::place::Place;
use crate::shell::Shell;
use crate::task::quietly;
use crate::{archive, help, launch, unsaved};

pub use self::list::SaveList;
pub use self::verdicts::Verdicts;

const DETAILS_WIDTH: f32 = 500.0;
const POCKET_SIZE: Vec2 = Vec2::new(480.0, 700.0);
const POCKET_DETAILS_HEIGHT: f32 = 360.0;
const QUESTION_WIDTH: f32 = 460.0;
const ACTION_ROWS: f32 = 4.0;

/// The screen of saved games.
pub struct Library {
    list: SaveList,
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
    PlayAfresh,
    Rename,
    CopySeed,
    CopyCode,
    CopyChallenge,
    Delete,
}

/// In rows of two.
const ACTIONS: [(Action, &str, Key); 8] = [
    (Action::Watch, "Watch", Key::W),
    (Action::Continue, "Continue", Key::C),
    (Action::PlayAfresh, "Play seed", Key::P),
    (Action::CopySeed, "Copy seed", Key::S),
    (Action::CopyCode, "Copy game", Key::K),
    (Action::CopyChallenge, "Challenge", Key::H),
    (Action::Rename, "Rename", Key::R),
    (Action::Delete, "Delete", Key::D),
];

impl Library {
    /// Starts to read the saved games.
    pub fn new(shell: &Shell) -> Self {
        Self {
            list: SaveList::new(shell),
            renaming: None,
            opening: None,
            is_asking_to_delete: false,
        }
    }

    /// Shows the buttons that bring games in and take them out, from the right.
    fn ways_in_and_out(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let is_used = Button::new("Paste", Key::V).show(ui);
        if let Some(text) = shell.paste(ui, is_used) {
            launch::open_code(shell, text);
        }
        if Button::new("Open", Key::F).show(ui) {
            match &mut shell.page {
                Some(page) => page.pick_file(),
                None => self.opening = Some(opening_prompt()),
            }
        }
        if Button::new("Export all", Key::E).show(ui) {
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
            Some(count) => format!("Recordings: {}", grouped(count as u64)),
        };
        panels::row(ui, 2.0 * GAP, |ui| {
            if !pocket::is_on(ui) {
                ["^", "_"].into_iter().for_each(|cap| caps::cap(ui, cap));
            }
            panels::section(ui, &heading);
        });
        if self.list.count() == Some(0) {
            ui.label("Every game that you play is recorded, and will be listed here.");
        }
        self.list.show(ui, shell, ui.available_height())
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
                    let button = Button::new(label, key).width(width);
                    let button = match action {
                        Action::Watch => {
                            button.primary().enabled(is_sound || has_sound_ticks(entry))
                        }
                        Action::Delete => button,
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
            (Action::Watch, _) => launch::watch_saved(shell, path),
            (_, None) => {}
            (Action::Continue, _) => self.list.resume(shell),
            (Action::CopyCode, _) => launch::copy_saved(shell, path),
            (Action::PlayAfresh, Some(header)) => launch::play_afresh(shell, header),
            (Action::CopySeed, Some(header)) => shell.copy("the seed", header.seed.as_str()),
            (Action::CopyChallenge, Some(header)) => shell.copy_challenge(header),
            (Action::Rename, Some(header)) => self.renaming = Some(rename_prompt(header)),
        }
    }

    fn confirm_deleting(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let Some(entry) = self.list.chosen().filter(|_| self.is_asking_to_delete) else {
            return;
        };
        let title = row::title(entry);
        let (keep, delete) = panels::dialog(ui, "Delete this game?", QUESTION_WIDTH, |ui| {
            ui.add(Label::new(RichText::new(title).size(theme::LARGE_TEXT)).truncate());
            ui.label(theme::note(
                "Its recording goes too, and cannot be brought back.",
            ));
            ui.add_space(GAP);
            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                let keep = Button::new("Keep", Key::Escape).primary().width(width);
                (
                    keep.show(ui),
                    Button::new("Delete", Key::Y).width(width).show(ui),
                )
            })
        });

        self.is_asking_to_delete = !keep && !delete;
        if delete && let Err(error) = self.list.delete() {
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
        if let Some(action) = action.or(is_opened.then_some(Action::Watch)) {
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

/// A damaged file can be watched as far as it is sound.
fn has_sound_ticks(entry: &Entry) -> bool {
    let problem = entry.contents.as_ref().err();
    problem.is_some_and(|problem| problem.sound_ticks().is_some())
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
