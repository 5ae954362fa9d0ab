//! How each event looks and sounds.

use egui::{Color32, Pos2};
use sameseed_core::Side;
use sameseed_core::caverns::rules::Deed;
use sameseed_core::caverns::{
    Blow, Cause, Element, Event, Fighter, Fixture, Gold, Health, Hit, Loot, Monster, Source, View,
    Who,
};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::spot;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme;

use super::motion::Motion;
use super::notices::Notice;
use super::show::{LAST_MOMENT_SECONDS, Show};
use super::wording::{self, GOLD, WARNING, points};
use crate::lore::{self, almanac};
use crate::narration;

const FEW_SPARKS: u8 = 6;
const MANY_SPARKS: u8 = 16;

impl Show {
    /// Starts whatever shows an event of some side's hero, and gives its sound.
    pub(super) fn react(&mut self, view: &View, side: Side, event: Event) -> Option<Effect> {
        let actor = view
            .friend()
            .filter(|friend| friend.side() == side)
            .unwrap_or(*view);
        let (hero, rules) = (spot(actor.hero().tile), view.rules());
        Some(match event {
            Event::Arrived(_) => return self.arrive(view),
            Event::Walked { .. } if side == view.side() => Effect::Step,
            Event::Descended(depth) => self.announce(Notice::depth(depth, rules), Effect::Fanfare),
            Event::OpenedChest(tile) => self.sparkle(spot(tile), GOLD, Effect::Treasure),
            Event::Found(loot) => self.find(&actor, loot),
            Event::Gave(loot) => self.find(&actor.friend()?, loot),
            Event::Salvaged { gold, .. } | Event::Overflowed { gold, .. } => {
                self.find(&actor, Loot::Gold(gold))
            }
            Event::Fetched(bundle) if bundle.gold > Gold(0) => {
                self.find(&actor, Loot::Gold(bundle.gold))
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
            Event::Equipped(_) | Event::Learned(_) => {
                self.sparkle(hero, theme::COOL, Effect::Equip)
            }
            Event::Worked {
                tile,
                fixture: Fixture::Key,
            } => self.sparkle(spot(tile), GOLD, Effect::Coins),
            Event::Worked { tile, .. } => self.sparkle(spot(tile), theme::MUTED, Effect::Thud),
            Event::Rallied(_) | Event::Revived(_) => self.sparkle(hero, theme::GOOD, Effect::Heal),
            Event::SealWon(_) => self.announce(Notice::seal(view), Effect::Fanfare),
            Event::Died { monster, bundle } => self.announce(
                Notice::death(Cause::Monster(monster.kind), bundle, rules),
                Effect::Defeat,
            ),
            Event::Perished { cause, bundle } if side == view.side() => {
                self.announce(Notice::death(cause, bundle, rules), Effect::Defeat)
            }
            Event::Ended { .. } => {
                self.lingering_seconds = view.fate().map_or(0.0, |_| LAST_MOMENT_SECONDS);
                return view.hero().is_standing().then_some(Effect::Fanfare);
            }
            _ => return self.react_to_fighting(view, event),
        })
    }

    fn react_to_fighting(&mut self, view: &View, event: Event) -> Option<Effect> {
        Some(match event {
            Event::Noticed(_) | Event::Stirred | Event::Downed { .. } | Event::Stole { .. } => {
                Effect::Alarm
            }
            Event::FightBegan { .. } => {
                self.notice = None;
                Effect::Equip
            }
            Event::Struck { monster, blow } => self.strike(view, monster, blow),
            Event::Swung { who, at } => {
                self.notice = None;
                self.motion.lunge(who, at);
                return None;
            }
            Event::Hit(Hit {
                who, tile, damage, ..
            }) => self.hurt(view, who, tile, damage),
            Event::Stunned { tile, .. } => self.exclaim(tile, "Stun!", GOLD, Effect::Stun),
            Event::Afflicted { tile, status, .. } => {
                let color = if status.is_ill() {
                    WARNING
                } else {
                    theme::COOL
                };
                self.exclaim(
                    tile,
                    &capitalised(lore::status(status).0),
                    color,
                    Effect::Pop,
                )
            }
            Event::Healed { tile, amount, .. } => {
                self.effects
                    .say(spot(tile), format!("+{amount:.0}"), theme::GOOD);
                return None;
            }
            Event::Struggled(_) => Effect::Refusal,
            Event::Unleashed { source, from, aim } => return self.unleash(view, source, from, aim),
            Event::Exploded(tile) => self.sparkle(spot(tile), WARNING, Effect::Boom),
            Event::Fell { tile, .. } => self.exclaim(tile, "Falls!", WARNING, Effect::Thud),
            Event::Appeared(monster) => self.sparkle(spot(monster.tile), theme::MUTED, Effect::Pop),
            Event::Slew { monster, .. } => {
                self.sparkle(spot(monster.tile), theme::TEXT, Effect::Victory)
            }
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

    fn exclaim(&mut self, tile: Tile, text: &str, color: Color32, sound: Effect) -> Effect {
        self.effects.say(spot(tile), text, color);
        sound
    }

    fn find(&mut self, finder: &View, loot: Loot) -> Effect {
        let (hero, name) = (
            spot(finder.hero().tile),
            lore::loot_name(loot, finder.rules()),
        );
        match loot {
            Loot::Gold(_) => self.effects.say(hero, format!("+{name}"), GOLD),
            _ => self
                .effects
                .show_off(hero, Some(almanac::picture(loot)), name, theme::COOL),
        }
        Effect::Coins
    }

    fn hurt(&mut self, view: &View, who: Who, tile: Tile, damage: Health) -> Effect {
        let (color, sound) = match who {
            Who::Hero(_) => (theme::BAD, Effect::Hurt),
            Who::Monster(_) => (theme::TEXT, Effect::Hit),
        };
        self.motion.flinch(who, who == Who::Hero(view.side()));
        self.effects
            .sparks
            .throw(spot(tile), wording::BLOOD, FEW_SPARKS);
        let figure = if view.has_rounds() {
            format!("{damage:.0}")
        } else {
            points(damage)
        };
        self.exclaim(tile, &figure, color, sound)
    }

    fn strike(&mut self, view: &View, monster: Monster, blow: Blow) -> Effect {
        let (hero, foe) = (
            (Who::Hero(view.side()), view.hero().tile),
            (Who::Monster(monster.id), monster.tile),
        );
        let ((striker, _), (struck, tile)) = match blow.striker {
            Fighter::Hero => (hero, foe),
            Fighter::Monster => (foe, hero),
        };
        self.motion.lunge(striker, tile);
        self.bout.note(blow);
        let sound = self.hurt(view, struck, tile, blow.damage);
        if blow.stuns { Effect::Stun } else { sound }
    }

    /// A vent that goes off with nobody near makes no sound.
    fn unleash(&mut self, view: &View, source: Source, from: Tile, aim: Tile) -> Option<Effect> {
        let (color, sound) = match source.act(view.rules())?.does.first()? {
            Deed::Shock(_) => (GOLD, Effect::Zap),
            Deed::Spill(Element::Fire) => (WARNING, Effect::Boom),
            Deed::Spill(Element::Gas) | Deed::Heal(_) | Deed::Cure => (theme::GOOD, Effect::Pop),
            Deed::Spill(Element::Water | Element::Frost) => (theme::COOL, Effect::Pop),
            Deed::Hurt(_) => (theme::TEXT, Effect::Shot),
            _ => (theme::MUTED, Effect::Pop),
        };
        let missile = match source {
            Source::Supply(_, kind) => almanac::picture(Loot::Supply(kind)),
            _ => ("", "icon_cast".into()),
        };
        if from != aim {
            self.effects.throw(missile, [spot(from), spot(aim)]);
        }
        for tile in view
            .area_of(source, from, aim)
            .into_iter()
            .filter(|it| view.is_visible(*it))
        {
            self.effects.sparks.throw(spot(tile), color, FEW_SPARKS);
        }
        (!matches!(source, Source::Trap(_)) || from.square_distance(view.hero().tile) <= 3)
            .then_some(sound)
    }
}
