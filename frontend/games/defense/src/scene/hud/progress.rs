//! How the battle stands: the wave, the waves that are left, fuel and hull.

use egui::{Align2, Color32, Id, Rect, Response, Sense, Ui, vec2};
use sameseed_core::defense::Battle;
use sameseed_core::defense::rules::Resource;
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, keys, meters, panels};

use crate::description::Icon;
use crate::scene::{icons, palette};
use crate::shortcuts;

pub const HEIGHT: f32 = 80.0;
pub const LAST_WAVE_HEIGHT: f32 = 28.0;
const WAVE_WIDTH: f32 = 62.0;
const BAR_HEIGHT: f32 = 24.0;
const FUEL_FILL: Color32 = Color32::from_rgb(56, 136, 52);
const MARK: Color32 = Color32::from_rgb(204, 255, 160);
const MARK_HEIGHT: f32 = 4.0;

/// Shows the panel.
pub fn show(ui: &mut Ui, place: Rect, battle: &Battle, full_hull: i32) {
    let ui = &mut panels::panel(ui, "progress", place);
    let inside = ui.max_rect();
    let (number, bars) = inside.split_left_right_at_x(inside.left() + WAVE_WIDTH);
    let bars = bars.with_min_x(bars.left() + icons::SIDE + GAP);

    wave(ui, number, battle);
    fuel(ui, bars.with_max_y(bars.top() + BAR_HEIGHT), battle);
    hull(
        ui,
        bars.with_min_y(bars.bottom() - BAR_HEIGHT),
        [battle.economy().hull, full_hull],
    );
}

/// Shows how the last wave went. A click on it is the key of the report.
pub fn last_wave(ui: &Ui, place: Rect, (text, has_leaked): &(String, bool)) {
    let response = ui.interact(place, Id::unique("last wave"), Sense::CLICK);
    let (font, ink) = (
        egui::FontId::proportional(theme::SMALL_TEXT),
        if *has_leaked { theme::BAD } else { theme::GOOD },
    );
    button::paint_choice(ui, &response, false);
    let inside = place.shrink2(vec2(GAP, 0.0));
    let cap = Cap::of(ui, shortcuts::REPORT).paint(
        ui.painter(),
        inside.right_center(),
        Align2::RIGHT_CENTER,
        theme::ACCENT,
    );
    let label = lettering::paint(
        ui.painter(),
        cap.left_center() - vec2(GAP / 2.0, 0.0),
        Align2::RIGHT_CENTER,
        "Report",
        Size::Caption,
        theme::MUTED,
    );
    panels::line(
        ui.painter(),
        inside.with_max_x(label.left()),
        Align2::LEFT_CENTER,
        text,
        font,
        ink,
    );
    if response.clicked() {
        keys::simulate(ui, shortcuts::REPORT);
    }
}

/// The number of the wave under way, or else of the next.
pub fn wave_number(battle: &Battle) -> u32 {
    battle.tally().waves + u32::from(!battle.is_won())
}

fn wave(ui: &mut Ui, place: Rect, battle: &Battle) {
    let (number, left) = (wave_number(battle).to_string(), battle.waves_left());
    let font = egui::FontId::proportional(theme::BODY_TEXT);
    let top = place.center_top() - vec2(0.0, GAP / 4.0);
    ui.painter().text(
        top,
        Align2::CENTER_TOP,
        format!("{left} left"),
        font,
        theme::GOOD,
    );
    let size = if number.len() > 1 {
        Size::Heading
    } else {
        Size::Banner
    };
    let middle = place.lerp_inside(vec2(0.5, 0.68));
    lettering::paint(
        ui.painter(),
        middle,
        Align2::CENTER_CENTER,
        &number,
        size,
        theme::TEXT,
    );

    let meaning =
        format!("Waves left at this rate of fuel: {left}. Make more fuel, and you leave sooner.");
    let response = ui.interact(place, Id::unique("wave number"), Sense::hover());
    panels::explain(ui, &response, &format!("Wave {number}"), &meaning);
}

fn fuel(ui: &mut Ui, place: Rect, battle: &Battle) {
    let (fuel, goal) = (battle.economy().stock.fuel, battle.economy().fuel_goal);
    let income = battle.income().fuel;
    let response = bar(
        ui,
        place,
        Icon::Resource(Resource::Fuel),
        [fuel, goal],
        FUEL_FILL,
    );

    let track = place.shrink(2.0);
    for wave in 1..battle.waves_left() {
        let share = (fuel as f32 + wave as f32 * income as f32) / goal as f32;
        let foot = track.lerp_inside(vec2(share.clamp(0.0, 1.0), 1.0)).round();
        let mark = Align2::CENTER_BOTTOM.anchor_size(foot, vec2(2.0, MARK_HEIGHT));
        ui.painter().rect_filled(mark, 0.0, MARK);
    }
    let end = place.right_center() - vec2(GAP, 1.0);
    lettering::paint(
        ui.painter(),
        end,
        Align2::RIGHT_CENTER,
        &format!("{income:+}"),
        Size::Label,
        MARK,
    );

    let meaning = format!(
        "Gather {goal} to win the battle. You make {income} at the end of each wave; each mark is one wave."
    );
    panels::explain(ui, &response, "Fuel", &meaning);
}

fn hull(ui: &mut Ui, place: Rect, amounts: [i32; 2]) {
    let response = bar(ui, place, Icon::Hull, amounts, palette::HULL);
    let meaning = "Attackers that reach the Hub tear it away. It must last the whole run, and with none left you lose.";
    panels::explain(ui, &response, "Hull", meaning);
}

fn bar(ui: &Ui, place: Rect, icon: Icon, [part, whole]: [i32; 2], color: Color32) -> Response {
    let (id, painter) = (Id::unique(("progress bar", color)), ui.painter());
    icons::paint(
        painter,
        icon,
        place.left_center() - vec2(icons::SIDE / 2.0 + GAP / 2.0, 0.0),
    );
    meters::trailing_bar(painter, id, place, part as f32 / whole as f32, color);
    let start = place.left_center() + vec2(GAP, -1.0);
    lettering::paint(
        painter,
        start,
        Align2::LEFT_CENTER,
        &format!("{part}/{whole}"),
        Size::Label,
        theme::TEXT,
    );
    ui.interact(place, id, Sense::hover())
}
