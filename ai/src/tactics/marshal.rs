//! The marshal, who leads either side under `tactics-2`. It rates every deed of every unit from every
//! tile, with what its `purpose` makes of that tile, and does the best. A unit that has nothing better to
//! do than stay is given no order.

use alloc::vec::Vec;

use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::rules::Effect;
use sameseed_core::tactics::{
    Battle, Command, Deed, ENEMY, Mind, Nature, Piece, Role, Slot, Stance, TileSet,
};

use super::appraisal::{Appraiser, KILL, Temper, WOUNDING};
use super::purpose::Purpose;

/// A walk must gain this much, in points, to be worth an order; and for the party, while it is cautious,
/// this much more.
const LEAST_GAIN: i64 = 30;
const CAUTIOUS_GAIN: i64 = 80;
/// What the party adds for a cure, which also teaches the healer.
const TENDING: i64 = 100;
/// What each gold coin's worth of wear counts as.
const WEAR: i64 = 2;
/// Giving an ally that has a foe in reach another turn.
const ROUSING: i64 = 700;
/// What a ruthless army adds for a blow at a class of priority 1. Others get a share of it.
const RUTHLESSNESS: i64 = 400;
/// A blow at whoever the battle is lost with.
const VITAL_BLOW: i64 = 250;
/// The party cannot spare its people as an army can.
const PARTY: Temper = Temper {
    loss: 5000,
    safe_damage: 70,
    doubtful_damage: 90,
    ..Temper::ARMY
};
/// From these turns the party's caution, and a tactician's army's, wears off.
const PATIENT_TURNS: [i64; 2] = [8, 2];
/// A captain keeps its post for this long after the alarm, while more than this many fight for it.
const CAPTAINS_TURNS: u32 = 1;
const CAPTAINS_GUARD: usize = 1;

/// Deeds come before mere moves, since they change what is safe.
pub(super) fn command(battle: &Battle, mind: Mind) -> Option<Command> {
    let marshal = Marshal {
        battle,
        mind,
        appraiser: Appraiser::new(battle, temper(battle, mind)),
        purpose: Purpose::new(battle, mind),
    };
    let plans = battle.unspent().filter_map(|piece| marshal.best_for(piece));
    plans
        .max_by_key(|(urgency, _)| *urgency)
        .map(|(_, command)| command)
}

/// Before a battle, moves a unit that can reach no foe to a free start from which it can.
pub(super) fn deployment(battle: &Battle, starts: &[Tile]) -> Command {
    let foes: TileSet = battle.army(ENEMY).map(|foe| foe.tile).collect();
    let can_strike = |piece: &Piece| (battle.threat(piece) & foes).count() > 0;
    let idle = battle.party().filter(|piece| !can_strike(piece));
    let free = starts
        .iter()
        .filter(|tile| battle.piece_at(**tile).is_none());

    let mut moves =
        idle.flat_map(|piece| free.clone().map(move |&tile| Piece::clone(piece).at(tile)));
    moves
        .find(can_strike)
        .map_or(Command::EndTurn, |piece| Command::Deploy {
            unit: piece.unit.id,
            to: piece.tile,
        })
}

/// Only a tactician looks past its blow. The party's Lord is careful until time is nearly out.
fn temper(battle: &Battle, mind: Mind) -> Temper {
    let (turn, is_party) = (i64::from(battle.turn()), battle.side() == Side::FIRST);
    let patience = PATIENT_TURNS[usize::from(!is_party)];
    let caution = match mind.nature {
        Nature::Tactician => (100 - (turn - patience).max(0) * 100 / patience).max(2),
        Nature::Passive | Nature::Aggressive => 0,
    };
    let has_time = turn + patience / 2 < i64::from(battle.rules().combat.turn_limit.get());
    Temper {
        caution,
        leaders_caution: if is_party && has_time {
            100
        } else {
            caution.min(2)
        },
        ..if is_party { PARTY } else { Temper::ARMY }
    }
}

/// What comes first: a duty, then the deed that most beats a move, and then the moves, from the front.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    Move(i64),
    Deed(i64),
    Duty(i64),
}

struct Marshal<'a> {
    battle: &'a Battle,
    mind: Mind,
    appraiser: Appraiser<'a>,
    purpose: Purpose<'a>,
}

impl Marshal<'_> {
    fn best_for(&self, piece: &Piece) -> Option<(Urgency, Command)> {
        let (mut moves, mut deeds) = (Vec::new(), Vec::new());
        let may_walk = !self.keeps_post(piece);
        for tile in self.battle.destinations(piece).iter() {
            let stance = self.battle.stance(piece, tile, None);
            let footing =
                self.appraiser.shelter(&stance) + self.purpose.footing(piece, &stance, tile);
            let standing = footing - self.appraiser.danger(&stance, tile, None);
            if may_walk || tile == piece.tile || self.purpose.is_duty(tile) {
                moves.push((standing, tile, Deed::Wait));
            }

            deeds.extend(
                self.purpose
                    .claim(piece, tile)
                    .map(|worth| (standing + worth, tile, Deed::Claim)),
            );
            let mut add =
                |worth, deed| deeds.push((footing + worth + self.extra(piece, deed), tile, deed));
            self.appraiser.add_deeds(piece, tile, &mut add);
            self.add_items(piece, &stance, tile, &mut add);
        }

        let best = |options: &[(i64, Tile, Deed)]| {
            options.iter().copied().max_by_key(|(worth, ..)| *worth)
        };
        let staying = moves.iter().find(|(_, tile, _)| *tile == piece.tile)?.0;
        let walk = best(&moves)?;
        let is_eager = self.mind.nature != Nature::Tactician && piece.role != Role::Raider;
        let deed = best(&deeds)
            .filter(|deed| deed.0 >= walk.0 || (is_eager && !self.purpose.is_duty(walk.1)));

        let (worth, to, deed) = deed.or((walk.0 >= staying + self.least_gain()).then_some(walk))?;
        let urgency = match deed {
            _ if self.purpose.is_duty(to) && to != piece.tile => Urgency::Duty(worth),
            Deed::Wait => Urgency::Move(-self.purpose.distance(piece, to)),
            _ => Urgency::Deed(worth - walk.0),
        };
        let unit = piece.unit.id;
        Some((urgency, Command::Act { unit, to, deed }))
    }

    fn least_gain(&self) -> i64 {
        let caution = self.appraiser.temper.caution * i64::from(self.battle.side() == Side::FIRST);
        LEAST_GAIN + CAUTIOUS_GAIN * caution / 100
    }

    /// A guard that is unhurt waits for the alarm. A captain waits longer, unless it is nearly alone.
    fn keeps_post(&self, piece: &Piece) -> bool {
        let (rules, turn) = (self.battle.rules(), self.battle.turn());
        let alarm = (rules.tower.as_ref()).map_or(0, |tower| tower.missions.alarm_turn.count());
        let fighters = self
            .battle
            .army(piece.side)
            .filter(|ally| ally.unit.reach(rules) > 0);
        let is_early = match piece.unit.is_leader {
            true => turn < alarm + CAPTAINS_TURNS && fighters.count() > CAPTAINS_GUARD + 1,
            false => turn < alarm && piece.is_whole(),
        };
        piece.role == Role::Guard && is_early
    }

    /// What a deed's target adds to its worth, less the wear that it costs the party.
    fn extra(&self, piece: &Piece, deed: Deed) -> i64 {
        let (Deed::Attack { target, slot }
        | Deed::Heal { target, slot }
        | Deed::Use { target, slot }) = deed
        else {
            return 0;
        };
        let rules = self.battle.rules();
        let item = piece.unit.item(slot).filter(|_| piece.side == Side::FIRST);
        let wear = item.map_or(0, |item| {
            let weapon = &rules.weapons[&item.weapon];
            WEAR * i64::from(weapon.cost.get() / weapon.uses.get())
        });
        let foe = self
            .battle
            .piece(target)
            .filter(|foe| foe.side != piece.side);
        let interest = foe.map_or(0, |foe| {
            let priority = i64::from(foe.unit.kind(rules).priority.get());
            VITAL_BLOW * i64::from(self.battle.is_vital(foe))
                + self.purpose.interest(foe)
                + RUTHLESSNESS * i64::from(self.mind.is_ruthless) / priority
        });
        let is_tending = matches!(deed, Deed::Heal { .. }) && piece.side == Side::FIRST;
        interest + TENDING * i64::from(is_tending) - wear
    }

    fn add_items(
        &self,
        piece: &Piece,
        stance: &Stance,
        tile: Tile,
        add: &mut impl FnMut(i64, Deed),
    ) {
        for (slot, item) in (0..).map(Slot).zip(&piece.unit.items) {
            let item = &self.battle.rules().weapons[&item.weapon];
            let Some(effect) = item.traits.effect else {
                continue;
            };
            for other in self.battle.pieces() {
                let (is_itself, target) = (other.unit.id == piece.unit.id, other.unit.id);
                let deed = Deed::Use { target, slot };
                let is_near = is_itself || item.reaches(tile.steps_to(other.tile));
                if !is_near || self.battle.check_deed(piece, tile, deed).is_err() {
                    continue;
                }

                let (amount, power) = (
                    self.battle.healing(piece, item, other),
                    item.damage.get() as u8,
                );
                let (worth, slain) = match effect {
                    Effect::Heal => (self.appraiser.cure(other, amount), None),
                    Effect::Blast if power >= other.health => (KILL + WOUNDING, Some(other)),
                    Effect::Rouse if self.has_foe_in_reach(other) => (ROUSING, None),
                    _ => continue,
                };
                let health = stance.health + amount * u8::from(is_itself);
                add(
                    worth
                        - self
                            .appraiser
                            .danger(&Stance { health, ..*stance }, tile, slain),
                    deed,
                );
            }
        }
    }

    fn has_foe_in_reach(&self, piece: &Piece) -> bool {
        let threat = self.battle.threat(piece);
        (self.battle.foes(piece.side)).any(|foe| threat.contains(foe.tile))
    }
}
