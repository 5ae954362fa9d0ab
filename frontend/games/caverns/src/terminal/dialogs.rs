//! What opens over the map: the pack, the pedlar's wares, perks, the almanac, the help and the ending.

use sameseed_core::caverns::{Command, View, Ware};
use sameseed_core::rules;
use sameseed_ui::terminal::palette::{ACCENT, BAD, BRIGHT, DIM, GOLD, TEXT};
use sameseed_ui::terminal::{Canvas, Key, Line};

use super::{atlas, map};
use crate::belongings::{self, Belonging};
use crate::lore;
use crate::lore::almanac::{CHAPTERS, Entry};
use crate::narration::{ware_effect, ware_name};

const NAME_COLUMNS: u16 = 24;
const KEY_COLUMNS: u16 = 15;
/// The widest that a list's text is, and what a dialog's frame takes.
const TEXT_COLUMNS: u16 = 70;
const FRAME_COLUMNS: u16 = 6;
const KEYS: [(&str, &str); 13] = [
    (
        "WASD, arrows",
        "walk, strike a monster, or work a door or lever",
    ),
    ("Space or .", "wait a turn"),
    ("E, R", "explore; rest until healed"),
    ("F", "finish a fight, if it is safe"),
    ("0 to 9", "aim a supply; then arrows or Tab, and Enter"),
    ("P", "drink a potion"),
    ("T, K", "take up stronger gear; choose a perk"),
    ("I", "open your pack, to equip or use something"),
    ("Tab", "look at each monster, treasure and trap"),
    ("M, L", "the map; the almanac"),
    ("C", "walk to the nearest camp; there, shop"),
    ("B", "walk back to what you dropped when you died"),
    ("Q, X, Ctrl-C", "quit; every move is already saved"),
];

/// What a dialog is of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Pack,
    Shop,
    Perks,
    /// The nth chapter of the almanac.
    Almanac(usize),
    Map,
    Help,
}

/// What a row does.
#[derive(Clone, Copy)]
pub enum Choice {
    Do(Command),
    Aim(rules::Key),
}

/// An open dialog, with its selected row.
#[derive(Clone, Copy)]
pub struct Dialog {
    topic: Topic,
    row: usize,
}

impl Dialog {
    pub fn new(topic: Topic) -> Self {
        Self { topic, row: 0 }
    }

    /// The dialog after a key, unless that closes it, and what the key chooses.
    pub fn press(self, key: Key, view: &View<'_>) -> (Option<Self>, Option<Choice>) {
        let choices = self.choices(view);
        let rows = match self.topic {
            Topic::Help => help(view).len(),
            _ => choices.len().max(self.entries(view).len()).max(1),
        };
        let moved = |by: usize| {
            Some(Self {
                row: (self.row + by) % rows,
                ..self
            })
        };
        let turned = |nth: usize| Some(Self::new(Topic::Almanac(nth % CHAPTERS.len())));

        let row = match (key, self.topic) {
            (Key::Up | Key::Character('w'), _) => return (moved(rows - 1), None),
            (Key::Down | Key::Character('s'), _) => return (moved(1), None),
            (Key::Left | Key::Character('a'), Topic::Almanac(nth)) => {
                return (turned(nth + CHAPTERS.len() - 1), None);
            }
            (Key::Right | Key::Character('d') | Key::Tab, Topic::Almanac(nth)) => {
                return (turned(nth + 1), None);
            }
            (Key::Enter, _) if !choices.is_empty() => self.row,
            (Key::Character(digit @ '1'..='9'), _) => digit as usize - '1' as usize,
            _ => return (None, None),
        };
        let choice = choices.get(row).copied().flatten();
        let is_done = matches!(
            choice,
            Some(Choice::Aim(_) | Choice::Do(Command::Choose(_)))
        );
        ((!is_done).then_some(self), choice)
    }

    fn choices(self, view: &View<'_>) -> Vec<Option<Choice>> {
        let choice = |thing| match thing {
            Belonging::Gear(item) => Some(Choice::Do(Command::Equip(item.slot, item.kind))),
            Belonging::Potions => Some(Choice::Do(Command::Drink)),
            Belonging::Supply(kind) => Some(Choice::Aim(kind)),
            Belonging::Perk(_) => None,
        };
        match self.topic {
            Topic::Pack => belongings::all(view).into_iter().map(choice).collect(),
            Topic::Shop => Ware::ALL
                .map(|ware| Some(Choice::Do(Command::Buy(ware))))
                .into(),
            Topic::Perks => view
                .offer()
                .into_iter()
                .map(|it| Some(Choice::Do(Command::Choose(it))))
                .collect(),
            Topic::Almanac(_) | Topic::Map | Topic::Help => Vec::new(),
        }
    }

    fn entries(self, view: &View<'_>) -> Vec<Entry> {
        match self.topic {
            Topic::Pack => belongings::all(view)
                .into_iter()
                .map(|it| it.entry(view))
                .collect(),
            Topic::Perks => view
                .offer()
                .into_iter()
                .map(|it| Entry::of_perk(it, view.rules()))
                .collect(),
            Topic::Almanac(nth) => CHAPTERS[nth].1(view.rules()),
            Topic::Shop | Topic::Map | Topic::Help => Vec::new(),
        }
    }

    /// Each entry's title over its text, and the last line of the one that is selected.
    fn list(self, view: &View<'_>, width: u16) -> (Vec<Line>, usize) {
        let (mut lines, mut focus) = (Vec::new(), 0);
        for (row, entry) in self.entries(view).iter().enumerate() {
            lines.push(match self.topic {
                Topic::Almanac(_) => Line::option(&entry.title, row == self.row).fitted(width),
                _ => numbered(row, &entry.title, self.row).fitted(width),
            });
            let text = Line::new(&entry.text, DIM).wrapped(width.saturating_sub(4).max(1));
            lines.extend(
                text.into_iter()
                    .map(|line| Line::new("    ", DIM).then(line)),
            );
            focus = if row <= self.row {
                lines.len() - 1
            } else {
                focus
            };
        }
        (lines, focus)
    }

    pub fn draw(self, canvas: &mut Canvas, view: &View<'_>) {
        let (area, close) = (canvas.area(), ("Esc", "close"));
        let choosing = |action| Line::of_keys(&[("↑↓", "choose"), ("Enter or 1-9", action), close]);
        let list = self.list(
            view,
            area.width.saturating_sub(FRAME_COLUMNS).min(TEXT_COLUMNS),
        );

        let (title, (body, focus), keys) = match self.topic {
            Topic::Pack => ("Pack".into(), list, choosing("equip or use")),
            Topic::Perks => ("Choose a perk".into(), list, choosing("take")),
            Topic::Shop => {
                let title = format!("Pedlar: you have {} gold", view.hero().gold);
                (title, (shop(view, self.row), self.row), choosing("buy"))
            }
            Topic::Almanac(nth) => {
                let keys = Line::of_keys(&[("←→", "chapter"), ("↑↓", "entry"), close]);
                (format!("Almanac: {}", CHAPTERS[nth].0), list, keys)
            }
            Topic::Map => {
                let lines = atlas::lines(
                    view,
                    area.width.saturating_sub(FRAME_COLUMNS),
                    area.height.saturating_sub(5),
                );
                ("Map".into(), (lines, 0), Line::of_keys(&[close]))
            }
            Topic::Help => (
                "Help".into(),
                (help(view), self.row),
                Line::of_keys(&[("↑↓", "scroll"), close]),
            ),
        };
        canvas.dialog(&title, body, focus, keys);
    }
}

pub fn draw_ending(canvas: &mut Canvas, view: &View<'_>) {
    let (title, reason) = lore::ending(view);
    let terms = view
        .tally()
        .terms(view.rules())
        .into_iter()
        .map(|(name, count, each)| (name, count * each));
    let line = |(name, points)| {
        Line::new(format_args!("{name:<28}"), DIM).and(format_args!("{points:>8}"), BRIGHT)
    };

    let mut body = Line::new(reason, TEXT).wrapped(
        canvas
            .area()
            .width
            .saturating_sub(FRAME_COLUMNS)
            .clamp(1, 50),
    );
    body.push(Line::default());
    body.extend(terms.chain([("Score", view.score())]).map(line));
    canvas.dialog(title, body, 0, Line::of_keys(&[("Q", "quit")]));
}

fn numbered(row: usize, name: &str, selected: usize) -> Line {
    Line::option(format_args!("{} {name}", row + 1), row == selected)
}

fn shop(view: &View<'_>, selected: usize) -> Vec<Line> {
    let lines = Ware::ALL.into_iter().enumerate().map(|(row, ware)| {
        let colour = view.check(Command::Buy(ware)).map_or(BAD, |()| GOLD);
        numbered(row, ware_name(ware), selected)
            .fitted(NAME_COLUMNS)
            .and(format_args!("{:>4} gold  ", view.price(ware)), colour)
            .and(ware_effect(ware, view.rules()), DIM)
    });
    lines.collect()
}

fn help(view: &View<'_>) -> Vec<Line> {
    let keys =
        KEYS.map(|(key, action)| Line::new(key, ACCENT).fitted(KEY_COLUMNS).and(action, TEXT));
    let score = Line::new(
        format_args!("The score: {}", lore::scoring(view.rules())),
        TEXT,
    );
    let gap = || vec![Line::default()];
    [
        keys.into(),
        gap(),
        map::legend(view),
        gap(),
        score.wrapped(TEXT_COLUMNS),
    ]
    .concat()
}
