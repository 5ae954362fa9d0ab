//! Whole climbs by the bots.

use std::collections::BTreeMap;

use sameseed_core::math::Fixed;
use sameseed_core::replay::Header;
use sameseed_core::tactics::{Command, ENEMY, Floor, Perils, Phase, Tactics};
use sameseed_core::{Awaits, Game, Recorder, Seed, Side, Step};
use sameseed_gen::Generate;
use sameseed_tests::tactics::{climb, climb_watched, first_rules, rules};

#[test]
fn every_bot_meets_the_same_floors_unless_they_adapt() {
    let floors = |bot, options: &[(&str, &str)]| {
        let mut floors = BTreeMap::new();
        climb_watched(&rules(""), 3, bot, options, |game, _| {
            if game.is_deploying() {
                floors.insert(game.progress().floor, game.floor().unwrap().clone());
            }
        });
        floors
    };
    let usual = floors("default", &[("floors", "3")]);
    assert_eq!(usual.len(), 3);
    for bot in ["naive", "miser"] {
        let met = floors(bot, &[("floors", "3")]);
        assert!(met.len() > 1 && met.iter().all(|(number, floor)| usual[number] == *floor));
    }
    assert_eq!(
        floors("default", &[("from", "3"), ("floors", "1")])[&3],
        usual[&3]
    );
    let adaptive = [("floors", "3"), ("adaptive", "1")];
    assert_ne!(
        floors("default", &adaptive)[&2],
        floors("naive", &adaptive)[&2]
    );
}

#[test]
fn the_default_bot_spends_its_gold_and_outclimbs_one_that_does_not() {
    let (rules, mut spent) = (rules(""), [false; 3]);
    let floors = (1..=3).map(|seed| {
        let shopper = climb_watched(&rules, seed, "default", &[], |_, command| match command {
            Command::Buy { .. } => spent[0] = true,
            Command::Recruit(_) => spent[1] = true,
            Command::Promote { .. } => spent[2] = true,
            _ => {}
        });
        [shopper, climb(&rules, seed, "miser", &[])].map(|climb| climb.game.floors_cleared())
    });
    let [shopper, miser] = floors.fold([0; 2], |sum, floors| {
        [sum[0] + floors[0], sum[1] + floors[1]]
    });
    assert!(
        spent == [true; 3] && shopper > miser,
        "{spent:?} {shopper} {miser}"
    );
}

#[test]
fn the_adaptive_mode_tells_the_naive_bot_from_the_default_one_in_two_floors() {
    let skill = |bot| {
        let climbs =
            (1..=4).map(|seed| climb(&rules(""), seed, bot, &[("floors", "2"), ("adaptive", "1")]));
        climbs
            .map(|climb| climb.game.progress().skill.unwrap())
            .sum::<Fixed>()
            / 4
    };
    assert!(skill("naive") + Fixed::ratio(1, 5) < skill("default"));
}

/// Gives how many phases were checked, and in how many someone could have died.
fn check_perils(seeds: std::ops::Range<u64>) -> [u32; 2] {
    let mut counts = [0; 2];
    for (seed, bot) in seeds.zip(["default", "naive"].into_iter().cycle()) {
        let rules = if seed % 4 == 3 {
            first_rules("")
        } else {
            rules("")
        };
        let mut promised: Option<(Perils, Vec<_>)> = None;
        climb_watched(&rules, seed, bot, &[("floors", "12")], |game, command| {
            let Some(battle) = game
                .battle()
                .filter(|_| matches!(game.progress().phase, Phase::Battle | Phase::Fallen))
            else {
                return promised = None;
            };
            let is_enemys = battle.side() == ENEMY;
            for (peril, health) in promised
                .iter()
                .filter(|_| is_enemys)
                .flat_map(|(perils, healths)| perils.units.iter().zip(healths))
            {
                let left = battle
                    .piece(peril.unit)
                    .map_or(0, |piece| u32::from(piece.health));
                assert!(
                    left + peril.damage >= *health,
                    "seed {seed}: {peril:?}\n{}",
                    game.board()
                );
            }
            if !is_enemys && battle.check(command).is_ok() {
                let worst = battle.at_worst_after(command);
                let (perils, healths) = (
                    worst.perils(),
                    worst.army(Side::FIRST).map(|piece| u32::from(piece.health)),
                );
                let may_fall = matches!(command, Command::Act { unit, .. } if worst.piece(*unit).is_some_and(|piece| piece.health == 1));
                counts[0] += 1;
                counts[1] += u32::from(perils.units.iter().any(|peril| peril.is_deadly));
                promised = (!may_fall).then(|| (perils, healths.collect()));
            }
        });
    }
    counts
}

#[test]
fn no_enemy_phase_does_worse_than_its_perils() {
    let [orders, deadly] = check_perils(0..6);
    assert!(
        orders > 500 && deadly > 50 && deadly < orders,
        "{deadly} of {orders}"
    );
}

#[test]
#[ignore = "slow; run it after changing a fight, a skill or a decree"]
fn no_enemy_phase_of_a_thousand_climbs_does_worse_than_its_perils() {
    check_perils(0..1000);
}

#[test]
fn a_floors_mind_and_difficulty_are_in_the_hash() {
    let hash = |change: fn(&mut Floor)| {
        let mut recorder = Recorder::<Tactics>::new(Header::new::<Tactics>(Seed::from(1))).unwrap();
        let game = recorder.simulation();
        let Awaits::Content(briefing) = game.state().awaits() else {
            panic!("a game starts with its first floor");
        };
        let mut floor = Tactics::generate(game.setup(), &briefing).unwrap();
        change(&mut floor);
        recorder
            .record(&Step::Content(floor), &mut (), &mut Vec::new())
            .unwrap();
        recorder.simulation().hash()
    };
    assert_ne!(hash(|_| {}), hash(|floor| floor.mind.is_ruthless ^= true));
    assert_ne!(hash(|_| {}), hash(|floor| floor.difficulty = Fixed::ONE));
}
