//! Caverns in the terminal: the loop of keys, commands and frames.

mod atlas;
mod dialogs;
mod frame;
mod map;
mod status;

use std::collections::VecDeque;
use std::time::Duration;

use sameseed_core::caverns::{Caverns, Command, Event, Feature};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::{Side, Tick};
use sameseed_session::driver::{DriveError, LiveGame, Waiting};
use sameseed_session::storage::SaveNews;
use sameseed_ui::terminal::{Input, Key, Terminal, TerminalError};

use self::dialogs::{Choice, Dialog, Topic};
use crate::aim::Aim;
use crate::errand::Errand;
use crate::narration::{Message, Tone, narrate};
use crate::tutorial::{Task, Tutorial};
use crate::{belongings, lore};

/// Fights run at twice the clock's own speed.
const FIGHT_STEP: Duration = Duration::from_millis(500 / Tick::PER_SECOND as u64);
const ERRAND_STEP: Duration = Duration::from_millis(15);
/// How often the save is asked for news while the player thinks.
const NEWS_INTERVAL: Duration = Duration::from_millis(100);
const MESSAGES_KEPT: usize = 50;
/// As far as a route can be found.
const TRAVEL_TILES: i32 = 240;

/// Plays until the player quits.
pub fn play(
    terminal: &mut dyn Terminal,
    session: &mut dyn LiveGame<Caverns>,
) -> Result<(), TerminalError> {
    if session.view().friend().is_some() {
        return Err(TerminalError::TwoPlayers);
    }
    let mut game = Game::new(session);
    loop {
        let waiting = game.session.settle()?;
        game.take_news();
        terminal.draw(&mut |canvas| frame::draw(canvas, &game, waiting))?;

        let input = match waiting {
            Waiting::Clock => terminal.input_within(FIGHT_STEP),
            Waiting::Player if game.errand.is_some() => terminal.input_within(ERRAND_STEP),
            _ => game.wait_for_input(terminal),
        };
        match input {
            Some(Input::Quit) => return Ok(()),
            Some(Input::Resized) => {}
            Some(Input::Key(key)) => match key.lower_case() {
                Key::Character('q' | 'x') => return Ok(()),
                key => game.press(key, waiting)?,
            },
            None if waiting == Waiting::Clock => game.session.step_clock()?,
            None => game.run_errand(),
        }
    }
}

/// A session, and what the terminal adds to it.
struct Game<'a> {
    session: &'a mut dyn LiveGame<Caverns>,
    errand: Option<Errand>,
    dialog: Option<Dialog>,
    aim: Option<Aim>,
    /// The place, among the things in sight, of the one that is being looked at.
    looked: Option<usize>,
    tutorial: Option<Tutorial>,
    /// Oldest first.
    messages: VecDeque<Message>,
    /// How many of the messages came since the last key.
    fresh_messages: usize,
    is_saving: bool,
}

impl<'a> Game<'a> {
    fn new(session: &'a mut dyn LiveGame<Caverns>) -> Self {
        let is_resumed = session.view().has_begun();
        let mut game = Self {
            tutorial: Tutorial::new(&session.view()),
            session,
            aim: None,
            looked: None,
            errand: None,
            dialog: None,
            messages: VecDeque::new(),
            fresh_messages: 0,
            is_saving: true,
        };
        if is_resumed {
            game.say(Tone::Plain.says("You take up where you left off."));
        }
        game
    }

    fn say(&mut self, message: Message) {
        // Walking into a wall again and again is said once.
        if self.fresh_messages == 0 && self.messages.back() == Some(&message) {
            self.messages.pop_back();
        }
        if self.messages.len() == MESSAGES_KEPT {
            self.messages.pop_front();
        }
        self.messages.push_back(message);
        self.fresh_messages += 1;
    }

    fn take_news(&mut self) {
        for event in self.session.take_events() {
            if let Some(errand) = &mut self.errand {
                errand.notice(&self.session.view(), Side::FIRST, &event);
            }
            (self.tutorial.iter_mut()).for_each(|tutorial| tutorial.observe(&[event]));
            if let Some(message) = narrate(&event, Side::FIRST, &self.session.view()) {
                self.say(message);
            }
            if matches!(event, Event::FightBegan { .. } | Event::Ended { .. }) {
                self.dialog = None;
                self.errand = None;
            }
        }

        self.take_save_news();
    }

    /// Says whether there was any.
    fn take_save_news(&mut self) -> bool {
        let Some(news) = self.session.own_save().and_then(|save| save.take_news()) else {
            return false;
        };
        self.is_saving = !matches!(news, SaveNews::Stopped(_));
        self.say(match news {
            SaveNews::Stopped(error) => {
                Tone::Bad.says(format!("The game is not being saved. {error}"))
            }
            news => Tone::Warning.says(format!("Note: {news}.")),
        });
        true
    }

    /// The next input; `None` if there is news of the file to show first.
    fn wait_for_input(&mut self, terminal: &mut dyn Terminal) -> Option<Input> {
        loop {
            let input = terminal.input_within(NEWS_INTERVAL);
            if input.is_some() || self.take_save_news() {
                return input;
            }
        }
    }

    /// Keys that move do nothing in a fight, so that one held down cannot walk on into the next.
    fn press(&mut self, key: Key, waiting: Waiting) -> Result<(), DriveError> {
        match (waiting, key) {
            (Waiting::Clock, Key::Character(' ') | Key::Enter | Key::Escape) => {
                self.skip_fight()?
            }
            (Waiting::Player, _) if self.errand.is_some() => self.errand = None,
            (Waiting::Player, _) => {
                self.fresh_messages = 0;
                let looked = self.looked.take();
                match (self.dialog.take(), self.aim.take()) {
                    (Some(dialog), _) => self.answer(dialog, key),
                    (None, Some(aim)) => self.take_aim(aim, key),
                    (None, None) if key == Key::Tab => self.look(looked),
                    (None, None) => self.order(key),
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn skip_fight(&mut self) -> Result<(), DriveError> {
        while self.session.settle()? == Waiting::Clock {
            self.session.step_clock()?;
        }
        Ok(())
    }

    fn answer(&mut self, dialog: Dialog, key: Key) {
        let (dialog, choice) = dialog.press(key, &self.session.view());
        self.dialog = dialog;
        match choice {
            Some(Choice::Do(command)) => self.submit(command),
            Some(Choice::Aim(supply)) => self.aim = Some(Aim::new(&self.session.view(), supply)),
            None => {}
        }
    }

    fn take_aim(&mut self, aim: Aim, key: Key) {
        let view = self.session.view();
        match (key, way_of(key)) {
            (_, Some(way)) => self.aim = Some(aim.nudged(&view, way)),
            (Key::Character(digit @ '0'..='9'), _) => self.take_in_hand(digit, Some(aim)),
            (Key::Tab, _) => self.aim = Some(aim.at_next_monster(&view)),
            (Key::Enter, _) if !aim.is_allowed(&view) => self.aim = Some(aim),
            (Key::Enter, _) => self.submit(aim.command(&view)),
            _ => {}
        }
    }

    fn take_in_hand(&mut self, digit: char, held: Option<Aim>) {
        let view = self.session.view();
        let mut belt = belongings::belt(&view, held.map(|aim| aim.supply)).into_iter();
        let place = belt.find(|place| place.digit.map(u32::from) == digit.to_digit(10));
        self.aim = place.map(|place| Aim::new(&view, place.supply)).or(held);
    }

    /// Looks at the thing in sight after the one `before`.
    fn look(&mut self, before: Option<usize>) {
        let count = lore::sights(&self.session.view()).len();
        self.looked = Some(before.map_or(0, |place| place + 1)).filter(|place| *place < count);
        if count == 0 {
            self.say(Tone::Plain.says("There is nothing to look at."));
        }
    }

    fn order(&mut self, key: Key) {
        let view = self.session.view();
        if let Some(way) = way_of(key) {
            return self.submit(Command::Step(way));
        }
        let Key::Character(letter) = key else { return };
        let task = [('f', Task::Finish), ('r', Task::Rest), ('m', Task::Map)]
            .into_iter()
            .find(|(key, _)| *key == letter);
        (self.tutorial.iter_mut().zip(task)).for_each(|(tutorial, (_, task))| tutorial.note(task));

        match letter {
            ' ' | '.' => self.submit(Command::Wait),
            'p' => self.submit(Command::Drink),
            'r' => self.begin(Errand::rest(&view)),
            'e' => self.begin(Errand::explore(&view)),
            'f' => self.begin(Errand::fight(&view)),
            't' => match belongings::advice(&view) {
                Some(item) => self.submit(Command::Equip(item.slot, item.kind)),
                None => self.say(Tone::Plain.says("You are using your best gear.")),
            },
            '0'..='9' => self.take_in_hand(letter, None),
            'c' if view.is_at_camp() => self.open(Topic::Shop),
            'c' => self.travel_to(Feature::Camp, "You know of no camp nearby."),
            'b' => self.travel_to(Feature::Bundle, "You left no bundle nearby."),
            'k' if view.offer().is_empty() => {
                self.say(Tone::Plain.says("You have no perk to choose."))
            }
            'k' => self.open(Topic::Perks),
            'l' if view.has_rounds() => self.open(Topic::Almanac(0)),
            'm' => self.open(Topic::Map),
            'i' => self.open(Topic::Pack),
            '?' | 'h' => self.open(Topic::Help),
            _ => {}
        }
    }

    fn open(&mut self, topic: Topic) {
        self.dialog = Some(Dialog::new(topic));
    }

    fn submit(&mut self, command: Command) {
        if let Err(refusal) = self.session.submit(command) {
            self.errand = None;
            self.say(Tone::Warning.says(format!("{refusal}.")));
        }
    }

    fn begin(&mut self, errand: Errand) {
        self.errand = Some(errand);
        self.run_errand();
    }

    fn run_errand(&mut self) {
        let view = self.session.view();
        match self.errand.as_mut().map(|errand| errand.next(&view)) {
            None => {}
            Some(Ok(command)) => self.submit(command),
            Some(Err(halt)) => {
                self.errand = None;
                if let Some(message) = halt.message(&view) {
                    self.say(message);
                }
            }
        }
    }

    fn travel_to(&mut self, wanted: Feature, otherwise: &str) {
        let view = self.session.view();
        let here = view.hero().tile;
        let features = view.features(here, TRAVEL_TILES).into_iter();
        let places = features
            .filter(|(_, feature)| *feature == wanted)
            .map(|(tile, _)| tile);

        match places.min_by_key(|tile: &Tile| tile.distance_squared(here)) {
            Some(tile) => self.begin(Errand::walk_to(&view, tile)),
            None => self.say(Tone::Plain.says(otherwise)),
        }
    }
}

fn way_of(key: Key) -> Option<Direction> {
    match key {
        Key::Up | Key::Character('w') => Some(Direction::North),
        Key::Left | Key::Character('a') => Some(Direction::West),
        Key::Down | Key::Character('s') => Some(Direction::South),
        Key::Right | Key::Character('d') => Some(Direction::East),
        _ => None,
    }
}
