//! Tactics' generator, armies and bots, with its rules.

mod climbs;
mod first_armies;
mod floors;
mod marshal;

use sameseed_core::Seed;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Command, Deed, Mind, Nature, Slot, Swap, Unit, UnitId};
use sameseed_tests::tactics::{CHARGER, TACTICIAN, first_rules};
use sameseed_tests::{encoded, golden};

const PASSIVE: Mind = Mind {
    nature: Nature::Passive,
    is_ruthless: false,
};

#[test]
fn the_encoding_of_logged_types_is_pinned() {
    let (unit, target, slot, to) = (UnitId(1), UnitId::FIRST_ENEMY, Slot(2), Tile::new(3, 29));
    let swap = Swap {
        with: target,
        give: Some(slot),
        take: None,
    };
    let deeds = [
        Deed::Wait,
        Deed::Attack { target, slot },
        Deed::Heal { target, slot },
        Deed::Trade(swap),
    ];
    let commands = deeds
        .map(|deed| Command::Act { unit, to, deed })
        .into_iter()
        .chain([
            Command::Equip { unit, slot },
            Command::EndTurn,
            Command::Rewind,
            Command::Concede,
            Command::Buy {
                unit,
                weapon: "gale".parse().unwrap(),
            },
            Command::Sell { unit, slot },
            Command::Trade { unit, swap },
            Command::Recruit(unit),
            Command::Climb,
        ]);

    let mut lines: Vec<_> = commands.map(|command| encoded(&command)).collect();
    lines.extend([PASSIVE, CHARGER, TACTICIAN].map(|mind| encoded(&mind)));
    lines.push(encoded(
        &Unit::starting_party(&first_rules(""), &Seed::from(1))[0],
    ));
    let class = "sage".parse().unwrap();
    let deeds =
        [Deed::Use { target, slot }, Deed::Claim].map(|deed| Command::Act { unit, to, deed });
    let others = [
        Command::Deploy { unit, to },
        Command::Promote { unit, class },
        Command::Use { unit, slot },
        Command::Retire,
    ];
    lines.extend(deeds.iter().chain(&others).map(encoded));
    golden().bind(|| insta::assert_snapshot!("tactics-encoding", lines.join("\n")));
}
