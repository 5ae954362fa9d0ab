//! Evolution's bots.

mod appraisal;
mod keeper;

use alloc::boxed::Box;

use sameseed_core::Rng;
use sameseed_core::defense::rules::Priority;
use sameseed_core::evolution::{Command, Evolution, Serial};

use self::keeper::Keeper;
use crate::defense::random_tile;
use crate::{BotKind, Bots};

impl Bots for Evolution {
    const BOTS: &'static [BotKind<Self>] = &[
        BotKind {
            name: "default",
            about: "Builds what best meets each wave, and breeds better designs from it",
            new: |_| Box::new(Keeper::new(true)),
        },
        BotKind {
            name: "settled",
            about: "Builds just as well, but never sells or discards, and so keeps its first designs",
            new: |_| Box::new(Keeper::new(false)),
        },
    ];

    fn random_command(game: &&Self, rng: &mut Rng) -> Command {
        let tile = random_tile(game.battle(), rng);
        let in_grid = rng.pick(game.grid().designs()).map(|design| design.serial);
        let design = in_grid
            .filter(|_| rng.below(10) > 0)
            .unwrap_or(Serial(rng.below(40)));
        match rng.below(100) {
            0..5 => Command::StartWave,
            5..15 => Command::Sell(tile),
            15..22 => Command::Discard(design),
            22..30 => Command::Aim(tile, Priority::ALL[rng.below(6) as usize]),
            _ => Command::Build(design, tile),
        }
    }
}
