//! Errands: many turns from one order. Each turn is an ordinary command, so the log knows no errands.

mod bearing;
mod halt;

use std::collections::{BTreeSet, VecDeque};

use sameseed_ai::caverns::{is_prize, is_safe, is_walk, route_to, route_to_explore, skirmish};
use sameseed_core::Side;
use sameseed_core::caverns::rules::Trait;
use sameseed_core::caverns::{
    Command, Event, Feature, Fixture, Ground, Health, Loot, Monster, MonsterId, View, Who,
};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Fixed;

use self::bearing::route_toward;
pub use self::halt::Halt;

/// Further than any route leads.
const MEMORY_TILES: i32 = 300;
/// Further than the hero can see.
const SIGHT_TILES: i32 = 12;
/// How far clear air is looked for.
const CLOUD_TILES: i32 = 4;
/// A fight that plain blows have not finished in this many turns needs something else.
const LONGEST_FIGHT_TURNS: u32 = 40;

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
    has_begun: bool,
    first_turn: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Goal {
    Walk(Tile),
    Attack(MonsterId),
    Explore,
    Fight,
    Join,
    /// Holds the health before the last turn, since under some rules waiting heals nothing.
    Rest(Option<Health>),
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

    /// Fights with plain blows for as long as that is safe. In `caverns-1`, attacks the nearest monster.
    pub fn fight(view: &View<'_>) -> Self {
        let nearest = view
            .monsters()
            .into_iter()
            .next()
            .filter(|_| !view.has_rounds());
        Self::new(
            view,
            nearest.map_or(Goal::Fight, |monster| Goal::Attack(monster.id)),
        )
    }

    /// Walks up to the other hero, and helps one that is down to its feet.
    pub fn join(view: &View<'_>) -> Self {
        Self::new(view, Goal::Join)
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
            has_begun: false,
            first_turn: view.tally().turns,
        }
    }

    /// Takes note of an event of some side's hero, which may end the errand.
    pub fn notice(&mut self, view: &View<'_>, of: Side, event: &Event) {
        let (hero, is_own) = (Who::Hero(view.side()), of == view.side());
        self.interrupted |= match event {
            Event::Walked { .. }
            | Event::MonsterMoved { .. }
            | Event::GaveUp(_)
            | Event::Descended(_) => false,
            Event::Arrived(_) | Event::Stirred | Event::Downed { .. } => true,
            _ if self.goal == Goal::Fight => false,
            Event::Noticed(monster) => self.goal != Goal::Attack(monster.id),
            _ if !view.has_rounds() => true,
            Event::Swung { who, .. } | Event::Afflicted { who, .. } => *who == hero,
            Event::Hit(hit) => hit.who == hero && !matches!(self.goal, Goal::Rest(_)),
            Event::Worked { .. } => is_own && self.goal != Goal::Explore,
            Event::Found(Loot::Item(_)) | Event::Revived(_) | Event::Struggled(_) => is_own,
            _ => false,
        };
    }

    /// The next turn's command, or why the errand ends here.
    pub fn next(&mut self, view: &View<'_>) -> Result<Command, Halt> {
        if self.interrupted {
            return Err(Halt::Done);
        }
        if self.goal != Goal::Fight {
            self.look_out(view)?;
        }
        let is_free =
            matches!(self.goal, Goal::Explore | Goal::Fight | Goal::Rest(_)) && !is_at_bay(view);
        if let Some(way) = way_to_clear_air(view).filter(|_| is_free) {
            self.has_begun = true;
            return Ok(Command::Step(way));
        }
        let command = match self.goal {
            Goal::Rest(_) if view.is_hunted() => Err(Halt::Hunted),
            Goal::Explore if is_at_bay(view) => Err(Halt::Hunted),
            Goal::Walk(_) | Goal::Attack(_) | Goal::Join
                if self.has_begun && view.has_rounds() && is_at_bay(view) =>
            {
                Err(Halt::Done)
            }
            Goal::Explore if let Some(tile) = treasure_at_hand(view) => Err(Halt::Discovered(
                tile,
                Feature::Fixture(Fixture::Pedestal(0)),
            )),
            Goal::Rest(before) => self.wait(view, before),
            Goal::Walk(tile) => self.walk(view, tile),
            Goal::Attack(quarry) => self.pursue(view, quarry),
            Goal::Explore => self.range(view),
            Goal::Fight => self.brawl(view),
            Goal::Join => self.follow_friend(view),
        };
        self.has_begun = true;
        command
    }

    fn look_out(&self, view: &View<'_>) -> Result<(), Halt> {
        let mut monsters = view.monsters().into_iter();
        if let Some(monster) = monsters.find(|monster| !self.known_monsters.contains(&monster.id)) {
            return Err(Halt::Sighted(monster.kind));
        }

        // A descent has too many chests, keys and traps to stop for each.
        let is_news = |feature: Feature| match feature {
            Feature::Fixture(fixture) => {
                fixture.is_barrier() || matches!(fixture, Fixture::Pedestal(_))
            }
            other => other == Feature::Camp || !view.has_rounds(),
        };
        let mut features = view.features(view.hero().tile, SIGHT_TILES).into_iter();
        let new = features
            .find(|(tile, feature)| is_news(*feature) && !self.known_features.contains(tile));
        new.map_or(Ok(()), |(tile, feature)| {
            Err(Halt::Discovered(tile, feature))
        })
    }

    /// It goes on to no monster that was out of sight when it began and is not hunting.
    fn brawl(&self, view: &View<'_>) -> Result<Command, Halt> {
        let is_foe = |it: &Monster| it.is_hunting() || self.known_monsters.contains(&it.id);
        match view.monsters().iter().any(is_foe) {
            false if self.has_begun => Err(Halt::Done),
            false => Err(Halt::NoFoe),
            true if !is_safe(view) => Err(Halt::Unsafe),
            true if view.tally().turns > self.first_turn + LONGEST_FIGHT_TURNS => Err(Halt::Done),
            true => skirmish(view).ok_or(Halt::NoWay),
        }
    }

    fn follow_friend(&mut self, view: &View<'_>) -> Result<Command, Halt> {
        let friend = view.friend().ok_or(Halt::Done)?.hero();
        if friend.is_standing() && friend.tile.steps_to(view.hero().tile) <= 1 {
            return Err(Halt::Done);
        }
        self.route.clear();
        self.walk(view, friend.tile)
    }

    fn wait(&mut self, view: &View<'_>, before: Option<Health>) -> Result<Command, Halt> {
        let health = view.hero().health;
        let is_ailing = view
            .hero()
            .kit
            .condition
            .statuses()
            .any(|status| status.is_ill());
        if is_ailing
            && health
                <= view
                    .hero()
                    .full_health(view.rules())
                    .times(Fixed::ratio(1, 3))
            || view.is_hazard(view.hero().tile)
        {
            return Err(Halt::Ailing);
        }
        if !is_ailing
            && (health == view.hero().rested_health(view.rules()) || before == Some(health))
        {
            return Err(Halt::Rested);
        }
        self.goal = Goal::Rest(Some(health));
        Ok(Command::Wait)
    }

    fn walk(&mut self, view: &View<'_>, goal: Tile) -> Result<Command, Halt> {
        if view.hero().tile == goal {
            return Err(Halt::Done);
        }
        if self
            .route
            .front()
            .is_none_or(|next| next.steps_to(view.hero().tile) != 1)
        {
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
        let is_astray = self
            .route
            .front()
            .is_none_or(|next| next.steps_to(view.hero().tile) != 1);
        let has_prize = || {
            view.features(view.hero().tile, SIGHT_TILES)
                .into_iter()
                .any(|(tile, it)| !self.known_features.contains(&tile) && is_prize(view, tile, it))
        };
        if is_astray
            || has_prize()
            || !self
                .route
                .back()
                .is_some_and(|end| is_worth_reaching(view, *end))
        {
            self.route = route_to_explore(view).ok_or(Halt::NothingToExplore)?.into();
        }
        if self
            .route
            .front()
            .is_some_and(|next| is_clouded(view, *next))
            && !is_clouded(view, view.hero().tile)
        {
            return if self.has_begun {
                Err(Halt::Hazard)
            } else {
                Ok(Command::Wait)
            };
        }
        self.follow_route(view)
    }

    fn follow_route(&mut self, view: &View<'_>) -> Result<Command, Halt> {
        let next = self.route.pop_front().ok_or(Halt::NoWay)?;
        if let Some(monster) = monster_at(view, next) {
            return Err(Halt::Blocked(monster.kind));
        }
        let is_marked = view
            .threats()
            .iter()
            .any(|it| !it.is_homing && it.tiles.contains(&next));
        // A vent is safe to cross while it shows no mark.
        let is_vent = |kind| !view.rules().second().traps[&kind].is_plate();
        let is_vent = matches!(view.fixture(next), Some(Fixture::Trap(kind, _)) if is_vent(kind));
        if self.has_begun && (is_marked || view.is_hazard(next) && !is_vent) {
            return Err(Halt::Hazard);
        }
        let way = Direction::between(view.hero().tile, next);
        way.map(Command::Step).ok_or(Halt::NoWay)
    }
}

fn is_clouded(view: &View<'_>, tile: Tile) -> bool {
    view.air(tile).is_some() && view.is_hazard(tile)
}

/// The first step of the shortest way out, if the hero stands in fire or gas.
fn way_to_clear_air(view: &View<'_>) -> Option<Direction> {
    let here = Some(view.hero().tile).filter(|tile| is_clouded(view, *tile))?;
    let is_clear = |tile: &Tile| view.ground(*tile) == Ground::Floor && !view.is_hazard(*tile);
    let routes =
        (here.square(CLOUD_TILES).filter(is_clear)).filter_map(|tile| route_to(view, tile));
    let way = Direction::between(here, *routes.min_by_key(Vec::len)?.first()?)?;
    is_walk(view, way).then_some(way)
}

fn monster_at(view: &View<'_>, tile: Tile) -> Option<Monster> {
    view.monsters()
        .into_iter()
        .find(|monster| monster.tile == tile)
}

fn is_worth_reaching(view: &View<'_>, tile: Tile) -> bool {
    let is_unknown = |near: &Tile| view.ground(*near) == Ground::Unknown;
    let is_edge = tile.neighbours().iter().any(is_unknown) && view.fixture(tile).is_none();
    is_edge
        || view
            .features(tile, 0)
            .iter()
            .any(|(_, feature)| is_prize(view, tile, *feature))
}

/// A pedestal in sight that is yet to be chosen from.
fn treasure_at_hand(view: &View<'_>) -> Option<Tile> {
    let tiles = view
        .features(view.hero().tile, SIGHT_TILES)
        .into_iter()
        .map(|(tile, _)| tile);
    let mut treasures =
        tiles.filter(|tile| view.is_visible(*tile) && view.treasure(*tile).is_some());
    treasures.next()
}

/// Whether a hunter is there to be dealt with first. In a descent, one that cannot come may be left behind.
fn is_at_bay(view: &View<'_>) -> bool {
    let can_come = |it: &Monster| {
        it.is_hunting()
            && it.rules(view.rules()).pace.get() > 0
            && !it.is(Trait::Swims, view.rules())
    };
    match view.has_rounds() {
        true => view.monsters().iter().any(can_come) && skirmish(view).is_some(),
        false => view.is_hunted(),
    }
}

#[cfg(test)]
mod tests;
