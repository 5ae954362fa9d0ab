//! Keyboard shortcuts, and the key caps that show them.
//!
//! Each is fixed, or is an action of the `keymap`, whose key is looked up as it is heard or drawn.
//! A disabled `Ui` hears no keys, which is how a dialog keeps them from the screen under it.

use std::sync::Arc;

use egui::{Align2, Color32, Context, Event, Id, Key, Painter, Pos2, Rect, Sense, Ui, Vec2, vec2};
use sameseed_core::grid::Direction;

use super::lettering::{Lettering, Size};
use super::{panels, theme};
use crate::window::keymap::{self, Action, Bindings, Shortcut};

/// The keys that pick from a short list.
pub const DIGITS: [Key; 5] = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5];

/// The arrows, each with its way on a map.
pub const COMPASS: [(Key, Direction); 4] = [
    (Key::ArrowUp, Direction::North),
    (Key::ArrowRight, Direction::East),
    (Key::ArrowDown, Direction::South),
    (Key::ArrowLeft, Direction::West),
];

/// The arrows, each with its way on the screen.
pub const ARROWS: [(Key, Vec2); 4] = [
    (Key::ArrowUp, Vec2::UP),
    (Key::ArrowRight, Vec2::RIGHT),
    (Key::ArrowDown, Vec2::DOWN),
    (Key::ArrowLeft, Vec2::LEFT),
];

const CAP_SIDE: f32 = 19.0;
const CAP_PADDING: f32 = 5.0;

/// Has every shortcut follow `bindings` from now on. Until then, each has its usual key.
pub fn install(context: &Context, bindings: &Bindings) {
    let bindings = Arc::new(bindings.clone());
    context.data_mut(|data| data.insert_temp(Id::unique("bindings"), bindings));
}

/// The key that a shortcut stands for.
pub fn key(ui: &Ui, shortcut: impl Into<Shortcut>) -> Key {
    let bindings: Option<Arc<Bindings>> = ui.data(|data| data.get_temp(Id::unique("bindings")));
    bindings.unwrap_or_default().key(shortcut.into())
}

/// Whether a shortcut's key went down in this pass. If so, nothing else hears it.
pub fn pressed(ui: &Ui, shortcut: impl Into<Shortcut>) -> bool {
    take(ui, key(ui, shortcut), false)
}

/// Like [`pressed`], and also true each time that the held key repeats.
pub fn repeated(ui: &Ui, shortcut: impl Into<Shortcut>) -> bool {
    take(ui, key(ui, shortcut), true)
}

/// Whether a shortcut's key is being held.
pub fn held(ui: &Ui, shortcut: impl Into<Shortcut>) -> bool {
    let wanted = key(ui, shortcut);
    let is_wanted = |key: &Key| keymap::twin(*key) == wanted;
    hears(ui, wanted) && ui.input(|input| input.keys_down.iter().any(is_wanted))
}

/// Whichever key went down in this pass. Nothing else hears it.
pub fn take_any(ui: &Ui) -> Option<Key> {
    let first = |event: &Event| press(event, false);
    let key = ui.input(|input| input.events.iter().find_map(first))?;
    take(ui, key, false).then_some(key)
}

/// Has a press of `other` in this pass count as one of a shortcut's key.
pub fn redirect(ui: &Ui, other: Key, shortcut: Shortcut) {
    if pressed(ui, other) {
        let press = key_event(key(ui, shortcut), true);
        ui.input_mut(|input| input.events.push(press));
    }
}

/// The event of a key going down or coming up by itself.
pub fn key_event(key: Key, pressed: bool) -> Event {
    Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers: egui::Modifiers::NONE,
    }
}

/// Whether the system's keys for pasting were pressed outside a text field.
pub fn pasted(ui: &Ui) -> bool {
    let is_paste = |event: &Event| matches!(event, Event::Paste(_));
    hears(ui, Key::Paste) && ui.input(|input| input.events.iter().any(is_paste))
}

/// Moves a place in a list of `count` things by the up and down keys, round its ends.
pub fn step_through(ui: &Ui, index: usize, count: usize) -> usize {
    let down = usize::from(repeated(ui, Key::ArrowDown));
    let up = usize::from(repeated(ui, Key::ArrowUp));
    (index + count + down).saturating_sub(up) % count.max(1)
}

/// The key that an event presses, unless that is with Ctrl, Cmd or Alt.
fn press(event: &Event, repeats: bool) -> Option<Key> {
    match event {
        Event::Key {
            key,
            pressed: true,
            repeat,
            modifiers,
            ..
        } if (repeats || !repeat) && !modifiers.command && !modifiers.alt => {
            Some(keymap::twin(*key))
        }
        _ => None,
    }
}

fn take(ui: &Ui, wanted: Key, repeats: bool) -> bool {
    let is_wanted = |event: &Event| press(event, repeats) == Some(wanted);
    let found = hears(ui, wanted) && ui.input(|input| input.events.iter().any(is_wanted));
    if found {
        // Its text goes too, or the key that opens a text field would be typed into it.
        let is_spent = |event: &Event| is_wanted(event) || matches!(event, Event::Text(_));
        ui.input_mut(|input| input.events.retain(|event| !is_spent(event)));
    }
    found
}

fn hears(ui: &Ui, key: Key) -> bool {
    let never_typed = key == Key::Enter || keymap::is_function_key(key);
    ui.is_enabled() && (never_typed || !ui.ctx().egui_wants_keyboard_input())
}

/// What is printed on the cap of a shortcut's key.
pub fn name(ui: &Ui, shortcut: impl Into<Shortcut>) -> &'static str {
    keymap::label(key(ui, shortcut))
}

/// Text with the key of each action that it names in braces, as in "Press {caverns.rest}".
pub fn spell(ui: &Ui, text: &str) -> String {
    let mut pieces = text.split('{');
    let mut spelled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let named = |(name, rest)| Some((Action::named(name)?, rest));
        spelled.extend(match piece.split_once('}').and_then(named) {
            Some((action, rest)) => [name(ui, Shortcut::Bound(action)), rest],
            None => ["{", piece],
        });
    }
    spelled
}

/// A drawn key.
pub struct Cap(Lettering);

impl Cap {
    /// A cap that reads `text`.
    pub fn new(ui: &Ui, text: &str) -> Self {
        Self(Lettering::new(ui.ctx(), text, Size::Caption))
    }

    /// The cap of a shortcut's key.
    pub fn of(ui: &Ui, shortcut: impl Into<Shortcut>) -> Self {
        Self::new(ui, name(ui, shortcut))
    }

    /// The room that it takes.
    pub fn size(&self) -> Vec2 {
        vec2(
            (self.0.size().x + 2.0 * CAP_PADDING).max(CAP_SIDE),
            CAP_SIDE,
        )
    }

    /// Draws it at a point.
    pub fn paint(&self, painter: &Painter, at: Pos2, anchor: Align2, ink: Color32) -> Rect {
        let place = anchor.anchor_size(at, self.size());
        panels::plate(painter, place, theme::WELL, theme::FAINT);
        self.0
            .paint_flat(painter, place.center(), Align2::CENTER_CENTER, ink);
        place
    }
}

/// Adds a cap to a layout.
pub fn cap(ui: &mut Ui, text: &str) {
    let cap = Cap::new(ui, text);
    let (place, _) = ui.allocate_exact_size(cap.size(), Sense::hover());
    cap.paint(ui.painter(), place.min, Align2::LEFT_TOP, theme::TEXT);
}

/// Adds a cap for each word of `keys`, which may [`spell`] actions, and then what they do.
pub fn hint(ui: &mut Ui, keys: &str, meaning: &str) {
    ui.spacing_mut().item_spacing.x = theme::GAP / 2.0;
    for key in spell(ui, keys).split(' ') {
        cap(ui, key);
    }
    ui.label(theme::note(meaning));
    ui.add_space(theme::GAP);
}
