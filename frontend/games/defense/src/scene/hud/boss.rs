//! A boss's battle: the rule that it bends, how that stands now, and its health once it has come.

use egui::{Align2, FontId, Id, Rect, RichText, Sense, Ui, Vec2, vec2};
use sameseed_core::defense::rules::Bend;
use sameseed_core::defense::{Attacker, Battle};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::meters;
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, GAP};

use super::{Hud, prose};
use crate::description::{self, Icon};
use crate::scene::{icons, notices, palette};

const BAR_PANEL_HEIGHT: f32 = 56.0;
const BAR_HEIGHT: f32 = 18.0;
/// A boss is announced for this long after it has come.
const ARRIVAL_TICKS: u32 = 60;

/// Shows the boss's rule at the top of a `column`, and its health if it is on the field.
pub(super) fn show(ui: &mut Ui, column: Rect, hud: &Hud) {
    let battle = hud.battle;
    if let Some(bend) = battle.bend() {
        let float = Float {
            edge: palette::THREAT,
            padding: GAP,
            ..Float::new(
                column.min + vec2(0.0, GAP),
                Align2::LEFT_TOP,
                column.width(),
            )
        };
        float.show(ui, "boss's rule", |ui| rule(ui, hud, bend));
    }
    if let Some(boss) = battle
        .attackers()
        .iter()
        .find(|attacker| attacker.kind().boss.is_some())
    {
        health(ui, notices::headroom(hud.frame), battle, boss);
    }
}

fn rule(ui: &mut Ui, hud: &Hud, bend: Bend) {
    ui.spacing_mut().item_spacing = Vec2::splat(GAP / 2.0);
    panels::row(ui, 2.0 * GAP, |ui| {
        let (_, place) = ui.allocate_space(Vec2::splat(icons::SIDE));
        icons::paint(ui.painter(), Icon::Boss, place.center());
        lettering::label(ui, "The boss's rule", Size::Label, theme::BAD);
    });
    prose::sentence(ui, &description::bend(bend));
    let now = RichText::new(standing(hud, bend)).size(theme::SMALL_TEXT);
    ui.label(now.color(theme::ACCENT));
}

/// What the rule comes to at this moment.
fn standing(hud: &Hud, bend: Bend) -> String {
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
        _ => {
            let resisted = battle.resisted().map(|kind| format!("{kind} damage"));
            (format!("{when} resists"), Vec::from_iter(resisted))
        }
    };
    match items.is_empty() {
        true => format!("{heading}: nothing yet."),
        false => format!("{heading}: {}.", items.join(", ")),
    }
}

fn health(ui: &mut Ui, headroom: Rect, battle: &Battle, boss: &Attacker) {
    let (place, kind) = (
        headroom.with_max_y(headroom.top() + BAR_PANEL_HEIGHT),
        boss.kind(),
    );
    let (painter, inside, id) = (ui.painter(), place.shrink(GAP), Id::unique("boss's health"));
    let (left, full) = (boss.health(), boss.full_health());
    panels::plate(painter, place, theme::PANEL, palette::THREAT);
    lettering::paint(
        painter,
        inside.left_top(),
        Align2::LEFT_TOP,
        &kind.name,
        Size::Label,
        theme::BAD,
    );
    let font = FontId::proportional(theme::BODY_TEXT);
    painter.text(
        inside.right_top() - vec2(0.0, 2.0),
        Align2::RIGHT_TOP,
        format!("{left} / {full}"),
        font,
        theme::TEXT,
    );
    let bar = inside.with_min_y(inside.bottom() - BAR_HEIGHT);
    meters::trailing_bar(
        painter,
        id,
        bar,
        left.0 as f32 / full.0.max(1) as f32,
        palette::THREAT,
    );

    if let Some(clock) = battle.clock().filter(|clock| *clock < ARRIVAL_TICKS) {
        let opacity = (3.0 * (1.0 - clock as f32 / ARRIVAL_TICKS as f32)).min(1.0);
        let (at, ink) = (
            place.center_bottom() + vec2(0.0, 2.0 * GAP),
            theme::BAD.gamma_multiply(opacity),
        );
        lettering::paint(
            painter,
            at,
            Align2::CENTER_TOP,
            "The boss is here",
            Size::Heading,
            ink,
        );
    }
    let hull = kind.hull(&battle.rules().combat);
    let response = ui.interact(place, id, Sense::hover());
    let meaning = format!("{} It costs {hull} hull if it reaches the Hub.", kind.about);
    panels::explain(ui, &response, &kind.name, &meaning);
}
