//! Battles and climbs of Tactics between bots, with no recording around them.

use std::sync::Arc;

use sameseed_ai::Bots;
use sameseed_core::math::Fixed;
use sameseed_core::rules::RulesRef;
use sameseed_core::tactics::{
    Battle, Briefing, Command, Deed, Ending, Event, Floor, Mind, Nature, Rules, Tactics,
};
use sameseed_core::{Awaits, Game, Meter, Options, Seed, Setup, Side};
use sameseed_gen::Generate;
use sameseed_gen::tactics::{Method, Search, Tower};

/// How the default bot fights.
pub const TACTICIAN: Mind = Mind {
    nature: Nature::Tactician,
    is_ruthless: false,
};
/// How the naive bot does.
pub const CHARGER: Mind = Mind {
    nature: Nature::Aggressive,
    is_ruthless: true,
};
/// A floor's toll is the mean over this many sets of dice.
const ROLLS: u64 = 6;

/// The newest rules, with overrides.
pub fn rules(overrides: &str) -> Arc<Rules> {
    crate::rules(overrides)
}

/// The rules of the first edition, with overrides.
pub fn first_rules(overrides: &str) -> Arc<Rules> {
    let rules = RulesRef::of_edition::<Rules>("tactics-1", overrides).unwrap();
    Arc::new(rules.load().unwrap())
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
        let battle = floor.battle(rules.clone(), dice.clone(), briefing.floor, &briefing.party);
        float(fight(battle, [TACTICIAN, floor.mind], &dice).toll())
    };
    (0..ROLLS).map(Seed::from).map(play).sum::<f64>() / ROLLS as f64
}

/// Looks for one of a seed's floors.
pub fn search(rules: &Rules, seed: u64, briefing: &Briefing, method: Method) -> Search {
    let (seed, meter) = (Seed::from(seed), Meter::unlimited());
    (Tower::new(rules, &seed, &meter).unwrap()).search(briefing, method)
}

/// A floor of the first twelve that is not bred, with an army of 50% to 130% of its usual strength.
pub fn wild_floor(rules: &Rules, seed: u64) -> (Briefing, Floor) {
    let briefing = Briefing::typical(rules, &Seed::from(seed), seed as u32 % 12 + 1);
    let odds = Fixed::ratio(Seed::from(seed).stream("odds").range(50..=130), 100);
    let floor = search(rules, seed, &briefing, Method::Wild(odds)).floor;
    (briefing, floor)
}

/// How a bot's climb went.
pub struct Climb {
    /// The game at its end.
    pub game: Tactics,
    /// Each of its battles.
    pub battles: Vec<Fought>,
}

/// How one of its battles went.
#[derive(Clone, Default)]
pub struct Fought {
    /// The floor's number.
    pub floor: u32,
    /// What it cost.
    pub toll: f64,
    /// How it ended.
    pub ending: Option<Ending>,
    /// The turn of its first blow.
    pub contact: Option<u32>,
    /// The orders that the bot gave to units.
    pub orders: u32,
    /// Those of them that only walked.
    pub walks: u32,
    /// The turns that its units had, in all.
    pub unit_turns: u32,
}

/// Has a bot climb against the tower, and shows `watch` each command with the game just before it.
pub fn climb_watched(
    rules: &Arc<Rules>,
    seed: u64,
    bot: &str,
    options: &[(&str, &str)],
    mut watch: impl FnMut(&Tactics, &Command),
) -> Climb {
    let mut setup = Setup {
        rules: rules.clone(),
        seed: Seed::from(seed),
        options: Options::default(),
    };
    (options.iter()).for_each(|(name, value)| setup.options.set(name, value));
    let mut bots = [(bot, Side(0)), ("tower", Side(1))].map(|(name, side)| {
        let kind = Tactics::BOTS.iter().find(|kind| kind.name == name);
        kind.unwrap().seated(&setup.seed, side)
    });

    let mut climb = Climb {
        game: Tactics::new(&setup).unwrap(),
        battles: Vec::new(),
    };
    loop {
        let (game, mut events) = (&mut climb.game, Vec::new());
        match game.awaits() {
            Awaits::Content(briefing) => {
                let floor = Tactics::generate(&setup, &briefing).unwrap();
                game.check_content(&floor).unwrap();
                game.install(&floor, &mut events);
            }
            Awaits::Sides(sides) => {
                let side = sides.iter().next().unwrap();
                let command = bots[usize::from(side.0)].act(&&*game).unwrap();
                watch(game, &command);
                game.check(side, &command).unwrap();
                game.apply(side, &command, &mut events);
                if let (Side::FIRST, Command::Act { deed, .. }) = (side, command) {
                    let fought = climb.battles.last_mut().unwrap();
                    fought.orders += 1;
                    fought.walks += u32::from(deed == Deed::Wait);
                }
            }
            _ => return climb,
        }
        events.iter().for_each(|event| _ = climb.note(event));
    }
}

/// Has a bot climb against the tower.
pub fn climb(rules: &Arc<Rules>, seed: u64, bot: &str, options: &[(&str, &str)]) -> Climb {
    climb_watched(rules, seed, bot, options, |_, _| {})
}

impl Climb {
    fn note(&mut self, event: &Event) -> Option<()> {
        if *event == Event::Arrived {
            let floor = self.game.progress().floor;
            self.battles.push(Fought {
                floor,
                ..Fought::default()
            });
        }
        let (battle, fought) = (self.game.battle()?, self.battles.last_mut()?);
        match event {
            Event::PhaseBegan {
                side: Side::FIRST, ..
            } => fought.unit_turns += battle.party().count() as u32,
            Event::Struck { .. } => _ = fought.contact.get_or_insert(battle.turn()),
            Event::Decided(ending) => {
                (fought.toll, fought.ending) = (float(battle.toll()), Some(*ending));
            }
            _ => {}
        }
        Some(())
    }
}

/// The mean toll of each floor from the first, among the climbs that reached it.
pub fn mean_tolls(climbs: &[Climb]) -> Vec<f64> {
    let mean = |index: usize| {
        let tolls = climbs.iter().filter_map(|climb| climb.battles.get(index));
        let tolls: Vec<_> = tolls.map(|fought| fought.toll).collect();
        (!tolls.is_empty()).then(|| tolls.iter().sum::<f64>() / tolls.len() as f64)
    };
    (0..).map_while(mean).collect()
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
