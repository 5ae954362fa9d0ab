//! Keyboard shortcuts, and the key caps that show them.
//!
//! A disabled `Ui` hears no keys, which is how a dialog keeps them from the screen under it.

use egui::{Align2, Color32, Event, Key, Painter, Pos2, Rect, Sense, Ui, Vec2, vec2};

use super::lettering::{Lettering, Size};
use super::{panels, theme};

/// The keys that pick from a short list.
pub const DIGITS: [Key; 5] = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5];

const CAP_SIDE: f32 = 19.0;
const CAP_PADDING: f32 = 5.0;

/// Whether `key` went down in this pass. If so, nothing else hears it.
pub fn pressed(ui: &Ui, key: Key) -> bool {
    take(ui, key, false)
}

/// Like [`pressed`], and also true each time that the held key repeats.
pub fn repeated(ui: &Ui, key: Key) -> bool {
    take(ui, key, true)
}

/// Whether `key` is being held.
pub fn held(ui: &Ui, key: Key) -> bool {
    hears(ui, key) && ui.input(|input| input.key_down(key))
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

fn take(ui: &Ui, wanted: Key, repeats: bool) -> bool {
    let is_wanted = |event: &Event| {
        matches!(event, Event::Key { key, pressed: true, repeat, modifiers, .. }
            if *key == wanted && (repeats || !repeat) && !modifiers.command && !modifiers.alt)
    };
    let found = hears(ui, wanted) && ui.input(|input| input.events.iter().any(is_wanted));
    if found {
        // Its text goes too, or the key that opens a text field would be typed into it.
        let is_spent = |event: &Event| is_wanted(event) || matches!(event, Event::Text(_));
        ui.input_mut(|input| input.events.retain(|event| !is_spent(event)));
    }
    found
}

fn hears(ui: &Ui, key: Key) -> bool {
    let never_typed = matches!(key, Key::Enter | Key::F1 | Key::F2 | Key::F11);
    ui.is_enabled() && (never_typed || !ui.ctx().egui_wants_keyboard_input())
}

/// What is printed on the cap of `key`.
pub fn name(key: Key) -> &'static str {
    match key {
        Key::Escape => "Esc",
        Key::ArrowLeft => "<",
        Key::ArrowRight => ">",
        Key::ArrowUp => "^",
        Key::ArrowDown => "_",
        Key::Delete => "Del",
        Key::Comma => ",",
        Key::Period => ".",
        Key::Minus => "-",
        Key::Plus => "+",
        _ => key.name(),
    }
}

/// A drawn key.
pub struct Cap(Lettering);

impl Cap {
    /// A cap that reads `text`.
    pub fn new(ui: &Ui, text: &str) -> Self {
        Self(Lettering::new(ui.ctx(), text, Size::Caption))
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

/// Adds a cap for each word of `keys`, and then what they do.
pub fn hint(ui: &mut Ui, keys: &str, meaning: &str) {
    ui.spacing_mut().item_spacing.x = theme::GAP / 2.0;
    for key in keys.split(' ') {
        cap(ui, key);
    }
    ui.label(theme::note(meaning));
    ui.add_space(theme::GAP);
}
