//! What Defense keeps in the profile: the ascensions that are open, and the battles won in all,
//! which unlock sets of blueprints.

use sameseed_core::defense::{Defense, Phase, Rules, Terms};
use sameseed_core::replay::Header;
use sameseed_core::rules::RulesRef;
use sameseed_screens::profile::{Career, Ladder, Progression, Record};

use crate::description::handicaps;

/// The first set takes this many victories, and each later one that many more than the one before.
const VICTORIES_A_SET: u32 = 4;

pub const CAREER: Career<Defense> = Career {
    progression: Progression { ladder, outfit },
    credit,
};

/// The battles that must be won in all to unlock some sets.
pub fn victories_for(sets: u32) -> u32 {
    VICTORIES_A_SET * sets * (sets + 1) / 2
}

fn unlocks(rules: &Rules, record: &Record) -> u32 {
    let is_earned = |sets: &u32| record.total() >= victories_for(*sets);
    (0..=rules.unlocks()).rfind(is_earned).unwrap_or(0)
}

fn highest_open(rules: &Rules, record: &Record) -> u32 {
    record.level.min(rules.run.ascensions.len() as u32)
}

fn standing(rules: &Rules, record: &Record) -> String {
    let (sets, all) = (unlocks(rules, record), rules.unlocks());
    if sets == all {
        return "Every blueprint is unlocked.".into();
    }
    let (won, needed) = (record.total(), victories_for(sets + 1));
    format!(
        "Battles won in all: {won}. Blueprint set {} of {all} unlocks at {needed}.",
        sets + 1
    )
}

fn ladder(record: &Record) -> Ladder {
    let Ok(rules) = RulesRef::built_in::<Rules>().load::<Rules>() else {
        return Ladder::default();
    };
    let plain = "The game as it is. Win a full run to open the next ascension.".to_owned();
    let harder = rules.run.ascensions.iter().enumerate().map(|(below, own)| {
        let rest = if below > 0 {
            " All those below it apply too."
        } else {
            ""
        };
        handicaps(own).join(" ") + rest
    });
    Ladder {
        title: "Ascension",
        option: Terms::ASCENSION_OPTION,
        meanings: [plain].into_iter().chain(harder).collect(),
        open: highest_open(&rules, record) as usize,
        standing: standing(&rules, record),
    }
}

fn outfit(record: &Record, header: &mut Header) {
    let Ok(rules) = header.rules.load::<Rules>() else {
        return;
    };
    let is_tutorial = Terms::new(&rules, &header.options).is_ok_and(|terms| terms.is_tutorial);
    let ascension = if is_tutorial {
        0
    } else {
        highest_open(&rules, record)
    };

    for (option, earned) in [
        (Terms::ASCENSION_OPTION, ascension),
        (Terms::UNLOCKS_OPTION, unlocks(&rules, record)),
    ] {
        if header.options.iter().all(|(given, _)| given != option) {
            header.choose::<Defense>(option, &earned.to_string());
        }
    }
}

fn credit(record: &mut Record, name: &str, run: &Defense) -> Vec<String> {
    let is_full = run.terms().last_level.0 as usize == run.rules().run.battles.len();
    let conquered = (is_full && run.phase() == Phase::Won).then_some(run.terms().ascension);
    earn(run.rules(), record, name, run.battles_won(), conquered)
}

/// Adds a run's `victories`, and the ascension that it `conquered` if it was a full one and won.
fn earn(
    rules: &Rules,
    record: &mut Record,
    name: &str,
    victories: u32,
    conquered: Option<u32>,
) -> Vec<String> {
    let (ascension, sets) = (highest_open(rules, record), unlocks(rules, record));
    record.score(name, victories);
    record.level = record.level.max(conquered.map_or(0, |beaten| beaten + 1));

    let opened = Some(highest_open(rules, record)).filter(|now| *now > ascension);
    let mut news = Vec::from_iter(opened.map(|now| format!("Ascension {now} is open.")));
    let new_sets = sets + 1..=unlocks(rules, record);
    let blueprints = rules.blueprints.values();
    let blueprints = blueprints.filter(|blueprint| new_sets.contains(&blueprint.unlock.count()));
    let names: Vec<_> = blueprints.map(|blueprint| &*blueprint.name).collect();
    if !names.is_empty() {
        news.push(format!("Unlocked: {}.", names.join(", ")));
    }
    news.push(standing(rules, record));
    news
}

#[cfg(test)]
mod tests {
    use sameseed_core::{Playback, Seed, Tick};

    use super::*;

    fn rules() -> Rules {
        RulesRef::built_in::<Rules>().load().unwrap()
    }

    /// The ascension and the unlocks of a new game that is `given` some options.
    fn outfitted(record: &Record, given: &[(&str, &str)]) -> (u32, u32) {
        let mut header = Header::new::<Defense>(Seed::from(1));
        for (name, value) in given {
            header.choose::<Defense>(name, value);
        }
        outfit(record, &mut header);
        let terms = Terms::new(&rules(), &header.options).unwrap();
        (terms.ascension, terms.unlocks)
    }

    #[test]
    fn a_win_opens_the_next_ascension_up_to_the_last_and_never_closes_one() {
        let (rules, mut record) = (rules(), Record::default());
        let last = rules.run.ascensions.len() as u32;
        let mut open_after = |conquered| {
            earn(&rules, &mut record, "run", 0, conquered);
            ladder(&record).open as u32
        };

        let opened = [None, Some(0), Some(1), Some(0), Some(last)].map(&mut open_after);
        assert_eq!(opened, [0, 1, 2, 2, last]);
    }

    #[test]
    fn victories_add_up_across_runs_and_each_set_is_announced_once() {
        let (rules, mut record) = (rules(), Record::default());
        let mut announces = |(name, victories)| {
            let news = earn(&rules, &mut record, name, victories, None);
            news.iter().any(|line| line.starts_with("Unlocked"))
        };

        let runs = [("first", victories_for(1) - 1), ("second", 1), ("third", 1)];
        assert_eq!(runs.map(&mut announces), [false, true, false]);
        assert_eq!(outfitted(&record, &[]), (0, 1));
    }

    #[test]
    fn a_new_game_takes_from_the_record_only_what_it_is_not_given() {
        let mut record = Record::default();
        assert_eq!(outfitted(&record, &[]), (0, 0));

        earn(&rules(), &mut record, "run", u32::MAX, Some(2));
        let all = rules().unlocks();
        assert_eq!(outfitted(&record, &[]), (3, all));
        assert_eq!(
            outfitted(&record, &[("ascension", "1"), ("unlocks", "0")]),
            (1, 0)
        );
        assert_eq!(outfitted(&record, &[("tutorial", "1")]), (0, all));
    }

    #[test]
    fn a_short_run_counts_its_battles_but_opens_no_ascension() {
        let mut header = Header::new::<Defense>(Seed::from(1));
        header.choose::<Defense>(Terms::BATTLES_OPTION, "1");
        let replay =
            sameseed_session::driver::bot_replay::<Defense>(header, "default", Tick(100_000))
                .unwrap();
        let mut playback = Playback::<Defense>::new(replay).unwrap();
        playback.verify().unwrap();

        let mut record = Record::default();
        credit(&mut record, "run", playback.simulation().state());
        assert_eq!((record.total(), record.level), (1, 0));
    }
}
