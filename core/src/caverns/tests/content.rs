//! Logged regions and rules files are untrusted.

use alloc::string::ToString;

use super::*;

fn flaw_of(spoil: impl FnOnce(&mut RegionPlan)) -> String {
    let recorder = Recorder::new(Scene::header("")).unwrap();
    let mut scene = Scene {
        recorder,
        picture: &[],
    };
    let Awaits::Content(id) = scene.state().awaits() else {
        panic!("a game begins by awaiting a region");
    };

    let mut plan = plan(id, &[], scene.view().rules());
    spoil(&mut plan);
    scene.refusal(&Step::Content(plan)).to_string()
}

#[test]
fn each_flaw_in_a_region_is_named() {
    let middle = Tile::new(9, 9);
    let wall = |plan: &mut RegionPlan, x| (0..50).for_each(|y| plan.rock.set([x, y].into(), true));

    let flaws = [
        flaw_of(|plan| plan.id = RegionId(Tile::new(i32::MAX, 0))),
        flaw_of(|plan| plan.rock = BitGrid::new(50, 51)),
        flaw_of(|plan| plan.chests = Tile::new(20, 20).square(8).collect()),
        flaw_of(|plan| plan.monsters.push((middle, key("yeti")))),
        flaw_of(|plan| wall(plan, 49)),
        flaw_of(|plan| wall(plan, 20)),
        flaw_of(|plan| plan.camp = Some(Tile::new(i32::MIN, i32::MAX))),
        flaw_of(|plan| plan.chests = [middle, middle].into()),
    ];
    insta::assert_snapshot!(flaws.join("\n"), @r"
    the region is not the one awaited
    the region is not 50 by 50
    the region has over 250 of something
    the region has an unknown monster
    the region has a closed border
    the region has floor that cannot be reached
    the region has things in rock or on one another
    the region has things in rock or on one another
    ");
}

#[test]
fn each_flaw_in_a_rules_file_is_named() {
    let files = [
        "[hero\nhealth = 1",
        "hero.helth = 1",
        "hero.health = 0",
        "hero.health = 1.5",
        "hero.health = 1e300",
        "cave.rock = nan",
        "hero.weapon = 'axe'",
        "weapons.Axe = {}",
        "weapons.axe = { name = 'axe' }",
        "weapons.spear.bane_of = ['fish']",
        "combat.armour_multiplier = 4",
        "cave.chests = 0.5",
        "loot.least_gold = 99",
    ];

    let errors = files.map(|text| {
        RulesRef::of_edition::<Rules>("caverns-1", text)
            .unwrap_err()
            .to_string()
    });
    insta::assert_snapshot!(errors.join("\n"), @r#"
    line 1 is not valid TOML: unclosed table, expected `]`
    in the rules at hero.helth: unknown field `helth`, expected one of `health`, `weapon`, `armour`, `potions`, `sight`, `walking_heals`, `waiting_heals`, `potion_heals`, `gold_dropped`
    in the rules at hero.health: expected a whole number from 1 to 10000, not 0
    in the rules at hero.health: 1.5 is not a whole number
    in the rules at hero.health: expected a whole number from 1 to 10000
    in the rules at cave.rock: expected a number from 0 to 1
    in the rules at hero.weapon: there is no axe; there are: firebrand, hammer, infused_sword, iron_sword, spear, steel_sword, wooden_sword
    in the rules at weapons.Axe: "Axe" is not a key: use 1 to 24 small letters, digits and underscores
    in the rules at weapons.axe: missing field `damage`
    in the rules at weapons.spear.bane_of: there is no fish; there are: beast, bone, folk, ooze, stone, undead
    in the rules at combat.armour_effect times combat.armour_multiplier: it must be at most 0.90
    in the rules at cave.chests: it must be at most 0.10
    in the rules at loot.least_gold: it is more than loot.most_gold
    "#);
}

#[test]
fn spelling_order_and_cosmetics_leave_the_rules_hash_alone() {
    let hash = |text| {
        RulesRef::of_edition::<Rules>("caverns-1", text)
            .unwrap()
            .hash
    };
    let plain = hash("hero.health = 60\ndepth.gold = 2");

    assert_eq!(
        hash("[depth]\r\ngold = 2.0 # !\r\n\r\n[hero]\r\nhealth = 60.0"),
        plain
    );
    assert_eq!(
        hash("monsters.rat = { name = 'mouse', letter = 'm' }"),
        hash("")
    );
    assert_ne!(plain, hash(""));
}
