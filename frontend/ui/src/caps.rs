//! Showing shortcuts, on key caps and in text, with the keys that the player has given them.

use egui::{Align2, Color32, Painter, Pos2, Rect, Sense, Ui, Vec2, vec2};

use crate::keymap::{self, Shortcut, basic};
use crate::lettering::{Lettering, Size};
use crate::{keys, panels, theme};

const CAP_SIDE: f32 = 19.0;
const CAP_PADDING: f32 = 5.0;

/// What is printed on the cap of a shortcut's key.
pub fn name(ui: &Ui, shortcut: impl Into<Shortcut>) -> &'static str {
    keymap::label(keys::key(ui, shortcut))
}

/// Text with the key of each action that it names in braces, as in "Press {general.help}".
pub fn spell(ui: &Ui, text: &str) -> String {
    let bindings = keys::installed(ui.ctx());
    let mut pieces = text.split('{');
    let mut spelled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let named = |(name, rest)| Some((bindings.as_ref()?.catalogue().named(name)?, rest));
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
        // At the usual size, these are too small to tell apart.
        let size = match text {
            "," | "." | ";" | "'" | "`" => Size::Label,
            _ => Size::Caption,
        };
        Self(Lettering::new(ui.ctx(), text, size))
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

/// What is on the cap of each word of `keys`, which is an action in braces, the usual cap of a basic
/// action, or just a word.
pub fn words(ui: &Ui, keys: &str) -> Vec<String> {
    let word = |word| match basic::ALL
        .iter()
        .find(|action| keymap::label(action.usual_key) == word)
    {
        Some(action) => name(ui, Shortcut::Bound(action)).into(),
        None => spell(ui, word),
    };
    keys.split(' ').map(word).collect()
}

/// Adds a cap for each of some [`words`].
pub fn row(ui: &mut Ui, keys: &str) {
    words(ui, keys).iter().for_each(|word| cap(ui, word));
}

/// Adds a [`row`] of caps, and then what they do.
pub fn hint(ui: &mut Ui, keys: &str, meaning: &str) {
    ui.spacing_mut().item_spacing.x = theme::GAP / 2.0;
    row(ui, keys);
    ui.label(theme::note(meaning));
    ui.add_space(theme::GAP);
}
