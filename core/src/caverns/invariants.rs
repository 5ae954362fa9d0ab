//! What holds in every state that play can reach.

use alloc::collections::BTreeSet;

use super::Caverns;
use super::quantities::{Gold, Health};
use super::region::RegionId;
use crate::{BrokenInvariant, Side};

impl Caverns {
    pub(super) fn check_hero(&self, side: Side) -> Result<(), BrokenInvariant> {
        let (hero, require) = (&self.party[side], BrokenInvariant::unless);
        let has_friend =
            (self.party.friend_of(side)).is_some_and(|it| self.party[it].is_standing());
        let is_alive = hero.is_standing() || has_friend || self.descent.fate.is_some();
        let health =
            is_alive && (Health::ZERO..=hero.rested_health(&self.rules)).contains(&hero.health);
        let sorted =
            (hero.pack).is_sorted_by(|one, next| (one.slot, one.kind) < (next.slot, next.kind));

        require(
            health,
            "a hero is alive, with at most the health that its wounds allow",
        )?;
        require(hero.gold >= Gold(0), "the hero has no debt")?;
        require(hero.gold <= self.tally.gold_found, "all gold was found")?;
        require(sorted, "the pack has at most one item of each kind")?;
        require(
            !self.begun || self.cave.is_floor(hero.tile) && self.is_in_sight(hero.tile),
            "the hero stands on visible floor",
        )
    }

    pub(super) fn check_monsters(&self) -> Result<(), BrokenInvariant> {
        let require = BrokenInvariant::unless;
        let heroes = self.party.0.iter().filter(|_| self.begun);
        let mut taken = BTreeSet::from_iter(heroes.map(|hero| hero.tile));
        let is_bounded = self.cave.awake().len() <= 4 * self.party.len();
        require(is_bounded, "at most 4 regions are awake for each hero")?;

        for region in self.cave.awake() {
            for monster in &region.monsters {
                let filed = RegionId::of(monster.tile) == region.id;
                require(filed, "a monster is kept in the region where it stands")?;
                require(self.cave.is_floor(monster.tile), "monsters stand on floor")?;
                let health = monster.stats(&self.rules).health;
                require(health > Health::ZERO, "no dead monster is in the cave")?;
                require(taken.insert(monster.tile), "no two stand on one tile")?;
            }
        }

        let foe = self.fight.as_ref().map(|fight| &fight.monster);
        let present = foe.is_none_or(|foe| self.cave.monster_at(foe.tile) == Some(foe));
        require(present, "the monster fought is in the cave")
    }
}
