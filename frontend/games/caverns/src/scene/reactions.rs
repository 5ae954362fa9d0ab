//! How each event looks and sounds.

use egui::{Color32, Pos2};
use sameseed_core::caverns::{Blow, Event, Fighter, Gold, Health, Loot, Monster, View};
use sameseed_ui::camera::spot;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme;

use super::motion::Motion;
use super::notices::Notice;
use super::show::Show;
use super::wording::{self, GOLD, points};
use crate::narration;

const FEW_SPARKS: u8 = 6;
const MANY_SPARKS: u8 = 16;

impl Show {
    /// Starts whatever shows an event, and gives its sound.
    pub(super) fn react(&mut self, view: &View, event: Event) -> Option<Effect> {
        let hero = spot(view.hero().tile);
        Some(match event {
            Event::Arrived(_) => return self.arrive(view),
            Event::Walked { .. } => Effect::Step,
            Event::Descended(depth) => self.announce(Notice::depth(depth), Effect::Fanfare),
            Event::OpenedChest(tile) => self.sparkle(spot(tile), GOLD, Effect::Treasure),
            Event::Found(loot) => self.find(view, loot),
            Event::Salvaged { gold, .. } => self.find(view, Loot::Gold(gold)),
            Event::Fetched(bundle) if bundle.gold > Gold(0) => {
                self.find(view, Loot::Gold(bundle.gold))
            }
            Event::Camped(healed) | Event::Drank(healed) if healed > Health::ZERO => {
                self.effects.say(hero, format!("+{healed:.0}"), theme::GOOD);
                self.sparkle(hero, theme::GOOD, Effect::Heal)
            }
            Event::Bought { ware, .. } => {
                self.effects
                    .say(hero, narration::ware_name(ware), theme::GOOD);
                Effect::Coins
            }
            Event::Equipped(_) => self.sparkle(hero, theme::COOL, Effect::Equip),
            Event::Noticed(_) => Effect::Alarm,
            Event::FightBegan { monster, .. } => {
                self.motion.confront(monster);
                self.notice = None;
                Effect::Equip
            }
            Event::Struck { monster, blow } => self.strike(hero, monster, blow),
            Event::Slew { monster, .. } => {
                self.sparkle(spot(monster.tile), theme::TEXT, Effect::Victory)
            }
            Event::Died { monster, bundle } => {
                self.announce(Notice::death(view, &monster, bundle), Effect::Defeat)
            }
            Event::Ended { .. } => Effect::Fanfare,
            _ => return None,
        })
    }

    fn arrive(&mut self, view: &View) -> Option<Effect> {
        self.motion = Motion::new(view);
        self.motion.veil = 1.0;
        self.effects = Default::default();
        self.bout = Default::default();
        None
    }

    fn announce(&mut self, notice: Notice, sound: Effect) -> Effect {
        self.notice = Some(notice);
        sound
    }

    fn sparkle(&mut self, at: Pos2, color: Color32, sound: Effect) -> Effect {
        self.effects.sparks.throw(at, color, MANY_SPARKS);
        sound
    }

    fn find(&mut self, view: &View, loot: Loot) -> Effect {
        let hero = spot(view.hero().tile);
        match loot {
            Loot::Gold(gold) => self.effects.say(hero, format!("+{gold} gold"), GOLD),
            Loot::Potion => self.effects.say(hero, "Potion", theme::GOOD),
            Loot::Item(item) => {
                let icon = (wording::family(item.slot), item.kind.to_string());
                self.effects
                    .show_off(hero, Some(icon), item.name(view.rules()), theme::COOL);
            }
        }
        Effect::Coins
    }

    fn strike(&mut self, hero: Pos2, monster: Monster, blow: Blow) -> Effect {
        let (struck, color, sound) = match blow.striker {
            Fighter::Hero => (spot(monster.tile), theme::TEXT, Effect::Hit),
            Fighter::Monster => (hero, theme::BAD, Effect::Hurt),
        };
        self.motion.strike(monster, blow.striker);
        self.bout.note(blow);
        self.effects
            .sparks
            .throw(struck, wording::BLOOD, FEW_SPARKS);
        self.effects.say(
            struck,
            points(blow.damage),
            if blow.stuns { GOLD } else { color },
        );
        if blow.stuns { Effect::Stun } else { sound }
    }
}
