//! The words that open each act, and the flight to a world.

use egui::{Align2, Key, Rect, RichText, Ui, Vec2, vec2};
use sameseed_core::defense::{Defense, Destination, Level, Phase};
use sameseed_ui::button::Button;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, GAP};

use super::{Deck, sky};
use crate::scene::models;

const PAGE: Vec2 = vec2(620.0, 400.0);
const SHIP_SIDE: f32 = 130.0;
const PLANET_RADIUS: f32 = 110.0;

/// The act that begins with the next flight, if one does and has words.
pub fn act_ahead(run: &Defense) -> Option<u32> {
    let (rules, mission) = (&run.rules().run, run.mission());
    let act = rules.act(Level(mission.level.0 + 1));
    let is_at_battle = matches!(run.here().destination, Destination::Battle(_));
    let begins = run.phase() == Phase::Map && is_at_battle && mission.boss.is_some();
    (begins && act as usize <= rules.story.acts.len()).then_some(act)
}

/// Shows the words that open an act, and says whether they have been read.
pub fn opening(ui: &mut Ui, deck: &Deck, act: u32) -> bool {
    let page = Rect::from_center_size(deck.room.center(), PAGE.min(deck.room.size()));
    let ship = Align2::CENTER_TOP.align_size_within_rect(Vec2::splat(SHIP_SIDE), page);
    paint_ship(ui, deck, ship);
    words(
        ui,
        page.with_min_y(ship.bottom() + 3.0 * GAP),
        deck.run,
        act,
        Size::Banner,
    );
    let [is_read] = deck.buttons(ui, [Button::new("Go on", Key::Enter).primary()]);
    is_read
}

/// Shows the same words in a panel.
pub fn panel(ui: &mut Ui, place: Rect, run: &Defense, act: u32) {
    let inside = panels::panel(ui, "act", place).max_rect();
    words(ui, inside.shrink(GAP), run, act, Size::Heading);
}

fn words(ui: &mut Ui, place: Rect, run: &Defense, number: u32, size: Size) {
    let Some(act) = run.rules().run.story.acts.get(number as usize - 1) else {
        return;
    };
    panels::region(ui, "act's words", place).vertical_centered(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0 * GAP;
        lettering::label(ui, &format!("Act {number}"), Size::Label, theme::MUTED);
        lettering::label(ui, &act.name, size, theme::ACCENT);
        ui.label(RichText::new(&act.text).size(theme::LARGE_TEXT));
    });
}

/// Fills the screen while the next world is made.
pub fn flight(ui: &mut Ui, deck: &Deck) {
    let (run, middle) = (deck.run, deck.room.center());
    deck.paint_sky(ui);
    sky::planet(
        ui.painter(),
        run.rules(),
        run.mission(),
        middle,
        PLANET_RADIUS,
    );
    let ship = Rect::from_center_size(middle - vec2(0.0, PLANET_RADIUS), Vec2::splat(SHIP_SIDE));
    paint_ship(ui, deck, ship);

    let text = format!("Landing for battle {}", run.mission().level.0);
    let below = middle + vec2(0.0, PLANET_RADIUS + 5.0 * GAP);
    lettering::paint(
        ui.painter(),
        below,
        Align2::CENTER_TOP,
        &text,
        Size::Heading,
        theme::ACCENT,
    );
}

fn paint_ship(ui: &Ui, deck: &Deck, place: Rect) {
    let (rules, bob) = (deck.run.rules(), GAP / 2.0 * deck.seconds.sin());
    models::portrait(
        ui.painter(),
        &models::of_ship(rules, deck.run.charter().ship),
        place.translate(vec2(0.0, bob)),
    );
}
