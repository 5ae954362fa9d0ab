//! The buttons of a building that is selected: its targets, its upgrades and deleting it.

use egui::{Align2, Id, Ui, vec2};
use sameseed_core::defense::rules::Priority;
use sameseed_core::defense::{Battle, Command, Device, DeviceId};
use sameseed_core::grid::Tile;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use crate::description::upgrade_in_brief;
use crate::shortcuts::{self, towers};

const UPGRADE_KEYS: [Shortcut; 2] = [shortcuts::UPGRADE, shortcuts::OTHER_UPGRADE];
/// What each upgrade on offer takes of the panel.
pub const UPGRADE_HEIGHT: f32 = 84.0;
/// A [`Doubt`] waits this long to be asked again.
const DOUBT_SECONDS: f64 = 3.0;

/// Shows them, and gives the command that is asked for.
pub fn controls(ui: &mut Ui, battle: &Battle, building: &Device) -> Option<Command> {
    let (tile, offered) = (
        building.place().tile()?,
        battle.rules().priorities(building.key()),
    );
    let aimed = (building.priority()).and_then(|priority| selector(ui, priority, offered));
    let upgraded = upgrades(ui, battle, building, tile);
    let removed = removal(ui, battle, building, tile);
    (aimed.map(|priority| Command::Aim(tile, priority)))
        .or(upgraded)
        .or(removed)
}

fn upgrades(ui: &mut Ui, battle: &Battle, building: &Device, tile: Tile) -> Option<Command> {
    let (rules, mut asked) = (battle.rules(), None);
    for ((nth, offer), key) in (0..).zip(battle.upgrades_for(building)).zip(UPGRADE_KEYS) {
        let (upgrade, command) = (
            &rules.second().upgrades[&offer.upgrade],
            Command::Upgrade(tile, nth),
        );
        let button = match battle.check(&command) {
            Ok(()) => Button::new(&upgrade.name, key).primary(),
            Err(_) => Button::new(&upgrade.name, key),
        };
        asked = asked.or(button.show_wide(ui).then_some(command));
        ui.add_space(-GAP / 2.0);
        let price = counted(offer.price, "material");
        ui.label(theme::note(format!(
            "{price}: {}",
            upgrade_in_brief(rules, upgrade)
        )));
    }
    asked
}

/// Shows a priority between two arrows, and gives the one of those `offered` that is asked for instead.
pub fn selector(ui: &mut Ui, priority: Priority, offered: &[Priority]) -> Option<Priority> {
    let count = offered.len();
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
    let place = offered.iter().position(|it| *it == priority).unwrap_or(0);
    Some(offered[(place + steps) % count])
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

    let doubt = Doubt::about(ui, building);
    let label = match building.refund() {
        Some(refund) => format!("Delete +{}", refund.materials),
        None if doubt.is_raised => "Sure? +0".into(),
        None => "Delete +0".into(),
    };
    let is_asked = Button::new(&label, towers::REMOVE).show_wide(ui);
    (is_asked && (building.refund().is_some() || doubt.is_settled(ui))).then_some(command)
}

/// Has the player ask twice for something that loses a building, or more.
#[derive(Clone, Copy)]
pub struct Doubt {
    building: DeviceId,
    /// Whether it has just been asked for once.
    pub is_raised: bool,
}

impl Doubt {
    pub fn about(ui: &Ui, building: &Device) -> Self {
        let (building, now) = (building.id(), ui.input(|input| input.time));
        let asked = ui.data(|data| data.get_temp::<(DeviceId, f64)>(Id::unique("doubt")));
        Self {
            building,
            is_raised: asked.is_some_and(|(it, then)| it == building && now - then < DOUBT_SECONDS),
        }
    }

    /// Takes note that it is asked for, and says whether this is the second time.
    pub fn is_settled(self, ui: &Ui) -> bool {
        let asked = (self.building, ui.input(|input| input.time));
        ui.data_mut(|data| data.insert_temp(Id::unique("doubt"), asked));
        self.is_raised
    }
}
