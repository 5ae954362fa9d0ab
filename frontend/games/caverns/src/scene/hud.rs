//! The panels at the top of the cave: how the hero stands, and the small map.

use egui::{Align2, Color32, Context, Id, Rect, Response, Sense, Ui, Vec2, vec2};
use sameseed_core::caverns::View;
use sameseed_ui::lettering::{self, Lettering, Size};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::sheet::Sprite;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{meters, panels};

use super::art::Art;
use super::chart;
use super::wording::{self, count, points};
use crate::lore;

pub const VITALS: Vec2 = vec2(300.0, 96.0);
pub const SURVEY: Vec2 = vec2(220.0, 236.0);
const MAP_HEIGHT: f32 = 136.0;
const LINE_HEIGHT: f32 = 18.0;
const BAR_HEIGHT: f32 = 26.0;
/// The row of seals, keys and statuses.
const TOKENS_HEIGHT: f32 = 20.0;
const WOUND: Color32 = Color32::from_rgb(84, 72, 92);
/// The side of the picture beside a figure.
const PICTURE: f32 = 34.0;

/// The height of the hero's panel.
pub fn height(view: &View) -> f32 {
    VITALS.y
        + if view.has_rounds() {
            TOKENS_HEIGHT + GAP
        } else {
            0.0
        }
}

/// Shows health, equipment and gold in the top left corner of `frame`.
pub fn vitals(ui: &mut Ui, frame: Rect, view: &View) {
    let ui = &mut panels::panel(
        ui,
        "vitals",
        Align2::LEFT_TOP.align_size_within_rect(vec2(VITALS.x, height(view)), frame),
    );
    let (art, hero, rules) = (Art::new(ui.ctx()), view.hero(), view.rules());
    panels::row(ui, BAR_HEIGHT, |ui| health(ui, view));

    panels::row(ui, PICTURE, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let weapon = hero.weapon();
        let texts = [
            points(hero.damage(weapon, rules)),
            points(hero.kit.condition.unspent(hero.armour_points(rules))),
            count(hero.gold.0),
        ];
        let widths = figure_widths(ui.ctx(), &texts, ui.available_width());
        let damage = figure(
            ui,
            widths[0],
            wording::item_sprite(&art, weapon),
            &texts[0],
            theme::TEXT,
        );
        panels::explain(
            ui,
            &damage,
            &capitalised(&weapon.name(rules)),
            &format!("{}.", lore::item_effect(weapon, rules)),
        );

        let sprite = hero.armour().map_or(art.sprite("icon_shield"), |item| {
            wording::item_sprite(&art, item)
        });
        let armour = figure(ui, widths[1], sprite, &texts[1], theme::COOL);
        let name = hero
            .armour()
            .map_or("no armour".to_owned(), |item| item.name(rules));
        let effect = hero
            .armour()
            .map_or(String::new(), |item| lore::item_effect(item, rules) + ". ");
        panels::explain(
            ui,
            &armour,
            &capitalised(&name),
            &format!(
                "{effect}Armour softens each blow. What a blow uses comes back two rounds later."
            ),
        );

        let gold = figure(ui, widths[2], art.sprite("gold"), &texts[2], wording::GOLD);
        panels::explain(
            ui,
            &gold,
            "Gold",
            "Spend it at a camp. Each coin found is a point of score, spent or not.",
        );
    });
    if view.has_rounds() {
        panels::row(ui, TOKENS_HEIGHT, |ui| tokens(ui, view));
    }
}

/// Adds the seals won, any keys, and the hero's statuses.
fn tokens(ui: &mut Ui, view: &View) {
    let (art, condition) = (Art::new(ui.ctx()), view.hero().kit.condition);
    ui.spacing_mut().item_spacing.x = GAP / 2.0;
    let mut token = |sprite, figure: String, title: &str, meaning: &str| {
        let response = art.add(ui, sprite, 2.0);
        lettering::label(ui, &figure, Size::Label, theme::TEXT);
        ui.add_space(GAP / 2.0);
        panels::explain(ui, &response, title, meaning);
    };

    let seals = format!(
        "{}/{}",
        view.tally().feats.seals,
        view.rules().second().order.len()
    );
    token(
        art.sprite("icon_seal"),
        seals,
        "Seals",
        "The boss of each stratum holds one.",
    );
    if view.keys() > 0 {
        token(
            art.sprite("icon_key"),
            view.keys().to_string(),
            "Keys",
            "Each opens one locked door.",
        );
    }
    for status in condition.statuses().take(4) {
        let ((name, meaning), rounds) =
            (lore::status(status), condition.rounds(status).to_string());
        token(
            wording::status_sprite(&art, status),
            rounds,
            &capitalised(name),
            &(capitalised(meaning) + "."),
        );
    }
}

/// Shows the small map, the depth, the score and the turn. Says whether the map was clicked.
pub fn survey(ui: &mut Ui, frame: Rect, view: &View) -> bool {
    let ui = &mut panels::panel(
        ui,
        "survey",
        Align2::RIGHT_TOP.align_size_within_rect(SURVEY, frame),
    );
    let map = chart::small(ui, view, MAP_HEIGHT);
    let (rules, turns) = (view.rules(), view.tally().turns);
    ui.spacing_mut().item_spacing.y = GAP * 0.75;

    let deeper = format!(
        "Every {} tiles from the start is one depth more, with stronger monsters and better loot.",
        rules.depth.tiles.get()
    );
    line(
        ui,
        "icon_depth",
        "Depth",
        &view.depth().to_string(),
        &deeper,
    );
    line(
        ui,
        "icon_star",
        "Score",
        &count(view.score()),
        &lore::scoring(rules),
    );
    let (name, turns) = view.turn_limit().map_or(("Turn", turns), |limit| {
        ("Turns left", limit.saturating_sub(turns))
    });
    line(
        ui,
        "icon_time",
        name,
        &theme::grouped(turns),
        "A step, a wait, a potion or a change of gear takes a turn. Thinking takes none.",
    );
    map.clicked()
}

fn health(ui: &mut Ui, view: &View) {
    let art = Art::new(ui.ctx());
    let (now, full) = (view.hero().health, view.hero().full_health(view.rules()));
    art.add(ui, art.sprite("icon_heart"), 3.0);

    let response = ui.allocate_response(vec2(ui.available_width(), BAR_HEIGHT), Sense::hover());
    meters::trailing_bar(
        ui.painter(),
        Id::unique("health"),
        response.rect,
        wording::fraction(now, full),
        wording::BLOOD,
    );
    let (wounds, inside) = (view.hero().kit.wounds, response.rect.shrink(3.0));
    let lost = inside.with_min_x(inside.right() - inside.width() * wording::fraction(wounds, full));
    ui.painter().rect_filled(lost, 0.0, WOUND);
    let (text, color) = match lore::peril(view) {
        None => (format!("{now:.0} / {full:.0}"), theme::TEXT),
        Some(peril) if peril.ends_with('!') => (format!("{now:.0}  {peril}"), wording::GOLD),
        Some(peril) => (format!("{now:.0} / {full:.0}  {peril}"), theme::TEXT),
    };
    lettering::paint(
        ui.painter(),
        response.rect.center(),
        Align2::CENTER_CENTER,
        &text,
        Size::Label,
        color,
    );
    let healing = match view.is_hunted() {
        _ if view.has_rounds() => &format!(
            "Rest brings it back while nothing hunts you, but not your {wounds:.0} of wounds, in grey. Those need a potion, a camp or a seal. \
             A figure after it is what you will lose if you stay put. A stun, one blow in ten, strikes twice."
        ),
        true => "Something hunts you, so only a potion or a camp will heal you.",
        false => "It comes back slowly as you walk, faster as you rest, and all at once at a camp.",
    };
    panels::explain(ui, &response, "Health", healing);
}

/// Gives each figure the width that it needs, and an equal share of what is left of `room`.
fn figure_widths(context: &Context, texts: &[String; 3], room: f32) -> [f32; 3] {
    let needed = |text: &String| PICTURE + Lettering::new(context, text, Size::Label).size().x;
    let widths = texts.each_ref().map(needed);
    let spare = (room - widths.iter().sum::<f32>()).max(0.0);
    widths.map(|width| width + spare / widths.len() as f32)
}

/// Adds a picture with a number beside it.
fn figure(ui: &mut Ui, width: f32, sprite: Sprite, text: &str, color: Color32) -> Response {
    let response = ui.allocate_response(vec2(width, PICTURE), Sense::hover());
    let left = response.rect.left_center();
    Art::new(ui.ctx()).paint(
        ui.painter(),
        sprite,
        left + vec2(PICTURE / 2.0 - 2.0, 0.0),
        2.0,
    );
    lettering::paint(
        ui.painter(),
        left + vec2(PICTURE, 0.0),
        Align2::LEFT_CENTER,
        text,
        Size::Label,
        color,
    );
    response
}

fn line(ui: &mut Ui, icon: &str, name: &str, value: &str, meaning: &str) {
    let response = ui.allocate_response(vec2(ui.available_width(), LINE_HEIGHT), Sense::hover());
    let (art, place, painter) = (Art::new(ui.ctx()), response.rect, ui.painter());
    let font = egui::FontId::proportional(theme::BODY_TEXT);

    art.paint(
        painter,
        art.sprite(icon),
        place.left_center() + vec2(LINE_HEIGHT / 2.0, 0.0),
        2.0,
    );
    painter.text(
        place.left_center() + vec2(LINE_HEIGHT + GAP, 0.0),
        Align2::LEFT_CENTER,
        name,
        font,
        theme::MUTED,
    );
    lettering::paint(
        painter,
        place.right_center(),
        Align2::RIGHT_CENTER,
        value,
        Size::Label,
        theme::TEXT,
    );
    panels::explain(ui, &response, name, meaning);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_figures_of_a_long_game_fit_side_by_side() {
        let room = VITALS.x - 2.0 * theme::PADDING;
        let texts = ["88.8", "88.8", "88,888"].map(str::to_owned);
        let widths = figure_widths(&Context::default(), &texts, room);

        assert!(widths.iter().sum::<f32>() <= room + 0.01, "{widths:?}");
    }
}
