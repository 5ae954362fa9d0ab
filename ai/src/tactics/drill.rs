//! The passive and aggressive armies of `tactics-1`, the ruthless trait, and their healers. The naive bot
//! fights so in any edition.

use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::rules::{Weapon, WeaponKind};
use sameseed_core::tactics::{Battle, Command, Deed, Goal, Mind, Nature, Piece, Slot};

use super::Choice;

/// What the first unit that has anything to do does. Healers go last, when there is most to heal.
pub(super) fn choice(battle: &Battle, mind: Mind) -> Option<Choice> {
    let ready = battle.unspent();
    let (fighters, healers): (Vec<_>, Vec<_>) =
        ready.partition(|piece| piece.unit.reach(battle.rules()) > 0);

    let fight = |piece: &&Piece| {
        (win(battle, piece).map(Choice::Sure))
            .or_else(|| attack(battle, piece, mind))
            .or_else(|| advance(battle, piece, mind).map(Choice::Sure))
    };
    let tend = |healer: &&Piece| heal(battle, healer).map(Choice::Sure);
    (fighters.iter().find_map(fight)).or_else(|| healers.iter().find_map(tend))
}

/// Ends the battle on the mission's tile, if it can and that leaves nobody behind.
fn win(battle: &Battle, piece: &Piece) -> Option<Command> {
    let (unit, to) = (piece.unit.id, battle.mission()?.tile);
    let command = Command::Act {
        unit,
        to,
        deed: Deed::Claim,
    };
    let is_whole = battle.goal() != Goal::Escape || battle.stragglers().next().is_none();
    (is_whole && battle.check(&command).is_ok()).then_some(command)
}

fn attack(battle: &Battle, piece: &Piece, mind: Mind) -> Option<Choice> {
    let rules = battle.rules();
    let mut weapons = piece
        .unit
        .arms(rules)
        .filter(|(_, weapon)| weapon.kind != WeaponKind::Staff);
    let mut attacks: Vec<_> = in_reach(battle, piece, weapons.next()?, battle.foes(piece.side));

    let priority = |(foe, ..): &(&Piece, Tile, Slot)| foe.unit.kind(rules).priority;
    let command = |&(foe, to, slot): &(&Piece, Tile, Slot)| Command::Act {
        unit: piece.unit.id,
        to,
        deed: Deed::Attack {
            target: foe.unit.id,
            slot,
        },
    };
    if !mind.is_ruthless {
        return attacks.first().map(command).map(Choice::Sure);
    }
    let highest = attacks.iter().map(priority).min()?;
    attacks.retain(|attack| priority(attack) == highest);
    Some(Choice::Toss(attacks.iter().map(command).collect()))
}

/// Each of some targets that a unit can get at, and where from: as far off as it can be, and then
/// with the least walking.
fn in_reach<'a>(
    battle: &Battle,
    piece: &Piece,
    (slot, weapon): (Slot, &Weapon),
    targets: impl Iterator<Item = &'a Piece>,
) -> Vec<(&'a Piece, Tile, Slot)> {
    let (range, destinations) = (battle.range(piece), battle.destinations(piece));
    let post = |target: &'a Piece| {
        let posts = destinations
            .iter()
            .filter(|tile| weapon.reaches(tile.steps_to(target.tile)));
        let post =
            posts.min_by_key(|tile| (u32::MAX - tile.steps_to(target.tile), range.cost(*tile)))?;
        Some((target, post, slot))
    };
    targets.filter_map(post).collect()
}

/// An aggressive army marches on the other's leader, or on its mission's tile. Its own stays put while it has soldiers left,
/// or it could be ambushed on the road to end the battle.
fn advance(battle: &Battle, piece: &Piece, mind: Mind) -> Option<Command> {
    let has_soldiers = || {
        battle
            .army(piece.side)
            .any(|other| !other.unit.is_leader && other.unit.reach(battle.rules()) > 0)
    };
    let mark = battle.mission().map(|mission| mission.tile);
    let goal = match (battle.goal(), piece.unit.is_leader) {
        _ if mind.nature == Nature::Passive => return None,
        (Goal::Escape | Goal::Hold, _) | (Goal::Seize, true) => mark?,
        (_, true) if has_soldiers() => return None,
        _ => {
            (battle
                .foes(piece.side)
                .min_by_key(|foe| !foe.unit.is_leader))?
            .tile
        }
    };
    walk_toward(battle, piece, goal)
}

/// Heals the ally in reach that has lost most, or else goes toward the one that has.
fn heal(battle: &Battle, healer: &Piece) -> Option<Command> {
    let staff = healer.unit.arms(battle.rules()).next()?;
    let lost = |piece: &Piece| piece.unit.stats.health - piece.health;
    let hurt = battle
        .army(healer.side)
        .filter(|ally| lost(ally) > 0 && ally.unit.id != healer.unit.id);

    match in_reach(battle, healer, staff, hurt.clone())
        .into_iter()
        .max_by_key(|(ally, ..)| lost(ally))
    {
        Some((ally, to, slot)) => Some(Command::Act {
            unit: healer.unit.id,
            to,
            deed: Deed::Heal {
                target: ally.unit.id,
                slot,
            },
        }),
        None if battle.goal() == Goal::Escape => {
            walk_toward(battle, healer, battle.mission()?.tile)
        }
        None => walk_toward(battle, healer, hurt.max_by_key(|ally| lost(ally))?.tile),
    }
}

/// As far as it can along a cheapest way, if that is anywhere.
fn walk_toward(battle: &Battle, piece: &Piece, goal: Tile) -> Option<Command> {
    let distances = battle.ground().distances([goal]);
    let to = battle
        .destinations(piece)
        .iter()
        .min_by_key(|tile| (distances.cost(*tile), *tile != piece.tile))?;
    (to != piece.tile).then_some(Command::Act {
        unit: piece.unit.id,
        to,
        deed: Deed::Wait,
    })
}
