//! The picture of Breach behind the title screen: a raid on a building, over and over.

use egui::{Painter, Pos2, Rect, Vec2, pos2};
use sameseed_core::breach::{Area, Block, BlockKind, Gloom, SIDES, Weapon};
use sameseed_ui::camera::Camera;

use super::measure::rect;
use super::palette;
use super::picture::cones::{self, Scenery};
use super::picture::figures::{self, Pose};
use super::picture::pen::Pen;
use super::picture::{STRONG_VIEW, effects, ground};

const SCALE: f32 = 1.2;
const UNIT_RADIUS: f32 = 8.0;
const VIEW_RADIANS: f32 = 2.2;
/// The raid takes this long, and then the shot, and then a rest.
const ACTS_SECONDS: [f32; 3] = [4.0, 0.9, 1.6];

/// Each is `[x, y, width, height]`, about the middle of the picture.
const FLOORS: [([i32; 4], bool); 3] = [
    ([-140, -130, 170, 140], true),
    ([30, -130, 170, 250], true),
    ([-140, 10, 170, 110], false),
];
const WALLS: [[i32; 4]; 13] = [
    [-144, -134, 220, 8],
    [116, -134, 88, 8],
    [-144, -134, 8, 54],
    [-144, -46, 8, 170],
    [-144, 116, 60, 8],
    [-50, 116, 254, 8],
    [196, -134, 8, 130],
    [196, 36, 8, 88],
    [26, -134, 8, 44],
    [26, -50, 8, 100],
    [26, 84, 8, 40],
    [-144, 6, 90, 8],
    [-18, 6, 52, 8],
];
const WINDOWS: [[i32; 4]; 4] = [
    [76, -133, 40, 6],
    [27, -90, 6, 40],
    [197, -4, 6, 40],
    [-54, 7, 36, 6],
];
const BOXES: [[i32; 4]; 3] = [[-90, -50, 46, 26], [110, -30, 30, 60], [-215, 40, 28, 44]];

/// Each raider's weapon and path.
const RAIDERS: [(Weapon, [Pos2; 4]); 2] = [
    (
        Weapon::MachineGun,
        [
            pos2(-215.0, -10.0),
            pos2(-165.0, -63.0),
            pos2(-70.0, -80.0),
            pos2(8.0, -72.0),
        ],
    ),
    (
        Weapon::Shotgun,
        [
            pos2(-130.0, 165.0),
            pos2(-67.0, 140.0),
            pos2(-62.0, 80.0),
            pos2(5.0, 67.0),
        ],
    ),
];
/// Each defender's weapon, place and facing. The first is shot.
const DEFENDERS: [(Weapon, Pos2, f32); 2] = [
    (Weapon::Sniper, pos2(130.0, -88.0), -1.9),
    (Weapon::Rocket, pos2(165.0, 70.0), 3.3),
];

fn area([x, y, width, height]: [i32; 4]) -> Area {
    Area::new([x, y], [width, height])
}

/// Fills a frame with the raid.
pub fn paint(painter: &Painter, frame: Rect, focus: Pos2, seconds: f32) {
    let camera = Camera::overhead(Pos2::ZERO, focus, SCALE);
    let mut pen = Pen::new(&painter.with_clip_rect(frame), camera);
    let bounds = Rect::from_min_max(camera.ground(frame.min), camera.ground(frame.max)).expand(2.0);
    let kinds = [
        (BlockKind::Wall, &WALLS[..]),
        (BlockKind::Window, &WINDOWS),
        (BlockKind::Box, &BOXES),
    ];
    let blocks: Vec<_> = (kinds.into_iter())
        .flat_map(|(kind, all)| {
            all.iter().map(move |sides| Block {
                kind,
                area: area(*sides),
            })
        })
        .collect();

    ground::open_ground(&mut pen, bounds);
    for (sides, is_lit) in FLOORS {
        ground::floor(&mut pen, rect(area(sides)), is_lit);
    }
    let [raid, shot, _] = ACTS_SECONDS;
    let seconds = seconds % ACTS_SECONDS.iter().sum::<f32>();
    let raiders = RAIDERS.map(|(weapon, path)| raider(weapon, path, seconds / raid));
    let scenery = Scenery {
        blocks: &blocks,
        bounds,
        gloom: &Gloom::default(),
    };
    cones::cone(
        &mut pen,
        scenery,
        raiders[0],
        VIEW_RADIANS,
        None,
        STRONG_VIEW,
    );
    ground::blocks(&mut pen, &blocks);

    for ((_, path), pose) in RAIDERS.iter().zip(raiders) {
        pen.glow(path, 1.6, palette::of(pose.side).gamma_multiply(0.6));
        figures::unit(&mut pen, pose);
    }
    for (index, (weapon, at, facing)) in DEFENDERS.into_iter().enumerate() {
        let is_dead = index == 0 && seconds > raid;
        let draw = if is_dead {
            figures::remains
        } else {
            figures::unit
        };
        draw(
            &mut pen,
            Pose::new(SIDES[1], weapon, at, facing, UNIT_RADIUS),
        );
    }
    if (raid..raid + shot).contains(&seconds) {
        let (shooter, age) = (raiders[0], (seconds - raid) / shot);
        let ends = [shooter.at, DEFENDERS[0].1];
        effects::tracers(
            &mut pen,
            shooter.weapon,
            ends,
            palette::of(shooter.side),
            age,
        );
    }
    pen.finish();
}

/// A raider at a share of the way along its path.
fn raider(weapon: Weapon, path: [Pos2; 4], share: f32) -> Pose {
    let along = |share: f32| {
        let legs = share.clamp(0.0, 1.0) * (path.len() - 1) as f32;
        let leg = (legs as usize).min(path.len() - 2);
        path[leg].lerp(path[leg + 1], legs - leg as f32)
    };
    let heading: Vec2 = along(share + 0.1) - along(share.min(1.0) - 0.1);
    Pose::new(SIDES[0], weapon, along(share), heading.angle(), UNIT_RADIUS)
}

/// Draws a unit at a doorway, around a point.
pub fn emblem(painter: &Painter, at: Pos2) {
    let mut pen = Pen::new(painter, Camera::overhead(Pos2::ZERO, at, 1.0));
    let wall = |sides| Block {
        kind: BlockKind::Wall,
        area: area(sides),
    };
    ground::blocks(&mut pen, &[wall([8, -15, 4, 8]), wall([8, 8, 4, 8])]);
    let pose = Pose::new(
        SIDES[0],
        Weapon::MachineGun,
        pos2(-8.0, 0.0),
        0.0,
        UNIT_RADIUS,
    );
    figures::unit(&mut pen, pose);
    pen.finish();
}
