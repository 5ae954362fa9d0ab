//! The stages of giving an order in battle, and the menu that each offers.

use egui::Context;
use sameseed_core::tactics::{
    Battle, Claim, Command, Deed, Ending, Piece, Rules, Slot, Swap, Tactics, Unit, UnitId,
};
use sameseed_core::{Game, Side};

use super::aim::{Aim, Plan};
use super::art::{self, Art};
use super::list::{Entry, Menu};
use super::{cards, outlook, wording};
use crate::lore;

/// What the player is in the middle of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// Choosing where a unit starts.
    Placing(UnitId),
    /// Choosing where a unit goes.
    Moving(UnitId),
    /// Choosing what it does there.
    Choosing(Plan),
    /// Weighing a forecast.
    Aiming(Aim),
    Equipping(Plan),
    /// Choosing an item, and whom to use it on.
    Using(Plan),
    /// Choosing whom to trade with, then what to give, and then what to take.
    Trading(Plan),
    Giving(Plan, UnitId),
    Taking(Plan, Swap),
    Examining(UnitId),
    EndingTurn,
    Rewinding,
    Conceding,
    /// Thinking again about a command that could cost dearly.
    Warned(Command),
}

impl Stage {
    /// The move that has been chosen by now.
    pub fn plan(self) -> Option<Plan> {
        match self {
            Self::Choosing(plan)
            | Self::Aiming(Aim { plan, .. })
            | Self::Equipping(plan)
            | Self::Using(plan)
            | Self::Trading(plan)
            | Self::Giving(plan, _)
            | Self::Taking(plan, _) => Some(plan),
            Self::Warned(Command::Act { unit, to, .. }) => Some(Plan { unit, to }),
            _ => None,
        }
    }
}

/// Where an entry of a menu leads.
#[derive(Clone, Copy)]
pub enum Choice {
    Open(Stage),
    Order(Command),
    /// An order that is given in spite of its warning.
    Insist(Command),
    Back,
}

/// The menu of a stage, if it has one.
pub fn of(context: &Context, state: &Tactics, stage: Stage) -> Option<Menu<Choice>> {
    let (battle, rules, art) = (state.battle()?, state.rules(), Art::common(context));
    let unit = |id| battle.piece(id).map(|piece| &piece.unit);

    let mut menu = match stage {
        Stage::Choosing(plan) => deeds(&art, state, battle, plan)?,
        Stage::Equipping(Plan { unit: id, .. }) => {
            let equip = |slot| Choice::Order(Command::Equip { unit: id, slot });
            Menu::new(
                "Take up which?",
                cards::items(&art, rules, unit(id)?, equip),
            )
        }
        Stage::Trading(plan) => {
            let entry = |ally: &Piece| {
                member(
                    context,
                    rules,
                    &ally.unit,
                    Choice::Open(Stage::Giving(plan, ally.unit.id)),
                )
            };
            Menu::new("Trade with whom?", partners(battle, plan).map(entry))
        }
        Stage::Giving(plan, with) => {
            let give = |give| {
                Choice::Open(Stage::Taking(
                    plan,
                    Swap {
                        with,
                        give,
                        take: None,
                    },
                ))
            };
            Menu::new(
                "Give what?",
                item_or_nothing(&art, rules, unit(plan.unit)?, give),
            )
        }
        Stage::Taking(plan, swap) => {
            let take = |take| Choice::Order(plan.with(Deed::Trade(Swap { take, ..swap })));
            Menu::new(
                "And take what?",
                item_or_nothing(&art, rules, unit(swap.with)?, take),
            )
        }
        Stage::Using(plan) => Menu::new("Use what, on whom?", uses(&art, state, battle, plan)),
        Stage::EndingTurn => turn(state, battle),
        Stage::Rewinding => {
            let rewind = Entry {
                figure: format!("{} left", state.progress().rewinds),
                ..Entry::new("Rewind", Choice::Order(Command::Rewind))
            };
            let title = format!(
                "Go back to the start of turn {}? The dice stay the same.",
                state.rewind_turn()?
            );
            Menu::new(title, [rewind, Entry::new("Play on", Choice::Back)])
        }
        Stage::Warned(command) => Menu::new(
            outlook::warning(state, battle, &command)?,
            [
                Entry::new("Think again", Choice::Back),
                Entry::new("Do it anyway", Choice::Insist(command)),
            ],
        ),
        Stage::Conceding => {
            let concede = Entry::new("Give up", Choice::Order(Command::Concede));
            Menu::new(
                "This ends the climb for good.",
                [Entry::new("Fight on", Choice::Back), concede],
            )
        }
        Stage::Placing(_) | Stage::Moving(_) | Stage::Aiming(_) | Stage::Examining(_) => {
            return None;
        }
    };
    for entry in &mut menu.entries {
        if let Choice::Order(command) = entry.value {
            entry.is_allowed = state.check(Side::FIRST, &command).is_ok();
        }
    }
    Some(menu)
}

/// An entry for one of the party.
pub fn member<T>(context: &Context, rules: &Rules, unit: &Unit, value: T) -> Entry<T> {
    Entry {
        icon: Some(art::portrait(context, rules, unit, Side::FIRST)),
        note: format!(
            "Level {} {}",
            unit.level,
            unit.kind(rules).name.to_lowercase()
        ),
        ..Entry::new(rules.name_of(unit), value)
    }
}

/// The entries for one side of a trade.
pub fn item_or_nothing<T>(
    art: &Art,
    rules: &Rules,
    unit: &Unit,
    value: impl Fn(Option<Slot>) -> T,
) -> Vec<Entry<T>> {
    let items = cards::items(art, rules, unit, |slot| value(Some(slot)));
    let items = items.into_iter().map(|entry| entry.allowed(true));
    items.chain([Entry::new("Nothing", value(None))]).collect()
}

fn deeds(art: &Art, state: &Tactics, battle: &Battle, plan: Plan) -> Option<Menu<Choice>> {
    let piece = battle.piece(plan.unit)?;
    let aiming = |is_cure| {
        plan.aims(battle)
            .find(|aim| aim.is_cure == is_cure)
            .map(Stage::Aiming)
    };
    let stages = [
        ("Attack", aiming(false)),
        ("Heal", aiming(true)),
        (
            "Trade",
            partners(battle, plan).next().map(|_| Stage::Trading(plan)),
        ),
        (
            "Equip",
            (piece.unit.arms(battle.rules()).count() > 1).then_some(Stage::Equipping(plan)),
        ),
        (
            "Use an item",
            uses(art, state, battle, plan)
                .first()
                .map(|_| Stage::Using(plan)),
        ),
    ];
    let [attack, heal, trade, equip, item] =
        stages.map(|(label, stage)| Some(Entry::new(label, Choice::Open(stage?))));
    let wait = Entry::new("Wait", Choice::Order(plan.with(Deed::Wait)));
    let claim = battle.claim(piece, plan.to).map(|claim| {
        let label = match claim {
            Claim::Goal(Ending::Escaped) => "Escape",
            Claim::Goal(_) => "Seize",
            Claim::Site(site) => site.last_turn.map_or("Visit", |_| "Open"),
        };
        Entry::new(label, Choice::Order(plan.with(Deed::Claim)))
    });
    let entries = [claim, attack, heal, Some(wait), item, trade, equip];
    Some(Menu::new(
        battle.rules().name_of(&piece.unit),
        entries.into_iter().flatten(),
    ))
}

/// An entry for each item that a move allows to be used, on each unit that it can be used on.
fn uses(art: &Art, state: &Tactics, battle: &Battle, plan: Plan) -> Vec<Entry<Choice>> {
    let items = battle
        .piece(plan.unit)
        .into_iter()
        .flat_map(|piece| (0..).map(Slot).zip(&piece.unit.items));
    let pairs = items.flat_map(|held| battle.pieces().iter().map(move |target| (held, target)));
    let entries = pairs.filter_map(|((slot, item), target)| {
        let command = plan.with(Deed::Use {
            target: target.unit.id,
            slot,
        });
        battle.check(&command).ok()?;
        let entry = Entry::item(art, battle.rules(), *item, Choice::Order(command));
        let (name, full) = (lore::name_of(state, &target.unit), target.unit.stats.health);
        Some(Entry {
            label: format!("{name}, {} of {full}", target.health),
            note: format!("{}: {}", entry.label, entry.note.to_lowercase()),
            ..entry
        })
    });
    entries.collect()
}

/// The allies with whom some trade would be allowed.
fn partners(battle: &Battle, plan: Plan) -> impl Iterator<Item = &Piece> {
    let first = Some(Slot(0));
    battle.army(Side::FIRST).filter(move |ally| {
        [(first, first), (first, None), (None, first)]
            .into_iter()
            .any(|(give, take)| {
                let swap = Swap {
                    with: ally.unit.id,
                    give,
                    take,
                };
                battle.check(&plan.with(Deed::Trade(swap))).is_ok()
            })
    })
}

/// A rewind asks first. One that is not allowed is ordered, to be told why not.
pub fn rewind(state: &Tactics) -> Choice {
    match state.check(Side::FIRST, &Command::Rewind) {
        Ok(()) => Choice::Open(Stage::Rewinding),
        Err(_) => Choice::Order(Command::Rewind),
    }
}

fn turn(state: &Tactics, battle: &Battle) -> Menu<Choice> {
    let ready = battle.unspent();
    let rewind = Entry {
        figure: format!("{} left", state.progress().rewinds),
        ..Entry::new("Rewind", rewind(state))
    };
    let entries = [
        Entry::new("End the turn", Choice::Order(Command::EndTurn)),
        rewind,
        Entry::new("Concede", Choice::Open(Stage::Conceding)),
        Entry::new("Back", Choice::Back),
    ];
    Menu::new(
        format!("{} yet to act", wording::counted(ready.count(), "unit")),
        entries,
    )
}
