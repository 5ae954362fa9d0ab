//! Plain fighting, with no supplies: what one key does for a player when a fight is safe.

use alloc::vec::Vec;

use sameseed_core::caverns::rules::Trait;
use sameseed_core::caverns::{Command, Ground, Health, Intent, Monster, Stance, Threat, View};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Fixed;

use super::routes::Chart;

/// The square that a way to a monster is looked for in.
const CHART_RADIUS: i32 = 10;
/// A fight is safe if it should cost less than this share of the hero's health.
const SAFE_SHARE: Fixed = Fixed::ratio(1, 3);
/// What the fire or gas of a monster that bursts is taken to cost, at depth 1.
const CLOUD_POINTS: i32 = 8;
/// A monster that is not yet hunting counts as part of a fight from this close.
const NEAR_STEPS: u32 = 4;

/// The monsters in sight that are in the fight, or else the nearest and those around it.
pub(super) fn foes(view: &View<'_>) -> Vec<Monster> {
    let (mut monsters, here) = (view.monsters(), view.hero().tile);
    let nearest = monsters.first().map_or(here, |monster| monster.tile);
    let has_hunter = monsters.iter().any(Monster::is_hunting);
    monsters.retain(|it| {
        it.is_hunting()
            || it.tile.steps_to(here) <= NEAR_STEPS
            || !has_hunter && it.tile.steps_to(nearest) <= NEAR_STEPS
    });
    monsters
}

/// What the hero would lose by trading blows with every foe, the weakest first, while the rest strike too.
pub fn expected_loss(view: &View<'_>) -> Health {
    loss_against(view, &foes(view))
}

pub(super) fn loss_against(view: &View<'_>, foes: &[Monster]) -> Health {
    let (hero, rules) = (view.hero(), view.rules());
    let duel = |monster: &Monster| {
        let (ours, theirs) = (
            hero.stats_against(monster, hero.weapon(), rules),
            monster.stats(rules),
        );
        let through = |damage: Health, armour: Health| {
            (damage - damage.min(armour).times(rules.combat.absorption()))
                .hundredths()
                .max(1)
        };
        let (blow, health) = (
            through(ours.damage, theirs.armour),
            theirs.health.hundredths(),
        );
        let is_tough = [Trait::Splits, Trait::Shelled, Trait::Regenerates]
            .iter()
            .any(|it| monster.is(*it, rules));
        let tenths = (1 + i64::from(is_tough && health > 2 * blow)) * (health * 10 / blow + 5);
        let powers = monster.rules(rules).ways.powers.iter();
        let aimed = powers
            .filter(|power| power.homing)
            .map(|power| power.act.damage())
            .max();
        let kind_damage = i64::from(monster.rules(rules).damage.get());
        let blow = through(
            theirs.damage,
            ours.armour.times(Fixed::ratio(1, foes.len() as i32)),
        );
        let rounds_a_blow = if monster.rules(rules).pace.get() == 1 {
            2
        } else {
            1
        };
        (
            tenths,
            (blow * (kind_damage + i64::from(aimed.unwrap_or(0))) / kind_damage / rounds_a_blow)
                .max(1),
        )
    };
    let mut duels = Vec::from_iter(foes.iter().map(duel));
    duels.sort_by_key(|(tenths, blow)| tenths * 1000 / blow);

    let bursts = foes.iter().filter_map(|foe| {
        let points = foe.rules(rules).ways.dying.as_ref()?.damage() + CLOUD_POINTS;
        Some(
            foe.depth(rules)
                .factor(rules.depth.monster_damage.get())
                .scale(100 * i64::from(points)),
        )
    });
    let (mut tenths_so_far, mut loss) = (0_i64, bursts.sum::<i64>());
    for (tenths, blow) in duels {
        tenths_so_far = tenths_so_far.saturating_add(tenths);
        loss = loss.saturating_add(tenths_so_far.saturating_mul(blow) / 10);
    }
    Health::points((loss / 100).min(i32::MAX.into()))
}

/// Whether plain fighting should see the hero through with most of its health.
pub fn is_safe(view: &View<'_>) -> bool {
    let foes = foes(view);
    !foes.iter().any(Monster::is_boss)
        && loss_against(view, &foes) < view.hero().health.times(SAFE_SHARE)
}

/// The next move of a plain fight: out of harm's way, or a blow, or toward a foe. There is none if no
/// foe can be got at.
pub fn skirmish(view: &View<'_>) -> Option<Command> {
    let (threats, foes) = (view.threats(), foes(view));
    let blow = best_blow(view);
    let is_last = |way: &Direction| {
        view.in_reach(*way)
            .iter()
            .any(|it| view.blow_at(it) >= it.body.health + it.stats(view.rules()).armour)
    };
    let finishing = blow.filter(|way| foes.len() == 1 && is_last(way));
    if let Some(way) = finishing.or_else(|| dodge(view, &threats)).or(blow) {
        return Some(Command::Step(way));
    }

    let here = view.hero().tile;
    let is_coming = |it: &Monster| {
        matches!(it.body.intent, Intent::Approach(_) | Intent::Strike(_))
            && it.tile.steps_to(here) == 2
    };
    let next = approach(view, &foes)?;
    let is_marked = threats
        .iter()
        .any(|it| !it.is_homing && it.rounds <= 2 && it.tiles.contains(&next));
    let is_marked =
        is_marked || view.is_hazard(next) && view.air(next).is_some() && !view.is_hazard(here);
    Some(match Direction::between(here, next) {
        Some(way)
            if !is_marked
                && (!foes.iter().any(is_coming) || view.hero().kit.stance == Stance::Braced) =>
        {
            Command::Step(way)
        }
        _ => Command::Wait,
    })
}

/// The direction of the monster in reach that is nearest to death for the harm that it does.
pub(super) fn best_blow(view: &View<'_>) -> Option<Direction> {
    let merit = |way: Direction| {
        let worth = |it: &Monster| {
            i128::from(view.blow_at(it).hundredths()) * i128::from(view.blow_of(it).hundredths())
                / i128::from(it.body.health.hundredths().max(1))
        };
        let monsters = view.in_reach(way);
        (!monsters.is_empty()).then(|| (monsters.iter().map(worth).sum::<i128>(), way))
    };
    let merits = Direction::ALL.into_iter().filter_map(merit);
    merits.max_by_key(|(merit, _)| *merit).map(|(_, way)| way)
}

/// The first step toward the nearest of some monsters.
pub(super) fn approach(view: &View<'_>, monsters: &[Monster]) -> Option<Tile> {
    let chart = Chart::new(view, CHART_RADIUS, &|_| false);
    let nearest = monsters
        .iter()
        .filter_map(|it| Some((chart.steps_to(it.tile)?, it.tile)))
        .min()?;
    chart.route(nearest.1)?.first().copied()
}

/// Whether a step in some direction would only move the hero.
pub fn is_walk(view: &View<'_>, way: Direction) -> bool {
    let tile = view.hero().tile.step(way);
    view.check(Command::Step(way)).is_ok()
        && view.in_reach(way).is_empty()
        && !view.fixture(tile).is_some_and(|it| it.is_solid())
        && view.heroes().all(|(_, hero)| hero.tile != tile)
}

/// A step off marked or harmful ground, if the hero is on any that it could not leave later.
pub(super) fn dodge(view: &View<'_>, threats: &[Threat]) -> Option<Direction> {
    let peril = |tile: Tile| {
        let over = threats
            .iter()
            .filter(|it| !it.is_homing && it.tiles.contains(&tile));
        let depth = |threat: &Threat| {
            let is_clear = |steps: &i32| {
                tile.square(*steps).any(|it| {
                    it.steps_to(tile) == *steps as u32
                        && !threat.tiles.contains(&it)
                        && view.ground(it) == Ground::Floor
                })
            };
            (1..=4).find(is_clear).unwrap_or(5)
        };
        let marks = over.map(|threat| (depth(threat) - i32::from(threat.rounds) + 1).max(0) * 2);
        marks.sum::<i32>() + i32::from(view.is_hazard(tile) && view.air(tile).is_some())
    };
    let here = view.hero().tile;
    let now = Some(peril(here)).filter(|now| *now > 0 && !view.hero().kit.condition.is_rooted())?;
    let ways = Direction::ALL.into_iter().filter(|way| is_walk(view, *way));
    let goal = view
        .monsters()
        .first()
        .map(|it| it.tile)
        .or(view.way_down())
        .unwrap_or(here);
    let cost = |way: &Direction| {
        let tile = here.step(*way);
        (
            peril(tile),
            view.is_hazard(tile),
            view.incoming(tile, threats),
            tile.distance_squared(goal),
        )
    };
    ways.min_by_key(cost)
        .filter(|way| peril(here.step(*way)) < now)
}
