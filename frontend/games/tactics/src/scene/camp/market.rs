//! What gold can buy for one of the party: promotions, weapons and items; and recruits.

use egui::Context;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Command, Item, Tactics, Unit};
use sameseed_core::{Game, Side};
use sameseed_ui::phrasing::{counted, listed};
use sameseed_ui::theme::grouped;

use crate::scene::art::{self, Art};
use crate::scene::list::Entry;
use crate::scene::{cards, glossary, menus};

/// An entry for each. Promotions come first once the unit is old enough, and last until then.
pub fn entries(context: &Context, state: &Tactics, unit: &Unit) -> Vec<Entry<Command>> {
    let mut entries = wares(context, state, unit);
    entries.extend(recruits(context, state));
    if let Some(tower) = &state.rules().tower {
        let is_of_age = u32::from(unit.level) >= tower.camp.promotion_level.count();
        let at = if is_of_age { 0 } else { entries.len() };
        entries.splice(at..at, promotions(context, state, unit));
    }
    for entry in &mut entries {
        entry.is_allowed = state.check(Side::FIRST, &entry.value).is_ok();
    }
    entries
}

fn promotions(
    context: &Context,
    state: &Tactics,
    unit: &Unit,
) -> impl Iterator<Item = Entry<Command>> {
    let (rules, old) = (state.rules(), unit.kind(state.rules()));
    old.traits.promotions.iter().filter_map(move |&class| {
        let (tower, new, mut promoted) =
            (rules.tower.as_ref()?, &rules.classes[&class], unit.clone());
        promoted.promote(rules, class);
        let skills = new.traits.skills.iter().filter(|skill| !old.has(**skill));
        let arms: Vec<_> = new
            .wields
            .iter()
            .map(|kind| format!("{kind:?}").to_lowercase())
            .collect();
        let gains = glossary::gains(promoted.stats.combine(unit.stats, u8::saturating_sub));
        let level = tower.camp.promotion_level.count();
        Some(Entry {
            icon: Some(art::portrait(context, rules, &promoted, Side::FIRST)),
            note: Vec::from_iter(skills.map(|skill| glossary::skill(tower, *skill))).join(" "),
            figure: match u32::from(unit.level) < level {
                true => format!("At level {level}"),
                false => price(tower.camp.promotion_price.count()),
            },
            about: format!(
                "{gains}. Moves {}, and wields {}. It is for good.",
                new.movement.get(),
                listed(&arms)
            ),
            ..Entry::new(
                format!("Promote to {}", new.name.to_lowercase()),
                Command::Promote {
                    unit: unit.id,
                    class,
                },
            )
        })
    })
}

/// What is on sale that a unit can wield or use, the cheapest first.
fn wares(context: &Context, state: &Tactics, unit: &Unit) -> Vec<Entry<Command>> {
    let (art, rules) = (Art::common(context), state.rules());
    let mut wares: Vec<_> = state
        .wares()
        .filter(|(_, weapon)| {
            weapon.kind == WeaponKind::Item || unit.kind(rules).wields.contains(&weapon.kind)
        })
        .collect();
    wares.sort_by_key(|(_, weapon)| (weapon.kind, weapon.cost));

    let entries = wares.into_iter().map(|(key, weapon)| {
        let buy = Command::Buy {
            unit: unit.id,
            weapon: key,
        };
        let mut entry = Entry::item(&art, rules, Item::new(rules, key), buy);
        entry.label += &format!(" ({})", counted(weapon.uses.get(), "use"));
        Entry {
            figure: price(weapon.cost.count()),
            ..entry
        }
    });
    entries.collect()
}

fn recruits(context: &Context, state: &Tactics) -> impl Iterator<Item = Entry<Command>> {
    state.camp().recruits.iter().map(|(unit, gold)| {
        let entry = menus::member(context, state.rules(), unit, Command::Recruit(unit.id));
        let stats = unit.stats;
        let (power, name) = (stats.attack, "attack").max((stats.magic, "magic"));
        Entry {
            label: format!("{}, {}", entry.label, entry.note.to_lowercase()),
            note: format!(
                "Health {}, {name} {power}, speed {}, defence {}",
                stats.health, stats.speed, stats.defence
            ),
            figure: price(*gold),
            about: cards::skills(state.rules(), unit).join(" "),
            ..entry
        }
    })
}

/// A sum of gold.
pub fn price(gold: u32) -> String {
    format!("{} gold", grouped(gold))
}
