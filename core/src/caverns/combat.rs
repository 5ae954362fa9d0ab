//! A fight, blow by blow: armour that is spent and comes back, and stuns.

use alloc::collections::VecDeque;

use schemars::JsonSchema;
use serde::Serialize;

use super::monster::Stats;
use super::quantities::Health;
use crate::math::Fixed;

/// One of the two in a fight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Fighter {
    /// The player's character.
    Hero,
    /// The monster.
    Monster,
}

impl Fighter {
    /// The other one.
    #[must_use]
    pub fn opponent(self) -> Self {
        match self {
            Self::Hero => Self::Monster,
            Self::Monster => Self::Hero,
        }
    }
}

/// How one side of a fight stands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Combatant {
    /// Its figures when the fight began.
    pub start: Stats,
    /// The health that it has left.
    pub health: Health,
    /// The armour that it has not spent.
    pub armour: Health,
    /// Spent armour, waiting to come back, oldest first.
    spent: VecDeque<Health>,
}

impl Combatant {
    fn new(start: Stats) -> Self {
        Self {
            start,
            health: start.health,
            armour: start.armour,
            spent: [Health::ZERO; 2].into(),
        }
    }

    fn regain_armour(&mut self) {
        self.armour += self.spent.pop_front().unwrap_or_default();
    }

    /// Takes a blow, and gives the damage that got through.
    fn suffer(&mut self, damage: Health, absorption: Fixed) -> Health {
        let (used, dealt) = softened(damage, self.armour, absorption);
        self.armour -= used;
        self.spent.push_back(used);
        self.health -= dealt.min(self.health);
        dealt
    }
}

/// The formula of a blow: the armour that it uses, and the damage that gets through.
pub(super) fn softened(damage: Health, armour: Health, absorption: Fixed) -> (Health, Health) {
    let used = damage.min(armour);
    (used, damage - used.times(absorption))
}

/// One strike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Blow {
    /// Who struck.
    pub striker: Fighter,
    /// The damage that got through.
    pub damage: Health,
    /// The damage that armour stopped.
    pub blocked: Health,
    /// The health that the one struck has left.
    pub health_left: Health,
    /// Whether it stunned, so that the striker strikes again.
    pub stuns: bool,
}

/// The two sides of a fight, and whose blow is next.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Duel {
    /// The hero's side.
    pub hero: Combatant,
    /// The monster's side.
    pub monster: Combatant,
    /// Who strikes next.
    pub striker: Fighter,
    /// Whether the other is stunned.
    pub stunned: bool,
}

impl Duel {
    pub(super) fn new(hero: Stats, monster: Stats, first: Fighter) -> Self {
        Self {
            hero: Combatant::new(hero),
            monster: Combatant::new(monster),
            striker: first,
            stunned: false,
        }
    }

    pub(super) fn strike(&mut self, absorption: Fixed, stuns: bool) -> Blow {
        let striker = self.striker;
        let (force, defender) = match striker {
            Fighter::Hero => (self.hero.start.damage, &mut self.monster),
            Fighter::Monster => (self.monster.start.damage, &mut self.hero),
        };

        if !self.stunned {
            defender.regain_armour();
        }
        let damage = defender.suffer(force, absorption);

        self.stunned = stuns && defender.health > Health::ZERO;
        if !self.stunned {
            self.striker = striker.opponent();
        }
        Blow {
            striker,
            damage,
            blocked: force - damage,
            health_left: defender.health,
            stuns: self.stunned,
        }
    }

    pub(super) fn winner(&self) -> Option<Fighter> {
        match (self.hero.health, self.monster.health) {
            (Health::ZERO, _) => Some(Fighter::Monster),
            (_, Health::ZERO) => Some(Fighter::Hero),
            _ => None,
        }
    }
}
