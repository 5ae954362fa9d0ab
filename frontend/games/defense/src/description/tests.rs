//! Descriptions of things that have been changed. The almanac's page holds those of all the rest.

use sameseed_core::defense::{Command, Defense, Place, World};
use sameseed_core::grid::Direction;
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Playback, Seed, Tick};

use super::*;

fn built_in() -> Rules {
    RulesRef::built_in::<Rules>().load().unwrap()
}

#[test]
fn a_card_marks_what_its_augment_changed_and_nothing_else() {
    let rules = built_in();
    let [picket, augment] = ["picket", "long_barrel"].map(|key| key.parse().unwrap());
    let fitted = rules.augments[&augment].fitted_to(&rules.blueprints[&picket]);

    let card = Description::of_card(&rules, picket, &fitted.unwrap(), &[augment]);
    let changed = card
        .facts
        .iter()
        .filter(|fact| fact.figure.change != Change::Same);
    let changed: Vec<_> = changed
        .map(|fact| (fact.name, fact.figure.change))
        .collect();
    assert_eq!(changed, [("Range", Change::Better)]);
    assert_eq!(card.facts.last().unwrap().figure.text, "Long Barrel");
}

#[test]
fn a_choice_gives_its_odds_and_a_repair_as_the_ascension_leaves_it() {
    let changes = r#"
        run.ascensions = [{ repairs = -50 }]
        events.dock.choices = [{ label = "", result = "", gives = [{ hull = 10 }, { money = -5 }], risk = { percent = 30, result = "", gives = [] } }]
    "#;
    let rules: Rules = RulesRef::overridden::<Rules>(changes)
        .unwrap()
        .load()
        .unwrap();
    let (handicap, choice) = (
        rules.run.handicap(1),
        &rules.events[&rules.run.dock].choices[0],
    );

    let said: Vec<_> = outcomes(&rules, &handicap, choice)
        .iter()
        .map(Sentence::to_string)
        .collect();
    assert_eq!(
        said,
        [
            "70% of the time: +5 hull, -5 money.",
            "30% of the time: nothing."
        ]
    );
    assert_eq!(handicaps(&handicap), ["Repairs mend 50% less hull."]);
}

#[test]
fn a_building_is_described_as_its_neighbours_make_it() {
    let mut header = Header::new::<Defense>(Seed::from(1));
    header.rules = RulesRef::overridden::<Rules>("economy.materials = 100").unwrap();
    header.choose::<Defense>("tutorial", "1");
    let replay =
        sameseed_session::driver::bot_replay::<Defense>(header, "default", Tick(1)).unwrap();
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
