//! Sets a description: figures with their icons, coloured by whether they are better or worse.

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, FontId, Label, RichText, ScrollArea, Sense, Ui, vec2};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP};

use crate::description::{Change, Description, Fact, Figure, Sentence, Span};
use crate::scene::icons::{self, Icons};

const TEXT_POINTS: f32 = 14.0;
const FACT_HEIGHT: f32 = 16.0;
/// An icon in a sentence is drawn over these spaces, at which a line cannot break.
const ICON_ROOM: &str = "\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}";

/// Adds a description's title, and under it what sort of thing it is.
pub fn heading(ui: &mut Ui, description: &Description) {
    ui.spacing_mut().item_spacing.y = GAP / 4.0;
    let title = RichText::new(&description.title)
        .size(theme::LARGE_TEXT)
        .color(theme::ACCENT);
    ui.add(Label::new(title).truncate());
    ui.add(Label::new(theme::note(&description.subtitle)).truncate());
}

/// Adds all of a description but its heading. What is taller than `most_height` scrolls.
pub fn body(ui: &mut Ui, description: &Description, most_height: f32) {
    let area = ScrollArea::vertical()
        .id_salt(&description.title)
        .min_scrolled_height(0.0)
        .max_height(most_height);
    area.show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
        description.facts.iter().for_each(|one| fact(ui, one));
        description
            .sentences
            .iter()
            .for_each(|one| sentence(ui, one));
        description.history.iter().for_each(|one| fact(ui, one));
        if !description.about.is_empty() {
            ui.label(theme::note(&description.about).italics());
        }
    });
}

/// Adds a figure with its name.
pub fn fact(ui: &mut Ui, Fact { name, figure }: &Fact) {
    panels::row(ui, FACT_HEIGHT, |ui| {
        ui.spacing_mut().item_spacing.x = GAP / 2.0;
        let (_, place) = ui.allocate_space(egui::Vec2::splat(icons::SIDE));
        icons::paint(ui.painter(), figure.icon, place.center());
        ui.label(RichText::new(*name).size(TEXT_POINTS).color(theme::MUTED));
        panels::from_right(ui, |ui| {
            let text = RichText::new(&figure.text)
                .size(TEXT_POINTS)
                .color(ink(figure, theme::TEXT));
            ui.add(Label::new(text).truncate());
        });
    });
}

/// Adds a sentence with its figures.
pub fn sentence(ui: &mut Ui, sentence: &Sentence) {
    let (plain, strong) = match sentence.is_added {
        true => (theme::ACCENT, theme::ACCENT),
        false => (theme::MUTED.lerp_to_gamma(theme::TEXT, 0.5), Color32::WHITE),
    };
    let format = |color| TextFormat::simple(FontId::proportional(TEXT_POINTS), color);
    let (mut job, mut places) = (LayoutJob::default(), Vec::new());
    job.wrap.max_width = ui.available_width();
    for span in &sentence.spans {
        match span {
            Span::Words(words) => job.append(words, 0.0, format(plain)),
            Span::Figure(figure) => {
                places.push((job.text.chars().count(), figure.icon));
                job.append(
                    &format!("{ICON_ROOM}{}", figure.text),
                    0.0,
                    format(ink(figure, strong)),
                );
            }
        }
    }

    let text = ui.painter().layout_job(job);
    let (place, _) = ui.allocate_exact_size(text.size(), Sense::hover());
    let mut icons = Icons::new(ui.ctx());
    for (character, icon) in places {
        // Just inside its room, so that it goes with its figure when that begins a line.
        let room = text.pos_from_cursor(egui::text::CCursor::new(character + 1));
        icons.add(
            icon,
            place.min + room.center().to_vec2() + vec2(GAP / 2.0, 0.0),
            1.0,
        );
    }
    ui.painter().galley(place.min, text, plain);
    icons.finish(ui.painter());
}

fn ink(figure: &Figure, unchanged: Color32) -> Color32 {
    match figure.change {
        Change::Same => unchanged,
        Change::Better => theme::GOOD,
        Change::Worse => theme::BAD,
    }
}
