//! Surfaces: plates with notched corners, panels placed on the screen, dialogs and hover cards.

use egui::{
    Align, Align2, Color32, Id, Layout, Mesh, Painter, Pos2, Rect, Sense, Shape, Ui, UiBuilder,
    Vec2, pos2, vec2,
};

use crate::lettering::{self, Size};
use crate::pocket;
use crate::theme::{self, GAP, PADDING};

const BACKDROP: Color32 = Color32::from_black_alpha(170);
/// In a larger window than this, a page stays together in the middle.
const LARGEST_PAGE: Vec2 = vec2(1400.0, 900.0);
const EDGE_POINTS: f32 = 2.0;

/// Draws a box whose border stops short of the corners, like a large pixel drawing.
pub fn plate(painter: &Painter, place: Rect, fill: Color32, edge: Color32) {
    painter.add(plate_mesh(painter.ctx(), place, fill, edge));
}

fn plate_mesh(context: &egui::Context, place: Rect, fill: Color32, edge: Color32) -> Mesh {
    let small = place.size().min_elem() < theme::CONTROL_HEIGHT * 0.75;
    let thickness = lettering::whole_pixels(context, if small { 1.0 } else { EDGE_POINTS });
    let outer = Rect::from_min_max(
        lettering::snapped(context, place.min),
        lettering::snapped(context, place.max),
    );
    let inner = outer.shrink(thickness);

    let mut mesh = Mesh::default();
    mesh.add_colored_rect(inner, fill);
    for side in [
        Rect::from_x_y_ranges(inner.x_range(), outer.top()..=inner.top()),
        Rect::from_x_y_ranges(inner.x_range(), inner.bottom()..=outer.bottom()),
        Rect::from_x_y_ranges(outer.left()..=inner.left(), inner.y_range()),
        Rect::from_x_y_ranges(inner.right()..=outer.right(), inner.y_range()),
    ] {
        mesh.add_colored_rect(side, edge);
    }
    mesh
}

/// The screen less its margin.
pub fn inset(ui: &Ui) -> Rect {
    ui.max_rect().shrink(PADDING)
}

/// A `Ui` for laying out `place` from the top down, which takes no room from its parent.
pub fn region(ui: &mut Ui, name: &str, place: Rect) -> Ui {
    ui.new_child(
        UiBuilder::new()
            .id_salt(name)
            .max_rect(place)
            .layout(Layout::top_down(Align::Min)),
    )
}

/// A `Ui` over the same place, which hears neither keys nor the pointer unless `active`.
pub fn layer(ui: &mut Ui, name: &str, active: bool) -> Ui {
    let mut layer = region(ui, name, ui.max_rect());
    if !active {
        layer.disable();
    }
    layer
}

/// Draws a panel that fills `place`, and returns its inside. Clicks do not go through it.
pub fn panel(ui: &mut Ui, name: &str, place: Rect) -> Ui {
    ui.interact(place, Id::unique(("panel", name)), Sense::CLICK);
    plate(ui.painter(), place, theme::PANEL, theme::EDGE);
    region(ui, name, place.shrink(PADDING))
}

/// Heads a screen with its title, and with `buttons` from the right. Gives the room under them.
pub fn page<R>(ui: &mut Ui, title: &str, buttons: impl FnOnce(&mut Ui) -> R) -> (Rect, R) {
    let screen = ui.max_rect().shrink(2.0 * GAP);
    let place = Rect::from_center_size(screen.center(), screen.size().min(LARGEST_PAGE));
    let result = row(&mut region(ui, title, place), theme::CONTROL_HEIGHT, |ui| {
        lettering::label(ui, title, Size::Heading, theme::ACCENT);
        from_right(ui, buttons)
    });
    (
        place.with_min_y(place.top() + theme::CONTROL_HEIGHT + PADDING),
        result,
    )
}

/// Where a floating panel hangs.
#[derive(Clone, Copy)]
pub struct Float {
    /// The point that it hangs from.
    pub at: Pos2,
    /// Which of its corners or edges is there.
    pub anchor: Align2,
    /// Its width.
    pub width: f32,
    /// The colour of its border.
    pub edge: Color32,
    /// The space inside its border.
    pub padding: f32,
}

impl Float {
    /// A plain panel with its `anchor` at a point.
    pub fn new(at: Pos2, anchor: Align2, width: f32) -> Self {
        Self {
            at,
            anchor,
            width,
            edge: theme::EDGE,
            padding: PADDING,
        }
    }

    /// Draws the panel as tall as its contents, moved if need be to stay on the screen.
    pub fn show<R>(mut self, ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
        self.width = self.width.min(ui.ctx().content_rect().width() - 2.0 * GAP);
        let id = Id::unique(("height", name));
        let known_height = ui.data(|data| data.get_temp(id)).unwrap_or(0.0);
        let place = self
            .anchor
            .anchor_size(self.at, vec2(self.width, known_height));
        let place = kept_within(place, ui.ctx().content_rect());

        let background = ui.painter().add(Shape::Noop);
        let inside = Rect::from_min_size(
            place.min,
            vec2(self.width, ui.ctx().content_rect().height()),
        );
        let mut inside = region(ui, name, inside.shrink(self.padding));
        let result = contents(&mut inside);

        let height = inside.min_rect().height() + 2.0 * self.padding;
        let place = Rect::from_min_size(place.min, vec2(self.width, height));
        ui.painter().set(
            background,
            plate_mesh(ui.ctx(), place, theme::PANEL, self.edge),
        );
        if (height - known_height).abs() > 1.0 {
            ui.data_mut(|data| data.insert_temp(id, height));
            ui.ctx().request_discard("a panel changed its height");
        }
        result
    }
}

fn kept_within(place: Rect, bounds: Rect) -> Rect {
    let corner = place.min.min(bounds.max - place.size()).max(bounds.min);
    Rect::from_min_size(corner.round(), place.size())
}

/// Dims the screen and draws a panel in its middle. The caller disables what lies beneath.
pub fn dialog<R>(ui: &mut Ui, title: &str, width: f32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let screen = ui.ctx().content_rect();
    ui.painter().rect_filled(screen, 0.0, BACKDROP);
    let float = Float {
        padding: if pocket::is_on(ui) {
            PADDING
        } else {
            2.0 * PADDING
        },
        ..Float::new(screen.center(), Align2::CENTER_CENTER, width)
    };
    float.show(ui, title, |ui| {
        lettering::label(ui, title, Size::Heading, theme::ACCENT);
        ui.add_space(GAP);
        contents(ui)
    })
}

/// Fills the screen with a few words, while there is nothing else to show.
pub fn interlude(ui: &Ui, words: &str) {
    let (painter, screen, anchor) = (ui.painter(), ui.max_rect(), Align2::CENTER_CENTER);
    painter.rect_filled(screen, 0.0, theme::NIGHT);
    lettering::paint(
        painter,
        screen.center(),
        anchor,
        words,
        Size::Heading,
        theme::ACCENT,
    );
}

/// Explains `subject` in a card beside it, above everything else.
pub fn card(ui: &mut Ui, subject: Rect, contents: impl FnOnce(&mut Ui)) {
    card_clear_of(ui, subject, subject, contents);
}

/// Like [`card`], on whichever side leaves `spared` in view.
pub fn card_clear_of(ui: &mut Ui, subject: Rect, spared: Rect, contents: impl FnOnce(&mut Ui)) {
    let left = card_left(subject, spared, ui.ctx().content_rect());
    let float = Float::new(
        pos2(left, subject.top()),
        Align2::LEFT_TOP,
        theme::CARD_WIDTH,
    );
    show_card(ui, float, contents);
}

/// Like [`card`], over its subject, or under one that is at the top of the screen.
pub fn card_above(ui: &mut Ui, subject: Rect, contents: impl FnOnce(&mut Ui)) {
    let (at, anchor) = match subject.top() < theme::CONTROL_HEIGHT {
        true => (subject.center_bottom() + vec2(0.0, GAP), Align2::CENTER_TOP),
        false => (subject.center_top() - vec2(0.0, GAP), Align2::CENTER_BOTTOM),
    };
    show_card(ui, Float::new(at, anchor, theme::CARD_WIDTH), contents);
}

fn show_card(ui: &mut Ui, float: Float, contents: impl FnOnce(&mut Ui)) {
    let on_top = egui::LayerId::new(egui::Order::Tooltip, Id::unique("card"));
    let mut ui = ui.new_child(UiBuilder::new().layer_id(on_top));
    ui.set_clip_rect(ui.ctx().content_rect());
    ui.spacing_mut().item_spacing = vec2(GAP, GAP / 2.0);
    Float {
        edge: theme::FAINT,
        ..float
    }
    .show(&mut ui, "card", contents);
}

/// Where a card begins: on the side of `subject` away from `spared`, or between them, or past both.
fn card_left(subject: Rect, spared: Rect, screen: Rect) -> f32 {
    let before = |place: Rect| place.left() - GAP - theme::CARD_WIDTH;
    let after = |place: Rect| place.right() + GAP;
    let choices = if subject.center().x < spared.center().x {
        [before(subject), after(subject), after(spared)]
    } else {
        [after(subject), before(subject), before(spared)]
    };

    let is_clear = |left: &f32| {
        let right = left + theme::CARD_WIDTH;
        let on_screen = *left >= screen.left() && right <= screen.right();
        on_screen && (right < spared.left() || *left > spared.right())
    };
    choices.into_iter().find(is_clear).unwrap_or(choices[1])
}

/// Explains a widget in a card while the pointer is on it.
pub fn explain(ui: &mut Ui, widget: &egui::Response, title: &str, text: &str) {
    if widget.hovered() {
        card(ui, widget.rect, |ui| explanation(ui, title, text));
    }
}

/// Like [`explain`], with the card placed as by [`card_above`].
pub fn explain_above(ui: &mut Ui, widget: &egui::Response, title: &str, text: &str) {
    if widget.hovered() {
        card_above(ui, widget.rect, |ui| explanation(ui, title, text));
    }
}

fn explanation(ui: &mut Ui, title: &str, text: &str) {
    ui.label(egui::RichText::new(title).color(theme::ACCENT));
    ui.label(theme::note(text));
}

/// Adds a small heading with a rule after it.
pub fn section(ui: &mut Ui, title: &str) {
    let (place, _) = ui.allocate_exact_size(vec2(ui.available_width(), 2.0 * GAP), Sense::hover());
    let text = lettering::paint(
        ui.painter(),
        place.left_center(),
        Align2::LEFT_CENTER,
        title,
        Size::Label,
        theme::MUTED,
    );
    ui.painter().hline(
        text.right() + GAP..=place.right(),
        place.center().y,
        (1.0, theme::EDGE),
    );
}

/// Adds a line with `name` on the left and `value` on the right.
pub fn fact(ui: &mut Ui, name: &str, value: impl Into<String>, color: Color32) {
    ui.horizontal(|ui| {
        ui.label(egui::RichText::new(name).color(theme::MUTED));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.add(egui::Label::new(egui::RichText::new(value).color(color)).truncate());
        });
    });
}

/// Draws text on one line in `place`, and says whether it had to be cut short.
pub fn line(
    painter: &Painter,
    place: Rect,
    anchor: Align2,
    text: &str,
    font: egui::FontId,
    ink: Color32,
) -> bool {
    let mut job = egui::text::LayoutJob::simple_singleline(text.into(), font, ink);
    job.wrap = egui::text::TextWrapping::truncate_at_width(place.width());
    let galley = painter.layout_job(job);
    let is_cut = galley.elided;
    painter.galley(
        anchor.align_size_within_rect(galley.size(), place).min,
        galley,
        ink,
    );
    is_cut
}

/// Adds a row of the given height, whose contents are centred on one line.
pub fn row<R>(ui: &mut Ui, height: f32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let size = Vec2::new(ui.available_width(), height);
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_height(height);
        contents(ui)
    })
    .inner
}

/// Fills the rest of a row from its right end.
pub fn from_right<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::right_to_left(Align::Center), contents)
        .inner
}

/// Fills the rest of a row from its left end.
pub fn from_left<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(Layout::left_to_right(Align::Center), contents)
        .inner
}

/// The width of each of `count` things that share a row.
pub fn share(ui: &Ui, count: usize) -> f32 {
    ((ui.available_width() + GAP) / count.max(1) as f32 - GAP).floor()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_card_stays_on_the_screen_and_covers_neither_its_subject_nor_what_it_spares() {
        let screen = Rect::from_min_size(Pos2::ZERO, vec2(1024.0, 640.0));
        let square = |x| Rect::from_center_size(pos2(x, 320.0), Vec2::splat(48.0));
        let spared = square(512.0);

        for subject in (32..1000_u16).step_by(48).map(|x| square(x.into())) {
            let corner = pos2(card_left(subject, spared, screen), subject.top());
            let card = Rect::from_min_size(corner, vec2(theme::CARD_WIDTH, 100.0));
            assert!(screen.contains_rect(card), "{subject}");
            assert!(
                !card.intersects(subject) && !card.intersects(spared),
                "{subject}"
            );
        }
    }
}
