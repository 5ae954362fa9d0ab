//! The genes of a floor's army: who is in it, where each would stand, and when each comes.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;
use sameseed_core::tactics::{
    Arrival, Floor, Goal, Mind, Nature, Role, Rules, Stats, TileSet, Unit, UnitId,
};

use super::land::{Land, nearest};
use super::plot::{HALF_LENGTH, HALF_WIDTH};
use super::search::Task;
use crate::tactics::estimate;

/// One in this many of an army is of its first rank, which the party can reach at once.
const SOLDIERS_TO_A_VANGUARD: usize = 2;
/// An army has one less at first for every so many reinforcements.
const ARRIVALS_TO_A_SOLDIER: u32 = 4;
/// Soldiers are weakened no further than these shares of their class's stats, in percent. A raw levy
/// hits softly, but does not fall to one blow.
const LEAST_STATS: Stats<u32> = Stats {
    health: 85,
    attack: 30,
    magic: 30,
    skill: 40,
    speed: 60,
    defence: 40,
    resistance: 40,
};
/// An army is weakened for this many rounds before it loses anyone, and keeps this many at first.
const LEVY_ROUNDS: u32 = 7;
const LEAST_SOLDIERS: usize = 4;
/// Over this many floors, the share of soldiers that are promoted rises to all.
const FLOORS_TO_PROMOTE: u32 = 12;
/// No enemy starts within this cost of a ward.
const WARD_ROOM: u32 = 5;
/// Raising an army to its strength gives up after this many rounds.
const MOST_ROUNDS: u32 = 110;

/// Its captain is first, and then its first rank. Its reinforcements are last.
#[derive(Clone)]
pub(super) struct Muster(Vec<Soldier>);

#[derive(Clone)]
struct Soldier {
    unit: Unit,
    is_guard: bool,
    place: Tile,
    /// The turn in which it comes, if it is a reinforcement.
    turn: Option<u32>,
}

/// An army as it stands on some land.
pub(super) struct Deployment {
    pub enemies: Vec<(Unit, Tile)>,
    pub roles: Vec<Role>,
    pub arrivals: Vec<Arrival>,
}

impl Muster {
    /// One whose strength against the party is near that which is wanted.
    pub fn raise(task: &Task, mind: Mind, strength: Fixed, rng: &mut Rng) -> Self {
        let (tower, floor) = (task.tower, task.briefing.floor);
        let [least, most] = tower.rules.army.size.map(|size| size.count());
        let grown = (most - least) * floor.min(tower.own.summit()) / tower.own.summit();
        let waves = tower
            .own
            .waves
            .of(task.goal)
            .iter()
            .map(|turn| Some(turn.count()));
        let first = (least + grown).saturating_sub(waves.len() as u32 / ARRIVALS_TO_A_SOLDIER);
        let turns = (0..first.max(1)).map(|_| None).chain(waves);

        let mut muster = Self(Vec::new());
        for turn in turns.take(Floor::MOST_ENEMIES) {
            let index = muster.0.len();
            let guards = if mind.nature == Nature::Passive { 2 } else { 1 };
            muster.0.push(Soldier {
                unit: muster.recruit(task, index, rng),
                is_guard: index == 0 || (turn.is_none() && rng.below(3) < guards),
                place: place(task.goal, turn, rng),
                turn,
            });
        }
        muster.train(task, strength, rng);
        for (id, soldier) in (UnitId::FIRST_ENEMY.0..).zip(&mut muster.0) {
            soldier.unit.id = UnitId(id);
        }
        muster
    }

    /// Changes one soldier: its level, its class, its place or its role.
    pub fn mutate(&mut self, task: &Task, rng: &mut Rng) {
        let (rules, index) = (task.tower.rules, rng.below(self.0.len() as u32) as usize);
        match rng.below(8) {
            0 | 1 => strengthen(rules, &mut self.0[index].unit, rng),
            2 | 3 => weaken(rules, &mut self.0[index].unit, rng),
            4 | 5 => {
                let mut unit = self.recruit(task, index, rng);
                match_worth(rules, &mut unit, &self.0[index].unit, rng);
                self.0[index].unit = unit;
            }
            6 => self.0[index].place = place(task.goal, self.0[index].turn, rng),
            _ => self.0[index].is_guard ^= index > 0 && self.0[index].turn.is_none(),
        }
    }

    /// Puts each on the free tile that is nearest to its place, and far enough from the party.
    pub fn deploy(&self, task: &Task, land: &Land) -> Deployment {
        let [near, far] = task.tower.rules.army.distance.map(|cost| cost.count());
        let mut free = land.dry - land.starts.iter().copied().chain([land.mark]).collect();
        let mut spared = land.from_starts.within(near - 1);
        if task.goal == Goal::Protect {
            spared |= (land.ground.range(
                TileSet::from_iter([land.mark]),
                WARD_ROOM,
                TileSet::default(),
            ))
            .tiles();
        }
        let front = land.from_starts.within(far);
        let vanguard = 1..=self
            .0
            .iter()
            .filter(|soldier| soldier.turn.is_none())
            .count()
            .div_ceil(SOLDIERS_TO_A_VANGUARD);

        let (mut enemies, mut roles, mut arrivals) = (Vec::new(), Vec::new(), Vec::new());
        for (index, soldier) in self.0.iter().enumerate() {
            let is_in_front = vanguard.contains(&index) && soldier.turn.is_none();
            let fit = if is_in_front {
                free & front
            } else {
                free - front
            } - spared;
            let place = land.plot.tile(if index == 0 {
                land.plot.far
            } else {
                soldier.place
            });
            let tile = match (index, task.goal) {
                (0, Goal::Slay) => land.mark,
                _ => (nearest(fit, place).or_else(|| nearest(free, place))).expect("there is room"),
            };
            free = free - TileSet::from_iter([tile]);

            let unit = soldier.unit.clone();
            match soldier.turn {
                Some(turn) => arrivals.push(Arrival { turn, unit, tile }),
                None => {
                    enemies.push((unit, tile));
                    roles.push(if soldier.is_guard && !is_in_front {
                        Role::Guard
                    } else {
                        Role::Free
                    });
                }
            }
        }
        Deployment {
            enemies,
            roles,
            arrivals,
        }
    }

    /// Half are of the faction's classes. An army has one healer at most, at the back.
    fn recruit(&self, task: &Task, index: usize, rng: &mut Rng) -> Unit {
        let (rules, own, floor) = (task.tower.rules, task.tower.own, task.briefing.floor);
        let may_heal = index > rules.army.size[1].count() as usize / 2
            && (self.0.iter()).all(|soldier| rules.is_fighter(soldier.unit.class));
        let is_fit = |class: &Key| may_heal || rules.is_fighter(*class);
        let any = rules.classes.iter().filter(|(class, _)| is_fit(class));
        let favoured = rng.pick(&own.factions[&task.chapter.faction]).copied();
        let class = (favoured.filter(|class| is_fit(class) && (index == 0 || rng.below(2) == 0)))
            .or_else(|| rng.weighted(any.map(|(key, class)| (*key, class.weight.count()))))
            .expect("valid rules have a class that fights");

        let (is_leader, is_lord) = (index == 0, index == 0 && own.has_lord(floor));
        let level = 1
            + u32::from(is_leader) * rules.army.boss_levels.count()
            + u32::from(is_lord) * own.lords.levels.count();
        let id = UnitId(UnitId::FIRST_ENEMY.0 + index as u16);
        let mut unit = Unit {
            is_leader,
            ..Unit::roll(rules, id, class, level as u8, rng)
        };
        let seasoned = (floor + 1).saturating_sub(own.missions.promoted_from_floor.count());
        let is_a_veteran = is_leader && floor >= own.camp.promotion_level.count();
        if is_lord || is_a_veteran || rng.below(FLOORS_TO_PROMOTE) < seasoned {
            unit.promote_by_chance(rules, rng);
        }
        unit.arm(rules, floor, rng);
        unit
    }

    /// Gives each soldier in turn a level, or takes one from each but the captain. An army that is still
    /// too strong when it is all raw levies has its captain weakened too, and loses soldiers and then its last reinforcements.
    fn train(&mut self, task: &Task, strength: Fixed, rng: &mut Rng) {
        let (rules, party) = (task.tower.rules, &task.briefing.party);
        let weight =
            |soldier: &Soldier| estimate::presence(task.tower.own, soldier.is_guard, soldier.turn);
        let score =
            |soldier: &Soldier| estimate::unit_score(rules, &soldier.unit) * weight(soldier);
        let lack = |muster: &Self| {
            let edge = estimate::edge(rules, party, muster.0.iter().map(|soldier| &soldier.unit));
            strength / edge - muster.0.iter().map(score).sum()
        };

        let is_weak = lack(self) > Fixed::ZERO;
        for round in 0..MOST_ROUNDS {
            let mut left = lack(self);
            if !is_weak && left < Fixed::ZERO && round >= LEVY_ROUNDS {
                let first = self
                    .0
                    .iter()
                    .take_while(|soldier| soldier.turn.is_none())
                    .count();
                match first {
                    _ if first > LEAST_SOLDIERS => _ = self.0.remove(first - 1),
                    _ if first < self.0.len() => _ = self.0.pop(),
                    _ => {}
                }
                left = lack(self);
            }
            for soldier in self
                .0
                .iter_mut()
                .skip(usize::from(!is_weak && round < LEVY_ROUNDS))
            {
                if (left > Fixed::ZERO) != is_weak {
                    return;
                }
                left += score(soldier);
                (if is_weak { strengthen } else { weaken })(rules, &mut soldier.unit, rng);
                left -= score(soldier);
            }
        }
    }
}

/// Reinforcements come from the sides, or after a party that is escaping.
fn place(goal: Goal, turn: Option<u32>, rng: &mut Rng) -> Tile {
    let side = HALF_WIDTH * (2 * rng.range(0..=1) - 1);
    match (turn, goal) {
        (None, _) => Tile::new(rng.range(0..=4), rng.range(3 - HALF_WIDTH..=HALF_WIDTH - 3)),
        (Some(_), Goal::Escape) => Tile::new(-HALF_LENGTH, rng.range(-3..=3)),
        (Some(_), Goal::Hold) => Tile::new(rng.range(-4..=2), side),
        (Some(_), _) => Tile::new(rng.range(-1..=5), side),
    }
}

fn strengthen(rules: &Rules, unit: &mut Unit, rng: &mut Rng) {
    if unit.level < Unit::HIGHEST_LEVEL {
        unit.level_up(rules, rng);
    }
}

/// Takes what a level would give. At level 1 it goes on, and makes a raw levy.
fn weaken(rules: &Rules, unit: &mut Unit, rng: &mut Rng) {
    let class = unit.kind(rules);
    let least = (class.stats).combine(LEAST_STATS, |base, share| {
        (base.count() * share).div_ceil(100)
    });
    let rolls = least.combine(class.growth, |least, growth| {
        (least, rng.below(100) < growth.count())
    });
    unit.stats = unit.stats.combine(rolls, |stat, (least, falls)| {
        stat - u8::from(falls && u32::from(stat) > least.max(1))
    });
    unit.level = (unit.level - 1).max(1);
}

/// Makes a unit about as strong as the one that it replaces, without a level that would stand out.
fn match_worth(rules: &Rules, unit: &mut Unit, old: &Unit, rng: &mut Rng) {
    let worth = estimate::unit_score(rules, old);
    let is_weak = estimate::unit_score(rules, unit) < worth;
    for _ in 0..MOST_ROUNDS {
        if (estimate::unit_score(rules, unit) < worth) != is_weak
            || (is_weak && unit.level > old.level)
        {
            break;
        }
        (if is_weak { strengthen } else { weaken })(rules, unit, rng);
    }
}
