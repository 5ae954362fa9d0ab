//! What the pack lists, in the window and the terminal alike.

use sameseed_ai::caverns::better_gear;
use sameseed_core::caverns::{Item, Kit, Loot, Slot, View};
use sameseed_core::rules::Key;

use crate::lore::almanac::Entry;

/// Something that the hero has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Belonging {
    Gear(Item),
    Potions,
    Supply(Key),
    Perk(Key),
}

impl Belonging {
    /// How it is listed.
    pub fn entry(self, view: &View) -> Entry {
        let (hero, rules) = (view.hero(), view.rules());
        let found = |loot| Entry::of_loot(loot, view.depth(), rules);
        let (mut entry, remark) = match self {
            Self::Perk(perk) => return Entry::of_perk(perk, rules),
            Self::Gear(item) if hero.has_equipped(item) => {
                (found(Loot::Item(item)), ", in use".into())
            }
            Self::Gear(item) => (found(Loot::Item(item)), String::new()),
            Self::Potions => (found(Loot::Potion), format!(" x{}", hero.potions)),
            Self::Supply(kind) => (
                Entry::of_supply(kind, view),
                format!(" x{}", hero.kit.count(kind)),
            ),
        };
        entry.title += &remark;
        entry
    }
}

/// Gear, potions, supplies and perks, in that order. There is always a weapon.
pub fn all(view: &View) -> Vec<Belonging> {
    let hero = view.hero();
    (hero.pack.iter().copied().map(Belonging::Gear))
        .chain((hero.potions > 0).then_some(Belonging::Potions))
        .chain(hero.kit.supplies().map(Belonging::Supply))
        .chain(hero.kit.perks.iter().copied().map(Belonging::Perk))
        .collect()
}

/// A supply on the belt.
pub struct Place {
    /// Counted from 0, with the places that have run out.
    pub nth: usize,
    pub supply: Key,
    pub count: u32,
    /// The key that takes it in hand.
    pub digit: Option<u8>,
}

/// The supplies that the hero has any of. Past the ninth place, 0 takes the one after that which is `aimed`.
pub fn belt(view: &View, aimed: Option<Key>) -> Vec<Place> {
    let places = view.hero().kit.belt.iter().enumerate();
    let places = places.map(|(nth, &(supply, count))| Place {
        nth,
        supply,
        count,
        digit: (nth < Kit::KEYED_PLACES).then_some(nth as u8 + 1),
    });
    let mut places = Vec::from_iter(places.filter(|place| place.count > 0));

    let keyed = places.partition_point(|place| place.digit.is_some());
    let rest = &mut places[keyed..];
    let held = rest.iter().position(|place| Some(place.supply) == aimed);
    let next = held.map_or(0, |held| (held + 1) % rest.len());
    if let Some(place) = rest.get_mut(next).filter(|_| held != Some(next)) {
        place.digit = Some(0);
    }
    places
}

/// What happens to spare gear.
pub fn note(view: &View) -> String {
    let kept = match &view.rules().descent {
        None => "the best of each kind".into(),
        Some(descent) => format!(
            "up to {} weapons and as many armours, until you outgrow them",
            descent.growth.most_gear.get()
        ),
    };
    format!("Changing gear takes a turn. You keep {kept}; the rest turns to gold.")
}

/// The item that would serve better than the one in use. In `caverns-1` that is a weapon for the nearest
/// monster in sight, or else whatever is plainly stronger.
pub fn advice(view: &View) -> Option<Item> {
    if view.has_rounds() {
        return better_gear(view);
    }
    let (hero, rules) = (view.hero(), view.rules());
    let strongest = |slot| {
        let items = hero.pack.iter().copied().filter(|item| item.slot == slot);
        items.max_by_key(|item| (item.power(rules), hero.has_equipped(*item)))
    };
    let weapon = view
        .monsters()
        .first()
        .map(|monster| view.best_weapon(monster));
    let choices = [weapon.or(strongest(Slot::Weapon)), strongest(Slot::Armour)];
    choices
        .into_iter()
        .flatten()
        .find(|item| !hero.has_equipped(*item))
}
