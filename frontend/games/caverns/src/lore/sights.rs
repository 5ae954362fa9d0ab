//! What there is to say of the things in sight.

use sameseed_core::caverns::{
    Depth, Feature, Fixture, Health, Intent, Loot, Monster, Slot, View, Who,
};
use sameseed_core::grid::Tile;
use sameseed_ui::phrasing::counted;

use super::effects::{act, item_effect, loot_effect, trap};
use super::glossary::{DARKNESS, air, fixture, surface};
use super::treasure_name;
use crate::narration::points;

/// What a monster will do next, in a few words.
pub fn intent(view: &View, monster: &Monster) -> String {
    let is_for_hero = |quarry| quarry == Who::Hero(view.side());
    match monster.body.intent {
        Intent::Wander | Intent::Lurk => "has not seen you".into(),
        Intent::Sleep => "is asleep".into(),
        Intent::Startled => "is startled".into(),
        Intent::Pause => "will do nothing".into(),
        Intent::Collapsed(rounds) => format!("will rise in {rounds}"),
        Intent::Approach(_) => "will come closer".into(),
        Intent::Strike(quarry) if is_for_hero(quarry) => {
            format!("will strike for {:.0}", view.cost_of_blow(monster))
        }
        Intent::Strike(_) => "will strike another".into(),
        Intent::Flee(_) => "will back away".into(),
        Intent::Cast { rounds, .. } => {
            let name = monster
                .casting(view.rules())
                .map_or("", |power| &power.name);
            match rounds {
                ..=1 => format!("will {name}"),
                _ => format!("will {name} in {rounds}"),
            }
        }
    }
}

/// What staying put would cost the hero, if anything, in a few words.
pub fn peril(view: &View) -> Option<String> {
    let outlook = view.outlook_in_place();
    let verdict = match (outlook.is_fatal, outlook.is_fatal_if_stunned) {
        (true, _) => " deadly!",
        (false, true) => " stun kills!",
        (false, false) => "",
    };
    (outlook.loss > Health::ZERO).then(|| format!("-{:.0}{verdict}", outlook.loss))
}

/// The name of the fixture on a tile, and what there is to know of it.
pub fn fixture_here(view: &View, tile: Tile, kind: Fixture) -> (String, String) {
    let (rules, depth) = (view.rules(), Depth::of(tile, view.rules()));
    let (name, about) = fixture(kind);
    match (kind, view.treasure(tile)) {
        (_, Some(treasure)) => (
            treasure_name(treasure, rules),
            format!("{} {about}", loot_effect(treasure.loot, depth, rules)),
        ),
        (Fixture::Trap(kind, _), _) => (
            rules.second().traps[&kind].name.clone(),
            trap(kind, depth, rules),
        ),
        (Fixture::Toll, _) => (
            name.into(),
            format!("{about} It would take {:.0} health.", view.toll()),
        ),
        _ => (name.into(), about.into()),
    }
}

/// Where the things in sight are that have most to tell: the monsters, and then the fixtures.
pub fn sights(view: &View) -> Vec<Tile> {
    let here = view.hero().tile;
    let features = view
        .features(here, view.rules().hero.sight.get())
        .into_iter();
    let is_telling = |feature| {
        !matches!(
            feature,
            Feature::Fixture(Fixture::BarePedestal | Fixture::PulledLever)
        )
    };
    let fixtures = features.filter(|(tile, it)| {
        matches!(it, Feature::Fixture(_)) && is_telling(*it) && view.is_visible(*tile)
    });
    let mut fixtures = Vec::from_iter(fixtures.map(|(tile, _)| tile));
    fixtures.sort_by_key(|tile| (view.treasure(*tile).is_none(), tile.distance_squared(here)));
    view.monsters()
        .iter()
        .map(|monster| monster.tile)
        .chain(fixtures)
        .collect()
}

/// What the hero has in place of the gear on a pedestal.
pub fn comparison(view: &View, tile: Tile) -> Option<String> {
    let Loot::Item(item) = view.treasure(tile)?.loot else {
        return None;
    };
    let own = if item.slot == Slot::Weapon {
        view.hero().weapon()
    } else {
        view.hero().armour()?
    };
    let [new, old] = [item, own].map(|it| points(view.hero().damage(it, view.rules())));
    let blow = match item.slot {
        Slot::Weapon => format!(" Your blow would be {new}, and is {old}."),
        Slot::Armour => String::new(),
    };
    Some(format!(
        "Your {}: {}.{blow}",
        own.name(view.rules()),
        item_effect(own, view.rules())
    ))
}

/// The name and the meaning of all that is about to land on a tile, fills its air or covers it.
pub fn ground(view: &View, tile: Tile) -> Vec<(String, String)> {
    let threats = view
        .threats()
        .into_iter()
        .filter(|threat| threat.tiles.contains(&tile));
    let threats = threats.filter_map(|threat| {
        let what = act(
            threat.source.act(view.rules())?,
            Depth::of(threat.from, view.rules()),
            view.rules(),
        );
        Some((
            format!("struck in {}", counted(threat.rounds, "turn")),
            what,
        ))
    });
    let is_dark = view.is_dark(tile) && view.air(tile).is_none();
    let terms = [
        view.air(tile).map(air),
        view.surface(tile).map(surface),
        is_dark.then_some(DARKNESS),
    ];
    threats
        .chain(
            terms
                .into_iter()
                .flatten()
                .map(|(name, meaning)| (name.into(), meaning.into())),
        )
        .collect()
}
