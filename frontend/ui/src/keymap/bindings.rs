//! The keys that the player has changed. No screen ever listens for two actions on one key.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::Key;
use sameseed_session::printable;
use toml::{Table, Value};

use super::heard::ALWAYS;
use super::labels::{self, label};
use super::{Action, Catalogue};

/// Each action's key. It is stored as tables of those that differ from the usual ones.
#[derive(Clone, Debug, PartialEq)]
pub struct Bindings {
    catalogue: Arc<Catalogue>,
    changed: BTreeMap<&'static str, Key>,
    /// What the file holds that this version cannot use, kept for the version that wrote it.
    foreign: Table,
    /// What was passed over in the file, until the player has been told.
    complaints: Vec<String>,
}

/// Why an action cannot have a key.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// The settings file has no name for it.
    #[error("that key cannot be used; try a letter, a function key or a punctuation mark")]
    Unusable,
    /// It would be typed into a text field.
    #[error("this works even while you type, so it needs one of F1 to F12")]
    Typed,
    /// An action has it, on the page of this title, and cannot take the old key in exchange.
    #[error("{} is for \"{}\" on the {} page, which cannot swap. Change that first", label(*.0), .1.meaning, .2)]
    Taken(Key, &'static Action, &'static str),
}

impl Bindings {
    /// The keys of a catalogue's actions, with the changes in a settings file's table.
    pub fn new(catalogue: Catalogue, stored: &Table) -> Self {
        let mut bindings = Self {
            foreign: stored.clone(),
            catalogue: catalogue.into(),
            changed: BTreeMap::new(),
            complaints: Vec::new(),
        };
        for (table, entries) in stored {
            let Value::Table(entries) = entries else {
                bindings.complain(table, "is not a table of actions");
                continue;
            };
            for (name, value) in entries {
                bindings.read_entry(&format!("{table}.{name}"), value);
            }
        }
        bindings.settle();
        bindings
    }

    /// The table for the settings file.
    pub fn stored(&self) -> Table {
        let mut stored = self.foreign.clone();
        for (name, &key) in &self.changed {
            let (table, name) = split(name);
            let mut entries = match stored.remove(table) {
                Some(Value::Table(entries)) => entries,
                _ => Table::new(),
            };
            entries.extend(labels::stored_name(key).map(|key| (name.to_owned(), key.into())));
            stored.insert(table.to_owned(), entries.into());
        }
        stored
    }

    /// The actions that have keys.
    pub fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    /// The key of an action.
    pub fn key_of(&self, action: &Action) -> Key {
        *self.changed.get(action.name).unwrap_or(&action.usual_key)
    }

    /// Gives an action a key. Any that had it get the action's old key in exchange, and are returned.
    ///
    /// # Errors
    /// When the key does not suit the action, or the exchange would make a clash of its own.
    pub fn bind(&mut self, action: &Action, key: Key) -> Result<Vec<&'static Action>, Refusal> {
        check(action, key)?;
        let (old_key, rivals): (_, Vec<_>) =
            (self.key_of(action), self.rivals(action, key).collect());

        let mut after = self.clone();
        after.set(action, key);
        rivals.iter().for_each(|rival| after.set(rival, old_key));
        let is_stuck = |rival: &&&Action| check(rival, old_key).is_err() || after.clashes(rival);
        if let Some(rival) = rivals.iter().find(is_stuck) {
            return Err(Refusal::Taken(key, rival, self.catalogue.page_of(rival)));
        }
        *self = after;
        Ok(rivals)
    }

    /// Gives every action its usual key.
    pub fn reset(&mut self) {
        let catalogue = Arc::clone(&self.catalogue);
        catalogue
            .actions()
            .for_each(|action| self.set(action, action.usual_key));
    }

    /// Says, once, what was passed over in the file.
    pub fn take_notice(&mut self) -> Option<String> {
        let complaints = std::mem::take(&mut self.complaints);
        let first = printable::text(complaints.first()?);
        Some(match complaints.len() - 1 {
            0 => format!("In the settings, {first}. It is passed over."),
            more => format!("In the settings, {first}. It is passed over, with {more} more."),
        })
    }

    fn set(&mut self, action: &Action, key: Key) {
        match key == action.usual_key {
            true => self.changed.remove(action.name),
            false => self.changed.insert(action.name, key),
        };
        self.forget_foreign(action);
    }

    /// Drops an action's entry from what is kept unread, and with it a table that it leaves empty.
    fn forget_foreign(&mut self, action: &Action) {
        let (table, name) = split(action.name);
        if let Some(Value::Table(entries)) = self.foreign.get_mut(table) {
            entries.remove(name);
            if entries.is_empty() {
                self.foreign.remove(table);
            }
        }
    }

    /// The actions that have `key` on some screen that also listens for `action`.
    fn rivals(&self, action: &Action, key: Key) -> impl Iterator<Item = &'static Action> {
        let is_rival =
            move |other: &&Action| self.key_of(other) == key && self.catalogue.meet(other, action);
        self.catalogue.actions().filter(is_rival)
    }

    fn clashes(&self, action: &Action) -> bool {
        self.rivals(action, self.key_of(action)).next().is_some()
    }

    fn read_entry(&mut self, name: &str, value: &Value) {
        let Some(action) = self.catalogue.named(name) else {
            return self.complain(name, "is no action of this version");
        };
        let key = value.as_str().and_then(labels::from_stored_name);
        match key.filter(|key| check(action, *key).is_ok()) {
            Some(key) => self.set(action, key),
            None => self.complain(name, "names no key that it can have"),
        }
    }

    /// Undoes changes until none clashes. It ends, since the usual keys do not.
    fn settle(&mut self) {
        let catalogue = Arc::clone(&self.catalogue);
        for action in catalogue.actions().filter(|action| action.is_newcomer) {
            self.make_way(action);
        }
        while let Some(action) = catalogue
            .actions()
            .find(|action| self.changed.contains_key(action.name) && self.clashes(action))
        {
            self.changed.remove(action.name);
            self.complain(action.name, "has the key of another action");
        }
    }

    /// Moves an action off its usual key, if the player has given that to another.
    fn make_way(&mut self, action: &Action) {
        if self.changed.contains_key(action.name) || !self.clashes(action) {
            return;
        }
        let is_free =
            |key: &Key| check(action, *key).is_ok() && self.rivals(action, *key).next().is_none();
        if let Some(key) = Key::ALL.iter().rev().copied().find(is_free) {
            self.set(action, key);
        }
    }

    fn complain(&mut self, name: &str, fault: &str) {
        self.complaints.push(format!("keys.{name:.60} {fault}"));
    }
}

/// Whether a key suits an action, whatever the others have.
fn check(action: &Action, key: Key) -> Result<(), Refusal> {
    match key {
        _ if labels::stored_name(key).is_none() => Err(Refusal::Unusable),
        _ if action.times == ALWAYS && !labels::is_function_key(key) => Err(Refusal::Typed),
        _ => Ok(()),
    }
}

/// An action's table, and its name there.
fn split(name: &str) -> (&str, &str) {
    name.split_once('.').unwrap_or_default()
}
