//! The tools that test one game with whole folders of recordings, with its type hidden.

use std::collections::BTreeSet;

use sameseed_kernel::replay::{Header, Replay};
use sameseed_kernel::rules::{RulesError, RulesRef};
use sameseed_kernel::{Game, Playback, Recorder, SetupError, Tick};
use sameseed_session::driver::{BotGame, DriveError};
use serde_json::Value;

use crate::analysis::Analysis;
use crate::coverage::{self, Item, Usage};
use crate::find::{self, FindError, Listener};
use crate::golden::{self, Departure, Remake};
use crate::ledger::Ledger;
use crate::outside::{Correspondent, Visit};
use crate::sieve::Sieve;
use crate::stand_in::{self, Style};
use crate::{PlayError, ToolsOf, moments, schema};

/// Part of [`GameTools`](crate::GameTools).
pub trait QaTools: Sync {
    /// How many sides give commands.
    fn sides(&self) -> usize;

    /// An edition, with the overrides in some TOML.
    fn rules(&self, edition: &str, overrides: &str) -> Result<RulesRef, RulesError>;

    /// The values of some rules.
    fn values(&self, rules: &RulesRef) -> Result<toml::Table, RulesError>;

    /// Its JSON Schemas, by name.
    fn schemas(&self) -> Value;

    /// Tells `listen` of each tick's events, for as long as it says `true`.
    fn events(
        &self,
        replay: Replay,
        listen: &mut dyn FnMut(Tick, Vec<Value>) -> bool,
    ) -> Result<(), PlayError>;

    /// See [`find::find`].
    fn find(
        &self,
        replay: Replay,
        expression: &str,
        listen: &mut Listener,
    ) -> Result<(), FindError>;

    /// See [`golden::trail`].
    fn trail(&self, replay: Replay) -> Result<Result<String, Departure>, SetupError>;

    /// See [`golden::remake`].
    fn remake(
        &self,
        replay: &Replay,
        old_trail: &str,
    ) -> Result<Result<Remake, Departure>, SetupError>;

    /// See [`coverage::catalogue`].
    fn catalogue(&self, edition: &str) -> Result<BTreeSet<Item>, RulesError>;

    /// See [`coverage::usage`].
    fn usage(&self, replay: Replay) -> Result<Usage, PlayError>;

    /// The ways in which a stand-in can play it.
    fn styles(&self) -> Vec<Style>;

    /// A stand-in's game of at most `ticks`, unless that panics.
    fn improvise(
        &self,
        header: Header,
        style: Style,
        ticks: Tick,
    ) -> Result<Option<Replay>, DriveError>;

    /// A recording as far as a tick, closed there.
    fn cut(&self, replay: Replay, end: Tick) -> Result<Replay, PlayError>;

    /// See [`Visit::new`].
    fn visit(
        &self,
        header: Header,
        programs: Vec<Box<dyn Correspondent>>,
        bot: &str,
    ) -> Result<Box<dyn BotGame>, DriveError>;

    /// The counts of a bot's game of at most `ticks`.
    fn ledger(&self, header: Header, bot: &str, ticks: Tick) -> Result<Ledger, DriveError>;

    /// The counts of a recording.
    fn ledger_of(&self, replay: Replay) -> Result<Ledger, PlayError>;
}

type RulesOf<A> = <<A as Analysis>::Game as Game>::Rules;

impl<A: Analysis> QaTools for ToolsOf<A> {
    fn sides(&self) -> usize {
        A::Game::SIDES.into()
    }

    fn rules(&self, edition: &str, overrides: &str) -> Result<RulesRef, RulesError> {
        RulesRef::of_edition::<RulesOf<A>>(edition, overrides)
    }

    fn values(&self, rules: &RulesRef) -> Result<toml::Table, RulesError> {
        rules.values::<RulesOf<A>>()
    }

    fn schemas(&self) -> Value {
        schema::all::<A::Game>()
    }

    fn events(
        &self,
        replay: Replay,
        listen: &mut dyn FnMut(Tick, Vec<Value>) -> bool,
    ) -> Result<(), PlayError> {
        let mut playback = Playback::<A::Game>::new(replay)?;
        Ok(moments::visit(&mut playback, &mut |moment| {
            let events = moment.events.iter().map(|event| Sieve::WHOLE.sift(event));
            listen(moment.tick, events.collect())
        })?)
    }

    fn find(
        &self,
        replay: Replay,
        expression: &str,
        listen: &mut Listener,
    ) -> Result<(), FindError> {
        find::find::<A::Game>(replay, expression, listen)
    }

    fn trail(&self, replay: Replay) -> Result<Result<String, Departure>, SetupError> {
        golden::trail::<A::Game>(replay)
    }

    fn remake(
        &self,
        replay: &Replay,
        old_trail: &str,
    ) -> Result<Result<Remake, Departure>, SetupError> {
        golden::remake::<A::Game>(replay, old_trail)
    }

    fn catalogue(&self, edition: &str) -> Result<BTreeSet<Item>, RulesError> {
        coverage::catalogue::<A::Game>(edition)
    }

    fn usage(&self, replay: Replay) -> Result<Usage, PlayError> {
        coverage::usage::<A::Game>(replay)
    }

    fn styles(&self) -> Vec<Style> {
        Style::all::<A::Game>()
    }

    fn improvise(
        &self,
        header: Header,
        style: Style,
        ticks: Tick,
    ) -> Result<Option<Replay>, DriveError> {
        stand_in::improvise::<A::Game>(header, style, ticks)
    }

    fn cut(&self, replay: Replay, end: Tick) -> Result<Replay, PlayError> {
        Ok(Recorder::<A::Game>::resume(Playback::new(replay)?, end)?.closed_replay())
    }

    fn visit(
        &self,
        header: Header,
        programs: Vec<Box<dyn Correspondent>>,
        bot: &str,
    ) -> Result<Box<dyn BotGame>, DriveError> {
        Ok(Box::new(Visit::<A::Game>::new(header, programs, bot)?))
    }

    fn ledger(&self, header: Header, bot: &str, ticks: Tick) -> Result<Ledger, DriveError> {
        Ledger::of_game::<A>(header, bot, ticks)
    }

    fn ledger_of(&self, replay: Replay) -> Result<Ledger, PlayError> {
        Ledger::of_replay::<A>(replay)
    }
}
