//! Caverns: an endless cave to explore, loot and fight through, one step at a time.
//!
//! The cave arrives a region at a time as the hero nears it. Each command is a turn, after which
//! nearby monsters act. A fight runs on the clock, and takes no commands.

mod cave;
mod combat;
mod command;
mod death;
mod description;
mod event;
mod fight;
mod forecast;
mod hero;
mod invariants;
mod item;
mod loot;
mod monster;
mod quantities;
mod region;
mod roaming;
pub mod rules;
mod shop;
mod surroundings;
mod tally;
#[cfg(test)]
mod tests;
mod turn;
mod view;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

pub use combat::{Blow, Combatant, Duel, Fighter};
pub use command::{Command, Refusal};
pub use death::Bundle;
pub use event::Event;
pub use fight::Fight;
pub use forecast::{Forecast, Risk};
pub use hero::Hero;
pub use item::{Item, Slot};
pub use loot::Loot;
pub use monster::{Monster, MonsterId, Mood, Stats};
pub use quantities::{Depth, Gold, Health};
pub use region::{RegionId, RegionPlan};
pub use rules::Rules;
pub use shop::Ware;
pub use tally::Tally;
pub use view::{Feature, Ground, View};

use self::cave::Cave;
use self::event::Events;
use self::surroundings::Surroundings;
use crate::grid::Tile;
use crate::{
    Awaits, BrokenInvariant, Game, OptionError, Outcome, Parts, Rng, Seed, Setup, Side, Sides,
    Summary, Work,
};

/// The state of a game of Caverns.
#[derive(Clone)]
pub struct Caverns {
    rules: Arc<Rules>,
    seed: Seed,
    turn_limit: Option<u32>,
    /// Whether the hero has been placed, which needs the four regions around the start.
    begun: bool,
    hero: Hero,
    cave: Cave,
    bundles: Vec<Bundle>,
    fight: Option<Fight>,
    tally: Tally,
    /// The stream by which monsters wander.
    whims: Rng,
    /// A region near the hero that is yet to be generated.
    missing: Option<RegionId>,
    near: Surroundings,
    /// What the monsters have done since the count was last taken.
    work: Work,
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Caverns {
    /// The option that makes a game an expedition, which ends after this many turns.
    pub const TURNS_OPTION: &'static str = "turns";
    const TURN_LIMITS: RangeInclusive<u32> = 1..=1_000_000;

    /// The game with only what the hero knows of it, and with the luck of another seed. Ground that
    /// has not been seen is rock.
    #[must_use]
    pub fn guess(&self, luck: Seed) -> Self {
        let mut guess = self.clone();
        let is_guard = |monster: &Monster| monster.rules(&self.rules).is_guard();
        guess
            .cave
            .keep_only_seen(|monster| is_guard(monster) || self.near.is_visible(monster.tile));
        (guess.whims, guess.seed) = (luck.stream("whims"), luck);
        guess.look_around();
        guess
    }

    /// Brings the cave and the field of view up to date with where the hero stands.
    fn look_around(&mut self) {
        self.missing = self.cave.centre_on(self.hero.tile);
        self.near = Surroundings::new(&self.cave, self.hero.tile, self.rules.hero.sight.get());
        self.cave.reveal(&self.near.visible, self.near.corner);
    }

    fn is_over(&self) -> bool {
        let out_of_turns = |limit| self.tally.turns >= limit;
        self.fight.is_none() && self.turn_limit.is_some_and(out_of_turns)
    }

    fn announce_any_end(&self, events: &mut Events) {
        if self.is_over() {
            let score = self.tally.score(&self.rules);
            events.push(Event::Ended { score });
        }
    }
}

impl Game for Caverns {
    const NAME: &'static str = "caverns";
    const SIDES: u8 = 1;

    type Rules = Rules;
    type Request = RegionId;
    type Content = RegionPlan;
    type Command = Command;
    type Refusal = Refusal;
    type Event = Event;
    type View<'a> = View<'a>;

    fn new(setup: &Setup<Rules>) -> Result<Self, OptionError> {
        setup.options.only(&[Self::TURNS_OPTION])?;
        let mut cave = Cave::default();

        Ok(Self {
            rules: setup.rules.clone(),
            seed: setup.seed.clone(),
            turn_limit: setup
                .options
                .number(Self::TURNS_OPTION, Self::TURN_LIMITS)?,
            begun: false,
            hero: Hero::new(&setup.rules),
            bundles: Vec::new(),
            fight: None,
            tally: Tally::START,
            whims: setup.seed.stream("whims"),
            missing: cave.centre_on(Tile::ORIGIN),
            near: Surroundings::new(&cave, Tile::ORIGIN, 0),
            work: Work(0),
            cave,
        })
    }

    fn awaits(&self) -> Awaits<RegionId> {
        match (self.missing, &self.fight) {
            _ if self.is_over() => Awaits::Nothing,
            (Some(region), _) => Awaits::Content(region),
            (None, Some(_)) => Awaits::Clock(Sides::NONE),
            (None, None) => Awaits::Sides(Sides::only(Side::FIRST)),
        }
    }

    fn check_content(&self, plan: &RegionPlan) -> Result<(), Refusal> {
        let awaited = self.missing.ok_or(Refusal::BadRegion("is not awaited"))?;
        plan.check(awaited, &self.rules).map_err(Refusal::BadRegion)
    }

    fn install(&mut self, plan: &RegionPlan, events: &mut Events) {
        self.cave.add(plan);
        if self.begun {
            return self.look_around();
        }

        self.missing = self.cave.centre_on(Tile::ORIGIN);
        if self.missing.is_none() {
            self.begun = true;
            self.arrive_near(Tile::ORIGIN, RegionId::SIZE, events);
        }
    }

    fn check(&self, _side: Side, command: &Command) -> Result<(), Refusal> {
        self.check_command(*command)
    }

    fn apply(&mut self, _side: Side, command: &Command, events: &mut Events) {
        self.carry_out(*command, events);
        self.announce_any_end(events);
    }

    fn tick(&mut self, events: &mut Events) {
        self.advance_fight(events);
        self.announce_any_end(events);
    }

    fn take_work(&mut self) -> Work {
        core::mem::take(&mut self.work)
    }

    fn is_milestone(event: &Event) -> bool {
        matches!(
            event,
            Event::Slew { .. } | Event::Died { .. } | Event::Ended { .. }
        )
    }

    fn parts(&self, parts: &mut impl Parts) {
        parts.part("hero", &self.hero);
        parts.part("tally", &self.tally);
        parts.part("fight", &self.fight);
        parts.part("bundles", &self.bundles);
        parts.part("monsters", &self.cave.monsters().collect::<Vec<_>>());
        parts.part("cave", &self.cave);
        parts.part("rng", &self.whims);
    }

    fn view(&self, _side: Side) -> View<'_> {
        View(self)
    }

    fn summary(&self) -> Summary {
        let tally = &self.tally;
        Summary {
            outcome: match self.is_over() {
                true => Outcome::Finished,
                false => Outcome::Unfinished,
            },
            figures: vec![
                ("score", tally.score(&self.rules)),
                ("depth", tally.deepest.0.into()),
                ("turns", tally.turns.into()),
                ("kills", tally.kills.into()),
                ("chests", tally.chests.into()),
                ("deaths", tally.deaths.into()),
                ("gold", self.hero.gold.0),
                ("regions", self.cave.region_count() as i64),
            ],
        }
    }

    fn board(&self) -> String {
        View(self).board()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        self.check_hero()?;
        self.check_monsters()
    }
}
