//! What gear, perks, treasures and wares are worth to a hero.

use sameseed_core::caverns::rules::{Knack, Knacks};
use sameseed_core::caverns::{Item, Loot, Slot, Treasure, View, Ware};
use sameseed_core::rules::Key;

const POTIONS_WANTED: u32 = 3;

/// What some knacks are worth, in percents of damage.
fn knack_worth(knacks: &Knacks) -> i64 {
    let worth = |(knack, amount): (&Knack, i32)| {
        let tenths = match knack {
            Knack::Damage | Knack::Spark | Knack::Stun | Knack::SecondWind => 10,
            Knack::Health => 13,
            Knack::Armour => 30,
            Knack::Reach => 300,
            Knack::Ignite => 170,
            Knack::Venom | Knack::Leech | Knack::Vanish => 60,
            Knack::Knock | Knack::Stealth | Knack::Pyre => 25,
            Knack::Fireproof | Knack::Gasproof | Knack::Splash => 60,
            Knack::Steady | Knack::Surefooted | Knack::Nightsight => 30,
            Knack::Thorns | Knack::Mending | Knack::Scavenge | Knack::Thrift => 5,
            Knack::Sweep | Knack::Momentum | Knack::Fury | Knack::Alchemy | Knack::Brace => 2,
            Knack::Ambush => 1,
        };
        i64::from(amount) * tenths
    };
    knacks
        .iter()
        .map(|(knack, amount)| worth((knack, amount.get())))
        .sum::<i64>()
        / 10
}

/// Only items of one slot can be compared by this.
fn item_worth(view: &View<'_>, item: Item) -> i64 {
    let (hero, rules) = (view.hero(), view.rules());
    let knacks = knack_worth(item.knacks(rules));
    match item.slot {
        Slot::Weapon => item.power(rules).hundredths() * (100 + knacks).max(10),
        Slot::Armour => {
            let blow = hero.full_health(rules).hundredths() / 6;
            item.power(rules).hundredths().min(3 * blow) * 30 / blow.max(1) + knacks
        }
    }
}

fn gain(view: &View<'_>, item: Item) -> i64 {
    let hero = view.hero();
    let in_use = if item.slot == Slot::Weapon {
        Some(hero.weapon())
    } else {
        hero.armour()
    };
    let (worth, now) = (
        item_worth(view, item),
        in_use.map_or(0, |it| item_worth(view, it)),
    );
    match item.slot {
        Slot::Weapon => (worth - now) * 100 / now.max(1),
        Slot::Armour => worth - now,
    }
}

/// The item in the pack that would serve best in place of the one in use, if any would serve better.
pub fn better_gear(view: &View<'_>) -> Option<Item> {
    let gains = view
        .hero()
        .pack
        .iter()
        .map(|item| (gain(view, *item), *item));
    gains
        .max()
        .filter(|(gain, _)| *gain > 0)
        .map(|(_, item)| item)
}

/// The best perk on offer, out of one school's if it has any.
pub(super) fn best_perk(view: &View<'_>, school: Option<&str>) -> Option<Key> {
    view.offer().into_iter().max_by_key(|key| {
        let perk = &view.rules().second().perks[key];
        (
            school == Some(perk.school.as_str()),
            knack_worth(&perk.knacks),
        )
    })
}

/// What a treasure is worth, in percents of damage.
pub(super) fn treasure_worth(view: &View<'_>, treasure: Treasure) -> i64 {
    match treasure.loot {
        Loot::Item(item) => gain(view, item).max(0),
        Loot::Insight => 30,
        Loot::Potion => 8 * i64::from(treasure.count),
        Loot::Supply(_) | Loot::Gold(_) => 3 * i64::from(treasure.count),
    }
}

/// The cheapest ware that the hero has a use for and can pay for.
pub(super) fn wanted_ware(view: &View<'_>) -> Option<Ware> {
    let most = view
        .rules()
        .descent
        .as_ref()
        .map_or(u32::MAX, |it| it.growth.most_carried.count());
    let is_useful =
        |ware: &Ware| *ware != Ware::Potion || view.hero().potions < POTIONS_WANTED.min(most);
    let cheapest = (Ware::ALL.into_iter().filter(is_useful)).min_by_key(|ware| view.price(*ware));
    cheapest.filter(|ware| view.price(*ware) <= view.hero().gold)
}
