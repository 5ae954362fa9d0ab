//! Caverns' generator and bots, with its rules.

mod descents;
mod vaults;

use std::collections::BTreeMap;

use proptest::prelude::*;
use sameseed_core::caverns::{
    Caverns, Command, Event, Fixture, GroundPlan, RegionId, RegionPlan, Rules, Slot, Surface,
    Vault, VaultCell, Ware,
};
use sameseed_core::grid::{BitGrid, Direction, Tile};
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Game, Playback, Seed, Side, Simulation, Step, Tick};
use sameseed_gen::Generate;
use sameseed_tests::{encoded, golden, seeded_cases};

const SIZE: i32 = RegionId::SIZE;

fn header(seed: impl ToString, overrides: &str) -> Header {
    let mut header = Header::new::<Caverns>(Seed::new(&seed.to_string()).unwrap());
    header.rules = RulesRef::overridden::<Rules>(overrides).unwrap();
    header
}

fn first_edition(seed: u64) -> Header {
    let mut header = header(seed, "");
    header.rules = RulesRef::of_edition::<Rules>("caverns-1", "").unwrap();
    header
}

fn generator(header: &Header) -> impl Fn(Tile) -> RegionPlan + use<> {
    let setup = Simulation::<Caverns>::new(header).unwrap().setup().clone();
    move |id| Caverns::generate(&setup, &RegionId(id)).unwrap()
}

/// The floor of the square of regions within `radius` of `centre`.
fn floor_of_block(header: &Header, centre: Tile, radius: i32) -> BitGrid {
    let (generate, side) = (generator(header), (2 * radius + 1) * SIZE);
    let corner = RegionId(centre - Tile::new(radius, radius)).corner();

    let mut floor = BitGrid::new(side, side);
    for plan in centre.square(radius).map(generate) {
        floor.paste(&plan.rock.inverted(), plan.id.corner() - corner);
    }
    floor
}

fn is_one_cave(floor: &BitGrid) -> bool {
    floor.connected_to(floor.tiles().next().unwrap()) == *floor
}

fn explore(header: Header, ticks: u32) -> Playback<Caverns> {
    Playback::new(sameseed::bot_replay::<Caverns>(header, "default", Tick(ticks)).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(seeded_cases(24))]

    #[test]
    fn any_floor_of_a_block_reaches_any_other(seed: u64, x in -3..3, y in -1000..1000) {
        prop_assert!(is_one_cave(&floor_of_block(&header(seed, ""), Tile::new(x, y), 1)));
    }

    #[test]
    fn regions_are_the_same_in_any_order(
        seed: u64,
        order in Just(Tile::ORIGIN.square(1).collect::<Vec<_>>()).prop_shuffle(),
    ) {
        let visit = |order: Vec<Tile>| -> BTreeMap<_, _> {
            let generate = generator(&header(seed, ""));
            order.into_iter().map(|id| (id, generate(id))).collect()
        };

        prop_assert_eq!(visit(order), visit(Tile::ORIGIN.square(1).collect()));
    }

    #[test]
    fn any_cave_settings_give_a_connected_and_playable_cave(
        seed: u64, rock in 0..=10, threshold in 0..=9, count_centre: bool,
        passes in 0..=12, smoothing in 0..=6, pocket in 1..=2500, crowd in 0..=10,
    ) {
        let (rock, crowd) = (f64::from(rock) / 10.0, f64::from(crowd) / 100.0);
        let mut header = header(seed, &format!(
            "cave = {{ rock = {rock}, threshold = {threshold}, count_centre = {count_centre}, \
             passes = {passes}, smoothing_passes = {smoothing}, least_pocket = {pocket}, \
             chests = {crowd}, monsters = {crowd} }}"
        ));
        header.choose::<Caverns>(Caverns::MODE_OPTION, "endless");

        prop_assert!(is_one_cave(&floor_of_block(&header, Tile::ORIGIN, 1)));
        prop_assert_eq!(explore(header, 300).replay().ticks(), Tick(300));
    }
}

/// Unrelated noise on the two sides would make about half of the pairs across a border differ.
#[test]
fn borders_show_no_seam() {
    let floor = floor_of_block(&header(1, ""), Tile::ORIGIN, 5);
    let percent_differing = |offset: i32| {
        let lines = (1..11).map(|border| border * SIZE + offset);
        let pairs = lines.flat_map(|line| (0..floor.width()).map(move |along| (line, along)));
        let differ =
            |a: [i32; 2], b: [i32; 2]| i32::from(floor.get(a.into()) != floor.get(b.into()));
        let differing = pairs.map(|(line, along)| {
            differ([line - 1, along], [line, along]) + differ([along, line - 1], [along, line])
        });
        differing.sum::<i32>() * 100 / (2 * 10 * floor.width())
    };

    let (across, inside) = (percent_differing(0), percent_differing(SIZE / 2));
    assert!((across - inside).abs() <= 3, "{across}% and {inside}%");
}

#[test]
fn chests_are_half_a_percent_of_the_floor_and_the_start_is_safe() {
    let plans: Vec<_> = Tile::ORIGIN
        .square(4)
        .map(generator(&first_edition(1)))
        .collect();
    let floor: u32 = plans.iter().map(|it| it.rock.inverted().count()).sum();
    let chests: u32 = plans.iter().map(|it| it.chests.len() as u32).sum();
    assert!((48..=52).contains(&(chests * 10_000 / floor)));

    for plan in &plans {
        for (tile, _) in &plan.monsters {
            assert!((plan.id.corner() + *tile).distance_squared(Tile::ORIGIN) >= 12 * 12);
        }
    }
}

#[test]
fn the_explorer_loots_equips_shops_fights_and_travels_far() {
    for seed in 101..=104 {
        let mut playback = explore(first_edition(seed), 5000);
        let mut events = Vec::new();
        while playback.step_verified(&mut events).unwrap().is_some() {}

        let view = playback.simulation().state().view(Side::FIRST);
        assert!(
            view.tally().chests >= 30 && view.tally().kills >= 30,
            "{seed}"
        );
        assert!(
            view.hero().tile.square_distance(Tile::ORIGIN) >= 300,
            "{seed}"
        );
        assert!(events.iter().any(|it| matches!(it, Event::Equipped(_))));
        assert!(events.iter().any(|it| matches!(it, Event::Bought { .. })));
    }
}

#[test]
fn an_hour_of_brisk_play_fits_in_128_kib() {
    // Five moves a second, and the fights that come with them.
    let mut playback = explore(first_edition(1), 27_000);
    playback.verify().unwrap();

    assert!(
        playback
            .simulation()
            .state()
            .view(Side::FIRST)
            .tally()
            .turns
            >= 5 * 3600
    );
    assert!(playback.replay().to_bytes().len() <= 128 << 10);
}

#[test]
fn the_encoding_of_logged_types_is_pinned() {
    let key = "iron".parse().unwrap();
    let commands = (Direction::ALL.map(Command::Step).into_iter())
        .chain([Command::Wait, Command::Drink])
        .chain([Slot::Weapon, Slot::Armour].map(|slot| Command::Equip(slot, key)))
        .chain(Ware::ALL.map(Command::Buy));
    let plan = RegionPlan {
        id: RegionId(Tile::new(-1, 2)),
        rock: BitGrid::from_rows(&["#..", ".##"]).unwrap(),
        chests: vec![Tile::new(1, 0)],
        camp: Some(Tile::new(2, 0)),
        monsters: vec![(Tile::new(0, 1), key)],
        ground: None,
    };

    let mut lines: Vec<_> = commands.map(|command| encoded(&command)).collect();
    lines.push(encoded(&plan));

    let later = [
        Command::Use(key, Tile::new(-1, 2)),
        Command::Choose(key),
        Command::Give(Some(key)),
        Command::Give(None),
        Command::Pass,
    ];
    lines.extend(later.iter().map(encoded));
    lines.extend(Surface::ALL.iter().map(encoded));
    let fixtures =
        "+|:=$BS/k^T*"
            .chars()
            .filter_map(|letter| match VaultCell::of(letter, Some(key)) {
                Some(VaultCell::Fixture(fixture)) => Some(fixture),
                _ => None,
            });
    lines.extend(
        fixtures
            .chain([Fixture::PulledLever, Fixture::BarePedestal])
            .map(|it| encoded(&it)),
    );
    let ground = Some(GroundPlan {
        surfaces: [(Surface::Web, BitGrid::from_rows(&[".#.", "..."]).unwrap())].into(),
        dark: BitGrid::from_rows(&["..#", "#.."]).unwrap(),
        fixtures: vec![(Tile::new(1, 0), Fixture::Key)],
        vault: Some(Vault {
            kind: key,
            first: Tile::ORIGIN,
            last: Tile::new(2, 1),
        }),
        wardens: vec![Tile::new(0, 1)],
        boss: Some(Tile::new(0, 1)),
    });
    lines.push(encoded(&RegionPlan { ground, ..plan }));
    golden().bind(|| insta::assert_snapshot!("caverns-encoding", lines.join("\n")));
}

#[test]
fn looking_and_forecasting_change_nothing() {
    let mut playback = explore(header(2, ""), 1500);
    let mut forecasts = 0;

    while let Some(step) = playback.step_verified(&mut Vec::new()).unwrap() {
        let view = playback.simulation().state().view(Side::FIRST);
        for monster in view
            .monsters()
            .iter()
            .filter(|_| matches!(step, Step::Command(..)))
        {
            forecasts += view
                .forecast(monster, view.best_weapon(monster))
                .blows
                .min(1);
            sameseed_ai::caverns::route_to(&view, monster.tile);
        }
    }
    assert!(forecasts > 100);
}
