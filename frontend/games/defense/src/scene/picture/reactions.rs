//! How each event looks and sounds.

use egui::Color32;
use glam::{Vec2, Vec3};
use sameseed_core::defense::rules::{Delivery, Shape, Size, Status};
use sameseed_core::defense::{Battle, Device, Event, centre};
use sameseed_ui::floats::{float, radians};
use sameseed_ui::sound::Effect;
use sameseed_ui::theme;

use super::effects::{Effects, Form};
use crate::description::Icon;
use crate::scene::measure::{place, step};
use crate::scene::palette;

const DUST: Color32 = Color32::from_rgb(226, 218, 200);
const GORE: Color32 = Color32::from_rgb(226, 60, 96);
const DUST_TILES: f32 = 0.8;
const BARREL_TILES: f32 = 0.5;
const MUZZLE_FLASH_TILES: f32 = 0.24;
const SPARK_TILES: f32 = 0.4;
const BREACH_TILES: f32 = 1.3;
const WRECK_TILES: f32 = 4.0;
/// What happens to a figure is shown this far above its feet.
const BODY: Vec3 = Vec3::new(0.0, 0.0, 0.25);

impl Effects {
    /// Shows an event, and gives its sound.
    pub fn react(&mut self, battle: &Battle, event: &Event) -> Option<Effect> {
        self.show(battle, event);
        self.show_numbers(battle, event);
        sound(battle, event)
    }

    fn show(&mut self, battle: &Battle, event: &Event) {
        match *event {
            Event::Placed(id) => {
                if let Some(building) = battle.device(id).filter(|device| !device.is_hub()) {
                    self.flare(Form::Ring(DUST_TILES), place(building.ground()), DUST);
                }
            }
            Event::Removed { at } => self.shatter(place(at) + BODY, DUST),
            Event::Fired(id) => battle
                .device(id)
                .into_iter()
                .for_each(|device| self.fire(battle, device)),
            Event::Arced { from, to } => {
                self.flare(Form::Arc(place(to)), place(from), palette::ENERGY)
            }
            Event::Blast { at, radius, types } => {
                self.blast(place(at), float(radius), palette::of_damage(types))
            }
            Event::Spread { at, radius, status } => {
                let color = status.map_or(palette::AURA, palette::of_status);
                self.flare(Form::Ring(float(radius)), place(at), color);
            }
            Event::Afflicted { at, status } => {
                self.flare(
                    Form::Flash(SPARK_TILES),
                    place(at) + BODY,
                    palette::of_status(status),
                );
            }
            Event::Healed { at, .. } => {
                self.flare(Form::Flash(SPARK_TILES), place(at) + BODY, theme::GOOD)
            }
            Event::Slain { at, .. } => {
                self.flare(Form::Flash(SPARK_TILES), place(at) + BODY, GORE);
                self.shatter(place(at), GORE);
            }
            Event::Breached { .. } => self.blast(hub(battle), BREACH_TILES, palette::HULL),
            Event::BossArrived(_) => {
                let mut attackers = battle.attackers().iter();
                if let Some(boss) = attackers.find(|attacker| attacker.kind().boss.is_some()) {
                    self.blast(place(boss.ground()), WRECK_TILES, palette::THREAT);
                }
            }
            Event::PhaseBegan { at, .. } => self.blast(place(at), WRECK_TILES, palette::THREAT),
            Event::Upgraded { device, .. } => (battle.device(device).into_iter())
                .for_each(|tower| self.blast(place(tower.ground()), DUST_TILES, palette::MONEY)),
            Event::Revised(key) => {
                (battle.devices().iter().filter(|it| it.key() == key)).for_each(|it| {
                    self.flare(Form::Ring(DUST_TILES), place(it.ground()), palette::MONEY)
                })
            }
            Event::Lost => self.blast(hub(battle), WRECK_TILES, palette::MATERIALS),
            _ => {}
        }
    }

    fn show_numbers(&mut self, battle: &Battle, event: &Event) {
        match *event {
            Event::Struck {
                attacker,
                at,
                damage,
            } => self.count_damage(attacker, place(at), damage),
            Event::Breached { hull, .. } => {
                self.announce(hub(battle), Icon::Hull, format!("-{hull}"), theme::BAD)
            }
            Event::WaveChanged(percent) => self.announce(
                hub(battle),
                Icon::Boss,
                format!("next wave {percent:+}%"),
                theme::ACCENT,
            ),
            Event::Gained {
                at,
                resource,
                amount,
            } => {
                let color = palette::of_resource(resource);
                self.announce(
                    place(at),
                    Icon::Resource(resource),
                    format!("{amount:+}"),
                    color,
                );
            }
            _ => {}
        }
    }

    fn blast(&mut self, at: Vec3, radius: f32, color: Color32) {
        self.flare(Form::Ring(radius), at, color);
        self.flare(Form::Flash(radius), at + BODY, color);
        self.shatter(at, color);
    }

    fn fire(&mut self, battle: &Battle, device: &Device) {
        let Some((weapon, reach)) = device.blueprint().weapon.as_ref().zip(battle.reach(device))
        else {
            return;
        };
        let (foot, range) = (place(device.ground()), float(reach.range()));
        let color = palette::of_damage(weapon.types);

        match (weapon.delivery, weapon.shape) {
            (Delivery::Beam { .. } | Delivery::Arc { .. }, _) => {}
            (Delivery::Pulse, Shape::Cone | Shape::Lane) => {
                let ahead = step(device.place().facing()) * range;
                self.flare(
                    Form::Flames(ahead),
                    foot + BODY,
                    palette::of_status(Status::Burning),
                );
            }
            (Delivery::Pulse, _) => self.flare(Form::Ring(range), foot, color),
            _ => {
                let barrel = Vec2::from_angle(radians(device.aim())) * BARREL_TILES;
                self.flare(
                    Form::Flash(MUZZLE_FLASH_TILES),
                    place(reach.muzzle()) + barrel.extend(0.0),
                    color,
                );
            }
        }
    }
}

fn hub(battle: &Battle) -> Vec3 {
    let world = battle.field().world();
    place(world.ground(centre(world.hub)))
}

fn sound(battle: &Battle, event: &Event) -> Option<Effect> {
    Some(match *event {
        Event::Placed(_) | Event::Removed { .. } => Effect::Thud,
        Event::WaveBegan => Effect::Alarm,
        Event::WaveEnded => Effect::Coins,
        Event::Won => Effect::Fanfare,
        Event::Lost => Effect::Defeat,
        Event::Fired(id) => match battle.device(id)?.blueprint().weapon.as_ref()?.delivery {
            Delivery::Beam { .. } | Delivery::Arc { .. } => Effect::Zap,
            Delivery::Pulse => Effect::Step,
            _ => Effect::Shot,
        },
        Event::Blast { .. } | Event::BossArrived(_) | Event::PhaseBegan { .. } => Effect::Boom,
        Event::Upgraded { .. } | Event::Revised(_) => Effect::Equip,
        Event::Slain { kind, .. } if battle.rules().attackers[&kind].size == Size::Small => {
            Effect::Pop
        }
        Event::Slain { .. } => Effect::Hit,
        Event::Breached { .. } => Effect::Hurt,
        _ => return None,
    })
}
