//! Which saved games the library lists, and in what order.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use egui::Ui;
use sameseed_kernel::Outcome;
use sameseed_kernel::replay::Header;
use sameseed_session::library::Entry;
use sameseed_session::storage::names;
use sameseed_session::{calendar, seeds};
use sameseed_ui::field::Field;
use sameseed_ui::keymap::library;
use sameseed_ui::panels;
use sameseed_ui::tool::{self, Tool};

use super::row;
use super::verdicts::Verdicts;
use crate::registry::Registry;

const MOST_CHARACTERS: usize = 100;
const ORDERS: [(Order, &str); 3] = [
    (Order::Newest, "Newest first"),
    (Order::Score, "By score"),
    (Order::Name, "By name"),
];
const KINDS: [(Kind, &str); 6] = [
    (Kind::Any, "Every kind"),
    (Kind::Own, "Mine"),
    (Kind::Received, "Received"),
    (Kind::Daily, "Daily seeds"),
    (Kind::Unfinished, "Unfinished"),
    (Kind::OpenMatch, "Open matches"),
];

#[derive(Clone, Copy)]
enum Order {
    Newest,
    Score,
    Name,
}

#[derive(Clone, Copy)]
enum Kind {
    Any,
    Own,
    Received,
    Daily,
    Unfinished,
    OpenMatch,
}

/// What the player has asked for.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Query {
    /// Every word of it must be in a game's name, seed, player, date or title.
    pub text: String,
    /// Places in [`ORDERS`] and [`KINDS`].
    order: usize,
    kind: usize,
    /// A place in the registry, from 1; 0 is every game.
    game: usize,
}

/// One line of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    /// Its place among the entries.
    pub entry: usize,
    /// Whether it is another attempt at the same game as the line above.
    pub is_continued: bool,
    /// Whether it has the best score of several attempts that were played from their start.
    pub is_best: bool,
}

impl Line {
    pub fn plain(entry: usize) -> Self {
        Self {
            entry,
            is_continued: false,
            is_best: false,
        }
    }
}

impl Query {
    /// Shows its field and its buttons.
    pub fn show(&mut self, ui: &mut Ui, games: &Registry) {
        let hint = "Search by name, seed, player or date";
        Field {
            hint,
            key: library::SEARCH,
            most_characters: MOST_CHARACTERS,
        }
        .show(ui, &mut self.text);

        let game = self
            .game
            .checked_sub(1)
            .and_then(|place| games.iter().nth(place));
        let game = game.map_or("Every game", |game| game.info.title);
        let width = panels::share(ui, 3);
        panels::row(ui, tool::HEIGHT, |ui| {
            for (label, key, meaning, pick, count) in [
                (
                    ORDERS[self.order].1,
                    library::SORT,
                    "Change the order. Attempts at one game stay together.",
                    &mut self.order,
                    ORDERS.len(),
                ),
                (
                    game,
                    library::GAME,
                    "List only one game.",
                    &mut self.game,
                    games.iter().len() + 1,
                ),
                (
                    KINDS[self.kind].1,
                    library::SHOW,
                    "List only one kind of recording.",
                    &mut self.kind,
                    KINDS.len(),
                ),
            ] {
                let is_used = Tool::new(label, key, meaning)
                    .width(width)
                    .lit(*pick > 0)
                    .show(ui);
                *pick = (*pick + usize::from(is_used)) % count;
            }
        });
    }

    /// The lines for some entries, which are the newest first.
    pub fn lines(&self, entries: &[Entry], games: &Registry, verdicts: &Verdicts) -> Vec<Line> {
        let (text, game) = (
            self.text.to_lowercase(),
            self.game
                .checked_sub(1)
                .and_then(|place| games.iter().nth(place)),
        );
        let is_wanted = |place: &usize| {
            let entry = &entries[*place];
            let header = entry
                .contents
                .as_ref()
                .ok()
                .map(|contents| &contents.header);
            game.is_none_or(|game| header.is_some_and(|header| header.game == game.name()))
                && self.is_of_its_kind(entry, header, verdicts)
                && (text.is_empty() || matches(&text, entry, header))
        };
        let mut listed = Vec::from_iter((0..entries.len()).filter(is_wanted));
        let score = |place: usize| verdicts.ending(&entries[place]).map(|ending| ending.score);
        match ORDERS[self.order].0 {
            Order::Newest => {}
            Order::Score => listed.sort_by_cached_key(|place| Reverse(score(*place))),
            Order::Name => {
                listed.sort_by_cached_key(|place| entries[*place].title().to_lowercase())
            }
        }

        let is_whole = |place: &usize| {
            (entries[*place].contents.as_ref()).is_ok_and(|it| it.header.take_overs.is_empty())
        };
        let lines = |group: Vec<usize>| {
            let rivals = group
                .iter()
                .copied()
                .filter(|_| group.len() > 1)
                .filter(is_whole);
            let best = rivals
                .filter_map(|place| Some((score(place)?, place)))
                .max()
                .map(|(_, place)| place);
            (0..).zip(group).map(move |(nth, entry)| Line {
                entry,
                is_continued: nth > 0,
                is_best: best == Some(entry),
            })
        };
        grouped(listed, entries)
            .into_iter()
            .flat_map(lines)
            .collect()
    }

    fn is_of_its_kind(&self, entry: &Entry, header: Option<&Header>, verdicts: &Verdicts) -> bool {
        match KINDS[self.kind].0 {
            Kind::Any => true,
            Kind::Own => !names::is_received(&entry.path),
            Kind::Received => names::is_received(&entry.path),
            Kind::Daily => header.is_some_and(|header| seeds::day_of(&header.seed).is_some()),
            Kind::Unfinished => verdicts
                .ending(entry)
                .is_some_and(|it| it.outcome == Outcome::Unfinished),
            Kind::OpenMatch => row::whose_turn(entry).is_some(),
        }
    }
}

fn matches(text: &str, entry: &Entry, header: Option<&Header>) -> bool {
    let about = header.map(|header| {
        let day = header.byline.day.map(calendar::iso).unwrap_or_default();
        format!(
            "{} {} {} {day}",
            header.game, header.seed, header.byline.player
        )
    });
    let rival = entry
        .by_link
        .as_ref()
        .map_or("", |standing| &standing.rival);
    let about = format!("{} {rival} {}", entry.title(), about.unwrap_or_default()).to_lowercase();
    text.split_whitespace().all(|word| about.contains(word))
}

/// The attempts at each game together, where the first of them comes.
fn grouped(listed: Vec<usize>, entries: &[Entry]) -> Vec<Vec<usize>> {
    let (mut groups, mut places) = (Vec::<Vec<usize>>::new(), BTreeMap::new());
    for entry in listed {
        let place = entries[entry]
            .challenge()
            .map_or(groups.len(), |id| *places.entry(id).or_insert(groups.len()));
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(entry);
    }
    groups
}
