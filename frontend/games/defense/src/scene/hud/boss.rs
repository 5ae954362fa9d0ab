//! A boss's battle: the rule that it bends, how that stands now, and its health once it has come.

use egui::{Align2, Id, Rect, RichText, Ui, Vec2, vec2};
use sameseed_core::defense::rules::Bend;
use sameseed_core::defense::{Attacker, Battle};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::meters;
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, GAP};

use super::{Hud, prose};
use crate::description::{self, Icon};
use crate::scene::{icons, palette};

const BAR_HEIGHT: f32 = 24.0;

/// Shows the boss at the top of a `column` if it is on the field, and otherwise its rule.
pub(super) fn show(ui: &mut Ui, column: Rect, hud: &Hud) {
    let Some(bend) = hud.battle.bend() else {
        return;
    };
    let boss = hud
        .battle
        .attackers()
        .iter()
        .find(|attacker| attacker.kind().boss.is_some());
    let float = Float {
        edge: palette::THREAT,
        padding: GAP,
        ..Float::new(
            column.min + vec2(0.0, GAP),
            Align2::LEFT_TOP,
            column.width(),
        )
    };
    float.show(ui, "boss", |ui| match boss {
        Some(boss) => health(ui, hud.battle, boss),
        None => rule(ui, hud, bend),
    });
}

fn rule(ui: &mut Ui, hud: &Hud, bend: Bend) {
    ui.spacing_mut().item_spacing = Vec2::splat(GAP / 2.0);
    panels::row(ui, 2.0 * GAP, |ui| {
        let (_, place) = ui.allocate_space(Vec2::splat(icons::SIDE));
        icons::paint(ui.painter(), Icon::Boss, place.center());
        lettering::label(ui, "The boss's rule", Size::Label, theme::BAD);
    });
    prose::sentence(ui, &description::bend(hud.battle.rules(), bend));
    if let Some(now) = standing(hud, bend) {
        ui.label(
            RichText::new(now)
                .size(theme::SMALL_TEXT)
                .color(theme::ACCENT),
        );
    }
}

/// What the rule comes to at this moment, if that changes.
fn standing(hud: &Hud, bend: Bend) -> Option<String> {
    let battle = hud.battle;
    let when = if battle.is_under_attack() {
        "This wave"
    } else {
        "Next wave"
    };
    let (heading, items): (_, Vec<_>) = match bend {
        Bend::Toll(_) => {
            let rises = hud.cargo.cards.iter().filter_map(|card| {
                let rise =
                    battle.blueprint(card.key)?.materials.get() - card.blueprint.materials.get();
                (rise > 0).then(|| format!("{} +{rise}", card.blueprint.name))
            });
            ("Tolls".into(), rises.collect())
        }
        Bend::Jam { .. } => {
            let towers = battle
                .to_be_jammed()
                .into_iter()
                .filter_map(|id| battle.device(id));
            let names =
                towers.map(|tower| format!("the {} outlined in red", tower.blueprint().name));
            ("Jammed next".into(), names.collect())
        }
        Bend::Adapt(_) => {
            let resisted = battle.resisted().map(|kind| format!("{kind} damage"));
            (format!("{when} resists"), Vec::from_iter(resisted))
        }
        _ => return None,
    };
    Some(match items.is_empty() {
        true => format!("{heading}: nothing yet."),
        false => format!("{heading}: {}.", items.join(", ")),
    })
}

fn health(ui: &mut Ui, battle: &Battle, boss: &Attacker) {
    let (left, full, phases) = (
        boss.health(),
        boss.full_health(),
        battle.rules().phases(boss.key()),
    );
    ui.spacing_mut().item_spacing = Vec2::splat(GAP / 2.0);
    lettering::label(ui, &boss.kind().name, Size::Label, theme::BAD);

    let (_, bar) = ui.allocate_space(vec2(ui.available_width(), BAR_HEIGHT));
    meters::trailing_bar(
        ui.painter(),
        Id::unique("boss's health"),
        bar,
        left.0 as f32 / full.0.max(1) as f32,
        palette::THREAT,
    );
    for phase in phases {
        let x = egui::lerp(bar.x_range(), phase.below.get() as f32 / 100.0);
        ui.painter().vline(x, bar.y_range(), (2.0, palette::INK));
    }
    lettering::paint(
        ui.painter(),
        bar.center(),
        Align2::CENTER_CENTER,
        &theme::grouped(left.0.unsigned_abs().div_ceil(100)),
        Size::Label,
        theme::TEXT,
    );

    let (text, ink) = match (boss.phase(), &battle.rules().campaign) {
        (Some(nth), _) => {
            let phase = &phases[usize::from(nth)];
            (format!("{}. {}", phase.name, phase.advice), theme::ACCENT)
        }
        (None, Some(_)) => (
            "If it reaches the Hub, the run ends. It changes at each mark.".into(),
            theme::TEXT,
        ),
        (None, None) => (
            format!(
                "It costs {} hull if it reaches the Hub.",
                boss.kind().hull(&battle.rules().combat)
            ),
            theme::TEXT,
        ),
    };
    ui.label(RichText::new(text).size(theme::SMALL_TEXT).color(ink));
}
