//! What skills and decrees make of a fight, given where everyone stands.

use super::ENEMY;
use super::battle::{Battle, Piece};
use super::forecast::{Edge, Forecast, Stance};
use super::map::Terrain;
use super::rules::{Skill, SkillRules};
use super::scenario::Decree;
use super::unit::Slot;
use crate::grid::Tile;

impl Battle {
    /// Whether a unit's class has a skill.
    pub fn has_skill(&self, piece: &Piece, skill: Skill) -> bool {
        piece.unit.kind(self.rules()).has(skill)
    }

    /// A unit as it would fight from a tile, with the item in a slot or else the one that it holds.
    pub fn stance<'a>(&'a self, piece: &'a Piece, tile: Tile, slot: Option<Slot>) -> Stance<'a> {
        let terrain = self.map().get(tile).unwrap_or(Terrain::Plains);
        let mut stance = Stance::new(self.rules(), &piece.unit, piece.health, terrain, slot);
        let Some(tower) = &self.rules().tower else {
            return stance;
        };

        let (class, skills) = (stance.class, &tower.skills);
        let beside = |skill| {
            let mut near = self.allies_near(piece, tile, 1);
            i32::from(near.any(|ally| self.has_skill(ally, skill)))
        };
        let is_shielded = self.is_under(Decree::Aegis)
            && (piece.side, piece.unit.is_leader) == (ENEMY, true)
            && (self
                .allies_near(piece, tile, tower.lords.aegis_tiles.count())
                .next())
            .is_some();
        stance.edge = Edge {
            damage: skills.inspire.get() * beside(Skill::Inspire)
                + skills.fury.get() * i32::from(class.has(Skill::Fury) && piece.is_badly_hurt()),
            guard: skills.bulwark.get() * beside(Skill::Bulwark)
                + tower.lords.aegis.get() * i32::from(is_shielded),
            siphons: class.has(Skill::Siphon)
                || (piece.side == ENEMY && self.is_under(Decree::Thirst)),
            is_mirrored: self.is_under(Decree::Mirror),
        };
        stance
    }

    /// What would come of attacking from a tile of the map.
    pub fn forecast(&self, attacker: &Piece, from: Tile, slot: Slot, defender: &Piece) -> Forecast {
        let [ours, theirs] = self.stances(attacker, from, slot, defender);
        self.fight_between(&ours, &theirs, from.steps_to(defender.tile))
    }

    /// The two stances of that fight.
    pub fn stances<'a>(
        &'a self,
        attacker: &'a Piece,
        from: Tile,
        slot: Slot,
        defender: &'a Piece,
    ) -> [Stance<'a>; 2] {
        let mut ours = self.stance(attacker, from, Some(slot));
        let theirs = self.stance(defender, defender.tile, None);
        if let Some(tower) = &self.rules().tower {
            let approach = Approach {
                tiles: attacker.tile.steps_to(from),
                is_flanking: (self.allies_near(attacker, defender.tile, 1).next()).is_some(),
                is_finishing: defender.is_badly_hurt(),
            };
            ours.edge.damage += approach.damage(&tower.skills, &ours);
        }
        [ours, theirs]
    }

    /// A fight between two stances, under the decree in force.
    pub(super) fn fight_between(&self, ours: &Stance, theirs: &Stance, steps: u32) -> Forecast {
        let mut forecast = Forecast::new(self.rules(), ours, theirs, steps);
        if self.is_under(Decree::Truce) {
            forecast.blows[1] = Default::default();
        }
        forecast
    }

    /// The others of a unit's side that are within some steps of a tile.
    pub(super) fn allies_near(
        &self,
        piece: &Piece,
        tile: Tile,
        steps: u32,
    ) -> impl Iterator<Item = &Piece> {
        let id = piece.unit.id;
        (self.army(piece.side))
            .filter(move |ally| ally.tile.steps_to(tile) <= steps && ally.unit.id != id)
    }
}

/// How an attacker comes at its target.
pub(super) struct Approach {
    /// How far it is from where it began its turn.
    pub tiles: u32,
    pub is_flanking: bool,
    pub is_finishing: bool,
}

impl Approach {
    /// What that adds to each of its blows.
    pub fn damage(&self, skills: &SkillRules, attacker: &Stance) -> i32 {
        let is_charging = self.tiles >= skills.charge_tiles.count();
        [
            (Skill::Charge, skills.charge, is_charging),
            (Skill::Steady, skills.steady, self.tiles == 0),
            (Skill::Flank, skills.flank, self.is_flanking),
            (Skill::Finish, skills.finish, self.is_finishing),
        ]
        .into_iter()
        .filter(|(skill, _, applies)| *applies && attacker.class.has(*skill))
        .map(|(_, damage, _)| damage.get())
        .sum()
    }
}
