//! Walls around rooms, with doors spread outward from the first room, extra doors, and windows.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::breach::rules::WallRules;
use sameseed_core::breach::{Area, Block, BlockKind, Door};

/// A wall has one chance of a window for each stretch of this length.
const WINDOW_BAY: i32 = 100;
/// The least wall between two openings.
const PIER: i32 = 8;

/// The walls of every room.
pub struct Shell {
    pub edges: Vec<Edge>,
    pub doors: Vec<Door>,
    pub blocks: Vec<Block>,
    /// How many groups of rooms there are that no inside door joins.
    pub buildings: u32,
}

/// A straight stretch with the same thing on either side all along it.
pub struct Edge {
    /// The axis that it runs along.
    pub axis: usize,
    /// Its middle line, of no width.
    pub line: Area,
    /// What is to its north or west, and what is to its south or east.
    pub rooms: [Option<u16>; 2],
    /// Where each door and window starts and ends. A door has no kind.
    openings: Vec<(i32, i32, Option<BlockKind>)>,
}

/// `None` if some building has no outside wall long enough for a door.
pub fn raise(settings: &WallRules, rooms: &[Area], rng: &mut Rng) -> Option<Shell> {
    let mut edges = edges(rooms);
    let mut unreached = vec![true; rooms.len()];
    let mut buildings = 0;
    while let Some(first) = unreached.iter().position(|is_unreached| *is_unreached) {
        let entered = spread_doors(settings, &mut edges, first, &mut unreached, rng);
        let is_entrance = |edge: &&mut Edge| {
            edge.is_outside()
                && edge.takes_a_door(settings)
                && entered.iter().any(|room| edge.rooms.contains(&Some(*room)))
        };
        let mut entrances: Vec<_> = edges.iter_mut().filter(is_entrance).collect();
        rng.shuffle(&mut entrances);
        entrances.pop()?.add_door(settings, rng);
        buildings += 1;
    }

    edges
        .iter_mut()
        .for_each(|edge| edge.add_extras(settings, rng));
    Some(Shell {
        doors: edges.iter().flat_map(|edge| edge.doors(settings)).collect(),
        blocks: joined(
            edges
                .iter()
                .flat_map(|edge| edge.blocks(settings))
                .collect(),
        ),
        edges,
        buildings,
    })
}

/// Each side of each room, cut wherever its neighbour changes. A shared stretch is given once.
fn edges(rooms: &[Area]) -> Vec<Edge> {
    let mut edges = Vec::new();
    let numbered = || (0_u16..).zip(rooms.iter().copied());
    let span = |room: Area, axis: usize| [room.min.parts()[axis], room.max.parts()[axis]];

    for (number, room) in numbered() {
        for (axis, end) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (at, [start, finish]) = (span(room, 1 - axis)[end], span(room, axis));
            let across = numbered().filter(|(_, other)| span(*other, 1 - axis)[1 - end] == at);

            let ends = across.clone().flat_map(|(_, other)| span(other, axis));
            let mut cuts: Vec<_> = ends
                .chain([start, finish])
                .map(|cut| cut.clamp(start, finish))
                .collect();
            cuts.sort_unstable();
            cuts.dedup();

            for &[from, to] in cuts.array_windows() {
                let covers = |[start, finish]: [i32; 2]| start <= from && to <= finish;
                let other = across.clone().find(|(_, other)| covers(span(*other, axis)));
                let rooms = match (end, other) {
                    (0, Some(_)) => continue,
                    (0, None) => [None, Some(number)],
                    (_, other) => [Some(number), other.map(|(other, _)| other)],
                };
                let line = room.slice(1 - axis, at, at).slice(axis, from, to);
                edges.push(Edge {
                    axis,
                    line,
                    rooms,
                    openings: Vec::new(),
                });
            }
        }
    }
    edges
}

/// Makes a door from the first room to each neighbour, from those to theirs, and so on. Gives the
/// rooms that this reaches.
fn spread_doors(
    settings: &WallRules,
    edges: &mut [Edge],
    first: usize,
    unreached: &mut [bool],
    rng: &mut Rng,
) -> Vec<u16> {
    let (mut waiting, mut entered) = (VecDeque::from([first as u16]), Vec::new());
    unreached[first] = false;

    while let Some(room) = waiting.pop_front() {
        entered.push(room);
        for edge in edges.iter_mut().filter(|edge| edge.takes_a_door(settings)) {
            let next = match edge.rooms {
                [Some(one), Some(next)] | [Some(next), Some(one)] if one == room => next,
                _ => continue,
            };
            if core::mem::take(&mut unreached[usize::from(next)]) {
                edge.add_door(settings, rng);
                waiting.push_back(next);
            }
        }
    }
    entered
}

/// Walls that run on from one another become one, so that there are fewer to test lines against.
fn joined(mut blocks: Vec<Block>) -> Vec<Block> {
    for axis in 0..2 {
        let lane = |block: &Block| (block.kind as u8, block.area.slice(axis, 0, 0));
        blocks.sort_by_key(|block| (lane(block), block.area));
        blocks.dedup_by(|next, block| {
            let [start, end] = [block.area.min, block.area.max].map(|spot| spot.parts()[axis]);
            let runs_on = lane(next) == lane(block) && next.area.min.parts()[axis] <= end;
            if runs_on {
                block.area = block
                    .area
                    .slice(axis, start, end.max(next.area.max.parts()[axis]));
            }
            runs_on
        });
    }
    blocks
}

impl Edge {
    pub fn is_outside(&self) -> bool {
        self.rooms.contains(&None)
    }

    pub fn length(&self) -> i32 {
        self.line.size()[self.axis]
    }

    /// Its wall, with no openings. It reaches past its ends, to fill the corners.
    pub fn wall(&self, settings: &WallRules) -> Area {
        let width = match self.is_outside() {
            true => settings.outside_wall_width.get(),
            false => settings.inside_wall_width.get(),
        };
        let corner = self.line.min.parts().map(|at| at - width / 2);
        Area::new(corner, self.line.size().map(|side| side + width))
    }

    fn ends(&self) -> [i32; 2] {
        [self.line.min, self.line.max].map(|spot| spot.parts()[self.axis])
    }

    fn takes_a_door(&self, settings: &WallRules) -> bool {
        let least = settings.door_width.get()
            + settings
                .outside_wall_width
                .max(settings.inside_wall_width)
                .get();
        self.openings.is_empty()
            && self.length() >= least.max(settings.min_edge_width_for_door.get())
    }

    fn add_door(&mut self, settings: &WallRules, rng: &mut Rng) {
        let ([start, end], width) = (self.ends(), settings.door_width.get());
        let space = settings.door_edge_space.get();
        let places = start + space..=end - space - width;

        let from = match settings.use_middle_doors || places.is_empty() {
            true => (start + end - width) / 2,
            false => rng.range(places),
        };
        self.openings.push((from, from + width, None));
    }

    fn add_extras(&mut self, settings: &WallRules, rng: &mut Rng) {
        let (door_chance, window_chance) = match self.is_outside() {
            true => (settings.outside_door_chance, settings.outside_window_chance),
            false => (settings.extra_door_chance, settings.window_chance),
        };
        if rng.chance(door_chance.get()) && self.takes_a_door(settings) {
            self.add_door(settings, rng);
        }

        let ([start, end], width) = (self.ends(), settings.window_width.get());
        let space = settings.door_edge_space.get();
        for _ in 0..(self.length() + WINDOW_BAY / 2) / WINDOW_BAY {
            let is_clear = |from: &i32| {
                let mut others = self.openings.iter();
                others.all(|(start, end, _)| from + width + PIER <= *start || end + PIER <= *from)
            };
            let places: Vec<_> = (start + space..=end - space - width)
                .filter(is_clear)
                .collect();
            if let Some(&from) = rng
                .pick(&places)
                .filter(|_| rng.chance(window_chance.get()))
            {
                self.openings
                    .push((from, from + width, Some(BlockKind::Window)));
            }
        }
        self.openings.sort_by_key(|(from, ..)| *from);
    }

    fn doors(&self, settings: &WallRules) -> impl Iterator<Item = Door> {
        let doors = self.openings.iter().filter(|(.., kind)| kind.is_none());
        doors.map(|(from, to, _)| Door {
            rooms: match self.rooms {
                [None, room] => [room, None],
                rooms => rooms,
            },
            gap: self.wall(settings).slice(self.axis, *from, *to),
        })
    }

    fn blocks(&self, settings: &WallRules) -> Vec<Block> {
        let (wall, axis, dif) = (self.wall(settings), self.axis, settings.window_dif.get());
        let [near, far] = [wall.min, wall.max].map(|spot| spot.parts()[1 - axis]);
        let pane = wall.slice(1 - axis, near + dif / 2, far - (dif - dif / 2));
        let part = |kind, whole: Area, from, to| {
            (from < to).then(|| Block {
                kind,
                area: whole.slice(axis, from, to),
            })
        };

        let (mut blocks, mut start) = (Vec::new(), wall.min.parts()[axis]);
        for &(from, to, kind) in &self.openings {
            blocks.extend(part(BlockKind::Wall, wall, start, from));
            blocks.extend(kind.and_then(|kind| part(kind, pane, from, to)));
            start = to;
        }
        blocks.extend(part(BlockKind::Wall, wall, start, wall.max.parts()[axis]));
        blocks
    }
}
