//! The panel that describes whatever is selected or pointed at, and holds a building's buttons.

use egui::{Align2, Ui, Vec2, vec2};
use sameseed_core::defense::rules::Priority;
use sameseed_core::defense::{Batch, Battle, Command, Device, Rules};
use sameseed_core::grid::Tile;
use sameseed_core::{Tick, rules};
use sameseed_ui::button::Button;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, panels};

use super::panel::{self, Topic};
use super::paper::{self, Paper};
use super::{Hud, Wish, blueprints, preview, prose};
use crate::description::{Change, Description, Fact, Figure, Icon};
use crate::scene::models;
use crate::scene::picture::Subject;
use crate::shortcuts::{self, towers};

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
    let read = |ui: &mut Ui| {
        heading(ui, hud, subject, &description);
        prose::body(ui, &description, hud.frame.height() - RESERVED_HEIGHT);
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
        Subject::Boss => Description::of_kind(rules, &battle.boss_due()?.1),
        Subject::Attacker(id) => Description::of_attacker(battle, battle.attacker(id)?),
        Subject::Blueprint(key) => {
            let mut description =
                Description::of_card(rules, key, battle.blueprint(key)?, hud.cargo.augments(key));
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
        Subject::Batch(batch) => Description {
            history: batch_facts(batch),
            ..Description::of_kind(rules, &rules.attackers[&batch.attacker])
        },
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
                    is_affordable: true,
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
            let building = battle.device(id)?;
            let tile = building.place().tile()?;
            let aimed = building
                .priority()
                .and_then(|priority| selector(ui, priority));
            let removed = removal(ui, battle, building, tile);
            aimed
                .map(|priority| Command::Aim(tile, priority))
                .or(removed)
                .map(Wish::Command)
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

/// Shows a priority between two arrows, and gives the one that is asked for instead.
pub fn selector(ui: &mut Ui, priority: Priority) -> Option<Priority> {
    let count = Priority::ALL.len();
    let steps = panels::row(ui, CONTROL_HEIGHT, |ui| {
        let middle = ui.max_rect().center();
        let caption = middle - vec2(0.0, 1.25 * GAP);
        lettering::paint(
            ui.painter(),
            caption,
            Align2::CENTER_CENTER,
            "Targets",
            Size::Caption,
            theme::MUTED,
        );
        let name = middle + vec2(0.0, GAP * 0.75);
        lettering::paint(
            ui.painter(),
            name,
            Align2::CENTER_CENTER,
            priority_name(priority),
            Size::Label,
            theme::TEXT,
        );

        let arrow =
            |ui: &mut Ui, sign, key| Button::new(sign, key).width(1.45 * CONTROL_HEIGHT).show(ui);
        let back = arrow(ui, "<", towers::PREVIOUS_TARGETS).then_some(count - 1);
        panels::from_right(ui, |ui| arrow(ui, ">", towers::NEXT_TARGETS))
            .then_some(1)
            .or(back)
    })?;
    Some(Priority::ALL[(priority as usize + steps) % count])
}

fn priority_name(priority: Priority) -> &'static str {
    match priority {
        Priority::First => "First",
        Priority::Last => "Last",
        Priority::Closest => "Closest",
        Priority::Farthest => "Farthest",
        Priority::Weakest => "Weakest",
        Priority::Strongest => "Strongest",
    }
}

fn removal(ui: &mut Ui, battle: &Battle, building: &Device, tile: Tile) -> Option<Command> {
    let command = Command::Remove(tile);
    battle.check(&command).ok()?;
    let label = if building.refund().is_some() {
        "Refund"
    } else {
        "Delete"
    };
    let is_asked = Button::new(label, towers::REMOVE).show_wide(ui);
    is_asked.then_some(command)
}
