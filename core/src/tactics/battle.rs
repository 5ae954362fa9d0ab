//! One battle: who stands where, where they can go, and whose turn it is.

use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::command::{Command, Refusal};
use super::event::{Event, Events};
use super::map::{Map, Terrain};
use super::mission::Ending;
use super::movement::{Ground, Range};
use super::rules::{Rules, Skill, Weapon};
use super::scenario::{Decree, Goal, Mission, Role};
use super::tile_set::TileSet;
use super::unit::{Unit, UnitId};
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
    /// What it is there to do.
    #[serde(default, skip_serializing_if = "Role::is_free")]
    pub role: Role,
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
            role: Role::Free,
        }
    }

    /// The same, on another tile.
    #[must_use]
    pub fn at(self, tile: Tile) -> Self {
        Self { tile, ..self }
    }

    /// Whether it has all its health.
    pub fn is_whole(&self) -> bool {
        self.health == self.unit.stats.health
    }

    /// Whether it has half its health, or less.
    pub fn is_badly_hurt(&self) -> bool {
        self.health <= self.unit.stats.health / 2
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
    /// As it is to a unit that strides.
    open_ground: Ground,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mission: Option<Mission>,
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
                mission: None,
            },
            setting: Arc::new(Setting {
                ground: Ground::new(&rules, &map),
                open_ground: Ground::open(&map),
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

    /// Those that the player leads: all of the first side but a ward.
    pub fn party(&self) -> impl Iterator<Item = &Piece> + Clone {
        (self.army(Side::FIRST)).filter(|piece| piece.role != Role::Ward)
    }

    /// Those of the side whose phase it is that have yet to act.
    pub fn unspent(&self) -> impl Iterator<Item = &Piece> + Clone {
        (self.army(self.side())).filter(|piece| !piece.has_acted && piece.role != Role::Ward)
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

    /// The number of its floor.
    pub fn floor(&self) -> u32 {
        self.standing.floor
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
        let party = dead + self.party().count() as u32;
        (share(dead, party) + share(lost, health) * self.rules().difficulty.wound_weight.get())
            .min(Fixed::ONE)
    }

    /// How far a unit can walk in a turn.
    pub fn movement(&self, piece: &Piece) -> u32 {
        let is_hasted = piece.side == ENEMY && self.is_under(Decree::Haste);
        let tower = self.rules().tower.as_ref().filter(|_| is_hasted);
        let haste = tower.map_or(0, |tower| tower.lords.haste.count());
        match piece.role {
            Role::Ward => 0,
            _ => piece.unit.kind(self.rules()).movement.count() + haste,
        }
    }

    /// Where it can walk. It passes through its own side, but not the other.
    pub fn range(&self, piece: &Piece) -> Range {
        self.range_past(piece, self.foes(piece.side).map(|foe| foe.tile).collect())
    }

    /// Where it could walk if its foes stood on some tiles.
    pub fn range_past(&self, piece: &Piece, foes: TileSet) -> Range {
        let class = piece.unit.kind(self.rules());
        let ground = match class.has(Skill::Stride) {
            true => &self.setting.open_ground,
            false => self.ground(),
        };
        let blocked = match class.has(Skill::Slip) {
            true => TileSet::default(),
            false => foes,
        };
        ground.range(
            [piece.tile].into_iter().collect(),
            self.movement(piece),
            blocked,
        )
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

    /// The health that a staff or a salve would give back.
    pub fn healing(&self, healer: &Piece, cure: &Weapon, target: &Piece) -> u8 {
        let magic = (cure.traits.effect).map_or(healer.unit.stats.magic, |_| 0);
        let power = u32::from(magic) + cure.damage.count();
        power.min((target.unit.stats.health - target.health).into()) as u8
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

        let is_done = *command == Command::EndTurn || self.unspent().next().is_none();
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
        let leaders = self.pieces.iter().filter(|piece| piece.unit.is_leader);
        let wanted = 1 + usize::from(self.goal() == Goal::Slay);
        require(
            leaders.filter(|piece| self.is_vital(piece)).count() == wanted
                || self.ending().is_some(),
            "a battle ends with a leader",
        )
    }

    fn pass_phase(&mut self, events: &mut Events) {
        match (self.side(), self.nightfall()) {
            (Side::FIRST, _) => self.standing.side = ENEMY,
            (_, Some(ending)) => return self.decide(ending, events),
            _ => (self.standing.side, self.standing.turn) = (Side::FIRST, self.turn() + 1),
        }
        let (side, turn) = (self.side(), self.turn());
        events.push(Event::PhaseBegan { side, turn });
        self.unfold(events);

        for index in 0..self.pieces.len() {
            self.pieces[index].has_acted = false;
            if self.pieces[index].side == side {
                self.rest(index, events);
            }
        }
    }

    /// A fort heals whoever is on it, and then a unit that renews heals those beside it.
    fn rest(&mut self, index: usize, events: &mut Events) {
        let (rules, piece) = (self.rules(), &self.pieces[index]);
        let footing = (self.map().get(piece.tile)).and_then(|terrain| rules.terrain(terrain));
        let by_fort = footing.map_or(0, |footing| {
            (u32::from(piece.unit.stats.health) * footing.heals.count()).div_ceil(100) as u8
        });
        let renewer = (self.allies_near(piece, piece.tile, 1))
            .find(|ally| self.has_skill(ally, Skill::Renew));
        let renewal = (renewer.zip(rules.tower.as_ref()))
            .map(|(ally, tower)| (Some(ally.unit.id), tower.skills.renew.get() as u8));

        for (healer, amount) in [(None, by_fort)].into_iter().chain(renewal) {
            events.extend(self.restore(index, healer, amount));
        }
    }

    /// Gives a unit back up to some health, and says so if that is any.
    pub(super) fn restore(
        &mut self,
        index: usize,
        healer: Option<UnitId>,
        most: u8,
    ) -> Option<Event> {
        let piece = &mut self.pieces[index];
        let amount = most.min(piece.unit.stats.health - piece.health);
        piece.health += amount;
        (amount > 0).then_some(Event::Healed {
            healer,
            target: piece.unit.id,
            amount,
            health: piece.health,
        })
    }
}
