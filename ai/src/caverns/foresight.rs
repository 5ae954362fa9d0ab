//! Choosing a move in a hard fight, by trying each in a guess at the game and fighting plainly on.
//!
//! Nothing here knows what any supply or surface does, so whatever the rules make of them is found.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::caverns::{Caverns, Command, Health, Monster, Slot, Status, View};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::{Awaits, Game, Seed, Side};

use super::skirmish::{foes, loss_against, skirmish};

const TRIAL_TURNS: u32 = 6;
/// How many of the nearest foes each supply is tried on.
const MOST_AIMS: usize = 3;
/// The worths, in thousandths of full health.
const DEATH: i64 = 4000;
const POTION: i64 = 420;
const SUPPLY: i64 = 75;
/// What a move must gain over plain fighting to be preferred, so that luck alone does not decide.
const MARGIN: i64 = 12;

/// The move that comes to the most.
pub(super) fn best_move(view: &View<'_>) -> Option<Command> {
    let guess = view.guess(Seed::from(u64::from(view.tally().turns)));
    let (plain, side, foes) = (skirmish(view), view.side(), foes(view));
    let moves = candidates(view, &foes)
        .into_iter()
        .filter(|it| view.check(*it).is_ok());
    let worth = |command: &Command| {
        try_out(&guess, side, *command, &foes) + if Some(*command) == plain { MARGIN } else { 0 }
    };

    let best = moves.max_by_key(worth);
    best.filter(|command| {
        plain.is_some() || !matches!(command, Command::Wait | Command::Step(_)) || view.is_hunted()
    })
}

fn candidates(view: &View<'_>, foes: &[Monster]) -> Vec<Command> {
    let (hero, rules) = (view.hero(), view.rules());
    let mut moves = vec![Command::Drink, Command::Wait];
    moves.extend(Direction::ALL.map(Command::Step));
    let weapons = hero.pack.iter().filter(|item| item.slot == Slot::Weapon);
    moves.extend(weapons.map(|item| Command::Equip(item.slot, item.kind)));

    for supply in hero.kit.supplies() {
        let aims = foes.iter().take(MOST_AIMS).map(|foe| foe.tile - hero.tile);
        match &rules.second().supplies[&supply].act {
            act if act.range.get() == 0 => moves.push(Command::Use(supply, Tile::ORIGIN)),
            act => {
                // Just behind a foe, a burst still reaches it and spares the thrower.
                let behind = |aim: Tile| aim + Tile::new(aim.x.signum(), aim.y.signum());
                let is_close = |aim: &Tile| aim.steps_to(Tile::ORIGIN) <= act.radius.count();
                let aims = aims.map(|aim| if is_close(&aim) { behind(aim) } else { aim });
                moves.extend(aims.map(|aim| Command::Use(supply, aim)));
            }
        }
    }
    moves
}

fn try_out(guess: &Caverns, side: Side, first: Command, foes: &[Monster]) -> i64 {
    let (mut game, mut events, mut first) = (guess.clone(), Vec::new(), Some(first));
    let last_turn = guess.view(side).tally().turns + TRIAL_TURNS;

    for _ in 0..4 * TRIAL_TURNS {
        let Awaits::Sides(sides) = game.awaits() else {
            break;
        };
        let Some(mover) = sides.iter().next() else {
            break;
        };
        let view = game.view(mover);
        if view.tally().turns >= last_turn || view.tally().deaths > guess.view(side).tally().deaths
        {
            break;
        }
        let plain = || {
            skirmish(&view)
                .filter(|it| view.check(*it).is_ok())
                .unwrap_or(Command::Wait)
        };
        let command = match first.take_if(|_| mover == side) {
            Some(command) => command,
            None if view.may_act() => plain(),
            None => Command::Pass,
        };
        game.apply(mover, &command, &mut events);
    }
    worth(&game.view(side), &guess.view(side), foes)
}

/// How well a hero stands, in thousandths of its full health. A foe that has only gone out of sight still counts.
fn worth(view: &View<'_>, before: &View<'_>, foes_before: &[Monster]) -> i64 {
    let (hero, rules) = (view.hero(), view.rules());
    let share = |health: Health| health.hundredths() * 1000 / hero.full_health(rules).hundredths();
    let left = view.whereabouts(foes_before);
    let (health, ahead) = (share(hero.health), share(loss_against(view, &left)));
    if !hero.is_standing() || view.tally().deaths > before.tally().deaths {
        return -DEATH + i64::from(view.tally().turns - before.tally().turns)
            - ahead.min(DEATH) / 2;
    }

    let ills =
        [Status::Burning, Status::Poisoned].map(|it| i64::from(hero.kit.condition.rounds(it)));
    let supplies = hero.kit.belt.iter().map(|(_, count)| {
        (0..*count)
            .map(|nth| SUPPLY * 4 / i64::from(nth + 4))
            .sum::<i64>()
    });
    let peril = (350 - health).max(0) * i64::from(!left.is_empty());
    health
        - share(hero.kit.wounds) / 2
        - peril
        - ahead.min(3 * DEATH) * 2 / 3
        - 40 * (ills[0] + ills[1])
        + POTION * i64::from(hero.potions)
        + supplies.sum::<i64>()
}
