//! A tower design: what its genes make of it, and where they came from.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::genome::{Gene, Locus, TowerGenome};
use super::looks::Looks;
use super::rules::{self, Rules};
use crate::defense::rules::{
    Blueprint, DamageType, DamageTypes, Delivery, Effect, Kind, Power, Priority, Seconds, Shape,
    Stat, Status, Trigger, Weapon, Whom,
};
use crate::math::Fixed;
use crate::rules::{Decimal, Key, Whole};

/// Which design of a game, from 1, in order of birth.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
pub struct Serial(pub u32);

impl Serial {
    /// The key of its blueprint in the battle.
    pub fn key(self) -> Key {
        format!("design_{}", self.0).parse().expect("it is a key")
    }

    /// The design that a blueprint is of, if it is of one.
    pub fn of_key(key: Key) -> Option<Self> {
        key.as_str().strip_prefix("design_")?.parse().ok().map(Self)
    }
}

impl fmt::Display for Serial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Where a design's genes came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Origin {
    /// It is one of the weak ones of the first grid.
    Tame,
    /// They are random.
    Wild,
    /// The first `cut` are from its first parent, and the rest from its second.
    Bred {
        /// Each parent, and its genes.
        parents: [(Serial, TowerGenome); 2],
        /// From 1 to 10.
        cut: u8,
    },
}

/// One kind of tower.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Design {
    /// Which one it is.
    pub serial: Serial,
    /// Its genes.
    pub genome: TowerGenome,
    /// Where they came from.
    pub origin: Origin,
    /// How often it has been built.
    pub built: u32,
    /// What they make.
    #[serde(skip)]
    pub blueprint: Arc<Blueprint>,
}

impl Design {
    pub(super) fn new(rules: &Rules, serial: Serial, genome: TowerGenome, origin: Origin) -> Self {
        let phenotype = Phenotype { rules, genome };
        let blueprint = Blueprint {
            looks_like: Some(phenotype.looks().key()),
            materials: Whole::clamped(phenotype.price()),
            weapon: Some(phenotype.weapon()),
            ..Blueprint::bare(
                &phenotype.name(serial),
                Kind::Tower,
                phenotype.powers().into(),
            )
        };
        Self {
            serial,
            genome,
            origin,
            built: 0,
            blueprint: Arc::new(blueprint),
        }
    }

    /// What it costs.
    pub fn price(&self) -> i32 {
        self.blueprint.materials.get()
    }
}

/// What some genes come to under some rules.
#[derive(Clone, Copy)]
pub struct Phenotype<'a> {
    /// The rules.
    pub rules: &'a Rules,
    /// The genes.
    pub genome: TowerGenome,
}

impl Phenotype<'_> {
    /// A gene, unless it is off.
    pub fn gene(&self, locus: Locus) -> Option<Gene> {
        let threshold = Gene::nearest(self.rules.traits.threshold.get());
        Some(self.genome[locus]).filter(|gene| !locus.is_optional() || *gene >= threshold)
    }

    /// What a gene sets, in the unit that the rules give; `None` if it is off.
    pub fn value(&self, locus: Locus) -> Option<Fixed> {
        Some(self.rules.expression(locus).of(self.gene(locus)?))
    }

    /// A measure of all that it does, from which its price follows.
    pub fn power(&self) -> Fixed {
        let basic =
            self.amount(Locus::Damage) * self.amount(Locus::Rate) * self.amount(Locus::Range);
        let optional = Locus::ALL.into_iter().filter(|locus| locus.is_optional());
        let worths = optional.filter_map(|locus| {
            Some(
                self.gene(locus)?
                    .share_of(self.rules.expression(locus).worth),
            )
        });
        let most = Fixed::from(MOST_POWER);
        worths.fold(basic.min(most), |power, worth| {
            (power * (Fixed::ONE + worth)).min(most)
        })
    }

    /// What it is called, as a design of some number.
    pub fn name(&self, serial: Serial) -> String {
        let strongest = |is_optional| {
            let loci = Locus::ALL
                .into_iter()
                .filter(|locus| locus.is_optional() == is_optional);
            let genes = loci.filter_map(|locus| Some((self.gene(locus)?, locus)));
            let (_, locus) = genes.max_by_key(|(gene, _)| *gene)?;
            Some(self.rules.expression(locus).name)
        };
        let words: Vec<_> = [true, false].into_iter().filter_map(strongest).collect();
        format!("{} {serial}", words.join(" "))
    }

    /// What can be seen of it.
    pub fn looks(&self) -> Looks {
        Looks::Tower(
            Locus::ALL.map(|locus| self.gene(locus).map_or(0, |gene| Looks::grade(gene).max(1))),
        )
    }

    fn amount(&self, locus: Locus) -> Fixed {
        self.value(locus).unwrap_or(Fixed::ZERO)
    }

    fn price(&self) -> i32 {
        let root = self.power().sqrt();
        (root * root.sqrt() * self.rules.towers.price.get())
            .round()
            .max(1)
    }

    fn weapon(&self) -> Weapon {
        let towers = &self.rules.towers;
        Weapon {
            aims: None,
            delivery: match self.amount(Locus::Chain).round() {
                0 => Delivery::Bolt {
                    speed: towers.shot_speed,
                },
                leaps => Delivery::Arc {
                    leaps: Whole::clamped(leaps),
                    gap: towers.chain_gap,
                },
            },
            damage: Decimal::clamped(self.amount(Locus::Damage)),
            types: DamageTypes::only(DamageType::Physical),
            interval: Seconds::nearest(Fixed::ONE / self.amount(Locus::Rate)),
            range: Decimal::clamped(self.amount(Locus::Range)),
            least_range: Decimal::default(),
            shape: Shape::Circle,
            splash: Decimal::clamped(self.amount(Locus::Splash)),
            volley: Whole::default(),
            critical: Whole::clamped(self.amount(Locus::Critical).round()),
            ignores_sight: false,
            never_uphill: false,
            turning: None,
            priority: Priority::First,
        }
    }

    fn powers(&self) -> Vec<Power> {
        let on_hit = |effect| Power::on(Trigger::Hits, Whom::Victim, effect);
        let afflict = |locus, status| {
            let amount = Decimal::clamped(self.value(locus)?);
            Some(on_hit(Effect::Status { status, amount }))
        };
        let shred = self.value(Locus::Shred).map(|percent| {
            let percent = Whole::clamped(-percent.round());
            on_hit(Effect::Boost {
                stat: Stat::Armour,
                percent,
            })
        });
        let bounty = self.value(Locus::Bounty).map(|amount| {
            Power::on(
                Trigger::Kills,
                Whom::Itself,
                rules::materials(amount.round()),
            )
        });

        let statuses = [
            (Locus::Slow, Status::Freezing),
            (Locus::Poison, Status::Poisoned),
            (Locus::Shock, Status::Stunned),
        ];
        let statuses = statuses.map(|(locus, status)| afflict(locus, status));
        statuses
            .into_iter()
            .chain([shred, bounty])
            .flatten()
            .collect()
    }
}

/// Only absurd rules come near it.
const MOST_POWER: i32 = 10_000_000;
