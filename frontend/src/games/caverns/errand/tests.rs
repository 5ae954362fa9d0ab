//! Errands, run in generated caves.

use sameseed_core::caverns::Caverns;
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Game, Recorder, Seed, Side, Step, Tick};

use super::*;
use crate::driver::Driver;

const NO_MONSTERS: &str = "cave.monsters = 0";
const EMPTY: &str = "cave = { monsters = 0, chests = 0, camp_chance = 0 }";

struct Cave(Driver<Caverns, ()>);

impl Cave {
    fn new(seed: u64, rules: &str) -> Self {
        let mut header = Header::new::<Caverns>(Seed::from(seed));
        header.rules = RulesRef::overridden::<Rules>(rules).unwrap();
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
            self.0
                .drain_events()
                .for_each(|event| errand.notice(&event));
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
        assert!(matches!(cave.explore(), Halt::Done | Halt::Discovered(_)));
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

    let Halt::Sighted(monster) = cave.explore() else {
        panic!("nothing else can stop it");
    };
    while cave.run(Errand::walk_to(&cave.view(), monster.tile)) != Halt::Done {}
    assert_eq!(cave.view().tally().kills, 1);
    assert!(is_hurt(cave.view()));

    assert_eq!(cave.run(Errand::rest(&cave.view())), Halt::Rested);
    assert!(!is_hurt(cave.view()));
}
