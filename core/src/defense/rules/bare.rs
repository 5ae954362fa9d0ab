//! Rules for battles with no run around them, as another game has.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;

use super::{
    Blueprint, CombatRules, EconomyRules, Kind, PathRules, Power, Rarity, Rules, Site, TerrainType,
};
use crate::rules::{Key, Whole};

impl Rules {
    /// Rules with no attackers, and no blueprint but a Hub with some powers.
    pub(crate) fn bare(
        combat: &CombatRules,
        paths: &PathRules,
        terrains: BTreeMap<Key, TerrainType>,
        hub: Blueprint,
    ) -> Self {
        let key = "hub".parse().expect("it is a key");
        Self {
            run: Default::default(),
            economy: EconomyRules {
                hub: key,
                ..Default::default()
            },
            combat: combat.clone(),
            waves: Default::default(),
            blueprints: [(key, Arc::new(hub))].into(),
            attackers: BTreeMap::new(),
            augments: BTreeMap::new(),
            events: BTreeMap::new(),
            paths: paths.clone(),
            terrains,
            campaign: None,
        }
    }
}

impl Blueprint {
    /// A free building that has nothing but its powers.
    pub(crate) fn bare(name: &str, kind: Kind, powers: Arc<[Power]>) -> Self {
        Self {
            name: name.into(),
            about: Default::default(),
            looks_like: None,
            family: None,
            kind,
            rarity: Rarity::Special,
            unlock: Whole::default(),
            materials: Whole::default(),
            energy: Whole::default(),
            cooldown: Whole::default(),
            site: Site::Open,
            lasts: None,
            weapon: None,
            powers,
        }
    }
}
