//! Caverns' explorer bot, and the route finding that it shares with a player's clicks.

mod explorer;
mod routes;

use alloc::boxed::Box;

use sameseed_core::Rng;
use sameseed_core::caverns::{Caverns, Command, Slot, View, Ware};
use sameseed_core::grid::Direction;

pub use routes::{route_to, route_to_explore};

use self::explorer::Explorer;
use crate::{BotKind, Bots};

impl Bots for Caverns {
    const BOTS: &'static [BotKind<Self>] = &[BotKind {
        name: "default",
        about: "An explorer that loots, equips, shops, picks its fights and heads outward",
        new: |rng| Box::new(Explorer::new(rng)),
    }];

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
        rng.weighted(commands).unwrap_or(Command::Wait)
    }
}
