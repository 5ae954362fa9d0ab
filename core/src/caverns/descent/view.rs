//! What the heroes of `caverns-2` know, besides what those of `caverns-1` do.

use alloc::vec::Vec;

use super::{Air, Cloud, Fate, Fixture, Mode, Status, Surface, Treasure, Vault, Who};
use crate::Side;
use crate::caverns::{Command, Depth, Ground, Health, Hero, Monster, View};
use crate::grid::{BitGrid, Direction, Tile};
use crate::rules::Key;

impl<'a> View<'a> {
    /// Whether fights go by rounds, as they do from `caverns-2` on.
    pub fn has_rounds(&self) -> bool {
        self.rules().descent.is_some()
    }

    /// What kind of game it is.
    pub fn mode(&self) -> Mode {
        self.game.mode
    }

    /// How it ended, if with a win or a death.
    pub fn fate(&self) -> Option<Fate> {
        self.game.descent.fate
    }

    /// Whose view it is.
    pub fn side(&self) -> Side {
        self.side
    }

    /// The other hero's view, if there are two.
    pub fn friend(&self) -> Option<Self> {
        let side = self.game.party.friend_of(self.side)?;
        Some(Self { side, ..*self })
    }

    /// Every hero.
    pub fn heroes(&self) -> impl Iterator<Item = (Side, &'a Hero)> + use<'a> {
        let party = &self.game.party;
        party.sides().map(move |side| (side, &party[side]))
    }

    /// The command that this hero has given, and that waits for the other's.
    pub fn order(&self) -> Option<Command> {
        let own = self
            .game
            .descent
            .order
            .filter(|(side, _)| *side == self.side);
        own.map(|(_, command)| command)
    }

    /// Whether the two heroes are in one fight, in which each round waits for both.
    pub fn is_fight_shared(&self) -> bool {
        self.game.is_fight_shared()
    }

    /// Whether this hero can take a turn: it is on its feet, and has not had its turn in a shared round.
    pub fn may_act(&self) -> bool {
        self.hero().is_standing() && !(self.hero().kit.has_acted && self.is_fight_shared())
    }

    /// The keys that the heroes have.
    pub fn keys(&self) -> u32 {
        self.game.descent.keys
    }

    /// The perks that the hero may choose among.
    pub fn offer(&self) -> Vec<Key> {
        self.game.offer(self.side)
    }

    /// The turns until the cave starts to send hunters, if it ever does. It is negative once it has.
    pub fn patience_left(&self) -> Option<i64> {
        self.game.patience_left()
    }

    /// The deepest depth that counts until the next seal is won.
    pub fn deepest_open(&self) -> Depth {
        self.game.deepest_open()
    }

    /// The bosses that still live: the number of each one's stratum, and where it is.
    pub fn bosses(&self) -> impl Iterator<Item = (usize, Tile)> + use<'a> {
        let lairs = self.game.descent.lairs.iter().enumerate();
        lairs
            .filter(|(_, lair)| !lair.is_slain)
            .map(|(nth, lair)| (nth, lair.boss))
    }

    /// Where to go next: the first boss that lives, and then the prize.
    pub fn way_down(&self) -> Option<Tile> {
        self.bosses()
            .next()
            .map(|(_, tile)| tile)
            .or(self.game.descent.prize)
    }

    /// What covers a tile that has been seen.
    pub fn surface(&self, tile: Tile) -> Option<Surface> {
        self.game
            .surface(tile)
            .filter(|_| self.ground(tile) == Ground::Floor)
    }

    /// The seen tiles of one surface, in a square as [`View::map`] gives it.
    pub fn surface_map(&self, surface: Surface, centre: Tile, radius: i32) -> BitGrid {
        (self.game.cave).square(centre, radius, |region, row| {
            region.seen.word(row) & region.surface_word(surface, row)
        })
    }

    /// What fills the air over a tile that is in sight.
    pub fn air(&self, tile: Tile) -> Option<Air> {
        self.game.air(tile).filter(|_| self.is_visible(tile))
    }

    /// The clouds in sight.
    pub fn clouds(&self) -> impl Iterator<Item = (Tile, Cloud)> + use<'a> {
        let (view, clouds) = (*self, self.game.descent.clouds.iter());
        clouds
            .map(|(tile, cloud)| (*tile, *cloud))
            .filter(move |(tile, _)| view.is_visible(*tile))
    }

    /// Whether a tile that has been seen hides who stands on it.
    pub fn is_dark(&self, tile: Tile) -> bool {
        self.game.is_dark(tile) && self.ground(tile) == Ground::Floor
    }

    /// What is built on a tile that has been seen.
    pub fn fixture(&self, tile: Tile) -> Option<Fixture> {
        self.game
            .fixture(tile)
            .filter(|_| self.ground(tile) == Ground::Floor)
    }

    /// Whether the hero could work the solid fixture on a tile now.
    pub fn can_work(&self, tile: Tile) -> bool {
        let is_allowed = |fixture| self.game.check_fixture(self.side, tile, fixture).is_ok();
        self.fixture(tile)
            .is_some_and(|it| it.is_solid() && is_allowed(it))
    }

    /// What a toll would take of the hero's health.
    pub fn toll(&self) -> Health {
        self.game.toll(self.side)
    }

    /// What stands on the pedestal on a tile.
    pub fn treasure(&self, tile: Tile) -> Option<Treasure> {
        match self.fixture(tile)? {
            Fixture::Pedestal(nth) => Some(self.game.treasure(tile, nth)),
            _ => None,
        }
    }

    /// The vault that a tile is part of, if the tile has been seen.
    pub fn vault(&self, tile: Tile) -> Option<Vault> {
        let vault = self.game.cave.furnishing(tile)?.vault;
        vault.filter(|vault| vault.contains(tile) && self.ground(tile) != Ground::Unknown)
    }

    /// Whether the fire of the camp on a tile has done its healing.
    pub fn is_camp_spent(&self, tile: Tile) -> bool {
        (self.game.cave.furnishing(tile)).is_some_and(|it| it.is_camp_spent)
    }

    /// Whether a tile's surface, air or trap would do the hero harm.
    pub fn is_hazard(&self, tile: Tile) -> bool {
        let (game, who) = (self.game, Who::Hero(self.side));
        let ill = match (self.air(tile), self.surface(tile)) {
            (Some(Air::Fire), _) => Some(Status::Burning),
            (Some(Air::Gas), _) => Some(Status::Poisoned),
            (_, Some(Surface::Web)) => Some(Status::Held),
            (_, Some(Surface::Chasm)) => return true,
            _ => None,
        };
        ill.is_some_and(|ill| !game.withstands(who, ill))
            || matches!(self.fixture(tile), Some(Fixture::Trap(..)))
    }

    /// The hunters in sight, and those of some monsters that were seen before and still live. Only in a
    /// [guess](View::guess) does that tell nothing that is hidden.
    pub fn whereabouts(&self, seen_before: &[Monster]) -> Vec<Monster> {
        let was_seen = |monster: &Monster| seen_before.iter().any(|it| it.id == monster.id);
        let is_known = |it: &&Monster| was_seen(it) || it.is_hunting() && self.game.is_shown(it);
        self.game
            .cave
            .monsters()
            .filter(is_known)
            .copied()
            .collect()
    }

    /// The monsters that a step in some direction would strike instead.
    pub fn in_reach(&self, way: Direction) -> Vec<Monster> {
        let mut monsters = self.game.in_reach(self.side, way);
        monsters.retain(|monster| self.game.is_shown(monster));
        monsters
    }
}
