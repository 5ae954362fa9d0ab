//! How a review judges Tactics: each order in battle, under other dice, up to the player's turn after next.

use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Claim, Command, Deed, ENEMY, Phase, Piece, Tactics};
use sameseed_core::{Seed, Side};
use sameseed_tools::review::Coach;
use sameseed_tools::score::Score;
use sameseed_ui::phrasing::{bearing, counted};

use crate::contest::{self, FLOOR_POINTS, PRIZE_POINTS};
use crate::lore;

const GUESSES: u64 = 20;
const TRIAL_TURNS: u32 = 2;
/// An enemy that is left standing can still be slain later, so it counts for less than it scores.
const KILL_POINTS: i64 = 30;
/// A companion is also missed in the rest of the fight, so it counts for more.
const LOSS_POINTS: i64 = 250;
/// What all of one unit's health is worth, short of its life: the player's, and the enemy's.
const HEALTH_POINTS: [i64; 2] = [50, 20];

pub const COACH: Coach<Tactics> = Coach {
    bot: "default",
    blunder_points: 160,
    guesses,
    is_move_over: |_, _| true,
    is_trial_over,
    worth,
    describe,
};

fn guesses(state: &Tactics) -> Vec<Tactics> {
    let count = if state.progress().phase == Phase::Battle {
        GUESSES
    } else {
        0
    };
    (0..count)
        .map(|luck| state.guess(Seed::from(luck)))
        .collect()
}

fn is_trial_over(start: &Tactics, now: &Tactics) -> bool {
    let turn = |state: &Tactics| state.battle().map_or(0, Battle::turn);
    now.progress().phase != Phase::Battle || turn(now) >= turn(start) + TRIAL_TURNS
}

/// The floor in hand counts as cleared for as long as it is not lost.
fn worth(state: &Tactics) -> Score {
    let ([kills, losses], progress) = (contest::fallen(state), state.progress());
    let is_lost = matches!(progress.phase, Phase::Fallen | Phase::Lost);
    let wounds = |side| {
        let wound = |piece: &Piece| {
            let full = i64::from(piece.unit.stats.health);
            HEALTH_POINTS[usize::from(piece.side.0)] * (full - i64::from(piece.health)) / full
        };
        let battle = state
            .battle()
            .filter(|_| progress.phase == Phase::Battle || is_lost);
        battle.map_or(0, |battle| battle.army(side).map(wound).sum())
    };
    Score::default()
        .with(
            "the risk of defeat",
            progress.highest_cleared() + u32::from(progress.phase == Phase::Battle),
            FLOOR_POINTS,
        )
        .with("enemies left standing", kills, KILL_POINTS)
        .with("companions lost", losses, -LOSS_POINTS)
        .with("prizes left", contest::prizes(state), PRIZE_POINTS)
        .with("wounds taken", wounds(Side::FIRST), -1)
        .with("wounds not dealt", wounds(ENEMY), 1)
}

fn describe(state: &Tactics, commands: &[Command]) -> String {
    let order = |battle: &Battle| match *commands.first()? {
        Command::Act { unit, to, deed } => act(state, battle, battle.piece(unit)?, to, deed),
        Command::Equip { .. } => Some("change a weapon".into()),
        Command::Rewind => Some("rewind".into()),
        Command::Concede => Some("give up the climb".into()),
        _ => None,
    };
    state
        .battle()
        .and_then(order)
        .unwrap_or_else(|| "end the turn".into())
}

fn act(state: &Tactics, battle: &Battle, piece: &Piece, to: Tile, deed: Deed) -> Option<String> {
    let called = |id| Some(lore::name_of(state, &battle.piece(id)?.unit));
    let (way, steps) = (to - piece.tile, to.steps_to(piece.tile));
    let walk = match steps {
        0 => "stay".into(),
        _ => format!("go {} {}", counted(steps, "step"), bearing([way.x, way.y])),
    };
    let deed = match deed {
        Deed::Attack { target, .. } => format!("attack {}", called(target)?),
        Deed::Heal { target, .. } => format!("heal {}", called(target)?),
        Deed::Use { slot, .. } => format!(
            "use the {}",
            battle.rules().weapons[&piece.unit.item(slot)?.weapon]
                .name
                .to_lowercase()
        ),
        Deed::Claim => match battle.claim(piece, to)? {
            Claim::Goal(_) => "end the battle".into(),
            Claim::Site(site) => site
                .last_turn
                .map_or("visit the village", |_| "open the chest")
                .into(),
        },
        Deed::Trade(_) => "trade".into(),
        Deed::Wait if battle.danger(Side::FIRST).contains(to) => "wait in the enemy's reach".into(),
        Deed::Wait => "wait".into(),
    };
    Some(format!("have {} {walk} and {deed}", called(piece.unit.id)?))
}
