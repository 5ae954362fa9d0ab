//! Caverns' bots, and the route finding and plain fighting that they share with a player's orders.

mod delver;
mod explorer;
mod foresight;
mod outfit;
mod routes;
mod skirmish;

use alloc::boxed::Box;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::caverns::{Caverns, Command, Slot, View, Ware};
use sameseed_core::grid::{Direction, Tile};

pub use outfit::better_gear;
pub use routes::{is_prize, route_to, route_to_explore};
pub use skirmish::{expected_loss, is_safe, is_walk, skirmish};

use self::delver::{Delver, Style};
use crate::{BotKind, Bots};

impl Bots for Caverns {
    const BOTS: &'static [BotKind<Self>] = &[
        BotKind {
            name: "default",
            about: "Loots, shops and heads down. It tries out its supplies and the ground before a hard fight",
            new: |rng| Box::new(Delver::new(rng, Style::Careful(None))),
        },
        BotKind {
            name: "masher",
            about: "Only explores, rests, equips and attacks",
            new: |rng| Box::new(Delver::new(rng, Style::Masher)),
        },
        BotKind {
            name: "steel",
            about: "The default bot, keeping to the perks of steel",
            new: |rng| Box::new(Delver::new(rng, Style::Careful(Some("steel")))),
        },
        BotKind {
            name: "flask",
            about: "The default bot, keeping to the perks of the flask",
            new: |rng| Box::new(Delver::new(rng, Style::Careful(Some("flask")))),
        },
        BotKind {
            name: "shadow",
            about: "The default bot, keeping to the perks of shadow",
            new: |rng| Box::new(Delver::new(rng, Style::Careful(Some("shadow")))),
        },
    ];

    fn random_command(view: &View<'_>, rng: &mut Rng) -> Command {
        let rules = view.rules();
        let weapons = rules.weapons.keys().map(|kind| (Slot::Weapon, *kind));
        let items = weapons.chain(rules.armours.keys().map(|kind| (Slot::Armour, *kind)));

        // One direction is favoured for a while, or the monkey would never leave the start.
        let drift = Direction::ALL[[0, 1, 1, 2, 1, 3][view.tally().turns as usize / 60 % 6]];
        let commands = (Direction::ALL
            .map(|way| (Command::Step(way), 30))
            .into_iter())
        .chain([(Command::Step(drift), 40)])
        .chain([(Command::Wait, 5), (Command::Drink, 3)])
        .chain(Ware::ALL.map(|ware| (Command::Buy(ware), 3)))
        .chain(items.map(|(slot, kind)| (Command::Equip(slot, kind), 1)));

        let mut later = Vec::new();
        if view.has_rounds() {
            let aim = Tile::new(rng.range(-3..=3), rng.range(-3..=3));
            for supply in view.hero().kit.supplies() {
                later.extend([
                    Command::Use(supply, aim),
                    Command::Use(supply, Tile::ORIGIN),
                    Command::Give(Some(supply)),
                ]);
            }
            later.extend(view.offer().into_iter().map(Command::Choose));
            later.extend([Command::Give(None), Command::Pass]);
        }
        let commands = commands.chain(later.into_iter().map(|command| (command, 2)));
        rng.weighted(commands).unwrap_or(Command::Wait)
    }
}
