//! Small buttons for crowded rows. Each shows its key, and explains itself on hover.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Sense, Shape, Ui, vec2};

use crate::caps::{self, Cap};
use crate::keymap::Shortcut;
use crate::theme::{self, GAP};
use crate::{button, keys, panels, pocket};

/// The height of a tool.
pub const HEIGHT: f32 = 32.0;
const MARGIN: f32 = 5.0;
const ICON_SIDE: f32 = 14.0;

/// A sign as on a tape deck, from left to right.
pub type Icon = &'static [Stroke];

/// One part of an [`Icon`].
#[derive(Clone, Copy)]
pub enum Stroke {
    /// A triangle that points left.
    Back,
    /// An upright bar.
    Bar,
    /// A triangle that points right.
    Forward,
}

/// A small button, before it is shown.
#[must_use]
pub struct Tool<'a> {
    label: &'a str,
    key: Shortcut,
    meaning: &'a str,
    icon: Option<Icon>,
    width: Option<f32>,
    is_lit: bool,
    is_dim: bool,
    repeats: bool,
}

impl<'a> Tool<'a> {
    /// A button that reads `label`. Its `meaning` may name actions, for [`caps::spell`].
    pub fn new(label: &'a str, key: impl Into<Shortcut>, meaning: &'a str) -> Self {
        Self {
            label,
            key: key.into(),
            meaning,
            icon: None,
            width: None,
            is_lit: false,
            is_dim: false,
            repeats: false,
        }
    }

    /// Shows `icon` in place of its label. With an empty one, it is just its key.
    pub fn icon(self, icon: Icon) -> Self {
        let icon = Some(icon);
        Self { icon, ..self }
    }

    /// Lights it, if what it opens is open.
    pub fn lit(self, is_lit: bool) -> Self {
        Self { is_lit, ..self }
    }

    /// Dims it, if it would do nothing now. It can still be used, so that it can say why.
    pub fn dim(self, is_dim: bool) -> Self {
        Self { is_dim, ..self }
    }

    /// Sets its width.
    pub fn width(self, width: f32) -> Self {
        let width = Some(width);
        Self { width, ..self }
    }

    /// Lets its key be held down.
    pub fn repeating(self) -> Self {
        let repeats = true;
        Self { repeats, ..self }
    }

    /// Shows it, and says whether it was used.
    pub fn show(self, ui: &mut Ui) -> bool {
        let ink = match (self.is_lit, self.is_dim) {
            (true, _) => theme::ACCENT,
            (false, true) => theme::FAINT,
            (false, false) => theme::TEXT,
        };
        if pocket::is_on(ui) {
            return self.show_for_fingers(ui, ink);
        }
        let cap = Cap::of(ui, self.key);
        let font = FontId::proportional(theme::SMALL_TEXT);
        let label = ui.painter().layout_no_wrap(self.label.into(), font, ink);
        let face_width = match self.icon {
            Some([]) => 0.0,
            Some(_) => ICON_SIDE + GAP * 0.75,
            None => label.size().x.ceil() + GAP * 0.75,
        };
        let content_width = cap.size().x + face_width;
        let size = vec2(self.width.unwrap_or(content_width + 2.0 * MARGIN), HEIGHT);
        let (place, response) = ui.allocate_exact_size(size, Sense::CLICK);

        let painter = ui.painter();
        let edge = match (self.is_lit, response.hovered()) {
            (false, false) => theme::RAISED,
            (false, true) => theme::MUTED,
            (true, _) => theme::ACCENT,
        };
        panels::plate(painter, place, theme::RAISED, edge);
        let inside = (place.shrink(MARGIN)).with_max_x(place.left() + MARGIN + content_width);
        cap.paint(
            painter,
            inside.left_center(),
            Align2::LEFT_CENTER,
            theme::MUTED,
        );
        match self.icon {
            Some(icon) => paint_icon(painter, inside.right_center(), icon, ink),
            None => {
                let at = Align2::RIGHT_CENTER.anchor_size(inside.right_center(), label.size());
                painter.galley(at.min, label, ink);
            }
        }

        panels::explain_above(ui, &response, self.label, &caps::spell(ui, self.meaning));
        if self.repeats {
            keys::repeated(ui, self.key) | button::used(ui, &response, None)
        } else {
            button::used(ui, &response, Some(self.key))
        }
    }

    fn show_for_fingers(self, ui: &mut Ui, ink: Color32) -> bool {
        let font = FontId::proportional(theme::LARGE_TEXT);
        let label = ui.painter().layout_no_wrap(self.label.into(), font, ink);
        let width = self.width.unwrap_or(label.size().x + 2.0 * theme::PADDING);
        let response = ui.allocate_response(vec2(width, pocket::CONTROL_HEIGHT), Sense::CLICK);

        let (painter, middle) = (ui.painter(), response.rect.center());
        let edge = if self.is_lit { ink } else { theme::EDGE };
        panels::plate(painter, response.rect, theme::RAISED, edge);
        match self.icon {
            Some(icon) => paint_icon(painter, middle + vec2(ICON_SIDE / 2.0, 0.0), icon, ink),
            None => painter.galley(middle - label.size() / 2.0, label, ink),
        }
        button::used(ui, &response, Some(self.key))
    }
}

fn paint_icon(painter: &Painter, right_center: Pos2, icon: Icon, ink: Color32) {
    let whole = Align2::RIGHT_CENTER.anchor_size(right_center, vec2(ICON_SIDE, ICON_SIDE - 2.0));
    let size = vec2(whole.width() / icon.len().max(1) as f32, whole.height());
    for (index, stroke) in icon.iter().enumerate() {
        let part = Rect::from_min_size(whole.min + vec2(size.x * index as f32, 0.0), size);
        let corners = match stroke {
            Stroke::Back => vec![part.left_center(), part.right_top(), part.right_bottom()],
            Stroke::Forward => vec![part.left_top(), part.right_center(), part.left_bottom()],
            Stroke::Bar => {
                painter.rect_filled(part.shrink2(vec2(size.x / 4.0, 0.0)), 0.0, ink);
                continue;
            }
        };
        painter.add(Shape::convex_polygon(corners, ink, egui::Stroke::NONE));
    }
}
