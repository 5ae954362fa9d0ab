//! What a run of `defense-2` has besides its hull and hand: its kind of ship and its relics.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use crate::defense::quantities::Level;
use crate::defense::rules::{
    Blueprint, Change, Effect, Exception, Gift, Kind, Resource, Rules, Trigger,
};
use crate::rules::{Key, Whole};

/// A ship and its relics.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Charter {
    /// The kind of ship, once one is chosen. The tutorial has none.
    pub ship: Option<Key>,
    /// The relics, in the order in which they came. A ship brings the first.
    pub relics: Vec<Key>,
    /// The materials that are kept for the next battle.
    pub stowed: i32,
}

impl Charter {
    pub(in crate::defense) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    fn gifts<'a>(&'a self, rules: &'a Rules) -> impl Iterator<Item = &'a Gift> {
        (self.relics.iter()).flat_map(|relic| &rules.second().relics[relic].gives)
    }

    /// The rules that its relics bend.
    pub(in crate::defense) fn exceptions(&self, rules: &Rules) -> Exceptions {
        let bent = self.gifts(rules).filter_map(|gift| match gift {
            Gift::Rule(exception) => Some(*exception),
            _ => None,
        });
        Exceptions(bent.collect())
    }

    /// Gives some blueprints what its relics add, and the Hub and the abilities what they have at a level.
    pub(in crate::defense) fn outfit(
        &self,
        blueprints: &mut BTreeMap<Key, Arc<Blueprint>>,
        level: Level,
        rules: &Rules,
    ) {
        let Some(campaign) = &rules.campaign else {
            return;
        };
        let mut hub = Vec::from(&*blueprints[&rules.economy.hub].powers);
        for power in hub.iter_mut().filter(|it| it.when == Trigger::WaveEnds) {
            if let Effect::Gain {
                resource: Resource::Materials,
                amount,
            } = &mut power.effect
            {
                let extra = campaign.income_per_level.get() * level.0.cast_signed();
                *amount = Whole::clamped(amount.get() + extra);
            }
        }

        for gift in self.gifts(rules) {
            match gift {
                Gift::Hub(power) => hub.push(power.clone()),
                Gift::Fit { to, change } => (blueprints.values_mut())
                    .filter(|blueprint| blueprint.kind == *to)
                    .for_each(|blueprint| *blueprint = Arc::new(change.made_to(blueprint))),
                Gift::Rule(_) => {}
            }
        }
        if let Some(blueprint) = blueprints.get_mut(&rules.economy.hub) {
            let blueprint = Arc::make_mut(blueprint);
            (blueprint.powers, blueprint.looks_like) =
                (hub.into(), self.ship.or(blueprint.looks_like));
        }

        let growth = Change::Damage(campaign.ability_damage_per_level);
        for (key, blueprint) in blueprints {
            if blueprint.kind == Kind::Ability || *key == rules.economy.hub {
                (1..level.0).for_each(|_| *blueprint = Arc::new(growth.made_to(blueprint)));
            }
        }
    }
}

/// The rules that are bent in a run.
#[derive(Clone, Default)]
pub(in crate::defense) struct Exceptions(Arc<[Exception]>);

impl Exceptions {
    #[inline]
    pub fn has(&self, exception: Exception) -> bool {
        self.0.contains(&exception)
    }

    #[inline]
    pub fn find<T>(&self, figure: impl Fn(Exception) -> Option<T>) -> Option<T> {
        self.0.iter().copied().find_map(figure)
    }
}

/// The figure of one kind of [`Exception`] among some [`Exceptions`], if it is there.
macro_rules! figure {
    ($exceptions:expr, $kind:ident) => {
        $exceptions.find(|exception| match exception {
            $crate::defense::rules::Exception::$kind(figure) => Some(figure.get()),
            _ => None,
        })
    };
}
pub(in crate::defense) use figure;
