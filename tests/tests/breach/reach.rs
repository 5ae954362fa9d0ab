//! Where explosives can reach, against where they really kill.

use sameseed_ai::breach::{blast_reach, square_of};
use sameseed_core::breach::{Cause, Command, Event, SIDES, Spot};
use sameseed_core::{Awaits, Game};
use sameseed_tests::breach::{edition, plan, rules, setup, start};

#[test]
fn every_death_by_a_blast_is_on_ground_that_was_shown_to_be_in_reach() {
    let (rules, mut deaths) = (rules(""), 0);
    for seed in 1..=12 {
        let mut game = start(&setup(&rules, seed, "squads=issued"));
        while matches!(game.awaits(), Awaits::Sides(_)) {
            let (field, mut events) = (game.field().clone(), Vec::new());
            for side in SIDES {
                let command = Command::Commit(plan("rusher", &game.view(side)));
                game.apply(side, &command, &mut events);
            }
            while matches!(game.awaits(), Awaits::Clock(_)) {
                game.tick(&mut events);
            }

            for event in events {
                if let Event::Killed(kill) = event
                    && kill.cause == Cause::Blast
                {
                    let reach = blast_reach(&field, kill.killer.side);
                    assert!(
                        reach.contains(&square_of(Spot::near(kill.at))),
                        "{seed}: {kill:?}"
                    );
                    deaths += 1;
                }
            }
        }
    }
    assert!(deaths >= 5, "{deaths}");
}

#[test]
fn a_grenade_reaches_as_far_as_a_walk_a_throw_and_its_blast() {
    let rules = edition("breach-1", "units.squads = [['grenade']]");
    let game = start(&setup(&rules, 1, "style=open"));
    let thrower = game.field().squad(SIDES[1]).next().unwrap().spot();

    let reach = blast_reach(game.field(), SIDES[1]);
    let farthest = reach.iter().map(|square| square.distance(thrower)).max();
    // It walks for 3 s at 60 a second, throws 300, and kills within 62.
    assert!(
        (420..=183 + 300 + 62).contains(&farthest.unwrap()),
        "{farthest:?}"
    );
}

#[test]
fn no_explosive_reaches_anywhere_in_the_first_turn() {
    let rules = rules("units.squads = [['grenade', 'rocket']]");
    let game = start(&setup(&rules, 1, "style=open squads=issued"));

    assert_eq!(game.field().soldiers().len(), 4);
    assert!(blast_reach(game.field(), SIDES[1]).is_empty());
}

#[test]
fn guns_reach_nothing() {
    let game = start(&setup(
        &rules("units.squads = [['sniper']]"),
        1,
        "squads=issued",
    ));

    assert!(blast_reach(game.field(), SIDES[0]).is_empty());
}
