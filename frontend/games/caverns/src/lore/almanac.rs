//! Everything in the rules of a descent, in chapters.

use sameseed_core::caverns::{Air, Depth, Item, Loot, Rules, Slot, Surface, View};
use sameseed_core::rules::Key;
use sameseed_ui::phrasing::capitalised;

use super::a_monster;
use super::effects::{knacks, loot_effect, supply, trap, ways};
use super::glossary::{DARKNESS, air, surface};

/// A sprite, by its family and its key.
pub type Picture = (&'static str, String);

/// One thing in a list.
pub struct Entry {
    pub picture: Picture,
    pub title: String,
    pub text: String,
}

impl Entry {
    fn new(family: &'static str, key: impl ToString, title: &str, text: impl Into<String>) -> Self {
        Self {
            picture: (family, key.to_string()),
            title: capitalised(title),
            text: text.into(),
        }
    }

    /// That of a find, at a depth.
    pub fn of_loot(loot: Loot, depth: Depth, rules: &Rules) -> Self {
        let (family, key) = picture(loot);
        Self::new(
            family,
            key,
            &super::loot_name(loot, rules),
            loot_effect(loot, depth, rules),
        )
    }

    /// That of a supply, in the hero's hands.
    pub fn of_supply(kind: Key, view: &View) -> Self {
        Self {
            text: supply(kind, view),
            ..Self::of_loot(Loot::Supply(kind), view.depth(), view.rules())
        }
    }

    /// That of a perk.
    pub fn of_perk(key: Key, rules: &Rules) -> Self {
        let perk = &rules.second().perks[&key];
        let title = format!("{} ({} perk)", perk.name, perk.school);
        Self::new(
            "school",
            perk.school,
            &title,
            capitalised(&knacks(&perk.knacks)) + ".",
        )
    }
}

/// The picture of a find.
pub fn picture(loot: Loot) -> Picture {
    match loot {
        Loot::Gold(_) => ("", "gold".into()),
        Loot::Potion => ("", "potion".into()),
        Loot::Item(item) if item.slot == Slot::Weapon => ("weapon", item.kind.to_string()),
        Loot::Item(item) => ("armour", item.kind.to_string()),
        Loot::Supply(kind) => ("supply", kind.to_string()),
        Loot::Insight => ("", "icon_book".into()),
    }
}

/// Gives the entries of a chapter.
type Writer = fn(&Rules) -> Vec<Entry>;

/// Each chapter's title and entries.
pub const CHAPTERS: [(&str, Writer); 7] = [
    ("Foes", monsters),
    ("Supplies", supplies),
    ("Gear", gear),
    ("Perks", perks),
    ("Ground", ground),
    ("Vaults", vaults),
    ("Strata", strata),
];

/// Each with its figures at the first depth where it lives.
fn monsters(rules: &Rules) -> Vec<Entry> {
    let mut kinds = Vec::from_iter(&rules.monsters);
    kinds.sort_by_key(|(_, kind)| (kind.from_depth.get(), kind.weight.get() == 0));
    let entries = kinds.into_iter().map(|(key, kind)| {
        let (depth, growth) = (Depth(kind.from_depth.get()), &rules.depth);
        let grown = |points: i32, growth| depth.factor(growth).scale(points.into());
        let figures = format!(
            "From depth {depth}: {} health, {} damage, {} armour.",
            grown(kind.health.get(), growth.monster_health.get()),
            grown(kind.damage.get(), growth.monster_damage.get()),
            kind.armour.get()
        );
        let lines = [vec![kind.about.clone(), figures], ways(kind, depth, rules)].concat();
        Entry::new(
            "monster",
            key,
            &format!("{} ({})", kind.name, kind.family),
            lines.join(" "),
        )
    });
    entries.collect()
}

fn supplies(rules: &Rules) -> Vec<Entry> {
    let supplies = rules.second().supplies.keys().map(|key| Loot::Supply(*key));
    let all = [Loot::Potion].into_iter().chain(supplies);
    all.map(|loot| Entry::of_loot(loot, Depth::FIRST, rules))
        .collect()
}

fn gear(rules: &Rules) -> Vec<Entry> {
    let weapons = rules
        .weapons
        .keys()
        .map(|key| Item::plain(Slot::Weapon, *key));
    let items = weapons.chain(
        rules
            .armours
            .keys()
            .map(|key| Item::plain(Slot::Armour, *key)),
    );
    items
        .map(|item| Entry::of_loot(Loot::Item(item), Depth::FIRST, rules))
        .collect()
}

fn perks(rules: &Rules) -> Vec<Entry> {
    let mut perks = Vec::from_iter(&rules.second().perks);
    perks.sort_by_key(|(_, perk)| perk.school);
    perks
        .into_iter()
        .map(|(key, _)| Entry::of_perk(*key, rules))
        .collect()
}

fn ground(rules: &Rules) -> Vec<Entry> {
    let airs = [
        (Air::Fire, "flame_0"),
        (Air::Gas, "status_poisoned"),
        (Air::Smoke, "status_unseen"),
    ];
    let sprites = [
        "grass_0",
        "supply_oil_flask",
        "web",
        "supply_water_flask",
        "supply_frost_flask",
        "icon_depth",
    ];
    let terms = (airs.map(|(kind, sprite)| (air(kind), sprite)).into_iter())
        .chain([(DARKNESS, "school_shadow")])
        .chain(Surface::ALL.map(surface).into_iter().zip(sprites));
    let terms = terms.map(|((name, meaning), sprite)| Entry::new("", sprite, name, meaning));

    let traps = rules.second().traps.iter().map(|(key, kind)| {
        let sprite = if kind.is_plate() {
            "fixture_plate"
        } else {
            "fixture_vent"
        };
        Entry::new("", sprite, &kind.name, trap(*key, Depth::FIRST, rules))
    });
    terms.chain(traps).collect()
}

fn vaults(rules: &Rules) -> Vec<Entry> {
    let vaults = rules
        .second()
        .vaults
        .values()
        .filter(|vault| vault.weight.get() > 0);
    vaults
        .map(|vault| Entry::new("", "fixture_door", &vault.name, &*vault.about))
        .collect()
}

fn strata(rules: &Rules) -> Vec<Entry> {
    let descent = rules.second();
    let entries = (0..descent.order.len()).map(|nth| {
        let ((_, stratum), depths) = (descent.nth_stratum(nth), descent.depths_per_stratum.get());
        let (first, boss) = (nth as i32 * depths + 1, a_monster(stratum.boss, rules));
        let text = format!(
            "From depth {first}. {} Its seal is held by {boss}.",
            stratum.about
        );
        Entry::new("monster", stratum.boss, &stratum.name, text)
    });
    entries.collect()
}
