//! How a battle is decided, and what its mission brings from turn to turn.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::ENEMY;
use super::battle::{Battle, Piece};
use super::event::{Event, Events};
use super::map::Terrain;
use super::scenario::{Decree, Goal, Mission, Prize, Role, Site};
use super::unit::Item;
use crate::Side;
use crate::grid::Tile;

/// How a battle ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// This side slew the other's leader.
    LeaderSlain(Side),
    /// This side left the other with nobody to fight.
    Rout(Side),
    /// The last turn passed, which is a defeat for the player.
    OutOfTime,
    /// The Lord claimed the throne.
    Seized,
    /// The gate was held for long enough.
    HeldOut,
    /// The Lord took the stairs.
    Escaped,
    /// An enemy took the gate.
    GateLost,
    /// The ward fell.
    WardSlain,
}

impl Ending {
    /// Who won.
    pub fn winner(self) -> Side {
        match self {
            Self::LeaderSlain(side) | Self::Rout(side) => side,
            Self::Seized | Self::HeldOut | Self::Escaped => Side::FIRST,
            Self::OutOfTime | Self::GateLost | Self::WardSlain => ENEMY,
        }
    }
}

/// What a unit can claim on a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// The battle, which then ends so.
    Goal(Ending),
    /// A prize for the party; or for a raider, a village to burn.
    Site(Site),
}

impl Battle {
    /// Its mission as it now stands. `tactics-1` has none.
    pub fn mission(&self) -> Option<&Mission> {
        self.standing.mission.as_ref()
    }

    /// How the player wins it.
    pub fn goal(&self) -> Goal {
        self.mission().map_or(Goal::Slay, |mission| mission.goal)
    }

    /// Whether a lord's decree is in force.
    pub fn is_under(&self, decree: Decree) -> bool {
        (self.mission()).is_some_and(|mission| mission.decree == Some(decree))
    }

    /// Whether the battle ends with a unit's death.
    pub fn is_vital(&self, piece: &Piece) -> bool {
        let must_lead = piece.side == Side::FIRST || self.goal() == Goal::Slay;
        piece.role == Role::Ward || (piece.unit.is_leader && must_lead)
    }

    /// What a unit could claim if it stood on a tile.
    pub fn claim(&self, piece: &Piece, tile: Tile) -> Option<Claim> {
        let mission = self.mission()?;
        let ending = match (mission.goal, piece.side, piece.unit.is_leader) {
            (Goal::Seize, Side::FIRST, true) => Some(Ending::Seized),
            (Goal::Escape, Side::FIRST, true) => Some(Ending::Escaped),
            (Goal::Hold, ENEMY, _) => Some(Ending::GateLost),
            _ => None,
        };
        let is_for_it = |site: &&Site| {
            piece.side == Side::FIRST || (piece.role == Role::Raider && site.last_turn.is_none())
        };
        let site = mission.sites.iter().find(|site| site.tile == tile);
        let goal = ending.filter(|_| tile == mission.tile).map(Claim::Goal);
        goal.or(site.filter(is_for_it).copied().map(Claim::Site))
    }

    /// Whom the Lord would leave behind by taking the stairs now.
    pub fn stragglers(&self) -> impl Iterator<Item = &Piece> {
        let stairs = self.mission().zip(self.rules().tower.as_ref());
        self.party().filter(move |piece| {
            stairs.is_some_and(|(mission, tower)| {
                piece.tile.steps_to(mission.tile) > tower.missions.escape_tiles.count()
                    && !piece.unit.is_leader
            })
        })
    }

    pub(super) fn take(&mut self, index: usize, events: &mut Events) {
        let piece = &self.pieces[index];
        match self.claim(piece, piece.tile) {
            Some(Claim::Goal(ending)) => {
                let left = self.stragglers().filter(|_| ending == Ending::Escaped);
                for piece in left.cloned().collect::<Vec<_>>() {
                    self.remove(self.index(piece.unit.id));
                    events.push(Event::Died(piece));
                }
                self.decide(ending, events);
            }
            Some(Claim::Site(site)) if piece.side == ENEMY => {
                self.forfeit(|other| *other == site, events);
            }
            Some(Claim::Site(site)) => self.collect(index, site, events),
            None => {}
        }
    }

    /// Decides the battle if a side cannot go on, once someone has `fallen` or a weapon has broken.
    pub(super) fn judge(&mut self, fallen: Option<&Piece>, events: &mut Events) {
        let can_fight = |foe: &Piece| foe.unit.reach(self.rules()) > 0;
        let is_routed = |side| match self.mission() {
            Some(_) if side == ENEMY => !self.army(side).any(can_fight),
            _ => self.army(side).next().is_none(),
        };
        let ending = match fallen.filter(|piece| self.is_vital(piece)) {
            _ if is_routed(Side::FIRST) => Ending::Rout(ENEMY),
            Some(piece) if piece.role == Role::Ward => Ending::WardSlain,
            Some(piece) if piece.side == Side::FIRST => Ending::LeaderSlain(ENEMY),
            _ if is_routed(ENEMY) => Ending::Rout(Side::FIRST),
            Some(_) => Ending::LeaderSlain(Side::FIRST),
            None => return,
        };

        // With the field won, nobody should have to walk round it for what is left.
        let mission = self
            .mission()
            .filter(|_| ending == Ending::Rout(Side::FIRST));
        for site in mission.map_or_else(Vec::new, |mission| mission.sites.clone()) {
            self.collect(0, site, events);
        }
        self.decide(ending, events);
    }

    /// How the battle ends if the enemy's phase of this turn passes.
    pub(super) fn nightfall(&self) -> Option<Ending> {
        let tower = self.rules().tower.as_ref();
        let hold = tower.filter(|_| self.goal() == Goal::Hold);
        if hold.is_some_and(|tower| self.turn() >= tower.missions.hold_turns.count()) {
            return Some(Ending::HeldOut);
        }
        (self.turn() >= self.rules().combat.turn_limit.count()).then_some(Ending::OutOfTime)
    }

    /// What the mission does as a phase begins.
    pub(super) fn unfold(&mut self, events: &mut Events) {
        if self.side() == ENEMY {
            return self.strike_lightning(events);
        }
        let turn = self.turn();
        self.forfeit(
            |site| site.last_turn.is_some_and(|last| last < turn),
            events,
        );
        self.reinforce(events);

        if self.is_under(Decree::Storm) {
            let every_other = self.party().skip(turn as usize % 2).step_by(2);
            let storm = every_other.map(|piece| piece.tile).collect();
            self.change_mission(|mission| mission.storm = storm);
        }
    }

    /// What lightning would take from a unit where it stands. It never kills.
    pub fn lightning(&self, piece: &Piece) -> u8 {
        let is_marked = |mission: &Mission| mission.storm.contains(&piece.tile);
        let tower = self.rules().tower.as_ref();
        let tower = tower.filter(|_| self.mission().is_some_and(is_marked));
        tower
            .map_or(0, |tower| tower.lords.storm.get() as u8)
            .min(piece.health - 1)
    }

    fn strike_lightning(&mut self, events: &mut Events) {
        for index in 0..self.pieces.len() {
            if let damage @ 1.. = self.lightning(&self.pieces[index]) {
                self.harm(index, damage, events);
            }
        }
        self.change_mission(|mission| mission.storm.clear());
    }

    fn reinforce(&mut self, events: &mut Events) {
        let (turn, mut due) = (self.turn(), Vec::new());
        self.change_mission(|mission| {
            due.extend((mission.arrivals).extract_if(.., |arrival| arrival.turn <= turn));
        });
        for arrival in due {
            let taken = self.pieces.iter().map(|piece| piece.tile).collect();
            let free = self.map().select(Terrain::is_crossable) - taken;
            if let Some(tile) = free.iter().min_by_key(|tile| tile.steps_to(arrival.tile)) {
                let piece = Piece::new(arrival.unit, ENEMY, tile);
                events.push(Event::Reinforced(piece.clone()));
                self.pieces.push(piece);
            }
        }
    }

    fn forfeit(&mut self, is_lost: impl Fn(&Site) -> bool, events: &mut Events) {
        self.change_mission(|mission| {
            let lost = mission.sites.extract_if(.., |site| is_lost(site));
            events.extend(lost.map(Event::Forfeited));
        });
    }

    /// An item goes to its finder, or else to the first with room for it. With no room, it is sold at
    /// its full price.
    fn collect(&mut self, finder: usize, site: Site, events: &mut Events) {
        let (rules, unit) = (self.setting.rules.clone(), self.pieces[finder].unit.id);
        let has_room = |piece: &&Piece| piece.unit.items.len() < rules.party.items.count() as usize;
        let bearers = [&self.pieces[finder]].into_iter().chain(self.party());
        let bearer = bearers.filter(has_room).map(|piece| piece.unit.id).next();

        let (unit, prize) = match (site.prize, bearer) {
            (Prize::Item(key), Some(bearer)) => {
                let index = self.index(bearer);
                self.pieces[index].unit.items.push(Item::new(&rules, key));
                (bearer, site.prize)
            }
            (Prize::Item(key), None) => (unit, Prize::Gold(rules.weapons[&key].cost.count())),
            (Prize::Gold(_), _) => (unit, site.prize),
        };
        self.change_mission(|mission| {
            mission.sites.retain(|other| *other != site);
            mission.found.push(prize);
        });
        events.push(Event::Found {
            unit,
            tile: site.tile,
            prize,
        });
    }

    fn change_mission(&mut self, change: impl FnOnce(&mut Mission)) {
        self.standing.mission.as_mut().map(change);
    }
}
