//! The cards that explain whatever is pointed at.

use egui::{Rect, RichText, Ui};
use sameseed_core::caverns::{Feature, Monster, Mood, Risk, View};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::sheet::Sprite;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use super::art::Art;
use super::wording::{self, points};

/// What a card is about, on the screen.
#[derive(Clone, Copy)]
pub struct Subject {
    pub place: Rect,
    /// What the card must not cover.
    pub spared: Rect,
}

impl Subject {
    fn card(self, ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
        panels::card_clear_of(ui, self.place, self.spared, contents);
    }
}

/// Shows a monster's figures, and how a fight with it would go.
pub fn monster(ui: &mut Ui, subject: Subject, view: &View, monster: &Monster) {
    let (kind, stats) = (monster.rules(view.rules()), monster.stats(view.rules()));
    let sprite = Art::new(ui.ctx()).keyed("monster", monster.kind.as_str());

    subject.card(ui, |ui| {
        heading(ui, sprite, &capitalised(&kind.name));
        ui.label(theme::note(&kind.about));
        panels::fact(ui, "Family", capitalised(kind.family.as_str()), theme::TEXT);
        for (name, amount) in [
            ("Health", stats.health),
            ("Damage", stats.damage),
            ("Armour", stats.armour),
        ] {
            panels::fact(ui, name, points(amount), theme::TEXT);
        }
        panels::fact(
            ui,
            "Worth",
            format!("{} points", monster.points(view.rules())),
            theme::TEXT,
        );
        ui.label(theme::note(behaviour(view, monster)));
        ui.add_space(GAP / 2.0);
        forecast(ui, view, monster);
    });
}

/// Says what a feature is for.
pub fn feature(ui: &mut Ui, subject: Subject, feature: Feature) {
    let label = wording::feature(feature);
    subject.card(ui, |ui| {
        heading(ui, Art::new(ui.ctx()).sprite(label.sprite), label.name);
        ui.label(theme::note(label.about));
    });
}

/// Warns of ground that a guard watches.
pub fn watched_ground(ui: &mut Ui, subject: Subject, view: &View, guard: &Monster) {
    subject.card(ui, |ui| {
        ui.label(format!(
            "The {} watches this ground.",
            guard.rules(view.rules()).name
        ));
        forecast(ui, view, guard);
    });
}

fn heading(ui: &mut Ui, sprite: Sprite, name: &str) {
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        Art::new(ui.ctx()).add(ui, sprite, 2.0);
        ui.add(
            egui::Label::new(
                RichText::new(name)
                    .size(theme::LARGE_TEXT)
                    .color(theme::ACCENT),
            )
            .truncate(),
        );
    });
}

fn behaviour(view: &View, monster: &Monster) -> String {
    let kind = monster.rules(view.rules());
    let speed = match kind.pace.get() {
        ..=1 => "slower than you",
        2 => "as fast as you",
        _ => "faster than you",
    };
    match monster.mood {
        _ if kind.is_guard() => {
            "It stays put, and strikes first if you step on the red ground.".to_owned()
        }
        Mood::Calm => format!("It has not seen you. It is {speed}."),
        Mood::Hunting(_) => format!("It is hunting you, and is {speed}."),
        Mood::Resting(_) => "It is out of breath.".to_owned(),
    }
}

fn forecast(ui: &mut Ui, view: &View, monster: &Monster) {
    let (hero, best) = (view.hero(), view.best_weapon(monster));
    let forecast = view.forecast(monster, hero.weapon());
    let (word, color) = wording::risk(forecast.risk);

    lettering::label(ui, &format!("{word} fight"), Size::Label, color);
    ui.label(match forecast.risk {
        Risk::Deadly => "You would fall before it does.".to_owned(),
        _ => format!(
            "It would cost about {:.0} of your {:.0} health.",
            forecast.loss, hero.health
        ),
    });
    if best != hero.weapon() {
        let better = view.forecast(monster, best);
        let (word, color) = wording::risk(better.risk);
        ui.label(
            theme::note(format!("With your {}: {word}.", best.name(view.rules()))).color(color),
        );
    }
}
