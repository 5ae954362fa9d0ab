//! The cards that explain whatever is pointed at.

use egui::text::LayoutJob;
use egui::{FontId, Rect, RichText, TextFormat, Ui};
use sameseed_core::caverns::{Feature, Monster, Mood, Risk, View};
use sameseed_core::grid::Tile;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::sheet::Sprite;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use super::art::Art;
use super::wording::{self, points};
use crate::lore;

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
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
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
        match view.has_rounds() {
            true => conduct(ui, view, monster),
            false => _ = ui.label(theme::note(behaviour(view, monster))),
        }
        ui.add_space(GAP / 2.0);
        // Its powers, and not its blows, decide a fight with a boss.
        if !monster.is_boss() {
            forecast(ui, view, monster);
        }
    });
}

/// Says what the feature on a tile is for.
pub fn feature(ui: &mut Ui, subject: Subject, view: &View, tile: Tile, feature: Feature) {
    let (label, art) = (wording::feature(feature, view.rules()), Art::new(ui.ctx()));
    let (name, about) = match feature {
        Feature::Fixture(fixture) => lore::fixture_here(view, tile, fixture),
        _ => (label.name.into(), label.about.into()),
    };
    let treasure = view
        .treasure(tile)
        .map(|it| art.picture(&lore::almanac::picture(it.loot)));
    subject.card(ui, |ui| {
        heading(
            ui,
            treasure.unwrap_or(art.sprite(label.sprite)),
            &capitalised(&name),
        );
        ui.label(theme::note(about));
        lore::comparison(view, tile)
            .into_iter()
            .for_each(|text| _ = ui.label(theme::note(text).color(theme::COOL)));
    });
}

/// Says what covers a tile, fills its air and is about to land on it, if anything does.
pub fn ground(ui: &mut Ui, subject: Subject, view: &View, tile: Tile) {
    let terms = lore::ground(view, tile);
    if !terms.is_empty() && tile != view.hero().tile {
        subject.card(ui, |ui| {
            for (name, meaning) in terms {
                lettering::label(ui, &name, Size::Label, theme::ACCENT);
                ui.label(theme::note(meaning));
            }
        });
    }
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

/// What a monster of a descent will do next, and what it is apt to do.
fn conduct(ui: &mut Ui, view: &View, monster: &Monster) {
    let (rules, art) = (view.rules(), Art::new(ui.ctx()));
    let shell = if monster.is_in_shell(rules) {
        ", on its shell"
    } else {
        ""
    };
    let ambush = if monster.is_off_guard() {
        ", off guard"
    } else {
        shell
    };
    panels::fact(
        ui,
        "Your blow",
        format!("{}{ambush}", points(view.blow_at(monster))),
        theme::TEXT,
    );
    ui.label(RichText::new(format!("It {}.", lore::intent(view, monster))).color(wording::WARNING));

    let booty = monster
        .body
        .booty
        .map(|it| format!("It has your {}.", rules.second().supplies[&it].name));
    let ways = lore::ways(monster.rules(rules), monster.depth(rules), rules);
    let (acts, traits): (Vec<_>, Vec<_>) = booty
        .into_iter()
        .chain(ways)
        .partition(|line| line.contains(':'));
    for line in [traits.join(" ")]
        .into_iter()
        .chain(acts)
        .filter(|line| !line.is_empty())
    {
        let (name, rest) = line.split_at(line.find(':').map_or(0, |colon| colon + 1));
        let mut text = LayoutJob::default();
        for (words, color) in [(name, theme::TEXT), (rest, theme::MUTED)] {
            text.append(
                words,
                0.0,
                TextFormat::simple(FontId::proportional(theme::SMALL_TEXT), color),
            );
        }
        ui.label(text);
    }
    for status in monster.body.condition.statuses() {
        let ((name, _), rounds) = (lore::status(status), monster.body.condition.rounds(status));
        panels::row(ui, 2.0 * GAP, |ui| {
            art.add(ui, wording::status_sprite(&art, status), 2.0);
            ui.label(theme::note(format!("{} for {rounds}", capitalised(name))));
        });
    }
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
        Risk::Deadly => "Blow for blow, you would fall before it does.".to_owned(),
        _ if view.has_rounds() => format!(
            "Alone and blow for blow, it would cost about {:.0} of your {:.0} health.",
            forecast.loss, hero.health
        ),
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
