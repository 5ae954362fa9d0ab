//! Defense as other programs read it.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use super::rules::{Priority, Shape, Status};
use super::{
    Attacker, AttackerId, Battle, Card, Charter, Command, Defense, Device, DeviceId, Economy, Edge,
    Event, Good, Hp, Mission, Node, Phase, Place, Point, Rules, Ship, Stop, Tier, Wave, World,
};
use crate::grid::Direction;
use crate::math::Fixed;
use crate::rules::Key;
use crate::{Described, Parts, Side};

/// The run and its battle.
#[derive(Serialize, JsonSchema)]
pub struct Sight<'a> {
    phase: Phase,
    ship: Ship,
    hand: &'a [Card],
    hand_limit: usize,
    /// What is on offer, or is to be decided.
    stop: Option<&'a Stop>,
    /// The rows of the run's map, each with its lanes.
    map: &'a [Vec<Node>],
    /// The lane taken in each row so far.
    route: &'a [u8],
    battle: Option<BattleSight<'a>>,
    charter: &'a Charter,
}

/// A battle.
#[derive(Serialize, JsonSchema)]
pub(crate) struct BattleSight<'a> {
    world: &'a World,
    /// The west and north edges of each tile, or nothing if all are bare.
    edges: &'a [[Edge; 2]],
    economy: &'a Economy,
    /// The next few, starting with any that is under way.
    waves: &'a [Wave],
    attackers: Vec<SeenAttacker>,
    devices: Vec<SeenDevice>,
}

#[derive(Serialize, JsonSchema)]
struct SeenAttacker {
    id: AttackerId,
    kind: Key,
    health: Hp,
    at: Point,
    /// How far it has to go to the Hub.
    tiles_left: Fixed,
    statuses: Vec<Status>,
}

#[derive(Serialize, JsonSchema)]
struct SeenDevice {
    id: DeviceId,
    blueprint: Key,
    place: Place,
    priority: Option<Priority>,
    tier: Tier,
}

impl<'a> BattleSight<'a> {
    pub fn of(battle: &'a Battle) -> Self {
        let attacker = |attacker: &Attacker| SeenAttacker {
            id: attacker.id(),
            kind: attacker.key(),
            health: attacker.health(),
            at: attacker.ground(),
            tiles_left: attacker.tiles_left(),
            statuses: Vec::from_iter(attacker.condition().statuses().map(|(status, _)| status)),
        };
        let device = |device: &Device| SeenDevice {
            id: device.id(),
            blueprint: device.key(),
            place: device.place(),
            priority: device.priority(),
            tier: device.tier(),
        };
        let waves = battle.waves_ahead();
        Self {
            world: battle.field().world(),
            edges: &battle.field().world().edges,
            economy: battle.economy(),
            waves: &waves[..waves.len().min(Battle::WAVES_SHOWN)],
            attackers: battle.attackers().iter().map(attacker).collect(),
            devices: battle.devices().iter().map(device).collect(),
        }
    }
}

impl Defense {
    /// A building whose range is the same every way is listed facing south only.
    fn building_moves(&self, battle: &Battle) -> Vec<Command> {
        let mut moves = vec![Command::StartWave];
        for (blueprint, design) in self.hand() {
            let facings = match design.weapon.as_ref().map(|weapon| weapon.shape) {
                Some(Shape::Lane | Shape::Cone) => &Direction::ALL[..],
                _ => &[Direction::South],
            };
            for tile in World::tiles() {
                let places = facings.iter().map(|facing| Place::Tile(tile, *facing));
                moves.extend(places.map(|place| Command::Use { blueprint, place }));
            }
        }
        for tile in (battle.devices().iter()).filter_map(|device| device.place().tile()) {
            moves.extend([
                Command::Remove(tile),
                Command::Upgrade(tile, 0),
                Command::Upgrade(tile, 1),
            ]);
            moves.extend(Priority::ALL.map(|priority| Command::Aim(tile, priority)));
        }
        moves
    }

    fn travelling_moves(&self) -> Vec<Command> {
        let mut moves = vec![Command::Pass, Command::Repair];
        moves.extend(self.here().onward.iter().copied().map(Command::Travel));
        if let Some(Stop::Event(event)) = self.stops().first() {
            let choices = (0..).zip(&self.rules.events[event].choices);
            moves.extend(choices.map(|(nth, _)| Command::Choose(nth)));
        }

        let held = || self.cards().iter().map(|card| card.key);
        for ware in self.wares() {
            match ware.good {
                Good::Blueprint(Card { key: blueprint, .. }) => {
                    let given_up = [None].into_iter().chain(held().map(Some));
                    moves.extend(given_up.map(|giving_up| Command::Pick {
                        blueprint,
                        giving_up,
                    }));
                }
                Good::Augment(augment) => {
                    moves.extend(held().map(|blueprint| Command::Fit { augment, blueprint }));
                }
                Good::Relic(key) | Good::Ship(key) => moves.push(Command::Claim(key)),
                Good::Repair(_) => {}
            }
        }
        moves
    }

    /// An augment is at work only once its blueprint is used.
    fn name_device(&self, id: DeviceId, name: &mut dyn FnMut(Arguments<'_>)) -> Option<()> {
        let key = self.battle()?.device(id)?.key();
        name(format_args!("blueprints.{key}"));
        for augment in &self.cards().iter().find(|card| card.key == key)?.augments {
            name(format_args!("augments.{augment}"));
        }
        Some(())
    }
}

impl Described for Defense {
    type Sight<'a> = Sight<'a>;

    fn sight(&self, _: Side) -> Sight<'_> {
        Sight {
            phase: self.phase(),
            ship: self.ship(),
            hand: self.cards(),
            hand_limit: self.hand_limit(),
            stop: self.stops().first(),
            map: self.map().rows(),
            route: self.route(),
            charter: self.charter(),
            battle: self.fighting().map(BattleSight::of),
        }
    }

    /// In a wave, an ability can go on any of thousands of spots.
    fn moves(&self, _: Side) -> Option<Vec<Command>> {
        match self.fighting() {
            Some(battle) if battle.is_under_attack() => None,
            Some(battle) => Some(self.building_moves(battle)),
            None => Some(self.travelling_moves()),
        }
    }

    fn show_level(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Level<'a> {
            mission: &'a Mission,
            world: &'a World,
            waves_ahead: &'a [Wave],
        }

        let level = self.battle().map(|battle| Level {
            mission: self.mission(),
            world: battle.field().world(),
            waves_ahead: battle.waves_ahead(),
        });
        parts.part("level", &level);
    }

    fn other_content(rules: &Rules) -> Vec<String> {
        let choices = rules.events.iter().flat_map(|(key, event)| {
            (0..event.choices.len()).map(move |nth| format!("events.{key}.choices[{nth}]"))
        });
        let tables = rules.campaign.iter().flat_map(|campaign| {
            [
                ("ships", Vec::from_iter(campaign.ships.keys())),
                ("relics", Vec::from_iter(campaign.relics.keys())),
                ("upgrades", Vec::from_iter(campaign.upgrades.keys())),
            ]
        });
        let keyed = tables.flat_map(|(table, keys)| {
            keys.into_iter()
                .map(move |key| format!("campaign.{table}.{key}"))
        });
        let phases = rules.attackers.keys().flat_map(|boss| {
            (0..rules.phases(*boss).len()).map(move |nth| format!("campaign.phases.{boss}[{nth}]"))
        });
        choices.chain(keyed).chain(phases).collect()
    }

    fn absent(rules: &Rules) -> &'static [&'static str] {
        match rules.campaign {
            Some(_) => &[],
            None => &[
                "upgrade",
                "claim",
                "upgraded",
                "revised",
                "wave_changed",
                "phase_began",
                "boarded",
                "claimed",
            ],
        }
    }

    fn exercised(&self, event: &Event, name: &mut dyn FnMut(Arguments<'_>)) {
        match *event {
            Event::Landed => {
                name(format_args!("terrains.{}", self.mission().terrain));
                (self.charter().ship.iter())
                    .for_each(|ship| name(format_args!("campaign.ships.{ship}")));
                (self.charter().relics.iter())
                    .for_each(|relic| name(format_args!("campaign.relics.{relic}")));
            }
            Event::Upgraded { upgrade, .. } => name(format_args!("campaign.upgrades.{upgrade}")),
            Event::PhaseBegan { boss, phase, .. } => {
                name(format_args!("campaign.phases.{boss}[{phase}]"))
            }
            Event::Placed(id) => _ = self.name_device(id, name),
            Event::Slain { kind, .. } | Event::Breached { kind, .. } => {
                name(format_args!("attackers.{kind}"));
            }
            Event::Decided(decision) => {
                let (event, nth) = (decision.event, decision.choice);
                name(format_args!("events.{event}"));
                name(format_args!("events.{event}.choices[{nth}]"));
            }
            _ => {}
        }
    }
}
