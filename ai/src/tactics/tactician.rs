//! The tactician. It rates every deed of every unit from every tile, less the danger of stopping
//! there, and does the best. Blows count by the share of a foe's remaining health that they take, so
//! it finishes what it starts.

use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Battle, Command, Deed, Forecast, Piece, Range, Slot, Stance};

use super::threats::Threats;

/// What each thing is worth, in points.
const KILL: i64 = 1700;
const LEADER_KILL: i64 = 6000;
const LOSS: i64 = 900;
const LEADER_LOSS: i64 = 20_000;
/// Taking all of a foe's remaining health; and as much again if that foe threatens the leader.
const WOUNDING: i64 = 1200;
/// Losing, or being given back, all of one's own.
const HEALTH: i64 = 450;
/// Each tile of cost nearer the foe, and nearer the middle of its own army.
const ADVANCE: i64 = 24;
const COHESION: i64 = 20;
const COVER: i64 = 22;
/// Death is out of the question while the mean damage is under this percent of a unit's health, and
/// sure at this much more.
const SAFE_DAMAGE: i64 = 85;
const DOUBTFUL_DAMAGE: i64 = 55;
/// The chance, in percent, that a critical hit makes the difference where one could.
const UPSET: i64 = 5;
/// How much the damage to come counts beside damage now, in percent: that taken, and that dealt back.
const LATER_HARM: i64 = 50;
const LATER_WOUNDING: i64 = 25;
/// From this turn, caution wears off, so that no battle stalls. By three times this it is gone.
const PATIENT_TURNS: i64 = 8;

/// Fights and healing come before mere moves, since they change what is safe.
pub(super) fn command(battle: &Battle) -> Option<Command> {
    let planner = Planner::new(battle);
    let ready = battle.army(battle.side()).filter(|piece| !piece.has_acted);
    let plans = ready.filter_map(|piece| planner.best_for(piece));
    plans
        .max_by_key(|plan| plan.urgency)
        .map(|plan| plan.command)
}

struct Plan {
    command: Command,
    /// Whether it is more than a move, and then how much better it is than one; or how near the front.
    urgency: (bool, i64),
}

struct Planner<'a> {
    battle: &'a Battle,
    threats: Threats<'a>,
    to_foes: Range,
    middle: Tile,
    leader: Option<&'a Piece>,
    /// How much danger counts, in percent.
    caution: i64,
    /// The last of an army stands and fights, and does not lead a chase round the map.
    is_last_stand: bool,
}

impl<'a> Planner<'a> {
    fn new(battle: &'a Battle) -> Self {
        let army = battle.army(battle.side());
        let (sum, count) = army.clone().fold((Tile::ORIGIN, 0), |(sum, count), piece| {
            (sum + piece.tile, count + 1)
        });
        let overdue = (i64::from(battle.turn()) - PATIENT_TURNS).max(0);
        let fighters = army
            .clone()
            .filter(|piece| piece.unit.reach(battle.rules()) > 0)
            .count();
        Self {
            battle,
            threats: Threats::new(battle),
            to_foes: battle
                .ground()
                .distances(battle.foes(battle.side()).map(|foe| foe.tile)),
            middle: Tile::new(sum.x / count.max(1), sum.y / count.max(1)),
            leader: army.clone().find(|piece| piece.unit.is_leader),
            is_last_stand: fighters <= 1,
            caution: if fighters > 1 {
                (100 - overdue * 100 / (2 * PATIENT_TURNS)).max(2)
            } else {
                2
            },
        }
    }

    fn best_for(&self, piece: &Piece) -> Option<Plan> {
        let mut options = Vec::new();
        for tile in self.battle.destinations(piece).iter() {
            let stance = self.battle.stance(piece, tile, None);
            let footing = self.footing(piece, &stance, tile);
            options.push((footing - self.danger(&stance, tile, None), tile, Deed::Wait));
            self.add_deeds(piece, tile, &mut |worth, deed| {
                options.push((footing + worth, tile, deed))
            });
        }

        let waiting = options
            .iter()
            .filter(|(.., deed)| *deed == Deed::Wait)
            .map(|(worth, ..)| *worth)
            .max()?;
        let (worth, to, deed) = options.into_iter().max_by_key(|(worth, ..)| *worth)?;
        Some(Plan {
            command: Command::Act {
                unit: piece.unit.id,
                to,
                deed,
            },
            urgency: match deed {
                Deed::Wait => (false, -self.distance(to)),
                _ => (true, worth - waiting),
            },
        })
    }

    /// A leader keeps its caution twice as long, while it has anyone to fight for it.
    fn caution_of(&self, stance: &Stance) -> i64 {
        let is_early = i64::from(self.battle.turn()) < 2 * PATIENT_TURNS;
        if stance.unit.is_leader && is_early && !self.is_last_stand {
            100
        } else {
            self.caution
        }
    }

    fn distance(&self, tile: Tile) -> i64 {
        self.to_foes.cost(tile).unwrap_or(0).into()
    }

    /// What a tile is worth in itself. Healers, leaders and the badly hurt hang back.
    fn footing(&self, piece: &Piece, stance: &Stance, tile: Tile) -> i64 {
        let (rules, full) = (self.battle.rules(), i64::from(piece.unit.stats.health));
        let lost = (full - i64::from(piece.health)) * 100 / full;
        let hangs_back = piece.unit.is_leader || piece.unit.reach(rules) == 0 || lost > 50;
        let eagerness = if hangs_back && self.caution > 50 {
            COHESION / 2
        } else {
            ADVANCE
        };

        let ground = rules.terrain(stance.terrain).map_or(0, |footing| {
            COVER * i64::from(footing.defence.get())
                + HEALTH * lost.min(footing.heals.get().into()) / 100
        });
        let straying = i64::from(tile.steps_to(self.middle).saturating_sub(2));
        ground - eagerness * self.distance(tile) - COHESION * straying * self.caution / 100
    }

    /// What stopping on a tile should cost, with one foe perhaps gone.
    fn danger(&self, stance: &Stance, tile: Tile, slain: Option<&Piece>) -> i64 {
        let exposure = self
            .threats
            .exposure(stance, tile, slain.map(|foe| foe.unit.id));
        let (taken, health) = (
            i64::from(exposure.taken),
            i64::from(stance.health).max(1) * 100,
        );
        let full = i64::from(stance.unit.stats.health) * 100;

        let by_numbers =
            ((taken * 100 / health - SAFE_DAMAGE) * 100 / DOUBTFUL_DAMAGE).clamp(0, 100);
        let by_upset = UPSET * i64::from(taken + i64::from(exposure.upset) >= health);
        let harm = loss(stance) * by_numbers.max(by_upset)
            + HEALTH * LATER_HARM * taken.min(health) / full;
        (harm * self.caution_of(stance) / 100
            - WOUNDING * LATER_WOUNDING * i64::from(exposure.returned).min(full) / full)
            / 100
    }

    fn add_deeds(&self, piece: &Piece, tile: Tile, add: &mut impl FnMut(i64, Deed)) {
        for (slot, weapon) in piece.unit.arms(self.battle.rules()) {
            let near = self.battle.pieces().iter().filter(|other| {
                other.unit.id != piece.unit.id && other.tile.steps_to(tile) <= weapon.range.count()
            });
            for other in near {
                let target = other.unit.id;
                match (weapon.kind == WeaponKind::Staff, other.side == piece.side) {
                    (false, false) => add(
                        self.attack(piece, tile, slot, other),
                        Deed::Attack { target, slot },
                    ),
                    (true, true) if other.health < other.unit.stats.health => {
                        let amount = i64::from(self.battle.healing(piece, weapon, other));
                        let worth = HEALTH * amount / i64::from(other.health + amount as u8)
                            * (1 + i64::from(other.unit.is_leader));
                        add(
                            worth - self.danger(&self.battle.stance(piece, tile, None), tile, None),
                            Deed::Heal { target, slot },
                        );
                    }
                    _ => {}
                }
            }
        }
    }

    /// The mean, over each way that a fight can go, of what it gains and what it leaves the attacker to.
    fn attack(&self, piece: &Piece, tile: Tile, slot: Slot, foe: &Piece) -> i64 {
        let stance = self.battle.stance(piece, tile, Some(slot));
        let is_menace = self
            .leader
            .is_some_and(|leader| self.threats.reaches(foe.unit.id, leader.tile));
        let wounding = if is_menace {
            WOUNDING * 5 / 4
        } else {
            WOUNDING
        };

        let worth = |[ours, theirs]: [u8; 2]| {
            let dealt = wounding * i64::from(foe.health - theirs) / i64::from(foe.health);
            let suffered =
                HEALTH * i64::from(piece.health - ours) / i64::from(piece.unit.stats.health);
            let after = Stance {
                health: ours,
                ..stance
            };
            match (ours, theirs) {
                (0, _) => dealt - loss(&stance) * self.caution_of(&stance).max(20) / 100,
                (_, 0) if foe.unit.is_leader => LEADER_KILL,
                (_, 0) => dealt + KILL - suffered - self.danger(&after, tile, Some(foe)),
                _ => dealt - suffered * self.caution / 100 - self.danger(&after, tile, None),
            }
        };
        let outcomes = self
            .battle
            .forecast(piece, tile, slot, foe)
            .outcomes()
            .into_iter();
        outcomes
            .map(|(chance, left)| worth(left) * chance.cast_signed())
            .sum::<i64>()
            / Forecast::CERTAIN.cast_signed()
    }
}

fn loss(stance: &Stance) -> i64 {
    if stance.unit.is_leader {
        LEADER_LOSS
    } else {
        LOSS
    }
}
