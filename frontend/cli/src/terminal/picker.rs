//! The list of a game's saved worlds: continue, rename or delete one, or make a new one.

use std::io;
use std::path::PathBuf;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use sameseed_kernel::{Seed, SeedError, limits};
use sameseed_session::calendar;
use sameseed_session::library::{self, Entry};
use sameseed_session::seeds;
use sameseed_session::storage::{Storage, StorageError};
use sameseed_ui::terminal::palette::{ACCENT, BAD, BRIGHT, DIM, TEXT};
use sameseed_ui::terminal::{Input, Key, Line, Terminal};

use super::RawTerminal;

const NAME_COLUMNS: u16 = 20;
const SEED_COLUMNS: u16 = 18;
const FIELD_COLUMNS: u16 = 44;
const COMPLAINT_COLUMNS: u16 = 68;
/// The rows above the saved worlds.
const NEW_WORLD: usize = 0;
const WORLD_OF_THE_DAY: usize = 1;
const FIRST_SAVED: usize = 2;

/// What the player chose to play.
pub enum Choice {
    /// The saved game in this file.
    Saved(PathBuf),
    /// A new game.
    New { name: String, seed: Seed },
}

/// Shows the list, with a `complaint` about the last choice if it failed. `None` if the player left.
pub fn pick(
    terminal: &mut RawTerminal,
    storage: &dyn Storage,
    game: &str,
    complaint: Option<String>,
) -> io::Result<Option<Choice>> {
    let mut picker = Picker {
        terminal,
        storage,
        game,
        entries: Vec::new(),
        row: NEW_WORLD,
        complaint,
        has_quit: false,
    };
    picker.reload();
    if !picker.entries.is_empty() {
        picker.row = FIRST_SAVED;
    }

    while !picker.has_quit {
        if let Some(choice) = picker.interact()? {
            return Ok(Some(choice));
        }
    }
    Ok(None)
}

struct Picker<'a> {
    terminal: &'a mut RawTerminal,
    storage: &'a dyn Storage,
    game: &'a str,
    entries: Vec<Entry>,
    row: usize,
    complaint: Option<String>,
    has_quit: bool,
}

impl Picker<'_> {
    fn reload(&mut self) {
        let listed = library::list(self.storage);
        self.entries = self.complain(listed).unwrap_or_default();
        self.entries.retain(|entry| match &entry.contents {
            Ok(contents) => contents.header.game == self.game,
            Err(_) => true,
        });
        self.row = self.row.min(self.last_row());
    }

    fn complain<T>(&mut self, result: Result<T, StorageError>) -> Option<T> {
        result
            .map_err(|error| self.complaint = Some(error.problem.to_string()))
            .ok()
    }

    fn last_row(&self) -> usize {
        FIRST_SAVED + self.entries.len() - 1
    }

    fn selected(&self) -> Option<&Entry> {
        self.entries.get(self.row.checked_sub(FIRST_SAVED)?)
    }

    /// Shows a dialog until a key is pressed. Quitting reads as Escape.
    fn ask(
        &mut self,
        title: &str,
        body: &[Line],
        focus: usize,
        keys: &[(&str, &str)],
    ) -> io::Result<Key> {
        loop {
            self.terminal.draw(&mut |canvas| {
                canvas.dialog(title, body.into(), focus, Line::of_keys(keys))
            })?;
            match self.terminal.input() {
                Input::Key(key) => return Ok(key),
                Input::Resized => {}
                Input::Quit => {
                    self.has_quit = true;
                    return Ok(Key::Escape);
                }
            }
        }
    }

    fn interact(&mut self) -> io::Result<Option<Choice>> {
        let keys = [
            ("↑↓", "choose"),
            ("Enter", "play"),
            ("N", "new"),
            ("R", "rename"),
            ("D", "delete"),
            ("Q", "quit"),
        ];
        let (body, focus) = self.list();
        let key = self.ask(&self.game.to_uppercase(), &body, focus, &keys)?;
        self.complaint = None;

        match key.lower_case() {
            Key::Up | Key::Character('w') => self.row = self.row.saturating_sub(1),
            Key::Down | Key::Character('s') => self.row = self.last_row().min(self.row + 1),
            Key::Enter => return self.open(),
            Key::Character('n') => return self.new_world(),
            Key::Character('r') => self.rename()?,
            Key::Character('d') | Key::Delete => self.delete()?,
            Key::Character('q' | 'x') | Key::Escape => self.has_quit = true,
            _ => {}
        }
        Ok(None)
    }

    /// The lines of the list, and which of them is selected.
    fn list(&self) -> (Vec<Line>, usize) {
        let new = [
            ("New world".into(), Line::new("from any seed", DIM)),
            (
                "World of the day".into(),
                Line::new(seeds::of_day(calendar::today()), DIM),
            ),
        ];
        let saved = self
            .entries
            .iter()
            .map(|entry| (entry.title(), details(entry)));

        let complaint = self
            .complaint
            .iter()
            .map(|complaint| Line::new(complaint, BAD));
        let mut lines: Vec<_> = complaint
            .flat_map(|line| line.wrapped(COMPLAINT_COLUMNS))
            .collect();
        let mut focus = 0;
        for (row, (title, details)) in new.into_iter().chain(saved).enumerate() {
            if row == FIRST_SAVED || (row == NEW_WORLD && !lines.is_empty()) {
                lines.push(Line::default());
            }
            if row == self.row {
                focus = lines.len();
            }
            let title = Line::option(title, row == self.row).fitted(NAME_COLUMNS);
            lines.push(title.and("  ", TEXT).then(details));
        }
        (lines, focus)
    }

    fn open(&mut self) -> io::Result<Option<Choice>> {
        Ok(match self.row {
            NEW_WORLD => self.new_world()?,
            WORLD_OF_THE_DAY => Some(Choice::New {
                name: String::new(),
                seed: seeds::of_day(calendar::today()),
            }),
            _ => self
                .selected()
                .map(|entry| Choice::Saved(entry.path.clone())),
        })
    }

    fn new_world(&mut self) -> io::Result<Option<Choice>> {
        let random = seeds::random();
        let hint = format!("any text, or leave it for {random}");
        let Some(name) = self.prompt("New world", "Name", "optional", limits::NAME_BYTES)? else {
            return Ok(None);
        };

        let seed = self.prompt("New world", "Seed", &hint, limits::SEED_BYTES)?;
        Ok(seed.and_then(|seed| match Seed::typed(&seed) {
            Ok(seed) => Some(Choice::New { name, seed }),
            Err(SeedError::Empty) => Some(Choice::New { name, seed: random }),
            Err(error) => {
                self.complaint = Some(error.to_string());
                None
            }
        }))
    }

    fn rename(&mut self) -> io::Result<()> {
        let Some((path, title)) = self
            .selected()
            .map(|entry| (entry.path.clone(), entry.title()))
        else {
            return Ok(());
        };

        let name = self.prompt("Rename", "Name", &title, limits::NAME_BYTES)?;
        if let Some(name) = name.filter(|name| !name.is_empty()) {
            self.complain(library::rename(self.storage, &path, &name));
            self.reload();
        }
        Ok(())
    }

    fn delete(&mut self) -> io::Result<()> {
        let Some((path, title)) = self
            .selected()
            .map(|entry| (entry.path.clone(), entry.title()))
        else {
            return Ok(());
        };

        let question = Line::new("Delete ", TEXT)
            .and(title, BRIGHT)
            .and(" for good?", TEXT);
        let answer = self.ask("Delete", &[question], 0, &[("Y", "delete"), ("N", "keep")])?;
        if answer.lower_case() == Key::Character('y') {
            self.complain(library::delete(self.storage, &path));
            self.reload();
        }
        Ok(())
    }

    /// Asks for a line of text. `None` if the player went back.
    fn prompt(
        &mut self,
        title: &str,
        label: &str,
        hint: &str,
        limit_bytes: usize,
    ) -> io::Result<Option<String>> {
        let mut text = String::new();
        loop {
            let field = Line::new(&text, BRIGHT).and('▏', ACCENT);
            let field = field.and(if text.is_empty() { hint } else { "" }, DIM);
            let mut body = vec![Line::new(label, TEXT).fitted(FIELD_COLUMNS)];
            body.extend(field.wrapped(FIELD_COLUMNS));

            match self.ask(
                title,
                &body,
                body.len() - 1,
                &[("Enter", "go on"), ("Esc", "back")],
            )? {
                Key::Enter => return Ok(Some(text.trim().into())),
                Key::Escape => return Ok(None),
                Key::Backspace => drop(text.pop()),
                Key::Character(character) if text.len() + character.len_utf8() <= limit_bytes => {
                    text.push(character)
                }
                _ => {}
            }
        }
    }
}

fn details(entry: &Entry) -> Line {
    let contents = match &entry.contents {
        Ok(contents) => contents,
        Err(problem) => return Line::new(problem, BAD).fitted(COMPLAINT_COLUMNS - NAME_COLUMNS),
    };

    let played = Timestamp::try_from(entry.modified).unwrap_or_default();
    let played = played
        .to_zoned(TimeZone::system())
        .strftime("%Y-%m-%d %H:%M");
    let seed = Line::new(&contents.header.seed, DIM).fitted(SEED_COLUMNS);
    seed.and(format_args!("  {played}"), DIM)
}
