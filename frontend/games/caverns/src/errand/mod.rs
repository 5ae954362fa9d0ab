//! Errands: many turns from one order. Each turn is an ordinary command, so the log knows no errands.

mod bearing;

use std::collections::{BTreeSet, VecDeque};

use sameseed_ai::caverns::{route_to, route_to_explore};
use sameseed_core::caverns::{
    Command, Event, Feature, Ground, Health, Monster, MonsterId, Rules, View,
};
use sameseed_core::grid::{Direction, Tile};

use self::bearing::route_toward;
use crate::narration::{Message, Tone, with_article};

/// Further than any route leads.
const MEMORY_TILES: i32 = 300;
/// Further than the hero can see.
const SIGHT_TILES: i32 = 12;

/// An order that takes turns until it is done, or something new comes into view or happens.
///
/// Ask [`Errand::next`] for a command whenever the game awaits one, and show [`Errand::notice`]
/// each event.
#[derive(Clone, Debug)]
pub struct Errand {
    goal: Goal,
    route: VecDeque<Tile>,
    known_monsters: BTreeSet<MonsterId>,
    known_features: BTreeSet<Tile>,
    interrupted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Goal {
    Walk(Tile),
    Attack(MonsterId),
    Explore,
    /// Holds the health before the last turn, since under some rules waiting heals nothing.
    Rest(Option<Health>),
}

/// Why an errand ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It is done, or something happened that the log has told of.
    Done,
    /// A monster came into view.
    Sighted(Monster),
    /// A chest or a camp came into view.
    Discovered(Feature),
    /// A monster stands on the route.
    Blocked(Monster),
    /// The goal is not known floor, or every way there is barred.
    NoWay,
    /// All that is left to explore nearby is guarded.
    NothingToExplore,
    /// A monster is on the hero's trail.
    Hunted,
    /// Waiting heals no more.
    Rested,
}

impl Errand {
    /// Walks to a tile or, if a monster in sight stands there, follows it and attacks.
    pub fn walk_to(view: &View<'_>, tile: Tile) -> Self {
        let goal =
            monster_at(view, tile).map_or(Goal::Walk(tile), |monster| Goal::Attack(monster.id));
        Self::new(view, goal)
    }

    /// Makes for the nearest chest, bundle or unexplored ground, again and again.
    pub fn explore(view: &View<'_>) -> Self {
        Self::new(view, Goal::Explore)
    }

    /// Waits until the hero is healed.
    pub fn rest(view: &View<'_>) -> Self {
        Self::new(view, Goal::Rest(None))
    }

    fn new(view: &View<'_>, goal: Goal) -> Self {
        let here = view.hero().tile;
        let monsters = view
            .monsters()
            .into_iter()
            .chain(view.guards(here, MEMORY_TILES));
        let features = view.features(here, MEMORY_TILES).into_iter();

        Self {
            goal,
            route: VecDeque::new(),
            known_monsters: monsters.map(|monster| monster.id).collect(),
            known_features: features.map(|(tile, _)| tile).collect(),
            interrupted: false,
        }
    }

    /// Takes note of an event, which may end the errand.
    pub fn notice(&mut self, event: &Event) {
        self.interrupted |= match event {
            Event::Walked { .. }
            | Event::MonsterMoved { .. }
            | Event::GaveUp(_)
            | Event::Descended(_) => false,
            Event::Noticed(monster) => self.goal != Goal::Attack(monster.id),
            _ => true,
        };
    }

    /// The next turn's command, or why the errand ends here.
    pub fn next(&mut self, view: &View<'_>) -> Result<Command, Halt> {
        if self.interrupted {
            return Err(Halt::Done);
        }
        self.look_out(view)?;

        match self.goal {
            Goal::Explore | Goal::Rest(_) if view.is_hunted() => Err(Halt::Hunted),
            Goal::Rest(before) => self.wait(view, before),
            Goal::Walk(tile) => self.walk(view, tile),
            Goal::Attack(quarry) => self.pursue(view, quarry),
            Goal::Explore => self.range(view),
        }
    }

    fn look_out(&self, view: &View<'_>) -> Result<(), Halt> {
        let mut monsters = view.monsters().into_iter();
        if let Some(monster) = monsters.find(|monster| !self.known_monsters.contains(&monster.id)) {
            return Err(Halt::Sighted(monster));
        }

        let mut features = view.features(view.hero().tile, SIGHT_TILES).into_iter();
        let new = features.find(|(tile, _)| !self.known_features.contains(tile));
        new.map_or(Ok(()), |(_, feature)| Err(Halt::Discovered(feature)))
    }

    fn wait(&mut self, view: &View<'_>, before: Option<Health>) -> Result<Command, Halt> {
        let health = view.hero().health;
        if health == view.hero().full_health(view.rules()) || before == Some(health) {
            return Err(Halt::Rested);
        }
        self.goal = Goal::Rest(Some(health));
        Ok(Command::Wait)
    }

    fn walk(&mut self, view: &View<'_>, goal: Tile) -> Result<Command, Halt> {
        if view.hero().tile == goal {
            return Err(Halt::Done);
        }
        if self.route.is_empty() {
            let route = route_to(view, goal).or_else(|| route_toward(view, goal));
            self.route = route.ok_or(Halt::NoWay)?.into();
        }
        self.follow_route(view)
    }

    fn pursue(&mut self, view: &View<'_>, quarry: MonsterId) -> Result<Command, Halt> {
        let mut monsters = view.monsters().into_iter();
        match monsters.find(|monster| monster.id == quarry) {
            Some(monster) => match Direction::between(view.hero().tile, monster.tile) {
                Some(way) => return Ok(Command::Step(way)),
                None if self.route.back() == Some(&monster.tile) => {}
                None => self.route = route_to(view, monster.tile).ok_or(Halt::NoWay)?.into(),
            },
            None if self.route.is_empty() => return Err(Halt::Done),
            None => {}
        }
        self.follow_route(view)
    }

    /// Keeps to a route for as long as its end is worth reaching, so that it cannot dither.
    fn range(&mut self, view: &View<'_>) -> Result<Command, Halt> {
        if !self
            .route
            .back()
            .is_some_and(|end| is_worth_reaching(view, *end))
        {
            self.route = route_to_explore(view).ok_or(Halt::NothingToExplore)?.into();
        }
        self.follow_route(view)
    }

    fn follow_route(&mut self, view: &View<'_>) -> Result<Command, Halt> {
        let next = self.route.pop_front().ok_or(Halt::NoWay)?;
        if let Some(monster) = monster_at(view, next) {
            return Err(Halt::Blocked(monster));
        }
        let way = Direction::between(view.hero().tile, next);
        way.map(Command::Step).ok_or(Halt::NoWay)
    }
}

impl Halt {
    /// What the log says about it, if anything.
    pub fn message(self, rules: &Rules) -> Option<Message> {
        Some(match self {
            Self::Done | Self::Discovered(Feature::OpenChest | Feature::Bundle) => return None,
            Self::Sighted(monster) => Tone::Warning.says(format!(
                "You see {}.",
                with_article(&monster.rules(rules).name)
            )),
            Self::Discovered(Feature::Chest) => Tone::Loot.says("You see a chest."),
            Self::Discovered(Feature::Camp) => Tone::Good.says("You see a camp fire."),
            Self::Blocked(monster) => {
                Tone::Warning.says(format!("The {} is in the way.", monster.rules(rules).name))
            }
            Self::NoWay => Tone::Plain.says("You know of no way there."),
            Self::NothingToExplore => {
                Tone::Warning.says("Every way onward is watched by a monster.")
            }
            Self::Hunted => Tone::Warning.says("Not while something is after you."),
            Self::Rested => Tone::Good.says("You are rested."),
        })
    }
}

fn monster_at(view: &View<'_>, tile: Tile) -> Option<Monster> {
    view.monsters()
        .into_iter()
        .find(|monster| monster.tile == tile)
}

fn is_worth_reaching(view: &View<'_>, tile: Tile) -> bool {
    let is_prize =
        |(_, feature): &(Tile, Feature)| matches!(feature, Feature::Chest | Feature::Bundle);
    let is_unknown = |near: &Tile| view.ground(*near) == Ground::Unknown;
    tile.neighbours().iter().any(is_unknown) || view.features(tile, 0).iter().any(is_prize)
}

#[cfg(test)]
mod tests;
