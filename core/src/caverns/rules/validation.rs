//! The checks of the rules that `caverns-2` adds.

use alloc::format;

use super::{Act, Deed, DescentRules, Knacks, MOST_KINDS, Rules, VaultKind};
use crate::caverns::VaultCell;
use crate::rules::{self, Key, RulesError};

const MOST_STRATA: usize = 8;
/// The most deeds in an act, and powers of a monster.
const LONGEST_LIST: usize = 8;
/// With a path around it, a vault still keeps clear of its region's borders.
const WIDEST_VAULT: usize = 21;
const MOST_FIRST_SUPPLIES: usize = 32;

impl Rules {
    pub(super) fn validate_descent(&self, descent: &DescentRules) -> Result<(), RulesError> {
        rules::check_count("descent.order", descent.order.len(), MOST_STRATA)?;
        for (table, count) in [
            ("strata", descent.strata.len()),
            ("supplies", descent.supplies.len()),
            ("perks", descent.perks.len()),
            ("traps", descent.traps.len()),
            ("vaults", descent.vaults.len()),
        ] {
            rules::check_count(&format!("descent.{table}"), count, MOST_KINDS)?;
        }
        (descent.order.iter())
            .try_for_each(|key| rules::check_key("descent.order", *key, &descent.strata))?;

        let (place, first) = (
            "descent.growth.first_supplies",
            &descent.growth.first_supplies,
        );
        rules::check_count(place, first.len().max(1), MOST_FIRST_SUPPLIES)?;
        (first.iter()).try_for_each(|key| rules::check_key(place, *key, &descent.supplies))?;

        for (key, stratum) in &descent.strata {
            let place = format!("descent.strata.{key}");
            rules::check_key(&place, stratum.boss, &self.monsters)?;
            rules::check_key(&place, stratum.lair, &descent.vaults)?;
            check_length(&place, stratum.traps.len())?;
            (stratum.traps.keys())
                .try_for_each(|trap| rules::check_key(&place, *trap, &descent.traps))?;
        }
        for (key, supply) in &descent.supplies {
            self.validate_act(&format!("descent.supplies.{key}"), &supply.act)?;
        }
        for (key, trap) in &descent.traps {
            self.validate_act(&format!("descent.traps.{key}"), &trap.act)?;
        }
        (descent.vaults.iter())
            .try_for_each(|(key, vault)| validate_vault(*key, vault, descent))?;
        self.validate_ways()
    }

    fn validate_ways(&self) -> Result<(), RulesError> {
        for (key, kind) in &self.monsters {
            let (place, ways) = (format!("monsters.{key}.ways"), &kind.ways);
            check_length(&place, ways.powers.len())?;
            self.validate_deeds(&place, &ways.touch)?;
            let mut acts = ways
                .powers
                .iter()
                .map(|power| &power.act)
                .chain(&ways.dying);
            acts.try_for_each(|act| self.validate_act(&place, act))?;
        }
        Ok(())
    }

    fn validate_act(&self, place: &str, act: &Act) -> Result<(), RulesError> {
        let has_length = !act.line || act.range.get() > 0;
        rules::require(has_length, place, "a line needs a range")?;
        self.validate_deeds(place, &act.does)
    }

    fn validate_deeds(&self, place: &str, deeds: &[Deed]) -> Result<(), RulesError> {
        check_length(place, deeds.len())?;
        deeds.iter().try_for_each(|deed| match deed {
            Deed::Summon(kind) => rules::check_key(place, *kind, &self.monsters),
            _ => Ok(()),
        })
    }

    /// Refuses what only `caverns-2` would heed.
    pub(super) fn validate_first_edition(&self) -> Result<(), RulesError> {
        let weapons = self.weapons.values().map(|kind| &kind.knacks);
        let mut knacks = weapons.chain(self.armours.values().map(|kind| &kind.knacks));
        let are_plain = self.monsters.values().all(|kind| kind.ways.is_plain());
        rules::require(
            are_plain && knacks.all(Knacks::is_empty),
            "descent",
            "`ways` and `knacks` need an edition that has it",
        )
    }
}

fn check_length(place: &str, length: usize) -> Result<(), RulesError> {
    rules::check_count(place, length.max(1), LONGEST_LIST)
}

fn validate_vault(key: Key, vault: &VaultKind, descent: &DescentRules) -> Result<(), RulesError> {
    let place = format!("descent.vaults.{key}");
    let width = vault.rows.first().map_or(0, |row| row.len());
    rules::check_count(&place, width, WIDEST_VAULT)?;
    rules::check_count(&place, vault.rows.len(), WIDEST_VAULT)?;
    let is_even = vault.rows.iter().all(|row| row.len() == width);
    rules::require(is_even, &place, "its rows differ in length")?;
    (vault.trap.iter()).try_for_each(|trap| rules::check_key(&place, *trap, &descent.traps))?;

    let mut letters = vault.rows.iter().flat_map(|row| row.chars());
    match letters.find(|letter| VaultCell::of(*letter, vault.trap).is_none()) {
        Some(letter) => Err(RulesError::invalid(
            place,
            format!("{letter:?} stands for nothing there"),
        )),
        None => Ok(()),
    }
}
