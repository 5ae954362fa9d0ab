//! The shape of Breach's rules file. `breach-2.toml` explains each value.

#![expect(missing_docs, reason = "the rules file documents each field")]

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use super::operations::{CampaignRules, Operations, RouteRules};

use super::level::Level;
use super::soldier::Weapon;
use crate::Tick;
use crate::math::{Angle, Fixed};
use crate::rules::{self, Decimal, Edition, Key, RulesError, Whole};

const MOST_ENTRIES: usize = 64;

pub(super) type Length = Whole<0, 2000>;
pub(super) type Percent = Whole<0, 100>;
type Chance = Decimal<0, 1>;
type Ms = Whole<0, 10_000>;
pub(super) type Turns = Whole<1, 50>;

/// All of Breach's numbers.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    pub style: Key,
    pub units: UnitRules,
    pub duels: DuelRules,
    pub shotgun: Gun,
    pub(crate) machine_gun: Gun,
    pub sniper: Gun,
    pub grenade: Launcher,
    pub rocket: Launcher,
    pub extermination: ExterminationRules,
    pub disputed: DisputedRules,
    pub styles: BTreeMap<Key, Style>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub operations: Option<Operations>,
}

/// How units move and see.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct UnitRules {
    pub squads: Vec<Vec<Weapon>>,
    pub radius: Whole<2, 20>,
    pub speed: Whole<10, 400>,
    pub(crate) aiming_percent: Whole<10, 100>,
    pub(crate) ducked_percent: Whole<10, 100>,
    pub(crate) turn_degrees: Whole<20, 3000>,
    pub view_degrees: Whole<10, 360>,
    pub(crate) hearing: Length,
    pub stance_ticks: Whole<1, 100>,
    pub steady_ticks: Whole<1, 100>,
}

/// What adds to a time to kill, whatever the gun.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DuelRules {
    pub(crate) cover_ms: Ms,
    pub cover_reach: Length,
    pub(crate) aim_degrees: Whole<0, 360>,
    pub(crate) unaimed_ms: Ms,
    pub(crate) swing_ms: Ms,
    pub(crate) aimed_walk_percent: Percent,
}

/// A weapon that fires by itself.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Gun {
    pub(crate) base_ms: Ms,
    pub(crate) ms_per_100: Ms,
    pub(crate) moving_ms: Ms,
    pub range: Whole<0, 3000>,
    pub(crate) recovery_ticks: Whole<0, 1000>,
}

/// A weapon that is aimed by hand.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Launcher {
    pub windup_ticks: Whole<1, 100>,
    pub reload_ticks: Whole<10, 1000>,
    pub speed: Whole<50, 2000>,
    pub range: Whole<0, 3000>,
    pub fuse_ticks: Whole<0, 200>,
    pub blast_radius: Whole<0, 500>,
    pub breach_radius: Whole<0, 500>,
}

/// The match for survivors.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExterminationRules {
    pub turns: Turns,
}

/// The match for crates.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DisputedRules {
    pub turns: Turns,
    pub crates_turn: Turns,
    pub crates: Whole<1, 15>,
    pub reach: Whole<1, 50>,
    pub border: Whole<1, 100>,
}

/// A preset of the level generators.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Style {
    #[serde(skip_serializing, default)]
    pub about: String,
    pub width: Whole<100, 1600>,
    pub height: Whole<100, 1600>,
    pub margin: Whole<50, 200>,
    pub layout: Layout,
    pub light_chance: Chance,
    pub walls: WallRules,
    pub boxes: BoxRules,
}

/// How rooms are laid out. A style has `partition` or `scatter`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Layout {
    Partition(Partition),
    Scatter(Scatter),
}

/// Rooms cut from the corners of what is left.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Partition {
    pub min_zone_side: Whole<50, 1600>,
    pub max_zone_side: Whole<50, 1600>,
    pub stop_zone_side: Whole<50, 1600>,
    pub min_gap: Length,
}

/// Ready-made buildings thrown onto the map.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scatter {
    pub prefabs: Vec<Vec<[Whole<0, 600>; 4]>>,
    pub buildings: Whole<1, 30>,
    pub stretch_percent: Whole<0, 50>,
    pub min_gap: Length,
    pub loose_boxes: Whole<0, 50>,
}

/// Walls, doors and windows.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WallRules {
    pub outside_wall_width: Whole<2, 30>,
    pub inside_wall_width: Whole<2, 30>,
    pub min_edge_width_for_door: Length,
    pub door_width: Whole<4, 200>,
    pub use_middle_doors: bool,
    pub door_edge_space: Length,
    pub door_zone_size: Length,
    pub window_width: Whole<4, 200>,
    pub window_dif: Whole<0, 30>,
    pub outside_door_chance: Chance,
    pub outside_window_chance: Chance,
    pub extra_door_chance: Chance,
    pub window_chance: Chance,
}

/// Boxes for cover.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BoxRules {
    pub min_room_width_for_box: Length,
    pub chance_for_box_in_room: Chance,
    pub room_size_guarantees_box: Length,
    pub chance_for_multiple_boxes_in_room: Chance,
    pub min_box_surrounding_space: Length,
    pub min_box_width: Whole<4, 500>,
    pub max_box_width: Whole<4, 500>,
    pub box_width_rectangle_trigger_size: Length,
    pub box_width_rectangle_size: Whole<4, 500>,
    pub box_right_at_wall_chance: Chance,
    pub box_hack_from_wall: Length,
    pub min_edge_width_for_box: Length,
    pub outside_edge_box_chance: Chance,
    pub outside_box_depth_range: Length,
    pub min_outside_box_surrounding_space: Length,
    pub outside_box_too_close: Length,
    pub max_outside_box_width: Whole<4, 500>,
}

impl Rules {
    /// A weapon's figures, if it fires by itself.
    #[inline]
    pub fn gun(&self, weapon: Weapon) -> Option<&Gun> {
        match weapon {
            Weapon::Shotgun => Some(&self.shotgun),
            Weapon::MachineGun => Some(&self.machine_gun),
            Weapon::Sniper => Some(&self.sniper),
            Weapon::Grenade | Weapon::Rocket | Weapon::Unarmed => None,
        }
    }

    /// A weapon's figures, if it is aimed by hand.
    #[inline]
    pub fn launcher(&self, weapon: Weapon) -> Option<&Launcher> {
        match weapon {
            Weapon::Grenade => Some(&self.grenade),
            Weapon::Rocket => Some(&self.rocket),
            Weapon::Shotgun | Weapon::MachineGun | Weapon::Sniper | Weapon::Unarmed => None,
        }
    }

    /// What some units cost to draft. Where there is no draft, each is worth 1.
    pub fn worth(&self, weapons: impl IntoIterator<Item = Weapon>) -> u32 {
        let cost = |weapon| (self.operations.as_ref()).map_or(1, |all| all.draft.costs.of(weapon));
        weapons.into_iter().map(cost).sum()
    }

    pub(super) fn least_cost(&self) -> u32 {
        (self.operations.as_ref()).map_or(1, |all| all.draft.costs.least())
    }

    /// A time to kill or to reload, as a unit of some rank takes it.
    #[inline]
    pub fn for_rank(&self, rank: u8, time: i32) -> i32 {
        match &self.operations {
            Some(all) if rank > 0 => {
                time * (100 - i32::from(rank) * all.campaign.rank_percent.get()) / 100
            }
            _ => time,
        }
    }
}

impl UnitRules {
    /// How far a unit goes in a second.
    #[inline]
    pub fn speed(&self, is_aiming: bool, is_ducked: bool) -> Fixed {
        let aiming = if is_aiming {
            self.aiming_percent.get()
        } else {
            100
        };
        let ducked = if is_ducked {
            self.ducked_percent.get()
        } else {
            100
        };
        Fixed::ratio(self.speed.get() * aiming * ducked, 100 * 100)
    }

    /// Whether a unit notices an enemy in the open, at a distance and a turn aside from its facing.
    #[inline]
    pub fn notices(&self, distance: i32, aside: i16) -> bool {
        distance < self.hearing.get()
            || i32::from(aside).abs() * 360 <= self.view_degrees.get() << 15
    }

    pub(super) fn turn_per_tick(&self) -> Angle {
        Angle(((self.turn_degrees.count() << 16) / 360 / Tick::PER_SECOND) as u16)
    }
}

impl Style {
    fn validate(&self, place: &str, radius: i32) -> Result<(), RulesError> {
        let require = |holds: bool, key: &str, problem: &str| {
            rules::require(holds, &format!("{place}.{key}"), problem)
        };
        let (walls, boxes) = (&self.walls, &self.boxes);
        require(
            walls.door_width.get() > 2 * radius,
            "walls.door_width",
            "it must be over twice units.radius, for a unit to pass",
        )?;
        require(
            walls.window_dif.get() < walls.inside_wall_width.min(walls.outside_wall_width).get(),
            "walls.window_dif",
            "it must be less than the width of a wall",
        )?;
        require(
            boxes.min_box_width <= boxes.max_box_width,
            "boxes.max_box_width",
            "it must be at least min_box_width",
        )?;

        match &self.layout {
            Layout::Partition(zones) => {
                require(
                    zones.min_zone_side <= zones.max_zone_side,
                    "layout.partition.max_zone_side",
                    "it must be at least min_zone_side",
                )?;
                require(
                    zones.min_zone_side < zones.stop_zone_side,
                    "layout.partition.stop_zone_side",
                    "it must be more than min_zone_side",
                )
            }
            Layout::Scatter(scatter) => {
                let prefabs = format!("{place}.layout.scatter.prefabs");
                rules::check_count(&prefabs, scatter.prefabs.len(), MOST_ENTRIES)?;
                scatter
                    .prefabs
                    .iter()
                    .try_for_each(|rooms| check_prefab(&prefabs, rooms))
            }
        }
    }
}

fn check_prefab(place: &str, rooms: &[[Whole<0, 600>; 4]]) -> Result<(), RulesError> {
    const MOST_ROOMS: usize = 8;
    const LEAST_SIDE: i32 = 50;

    rules::check_count(place, rooms.len(), MOST_ROOMS)?;
    let area = |room: &[Whole<0, 600>; 4]| {
        let [x, y, width, height] = room.map(Whole::get);
        super::Area::new([x, y], [width, height])
    };
    for (nth, room) in rooms.iter().map(area).enumerate() {
        if room.size().iter().any(|side| *side < LEAST_SIDE) {
            return Err(RulesError::invalid(
                place,
                format!("a room has a side under {LEAST_SIDE}"),
            ));
        }
        if rooms[..nth].iter().any(|other| area(other).overlaps(room)) {
            return Err(RulesError::invalid(
                place,
                "two rooms of a building overlap",
            ));
        }
    }
    Ok(())
}

impl rules::Rules for Rules {
    const EDITIONS: &'static [Edition] = &[
        Edition {
            id: "breach-1",
            toml: include_str!("breach-1.toml"),
        },
        Edition {
            id: "breach-2",
            toml: include_str!("breach-2.toml"),
        },
    ];
    const CHOICES: &'static [&'static str] = &["layout"];

    fn validate(&self) -> Result<(), RulesError> {
        let squads = &self.units.squads;
        rules::check_count("units.squads", squads.len(), MOST_ENTRIES)?;
        for squad in squads {
            rules::check_count("units.squads", squad.len(), Level::MOST_UNITS)?;
            let is_armed = !squad.contains(&Weapon::Unarmed);
            rules::require(is_armed, "units.squads", "only a hostage is unarmed")?;
        }
        self.operations.iter().try_for_each(Operations::validate)?;
        rules::check_count("styles", self.styles.len(), MOST_ENTRIES)?;
        rules::check_key("style", self.style, &self.styles)?;

        let radius = self.units.radius.get();
        (self.styles.iter())
            .try_for_each(|(key, style)| style.validate(&format!("styles.{key}"), radius))
    }
}
