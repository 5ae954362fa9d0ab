//! Evolution as other programs read it.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use super::{Brood, Command, Design, Event, Evolution, Herd, Locus, Phase, Phenotype, Rules};
use crate::defense::rules::Priority;
use crate::defense::{self, BattleSight, World};
use crate::{Described, Parts, Side};

/// The grid, the coming wave and the battle.
#[derive(Serialize, JsonSchema)]
pub struct Sight<'a> {
    phase: Phase,
    score: i64,
    grid: Vec<Offer<'a>>,
    /// The wave that is coming or under way.
    herd: Option<Herd>,
    battle: Option<BattleSight<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct Offer<'a> {
    design: &'a Design,
    price: i32,
}

fn trait_name(locus: Locus) -> String {
    format!("traits.{locus:?}").to_lowercase()
}

fn traits() -> impl Iterator<Item = Locus> {
    Locus::ALL.into_iter().filter(|locus| locus.is_optional())
}

impl Described for Evolution {
    type Sight<'a> = Sight<'a>;

    /// These are of Defense's run, its bosses and its powers.
    fn absent(_: &Rules) -> &'static [&'static str] {
        &[
            "paid",
            "picked",
            "fitted",
            "repaired",
            "decided",
            "travelled",
            "boss_arrived",
            "healed",
            "spread",
            "upgraded",
            "revised",
            "wave_changed",
            "phase_began",
            "boarded",
            "claimed",
        ]
    }

    fn sight(&self, _: Side) -> Sight<'_> {
        let offer = |design| Offer {
            design,
            price: design.price(),
        };
        Sight {
            phase: self.phase(),
            score: self.score(),
            grid: self.grid.designs().iter().map(offer).collect(),
            herd: self.herd(),
            battle: self.battle().map(BattleSight::of),
        }
    }

    fn moves(&self, _: Side) -> Option<Vec<Command>> {
        let mut moves = vec![Command::StartWave];
        for Design { serial, .. } in self.grid.designs() {
            moves.push(Command::Discard(*serial));
            moves.extend(World::tiles().map(|tile| Command::Build(*serial, tile)));
        }
        for tile in (self.battle()?.devices().iter()).filter_map(|tower| tower.place().tile()) {
            moves.push(Command::Sell(tile));
            moves.extend(Priority::ALL.map(|priority| Command::Aim(tile, priority)));
        }
        Some(moves)
    }

    fn show_level(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Level<'a> {
            world: &'a World,
            brood: Option<&'a Brood>,
        }

        let level = self.battle().map(|battle| Level {
            world: battle.field().world(),
            brood: self.experiments.last().map(|experiment| &experiment.brood),
        });
        parts.part("level", &level);
    }

    fn other_content(_: &Rules) -> Vec<String> {
        traits().map(trait_name).collect()
    }

    fn exercised(&self, event: &Event, name: &mut dyn FnMut(Arguments<'_>)) {
        match *event {
            Event::Battle(defense::Event::Landed) => {
                name(format_args!("terrains.{}", self.site.mission.terrain));
            }
            Event::Battle(defense::Event::Placed(id)) => {
                let tower = self.battle().and_then(|battle| battle.device(id));
                let Some(&Design { genome, .. }) = tower.and_then(|tower| self.design_of(tower))
                else {
                    return;
                };
                let rules = &self.rules;
                for locus in traits() {
                    if (Phenotype { rules, genome }).gene(locus).is_some() {
                        name(format_args!("{}", trait_name(locus)));
                    }
                }
            }
            _ => {}
        }
    }
}
