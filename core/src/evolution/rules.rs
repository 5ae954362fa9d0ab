//! The shape of Evolution's rules. `evolution-1.toml` explains each value.

#![expect(missing_docs, reason = "the rules file documents each field")]

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::genome::{Gene, Locus};
use crate::defense;
use crate::defense::rules::{
    Blueprint, CombatRules, Effect, Kind, PathRules, Power, Resource, TerrainType, Trigger, Whom,
};
use crate::math::Fixed;
use crate::rules::{self, Decimal, Edition, Key, RulesError, Whole, require};

type Materials = Whole<0, 1000>;

/// All of Evolution's numbers.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    pub game: GameRules,
    pub towers: TowerRules,
    pub genes: BasicGenes,
    pub(crate) traits: OptionalGenes,
    pub creeps: CreepRules,
    pub waves: WaveRules,
    pub breeding: BreedingRules,
    pub maps: MapRules,
    pub combat: CombatRules,
    pub paths: PathRules,
    pub terrains: BTreeMap<Key, TerrainType>,
}

/// Lives and materials.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GameRules {
    pub lives: Whole<1, 10_000>,
    pub materials: Whole<0, 1_000_000>,
    pub income: Materials,
    pub bounty: Materials,
    pub sale: Whole<0, 100>,
    pub discard: Materials,
}

/// How designs are bred and priced.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TowerRules {
    pub wild: Whole<0, 16>,
    pub(crate) tame_gene: Decimal<0, 1>,
    pub(crate) wild_every: Whole<1, 1000>,
    pub(crate) favour: Whole<0, 100>,
    pub(crate) most_favoured: Whole<0, 100>,
    pub(crate) shot_speed: Decimal<1, 40>,
    pub(crate) chain_gap: Decimal<0, 10>,
    pub price: Decimal<0, 100>,
}

/// What a gene sets, up to `MOST`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeneRules<const MOST: i32> {
    #[serde(skip_serializing)]
    pub name: String,
    pub span: [Decimal<0, MOST>; 2],
    #[serde(default)]
    pub worth: Decimal<0, 2>,
}

/// The genes that every tower needs.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BasicGenes {
    pub range: GeneRules<20>,
    pub rate: GeneRules<20>,
    pub damage: GeneRules<10_000>,
}

/// The genes that may be off.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct OptionalGenes {
    pub threshold: Decimal<0, 1>,
    pub splash: GeneRules<10>,
    pub slow: GeneRules<60>,
    pub bounty: GeneRules<1000>,
    pub critical: GeneRules<100>,
    pub shred: GeneRules<100>,
    pub poison: GeneRules<60>,
    pub shock: GeneRules<60>,
    pub chain: GeneRules<12>,
}

/// How a wave's genes and points make its creeps.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CreepRules {
    pub speed: Decimal<0, 1>,
    pub slowest: Decimal<0, 10>,
    pub(crate) fastest: Decimal<0, 10>,
    pub armour: Decimal<0, 10>,
    pub health: Decimal<0, 10>,
    pub(crate) file_seconds: Decimal<0, 60>,
    pub spacing: [Decimal<0, 10>; 2],
    pub(crate) large_up_to: Whole<0, 21>,
}

/// The points of the waves that are sent.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WaveRules {
    pub curve: [Decimal<0, 1_000_000>; 4],
    pub pressure: [Whole<10, 1000>; 2],
    pub eased: Whole<0, 100>,
    pub(crate) sharpened: Whole<0, 100>,
    pub(crate) points_to_a_score: Whole<1, 10_000>,
}

/// How the next wave's genes are found.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BreedingRules {
    pub method: Method,
    pub(crate) first_points: Whole<1, 1_000_000>,
    pub step: Whole<1, 100>,
    pub steps: Whole<0, 250>,
    pub population: Whole<1, 32>,
    pub survivors: Whole<1, 32>,
    pub children: Whole<1, 32>,
    pub simulations: Whole<1, 2000>,
    pub mutation_chance: Decimal<0, 1>,
    pub mutation: [Decimal<0, 1>; 2],
}

/// A way to choose the next wave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// A genetic algorithm looks for the genome that gets through with the fewest points.
    Evolve,
    /// Random genomes are tested, and mixed.
    Blend,
}

/// The lengths of paths.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MapRules {
    pub(crate) dug_chance: Decimal<0, 1>,
    pub(crate) dug_length: [Whole<8, 60>; 2],
    pub corridor: [Whole<2, 12>; 2],
    pub(crate) annealed_length: [Whole<8, 42>; 2],
    pub branches: Whole<0, 8>,
}

/// A [`GeneRules`] of any size.
#[derive(Clone, Copy)]
pub(super) struct Expression<'a> {
    pub name: &'a str,
    span: [Fixed; 2],
    pub worth: Fixed,
}

impl Expression<'_> {
    pub fn of(self, gene: Gene) -> Fixed {
        self.span[0] + gene.share_of(self.span[1] - self.span[0])
    }
}

impl<const MOST: i32> GeneRules<MOST> {
    fn expression(&self) -> Expression<'_> {
        Expression {
            name: &self.name,
            span: self.span.map(Decimal::get),
            worth: self.worth.get(),
        }
    }
}

impl Rules {
    /// What its battles and its worlds go by, before any design or creep is added.
    pub fn for_battles(&self) -> defense::Rules {
        let income = Power::on(
            Trigger::WaveEnds,
            Whom::Itself,
            materials(self.game.income.get()),
        );
        let hub = Blueprint::bare("Hub", Kind::Special, Arc::new([income]));
        defense::Rules::bare(&self.combat, &self.paths, self.terrains.clone(), hub)
    }

    pub(super) fn expression(&self, locus: Locus) -> Expression<'_> {
        let (genes, traits) = (&self.genes, &self.traits);
        match locus {
            Locus::Range => genes.range.expression(),
            Locus::Rate => genes.rate.expression(),
            Locus::Damage => genes.damage.expression(),
            Locus::Splash => traits.splash.expression(),
            Locus::Slow => traits.slow.expression(),
            Locus::Bounty => traits.bounty.expression(),
            Locus::Critical => traits.critical.expression(),
            Locus::Shred => traits.shred.expression(),
            Locus::Poison => traits.poison.expression(),
            Locus::Shock => traits.shock.expression(),
            Locus::Chain => traits.chain.expression(),
        }
    }
}

impl Power {
    /// One with no radius and no limit.
    pub(super) fn on(when: Trigger, to: Whom, effect: Effect) -> Self {
        Self {
            when,
            to,
            within: None,
            most: None,
            per_wave: None,
            effect,
        }
    }
}

/// The effect of gaining so many materials.
pub(super) fn materials(amount: i32) -> Effect {
    Effect::Gain {
        resource: Resource::Materials,
        amount: Whole::clamped(amount),
    }
}

impl rules::Rules for Rules {
    const EDITIONS: &'static [Edition] = &[Edition {
        id: "evolution-1",
        toml: concat!(
            include_str!("evolution-1.toml"),
            include_str!("../defense/rules/paths.toml"),
            include_str!("../defense/rules/terrains.toml"),
            include_str!("../defense/rules/scenery.toml"),
        ),
    }];

    fn validate(&self) -> Result<(), RulesError> {
        const LEAST: Fixed = Fixed::ratio(1, 10);
        let (creeps, maps) = (&self.creeps, &self.maps);
        let is_positive = |span: [Fixed; 2]| span.iter().all(|end| *end >= LEAST);

        for (name, locus) in [("range", Locus::Range), ("rate", Locus::Rate)] {
            let (span, place) = (self.expression(locus).span, format!("genes.{name}.span"));
            require(is_positive(span), &place, "both ends must be at least 0.1")?;
        }
        let (moves, is_ordered) = (
            creeps.slowest.get() >= LEAST,
            creeps.fastest >= creeps.slowest,
        );
        require(moves, "creeps.slowest", "it must be at least 0.1")?;
        require(
            is_ordered,
            "creeps.fastest",
            "it must be at least creeps.slowest",
        )?;

        rules::check_order("creeps.spacing", &creeps.spacing)?;
        rules::check_order("waves.pressure", &self.waves.pressure)?;
        rules::check_order("maps.dug_length", &maps.dug_length)?;
        rules::check_order("maps.corridor", &maps.corridor)?;
        rules::check_order("maps.annealed_length", &maps.annealed_length)?;
        self.for_battles().validate_worlds()
    }
}
