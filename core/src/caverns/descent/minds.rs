//! How monsters notice heroes, and decide what to do next.

use super::{Intent, Status, Who};
use crate::Side;
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::{Knack, Power, Trait};
use crate::caverns::{Caverns, Monster, MonsterId, Mood};
use crate::grid::Tile;
use crate::math::Fixed;

/// How close a hero comes before what lurks shows itself.
const LURKING_STEPS: u32 = 2;
/// A skittish monster backs away from a hero this close.
const SHY_STEPS: u32 = 2;
/// A monster that flees stops for breath after this many rounds.
const FLIGHT_ROUNDS: u8 = 2;
/// A hunter keeps after a hero in the dark for this many rounds.
const GROPING_ROUNDS: u32 = 2;
/// A hunter sees this much further than it would notice.
const HUNTING_SIGHT_TILES: u32 = 3;
/// How far a maddened monster looks for another, and a monster calls its own kind from.
const CALL_TILES: u32 = 5;

impl Caverns {
    /// Whether any hero sees a tile.
    pub(in crate::caverns) fn is_in_sight(&self, tile: Tile) -> bool {
        self.near.iter().any(|near| near.is_visible(tile))
    }

    /// Whether the heroes see a monster. One that is about to attack gives itself away.
    pub(in crate::caverns) fn is_shown(&self, monster: &Monster) -> bool {
        let is_plain = || {
            let can_pierce = |side| {
                let hero = &self.party[side];
                hero.tile.square_distance(monster.tile) <= 1
                    || hero.has(Knack::Nightsight, &self.rules)
            };
            matches!(monster.body.intent, Intent::Cast { .. } | Intent::Strike(_))
                || !self.is_hidden(Who::Monster(monster.id), monster.tile)
                || self.party.sides().any(can_pierce)
        };
        self.is_in_sight(monster.tile) && monster.body.intent != Intent::Lurk && is_plain()
    }

    pub(super) fn is_witnessed(&self, who: Who) -> bool {
        matches!(who, Who::Hero(_)) || self.place_of(who).is_some_and(|it| self.is_in_sight(it))
    }

    pub(super) fn is_hidden(&self, who: Who, tile: Tile) -> bool {
        self.is_dark(tile) && !self.condition(who).has(Status::Burning)
    }

    /// Whether a monster sees a hero.
    fn spots(&self, monster: &Monster, side: Side) -> bool {
        let (hero, rules) = (&self.party[side], &*self.rules);
        let (sight, apart) = (
            monster.rules(rules).sight.get(),
            monster.tile.steps_to(hero.tile),
        );
        if !hero.is_standing() || hero.kit.condition.has(Status::Unseen) {
            return false;
        }
        let sight = match monster.body.intent {
            Intent::Lurk if monster.is(Trait::Mimics, rules) => return apart == 1,
            Intent::Lurk => {
                return apart <= LURKING_STEPS && self.has_line(monster.tile, hero.tile);
            }
            _ if monster.is_hunting() => sight + HUNTING_SIGHT_TILES as i32,
            Intent::Sleep => (sight - hero.knack(Knack::Stealth, rules)) / 2,
            _ => sight - hero.knack(Knack::Stealth, rules),
        };
        let sight = if self.is_blind_to(monster, side) {
            1
        } else {
            sight.clamp(1, 10)
        };
        let is_beside = sight > 1 || monster.is_hunting() || apart == 1;
        is_beside && monster.sees(hero.tile, sight as u32, |tile| self.cave.is_opaque(tile))
            || monster.is_hunting() && monster.tile.square_distance(hero.tile) == 1
    }

    fn is_blind_to(&self, monster: &Monster, side: Side) -> bool {
        self.is_hidden(Who::Hero(side), self.party[side].tile)
            && !monster.is(Trait::Nightsighted, &self.rules)
    }

    /// Has a monster look about, and settle on what it will do next.
    pub(super) fn decide(&mut self, id: MonsterId, events: &mut Events) {
        let Some(mut monster) = self.cave.monster(id).copied() else {
            return;
        };
        if matches!(
            monster.body.intent,
            Intent::Cast { .. } | Intent::Collapsed(_)
        ) {
            return self.keep_aim(monster);
        }
        let seen = self
            .party
            .sides()
            .filter(|side| self.spots(&monster, *side));
        let seen = seen.min_by_key(|side| self.party[*side].tile.steps_to(monster.tile));
        let (before, nearest) = (monster, self.nearest_hero(monster.tile));
        monster.mood = self.next_mood(&monster, seen, nearest);

        let quarry = Who::Hero(seen.unwrap_or(nearest));
        monster.body.intent = match (before.is_hunting(), monster.is_hunting()) {
            _ if monster.body.condition.has(Status::Dazed) => Intent::Pause,
            _ if monster.body.condition.has(Status::Maddened) => self.run_amok(&monster),
            (true, false) => Intent::Wander,
            (false, false) if before.body.intent == Intent::Pause => Intent::Wander,
            (false, false) => before.body.intent,
            (false, true) if before.body.intent != Intent::Lurk => Intent::Startled,
            _ => self.hunt(&mut monster, quarry, seen.is_some()),
        };
        self.cave.update_monster(monster);

        if monster.is_hunting() != before.is_hunting() && self.is_shown(&monster) {
            events.push(match monster.is_hunting() {
                true => Event::Noticed(monster),
                false => Event::GaveUp(monster),
            });
        }
        if monster.is_hunting() && !before.is_hunting() {
            self.call_kin(&monster);
        }
    }

    fn next_mood(&self, monster: &Monster, seen: Option<Side>, nearest: Side) -> Mood {
        let hero = &self.party[nearest];
        match monster.mood {
            _ if seen.is_some() => Mood::Hunting(monster.rules(&self.rules).stamina.count()),
            _ if !hero.is_standing() || hero.kit.condition.has(Status::Unseen) => Mood::Calm,
            Mood::Hunting(rounds @ 1..) if self.is_blind_to(monster, nearest) => {
                Mood::Hunting((rounds - 1).min(GROPING_ROUNDS))
            }
            Mood::Hunting(rounds @ 1..) => Mood::Hunting(rounds - 1),
            _ => Mood::Calm,
        }
    }

    /// Those of a pack that are near join in.
    fn call_kin(&mut self, caller: &Monster) {
        let is_pack = caller.rules(&self.rules).ways.companions.get() > 0;
        for other in self
            .cave
            .monsters_mut()
            .filter(|it| is_pack && it.kind == caller.kind)
        {
            if !other.is_hunting() && other.tile.square_distance(caller.tile) <= CALL_TILES {
                (other.mood, other.body.intent) = (caller.mood, Intent::Startled);
            }
        }
    }

    /// A homing power follows its quarry.
    fn keep_aim(&mut self, mut monster: Monster) {
        let is_homing = monster
            .casting(&self.rules)
            .is_some_and(|power| power.homing);
        if let Intent::Cast { quarry, aim, .. } = &mut monster.body.intent
            && let Some(place) = self.place_of(*quarry).filter(|_| is_homing)
        {
            *aim = place;
            self.cave.update_monster(monster);
        }
    }

    fn run_amok(&self, monster: &Monster) -> Intent {
        let is_near = |it: &&Monster| {
            it.id != monster.id && it.tile.square_distance(monster.tile) <= CALL_TILES
        };
        let others = self.cave.monsters().filter(is_near);
        match others.min_by_key(|other| other.tile.steps_to(monster.tile)) {
            Some(other) if other.tile.steps_to(monster.tile) == 1 => {
                Intent::Strike(Who::Monster(other.id))
            }
            Some(other) => Intent::Approach(Who::Monster(other.id)),
            None => Intent::Wander,
        }
    }

    fn hunt(&self, monster: &mut Monster, quarry: Who, is_seen: bool) -> Intent {
        let (rules, last) = (&*self.rules, monster.body.intent);
        let Some(place) = self.place_of(quarry) else {
            return Intent::Pause;
        };
        let (kind, apart) = (monster.rules(rules), monster.tile.steps_to(place));
        let has_moved = matches!(last, Intent::Approach(_) | Intent::Strike(_));
        if kind.pace.get() == 1 && has_moved {
            return Intent::Pause;
        }
        if let Some(cast) = self
            .choose_power(monster, quarry, place)
            .filter(|_| is_seen)
        {
            return cast;
        }

        let is_skittish = monster.is(Trait::Skittish, rules) && is_seen;
        let has_flitted =
            matches!(last, Intent::Flee(_)) && monster.is(Trait::Flits, rules) && apart == 1;
        let would_flee =
            monster.body.booty.is_some() || has_flitted || is_skittish && apart <= SHY_STEPS;
        if would_flee && self.refuge(monster, place).is_some() {
            monster.body.fled_rounds = (monster.body.fled_rounds + 1) % (FLIGHT_ROUNDS + 1);
            let is_winded = monster.body.fled_rounds == 0 && !has_flitted;
            return if is_winded {
                Intent::Pause
            } else {
                Intent::Flee(quarry)
            };
        }

        let pounces = apart == 2 && monster.is_fast(rules) && monster.can_walk(rules);
        match apart {
            1 => Intent::Strike(quarry),
            _ if is_skittish && apart <= 2 * SHY_STEPS + 1 || !monster.can_walk(rules) => {
                Intent::Pause
            }
            _ if pounces && is_seen => Intent::Strike(quarry),
            _ => Intent::Approach(quarry),
        }
    }

    /// The next of its powers, in turn, that has a use now.
    fn choose_power(&self, monster: &mut Monster, quarry: Who, place: Tile) -> Option<Intent> {
        let powers = &monster.rules(&self.rules).ways.powers;
        let turns = (0..powers.len()).filter(|_| monster.body.cooldown == 0);
        let mut places =
            turns.map(|nth| (nth + usize::from(monster.body.next_power)) % powers.len());
        let nth = places.find(|nth| self.has_use(&powers[*nth], monster, place))?;

        monster.body.next_power = nth as u8 + 1;
        Some(Intent::Cast {
            power: nth as u8,
            quarry,
            aim: if powers[nth].act.range.get() == 0 {
                monster.tile
            } else {
                place
            },
            rounds: powers[nth].windup.get() as u8,
        })
    }

    fn has_use(&self, power: &Power, monster: &Monster, quarry: Tile) -> bool {
        let (act, body, apart) = (&power.act, &monster.body, monster.tile.steps_to(quarry));
        let is_hurt =
            |it: &Monster| it.body.health <= it.body.full_health.times(Fixed::ratio(2, 3));
        let is_near = |it: &&Monster| {
            it.id != monster.id && it.tile.steps_to(monster.tile) <= act.radius.count()
        };

        match act.range.get() {
            _ if power.when_hurt && body.health > body.full_health.times(Fixed::ratio(1, 2)) => {
                false
            }
            _ if act.summons() && body.reserves == 0 => false,
            0 if act.heals() => self.cave.monsters().filter(is_near).any(is_hurt),
            0 => !act.is_harmful() || apart <= act.radius.count().max(1),
            1 => apart == 1,
            _ => (apart > 1 || monster.is_boss()) && self.is_in_range(act, monster.tile, quarry),
        }
    }
}
