//! The scene, worked by keys with no window.

use egui::Key;
use sameseed_core::caverns::{Caverns, Command, Rules};
use sameseed_core::grid::Direction;
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_core::{Game, Recorder, Seed, Side, Sides, Step, Tick};
use sameseed_screens::scene::Scene;
use sameseed_screens::scene_rig::Rig;
use sameseed_session::driver::{BotGame, Driver};

use crate::CavernsFrontend;

/// A game, and a player who has every hero of it.
struct Table {
    driver: Driver<Caverns, ()>,
    rig: Rig<CavernsFrontend>,
    given: Vec<(Side, Command)>,
}

impl Table {
    fn new(options: &[(&str, &str)]) -> Self {
        let mut header = Header::new::<Caverns>(Seed::from(7));
        options
            .iter()
            .for_each(|(name, value)| header.choose::<Caverns>(name, value));
        Self::of(header)
    }

    fn of(header: Header) -> Self {
        let seats = header.seats.clone();
        let mut driver =
            Driver::<Caverns, ()>::new(Recorder::new(header).unwrap(), &seats).unwrap();
        driver.run_until(Tick(u32::MAX)).unwrap();

        let mut rig = Rig::<CavernsFrontend>::new(driver.simulation().state());
        rig.scene.seat(
            (0..seats.len() as u8)
                .map(Side)
                .fold(Sides::NONE, Sides::with),
        );
        Self {
            driver,
            rig,
            given: Vec::new(),
        }
    }

    /// Presses some keys, takes the commands that come of each, and gives the text that is then shown.
    fn press(&mut self, keys: &[Key]) -> String {
        for key in keys {
            self.rig.press(self.driver.simulation().state(), &[*key]);
            while let Ok(Some(command)) = self.rig.scene.command(self.driver.simulation().state()) {
                let side = self
                    .driver
                    .simulation()
                    .state()
                    .awaits()
                    .sides()
                    .iter()
                    .next()
                    .unwrap();
                self.driver.record(&Step::Command(side, command)).unwrap();
                self.given.push((side, command));
                let events = Vec::from_iter(self.driver.drain_events());
                self.rig
                    .scene
                    .observe(self.driver.simulation().state(), &events);
            }
        }
        self.rig.press(self.driver.simulation().state(), &[])
    }
}

#[test]
fn a_supply_is_used_only_once_its_aim_is_confirmed_and_warns_of_the_hero() {
    let mut table = Table::new(&[]);
    assert!(table.press(&[Key::Num1]).contains("You are in its way."));
    assert!(
        !table
            .press(&[Key::ArrowRight, Key::D])
            .contains("in its way")
    );
    table.press(&[Key::Escape]);
    assert_eq!(table.given, []);

    table.press(&[Key::Num3, Key::D, Key::Num3]);
    assert_eq!(
        table.given,
        [(
            Side::FIRST,
            Command::Use("knife".parse().unwrap(), [1, 0].into())
        )]
    );
}

#[test]
fn past_the_ninth_place_zero_goes_through_the_rest_and_uses_none() {
    let mut header = Header::new::<Caverns>(Seed::from(7));
    let rules: Rules = header.rules.load().unwrap();
    let kinds = Vec::from_iter(rules.second().supplies.iter().take(11));
    let keys = Vec::from_iter(kinds.iter().map(|(key, _)| key.to_string()));
    let belt = format!("descent.growth.first_supplies = {keys:?}");
    header.rules = RulesRef::overridden::<Rules>(&belt).unwrap();

    let mut table = Table::of(header);
    for nth in [9, 10, 9] {
        let shown = table.press(&[Key::Num0]).to_lowercase();
        assert!(shown.contains(&kinds[nth].1.name), "{shown}");
    }
    assert_eq!(table.given, []);
}

#[test]
fn the_tutorial_moves_on_as_each_lesson_is_done() {
    let mut table = Table::new(&[(Caverns::MODE_OPTION, "tutorial")]);
    assert!(table.press(&[]).contains("Nothing moves until you do"));
    assert!(table.press(&[Key::D]).contains("take one of the three"));
    assert!(
        table
            .press(&[Key::K, Key::Num1])
            .contains("head for chests")
    );
    assert!(!table.press(&[Key::H]).contains("head for chests"));
}

#[test]
fn at_one_screen_a_key_changes_hero_and_the_other_passes() {
    let mut table = Table::new(&[(Caverns::HEROES_OPTION, "2")]);
    table.press(&[Key::Space, Key::O, Key::D]);
    let east = Command::Step(Direction::East);
    let commands = Vec::from_iter(table.given.iter().map(|(_, command)| *command));
    assert_eq!(
        commands[..4],
        [Command::Wait, Command::Pass, Command::Pass, east]
    );
}

#[test]
fn a_viewer_opens_the_map_and_it_stays_open_through_a_seek() {
    let mut table = Table::new(&[]);
    let state = table.driver.simulation().state();
    let key = |pressed| sameseed_ui::keys::key_event(Key::M, pressed);
    table.rig.pass(state, vec![key(true), key(false)], false);

    table.rig.scene = Scene::new(state);
    assert!(
        table
            .rig
            .pass(state, Vec::new(), false)
            .contains("The route taken")
    );
}
