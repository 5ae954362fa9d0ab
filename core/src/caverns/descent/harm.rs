//! Damage, and what comes of it: wounds, splitting, death and spoils.

use schemars::JsonSchema;
use serde::Serialize;

use super::acts::{Casting, Source};
use super::{Fate, Intent, Mode, Role, Status, Who};
use crate::Side;
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::{Knack, Trait};
use crate::caverns::{Caverns, Gold, Health, Loot, Monster, MonsterId, Mood};
use crate::grid::Tile;
use crate::math::Fixed;
use crate::rules::Key;

pub(super) const HALF: Fixed = Fixed::ratio(1, 2);
const COLLAPSED_ROUNDS: u8 = 3;

/// What did some damage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    /// A hero's weapon.
    Weapon(Key),
    /// A supply.
    Supply(Key),
    /// A kind of monster.
    Monster(Key),
    /// A kind of trap.
    Trap(Key),
    /// Burning.
    Fire,
    /// Being poisoned.
    Poison,
    /// Gas, in fire.
    Explosion,
    /// Water or frost, on what is fiery.
    Water,
    /// Being pushed into something.
    Collision,
    /// A chasm.
    Fall,
    /// The spikes of whoever was struck.
    Thorns,
}

/// Some damage that was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Hit {
    /// To whom.
    pub who: Who,
    /// Its kind, if it is a monster.
    pub monster: Option<Key>,
    /// Where.
    pub tile: Tile,
    /// By what.
    pub cause: Cause,
    /// How much got through.
    pub damage: Health,
}

/// A factor that is so many percent more than one, and never nothing.
pub(in crate::caverns) fn more(percent: i32) -> Fixed {
    Fixed::ratio((100 + percent).max(10), 100)
}

impl Caverns {
    /// Does damage that armour softens, and gives how much got through.
    pub(super) fn batter(
        &mut self,
        who: Who,
        damage: Health,
        cause: Cause,
        events: &mut Events,
    ) -> Health {
        let armour = match who {
            Who::Hero(side) => self.party[side].armour_points(&self.rules),
            Who::Monster(id) => {
                (self.cave.monster(id)).map_or(Health::ZERO, |it| it.stats(&self.rules).armour)
            }
        };
        let absorption = self.rules.combat.absorption();
        let dealt = self.change_condition(who, |it| it.absorb(damage, armour, absorption));
        self.suffer(who, dealt.unwrap_or_default(), cause, events)
    }

    /// Does damage that armour does not soften, and gives how much that came to.
    pub(super) fn suffer(
        &mut self,
        who: Who,
        mut damage: Health,
        cause: Cause,
        events: &mut Events,
    ) -> Health {
        let Some(tile) = self.place_of(who).filter(|_| damage > Health::ZERO) else {
            return Health::ZERO;
        };
        damage = self.condition(who).warded(damage);
        let is_alchemy = !matches!(cause, Cause::Weapon(_) | Cause::Monster(_) | Cause::Thorns);
        if is_alchemy && matches!(who, Who::Monster(_)) {
            let alchemist = &self.party[self.nearest_hero(tile)];
            damage = damage.times(more(alchemist.knack(Knack::Alchemy, &self.rules)));
        }
        let monster = self.cave.monster_at(tile).map(|monster| monster.kind);
        let hit = Hit {
            who,
            monster,
            tile,
            cause,
            damage,
        };
        events.extend(self.is_witnessed(who).then_some(Event::Hit(hit)));

        match who {
            Who::Hero(side) => self.wound_hero(side, hit, events),
            Who::Monster(id) => self.wound_monster(id, hit, events),
        }
        damage
    }

    fn wound_hero(&mut self, side: Side, hit: Hit, events: &mut Events) {
        let (hero, rules) = (&mut self.party[side], &*self.rules);
        let lasting = hit.damage.times(rules.second().harm.wounds.get());
        hero.kit.wounds += lasting.times(more(-hero.knack(Knack::Mending, rules)));
        hero.health -= hit.damage.min(hero.health);
        if hero.is_standing() {
            return;
        }

        let wind = hero.knack(Knack::SecondWind, rules).clamp(0, 100);
        if wind > 0 && !core::mem::replace(&mut hero.kit.is_winded, true) {
            hero.heal(Fixed::ratio(wind, 100), rules);
            hero.health = hero.health.max(Health::points(1));
            return events.push(Event::Rallied(side));
        }
        hero.kit.condition = Default::default();
        self.descent.last_cause = Some(hit.cause);
        events.push(Event::Downed {
            side,
            cause: hit.cause,
        });
    }

    fn wound_monster(&mut self, id: MonsterId, hit: Hit, events: &mut Events) {
        let Some(monster) = self.cave.monster_mut(id) else {
            return;
        };
        let (kind, body) = (monster.rules(&self.rules), &mut monster.body);
        body.health -= hit.damage.min(body.health);
        monster.mood = Mood::Hunting(kind.stamina.count());
        if matches!(
            body.intent,
            Intent::Wander | Intent::Sleep | Intent::Lurk | Intent::Startled
        ) {
            body.intent = Intent::Pause;
        }

        let is_cut = matches!(hit.cause, Cause::Weapon(_)) && !body.condition.has(Status::Burning);
        let can_use = |gift| is_cut && body.reserves > 0 && kind.ways.traits.contains(&gift);
        if body.health == Health::ZERO && can_use(Trait::Rises) {
            (body.reserves, body.health) = (0, Health::points(1).min(body.full_health));
            body.intent = Intent::Collapsed(COLLAPSED_ROUNDS);
        } else if body.health == Health::ZERO {
            self.kill(id, events);
        } else if body.health >= Health::points(2) && can_use(Trait::Splits) {
            body.reserves -= 1;
            self.split(id, events);
        }
    }

    /// Each half has three quarters of the health that the whole had left.
    fn split(&mut self, id: MonsterId, events: &mut Events) {
        let Some(whole) = self.cave.monster(id).copied() else {
            return;
        };
        let Some(half) = self.spawn(whole.kind, whole.tile, events) else {
            return;
        };
        for id in [id, half] {
            if let Some(Monster { body, .. }) = self.cave.monster_mut(id) {
                body.health = whole
                    .body
                    .health
                    .times(Fixed::ratio(3, 4))
                    .min(body.full_health);
            }
        }
    }

    /// Removes a monster, and rewards the nearest hero.
    pub(super) fn kill(&mut self, id: MonsterId, events: &mut Events) {
        let Some(monster) = self.cave.monster(id).copied() else {
            return;
        };
        let (side, is_spawn) = (
            self.nearest_hero(monster.tile),
            monster.body.role == Role::Spawn,
        );
        let points = if is_spawn {
            0
        } else {
            monster.points(&self.rules)
        };
        self.cave.remove_monster(id);
        self.tally.kills += 1;
        self.tally.kill_points += points;
        self.announce(side, events);
        events.push(Event::Slew { monster, points });

        // What the summoned could summon in dying would have no end.
        if monster
            .rules(&self.rules)
            .ways
            .dying
            .as_ref()
            .is_some_and(|act| !is_spawn || !act.summons())
        {
            let burst = Casting::on_the_spot(Source::Dying(monster.kind), monster.tile);
            self.descent.aftermath.push_back(burst);
        }
        self.take_spoils(side, &monster, events);
        self.exult(side, &monster, events);
        if let Role::Boss(nth) = monster.body.role {
            self.win_seal(nth, events);
        }
        if matches!(monster.body.role, Role::Warden | Role::Boss(_)) {
            self.lower_wards(id.lair(), events);
        }
    }

    fn take_spoils(&mut self, side: Side, monster: &Monster, events: &mut Events) {
        let mut rng = self
            .seed
            .stream(format_args!("spoils/{}", monster.id.lair()));
        let (depth, is_spawn) = (monster.depth(&self.rules), monster.body.role == Role::Spawn);
        if let Some(booty) = monster.body.booty {
            self.gain(side, Loot::Supply(booty), events);
        }
        let scavenged = Loot::draw_supply(&self.rules, &mut rng);
        if !is_spawn && self.has_saved_up(side, Knack::Scavenge) {
            scavenged
                .into_iter()
                .for_each(|loot| self.gain(side, loot, events));
        }

        if !is_spawn && rng.chance(monster.rules(&self.rules).loot.get()) {
            return self.plunder(side, depth, rng, events);
        }
        let coins = self.rules.second().growth.kill_gold.get();
        let coins = depth
            .factor(self.rules.depth.gold.get())
            .scale(rng.range(1..=coins).into());
        self.gain(
            side,
            Loot::Gold(Gold(if is_spawn { 1 } else { coins })),
            events,
        );
    }

    /// Does what a hero's knacks make of a kill.
    fn exult(&mut self, side: Side, slain: &Monster, events: &mut Events) {
        let knack = |knack| self.party[side].knack(knack, &self.rules).clamp(0, 100);
        let (leech, pyre) = (knack(Knack::Leech), knack(Knack::Pyre));
        self.mend(Who::Hero(side), Fixed::ratio(leech, 100), events);

        let condition = slain.body.condition;
        if pyre > 0 && (condition.has(Status::Burning) || condition.has(Status::Poisoned)) {
            for tile in slain.tile.square(1) {
                if let Some(who @ Who::Monster(_)) = self.who_at(tile) {
                    self.afflict(who, Status::Burning, pyre as u8, events);
                }
            }
        }
    }

    fn win_seal(&mut self, nth: u8, events: &mut Events) {
        self.descent.lairs[usize::from(nth)].is_slain = true;
        self.descent.sealed_turn = self.tally.turns;
        self.tally.feats.seals += 1;
        events.push(Event::SealWon(self.rules.second().order[usize::from(nth)]));
        for side in self.party.sides() {
            self.party[side].kit.is_winded = false;
            self.mend(
                Who::Hero(side),
                self.rules.second().growth.seal_heals.get(),
                events,
            );
        }
        if self.mode == Mode::Tutorial {
            self.descent.fate = Some(Fate::Won);
        }
    }
}
