//! The panel that describes whatever is selected or pointed at, and holds a building's buttons.

use egui::{Ui, Vec2};
use sameseed_core::defense::rules::Resource;
use sameseed_core::defense::{Batch, Battle, Rules};
use sameseed_core::{Tick, rules};
use sameseed_ui::button::Button;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{caps, panels};

use super::panel::{self, Topic};
use super::paper::{self, Paper};
use super::{Hud, Wish, blueprints, building, preview, prose};
use crate::description::{Change, Description, Fact, Figure, Icon};
use crate::scene::models;
use crate::scene::picture::Subject;
use crate::shortcuts;

/// The height of the frame that the description leaves to its heading, to buttons and to tools.
const RESERVED_HEIGHT: f32 = 290.0;

/// Shows the panel for what is `hovered` in another panel, or else selected, or else pointed at.
pub(super) fn show(
    ui: &mut Ui,
    hud: &Hud,
    hovered: Option<Subject>,
    is_playing: bool,
) -> Option<Wish> {
    let subject = hovered.or(hud.focus.selected).or(hud.focus.pointed)?;
    let description = describe(hud, subject)?;
    let is_selected = hud.focus.selected == Some(subject);
    let upgrades = match subject {
        Subject::Device(id) if is_selected && is_playing => hud
            .battle
            .device(id)
            .map_or(0, |it| hud.battle.upgrades_for(it).len()),
        _ => 0,
    };
    let reserved = RESERVED_HEIGHT + upgrades as f32 * building::UPGRADE_HEIGHT;
    let read = |ui: &mut Ui| {
        heading(ui, hud, subject, &description);
        prose::body(ui, &description, hud.frame.height() - reserved);
    };
    let topic = Topic {
        subject,
        name: &description.title,
        focus: hud.focus,
    };
    panel::show(ui, hud.frame, topic, read, |ui| {
        (is_selected && is_playing).then(|| controls(ui, hud.battle, subject))?
    })
}

fn describe(hud: &Hud, subject: Subject) -> Option<Description> {
    let (battle, rules) = (hud.battle, hud.battle.rules());
    Some(match subject {
        Subject::Tile(tile) => Description::of_tile(battle, tile)?,
        Subject::Device(id) => {
            let device = battle.device(id)?;
            Description::of_device(rules, device)
                .with_augments(rules, hud.cargo.augments(device.key()))
        }
        Subject::Boss => {
            let (key, kind) = battle.boss_due()?;
            Description::of_kind(rules, &kind).with_phases(rules, key)
        }
        Subject::Attacker(id) => Description::of_attacker(battle, battle.attacker(id)?),
        Subject::Blueprint(key) => {
            let mut description =
                Description::of_card(rules, key, battle.blueprint(key)?, hud.cargo.augments(key));
            let design = battle.blueprint(key)?;
            let paid = battle
                .economy()
                .price(design)
                .map_or(0, |price| design.energy.get() - price.energy);
            if paid > 0 {
                description.history.push(fact(
                    "For want of energy",
                    Icon::Resource(Resource::Materials),
                    format!("{paid} materials"),
                    Change::Worse,
                ));
            }
            if let waves @ 1.. = battle.cooldown(key) {
                description.history.push(fact(
                    "Waves until ready",
                    Icon::Time,
                    waves.to_string(),
                    Change::Worse,
                ));
            }
            description
        }
        Subject::Batch(batch) => {
            let ahead = battle
                .waves_ahead()
                .iter()
                .position(|wave| wave.batches.contains(&batch));
            Description {
                history: batch_facts(batch),
                ..Description::of_kind(rules, &battle.kind_in(ahead.unwrap_or(0), batch.attacker))
            }
        }
    })
}

fn batch_facts(batch: Batch) -> Vec<Fact> {
    let seconds = f32::from(batch.spacing_ticks) / Tick::PER_SECOND as f32;
    vec![
        fact(
            "Coming",
            Icon::Time,
            format!("{}, {seconds} s apart", batch.count),
            Change::Same,
        ),
        fact(
            "By entrance",
            Icon::Range,
            preview::entrances(batch).join(", "),
            Change::Same,
        ),
    ]
}

fn fact(name: &'static str, icon: Icon, text: String, change: Change) -> Fact {
    Fact {
        name,
        figure: Figure { icon, text, change },
    }
}

fn heading(ui: &mut Ui, hud: &Hud, subject: Subject, description: &Description) {
    ui.horizontal_top(|ui| {
        picture(ui, hud, subject);
        ui.vertical(|ui| prose::heading(ui, description));
    });
}

fn picture(ui: &mut Ui, hud: &Hud, subject: Subject) {
    let (battle, rules) = (hud.battle, hud.battle.rules());
    match subject {
        Subject::Tile(_) => {}
        Subject::Blueprint(key) => blueprints::as_it_stands(hud, key).add(ui),
        Subject::Boss => {
            if let Some((key, _)) = battle.boss_due() {
                attacker_picture(ui, rules, key);
            }
        }
        Subject::Batch(batch) => attacker_picture(ui, rules, batch.attacker),
        Subject::Device(id) => {
            if let Some(device) = battle.device(id) {
                let paper = blueprints::as_it_stands(hud, device.key());
                Paper {
                    price: Some(paper::listed_price(paper.design)),
                    cooling: 0.0,
                    ..paper
                }
                .add(ui);
            }
        }
        Subject::Attacker(id) => {
            if let Some(attacker) = battle.attacker(id) {
                attacker_picture(ui, rules, attacker.key());
            }
        }
    }
}

/// Adds the portrait of a kind of attacker.
pub fn attacker_picture(ui: &mut Ui, rules: &Rules, kind: rules::Key) {
    let (_, place) = ui.allocate_space(Vec2::splat(paper::SIZE.x));
    panels::plate(ui.painter(), place, theme::RAISED, theme::EDGE);
    models::portrait(
        ui.painter(),
        &models::of_attacker(rules, kind),
        place.shrink(GAP),
    );
}

fn controls(ui: &mut Ui, battle: &Battle, subject: Subject) -> Option<Wish> {
    match subject {
        Subject::Device(id) => {
            building::controls(ui, battle, battle.device(id)?).map(Wish::Command)
        }
        Subject::Blueprint(key) => {
            let weapon = battle.blueprint(key)?.weapon.as_ref();
            panels::row(ui, 2.5 * GAP, |ui| {
                caps::hint(ui, "Enter", "or click");
                caps::hint(ui, "Esc", "cancel");
            });
            let turns = weapon.is_some_and(|weapon| weapon.shape.has_facing());
            (turns && Button::new("Turn", shortcuts::TURN_TOWER).show_wide(ui))
                .then_some(Wish::TurnBuilding)
        }
        _ => None,
    }
}
