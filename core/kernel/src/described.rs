//! The [`Described`] trait: what a game tells the programs that read it as JSON.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use crate::game::{Game, Parts, Side};

/// A game whose events can be listed, whose coverage can be counted, and that another program can play.
///
/// Nothing here is logged or hashed, so none of it can change a recording.
pub trait Described:
    Game<Command: JsonSchema, Event: Serialize + JsonSchema, Rules: JsonSchema>
{
    /// A side's view, as plain data.
    type Sight<'a>: Serialize + JsonSchema;

    /// What another program is shown when it plays `side`. It must hold nothing that is hidden from
    /// that side, such as the seed.
    fn sight(&self, side: Side) -> Self::Sight<'_>;

    /// Whether `side` knows of an event that led to this state.
    fn is_witness(&self, _side: Side, _event: &Self::Event) -> bool {
        true
    }

    /// The commands that `side` might give now, unless there are too many to list. Any that
    /// [`Game::check`] refuses are left out afterwards.
    fn moves(&self, _side: Side) -> Option<Vec<Self::Command>> {
        None
    }

    /// Shows, as a part named `level`, any generated content of which [`Game::parts`] has only a hash.
    fn show_level(&self, _parts: &mut impl Parts) {}

    /// The commands and events that cannot happen under some rules, as when they are a later edition's
    /// or another game's. A name stands for every choice within it too.
    fn absent(_rules: &Self::Rules) -> &'static [&'static str] {
        &[]
    }

    /// Names any content that recordings should exercise, besides each entry of each keyed table at
    /// the top of the rules, such as `monsters.ghoul`.
    fn other_content(_rules: &Self::Rules) -> Vec<String> {
        Vec::new()
    }

    /// Names each piece of content that is at work in an event that led to this state.
    fn exercised(&self, _event: &Self::Event, _name: &mut dyn FnMut(Arguments<'_>)) {}
}
