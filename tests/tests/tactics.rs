//! Tactics' generator, armies and bots, with its rules.

use std::collections::BTreeSet;
use std::ops::Range;

use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::replay::Header;
use sameseed_core::tactics::{
    Battle, Command, Deed, ENEMY, Floor, Ground, Map, Mind, Nature, Piece, Slot, Swap, Tactics,
    Terrain, Unit, UnitId,
};
use sameseed_core::{
    Awaits, Game, Options, Playback, Recorder, Seed, Setup, Side, Step, Tick, limits,
};
use sameseed_gen::Generate;
use sameseed_gen::tactics::{difficulty, typical_briefing};
use sameseed_tests::tactics::{
    CHARGER, TACTICIAN, float, mirrored_wins, rank_correlation, rules, toll, wild_floor,
};
use sameseed_tests::{Sandbox, encoded, golden};

const PASSIVE: Mind = Mind {
    nature: Nature::Passive,
    is_ruthless: false,
};

fn bred(overrides: &str, seed: &str, floor: u32) -> (Vec<Unit>, Floor) {
    let setup = Setup {
        rules: rules(overrides),
        seed: Seed::new(seed).unwrap(),
        options: Options::default(),
    };
    let briefing = typical_briefing(&setup.rules, &setup.seed, floor);
    let floor = Tactics::generate(&setup, &briefing).unwrap();
    (briefing.party, floor)
}

/// Checks a floor from its letters alone, with none of the generator's code.
fn assert_valid(floor: &Floor) {
    let rows = floor.map.rows();
    let at = |[x, y]: [i32; 2]| {
        rows.get(y as usize)
            .and_then(|row| row.as_bytes().get(x as usize))
            .copied()
    };
    let around = |[x, y]: [i32; 2]| [[x, y - 1], [x + 1, y], [x, y + 1], [x - 1, y]];
    let all = || (0..900).map(|index| [index % 30, index / 30]);
    let is_any = |tile, letters: &[u8]| at(tile).is_some_and(|letter| letters.contains(&letter));

    let mut unreached: BTreeSet<_> = all().filter(|tile| is_any(*tile, b".wrbf")).collect();
    let mut standing = unreached.clone();
    let mut frontier = vec![unreached.pop_first().unwrap()];
    while let Some(tile) = frontier.pop() {
        frontier.extend(
            around(tile)
                .into_iter()
                .filter(|near| unreached.remove(near)),
        );
    }
    assert!(unreached.is_empty(), "{rows:#?}");

    for tile in all().filter(|tile| is_any(*tile, b"rb")) {
        let joined = around(tile)
            .into_iter()
            .filter(|near| is_any(*near, b"rb"))
            .count();
        let is_mouth = around(tile)
            .into_iter()
            .any(|near| matches!(at(near), None | Some(b'~')));
        assert!(
            joined == 2 || (joined < 2 && is_mouth),
            "{tile:?} in {rows:#?}"
        );
        let banks = around(tile).map(|near| is_any(near, b".wf"));
        assert!(at(tile) == Some(b'r') || (banks[0] && banks[2]) || (banks[1] && banks[3]));
    }
    let mut units = floor
        .starts
        .iter()
        .chain(floor.enemies.iter().map(|(_, tile)| tile));
    assert!(units.all(|tile| standing.remove(&[tile.x, tile.y])));
}

fn check_maps(seeds: Range<u64>) {
    let (rules, count) = (rules(""), seeds.clone().count() as u32);
    let (mut woods, mut near) = (0, 0);
    for (_, floor) in seeds.map(|seed| wild_floor(&rules, seed)) {
        assert_valid(&floor);
        woods += floor
            .map
            .select(|terrain| terrain == Terrain::Woods)
            .count();
        let from_party = Ground::new(&rules, &floor.map).distances(floor.starts.iter().copied());
        let apart = floor
            .enemies
            .iter()
            .filter_map(|(_, tile)| from_party.cost(*tile))
            .min()
            .unwrap();
        // Three moves of five and a blow, but not so near that the first turn is a fight.
        near += u32::from((7..=16).contains(&apart));
    }
    assert_eq!((woods / count + 4) / 9, 18);
    assert!(near * 100 >= count * 97, "{near} of {count}");
}

#[test]
fn a_sample_of_maps_is_valid() {
    check_maps(0..300);
}

#[test]
#[ignore = "slow; run it after changing the generator or its rules"]
fn ten_thousand_maps_are_valid() {
    check_maps(0..10_000);
}

#[test]
fn extreme_rules_still_breed_valid_floors() {
    for overrides in [
        "map = { uncrossable = [35, 35], mountains = [100, 100], new_cluster = 100, woods = 60, most_bend = 8 }",
        "map = { uncrossable = [35, 35], mountains = [0, 0], coast = [[0, 0]], bridges = 100, forts = [30, 30] }",
        "army = { size = [40, 40], distance = [30, 30], boss_levels = 20 }\nbreeding = { pairs = 1, widen_by = 0.2 }",
        "difficulty = { even = 10, steepness = 12, unit_base = 100, per_might = 10, per_guard = 10, aggressive = 10, choke_point = 1 }\nbreeding.widen_by = 1",
        "difficulty = { even = 0.01, steepness = 1, passive = 0, aggressive = 0, tactician = 0, ruthless = 0 }\nbreeding.widen_by = 1",
        "difficulty = { even = 0.01, steepness = 1 }\nbreeding = { pairs = 20, widen_every = 10, widen_by = 0.005 }",
    ] {
        [1, 9999]
            .into_iter()
            .for_each(|floor| assert_valid(&bred(overrides, "1", floor).1));
    }
}

#[test]
fn bred_floors_follow_the_curve() {
    let rules = rules("");
    let miss = |floor: u32| {
        float(bred("", &floor.to_string(), floor).1.difficulty - rules.difficulty.target(floor))
            .abs()
    };
    assert!((1..=20).filter(|floor| miss(*floor) <= 0.03).count() >= 19);
}

#[test]
fn the_estimate_ranks_floors_as_the_bot_finds_them() {
    let rules = rules("");
    let floors = (50_000..50_040).map(|seed| wild_floor(&rules, seed));
    let pairs: Vec<_> = floors
        .map(|(briefing, floor)| [float(floor.difficulty), toll(&rules, &briefing, &floor)])
        .collect();
    assert!(
        rank_correlation(&pairs) >= 0.75,
        "{}",
        rank_correlation(&pairs)
    );
    assert_eq!(
        rank_correlation(&[[1.0, 9.0], [2.0, 5.0], [30.0, 4.0]]),
        -1.0
    );
}

#[test]
fn the_tactician_beats_a_ruthless_charge_from_either_side() {
    let rules = rules("");
    let wins: u32 = (50_000..50_020)
        .map(|seed| mirrored_wins(&rules, seed))
        .sum();
    assert!(wins >= 30, "{wins} of 40");
}

/// An army's first command, on plains. Each side's first unit leads it, and the hurt have 5 health.
fn first_order(
    mind: Mind,
    army: &[(&str, [i32; 2])],
    foes: &[(&str, [i32; 2])],
    hurt: &[u16],
) -> Command {
    let (rules, mut rng) = (rules("growth.variation = 0"), Seed::from(1).stream("scene"));
    let mut pieces = Vec::new();
    for (side, first, cast) in [(Side::FIRST, 0, army), (ENEMY, 10, foes)] {
        for (id, (class, tile)) in (first..).zip(cast) {
            let unit = Unit::roll(&rules, UnitId(id), class.parse().unwrap(), 1, &mut rng);
            let mut piece = Piece::new(
                Unit {
                    is_leader: id == first,
                    ..unit
                },
                side,
                Tile::from(*tile),
            );
            piece.health = if hurt.contains(&id) { 5 } else { piece.health };
            pieces.push(piece);
        }
    }
    sameseed_ai::tactics::command(
        &Battle::new(rules, Seed::from(1), 1, Map::default(), pieces),
        mind,
        &mut rng,
    )
}

fn target(command: Command) -> Option<u16> {
    match command {
        Command::Act {
            deed: Deed::Attack { target, .. } | Deed::Heal { target, .. },
            ..
        } => Some(target.0),
        _ => None,
    }
}

#[test]
fn a_passive_army_waits_and_an_aggressive_one_marches_on_the_leader() {
    let (army, foes) = (
        [("axeman", [0, 0]), ("cavalier", [0, 9])],
        [("lord", [20, 9]), ("archer", [0, 20])],
    );
    assert_eq!(first_order(PASSIVE, &army, &foes, &[]), Command::EndTurn);
    let march = Command::Act {
        unit: UnitId(1),
        to: Tile::new(7, 9),
        deed: Deed::Wait,
    };
    assert_eq!(first_order(CHARGER, &army, &foes, &[]), march);
}

#[test]
fn a_ruthless_army_goes_by_its_priorities_and_a_plain_one_for_the_first() {
    let foes = [
        ("lord", [25, 25]),
        ("defender", [6, 5]),
        ("axeman", [5, 8]),
        ("archer", [2, 5]),
        ("shaman", [5, 1]),
    ];
    let choice = |mind, foes: &[_]| target(first_order(mind, &[("swordsman", [5, 5])], foes, &[]));
    assert_eq!(choice(PASSIVE, &foes), Some(11));
    assert_eq!(
        [5, 4, 3, 2].map(|count| choice(CHARGER, &foes[..count])),
        [14, 13, 12, 11].map(Some)
    );
}

#[test]
fn a_healer_heals_or_goes_to_the_hurt_whatever_the_mind() {
    let (foes, army) = ([("lord", [29, 29])], |x| {
        [("axeman", [x, 0]), ("shaman", [0, 0])]
    });
    assert_eq!(target(first_order(PASSIVE, &army(6), &foes, &[0])), Some(0));
    assert!(matches!(
        first_order(PASSIVE, &army(12), &foes, &[0]),
        Command::Act {
            to: Tile { x: 5, y: 0 },
            ..
        }
    ));
    assert_eq!(
        first_order(PASSIVE, &army(12), &foes, &[]),
        Command::EndTurn
    );
}

#[test]
fn the_tactician_finishes_the_hurt_and_keeps_its_leader_out_of_harm() {
    let army = [("lord", [0, 25]), ("swordsman", [5, 5])];
    let foes = [("lord", [29, 29]), ("archer", [7, 5]), ("archer", [5, 9])];
    assert_eq!(
        target(first_order(TACTICIAN, &army, &foes, &[12])),
        Some(12)
    );

    let army = [("lord", [10, 10]), ("swordsman", [0, 29])];
    let foes = [("axeman", [14, 10]), ("axeman", [14, 11])];
    let Command::Act {
        unit: UnitId(0),
        to,
        deed: Deed::Wait,
    } = first_order(TACTICIAN, &army, &foes, &[0])
    else {
        panic!("the Lord withdraws first");
    };
    assert!(
        foes.iter().all(|(_, tile)| to.steps_to((*tile).into()) > 6),
        "{to}"
    );
}

#[test]
fn the_bot_shops_climbs_and_comes_to_an_end() {
    let replay = sameseed::bot_replay::<Tactics>(
        Header::new::<Tactics>(Seed::from(2)),
        "default",
        Tick(limits::TICKS),
    )
    .unwrap();
    let gave = |is_wanted: fn(&Command) -> bool| {
        replay
            .steps::<Tactics>()
            .any(|step| matches!(step, Ok(Step::Command(_, command)) if is_wanted(&command)))
    };
    assert!(
        gave(|command| matches!(command, Command::Buy { .. }))
            && gave(|command| matches!(command, Command::Recruit(_)))
    );

    let mut playback = Playback::<Tactics>::new(replay).unwrap();
    playback.verify().unwrap();
    let game = playback.simulation().state();
    assert!(
        game.floors_cleared() >= 3 && game.battle().unwrap().ending().unwrap().winner() == ENEMY
    );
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

#[test]
fn a_player_who_is_thought_better_meets_a_stronger_army() {
    let setup = Setup {
        rules: rules(""),
        seed: Seed::from(1),
        options: Options::default(),
    };
    let ordinary = typical_briefing(&setup.rules, &setup.seed, 6);
    let [poor, usual, good] = [7, 10, 14].map(|skill| {
        let mut briefing = ordinary.clone();
        briefing.skill = Fixed::ratio(skill, 10);
        let floor = Tactics::generate(&setup, &briefing).unwrap();
        difficulty(&setup.rules, &ordinary, &floor, 0)
    });
    assert!(
        poor * 2 < usual && usual * 2 < good,
        "{poor} {usual} {good}"
    );
}

#[test]
fn gen_gives_the_keys_that_scripts_read() {
    let floor = Sandbox::new()
        .run("gen tactics --seed 1 --level 8 --json")
        .ok()
        .json();
    let (lord, rows) = (&floor["units"][0], floor["rows"].as_array().unwrap());
    assert_eq!((rows.len(), floor["target"].as_f64()), (30, Some(0.26)));
    assert!((floor["difficulty"].as_f64().unwrap() - 0.26).abs() < 0.03);
    assert_eq!(
        (&lord["side"], &lord["class"], &lord["level"]),
        (&"player".into(), &"lord".into(), &8.into())
    );
    assert!(lord["x"].is_u64() && lord["y"].is_u64());
}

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
        &Unit::starting_party(&rules(""), &Seed::from(1))[0],
    ));
    golden().bind(|| insta::assert_snapshot!("tactics-encoding", lines.join("\n")));
}
