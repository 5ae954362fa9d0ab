//! What a blow, a cure and a place to stop are worth. Blows count by the share of a foe's remaining
//! health that they take, so an army finishes what it starts.

use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Battle, Deed, Forecast, Piece, Slot, Stance};

use super::threats::{Exposure, Threats};

/// What each thing is worth, in points.
pub(super) const KILL: i64 = 1700;
pub(super) const VICTORY: i64 = 6000;
const LEADER_LOSS: i64 = 20_000;
/// Taking all of a foe's remaining health; and a quarter more if that foe threatens what is vital.
pub(super) const WOUNDING: i64 = 1200;
/// Losing, or being given back, all of one's own.
const HEALTH: i64 = 450;
const COVER: i64 = 22;
/// The chance, in percent, that a critical hit makes the difference where one could.
const UPSET: i64 = 5;

/// How a side feels about danger.
#[derive(Clone, Copy)]
pub(super) struct Temper {
    /// How much it counts, in percent, for a soldier and for the leader.
    pub caution: i64,
    pub leaders_caution: i64,
    /// What a soldier's life is worth.
    pub loss: i64,
    /// Death is out of the question while the mean damage is under this percent of a unit's health, and
    /// sure at this much more.
    pub safe_damage: i64,
    pub doubtful_damage: i64,
    /// How much the damage to come counts beside damage now, in percent: that taken, and that dealt back.
    pub later_harm: i64,
    pub later_wounding: i64,
}

impl Temper {
    /// That of an army, which can spare its soldiers.
    pub const ARMY: Self = Self {
        caution: 100,
        leaders_caution: 100,
        loss: 900,
        safe_damage: 85,
        doubtful_damage: 55,
        later_harm: 50,
        later_wounding: 25,
    };
}

/// Weighs things for the side whose phase it is.
pub(super) struct Appraiser<'a> {
    battle: &'a Battle,
    pub threats: Threats<'a>,
    pub temper: Temper,
    /// Where those stand with whom the battle is lost.
    vitals: Vec<Tile>,
}

impl<'a> Appraiser<'a> {
    pub fn new(battle: &'a Battle, temper: Temper) -> Self {
        let vitals = (battle.army(battle.side())).filter(|piece| battle.is_vital(piece));
        Self {
            battle,
            threats: Threats::new(battle),
            temper,
            vitals: vitals.map(|piece| piece.tile).collect(),
        }
    }

    /// What the ground under a unit gives it.
    pub fn shelter(&self, stance: &Stance) -> i64 {
        let footing = self.battle.rules().terrain(stance.terrain);
        footing.map_or(0, |footing| {
            COVER * i64::from(footing.defence.get())
                + HEALTH * lost_percent(stance).min(footing.heals.get().into()) / 100
        })
    }

    /// What stopping on a tile should cost, with one foe perhaps gone.
    pub fn danger(&self, stance: &Stance, tile: Tile, slain: Option<&Piece>) -> i64 {
        let slain = slain.map(|foe| foe.unit.id);
        self.harm(stance, self.threats.exposure(stance, tile, slain))
    }

    /// What giving a unit back some health is worth.
    pub fn cure(&self, patient: &Piece, amount: u8) -> i64 {
        HEALTH * i64::from(amount) / i64::from(patient.health + amount)
            * (1 + i64::from(self.battle.is_vital(patient)))
    }

    /// Gives each blow and each cure that a unit could deal from a tile, with its worth.
    pub fn add_deeds(&self, piece: &Piece, tile: Tile, add: &mut impl FnMut(i64, Deed)) {
        for (slot, weapon) in piece.unit.arms(self.battle.rules()) {
            let near = self.battle.pieces().iter().filter(|other| {
                weapon.reaches(other.tile.steps_to(tile)) && other.unit.id != piece.unit.id
            });
            for other in near {
                let target = other.unit.id;
                match (weapon.kind == WeaponKind::Staff, other.side == piece.side) {
                    (false, false) => add(
                        self.attack(piece, tile, slot, other),
                        Deed::Attack { target, slot },
                    ),
                    (true, true) if !other.is_whole() => {
                        let worth = self.cure(other, self.battle.healing(piece, weapon, other));
                        let danger =
                            self.danger(&self.battle.stance(piece, tile, None), tile, None);
                        add(worth - danger, Deed::Heal { target, slot });
                    }
                    _ => {}
                }
            }
        }
    }

    fn caution_of(&self, stance: &Stance) -> i64 {
        match stance.unit.is_leader {
            true => self.temper.leaders_caution,
            false => self.temper.caution,
        }
    }

    fn loss(&self, stance: &Stance) -> i64 {
        match stance.unit.is_leader {
            true => LEADER_LOSS,
            false => self.temper.loss,
        }
    }

    fn harm(&self, stance: &Stance, exposure: Exposure) -> i64 {
        let (taken, health) = (
            i64::from(exposure.taken),
            i64::from(stance.health).max(1) * 100,
        );
        let full = i64::from(stance.unit.stats.health) * 100;

        let by_numbers = ((taken * 100 / health - self.temper.safe_damage) * 100
            / self.temper.doubtful_damage)
            .clamp(0, 100);
        let by_upset = UPSET * i64::from(taken + i64::from(exposure.upset) >= health);
        let harm = self.loss(stance) * by_numbers.max(by_upset)
            + HEALTH * self.temper.later_harm * taken.min(health) / full;
        (harm * self.caution_of(stance) / 100
            - WOUNDING * self.temper.later_wounding * i64::from(exposure.returned).min(full) / full)
            / 100
    }

    /// The mean, over each way that a fight can go, of what it gains and what it leaves the attacker to.
    fn attack(&self, piece: &Piece, tile: Tile, slot: Slot, foe: &Piece) -> i64 {
        let stance = self.battle.stance(piece, tile, Some(slot));
        let is_menace = (self.vitals.iter()).any(|vital| self.threats.reaches(foe.unit.id, *vital));
        let wounding = if is_menace {
            WOUNDING * 5 / 4
        } else {
            WOUNDING
        };

        let mut exposures = [None; 2];
        let mut worth = |[ours, theirs]: [u8; 2]| {
            let lost = |before: u8, after: u8| i64::from(before) - i64::from(after);
            let dealt = wounding * lost(foe.health, theirs) / i64::from(foe.health);
            let suffered = HEALTH * lost(piece.health, ours) / i64::from(piece.unit.stats.health);
            let mut danger = || {
                let slain = (theirs == 0).then_some(foe.unit.id);
                let exposure = exposures[usize::from(theirs == 0)]
                    .get_or_insert_with(|| self.threats.exposure(&stance, tile, slain));
                self.harm(
                    &Stance {
                        health: ours,
                        ..stance
                    },
                    *exposure,
                )
            };
            match (ours, theirs) {
                (0, _) => dealt - self.loss(&stance) * self.caution_of(&stance).max(20) / 100,
                (_, 0) if self.battle.is_vital(foe) => VICTORY,
                (_, 0) => dealt + KILL - suffered - danger(),
                _ => dealt - suffered * self.temper.caution / 100 - danger(),
            }
        };
        let outcomes = self.battle.forecast(piece, tile, slot, foe).outcomes();
        (outcomes.into_iter())
            .map(|(chance, left)| worth(left) * chance.cast_signed())
            .sum::<i64>()
            / Forecast::CERTAIN.cast_signed()
    }
}

/// The share of its health that a unit has lost.
pub(super) fn lost_percent(stance: &Stance) -> i64 {
    let full = i64::from(stance.unit.stats.health);
    (full - i64::from(stance.health)) * 100 / full
}

/// The middle of the army whose phase it is.
pub(super) fn middle(battle: &Battle) -> Tile {
    let add = |(sum, count), piece: &Piece| (sum + piece.tile, count + 1);
    let (sum, count): (Tile, i32) = battle.army(battle.side()).fold((Tile::ORIGIN, 0), add);
    Tile::new(sum.x / count.max(1), sum.y / count.max(1))
}
