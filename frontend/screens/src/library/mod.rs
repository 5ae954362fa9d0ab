//! The library: every recording on the left, and what can be done with the chosen one on the right.

mod details;
mod list;
mod row;

use egui::{Key, Label, RichText, Ui};
use sameseed_kernel::limits;
use sameseed_kernel::replay::{Challenge, Code, Header};
use sameseed_session::library::Entry;
use sameseed_ui::button::Button;
use sameseed_ui::prompt::Prompt;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, grouped};
use sameseed_ui::{caps, keys, panels};

use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::shell::Shell;
use crate::{help, launch};

pub use self::list::{SaveList, Verdicts};

const DETAILS_WIDTH: f32 = 500.0;
const QUESTION_WIDTH: f32 = 460.0;
const ACTION_ROWS: f32 = 4.0;

/// The screen of saved games.
pub struct Library {
    list: SaveList,
    renaming: Option<Prompt>,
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
    (Action::PlayAfresh, "Play this seed", Key::P),
    (Action::CopySeed, "Copy seed", Key::S),
    (Action::CopyCode, "Copy code", Key::K),
    (Action::CopyChallenge, "Copy challenge", Key::H),
    (Action::Rename, "Rename", Key::R),
    (Action::Delete, "Delete", Key::D),
];

impl Library {
    /// Starts to read the saved games.
    pub fn new(shell: &Shell) -> Self {
        Self {
            list: SaveList::new(shell),
            renaming: None,
            is_asking_to_delete: false,
        }
    }

    /// Shows the list, and says whether a game was double-clicked.
    fn list(&mut self, ui: &mut Ui) -> bool {
        let heading = match self.list.count() {
            None => "Reading...".into(),
            Some(count) => format!("Recordings: {}", grouped(count as u64)),
        };
        panels::row(ui, 2.0 * GAP, |ui| {
            ["^", "_"].into_iter().for_each(|cap| caps::cap(ui, cap));
            panels::section(ui, &heading);
        });
        if self.list.count() == Some(0) {
            ui.label("Every game that you play is recorded, and will be listed here.");
        }
        self.list.show(ui, ui.available_height())
    }

    fn side(&self, ui: &mut Ui) -> Option<Action> {
        let Some(entry) = self.list.chosen() else {
            ui.label(theme::note(
                "To watch someone else's game, paste its code or drop its file on this window.",
            ));
            return None;
        };
        let height = ui.available_height() - ACTION_ROWS * (CONTROL_HEIGHT + GAP);
        details::show(
            ui,
            height,
            self.list.games(),
            entry,
            self.list.verdict(entry),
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
        let challenge = |header| Code::Challenge(Challenge::of(header)).to_string();
        match (action, header) {
            (Action::Delete, _) => self.is_asking_to_delete = true,
            (Action::Watch, _) => launch::watch_saved(shell, path),
            (_, None) => {}
            (Action::Continue, _) => self.list.resume(shell),
            (Action::CopyCode, _) => launch::copy_saved(shell, path),
            (Action::PlayAfresh, Some(header)) => launch::open_code(shell, challenge(header)),
            (Action::CopySeed, Some(header)) => shell.copy("the seed", header.seed.as_str()),
            (Action::CopyChallenge, Some(header)) => {
                shell.copy("a challenge to play the same game", &challenge(header))
            }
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
        let is_asking = self.is_asking_to_delete || self.renaming.is_some();
        let beneath = &mut panels::layer(ui, "library", !is_asking);
        let (body, leave) = panels::page(beneath, "Library", |ui| {
            let leave = Button::new("Back", Key::Escape).show(ui);
            if Button::new("Paste a code", Key::V).show(ui) || keys::pasted(ui) {
                match shell.clipboard.paste() {
                    Some(text) => launch::open_code(shell, text),
                    None => shell.refuse("there is no text on the clipboard"),
                }
            }
            ui.label(theme::note("Drop a file on the window, or"));
            leave
        });

        let (list, side) = body.split_left_right_at_x(body.right() - DETAILS_WIDTH);
        let list = list.with_max_x(list.right() - GAP);
        let is_opened = self.list(&mut panels::panel(beneath, "recordings", list));
        let action = self.side(&mut panels::panel(beneath, "details", side));
        if let Some(action) = action.or(is_opened.then_some(Action::Watch)) {
            self.act(action, shell);
        }

        self.confirm_deleting(ui, shell);
        if let Some(name) = Prompt::ask(&mut self.renaming, ui)
            && let Err(error) = self.list.rename(&name)
        {
            shell.refuse(error.problem);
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
