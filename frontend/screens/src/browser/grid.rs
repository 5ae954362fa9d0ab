//! The pages of previews that a search has found.

use egui::{
    Align2, Color32, ColorImage, FontId, Rect, Sense, TextureHandle, TextureOptions, Ui, Vec2,
    pos2, vec2,
};
use sameseed_kernel::Seed;
use sameseed_ui::button::{self, Button};
use sameseed_ui::keymap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP, grouped};
use sameseed_ui::{keys, panels};

use super::seed_search::SeedSearch;
use crate::shell::Shell;

const COLUMNS: usize = 3;
const ROWS: usize = 2;
const PER_PAGE: usize = COLUMNS * ROWS;
const LINE_HEIGHT: f32 = 20.0;

/// A search, what it has found so far, and which of that is chosen.
pub struct Grid {
    search: SeedSearch,
    cards: Vec<Card>,
    /// It may be on a page that has yet to be filled.
    chosen: usize,
}

struct Card {
    seed: Seed,
    caption: String,
    picture: TextureHandle,
}

impl Grid {
    pub fn new(search: SeedSearch) -> Self {
        Self {
            search,
            cards: Vec::new(),
            chosen: 0,
        }
    }

    pub fn chosen(&self) -> Option<&Seed> {
        self.cards.get(self.chosen).map(|card| &card.seed)
    }

    /// Takes in finds, until this page and the next are full.
    pub fn receive(&mut self, ui: &Ui, shell: &mut Shell) {
        while self.cards.len() < (self.page() + 2) * PER_PAGE
            && let Some(found) = self.search.take()
        {
            match found {
                Ok(find) => self.cards.push(Card {
                    seed: find.seed,
                    caption: capitalised(&find.caption),
                    picture: ui.ctx().load_texture(
                        "preview",
                        ColorImage::from_rgb(find.size, &find.pixels),
                        TextureOptions::LINEAR,
                    ),
                }),
                Err(error) => shell.refuse(error),
            }
        }
    }

    /// Shows the page, and says whether a preview was double-clicked.
    pub fn show(&mut self, ui: &mut Ui, place: Rect) -> bool {
        self.chosen = keys::step_in_grid(ui, self.chosen, self.cards.len(), COLUMNS);
        let pitch = (place.size() + Vec2::splat(GAP)) / vec2(COLUMNS as f32, ROWS as f32);
        let first = self.page() * PER_PAGE;
        let mut is_opened = false;
        for slot in 0..PER_PAGE {
            let corner = place.min + pitch * vec2((slot % COLUMNS) as f32, (slot / COLUMNS) as f32);
            let place = Rect::from_min_size(corner.round(), (pitch - Vec2::splat(GAP)).floor());
            let Some(card) = self.cards.get(first + slot) else {
                self.paint_gap(ui, place, first + slot == self.cards.len());
                continue;
            };

            let response = ui.interact(place, egui::Id::unique(("preview", slot)), Sense::CLICK);
            button::paint_choice(ui, &response, first + slot == self.chosen);
            if card.paint(ui, place.shrink(GAP)) && response.hovered() {
                panels::card(ui, place, |ui| drop(ui.label(&card.caption)));
            }
            if button::used(ui, &response, None) {
                self.chosen = first + slot;
            }
            is_opened |= response.double_clicked();
        }
        is_opened
    }

    /// Shows the buttons that turn the page, and how the search is going.
    pub fn pager(&mut self, ui: &mut Ui) {
        let page = self.page();
        let is_full = self.cards.len() >= (page + 1) * PER_PAGE;
        if Button::new("<", keymap::seeds::EARLIER)
            .enabled(page > 0)
            .show(ui)
        {
            self.chosen = (page - 1) * PER_PAGE;
        }
        lettering::label(ui, &format!("Page {}", page + 1), Size::Label, theme::TEXT);
        if Button::new(">", keymap::seeds::LATER)
            .enabled(is_full)
            .show(ui)
        {
            self.chosen = (page + 1) * PER_PAGE;
        }

        let (found, tried) = (self.cards.len(), grouped(self.search.tried()));
        let progress = theme::note(format!("{found} found, {tried} tried"));
        ui.add(egui::Label::new(progress).truncate());
    }

    /// Draws a place that has no preview. The `is_next` one says why.
    fn paint_gap(&self, ui: &Ui, place: Rect, is_next: bool) {
        panels::plate(ui.painter(), place, theme::NIGHT, theme::PANEL);
        if is_next {
            let word = if self.search.is_over() {
                "No more"
            } else {
                "Searching..."
            };
            lettering::paint(
                ui.painter(),
                place.center(),
                Align2::CENTER_CENTER,
                word,
                Size::Label,
                theme::FAINT,
            );
        }
    }

    fn page(&self) -> usize {
        self.chosen / PER_PAGE
    }
}

impl Card {
    /// Says whether its caption had to be cut short.
    fn paint(&self, ui: &Ui, place: Rect) -> bool {
        let (frame, text) = place.split_top_bottom_at_y(place.bottom() - 2.0 * LINE_HEIGHT);
        let (seed, caption) = text.split_top_bottom_at_fraction(0.55);
        let size = self.picture.resolution_vec2();
        let picture =
            Rect::from_center_size(frame.center(), size * (frame.size() / size).min_elem());
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));

        let (painter, centred) = (ui.painter(), Align2::CENTER_CENTER);
        painter.image(self.picture.id(), picture, whole, Color32::WHITE);
        let name = format!("Seed {}", self.seed);
        lettering::paint(
            painter,
            seed.center_bottom(),
            Align2::CENTER_BOTTOM,
            &name,
            Size::Label,
            theme::TEXT,
        );
        let font = FontId::proportional(theme::SMALL_TEXT);
        panels::line(painter, caption, centred, &self.caption, font, theme::MUTED)
    }
}
