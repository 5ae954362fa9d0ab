//! Breach in words: names, orders, and why each death went as it did.

use sameseed_core::Side;
use sameseed_core::breach::{
    Breach, Cause, Ending, Field, Goal, Kill, Lock, Millis, Order, Reason, Rules, Task, Terms,
    Weapon, other,
};

use sameseed_ui::phrasing::counted;

use super::measure::{self, METRE};
use crate::names;

pub use crate::names::{role, side, unit};

/// What a weapon is good for.
pub fn purpose(weapon: Weapon) -> &'static str {
    match weapon {
        Weapon::Shotgun => "Wins up close, even on the move.",
        Weapon::MachineGun => "Wins at middle range.",
        Weapon::Sniper => "Slow, but wins far away if it keeps still.",
        Weapon::Grenade => "Has no gun. Its grenades bounce off walls, and kill friends too.",
        Weapon::Rocket => "Has no gun. Its rockets break walls, and kill friends too.",
        Weapon::Unarmed => "Has no weapon, and must reach the way out alive.",
    }
}

/// A unit's rank.
pub fn rank(rank: u8) -> String {
    match rank {
        0 => "no rank".into(),
        rank => format!("rank {rank}"),
    }
}

/// What an unlit room does, if the field has any that does something.
pub fn gloom(field: &Field) -> Option<String> {
    let gloom = field.terrain().gloom();
    let sight = length(gloom.sight);
    (!gloom.rooms.is_empty())
        .then(|| format!("A unit in an unlit room is seen only from within {sight}."))
}

/// Text in which no line can break between a number and its "s".
pub fn unbroken(text: &str) -> String {
    let join =
        |text: String, digit| text.replace(&format!("{digit} s"), &format!("{digit}\u{a0}s"));
    (0..10).fold(text.to_owned(), join)
}

/// A time in ticks, in seconds.
pub fn time(ticks: f32) -> String {
    format!("{:.1} s", measure::seconds(ticks))
}

/// A length on the map, in metres. A short one has a decimal.
pub fn length(units: i32) -> String {
    let decimals = usize::from(units < 10 * METRE && units % METRE != 0);
    format!("{:.decimals$}\u{a0}m", units as f32 / METRE as f32)
}

/// A weapon's range on a field.
pub fn range(field: &Field, units: i32) -> String {
    let bounds = field.terrain().bounds();
    match units >= bounds.min.distance(bounds.max) {
        true => "the whole map".into(),
        false => length(units),
    }
}

/// How old a sighting is. Before the first turn, it is only known where a unit comes in.
pub fn age(ticks: u32) -> String {
    match measure::seconds(ticks as f32) as u32 {
        0 => "unseen".into(),
        seconds => format!("{seconds} s ago"),
    }
}

/// What an order is called.
pub fn order(order: Order) -> String {
    let name = match order {
        Order::Wait(ticks) => return format!("Wait {:.2} s", measure::seconds(ticks.into())),
        Order::Aim(_) => "Aim",
        Order::StopAiming => "Stop aiming",
        Order::Duck => "Duck",
        Order::Stand => "Stand",
        Order::Engage => "Engage",
        Order::KeepGoing => "Keep going",
        Order::Fire(_) => "Fire",
        _ => "Move",
    };
    name.into()
}

/// What a match is played for, in a turn.
pub fn goal(terms: &Terms, field: &Field, turn: u32) -> String {
    let crates_turn = terms.crates_turn(field.rules());
    match terms.goal {
        Goal::Extermination if field.rules().operations.is_some() => {
            "Destroy more points than you lose".into()
        }
        Goal::Extermination => "End with the most survivors".into(),
        Goal::Disputed if turn < crates_turn => format!("Crates appear in turn {crates_turn}"),
        Goal::Disputed => "Carry the most crates to the edge".into(),
        Goal::Zone { attacker } => {
            let left = field
                .objective()
                .map_or(0, |zone| zone.needed_ticks - zone.held_ticks);
            format!(
                "{} must hold the zone for {}",
                side(attacker),
                time(left as f32)
            )
        }
        Goal::Escort { attacker } => format!("{} must get the hostage out", side(attacker)),
        Goal::Puzzle(Task::Survive) => "Lose nobody".into(),
        Goal::Puzzle(Task::Kill(count)) => format!("Kill {count}, and lose nobody"),
        Goal::Puzzle(Task::Target(_)) => "Kill the target, and lose nobody".into(),
    }
}

/// What a side must do in a match, in full.
pub fn orders(terms: &Terms, rules: &Rules, side: Side) -> String {
    let hold = (rules.operations.as_ref()).map_or(0, |all| all.zone.hold_ticks.get());
    let (hold, turns) = (time(hold as f32), counted(terms.turns, "turn"));
    match (terms.goal, terms.goal.attacker() == Some(side)) {
        (Goal::Disputed, _) => {
            format!("Carry more crates off the map than the enemy does, in {turns}.")
        }
        (Goal::Zone { .. }, true) => {
            format!("Stand in the zone with no defender in it, for {hold} in all, within {turns}.")
        }
        (Goal::Zone { .. }, false) => {
            format!("For {turns}, do not let the enemy have the zone to itself for {hold} in all.")
        }
        (Goal::Escort { .. }, true) => {
            format!("Walk the hostage to the far edge within {turns}. If it dies, you lose.")
        }
        (Goal::Escort { .. }, false) => {
            format!("Keep the enemy's hostage from your edge for {turns}, or shoot it.")
        }
        _ => format!("Wipe the enemy out, or destroy more points of it than you lose in {turns}."),
    }
}

/// Which match of a series a state is in.
pub fn place_in_series(state: &Breach) -> Option<String> {
    let (length, number) = (state.series()?.length, state.round().mission);
    Some(match state.level()?.puzzle() {
        Some(puzzle) => {
            let task = goal(state.terms(), state.field(), 1).to_lowercase();
            format!("Puzzle {}, grade {}: {task}", puzzle.number, puzzle.grade)
        }
        None => format!(
            "Mission {number} of {length}: {}",
            names::goal(state.terms().goal, Side::FIRST)
        ),
    })
}

/// Who won.
pub fn result(ending: Ending) -> String {
    (ending.winner).map_or("A draw".into(), |winner| format!("{} wins", side(winner)))
}

/// What ended a match.
pub fn reason(ending: Ending) -> String {
    let loser = ending.winner.map(|winner| side(other(winner)));
    match (ending.reason, loser) {
        (Reason::Conceded, Some(loser)) => format!("{loser} conceded."),
        (Reason::WipedOut, _) => "A squad was wiped out.".into(),
        (Reason::Crates, _) => "The crates have settled it.".into(),
        (Reason::ZoneTaken, _) => "The zone was taken.".into(),
        (Reason::HostageOut, _) => "The hostage got out.".into(),
        (Reason::HostageDead, _) => "The hostage died.".into(),
        (Reason::Completed, _) => "There is no more to play.".into(),
        (Reason::Defeats, _) => "Too many missions have failed.".into(),
        _ => "The last turn has been played.".into(),
    }
}

/// Who killed whom.
pub fn headline(field: &Field, kill: &Kill) -> String {
    let victim = match kill.victim {
        victim if victim == kill.killer => "itself".into(),
        victim => unit(field, victim),
    };
    format!("{} kills {victim}", unit(field, kill.killer))
}

/// Why the killer won.
pub fn why(kill: &Kill) -> String {
    let (winner, loser) = (side(kill.killer.side), side(kill.victim.side));
    let weapon = kill.weapon;
    match kill.cause {
        Cause::Duel {
            winner: won,
            loser: lost,
        } => duel([winner, loser], [won, lost]),
        Cause::Unaware => format!("{loser} was looking another way."),
        Cause::Gloom => format!("{loser} could not see that far into the unlit room."),
        Cause::OutOfRange => format!("{loser}'s gun does not reach that far."),
        Cause::NoGun => format!("{loser} had no gun to answer with."),
        Cause::KeptGoing => format!("{loser} had been told to keep going, and held its fire."),
        Cause::ChangingStance => format!("{loser} was caught ducking or getting up."),
        Cause::Recovering => format!("{loser} was still recovering from its last shot."),
        _ if winner == loser => format!("{loser} was in the blast of its own side's {weapon}."),
        _ => format!("{loser} was in the {weapon}'s blast."),
    }
}

fn duel([winner, loser]: [&str; 2], [won, lost]: [Lock; 2]) -> String {
    let (needed, against) = (won.needed.total(), lost.needed.total());
    let times = format!("{winner} needed {needed} and {loser} {against}");
    let lead = won.held - lost.held;
    if won.remaining() == lost.remaining() {
        return format!("{times}, and both shots came due at once.");
    }
    if needed >= against {
        return format!("{times}, but {winner} saw first, by {lead}.");
    }

    let (ours, theirs) = (won.needed, lost.needed);
    let aim = match ours.aim {
        Millis(0) => "was already aiming that way",
        _ => "had less far to turn",
    };
    let factors = [
        (lead, format!("{winner} also saw first")),
        (theirs.aim - ours.aim, format!("{winner} {aim}")),
        (
            theirs.movement - ours.movement,
            format!("{loser} had been moving"),
        ),
        (
            theirs.cover - ours.cover,
            format!("{winner} was behind cover"),
        ),
        (
            theirs.weapon - ours.weapon,
            format!("{winner}'s gun is faster at {}", length(won.distance)),
        ),
    ];
    let greatest = factors.into_iter().max_by_key(|(edge, _)| *edge);
    let (edge, factor) = greatest.unwrap_or_default();
    format!("{times}. {factor}, which was worth {edge}.")
}
