//! Scenes of `tactics-2`: how one is set up, and the way from floor to floor.

use super::*;
use crate::Outcome;

/// Every plain weapon always hits, and the party has no kit.
const SURE: [(&str, &str); 6] = [
    ("growth.variation", "0"),
    ("tower.camp.kit", "[]"),
    ("weapons.bronze_sword.hit", "300"),
    ("weapons.bronze_lance.hit", "300"),
    ("weapons.bronze_axe.hit", "300"),
    ("weapons.bronze_bow.hit", "300"),
];
/// Where the mission's tile is, unless a scene moves it.
pub const MARK: [i32; 2] = [3, 0];

/// A scene before its battle is set up.
pub struct Draft {
    rules: Arc<Rules>,
    options: crate::Options,
    pub floor: Floor,
}

impl Draft {
    pub fn new(overrides: &str, goal: Goal, party: Cast, army: Cast) -> Self {
        let classes: Vec<_> = party.iter().map(|(class, _)| [class]).collect();
        let mut text = std::format!("party.classes = {classes:?}\n{overrides}\n");
        for (key, value) in SURE.iter().filter(|(key, _)| !overrides.contains(key)) {
            text += &std::format!("{key} = {value}\n");
        }
        let rules: Arc<Rules> = Arc::new(
            RulesRef::overridden::<Rules>(&text)
                .unwrap()
                .load()
                .unwrap(),
        );

        let mut floor = floor(&rules, &[], party, army);
        floor.starts.extend((0..8).map(|x| Tile::new(x, 29)));
        floor.scenario = Some(Scenario {
            faction: key("wall"),
            feature: Feature::Pass,
            mission: Mission {
                goal,
                tile: MARK.into(),
                decree: None,
                sites: Vec::new(),
                arrivals: Vec::new(),
                storm: Vec::new(),
                found: Vec::new(),
            },
            roles: std::vec![Role::Free; army.len()],
            ward: (goal == Goal::Protect).then(|| unit(&rules, UnitId::WARD.0, "envoy")),
        });
        Self {
            rules,
            options: crate::Options::default(),
            floor,
        }
    }

    pub fn with(mut self, change: impl FnOnce(&mut Scenario, &Rules)) -> Self {
        change(self.floor.scenario.as_mut().unwrap(), &self.rules);
        self
    }

    pub fn under(self, decree: Decree) -> Self {
        self.with(|scenario, _| scenario.mission.decree = Some(decree))
    }

    pub fn option(mut self, name: &str, value: u32) -> Self {
        self.options.set(name, value);
        self
    }

    pub fn game(&self) -> Tactics {
        let (rules, options) = (self.rules.clone(), self.options.clone());
        Tactics::new(&Setup {
            rules,
            seed: Seed::from(1),
            options,
        })
        .unwrap()
    }

    pub fn deploying(&self) -> Scene {
        let (mut game, mut events) = (self.game(), Vec::new());
        game.check_content(&self.floor).unwrap();
        game.install(&self.floor, &mut events);
        Scene { game, events }
    }

    pub fn begin(&self) -> Scene {
        let mut scene = self.deploying();
        scene.give(Command::EndTurn);
        scene
    }

    /// The camp after the Lord has slain a frail captain on the next tile. The same floor is above.
    pub fn camp(&self) -> Scene {
        let mut scene = self.begin();
        scene.give(attack(LORD, [0, 0], BOSS));
        scene.game.install(&self.floor, &mut scene.events);
        scene
    }
}

fn frail(overrides: &str) -> Draft {
    let overrides = std::format!("classes.archer.stats.health = 1\n{overrides}");
    let party = [("lord", [0, 0]), ("axeman", [0, 5])];
    Draft::new(&overrides, Goal::Slay, &party, &[("archer", [1, 0])])
}

#[test]
fn the_party_is_deployed_on_the_starts_before_the_battle_and_only_then() {
    let (mut scene, axeman) = (frail("").deploying(), UnitId(1));
    let deploy = |to: [i32; 2]| Command::Deploy {
        unit: LORD,
        to: to.into(),
    };
    assert_eq!(scene.attempt(deploy([9, 9])), Err(Refusal::NotAStart));
    assert_eq!(
        scene.attempt(attack(LORD, [0, 0], BOSS)),
        Err(Refusal::Deploying)
    );

    scene.give(deploy([0, 5]));
    assert_eq!(
        [LORD, axeman].map(|id| scene.piece(id).tile),
        [[0, 5], [0, 0]].map(Tile::from)
    );
    scene.give(Command::EndTurn);
    assert_eq!(
        (scene.battle().turn(), scene.battle().side()),
        (1, Side::FIRST)
    );
    assert_eq!(scene.attempt(deploy([0, 0])), Err(Refusal::NotDeploying));

    scene
        .give(act(LORD, [1, 5], Deed::Wait))
        .give(Command::Rewind);
    assert_eq!(scene.piece(LORD).tile, Tile::new(0, 5));
}

#[test]
fn the_next_floor_is_asked_for_before_the_camp_and_for_the_typical_party() {
    let briefing =
        |draft: &Draft| match draft.begin().give(attack(LORD, [0, 0], BOSS)).game.awaits() {
            Awaits::Content(briefing) => briefing,
            _ => panic!("a floor is awaited"),
        };
    let draft = frail("");
    let typical = Briefing {
        earlier: [Arc::new(draft.floor.clone())].into(),
        ..Briefing::typical(&draft.rules, &Seed::from(1), 2)
    };
    assert_eq!(briefing(&draft), typical);
    let adaptive = frail("").option(Tactics::ADAPTIVE_OPTION, 1);
    assert_eq!(briefing(&adaptive).party, adaptive.camp().game.party());

    let mut scene = draft.camp();
    assert_eq!(
        (scene.game.next_floor(), scene.game.floors_cleared()),
        (Some(&draft.floor), 1)
    );
    scene.give(Command::Climb);
    assert!(scene.game.is_deploying() && scene.game.progress().floor == 2);
}

#[test]
fn a_promotion_needs_a_level_and_gold_and_takes_one_branch_for_good() {
    let promote = |class| Command::Promote {
        unit: LORD,
        class: key(class),
    };
    assert_eq!(
        frail("").camp().attempt(promote("champion")),
        Err(Refusal::TooGreen(5))
    );
    let of_age = "tower.camp.promotion_level = 1";
    assert_eq!(
        frail(of_age).camp().attempt(promote("champion")),
        Err(Refusal::TooPoor(75))
    );

    let mut scene = frail(&std::format!("{of_age}\ncamp.gold = 1000")).camp();
    assert_eq!(
        scene.attempt(promote("paladin")),
        Err(Refusal::NoSuchPromotion)
    );
    let lord = &scene.give(promote("champion")).game.party()[0];
    assert_eq!(
        (lord.class, lord.stats.health, lord.stats.speed),
        (key("champion"), 23, 10)
    );
    assert_eq!(scene.game.progress().gold, 925);
    assert_eq!(
        scene.attempt(promote("sovereign")),
        Err(Refusal::NoSuchPromotion)
    );
}

#[test]
fn a_camp_sells_its_stock_and_never_what_is_rare_and_a_boost_lasts() {
    let mut scene = frail("tower.camp.kit = ['iron_bark']").camp();
    let buy = |weapon| Command::Buy {
        unit: LORD,
        weapon: key(weapon),
    };
    assert_eq!(
        scene.attempt(buy("mithril_sword")),
        Err(Refusal::NotForSale)
    );
    scene.give(buy("salve"));
    let take = |slot| Command::Use {
        unit: LORD,
        slot: Slot(slot),
    };
    assert_eq!(
        [0, 1].map(|slot| scene.attempt(take(slot))),
        [Err(Refusal::NotInBattle), Err(Refusal::NotAnItem)]
    );

    let lord = &scene.give(take(2)).game.party()[0];
    assert_eq!(
        (lord.stats.defence, lord.stats.resistance, lord.items.len()),
        (7, 5, 2)
    );
}

#[test]
fn the_summit_wins_the_climb_whether_the_party_retires_or_falls_above_it() {
    let draft = frail("tower.parts = 1\ntower.floors_a_part = 1");
    let at_the_summit = || {
        let mut scene = draft.begin();
        scene.give(attack(LORD, [0, 0], BOSS));
        scene
    };
    assert_eq!(at_the_summit().game.summary().outcome, Outcome::Unfinished);
    assert_eq!(
        at_the_summit().give(Command::Retire).game.summary().outcome,
        Outcome::Won
    );

    let mut scene = at_the_summit();
    scene.give(Command::Climb);
    scene.game.install(&draft.floor, &mut scene.events);
    scene.give(Command::Climb).give(Command::Concede);
    assert_eq!(
        (scene.game.summary().outcome, scene.game.floors_cleared()),
        (Outcome::Won, 1)
    );
    assert_eq!(
        frail("").camp().attempt(Command::Retire),
        Err(Refusal::BelowTheSummit)
    );
}

#[test]
fn a_climb_from_a_higher_floor_counts_its_own_floors() {
    let draft = frail("")
        .option(Tactics::FROM_OPTION, 3)
        .option(Tactics::FLOORS_OPTION, 1);
    let mut scene = draft.begin();
    assert_eq!(
        (scene.game.progress().floor, scene.piece(LORD).unit.level),
        (3, 3)
    );
    while scene.battle().ending().is_none() {
        scene.give(attack(LORD, [0, 0], BOSS));
    }
    assert_eq!(
        (scene.game.summary().outcome, scene.game.floors_cleared()),
        (Outcome::Won, 1)
    );
}

#[test]
fn the_chronicle_has_each_gain_and_each_death() {
    let overrides =
        "growth.for_a_floor = 100\nclasses = { shaman.stats.health = 1, archer.stats.health = 1 }";
    let party = [("lord", [0, 0]), ("shaman", [9, 9])];
    let mut scene = Draft::new(
        overrides,
        Goal::Slay,
        &party,
        &[("archer", [1, 0]), ("axeman", [9, 8])],
    )
    .begin();
    scene
        .give(Command::EndTurn)
        .give(attack(SOLDIER, [9, 8], UnitId(1)))
        .give(Command::EndTurn);
    let before = scene.piece(LORD).unit.stats;
    scene.give(attack(LORD, [0, 0], BOSS));

    let (chronicle, lord) = (scene.game.chronicle(), &scene.game.party()[0]);
    let fallen: Vec<_> = chronicle
        .fallen
        .iter()
        .map(|(unit, floor)| (unit.id, *floor))
        .collect();
    assert_eq!((fallen, chronicle.turns), ([(UnitId(1), 1)].into(), 2));
    assert_eq!(
        chronicle.gains(lord),
        Some((1, lord.stats.combine(before, |now, then| now - then)))
    );
}

#[test]
fn a_floor_with_a_flawed_scenario_is_refused() {
    fn site(tile: [i32; 2], prize: &str) -> Site {
        Site {
            tile: tile.into(),
            prize: Prize::Item(key(prize)),
            last_turn: None,
        }
    }
    let flaws: [fn(&mut Scenario, &Rules); 8] = [
        |scenario, _| scenario.faction = key("nobody"),
        |scenario, _| scenario.roles.clear(),
        |scenario, _| scenario.mission.tile = Tile::new(i32::MAX, 0),
        |scenario, _| scenario.mission.goal = Goal::Protect,
        |scenario, _| scenario.mission.found.push(Prize::Gold(1)),
        |scenario, _| scenario.mission.sites.push(site([9, 9], "nothing")),
        |scenario, _| scenario.mission.sites.push(site(MARK, "salve")),
        |scenario, rules| {
            let (unit, tile) = (unit(rules, BOSS.0, "archer"), Tile::new(9, 9));
            scenario.mission.arrivals.push(Arrival {
                turn: 2,
                unit,
                tile,
            });
        },
    ];
    for (nth, flaw) in flaws.into_iter().enumerate() {
        let draft = frail("").with(flaw);
        assert!(draft.game().check_content(&draft.floor).is_err(), "{nth}");
    }

    let mut draft = frail("");
    draft.floor.scenario = None;
    assert_eq!(
        draft.game().check_content(&draft.floor),
        Err(Refusal::BadFloor("it is of another edition"))
    );
}
