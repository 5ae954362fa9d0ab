//! Battles of Tactics between bots, with no climb around them.

use std::sync::Arc;

use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::tactics::{
    Battle, Briefing, ENEMY, Ending, Floor, Map, Mind, Nature, Piece, Rules, UnitId,
};
use sameseed_core::{Seed, Side};
use sameseed_gen::tactics::{typical_briefing, unbred};

/// How the default bot fights.
pub const TACTICIAN: Mind = Mind {
    nature: Nature::Tactician,
    is_ruthless: false,
};
/// The best of the plain armies.
pub const CHARGER: Mind = Mind {
    nature: Nature::Aggressive,
    is_ruthless: true,
};
/// A floor's toll is the mean over this many sets of dice.
const ROLLS: u64 = 8;

/// The built-in rules, with overrides.
pub fn rules(overrides: &str) -> Arc<Rules> {
    crate::rules(overrides)
}

/// A fixed-point number as a float.
pub fn float(number: Fixed) -> f64 {
    number.scale(1_000_000_000) as f64 / 1e9
}

/// Plays a battle to its end, the first side with the first mind.
pub fn fight(mut battle: Battle, minds: [Mind; 2], seed: &Seed) -> Battle {
    let mut rng = seed.stream("bots");
    while battle.ending().is_none() {
        let command =
            sameseed_ai::tactics::command(&battle, minds[usize::from(battle.side().0)], &mut rng);
        battle
            .attempt(&command, &mut Vec::new())
            .expect("a bot's command is allowed");
    }
    battle
}

/// What a floor costs the default bot.
pub fn toll(rules: &Arc<Rules>, briefing: &Briefing, floor: &Floor) -> f64 {
    let play = |dice: Seed| {
        let battle = Battle::new(
            rules.clone(),
            dice.clone(),
            briefing.floor,
            floor.map.clone(),
            floor.pieces(&briefing.party),
        );
        float(fight(battle, [TACTICIAN, floor.mind], &dice).toll())
    };
    (0..ROLLS).map(Seed::from).map(play).sum::<f64>() / ROLLS as f64
}

/// A floor that is aimed at no difficulty, on one of floors 1 to 20.
pub fn wild_floor(rules: &Rules, seed: u64) -> (Briefing, Floor) {
    let briefing = typical_briefing(rules, &Seed::from(seed), seed as u32 % 20 + 1);
    let floor = unbred(rules, &Seed::from(seed), &briefing);
    (briefing, floor)
}

/// In how many of two games the tactician beats the charger, once from each side. The armies are
/// copies of one party, and the map's south half is its north half turned about.
pub fn mirrored_wins(rules: &Arc<Rules>, seed: u64) -> u32 {
    let opposite = |tile: Tile| Tile::new(Map::SIZE - 1 - tile.x, Map::SIZE - 1 - tile.y);
    let (briefing, map) = (seed..)
        .step_by(1000)
        .map(|seed| wild_floor(rules, seed))
        .find_map(|(briefing, floor)| {
            let mut map = floor.map.clone();
            for tile in Map::tiles().take_while(|tile| tile.y < Map::SIZE / 2) {
                map.set(opposite(tile), floor.map.get(tile)?);
            }
            map.is_connected().then_some((briefing, map))
        })
        .expect("some map can be mirrored");

    let mut posts: Vec<_> = map
        .select(|terrain| terrain.is_crossable())
        .iter()
        .filter(|tile| tile.y < 10)
        .collect();
    posts.sort_by_key(|tile| tile.steps_to(Tile::new(Map::SIZE / 2, 7)));
    // Both are numbered as enemies, so that neither gains experience.
    let army = |side: Side| {
        briefing.party.iter().zip(&posts).map(move |(unit, tile)| {
            let mut unit = unit.clone();
            unit.id = UnitId(UnitId::FIRST_ENEMY.0 + u16::from(side.0) * 100 + unit.id.0);
            Piece::new(
                unit,
                side,
                if side == ENEMY {
                    opposite(*tile)
                } else {
                    *tile
                },
            )
        })
    };

    let pieces = army(Side::FIRST).chain(army(ENEMY)).collect();
    let battle = Battle::new(rules.clone(), Seed::from(seed), briefing.floor, map, pieces);
    let wins = |minds, side| {
        let ending = fight(battle.clone(), minds, &Seed::from(seed)).ending();
        u32::from(
            ending.is_some_and(|ending| ending != Ending::OutOfTime && ending.winner() == side),
        )
    };
    wins([TACTICIAN, CHARGER], Side::FIRST) + wins([CHARGER, TACTICIAN], ENEMY)
}

/// Spearman's rank correlation, with ties sharing their mean rank.
pub fn rank_correlation(pairs: &[[f64; 2]]) -> f64 {
    let centred_ranks = |side: usize| -> Vec<f64> {
        let rank = |value: f64| {
            pairs
                .iter()
                .map(|other| f64::from(value.total_cmp(&other[side]) as i8))
                .sum()
        };
        pairs.iter().map(|pair| rank(pair[side])).collect()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (xs, ys) = (centred_ranks(0), centred_ranks(1));
    dot(&xs, &ys) / (dot(&xs, &xs) * dot(&ys, &ys)).sqrt()
}
