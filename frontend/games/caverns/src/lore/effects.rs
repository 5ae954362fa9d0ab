//! What gear, perks, supplies, traps and monsters do.

use sameseed_core::caverns::rules::{Act, Deed, Knacks, MonsterKind};
use sameseed_core::caverns::{Depth, Element, Health, Item, Loot, Rules, Slot, View};
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;
use sameseed_ui::phrasing::{capitalised, counted};

use super::a_monster;
use super::glossary::{self, knack, monster_trait, status};
use crate::narration::points;

fn percent(share: Fixed) -> i64 {
    share.scale(100)
}

/// What an item does, such as "6 damage, bane of bone and stone", and then each of its knacks.
pub fn item_effect(item: Item, rules: &Rules) -> String {
    let power = points(item.power(rules));
    let banes = Vec::from_iter(item.bane_of(rules).iter().map(ToString::to_string));
    let plain = match item.slot {
        Slot::Armour => format!("{power} armour"),
        Slot::Weapon if banes.is_empty() => format!("{power} damage"),
        Slot::Weapon => format!("{power} damage, bane of {}", banes.join(" and ")),
    };
    match item.knacks(rules) {
        none if none.is_empty() => plain,
        some => format!("{plain}; {}", knacks(some)),
    }
}

/// What some knacks do.
pub fn knacks(knacks: &Knacks) -> String {
    Vec::from_iter(
        knacks
            .iter()
            .map(|(kind, amount)| knack(*kind, amount.get())),
    )
    .join("; ")
}

/// What an act does at a depth, and where, as a sentence.
pub fn act(act: &Act, depth: Depth, rules: &Rules) -> String {
    capitalised(&clause(act, 0, depth, rules))
}

/// What a supply does in the hero's hands, as a sentence.
pub fn supply(kind: Key, view: &View) -> String {
    let (rules, act) = (view.rules(), &view.rules().second().supplies[&kind].act);
    capitalised(&clause(
        act,
        view.hero().splash(act, rules),
        view.depth(),
        rules,
    ))
}

fn clause(act: &Act, splash: i32, depth: Depth, rules: &Rules) -> String {
    let place = match (act.range.get(), act.radius.get() + splash, act.line) {
        (range, _, true) => format!("along a line of {range} tiles, "),
        (0, 0, _) => String::new(),
        (0, radius, _) => format!("within {}, ", counted(radius, "step")),
        (1, 0, _) => "on the next tile, ".into(),
        (range, 0, _) => format!("up to {range} tiles away, "),
        (range, radius, _) => format!(
            "up to {range} tiles away and {} around, ",
            counted(radius, "step")
        ),
    };
    format!("{place}{}.", deeds(&act.does, depth, rules))
}

fn deeds(deeds: &[Deed], depth: Depth, rules: &Rules) -> String {
    let scaled = |amount: i32| {
        points(Health::points(amount.into()).times(depth.factor(rules.depth.monster_damage.get())))
    };
    let harm = &rules.second().harm;
    let words = deeds
        .chunk_by(|one, next| one == next)
        .map(|same| match same[0] {
            Deed::Hurt(amount) => format!("{} damage", scaled(amount.get())),
            Deed::Shock(amount) => format!(
                "a shock of {}, doubled and carried by water",
                scaled(amount.get())
            ),
            Deed::Spill(Element::Fire) => format!(
                "{}, which burns for {} a turn",
                glossary::spill(Element::Fire),
                scaled(harm.burning.get())
            ),
            Deed::Spill(Element::Gas) => format!(
                "{} and takes {} a turn",
                glossary::spill(Element::Gas),
                scaled(harm.poison.get())
            ),
            Deed::Spill(element) => glossary::spill(element).into(),
            Deed::Push(tiles) if tiles.get() < 0 => {
                format!("pulls {}", counted(-tiles.get(), "tile"))
            }
            Deed::Push(tiles) => format!("pushes {}", counted(tiles.get(), "tile")),
            Deed::Afflict(kind, rounds) => {
                let (name, meaning) = status(kind);
                format!("{name} for {} ({meaning})", counted(rounds.get(), "turn"))
            }
            Deed::Heal(share) => format!("heals {}% for allies", percent(share.get())),
            Deed::Summon(kind) => match same.len() {
                1 => format!("summons {}", a_monster(kind, rules)),
                2 => format!("summons {} twice", a_monster(kind, rules)),
                count => format!("summons {} {count} times", a_monster(kind, rules)),
            },
            Deed::Cure => "ends every ill, and lets all wounds be rested away".into(),
            Deed::Leap => "leaps there".into(),
            Deed::Swap => "changes places with whoever is there".into(),
            Deed::Survey => "maps the cave for 24 tiles around".into(),
            Deed::Rouse => "wakes the monsters near".into(),
            Deed::Perish => "dies".into(),
        });
    Vec::from_iter(words).join("; ")
}

/// What sets a kind of monster apart at a depth, a sentence each.
pub fn ways(kind: &MonsterKind, depth: Depth, rules: &Rules) -> Vec<String> {
    let ways = &kind.ways;
    let pace = match kind.pace.get() {
        0 => Some("It never moves."),
        1 => Some("It pauses after each move."),
        2 => None,
        _ => Some("It takes two steps a turn."),
    };
    let traits = ways.traits.iter().map(|it| monster_trait(*it));
    let mut lines = Vec::from_iter(pace.into_iter().chain(traits).map(String::from));
    lines.extend(
        (!ways.touch.is_empty())
            .then(|| format!("Its blow: {}.", deeds(&ways.touch, depth, rules))),
    );
    lines.extend(
        ways.trail
            .map(|it| format!("Where it walks, it {}.", glossary::spill(it))),
    );
    lines.extend(
        (ways.dying.iter()).map(|dying| format!("As it dies: {}", clause(dying, 0, depth, rules))),
    );
    for power in &ways.powers {
        let when = if power.when_hurt {
            ", once badly hurt"
        } else {
            ""
        };
        let homing = if power.homing {
            " Only cover avoids it."
        } else {
            ""
        };
        lines.push(format!(
            "{}{when}: {}{homing}",
            capitalised(&power.name),
            clause(&power.act, 0, depth, rules)
        ));
    }
    lines
}

/// What a find does at a depth, as a sentence.
pub fn loot_effect(loot: Loot, depth: Depth, rules: &Rules) -> String {
    match loot {
        Loot::Gold(_) => "Spend it at a camp.".into(),
        Loot::Potion => format!(
            "Heals {}% of your health, wounds too.",
            percent(rules.hero.potion_heals.get())
        ),
        Loot::Item(item) => format!("{}.", item_effect(item, rules)),
        Loot::Supply(kind) => act(&rules.second().supplies[&kind].act, depth, rules),
        Loot::Insight => "One more perk.".into(),
    }
}

/// When a kind of trap goes off, and what it then does.
pub(super) fn trap(kind: Key, depth: Depth, rules: &Rules) -> String {
    let trap = &rules.second().traps[&kind];
    let when = match trap.every.get() {
        0 => "It goes off once, under whoever steps on it.".into(),
        every => format!("It goes off every {every} turns."),
    };
    format!("{when} {}", act(&trap.act, depth, rules))
}
