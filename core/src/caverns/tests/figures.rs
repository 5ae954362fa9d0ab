//! The figures that the game was designed from.

use alloc::collections::BTreeMap;
use alloc::string::ToString;

use super::*;
use crate::math::Fixed;

fn built_in() -> Rules {
    RulesRef::of_edition::<Rules>("caverns-1", "")
        .unwrap()
        .load()
        .unwrap()
}

fn stats(health: i64, damage: i64, armour: i64) -> Stats {
    let [health, damage, armour] = [health, damage, armour].map(Health::points);
    Stats {
        health,
        damage,
        armour,
    }
}

#[test]
fn the_damage_table_with_a_multiplier_of_one() {
    let rules = RulesRef::of_edition::<Rules>("caverns-1", "combat.armour_multiplier = 1").unwrap();
    let absorption = rules.load::<Rules>().unwrap().combat.absorption();

    let table = [5, 8, 10, 12].map(|armour| {
        [3, 7, 10, 14].map(|damage| {
            let mut duel = Duel::new(stats(50, 1, armour), stats(25, damage, 0), Fighter::Monster);
            duel.strike(absorption, false).damage.hundredths()
        })
    });

    let expected = [
        [210, 550, 850, 1250],
        [210, 490, 760, 1160],
        [210, 490, 700, 1100],
        [210, 490, 700, 1040],
    ];
    assert_eq!(table, expected);
}

#[test]
fn a_fight_with_two_stuns_leaves_32_60() {
    let absorption = built_in().combat.absorption();
    let mut duel = Duel::new(stats(50, 5, 5), stats(25, 3, 0), Fighter::Monster);
    let mut stuns = [false, true, false, true, false, false, false].into_iter();

    let mut suffered = Vec::new();
    while duel.winner().is_none() {
        let stuns = duel.striker == Fighter::Monster && stuns.next().unwrap();
        let blow = duel.strike(absorption, stuns);
        suffered.extend((blow.striker == Fighter::Monster).then(|| blow.damage.to_string()));
    }

    let expected = ["1.92", "2.28", "3.00", "1.92", "3.00", "2.28", "3.00"];
    assert_eq!(suffered, expected);
    assert_eq!(duel.hero.health.to_string(), "32.60");
    assert_eq!(duel.winner(), Some(Fighter::Hero));
}

#[test]
fn the_hero_and_the_basic_monster() {
    let rules = built_in();
    let (hero, ghoul) = (Hero::new(&rules), Monster::new(key("ghoul"), Tile::ORIGIN));

    assert_eq!(
        hero.stats_against(&ghoul, hero.weapon(), &rules),
        stats(50, 1, 5)
    );
    assert_eq!(ghoul.stats(&rules), stats(25, 3, 0));
    assert_eq!(ghoul.rules(&rules).sight.get(), 3);
    assert_eq!(rules.combat.stun_chance.get().scale(100), 10);
    assert_eq!(rules.cave.chests.get().scale(1000), 5);
}

#[test]
fn loot_is_as_strong_and_as_common_as_its_table_says() {
    let rules = built_in();
    let mut rng = Seed::from(1).stream("loot");
    let mut counts = BTreeMap::new();
    for _ in 0..65_000 {
        let found = match Loot::draw(Depth::FIRST, &rules, &mut rng).unwrap() {
            Loot::Item(item) => (item.kind, item.power(&rules).hundredths() / 100),
            Loot::Gold(_) => (key("gold"), 0),
            Loot::Potion => (key("potion"), 0),
            later => panic!("{later:?} is not of this edition"),
        };
        *counts.entry(found).or_insert(0_i32) += 1;
    }

    let table = [
        ("gold", 0, 100),
        ("potion", 0, 50),
        ("wooden_sword", 1, 100),
        ("iron_sword", 5, 80),
        ("steel_sword", 8, 60),
        ("infused_sword", 15, 10),
        ("leather", 5, 100),
        ("chainmail", 8, 80),
        ("iron", 10, 60),
        ("infused", 15, 10),
    ];
    assert_eq!(counts.len(), table.len());
    for (name, power, weight) in table {
        let count = counts[&(key(name), power)];
        assert!((count - weight * 100).abs() < weight * 10, "{name} {count}");
    }
}

#[test]
fn negative_tiles_belong_to_negative_regions() {
    let regions = [-51, -50, -1, 0, 49, 50].map(|x| RegionId::of(Tile::new(x, -x)).0);

    let expected = [[-2, 1], [-1, 1], [-1, 0], [0, 0], [0, -1], [1, -1]];
    assert_eq!(regions, expected.map(Tile::from));
}

#[test]
fn monsters_and_loot_grow_with_distance() {
    let rules = built_in();
    let far = Monster::new(key("ghoul"), Tile::new(-300, 400));
    let mut rng = Seed::from(1).stream("loot");

    assert_eq!(far.depth(&rules), Depth(11));
    assert_eq!(far.stats(&rules).health, Health::points(75));
    assert_eq!(far.stats(&rules).damage.to_string(), "7.50");
    for _ in 0..200 {
        match Loot::draw(Depth(11), &rules, &mut rng).unwrap() {
            Loot::Item(item) => assert!((5..=10).contains(&item.bonus)),
            Loot::Gold(Gold(coins)) => assert!((35..=105).contains(&coins)),
            _ => {}
        }
    }
}

#[test]
fn the_living_never_show_no_health() {
    let sliver = Health::points(1).times(Fixed::ratio(1, 100));

    assert_eq!(
        alloc::format!("{sliver} {sliver:.1} {sliver:.0}"),
        "0.01 0.1 1"
    );
}
