//! Small scenes, on an empty map of 1000 by 400 with a few blocks. Their exact times are `breach-1`'s.

mod duels;
mod explosives;
mod matches;
mod movement;
mod operations;

use alloc::sync::Arc;
use alloc::vec::Vec;
use std::sync::LazyLock;

use super::*;
use crate::math::Angle;
use crate::rules::RulesRef;

const EAST: Angle = Angle(0);
const SOUTH: Angle = Angle(1 << 14);
const WEST: Angle = Angle(1 << 15);
const GREEN: Side = SIDES[0];
const RED: Side = SIDES[1];

static RULES: LazyLock<Arc<Rules>> = LazyLock::new(|| rules(""));

fn rules(overrides: &str) -> Arc<Rules> {
    Arc::new(
        RulesRef::of_edition::<Rules>("breach-1", overrides)
            .unwrap()
            .load()
            .unwrap(),
    )
}

fn block(kind: BlockKind, corner: [i32; 2], size: [i32; 2]) -> Block {
    let area = Area::new(corner, size);
    Block { kind, area }
}

fn go(x: i32, y: i32) -> Order {
    Order::Move(Spot::new(x, y))
}

fn id(side: Side, number: u8) -> UnitId {
    UnitId { side, number }
}

/// Blocks, and units with their orders. The first side faces east and the second west.
#[derive(Clone, Default)]
struct Scene {
    blocks: Vec<Block>,
    soldiers: Vec<Soldier>,
    plans: [Plan; 2],
}

impl Scene {
    fn with(mut self, kind: BlockKind, corner: [i32; 2], size: [i32; 2]) -> Self {
        self.blocks.push(block(kind, corner, size));
        self
    }

    fn unit(mut self, side: Side, weapon: Weapon, [x, y]: [i32; 2], orders: &[Order]) -> Self {
        let number = self
            .soldiers
            .iter()
            .filter(|other| other.id.side == side)
            .count() as u8;
        let facing = if side == GREEN { EAST } else { WEST };
        self.soldiers.push(Soldier::new(
            id(side, number),
            weapon,
            Spot::new(x, y),
            facing,
        ));
        self.plans[usize::from(side.0)].set(number, orders.into());
        self
    }

    /// Changes the unit that was added last.
    fn that(mut self, change: impl FnOnce(&mut Soldier)) -> Self {
        change(self.soldiers.last_mut().unwrap());
        self
    }

    fn field(&self) -> Field {
        let terrain = Terrain::new(Area::new([0, 0], [1000, 400]), self.blocks.clone(), 8);
        let mut soldiers = self.soldiers.clone();
        soldiers.sort_by_key(|soldier| soldier.id);
        Field::staged(RULES.clone(), terrain, soldiers)
    }

    /// The field after so many ticks, and each event with its tick.
    fn run(&self, ticks: u32) -> (Field, Vec<(u32, Event)>) {
        let (mut field, mut events, mut timed) = (self.field(), Vec::new(), Vec::new());
        for (side, plan) in SIDES.into_iter().zip(&self.plans) {
            field.check(side, plan).unwrap();
        }
        for tick in 1..=ticks {
            field.step(self.plans.each_ref(), &mut events);
            field.check_invariants().unwrap();
            timed.extend(events.drain(..).map(|event| (tick, event)));
        }
        (field, timed)
    }

    fn kills(&self) -> Vec<(u32, Kill)> {
        let kill = |(tick, event)| match event {
            Event::Killed(kill) => Some((tick, kill)),
            _ => None,
        };
        self.run(Field::TURN_TICKS)
            .1
            .into_iter()
            .filter_map(kill)
            .collect()
    }

    fn dead(&self) -> Vec<UnitId> {
        self.kills().iter().map(|(_, kill)| kill.victim).collect()
    }
}
