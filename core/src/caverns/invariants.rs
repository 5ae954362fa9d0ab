//! What holds in every state that play can reach.

use alloc::collections::BTreeSet;

use super::Caverns;
use super::quantities::{Gold, Health};
use super::region::RegionId;
use crate::BrokenInvariant;

impl Caverns {
    pub(super) fn check_hero(&self) -> Result<(), BrokenInvariant> {
        let (hero, require) = (&self.hero, BrokenInvariant::unless);
        let health = Health::ZERO < hero.health && hero.health <= hero.full_health(&self.rules);
        let sorted =
            (hero.pack).is_sorted_by(|one, next| (one.slot, one.kind) < (next.slot, next.kind));

        require(health, "the hero is alive, and at most at full health")?;
        require(hero.gold >= Gold(0), "the hero has no debt")?;
        require(hero.gold <= self.tally.gold_found, "all gold was found")?;
        require(sorted, "the pack has at most one item of each kind")?;
        require(
            !self.begun || self.cave.is_floor(hero.tile) && self.near.is_visible(hero.tile),
            "the hero stands on visible floor",
        )
    }

    pub(super) fn check_monsters(&self) -> Result<(), BrokenInvariant> {
        let require = BrokenInvariant::unless;
        let mut taken = BTreeSet::from_iter(self.begun.then_some(self.hero.tile));
        require(self.cave.awake().len() <= 4, "at most 4 regions are awake")?;

        for region in self.cave.awake() {
            for monster in &region.monsters {
                let filed = RegionId::of(monster.tile) == region.id;
                require(filed, "a monster is kept in the region where it stands")?;
                require(self.cave.is_floor(monster.tile), "monsters stand on floor")?;
                require(taken.insert(monster.tile), "no two stand on one tile")?;
            }
        }

        let foe = self.fight.as_ref().map(|fight| &fight.monster);
        let present = foe.is_none_or(|foe| self.cave.monster_at(foe.tile) == Some(foe));
        require(present, "the monster fought is in the cave")
    }
}
