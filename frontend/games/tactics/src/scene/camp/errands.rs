//! The menus in which it is decided what becomes of an item.

use egui::Context;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{Command, Slot, Swap, Tactics, Unit, UnitId};
use sameseed_core::{Game, Side};

use super::market::price;
use crate::scene::art::Art;
use crate::scene::list::{Entry, Menu};
use crate::scene::menus;

/// What is being decided about an item.
#[derive(Clone, Copy)]
pub enum Errand {
    Use(Slot),
    Recipient(Slot),
    Exchange(Swap),
}

/// Where an entry leads.
#[derive(Clone, Copy)]
pub enum Choice {
    Open(Errand),
    Order(Command),
}

/// The menu of an errand.
pub fn menu(
    context: &Context,
    state: &Tactics,
    owner: &Unit,
    errand: Errand,
) -> Option<Menu<Choice>> {
    let (rules, unit) = (state.rules(), owner.id);
    let member = |id: UnitId| state.party().iter().find(|unit| unit.id == id);
    Some(match errand {
        Errand::Use(slot) => {
            let item = owner.item(slot)?;
            let (verb, usage) = match rules.weapons[&item.weapon].kind {
                WeaponKind::Item => ("Use", Command::Use { unit, slot }),
                _ => ("Equip", Command::Equip { unit, slot }),
            };
            let sell = Entry::new("Sell", Choice::Order(Command::Sell { unit, slot }));
            let entries = [
                Entry::new(verb, Choice::Order(usage))
                    .allowed(state.check(Side::FIRST, &usage).is_ok()),
                Entry::new("Trade", Choice::Open(Errand::Recipient(slot))),
                Entry {
                    figure: price(state.resale(item)),
                    ..sell
                },
            ];
            Menu::new(&rules.weapons[&item.weapon].name, entries)
        }
        Errand::Recipient(slot) => {
            let entry = |other: &Unit| {
                let swap = Swap {
                    with: other.id,
                    give: Some(slot),
                    take: None,
                };
                menus::member(context, rules, other, Choice::Open(Errand::Exchange(swap)))
            };
            Menu::new(
                "Give it to whom?",
                state
                    .party()
                    .iter()
                    .filter(|other| other.id != unit)
                    .map(entry),
            )
        }
        Errand::Exchange(swap) => {
            let take = |take| {
                Choice::Order(Command::Trade {
                    unit,
                    swap: Swap { take, ..swap },
                })
            };
            Menu::new(
                "And take what?",
                menus::item_or_nothing(&Art::common(context), rules, member(swap.with)?, take),
            )
        }
    })
}
