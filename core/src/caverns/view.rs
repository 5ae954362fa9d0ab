//! What the hero knows: the ground seen so far, and the monsters in sight.

use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::Caverns;
use super::cave::Region;
use super::combat::{Duel, Fighter};
use super::command::{Command, Refusal};
use super::death::Bundle;
use super::descent::{Fixture, Intent, Surface};
use super::first_edition::Fight;
use super::forecast::Forecast;
use super::hero::Hero;
use super::item::Item;
use super::monster::Monster;
use super::quantities::{Depth, Gold};
use super::region::RegionId;
use super::rules::{Rules, Trait};
use super::shop::Ware;
use super::tally::Tally;
use crate::grid::{BitGrid, Tile};
use crate::{Seed, Side};

/// What is known of a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    /// It has never been seen. Rock that touches no floor never is.
    Unknown,
    /// It can be walked on.
    Floor,
    /// It is rock beside floor.
    Wall,
}

/// Something that stays on its tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Feature {
    /// A chest not yet opened.
    Chest,
    /// An empty chest.
    OpenChest,
    /// A fire that heals, and a pedlar.
    Camp,
    /// What a death left behind.
    Bundle,
    /// Something built.
    Fixture(Fixture),
}

/// The game as the player may see it.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) game: &'a Caverns,
    pub(super) side: Side,
}

impl<'a> View<'a> {
    /// The rules in force.
    pub fn rules(&self) -> &'a Rules {
        &self.game.rules
    }

    /// The hero.
    pub fn hero(&self) -> &'a Hero {
        &self.game.party[self.side]
    }

    /// Whether the hero is in the cave. It is not until the first regions have been generated.
    pub fn has_begun(&self) -> bool {
        self.game.begun
    }

    /// The running totals.
    pub fn tally(&self) -> &'a Tally {
        &self.game.tally
    }

    /// The score so far.
    pub fn score(&self) -> i64 {
        self.game.tally.score(self.rules())
    }

    /// The length of an expedition in turns; `None` for an endless game.
    pub fn turn_limit(&self) -> Option<u32> {
        self.game.turn_limit
    }

    /// The depth at which the hero stands.
    pub fn depth(&self) -> Depth {
        Depth::of(self.hero().tile, self.rules())
    }

    /// The fight in progress.
    pub fn fight(&self) -> Option<&'a Fight> {
        self.game.fight.as_ref()
    }

    /// Whether a monster is on the hero's trail, which stops all slow healing.
    pub fn is_hunted(&self) -> bool {
        match self.has_rounds() {
            true => self.game.hunters(self.side).next().is_some(),
            false => self.game.is_hunted(),
        }
    }

    /// Whether the hero stands at a camp.
    pub fn is_at_camp(&self) -> bool {
        self.game.cave.has_camp(self.hero().tile)
    }

    /// What a ware costs now.
    pub fn price(&self, ware: Ware) -> Gold {
        self.hero().purchases.price(ware, self.rules())
    }

    /// Whether the rules allow a command, once the game awaits one.
    ///
    /// # Errors
    /// Says why not.
    pub fn check(&self, command: Command) -> Result<(), Refusal> {
        self.game.check_command(self.side, command)
    }

    /// Whether a tile is in sight now.
    pub fn is_visible(&self, tile: Tile) -> bool {
        self.game.is_in_sight(tile)
    }

    /// What is known of a tile, in sight or remembered.
    pub fn ground(&self, tile: Tile) -> Ground {
        let region = self.game.cave.region(RegionId::of(tile));
        match region.filter(|region| region.has_seen(tile)) {
            None => Ground::Unknown,
            Some(region) if region.rock().get(tile - region.id.corner()) => Ground::Wall,
            Some(_) => Ground::Floor,
        }
    }

    /// The tiles of one kind of ground in the square around `centre`, which is at `radius,radius`.
    pub fn map(&self, ground: Ground, centre: Tile, radius: i32) -> BitGrid {
        let known = |keep: fn(u64) -> u64| {
            let layer =
                |region: &Region, row| region.seen.word(row) & keep(region.rock().word(row));
            self.game.cave.square(centre, radius, layer)
        };
        match ground {
            Ground::Floor => known(|rock| !rock),
            Ground::Wall => known(|rock| rock),
            Ground::Unknown => known(|_| u64::MAX).inverted(),
        }
    }

    /// Where the heroes have stood, in a square as [`View::map`] gives it.
    pub fn trail(&self, centre: Tile, radius: i32) -> BitGrid {
        (self.game.cave).square(centre, radius, |region, row| region.trodden.word(row))
    }

    /// The known features at most `radius` from `centre` along both axes. Bundles come last.
    pub fn features(&self, centre: Tile, radius: i32) -> Vec<(Tile, Feature)> {
        let mut features = Vec::new();
        for region in self.game.cave.regions_around(centre, radius) {
            let chests = region.chests.iter().map(|chest| match chest.opened {
                true => (chest.tile, Feature::OpenChest),
                false => (chest.tile, Feature::Chest),
            });
            let is_mimic = |it: &&Monster| {
                it.body.intent == Intent::Lurk && it.is(Trait::Mimics, self.rules())
            };
            let mimics = region.monsters.iter().filter(is_mimic);
            let fixed = (chests.chain(mimics.map(|mimic| (mimic.tile, Feature::Chest))))
                .chain(region.camp.map(|tile| (tile, Feature::Camp)))
                .chain(
                    region
                        .fixtures()
                        .map(|(tile, it)| (tile, Feature::Fixture(it))),
                );
            features.extend(fixed.filter(|(tile, _)| region.has_seen(*tile)));
        }

        features.extend((self.bundles().iter()).map(|bundle| (bundle.tile, Feature::Bundle)));
        features.retain(|(tile, _)| tile.square_distance(centre) <= radius.unsigned_abs());
        features
    }

    /// Every bundle not yet fetched, oldest first.
    pub fn bundles(&self) -> &'a [Bundle] {
        &self.game.bundles
    }

    /// The monsters that either hero sees.
    pub fn all_monsters(&self) -> impl Iterator<Item = Monster> + use<'a> {
        let game = self.game;
        game.cave.monsters().filter(|it| game.is_shown(it)).copied()
    }

    /// The monsters in sight, nearest first, without those that are only near the other hero.
    pub fn monsters(&self) -> Vec<Monster> {
        let sight = self.rules().hero.sight.count() + 1;
        let is_near = |monster: &Monster| monster.tile.square_distance(self.hero().tile) <= sight;
        let mut seen = Vec::from_iter(self.all_monsters().filter(is_near));
        seen.sort_by_key(|monster| (monster.tile.distance_squared(self.hero().tile), monster.id));
        seen
    }

    /// The guards, in sight or remembered, at most `radius` from `centre` along both axes. Only
    /// `caverns-1` has any.
    pub fn guards(&self, centre: Tile, radius: i32) -> Vec<Monster> {
        let mut guards = Vec::new();
        for region in self
            .game
            .cave
            .regions_around(centre, radius)
            .filter(|_| !self.has_rounds())
        {
            guards.extend(region.monsters.iter().filter(|monster| {
                monster.tile.square_distance(centre) <= radius.unsigned_abs()
                    && region.has_seen(monster.tile)
                    && monster.rules(self.rules()).is_guard()
            }));
        }
        guards
    }

    /// The known floor that a monster can see, if no unknown rock is in the way.
    pub fn watched_by(&self, monster: &Monster) -> Vec<Tile> {
        let sight = monster.rules(self.rules()).sight;
        let is_wall = |tile| self.ground(tile) == Ground::Wall;

        (monster.tile.square(sight.get()))
            .filter(|tile| self.ground(*tile) == Ground::Floor)
            .filter(|tile| monster.sees(*tile, sight.count(), is_wall))
            .collect()
    }

    /// How a fight with this weapon in hand would go if it began now. In `caverns-1` the monster strikes first.
    pub fn forecast(&self, monster: &Monster, weapon: Item) -> Forecast {
        if self.has_rounds() {
            return self.forecast_by_rounds(monster, weapon);
        }
        let rules = self.rules();
        let hero = self.hero().stats_against(monster, weapon, rules);
        let duel = Duel::new(hero, monster.stats(rules), Fighter::Monster);
        Forecast::of(duel, rules.combat.absorption())
    }

    /// The weapon in the pack that hurts a monster most; the one in hand, if none does better.
    pub fn best_weapon(&self, monster: &Monster) -> Item {
        let (hero, in_hand) = (self.hero(), self.hero().weapon());
        let weapons = hero.pack.iter().filter(|item| item.slot == in_hand.slot);
        let damage = |weapon: &Item| hero.stats_against(monster, *weapon, self.rules()).damage;

        let best = weapons.max_by_key(|weapon| (damage(weapon), **weapon == in_hand));
        best.copied().unwrap_or(in_hand)
    }

    /// See [`Caverns::guess`].
    pub fn guess(&self, luck: Seed) -> Caverns {
        self.game.guess(luck)
    }

    /// The known ground around the hero as text.
    pub(super) fn board(&self) -> String {
        let rows = self.rows(Tile::new(30, 10));
        let rows = Vec::from_iter(rows.iter().map(|row| row.trim_end()));
        rows.join("\n").trim_matches('\n').into()
    }

    /// The known ground as far as `reach` from the hero, which is at least as wide as it is high.
    pub(super) fn rows(&self, reach: Tile) -> Vec<String> {
        let centre = self.hero().tile;
        let (features, monsters) = (self.features(centre, reach.x), self.monsters());

        let symbol = |tile: Tile| {
            let feature = features.iter().rfind(|(place, _)| *place == tile);
            match (self.ground(tile), feature.map(|(_, feature)| feature)) {
                _ if self.heroes().any(|(_, hero)| hero.tile == tile) => '@',
                _ if monsters.iter().any(|monster| monster.tile == tile) => 'M',
                (_, Some(Feature::Chest)) => 'C',
                (_, Some(Feature::Camp)) => '&',
                (_, Some(Feature::Bundle)) => '%',
                (_, Some(Feature::Fixture(fixture))) => fixture.letter(),
                (Ground::Floor, _) => self.surface(tile).map_or('.', Surface::letter),
                (Ground::Wall, _) => '#',
                (Ground::Unknown, _) => ' ',
            }
        };

        let row = |y| (-reach.x..=reach.x).map(move |x| centre + Tile::new(x, y));
        (-reach.y..=reach.y)
            .map(|y| row(y).map(symbol).collect())
            .collect()
    }
}
