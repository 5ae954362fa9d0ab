//! Counting how matches go: their results, each weapon's kills, each squad's wins, and pacing.

use std::collections::BTreeMap;
use std::fmt;

use sameseed_core::breach::{Breach, Event, Rules, SIDES, Weapon};
use sameseed_core::{Game, Setup};

use super::{initials, play_round, start};

/// A unit that ends a turn this near to where it began the one before, having been farther, paces.
const PACING_REACH: i32 = 40;

/// Some out of a whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Share {
    /// The some.
    pub part: u32,
    /// The whole.
    pub whole: u32,
}

/// How some games went for one bot.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// The games that it won.
    pub won: u32,
    /// The games that it lost.
    pub lost: u32,
    /// The games that nobody won.
    pub drawn: u32,
    /// By what is counted. See [`Tally::of`].
    pub shares: BTreeMap<String, Share>,
}

impl Share {
    /// The part over the whole.
    pub fn ratio(self) -> f64 {
        f64::from(self.part) / f64::from(self.whole)
    }
}

impl Tally {
    /// One game, in which the first of `bots` takes the side at `place`.
    ///
    /// Its shares are `west` and `attacker` (wins, of decided games), `turns` (for each game), `exchange` (enemies dead, for each of that bot's), `pacing`
    /// (of that bot's units' turns), `kills WEAPON` (for each unit of either side), `squad INITIALS` (wins,
    /// with a draw as a half), and in a series `mission N` (wins).
    pub fn of(setup: &Setup<Rules>, mut bots: [&str; 2], place: usize) -> Self {
        bots.rotate_left(place);
        let (mut game, mut tally) = (start(setup), Self::default());
        while game.standing().ending.is_none() {
            let before = game.view(SIDES[place]);
            for event in play_round(setup, &mut game, bots) {
                tally.note(&game, &event);
            }
            for (id, earlier) in before
                .earlier
                .iter()
                .filter(|(id, _)| id.side == before.side)
            {
                let units = [&before.field, game.field()].map(|field| field.soldier(*id));
                if let [Some(start), Some(end)] = units
                    && end.is_alive
                {
                    let [left, back] = [start, end].map(|unit| unit.spot().distance(*earlier));
                    let paces = left >= 2 * PACING_REACH && back < PACING_REACH;
                    tally.count("pacing", paces.into(), 1);
                }
            }
        }

        let winner = game.standing().ending.and_then(|ending| ending.winner);
        (tally.won, tally.lost) = (
            (winner == Some(SIDES[place])).into(),
            (winner == Some(SIDES[1 - place])).into(),
        );
        tally.drawn = winner.is_none().into();
        if game.series().is_none() {
            let [ours, theirs] = [place, 1 - place].map(|side| game.field().fallen(SIDES[side]));
            tally.count("exchange", theirs, ours);
            tally.note_match(&game);
        }
        tally
    }

    fn note(&mut self, game: &Breach, event: &Event) {
        match event {
            Event::Killed(kill) if kill.killer.side != kill.victim.side => {
                self.count(&format!("kills {}", kill.weapon), 1, 0);
            }
            Event::MissionEnded(ending) => {
                let number = game.series().map_or(0, |series| series.reports.len());
                self.count(
                    &format!("mission {number:02}"),
                    ending.is_victory().into(),
                    1,
                );
            }
            _ => {}
        }
    }

    fn note_match(&mut self, game: &Breach) {
        let winner = game.standing().ending.and_then(|ending| ending.winner);
        let spawns = &game.level().expect("it has a level").spawns;
        let west = SIDES[usize::from(spawns[1][0].x < spawns[0][0].x)];
        self.count("turns", game.standing().turn, 1);
        self.count(
            "west",
            (winner == Some(west)).into(),
            winner.is_some().into(),
        );
        if let Some(attacker) = game.terms().goal.attacker() {
            self.count("attacker", (winner == Some(attacker)).into(), 1);
        }

        for side in SIDES {
            let units = game
                .field()
                .soldiers()
                .iter()
                .filter(|unit| unit.id.side == side);
            let mut squad = Vec::from_iter(units.map(|unit| unit.weapon));
            squad.retain(|weapon| *weapon != Weapon::Unarmed);
            squad.sort_unstable();
            for weapon in &squad {
                self.count(&format!("kills {weapon}"), 0, 1);
            }
            let halves = winner.map_or(1, |winner| 2 * u32::from(winner == side));
            self.count(&format!("squad {}", initials(&squad)), halves, 2);
        }
    }

    fn count(&mut self, name: &str, part: u32, whole: u32) {
        let share = self.shares.entry(name.into()).or_default();
        (share.part, share.whole) = (share.part + part, share.whole + whole);
    }
}

impl std::iter::Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |mut sum, one| {
            (sum.won, sum.lost) = (sum.won + one.won, sum.lost + one.lost);
            sum.drawn += one.drawn;
            for (name, share) in one.shares {
                sum.count(&name, share.part, share.whole);
            }
            sum
        })
    }
}

/// The results on one line, and then a line for each share.
impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            won, lost, drawn, ..
        } = *self;
        let percent = |part, whole| 100.0 * Share { part, whole }.ratio();
        write!(
            formatter,
            "won {won}, lost {lost}, drawn {drawn}: {:.1}% of decided, {:.1}% drawn",
            percent(won, won + lost),
            percent(drawn, won + lost + drawn),
        )?;
        for (name, share) in self.shares.iter().filter(|(_, share)| share.whole > 0) {
            let Share { part, whole } = share;
            write!(
                formatter,
                "\n  {name}: {:.3} ({part}/{whole})",
                share.ratio()
            )?;
        }
        Ok(())
    }
}
