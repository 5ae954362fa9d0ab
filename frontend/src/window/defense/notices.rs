//! What the run says around its battles: the flight, the arrival, first hints, and the end.

use egui::{Align2, Id, Key, Rect, Sense, Ui, Vec2, pos2, vec2};
use sameseed_core::defense::rules::Kind;
use sameseed_core::defense::{Battle, Defense, Device, Level, Phase};
use sameseed_core::rules;

use super::hud::paper::{self, Paper};
use super::view::inset;
use super::{hud, models, reward};
use crate::window::kit::button::Button;
use crate::window::kit::lettering::{self, Size};
use crate::window::kit::panels::{self, Float};
use crate::window::kit::theme::{self, GAP, PADDING, grouped};

const BANNER_WIDTH: f32 = 408.0;
const ARRIVAL_SECONDS: f32 = 5.0;
const FADE_SECONDS: f32 = 0.4;
const SHIP: Vec2 = vec2(150.0, 150.0);
const PRIZE: Vec2 = vec2(320.0, 280.0);
const ENDING_WIDTH: f32 = 9.0 * (paper::SIZE.x + GAP / 2.0) + 4.0 * PADDING;

/// Fills the screen while the next world is made, showing the blueprint just `picked`, if any.
pub fn flight(ui: &mut Ui, run: &Defense, picked: Option<rules::Key>) {
    let (screen, rules) = (ui.max_rect(), run.rules());
    let ship = screen.center() - vec2(0.0, picked.map_or(0.0, |_| PRIZE.y / 2.0) + SHIP.y / 3.0);
    let ship = Rect::from_center_size(ship, SHIP);
    models::portrait(
        ui.painter(),
        models::of_blueprint(rules, rules.economy.hub),
        ship,
    );

    let text = format!("Landing for battle {}", run.mission().level.0);
    let below = vec2(0.0, 2.0 * GAP);
    let line = lettering::paint(
        ui.painter(),
        ship.center_bottom() + below,
        Align2::CENTER_TOP,
        &text,
        Size::Heading,
        theme::ACCENT,
    );
    if let Some(blueprint) = picked {
        let place = Align2::CENTER_TOP.anchor_size(line.center_bottom() + below, PRIZE);
        let response = ui.interact(place, Id::unique("prize"), Sense::hover());
        reward::card(ui, &response, rules, blueprint, None, true);
    }
}

/// Names the world for a while after a landing that was `seconds` ago, and says whether it did.
pub fn arrival(ui: &mut Ui, run: &Defense, battle: &Battle, seconds: f32) -> bool {
    let is_fresh = seconds < ARRIVAL_SECONDS;
    if is_fresh {
        let terrain = battle.field().terrain();
        let title = format!("Battle {} of {}", run.mission().level.0, run.last_level().0);
        banner(ui, (ARRIVAL_SECONDS - seconds) / FADE_SECONDS, |ui| {
            lettering::label(ui, &title, Size::Heading, theme::ACCENT);
            let about = [terrain.name.as_str(), &terrain.about].join(". ");
            ui.label(about);
        });
    }
    is_fresh
}

/// Says what to do next, in the first waves of the first battle.
pub fn hint(ui: &mut Ui, run: &Defense, battle: &Battle) {
    let is_tower = |device: &Device| device.blueprint().kind == Kind::Tower;
    let text = match (battle.waves_begun(), battle.is_under_attack()) {
        _ if run.mission().level > Level(1) => return,
        (0, _) if !battle.devices().iter().any(is_tower) => {
            "Attackers will follow the red arrows to your ship. Pick a tower below, and put it beside the road."
        }
        (0, _) => {
            "The crystals give materials and the green vents fuel, if you build on them. Start the wave when you are ready."
        }
        (1, true) => {
            "In a wave, your blueprints are abilities. Pause to aim one, or to look at an attacker."
        }
        (1, false) => {
            "Fill the fuel bar to fly on. Point at the waves on the left to see what is coming."
        }
        _ => return,
    };
    banner(ui, 1.0, |ui| {
        ui.label(text);
    });
}

/// Shows a panel at the top, between the panels of the battle.
fn banner(ui: &mut Ui, opacity: f32, contents: impl FnOnce(&mut Ui)) {
    let frame = inset(ui);
    let top = pos2(
        frame.center().x + (hud::LEFT_WIDTH - hud::RIGHT_WIDTH) / 2.0,
        frame.top(),
    );
    let float = Float {
        edge: theme::ACCENT,
        padding: GAP,
        ..Float::new(top, Align2::CENTER_TOP, BANNER_WIDTH)
    };
    let ui = &mut panels::layer(ui, "banner", true);
    ui.set_opacity(opacity);
    float.show(ui, "banner", |ui| ui.vertical_centered(contents));
}

/// Shows how the run went. If one `can_leave`, says whether that was asked for.
pub fn ending(ui: &mut Ui, run: &Defense, can_leave: bool) -> bool {
    let (title, verdict) = match run.phase() {
        Phase::Won => (
            "Victory",
            "The tanks are full, and the last world falls away behind you.",
        ),
        _ => (
            "Defeat",
            "The hull has given way. Your ship stays on this world.",
        ),
    };
    let (tally, rules) = (run.tally(), run.rules());

    panels::dialog(ui, title, ENDING_WIDTH, |ui| {
        ui.label(verdict);
        for (name, value) in [
            (
                "Battles won",
                format!("{} of {}", run.battles_won(), run.last_level().0),
            ),
            ("Waves survived", grouped(tally.waves)),
            ("Attackers destroyed", grouped(tally.kills)),
            (
                "Hull left",
                format!("{} of {}", run.hull(), rules.economy.hull.get()),
            ),
        ] {
            panels::fact(ui, name, value, theme::TEXT);
        }
        panels::section(ui, "Blueprints");
        panels::row(ui, paper::SIZE.y, |ui| {
            ui.spacing_mut().item_spacing.x = GAP / 2.0;
            run.hand()
                .for_each(|(blueprint, _)| Paper::new(rules, blueprint).add(ui));
        });
        can_leave
            && Button::new("Back to the title", Key::Enter)
                .primary()
                .show_wide(ui)
    })
}
