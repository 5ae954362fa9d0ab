//! The cards that describe a unit and a terrain.

use egui::{Align2, Color32, Label, RichText, Ui, vec2};
use sameseed_core::Side;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Item, Piece, Rules, Slot, Tactics, Terrain, Unit};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{meters, panels};

use super::art::{self, Art, side_color};
use super::list::Entry;
use super::{glossary, wording};
use crate::lore;

const PORTRAIT_DOT: f32 = 3.0;
const HEALTH_HEIGHT: f32 = 22.0;
const EXPERIENCE_HEIGHT: f32 = 8.0;
const LINE_HEIGHT: f32 = 18.0;

/// Adds a unit's picture, name, class and health.
pub fn heading(ui: &mut Ui, state: &Tactics, unit: &Unit, side: Side, health: u8) {
    let rules = state.rules();
    ui.horizontal(|ui| {
        art::portrait(ui.ctx(), rules, unit, side).add(ui, PORTRAIT_DOT);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = GAP / 4.0;
            let name = RichText::new(lore::name_of(state, unit)).color(side_color(side));
            ui.add(Label::new(name).truncate());
            let rank = format!(
                "Level {} {}",
                unit.level,
                unit.kind(rules).name.to_lowercase()
            );
            ui.add(Label::new(theme::note(rank)).truncate());
            health_bar(ui, health, unit.stats.health, side_color(side));
        });
    });
}

fn health_bar(ui: &mut Ui, health: u8, full: u8, color: Color32) {
    let (_, place) = ui.allocate_space(vec2(ui.available_width(), HEALTH_HEIGHT));
    let fill = color.lerp_to_gamma(theme::WELL, 0.3);
    meters::bar(
        ui.painter(),
        place,
        f32::from(health) / f32::from(full),
        fill,
    );
    let text = format!("{health} / {full}");
    lettering::paint(
        ui.painter(),
        place.center(),
        Align2::CENTER_CENTER,
        &text,
        Size::Label,
        theme::TEXT,
    );
}

/// Adds a unit's stats, and the experience of one of the party.
pub fn stats(ui: &mut Ui, rules: &Rules, unit: &Unit, side: Side) {
    let class = unit.kind(rules);
    let [_health, rest @ ..] = unit
        .stats
        .named()
        .map(|(name, value)| (name, value.to_string()));
    let reach = [
        ("Move", class.movement.count()),
        ("Reach", unit.reach(rules)),
    ];
    let facts = rest
        .into_iter()
        .chain(reach.map(|(name, value)| (name, value.to_string())));
    in_two_columns(ui, facts.map(|(name, value)| (name, value, theme::TEXT)));

    if side == Side::FIRST {
        let needed = rules.growth.per_level.count();
        panels::fact(
            ui,
            "Experience",
            format!("{} / {needed}", unit.experience),
            theme::TEXT,
        );
        let (_, place) = ui.allocate_space(vec2(ui.available_width(), EXPERIENCE_HEIGHT));
        meters::bar(
            ui.painter(),
            place,
            f32::from(unit.experience) / needed as f32,
            theme::ACCENT,
        );
    }
}

/// Adds facts, two to a line.
pub fn in_two_columns(
    ui: &mut Ui,
    facts: impl IntoIterator<Item = (&'static str, String, Color32)>,
) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0 * GAP;
        ui.columns(2, |columns| {
            for (index, (name, value, color)) in facts.into_iter().enumerate() {
                let column = &mut columns[index % 2];
                column.spacing_mut().item_spacing.x = 0.0;
                panels::fact(column, name, value, color);
            }
        });
    });
}

/// An entry for each of a unit's items. Those that it can neither wield nor use are greyed.
pub fn items<T>(art: &Art, rules: &Rules, unit: &Unit, value: impl Fn(Slot) -> T) -> Vec<Entry<T>> {
    let entry = |(slot, item): (Slot, Item)| {
        let is_of_use = unit.arms(rules).any(|(own, _)| own == slot)
            || rules.weapons[&item.weapon].kind == WeaponKind::Item;
        Entry::item(art, rules, item, value(slot)).allowed(is_of_use)
    };
    (0..)
        .map(Slot)
        .zip(unit.items.iter().copied())
        .map(entry)
        .collect()
}

/// A line on each of a unit's skills.
pub fn skills(rules: &Rules, unit: &Unit) -> Vec<String> {
    let skills = unit.kind(rules).traits.skills.iter();
    (skills.filter_map(|skill| Some(glossary::skill(rules.tower.as_ref()?, *skill)))).collect()
}

/// Adds a unit's skills or, if it has none, what its class is for.
pub fn about(ui: &mut Ui, rules: &Rules, unit: &Unit) {
    let skills = skills(rules, unit);
    if skills.is_empty() {
        ui.label(theme::note(&unit.kind(rules).about));
    }
    for skill in skills {
        ui.label(theme::note(skill).color(theme::COOL));
    }
}

/// Adds a unit at a glance.
pub fn brief(ui: &mut Ui, state: &Tactics, piece: &Piece) {
    let (rules, unit) = (state.rules(), &piece.unit);
    heading(ui, state, unit, piece.side, piece.health);
    if let Some(held) = (unit.arms(rules).next()).and_then(|(slot, _)| unit.item(slot)) {
        Entry::item(&Art::common(ui.ctx()), rules, held, ()).show(ui, false);
    }
    about(ui, rules, unit);
    role(ui, state, piece);
}

/// Adds all that there is to know of a unit.
pub fn full(ui: &mut Ui, state: &Tactics, piece: &Piece) {
    let (rules, unit) = (state.rules(), &piece.unit);
    heading(ui, state, unit, piece.side, piece.health);
    about(ui, rules, unit);
    role(ui, state, piece);
    stats(ui, rules, unit, piece.side);
    let items = items(&Art::common(ui.ctx()), rules, unit, drop);
    for entry in &items {
        entry.show(ui, false);
    }
    if let [only] = &items[..] {
        ui.label(theme::note(&only.about));
    }
}

fn role(ui: &mut Ui, state: &Tactics, piece: &Piece) -> Option<()> {
    let (tower, turn) = (state.rules().tower.as_ref()?, state.battle()?.turn());
    ui.label(theme::note(glossary::role(
        tower,
        piece.role,
        piece.unit.is_leader,
        turn,
    )?));
    Some(())
}

/// Adds what a terrain does.
pub fn terrain(ui: &mut Ui, rules: &Rules, terrain: Terrain) {
    lettering::label(ui, wording::terrain(terrain), Size::Label, theme::TEXT);
    let Some(footing) = rules.terrain(terrain) else {
        ui.label(theme::note("Cannot be crossed"));
        return;
    };
    let (defence, heals) = (footing.defence.get(), footing.heals.get());
    let lines = [
        Some((format!("Costs {} move", footing.cost.get()), theme::MUTED)),
        (defence > 0).then(|| (format!("Defence +{defence}"), theme::GOOD)),
        (heals > 0).then(|| (format!("Heals {heals}%"), theme::GOOD)),
    ];
    for (text, color) in lines.into_iter().flatten() {
        panels::row(ui, LINE_HEIGHT, |ui| {
            ui.label(theme::note(text).color(color))
        });
    }
}
