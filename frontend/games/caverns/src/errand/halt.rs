//! Why an errand ends, and what the player is told.

use sameseed_ai::caverns::expected_loss;
use sameseed_core::caverns::{Feature, Fixture, Health, Monster, View};
use sameseed_core::grid::Tile;
use sameseed_core::rules::Key;

use crate::lore;
use crate::narration::{Message, Tone, with_article};

/// Why an errand ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It is done, or something happened that the log has told of.
    Done,
    /// A monster of this kind came into view.
    Sighted(Key),
    /// A chest, a camp or part of a vault came into view.
    Discovered(Tile, Feature),
    /// One of this kind stands on the route.
    Blocked(Key),
    /// The goal is not known floor, or every way there is barred.
    NoWay,
    /// All that is left to explore nearby is guarded.
    NothingToExplore,
    /// A monster is on the hero's trail.
    Hunted,
    /// Waiting heals no more.
    Rested,
    /// The next step is onto something harmful.
    Hazard,
    /// The hero is in too much harm to wait it out.
    Ailing,
    /// The fight is not one to be left to plain blows.
    Unsafe,
    /// There is no monster to fight.
    NoFoe,
}

impl Halt {
    /// What the log says about it, if anything.
    pub fn message(self, view: &View) -> Option<Message> {
        let rules = view.rules();
        Some(match self {
            Self::Done | Self::Discovered(_, Feature::OpenChest | Feature::Bundle) => return None,
            Self::Sighted(kind) => {
                Tone::Warning.says(format!("You see {}.", lore::a_monster(kind, rules)))
            }
            Self::Discovered(_, Feature::Chest) => Tone::Loot.says("You see a chest."),
            Self::Discovered(_, Feature::Camp) => Tone::Good.says("You see a camp fire."),
            Self::Discovered(_, Feature::Fixture(Fixture::Pedestal(_))) => Tone::Loot.says(
                "Choose a treasure: point at each, and step into one. The others are then lost.",
            ),
            Self::Discovered(tile, Feature::Fixture(fixture)) => {
                Tone::Loot.says(match view.vault(tile) {
                    Some(vault) => {
                        let kind = &rules.second().vaults[&vault.kind];
                        format!("You come upon {}. {}", kind.name, kind.about)
                    }
                    None => format!("You see {}.", with_article(lore::fixture(fixture).0)),
                })
            }
            Self::Blocked(kind) => {
                Tone::Warning.says(format!("The {} is in the way.", rules.monsters[&kind].name))
            }
            Self::NoWay => Tone::Plain.says("You know of no way there."),
            Self::NothingToExplore => Tone::Warning.says("Every way onward is watched or barred."),
            Self::Hunted => Tone::Warning.says("Not while something is after you."),
            Self::Rested if view.hero().kit.wounds > Health::ZERO => {
                Tone::Good.says("You are rested, but for your wounds.")
            }
            Self::Rested => Tone::Good.says("You are rested."),
            Self::Ailing => Tone::Warning.says("Waiting here could kill you."),
            Self::Hazard => {
                Tone::Warning.says("The way on is dangerous. Wait, go round, or ask again.")
            }
            Self::Unsafe if view.monsters().iter().any(Monster::is_boss) => {
                Tone::Warning.says("A boss must be fought a move at a time.")
            }
            Self::Unsafe => Tone::Warning.says(format!(
                "Plain blows could cost {:.0} of your {:.0} health. Take it a move at a time.",
                expected_loss(view),
                view.hero().health
            )),
            Self::NoFoe => Tone::Plain.says("No monster is in sight."),
        })
    }
}
