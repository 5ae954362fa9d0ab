//! One battle: who stands where, whose turn it is, and what they may do.

use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Deed, Refusal, Swap};
use super::event::{Event, Events};
use super::forecast::{Forecast, Stance};
use super::map::{Map, Terrain};
use super::movement::{Ground, Range};
use super::rules::{Rules, Weapon, WeaponKind};
use super::tile_set::TileSet;
use super::unit::{Slot, Unit, UnitId};
use super::{ENEMY, camp};
use crate::grid::Tile;
use crate::math::Fixed;
use crate::{BrokenInvariant, Hash, Seed, Side};

/// A unit on the map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Piece {
    /// Who it is.
    pub unit: Unit,
    /// Whose it is.
    pub side: Side,
    /// Where it stands.
    pub tile: Tile,
    /// The health that it has left.
    pub health: u8,
    /// Whether it has had its turn.
    pub has_acted: bool,
}

impl Piece {
    /// A unit at full health.
    pub fn new(unit: Unit, side: Side, tile: Tile) -> Self {
        Self {
            health: unit.stats.health,
            unit,
            side,
            tile,
            has_acted: false,
        }
    }
}

/// How a battle ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// This side slew the other's leader.
    LeaderSlain(Side),
    /// This side slew every one of the other.
    Rout(Side),
    /// The last turn passed, which is a defeat for the player.
    OutOfTime,
}

impl Ending {
    /// Who won.
    pub fn winner(self) -> Side {
        match self {
            Self::LeaderSlain(side) | Self::Rout(side) => side,
            Self::OutOfTime => ENEMY,
        }
    }
}

/// The state of a battle.
#[derive(Clone)]
pub struct Battle {
    pub(super) setting: Arc<Setting>,
    pub(super) standing: Standing,
    pub(super) pieces: Vec<Piece>,
}

/// What never changes in a battle.
#[derive(Clone)]
pub(super) struct Setting {
    pub rules: Arc<Rules>,
    pub seed: Seed,
    map: Map,
    ground: Ground,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(super) struct Standing {
    map: Hash,
    pub floor: u32,
    pub turn: u32,
    side: Side,
    /// By side.
    pub fallen: [u32; 2],
    /// The health that the player's side has lost, and that it began with.
    pub(crate) wounds: [u32; 2],
    pub ending: Option<Ending>,
}

impl Battle {
    /// A battle between sound pieces, each on a crossable tile of its own. The seed and the floor's
    /// number set its dice.
    pub fn new(rules: Arc<Rules>, seed: Seed, floor: u32, map: Map, pieces: Vec<Piece>) -> Self {
        let party = pieces.iter().filter(|piece| piece.side == Side::FIRST);
        Self {
            standing: Standing {
                map: Hash::of(&map),
                floor,
                turn: 1,
                side: Side::FIRST,
                fallen: [0; 2],
                wounds: [0, party.map(|piece| u32::from(piece.health)).sum()],
                ending: None,
            },
            setting: Arc::new(Setting {
                ground: Ground::new(&rules, &map),
                rules,
                seed,
                map,
            }),
            pieces,
        }
    }

    /// The rules in force.
    pub fn rules(&self) -> &Rules {
        &self.setting.rules
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.setting.map
    }

    /// The map, as it is walked.
    pub fn ground(&self) -> &Ground {
        &self.setting.ground
    }

    /// Everyone who is alive.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Those of one side.
    pub fn army(&self, side: Side) -> impl Iterator<Item = &Piece> + Clone {
        self.pieces.iter().filter(move |piece| piece.side == side)
    }

    /// Those against one side.
    pub fn foes(&self, side: Side) -> impl Iterator<Item = &Piece> + Clone {
        self.pieces.iter().filter(move |piece| piece.side != side)
    }

    /// A unit, while it lives.
    pub fn piece(&self, id: UnitId) -> Option<&Piece> {
        self.pieces.iter().find(|piece| piece.unit.id == id)
    }

    /// Whoever is on a tile.
    pub fn piece_at(&self, tile: Tile) -> Option<&Piece> {
        self.pieces.iter().find(|piece| piece.tile == tile)
    }

    /// The turn, from 1. Each has the player's phase and then the enemy's.
    pub fn turn(&self) -> u32 {
        self.standing.turn
    }

    /// Whose phase it is.
    pub fn side(&self) -> Side {
        self.standing.side
    }

    /// How it ended, once it has.
    pub fn ending(&self) -> Option<Ending> {
        self.standing.ending
    }

    /// How many of a side have died.
    pub fn fallen(&self, side: Side) -> u32 {
        self.standing.fallen[usize::from(side != Side::FIRST)]
    }

    /// What it has cost the player, from 0 to 1: the share of the party that died, and a little for
    /// all the health that was lost. A defeat costs everything.
    pub fn toll(&self) -> Fixed {
        if self.ending().is_some_and(|ending| ending.winner() == ENEMY) {
            return Fixed::ONE;
        }
        let share =
            |part: u32, whole: u32| Fixed::ratio(part.cast_signed(), whole.max(1).cast_signed());
        let (dead, [lost, health]) = (self.fallen(Side::FIRST), self.standing.wounds);
        let party = dead + self.army(Side::FIRST).count() as u32;
        (share(dead, party) + share(lost, health) * self.rules().difficulty.wound_weight.get())
            .min(Fixed::ONE)
    }

    /// Where a unit can walk. It passes through its own side, but not the other.
    pub fn range(&self, piece: &Piece) -> Range {
        let foes = self.foes(piece.side).map(|foe| foe.tile).collect();
        let movement = piece.unit.kind(self.rules()).movement.count();
        self.ground()
            .range([piece.tile].into_iter().collect(), movement, foes)
    }

    /// Where it can stop.
    pub fn destinations(&self, piece: &Piece) -> TileSet {
        let others = self
            .pieces
            .iter()
            .filter(|other| other.unit.id != piece.unit.id);
        self.range(piece).tiles() - others.map(|other| other.tile).collect()
    }

    /// Where it could strike in its next phase, if its own side made way for it.
    pub fn threat(&self, piece: &Piece) -> TileSet {
        match piece.unit.reach(self.rules()) {
            0 => TileSet::default(),
            reach => self.range(piece).tiles().within(reach),
        }
    }

    /// Where any of a side's foes could strike.
    pub fn danger(&self, side: Side) -> TileSet {
        self.foes(side)
            .fold(TileSet::default(), |danger, foe| danger | self.threat(foe))
    }

    /// A unit as it would fight from a tile, with the item in a slot or else the one that it holds.
    pub fn stance<'a>(&'a self, piece: &'a Piece, tile: Tile, slot: Option<Slot>) -> Stance<'a> {
        let terrain = self.map().get(tile).unwrap_or(Terrain::Plains);
        Stance::new(self.rules(), &piece.unit, piece.health, terrain, slot)
    }

    /// What would come of attacking from a tile of the map.
    pub fn forecast(&self, attacker: &Piece, from: Tile, slot: Slot, defender: &Piece) -> Forecast {
        let stances = [
            self.stance(attacker, from, Some(slot)),
            self.stance(defender, defender.tile, None),
        ];
        Forecast::new(
            self.rules(),
            &stances[0],
            &stances[1],
            from.steps_to(defender.tile),
        )
    }

    /// The health that a staff would give back.
    pub fn healing(&self, healer: &Piece, staff: &Weapon, target: &Piece) -> u8 {
        let power = u32::from(healer.unit.stats.magic) + staff.damage.count();
        power.min((target.unit.stats.health - target.health).into()) as u8
    }

    /// Whether the side whose phase it is may give a command.
    ///
    /// # Errors
    /// Says why not.
    pub fn check(&self, command: &Command) -> Result<(), Refusal> {
        match *command {
            _ if self.ending().is_some() => Err(Refusal::BattleOver),
            Command::Act { unit, to, deed } => {
                let piece = self.ready(unit)?;
                match self.piece_at(to) {
                    Some(other) if other.unit.id != unit => Err(Refusal::Occupied),
                    None if !self.range(piece).tiles().contains(to) => Err(Refusal::TooFar),
                    _ => self.check_deed(piece, to, deed),
                }
            }
            Command::Equip { unit, slot } => {
                camp::wielded(self.rules(), &self.ready(unit)?.unit, slot).map(drop)
            }
            Command::EndTurn => Ok(()),
            _ => Err(Refusal::NotInCamp),
        }
    }

    /// Carries out a command if [`Battle::check`] allows it.
    ///
    /// # Errors
    /// Says why not.
    pub fn attempt(&mut self, command: &Command, events: &mut Vec<Event>) -> Result<(), Refusal> {
        self.check(command)?;
        self.apply(command, events);
        Ok(())
    }

    pub(super) fn standing(&self) -> &Standing {
        &self.standing
    }

    pub(super) fn apply(&mut self, command: &Command, events: &mut Events) {
        match *command {
            Command::Act { unit, to, deed } => self.act(unit, to, deed, events),
            Command::Equip { unit, slot } => {
                let index = self.index(unit);
                camp::equip(&mut self.pieces[index].unit, slot, events);
            }
            _ => {}
        }

        let is_done =
            *command == Command::EndTurn || self.army(self.side()).all(|piece| piece.has_acted);
        if is_done && self.ending().is_none() {
            self.pass_phase(events);
        }
    }

    pub(super) fn index(&self, id: UnitId) -> usize {
        self.pieces
            .iter()
            .position(|piece| piece.unit.id == id)
            .expect("the unit was checked")
    }

    pub(super) fn decide(&mut self, ending: Ending, events: &mut Events) {
        self.standing.ending = Some(ending);
        events.push(Event::Decided(ending));
    }

    pub(super) fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let require = BrokenInvariant::unless;
        let tiles: TileSet = self.pieces.iter().map(|piece| piece.tile).collect();
        let crossable = tiles
            .iter()
            .filter(|tile| self.map().get(*tile).is_some_and(Terrain::is_crossable));
        require(
            crossable.count() == self.pieces.len(),
            "each unit has a crossable tile of its own",
        )?;

        let is_sound = |piece: &Piece| {
            (1..=piece.unit.stats.health).contains(&piece.health)
                && piece.unit.check(self.rules()).is_ok()
        };
        require(
            self.pieces.iter().all(is_sound),
            "each unit is alive and within the limits",
        )?;
        let leaders = self
            .pieces
            .iter()
            .filter(|piece| piece.unit.is_leader)
            .count();
        require(
            leaders == 2 || self.ending().is_some(),
            "a battle ends with a leader",
        )
    }

    fn ready(&self, id: UnitId) -> Result<&Piece, Refusal> {
        match self.piece(id).ok_or(Refusal::NoSuchUnit)? {
            piece if piece.side != self.side() => Err(Refusal::NotYours),
            piece if piece.has_acted => Err(Refusal::HasActed),
            piece => Ok(piece),
        }
    }

    fn check_deed(&self, piece: &Piece, from: Tile, deed: Deed) -> Result<(), Refusal> {
        let (Deed::Attack { target, .. }
        | Deed::Heal { target, .. }
        | Deed::Trade(Swap { with: target, .. })) = deed
        else {
            return Ok(());
        };
        let target = self.piece(target).ok_or(Refusal::NoSuchUnit)?;
        let is_ally = target.side == piece.side && target.unit.id != piece.unit.id;
        let wielded = |slot| camp::wielded(self.rules(), &piece.unit, slot);

        let range = match deed {
            Deed::Attack { .. } if target.side == piece.side => return Err(Refusal::NotAnEnemy),
            Deed::Attack { slot, .. } if wielded(slot)?.kind == WeaponKind::Staff => {
                return Err(Refusal::NotAWeapon);
            }
            Deed::Heal { .. } | Deed::Trade(_) if !is_ally => return Err(Refusal::NotAnAlly),
            Deed::Heal { slot, .. } if wielded(slot)?.kind != WeaponKind::Staff => {
                return Err(Refusal::NotAStaff);
            }
            Deed::Heal { .. } if target.health == target.unit.stats.health => {
                return Err(Refusal::Unhurt);
            }
            Deed::Attack { slot, .. } | Deed::Heal { slot, .. } => wielded(slot)?.range.count(),
            Deed::Trade(swap) => {
                camp::check_swap(self.rules(), [&piece.unit, &target.unit], swap).map(|()| 1)?
            }
            Deed::Wait => 0,
        };
        (from.steps_to(target.tile) <= range)
            .then_some(())
            .ok_or(Refusal::OutOfRange)
    }

    fn pass_phase(&mut self, events: &mut Events) {
        let is_last = self.turn() >= self.rules().combat.turn_limit.count();
        match self.side() {
            Side::FIRST => self.standing.side = ENEMY,
            _ if is_last => return self.decide(Ending::OutOfTime, events),
            _ => (self.standing.side, self.standing.turn) = (Side::FIRST, self.turn() + 1),
        }
        let (side, turn) = (self.side(), self.turn());
        events.push(Event::PhaseBegan { side, turn });

        for piece in &mut self.pieces {
            piece.has_acted = false;
            let figures = self
                .setting
                .map
                .get(piece.tile)
                .and_then(|terrain| self.setting.rules.terrain(terrain));
            let full = piece.unit.stats.health;
            let rest = figures.map_or(0, |figures| {
                (u32::from(full) * figures.heals.count()).div_ceil(100) as u8
            });
            if let (amount @ 1.., true) = (rest.min(full - piece.health), piece.side == side) {
                piece.health += amount;
                events.push(Event::Healed {
                    healer: None,
                    target: piece.unit.id,
                    amount,
                    health: piece.health,
                });
            }
        }
    }
}
