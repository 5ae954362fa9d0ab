//! Walking, looting, shopping and dying.

use super::*;

/// Every draw gives an iron sword.
const ONLY_IRON: &str = "
loot = { most_draws = 1, gold_weight = 0, potion_weight = 0 }
weapons = { wooden_sword.weight = 0, steel_sword.weight = 0, infused_sword.weight = 0 }
armours = { leather.weight = 0, chainmail.weight = 0, iron.weight = 0, infused.weight = 0 }";
/// Every draw gives 100 gold.
const ONLY_GOLD: &str = "
loot = { most_draws = 1, least_gold = 100, most_gold = 100, potion_weight = 0 }
armours = { leather.weight = 0, chainmail.weight = 0, iron.weight = 0, infused.weight = 0 }
[weapons]
wooden_sword.weight = 0
iron_sword.weight = 0
steel_sword.weight = 0
infused_sword.weight = 0";

#[test]
fn the_hero_begins_on_the_first_floor_of_the_spiral() {
    assert_eq!(Scene::new(&["##"], "").hero().tile, Tile::new(1, -1));
}

#[test]
fn each_refusal_says_why() {
    let mut scene = Scene::new(&[".#"], "");
    let equip = |kind| Command::Equip(Slot::Weapon, key(kind));

    assert_eq!(scene.refuses(EAST), Refusal::Wall);
    assert_eq!(scene.refuses(Command::Drink), Refusal::Unhurt);
    assert_eq!(scene.refuses(Command::Buy(Ware::Potion)), Refusal::NoCamp);
    assert_eq!(
        scene.refuses(equip("wooden_sword")),
        Refusal::AlreadyEquipped
    );
    assert_eq!(
        scene.refuses(equip("leather")),
        Refusal::NotCarried(key("leather"))
    );
    assert_eq!(
        Scene::new(&[], "hero.potions = 0").refuses(Command::Drink),
        Refusal::NoPotion
    );
}

#[test]
fn ground_is_remembered_and_rock_hides_what_is_behind_it() {
    let mut scene = Scene::new(&["..#.", "..#", "..#"], "");
    let ground = |scene: &Scene, x| scene.view().ground(Tile::new(x, 1));
    assert_eq!(
        [1, 2, 3].map(|x| ground(&scene, x)),
        [Ground::Floor, Ground::Wall, Ground::Unknown]
    );

    scene.play(&[WEST; 120]);
    assert!(!scene.view().is_visible(Tile::new(1, 1)));
    assert_eq!(ground(&scene, 1), Ground::Floor);
    assert!(
        scene
            .view()
            .map(Ground::Wall, Tile::new(2, 1), 70)
            .get(Tile::new(70, 70))
    );
}

#[test]
fn a_chest_opens_once_and_a_second_of_a_kind_becomes_gold() {
    let mut scene = Scene::new(&[".CC"], ONLY_IRON);
    let item = Item::plain(Slot::Weapon, key("iron_sword"));
    let (first, second, gold) = (Tile::new(1, 0), Tile::new(2, 0), Gold(3));

    let mut events = scene.play(&[EAST, EAST, WEST, Command::Equip(item.slot, item.kind)]);
    events.retain(|event| !matches!(event, Event::Walked { .. }));
    let expected = [
        Event::OpenedChest(first),
        Event::Found(Loot::Item(item)),
        Event::OpenedChest(second),
        Event::Salvaged { item, gold },
        Event::Equipped(item),
    ];
    assert_eq!(events, expected);
    assert_eq!(scene.hero().weapon(), item);
}

#[test]
fn a_chest_stays_open_while_its_region_sleeps() {
    let mut scene = Scene::new(&[".C"], ONLY_GOLD);
    scene.play(&[EAST]);
    scene.play(&[WEST; 120]);
    scene.play(&[EAST; 120]);

    assert_eq!(scene.hero().gold, Gold(100));
    assert_eq!(scene.view().score(), 100 + 2 * 100);
}

#[test]
fn a_chest_holds_the_same_however_it_is_reached() {
    let finds = |detour: &[Command]| {
        let mut scene = Scene::new(&[".C", "", "C"], "");
        scene.play(detour);
        let mut rng = scene.state().seed.stream("chest/1,0");
        rng.range(1..=2);
        let first = Loot::draw(Depth::FIRST, scene.view().rules(), &mut rng).unwrap();
        let held = |event: &Event| match *event {
            Event::Found(loot) => Some(loot),
            Event::Salvaged { item, .. } => Some(Loot::Item(item)),
            _ => None,
        };
        assert_eq!(scene.play(&[EAST]).iter().find_map(held), Some(first));
    };
    let [south, north] = [Direction::South, Direction::North].map(Command::Step);

    finds(&[]);
    finds(&[south, south, north, north]);
}

#[test]
fn gold_buys_lasting_strength_at_rising_prices() {
    let mut scene = Scene::new(&[".C&"], ONLY_GOLD);
    scene.play(&[EAST, EAST]);
    scene.play(&[Ware::Vigour, Ware::Whetstone].map(Command::Buy));

    let (hero, rules) = (scene.hero(), scene.view().rules());
    assert_eq!(
        [hero.health, hero.full_health(rules)],
        [Health::points(60); 2]
    );
    assert_eq!(hero.damage(hero.weapon(), rules), Health::points(2));
    assert_eq!(scene.view().tally().turns, 2);

    let (price, gold) = (Gold(55), Gold(10));
    let refusal = scene.refuses(Command::Buy(Ware::Vigour));
    assert_eq!(refusal, Refusal::TooDear { price, gold });
}

#[test]
fn waiting_a_potion_and_a_camp_each_heal() {
    let mut scene = Scene::new(
        &["..&.z"],
        "weapons.wooden_sword.damage = 2\nmonsters.ghoul.loot = 0\nhero.potion_heals = 0.2",
    );
    let mut health_after = |command| {
        scene.play(&[command]);
        scene.hero().health.hundredths()
    };

    let healths = [EAST, Command::Wait, Command::Drink].map(&mut health_after);
    assert_eq!(healths, [2288, 2363, 3363]);
    assert_eq!(health_after(EAST), 5000);
}

#[test]
fn what_a_death_drops_can_be_fetched_back() {
    let mut scene = Scene::new(&[".C...z"], ONLY_GOLD);
    scene.play(&[EAST, EAST]);

    let bundle = Bundle {
        tile: Tile::new(2, 0),
        item: Some(Item::plain(Slot::Armour, key("leather"))),
        gold: Gold(50),
    };
    assert_eq!(scene.view().bundles(), [bundle]);
    assert_eq!(scene.hero().tile, Tile::new(25, 25));
    assert_eq!(
        (scene.hero().health, scene.hero().armour()),
        (Health::points(50), None)
    );

    scene.play(&[WEST; 24]);
    scene.play(&[Command::Step(Direction::North); 25]);
    let events = scene.play(&[EAST]);
    assert_eq!(events[1], Event::Fetched(bundle));
    assert_eq!(events[2], Event::Found(Loot::Item(bundle.item.unwrap())));
}

#[test]
fn an_expedition_ends_after_its_turns_and_its_last_fight() {
    let mut header = Scene::header("hero.weapon = 'steel_sword'\nmonsters.ghoul.loot = 0");
    header.options.set(Caverns::TURNS_OPTION, 2);
    let mut scene = Scene::from_header(&[".....z"], header);

    assert_eq!(
        scene.play(&[EAST, EAST]).last(),
        Some(&Event::Ended { score: 15 })
    );
    assert_eq!(scene.state().awaits(), Awaits::Nothing);
    assert_eq!(scene.state().summary().outcome, Outcome::Finished);
}
