//! A fight on the clock, from its first blow to its reward or to waking up again.

use alloc::vec::Vec;

use serde::Serialize;

use crate::caverns::Caverns;
use crate::caverns::combat::{Duel, Fighter};
use crate::caverns::event::{Event, Events};
use crate::caverns::{Monster, Mood, RegionId};
use crate::grid::{Tile, spiral};
use crate::math::Fixed;
use crate::{Rng, Side};

/// The ticks between the first blows. A long fight quickens, to a blow every tick.
const SLOWEST_BLOW_TICKS: u32 = 5;
const BLOWS_PER_QUICKENING: u32 = 3;

/// The fight in progress. It runs by itself: the choices were made before it began.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fight {
    /// The monster fought.
    pub monster: Monster,
    /// How the two stand.
    pub duel: Duel,
    blows: u32,
    ticks_to_blow: u32,
    luck: Rng,
}

impl Caverns {
    pub(in crate::caverns) fn begin_fight(
        &mut self,
        monster: Monster,
        first: Fighter,
        events: &mut Events,
    ) {
        let (rules, lair, deaths) = (&*self.rules, monster.id.lair(), self.tally.deaths);
        let hero = self.party[Side::FIRST].stats_against(
            &monster,
            self.party[Side::FIRST].weapon(),
            rules,
        );

        self.fight = Some(Fight {
            monster,
            duel: Duel::new(hero, monster.stats(rules), first),
            blows: 0,
            ticks_to_blow: SLOWEST_BLOW_TICKS,
            luck: self.seed.stream(format_args!("fight/{lair}/{deaths}")),
        });
        events.push(Event::FightBegan { monster, first });
    }

    pub(in crate::caverns) fn advance_fight(&mut self, events: &mut Events) {
        let Some(fight) = &mut self.fight else { return };
        fight.ticks_to_blow -= 1;
        if fight.ticks_to_blow > 0 {
            return;
        }

        let (combat, monster) = (&self.rules.combat, fight.monster);
        let stuns = fight.luck.chance(combat.stun_chance.get());
        let blow = fight.duel.strike(combat.absorption(), stuns);
        self.party[Side::FIRST].health = fight.duel.hero.health;
        events.push(Event::Struck { monster, blow });

        fight.blows += 1;
        let quickening = (fight.blows / BLOWS_PER_QUICKENING).min(SLOWEST_BLOW_TICKS - 1);
        fight.ticks_to_blow = SLOWEST_BLOW_TICKS - quickening;

        if let Some(winner) = fight.duel.winner() {
            self.fight = None;
            match winner {
                Fighter::Hero => self.slay(monster, events),
                Fighter::Monster => self.die(monster, events),
            }
        }
    }

    fn slay(&mut self, monster: Monster, events: &mut Events) {
        let points = monster.points(&self.rules);
        self.cave.remove_monster(monster.id);
        self.tally.kills += 1;
        self.tally.kill_points += points;
        events.push(Event::Slew { monster, points });

        let mut rng = self
            .seed
            .stream(format_args!("spoils/{}", monster.id.lair()));
        if rng.chance(monster.rules(&self.rules).loot.get()) {
            self.plunder(Side::FIRST, monster.depth(&self.rules), rng, events);
        }
    }

    fn die(&mut self, monster: Monster, events: &mut Events) {
        let bundle = self.drop_bundle(Side::FIRST);
        self.tally.deaths += 1;
        self.party[Side::FIRST].heal(Fixed::ONE, &self.rules);
        events.push(Event::Died { monster, bundle });

        let hunters = self.cave.monsters().copied().filter(Monster::is_hunting);
        for hunter in hunters.collect::<Vec<_>>() {
            let mood = Mood::Calm;
            self.cave.update_monster(Monster { mood, ..hunter });
        }

        let centre = RegionId::of(self.party[Side::FIRST].tile).centre();
        self.arrive_near(centre, RegionId::SIZE / 2 - 1, events);
    }

    /// Puts the hero on the first free tile of a spiral, out of every monster's range if it can.
    pub(in crate::caverns) fn arrive_near(
        &mut self,
        centre: Tile,
        radius: i32,
        events: &mut Events,
    ) {
        let cave = &self.cave;
        let is_free = |it: &Tile| {
            cave.is_floor(*it) && !cave.has_chest(*it) && cave.monster_at(*it).is_none()
        };
        let free = || spiral(centre, radius).filter(is_free);

        let tile = free()
            .find(|tile| self.is_unwatched(*tile))
            .or_else(|| free().next());
        let hero = &mut self.party[Side::FIRST];
        hero.tile = tile.unwrap_or(hero.tile);
        events.push(Event::Arrived(hero.tile));
        self.look_around();
    }
}
