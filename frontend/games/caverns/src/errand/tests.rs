//! Errands, run in generated caves.

use sameseed_core::caverns::{Caverns, Rules};
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Game, Recorder, Seed, Side, Step, Tick};
use sameseed_session::driver::{BotGame, Driver};

use super::*;

const NO_MONSTERS: &str = "cave.monsters = 0";
const EMPTY: &str = "cave = { monsters = 0, chests = 0, camp_chance = 0 }";

struct Cave(Driver<Caverns, ()>);

impl Cave {
    fn new(seed: u64, rules: &str) -> Self {
        Self::of("caverns-1", seed, rules)
    }

    fn of(edition: &str, seed: u64, rules: &str) -> Self {
        let mut header = Header::new::<Caverns>(Seed::from(seed));
        header.rules = RulesRef::of_edition::<Rules>(edition, rules).unwrap();
        let seats = header.seats.clone();

        let mut driver = Driver::new(Recorder::new(header).unwrap(), &seats).unwrap();
        driver.run_until(Tick(u32::MAX)).unwrap();
        Self(driver)
    }

    fn view(&self) -> View<'_> {
        self.0.simulation().state().view(Side::FIRST)
    }

    /// Runs an errand to its end. Every command that it gives must be legal.
    fn run(&mut self, mut errand: Errand) -> Halt {
        for _ in 0..5000 {
            match errand.next(&self.view()) {
                Ok(command) => self.0.record(&Step::Command(Side::FIRST, command)).unwrap(),
                Err(halt) => return halt,
            }
            while self.0.advance().unwrap().is_some() {}
            for event in Vec::from_iter(self.0.drain_events()) {
                errand.notice(&self.view(), Side::FIRST, &event);
            }
        }
        panic!("the errand does not end");
    }

    fn explore(&mut self) -> Halt {
        self.run(Errand::explore(&self.view()))
    }
}

#[test]
fn a_walk_takes_the_shortest_known_way_or_no_turn_at_all() {
    let mut cave = Cave::new(1, EMPTY);
    let here = cave.view().hero().tile;
    let routes = here
        .square(8)
        .filter_map(|tile| route_to(&cave.view(), tile));
    let route = routes.max_by_key(Vec::len).unwrap();
    let goal = *route.last().unwrap();

    assert_eq!(
        cave.run(Errand::walk_to(&cave.view(), Tile::new(900, 0))),
        Halt::NoWay
    );
    assert_eq!(cave.run(Errand::walk_to(&cave.view(), goal)), Halt::Done);
    assert_eq!(cave.view().hero().tile, goal);
    assert_eq!(cave.view().tally().turns as usize, route.len());
}

#[test]
fn exploring_stops_for_each_chest_that_it_opens() {
    let mut cave = Cave::new(2, NO_MONSTERS);

    for _ in 0..30 {
        let before = cave.view().tally().chests;
        assert!(matches!(cave.explore(), Halt::Done | Halt::Discovered(..)));
        assert!(cave.view().tally().chests <= before + 1);
    }
    assert!(cave.view().tally().chests >= 5);
}

#[test]
fn exploring_stops_at_a_monster_which_can_then_be_fought_and_rested_after() {
    let only_guards = "cave.chests = 0\ncave.camp_chance = 0\nhero.weapon = 'steel_sword'\n\
        monsters = { rat.weight = 0, bat.weight = 0, slime.weight = 0, goblin.weight = 0 }";
    let mut cave = Cave::new(3, only_guards);
    let is_hurt = |view: View<'_>| view.hero().health < view.hero().full_health(view.rules());

    assert!(matches!(cave.explore(), Halt::Sighted(_)));
    let monster = cave.view().monsters()[0];
    while cave.run(Errand::walk_to(&cave.view(), monster.tile)) != Halt::Done {}
    assert_eq!(cave.view().tally().kills, 1);
    assert!(is_hurt(cave.view()));

    assert_eq!(cave.run(Errand::rest(&cave.view())), Halt::Rested);
    assert!(!is_hurt(cave.view()));
}

#[test]
fn the_way_back_to_a_bundle_is_found_across_ground_that_was_never_seen() {
    let deadly_guards = "cave.chests = 0\ncave.monsters = 0.002\nhero.health = 1\n\
        monsters = { rat.weight = 0, bat.weight = 0, slime.weight = 0, goblin.weight = 0 }";
    let mut unseen_ways = 0;

    for seed in 1..=6 {
        let mut cave = Cave::new(seed, deadly_guards);
        for _ in 0..50 {
            let view = cave.view();
            let errand = match view.monsters().first() {
                _ if view.tally().deaths > 0 => break,
                Some(monster) => Errand::walk_to(&view, monster.tile),
                None => Errand::explore(&view),
            };
            cave.run(errand);
        }
        let bundle = cave.view().bundles()[0].tile;
        unseen_ways += usize::from(route_to(&cave.view(), bundle).is_none());

        // The guard is still there, so coming back to it is a second fall.
        for _ in 0..50 {
            if cave.view().tally().deaths == 1 && cave.view().hero().tile != bundle {
                let halt = cave.run(Errand::walk_to(&cave.view(), bundle));
                assert_ne!(halt, Halt::NoWay, "seed {seed}");
            }
        }
        assert_eq!(cave.view().tally().deaths, 2, "seed {seed}");
    }
    assert!(unseen_ways > 0);
}

/// With nothing but the three keys, and a hero that nothing can kill.
#[test]
fn exploring_and_safe_fights_lead_to_the_first_boss_which_is_left_to_the_player() {
    for seed in 1..=6 {
        let mut cave = Cave::of("caverns-2", seed, "hero.health = 5000");
        let boss = (0..500).find_map(|_| {
            if cave.run(Errand::fight(&cave.view())) == Halt::Unsafe {
                return Some(cave.view().monsters());
            }
            if let Halt::Discovered(tile, _) = cave.explore()
                && cave.view().treasure(tile).is_some()
            {
                cave.run(Errand::walk_to(&cave.view(), tile));
            }
            None
        });
        assert!(boss.unwrap().iter().any(Monster::is_boss), "seed {seed}");
        assert!(cave.view().tally().turns < 1000, "seed {seed}");
    }
}
