//! Generated levels, checked on a grid with none of the generator's or the rules' geometry.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;
use sameseed_core::Seed;
use sameseed_core::breach::{Area, Block, BlockKind, Breach, Level, Rules, Spot};
use sameseed_core::rules::Key;
use sameseed_gen::Generate;
use sameseed_gen::breach::distinct_routes;
use sameseed_tests::breach::{STYLES, edition, rules, setup};

fn level(rules: &Arc<Rules>, style: &str, seed: impl Into<Seed>) -> Level {
    Breach::generate(
        &setup(rules, seed, ""),
        &style.parse::<Key>().unwrap().into(),
    )
    .unwrap()
}

/// Whole spots, each of which is marked or not.
struct Grid {
    width: usize,
    marks: Vec<bool>,
}

impl Grid {
    /// The spots strictly inside some areas.
    fn of(level: &Level, areas: impl Iterator<Item = Area>) -> Self {
        let [width, height] = level.size.parts().map(|side| side as usize + 1);
        let mut marks = vec![false; width * height];
        for area in areas {
            let within = |min: i16, max: i16, side: usize| {
                (min + 1).max(0) as usize..(max as usize).min(side)
            };
            for y in within(area.min.y, area.max.y, height) {
                marks[y * width..][within(area.min.x, area.max.x, width)].fill(true);
            }
        }
        Self { width, marks }
    }

    fn index(&self, spot: Spot) -> usize {
        spot.y as usize * self.width + spot.x as usize
    }

    fn has(&self, spot: Spot) -> bool {
        self.marks[self.index(spot)]
    }
}

/// Where the centre of a unit of real size can go from a spot.
fn reach(level: &Level, radius: i32, start: Spot) -> Grid {
    let [width, height] = level.size.parts();
    let edges = [
        ([0, 0], [width, 0]),
        ([0, 0], [0, height]),
        ([width, 0], [0, height]),
        ([0, height], [width, 0]),
    ];
    let solid = (level.blocks.iter().map(|block| block.area))
        .chain(edges.map(|(corner, size)| Area::new(corner, size)));
    let blocked = Grid::of(level, solid.map(|area| area.grown(radius)));

    let mut reached = Grid::of(level, [].into_iter());
    let mut waiting = vec![reached.index(start)];
    while let Some(at) = waiting.pop() {
        if !blocked.marks[at] && !std::mem::replace(&mut reached.marks[at], true) {
            waiting.extend([at - blocked.width, at + blocked.width, at - 1, at + 1]);
        }
    }
    reached
}

/// Clips the line to the area, a pair of edges at a time.
fn crosses(from: Spot, to: Spot, area: Area) -> bool {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let [start, end, min, max] =
            [from, to, area.min, area.max].map(|spot| f64::from(spot.parts()[axis]));
        let [near, far] = [min - 1e-6, max + 1e-6].map(|edge| (edge - start) / (end - start));
        (enters, leaves) = (enters.max(near.min(far)), leaves.min(near.max(far)));
    }
    enters <= leaves
}

fn assert_valid(level: &Level, name: &str) {
    let reached = reach(level, 8, level.spawns[0][0]);
    for room in &level.rooms {
        let Area { min, max } = room.area.grown(-8);
        let mut floor = (min.x..=max.x).flat_map(|x| (min.y..=max.y).map(move |y| Spot { x, y }));
        assert!(floor.any(|spot| reached.has(spot)), "{name}: {room:?}");
    }
    let doors = level.doors.iter().map(|door| door.gap.centre());
    for spot in (level.spawns.iter().flatten().chain(&level.crates).copied()).chain(doors) {
        assert!(reached.has(spot), "{name}: {spot}");
    }
    assert!(
        level.doors.iter().any(|door| door.rooms[1].is_none()),
        "{name}"
    );

    for (nth, room) in level.rooms.iter().enumerate() {
        assert!(
            !level.rooms[..nth]
                .iter()
                .any(|other| other.area.overlaps(room.area)),
            "{name}"
        );
    }
    let walls = || {
        level
            .blocks
            .iter()
            .filter(|block| block.kind == BlockKind::Wall)
    };
    for (from, to) in level.spawns[0]
        .iter()
        .flat_map(|from| level.spawns[1].iter().map(move |to| (*from, *to)))
    {
        assert!(
            walls().any(|wall| crosses(from, to, wall.area)),
            "{name}: {from} sees {to}"
        );
    }
}

fn assert_all_valid(seeds: Range<u64>) {
    let rules = rules("");
    for style in STYLES {
        let check = |seed| assert_valid(&level(&rules, style, seed), &format!("{style} {seed}"));
        seeds.clone().into_par_iter().for_each(check);
    }
}

#[test]
fn levels_of_every_style_are_valid() {
    assert_all_valid(0..40);
}

#[test]
#[ignore = "slow; run it with --release"]
fn ten_thousand_levels_of_each_style_are_valid() {
    assert_all_valid(0..10_000);
}

#[test]
#[should_panic(expected = "sealed")]
fn the_checker_notices_boxes_in_the_doors() {
    let mut level = level(&rules(""), "tight", 1);
    let plugs = level.doors.iter().map(|door| sameseed_core::breach::Block {
        kind: BlockKind::Box,
        area: door.gap,
    });
    level.blocks.extend(plugs.collect::<Vec<_>>());
    assert_valid(&level, "sealed");
}

#[test]
fn every_setting_of_a_style_changes_its_levels() {
    let changes = "width=640 height=400 margin=90 light_chance=0.2
        layout.partition.min_zone_side=80 layout.partition.max_zone_side=200
        layout.partition.stop_zone_side=200 layout.partition.min_gap=140
        walls.outside_wall_width=14 walls.inside_wall_width=4 walls.min_edge_width_for_door=120
        walls.door_width=40 walls.use_middle_doors=true walls.door_edge_space=30 walls.door_zone_size=70
        walls.window_width=50 walls.window_dif=6 walls.outside_door_chance=0 walls.outside_window_chance=1
        walls.extra_door_chance=1 walls.window_chance=0
        boxes.min_room_width_for_box=180 boxes.chance_for_box_in_room=0 boxes.room_size_guarantees_box=900
        boxes.chance_for_multiple_boxes_in_room=0 boxes.min_box_surrounding_space=45 boxes.min_box_width=40
        boxes.max_box_width=60 boxes.box_width_rectangle_trigger_size=200 boxes.box_width_rectangle_size=26
        boxes.box_right_at_wall_chance=1 boxes.box_hack_from_wall=4 boxes.min_edge_width_for_box=400
        boxes.outside_edge_box_chance=0.8 boxes.outside_box_depth_range=5
        boxes.min_outside_box_surrounding_space=12 boxes.outside_box_too_close=300
        boxes.max_outside_box_width=30";
    let open = "layout.scatter.prefabs=[[[0,0,120,80]]] layout.scatter.buildings=4 layout.scatter.stretch_percent=0
        layout.scatter.min_gap=90 layout.scatter.loose_boxes=0";

    let usual = rules("");
    for (style, changes) in [("tight", changes), ("open", open)] {
        for change in changes.split_whitespace() {
            let changed = rules(&format!("styles.{style}.{change}"));
            assert!(
                (0..8_u64).any(|seed| level(&changed, style, seed) != level(&usual, style, seed)),
                "{change}"
            );
        }
    }
}

#[test]
fn the_styles_differ_as_they_say() {
    let rules = rules("");
    let [tight, open, warren, depot] = STYLES.map(|style| {
        let levels = || (0..10_u64).map(|seed| level(&rules, style, seed));
        let built = |level: Level| {
            level
                .rooms
                .iter()
                .map(|room| room.area.size().iter().product::<i32>())
                .sum::<i32>()
        };
        let boxes = |level: Level| {
            level
                .blocks
                .iter()
                .filter(|block| block.kind == BlockKind::Box)
                .count()
        };
        (
            levels().map(|level| level.rooms.len()).sum::<usize>(),
            levels().map(built).sum::<i32>(),
            levels().map(boxes).sum::<usize>(),
        )
    });
    assert!(warren.0 > 2 * tight.0 && tight.0 > depot.0);
    assert!(2 * open.1 < tight.1);
    assert!(depot.2 > 3 * tight.2 / 2);
}

#[test]
fn the_second_edition_has_three_routes_where_the_first_often_has_fewer() {
    let rules = rules("");
    let first = edition("breach-1", "");
    let short = |made_by: &Arc<Rules>| {
        let is_short =
            |seed: &u64| distinct_routes(&rules, &level(made_by, "warren", *seed)).len() < 3;
        (0..12).filter(is_short).count()
    };
    assert_eq!(short(&rules), 0);
    assert!(short(&first) > 1);
}

#[test]
fn two_doors_are_two_routes_only_if_they_are_apart_and_neither_is_a_long_way_round() {
    let rules = rules("");
    for (doors, routes) in [([300, 350], 1), ([230, 420], 2), ([300, 760], 1)] {
        let wall = |from: i32, to: i32| Block {
            kind: BlockKind::Wall,
            area: Area::new([400, from], [8, to - from]),
        };
        let level = Level {
            size: Spot::new(800, 800),
            blocks: vec![
                wall(0, doors[0]),
                wall(doors[0] + 30, doors[1]),
                wall(doors[1] + 30, 800),
            ],
            spawns: [30, 770].map(|x| vec![Spot::new(x, 330)]),
            ..level(&rules, "tight", 1)
        };
        assert_eq!(distinct_routes(&rules, &level).len(), routes, "{doors:?}");
    }
}

#[test]
fn each_zone_is_in_a_room_on_its_defenders_half() {
    let rules = rules("");
    for (style, seed) in STYLES
        .into_iter()
        .flat_map(|style| (0..4_u64).map(move |seed| (style, seed)))
    {
        let level = level(&rules, style, seed);
        for (zone, spawns) in level
            .sites
            .as_ref()
            .unwrap()
            .zones
            .iter()
            .zip(&level.spawns)
        {
            assert!(level.rooms.iter().any(|room| room.area.encloses(*zone)));
            assert!(
                (zone.centre().x - spawns[0].x).abs() < level.size.x / 2,
                "{style} {seed}"
            );
        }
    }
}
