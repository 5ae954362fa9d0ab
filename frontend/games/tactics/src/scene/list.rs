//! A list to choose from by keys or by mouse, and the pane that one floats in.

use egui::{Align2, Color32, FontId, Id, Pos2, Rect, Response, ScrollArea, Sense, Ui, Vec2, vec2};
use sameseed_core::tactics::{Item, Rules};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, keys};

use super::art::{Art, Picture};
use super::glossary;
use crate::shortcuts;

const ROW_HEIGHT: f32 = 32.0;
/// The height of a row that has a note.
const TALL_ROW_HEIGHT: f32 = 44.0;
const ICON_WIDTH: f32 = 44.0;
const ICON_DOT: f32 = 2.0;
const MENU_WIDTH: f32 = 264.0;
const BARE_MENU_WIDTH: f32 = 168.0;
const BARE_TITLE_LETTERS: usize = 24;
const MOST_MENU_HEIGHT: f32 = 420.0;

/// One thing to choose.
pub struct Entry<T> {
    pub icon: Option<Picture>,
    pub label: String,
    /// A smaller line under the label.
    pub note: String,
    /// A figure at the right end.
    pub figure: String,
    /// What it means, for a list that has room to say.
    pub about: String,
    /// One that is not allowed is greyed. It can still be chosen, to be told why not.
    pub is_allowed: bool,
    pub value: T,
}

impl<T> Entry<T> {
    /// Nothing but a label.
    pub fn new(label: impl Into<String>, value: T) -> Self {
        Self {
            icon: None,
            label: label.into(),
            note: String::new(),
            figure: String::new(),
            about: String::new(),
            is_allowed: true,
            value,
        }
    }

    /// An item, with its figures and the uses that it has left.
    pub fn item(art: &Art, rules: &Rules, item: Item, value: T) -> Self {
        let weapon = &rules.weapons[&item.weapon];
        Self {
            icon: Some(art.weapon(weapon)),
            note: glossary::figures(weapon),
            about: glossary::weapon(rules, weapon),
            figure: format!("{}/{}", item.uses, weapon.uses.get()),
            ..Self::new(&weapon.name, value)
        }
    }

    /// Greys it unless `is_allowed`.
    pub fn allowed(self, is_allowed: bool) -> Self {
        Self { is_allowed, ..self }
    }

    /// Adds it to a layout.
    pub fn show(&self, ui: &mut Ui, is_chosen: bool) -> Response {
        let response =
            ui.allocate_response(vec2(ui.available_width(), self.height()), Sense::CLICK);
        button::paint_choice(ui, &response, is_chosen);

        let mut inside = response.rect.shrink2(vec2(GAP, GAP / 2.0));
        if let Some(icon) = self.icon {
            inside.min.x = response.rect.left() + ICON_WIDTH;
            let center = response.rect.left_center() + vec2(ICON_WIDTH / 2.0, 0.0);
            icon.paint(ui.painter(), center, ICON_DOT);
        }
        self.paint_text(ui, inside);
        response
    }

    fn height(&self) -> f32 {
        match self.note.is_empty() {
            true => ROW_HEIGHT,
            false => TALL_ROW_HEIGHT,
        }
    }

    fn paint_text(&self, ui: &Ui, inside: Rect) {
        let ink = |color| if self.is_allowed { color } else { theme::FAINT };
        let write = |place: Rect, anchor: Align2, text: &str, size, color: Color32| {
            let painter = ui.painter_at(place.expand2(Vec2::Y * GAP));
            painter.text(
                anchor.pos_in_rect(&place),
                anchor,
                text,
                FontId::proportional(size),
                color,
            )
        };
        let top = if self.note.is_empty() {
            inside
        } else {
            inside.with_max_y(inside.center().y)
        };

        let figure = write(
            top,
            Align2::RIGHT_CENTER,
            &self.figure,
            theme::SMALL_TEXT,
            ink(theme::ACCENT),
        );
        let (room, font) = (
            top.with_max_x(figure.left()),
            FontId::proportional(theme::BODY_TEXT),
        );
        panels::line(
            ui.painter(),
            room,
            Align2::LEFT_CENTER,
            &self.label,
            font,
            ink(theme::TEXT),
        );
        let (under, font) = (
            inside.with_min_y(inside.center().y),
            FontId::proportional(theme::SMALL_TEXT),
        );
        panels::line(
            ui.painter(),
            under,
            Align2::LEFT_CENTER,
            &self.note,
            font,
            ink(theme::MUTED),
        );
    }
}

/// Whether the key that selects was pressed.
pub fn confirmed(ui: &Ui) -> bool {
    keys::pressed(ui, shortcuts::SELECT)
}

/// Whether the player asked to go back, by key or by a right click.
pub fn cancelled(ui: &Ui) -> bool {
    keys::pressed(ui, shortcuts::BACK)
        || ui.is_enabled() && ui.input(|input| input.pointer.secondary_clicked())
}

/// Whether the mouse moved in this pass. At rest, it leaves the choice to the keys.
pub fn mouse_moved(ui: &Ui) -> bool {
    ui.input(|input| input.pointer.delta() != Vec2::ZERO)
}

/// Shows entries, and gives the one that is picked. `row` follows the keys and the mouse, if they
/// are on this list.
pub fn show<T: Copy>(
    ui: &mut Ui,
    name: &str,
    entries: &[Entry<T>],
    row: Option<&mut usize>,
) -> Option<T> {
    let Some(row) = row else {
        return rows(ui, name, entries, None, false).clicked;
    };
    let has_stepped = step(ui, row, entries.len());
    let touched = rows(ui, name, entries, Some(*row), has_stepped);
    *row = touched.hovered.unwrap_or(*row);
    let keyed = entries.get(*row).filter(|_| confirmed(ui));
    touched.clicked.or(keyed.map(|entry| entry.value))
}

/// Shows entries of which one is always chosen, and gives any that is clicked.
pub fn show_fixed<T: Copy>(
    ui: &mut Ui,
    name: &str,
    entries: &[Entry<T>],
    row: &mut usize,
    has_keys: bool,
) -> Option<T> {
    *row = (*row).min(entries.len().saturating_sub(1));
    let has_stepped = has_keys && step(ui, row, entries.len());
    rows(ui, name, entries, Some(*row), has_stepped).clicked
}

/// Moves a row by the arrows, and says whether it moved.
fn step(ui: &Ui, row: &mut usize, count: usize) -> bool {
    let before = (*row).min(count.saturating_sub(1));
    *row = keys::step_through(ui, before, count);
    *row != before
}

/// What the mouse did to a list.
struct Touched<T> {
    hovered: Option<usize>,
    clicked: Option<T>,
}

fn rows<T: Copy>(
    ui: &mut Ui,
    name: &str,
    entries: &[Entry<T>],
    chosen: Option<usize>,
    scrolls_to_it: bool,
) -> Touched<T> {
    let mut touched = Touched {
        hovered: None,
        clicked: None,
    };
    ScrollArea::vertical().id_salt(name).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = GAP / 4.0;
        for (index, entry) in entries.iter().enumerate() {
            let response = entry.show(ui, chosen == Some(index));
            if scrolls_to_it && chosen == Some(index) {
                response.scroll_to_me(None);
            }
            if response.hovered() && mouse_moved(ui) {
                touched.hovered = Some(index);
            }
            if button::used(ui, &response, None) {
                touched.clicked = Some(entry.value);
            }
        }
    });
    touched
}

/// A list with a title, to be floated.
pub struct Menu<T> {
    pub title: String,
    pub entries: Vec<Entry<T>>,
}

impl<T: Copy> Menu<T> {
    /// Gives some entries a title.
    pub fn new(title: impl Into<String>, entries: impl IntoIterator<Item = Entry<T>>) -> Self {
        Self {
            title: title.into(),
            entries: entries.into_iter().collect(),
        }
    }

    /// About the room that it takes. One of bare words is narrow, to hide less of the map.
    pub fn size(&self) -> Vec2 {
        let is_bare = self.title.len() <= BARE_TITLE_LETTERS
            && (self.entries.iter()).all(|entry| entry.icon.is_none() && entry.figure.is_empty());
        let rows: f32 = self
            .entries
            .iter()
            .map(|entry| entry.height() + GAP / 4.0)
            .sum();
        let width = if is_bare { BARE_MENU_WIDTH } else { MENU_WIDTH };
        vec2(width, (rows + ROW_HEIGHT).min(MOST_MENU_HEIGHT))
    }

    /// Shows it with its `anchor` at a point, and gives what is picked.
    pub fn show(&self, ui: &mut Ui, at: Pos2, anchor: Align2, row: &mut usize) -> Option<T> {
        let float = Float {
            edge: theme::FAINT,
            padding: GAP,
            ..Float::new(at, anchor, self.size().x)
        };
        pane(ui, float, "menu", |ui| {
            ui.set_max_height(MOST_MENU_HEIGHT);
            ui.label(theme::note(&self.title));
            show(ui, &self.title, &self.entries, Some(row))
        })
    }
}

/// Shows a floating panel that clicks do not go through.
pub fn pane<R>(ui: &mut Ui, float: Float, name: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let id = Id::unique(("pane", name));
    if let Some(place) = ui.data(|data| data.get_temp(id)) {
        ui.interact(place, id, Sense::CLICK);
    }
    float.show(ui, name, |ui| {
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
        let result = contents(ui);
        let place = ui.min_rect().expand(float.padding);
        ui.data_mut(|data| data.insert_temp(id, place));
        result
    })
}
