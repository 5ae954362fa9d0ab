//! A fight on the clock, from its first blow to its reward.

use serde::Serialize;

use super::Caverns;
use super::combat::{Duel, Fighter};
use super::event::{Event, Events};
use super::monster::Monster;
use crate::Rng;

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
    pub(super) fn begin_fight(&mut self, monster: Monster, first: Fighter, events: &mut Events) {
        let (rules, lair, deaths) = (&*self.rules, monster.id.0, self.tally.deaths);
        let hero = self.hero.stats_against(&monster, self.hero.weapon(), rules);

        self.fight = Some(Fight {
            monster,
            duel: Duel::new(hero, monster.stats(rules), first),
            blows: 0,
            ticks_to_blow: SLOWEST_BLOW_TICKS,
            luck: self.seed.stream(format_args!("fight/{lair}/{deaths}")),
        });
        events.push(Event::FightBegan { monster, first });
    }

    pub(super) fn advance_fight(&mut self, events: &mut Events) {
        let Some(fight) = &mut self.fight else { return };
        fight.ticks_to_blow -= 1;
        if fight.ticks_to_blow > 0 {
            return;
        }

        let (combat, monster) = (&self.rules.combat, fight.monster);
        let stuns = fight.luck.chance(combat.stun_chance.get());
        let blow = fight.duel.strike(combat.absorption(), stuns);
        self.hero.health = fight.duel.hero.health;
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

        let mut rng = self.seed.stream(format_args!("spoils/{}", monster.id.0));
        if rng.chance(monster.rules(&self.rules).loot.get()) {
            self.plunder(monster.depth(&self.rules), rng, events);
        }
    }
}
