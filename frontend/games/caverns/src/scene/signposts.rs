//! The signposts under the hero's health: which way the boss, a friend or a bundle is, and how far.

use egui::{Align2, FontId, Id, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};
use sameseed_core::caverns::View;
use sameseed_core::grid::Tile;
use sameseed_ui::camera::spot;
use sameseed_ui::caps::Cap;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::{self, GAP, grouped};
use sameseed_ui::{button, panels};

use super::actions::Action;
use super::art::Art;
use super::controls::Wish;
use super::{hud, wording};
use crate::{lore, shortcuts};

const HEIGHT: f32 = 40.0;

struct Signpost {
    key: Option<Shortcut>,
    sprite: String,
    title: String,
    detail: String,
    is_urgent: bool,
    toward: Option<Tile>,
    meaning: &'static str,
    action: Action,
}

/// Where the nearest bundle lies.
pub fn nearest_bundle(view: &View) -> Option<Tile> {
    let tiles = view.bundles().iter().map(|bundle| bundle.tile);
    tiles.min_by_key(|tile| tile.distance_squared(view.hero().tile))
}

/// Shows the signposts from `corner` down, and gives what was asked for. A player `has_both` heroes if
/// two play at one screen.
pub fn show(ui: &mut Ui, mut corner: Pos2, view: &View, has_both: bool) -> Option<Action> {
    let mut asked = None;
    for post in [
        perk(view),
        way_down(view),
        friend(view, has_both),
        bundle(view),
    ]
    .into_iter()
    .flatten()
    {
        asked = asked.or(post.show(ui, corner, view).then_some(post.action));
        corner.y += HEIGHT + GAP / 2.0;
    }
    asked
}

fn tiles_off(view: &View, tile: Tile) -> String {
    counted(grouped(view.hero().tile.steps_to(tile)), "tile") + " off"
}

fn perk(view: &View) -> Option<Signpost> {
    (!view.offer().is_empty() && view.hero().is_standing()).then(|| Signpost {
        key: Some(shortcuts::PERK),
        sprite: "icon_star".into(),
        title: "Choose a perk".into(),
        detail: "It takes no turn".into(),
        is_urgent: true,
        toward: None,
        meaning: "You get one at the start, and one at each new depth.",
        action: Action::Perks,
    })
}

fn way_down(view: &View) -> Option<Signpost> {
    let (title, whereabouts) = lore::way_down(view)?;
    let patience = view
        .patience_left()
        .filter(|turns| *turns <= lore::WARNING_TURNS);
    Some(Signpost {
        key: None,
        sprite: "icon_skull".into(),
        title,
        detail: match (patience, view.way_down()) {
            (Some(turns), Some(goal)) => format!(
                "{} off; {}",
                goal.distance_squared(view.hero().tile).isqrt(),
                lore::patience(turns)
            ),
            _ => whereabouts,
        },
        is_urgent: patience.is_some(),
        toward: view.way_down(),
        meaning: "The way down. Each boss holds a seal, and the prize needs them all. In a descent no depth counts past a living boss, and a cave that waits too long for the next seal sends hunters.",
        action: Action::Map,
    })
}

fn friend(view: &View, has_both: bool) -> Option<Signpost> {
    let other = view.friend()?;
    let (friend, full) = (other.hero(), other.hero().full_health(view.rules()));
    let detail = match (friend.is_standing(), view.hero().is_standing()) {
        (false, _) => "Down! Step into them".into(),
        (_, false) => "Only they can help you up".into(),
        _ if !view.may_act() => "It is their move".into(),
        _ if !other.may_act() => "Waiting for your move".into(),
        _ => tiles_off(view, friend.tile),
    };
    Some(Signpost {
        key: Some(shortcuts::FRIEND),
        sprite: format!("{}_idle_0", wording::hero_family(other.side())),
        title: format!("Your friend, {:.0} / {full:.0}", friend.health),
        detail,
        is_urgent: !other.may_act() || !view.may_act(),
        toward: Some(friend.tile),
        meaning: match has_both {
            true => "Play the other hero.",
            false => {
                "Walk to your friend. You each move in your own time, and take turns only in a fight that you share."
            }
        },
        action: if has_both {
            Action::OtherHero
        } else {
            Action::Wish(Wish::Join)
        },
    })
}

fn bundle(view: &View) -> Option<Signpost> {
    let tile = nearest_bundle(view)?;
    Some(Signpost {
        key: Some(shortcuts::BUNDLE),
        sprite: "bundle".into(),
        title: "Your bundle".into(),
        detail: tiles_off(view, tile),
        is_urgent: false,
        toward: Some(tile),
        meaning: "What you dropped when you fell. Set off for it, and stop if anything turns up.",
        action: Action::Wish(Wish::WalkTo(tile)),
    })
}

impl Signpost {
    fn show(&self, ui: &mut Ui, corner: Pos2, view: &View) -> bool {
        let place = Rect::from_min_size(corner, vec2(hud::VITALS.x, HEIGHT));
        let response = ui.interact(place, Id::unique(("signpost", self.meaning)), Sense::CLICK);
        let (art, painter) = (Art::new(ui.ctx()), ui.painter());
        let edge = if response.hovered() || self.is_urgent {
            theme::ACCENT
        } else {
            theme::EDGE
        };
        panels::plate(painter, place, theme::PANEL, edge);

        let sprite = art.sprite(&self.sprite);
        art.paint(
            painter,
            sprite,
            place.left_center() + vec2(HEIGHT / 2.0 + 2.0, 0.0),
            if sprite.size.y < 12.0 { 3.0 } else { 2.0 },
        );
        let text = place
            .with_min_x(place.left() + HEIGHT + GAP / 2.0)
            .with_max_x(place.right() - 1.5 * HEIGHT);
        let (top, bottom) = text.split_top_bottom_at_y(text.center().y + 1.0);
        panels::line(
            painter,
            top,
            Align2::LEFT_BOTTOM,
            &self.title,
            FontId::proportional(theme::BODY_TEXT),
            theme::TEXT,
        );
        panels::line(
            painter,
            bottom,
            Align2::LEFT_TOP,
            &self.detail,
            FontId::proportional(theme::SMALL_TEXT),
            theme::MUTED,
        );

        if let Some(key) = self.key {
            Cap::of(ui, key).paint(
                painter,
                text.right_center(),
                Align2::LEFT_CENTER,
                theme::ACCENT,
            );
        }
        if let Some(tile) = self.toward.filter(|tile| *tile != view.hero().tile) {
            let way = (spot(tile) - spot(view.hero().tile)).normalized();
            arrow(painter, place.right_center() - vec2(HEIGHT / 2.0, 0.0), way);
        }
        panels::explain(ui, &response, &self.title, self.meaning);
        button::used(ui, &response, self.key)
    }
}

fn arrow(painter: &Painter, middle: Pos2, way: Vec2) {
    let at = |along: f32, across: f32| middle + way * along + way.rot90() * across;
    let head = vec![at(12.0, 0.0), at(0.0, 8.0), at(0.0, -8.0)];
    painter.line_segment([at(-11.0, 0.0), at(1.0, 0.0)], (4.0, theme::ACCENT));
    painter.add(Shape::convex_polygon(head, theme::ACCENT, Stroke::NONE));
}
