//! Breach as other programs read it.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use super::{
    Block, Breach, Crates, Event, Format, Goal, Level, Muster, Objective, Plan, Rules, Series,
    Shell, Soldier, Spot, Stance, Standing, Terms, UnitId, Weapon,
};
use crate::math::Angle;
use crate::{Described, Game, Parts, Side};

const ZONE: &str = "operations.zone";
const ESCORT: &str = "operations.escort";
const CAMPAIGN: &str = "operations.campaign";
const PUZZLES: &str = "puzzles";

/// The match as one side knows it.
#[derive(Serialize, JsonSchema)]
pub struct Sight<'a> {
    terms: &'a Terms,
    standing: &'a Standing,
    /// As it was generated, without any puzzle.
    level: Option<Level>,
    /// Its walls, windows and boxes as they now stand.
    blocks: &'a [Block],
    units: Vec<SeenUnit>,
    /// Those of the units that are in sight.
    shells: Vec<&'a Shell>,
    crates: &'a Crates,
    objective: Option<&'a Objective>,
    /// What this side drafts from, while it has to.
    muster: Option<Muster>,
    /// In a puzzle, what the enemy will do.
    enemy_plan: Option<Plan>,
    series: Option<&'a Series>,
}

#[derive(Serialize, JsonSchema)]
struct SeenUnit {
    id: UnitId,
    weapon: Weapon,
    rank: u8,
    is_alive: bool,
    at: Spot,
    facing: Angle,
    stance: Stance,
    reload_ticks: u16,
    has_crate: bool,
    /// If it is out of sight, how long ago it was as it is shown here.
    unseen_ticks: Option<u32>,
}

impl Breach {
    fn is_hidden(&self, unit: UnitId, from: Side) -> bool {
        unit.side != from && self.last_seen(unit).is_some()
    }
}

/// The table of the rules that is about a weapon.
fn table_of(weapon: Weapon) -> &'static str {
    match weapon {
        Weapon::Shotgun => "shotgun",
        Weapon::MachineGun => "machine_gun",
        Weapon::Sniper => "sniper",
        Weapon::Grenade => "grenade",
        Weapon::Rocket => "rocket",
        Weapon::Unarmed => ESCORT,
    }
}

fn table_for(goal: Goal) -> &'static str {
    match goal {
        Goal::Extermination => "extermination",
        Goal::Disputed => "disputed",
        Goal::Zone { .. } => ZONE,
        Goal::Escort { .. } => ESCORT,
        Goal::Puzzle(_) => PUZZLES,
    }
}

impl Described for Breach {
    type Sight<'a> = Sight<'a>;

    fn sight(&self, side: Side) -> Sight<'_> {
        let view = self.view(side);
        let seen = |soldier: &Soldier| {
            let hidden = view.hidden.iter().find(|(unit, _)| *unit == soldier.id);
            SeenUnit {
                id: soldier.id,
                weapon: soldier.weapon,
                rank: soldier.rank,
                is_alive: soldier.is_alive,
                at: Spot::near(soldier.position),
                facing: soldier.facing,
                stance: soldier.stance,
                reload_ticks: soldier.reload_ticks,
                has_crate: soldier.has_crate,
                unseen_ticks: hidden.map(|(_, ticks)| *ticks),
            }
        };
        let (shells, mut level) = (self.field.shells().iter(), self.level().cloned());
        if let Some(sites) = level.as_mut().and_then(|level| level.sites.as_mut()) {
            sites.puzzle = None;
        }
        Sight {
            terms: &self.terms,
            standing: &self.standing,
            level,
            blocks: self.field.terrain.blocks(),
            units: view.field.soldiers().iter().map(seen).collect(),
            shells: Vec::from_iter(shells.filter(|shell| !self.is_hidden(shell.owner, side))),
            crates: self.field.crates(),
            objective: self.field.objective(),
            enemy_plan: view.known_plan.as_deref().cloned(),
            muster: view.muster,
            series: self.series(),
        }
    }

    fn is_witness(&self, side: Side, event: &Event) -> bool {
        match event {
            Event::Launched { unit, .. }
            | Event::PickedUp { unit, .. }
            | Event::Delivered { unit, .. } => !self.is_hidden(*unit, side),
            _ => true,
        }
    }

    fn show_level(&self, parts: &mut impl Parts) {
        parts.part("level", &self.level);
    }

    fn absent(rules: &Rules) -> &'static [&'static str] {
        match rules.operations {
            Some(_) => &["draft.unarmed"],
            None => &[
                "draft",
                "draft_began",
                "zone_taken",
                "hostage_out",
                "mission_ended",
            ],
        }
    }

    fn other_content(rules: &Rules) -> Vec<String> {
        let goals = [Goal::Extermination, Goal::Disputed].map(table_for);
        let modes = (rules.operations.iter()).flat_map(|_| [ZONE, ESCORT, CAMPAIGN, PUZZLES]);
        let tables = Weapon::ALL.map(table_of).into_iter().chain(goals);
        tables.chain(modes).map(ToString::to_string).collect()
    }

    fn exercised(&self, event: &Event, name: &mut dyn FnMut(Arguments<'_>)) {
        match event {
            Event::MissionEnded(_) if self.terms.format == Format::Campaign => {
                name(format_args!("{CAMPAIGN}"));
            }
            Event::TurnBegan(1) => name(format_args!("styles.{}", self.terms.style)),
            Event::Killed(kill) => name(format_args!("{}", table_of(kill.weapon))),
            Event::Ended => name(format_args!("{}", table_for(self.terms.goal))),
            _ => {}
        }
    }
}
