//! The tutorial: a list of lessons, each shown while it applies and until the player has done it.
//!
//! It gives no commands and refuses none. Whatever can be read from the run is, so it goes on from
//! the right lesson in a run that is resumed.

use egui::{Id, Rect, Ui};
use sameseed_core::defense::rules::{Blueprint, Kind, Power, Resource};
use sameseed_core::defense::{Battle, Defense, Event, Level, Phase, Tier};
use sameseed_core::rules::Key;
use sameseed_ui::lessons::{self, Course, Lesson};

use super::picture::Subject;

/// The room that a lesson takes between battles.
pub const STRIP_HEIGHT: f32 = 52.0;
/// The wave stops for the lesson on abilities when an attacker has been walking this long.
const PAUSE_TICKS: u32 = 60;
/// A lesson that has been ignored for this many waves gives way to the next.
const PATIENCE_WAVES: u32 = 4;

/// A part of the screen that a lesson may point at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    Blueprint(Key),
    Preview,
    Pace,
    Fuel,
}

impl Spot {
    /// Says where it is in this frame.
    pub fn mark(self, ui: &Ui, place: Rect) {
        lessons::mark(ui, self.id(), place);
    }

    fn id(self) -> Id {
        Id::unique(("lesson", format!("{self:?}")))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Pick,
    Build,
    Preview,
    Wave,
    Ability,
    Mine,
    Upgrade,
    Tap,
    Hold,
    Reward,
    Map,
    Halt,
    Farewell,
}

/// In a text, `{}` stands for the blueprint that its step is about.
const STEPS: &[lessons::Step<Step>] = &[
    (
        Step::Pick,
        "Pick a tower",
        "Your ship has landed for fuel, and machines will come down the road to tear it apart. Click the {} below, or press its number.",
    ),
    (
        Step::Build,
        "Build it",
        "Click a tile beside the road, or use the arrows and Enter. It can hit whatever walks on the green ground, so look for a bend.",
    ),
    (
        Step::Preview,
        "See what is coming",
        "The next waves are listed on the left. Point at a group, or press {defense.waves}, to read its health, speed and entrance.",
    ),
    (
        Step::Wave,
        "Call the wave",
        "Nothing comes until you call it. A second tower would be wise. Then press {towers.wave}.",
    ),
    (
        Step::Ability,
        "Use an ability",
        "In a wave you spend energy. Pick the {} and put it on the attackers. {towers.wave} pauses and resumes, so you can take your time to aim.",
    ),
    (
        Step::Mine,
        "Mine for materials",
        "Each wave pays materials, and the waves grow faster than your ship's income. Put the {} on orange crystals as soon as you can afford it.",
    ),
    (
        Step::Upgrade,
        "Upgrade a tower",
        "Click a tower, and press {defense.upgrade}. Its second upgrade is a choice of two. {defense.report} opens the report on the last wave, which shows what each tower did.",
    ),
    (
        Step::Tap,
        "Tap for fuel",
        "A full tank wins the battle. The {} on a green vent fills it sooner, so that the worst waves never come. Build one once your towers let nothing through.",
    ),
    (
        Step::Hold,
        "Fill the tank",
        "Add towers between waves, and hold out until the fuel bar is full. Lost hull stays lost after the battle. {towers.speed} speeds a wave up.",
    ),
    (
        Step::Reward,
        "Take a reward",
        "What you take here is yours for the whole run. Buildings stay behind. Choose a card and take it.",
    ),
    (
        Step::Map,
        "Choose a way",
        "The lit ways are open. Point at any place, or use the arrows, to see what waits there. Choose a ringed one, and fly to it.",
    ),
    (
        Step::Halt,
        "Make a stop",
        "Shops take the money that battles pay. Events and docks show all that a choice brings before you make it. You can always fly on.",
    ),
    (
        Step::Farewell,
        "On your own",
        "A new world, and a fresh start but for your hull and your hand. {defense.map} shows the map, and {defense.almanac} the almanac of everything in the game. Good luck.",
    ),
];

/// What the player has done that the run does not record.
pub struct Tutorial {
    course: Course<Step>,
    has_paused: bool,
    /// No lesson before this one is shown again.
    reached: Step,
}

impl Default for Tutorial {
    fn default() -> Self {
        Self {
            course: Course::new(STEPS),
            has_paused: false,
            reached: Step::Pick,
        }
    }
}

impl Tutorial {
    /// Takes in what has happened.
    pub fn observe(&mut self, run: &Defense, events: &[Event]) {
        let is_cast = |event: &Event| match (event, run.battle()) {
            // An ability that acts at once is gone already.
            (Event::Placed(_), Some(battle)) => battle.is_under_attack(),
            _ => false,
        };
        if events.iter().any(is_cast) {
            self.course.finish(Step::Ability);
        }
    }

    /// Whether to stop the clock now, which it asks once, so that there is time to aim.
    pub fn calls_for_pause(&mut self, battle: &Battle) -> bool {
        let is_first =
            battle.waves_begun() == 1 && !self.course.is_done(Step::Ability) && !self.has_paused;
        let is_due = is_first && battle.clock().is_some_and(|clock| clock >= PAUSE_TICKS);
        self.has_paused |= is_due;
        is_due
    }

    /// The lesson for a player who is looking at whatever is `studied`.
    pub fn lesson(&mut self, run: &Defense, studied: Option<Subject>) -> Option<Lesson> {
        if matches!(studied, Some(Subject::Batch(_))) {
            self.course.finish(Step::Preview);
        }
        let (battle, is_first) = (run.battle()?, run.mission().level == Level(1));
        let step = match run.phase() {
            Phase::Building | Phase::Wave if is_first => self.step_in(run, battle, studied)?,
            Phase::Building if battle.waves_begun() == 0 && run.battles_won() == 1 => {
                Step::Farewell
            }
            Phase::Reward if is_first && run.route().len() == 1 => Step::Reward,
            Phase::Map if is_first => Step::Map,
            Phase::Shop | Phase::Event if is_first => Step::Halt,
            _ => return None,
        };
        self.reached = self.reached.max(step);
        self.lesson_of(run, Some(step).filter(|it| *it == self.reached)?)
    }

    fn lesson_of(&self, run: &Defense, step: Step) -> Option<Lesson> {
        let (mut lesson, subject) = (self.course.lesson(step)?, subject(run, step));
        let name = subject.map_or("", |(_, blueprint)| &blueprint.name);
        lesson.text = lesson.text.replace("{}", name);

        let spot = match step {
            Step::Preview => Some(Spot::Preview),
            Step::Wave => Some(Spot::Pace),
            Step::Hold => Some(Spot::Fuel),
            _ => subject.map(|(key, _)| Spot::Blueprint(key)),
        };
        lesson.subject = spot.map(Spot::id);
        Some(lesson)
    }

    fn step_in(&self, run: &Defense, battle: &Battle, studied: Option<Subject>) -> Option<Step> {
        let lacks = |step: Step| {
            let mut built = battle.devices().iter().filter(|device| !device.is_hub());
            subject(run, step).is_some() && !built.any(|device| step.is_about(device.blueprint()))
        };
        let (waves, is_placing) = (
            battle.waves_begun(),
            matches!(studied, Some(Subject::Blueprint(_))),
        );
        let can_cast = subject(run, Step::Ability).is_some() && !self.course.is_done(Step::Ability);

        let can_upgrade = run.rules().campaign.is_some()
            && battle.devices().iter().all(|it| it.tier() == Tier::Plain);
        let step = match (waves, battle.is_under_attack()) {
            (0, _) if lacks(Step::Build) && (is_placing || self.reached == Step::Build) => {
                Step::Build
            }
            (0, _) if lacks(Step::Build) => Step::Pick,
            (0, _) if !self.course.is_done(Step::Preview) => Step::Preview,
            (0, _) => Step::Wave,
            (..PATIENCE_WAVES, true) if can_cast && self.reached <= Step::Ability => Step::Ability,
            (..PATIENCE_WAVES, _) if lacks(Step::Mine) => Step::Mine,
            (..=PATIENCE_WAVES, _) if can_upgrade => Step::Upgrade,
            _ if lacks(Step::Tap) && waves < 2 * PATIENCE_WAVES => Step::Tap,
            _ => Step::Hold,
        };
        // Nothing can be built in a wave, and the lessons are not to be seen out of order.
        let must_wait =
            battle.is_under_attack() && matches!(step, Step::Mine | Step::Upgrade | Step::Tap);
        (!must_wait).then_some(step)
    }
}

impl Step {
    fn is_about(self, blueprint: &Blueprint) -> bool {
        let mut income = blueprint.powers.iter().filter_map(Power::income);
        match self {
            Self::Pick | Self::Build => blueprint.kind == Kind::Tower,
            Self::Ability => blueprint.kind == Kind::Ability,
            Self::Mine => income.any(|(resource, _)| resource == Resource::Materials),
            Self::Tap => income.any(|(resource, _)| resource == Resource::Fuel),
            _ => false,
        }
    }
}

/// The first blueprint in the hand that a step is about.
fn subject(run: &Defense, step: Step) -> Option<(Key, &Blueprint)> {
    run.hand().find(|(_, blueprint)| step.is_about(blueprint))
}
