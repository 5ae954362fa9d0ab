//! The almanac: everything in the rules, by chapter, with one entry shown in full.

use egui::{Align2, FontId, Rect, Response, ScrollArea, Sense, Ui, Vec2, vec2};
use sameseed_core::defense::{Defense, Rules};
use sameseed_ui::lettering::{self, Lettering, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};
use sameseed_ui::{button, caps, keys, panels};

use super::cards::{Emblem, Exhibit};
use super::hud::paper::Paper;
use super::voyage::Deck;
use super::{career, icons, models, palette};
use crate::description::{Chapter, Entry, Icon, Sentence, Topic};
use crate::shortcuts::towers;

const PAGE_WIDTH: f32 = 330.0;
const NARROWEST_TILE: f32 = 150.0;
const TILE_HEIGHT: f32 = 46.0;
const HINTS_HEIGHT: f32 = 20.0;
const LOCKED_OPACITY: f32 = 0.4;

/// The almanac, open at an entry.
pub struct Almanac {
    /// A place among the chapters.
    chapter: usize,
    entries: Vec<Entry>,
    chosen: usize,
}

impl Almanac {
    /// Open at the first entry of all.
    pub fn new(run: &Defense) -> Self {
        Self::at(run, 0)
    }

    fn at(run: &Defense, chapter: usize) -> Self {
        Self {
            chapter,
            entries: Chapter::all(run.rules())[chapter].entries(run.rules(), &run.terms().handicap),
            chosen: 0,
        }
    }

    /// Fills the screen.
    pub fn show(&mut self, ui: &mut Ui, deck: &Deck) {
        deck.paint_sky(ui);
        let title = deck.bar.left_center();
        lettering::paint(
            ui.painter(),
            title,
            Align2::LEFT_CENTER,
            "Almanac",
            Size::Heading,
            theme::ACCENT,
        );

        let room = deck.room.union(deck.foot);
        let (tabs, rest) = room.split_top_bottom_at_y(room.top() + CONTROL_HEIGHT + GAP);
        let (rest, hints) = rest.split_top_bottom_at_y(rest.bottom() - HINTS_HEIGHT);
        let rest = rest.with_max_y(rest.bottom() - GAP);
        let (list, page) = rest.split_left_right_at_x(rest.right() - PAGE_WIDTH);

        let chapter = self.tabs(
            &mut panels::region(ui, "chapters", tabs),
            Chapter::all(deck.run.rules()),
        );
        if chapter != self.chapter {
            *self = Self::at(deck.run, chapter);
        }
        let list = list.with_max_x(list.right() - GAP);
        let hovered = self.list(&mut panels::panel(ui, "entries", list), deck.run);
        self.page(ui, page, deck.run, hovered.unwrap_or(self.chosen));
        panels::row(
            &mut panels::region(ui, "almanac hints", hints),
            HINTS_HEIGHT,
            |ui| {
                caps::hint(ui, "{towers.look}", "next chapter, or its number");
                caps::hint(ui, "< > ^ _", "choose an entry");
            },
        );
    }

    /// Gives the chapter that is to be open.
    fn tabs(&self, ui: &mut Ui, chapters: &[Chapter]) -> usize {
        let count = chapters.len();
        let share = panels::share(ui, count);
        let measure = |size| {
            let width = |it: &Chapter| Lettering::new(ui.ctx(), it.title(), size).size().x;
            let widths = Vec::from_iter(chapters.iter().map(width));
            (
                size,
                share - widths.iter().sum::<f32>() / count as f32,
                widths,
            )
        };
        let roomy = Some(measure(Size::Label)).filter(|(_, spare, _)| *spare >= GAP);
        let (size, spare, widths) = roomy.unwrap_or_else(|| measure(Size::Caption));
        let mut open = (self.chapter + usize::from(keys::repeated(ui, towers::LOOK))) % count;

        panels::row(ui, CONTROL_HEIGHT, |ui| {
            for (nth, chapter) in chapters.iter().enumerate() {
                let is_clicked = button::sized_choice(
                    ui,
                    (chapter.title(), size),
                    widths[nth] + spare,
                    nth == self.chapter,
                );
                if is_clicked || keys::pressed(ui, keys::DIGITS[nth]) {
                    open = nth;
                }
            }
        });
        open
    }

    /// Gives the entry that is pointed at.
    fn list(&mut self, ui: &mut Ui, run: &Defense) -> Option<usize> {
        let width = ui.available_width() - PADDING;
        let columns = ((width / NARROWEST_TILE) as usize).max(1);
        let size = vec2(width / columns as f32, TILE_HEIGHT);
        let has_moved = self.hear_arrows(ui, columns);

        let area = ScrollArea::vertical()
            .id_salt(self.chapter)
            .auto_shrink(false);
        let scrolled = area.show(ui, |ui| {
            let rows = self.entries.len().div_ceil(columns);
            let (id, all) = ui.allocate_space(vec2(width, rows as f32 * size.y));
            let mut hovered = None;
            for (nth, entry) in self.entries.iter().enumerate() {
                let corner = all.min + size * vec2((nth % columns) as f32, (nth / columns) as f32);
                let place = Rect::from_min_size(corner, size - Vec2::splat(GAP / 2.0));
                let response = ui.interact(place, id.with(nth), Sense::CLICK);
                tile(ui, &response, run, entry, nth == self.chosen);

                if has_moved && nth == self.chosen {
                    ui.scroll_to_rect(place, None);
                }
                if button::used(ui, &response, None) {
                    self.chosen = nth;
                }
                hovered = hovered.or(response.hovered().then_some(nth));
            }
            hovered
        });
        scrolled
            .inner
            .filter(|_| super::voyage::is_mouse_leading(ui))
    }

    /// Says whether another entry was chosen.
    fn hear_arrows(&mut self, ui: &Ui, columns: usize) -> bool {
        let before = self.chosen;
        self.chosen = keys::step_in_grid(ui, before, self.entries.len(), columns);
        self.chosen != before
    }

    fn page(&self, ui: &mut Ui, place: Rect, run: &Defense, nth: usize) {
        panels::plate(ui.painter(), place, theme::PANEL, theme::EDGE);
        let Some(entry) = self.entries.get(nth) else {
            return;
        };
        let mut description = entry.description.clone();
        description
            .sentences
            .extend(standing(run, entry.topic).map(|text| Sentence {
                is_added: true,
                ..text.into()
            }));
        let emblem = emblem(run.rules(), entry.topic);
        Exhibit {
            emblem,
            description,
        }
        .show(ui, place);
    }
}

/// The set that a blueprint is in, if this run does not have it.
fn lock(run: &Defense, topic: Topic) -> Option<u32> {
    let Topic::Blueprint(key) = topic else {
        return None;
    };
    Some(run.rules().blueprints[&key].unlock.count()).filter(|set| *set > run.terms().unlocks)
}

/// What something is to this run.
fn standing(run: &Defense, topic: Topic) -> Option<String> {
    match topic {
        Topic::Blueprint(key) if run.cards().iter().any(|card| card.key == key) => {
            Some("You hold it.".into())
        }
        Topic::Relic(key) if run.charter().relics.contains(&key) => Some("You have it.".into()),
        Topic::Ascension(number) if number <= run.terms().ascension => {
            Some("It is in force in this run.".into())
        }
        _ => lock(run, topic).map(|set| {
            format!(
                "Locked in this run. Win {} battles in all to unlock it.",
                career::victories_for(set)
            )
        }),
    }
}

fn emblem(rules: &Rules, topic: Topic) -> Emblem<'_> {
    match topic {
        Topic::Blueprint(key) => Emblem::Paper(Paper::new(rules, key)),
        Topic::Augment(key) => Emblem::Augment(rules, key),
        Topic::Attacker(key) => Emblem::Model(models::of_attacker(rules, key)),
        Topic::Event(key) => Emblem::Model(models::of_event(key).clone()),
        Topic::Status(status) => Emblem::Icon(Icon::Status(status)),
        Topic::Ship(key) => Emblem::Model(models::of_ship(rules, Some(key))),
        Topic::Relic(key) => Emblem::Relic(rules, key),
        Topic::Upgrade(key) => Emblem::Model(models::of_upgrade(rules, key).clone()),
        Topic::Ascension(number) => Emblem::Number(number),
    }
}

fn tile(ui: &Ui, response: &Response, run: &Defense, entry: &Entry, is_chosen: bool) {
    let (rules, inside) = (run.rules(), response.rect.shrink(GAP / 2.0));
    if !ui.is_rect_visible(inside) {
        return;
    }
    let (picture, name) = inside.split_left_right_at_x(inside.left() + inside.height());
    let mut painter = ui.painter().clone();
    button::paint_choice(ui, response, is_chosen);

    let is_locked = lock(run, entry.topic).is_some();
    painter.set_opacity(if is_locked { LOCKED_OPACITY } else { 1.0 });
    let ink = match entry.topic {
        Topic::Blueprint(key) => {
            let blueprint = &rules.blueprints[&key];
            painter.rect_filled(picture, 0.0, palette::of_kind(blueprint.kind));
            models::portrait(
                &painter,
                &models::of_blueprint(rules, key),
                picture.shrink(2.0),
            );
            palette::of_rarity(blueprint.rarity)
        }
        topic => {
            emblem(rules, topic).paint(&painter, picture);
            theme::TEXT
        }
    };
    let (name, font) = (
        name.with_min_x(name.left() + GAP),
        FontId::proportional(theme::SMALL_TEXT),
    );
    panels::line(
        &painter,
        name,
        Align2::LEFT_CENTER,
        &entry.description.title,
        font,
        ink,
    );
    if is_locked {
        icons::paint(ui.painter(), Icon::Lock, picture.center());
    }
}
