//! The menu of blueprints.

use egui::{Align2, Id, Pos2, Sense, Ui, vec2};
use sameseed_core::rules::Key;
use sameseed_ui::theme::{GAP, PADDING};
use sameseed_ui::{button, keys};

use super::paper::{self, Paper};
use super::{Answer, Hud, Wish};
use crate::scene::picture::Subject;
use crate::scene::tutorial::Spot;

/// Shows the menu to the right of a point on its foot. Only a player can select from it.
pub(super) fn show(ui: &Ui, foot: Pos2, hud: &Hud, is_playing: bool) -> Answer {
    let mut answer = Answer::default();
    let mut place = Align2::LEFT_BOTTOM.anchor_size(foot + vec2(PADDING, -GAP / 2.0), paper::SIZE);

    for (blueprint, key) in hud.menu.iter().zip(keys::DIGITS) {
        let subject = Subject::Blueprint(*blueprint);
        let response = ui.interact(place, Id::unique(("blueprint", key)), Sense::CLICK);
        let key = is_playing.then_some(key);
        Spot::Blueprint(*blueprint).mark(ui, place);
        as_it_stands(hud, *blueprint).paint_button(
            ui,
            &response,
            key,
            hud.focus.selected == Some(subject),
        );

        answer.hovered = answer.hovered.or(response.hovered().then_some(subject));
        if is_playing && button::used(ui, &response, key.map(Into::into)) {
            answer.wish = Some(Wish::Toggle(subject));
        }
        place = place.translate(vec2(paper::SIZE.x + GAP / 4.0, 0.0));
    }
    answer
}

/// A blueprint's paper, with its price and its cooldown as they are in a battle.
pub fn as_it_stands<'a>(hud: &Hud<'a>, key: Key) -> Paper<'a> {
    let (battle, plain) = (hud.battle, Paper::new(hud.battle.rules(), key));
    let design = battle.blueprint(key).unwrap_or(plain.design);
    Paper {
        design,
        augments: hud.cargo.augments(key),
        price: battle.economy().price(design).ok(),
        cooling: f32::from(battle.cooldown(key)) / design.cooldown.get().max(1) as f32,
        ..plain
    }
}
