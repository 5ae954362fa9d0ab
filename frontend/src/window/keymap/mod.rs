//! Which key does what.
//!
//! The `catalogue` names each action whose key the player can change, `bindings` holds the changes
//! and keeps them from clashing, and `labels` says how keys are written.

mod bindings;
mod catalogue;
mod labels;
#[cfg(test)]
mod tests;

use egui::Key;

pub(super) use self::bindings::Bindings;
pub(super) use self::catalogue::*;
pub(super) use self::labels::{is_function_key, label, twin};

/// What a button or a screen listens for.
#[derive(Clone, Copy)]
pub enum Shortcut {
    Fixed(Key),
    /// Whichever key the player has given to an action.
    Bound(&'static Action),
}

impl From<Key> for Shortcut {
    fn from(key: Key) -> Self {
        Self::Fixed(key)
    }
}

/// Something that a key does.
#[derive(Debug, PartialEq, Eq)]
pub struct Action {
    /// Its table and its name in the settings file, with a dot between. It must never change.
    pub name: &'static str,
    pub meaning: &'static str,
    pub usual_key: Key,
    /// The games in which it is heard, as bits.
    games: u8,
    /// The parts of those games in which it is heard, as bits.
    times: u8,
}

impl Action {
    /// Every action, once.
    fn all() -> impl Iterator<Item = &'static Self> {
        TABLES.into_iter().flatten()
    }

    /// The action of a name.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|action| action.name == name)
    }

    /// The title of the first page that lists it.
    pub fn page(&self) -> &'static str {
        let page = (PAGES.iter()).find(|page| page.actions().any(|action| action == self));
        page.map_or("", |page| page.title)
    }

    /// Whether some screen listens for both, so that they cannot have one key.
    fn meets(&self, other: &Self) -> bool {
        self != other && self.games & other.games != 0 && self.times & other.times != 0
    }
}

/// The actions that are listed together.
pub struct Page {
    pub title: &'static str,
    /// What there is to know of them all.
    pub note: &'static str,
    tables: &'static [&'static [Action]],
}

impl Page {
    pub fn actions(&self) -> impl Iterator<Item = &'static Action> + use<> {
        self.tables.iter().copied().flatten()
    }
}
