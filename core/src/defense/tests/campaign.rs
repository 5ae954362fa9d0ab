//! A run of `defense-2`: its ship, its opening, its bosses, and how it builds to its last battle.

use std::collections::BTreeSet;
use std::string::ToString;

use super::rules::Ascension;
use super::run::{collect, fight, fly_on, give, plan_for, start_with};
use super::stops::at_the_shop;
use super::*;
use crate::Seed;

const EASY: &str = "economy = { fuel_goal = 20, fuel_goal_per_level = 0, hull = 1000 }";

/// A run that is about to land for the first time, with some more relics.
fn launched(rules: &Arc<Rules>, seed: u64, relics: &[&str]) -> Defense {
    let mut game = start_with(rules, seed, &[]).unwrap();
    give(&mut game, Command::Claim(key("anvil"))).unwrap();
    give(&mut game, Command::Pass).unwrap();
    (game.voyage.charter.relics).extend(relics.iter().map(|relic| key(relic)));
    game
}

#[test]
fn a_run_begins_with_a_ship_which_brings_its_hand_and_relic_and_then_a_boon() {
    let mut game = start_with(&second(""), 1, &[]).unwrap();
    assert_eq!(
        (game.phase(), game.wares().len(), game.battles_won()),
        (Phase::Reward, 4, 0)
    );
    assert_eq!(give(&mut game, Command::Pass), Err(Refusal::NoShip));

    give(&mut game, Command::Claim(key("swift"))).unwrap();
    assert_eq!(game.cards()[1].key, key("flak_nest"));
    give(&mut game, Command::Choose(0)).unwrap();
    let Good::Relic(relic) = game.wares()[0].good else {
        panic!()
    };
    give(&mut game, Command::Claim(relic)).unwrap();

    assert_eq!(game.charter().relics, [key("ram_scoop"), relic]);
    assert_eq!((game.phase(), game.battles_won()), (Phase::Landing, 0));
}

#[test]
fn the_first_shop_always_has_a_blueprint_that_can_be_paid_for() {
    let rules = second("");
    for seed in 0..100 {
        let mut game = launched(&rules, seed, &[]);
        collect(&mut game);
        let (money, wares) = (game.ship().money, at_the_shop(&mut game));
        assert!(
            wares
                .iter()
                .any(|it| matches!(it.good, Good::Blueprint(_)) && it.price <= money)
        );
    }
}

#[test]
fn the_seed_chooses_between_two_bosses_for_each_act_and_each_has_phases() {
    let rules = second("");
    for level in [3, 6, 9] {
        let boss = |seed| {
            Mission::new(&rules, &Seed::from(seed), Level(level))
                .boss
                .unwrap()
        };
        let bosses = BTreeSet::from_iter((0..20).map(boss));
        assert!(bosses.len() == 2 && bosses.iter().all(|boss| rules.phases(*boss).len() >= 2));
    }
}

#[test]
fn later_battles_start_richer_and_tougher_and_hard_ones_and_bosses_need_more_fuel() {
    let rules = second("");
    let figures = |(level, variant)| {
        let mission = Mission::on_map(
            &rules,
            &Seed::from(1),
            Level(level),
            variant,
            &Ascension::default(),
        );
        (
            mission.materials(&rules),
            mission.toughness(&rules).0,
            mission.fuel_goal,
            mission.relics(&rules),
        )
    };
    let usual = [1, 2, 3, 9].map(|level| figures((level, Variant::Usual)));
    assert_eq!(
        usual,
        [
            (0, 100, 110, 0),
            (72, 142, 130, 0),
            (144, 201, 170, 3),
            (3176, 1638, 290, 3)
        ]
    );
    assert_eq!(figures((2, Variant::Hard)), (72, 142, 150, 2));
}

#[test]
fn the_tutorial_is_the_same_gentle_game_on_open_ground_whatever_its_seed() {
    let rules = second("");
    let [one, other] = [1, 2].map(|seed| start_with(&rules, seed, &[("tutorial", 1)]).unwrap());
    assert_eq!(one.map(), other.map());
    let mission = one.mission();
    assert_eq!(
        (one.phase(), mission.terrain, mission.strength),
        (Phase::Landing, key("prairie"), Percent(35))
    );
}

#[test]
fn a_hold_carries_materials_on_and_a_catalogue_widens_the_reward() {
    let rules = second(EASY);
    let after_one = |relics| {
        let mut game = launched(&rules, 1, relics);
        fight(&mut game);
        let offered = game.wares().len();
        fly_on(&mut game);
        game.install(&plan_for(&game), &mut Vec::new());
        (offered, game.battle().unwrap().economy().stock.materials)
    };
    assert_eq!(
        [&[][..], &["deep_hold", "catalogue"]].map(after_one),
        [(3, 122), (4, 152)]
    );
}

#[test]
fn polish_mends_the_hull_only_after_a_battle_that_cost_none() {
    let rules = second(EASY);
    let hull_after = |relics| {
        let mut game = launched(&rules, 1, relics);
        game.voyage.ship.hull = 500;
        fight(&mut game);
        game.ship().hull
    };
    assert_eq!(
        [&["polish"][..], &["polish", "bulkhead"]].map(hull_after),
        [498, 504]
    );
}

#[test]
fn a_mistake_in_the_campaign_is_named_with_its_place() {
    let message = |text| RulesRef::overridden::<Rules>(text).unwrap_err().to_string();
    for (text, place) in [
        ("campaign.opening = 'fete'", "campaign.opening"),
        ("campaign.bosses = [['mite']]", "campaign.bosses"),
        (
            "campaign.ships.anvil.relic = 'fez'",
            "campaign.ships.anvil.relic",
        ),
        (
            "campaign.ships.anvil.starters = []",
            "campaign.ships.anvil.starters",
        ),
        (
            "campaign.towers.picket.forks = ['twin', 'fez']",
            "campaign.towers.picket.forks",
        ),
        (
            "campaign.towers.picket.priorities = []",
            "campaign.towers.picket.priorities",
        ),
        (
            "campaign.relics.sonar.gives = [{ hub = { when = 'struck', do.heal = 1 } }]",
            "campaign.relics.sonar.gives",
        ),
        (
            "terrains.meadow.modules.edge_run.edges = 'Z - - -'",
            "terrains.meadow.modules.edge_run",
        ),
    ] {
        assert!(
            message(text).starts_with(&format!("in the rules at {place}")),
            "{}",
            message(text)
        );
    }
}
