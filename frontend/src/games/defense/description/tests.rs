//! Descriptions of everything built in, and of things that have been changed.

use std::fmt::Write;

use sameseed_core::defense::{Command, Defense, Place, World};
use sameseed_core::grid::Direction;
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Playback, Seed, Tick};

use super::*;

fn text(description: &Description) -> String {
    let mut text = format!("{} ({})\n", description.title, description.subtitle);
    for Fact { name, figure } in &description.facts {
        writeln!(text, "  {name}: {}", figure.text).unwrap();
    }
    for sentence in &description.sentences {
        writeln!(text, "  {sentence}").unwrap();
    }
    text
}

#[test]
fn everything_built_in_is_described() {
    let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
    let blueprints = rules
        .blueprints
        .values()
        .map(|blueprint| Description::of_blueprint(&rules, blueprint));
    let attackers = rules
        .attackers
        .values()
        .map(|kind| Description::of_kind(&rules, kind));
    insta::assert_snapshot!(
        blueprints
            .chain(attackers)
            .map(|description| text(&description))
            .collect::<String>()
    );
}

#[test]
fn a_building_is_described_as_its_neighbours_make_it() {
    let mut header = Header::new::<Defense>(Seed::from(1));
    header.rules = RulesRef::overridden::<Rules>("economy.materials = 100").unwrap();
    let replay = crate::bot_replay::<Defense>(header, "default", Tick(1)).unwrap();
    let mut playback = Playback::<Defense>::new(replay).unwrap();
    playback.verify().unwrap();
    let mut battle = playback.simulation().state().battle().unwrap().clone();

    let build = |name: &str, tile| Command::Use {
        blueprint: name.parse().unwrap(),
        place: Place::Tile(tile, Direction::East),
    };
    let row = |tile: Tile| {
        [("picket", 0), ("amplifier", 1), ("kiln", -1)]
            .map(|(name, x)| build(name, tile + Tile::new(x, 0)))
    };
    let commands = World::tiles()
        .map(row)
        .find(|row| row.iter().all(|command| battle.check(command).is_ok()));
    for command in commands.unwrap() {
        battle.attempt(&command, &mut Vec::new()).unwrap();
    }

    let description = Description::of_device(battle.rules(), &battle.devices()[1]);
    let figures = description
        .facts
        .iter()
        .map(|fact| (&*fact.figure.text, fact.figure.change));
    let expected = [
        ("2.7 physical", Change::Better),
        ("0.8 s", Change::Same),
        ("2.9 tiles", Change::Same),
    ];
    assert_eq!(figures.collect::<Vec<_>>(), expected);
    assert!(matches!(
        description.sentences[..],
        [Sentence { is_added: true, .. }]
    ));
}
