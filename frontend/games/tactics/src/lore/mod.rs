//! A tower's history, its factions and its lords, which follow from its seed. None of it is in any hash.

mod text;

use sameseed_core::Seed;
use sameseed_core::tactics::rules::TowerRules;
use sameseed_core::tactics::{Feature, Phase, Scenario, Tactics, Unit, UnitId};
use sameseed_gen::tactics::Chapter;
use sameseed_ui::phrasing::{capitalised, listed};

/// What to call a unit. A lord and a ward have names of their own.
pub fn name_of(state: &Tactics, unit: &Unit) -> String {
    name_on(state, state.progress().floor, unit)
}

/// What to call a unit of some floor.
pub fn name_on(state: &Tactics, floor: u32, unit: &Unit) -> String {
    let is_captain = unit.is_leader && unit.id >= UnitId::FIRST_ENEMY;
    match Lore::of(state) {
        Some(lore) if unit.id == UnitId::WARD => lore.ward(floor).into(),
        Some(lore) if is_captain && lore.tower.has_lord(floor) => lore.lord(floor).into(),
        _ => state.rules().name_of(unit),
    }
}

/// A sentence that names all who have died in a climb, and where.
pub fn roll_of_the_fallen(state: &Tactics) -> String {
    let progress = state.progress();
    let last_battle = state.battle().filter(|_| !progress.is_between_battles());
    let is_dead = |unit: &&Unit| last_battle.is_some_and(|battle| battle.piece(unit.id).is_none());
    let latest = state
        .party()
        .iter()
        .filter(is_dead)
        .map(|unit| (unit, progress.floor));
    let earlier = state
        .chronicle()
        .fallen
        .iter()
        .map(|(unit, floor)| (unit, *floor));

    let entry = |(unit, floor)| format!("{} on floor {floor}", state.rules().name_of(unit));
    match earlier.chain(latest).map(entry).collect::<Vec<_>>()[..] {
        [] => "Nobody fell.".into(),
        ref fallen => format!("The fallen: {}.", listed(fallen)),
    }
}

/// One tower's story.
#[derive(Clone, Copy)]
pub struct Lore<'a> {
    state: &'a Tactics,
    tower: &'a TowerRules,
}

impl<'a> Lore<'a> {
    /// `None` in an edition with no tower.
    pub fn of(state: &'a Tactics) -> Option<Self> {
        let tower = state.rules().tower.as_ref()?;
        Some(Self { state, tower })
    }

    /// What the faction of a floor is called, as in `the Salt Riders`.
    pub fn faction(self, floor: u32) -> String {
        let colour = self.draw("colours", self.tower.part_of(floor), text::COLOURS);
        let kind = self.chapter(floor).faction.as_str().replace('_', " ");
        format!("the {colour} {}", capitalised(&kind))
    }

    /// The lord at the end of a floor's part, with its title.
    pub fn titled_lord(self, floor: u32) -> String {
        format!(
            "{} {}",
            self.lord(floor),
            text::lord(self.chapter(floor).decree).0
        )
    }

    /// What a floor is called.
    pub fn place(self, floor: u32, feature: Feature) -> String {
        let kind = match feature {
            Feature::Crossing => "Ford",
            Feature::Pass => "Gap",
            Feature::Stronghold => "Ring",
        };
        format!("{} {kind}", self.draw("places", floor, text::PLACES))
    }

    /// A few lines on a floor.
    pub fn tale(self, floor: u32, scenario: &Scenario) -> String {
        let (chapter, goal) = (self.chapter(floor), scenario.mission.goal);
        let opens_part = floor == 1 || self.tower.has_lord(floor - 1);
        let lines = if floor == 1 {
            [
                self.draw("histories", 0, text::HISTORIES).0,
                text::PREMISE,
                text::faction(chapter.faction),
            ]
        } else if self.tower.has_lord(floor) {
            let tie = self.draw("ties", self.tower.part_of(floor), text::TIES);
            let is_last = floor == self.tower.summit();
            [
                tie,
                text::lord(chapter.decree).1,
                if is_last { text::LAST_DOOR } else { "" },
            ]
        } else {
            let sight = self.draw("sights", floor, text::SIGHTS);
            let errand = self.draw("errands", floor / 2, text::errands(goal));
            let faction = text::faction(chapter.faction);
            [if opens_part { faction } else { sight }, errand, ""]
        };
        self.fill(floor, lines.join(" ").trim_end())
    }

    /// How the story ends, as the climb now stands.
    pub fn ending(self) -> String {
        let (progress, (_, release)) = (
            self.state.progress(),
            self.draw("histories", 0, text::HISTORIES),
        );
        let summit = self.tower.summit();
        let (floor, text) = match progress.phase {
            Phase::Lost if self.state.has_won() => (progress.floor, text::BEYOND),
            Phase::Lost => (progress.floor, text::DEFEAT),
            _ if progress.highest_cleared() >= summit => (summit, release),
            _ => (progress.floor, text::RESPITE),
        };
        self.fill(floor, text)
    }

    fn lord(self, floor: u32) -> &'static str {
        self.draw("lords", self.tower.part_of(floor), text::LORDS)
    }

    fn ward(self, floor: u32) -> &'static str {
        self.draw("wards", floor, text::WARDS)
    }

    fn chapter(self, floor: u32) -> Chapter {
        Chapter::of(self.tower, self.seed(), self.tower.part_of(floor))
    }

    fn seed(self) -> &'a Seed {
        self.state.seed()
    }

    /// The nth of some choices, in this seed's order. None comes again until all have come.
    fn draw<T: Copy>(self, label: &str, nth: u32, choices: &[T]) -> T {
        let mut choices = choices.to_vec();
        (self.seed().stream(format_args!("lore/{label}"))).shuffle(&mut choices);
        choices[nth as usize % choices.len()]
    }

    /// Puts this tower's names in place of those in braces.
    fn fill(self, floor: u32, text: &str) -> String {
        let (hero, faction) = (
            self.state.rules().name_of(&self.state.party()[0]),
            self.faction(floor),
        );
        let names = [
            ("{builder}", self.draw("builders", 0, text::BUILDERS)),
            ("{tower}", self.draw("towers", 0, text::TOWERS)),
            ("{home}", self.draw("homes", 0, text::HOMES)),
            ("{lord}", &self.titled_lord(floor)),
            ("{Faction}", &capitalised(&faction)),
            ("{faction}", &faction),
            ("{ward}", self.ward(floor)),
            ("{hero}", &hero),
        ];
        (names.into_iter()).fold(text.into(), |text, (mark, name)| text.replace(mark, name))
    }
}
