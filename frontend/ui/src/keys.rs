//! Hearing keyboard shortcuts.
//!
//! Each is an action of the `keymap`, whose key is looked up as it is heard.
//! A disabled `Ui` hears no keys, which is how a dialog keeps them from the screen under it.

use std::sync::Arc;

use egui::{Context, Event, Id, Key, Ui, Vec2};
use sameseed_kernel::grid::Direction;

use crate::keymap::{self, Bindings, Shortcut, basic};

/// The keys that pick from a short list.
pub const DIGITS: [Key; 9] = [
    Key::Num1,
    Key::Num2,
    Key::Num3,
    Key::Num4,
    Key::Num5,
    Key::Num6,
    Key::Num7,
    Key::Num8,
    Key::Num9,
];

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

/// Has every shortcut follow `bindings` from now on. Until then, each has its usual key.
pub fn install(context: &Context, bindings: &Bindings) {
    if installed(context).as_deref() != Some(bindings) {
        context
            .data_mut(|data| data.insert_temp(Id::unique("bindings"), Arc::new(bindings.clone())));
    }
}

/// The bindings that are followed, once there are any.
pub fn installed(context: &Context) -> Option<Arc<Bindings>> {
    context.data(|data| data.get_temp(Id::unique("bindings")))
}

/// The key that a shortcut stands for.
pub fn key(ui: &Ui, shortcut: impl Into<Shortcut>) -> Key {
    let action = match shortcut.into() {
        Shortcut::Bound(action) => action,
        Shortcut::Usual(Key::Enter) if ui.ctx().egui_wants_keyboard_input() => return Key::Enter,
        Shortcut::Usual(key) => match basic::ALL.iter().find(|action| action.usual_key == key) {
            Some(action) => action,
            None => return key,
        },
    };
    installed(ui.ctx()).map_or(action.usual_key, |bindings| bindings.key_of(action))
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

/// Whether Escape itself went down, whatever the bindings are. If so, nothing else hears it.
pub fn cancels_typing(ui: &Ui) -> bool {
    take(ui, Key::Escape, false)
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
        simulate(ui, shortcut);
    }
}

/// Has the rest of this pass find a shortcut's key pressed.
pub fn simulate(ui: &Ui, shortcut: Shortcut) {
    let press = key_event(key(ui, shortcut), true);
    ui.input_mut(|input| input.events.push(press));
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

/// The text, if the system's keys for pasting were pressed outside a text field.
pub fn pasted(ui: &Ui) -> Option<String> {
    let text = |event: &Event| match event {
        Event::Paste(text) => Some(text.clone()),
        _ => None,
    };
    let is_heard = ui.is_enabled() && !ui.ctx().egui_wants_keyboard_input();
    is_heard.then(|| ui.input(|input| input.events.iter().find_map(text)))?
}

/// Moves a place in a list of `count` things by the up and down keys, round its ends.
pub fn step_through(ui: &Ui, index: usize, count: usize) -> usize {
    step_by(ui, index, count, [Key::ArrowUp, Key::ArrowDown])
}

/// Like [`step_through`], by any two keys: that which goes back, and that which goes on.
pub fn step_by(ui: &Ui, index: usize, count: usize, keys: [Key; 2]) -> usize {
    let [back, on] = keys.map(|key| usize::from(repeated(ui, key)));
    (index + count + on).saturating_sub(back) % count.max(1)
}

/// Moves a place in a grid of `count` things by the arrow keys, as far as its edges.
pub fn step_in_grid(ui: &Ui, index: usize, count: usize, columns: usize) -> usize {
    let row = columns.cast_signed();
    let steps = [
        (Key::ArrowLeft, -1),
        (Key::ArrowRight, 1),
        (Key::ArrowUp, -row),
        (Key::ArrowDown, row),
    ];
    let heard = steps.into_iter().filter(|(key, _)| repeated(ui, *key));
    heard.fold(index, |index, (_, step)| {
        let next = index.checked_add_signed(step);
        next.filter(|next| *next < count).unwrap_or(index)
    })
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
