//! Has eframe's key events mean what the desktop's do.

use std::collections::{HashMap, VecDeque};

use egui::{Event, Key};
use sameseed_ui::keys::DIGITS;

/// What each key that is down meant when it went down, by its place.
#[derive(Default)]
pub struct Keyboard(HashMap<Key, Key>);

impl Keyboard {
    /// Adds an event to the queue.
    pub fn hear(&mut self, mut event: Event, queue: &mut VecDeque<Event>) {
        let Event::Key {
            key,
            physical_key: Some(place),
            pressed,
            modifiers,
            ..
        } = &mut event
        else {
            return queue.push_back(event);
        };
        // AZERTY has signs on the row of digits.
        if modifiers.is_none() && (DIGITS.contains(place) || *place == Key::Num0) {
            *key = *place;
        }
        // A key comes up as what it went down as. Else letting go of Shift first would leave `+` held.
        *key = match pressed {
            true => *self.0.entry(*place).or_insert(*key),
            false => self.0.remove(place).unwrap_or(*key),
        };

        queue.push_back(event);
    }
}
