//! The worst that the enemy's next phase can do to each of the party.
//!
//! It is a bound that no dice and no opponent can pass: every blow lands, and whoever could be slain
//! is taken to be out of the way. Attackers that are sure to live each need a tile of their own.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::ENEMY;
use super::battle::{Battle, Piece};
use super::command::{Command, Deed};
use super::forecast::Stance;
use super::rules::Skill;
use super::scenario::Goal;
use super::skills::Approach;
use super::tile_set::TileSet;
use super::unit::UnitId;
use crate::Side;
use crate::grid::Tile;

/// What the enemy's next phase can do to one unit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Peril {
    /// Whose it is.
    pub unit: UnitId,
    /// Each enemy that can strike it, and the most that that one can take.
    pub strikers: Vec<(UnitId, u32)>,
    /// The most that it can lose in all.
    pub damage: u32,
    /// What it would lose with usual luck, if all who have a tile went for it and nobody died first.
    pub usual_damage: u32,
    /// Whether the most is all its health.
    pub is_deadly: bool,
}

/// What the enemy's next phase can do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Perils {
    /// To each of the player's side.
    pub units: Vec<Peril>,
    /// Whether it can take the gate that is to be held.
    pub is_gate_open: bool,
}

impl Perils {
    /// That of one unit.
    pub fn of(&self, unit: UnitId) -> Option<&Peril> {
        self.units.iter().find(|peril| peril.unit == unit)
    }
}

/// One enemy's best attack on a unit.
struct Strike {
    unit: UnitId,
    damage: u32,
    /// The mean, in hundredths.
    mean: u32,
    /// Where it can strike from.
    posts: Vec<Tile>,
    /// If so, it may leave its tile to the next.
    may_die: bool,
}

impl Battle {
    /// What the enemy can do if the player's phase ends now.
    pub fn perils(&self) -> Perils {
        let mut firm: TileSet = self.army(Side::FIRST).map(|piece| piece.tile).collect();
        let mut usual: Option<Vec<u32>> = None;
        loop {
            let stands = |foe| (foe, self.range_past(foe, firm).tiles() - firm);
            let foes: Vec<_> = self.army(ENEMY).map(stands).collect();
            let peril = |piece| self.peril(piece, &foes, firm);
            let mut units: Vec<_> = self.army(Side::FIRST).map(peril).collect();
            let usual =
                usual.get_or_insert_with(|| units.iter().map(|peril| peril.usual_damage).collect());
            (units.iter_mut().zip(usual)).for_each(|(peril, usual)| peril.usual_damage = *usual);

            let frail = (self.army(Side::FIRST).zip(&units)).filter(|(_, peril)| peril.is_deadly);
            let still_firm = firm - frail.map(|(piece, _)| piece.tile).collect();
            if still_firm == firm {
                let gate = self.mission().filter(|_| self.goal() == Goal::Hold);
                let is_reached = |tile| foes.iter().any(|(_, stands)| stands.contains(tile));
                return Perils {
                    units,
                    is_gate_open: gate.is_some_and(|gate| is_reached(gate.tile)),
                };
            }
            firm = still_firm;
        }
    }

    /// A unit as it would attack from its best distance, for a guess that is quicker than its perils.
    pub fn threatening<'a>(&'a self, piece: &'a Piece) -> Stance<'a> {
        let (stance, far) = (
            self.stance(piece, piece.tile, None),
            Tile::new(self.movement(piece).cast_signed(), 0),
        );
        let [still, charging] =
            [piece.tile, piece.tile + far].map(|from| self.at_its_best(stance, piece, from));
        core::cmp::max_by_key(still, charging, |stance| stance.edge.damage)
    }

    /// The battle with a unit on another tile, and nothing else changed.
    #[must_use]
    pub fn with_unit_at(&self, unit: UnitId, tile: Tile) -> Self {
        let mut battle = self.clone();
        for piece in (battle.pieces.iter_mut()).filter(|piece| piece.unit.id == unit) {
            piece.tile = tile;
        }
        battle
    }

    /// The battle after a command that it allows, if the dice are at their worst for whoever gives it,
    /// and before the phase passes. An attacker that could die is left with 1 health.
    #[must_use]
    pub fn at_worst_after(&self, command: &Command) -> Self {
        let (mut battle, events) = (self.clone(), &mut Vec::new());
        match *command {
            Command::Act {
                unit,
                to,
                deed: Deed::Attack { target, slot },
            } => {
                let [ours, theirs] = [unit, target].map(|id| self.index(id));
                let forecast = self.forecast(&self.pieces[ours], to, slot, &self.pieces[theirs]);
                let lefts = forecast.outcomes().into_iter().map(|(_, left)| left);
                let least = lefts.clone().map(|[ours, _]| ours).min().unwrap_or(0);

                let attacker = &mut battle.pieces[ours];
                (attacker.tile, attacker.health) = (to, least.max(1));
                attacker.unit.hold(slot);
                // A foe is at its worst when it barely lives: it may be furious, and may make way by dying.
                match lefts
                    .map(|[_, theirs]| theirs)
                    .filter(|left| *left > 0)
                    .min()
                {
                    Some(health) => battle.pieces[theirs].health = health,
                    None => battle.bury(theirs, events),
                }
            }
            Command::Act { unit, to, deed } => battle.act(unit, to, deed, events),
            _ => {}
        }
        battle
    }

    fn peril(&self, piece: &Piece, foes: &[(&Piece, TileSet)], firm: TileSet) -> Peril {
        let grown = self.grown(piece);
        let defences = [piece]
            .into_iter()
            .chain(&grown)
            .flat_map(|piece| self.defences(piece, firm));
        let (stances, lightning): (Vec<_>, _) = (defences.collect(), self.lightning(piece));
        let strike = |(foe, stands): &(&Piece, TileSet)| self.worst(foe, *stands, piece, &stances);
        let mut strikes: Vec<_> = foes.iter().filter_map(strike).collect();
        let blows = greatest_sum(
            &mut strikes,
            |strike| strike.damage,
            |strike| strike.may_die,
        );
        let damage = u32::from(lightning) + blows;
        let means = greatest_sum(&mut strikes, |strike| strike.mean, |_| false);
        strikes.sort_by_key(|strike| Reverse(strike.damage));
        Peril {
            unit: piece.unit.id,
            strikers: (strikes.iter().map(|strike| (strike.unit, strike.damage))).collect(),
            damage,
            usual_damage: u32::from(lightning) + means.div_ceil(100),
            is_deadly: damage >= u32::from(piece.health),
        }
    }

    /// Each way in which a unit may come to stand: with what it holds, and with anything else if that
    /// can break. It is furious, and only allies that are sure to live shield it.
    fn defences<'a>(&'a self, piece: &'a Piece, firm: TileSet) -> Vec<Stance<'a>> {
        let mut held = self.stance(piece, piece.tile, None);
        if let Some(tower) = &self.rules().tower {
            let shields =
                |ally: &Piece| firm.contains(ally.tile) && self.has_skill(ally, Skill::Bulwark);
            held.edge.guard *= i32::from(self.allies_near(piece, piece.tile, 1).any(shields));
            let may_rage = held.class.has(Skill::Fury) && !piece.is_badly_hurt();
            held.edge.damage += tower.skills.fury.get() * i32::from(may_rage);
        }

        let most_blows = 2 * self.attackers_near(piece);
        if held
            .weapon
            .is_none_or(|(_, uses)| u32::from(uses) > most_blows)
        {
            return [held].into();
        }
        let arms = piece.unit.arms(self.rules());
        let weapons = arms.map(|(slot, _)| self.stance(piece, piece.tile, Some(slot)).weapon);
        (weapons
            .chain([None])
            .map(|weapon| Stance { weapon, ..held }))
        .collect()
    }

    /// A unit with the best level that it could gain in the phase, which would make its answer deadlier.
    fn grown(&self, piece: &Piece) -> Option<Piece> {
        let (growth, mut grown) = (&self.rules().growth, piece.clone());
        let for_a_fight = 2 * growth.for_a_blow.count()
            + growth.for_a_kill.count().max(growth.for_a_boss.count());
        let earned = for_a_fight * self.attackers_near(piece).saturating_sub(1);
        let levels = (u32::from(piece.unit.experience) + earned) / growth.per_level.count();
        grown.unit.boost(
            piece
                .unit
                .stats
                .combine(piece.unit.stats, |_, _| levels.min(u8::MAX.into()) as u8),
        );
        (levels > 0).then_some(grown)
    }

    /// How many enemies could strike a unit if nothing were in their way.
    fn attackers_near(&self, piece: &Piece) -> u32 {
        let reach = |foe: &Piece| self.movement(foe) + foe.unit.reach(self.rules());
        let near = self
            .army(ENEMY)
            .filter(|foe| reach(foe) >= foe.tile.steps_to(piece.tile));
        near.count() as u32
    }

    fn worst(
        &self,
        foe: &Piece,
        stands: TileSet,
        piece: &Piece,
        ours: &[Stance],
    ) -> Option<Strike> {
        let around = TileSet::from_iter([piece.tile]).within(foe.unit.reach(self.rules()));
        let (mut damage, mut mean, mut may_die, mut posts) = (0, 0, false, Vec::new());

        for from in (stands & around).iter().filter(|from| *from != piece.tile) {
            let steps = from.steps_to(piece.tile);
            let arms = foe.unit.arms(self.rules());
            for (slot, _) in arms.filter(|(_, weapon)| weapon.strikes_at(steps)) {
                let theirs = self.at_its_best(self.stance(foe, from, Some(slot)), foe, from);
                for stance in ours {
                    let [blows, answer] = self.fight_between(&theirs, stance, steps).blows;
                    (damage, mean) = (damage.max(blows.most()), mean.max(blows.mean()));
                    may_die |= answer.most() >= u32::from(foe.health);
                }
                posts.push(from);
            }
        }
        (!posts.is_empty()).then_some(Strike {
            unit: foe.unit.id,
            damage,
            mean,
            posts,
            may_die,
        })
    }

    /// An attacker with all the help that its side could bring it, and with no shield.
    fn at_its_best<'a>(&self, mut stance: Stance<'a>, foe: &Piece, from: Tile) -> Stance<'a> {
        if let Some(tower) = &self.rules().tower {
            let approach = Approach {
                tiles: foe.tile.steps_to(from),
                is_flanking: true,
                is_finishing: true,
            };
            let can_inspire = |ally: &Piece| {
                ally.tile.steps_to(from) <= self.movement(ally) + 1
                    && self.has_skill(ally, Skill::Inspire)
            };
            let is_inspired = self.allies_near(foe, from, u32::MAX).any(can_inspire);
            let is_furious = stance.class.has(Skill::Fury) && foe.is_badly_hurt();
            stance.edge.guard = 0;
            stance.edge.damage = approach.damage(&tower.skills, &stance)
                + tower.skills.inspire.get() * i32::from(is_inspired)
                + tower.skills.fury.get() * i32::from(is_furious);
        }
        stance
    }
}

/// The most that some strikes come to, if each needs a tile of its own unless it `makes_way`. Taking the
/// hardest first, for as long as all can be given tiles, gives that.
fn greatest_sum(
    strikes: &mut [Strike],
    worth: fn(&Strike) -> u32,
    makes_way: fn(&Strike) -> bool,
) -> u32 {
    strikes.sort_by_key(|strike| Reverse(worth(strike)));
    let mut placed = Vec::new();
    let fits = |(index, strike): &(usize, &Strike)| {
        makes_way(strike) || place(*index, strikes, &mut placed, &mut TileSet::default())
    };
    (strikes.iter().enumerate().filter(fits))
        .map(|(_, strike)| worth(strike))
        .sum()
}

/// Finds a strike a tile, moving those that are `placed` to others if need be.
fn place(
    index: usize,
    strikes: &[Strike],
    placed: &mut Vec<(Tile, usize)>,
    tried: &mut TileSet,
) -> bool {
    for &post in &strikes[index].posts {
        if tried.contains(post) {
            continue;
        }
        tried.insert(post);
        match placed.iter().position(|(tile, _)| *tile == post) {
            None => placed.push((post, index)),
            Some(at) if place(placed[at].1, strikes, placed, tried) => placed[at].1 = index,
            Some(_) => continue,
        }
        return true;
    }
    false
}
