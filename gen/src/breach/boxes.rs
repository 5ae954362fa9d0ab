//! Boxes for cover: in rooms, before outside walls, and out in the open. None is near a door.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::breach::rules::{BoxRules, Style};
use sameseed_core::breach::{Area, Block, BlockKind};

use super::area_in;
use super::walls::{Edge, Shell};

/// How often a box is tried before it is left out.
const TRIES: u32 = 24;
const MOST_IN_A_ROOM: u32 = 8;
/// The lane along the edge of the map that is kept clear.
const LANE: i32 = 24;

/// Finds places for boxes.
pub struct Stacker<'a> {
    style: &'a Style,
    settings: &'a BoxRules,
    bounds: Area,
    rooms: &'a [Area],
    shell: &'a Shell,
    boxes: Vec<Area>,
}

impl<'a> Stacker<'a> {
    pub fn new(style: &'a Style, bounds: Area, rooms: &'a [Area], shell: &'a Shell) -> Self {
        Self {
            style,
            settings: &style.boxes,
            bounds,
            rooms,
            shell,
            boxes: Vec::new(),
        }
    }

    pub fn finish(self) -> Vec<Block> {
        let kind = BlockKind::Box;
        self.boxes
            .into_iter()
            .map(|area| Block { kind, area })
            .collect()
    }

    /// Perhaps puts some boxes in a room.
    pub fn furnish(&mut self, room: Area, rng: &mut Rng) {
        let (settings, [width, height]) = (self.settings, room.size());
        let is_wanted = rng.chance(settings.chance_for_box_in_room.get())
            || width.min(height) >= settings.room_size_guarantees_box.get();
        if !is_wanted || width.min(height) < settings.min_room_width_for_box.get() {
            return;
        }

        for _ in 0..MOST_IN_A_ROOM {
            let space = settings.min_box_surrounding_space.get();
            let found = (0..TRIES).find_map(|_| {
                self.inside(room, rng)
                    .filter(|area| self.is_clear(*area, space))
            });
            self.boxes.extend(found);
            if !rng.chance(settings.chance_for_multiple_boxes_in_room.get()) {
                break;
            }
        }
    }

    /// Perhaps puts a box before an outside wall.
    pub fn front(&mut self, edge: &Edge, rng: &mut Rng) {
        let settings = self.settings;
        let is_fit = edge.is_outside() && edge.length() >= settings.min_edge_width_for_box.get();
        if !is_fit || !rng.chance(settings.outside_edge_box_chance.get()) {
            return;
        }

        let (wall, across) = (edge.wall(&self.style.walls), 1 - edge.axis);
        self.put_outside(rng, |size, rng| {
            let gap = settings.min_outside_box_surrounding_space.get()
                + rng.range(0..=settings.outside_box_depth_range.get());
            let from = match edge.rooms {
                [None, _] => wall.min.parts()[across] - gap - size[across],
                _ => wall.max.parts()[across] + gap,
            };
            area_in(wall.slice(across, from, from + size[across]), size, rng)
        });
    }

    /// Puts a box anywhere on the ground that is not built on.
    pub fn strew(&mut self, ground: Area, rng: &mut Rng) {
        self.put_outside(rng, |size, rng| area_in(ground, size, rng));
    }

    fn put_outside(&mut self, rng: &mut Rng, place: impl Fn([i32; 2], &mut Rng) -> Option<Area>) {
        let settings = self.settings;
        let found = (0..TRIES).find_map(|_| {
            let area = place(self.size(settings.max_outside_box_width.get(), rng), rng)?;
            let around = area.grown(settings.min_outside_box_surrounding_space.get());
            let mut built = (self.shell.blocks.iter().map(|block| block.area))
                .chain(self.rooms.iter().copied());

            let is_outside = self.bounds.grown(-LANE).encloses(area)
                && !built.any(|built| built.overlaps(around));
            (is_outside && self.is_clear(area, settings.outside_box_too_close.get()))
                .then_some(area)
        });
        self.boxes.extend(found);
    }

    /// A box that stands free in a room, or right at one of its walls.
    fn inside(&self, room: Area, rng: &mut Rng) -> Option<Area> {
        let settings = self.settings;
        let size = self.size(settings.max_box_width.get(), rng);
        let mut space = room.grown(-settings.min_box_surrounding_space.get());

        if rng.chance(settings.box_right_at_wall_chance.get()) {
            let (axis, floor) = (
                rng.below(2) as usize,
                room.grown(-settings.box_hack_from_wall.get()),
            );
            if size[axis] > space.size()[axis].min(floor.size()[axis]) {
                return None;
            }
            let ends = [
                floor.min.parts()[axis],
                floor.max.parts()[axis] - size[axis],
            ];
            let from = *rng.pick(&ends)?;
            space = space.slice(axis, from, from + size[axis]);
        }
        area_in(space, size, rng)
    }

    /// A long box is also a narrow one.
    fn size(&self, most: i32, rng: &mut Rng) -> [i32; 2] {
        let (settings, least) = (self.settings, self.settings.min_box_width.get().min(most));
        let mut size = [(); 2].map(|()| rng.range(least..=most));

        let long = usize::from(size[1] > size[0]);
        if size[long] > settings.box_width_rectangle_trigger_size.get() {
            size[1 - long] = size[1 - long].min(settings.box_width_rectangle_size.get());
        }
        size
    }

    fn is_clear(&self, area: Area, space: i32) -> bool {
        let zone = area.grown(self.style.walls.door_zone_size.get());
        !self.shell.doors.iter().any(|door| door.gap.overlaps(zone))
            && !self
                .boxes
                .iter()
                .any(|other| other.overlaps(area.grown(space)))
    }
}
