//! Caverns: an endless cave to explore, loot and fight through, one step at a time.
//!
//! The cave arrives a region at a time as the hero nears it. Each command is a turn, after which
//! nearby monsters act. How they do is the `first_edition`'s or the `descent`'s business.

mod cave;
mod combat;
mod command;
mod death;
mod descent;
mod description;
mod event;
mod first_edition;
mod forecast;
mod hero;
mod invariants;
mod item;
mod loot;
mod monster;
mod party;
mod quantities;
mod region;
pub mod rules;
mod shop;
mod surroundings;
mod tally;
#[cfg(test)]
mod tests;
mod view;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

pub use combat::{Blow, Combatant, Duel, Fighter};
pub use command::{Command, Refusal};
pub use death::Bundle;
pub use descent::{
    Air, Body, Cause, Cloud, Condition, Element, Fate, Fixture, GroundPlan, Hit, Intent, Kit, Mode,
    Outlook, Role, Source, Stance, Status, Surface, Threat, Treasure, Vault, VaultCell, Who, lairs,
};
pub use event::Event;
pub use first_edition::Fight;
pub use forecast::{Forecast, Risk};
pub use hero::Hero;
pub use item::{Item, Slot};
pub use loot::Loot;
pub use monster::{Monster, MonsterId, Mood, Stats};
pub use quantities::{Depth, Gold, Health};
pub use region::{RegionId, RegionPlan};
pub use rules::Rules;
pub use shop::Ware;
pub use tally::{Feats, Tally};
pub use view::{Feature, Ground, View};

use self::cave::Cave;
use self::descent::Descent;
use self::event::Events;
use self::party::Party;
use self::surroundings::Surroundings;
use crate::grid::Tile;
use crate::replay::Seat;
use crate::{
    Awaits, BrokenInvariant, Game, OptionError, Options, Outcome, Parts, Rng, Seed, Setup, Side,
    Sides, Summary, Work,
};

/// The state of a game of Caverns.
#[derive(Clone)]
pub struct Caverns {
    rules: Arc<Rules>,
    seed: Seed,
    turn_limit: Option<u32>,
    /// Whether the hero has been placed, which needs the four regions around the start.
    begun: bool,
    mode: Mode,
    party: Party,
    cave: Cave,
    bundles: Vec<Bundle>,
    fight: Option<Fight>,
    descent: Descent,
    tally: Tally,
    /// The stream by which monsters wander and, in a descent, blows stun.
    whims: Rng,
    /// A region near the hero that is yet to be generated.
    missing: Option<RegionId>,
    /// By side.
    near: Vec<Surroundings>,
    /// What the monsters have done since the count was last taken.
    work: Work,
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Caverns {
    /// The option that makes a game an expedition, which ends after this many turns.
    pub const TURNS_OPTION: &'static str = "turns";
    /// The option that chooses a [`Mode`], by its name in lower case.
    pub const MODE_OPTION: &'static str = "mode";
    /// The option that makes a game one for two heroes, with the value 2.
    pub const HEROES_OPTION: &'static str = "heroes";
    const TURN_LIMITS: RangeInclusive<u32> = 1..=1_000_000;

    /// The game with only what the hero knows of it, and with the luck of another seed. Ground that
    /// has not been seen is rock.
    #[must_use]
    pub fn guess(&self, luck: Seed) -> Self {
        let mut guess = self.clone();
        let is_guard =
            |it: &Monster| it.rules(&self.rules).is_guard() && self.rules.descent.is_none();
        (guess.cave).keep_only_seen(|monster| is_guard(monster) || self.is_shown(monster));
        (guess.whims, guess.seed) = (luck.stream("whims"), luck);
        guess.look_around();
        guess
    }

    /// Brings the cave and the fields of view up to date with where the heroes stand.
    fn look_around(&mut self) {
        let tiles = Vec::from_iter(self.party.0.iter().map(|hero| hero.tile));
        self.missing = self.cave.centre_on(&tiles);
        tiles.iter().for_each(|tile| self.cave.tread(*tile));
        let look = |tile: &Tile| Surroundings::new(&self.cave, *tile, self.rules.hero.sight.get());
        self.near = tiles.iter().map(look).collect();
        (self.near.iter()).for_each(|near| self.cave.reveal(&near.visible, near.corner));
    }

    fn is_over(&self) -> bool {
        let out_of_turns = |limit| self.tally.turns >= limit;
        self.descent.fate.is_some()
            || self.fight.is_none() && self.turn_limit.is_some_and(out_of_turns)
    }

    fn hero_count(options: &Options) -> Result<usize, OptionError> {
        Ok(options.number(Self::HEROES_OPTION, 1..=2)?.unwrap_or(1) as usize)
    }

    /// Without the option, a game is a descent unless it has a limit on turns.
    fn mode(setup: &Setup<Rules>, turn_limit: Option<u32>) -> Result<Mode, OptionError> {
        let named = setup
            .options
            .word(Self::MODE_OPTION, ["descent", "endless", "tutorial"])?;
        Ok(match named {
            Some("descent") => Mode::Descent,
            Some("tutorial") => Mode::Tutorial,
            None if turn_limit.is_none() && setup.rules.descent.is_some() => Mode::Descent,
            _ => Mode::Endless,
        })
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
    const SIDES: u8 = 2;

    type Rules = Rules;
    type Request = RegionId;
    type Content = RegionPlan;
    type Command = Command;
    type Refusal = Refusal;
    type Event = Event;
    type View<'a> = View<'a>;

    fn seats(options: &Options) -> Vec<Seat> {
        vec![Seat::Player; Self::hero_count(options).unwrap_or(1)]
    }

    fn idle() -> Option<Command> {
        Some(Command::Pass)
    }

    fn new(setup: &Setup<Rules>) -> Result<Self, OptionError> {
        setup.options.only(match setup.rules.descent {
            Some(_) => &[Self::TURNS_OPTION, Self::MODE_OPTION, Self::HEROES_OPTION],
            None => &[Self::TURNS_OPTION],
        })?;
        let turn_limit = setup
            .options
            .number(Self::TURNS_OPTION, Self::TURN_LIMITS)?;
        let (heroes, mut cave) = (Self::hero_count(&setup.options)?, Cave::default());

        Ok(Self {
            rules: setup.rules.clone(),
            seed: setup.seed.clone(),
            turn_limit,
            begun: false,
            mode: Self::mode(setup, turn_limit)?,
            party: Party(vec![Hero::new(&setup.rules); heroes]),
            bundles: Vec::new(),
            fight: None,
            descent: Descent::new(&setup.seed, &setup.rules),
            tally: Tally::START,
            whims: setup.seed.stream("whims"),
            missing: cave.centre_on(&[Tile::ORIGIN]),
            near: vec![Surroundings::new(&cave, Tile::ORIGIN, 0); heroes],
            work: Work(0),
            cave,
        })
    }

    fn awaits(&self) -> Awaits<RegionId> {
        let has_ordered = |side| self.descent.order.is_some_and(|(giver, _)| giver == side);
        let owing = self.party.sides().filter(|side| !has_ordered(*side));
        match (self.missing, &self.fight) {
            _ if self.is_over() => Awaits::Nothing,
            (Some(region), _) => Awaits::Content(region),
            (None, Some(_)) => Awaits::Clock(Sides::NONE),
            (None, None) => Awaits::Sides(owing.fold(Sides::NONE, Sides::with)),
        }
    }

    fn check_content(&self, plan: &RegionPlan) -> Result<(), Refusal> {
        let awaited = self.missing.ok_or(Refusal::BadRegion("is not awaited"))?;
        plan.check(awaited, &self.rules).map_err(Refusal::BadRegion)
    }

    fn install(&mut self, plan: &RegionPlan, events: &mut Events) {
        self.cave.add(plan);
        self.embody(plan);
        if self.begun {
            return self.look_around();
        }

        self.missing = self.cave.centre_on(&[Tile::ORIGIN]);
        if self.missing.is_none() {
            self.begun = true;
            match self.rules.descent {
                Some(_) => self.wake_near(Tile::ORIGIN, RegionId::SIZE, events),
                None => self.arrive_near(Tile::ORIGIN, RegionId::SIZE, events),
            }
        }
    }

    fn check(&self, side: Side, command: &Command) -> Result<(), Refusal> {
        self.check_command(side, *command)
    }

    fn apply(&mut self, side: Side, command: &Command, events: &mut Events) {
        match self.rules.descent {
            Some(_) => self.take_order(side, *command, events),
            None => self.carry_out(*command, events),
        }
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
            Event::Slew { .. } | Event::Died { .. } | Event::Perished { .. } | Event::Ended { .. }
        )
    }

    fn parts(&self, parts: &mut impl Parts) {
        parts.part("hero", &self.party[Side::FIRST]);
        parts.part("tally", &self.tally);
        parts.part("fight", &self.fight);
        parts.part("bundles", &self.bundles);
        parts.part("monsters", &self.cave.monsters().collect::<Vec<_>>());
        parts.part("cave", &self.cave);
        parts.part("rng", &self.whims);
        if self.rules.descent.is_some() {
            parts.part("descent", &self.descent);
            parts.part("friend", &self.party.0.get(1));
        }
    }

    fn view(&self, side: Side) -> View<'_> {
        View { game: self, side }
    }

    fn summary(&self) -> Summary {
        let tally = &self.tally;
        let mut figures = vec![
            ("score", tally.score(&self.rules)),
            ("depth", tally.deepest.0.into()),
            ("turns", tally.turns.into()),
            ("kills", tally.kills.into()),
            ("chests", tally.chests.into()),
            ("deaths", tally.deaths.into()),
            ("gold", self.party[Side::FIRST].gold.0),
            ("regions", self.cave.region_count() as i64),
        ];
        figures.extend(
            self.rules
                .descent
                .as_ref()
                .map(|_| ("seals", tally.feats.seals.into())),
        );

        let outcome = match self.descent.fate {
            Some(Fate::Won) => Outcome::Won,
            Some(Fate::Slain(_)) => Outcome::Lost,
            None if self.is_over() => Outcome::Finished,
            None => Outcome::Unfinished,
        };
        Summary { outcome, figures }
    }

    fn board(&self) -> String {
        self.view(Side::FIRST).board()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        self.party
            .sides()
            .try_for_each(|side| self.check_hero(side))?;
        self.check_monsters()
    }
}
