//! What opens over the map: the pack, the pedlar's wares, the help and the final score.

use sameseed_core::caverns::{Command, View, Ware};
use sameseed_ui::terminal::palette::{ACCENT, BAD, BRIGHT, DIM, GOLD, GOOD, TEXT};
use sameseed_ui::terminal::{Canvas, Key, Line};

use super::map;
use crate::narration::{item_effect, ware_effect, ware_name};

const NAME_COLUMNS: u16 = 24;
const KEY_COLUMNS: u16 = 15;
const KEYS: [(&str, &str); 11] = [
    (
        "WASD, arrows",
        "walk, open a chest, or strike first at a monster",
    ),
    ("Space or .", "wait a turn; Space also skips a fight"),
    ("E", "explore until something turns up"),
    ("R", "rest until healed"),
    ("F", "go and fight the nearest monster"),
    ("T", "take up your best weapon against it"),
    ("P", "drink a potion"),
    ("I", "open your pack, to equip something"),
    ("C", "walk to the nearest camp; there, shop"),
    ("B", "walk back to what you dropped when you died"),
    ("Q, X, Ctrl-C", "quit; every move is already saved"),
];

/// An open dialog, with its selected row.
#[derive(Clone, Copy)]
pub enum Dialog {
    Pack(usize),
    Shop(usize),
    Help(usize),
}

impl Dialog {
    /// The dialog after a key, unless that closes it, and the command that the key gives.
    pub fn press(mut self, key: Key, view: &View<'_>) -> (Option<Self>, Option<Command>) {
        let commands = self.commands(view);
        let rows = self.body(view).len();
        let (Self::Pack(row) | Self::Shop(row) | Self::Help(row)) = &mut self;

        let chosen = match key {
            Key::Up | Key::Character('w') => {
                *row = (*row + rows - 1) % rows;
                None
            }
            Key::Down | Key::Character('s') => {
                *row = (*row + 1) % rows;
                None
            }
            Key::Enter if !commands.is_empty() => commands.get(*row),
            Key::Character(digit @ '1'..='9') => commands.get(digit as usize - '1' as usize),
            _ => return (None, None),
        };
        (Some(self), chosen.copied())
    }

    /// What each row does.
    fn commands(self, view: &View<'_>) -> Vec<Command> {
        let pack = view.hero().pack.iter();
        match self {
            Self::Pack(_) => pack
                .map(|item| Command::Equip(item.slot, item.kind))
                .collect(),
            Self::Shop(_) => Ware::ALL.map(Command::Buy).into(),
            Self::Help(_) => Vec::new(),
        }
    }

    fn body(self, view: &View<'_>) -> Vec<Line> {
        match self {
            Self::Pack(row) => pack(view, row),
            Self::Shop(row) => shop(view, row),
            Self::Help(_) => help(),
        }
    }

    pub fn draw(self, canvas: &mut Canvas, view: &View<'_>) {
        let keys =
            |action| Line::of_keys(&[("↑↓", "choose"), ("Enter or 1-9", action), ("Esc", "close")]);
        let (title, row, keys) = match self {
            Self::Pack(row) => ("Pack".into(), row, keys("equip")),
            Self::Shop(row) => (
                format!("Pedlar: you have {} gold", view.hero().gold),
                row,
                keys("buy"),
            ),
            Self::Help(row) => ("Help".into(), row, Line::of_keys(&[("Esc", "close")])),
        };
        canvas.dialog(&title, self.body(view), row, keys);
    }
}

pub fn draw_ending(canvas: &mut Canvas, view: &View<'_>) {
    let tally = view.tally();
    let figures = [
        ("Score", view.score()),
        ("Deepest", tally.deepest.0.into()),
        ("Gold found", tally.gold_found.0),
        ("Monsters slain", tally.kills.into()),
        ("Chests opened", tally.chests.into()),
        ("Deaths", tally.deaths.into()),
    ];
    let line = |(name, value)| {
        Line::new(format_args!("{name:<16}"), DIM).and(format_args!("{value:>8}"), BRIGHT)
    };
    canvas.dialog(
        "The expedition is over",
        figures.map(line).into(),
        0,
        Line::of_keys(&[("Q", "quit")]),
    );
}

fn numbered(row: usize, name: &str, selected: usize) -> Line {
    Line::option(format_args!("{} {name}", row + 1), row == selected).fitted(NAME_COLUMNS)
}

fn pack(view: &View<'_>, selected: usize) -> Vec<Line> {
    let (hero, rules) = (view.hero(), view.rules());
    let lines = hero.pack.iter().enumerate().map(|(row, item)| {
        numbered(row, &item.name(rules), selected)
            .and(
                if hero.has_equipped(*item) {
                    "in use  "
                } else {
                    "        "
                },
                GOOD,
            )
            .and(item_effect(*item, rules), DIM)
    });
    lines.collect()
}

fn shop(view: &View<'_>, selected: usize) -> Vec<Line> {
    let lines = Ware::ALL.into_iter().enumerate().map(|(row, ware)| {
        let colour = view.check(Command::Buy(ware)).map_or(BAD, |()| GOLD);
        numbered(row, ware_name(ware), selected)
            .and(format_args!("{:>4} gold  ", view.price(ware)), colour)
            .and(ware_effect(ware, view.rules()), DIM)
    });
    lines.collect()
}

fn help() -> Vec<Line> {
    let aim = Line::new(
        "Loot, fight and head outward: danger and score grow with depth.",
        TEXT,
    );
    let keys =
        KEYS.map(|(key, action)| Line::new(key, ACCENT).fitted(KEY_COLUMNS).and(action, TEXT));
    let gap = Line::default;
    [aim, gap()]
        .into_iter()
        .chain(keys)
        .chain([gap()])
        .chain(map::legend())
        .collect()
}
