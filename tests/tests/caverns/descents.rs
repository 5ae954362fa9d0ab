//! Whole games of `caverns-2`, played by bots.

use std::collections::BTreeMap;

use sameseed_ai::caverns::is_safe;
use sameseed_core::caverns::{Cause, Caverns, Event, Fate, Fixture, Source, View};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::{Game, Playback, Side, Tick};

use super::header;

/// More than any descent takes.
const MOST_TICKS: Tick = Tick(20_000);

struct Played {
    replay: Replay,
    end: Caverns,
    events: Vec<Event>,
    /// How long it would take a player, by [`seconds_for`].
    seconds: f64,
}

impl Played {
    fn new(header: Header, bot: &str) -> Self {
        let replay = sameseed::bot_replay::<Caverns>(header, bot, MOST_TICKS).unwrap();
        let (mut playback, mut events) = (
            Playback::<Caverns>::new(replay.clone()).unwrap(),
            Vec::new(),
        );
        let (mut seconds, mut told) = (0.0, 0);
        while playback.step_verified(&mut events).unwrap().is_some() {
            let state = playback.simulation().state();
            state.check_invariants().unwrap();
            seconds += seconds_for(&events[told..], &state.view(Side::FIRST));
            told = events.len();
        }
        let end = playback.simulation().state().clone();
        Self {
            replay,
            end,
            events,
            seconds,
        }
    }

    fn view(&self) -> View<'_> {
        self.end.view(Side::FIRST)
    }

    fn is_won(&self) -> bool {
        self.view().fate() == Some(Fate::Won)
    }

    fn link_characters(&self) -> usize {
        sameseed_tests::link_characters::<Caverns>(&self.replay)
    }

    fn supplies_used(&self) -> usize {
        let is_use = |event: &&Event| {
            matches!(
                event,
                Event::Unleashed {
                    source: Source::Supply(..),
                    ..
                } | Event::Drank(_)
            )
        };
        self.events.iter().filter(is_use).count()
    }
}

/// What a player is taken to spend on a step that has just been played. The times of walking and of a safe
/// fight are the window's own, and the rest are assumed.
fn seconds_for(events: &[Event], view: &View) -> f64 {
    let reading = events.iter().map(|event| match event {
        Event::Learned(_)
        | Event::Worked {
            fixture: Fixture::Pedestal(_),
            ..
        } => 12.0,
        Event::Bought { .. } | Event::Equipped(_) => 4.0,
        Event::Noticed(_) => 1.5,
        _ => 0.0,
    });
    let turn = match view.monsters().is_empty() {
        false if is_safe(view) => 0.2,
        false => 3.0,
        true if events.iter().any(|it| matches!(it, Event::Walked { .. })) => 0.11,
        true => 0.02,
    };
    turn + reading.sum::<f64>()
}

#[test]
fn the_default_bot_wins_a_descent_with_its_supplies_and_the_masher_uses_none_and_dies() {
    let mut games = (1..=8).map(|seed| Played::new(header(seed, ""), "default"));
    let won = games.find(Played::is_won).unwrap();
    assert_eq!(
        (
            won.view().tally().feats.seals,
            won.view().hero().kit.choices
        ),
        (5, 0)
    );
    assert!(won.supplies_used() > 20 && won.link_characters() <= 4000);

    let masher = Played::new(header(&won.replay.header().seed, ""), "masher");
    assert!(matches!(masher.view().fate(), Some(Fate::Slain(_))) && masher.supplies_used() == 0);
}

#[test]
fn two_bots_finish_the_tutorial_together() {
    let mut pair = header(1, "");
    pair.choose::<Caverns>(Caverns::HEROES_OPTION, "2");
    pair.choose::<Caverns>(Caverns::MODE_OPTION, "tutorial");
    let played = Played::new(pair, "default");

    assert!(played.is_won() && played.link_characters() < 1900);
    assert!(
        played
            .view()
            .heroes()
            .all(|(_, hero)| hero.kit.perks.len() == 2)
    );
}

/// The figures of `docs/caverns-design.md`, on seeds that the rules were not fitted to.
#[test]
#[ignore = "it takes minutes; `.ci/balance` runs it"]
fn the_balance_is_within_its_targets() {
    let seeds = 600_000..600_200;
    for bot in ["default", "masher", "steel", "flask", "shadow"] {
        let (mut killers, mut won, mut unfinished) =
            (BTreeMap::<String, usize>::new(), Vec::new(), 0);
        let mut minutes = Vec::new();
        for played in seeds.clone().map(|seed| Played::new(header(seed, ""), bot)) {
            match played.view().fate() {
                Some(Fate::Won) => {
                    minutes.push((played.seconds / 60.0).round() as u32);
                    won.push((played.view().tally().turns, played.link_characters()))
                }
                Some(Fate::Slain(Cause::Monster(kind))) => {
                    *killers.entry(kind.to_string()).or_default() += 1
                }
                Some(Fate::Slain(other)) => *killers.entry(format!("{other:?}")).or_default() += 1,
                None => unfinished += 1,
            }
        }
        won.sort_unstable();
        minutes.sort_unstable();
        let deciles = [1, 5, 9].map(|tenths| minutes.get(minutes.len() * tenths / 10));
        let (median, longest_link) = (
            won.get(won.len() / 2),
            won.iter().map(|(_, link)| *link).max(),
        );
        println!(
            "{bot}: {} won, {unfinished} unfinished, median turns and its link {median:?}, longest link {longest_link:?}, minutes {deciles:?}, {killers:?}",
            won.len()
        );

        let deaths: usize = killers.values().sum();
        assert!(longest_link <= Some(4000));
        match bot {
            "masher" => assert!(won.len() < 4),
            "default" => assert!(
                (50..=110).contains(&won.len())
                    && deciles[1].is_some_and(|median| (30..=45).contains(median))
                    && killers.values().all(|count| count * 5 <= deaths)
            ),
            _ => assert!(won.len() >= 30),
        }
    }

    let dailies = seeds.map(|seed| {
        let mut daily = header(seed, "");
        daily.choose::<Caverns>(Caverns::TURNS_OPTION, "1000");
        Played::new(daily, "default").link_characters()
    });
    let longest = dailies.max().unwrap();
    println!("the longest link of a daily: {longest}");
    assert!(longest <= 1900);
}
