//! Buttons. Each shows its key, and answers to that key as to a click.

use egui::{Align2, Color32, Context, CursorIcon, Id, Rect, Response, Sense, Ui, vec2};

use crate::caps::Cap;
use crate::keymap::Shortcut;
use crate::lettering::{Lettering, Size};
use crate::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use crate::{keys, panels, pocket};

/// A button, before it is shown.
#[must_use]
pub struct Button<'a> {
    label: &'a str,
    key: Shortcut,
    width: Option<f32>,
    primary: bool,
    enabled: bool,
}

impl<'a> Button<'a> {
    /// A button as wide as its label.
    pub fn new(label: &'a str, key: impl Into<Shortcut>) -> Self {
        Self {
            label,
            key: key.into(),
            width: None,
            primary: false,
            enabled: true,
        }
    }

    /// Sets its width.
    pub fn width(self, width: f32) -> Self {
        Self {
            width: Some(width),
            ..self
        }
    }

    /// Marks it as the thing to do next.
    pub fn primary(self) -> Self {
        Self {
            primary: true,
            ..self
        }
    }

    /// Greys it out unless `enabled`.
    pub fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }

    /// Shows it across the whole width, and says whether it was used.
    pub fn show_wide(self, ui: &mut Ui) -> bool {
        self.width(ui.available_width()).show(ui)
    }

    /// Shows it, and says whether it was used.
    pub fn show(self, ui: &mut Ui) -> bool {
        let label = Lettering::new(ui.ctx(), self.label, Size::Label);
        let cap = (!pocket::is_on(ui)).then(|| Cap::of(ui, self.key));
        let content_width = cap.as_ref().map_or(0.0, |cap| cap.size().x + GAP) + label.size().x;
        let size = vec2(
            self.width.unwrap_or(content_width + 2.0 * PADDING),
            CONTROL_HEIGHT,
        );
        let (place, response) = ui.allocate_exact_size(size, Sense::CLICK);

        let (fill, edge, ink) = self.colors(&response);
        let sunk = self.enabled && response.is_pointer_button_down_on();
        let content = Rect::from_center_size(place.center(), vec2(content_width, 0.0))
            .translate(vec2(0.0, f32::from(u8::from(sunk))));
        let cap_ink = if self.enabled {
            theme::TEXT
        } else {
            theme::FAINT
        };
        panels::plate(ui.painter(), place, fill, edge);
        if let Some(cap) = cap {
            cap.paint(ui.painter(), content.min, Align2::LEFT_CENTER, cap_ink);
        }
        label.paint_flat(ui.painter(), content.max, Align2::RIGHT_CENTER, ink);

        self.enabled && used(ui, &response, Some(self.key))
    }

    fn colors(&self, response: &Response) -> (Color32, Color32, Color32) {
        match (self.enabled, self.primary, response.hovered()) {
            (false, ..) => (theme::PANEL, theme::RAISED, theme::FAINT),
            (_, true, true) => (theme::ACCENT, theme::TEXT, theme::WELL),
            (_, true, false) => (theme::ACCENT, theme::ACCENT, theme::WELL),
            (_, false, true) => (theme::EDGE, theme::ACCENT, theme::TEXT),
            (_, false, false) => (theme::RAISED, theme::EDGE, theme::TEXT),
        }
    }
}

/// Whether a widget was clicked or its key pressed. It also gets a button's pointer and sound.
pub fn used(ui: &Ui, response: &Response, key: Option<Shortcut>) -> bool {
    if response.hovered() {
        ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
    }
    let used = response.clicked() || key.is_some_and(|key| keys::pressed(ui, key));
    if used {
        ui.data_mut(|data| data.insert_temp(Id::unique("used"), true));
    }
    used
}

/// Whether any button has been used since this was last asked.
pub fn take_used(context: &Context) -> bool {
    context
        .data_mut(|data| data.remove_temp(Id::unique("used")))
        .unwrap_or(false)
}

/// Draws the plate of one choice among several.
pub fn paint_choice(ui: &Ui, response: &Response, chosen: bool) {
    let (fill, edge) = match (chosen, response.hovered()) {
        (true, _) => (theme::RAISED, theme::ACCENT),
        (false, true) => (theme::RAISED, theme::FAINT),
        (false, false) => (theme::WELL, theme::RAISED),
    };
    panels::plate(ui.painter(), response.rect, fill, edge);
}

/// Shows one choice among several, and says whether it was clicked.
pub fn choice(ui: &mut Ui, label: &str, width: f32, chosen: bool) -> bool {
    sized_choice(ui, (label, Size::Label), width, chosen)
}

/// Like [`choice`], with its label in some size.
pub fn sized_choice(ui: &mut Ui, (label, size): (&str, Size), width: f32, chosen: bool) -> bool {
    let response = ui.allocate_response(vec2(width, CONTROL_HEIGHT), Sense::CLICK);
    let ink = if chosen { theme::ACCENT } else { theme::MUTED };
    paint_choice(ui, &response, chosen);
    Lettering::new(ui.ctx(), label, size).paint(
        ui.painter(),
        response.rect.center(),
        Align2::CENTER_CENTER,
        ink,
    );
    used(ui, &response, None)
}
