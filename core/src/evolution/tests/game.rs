//! The grid, and a game from wave to wave.

use std::format;

use super::*;

/// Five large creeps that nothing here can stop, or that any tower can.
const GENES: [i32; 4] = [20, 0, 0, 100];

fn brood() -> Brood {
    let chosen = Candidate {
        genome: herd(GENES, 0).genome,
        rung: Rung(0),
        fitness: Fitness::ONE,
    };
    Brood {
        generations: vec![vec![chosen]],
        chosen,
        simulations: 1,
    }
}

/// A game on the straight road, before its first wave.
fn begin(overrides: &str, options: &[&str]) -> Evolution {
    let mut given = Options::default();
    for (name, value) in options.iter().filter_map(|option| option.split_once('=')) {
        given.set(name, value);
    }
    let rules = rules(&format!("game.materials = 10000\n{overrides}"));
    let mut game = Evolution::new(&Setup {
        rules,
        seed: Seed::from(1),
        options: given,
    })
    .unwrap();
    for content in [Content::World(plain()), Content::Brood(brood())] {
        game.install(&content, &mut Vec::new());
    }
    game
}

fn order(game: &mut Evolution, command: Command) {
    game.check(Side::FIRST, &command).unwrap();
    game.apply(Side::FIRST, &command, &mut Vec::new());
    game.check_invariants().unwrap();
}

fn play_wave(game: &mut Evolution) {
    order(game, Command::StartWave);
    while game.phase() == Phase::Wave {
        game.tick(&mut Vec::new());
    }
    if game.phase() == Phase::Breeding {
        game.install(&Content::Brood(brood()), &mut Vec::new());
    }
}

/// Discards the last design of the grid, and gives the one that takes its place.
fn breed(game: &mut Evolution) -> Design {
    let last = |game: &Evolution| game.grid().designs()[Grid::SIZE - 1].clone();
    order(game, Command::Discard(last(game).serial));
    last(game)
}

fn materials(game: &Evolution) -> i32 {
    game.battle().unwrap().economy().stock.materials
}

#[test]
fn of_the_first_sixteen_two_are_random_and_fourteen_have_genes_up_to_a_fifth() {
    let game = begin("", &[]);
    let is_tame = |design: &&Design| design.genome.0.iter().all(|gene| gene.hundredths() <= 20);
    let (tame, wild): (Vec<_>, Vec<_>) = game.grid().designs().iter().partition(is_tame);
    assert_eq!((tame.len(), wild.len()), (14, 2));
    assert!(wild.iter().all(|design| design.origin == Origin::Wild));
}

#[test]
fn every_fifteenth_is_random_and_the_rest_are_the_first_child_of_a_crossover() {
    let mut game = begin("", &[]);
    for birth in 1..=45 {
        let child = breed(&mut game);
        assert_eq!(child.origin == Origin::Wild, birth % 15 == 0);
        if let Origin::Bred {
            parents: [first, second],
            cut,
        } = child.origin
        {
            let cut = usize::from(cut);
            assert!(first.0 != second.0 && (1..=10).contains(&cut));
            assert_eq!(game.design(first.0).unwrap().genome, first.1);
            assert_eq!(
                child.genome.0[..],
                [&first.1.0[..cut], &second.1.0[cut..]].concat()
            );
        }
    }
}

#[test]
fn a_design_that_is_used_is_a_likelier_parent_unless_the_option_is_off() {
    let children = |options: &[&str]| {
        let mut game = begin("", options);
        (0..4).for_each(|x| order(&mut game, Command::Build(Serial(5), beside_road(x))));
        let is_its_child = |design: &Design| match design.origin {
            Origin::Bred { parents, .. } => parents.iter().any(|parent| parent.0 == Serial(5)),
            _ => false,
        };
        (0..300)
            .map(|_| breed(&mut game))
            .filter(is_its_child)
            .count()
    };
    // Of 280 crossovers, 13/27 + 14/27 * 13/26 against 2/15.
    let (favoured, even) = (children(&[]), children(&["favour=0"]));
    assert!(
        (185..=230).contains(&favoured) && (22..=55).contains(&even),
        "{favoured} {even}"
    );
}

#[test]
fn selling_pays_a_share_and_breeds_and_other_towers_of_the_design_stand() {
    let mut game = begin("game.sale = 70", &[]);
    let price = game.design(Serial(1)).unwrap().price();
    (0..2).for_each(|x| order(&mut game, Command::Build(Serial(1), beside_road(x))));

    order(&mut game, Command::Sell(beside_road(0)));
    assert_eq!(materials(&game), 10_000 - 2 * price + price * 70 / 100);
    assert_eq!(game.grid().slot(Serial(17)), Some(0));
    assert!(game.design(Serial(1)).is_some());
    let again = Command::Build(Serial(1), beside_road(0));
    assert_eq!(
        game.check(Side::FIRST, &again),
        Err(Refusal::NotInGrid(Serial(1)))
    );

    order(&mut game, Command::Sell(beside_road(1)));
    assert!(game.design(Serial(1)).is_none());
    assert_eq!(game.grid().slot(Serial(18)), Some(1));
}

#[test]
fn discarding_costs_materials_and_nothing_is_bred_in_a_wave() {
    let mut game = begin("game.discard = 1000", &[]);
    (0..10).for_each(|_| drop(breed(&mut game)));
    let discard = Command::Discard(Serial(1));
    assert_eq!(
        game.check(Side::FIRST, &discard),
        Err(defense::Refusal::TooFewMaterials(1000).into())
    );

    order(&mut game, Command::StartWave);
    assert_eq!(
        game.check(Side::FIRST, &discard),
        Err(Refusal::BreedingInWave)
    );
}

#[test]
fn the_hub_and_bare_ground_cannot_be_sold() {
    let game = begin("", &[]);
    for tile in [HUB, beside_road(1), Tile::new(-1, 99)] {
        assert!(game.check(Side::FIRST, &Command::Sell(tile)).is_err());
    }
}

#[test]
fn creeps_that_get_through_cost_lives_and_ease_the_next_wave_until_the_game_is_lost() {
    let mut game = begin("game.lives = 20\nwaves.eased = 12", &[]);
    play_wave(&mut game);
    assert_eq!(
        (game.battle().unwrap().economy().hull, game.pressure()),
        (5, Percent(88))
    );

    play_wave(&mut game);
    assert_eq!((game.summary().outcome, game.score()), (Outcome::Lost, 0));
    assert!(matches!(game.awaits(), Awaits::Nothing));
}

#[test]
fn destroyed_waves_score_and_sharpen_the_next_until_the_last_is_survived() {
    let rules = "waves = { curve = [1000, 0, 0, 0], sharpened = 10, points_to_a_score = 100 }";
    let mut game = begin(rules, &["waves=2"]);
    (0..12).for_each(|x| order(&mut game, Command::Build(Serial(1), beside_road(x))));
    play_wave(&mut game);
    assert_eq!(
        (game.score(), game.herd().unwrap().points),
        (10, Points(1100.into()))
    );

    play_wave(&mut game);
    assert_eq!((game.summary().outcome, game.score()), (Outcome::Won, 21));
}

#[test]
fn a_brood_that_could_not_have_been_bred_is_refused() {
    let rules = rules("");
    let flaw = |spoil: fn(&mut Brood)| {
        let mut brood = brood();
        spoil(&mut brood);
        brood.check(&rules).err()
    };
    assert_eq!(flaw(|_| {}), None);
    assert_eq!(
        flaw(|brood| brood.generations.clear()),
        Some("it has no generations or too many")
    );
    assert_eq!(
        flaw(|brood| brood.generations.push(Vec::new())),
        Some("a generation is empty or too large")
    );
    assert_eq!(
        flaw(|brood| brood.generations[0][0].rung = Rung(255)),
        Some("a candidate has too many points")
    );
    assert_eq!(
        flaw(|brood| brood.generations[0][0].fitness = Fitness(6000)),
        Some("a candidate is fitter than it can be")
    );
    assert_eq!(
        flaw(|brood| brood.chosen.rung = Rung(1)),
        Some("the chosen one is no candidate")
    );
}
