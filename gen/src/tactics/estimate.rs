//! How hard a floor should be for a party. The rules file gives the formula and its weights.

use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::tactics::rules::{DifficultyRules, TowerRules, WeaponKind};
use sameseed_core::tactics::{
    Briefing, Floor, Ground, Map, Mind, Role, Rules, Stance, Terrain, Unit, UnitId,
};

/// A choke point matters if going through it makes the way between the sides at most this much dearer.
const DETOUR: u32 = 6;
/// Odds beyond this factor from even are as good as certain. It keeps their powers in range.
const LONGEST_ODDS: i32 = 4;

/// The share of a party that a floor is expected to cost, given its [`choke_points`].
pub fn difficulty(rules: &Rules, briefing: &Briefing, floor: &Floor, choke_points: i32) -> Fixed {
    let weights = &rules.difficulty;
    let party = (total(rules, &briefing.party), briefing.skill);
    let army = (
        army_score(rules, floor) * edge(rules, &briefing.party, floor.foes()),
        skill(weights, floor.mind),
    );

    let ours = party.0 * party.1;
    let odds = Fixed::ONE - lead(party, army).max(-ours * 100) / ours;
    of_odds(weights, odds + weights.choke_point.get() * choke_points)
}

/// The score, times its edge, of an army with some mind that would give a difficulty.
pub(super) fn strength_for(rules: &Rules, briefing: &Briefing, mind: Mind, target: Fixed) -> Fixed {
    let weights = &rules.difficulty;
    total(rules, &briefing.party) * briefing.skill * odds_for(weights, target)
        / skill(weights, mind).max(Fixed::ratio(1, 4))
}

/// How much of an enemy's score counts, if it is a guard or comes in a later turn.
pub(super) fn presence(tower: &TowerRules, is_guard: bool, turn: Option<u32>) -> Fixed {
    let away = tower.estimate.per_turn_away.get() * turn.map_or(0, |turn| turn.cast_signed() - 1);
    match is_guard {
        true => tower.estimate.guard.get(),
        false => Fixed::ONE / (Fixed::ONE + away),
    }
}

fn army_score(rules: &Rules, floor: &Floor) -> Fixed {
    let Some((tower, scenario)) = rules.tower.as_ref().zip(floor.scenario.as_ref()) else {
        return total(rules, floor.foes());
    };
    let mission = &scenario.mission;
    let there = (scenario.roles.iter()).map(|role| presence(tower, *role == Role::Guard, None));
    let coming =
        (mission.arrivals.iter()).map(|arrival| presence(tower, false, Some(arrival.turn)));
    let scores = (floor.foes().zip(there.chain(coming)))
        .map(|(unit, share)| unit_score(rules, unit) * share);
    scores.sum::<Fixed>() * tower.estimate.factor(mission.goal, mission.decree)
}

/// The choke points between the sides that are nearer the enemy, less those nearer the party.
///
/// One is a tile that can be passed only straight through, such as a bridge or a mountain pass.
pub fn choke_points(ground: &Ground, floor: &Floor) -> i32 {
    let from_party = ground.distances(floor.starts.iter().copied());
    let from_army = ground.distances(floor.enemies.iter().map(|(_, tile)| *tile));
    let apart = floor
        .enemies
        .iter()
        .filter_map(|(_, tile)| from_party.cost(*tile))
        .min()
        .unwrap_or(0);

    let near = from_party.within(apart + DETOUR) & from_army.within(apart + DETOUR);
    let chokes = near.iter().filter(|tile| is_choke_point(&floor.map, *tile));
    let costs = chokes.filter_map(|tile| from_party.cost(tile).zip(from_army.cost(tile)));
    costs
        .filter(|(ours, theirs)| ours + theirs <= apart + DETOUR)
        .map(|(ours, theirs)| ours.cmp(&theirs) as i32)
        .sum()
}

pub(super) fn is_choke_point(map: &Map, tile: Tile) -> bool {
    let is_open = |tile| {
        map.get(tile)
            .is_some_and(|terrain| terrain.is_crossable() && terrain != Terrain::River)
    };
    is_open(tile)
        && matches!(
            tile.neighbours().map(is_open),
            [true, false, true, false] | [false, true, false, true]
        )
}

/// How far the player is ahead: each side's units times its skill, the one less the other.
fn lead((party, our_skill): (Fixed, Fixed), (army, their_skill): (Fixed, Fixed)) -> Fixed {
    party * our_skill - army * their_skill
}

pub(super) fn total<'a>(rules: &Rules, units: impl IntoIterator<Item = &'a Unit>) -> Fixed {
    units.into_iter().map(|unit| unit_score(rules, unit)).sum()
}

pub(super) fn unit_score(rules: &Rules, unit: &Unit) -> Fixed {
    let (weights, stats) = (&rules.difficulty, unit.stats);
    let mights = unit.arms(rules).map(|(_, weapon)| match weapon.kind {
        WeaponKind::Tome | WeaponKind::Staff => i32::from(stats.magic) + weapon.damage.get(),
        _ => i32::from(stats.attack) + weapon.damage.get(),
    });
    let rank = weights.unit_base.get()
        + i32::from(unit.level).into()
        + weights.per_might.get() * mights.max().unwrap_or(0)
        + weights.per_guard.get() * (i32::from(stats.defence) + i32::from(stats.resistance))
        + weights.per_speed.get() * i32::from(stats.speed)
        + weights.per_health.get() * i32::from(stats.health);
    let is_boss = unit.is_leader && unit.id >= UnitId::FIRST_ENEMY;
    unit.kind(rules).value.get() * rank + weights.boss.get() * i32::from(is_boss)
}

/// How much an army's worth is raised, or lowered, by how well its weapons suit this party's armour.
pub(super) fn edge<'a>(
    rules: &'a Rules,
    party: &'a [Unit],
    army: impl IntoIterator<Item = &'a Unit>,
) -> Fixed {
    let stance =
        |unit: &'a Unit| Stance::new(rules, unit, unit.stats.health, Terrain::Plains, None);
    let targets: Vec<_> = party.iter().map(stance).collect();
    let (mut percents, mut pairs) = (0, 0);
    for enemy in army.into_iter().map(stance) {
        let steps = (enemy.weapon).map_or(1, |(held, _)| held.traits.least_range.count());
        for target in &targets {
            let percent =
                enemy.blows(rules, target, steps).mean() / u32::from(target.health.max(1));
            percents += percent.min(100).cast_signed();
            pairs += 1;
        }
    }

    let (weights, bite) = (
        &rules.difficulty,
        Fixed::ratio(percents, pairs.max(1) * 100),
    );
    let edge = Fixed::ONE + weights.per_bite.get() * (bite - weights.usual_bite.get());
    edge.clamp(Fixed::ONE / 2, Fixed::ONE * 2)
}

pub(super) fn skill(weights: &DifficultyRules, mind: Mind) -> Fixed {
    weights.skill(mind.nature) + weights.ruthless.get() * i32::from(mind.is_ruthless)
}

/// It rises with the enemy's odds, and is a half where those are `even`.
fn of_odds(weights: &DifficultyRules, odds: Fixed) -> Fixed {
    let even = weights.even.get();
    let against = even / odds.max(even / LONGEST_ODDS);
    let power = (0..weights.steepness.get()).fold(Fixed::ONE, |power, _| power * against);
    Fixed::ONE / (Fixed::ONE + power)
}

/// The odds that give a difficulty.
pub(super) fn odds_for(weights: &DifficultyRules, difficulty: Fixed) -> Fixed {
    let (mut low, mut high) = (
        weights.even.get() / LONGEST_ODDS,
        weights.even.get() * LONGEST_ODDS,
    );
    for _ in 0..20 {
        let middle = (low + high) / 2;
        *if of_odds(weights, middle) < difficulty {
            &mut low
        } else {
            &mut high
        } = middle;
    }
    low
}

#[cfg(test)]
mod tests {
    use std::vec;

    use sameseed_core::Seed;
    use sameseed_core::rules::RulesRef;
    use sameseed_core::tactics::Nature;

    use super::*;

    #[test]
    fn the_lead_is_units_times_skill_on_each_side() {
        let halves = |halves| Fixed::ratio(halves, 2);
        let leads = [[54, 53, 6], [53, 58, 3]].map(|[party, army, skill]| {
            lead((halves(party), halves(1)), (halves(army), skill.into()))
        });
        assert_eq!(leads, [halves(-291), Fixed::ratio(-295, 4)]);
        assert_eq!(
            leads.map(|lead| ((lead + 400.into()) / 8400).scale(10_000_000)),
            [302_976, 388_393]
        );
    }

    #[test]
    fn an_army_that_cannot_hurt_counts_least_and_one_that_slays_most() {
        let overrides = "difficulty = { per_bite = 1, usual_bite = 0.25 }";
        let rules: Rules = RulesRef::of_edition::<Rules>("tactics-1", overrides)
            .unwrap()
            .load()
            .unwrap();
        let party = Briefing::typical(&rules, &Seed::from(1), 1).party;
        let (mut unarmed, mut giant) = (party[0].clone(), party[0].clone());
        unarmed.items.clear();
        (giant.stats.attack, giant.stats.skill) = (99, 99);
        assert_eq!(
            [unarmed, giant].map(|enemy| edge(&rules, &party, [&enemy])),
            [Fixed::ratio(3, 4), Fixed::ratio(7, 4)]
        );
    }

    #[test]
    fn a_bridge_favours_the_side_that_is_nearer_to_it() {
        let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
        let briefing = Briefing::typical(&rules, &Seed::from(1), 1);
        let judge = |river_x| {
            let mut map = Map::default();
            (0..Map::SIZE).for_each(|y| {
                map.set(
                    Tile::new(river_x, y),
                    if y == 9 {
                        Terrain::Bridge
                    } else {
                        Terrain::River
                    },
                )
            });
            let enemies = briefing
                .party
                .iter()
                .map(|unit| (unit.clone(), Tile::new(20, 9)))
                .collect();
            let mind = Mind {
                nature: Nature::Aggressive,
                is_ruthless: false,
            };
            let floor = Floor {
                map,
                mind,
                enemies,
                starts: vec![Tile::new(5, 9)],
                difficulty: Fixed::ZERO,
                scenario: None,
            };
            let chokes = choke_points(&Ground::new(&rules, &floor.map), &floor);
            (chokes, difficulty(&rules, &briefing, &floor, chokes))
        };

        let [ours, neither, theirs] = [8, 27, 17].map(judge);
        assert_eq!([ours.0, neither.0, theirs.0], [-1, 0, 1]);
        assert!(ours.1 < neither.1 && neither.1 < theirs.1);
    }
}
