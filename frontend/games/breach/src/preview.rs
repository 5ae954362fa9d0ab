//! A level as text, JSON and a picture.

use image::{Rgb, RgbImage};
use sameseed_core::Setup;
use sameseed_core::breach::{
    Area, BlockKind, Breach, Field, Level, Request, Rules, SIDES, Soldier, Spot,
};
use sameseed_gen::Generate;
use sameseed_gen::breach::distinct_routes;
use sameseed_tools::analysis::Analysis;
use sameseed_tools::preview::{Piece, Preview, PreviewError};
use serde_json::{Map, Value, json};

use crate::BreachFrontend;

const LEGEND: &str = "# wall, = window, o box; S shotgun, M machine gun, N sniper, G grenade, \
                      R rocket, in capitals for Green";

const GROUND: Rgb<u8> = Rgb([7, 16, 40]);
const FLOORS: [Rgb<u8>; 2] = [Rgb([11, 26, 62]), Rgb([18, 42, 92])];
const SQUADS: [Rgb<u8>; 2] = [Rgb([80, 240, 170]), Rgb([255, 96, 96])];
const CRATE: Rgb<u8> = Rgb([255, 208, 84]);
const CRATE_RADIUS: i32 = 4;

/// One level, with everyone at their spawns.
pub struct Blueprint {
    style: String,
    level: Level,
    field: Field,
}

impl Blueprint {
    pub fn generate(setup: &Setup<Rules>, piece: Piece) -> Result<Self, PreviewError> {
        let request = BreachFrontend::request(setup, piece)?;
        let level = Breach::generate(setup, &request)?;
        let field = match level.puzzle() {
            Some(puzzle) => puzzle.field(setup.rules.clone(), &level),
            None => Field::new(setup.rules.clone(), &level),
        };
        let style = match request {
            Request::Level { style, .. } => style.to_string(),
            Request::PuzzleOfGrade(_) | Request::Puzzle(_) => "puzzle".into(),
        };
        Ok(Self {
            style,
            level,
            field,
        })
    }
}

fn rectangle(area: Area) -> Value {
    json!([area.min.parts(), area.size()].concat())
}

/// Paints those pixels of an area that `is_in` takes, by their offsets from its centre.
fn paint(picture: &mut RgbImage, area: Area, colour: Rgb<u8>, is_in: impl Fn(i32, i32) -> bool) {
    let ([left, top], [right, bottom], centre) =
        (area.min.parts(), area.max.parts(), area.centre().parts());
    for (x, y) in (left..right).flat_map(|x| (top..bottom).map(move |y| (x, y))) {
        let pixel = picture.get_pixel_mut_checked(x.cast_unsigned(), y.cast_unsigned());
        if let Some(pixel) = pixel.filter(|_| is_in(x - centre[0], y - centre[1])) {
            *pixel = colour;
        }
    }
}

impl Preview for Blueprint {
    fn text(&self) -> String {
        let level = &self.level;
        let squad: Vec<_> = level.squad.iter().map(ToString::to_string).collect();
        format!(
            "{}: {} rooms, {} doors\n{}{LEGEND}\nsquads: {}",
            self.style,
            level.rooms.len(),
            level.doors.len(),
            self.field.chart(),
            squad.join(", "),
        )
    }

    fn json(&self) -> Map<String, Value> {
        let level = &self.level;
        let blocks = |kind| {
            let blocks = level.blocks.iter().filter(move |block| block.kind == kind);
            blocks.map(|block| rectangle(block.area)).collect()
        };
        let doors = (level.doors.iter())
            .map(|door| json!({ "rooms": door.rooms, "gap": rectangle(door.gap) }));
        let spots = |spots: &Vec<Spot>| {
            spots
                .iter()
                .map(|spot| json!(spot.parts()))
                .collect::<Value>()
        };

        Map::from_iter([
            ("style".into(), json!(self.style)),
            ("size".into(), json!(level.size.parts())),
            (
                "rooms".into(),
                level
                    .rooms
                    .iter()
                    .map(|room| rectangle(room.area))
                    .collect(),
            ),
            (
                "lit".into(),
                level.rooms.iter().map(|room| room.is_lit).collect(),
            ),
            ("doors".into(), doors.collect()),
            ("walls".into(), blocks(BlockKind::Wall)),
            ("windows".into(), blocks(BlockKind::Window)),
            ("boxes".into(), blocks(BlockKind::Box)),
            ("squad".into(), json!(level.squad)),
            ("spawns".into(), level.spawns.iter().map(spots).collect()),
            ("crates".into(), spots(&level.crates)),
            (
                "zones".into(),
                level
                    .sites
                    .iter()
                    .flat_map(|sites| sites.zones)
                    .map(rectangle)
                    .collect(),
            ),
            (
                "routes".into(),
                json!(distinct_routes(self.field.rules(), level).len()),
            ),
        ])
    }

    fn picture(&self) -> RgbImage {
        let (level, radius) = (&self.level, self.field.rules().units.radius.get());
        let [width, height] = level.size.parts().map(i32::unsigned_abs);
        let mut picture = RgbImage::from_pixel(width, height, GROUND);
        let around = |spot: &Spot, radius| Area::new(spot.parts(), [0, 0]).grown(radius);

        for room in &level.rooms {
            paint(
                &mut picture,
                room.area,
                FLOORS[usize::from(room.is_lit)],
                |_, _| true,
            );
        }
        for block in &level.blocks {
            let colour = match block.kind {
                BlockKind::Wall => Rgb([84, 150, 255]),
                BlockKind::Window => Rgb([190, 240, 255]),
                BlockKind::Box => Rgb([44, 108, 160]),
            };
            paint(&mut picture, block.area, colour, |_, _| true);
        }
        for spot in &level.crates {
            paint(&mut picture, around(spot, CRATE_RADIUS), CRATE, |_, _| true);
        }
        for spot in &Vec::from_iter(self.field.squad(SIDES[0]).map(Soldier::spot)) {
            paint(&mut picture, around(spot, radius), SQUADS[0], |x, y| {
                x * x + y * y < radius * radius
            });
        }
        for spot in &Vec::from_iter(self.field.squad(SIDES[1]).map(Soldier::spot)) {
            paint(&mut picture, around(spot, radius + 2), SQUADS[1], |x, y| {
                x.abs() + y.abs() < radius + 2
            });
        }
        picture
    }
}
