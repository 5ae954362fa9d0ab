//! The field of battle, and one tick on it. The match, previews and the AI all step this.
//!
//! A tick has phases: everyone moves, shells fly and go off, everyone looks, shots fall, crates
//! change hands, and ground is held. Within a phase no unit sees what another did in it, so their order gives no edge.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::SIDES;
use super::crates::Crates;
use super::event::{Cause, Event, Kill};
use super::level::Level;
use super::muster::{Muster, Trooper};
use super::objective::Objective;
use super::plan::{Order, Plan, Refusal};
use super::rules::Rules;
use super::shell::Shell;
use super::sight::Sight;
use super::soldier::{Soldier, UnitId, Weapon};
use super::space::Spot;
use super::terms::Goal;
use super::terrain::{Hint, Sightline, Terrain};
use crate::math::{Angle, Vector};
use crate::{BrokenInvariant, Side};

/// Both sides' plans, the first side's first.
pub type Plans<'a> = [&'a Plan; 2];

/// Everything on the map.
#[derive(Clone, Debug)]
pub struct Field {
    pub(super) rules: Arc<Rules>,
    pub(super) terrain: Arc<Terrain>,
    pub(super) soldiers: Vec<Soldier>,
    pub(super) shells: Vec<Shell>,
    pub(super) crates: Crates,
    pub(super) objective: Option<Objective>,
    pub(super) tick: u32,
    /// For each unit of the first side and each of the second.
    pub(super) sights: [[Sight; Level::MOST_UNITS]; Level::MOST_UNITS],
}

impl Field {
    /// The ticks in a turn: five seconds.
    pub const TURN_TICKS: u32 = 100;

    /// A valid level, with its own squad on both sides.
    pub fn new(rules: Arc<Rules>, level: &Level) -> Self {
        let squads = SIDES.map(|_| Muster::default().squad(&level.squad));
        Self::deployed(rules, level, Goal::Extermination, squads)
    }

    /// A valid level, with each squad at its spawns and facing the middle. A hostage comes last in
    /// its squad, and takes the last unit's place if that is full.
    pub fn deployed(
        rules: Arc<Rules>,
        level: &Level,
        goal: Goal,
        squads: [Vec<Trooper>; 2],
    ) -> Self {
        let middle = Vector::from(level.bounds().centre());
        let arming_ticks = (rules.operations.as_ref()).map_or(0, |all| all.arming_ticks.count());

        let mut soldiers = Vec::new();
        for ((side, squad), spawns) in SIDES.into_iter().zip(squads).zip(&level.spawns) {
            let mut squad = Vec::from_iter(squad.iter().map(|unit| (unit.weapon, unit.rank)));
            if goal == (Goal::Escort { attacker: side }) {
                squad.truncate(Level::MOST_UNITS - 1);
                squad.push((Weapon::Unarmed, 0));
            }
            for (number, ((weapon, rank), spot)) in (0..).zip(squad.into_iter().zip(spawns)) {
                let facing = Angle::of(middle - (*spot).into());
                soldiers.push(Soldier {
                    rank,
                    reload_ticks: rules.launcher(weapon).map_or(0, |_| arming_ticks as u16),
                    ..Soldier::new(UnitId { side, number }, weapon, *spot, facing)
                });
            }
        }

        let terrain = level.terrain(&rules);
        Self {
            objective: Objective::new(&rules, level, goal),
            ..Self::staged(rules, terrain, soldiers)
        }
    }

    pub(super) fn staged(rules: Arc<Rules>, terrain: Terrain, soldiers: Vec<Soldier>) -> Self {
        Self {
            rules,
            terrain: Arc::new(terrain),
            soldiers,
            shells: Vec::new(),
            crates: Crates::default(),
            objective: None,
            tick: 0,
            sights: Default::default(),
        }
    }

    /// The rules in force.
    pub fn rules(&self) -> &Arc<Rules> {
        &self.rules
    }

    /// What still stands. A breach makes a new one.
    pub fn terrain(&self) -> &Arc<Terrain> {
        &self.terrain
    }

    /// Every unit, alive or dead.
    pub fn soldiers(&self) -> &[Soldier] {
        &self.soldiers
    }

    /// One unit, alive or dead.
    pub fn soldier(&self, id: UnitId) -> Option<&Soldier> {
        self.soldiers.iter().find(|soldier| soldier.id == id)
    }

    /// A side's living units.
    pub fn squad(&self, side: Side) -> impl Iterator<Item = &Soldier> + Clone {
        let is_fighting = move |soldier: &&Soldier| soldier.is_alive && soldier.id.side == side;
        self.soldiers.iter().filter(is_fighting)
    }

    /// The grenades and rockets in flight.
    pub fn shells(&self) -> &[Shell] {
        &self.shells
    }

    /// The crates that nobody holds.
    pub fn crates(&self) -> &Crates {
        &self.crates
    }

    /// How many ticks of this turn have passed.
    pub fn tick(&self) -> u32 {
        self.tick
    }

    /// The same field with only the units that `change` gives back, as it gives them.
    #[must_use]
    pub fn recast(&self, mut change: impl FnMut(&Soldier) -> Option<Soldier>) -> Self {
        let changed = |soldier: &Soldier| {
            Some(Soldier {
                id: soldier.id,
                ..change(soldier)?
            })
        };
        Self {
            soldiers: self.soldiers.iter().filter_map(changed).collect(),
            sights: Default::default(),
            ..self.clone()
        }
    }

    /// Whether the five seconds are up, an objective is settled, or a side is wiped out and nothing
    /// is in the air.
    pub fn is_turn_over(&self) -> bool {
        self.tick >= Self::TURN_TICKS || self.is_wipe_out() || self.is_objective_settled()
    }

    pub(super) fn is_wipe_out(&self) -> bool {
        let is_gone = |side| self.squad(Side(side)).next().is_none();
        self.shells.is_empty() && (is_gone(0) || is_gone(1))
    }

    /// Whether a unit has another in view.
    pub fn sees(&self, watcher: &Soldier, other: &Soldier) -> bool {
        let ends = [watcher.position, other.position];
        let sight = Sight::find(ends, &self.rules, &self.terrain);
        (sight.clearing())
            .is_some_and(|line| line.glimpse(&self.rules, 0, watcher, other).is_some())
    }

    /// What is on the line between two points of the map; `None` if a wall is.
    pub fn sightline(&self, from: Vector, to: Vector) -> Option<Sightline> {
        let reach = self.rules.duels.cover_reach.get().into();
        self.terrain
            .sightline([from, to], reach, &mut Hint::default())
    }

    /// Whether a weapon's blast at one point kills a unit at another, as the walls stand.
    pub fn is_in_blast(&self, weapon: Weapon, blast: Vector, at: Vector, is_ducked: bool) -> bool {
        let radius = self
            .rules
            .launcher(weapon)
            .map_or(0, |launcher| launcher.blast_radius.get());
        (at - blast).length_squared() <= (radius * radius).into()
            && (self.sightline(blast, at)).is_some_and(|line| !(line.is_over_low && is_ducked))
    }

    /// Checks a plan at the start of a turn.
    ///
    /// # Errors
    /// Says why the side's units cannot follow it.
    pub fn check(&self, side: Side, plan: &Plan) -> Result<(), Refusal> {
        if plan.units() > Level::MOST_UNITS {
            return Err(Refusal::NoSuchUnit);
        }
        let mut ordered = (0..plan.units() as u8).filter(|number| !plan.orders(*number).is_empty());
        ordered.try_for_each(|number| {
            let soldier = self.squad(side).find(|soldier| soldier.id.number == number);
            self.check_orders(soldier.ok_or(Refusal::NoSuchUnit)?, plan.orders(number))
        })
    }

    fn check_orders(&self, soldier: &Soldier, orders: &[Order]) -> Result<(), Refusal> {
        if orders.len() > Plan::MOST_ORDERS {
            return Err(Refusal::TooManyOrders);
        }

        let check = |at: Spot, order: &Order| match *order {
            Order::Move(spot) | Order::Fire(spot) if !self.terrain.bounds().contains(spot) => {
                Err(Refusal::OffTheMap(spot))
            }
            Order::Move(to) if self.terrain.can_walk(at, to) => Ok(to),
            Order::Move(to) => Err(Refusal::Blocked(at, to)),
            Order::Fire(_) if self.rules.launcher(soldier.weapon).is_none() => {
                Err(Refusal::NoLauncher)
            }
            Order::Wait(ticks) if !(1..=Self::TURN_TICKS).contains(&u32::from(ticks)) => {
                Err(Refusal::BadWait)
            }
            _ => Ok(at),
        };
        orders.iter().try_fold(soldier.spot(), check).map(drop)
    }

    /// Plays out the rest of the turn, under plans that passed [`Field::check`].
    pub fn play(&mut self, plans: Plans, events: &mut Vec<Event>) {
        while !self.is_turn_over() {
            self.step(plans, events);
        }
    }

    /// Takes one tick, under plans that passed [`Field::check`].
    pub fn step(&mut self, plans: Plans, events: &mut Vec<Event>) {
        self.tick += 1;
        self.carry_out(plans, events);
        self.fly_shells(events);
        self.exchange_fire(plans, events);
        self.handle_crates(events);
        self.press_objective(events);
    }

    pub(super) fn end_turn(&mut self) {
        self.tick = 0;
        self.soldiers.iter_mut().for_each(Soldier::halt);
    }

    fn carry_out(&mut self, plans: Plans, events: &mut Vec<Event>) {
        for soldier in self.soldiers.iter_mut().filter(|soldier| soldier.is_alive) {
            let (unit, weapon) = (soldier.id, soldier.weapon);
            let target = soldier.act(&self.rules, orders_of(plans, unit));

            if let Some((target, launcher)) = target.zip(self.rules.launcher(weapon)) {
                self.shells
                    .push(Shell::new(unit, weapon, launcher, soldier.position, target));
                events.push(Event::Launched { unit, weapon });
            }
        }
    }

    /// Walls fall before blasts spread, so a rocket kills whoever was behind one.
    fn fly_shells(&mut self, events: &mut Vec<Event>) {
        if self.shells.is_empty() {
            return;
        }
        let (rules, terrain) = (&self.rules, &self.terrain);
        let goes_off = |shell: &mut Shell| {
            (rules.launcher(shell.weapon)).is_some_and(|launcher| shell.fly(launcher, terrain))
        };
        let mut blasts: Vec<_> = self.shells.extract_if(.., goes_off).collect();
        blasts.sort_by_key(|shell| (shell.position.x, shell.position.y, shell.weapon));

        for &Shell {
            weapon,
            position: at,
            ..
        } in &blasts
        {
            events.push(Event::Exploded { weapon, at });
            let reach = self
                .rules
                .launcher(weapon)
                .map(|launcher| launcher.breach_radius.get());
            if let Some(reach @ 1..) = reach {
                self.terrain = Arc::new(self.terrain.breached(Spot::near(at), reach));
                self.sights = Default::default();
            }
        }

        for shell in blasts {
            for place in 0..self.soldiers.len() {
                let victim = &self.soldiers[place];
                if self.is_in_blast(
                    shell.weapon,
                    shell.position,
                    victim.position,
                    victim.is_ducked(),
                ) {
                    let kill = Kill::of(
                        victim,
                        shell.owner,
                        shell.weapon,
                        shell.position,
                        Cause::Blast,
                    );
                    self.kill(kill, events);
                }
            }
        }
    }

    /// Nobody dies twice.
    pub(super) fn kill(&mut self, kill: Kill, events: &mut Vec<Event>) {
        for soldier in &mut self.soldiers {
            if soldier.id.side != kill.victim.side {
                soldier.locks[usize::from(kill.victim.number)] = None;
            } else if soldier.id == kill.victim && soldier.is_alive {
                self.crates.take_back(soldier);
                (soldier.is_alive, soldier.locks) = (false, Default::default());
                events.push(Event::Killed(kill));
            }
        }
    }

    pub(super) fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let (require, terrain) = (BrokenInvariant::unless, &self.terrain);
        require(
            self.soldiers
                .iter()
                .all(|soldier| terrain.has_room_at(soldier.spot())),
            "every unit is on the map and clear of every block",
        )?;
        let is_in_wall = |at| terrain.is_walled(at, at, &mut Hint::default());
        require(
            !self.shells.iter().any(|shell| is_in_wall(shell.position)),
            "no shell is inside a wall",
        )?;
        let mut dead = self.soldiers.iter().filter(|soldier| !soldier.is_alive);
        require(
            dead.all(|soldier| !soldier.has_crate && soldier.target().is_none()),
            "the dead neither aim nor carry",
        )
    }
}

#[inline]
pub(super) fn orders_of<'a>(plans: Plans<'a>, unit: UnitId) -> &'a [Order] {
    plans[usize::from(unit.side.0)].orders(unit.number)
}
