//! Genes, and the chromosomes of towers and of waves.

use core::ops::Index;
use core::{array, fmt};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Rng;
use crate::math::Fixed;

/// A number from 0 to 1, in hundredths.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(try_from = "u8")]
pub struct Gene(u8);

impl Gene {
    /// 0.
    pub const LEAST: Self = Self(0);
    /// 1.
    pub const MOST: Self = Self(100);

    /// The nearest to so many hundredths.
    pub fn new(hundredths: i32) -> Self {
        Self(hundredths.clamp(0, Self::MOST.hundredths()) as u8)
    }

    /// The nearest to a number.
    pub fn nearest(number: Fixed) -> Self {
        Self::new(number.clamp(Fixed::ZERO, Fixed::ONE).scale(100) as i32)
    }

    /// From 0 to 100.
    pub fn hundredths(self) -> i32 {
        self.0.into()
    }

    pub(super) fn share_of(self, whole: Fixed) -> Fixed {
        whole * self.hundredths() / 100
    }
}

impl TryFrom<u8> for Gene {
    type Error = &'static str;

    fn try_from(hundredths: u8) -> Result<Self, Self::Error> {
        Some(Self(hundredths))
            .filter(|gene| *gene <= Self::MOST)
            .ok_or("a gene is from 0 to 100 hundredths")
    }
}

/// As `0.42`.
impl fmt::Display for Gene {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{:02}", self.0 / 100, self.0 % 100)
    }
}

/// A place in a tower's chromosome.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Locus {
    /// How far it shoots.
    Range,
    /// How often.
    Rate,
    /// How hard.
    Damage,
    /// Its hits strike all around their victim.
    Splash,
    /// They freeze.
    Slow,
    /// Its kills pay more.
    Bounty,
    /// Some of its shots do triple damage.
    Critical,
    /// Its hits strip armour.
    Shred,
    /// They poison.
    Poison,
    /// They stun.
    Shock,
    /// They leap to further creeps.
    Chain,
}

impl Locus {
    /// Each, in order.
    pub const ALL: [Self; 11] = [
        Self::Range,
        Self::Rate,
        Self::Damage,
        Self::Splash,
        Self::Slow,
        Self::Bounty,
        Self::Critical,
        Self::Shred,
        Self::Poison,
        Self::Shock,
        Self::Chain,
    ];

    /// Whether its gene is off below the threshold.
    pub fn is_optional(self) -> bool {
        !matches!(self, Self::Range | Self::Rate | Self::Damage)
    }
}

/// A tower's genes, in the order of [`Locus::ALL`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
pub struct TowerGenome(pub [Gene; Locus::ALL.len()]);

impl TowerGenome {
    /// One with no gene above `most`.
    pub fn random(most: Gene, rng: &mut Rng) -> Self {
        Self(random_genes(most, rng))
    }

    /// The same, with one gene changed.
    #[must_use]
    pub fn with(mut self, locus: Locus, gene: Gene) -> Self {
        self.0[locus as usize] = gene;
        self
    }

    /// The first child of a one-point crossover: its own first `cut` genes, and the rest of `other`'s.
    pub(super) fn crossed(self, other: Self, cut: u8) -> Self {
        Self(array::from_fn(|nth| {
            if nth < usize::from(cut) {
                self.0[nth]
            } else {
                other.0[nth]
            }
        }))
    }
}

impl Index<Locus> for TowerGenome {
    type Output = Gene;

    fn index(&self, locus: Locus) -> &Gene {
        &self.0[locus as usize]
    }
}

/// A wave's genes. The last three share out its points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct WaveGenome {
    /// How many creeps there are.
    pub count: Gene,
    /// The weight of their speed.
    pub speed: Gene,
    /// The weight of their armour.
    pub armour: Gene,
    /// The weight of their health.
    pub health: Gene,
}

impl WaveGenome {
    /// Any at all.
    pub fn random(rng: &mut Rng) -> Self {
        random_genes(Gene::MOST, rng).into()
    }

    /// Its genes, in the order of its fields.
    pub fn genes(self) -> [Gene; 4] {
        [self.count, self.speed, self.armour, self.health]
    }

    /// The shares of speed, armour and health, which add up to 1. With no weights they are equal.
    pub fn shares(self) -> [Fixed; 3] {
        let weights = [self.speed, self.armour, self.health].map(Gene::hundredths);
        match weights.iter().sum() {
            0 => [Fixed::ratio(1, 3); 3],
            total => weights.map(|weight| Fixed::ratio(weight, total)),
        }
    }
}

impl From<[Gene; 4]> for WaveGenome {
    fn from([count, speed, armour, health]: [Gene; 4]) -> Self {
        Self {
            count,
            speed,
            armour,
            health,
        }
    }
}

fn random_genes<const COUNT: usize>(most: Gene, rng: &mut Rng) -> [Gene; COUNT] {
    array::from_fn(|_| Gene::new(rng.range(0..=most.hundredths())))
}
