//! What is shown on each creature of a descent: its health, its statuses, and what it will do next.

use egui::{Align2, Color32, Id, Painter, Pos2, Rect, Vec2, vec2};
use sameseed_core::caverns::{Condition, Health, Intent, Monster, Threat, View};
use sameseed_ui::camera::TileView;
use sameseed_ui::lettering::{self, Lettering, Size};
use sameseed_ui::meters;
use sameseed_ui::theme::{self, GAP};

use super::art::Art;
use super::motion::Motion;
use super::wording::{self, BLOOD, WARNING, fraction};

const BACKING: Color32 = Color32::from_black_alpha(200);
const BAR_HEIGHT: f32 = 4.0;
const BADGE_HEIGHT: f32 = 18.0;
/// A badge is at its monster's feet, so that it hides no face and a click on it is on the monster.
const BADGE_OFFSET_TILES: Vec2 = vec2(0.3, 0.2);
const BOSS_BAR: Vec2 = vec2(400.0, 24.0);
const ICON_WIDTH: f32 = 18.0;

/// The icon of what a monster will do, a figure to go with it, and their colour.
pub fn intent(
    view: &View,
    monster: &Monster,
    threats: &[Threat],
) -> Option<(&'static str, String, Color32)> {
    Some(match monster.body.intent {
        Intent::Wander | Intent::Lurk => return None,
        Intent::Sleep => ("icon_sleep", String::new(), theme::COOL),
        Intent::Startled => ("icon_alert", String::new(), WARNING),
        Intent::Pause => ("icon_pause", String::new(), theme::MUTED),
        Intent::Collapsed(rounds) => ("icon_time", rounds.to_string(), WARNING),
        Intent::Approach(_) => ("icon_boots", String::new(), theme::MUTED),
        Intent::Flee(_) => ("icon_flee", String::new(), theme::COOL),
        Intent::Strike(_) => (
            "icon_claw",
            format!("{:.0}", view.cost_of_blow(monster)),
            theme::BAD,
        ),
        Intent::Cast { rounds, .. } => {
            let damage = threats
                .iter()
                .find(|threat| threat.from == monster.tile)
                .map(|it| view.cost_of_threat(it));
            let damage = damage
                .filter(|damage| *damage > Health::ZERO)
                .map(|it| format!("{it:.0}"));
            let delay = (rounds > 1).then(|| format!("in {rounds}"));
            let words = Vec::from_iter(damage.into_iter().chain(delay)).join(" ");
            (
                "icon_cast",
                words,
                if rounds > 1 { WARNING } else { theme::BAD },
            )
        }
    })
}

/// Paints them over the cave.
pub fn paint(
    painter: &Painter,
    camera: &TileView,
    view: &View,
    motion: &Motion,
    threats: &[Threat],
) {
    let (art, side) = (Art::new(painter.ctx()), camera.tile_side());
    for (monster, pose) in motion.monsters.values() {
        let (mut painter, middle, body) =
            (painter.clone(), camera.point(pose.spot()), &monster.body);
        painter.set_opacity(pose.opacity);
        let share = fraction(body.health, body.full_health);
        vitals(
            &painter,
            &art,
            (middle, side),
            (share < 1.0).then_some((share, BLOOD)),
            body.condition,
        );

        if let Some((icon, words, color)) = intent(view, monster, threats) {
            let words = Lettering::new(painter.ctx(), &words, Size::Caption);
            let size = vec2(
                ICON_WIDTH
                    + GAP / 2.0
                    + words.size().x
                    + if words.size().x > 0.0 { 3.0 } else { 0.0 },
                BADGE_HEIGHT,
            );

            let place = Rect::from_center_size(
                lettering::snapped(painter.ctx(), middle + BADGE_OFFSET_TILES * side),
                size,
            );
            painter.rect_filled(place, 3.0, BACKING);
            painter.rect_stroke(place, 3.0, (1.0, color), egui::StrokeKind::Inside);
            art.paint(
                &painter,
                art.sprite(icon),
                place.left_center() + vec2(2.0 + ICON_WIDTH / 2.0, 0.0),
                2.0,
            );
            words.paint(
                &painter,
                place.right_center() - vec2(4.0, 0.0),
                Align2::RIGHT_CENTER,
                theme::TEXT,
            );
        }
    }

    for ((_, hero), pose) in view.heroes().zip(&motion.heroes) {
        let share = fraction(hero.health, hero.full_health(view.rules()));
        let bar = (view.is_hunted() || view.friend().is_some() && share < 1.0)
            .then_some((share, theme::GOOD));
        vitals(
            painter,
            &art,
            (camera.point(pose.spot()), side),
            bar,
            hero.kit.condition,
        );
    }
}

fn vitals(
    painter: &Painter,
    art: &Art,
    (middle, side): (Pos2, f32),
    bar: Option<(f32, Color32)>,
    condition: Condition,
) {
    let place = Rect::from_center_size(
        middle + vec2(0.0, side * 0.45),
        vec2(side * 0.75, BAR_HEIGHT),
    );
    if let Some((share, color)) = bar {
        painter.rect_filled(place.expand(1.0), 0.0, BACKING);
        painter.rect_filled(
            place.with_max_x(place.left() + place.width() * share),
            0.0,
            color,
        );
    }
    for (nth, status) in condition.statuses().enumerate() {
        let at = place.left_top() + vec2(nth as f32 * 14.0, -9.0);
        art.paint(painter, wording::status_sprite(art, status), at, 2.0);
    }
}

/// Paints the health of a boss that is in the fight, hanging from `top`.
pub fn boss_bar(painter: &Painter, top: Pos2, view: &View) {
    let Some(boss) = view
        .monsters()
        .into_iter()
        .find(|it| it.is_boss() && it.is_hunting())
    else {
        return;
    };
    let (place, body) = (Align2::CENTER_TOP.anchor_size(top, BOSS_BAR), boss.body);
    meters::trailing_bar(
        painter,
        Id::unique("boss"),
        place,
        fraction(body.health, body.full_health),
        BLOOD,
    );
    let text = format!("{} {:.0}", boss.rules(view.rules()).name, body.health);
    lettering::paint(
        painter,
        place.center(),
        Align2::CENTER_CENTER,
        &text,
        Size::Label,
        theme::TEXT,
    );
}
